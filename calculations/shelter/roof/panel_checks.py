"""The checks of a roof on four sides. But for serviceability, they also take arrays of bars."""

from dataclasses import dataclass

from calculations.concrete.bars import Placed
from calculations.concrete.bending import moment_resistance
from calculations.concrete.links import ALONG_THE_SPAN, check_legs, check_struts
from calculations.concrete.serviceability import check_deflection
from calculations.rules.sources import d04, ec2
from calculations.sheet import Quantity, Sheet, Text, Traced, Value, smallest
from calculations.sheet.units import KN_PER_M, KNM_PER_M, MM2_PER_M
from calculations.shelter.conditions import Conditions
from calculations.shelter.layers import Face, Layer, check_amount, check_tension_steel
from calculations.shelter.materials import ACCIDENTAL
from calculations.shelter.roof import edges as panels
from calculations.shelter.roof.edges import WAYS, End, PanelStrip, RoofForces, place_of
from calculations.shelter.shear import shear_clause, shear_resistance
from calculations.shelter.slab import check_ductility
from calculations.shelter.strip import Service, check_cracks

_MARKS = {"bottom_main": "f", "bottom_cross": "f", "top_main": "s", "top_cross": "s"}


@dataclass(slots=True)
class Capacity(Traced):
    """What a layer carries in each situation. Shear is the top bars' alone."""

    placed: Placed
    moments: list[Value]
    shears: list[Value]


@dataclass(slots=True)
class TwoWayRoof(Traced):
    forces: RoofForces
    bottom: Face
    top: Face
    inner: Face | None  # the top, over an inner wall
    service: Service


def write_capacity(
    sheet: Sheet, c: Conditions, face: Face, layer: Layer, placed: Placed
) -> Capacity:
    own, capacity = layer.keys(sheet), Capacity(placed, [], [])
    for strengths in c.materials.situations:
        name, case = strengths.name, strengths.label
        moment = moment_resistance(placed.area, placed.depth, strengths)
        label = Text("Moment resistance, {case}", "Momentkapacitet, {case}", case=case)
        symbol = f"m_Rd,{_MARKS.get(layer.name, 'i')}"
        capacity.moments.append(
            own.line(f"m_rd_{name}", symbol, moment, KNM_PER_M, label, ec2("6.1"))
        )
    for strengths in () if face.is_inside else c.materials.situations:
        sheet.say(Text("Shear, {case}:", "Tvärkraft, {case}:", case=strengths.label))
        capacity.shears.append(
            shear_resistance(
                own, c.edition, strengths.name, placed.area, placed.depth, strengths, face.links
            )
        )
    check_amount(sheet, c, face, layer, placed)
    check_tension_steel(own, c, face, layer.label, placed)
    if face.links and not face.is_inside:
        check_legs(own, face.links, placed.depth, ALONG_THE_SPAN, ALONG_THE_SPAN)
    return capacity


def check_way(
    sheet: Sheet,
    c: Conditions,
    roof: TwoWayRoof,
    strips: list[PanelStrip],
    span: Capacity,
    outer: Capacity,
    inner: Capacity | None = None,
) -> list[list[list[Value]]]:
    """All panels in one direction, with the bars of the span and those over the walls.

    Gives the support moments that were counted, by strip, situation and end.
    """
    way, held = strips[0].way, []
    for strip in strips:
        sheet.heading(strip.label)
        tops = [inner if inner and end.support.is_inner else outer for end in strip.ends]
        situations = range(len(strip.effects))
        held.append([_check_strip(sheet, c, roof, strip, at, span, tops) for at in situations])
    sheet.heading(Text("All panels, {way}", "Alla fält, {way}", way=WAYS[way]))
    in_span = span.moments[ACCIDENTAL]
    outer_sheet = sheet if way == "short" else sheet.within("long")
    check_ductility(outer_sheet, c, outer.moments[ACCIDENTAL], in_span, WAYS[way])
    if inner:
        where = Text("over inner walls", "över innerväggar")
        check_ductility(sheet.within("inner"), c, inner.moments[ACCIDENTAL], in_span, where)
    if c.roof.suction:
        _check_suction(sheet, c, roof.forces, way, outer)
    return held


