"""Where new walls or beams can stand, to shorten an old roof's spans."""

import math
from collections.abc import Iterator, Sequence
from itertools import combinations, pairwise
from typing import NamedTuple

from calculations.plan.layout import Plan
from calculations.plan.shapes import Corner, Rect, X, Y, covers, point_on
from calculations.rules.closures import FROM_THE_FACE

_MOST_PARTS, _MOST_LINES = 4, 8  # of the widest bay, and in all
_STEP, _NARROWEST = 50, 600  # mm


class Line(NamedTuple):
    """Between the faces of what it ends at."""

    axis: int  # that it runs along
    at: float
    start: float
    end: float

    def point(self, along: float) -> Corner:
        return point_on(self.axis, along, self.at)

    def band(self, width: float, beyond: float = 0) -> Rect:
        ends = Rect(self.point(self.start), self.point(self.end))
        return ends.grown(*point_on(self.axis, beyond, width / 2))


def layouts(plan: Plan, width: float) -> Iterator[list[Line]]:
    """For members this wide, the fewest first: in the widest bay only, and then in all."""
    built = [it.footprint for it in plan.walls if it.is_inner] + [it.footprint for it in plan.beams]
    widest, seen = _span(_widest_bay(plan.corners, built)), [list[Line]()]
    for longest in (widest - 1, *(widest / parts for parts in range(2, _MOST_PARTS + 1))):
        if (lines := _divided(plan, built, width, longest)) not in seen:
            seen.append(lines)
            yield lines


def _span(bay: Rect) -> float:
    return min(bay.size(X), bay.size(Y))


def _widest_bay(room: Sequence[Corner], built: Sequence[Rect]) -> Rect:
    """The free rectangle with the longest short side."""
    points = [*room, *(corner for it in built for corner in it)]
    xs, ys = (combinations(sorted({it[axis] for it in points}), 2) for axis in (X, Y))
    ups = list(ys)
    bays = [Rect((west, south), (east, north)) for west, east in xs for south, north in ups]
    bays.sort(key=lambda it: (_span(it), it.area), reverse=True)
    return next(
        bay for bay in bays if all(bay.depth_in(it) <= 0 for it in built) and covers(room, bay)
    )


def _divided(plan: Plan, built: Sequence[Rect], width: float, longest: float) -> list[Line]:
    """Empty where that takes too many lines, or there is no place for one."""
    lines: list[Line] = []
    while len(lines) <= _MOST_LINES:
        bay = _widest_bay(plan.corners, [*built, *(it.band(width) for it in lines)])
        if _span(bay) <= longest:
            return lines
        axis = X if bay.size(X) >= bay.size(Y) else Y
        low, high, parts = (
            bay.low[1 - axis],
            bay.high[1 - axis],
            math.ceil(_span(bay) / longest - 1e-9),
        )
        even = (round(low + (high - low) * n / parts, -1) for n in range(1, parts))
        wanted = [Line(axis, at, bay.low[axis], bay.high[axis]) for at in even]
        found = [_nearest_clear(plan, it, width, (high - low) / parts / 2) for it in wanted]
        placed = [it for it in found if it]
        faces = pairwise([low - width / 2, *(it.at for it in placed), high + width / 2])
        if None in found or any(far - near - width < _NARROWEST for near, far in faces):
            break
        lines += placed
    return []


def _nearest_clear(plan: Plan, line: Line, width: float, furthest: float) -> Line | None:
    """Of the columns, and of the openings in the walls that it ends at (6:31)."""
    taken = [it.footprint for it in plan.columns]
    for wall in (it for it in plan.walls if it.axis != line.axis):
        low, high = (it[line.axis] for it in wall.footprint)
        for hole in wall.openings:
            margin = max(hole.width / 2 - width / 2, FROM_THE_FACE)
            start, end = wall.side.start + hole.start - margin, wall.side.start + hole.end + margin
            taken.append(Rect(point_on(wall.axis, start, low), point_on(wall.axis, end, high)))
    shifts = sorted(range(-int(furthest // _STEP), int(furthest // _STEP) + 1), key=abs)
    moved = (line._replace(at=line.at + it * _STEP) for it in shifts)
    return next(
        (it for it in moved if all(it.band(width, 1).depth_in(each) <= 0 for each in taken)), None
    )
