"""The sections beside walls and beams where a plate's shear is read."""

from collections.abc import Iterator
from typing import NamedTuple

from calculations.analysis.plate import Field
from calculations.plan.runs import Bearer
from calculations.plan.shapes import Corner, Rect, Segment, band, point_on
from calculations.shelter.plates.slab import PlateSlab

_PUNCHED_WALL, _PUNCHED_COLUMN = 3.5, 2  # depths to the control perimeter


class ShearSection(NamedTuple):
    bearer: Bearer
    direction: int  # from it, across it
    start: float
    end: float

    def _line(self, distance: float, start: float, end: float) -> Segment:
        bearer = self.bearer
        level = bearer.at + self.direction * (bearer.width / 2 + distance)
        return point_on(bearer.axis, start, level), point_on(bearer.axis, end, level)

    def largest(self, field: Field, distance: float, length: float) -> tuple[float, Segment]:
        """The largest mean over a length, at a distance from the face, and where that is."""
        along = field.shear_across(*self._line(distance, self.start, self.end))
        means = along.largest_mean(length), along.least_mean(length)
        mean = max(means, key=lambda it: abs(it.value))
        return abs(mean.value), self._line(distance, mean.start, mean.end)


def middle_of(line: Segment) -> Corner:
    return Rect(*line).centre


def shear_sections(plate: PlateSlab) -> Iterator[ShearSection]:
    """They stop at other walls and beams, and where punching is checked instead."""
    depth = plate.depth
    reach, round_column = _PUNCHED_WALL * depth, _PUNCHED_COLUMN * depth
    left_out = [Rect(it.at, it.at).grown(reach, reach) for it in plate.tips if it.punches]
    left_out += [it.footprint.grown(round_column, round_column) for it in plate.columns]
    left_out += [Rect(it.at, it.at).grown(reach, reach) for it in plate.piles]
    for bearer in plate.bearers:
        axis = bearer.axis
        others = [band(it.line, it.width) for it in plate.bearers if it is not bearer]
        for direction in (-bearer.outwards,) if bearer.outwards else (-1, 1):
            face = bearer.at + direction * bearer.width / 2
            near, far = sorted((face + direction, face + direction * depth))
            gaps = sorted(
                (it.low[axis], it.high[axis])
                for it in (*left_out, *others)
                if it.low[1 - axis] <= far and near <= it.high[1 - axis]
            )
            start, end = bearer.extent
            for low, high in (*gaps, (end, end)):
                if min(low, end) - start >= depth:
                    yield ShearSection(bearer, direction, start, min(low, end))
                start = max(start, high)
