"""A beam's bars and links: their choice, and the checks of its section."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

from calculations.analysis.forces import Case, Situation
from calculations.concrete.bars import Bars, Placed
from calculations.concrete.beam import (
    BeamSection,
    check_beam_bending,
    check_beam_shear,
    write_inner_links,
)
from calculations.concrete.groups import Count, Group, check_room, choose_group, place_group
from calculations.concrete.layers import Face, layer_of, record
from calculations.concrete.link_choice import choose_links
from calculations.concrete.links import CLAUSE, PlacedLinks, place_links
from calculations.concrete.strip import Service, check_service
from calculations.eurocode.detailing import closest_spacing, minimum_skin_reinforcement
from calculations.inputs.located import Located
from calculations.rules import editions
from calculations.rules.sources import ec2
from calculations.sheet import Sheet, Text, Traced, Value, largest, magnitude, pi_times, untraced
from calculations.sheet.numbers import whole_if_near
from calculations.sheet.units import MM, MM2, MM2_PER_M, ONE
from calculations.shelter.detailing.beams import check_beam_steel, check_link_spacing
from calculations.shelter.detailing.bends import check_links
from calculations.shelter.frame.beam import SIDES, BeamBars, BeamDesign
from calculations.shelter.section_rules import ShelterRules
from calculations.shelter.slab import check_ductility

LAYERS = 2  # at most, in a face
_NEEDS_SKIN = 1000  # mm of height: 7.3.3(3)


@dataclass(slots=True)
class BeamFace(Traced):
    name: str  # the field that gives its bars
    where: Text
    cover: Value
    cases: list[Case]  # in bending, by situation
    lasting: Value  # the quasi-permanent moment


@dataclass(slots=True)
class LoadedBeam(Traced):
    label: Text
    given: Located
    width: Value
    height: Value
    face: Face  # for its exposure and its crack limit
    creep: Value
    bottom: BeamFace
    top: BeamFace
    shears: list[Case]


@dataclass(slots=True)
class _Checked(Traced):
    bars: BeamBars
    resistance: Value  # under weapon and collapse load


def design_section(sheet: Sheet, rules: ShelterRules, beam: LoadedBeam) -> BeamDesign:
    plain = untraced(beam)
    choice = choose_links(
        sheet, rules, beam.given["links"], lambda it, bars: _design(it, rules.plain, plain, bars)
    )
    record(sheet, layer_of(beam.given, "links"), choice, beam.label)
    return _design(sheet, rules, beam, choice.bars)


def _design(sheet: Sheet, rules: ShelterRules, beam: LoadedBeam, bars: Bars) -> BeamDesign:
    links, tall = _place_links(sheet, rules, beam, bars)
    if sheet.fail_fast:  # too few links at the greatest depth spare the search for bars
        _check_shear(sheet, rules, beam, links, beam.height - beam.top.cover - links.diameter)
    top = _design_face(sheet, rules, beam, beam.top, links, tall)
    support = magnitude(top.resistance)

    def check_span(trial: Sheet, span: _Checked) -> None:
        check_ductility(trial, rules, support, span.resistance)

    bottom = _design_face(sheet, rules, beam, beam.bottom, links, tall, check_span)
    check_ductility(sheet, rules, top.resistance, bottom.resistance)
    _check_apart(sheet, beam, bottom.bars, top.bars)
    sheet.heading(Text("Shear", "Tvärkraft"))
    depth = min(bottom.bars.depth, top.bars.depth, key=magnitude)
    steel = min(bottom.bars.group.area, top.bars.group.area, key=magnitude) / beam.width
    _check_shear(sheet, rules, beam, links, depth, steel)
    if links.diameter:
        check_link_spacing(sheet, links, depth)
    inner, sides = 0, None
    if not rules.is_existing:
        inner = write_inner_links(sheet, links, depth)
        sides = _design_sides(sheet, rules, beam, bottom.bars, top.bars)
    forces = beam.bottom.cases[-1].moment, beam.top.cases[-1].moment, beam.shears[-1].shear_at_face
    return BeamDesign(beam.width, beam.height, bottom.bars, top.bars, sides, links, inner, forces)


def _place_links(
    sheet: Sheet, rules: ShelterRules, beam: LoadedBeam, bars: Bars
) -> tuple[PlacedLinks, Value]:
    """With their height."""
    diameter = sheet.of_bars("links").constant(bars.diameter, MM, "phi_v")
    label = Text("Width of a link", "Bygelns bredd")
    width = beam.width - 2 * beam.bottom.cover - diameter
    width = sheet.line("link_width", "b_v", width, MM, label, CLAUSE)
    label = Text("Height of a link", "Bygelns höjd")
    tall = beam.height - beam.bottom.cover - beam.top.cover - diameter
    tall = sheet.line("link_height", "h_v", tall, MM, label, CLAUSE)
    links = place_links(sheet, bars, width, beam.width, rules.situations)
    check_links(sheet, rules.edition, links, min(width, tall, key=magnitude))
    return links, tall


def _check_shear(
    sheet: Sheet,
    rules: ShelterRules,
    beam: LoadedBeam,
    links: PlacedLinks,
    depth: Value,
    steel: Value = 0.0,
) -> None:
    for case in beam.shears:
        strengths = rules.situations[case.situation]
        concrete = rules.beam_without_links(sheet, steel, depth, strengths)
        check_beam_shear(sheet, beam.width, depth, links, case, strengths, concrete)


def _design_face(
    sheet: Sheet,
    rules: ShelterRules,
    beam: LoadedBeam,
    face: BeamFace,
    links: PlacedLinks,
    tall: Value,
    also: Callable[[Sheet, _Checked], None] = lambda *_: None,
) -> _Checked:
    plain, plain_rules = untraced((beam, face, links, tall)), rules.plain
    deepest = magnitude(beam.height - face.cover - links.diameter)
    too_little = max(
        magnitude(it.moment / rules.situations[it.situation].f_yd) / deepest for it in face.cases
    )
    inside = magnitude(links.width - links.diameter)
    count = choose_group(
        sheet,
        rules,
        beam.given[face.name],
        inside,
        max(too_little, magnitude(rules.minimum_ratio * beam.width) * deepest / 2),
        lambda trial, count: also(trial, _check_face(trial, plain_rules, *plain, count)),
        LAYERS,
        max(math.ceil((inside - rules.diameters[0]) / editions.WIDEST_SPACING), 1) + 1,
    )
    return _check_face(sheet, rules, beam, face, links, tall, count)


def _check_face(
    sheet: Sheet,
    rules: ShelterRules,
    beam: LoadedBeam,
    face: BeamFace,
    links: PlacedLinks,
    tall: Value,
    count: Count,
) -> _Checked:
    own, group = (
        sheet.within(face.name),
        place_group(sheet, rules, beam.given.group, face.name, count),
    )
    bars, spacing = _lay(sheet, rules, beam, face, links, group)
    check_beam_steel(own, rules, group.area, beam.width, bars.depth, links, tall, face.where)
    label = Text("Steel per metre of width", "Armering per meter bredd")
    area = own.line("as_per_metre", "a_s", group.area / beam.width, MM2_PER_M, label, ec2("6.1"))
    section, resistances = BeamSection(beam.width, bars.depth, area, links), []
    for case in face.cases:
        sheet.say(case.label.capitalised().with_ending(":"))
        strengths = rules.situations[case.situation]
        resistances.append(
            check_beam_bending(sheet, face.name, face.where, section, case, strengths)
        )
    placed = Placed(group.diameter, spacing, face.cover + links.diameter, bars.depth, area)
    rules.check_tension(own, beam.face, face.where, placed)
    if face.lasting:
        sheet.say(Text("Serviceability:", "Bruksgränstillstånd:"))
        service = Service(face.lasting / beam.width, beam.creep, where=face.where)
        check_service(own, rules, beam.face, placed, service)
    return _Checked(bars, resistances[Situation.ACCIDENTAL])


def _lay(
    sheet: Sheet,
    rules: ShelterRules,
    beam: LoadedBeam,
    face: BeamFace,
    links: PlacedLinks,
    group: Group,
) -> tuple[BeamBars, Value]:
    """With the spacing in the outer layer. What it cannot hold lies in a second, two at least."""
    own, diameter, count = sheet.within(face.name), group.diameter, round(magnitude(group.count))
    label = Text("Width inside the links", "Bredd innanför byglarna")
    inside = own.line("inside", "b_i", links.width - links.diameter, MM, label, ec2("8.2"))
    closest = closest_spacing(magnitude(diameter) or rules.diameters[0])
    fitting = max(math.floor(whole_if_near(magnitude(inside - diameter) / closest)) + 1, 2)
    outer = count if count <= fitting else max(min(fitting, count - 2), math.ceil(count / LAYERS))
    pitch, in_outer = sheet.constant(closest, MM, "s_min"), group.count
    depth = beam.height - face.cover - links.diameter - diameter / 2
    if outer < count:
        text = Text(
            "{a} bars lie in the outer layer and {b} inside them.",
            "{a} stänger ligger i det yttre lagret och {b} innanför.",
            a=outer,
            b=count - outer,
        )
        sheet.say(text, ec2("8.2"))
        in_outer = sheet.of_bars(face.name).constant(outer, ONE, "n_1")
        depth = depth - pitch * (group.count - in_outer) / group.count
    label = Text("Room for the bars {where}", "Plats för stängerna {where}", where=face.where)
    check_room(sheet, face.name, replace(group, count=in_outer), inside, label)
    depth = own.line("d", "d", depth, MM, Text("Effective depth", "Effektiv höjd"), ec2("6.1"))
    clause = rules.clause("6:25")
    if count < 2:
        label = Text(
            "A bar in each corner {where}", "En stång i varje hörn {where}", where=face.where
        )
        own.at_least("least_count", group.count, 2, label, ec2("9.2.2"))
    label = Text("Spacing of the bars {where}", "Stängernas avstånd {where}", where=face.where)
    spacing = largest(inside - diameter, diameter) / (in_outer - 1 if outer > 1 else 1)
    spacing = own.line("spacing", "s", spacing, MM, label, clause)
    own.at_most(
        "widest_spacing", spacing, sheet.constant(editions.WIDEST_SPACING, MM), label, clause
    )
    layers = (outer, count - outer) if outer < count else (count,)
    return BeamBars(group, layers, face.cover, pitch, depth), spacing


def _between(beam: LoadedBeam, bottom: BeamBars, top: BeamBars) -> float:
    """From the innermost bars of one face to those of the other, between centres."""
    inner_depths = (
        magnitude(it.depth - it.pitch * (len(it.layers) - 1) * it.layers[0] / it.group.count)
        for it in (bottom, top)
    )
    return sum(inner_depths) - magnitude(beam.height)


def _check_apart(sheet: Sheet, beam: LoadedBeam, bottom: BeamBars, top: BeamBars) -> None:
    between, closest = _between(beam, bottom, top), max(bottom.pitch, top.pitch, key=magnitude)
    if between < magnitude(closest):
        label = Text(
            "Room between the top and bottom bars", "Plats mellan över- och underkantsarmering"
        )
        line = sheet.solved(
            "between", "h_s", between, MM, label, ec2("8.2"), [bottom.depth, top.depth]
        )
        sheet.at_least("room", line, closest, label, ec2("8.2"))


def _design_sides(
    sheet: Sheet, rules: ShelterRules, beam: LoadedBeam, bottom: BeamBars, top: BeamBars
) -> Group | None:
    """They keep all parallel bars within the widest spacing, and are not counted in bending."""
    gaps = whole_if_near(_between(beam, bottom, top) / editions.WIDEST_SPACING)
    if (count := math.ceil(gaps) - 1) < 1:
        return None
    properties, needed = rules.properties, None
    if magnitude(beam.height) >= _NEEDS_SKIN:
        needed = minimum_skin_reinforcement(
            beam.width * beam.height, properties.f_ctm, properties.f_yk
        )
    enough = (it for it in rules.diameters if count * math.pi * it**2 / 4 >= magnitude(needed or 0))
    size = next(enough, rules.diameters[-1])
    sheet.bars("sides", SIDES, size, None, count=count, chosen=True, field="")
    text = Text(
        "These bars keep all parallel bars within 200 mm, and are not counted in bending.",
        "Dessa stänger håller alla parallella stänger inom 200 mm och räknas inte vid böjning.",
    )
    sheet.say(text, rules.clause("6:25"))
    own = sheet.of_bars("sides")
    diameter, number = own.constant(size, MM, "phi"), own.constant(count, ONE, "n")
    area = number * pi_times(diameter**2) / 4
    if needed:
        label, clause = Text("Steel provided", "Inlagd armering"), ec2("7.3.3(3)")
        area = sheet.line("sides_as_provided", "A_s", area, MM2, label, clause)
        label = Text("Skin reinforcement in each side", "Ytarmering i varje sida")
        needed = sheet.line("sides_as_min", "A_s,min", needed, MM2, label, clause)
        sheet.at_least("sides_least_steel", area, needed, label, clause)
    return Group(diameter, number, area)
