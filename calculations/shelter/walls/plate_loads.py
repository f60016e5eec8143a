"""The design loads on a wall under a plate, from the plate's reactions along it."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from calculations.analysis.combinations import class_factor, combine, ultimate
from calculations.analysis.forces import Situation
from calculations.analysis.loads import Loads, Variable
from calculations.analysis.plate import Along, Field
from calculations.rules.codes import ACCIDENTAL
from calculations.sheet import Sheet, Text, Value, magnitude
from calculations.sheet.units import KN_PER_M, M
from calculations.shelter.plates.cases import PlateCase, RoofForces
from calculations.shelter.plates.stacked import on_supports
from calculations.shelter.walls.loads import (
    COLLAPSE,
    WEAPON,
    Lifting,
    LoadedWall,
    WallLoads,
    beyond,
    describe,
    wall_above,
    write_characteristic,
    write_collapses,
    write_other_roof,
)

_HELD_OVER = 3  # thicknesses of the roof, or about 4d
_NOISE = 1e-6  # N/mm
_CARRIES = Text(
    "The wall takes the plate's largest mean reaction over a length of its own height, with the "
    "collapse load unreduced. To that comes the roof outside its centre line.",
    "Väggen tar plattans största medelreaktion över en längd lika med väggens höjd, med oreducerad "
    "raslast. Till det kommer taket utanför dess mittlinje.",
)
_PULLS = Text(
    "The plate lifts at its outer corners, and wherever else its reaction is negative. That pull "
    "is spread over three times the roof's thickness, and the pressure beside it is left out.",
    "Plattan lyfter i ytterhörnen, och där reaktionen i övrigt är negativ. Dragkraften fördelas "
    "över tre gånger takets tjocklek, och trycket intill räknas inte med.",
)


class Measured(NamedTuple):
    """The reactions on the walls of one member. The worst of its walls counts."""

    walls: Sequence[str]
    height: float

    def largest(self, field: Field) -> float:
        """A short wall that is loaded at both ends may carry more over its whole length."""
        along = map(field.wall, self.walls)
        return _above_zero(max(max(it.largest_mean(self.height).value, it.mean) for it in along))

    def least(self, field: Field) -> float:
        return _above_zero(min(field.wall(it).least_mean(self.height).value for it in self.walls))

    def pull(self, field: Field, length: float) -> float:
        return _above_zero(
            max(_pulling(field.wall(it)).largest_mean(length).value for it in self.walls)
        )


def _above_zero(reaction: float) -> float:
    return reaction if reaction > _NOISE else 0.0


def _pulling(reaction: Along) -> Along:
    pulls = np.maximum(-np.diff(reaction.summed), 0)
    return Along(reaction.stations, np.concatenate([[0], np.cumsum(pulls)]))


def write_plate_loads(
    sheet: Sheet, wall: LoadedWall, forces: RoofForces, roof_thickness: Value, floor: Field | None
) -> WallLoads:
    """`floor` is a suspended one under a unit load."""
    roof, clause = wall.roof, wall.rules.clause("6:15")
    describe(sheet, wall, _CARRIES)
    on_walls = Measured(wall.type.sides, magnitude(wall.height))

    def reaction(key: str, symbol: str, value: float, case: PlateCase, name: Text) -> Value:
        label = Text("The plate's reaction, {case}", "Plattans reaktion, {case}", case=name)
        based_on = [*case.based_on, wall.height]
        return sheet.solved(f"r_{key}", symbol, value, KN_PER_M, label, clause, based_on)

    def largest_in(case: PlateCase, key: str, symbol: str, name: Text) -> Value:
        return reaction(key, symbol, on_walls.largest(case.field), case, name)

    carried = on_supports(forces, roof)
    permanent = largest_in(carried.permanent, "permanent", "R_G", Text("permanent", "permanent"))
    variable = []
    for number, (action, psi, field) in enumerate(carried.characteristic.variable, 1):
        each, value = Variable(action, psi, 0.0), on_walls.largest(field)
        key, symbol = f"variable_{number}", f"R_Q{number}"
        each.value = reaction(key, symbol, value, carried.peacetime[-1], each.label)
        variable.append(each)
    width: Value = 0.0
    if wall.type.role == "shared":
        label = Text("Width of roof that it carries", "Bredd av tak som den bär")
        unit = on_walls.largest(forces.unit_accidental)
        width = sheet.solved("roof_width", "b_r", unit, M, label, clause, [wall.height])
    other = write_other_roof(sheet, wall, width)
    outside = beyond(wall, other)
    from_roof = Loads(permanent, tuple(variable))
    if outside:
        from_roof += roof.on_supports.over(outside)
    loads = write_characteristic(sheet, wall, from_roof)
    label = Text("Least permanent load along the wall", "Minsta permanenta last längs väggen")
    name = Text("permanent, where it is least", "permanent, där den är minst")
    least = reaction(
        "least", "R_G,min", on_walls.least(forces.permanent.field), forces.permanent, name
    )
    least = sheet.line(
        "g_least", "G_min", least + wall.applied.top.permanent, KN_PER_M, label, clause
    )
    given = wall.type.given
    factor = class_factor(sheet, wall.code, given["safety_class"], given.field("safety_class"))
    peacetime = ultimate(sheet, "n_peacetime", "N_p", KN_PER_M, wall.code, factor, loads)

    def with_outside(inside: Value, load: Value) -> Value:
        beside = outside * (roof.accompanying_on_supports + load) if outside else 0.0
        return inside + beside + wall_above(sheet, wall)

    def standing() -> Value:
        return combine(sheet, ACCIDENTAL, wall.applied.top.without_wind())

    def when_a_neighbour_falls() -> Value:
        load, case = roof.collapse.from_neighbours, carried.collapse_unreduced
        field = case.field + magnitude(load - roof.collapse.unreduced) * forces.unit_accidental
        name = Text("when a neighbour falls", "när en näraliggande byggnad rasar")
        inside = reaction("neighbour", "R_ras,2", on_walls.largest(field), case, name)
        return with_outside(inside, load) + standing()

    weapon = largest_in(carried.weapon, "weapon", "R_v", Text("weapon load", "vapenlast"))
    weapon = with_outside(weapon, other.weapon if other else roof.weapon) + standing()
    weapon = sheet.line("n_weapon", "N_v", weapon, KN_PER_M, WEAPON, wall.rules.clause("6:12"))
    name = Text("unreduced collapse load", "oreducerad raslast")
    fallen = largest_in(carried.collapse_unreduced, "collapse", "R_ras", name)
    fallen = with_outside(fallen, roof.collapse.unreduced)
    collapse = write_collapses(sheet, wall, fallen, when_a_neighbour_falls)
    collapse = sheet.line(
        "n_collapse", "N_ras", collapse, KN_PER_M, COLLAPSE, wall.rules.clause("6:14")
    )
    held_over = _HELD_OVER * magnitude(roof_thickness)
    lifting = _write_lifting(sheet, forces, lambda it: on_walls.pull(it.field, held_over), clause)
    title = Text("loads, {wall}", "last, {wall}", wall=wall.type.label.lowered())
    sheet.summary(title, [peacetime, weapon, collapse])
    spans = other.width if other else 0.0
    if floor:
        label = Text(
            "Width of suspended floor that it carries", "Bredd av fribärande golv som den bär"
        )
        spans += sheet.solved(
            "floor_width", "b_g", on_walls.largest(floor), M, label, clause, [wall.height]
        )
    return WallLoads(
        spans, other, least, loads, [], factor, peacetime, weapon, collapse, 0.0, lifting
    )


def _write_lifting(
    sheet: Sheet, forces: RoofForces, pull: Callable[[PlateCase], float], clause: str
) -> list[Lifting]:
    lifting: list[Lifting] = []
    for situation in Situation:
        cases = [case for case in forces.ultimate if case.situation is situation]
        force, case = max(((pull(it), it) for it in cases), key=lambda it: it[0])
        if not force:
            continue
        if not lifting:
            sheet.say(_PULLS, clause)
        label = Text("The plate's pull, {case}", "Plattans dragkraft, {case}", case=situation.label)
        key, symbol = f"lifting_{situation.key}", f"T_{situation.key[0]}"
        line = sheet.solved(key, symbol, force, KN_PER_M, label, clause, case.based_on)
        lifting.append(Lifting(situation, line))
    return lifting
