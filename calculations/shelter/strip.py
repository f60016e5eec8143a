"""The main bars of a strip in bending and shear: a face of the roof, the floor or a footing."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from calculations.analysis.statics import not_negative
from calculations.concrete.bars import Bars, Placed
from calculations.concrete.bending import check_bending, write_resistance
from calculations.concrete.links import ACROSS_THE_SPAN, ALONG_THE_SPAN, check_legs, check_struts
from calculations.concrete.materials import Strengths
from calculations.concrete.serviceability import check_deflection, crack_width
from calculations.inputs.fields import enter
from calculations.rules import editions as rules
from calculations.rules.materials import widest_crack
from calculations.rules.sources import ec2
from calculations.sheet import Sheet, Text, Traced, Value, magnitude
from calculations.sheet.units import KN_PER_M, KNM_PER_M, MM
from calculations.shelter.conditions import Conditions
from calculations.shelter.layers import (
    DIAMETERS,
    Face,
    check_amount,
    check_tension_steel,
    place_main,
)
from calculations.shelter.shear import check_shear


@dataclass(slots=True)
class Case(Traced):
    name: str
    label: Text
    load: Value
    moment: Value
    strengths: Strengths


@dataclass(slots=True)
class Service(Traced):
    """What a face meets in ordinary use."""

    moment: Value  # quasi-permanent
    creep: Value
    span: Value | None  # None where deflection is no concern


@dataclass(slots=True)
class Strip(Traced):
    face: Face
    cases: tuple[Case, ...]
    to_zero_shear: Value  # from the face of the support
    service: Service | None = None
    restrained: Value = 0.0  # the peacetime span moment that puts the other face in tension


@dataclass(slots=True)
class MainBars(Traced):
    placed: Placed
    peacetime_steel: Value
    accidental_resistance: Value
    shears: list[Value]


def check_main(sheet: Sheet, c: Conditions, strip: Strip, bars: Bars) -> MainBars:
    face = strip.face
    placed = place_main(sheet, face, bars)
    peacetime_steel: Value = 0.0
    resistance, shears = None, []
    for case in strip.cases:
        sheet.say(case.label.capitalised().with_ending(":"))
        steel, moment = check_bending(
            sheet, case.name, case.label, case.moment, placed, case.strengths
        )
        if case.strengths.name == "peacetime":
            peacetime_steel = steel
        else:
            resistance = moment
        shear = sheet.at(f"forces.{face.member}").line(
            f"v_{case.name}",
            f"V_Ed,{case.name[0]}",
            case.load * not_negative(strip.to_zero_shear - placed.depth),
            KN_PER_M,
            Text(
                "Shear at d from the support, {case}",
                "Tvärkraft d från upplaget, {case}",
                case=case.label,
            ),
            ec2("6.2.1(8)"),
        )
        shears.append(shear)
        check_shear(
            sheet,
            c.edition,
            case.name,
            case.label,
            shear,
            placed.area,
            placed.depth,
            case.strengths,
            face.links,
        )
        if face.links:
            at_face, truss = case.load * strip.to_zero_shear, face.links.truss(case.strengths)
            check_struts(sheet, case.name, case.label, at_face, placed.depth, truss)
    if resistance is None:
        resistance = write_resistance(sheet, face.main.name, placed, c.materials.accidental)
    if strip.cases:
        sheet.say(Text("Limits on the amount of steel:", "Gränser för armeringsmängden:"))
    check_amount(sheet, c, face, face.main, placed)
    if any(case.moment for case in strip.cases):
        check_tension_steel(face.main.keys(sheet), c, face, face.main.label, placed)
    if strip.restrained:
        _check_restraint(face.main.keys(sheet), c, strip.restrained, placed)
    if face.links:
        check_legs(face.main.keys(sheet), face.links, placed.depth, ALONG_THE_SPAN, ACROSS_THE_SPAN)
    if service := strip.service:
        sheet.say(Text("Serviceability:", "Bruksgränstillstånd:"))
        own = face.main.keys(sheet)
        if service.span is not None:
            check_deflection(
                own, service.span, placed, peacetime_steel, c.materials.properties.f_ck
            )
        check_cracks(own, c, face, placed, service)
    return MainBars(placed, peacetime_steel, resistance, shears)


def _check_restraint(sheet: Sheet, c: Conditions, span_moment: Value, placed: Placed) -> None:
    """The walls hold the edges of a slab that is designed as simply supported."""
    clause = ec2("9.3.1.2")
    label = Text(
        "Partial fixity at the walls, peacetime", "Delvis inspänning vid väggarna, fredslast"
    )
    share = 0.25 if c.shelter.inner_walls else 0.15  # the lower share is for end supports only
    moment = sheet.line("m_fixity", "M_Ed,e", share * span_moment, KNM_PER_M, label, clause)
    resistance = write_resistance(sheet, "fixity", placed, c.materials.peacetime)
    sheet.at_most("fixity", moment, resistance, label, clause)


def too_little_steel(strip: Strip) -> float:
    """Less fails in bending, even with the thinnest bars' whole depth as its lever arm."""
    thinnest = Bars(strip.face.main.given.diameter_mm or DIAMETERS[0], rules.WIDEST_SPACING)
    depth = place_main(Sheet(), strip.face, thinnest).depth
    areas = (case.moment / (case.strengths.f_yd * depth) for case in strip.cases)
    return magnitude(max(areas, default=0.0))


def check_cracks(sheet: Sheet, c: Conditions, face: Face, placed: Placed, service: Service) -> None:
    """The section is taken as cracked, since the largest load that it ever meets decides that."""
    properties = c.materials.properties
    placed = replace(placed, cover=placed.cover + face.link)  # to the bars, not to the links
    width = crack_width(sheet, service.moment, face.thickness, placed, properties, service.creep)
    label = Text("Crack width, {face}", "Sprickbredd, {face}", face=face.label)
    if face.given.crack_limit_mm is not None:
        limit = enter(sheet, face.given, "crack_limit_mm", face.path, "crack_limit")
    else:
        exposure = face.given.exposure
        text = Text("Largest crack width in {it}", "Största sprickbredd i {it}", it=exposure)
        limit = (
            sheet.unlisted()
            .by(f"{face.path}.exposure")
            .tabled("crack_limit", "w_max", widest_crack(exposure), MM, text, ec2("7.3.1"))
        )
    is_for_gas = magnitude(limit) == rules.WIDEST_CRACK
    clause = c.edition.clause("6:24 cracks") if is_for_gas else ec2("7.3.1")
    sheet.check("cracks", width, limit, label, clause)


def summarise_forces(sheet: Sheet, title: Text, strips: Sequence[tuple[Strip, MainBars]]) -> None:
    rows = [
        [case.label.capitalised(), case.moment, shear]
        for strip, main in strips
        for case, shear in zip(strip.cases, main.shears, strict=True)
    ]
    head = [Text("Case", "Lastfall"), Text("Moment", "Moment"), Text("Shear", "Tvärkraft")]
    heading = Text(
        "Summary: section forces in the {what}",
        "Sammanfattning snittkrafter {what}",
        what=title.lowered(),
    )
    sheet.table(heading, head, rows, ends_section=True)
