"""An opening in a wall, with a strip on each side and extra bars above (D07-103)."""

from dataclasses import dataclass

from calculations.inputs.fields import enter
from calculations.rules import editions as rules
from calculations.rules.sources import d07, ec2
from calculations.sheet import (
    Sheet,
    Text,
    Traced,
    Value,
    ceil,
    largest,
    magnitude,
    smallest,
    untraced,
)
from calculations.sheet.units import KN, MM, MM2, MM2_PER_M, ONE
from calculations.shelter.conditions import Conditions
from calculations.shelter.groups import (
    Count,
    Group,
    check_cover,
    check_room,
    choose_group,
    place_group,
)
from calculations.shelter.lintel import Lintel, design_lintel
from calculations.shelter.opening_place import Hole, check_place, in_the_same_wall, write_hole
from calculations.shelter.shear import shear_clause, shear_resistance
from calculations.shelter.wall import WallDesign

USUAL_STRIP, WIDEST_STRIP = 500, 1.5  # in mm, and in thicknesses


@dataclass(slots=True)
class SideStrip(Traced):
    hole: Hole
    wall: WallDesign
    width: Value
    loaded: Value  # the width of wall that it stands in for
    required: Value


@dataclass(slots=True)
class OpeningDesign(Traced):
    hole: Hole
    strip_width: Value
    strip: Group  # in each face of each strip
    joint: Group | None  # all its bars through a joint, where that takes more
    above: Group  # in each face
    lintel: Lintel


def design_opening(sheet: Sheet, c: Conditions, number: int, wall: WallDesign) -> OpeningDesign:
    given = c.shelter.openings[number - 1]
    hole = write_hole(sheet, given, number)
    check_place(sheet, c, hole)
    strip = _write_strip(sheet, c, hole, wall)
    plain = untraced(strip)
    count = choose_group(
        sheet,
        given.strip,
        strip.width,
        strip.required,
        lambda trial, count: _check_strip(trial, c.plain, plain, count),
    )
    bars, joint = _check_strip(sheet, c, strip, count)
    if wall.bars.face.cover_mm:
        label = Text("Cover in a strip", "Täckskikt i en strimla")
        own = sheet.within("strip")
        check_cover(own, wall.bars.face, wall.bars.main.cover, bars.diameter, label)
    _check_crushing(sheet, c, strip)

    required = wall.cut_off * hole.width / 4
    count = choose_group(
        sheet,
        given.above,
        strip.width,
        required,
        lambda trial, count: _check_above(trial, c.plain, plain.hole, magnitude(required), count),
    )
    above = _check_above(sheet, c, hole, required, count)
    lintel = design_lintel(sheet, c, hole, wall)
    sheet.summary(opening_label(number).lowered())
    return OpeningDesign(hole, strip.width, bars, joint, above, lintel)


def opening_label(number: int) -> Text:
    return Text("Opening {n}", "Öppning {n}", n=number)


