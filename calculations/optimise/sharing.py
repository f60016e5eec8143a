"""Designs a candidate a few members at a time, and each member once for all that have it."""

from collections.abc import Hashable
from enum import IntEnum
from typing import Any

from calculations.sheet import Sheet, Text, Value
from calculations.sheet.sheet import Rejected
from calculations.shelter.conditions import Conditions
from calculations.shelter.design import Design
from calculations.shelter.member import Designed, Designer, Member, Step
from calculations.shelter.members import members_of
from calculations.shelter.whole_checks import check_protection, check_uplift


class Stage(IntEnum):
    """What a candidate has to design next."""

    NOTHING_KNOWN = 0
    WALLS = 1  # with their openings, shafts and escape slabs
    ROOF = 2
    FLOOR = 3
    FOOTINGS = 4
    DONE = 5


class MemberFails(Exception):
    def __init__(self, label: Text) -> None:
        super().__init__()
        self.label = label


class StrictSheet(Sheet):
    """For the checks of the whole. It raises `MemberFails`, with the failing check's label."""

    def check(
        self,
        key: str,
        demand: Value,
        capacity: Value,
        label: Text,
        source: str,
        advice: Text | None = None,
    ) -> bool:
        if not super().check(key, demand, capacity, label, source):
            raise MemberFails(label)
        return True


class SharedDesigner(Designer):
    """`plan` stands for all of the document but concrete, thicknesses, spans and links."""

    def __init__(
        self, conditions: Conditions, plan: Hashable, results: dict[Hashable, Any]
    ) -> None:
        super().__init__(lambda _: Sheet(fail_fast=True))
        self._conditions, self._results, shelter = conditions, results, conditions.shelter
        self._members = members = members_of(conditions)
        walls = plan, shelter.materials.concrete, shelter.wall.thickness_mm
        box = *walls, shelter.roof.thickness_mm
        roof = box, shelter.is_two_way, shelter.roof.links
        # On four sides the roof's bars decide what the walls carry.
        carrying = roof if shelter.is_two_way else box
        carried = shelter.floor.thickness_mm if conditions.floor.is_suspended else None
        footings = carrying, shelter.footing.thickness_mm, carried
        ways_out: list[Member[Any]] = [*members.shafts, *members.escape_slabs]
        # Each stage's members, and all that their design follows from.
        self._stages: dict[Stage, tuple[list[Member[Any]], Hashable]] = {
            Stage.WALLS: ([*members.walls.values(), *members.openings, *ways_out], carrying),
            Stage.ROOF: ([members.roof], roof),
            Stage.FLOOR: ([members.floor], (walls, shelter.floor.thickness_mm)),
            Stage.FOOTINGS: ([*members.footings.values()], footings),
        }
        self._made_from = {it.key: made for own, made in self._stages.values() for it in own}

    def design(self, step: Step[Designed]) -> Designed:
        if not isinstance(step, Member):
            return super().design(step)
        if (key := (step.key, self._made_from[step.key])) not in self._results:
            try:
                self._results[key] = super().design(step)
            except Rejected:
                self._results[key] = None
        found: Designed | None = self._results[key]
        if found is None:
            raise MemberFails(step.label)
        return found

    def advanced(self, design: Design, stage: Stage) -> tuple[Design, list[str]]:
        """With this stage's members in place of the stand-ins, and their keys."""
        if stage == Stage.WALLS:  # radiation and fixings follow from the walls and the roof
            check_protection(StrictSheet(), self._conditions)
        designed = {member.key: self.design(member) for member in self._stages[stage][0]}
        design = Design(self._conditions, self._members, design.by_key | designed)
        if stage == Stage.FOOTINGS:
            check_uplift(StrictSheet(), self._conditions, design.footings)
        return design, list(designed)
