"""Designs a candidate a few members at a time, and each member once for all that have it."""

from collections.abc import Callable, Hashable
from dataclasses import replace
from enum import IntEnum
from functools import partial
from typing import Any, TypeVar

from calculations.sheet import Sheet, Text
from calculations.sheet.sheet import Rejected
from calculations.shelter.conditions import Conditions
from calculations.shelter.foundations.floor import is_suspended
from calculations.shelter.foundations.footing import footing_key
from calculations.shelter.members import Design, Designer, list_members
from calculations.shelter.roof.member import RoofDesign
from calculations.shelter.walls.member import WallDesign

Designed = TypeVar("Designed")


class Stage(IntEnum):
    """What a candidate has to design next."""

    NOTHING_KNOWN = 0
    WALLS = 1  # with their openings
    ROOF = 2
    FLOOR = 3
    FOOTINGS = 4
    DONE = 5


class MemberFails(Exception):
    def __init__(self, label: Text) -> None:
        super().__init__()
        self.label = label


class SharedDesigner(Designer):
    """`plan` stands for all of the document but concrete, thicknesses, spans and links."""

    def __init__(self, c: Conditions, plan: Hashable, results: dict[Hashable, Any]) -> None:
        super().__init__(c, lambda _: Sheet(fail_fast=True))
        self._results, shelter = results, c.shelter
        self._under_no_roof = plan, shelter.materials.concrete, shelter.wall.thickness_mm
        self._under_the_roof = *self._under_no_roof, shelter.roof.thickness_mm
        self._with_roof = self._under_the_roof, shelter.is_two_way, shelter.roof.links
        # On four sides the roof's bars decide what the walls carry.
        self._carrying = self._with_roof if shelter.is_two_way else self._under_the_roof

    def _shared(self, member: str, made_from: Hashable, design: Callable[[], Designed]) -> Designed:
        if (key := (member, made_from)) not in self._results:
            try:
                self._results[key] = design()
            except Rejected:
                self._results[key] = None
        found: Designed | None = self._results[key]
        if found is None:
            raise MemberFails(next(it.label for it in list_members(self._c) if it.key == member))
        return found

    def wall(self, key: str) -> WallDesign:
        return self._shared(key, self._carrying, lambda: Designer.wall(self, key))

    def roof(self) -> RoofDesign:
        return self._shared("roof", self._with_roof, lambda: Designer.roof(self))

    def advanced(self, design: Design, stage: Stage) -> tuple[Design, list[str]]:
        """With this stage's members in place of the stand-ins, and their keys."""
        c, shelter, carrying = self._c, self._c.shelter, self._carrying
        design = replace(design, conditions=c)
        match stage:
            case Stage.WALLS:
                design.walls = {key: self.wall(key) for key in design.walls}
                numbers = {f"opening{n + 1}": n + 1 for n in range(len(shelter.openings))}
                design.openings = [
                    self._shared(key, carrying, partial(self.opening, number))
                    for key, number in numbers.items()
                ]
                return design, [*design.walls, *numbers]
            case Stage.ROOF:
                design.roof = self.roof()
                return design, ["roof"]
            case Stage.FLOOR:
                floor = self._under_no_roof, shelter.floor.thickness_mm
                design.floor = self._shared("floor", floor, self.floor)
                return design, ["floor"]
            case _:
                carried = shelter.floor.thickness_mm if is_suspended(shelter) else None
                footing = carrying, shelter.footing.thickness_mm, carried
                keys = {bearer.key: footing_key(bearer) for bearer in c.box.bearers}
                design.footings = {
                    wall: self._shared(key, footing, partial(self.footing, wall))
                    for wall, key in keys.items()
                }
                return design, list(keys.values())
