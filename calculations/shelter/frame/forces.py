"""The forces in a column, from the reactions of the plates that it holds."""

from dataclasses import dataclass
from typing import NamedTuple

from calculations.analysis.combinations import class_factor, combine, ultimate
from calculations.analysis.forces import Situation
from calculations.analysis.loads import Loads, Variable
from calculations.concrete.column import ColumnCase
from calculations.inputs.located import Located
from calculations.rules.codes import ACCIDENTAL, QUASI_PERMANENT, Code
from calculations.sheet import Sheet, Text, Traced, Value, largest, smallest
from calculations.sheet.functions import not_negative
from calculations.sheet.units import KN
from calculations.shelter.frame.column import ColumnLoads
from calculations.shelter.plates.cases import FloorForces, PlateCase, RoofForces

SOURCE = "EN 1992-1-1 5.4"


class SafetyClass(NamedTuple):
    code: Code
    given: Located  # the group that gives it

    def write_factor(self, sheet: Sheet) -> Value:
        given = self.given
        return class_factor(sheet, self.code, given["safety_class"], given.field("safety_class"))


class Accidental(NamedTuple):
    """The roof's reactions."""

    weapon: Value
    collapse: Value
    governing: Value
    unreduced: Value  # which a foundation takes

    def at_foot(self, weight: Value = 0.0) -> tuple[Value, Value]:
        """With weapon load, and with collapse load."""
        return not_negative(self.weapon + weight), not_negative(self.unreduced + weight)


@dataclass(slots=True)
class ColumnForces(Traced):
    cases: list[ColumnCase]
    lasting: Value
    at_foot: ColumnLoads
    lift: Value  # at its foot, in peacetime


def write_accidental(sheet: Sheet, key: str, roof: RoofForces, *, has_beam: bool) -> Accidental:
    weapon = _reaction(sheet, key, "n_weapon", "N_v", roof.weapon)
    fallen = roof.collapse_unreduced if has_beam else roof.collapse
    collapse = _reaction(sheet, key, "n_collapse", "N_ras", fallen)
    label = Text("Reaction under the accidental load", "Reaktion av olyckslasten")
    governing = (largest if weapon > 0 or collapse > 0 else smallest)(weapon, collapse)
    governing = sheet.line("n_accidental", "N_a", governing, KN, label, ACCIDENTAL.source)
    unreduced = collapse
    if fallen.field.reaction(key) < roof.collapse_unreduced.field.reaction(key) - 1e-3:
        unreduced = _reaction(sheet, key, "n_unreduced", "N_ras,0", roof.collapse_unreduced)
    return Accidental(weapon, collapse, governing, unreduced)


def _reaction(sheet: Sheet, column: str, key: str, symbol: str, case: PlateCase) -> Value:
    label = Text(
        "The plate's reaction, {case}", "Plattans reaktion, {case}", case=case.label.lowered()
    )
    return sheet.solved(key, symbol, case.field.reaction(column), KN, label, SOURCE, case.based_on)


def write_forces(
    sheet: Sheet,
    key: str,
    safety: SafetyClass,
    weight: Value,
    accidental: Accidental,
    roof: RoofForces,
    floor: FloorForces,
) -> ColumnForces:
    """Of a concrete column. A force that is favourable to a case is left out of it."""
    permanent = _reaction(sheet, key, "g_roof", "G_r", roof.permanent)
    down, up = _write_variables(sheet, key, roof)
    label = Text("Permanent load, with own weight", "Permanent last, med egentyngd")
    loads = Loads(sheet.line("g", "G", not_negative(permanent + weight), KN, label, SOURCE), down)
    code, factor = safety.code, safety.write_factor(sheet)
    peacetime = ultimate(sheet, "n_peacetime", "N_p", KN, code, factor, loads)
    label = Text("Quasi-permanent force", "Kvasipermanent kraft")
    lasting = combine(sheet, QUASI_PERMANENT, loads)
    lasting = sheet.line("n_quasi_permanent", "N_qp", lasting, KN, label, QUASI_PERMANENT.source)

    pull: Value = 0.0
    if permanent < 0 or up:
        lifting = Loads(-permanent if permanent < 0 else 0.0, up)
        pull = factor * largest(*(combine(sheet, rule, lifting) for rule in code.ultimate))
        pull = _write_tension(sheet, Situation.PEACETIME, pull - largest(permanent, 0))
    pressed = peacetime
    if floor.water and (pushed := _write_push(sheet, key, "n_water", floor.water)):
        pressed = _write_compression(sheet, Situation.PEACETIME, largest(peacetime, pushed))

    reactions = [accidental.weapon, accidental.collapse]
    if roof.suction:
        reactions.append(_reaction(sheet, key, "n_suction", "N_s", roof.suction))
    forces = [largest(*reactions) + weight]
    if floor.uplift and (pushed := _write_push(sheet, key, "n_uplift", floor.uplift)):
        forces.append(pushed)
    cases = [
        ColumnCase(Situation.PEACETIME, pressed, pull),
        ColumnCase(
            Situation.ACCIDENTAL,
            _write_compression(sheet, Situation.ACCIDENTAL, not_negative(largest(*forces))),
            _write_tension(sheet, Situation.ACCIDENTAL, -smallest(*reactions)),
        ),
    ]
    weapon, collapse = accidental.at_foot(weight)
    lift = pull - weight if pull > weight else 0.0
    return ColumnForces(cases, lasting, ColumnLoads(loads, peacetime, weapon, collapse), lift)


def _write_variables(
    sheet: Sheet, key: str, roof: RoofForces
) -> tuple[tuple[Variable, ...], tuple[Variable, ...]]:
    """Those that press the column, and those that pull it."""
    down: list[Variable] = []
    up: list[Variable] = []
    based_on = [line for case in roof.peacetime for line in case.based_on]
    for number, (action, psi, field) in enumerate(roof.characteristic.variable, 1):
        force, name = field.reaction(key), Variable(action, psi, 0.0).label
        label = (
            Text("The plate's reaction, {it}", "Plattans reaktion, {it}", it=name)
            if force >= 0
            else Text("The plate's pull, {it}", "Plattans lyftkraft, {it}", it=name)
        )
        line = sheet.solved(
            f"variable_{number}", f"Q_k{number}", abs(force), KN, label, SOURCE, based_on
        )
        (down if force >= 0 else up).append(Variable(action, psi, line))
    return tuple(down), tuple(up)


def _write_push(sheet: Sheet, column: str, key: str, case: PlateCase) -> Value:
    """Of a floor that is lifted against the column."""
    if (force := -case.field.reaction(column)) <= 0:
        return 0.0
    label = Text("From the floor, {case}", "Från golvet, {case}", case=case.label.lowered())
    return sheet.solved(key, "N_g", force, KN, label, SOURCE, case.based_on)


def _write_compression(sheet: Sheet, situation: Situation, force: Value) -> Value:
    name = situation.key
    label = Text("Largest compression, {case}", "Största tryckkraft, {case}", case=situation.label)
    return sheet.line(f"n_ed_{name}", f"N_Ed,{name[0]}", force, KN, label, SOURCE)


def _write_tension(sheet: Sheet, situation: Situation, force: Value) -> Value:
    if force <= 0:
        return 0.0
    name = situation.key
    label = Text("Largest tension, {case}", "Största dragkraft, {case}", case=situation.label)
    return sheet.line(f"t_ed_{name}", f"N_t,{name[0]}", force, KN, label, SOURCE)
