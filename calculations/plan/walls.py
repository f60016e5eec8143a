"""A wall on the plan, and the sides of an outline."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from calculations.plan.openings import Cutout
from calculations.plan.shapes import Corner, Rect, Segment, X, Y, axis_of, edges_of, signed_area
from calculations.sheet import Text, Traced, Value, magnitude

__all__ = ["Corner", "PlanWall", "Side", "X", "Y", "between_centres", "outer_size", "sides_of"]


class Side(NamedTuple):
    """The line that a wall stands on: its inner face, or an inner wall's centre line."""

    axis: int  # that it runs along
    at: float  # across it
    start: float
    end: float
    outwards: int = 0  # the direction across it that leads out of the room; 0 inside it

    def turns_outwards(self, other: Side) -> bool:
        """Of two sides that share a corner: it is an outer corner, and not a re-entrant one."""
        return self.at == (other.end if self.outwards > 0 else other.start)


def sides_of(corners: Sequence[Corner]) -> Iterator[Side]:
    """From each corner to the next, of an outline along x and y that runs either way round."""
    is_anticlockwise = signed_area(corners) > 0
    for first, second in edges_of(corners):
        axis = axis_of(first, second)
        to_the_right = 1 if (second[axis] > first[axis]) == (axis == Y) else -1
        start, end = sorted((first[axis], second[axis]))
        outwards = to_the_right if is_anticlockwise else -to_the_right
        yield Side(axis, first[1 - axis], start, end, outwards)


@dataclass(slots=True)
class PlanWall(Traced):
    name: str  # as the document names it
    label: Text
    member: str  # the member that designs it
    side: Side
    length: Value  # on its inside
    thickness: Value
    centre_line: Segment  # from the west or the south, run on to those of the walls that it meets
    footprint: Rect  # with the corners that it makes with others, so two may overlap
    openings: Sequence[Cutout] = ()

    @property
    def axis(self) -> int:
        return self.side.axis

    @property
    def is_inner(self) -> bool:
        return not self.side.outwards

    @property
    def centre(self) -> float:
        return self.side.at + self.side.outwards * magnitude(self.thickness) / 2

    def faces(self, other: PlanWall) -> bool:
        """They are parallel, and stand side by side over some length."""
        axis, lines = self.axis, (self.centre_line, other.centre_line)
        shared = min(end[axis] for _, end in lines) - max(start[axis] for start, _ in lines)
        return other.axis == axis and other.centre != self.centre and shared > 0

    def place_of(self, other: PlanWall) -> float:
        """Of another wall's centre line along this one, measured as an opening's offset is."""
        return other.centre - self.side.start

    def is_re_entrant_with(self, other: PlanWall) -> bool:
        """Of two walls that meet."""
        return not (self.is_inner or other.is_inner or self.side.turns_outwards(other.side))

    def meets(self, other: PlanWall) -> bool:
        return self.axis != other.axis and self.footprint.depth_in(other.footprint) >= 0


def outer_size(inner: Value, first: PlanWall, second: PlanWall) -> Value:
    if first.thickness is second.thickness:
        return inner + 2 * first.thickness
    return inner + (first.thickness + second.thickness)


def between_centres(inner: Value, first: PlanWall, second: PlanWall) -> Value:
    if first.thickness is second.thickness:
        return inner + first.thickness
    return inner + (first.thickness + second.thickness) / 2
