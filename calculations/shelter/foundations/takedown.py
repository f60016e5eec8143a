"""What each wall and column hands to the foundation, in cases that are each in equilibrium.

A wall's own design takes its worst stretch. A raft or a group of piles needs all the loads of
one case together, and gets them here.
"""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import partial

import numpy as np

from calculations.analysis.combinations import combine, every_lead, worst_leader
from calculations.analysis.forces import Situation
from calculations.analysis.loads import Loads, Variable
from calculations.analysis.plate import Along, Field
from calculations.analysis.reactions import even_widths, uneven_part
from calculations.rules.codes import ACCIDENTAL, QUASI_PERMANENT, Code, Combination
from calculations.sheet import Sheet, Text, Traced, Value, magnitude, untraced
from calculations.sheet.units import KN
from calculations.shelter.foundations.whole_load import (
    SOURCE,
    WholeLoad,
    other_weapon_load,
    write_whole_load,
)
from calculations.shelter.layout.box import Box
from calculations.shelter.loads.cases import Applied
from calculations.shelter.loads.slabs import RoofLoads
from calculations.shelter.member import Designer, Step
from calculations.shelter.plates.cases import PlateCase, RoofForces
from calculations.shelter.plates.stacked import on_supports
from calculations.shelter.walls.member import WallMember

_SUMMED = Text(
    "Each case is summed from the shelter's sizes and the load cases, down to the floor's top. The "
    "collapse load is unreduced.",
    "Varje lastfall summeras ur skyddsrummets mått och laster, ned till golvets överkant. "
    "Raslasten är oreducerad.",
)


@dataclass(frozen=True, slots=True)
class Weighing:
    """One combination, with one action leading or else the worst."""

    rule: Combination
    leading: str | None = None
    factor: Value = 1

    def of(self, sheet: Sheet, loads: Loads) -> Value:
        counted = loads.without_wind() if self.rule is ACCIDENTAL else loads
        factor = self.factor if sheet.is_traced else magnitude(self.factor)
        combined = combine(sheet, self.rule, counted, self.leading)
        return factor * combined if combined else 0.0


@dataclass(slots=True)
class AtFloor(Traced):
    """One case, without the floor and what lies under it."""

    name: str
    label: Text
    situation: Situation
    total: Value
    walls: dict[str, Along]  # by name, per length of the centre line
    columns: dict[str, float]  # by key
    weighing: Weighing  # for other loads in the same case

    @property
    def carried(self) -> float:
        return sum(it.total for it in self.walls.values()) + sum(self.columns.values())


@dataclass(slots=True)
class TakenDown(Traced):
    peacetime: list[AtFloor]
    quasi_permanent: AtFloor
    weapon: AtFloor
    collapse: list[AtFloor]  # of the building above, and of a neighbour if that can be worse
    whole: WholeLoad
    permanent: AtFloor | None  # where water lifts the floor

    @property
    def ultimate(self) -> list[AtFloor]:
        return [*self.peacetime, self.weapon, *self.collapse]


@dataclass(eq=False)
class Takedown(Step[TakenDown]):
    code: Code
    box: Box
    applied: Applied
    roof: RoofLoads
    floor: Loads  # whose actions may lead too
    walls: Mapping[str, WallMember]
    plate: Step[RoofForces] | None
    class_factor: Callable[..., Value]  # `min` or `max`, where the walls' classes differ
    key = "roof"

    def design(self, sheet: Sheet, designer: Designer) -> TakenDown:
        loads = {key: designer.design(wall).loads for key, wall in self.walls.items()}
        forces = on_supports(designer.design(self.plate), self.roof) if self.plate else None
        title = Text("Load on the foundation", "Last på grundläggningen")
        own = sheet.at("loads").section("loads.takedown", title).under("takedown")
        own.say(_SUMMED, SOURCE)
        walls = {key: (wall.loaded, loads[key].other) for key, wall in self.walls.items()}
        whole = write_whole_load(own, self.box, self.applied, walls, 1 + self.roof.is_shared)
        cases = _Cases(own, self, whole, forces)
        factor = self.class_factor(it.class_factor for it in loads.values())
        ordinary, accidental = cases.ordinary(factor), (cases.weapon(), list(cases.collapses()))
        permanent = cases.permanent() if self.applied.water_under_floor else None
        return TakenDown(*ordinary, *accidental, whole, permanent)


