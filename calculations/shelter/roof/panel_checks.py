"""The checks of a roof on four sides. But for serviceability, they also take arrays of bars."""

from dataclasses import dataclass, replace

from calculations.analysis.forces import Case, Situation
from calculations.analysis.strip_method import WAYS, Effect, PanelStrip, SlabForces, middle_zone
from calculations.concrete.bars import Placed
from calculations.concrete.bending import moment_resistance
from calculations.concrete.layers import Face, Layer
from calculations.concrete.links import ALONG_THE_SPAN, check_legs, check_struts
from calculations.concrete.strip import Service, check_service, check_shear
from calculations.rules.sources import d04, ec2
from calculations.sheet import Sheet, Text, Traced, Value, smallest
from calculations.sheet.units import KN_PER_M, KNM_PER_M, MM2_PER_M
from calculations.shelter.section_rules import ShelterRules
from calculations.shelter.slab import check_ductility

_MARKS = {"bottom_main": "f", "bottom_cross": "f", "top_main": "s", "top_cross": "s"}


@dataclass(slots=True)
class Capacity(Traced):
    """What a layer carries in each situation. Shear is the top bars' alone."""

    placed: Placed
    moments: list[Value]
    shears: list[Value]


@dataclass(slots=True)
class TwoWayRoof(Traced):
    forces: SlabForces
    bottom: Face
    top: Face
    inner: Face | None  # the top, over an inner wall
    service: Service
    suction: Value

    @property
    def span(self) -> Value:
        return self.service.span or 0.0


def write_capacity(
    sheet: Sheet, rules: ShelterRules, face: Face, layer: Layer, placed: Placed
) -> Capacity:
    own, capacity = layer.keys(sheet), Capacity(placed, [], [])
    for strengths in rules.situations:
        name, case = strengths.name, strengths.label
        moment = moment_resistance(placed.area, placed.depth, strengths)
        label = Text("Moment resistance, {case}", "Momentkapacitet, {case}", case=case)
        symbol = f"m_Rd,{_MARKS.get(layer.name, 'i')}"
        capacity.moments.append(
            own.line(f"m_rd_{name}", symbol, moment, KNM_PER_M, label, ec2("6.1"))
        )
    for strengths in () if face.is_inside else rules.situations:
        sheet.say(Text("Shear, {case}:", "Tvärkraft, {case}:", case=strengths.label))
        capacity.shears.append(
            rules.write_shear_resistance(
                own, strengths.name, placed.area, placed.depth, strengths, face.links
            )
        )
    rules.check_reinforcement(sheet, face, layer, placed, is_bent=True)
    if face.links and not face.is_inside:
        check_legs(own, face.links, placed.depth, ALONG_THE_SPAN, ALONG_THE_SPAN)
    return capacity


