"""The forces in a shaft's walls: the weapon load on one side at a time (6:16), and the earth."""

from dataclasses import dataclass

from calculations.analysis.combinations import class_factor, combine, ultimate
from calculations.analysis.forces import Case, EvenShear, Situation
from calculations.analysis.loads import Loads
from calculations.analysis.one_way import write_long_term_moment
from calculations.analysis.statics import span_moment
from calculations.inputs.fields import enter_inline
from calculations.inputs.located import Located
from calculations.rules import editions
from calculations.rules.codes import QUASI_PERMANENT, Code
from calculations.rules.editions import Edition
from calculations.rules.materials import WATER_WEIGHT_KN_M3
from calculations.sheet import Sheet, Text, Traced, Value, magnitude, smallest
from calculations.sheet.units import KN, KN_PER_M2, KN_PER_M3, KNM_PER_M, M
from calculations.shelter.inputs import Ground
from calculations.shelter.loads.site import AT_REST, write_soil

_MODEL = Text(
    "The weapon load acts inwards on one side at a time, whatever the zone. The front wall spans "
    "between the side walls' centres, and a side wall is a cantilever from the shelter's wall.",
    "Vapenlasten verkar inåt mot en sida i taget, oavsett zongräns. Frontväggen spänner mellan "
    "sidoväggarnas mittlinjer, och en sidovägg är en konsol från skyddsrummets vägg.",
)
_EARTH = Text(
    "In peacetime the earth presses on all three walls at once, so the front wall props the side "
    "walls. The pressure at the shaft's bottom is taken over its whole height.",
    "I fred trycker jorden mot alla tre väggarna samtidigt, så frontväggen stöttar sidoväggarna. "
    "Trycket vid schaktets botten räknas över hela höjden.",
)
_SIDE, _FRONT = Text("side wall", "sidovägg"), Text("front wall", "frontvägg")


@dataclass(slots=True)
class Sizes(Traced):
    width: Value
    depth: Value
    height: Value
    thickness: Value
    joint: Value  # the height over which it meets the shelter
    bottom: Value


@dataclass(slots=True)
class ShaftForces(Traced):
    cases: tuple[Case, ...]
    force: Value  # into the shelter's wall
    span: Value  # the longest of its walls


def write_weapon_forces(sheet: Sheet, edition: Edition, sizes: Sizes) -> ShaftForces:
    clause, t, accidental = edition.clause("6:16"), sizes.thickness, Situation.ACCIDENTAL
    sheet.say(_MODEL, clause)
    label = Text("Weapon load on a shaft", "Vapenlast mot stigschakt")
    q = sheet.tabled("q", "q_v", editions.SHAFT_LOAD_KPA, KN_PER_M2, label, edition.clause("6:12"))
    label = Text("Span of the front wall", "Frontväggens spännvidd")
    span = sheet.line("span", "l_f", sizes.width + t, M, label, clause)
    label = Text("Length of a side wall", "Sidoväggens längd")
    length = sheet.line("length", "L", sizes.depth + t, M, label, clause)
    label = Text("Span moment in the front wall", "Fältmoment i frontväggen")
    front = sheet.line("m_front", "M_Ed,f", span_moment(q, span), KNM_PER_M, label, clause)
    label = Text("Moment in a side wall, at the shelter", "Moment i sidovägg, vid skyddsrummet")
    side = sheet.line("m_side", "M_Ed,s", q * length**2 / 2, KNM_PER_M, label, clause)
    label = Text("Force into the shelter's wall", "Kraft in i skyddsrummets vägg")
    force = sheet.line("force", "F", q * length * sizes.height, KN, label, clause)
    cases = [
        Case("side", _SIDE, accidental, side, EvenShear(q, length)),
        Case("front", _FRONT, accidental, front, EvenShear(q, sizes.width / 2)),
    ]
    if magnitude(sizes.height) > 2 * magnitude(sizes.joint):
        label = Text(
            "Both side walls carry the whole height's moment through the joint",
            "Båda sidoväggarna för hela höjdens moment genom fogen",
        )
        share = sizes.height / (2 * sizes.joint)
        root = sheet.line("m_root", "M_Ed,r", side * share, KNM_PER_M, label, clause)
        label = Text("at the joint", "vid fogen")
        cases.append(Case("root", label, accidental, root, EvenShear(q * share, length)))
    return ShaftForces(tuple(cases), force, max(span, length))


def write_fill(
    sheet: Sheet, code: Code, soil: Ground, outside: Located | None, sizes: Sizes
) -> Loads | None:
    """At its bottom, if that is below the ground. With no level given, it is buried to its top."""
    depth = sizes.height
    if outside:
        if outside["ground_level_mm"] <= magnitude(sizes.bottom):
            return None
        depth = enter_inline(sheet, outside.group, "ground_level_mm", outside.path, "z_g")
        depth = depth - sizes.bottom
    label = Text("Depth of its bottom below the ground", "Bottnens djup under markytan")
    depth = sheet.line("earth_depth", "h_e", depth, M, label, AT_REST)
    fill = write_soil((sheet.unlisted() if outside else sheet).within("soil"), soil)
    pressure = fill.at_rest * fill.weight * depth
    if (getattr(soil, soil.water_field) or 0) > magnitude(sizes.bottom):
        water = enter_inline(sheet, soil, soil.water_field, "ground", "z_w")
        weight = sheet.constant(WATER_WEIGHT_KN_M3, KN_PER_M3, "gamma_w")
        pressure = pressure + (1 - fill.at_rest) * weight * smallest(water - sizes.bottom, depth)
    label = Text("Earth at rest, with any water", "Vilojordtryck, med eventuellt vatten")
    pressure = sheet.line("p_earth", "p_k", pressure, KN_PER_M2, label, AT_REST)
    if not fill.surcharge:
        return Loads(pressure)
    return Loads(pressure, (fill.surcharge_pressure(code),))


def write_earth_case(
    sheet: Sheet, code: Code, wall: Located, pressure: Loads, span: Value
) -> tuple[Case, Value]:
    """Also gives the quasi-permanent moment. The safety class is that of the shelter's `wall`."""
    sheet.say(_EARTH)
    factor = class_factor(sheet, code, wall["safety_class"], wall.field("safety_class"))
    load = ultimate(sheet, "p_peacetime", "p_d", KN_PER_M2, code, factor, pressure)
    label = Text("Moment in the longest wall, propped", "Moment i den längsta väggen, stöttad")
    moment = sheet.line("m_earth", "M_Ed,e", span_moment(load, span), KNM_PER_M, label, code.name)
    lasting = combine(sheet, QUASI_PERMANENT, pressure)
    label, shear = Text("earth in peacetime", "jordtryck i fred"), EvenShear(load, 5 * span / 8)
    case = Case("earth", label, Situation.PEACETIME, moment, shear)
    return case, write_long_term_moment(sheet, "m_quasi_permanent", lasting, span)
