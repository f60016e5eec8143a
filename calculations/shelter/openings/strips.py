"""The strips beside an opening, which take the bars that it cuts off (D07-103)."""

from dataclasses import dataclass, replace

from calculations.concrete.bars import Placed
from calculations.concrete.groups import Count, Group, check_room, choose_group, place_group
from calculations.concrete.strip import Service, check_service
from calculations.concrete.wall import check_without_links
from calculations.rules import editions
from calculations.rules.sources import d07, ec2
from calculations.sheet import (
    Sheet,
    Text,
    Traced,
    Value,
    ceil,
    largest,
    refusal,
    untraced,
)
from calculations.sheet.units import KN, MM, MM2, MM2_PER_M, ONE
from calculations.shelter.detailing.checks import check_face_cover
from calculations.shelter.openings.placement import Hole
from calculations.shelter.section_rules import ShelterRules
from calculations.shelter.walls.member import WallDesign


@dataclass(slots=True)
class SideStrip(Traced):
    hole: Hole
    wall: WallDesign
    width: Value
    loaded: Value  # the width of wall that it stands in for
    required: Value


def design_strips(
    sheet: Sheet, rules: ShelterRules, hole: Hole, wall: WallDesign, width: Value
) -> tuple[Group, Group | None]:
    """The bars in each face of each strip, and all those through a joint where that takes more."""
    strip = _write_strip(sheet, rules, hole, wall, width)
    plain = untraced(strip)
    count = choose_group(
        sheet,
        rules,
        hole.given.strip,
        strip.width,
        strip.required,
        lambda trial, count: _check_strip(trial, rules.plain, plain, count),
    )
    bars, joint = _check_strip(sheet, rules, strip, count)
    if wall.bars.face.cover_mm:
        label = Text("Cover in a strip", "Täckskikt i en strimla")
        own = sheet.within("strip")
        check_face_cover(own, wall.bars.face, wall.bars.main.cover, bars.diameter, label)
    _check_crushing(sheet, rules, strip)
    return bars, joint


def _write_strip(
    sheet: Sheet, rules: ShelterRules, hole: Hole, wall: WallDesign, width: Value
) -> SideStrip:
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
    sheet.say(text.with_ending(where), rules.clause("6:24"))
    label = Text("Width of wall that a strip stands for", "Väggbredd som en strimla ersätter")
    loaded = sheet.line("loaded_width", "b_l", (2 * width + hole.width) / 2, MM, label, source)
    label = Text("Steel required in a strip", "Erforderlig armering i en strimla")
    required = sheet.line("as_strip", "A_s,f", wall.cut_off * loaded, MM2, label, source)
    return SideStrip(hole, wall, width, loaded, required)


def _check_strip(
    sheet: Sheet, rules: ShelterRules, strip: SideStrip, count: Count
) -> tuple[Group, Group | None]:
    source, face, own = d07("2.4"), strip.wall.bars.face, sheet.within("strip")
    bars = place_group(sheet, rules, strip.hole.given, "strip", count)
    label = Text("Steel in a strip", "Armering i en strimla")
    own.at_least("steel", bars.area, strip.required, label, source)
    label = Text("Spacing in a strip", "Centrumavstånd i en strimla")
    spacing = own.line("spacing", "s", strip.width / bars.count, MM, label, source)
    widest = sheet.constant(editions.WIDEST_SPACING, MM)
    own.at_most("widest_spacing", spacing, widest, label, rules.clause("6:25"))
    depth, cover = face.thickness, face.minimum_cover(sheet, bars.diameter)
    if not face.is_central:
        cover = strip.wall.bars.main.cover if face.cover_mm else cover
        label = Text("Effective depth", "Effektiv höjd")
        depth = own.line("d", "d", depth - cover - bars.diameter / 2, MM, label, ec2("6.1"))
        if depth <= 0:
            raise refusal(
                face.field_that_takes_room,
                Text(
                    "The cover leaves no room for the bars beside opening {n}.",
                    "Täckskiktet lämnar ingen plats för armeringen vid öppning {n}.",
                    n=strip.hole.place.number,
                ),
            )
    joint = _write_joint(sheet, rules, strip, bars)
    label = Text(
        "Width inside the cover at the opening", "Bredd innanför täckskiktet vid öppningen"
    )
    inside = own.line("inside", "b_i", strip.width - cover, MM, label, ec2("8.2"))
    check_room(sheet, "strip", joint or bars, inside, Text("Room in a strip", "Plats i en strimla"))
    clause, label = (
        rules.clause("6:25"),
        Text("Maximum reinforcement in a strip", "Maximiarmering i en strimla"),
    )
    most = own.line(
        "as_max", "A_s,max", rules.maximum_ratio * strip.width * depth, MM2, label, clause
    )
    own.at_most("most_steel", joint.area if joint else bars.area, most, label, clause)
    label = Text("The strip's steel per metre", "Strimlans armering per meter")
    area = own.line("as_per_metre", "a_s,f", bars.area / strip.width, MM2_PER_M, label, source)
    check_without_links(own, face, area)
    _check_strip_shear(sheet, rules, strip, area, depth)
    if lasting := strip.wall.forces.long_term_moment:
        sheet.say(Text("Cracks:", "Sprickor:"))
        service = Service(lasting * strip.loaded / strip.width, strip.wall.creep)
        placed = Placed(bars.diameter, spacing, cover, depth, area)
        check_service(own, rules, replace(face, label=Text("strip", "strimla")), placed, service)
    return bars, joint


