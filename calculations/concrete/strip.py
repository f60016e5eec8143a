"""A layer of a slab or a footing, checked against bending and shear from any analysis."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from calculations.analysis.forces import Case, Shear, Situation
from calculations.concrete.bars import Placed
from calculations.concrete.bending import check_bending, write_resistance
from calculations.concrete.layers import Face, Layer
from calculations.concrete.links import ACROSS_THE_SPAN, ALONG_THE_SPAN, check_legs, check_struts
from calculations.concrete.section_rules import SectionRules
from calculations.concrete.serviceability import check_deflection, crack_width
from calculations.inputs.located import Located
from calculations.rules.materials import widest_crack
from calculations.rules.sources import ec2
from calculations.sheet import Sheet, Text, Traced, Value, magnitude
from calculations.sheet.units import KN_PER_M, KNM_PER_M, MM


@dataclass(slots=True)
class Service(Traced):
    """What a layer meets in ordinary use."""

    moment: Value  # quasi-permanent
    creep: Value
    span: Value | None = None  # None where deflection is no concern
    system: float = 1.0  # K of table 7.4N
    where: Text | None = None  # if the face's name does not say it


@dataclass(slots=True)
class Strip(Traced):
    face: Face
    layer: Layer
    cases: tuple[Case, ...]
    service: Service | None = None
    is_nominal: bool = False  # its moment is a detailing rule's, which asks for no minimum
    secondary: Value = 0.0  # what it needs as cross bars
    fixity: Value = 0.0  # the peacetime moment at an edge that is designed as pinned
    legs_across: float = ACROSS_THE_SPAN  # the widest distance between a link's legs, in depths


@dataclass(slots=True)
class CheckedStrip(Traced):
    placed: Placed
    peacetime_steel: Value
    resistances: dict[Situation, Value]  # in bending
    shears: list[Value]  # by case


def check_strip(sheet: Sheet, rules: SectionRules, strip: Strip, placed: Placed) -> CheckedStrip:
    face, own, checked = strip.face, strip.layer.keys(sheet), CheckedStrip(placed, 0.0, {}, [])
    for case in strip.cases:
        strengths = rules.situations[case.situation]
        sheet.say(case.label.capitalised().with_ending(":"))
        steel, checked.resistances[case.situation] = check_bending(
            sheet, case.name, case.label, case.moment, placed, strengths
        )
        if case.situation is Situation.PEACETIME:
            checked.peacetime_steel = steel
        if case.shear is not None:
            checked.shears.append(_check_shear(sheet, rules, face, case, placed))
    if strip.cases:
        sheet.say(Text("Limits on the reinforcement:", "Gränser för armeringsmängden:"))
    is_bent = not strip.is_nominal and any(case.moment for case in strip.cases)
    rules.check_reinforcement(
        sheet, face, strip.layer, placed, is_bent=is_bent, secondary=strip.secondary
    )
    if strip.fixity:
        _check_fixity(own, rules, strip.fixity, placed)
    if face.links:
        check_legs(own, face.links, placed.depth, ALONG_THE_SPAN, strip.legs_across)
    if strip.service:
        sheet.say(Text("Serviceability:", "Bruksgränstillstånd:"))
        check_service(own, rules, face, placed, strip.service, checked.peacetime_steel)
    return checked


def write_shear(sheet: Sheet, member: str, case: Case, depth: Value, symbol: str) -> Value:
    """Reads a diagram at the section's depth, and writes that among the member's forces."""
    if not isinstance(case.shear, Shear):
        return case.shear_at_face
    label = Text(
        "Shear at d from the support, {case}", "Tvärkraft d från upplaget, {case}", case=case.label
    )
    return sheet.at(f"forces.{member}").line(
        f"v_{case.name}", symbol, case.shear.at(depth), KN_PER_M, label, ec2("6.2.1(8)")
    )


def check_shear(
    sheet: Sheet, rules: SectionRules, case: Case, force: Value, resistance: Value
) -> None:
    label = case.shear_label or Text("Shear, {case}", "Tvärkraft, {case}", case=case.label)
    clause = rules.shear_clause(rules.situations[case.situation])
    sheet.check(f"shear_{case.name}", force, resistance, label, clause)


def _check_shear(
    sheet: Sheet, rules: SectionRules, face: Face, case: Case, placed: Placed
) -> Value:
    name, depth, strengths = case.name, placed.depth, rules.situations[case.situation]
    force = write_shear(sheet, face.member, case, depth, f"V_Ed,{name[0]}")
    resistance = rules.write_shear_resistance(
        sheet, name, placed.area, depth, strengths, face.links
    )
    check_shear(sheet, rules, case, force, resistance)
    if face.links:
        check_struts(
            sheet, name, case.label, case.shear_at_face, depth, face.links.truss(strengths)
        )
    return force


def _check_fixity(sheet: Sheet, rules: SectionRules, moment: Value, placed: Placed) -> None:
    clause = ec2("9.3.1.2")
    label = Text(
        "Partial fixity at the walls, peacetime", "Delvis inspänning vid väggarna, fredslast"
    )
    moment = sheet.line("m_fixity", "M_Ed,e", moment, KNM_PER_M, label, clause)
    resistance = write_resistance(sheet, "fixity", placed, rules.peacetime)
    sheet.at_most("fixity", moment, resistance, label, clause)


def too_little_steel(rules: SectionRules, strip: Strip, depth: Value) -> float:
    """Less fails in bending, even with this whole depth as its lever arm."""
    areas = (it.moment / (rules.situations[it.situation].f_yd * depth) for it in strip.cases)
    return magnitude(max(areas, default=0.0))


def check_service(
    sheet: Sheet,
    rules: SectionRules,
    face: Face,
    placed: Placed,
    service: Service,
    steel: Value = 0.0,
) -> None:
    """`steel` is what peacetime needs, which the limit on deflection follows.

    The section is taken as cracked, since the largest load that it ever meets decides that.
    """
    if not placed.area:  # any moment fails it in bending
        return
    properties = rules.properties
    if service.span is not None:
        check_deflection(sheet, service.span, placed, steel, properties, service.system)
    if face.links:
        placed = replace(placed, cover=placed.cover + face.link)  # to the bars, not to the links
    width = crack_width(sheet, service.moment, face.thickness, placed, properties, service.creep)
    label = Text("Crack width, {face}", "Sprickbredd, {face}", face=service.where or face.label)
    limit = _write_crack_limit(sheet, face.given)
    sheet.check("cracks", width, limit, label, rules.crack_clause(magnitude(limit)))


def _write_crack_limit(sheet: Sheet, given: Located) -> Value:
    if given["crack_limit_mm"] is not None:
        return given.enter(sheet, "crack_limit_mm", "crack_limit")
    exposure, hidden = given["exposure"], sheet.unlisted().by(given.field("exposure"))
    text = Text("Largest crack width in {it}", "Största sprickbredd i {it}", it=exposure)
    return hidden.tabled("crack_limit", "w_max", widest_crack(exposure), MM, text, ec2("7.3.1"))


def summarise_forces(
    sheet: Sheet, title: Text, strips: Sequence[tuple[Strip, CheckedStrip]]
) -> None:
    rows = [
        [case.label.capitalised(), case.moment, shear]
        for strip, checked in strips
        for case, shear in zip(strip.cases, checked.shears, strict=True)
    ]
    head = [Text("Case", "Lastfall"), Text("Moment", "Moment"), Text("Shear", "Tvärkraft")]
    heading = Text(
        "Summary: section forces in the {what}",
        "Sammanfattning snittkrafter {what}",
        what=title.lowered(),
    )
    sheet.table(heading, head, rows, ends_section=True)