def _write_strip(sheet: Sheet, c: Conditions, hole: Hole, wall: WallDesign) -> SideStrip:
    source, face = d07("2.4"), wall.bars.face
    sheet.heading(Text("Side strips", "Förstärkta strimlor"))
    text = Text(
        "The bars that the opening cuts off go into a strip on each side. A strip's bars take the "
        "place of the wall's vertical bars there, and continue into the floor and the roof. ",
        "Armeringen som öppningen kapar läggs i en strimla på varje sida. Strimlans stänger "
        "ersätter där väggens vertikala, och fortsätter in i golv och tak. ",
    )
    where = (
        Text("They lie in one central layer.", "De ligger i ett centriskt lager.")
        if face.is_central
        else Text("All amounts are for each face.", "Alla mängder gäller varje sida.")
    )
    sheet.say(text.with_ending(where), c.edition.clause("6:24"))
    widest, label = WIDEST_STRIP * face.thickness, Text("Width of a strip", "Strimlans bredd")
    if hole.given.strip_mm is None:
        usual = smallest(sheet.constant(USUAL_STRIP, MM), widest)
        width = sheet.line("strip_width", "b_f", usual, MM, label, source)
    else:
        width = enter(sheet, hole.given, "strip_mm", hole.path, "strip_width")
        text = Text("Widest strip", "Största strimlebredd")
        widest = sheet.line("strip_width_max", "b_f,max", widest, MM, text, source)
        advice = Text(
            "A strip may be {b} mm wide.", "En strimla får vara {b} mm bred.", b=magnitude(widest)
        )
        sheet.at_most("strip_width", width, widest, label, source, advice)
    _warn_if_crowded(sheet, c, hole, magnitude(width), magnitude(face.thickness))
    label = Text("Width of wall that a strip stands for", "Väggbredd som en strimla ersätter")
    loaded = sheet.line("loaded_width", "b_l", (2 * width + hole.width) / 2, MM, label, source)
    label = Text("Steel required in a strip", "Erforderlig armering i en strimla")
    required = sheet.line("as_strip", "A_s,f", wall.cut_off * loaded, MM2, label, source)
    return SideStrip(hole, wall, width, loaded, required)


def _warn_if_crowded(sheet: Sheet, c: Conditions, hole: Hole, width: float, wall: float) -> None:
    for number, other in in_the_same_wall(c, hole):
        sideways = hole.given.gaps_to(other)[0]
        its_width = other.strip_mm or min(USUAL_STRIP, WIDEST_STRIP * wall)
        if number < hole.number and 0 <= sideways < width + its_width:
            sheet.warn(
                Text(
                    "The strips of openings {a} and {b} overlap, and each counts the same "
                    "concrete. Give strips that together are at most {x} mm wide.",
                    "Strimlorna vid öppning {a} och {b} överlappar, och båda räknar med samma "
                    "betong. Ange strimlor som tillsammans är högst {x} mm breda.",
                    a=number,
                    b=hole.number,
                    x=sideways,
                )
            )


def _check_strip(
    sheet: Sheet, c: Conditions, strip: SideStrip, count: Count
) -> tuple[Group, Group | None]:
    source, face, own = d07("2.4"), strip.wall.bars.face, sheet.within("strip")
    bars = place_group(sheet, c, strip.hole.given, "strip", count)
    label = Text("Steel in a strip", "Armering i en strimla")
    own.at_least("steel", bars.area, strip.required, label, source)
    check_room(sheet, "strip", bars, strip.width, Text("Room in a strip", "Plats i en strimla"))
    label = Text("Spacing in a strip", "Centrumavstånd i en strimla")
    spacing = own.line("spacing", "s", strip.width / bars.count, MM, label, source)
    widest = sheet.constant(rules.WIDEST_SPACING, MM)
    own.at_most("widest_spacing", spacing, widest, label, c.edition.clause("6:25"))
    depth = face.thickness
    if not face.is_central:
        cover = (
            strip.wall.bars.main.cover if face.cover_mm else face.least_cover(sheet, bars.diameter)
        )
        label = Text("Effective depth", "Effektiv höjd")
        depth = own.line("d", "d", depth - cover - bars.diameter / 2, MM, label, ec2("6.1"))
    joint = _write_joint(sheet, c, strip, bars)
    clause, label = (
        c.edition.clause("6:25"),
        Text("Most steel in a strip", "Maximiarmering i en strimla"),
    )
    most = own.line(
        "as_max", "A_s,max", c.materials.most_steel * strip.width * depth, MM2, label, clause
    )
    own.at_most("most_steel", joint.area if joint else bars.area, most, label, clause)
    _check_strip_shear(sheet, c, strip, bars, depth)
    return bars, joint


