"""How the load of a nearby building falls off with distance.

The report, the map and the limits for a planned building all use these formulas.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, cast

import numpy as np
from numpy.typing import NDArray

from calculations.figures.axes import Numbers
from calculations.sheet import Value, magnitude, number_in, with_unit
from calculations.sheet.units import M

if TYPE_CHECKING:
    from calculations.collapse.footprint import Footprint

FULL_LOAD_WITHIN = M.to_base(5)
# In mm. Noise must not carry a building at exactly 5 m, or at its reach, over the step.
_ON_THE_STEP = 1e-6
_MOST_TILES_ACROSS = 24
NO_NEIGHBOUR = -1


def reach_of(height: Value) -> Value:
    if magnitude(height) <= M.to_base(90):
        return height / 3
    return with_unit(30 + (number_in(height, M) - 90) / 6, M)


def unknown_plan_length(height: Value) -> Value:
    """The equivalent length of a building whose shape is not known."""
    h = number_in(height, M)
    if magnitude(h) <= 50:
        return with_unit(120 / (1 + 70 / h), M)
    return with_unit(30 / (1 - 20 / h), M) if magnitude(h) <= 200 else height / 6


def reduction(distance: Value, length: Value) -> Value:
    """η beyond 5 m."""
    return 1 / (1 + 2 * distance / length)


def is_within(distance: Value, limit: Value) -> bool:
    return magnitude(distance) <= magnitude(limit) + _ON_THE_STEP


def load_at(distance: Value, load: Value, length: Value, reach: Value) -> Value:
    if not is_within(distance, reach):
        return 0.0
    return load if is_within(distance, FULL_LOAD_WITHIN) else reduction(distance, length) * load


@dataclass(frozen=True, slots=True)
class LoadSpread:
    """One neighbour's load in plan. The numbers are in N and mm, and places in metres."""

    footprint: "Footprint"
    load: float
    length: float
    reach: float

    def at(self, distances: Numbers) -> Numbers:
        """`load_at` for many distances."""
        factors = cast("Numbers", reduction(cast("float", distances), self.length))
        factors[distances <= FULL_LOAD_WITHIN + _ON_THE_STEP] = 1
        factors[distances > self.reach + _ON_THE_STEP] = 0
        return factors * self.load

    def distances(self, x: Numbers, y: Numbers) -> Numbers:
        return self.footprint.distances(x, y) * M.to_base(1)

    def may_reach(self, west: float, south: float, east: float, north: float) -> bool:
        left, bottom, right, top = self.footprint.bounds
        gap = max(left - east, west - right, bottom - north, south - top)
        return is_within(M.to_base(gap), self.reach)


@dataclass(frozen=True, slots=True)
class LoadMap:
    loads: Numbers
    sources: NDArray[np.intp]  # the index of the neighbour that governs, or NO_NEIGHBOUR
    distances: Numbers  # from that neighbour, in mm


def load_map(spreads: Sequence[LoadSpread], everywhere: float, x: Numbers, y: Numbers) -> LoadMap:
    """The largest load at each point. `everywhere` is that from above, or the least load."""
    loads, sources = np.full(x.shape, everywhere), np.full(x.shape, NO_NEIGHBOUR, np.intp)
    distances = np.zeros(x.shape)
    for index, open_ in _contenders(spreads, everywhere, x, y):
        away = spreads[index].distances(x[open_], y[open_])
        given = spreads[index].at(away)
        governs = given > loads[open_]
        places = open_[governs]
        loads[places], sources[places], distances[places] = given[governs], index, away[governs]
    return LoadMap(loads, sources, distances)


def _contenders(
    spreads: Sequence[LoadSpread], everywhere: float, x: Numbers, y: Numbers
) -> Iterator[tuple[int, NDArray[np.intp]]]:
    """Each neighbour that may govern somewhere, and the points where it may.

    The points are sorted into tiles. No point's distance differs from that of its tile's centre
    by more than the tile's radius, and the load never rises with distance, so both are bounded.
    """
    west, south, east, north = x.min(), y.min(), x.max(), y.max()
    count = min(math.isqrt(x.size) // 8 + 1, _MOST_TILES_ACROSS)
    across, up = (east - west + 1e-3) / count, (north - south + 1e-3) / count
    tiles = ((y - south) / up).astype(np.intp) * count + ((x - west) / across).astype(np.intp)
    rows, columns = np.divmod(np.arange(count**2), count)
    centres = west + (columns + 0.5) * across, south + (rows + 0.5) * up
    radius = M.to_base(math.hypot(across, up) / 2 + 1e-6)
    at_least, at_most = np.full(count**2, everywhere), {}
    for index, spread in enumerate(spreads):
        if spread.may_reach(west, south, east, north):
            away = spread.distances(*centres)
            np.maximum(at_least, spread.at(away + radius), out=at_least)
            at_most[index] = spread.at(np.maximum(away - radius, 0))
    for index, most in at_most.items():
        if (contested := (most >= at_least) & (most > everywhere)).any():
            yield index, contested[tiles].nonzero()[0]