def check_way(
    sheet: Sheet,
    rules: ShelterRules,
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
        tops = [
            inner if inner and it.wall.is_inner and it.wall.name not in rules.new_members else outer
            for it in strip.ends
        ]
        situations = range(len(strip.effects))
        held.append([_check_strip(sheet, rules, roof, strip, at, span, tops) for at in situations])
    sheet.heading(Text("All panels, {way}", "Alla fält, {way}", way=WAYS[way]))
    in_span = span.moments[Situation.ACCIDENTAL]
    outer_sheet = sheet if way == "short" else sheet.within("long")
    check_ductility(outer_sheet, rules, outer.moments[Situation.ACCIDENTAL], in_span, WAYS[way])
    if inner:
        where = Text("over inner walls", "över innerväggar")
        check_ductility(
            sheet.within("inner"), rules, inner.moments[Situation.ACCIDENTAL], in_span, where
        )
    if roof.suction:
        _check_suction(sheet, rules, roof, way, outer)
    return held


def _check_strip(
    sheet: Sheet,
    rules: ShelterRules,
    roof: TwoWayRoof,
    strip: PanelStrip,
    situation: int,
    span: Capacity,
    tops: list[Capacity],
) -> list[Value]:
    own, effect, source = sheet.under(strip.panel.key), strip.effects[situation], d04("4.4.5")
    name, case = effect.situation.key, effect.situation.label
    sheet.say(case.capitalised().with_ending(":"))
    held = []
    for number, (end, top) in enumerate(zip(strip.ends, tops, strict=True), 1):
        moment = top.moments[situation]
        if end.holds:
            moment = smallest(moment, end.holds[situation])
        label = Text("Support moment, {at}", "Stödmoment, {at}", at=strip.place_of(end))
        key = f"m_{end.wall.name}_{name}"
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
    for place, top in enumerate(tops):
        _check_shear(sheet, rules, roof, strip, effect, held, place, top)
    return held


def _check_shear(
    sheet: Sheet,
    rules: ShelterRules,
    roof: TwoWayRoof,
    strip: PanelStrip,
    effect: Effect,
    held: list[Value],
    end: int,
    top: Capacity,
) -> None:
    place, depth = strip.place_of(strip.ends[end]), top.placed.depth
    strengths = rules.situations[effect.situation]
    name = f"{strip.ends[end].wall.name}_{strengths.name}"
    diagram = strip.shear(effect, held, end, roof.top.thickness)
    label = Text("Shear at d from the wall, {at}", "Tvärkraft d från väggen, {at}", at=place)
    shear = sheet.under(strip.panel.key).line(
        f"v_{name}", "v_Ed", diagram.at(depth), KN_PER_M, label, d04("4.4.6")
    )
    case = Text(
        "{panel}, {at}, {case}",
        "{panel}, {at}, {case}",
        panel=strip.panel.label.lowered(),
        at=place,
        case=strengths.label,
    )
    name = f"{strip.panel.key}_{name}"
    check_shear(
        sheet, rules, Case(name, case, effect.situation), shear, top.shears[effect.situation]
    )
    if links := roof.top.links:
        check_struts(sheet, name, case, diagram.at_face, depth, links.truss(strengths))


def _check_suction(
    sheet: Sheet, rules: ShelterRules, roof: TwoWayRoof, way: str, top: Capacity
) -> None:
    """The top bars take it alone, in the widest panel."""
    forces, source = roof.forces, d04("3.4")
    moment, shear = middle_zone(way, roof.suction, roof.span, forces.widest_ratio)
    case = Text("suction, {way}", "sug, {way}", way=WAYS[way])
    label = Text("Span moment, {case}", "Fältmoment, {case}", case=case)
    moment = sheet.line(f"m_suction_{way}", "m_Ed,s", moment, KNM_PER_M, label, source)
    label = Text("Bending, {case}", "Böjning, {case}", case=case)
    sheet.check(
        f"bending_suction_{way}", moment, top.moments[Situation.ACCIDENTAL], label, ec2("6.1")
    )
    label = Text("Reaction, {case}", "Stödreaktion, {case}", case=case)
    shear = sheet.line(f"v_suction_{way}", "v_Ed,s", shear, KN_PER_M, label, source)
    label, clause = Text("Shear, {case}", "Tvärkraft, {case}", case=case), rules.clause("6:22")
    sheet.check(f"shear_suction_{way}", shear, top.shears[Situation.ACCIDENTAL], label, clause)


def check_roof_service(
    sheet: Sheet, rules: ShelterRules, roof: TwoWayRoof, face: Face, main: Placed
) -> None:
    """Of the widest panel: cracks in the span and over an inner wall, and deflection."""
    own = face.main.keys(sheet)
    sheet.say(Text("Serviceability:", "Bruksgränstillstånd:"))
    if not face.is_inside:
        check_service(own, rules, face, main, replace(roof.service, span=None))
        return
    label = Text(
        "Steel for the whole peacetime moment, with z = 0.9d",
        "Armering för hela momentet av fredslast, med z = 0,9d",
    )
    moment = roof.forces.widest.effects[Situation.PEACETIME].moment
    steel = moment / (0.9 * main.depth * rules.peacetime.f_yd)
    steel = own.line("as_peacetime", "A_s,req", steel, MM2_PER_M, label, ec2("7.4.2"))
    check_service(own, rules, face, main, roof.service, steel)
