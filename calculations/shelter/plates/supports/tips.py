"""The ends and corners of walls and beams that a slab wraps round, where its forces gather."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from calculations.analysis.plate.model import JOINT
from calculations.plan.layout import Plan
from calculations.plan.runs import Bearer, bearers_of
from calculations.plan.shapes import Corner, Rect, band, point_on


class Arm(NamedTuple):
    """The part of a wall or a beam that runs one way from a joint."""

    bearer: Bearer
    start: Corner
    way: int
    length: float

    @property
    def axis(self) -> int:
        return self.bearer.axis

    def along(self, distance: float) -> Corner:
        return point_on(self.axis, self.start[self.axis] + self.way * distance, self.bearer.at)


class Tip(NamedTuple):
    at: Corner
    is_corner: bool
    punches: bool  # else a wall or a beam runs on from it, and shear is checked along those
    arms: list[Arm]


def tips_of(plan: Plan, *, with_beams: bool) -> list[Tip]:
    """Of the walls. Those that all but meet are one joint."""
    walls, beams = bearers_of(plan, with_beams=False), _beams_of(plan) if with_beams else []
    found = defaultdict[tuple[tuple[str, int], ...], list[Tip]](list)
    for at in sorted({end for wall in walls for end in wall.line}):
        arms = list(_arms_at(walls, at))
        long = _long(arms) or [it for it in arms if it.start == at]
        if _is_wrapped(long):
            is_under = any(band(it.line, it.width).holds(at) for it in beams)
            is_corner = len({it.axis for it in long}) > 1
            tip = Tip(at, is_corner, not (is_under or _runs_on(long)), arms)
            found[tuple((it.bearer.name, it.way) for it in long)].append(tip)
    return sorted(map(_as_one, found.values()), key=lambda it: not it.punches)


def beams_at(plan: Plan, column: Corner) -> list[Arm] | None:
    """Those that end on a column. None if it is under one that runs on, or by a wall."""
    if not (over := [it for it in _beams_of(plan) if band(it.line, it.width).holds(column)]):
        return []
    arms = _long(list(_arms_at([*over, *bearers_of(plan, with_beams=False)], column)))
    return None if _runs_on(arms) or not all(it.bearer.is_beam for it in arms) else arms


def _beams_of(plan: Plan) -> list[Bearer]:
    return [it for it in bearers_of(plan, with_beams=True) if it.is_beam]


def _arms_at(bearers: Sequence[Bearer], at: Corner) -> Iterator[Arm]:
    for bearer in (it for it in bearers if Rect(*it.line).grown(JOINT, JOINT).holds(at)):
        low, high = bearer.extent
        nearest = min(max(at[bearer.axis], low), high)
        for way, length in ((-1, nearest - low), (1, high - nearest)):
            if length > 0:
                yield Arm(bearer, point_on(bearer.axis, nearest, bearer.at), way, length)


def _long(arms: Sequence[Arm]) -> list[Arm]:
    return [it for it in arms if it.length > JOINT]


def _runs_on(arms: Sequence[Arm]) -> bool:
    ways = {(it.axis, it.way) for it in arms}
    return any((axis, -way) in ways for axis, way in ways)


def _is_wrapped(arms: Sequence[Arm]) -> bool:
    """One of them ends here, and any enclosing walls make a re-entrant corner."""
    ways = {(it.axis, it.way) for it in arms}
    outer = (it for it in arms if it.bearer.outwards)
    return any((axis, -way) not in ways for axis, way in ways) and all(
        (1 - it.axis, it.bearer.outwards) in ways for it in outer
    )


def _as_one(tips: Sequence[Tip]) -> Tip:
    """The same joint, as it is seen from each wall's end in it."""
    at, arms = Rect.around(it.at for it in tips).centre, [it for tip in tips for it in tip.arms]
    return Tip(at, tips[0].is_corner, any(it.punches for it in tips), arms)