def _write_joint(sheet: Sheet, rules: ShelterRules, strip: SideStrip, bars: Group) -> Group | None:
    """All the bars through a joint, or None where the strip's own are enough."""
    share, clause = rules.joint_share, rules.clause("6:43")
    if not share or rules.is_existing:
        return None
    label = Text("Steel required through a joint", "Erforderlig armering genom gjutfog")
    required = (1 + sheet.by("joints").constant(share, ONE)) * strip.required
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
    sheet: Sheet, rules: ShelterRules, strip: SideStrip, area: Value, depth: Value
) -> None:
    forces, own, source = strip.wall.forces, sheet.within("strip"), d07("2.4.4")
    resistances: dict[str, Value] = {}
    for case in forces.shears:
        name, strengths = case.name, rules.situations[case.situation]
        sheet.say(Text("Shear, {case}:", "Tvärkraft, {case}:", case=case.label))
        if strengths.name not in resistances:
            per_metre = rules.write_shear_resistance(own, strengths.name, area, depth, strengths)
            label = Text("Shear resistance of a strip", "En strimlas tvärkraftskapacitet")
            resistances[strengths.name] = own.line(
                f"resistance_{strengths.name}", "V_Rd,f", per_metre * strip.width, KN, label, source
            )
        label = Text("Shear at d from the support", "Tvärkraft d från upplaget")
        shear = strip.loaded * case.shear_at(depth)
        shear = own.line(f"v_{name}", "V_Ed,f", shear, KN, label, source)
        label = Text("Shear in a strip, {case}", "Tvärkraft i en strimla, {case}", case=case.label)
        clause = rules.shear_clause(strengths)
        sheet.check(f"shear_strip_{name}", shear, resistances[strengths.name], label, clause)


def _check_crushing(sheet: Sheet, rules: ShelterRules, strip: SideStrip) -> None:
    """The beam above rests on the strips. Their bars are left out."""
    own, loads, clause = sheet.within("strip"), strip.wall.loads, ec2("6.1")
    forces = (loads.peacetime, largest(loads.weapon, loads.collapse))
    for strengths, per_metre in zip(rules.situations, forces, strict=True):
        name, case = strengths.name, strengths.label
        label = Text(
            "Axial force in a strip, {case}", "Normalkraft i en strimla, {case}", case=case
        )
        force = own.line(f"n_{name}", "N_Ed,f", per_metre * strip.loaded, KN, label, clause)
        text = Text("What its concrete carries", "Vad strimlans betong bär")
        most = strengths.f_cd * strip.width * strip.wall.bars.face.thickness
        most = own.line(f"n_rd_{name}", "N_Rd,f", most, KN, text, clause)
        sheet.check(f"axial_strip_{name}", force, most, label, clause)
