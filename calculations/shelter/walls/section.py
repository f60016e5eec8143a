"""The checks of a wall's vertical bars: shear, and axial force with bending."""

from dataclasses import dataclass, replace
from functools import partial

from calculations.concrete.bars import Bars, Placed
from calculations.concrete.compression import (
    Column,
    Failure,
    mechanical_ratio,
    resistance_at,
    second_order_moment,
    squash_load,
    tabulate_states,
)
from calculations.concrete.materials import Strengths
from calculations.figures.interaction import Curve, Point, interaction_diagram
from calculations.rules.sources import ec2
from calculations.sheet import Sheet, Text, Traced, Value, largest, magnitude
from calculations.sheet.line import holds
from calculations.sheet.result import Picture
from calculations.sheet.units import KN_PER_M, KNM_PER_M, MM2_PER_M, ONE
from calculations.shelter.conditions import Conditions
from calculations.shelter.layers import (
    Face,
    check_amount,
    check_tension_steel,
    place_main,
)
from calculations.shelter.shear import shear_clause, shear_resistance
from calculations.shelter.strip import Service, check_cracks
from calculations.shelter.walls.forces import WallCase, WallForces

# C of (5.13N), for a moment that comes from load on the face or from the imperfection.
_MOMENT_SHAPE = 0.7


@dataclass(slots=True)
class WallStrip(Traced):
    label: Text
    face: Face
    forces: WallForces
    slenderness: Value
    creep: Value
    effective_creep: Value
    eccentricity: Value

    def column(self, layer: Placed) -> Column:
        """With the layer in each face."""
        sizes = (self.forces.length, self.slenderness, self.effective_creep)
        return Column(self.face.thickness, layer, *sizes)


@dataclass(slots=True)
class Vertical(Traced):
    placed: Placed
    least: Value  # steel
    most: Value


@dataclass(slots=True)
class _Outcome:
    case: WallCase
    moment: Value
    failure: Failure


def check_vertical(sheet: Sheet, c: Conditions, wall: WallStrip, bars: Bars) -> Vertical:
    face = wall.face
    placed = in_each_face = place_main(sheet, face, bars)
    least, most = check_amount(sheet.by("joints"), c, face, face.main, placed)
    if not face.is_central:  # mainly bent out of its plane, so a slab's rules apply (9.6.1)
        check_tension_steel(sheet, c, face, face.main.label, placed)
    check_without_links(sheet, face, placed.area)
    shears = _check_shear(sheet, c, wall, placed)
    if face.is_central:
        label = Text(
            "Half the layer, as if each face had it at the middle",
            "Halva lagret, som om varje sida hade det i mitten",
        )
        half = sheet.line("as_half", "A_s,h", placed.area / 2, MM2_PER_M, label, ec2("6.1"))
        in_each_face = replace(placed, area=half)
    column = wall.column(in_each_face)
    situations = [
        (strengths, check_situation(sheet, wall, column, strengths))
        for strengths in (c.materials.accidental, c.materials.peacetime)
    ]
    if sheet.is_traced:
        outcomes = [outcome for _, outcomes in situations for outcome in outcomes]
        tabulate_states(
            sheet,
            [(each.case.label.capitalised(), each.case.axial, each.failure) for each in outcomes],
        )
        caption = Text(
            "Interaction diagram, {w}", "Interaktionsdiagram, {w}", w=wall.label.lowered()
        )
        key = "interaction" if face.member == "wall" else f"interaction_{face.member}"
        sheet.figure(key, caption, partial(_draw, column, situations), live=True)
        _summarise_forces(sheet.at(f"forces.{face.member}"), wall, shears)
    if wall.forces.long_term_moment:
        sheet.heading(
            Text(
                "Cracks, without the help of the axial force",
                "Sprickor, utan hjälp av normalkraften",
            )
        )
        service = Service(wall.forces.long_term_moment, wall.creep, None)
        check_cracks(sheet, c, wall.face, placed, service)
    return Vertical(placed, least, most)


def check_without_links(sheet: Sheet, face: Face, area: Value) -> None:
    """Over 2 % of the section, vertical bars need a column's links. 6:25 mostly allows less."""
    most = (0.02 if face.is_central else 0.01) * face.thickness
    if area > most:
        label = Text("Most vertical steel without links", "Största vertikalarmering utan byglar")
        most = sheet.line("as_max_unlinked", "A_s,max,v", most, MM2_PER_M, label, ec2("9.6.4"))
        sheet.at_most("most_steel_unlinked", area, most, label, ec2("9.6.4"))