def _write_joint(sheet: Sheet, c: Conditions, strip: SideStrip, bars: Group) -> Group | None:
    """All the bars through a joint, or None where the strip's own are enough."""
    share, clause = c.edition.joint_steel[c.shelter.joints], c.edition.clause("6:43")
    if not share:
        return None
    label = Text("Steel required through a joint", "Erforderlig armering genom gjutfog")
    required = (1 + sheet.constant(share, ONE)) * strip.required
    required = sheet.line("as_strip_joint", "A_s,fj", required, MM2, label, clause)
    if required <= bars.area:
        return None
    label = Text(
        "Bars through a joint; the extra ones run a lap length each way",
        "Stänger genom gjutfog; de extra går en skarvlängd åt varje håll",
    )
    count = sheet.factor(
        "strip_joint_count", "n_j", ceil(bars.count * required / bars.area), label, clause
    )
    label = Text("Steel provided through a joint", "Inlagd armering genom gjutfog")
    area = sheet.line(
        "strip_joint_as_provided", "A_s,j", count * bars.area / bars.count, MM2, label, clause
    )
    return Group(bars.diameter, count, area)


def _check_strip_shear(
    sheet: Sheet, c: Conditions, strip: SideStrip, bars: Group, depth: Value
) -> None:
    forces, own, source = strip.wall.forces, sheet.within("strip"), d07("2.4.4")
    cases = forces.shear_cases(c.materials)
    if not cases:
        return
    label = Text("The strip's steel per metre", "Strimlans armering per meter")
    area = own.line("as_per_metre", "a_s,f", bars.area / strip.width, MM2_PER_M, label, source)
    resistances: dict[str, Value] = {}
    for name, case, pressure, strengths in cases:
        sheet.say(Text("Shear, {case}:", "Tvärkraft, {case}:", case=case))
        if strengths.name not in resistances:
            per_metre = shear_resistance(own, c.edition, strengths.name, area, depth, strengths)
            label = Text("Shear resistance of a strip", "En strimlas tvärkraftskapacitet")
            resistances[strengths.name] = own.line(
                f"resistance_{strengths.name}", "V_Rd,f", per_metre * strip.width, KN, label, source
            )
        label = Text("Shear at d from the support", "Tvärkraft d från upplaget")
        shear = strip.loaded * pressure.shear(forces.length, depth)
        shear = own.line(f"v_{name}", "V_Ed,f", shear, KN, label, source)
        label = Text("Shear in a strip, {case}", "Tvärkraft i en strimla, {case}", case=case)
        clause = shear_clause(c.edition, strengths)
        sheet.check(f"shear_strip_{name}", shear, resistances[strengths.name], label, clause)


def _check_crushing(sheet: Sheet, c: Conditions, strip: SideStrip) -> None:
    """The beam above rests on the strips. Their bars are left out."""
    own, loads, clause = sheet.within("strip"), strip.wall.loads, ec2("6.1")
    forces = (loads.peacetime, largest(loads.weapon, loads.collapse))
    for strengths, per_metre in zip(c.materials.situations, forces, strict=True):
        name, case = strengths.name, strengths.label
        label = Text(
            "Axial force in a strip, {case}", "Normalkraft i en strimla, {case}", case=case
        )
        force = own.line(f"n_{name}", "N_Ed,f", per_metre * strip.loaded, KN, label, clause)
        text = Text("What its concrete carries", "Vad strimlans betong bär")
        most = strengths.f_cd * strip.width * strip.wall.bars.face.thickness
        most = own.line(f"n_rd_{name}", "N_Rd,f", most, KN, text, clause)
        sheet.check(f"axial_strip_{name}", force, most, label, clause)


def _check_above(sheet: Sheet, c: Conditions, hole: Hole, required: Value, count: Count) -> Group:
    source = d07("2.5")
    bars = place_group(sheet, c, hole.given, "above", count)
    label = Text(
        "Steel required above, on top of the ordinary bars",
        "Erforderlig armering ovanför, utöver den vanliga",
    )
    required = sheet.line("as_above", "A_s,o", required, MM2, label, source)
    label = Text("Extra steel above", "Extra armering ovanför")
    sheet.at_least("above_steel", bars.area, required, label, source)
    return bars
