"""The piles under each column, and the size of their cap."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import product

import numpy as np

from calculations.analysis.forces import Situation
from calculations.eurocode.punching import INNER_COLUMN, PINNED
from calculations.inputs.located import Located
from calculations.plan.frame import PlanColumn
from calculations.plan.layout import Plan
from calculations.plan.shapes import Rect, X, Y
from calculations.sheet import Sheet, Value, magnitude, passes
from calculations.shelter.foundations.piles.cap import (
    EDGE,
    Cap,
    Group,
    check_cap,
    choose_cap_bars,
    sides_round,
)
from calculations.shelter.foundations.piles.loads import Array, PileLoads
from calculations.shelter.foundations.piles.pile import Pile
from calculations.shelter.frame.mountable import group_sides
from calculations.shelter.inputs import THICKEST_MM
from calculations.shelter.section_rules import ShelterRules

_STEP = 50
_GRIDS = (1, 1), (2, 1), (3, 1), (2, 2), None, (3, 2), (4, 2), (3, 3), (4, 3), (4, 4)


def _patterns(spacing: float) -> Iterator[Array]:
    """The longer way is along x. Each is its own mirror image."""
    for grid in _GRIDS:
        if grid is None:  # four round a fifth
            half = math.ceil(spacing / math.sqrt(2) / 10) * 10
            yield np.array([*product((-half, half), repeat=2), (0, 0)], float)
        else:
            yield np.array([*product(*((np.arange(n) - (n - 1) / 2) * spacing for n in grid))])


@dataclass(slots=True)
class UnderColumn:
    """On plain numbers."""

    key: str  # of its cap
    column: PlanColumn
    given: Located
    least_thickness: float
    rules: ShelterRules
    pile: Pile
    loads: PileLoads
    weights: Array  # of a cubic millimetre of cap, by case

    @property
    def loaded(self) -> tuple[float, float]:
        """A group of mountable columns counts as a square, whichever way it is turned."""
        if self.column.count > 1:
            return (min(group_sides(self.column.count)),) * 2
        return magnitude(self.column.width), magnitude(self.column.depth)

    def forces(self, group: Group) -> Array:
        return self.loads.columns[self.column.key] + self.weights * group.volume

    def largest(self, group: Group) -> list[float]:
        forces = self.forces(group)
        return [float(forces[self.loads.rows(it)].max().clip(0)) for it in Situation]

    def cap(self, group: Group) -> Cap:
        beta, forces = (
            PINNED if self.column.is_mountable else INNER_COLUMN,
            list[Value](self.largest(group)),
        )
        return Cap(self.key, self.given, *group, self.loaded, beta, self.pile.width, forces)

    def _group(self, offsets: Array, thickness: float) -> Group:
        column = group_sides(self.column.count)[:1] * 2 if self.column.count > 1 else self.loaded
        sides = sides_round(offsets, self.pile.width, column, self.given["width_mm"] or 0)
        return Group(offsets, sides, thickness)

    def capped(self, offsets: Array) -> Group:
        """As thick as given, or else the least that passes."""
        if (given := self.given["thickness_mm"]) is not None:
            return self._group(offsets, given)

        def check(sheet: Sheet, group: Group) -> None:
            cap = self.cap(group)
            check_cap(
                sheet,
                self.rules,
                cap,
                choose_cap_bars(sheet, self.rules, cap, for_shear=False).bars,
            )

        least = self.least_thickness
        steps = range(int(least // _STEP + 1) * _STEP, THICKEST_MM + 1, _STEP)
        steep = (np.abs(offsets) - np.array(self.loaded) / 4).max() / 1.5 / 0.85
        groups = (self._group(offsets, it) for it in (least, *steps) if it >= steep)
        first = self._group(
            offsets, min(max(least, math.ceil(1.5 * steep / _STEP + 2) * _STEP), THICKEST_MM)
        )
        return next((it for it in groups if passes(check, it)), first)

    def fewest(self, plan: Plan) -> Group:
        limits = self.pile.limits(self.rules, self.pile.width + 2 * EDGE)

        def holds(group: Group) -> bool:
            count, lightest = (
                len(group.offsets),
                self.forces(group)[self.loads.rows(Situation.PEACETIME)].min(),
            )
            is_held_down = not self.pile.tension or -lightest <= count * self.pile.tension
            return is_held_down and all(
                it <= count * most for it, most in zip(self.largest(group), limits, strict=True)
            )

        *patterns, last = (self._turned(it, plan) for it in _patterns(self.pile.spacing))
        for offsets in patterns:
            if holds(
                self._group(offsets, self.given["thickness_mm"] or self.least_thickness)
            ) and holds(group := self.capped(offsets)):
                return group
        return self.capped(last)

    def _turned(self, offsets: Array, plan: Plan) -> Array:
        """The way that leaves most room, or else along the shelter."""
        others: Sequence[Rect] = [it.footprint for it in plan.walls] + [
            it.footprint for it in plan.columns if it.key != self.column.key
        ]
        ways = {X: offsets, Y: offsets[:, ::-1]}

        def room(axis: int) -> tuple[float, bool]:
            piles = Rect.around(ways[axis] + self.column.at)
            return round(-max(piles.depth_in(it) for it in others)), axis != plan.main_axis

        return ways[max(ways, key=room)]