def _check_shear(sheet: Sheet, c: Conditions, wall: WallStrip, placed: Placed) -> dict[str, Value]:
    """Gives the shear force of each load case that has one."""
    found: dict[str, Value] = {}
    resistances: dict[str, Value] = {}
    for name, case, pressure, strengths in wall.forces.shear_cases(c.materials):
        if not found:
            sheet.heading(Text("Shear", "Tvärkraft"))
        label = Text(
            "Shear at d from the support, {case}", "Tvärkraft d från upplaget, {case}", case=case
        )
        shear = pressure.shear(wall.forces.length, placed.depth)
        found[name] = sheet.at(f"forces.{wall.face.member}").line(
            f"v_{name}", "V_Ed", shear, KN_PER_M, label, ec2("6.2.1(8)")
        )
        if strengths.name not in resistances:
            resistances[strengths.name] = shear_resistance(
                sheet, c.edition, strengths.name, placed.area, placed.depth, strengths
            )
        label = Text("Shear, {case}", "Tvärkraft, {case}", case=case)
        clause = shear_clause(c.edition, strengths)
        sheet.check(f"shear_{name}", found[name], resistances[strengths.name], label, clause)
    return found


def check_situation(
    sheet: Sheet, wall: WallStrip, column: Column, strengths: Strengths
) -> list[_Outcome]:
    cases = [case for case in wall.forces.cases if case.strengths.name == strengths.name]
    ending = f"_{strengths.name}"
    sheet.heading(
        Text(
            "Axial force and bending, {case}",
            "Normalkraft och moment, {case}",
            case=strengths.label,
        )
    )
    omega = mechanical_ratio(sheet, ending, column, strengths)
    label = Text("Axial force, {case}", "Normalkraft, {case}", case=strengths.label)
    heaviest = max(case.axial for case in cases)
    sheet.check(
        f"axial{ending}", heaviest, squash_load(sheet, ending, column, strengths), label, ec2("6.1")
    )
    return [_check_case(sheet, wall, column, omega, case) for case in cases]


def _check_case(
    sheet: Sheet, wall: WallStrip, column: Column, omega: Value, case: WallCase
) -> _Outcome:
    ending, moment = f"_{case.name}", case.moment
    sheet.say(case.label.capitalised().with_ending(":"))
    if case.axial:
        shape = sheet.constant(_MOMENT_SHAPE, ONE, "C")
        second = second_order_moment(
            sheet, ending, column, case.strengths, omega, case.axial, shape
        )
        moment = largest(moment + second, case.axial * wall.eccentricity)
    label = Text("Design moment", "Dimensionerande moment")
    moment = sheet.line(f"m_ed{ending}", "M_Ed", moment, KNM_PER_M, label, ec2("(5.31)"))
    failure = resistance_at(sheet, ending, column, case.strengths, case.axial)
    label = Text("Bending, {case}", "Böjning, {case}", case=case.label)
    sheet.check(f"bending{ending}", moment, failure.moment, label, ec2("6.1"))
    return _Outcome(case, moment, failure)


_SHEAR_OF_CASE = {
    "least": "peacetime",
    "unloaded": "weapon",
    "roof_weapon": "earth",
    "collapse": "earth",
    "collapse_least": "earth",
}


def _summarise_forces(sheet: Sheet, wall: WallStrip, shears: dict[str, Value]) -> None:
    rows = [
        [
            case.label.capitalised(),
            case.axial,
            case.moment,
            shears.get(_SHEAR_OF_CASE.get(case.name, case.name), 0.0),
        ]
        for case in wall.forces.cases
    ]
    head = [
        Text("Case", "Lastfall"),
        Text("Axial force", "Normalkraft"),
        Text("Moment", "Moment"),
        Text("Shear", "Tvärkraft"),
    ]
    title = Text(
        "Summary: section forces, {wall}",
        "Sammanfattning snittkrafter {wall}",
        wall=wall.label.lowered(),
    )
    sheet.table(title, head, rows, ends_section=True)


def _draw(column: Column, situations: list[tuple[Strengths, list[_Outcome]]]) -> Picture:
    curves = []
    for strengths, outcomes in situations:
        axial, moment = column.strip(strengths).curve()
        points = [
            Point(
                each.case.label.capitalised(),
                magnitude(each.case.axial),
                KNM_PER_M.from_base(magnitude(each.moment)),
                holds(magnitude(each.moment), magnitude(each.failure.moment)),
            )
            for each in outcomes
        ]
        curves.append(
            Curve(strengths.label.capitalised(), axial, moment / KNM_PER_M.to_base(1), points)
        )
    return interaction_diagram(curves)