class _Cases:
    def __init__(
        self, sheet: Sheet, given: Takedown, whole: WholeLoad, forces: RoofForces | None
    ) -> None:
        self._sheet, self._given, self._whole, self._forces = sheet, given, whole, forces
        self._roof, self._plain = given.roof, untraced(whole)
        box = given.box
        self._widths = even_widths(box.plan, magnitude(box.outer_area - box.centre_area))
        self._uneven = (
            {} if forces else {it.name: uneven_part(box.plan, it) for it in box.plan.walls}
        )

    @property
    def _loads(self) -> Loads:
        whole = self._whole
        loads = self._roof.on_supports.over(whole.roof_area) + Loads(whole.beams) + whole.placed
        return loads + (whole.staying + whole.on_top)

    def permanent(self) -> AtFloor:
        weighing = Weighing(Combination(SOURCE, "none", "none"), "")
        label = Text("permanent load", "permanent last")
        return self._ordinary("permanent", label, weighing, self._loads)

    def ordinary(self, factor: Value) -> tuple[list[AtFloor], AtFloor]:
        loads, peacetime = self._loads, []
        leads = every_lead(
            self._given.code.ultimate, loads + Loads(0.0, _actions(self._given.floor))
        )
        for number, (rule, leading) in enumerate(leads, 1):
            label = Text("peacetime, combination {n}", "fredslast, kombination {n}", n=number)
            weighing = Weighing(rule, leading, factor)
            peacetime.append(self._ordinary(f"peacetime{number}", label, weighing, loads))
        label = Text("quasi-permanent", "kvasipermanent")
        return peacetime, self._ordinary("lasting", label, Weighing(QUASI_PERMANENT, ""), loads)

    def _ordinary(self, name: str, label: Text, weighing: Weighing, loads: Loads) -> AtFloor:
        weigh, field = partial(weighing.of, Sheet()), None
        if self._forces:
            permanent, variable = self._forces.characteristic
            field = magnitude(weigh(Loads(1.0))) * permanent
            for action, psi, each in variable:
                field += magnitude(weigh(Loads(0.0, (Variable(action, psi, 1.0),)))) * each
        pressure = magnitude(weigh(untraced(self._roof.on_supports)))
        total = self._write_total(name, label, weighing.of(self._sheet, loads))
        shares = self._shares(weighing, field, pressure, has_top=True)
        return AtFloor(name, label, Situation.PEACETIME, total, *shares, weighing)

    def weapon(self) -> AtFloor:
        case, label = (
            self._forces.weapon if self._forces else None,
            Text("weapon load", "vapenlast"),
        )
        return self._accidental("weapon", label, case, self._roof.weapon, has_top=True)

    def collapses(self) -> Iterator[AtFloor]:
        case, loads = self._forces.collapse_unreduced if self._forces else None, self._roof.collapse
        label = Text("collapse load", "raslast")
        yield self._accidental("collapse", label, case, loads.unreduced, has_top=False)
        if loads.from_neighbours and self._given.applied.has_load_on_top:
            label = Text("a neighbour falls", "en näraliggande byggnad rasar")
            less = magnitude(loads.unreduced - loads.from_neighbours)
            yield self._accidental(
                "neighbour", label, case, loads.from_neighbours, has_top=True, less=less
            )

    def _accidental(
        self,
        name: str,
        label: Text,
        case: PlateCase | None,
        load: Value,
        *,
        has_top: bool,
        less: float = 0,
    ) -> AtFloor:
        """`less` is how much less the load is than that of the plate's case."""
        sheet, whole, field = self._sheet, self._whole, None
        walls = whole.staying + whole.on_top if has_top else whole.staying
        weighing = Weighing(ACCIDENTAL, worst_leader(ACCIDENTAL, walls.without_wind()))
        pressure = self._roof.accompanying_on_supports + load
        total = whole.roof_area * pressure + whole.beams + weighing.of(sheet, walls)
        if case and self._forces:
            field = case.field - less * self._forces.unit_accidental if less else case.field
            total += self._write_placed(name, label, case)
        if is_weapon := name == "weapon":
            total += other_weapon_load(whole, load)
        shares = self._shares(weighing, field, magnitude(pressure), has_top, is_weapon)
        total = self._write_total(name, label, total)
        return AtFloor(name, label, Situation.ACCIDENTAL, total, *shares, weighing)

    def _write_placed(self, name: str, case_label: Text, case: PlateCase) -> Value:
        placed = self._given.applied.placed
        force = sum(
            case.placed[it.key] * (magnitude(it.size) if it.is_line else 1) for it in placed
        )
        label = Text(
            "Line and point loads, {case}", "Linje- och punktlaster, {case}", case=case_label
        )
        return force and self._sheet.solved(
            f"placed_{name}", "F_l", force, KN, label, SOURCE, case.based_on
        )

    def _write_total(self, name: str, case: Text, total: Value) -> Value:
        label = Text("All load above the floor, {case}", "All last över golvet, {case}", case=case)
        return self._sheet.by(*self._given.applied.floor_fields).line(
            f"load_{name}", "F", total, KN, label, SOURCE
        )

    def _shares(
        self,
        weighing: Weighing,
        field: Field | None,
        pressure: float,
        has_top: bool,
        is_weapon: bool = False,
    ) -> tuple[dict[str, Along], dict[str, float]]:
        """`pressure` covers what the field does not: all the roof, where that is no plate."""
        weigh, walls = partial(weighing.of, Sheet()), {}
        for wall in self._given.box.plan.walls:
            own = self._plain.walls[wall.member]
            even = magnitude(weigh(own.staying + own.on_top if has_top else own.staying))
            even += pressure * self._widths[wall.name]
            if other := own.other:
                even += pressure * (magnitude(other.width) - magnitude(wall.thickness) / 2)
                if is_weapon:
                    more = magnitude(other.weapon) - magnitude(self._roof.weapon)
                    even += more * magnitude(other.width)
            ends = np.array([end[wall.axis] for end in wall.centre_line], float)
            along = field.wall(wall.name) if field else self._uneven[wall.name]
            summed = along.summed if field else pressure * along.summed
            added = even * (ends[1] - ends[0]) / along.length * (along.stations - along.stations[0])
            walls[wall.name] = Along(along.stations, summed + added)
        columns = {
            key: magnitude(weigh(Loads(weight))) + (field.reaction(key) if field else 0.0)
            for key, weight in self._plain.columns.items()
        }
        return walls, columns


def _actions(loads: Loads) -> tuple[Variable, ...]:
    return tuple(Variable(it.action, it.psi, 0.0) for it in loads.variable)
