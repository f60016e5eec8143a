"""The enclosing wall, with equal bars in both faces. The gable walls get the same."""

from dataclasses import dataclass
from functools import partial

from calculations.eurocode.bars import Bars, Placed
from calculations.eurocode.compression import (
    Column,
    Failure,
    least_eccentricity,
    mechanical_ratio,
    resistance_at,
    second_order_moment,
    squash_load,
    tabulate_states,
    write_effective_creep,
    write_slenderness,
)
from calculations.eurocode.creep import creep_coefficient
from calculations.eurocode.materials import Strengths
from calculations.figures.interaction import Curve, Point, interaction_diagram
from calculations.inputs.fields import enter
from calculations.rules import editions as rules
from calculations.rules.sources import ec2
from calculations.sheet import Sheet, Text, Traced, Value, largest, magnitude, untraced
from calculations.sheet.line import holds
from calculations.sheet.result import Picture
from calculations.sheet.units import KN_PER_M, KNM_PER_M, ONE
from calculations.shelter.conditions import Conditions
from calculations.shelter.inputs import WALL
from calculations.shelter.layers import (
    Face,
    Reinforced,
    check_amount,
    check_detailing,
    choose,
    design_cross,
    layer_of,
    place_main,
    record,
    refuse_if_no_room,
)
from calculations.shelter.shear import check_shear, shear_resistance
from calculations.shelter.strip import Service, check_cracks
from calculations.shelter.wall_forces import WallCase, WallForces, write_wall_forces

# C of (5.13N), for a moment that comes from load on the face or from the imperfection.
_MOMENT_SHAPE = 0.7


@dataclass(slots=True)
class _Wall(Traced):
    face: Face
    forces: WallForces
    slenderness: Value
    creep: Value
    effective_creep: Value
    eccentricity: Value


@dataclass(slots=True)
class _Outcome:
    case: WallCase
    moment: Value
    failure: Failure


def design_wall(sheet: Sheet, c: Conditions) -> Reinforced:
    given, t = c.shelter.wall, c.box.wall
    forces = write_wall_forces(sheet.at("forces.wall"), c)
    vertical, horizontal = layer_of(given, "vertical", first=True), layer_of(given, "horizontal")
    face = Face(
        "wall",
        Text("each face", "varje sida"),
        t,
        vertical,
        horizontal,
        given.exposure,
        given.cover_mm,
        is_inside=True,
    )
    refuse_if_no_room(face)
    sheet.say(
        Text(
            "Each load case is a point that must lie inside the section's interaction curve. The "
            "vertical bars lie outermost, and the gable walls get the same bars as the long walls.",
            "Varje lastfall är en punkt som ska ligga innanför tvärsnittets interaktionskurva. De "
            "vertikala stängerna ligger ytterst, och gavelväggarna armeras som långväggarna.",
        ),
        ec2("6.1"),
    )
    slenderness = write_slenderness(sheet, forces.length, t)
    creep = creep_coefficient(
        sheet,
        c.shelter.materials,
        c.materials.properties.f_ck,
        t,
        given.creep_coefficient,
        "wall.creep_coefficient",
    )
    share = enter(sheet, given, "creep_moment_ratio", "wall", "creep_moment_ratio")
    wall = _Wall(
        face,
        forces,
        slenderness,
        creep,
        write_effective_creep(sheet, creep, share),
        least_eccentricity(sheet, t),
    )

    plain = untraced(wall)
    choice = choose(
        sheet, vertical, lambda trial, bars: _check_vertical(trial, c.plain, plain, bars)
    )
    record(sheet, vertical, choice, WALL)
    placed = _check_vertical(sheet, c, wall, choice.bars)
    reinforced = design_cross(sheet, c, WALL, face, placed, 0.0)
    if given.back_filled and not forces.earth:
        sheet.warn(
            Text(
                "The wall is back-filled, but no load case gives it an earth pressure.",
                "Väggen är motfylld, men inget lastfall ger den något jordtryck.",
            )
        )
    thinnest = c.edition.thinnest_back_filled_wall if given.back_filled else rules.THINNEST_WALL
    check_detailing(sheet, c, [reinforced, reinforced], thinnest)
    sheet.summary(WALL.lowered())
    return reinforced


