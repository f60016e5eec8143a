"""Mean moments across short cuts. The peak at a point depends on the mesh, so it is never used."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from calculations.analysis.plate import Along, Field
from calculations.plan.runs import Bearer
from calculations.plan.shapes import Corner, point_on

_CORE = 0.125  # of the panel on each side of a column: 9.4.1(2)

_SAMPLES = (np.arange(8) + 0.5) / 8  # none at an end, where a corner's twisting has no limit


class Band(NamedTuple):
    moment: float  # per length, and positive where it stretches the face that is designed
    start: float  # on the plan, across the bars
    end: float
    core_moment: float = 0.0  # half the hogging of two half panels, on the core's width
    core_width: float = 0.0

    @property
    def width(self) -> float:
        return self.end - self.start


def _cut(field: Field, at: Corner, axis: int, before: float, after: float) -> Along:
    """The moment for the bars along `axis`, on a cut through the point."""
    level, across = at[axis], at[1 - axis]
    return field.moment_across(
        point_on(axis, level, across - before), point_on(axis, level, across + after)
    )


def _twisting(field: Field, at: Corner, axis: int, start: float, end: float) -> float:
    """The mean that Wood and Armer add, between two stations of that cut."""
    levels, stations = field.mesh.lines[axis], field.mesh.lines[1 - axis]
    twists = np.nan_to_num(field.moments.xy.T if axis else field.moments.xy)
    strip = int(np.clip(np.searchsorted(levels, at[axis]) - 1, 0, len(levels) - 2))
    share = (at[axis] - levels[strip]) / (levels[strip + 1] - levels[strip])
    row = (1 - share) * twists[strip] + share * twists[strip + 1]
    return float(np.abs(np.interp(start + (end - start) * _SAMPLES, stations, row)).mean())


def over_column(
    field: Field, at: Corner, axis: int, sign: int, side: float, spans: Sequence[Sequence[float]]
) -> Band:
    """`sign` is 1 for the top face, and `side` is the column's across the bars."""
    width = max(min(span for sides in spans for span in sides) / 2, side)  # figure I.1
    across, (before, after) = at[1 - axis], spans[1 - axis]
    moment = -sign * _cut(field, at, axis, width / 2, width / 2).mean
    ends = across - width / 2, across + width / 2
    moment += _twisting(field, at, axis, *ends)
    whole = _cut(field, at, axis, before / 2, after / 2)
    hogging = float(np.maximum(-sign * np.diff(whole.summed), 0).sum())
    core = side + _CORE * (before + after)  # from the column's faces, as in D04-101
    return Band(moment, *ends, hogging / 2 / core, core)


def at_wall(field: Field, at: Corner, axis: int, sign: int, width: float) -> Band:
    """The largest mean over any stretch of this width that holds the point."""
    cut = _cut(field, at, axis, width, width)
    mean = cut.least_mean(width) if sign > 0 else cut.largest_mean(width)
    ends = mean.start, mean.end
    return Band(-sign * mean.value + _twisting(field, at, axis, *ends), *ends)


def over_stretch(field: Field, middle: Corner, axis: int, width: float) -> tuple[float, float]:
    """The mean moment, sagging positive, and the mean twisting that each face adds to it."""
    cut = _cut(field, middle, axis, width / 2, width / 2)
    return cut.mean, _twisting(field, middle, axis, cut.stations[0], cut.stations[-1])


def spans_from(
    at: Corner, bearers: Iterable[Bearer], points: Iterable[Corner]
) -> list[list[float]]:
    """To the next support before and after the point, along x and along y.

    A wall or a beam counts where it lies straight ahead and not overhead, and a column within 45°.
    """
    found: list[list[list[float]]] = [[[], []], [[], []]]
    for bearer in bearers:
        along, (first, last) = bearer.axis, bearer.extent
        ahead = bearer.at - at[1 - along]
        if first <= at[along] <= last and abs(ahead) > bearer.width / 2:
            found[1 - along][ahead > 0].append(abs(ahead))
    for point in points:
        for axis in (0, 1):
            ahead = point[axis] - at[axis]
            if abs(ahead) >= abs(point[1 - axis] - at[1 - axis]):
                found[axis][ahead > 0].append(abs(ahead))
    return [[min((it for it in side if it), default=0.0) for side in sides] for sides in found]
