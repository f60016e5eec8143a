"""The members' own checks, run on plain numbers under one accidental load at a time."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from calculations.analysis.combinations import combine
from calculations.rules.codes import FREQUENT
from calculations.sheet import Sheet, Text, Value, magnitude
from calculations.sheet.readings import Reading, ReadingSheet
from calculations.sheet.units import KN, KN_PER_M, KN_PER_M2, Unit
from calculations.shelter.conditions import Conditions, collapse_loads_of, write_conditions
from calculations.shelter.existing.concerns import Concern, concern_of
from calculations.shelter.foundations.footing import FootingDesign
from calculations.shelter.foundations.pad import PadDesign
from calculations.shelter.frame.column import ColumnDesign
from calculations.shelter.inputs import Shelter
from calculations.shelter.loads.arching import CollapseLoads
from calculations.shelter.member import Designer
from calculations.shelter.members import members_of
from calculations.shelter.old_materials import OLD_RULES, steel_of
from calculations.shelter.openings.member import OpeningDesign
from calculations.shelter.walls.member import WallDesign
from calculations.shelter.whole_checks import check_uplift

_COLD_WORKED = Text("Cold-worked steel carries none of it", "Kallbearbetat stål bär inget av den")
OF_COLLAPSE = Concern.COLLAPSE, Concern.ACCIDENTAL
OF_WEAPON = Concern.WEAPON, Concern.ACCIDENTAL


class WholeLoad(NamedTuple):
    """On a member."""

    peacetime: float
    frequent: float
    collapse: float  # with the frequent load
    unit: Unit


@dataclass(slots=True)
class Trial:
    readings: dict[tuple[str, Concern], dict[str, Reading]]  # by member and concern
    loads: dict[str, WholeLoad]

    def of(self, member: str, *concerns: Concern) -> dict[str, Reading]:
        own = (self.readings.get((member, it), {}) for it in concerns)
        return {key: reading for each in own for key, reading in each.items()}


class Loaded:
    """A shelter under its frequent load, before or after the project."""

    def __init__(
        self, shelter: Shelter, solved: dict[str, Any], keys: Mapping[str, str] | None = None
    ) -> None:
        """`solved` are its plates, as in `Conditions`. `keys` gives members other keys."""
        self._keys = keys or {}
        self.conditions = replace(write_conditions(Sheet(), shelter), solved=solved)
        members = members_of(self.conditions)
        self.labels = {self._key(it.key): it.label for it in members}
        on_the_slab = (self._key(it.key) for it in members.columns if it.column.beam is None)
        self.takes_reduced = {"roof", *on_the_slab}
        self.is_cold_worked = bool(
            shelter.existing and not steel_of(shelter.existing).accidental_share
        )
        self._trials: dict[tuple[float, ...], Trial] = {}

    def _key(self, own: str) -> str:
        return self._keys.get(own, own)

    def debris_of(self, shelter: Shelter, *, has_least: bool = True) -> CollapseLoads:
        """From the buildings of another document with the same plan."""
        edition = self.conditions.rules.edition
        if not has_least:
            edition = replace(edition, minimum_collapse_kpa=0, minimum_after_arching_kpa=0)
        return collapse_loads_of(Sheet(), shelter, edition, self.conditions.box)

    def even(self, load: float, *, is_beside: bool = False) -> CollapseLoads:
        """All over the roof, without arching. `is_beside`: the building above still stands."""
        on_roof = 0.0 if self.conditions.roof.is_shared else load
        panels: list[Value] = [on_roof for _ in self.conditions.roof.collapse.on_panels]
        return CollapseLoads(load, load, load if is_beside else 0.0, on_roof, panels)

    def under(self, debris: CollapseLoads, member: str | None = None) -> Trial:
        """Without weapon load. With a `member`, only that and what it needs is checked."""
        lighter = (it.load for it in debris.lighter)
        sizes = debris.unreduced, debris.from_above, debris.from_neighbours, debris.reduced
        key = tuple(map(magnitude, (*sizes, *debris.on_panels, *lighter)))
        if key in self._trials:
            return self._trials[key]
        usual = self.conditions
        accidental = usual.roof.accompanying + debris.reduced
        conditions = replace(
            usual,
            weapon=replace(usual.weapon, towards=0.0, away=0.0, floor=0.0),
            roof=replace(
                usual.roof, collapse=debris, accidental=accidental, weapon=0.0, suction=0.0
            ),
            floor=replace(usual.floor, uplift=0.0, downward=None),
        )
        trial = self._run(conditions, [member] if member else list(self.labels))
        if not member:
            self._trials[key] = trial
        return trial

    def under_weapon(self) -> Trial:
        roof = self.conditions.roof
        roof = replace(roof, collapse=self.even(0), accidental=roof.accompanying + roof.weapon)
        return self._run(replace(self.conditions, roof=roof), list(self.labels))

    def load_on(self, member: str, debris: CollapseLoads) -> Value:
        """That which its capacity stands against."""
        return debris.reduced if member in self.takes_reduced else debris.unreduced

    def _run(self, conditions: Conditions, keys: Sequence[str]) -> Trial:
        sheet, members = ReadingSheet(), members_of(conditions)
        designer = Designer(lambda it: sheet.of_member(self._key(it)))
        by_key = {self._key(it.key): it for it in members}
        loads = {it: _whole_load(conditions, it, designer.design(by_key[it])) for it in keys}
        if len(keys) > 1:
            footings = {key: designer.design(it) for key, it in members.footings.items()}
            check_uplift(sheet, conditions, footings)
        readings = list(sheet.readings.values())
        old = (it for it in keys if it not in conditions.rules.new_members)
        for key in old if self.is_cold_worked else ():
            roof, floor = conditions.roof, conditions.floor
            load = roof.weapon + self.load_on(key, roof.collapse)
            load = magnitude(floor.uplift if key == "floor" else load)
            if load or key != "floor":
                readings.append(
                    Reading(f"{key}.cold_worked", key, _COLD_WORKED, OLD_RULES, load, 0)
                )
        grouped = defaultdict[tuple[str, Concern], dict[str, Reading]](dict)
        for each in readings:
            grouped[each.member, concern_of(each, self.labels)][each.key] = each
        return Trial(grouped, loads)


def _whole_load(conditions: Conditions, key: str, design: object) -> WholeLoad:
    """With no weapon load, what is left of that case is the frequent load."""
    roof, floor, unit = conditions.roof, conditions.floor, KN_PER_M
    forces: Sequence[Value]
    match design:
        case WallDesign(loads=it) | OpeningDesign(wall=WallDesign(loads=it)):
            forces = it.peacetime, it.weapon, it.collapse
        case FootingDesign():
            forces = design.peacetime, design.weapon, design.collapse
        case ColumnDesign():
            forces, unit = (design.forces[0], design.loads.weapon, design.forces[1]), KN
        case PadDesign(loads=on_ground):
            forces, unit = (on_ground.peacetime, on_ground.weapon, on_ground.collapse), KN
        case _ if key in ("floor", "raft"):
            frequent = combine(Sheet(), FREQUENT, floor.characteristic)
            forces, unit = (floor.peacetime, frequent, frequent), KN_PER_M2
            if conditions.shelter.foundation == "raft":  # it carries the roof too
                frequent += roof.accompanying
                forces = (
                    floor.peacetime + roof.peacetime,
                    frequent,
                    frequent + roof.collapse.unreduced,
                )
        case _:
            debris = roof.collapse.reduced if key == "roof" else roof.collapse.unreduced
            forces = roof.peacetime, roof.accompanying, roof.accompanying + debris
            unit = KN_PER_M2
    peacetime, frequent, collapse = map(magnitude, forces)
    return WholeLoad(peacetime, frequent, collapse, unit)


def worst(readings: dict[str, Reading]) -> Reading | None:
    return max(readings.values(), key=lambda it: (not it.passed, it.utilisation), default=None)