def _check_vertical(sheet: Sheet, c: Conditions, wall: _Wall, bars: Bars) -> Placed:
    placed = place_main(sheet, wall.face, bars)
    check_amount(sheet, c, wall.face.main, placed)
    shears = _check_shear(sheet, c, wall.forces, placed)
    column = Column(
        wall.face.thickness, placed, wall.forces.length, wall.slenderness, wall.effective_creep
    )
    situations = [
        (strengths, _check_situation(sheet, wall, column, strengths))
        for strengths in (c.materials.accidental, c.materials.peacetime)
    ]
    if sheet.is_traced:
        outcomes = [outcome for _, outcomes in situations for outcome in outcomes]
        tabulate_states(
            sheet,
            [(each.case.label.capitalised(), each.case.axial, each.failure) for each in outcomes],
        )
        caption = Text("The wall's interaction diagram", "Väggens interaktionsdiagram")
        sheet.figure("interaction", caption, partial(_draw, column, situations), live=True)
        _summarise_forces(sheet.at("forces.wall"), wall.forces, shears)
    if wall.forces.long_term_moment:
        sheet.heading(
            Text(
                "Cracks, without the help of the axial force",
                "Sprickor, utan hjälp av normalkraften",
            )
        )
        service = Service(wall.forces.long_term_moment, wall.creep, None)
        check_cracks(sheet, c, wall.face, placed, service)
    return placed


def _check_shear(
    sheet: Sheet, c: Conditions, forces: WallForces, placed: Placed
) -> dict[str, Value]:
    """Gives the shear force of each load case that has one."""
    peacetime, accidental = c.materials.peacetime, c.materials.accidental
    weapon_label, earth_label = (
        Text("weapon load", "vapenlast"),
        Text("earth and water", "jord- och vattentryck"),
    )
    found = {}
    for name, label, pressure in (
        ("peacetime", peacetime.label, forces.peacetime),
        ("weapon", weapon_label, forces.weapon),
        ("earth", earth_label, forces.earth),
    ):
        if pressure:
            text = Text(
                "Shear at d from the support, {case}",
                "Tvärkraft d från upplaget, {case}",
                case=label,
            )
            shear = pressure.shear(forces.length, placed.depth)
            found[name] = sheet.at("forces.wall").line(
                f"v_{name}", "V_Ed", shear, KN_PER_M, text, ec2("6.2.1(8)")
            )
    sheet.heading(Text("Shear", "Tvärkraft"))
    resistance = shear_resistance(
        sheet, c.edition, "accidental", placed.area, placed.depth, accidental
    )
    for name, label in (("weapon", weapon_label), ("earth", earth_label)):
        if name in found:
            text = Text("Shear, {case}", "Tvärkraft, {case}", case=label)
            sheet.check(f"shear_{name}", found[name], resistance, text, c.edition.clause("6:22"))
    if "peacetime" in found:
        check_shear(
            sheet,
            c.edition,
            "peacetime",
            peacetime.label,
            found["peacetime"],
            placed.area,
            placed.depth,
            peacetime,
        )
    return found


def _check_situation(
    sheet: Sheet, wall: _Wall, column: Column, strengths: Strengths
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
    sheet: Sheet, wall: _Wall, column: Column, omega: Value, case: WallCase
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
}


def _summarise_forces(sheet: Sheet, forces: WallForces, shears: dict[str, Value]) -> None:
    rows = [
        [
            case.label.capitalised(),
            case.axial,
            case.moment,
            shears.get(_SHEAR_OF_CASE.get(case.name, case.name), 0.0),
        ]
        for case in forces.cases
    ]
    head = [
        Text("Case", "Lastfall"),
        Text("Axial force", "Normalkraft"),
        Text("Moment", "Moment"),
        Text("Shear", "Tvärkraft"),
    ]
    title = Text(
        "Summary: section forces in the enclosing wall",
        "Sammanfattning snittkrafter begränsningsvägg",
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
