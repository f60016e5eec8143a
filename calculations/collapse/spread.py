"""How the load of a nearby building falls off with distance.

The report, the map and the limits for a planned building all use these formulas.
"""

from collections.abc import Sequence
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
class Spread:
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

    def most_within(self, west: float, south: float, east: float, north: float) -> float:
        """No point of the box gets more."""
        left, bottom, right, top = self.footprint.bounds
        gap = np.hypot(max(left - east, west - right, 0), max(bottom - north, south - top, 0))
        return magnitude(load_at(M.to_base(float(gap)), self.load, self.length, self.reach))


@dataclass(frozen=True, slots=True)
class LoadMap:
    loads: Numbers
    sources: NDArray[np.intp]  # the index of the neighbour that governs, or NO_NEIGHBOUR
    distances: Numbers  # from that neighbour, in mm


def load_map(spreads: Sequence[Spread], everywhere: float, x: Numbers, y: Numbers) -> LoadMap:
    """The largest load at each point. `everywhere` is that from above, or the least load."""
    loads, sources = np.full(x.shape, everywhere), np.full(x.shape, NO_NEIGHBOUR, np.intp)
    distances = np.zeros(x.shape)
    box = (x.min(), y.min(), x.max(), y.max())
    bounds = [spread.most_within(*box) for spread in spreads]
    # The heaviest first, so that the others are measured only where they could still govern.
    for index in sorted(range(len(spreads)), key=lambda each: -bounds[each]):
        (open_,) = (loads < bounds[index]).nonzero()
        if not open_.size:
            break
        away = spreads[index].footprint.distances(x[open_], y[open_]) * M.to_base(1)
        given = spreads[index].at(away)
        governs = given > loads[open_]
        places = open_[governs]
        loads[places], sources[places], distances[places] = given[governs], index, away[governs]
    return LoadMap(loads, sources, distances)
