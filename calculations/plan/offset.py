"""All that lies within a distance of an outline: its boundary and its area, exactly."""

import math
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import groupby, pairwise
from typing import NamedTuple

from calculations.plan.shapes import Corner, Rect, X, Y, edges_of, encloses, signed_area

_QUARTER = math.pi / 2
_NEAR = 1e-9  # as a share of the distance


class Piece(NamedTuple):
    """Of the boundary, which runs anticlockwise: a straight line, or an arc about a corner."""

    start: Corner
    end: Corner
    centre: Corner | None = None
    angle: float = 0

    @property
    def trapezium(self) -> float:
        """Between its chord and the x axis, with the sign that makes the sum an area."""
        return (self.start[X] - self.end[X]) * (self.start[Y] + self.end[Y]) / 2

    def segment(self, distance: float) -> float:
        """Between its chord and its arc."""
        return distance**2 * (self.angle - math.sin(self.angle)) / 2

    def length(self, distance: float) -> float:
        return distance * self.angle if self.centre else math.dist(self.start, self.end)

    def at(self, share: float) -> Corner:
        (x, y), (x2, y2) = self.start, self.end
        if self.centre is None:
            return x + share * (x2 - x), y + share * (y2 - y)
        (cx, cy), turned = self.centre, share * self.angle
        cos, sin = math.cos(turned), math.sin(turned)
        return cx + (x - cx) * cos - (y - cy) * sin, cy + (x - cx) * sin + (y - cy) * cos

    def share_at(self, point: Corner) -> float:
        """Of a point on its line or its circle."""
        if self.centre is None:
            axis = X if self.start[Y] == self.end[Y] else Y
            return (point[axis] - self.start[axis]) / (self.end[axis] - self.start[axis])
        first, last = (complex(*it) - complex(*self.centre) for it in (self.start, point))
        turn = last / first
        return math.atan2(turn.imag, turn.real) / self.angle


def _whole_pieces(corners: Sequence[Corner], distance: float) -> Iterator[Piece]:
    """Each side moved out, and a quarter circle about each outer corner."""
    edges = edges_of(corners if signed_area(corners) > 0 else corners[::-1])
    edges = [(a, b) for a, b in edges if a != b]
    outs = [
        (distance * (b[Y] - a[Y]) / math.dist(a, b), distance * (a[X] - b[X]) / math.dist(a, b))
        for a, b in edges
    ]
    for n, (a, b) in enumerate(edges):
        (x, y), (x0, y0) = outs[n], outs[n - 1]
        if x0 * y - y0 * x > 0:
            yield Piece((a[X] + x0, a[Y] + y0), (a[X] + x, a[Y] + y), a, _QUARTER)
        yield Piece((a[X] + x, a[Y] + y), (b[X] + x, b[Y] + y))


def _crossings(piece: Piece, other: Piece, distance: float) -> list[Corner]:
    """Of the whole lines or circles that the two lie on."""
    if piece.centre and other.centre:
        first, second = complex(*piece.centre), complex(*other.centre)
        apart = abs(second - first)
        if not 0 < apart <= 2 * distance:
            return []
        aside = 1j * (second - first) / apart * math.sqrt(distance**2 - apart**2 / 4)
        points = (first + second) / 2 + aside, (first + second) / 2 - aside
        return [(it.real, it.imag) for it in points]
    line, second_piece = (other, piece) if piece.centre else (piece, other)
    across = Y if abs(line.start[Y] - line.end[Y]) < abs(line.start[X] - line.end[X]) else X
    at, centre = line.start[across], second_piece.centre
    if centre is None:
        places = [second_piece.start[1 - across]]  # harmless where the two are parallel
    elif (square := distance**2 - (at - centre[across]) ** 2) >= 0:
        places = [centre[1 - across] + sign * math.sqrt(square) for sign in (-1, 1)]
    else:
        return []
    return [(place, at) if across == Y else (at, place) for place in places]


@lru_cache(maxsize=64)
def boundary(corners: tuple[Corner, ...], distance: float) -> tuple[Piece, ...]:
    """Where a notch has closed round a hole, the hole's edge is among the pieces."""
    whole = list(_whole_pieces(corners, distance))
    sides = [(*low, *high) for low, high in map(Rect.around, edges_of(corners))]
    least = (distance * (1 - _NEAR)) ** 2

    def is_clear(point: Corner) -> bool:
        x, y = point
        return all(
            max(west - x, 0, x - east) ** 2 + max(south - y, 0, y - north) ** 2 >= least
            for west, south, east, north in sides
        ) and not encloses(corners, point)

    kept = []
    for piece in whole:
        crossed = (point for it in whole for point in _crossings(piece, it, distance))
        shares = {round(piece.share_at(point), 12) for point in crossed}
        parts = pairwise([0, *sorted(it for it in shares if 0 < it < 1), 1])
        for is_kept, run in groupby(parts, lambda it, of=piece: is_clear(of.at(sum(it) / 2))):  # type: ignore[misc]
            if is_kept:
                first, *_, last = (share for part in run for share in part)
                angle = piece.angle * (last - first)
                kept.append(Piece(piece.at(first), piece.at(last), piece.centre, angle))
    return tuple(it for it in kept if it.length(distance) > distance * 1e-7)


def area_within(corners: tuple[Corner, ...], distance: float) -> float:
    """With the outline's own."""
    return math.fsum(it.trapezium + it.segment(distance) for it in boundary(corners, distance))


@lru_cache(maxsize=64)
def distance_covering(corners: tuple[Corner, ...], area: float, least: float) -> float:
    """At which `area_within` is this. It is known to be no less than `least`."""
    low, high, distance = least, math.sqrt(area / math.pi), least
    while high - low > 1e-7:
        lacking = area - area_within(corners, distance)
        step = lacking / sum(it.length(distance) for it in boundary(corners, distance))
        if abs(step) < 1e-6:
            break
        low, high = (distance, high) if lacking > 0 else (low, distance)
        distance = distance + step if low < distance + step < high else (low + high) / 2
    return distance
