"""Equal bars side by side, and the ways in which they are laid."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from calculations.figures.shapes import XY
from calculations.shelter.construction import bends
from calculations.shelter.construction.bends import Bend
from calculations.shelter.construction.parts import Bond, Rebar
from calculations.shelter.construction.spans import Span, common, shrunk, size


class Row(NamedTuple):
    first: float
    step: float
    number: int
    is_spaced: bool = True  # given by its spacing, not by its number

    @classmethod
    def spaced(cls, span: Span, spacing: float) -> "Row":
        """A bar for every spacing or part of one, centred on the span."""
        number = max(math.ceil((span[1] - span[0]) / spacing - 1e-9), 0)
        return cls((span[0] + span[1] - (number - 1) * spacing) / 2, spacing, number)

    @classmethod
    def shared(cls, span: Span, number: int) -> "Row":
        """Each bar in the middle of its share."""
        step = (span[1] - span[0]) / number
        return cls(span[0] + step / 2, step, number, False)

    @classmethod
    def between(cls, first: float, last: float, number: int) -> "Row":
        if number == 1:
            return cls((first + last) / 2, 0, 1, False)
        return cls(first, (last - first) / (number - 1), number, False)

    @property
    def last(self) -> float:
        return self.first + self.step * (self.number - 1)

    def within(self, band: Span) -> "Row":
        """One on the line between two bands goes to that which is nearer the row's middle."""
        if band[0] < self.first and self.last < band[1]:
            return self
        centre, places = (self.first + self.last) / 2, self.places
        inside = [at for at in places if band[0] < at + math.copysign(1e-4, centre - at) < band[1]]
        return self._replace(first=min(inside, default=0), number=len(inside))

    @property
    def places(self) -> list[float]:
        return [self.first + self.step * place for place in range(self.number)]


_ONCE = Row(0, 0, 1)


class End(NamedTuple):
    """Where bars leave their member and go into the adjoining one."""

    face: float
    outwards: int
    depth: float  # to the cover of that member's far side
    turn: int = 1  # the way that a bent bar has room to go
    is_reentrant: bool = False


@dataclass(slots=True)
class BarSet:
    member: str
    side: str  # the wall that it is in or under
    purpose: str
    bend: Bend
    axes: tuple[int, int]  # of its path; the row runs along the third
    path: Sequence[XY]  # the centre line, with sharp corners
    row: Row
    lap: Span | None = None  # along its first axis; of a loop, its leg beyond the corner
    repeated: Row = _ONCE  # shifts along its first axis
    scattered: Sequence[tuple[XY, XY]] = ()  # links that lie in no row: their legs on the plan

    @property
    def row_axis(self) -> int:
        return 3 - sum(self.axes)

    @property
    def number(self) -> int:
        return self.row.number * self.repeated.number

    def span_along(self, axis: int) -> Span:
        """Of its path, along one of its two axes."""
        places = [point[self.axes.index(axis)] for point in self.path]
        return min(places), max(places)


class BarPlane(NamedTuple):
    """Lays the bars of one member in one plane."""

    sets: list[BarSet]
    member: str
    side: str
    axes: tuple[int, int]
    bond: Bond

    def add(
        self,
        purpose: str,
        bend: Bend,
        path: Sequence[XY],
        row: Row,
        lap: Span | None = None,
        repeated: Row = _ONCE,
    ) -> None:
        if row.number and bend.length > 0:
            self.sets.append(
                BarSet(self.member, self.side, purpose, bend, self.axes, path, row, lap, repeated)
            )

    def straight(
        self, purpose: str, diameter: float, span: Span, at: float, row: Row, *, poor: bool
    ) -> None:
        lap = self.bond.lap(diameter, poor)
        for place, (start, end) in enumerate(bends.in_stock_lengths(span, lap)):
            bend, lapped = bends.straight(diameter, end - start), (start, start + lap)
            self.add(purpose, bend, [(start, at), (end, at)], row, lapped if place else None)

    def hooked(
        self, purpose: str, diameter: float, span: Span, at: float, row: Row, legs: Span, turn: int
    ) -> None:
        """With a leg at either end, or at neither, and the poorer bond."""
        lap, half = self.bond.lap(diameter, True), diameter / 2
        pieces = bends.in_stock_lengths((span[0] - legs[0], span[1] + legs[1]), lap)
        for place, piece in enumerate(pieces):
            start, end = common(piece, span)
            first, last = legs[0] * (place == 0), legs[1] * (place == len(pieces) - 1)
            path = [(start + half * bool(first), at), (end - half * bool(last), at)]
            if first:
                path.insert(0, (start + half, at + turn * (first - half)))
            if last:
                path.append((end - half, at + turn * (last - half)))
            if first and last:
                bend = bends.angled(diameter, first, end - start, last)
            elif first or last:
                bend = bends.angled(diameter, end - start, first or last)
            else:
                bend = bends.straight(diameter, end - start)
            self.add(purpose, bend, path, row, (start, start + lap) if place else None)

    def loop(
        self, purpose: str, diameter: float, end: End, lap: float, outside: Span, row: Row
    ) -> None:
        leg, width = lap + end.depth, outside[1] - outside[0]
        if width / 2 > end.depth + 2 * diameter:  # a half circle would reach into the lap
            bend = bends.angled(diameter, leg, width, leg)
        else:
            bend = bends.loop(diameter, leg, width)
        tail = end.face - end.outwards * lap
        turn = end.face + end.outwards * (end.depth - diameter / 2)
        low, high = outside[0] + diameter / 2, outside[1] - diameter / 2
        path = [(tail, low), (turn, low), (turn, high), (tail, high)]
        self.add(purpose, bend, path, row, (tail, end.face))

    def anchored(
        self, purpose: str, diameter: float, end: End, lengths: Span, at: float, row: Row, turn: int
    ) -> None:
        """`lengths` before the face and beyond it. Bent, if the depth is too small for that."""
        before, beyond = lengths
        tail = end.face - end.outwards * before
        if beyond <= end.depth:
            bend = bends.straight(diameter, before + beyond)
            path = [(tail, at), (end.face + end.outwards * beyond, at)]
        else:
            leg = bends.bent_leg(diameter, beyond - end.depth)
            bend = bends.angled(diameter, before + end.depth, leg)
            corner = end.face + end.outwards * (end.depth - diameter / 2)
            path = [(tail, at), (corner, at), (corner, at + turn * (leg - diameter / 2))]
        self.add(purpose, bend, path, row, (tail, end.face))

    def link(
        self,
        diameter: float,
        width: Span,
        height: Span,
        row: Row,
        repeated: Row = _ONCE,
        purpose: str = "links",
    ) -> None:
        lap, half = self.bond.lap(diameter, True), diameter / 2
        bend = bends.link(diameter, width[1] - width[0], height[1] - height[0], lap)
        left, right, low, high = (
            width[0] + half,
            width[1] - half,
            height[0] + half,
            height[1] - half,
        )
        top = ((left + right) / 2, high)
        path = [top, (left, high), (left, low), (right, low), (right, high), top]
        self.add(purpose, bend, path, row, None, repeated)

    def nested_links(
        self, links: Rebar, inner: int, width: Span, height: Span, along: Span
    ) -> None:
        """A beam's: one round it, and `inner` more inside that, with all legs evenly apart."""
        between_legs = (size(width) - links.diameter) / (2 * inner + 1)
        for place in range(inner + 1):
            row = Row.spaced(along, links.spacing)
            self.link(links.diameter, shrunk(width, place * between_legs), height, row)
