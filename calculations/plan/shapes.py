"""Rectangles and outlines whose sides run along x and y."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

X, Y = 0, 1
Corner = tuple[float, float]
Segment = tuple[Corner, Corner]


def point_on(axis: int, along: float, across: float) -> Corner:
    return (along, across) if axis == X else (across, along)


def axis_of(first: Sequence[float], second: Sequence[float]) -> int:
    """That a line between the two runs along."""
    return X if first[Y] == second[Y] else Y


class Rect(NamedTuple):
    low: Corner  # the south-west corner
    high: Corner

    @classmethod
    def around(cls, points: Iterable[Sequence[float]]) -> Rect:
        xs, ys = zip(*points, strict=True)
        return cls((min(xs), min(ys)), (max(xs), max(ys)))

    def size(self, axis: int) -> float:
        return self.high[axis] - self.low[axis]

    @property
    def area(self) -> float:
        return self.size(X) * self.size(Y)

    @property
    def centre(self) -> Corner:
        return (self.low[X] + self.high[X]) / 2, (self.low[Y] + self.high[Y]) / 2

    def grown(self, along_x: float, along_y: float) -> Rect:
        """By as much at each end."""
        (west, south), (east, north) = self
        return Rect((west - along_x, south - along_y), (east + along_x, north + along_y))

    def holds(self, point: Sequence[float]) -> bool:
        """Inside it or on its edge."""
        return all(self.low[axis] <= point[axis] <= self.high[axis] for axis in (X, Y))

    def overlap(self, other: Rect, axis: int) -> float:
        """Negative where there is a gap."""
        return min(self.high[axis], other.high[axis]) - max(self.low[axis], other.low[axis])

    def parts_in(self, others: Iterable[Rect]) -> Iterator[Rect]:
        for other in (it for it in others if self.depth_in(it) > 0):
            low = max(self.low[X], other.low[X]), max(self.low[Y], other.low[Y])
            yield Rect(low, (min(self.high[X], other.high[X]), min(self.high[Y], other.high[Y])))

    def depth_in(self, other: Rect) -> float:
        """How far it must move to be clear. 0 where the two touch, and negative where apart."""
        return min(
            min(self.high[axis] - other.low[axis], other.high[axis] - self.low[axis])
            for axis in (X, Y)
        )


def band(line: Sequence[Sequence[float]], width: float) -> Rect:
    """What a wall or a beam covers, from its centre line."""
    return Rect.around(line).grown(*point_on(axis_of(*line), 0, width / 2))


def edges_of(corners: Sequence[Corner]) -> list[Segment]:
    return list(pairwise([*corners, corners[0]]))


def signed_area(corners: Sequence[Corner]) -> float:
    """Positive where the corners run anticlockwise."""
    south = corners[0][Y]  # far from the origin, products of coordinates would lose digits
    return sum((a[X] - b[X]) * (a[Y] - south) for a, b in edges_of(corners))


def encloses(corners: Sequence[Corner], point: Sequence[float]) -> bool:
    """Inside the outline or on it."""
    edges = [Rect.around(edge) for edge in edges_of(corners)]
    to_the_east = (
        it for it in edges if it.low[X] > point[X] and it.low[Y] <= point[Y] < it.high[Y]
    )
    return any(it.holds(point) for it in edges) or sum(1 for _ in to_the_east) % 2 == 1


def cells_of(rect: Rect, cut_at: Iterable[Sequence[float]]) -> Iterator[Rect]:
    """The rectangle, parted along x and y at each of the points. It may be a line."""
    points = list(cut_at)

    def stretches(axis: int) -> list[tuple[float, float]]:
        low, high = rect.low[axis], rect.high[axis]
        inside = {it[axis] for it in points if low < it[axis] < high}
        return list(pairwise([low, *sorted(inside), high]))

    for south, north in stretches(Y):
        for west, east in stretches(X):
            yield Rect((west, south), (east, north))


def covers(corners: Sequence[Corner], rect: Rect) -> bool:
    """No part of the rectangle lies outside the outline."""
    return all(encloses(corners, cell.centre) for cell in cells_of(rect, corners))


def covers_line(corners: Sequence[Corner], start: Corner, end: Corner) -> bool:
    """No part of the line, in any direction, lies outside the outline."""
    steps = {axis: end[axis] - start[axis] for axis in (X, Y)}
    crossed = ((it[k] - start[k]) / step for it in corners for k, step in steps.items() if step)
    shares = sorted({0.0, 1.0, *(it for it in crossed if 0 < it < 1)})
    return all(
        encloses(corners, [start[axis] + step * (a + b) / 2 for axis, step in steps.items()])
        for a, b in pairwise(shares)
    )


def turning_corners(points: Sequence[Sequence[float]]) -> dict[int, Corner]:
    """Those where an outline turns, by their places in it from 0. It may end where it began."""
    given = [(x, y) for x, y in points]
    if given[0] == given[-1]:
        given.pop()
    axes = [axis_of(*edge) for edge in edges_of(given)]
    return {n: corner for n, corner in enumerate(given) if axes[n - 1] != axes[n]}


def rectangles_of(corners: Sequence[Corner]) -> list[Rect]:
    """The outline in strips from west to east."""
    strips: list[Rect] = []
    for cell in cells_of(Rect.around(corners), corners):
        if not encloses(corners, cell.centre):
            continue
        if strips and strips[-1].high == (cell.low[X], cell.high[Y]):
            strips[-1] = Rect(strips[-1].low, cell.high)
        else:
            strips.append(cell)
    return strips


def free_length(line: Rect, axis: int, taken: Sequence[Rect]) -> float:
    """Of a line along an axis: the part that lies in none of the rectangles."""
    parts = cells_of(line, (corner for it in taken for corner in it))
    return sum(part.size(axis) for part in parts if not any(it.holds(part.centre) for it in taken))