def _check_strip(
    sheet: Sheet,
    c: Conditions,
    roof: TwoWayRoof,
    strip: PanelStrip,
    situation: int,
    span: Capacity,
    tops: list[Capacity],
) -> list[Value]:
    own, effect, source = sheet.under(strip.panel.key), strip.effects[situation], d04("4.4.5")
    name, case = effect.strengths.name, effect.strengths.label
    sheet.say(case.capitalised().with_ending(":"))
    held = []
    for number, (end, top) in enumerate(zip(strip.ends, tops, strict=True), 1):
        moment = top.moments[situation]
        if end.holds:
            moment = smallest(moment, end.holds[situation])
        label = Text("Support moment, {at}", "Stödmoment, {at}", at=place_of(strip, end))
        key = f"m_{end.support.side}_{name}"
        held.append(own.line(key, f"m_s{number}", moment, KNM_PER_M, label, source))
    carried = span.moments[situation] + ((held[0] + held[1]) / 2 if held[1:] else held[0])
    label = Text("Span and supports together", "Fält och stöd tillsammans")
    carried = own.line(f"m_rd_{strip.way}_{name}", "m_Rd", carried, KNM_PER_M, label, source)
    label = Text(
        "Bending, {at}, {case}", "Böjning, {at}, {case}", at=strip.label.lowered(), case=case
    )
    sheet.check(
        f"bending_{strip.panel.key}_{strip.way}_{name}", effect.moment, carried, label, source
    )
    for index, (end, top) in enumerate(zip(strip.ends, tops, strict=True)):
        reaction = effect.reaction + strip.shift(held, index)
        _check_shear(sheet, c, roof, strip, situation, end, top, reaction)
    return held


def _check_shear(
    sheet: Sheet,
    c: Conditions,
    roof: TwoWayRoof,
    strip: PanelStrip,
    situation: int,
    end: End,
    top: Capacity,
    reaction: Value,
) -> None:
    effect, place, depth = strip.effects[situation], place_of(strip, end), top.placed.depth
    strengths, half = effect.strengths, end.support.thickness / 2
    name = f"{end.support.side}_{strengths.name}"
    reach = half + depth
    if strip.span < 2 * half + 2 * c.box.roof:  # the section may lie past the middle
        reach = smallest(reach, strip.span / 2)
    label = Text("Shear at d from the wall, {at}", "Tvärkraft d från väggen, {at}", at=place)
    shear = _size_of(reaction - effect.load * reach)
    shear = sheet.under(strip.panel.key).line(
        f"v_{name}", "v_Ed", shear, KN_PER_M, label, d04("4.4.6")
    )
    case = Text(
        "{panel}, {at}, {case}",
        "{panel}, {at}, {case}",
        panel=strip.panel.label.lowered(),
        at=place,
        case=strengths.label,
    )
    name = f"{strip.panel.key}_{name}"
    label = Text("Shear, {case}", "Tvärkraft, {case}", case=case)
    sheet.check(
        f"shear_{name}", shear, top.shears[situation], label, shear_clause(c.edition, strengths)
    )
    if links := roof.top.links:
        at_face = _size_of(reaction - effect.load * half)
        check_struts(sheet, name, case, at_face, depth, links.truss(strengths))


def _size_of(shear: Value) -> Value:
    """Beside a much wider panel the shift can turn the shear round."""
    if isinstance(shear, Quantity):
        return shear if shear >= 0 else abs(shear)
    return abs(shear)


def _check_suction(
    sheet: Sheet, c: Conditions, forces: RoofForces, way: str, top: Capacity
) -> None:
    """The top bars take it alone, in the widest panel."""
    load, span, source = c.roof.suction, c.box.span, d04("3.4")
    if way == "short":
        moment = panels.short_moment(load, span, forces.widest_ratio)
        shear = panels.short_reaction(load, span, forces.widest_ratio)
    else:
        moment, shear = panels.long_moment(load, span), panels.long_reaction(load, span)
    case = Text("suction, {way}", "sug, {way}", way=WAYS[way])
    label = Text("Span moment, {case}", "Fältmoment, {case}", case=case)
    moment = sheet.line(f"m_suction_{way}", "m_Ed,s", moment, KNM_PER_M, label, source)
    label = Text("Bending, {case}", "Böjning, {case}", case=case)
    sheet.check(f"bending_suction_{way}", moment, top.moments[ACCIDENTAL], label, ec2("6.1"))
    label = Text("Reaction, {case}", "Stödreaktion, {case}", case=case)
    shear = sheet.line(f"v_suction_{way}", "v_Ed,s", shear, KN_PER_M, label, source)
    label, clause = Text("Shear, {case}", "Tvärkraft, {case}", case=case), c.edition.clause("6:22")
    sheet.check(f"shear_suction_{way}", shear, top.shears[ACCIDENTAL], label, clause)


def check_service(sheet: Sheet, c: Conditions, roof: TwoWayRoof, face: Face, main: Placed) -> None:
    """Of the widest panel: cracks in the span and over an inner wall, and deflection."""
    own = face.main.keys(sheet)
    sheet.say(Text("Serviceability:", "Bruksgränstillstånd:"))
    if face.is_inside:
        effect = roof.forces.widest.effects[0]
        label = Text(
            "Steel for the whole peacetime moment, with z = 0.9d",
            "Armering för hela momentet av fredslast, med z = 0,9d",
        )
        steel = effect.moment / (0.9 * main.depth * effect.strengths.f_yd)
        steel = own.line("as_peacetime", "A_s,req", steel, MM2_PER_M, label, ec2("7.4.2"))
        check_deflection(own, c.box.span, main, steel, c.materials.properties.f_ck)
    check_cracks(own, c, face, main, roof.service)
