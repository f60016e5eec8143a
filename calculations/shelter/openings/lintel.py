"""The wall above an opening, as a simply supported beam with closed links."""

from dataclasses import dataclass, replace

from calculations.analysis.combinations import combine
from calculations.analysis.forces import Case, EvenShear, Situation
from calculations.analysis.statics import span_moment
from calculations.concrete.bars import Bars, Placed
from calculations.concrete.beam import BeamSection, check_beam, write_inner_links
from calculations.concrete.groups import Count, Group, check_room, choose_group, place_group
from calculations.concrete.layers import Face, layer_of, record
from calculations.concrete.link_choice import LINK_DIAMETERS, choose_links
from calculations.concrete.links import CLAUSE, PlacedLinks, place_links
from calculations.concrete.strip import Service, check_service
from calculations.inputs.located import Located
from calculations.rules.codes import QUASI_PERMANENT
from calculations.rules.sources import d07, ec2
from calculations.sheet import (
    Sheet,
    Text,
    Traced,
    Value,
    largest,
    magnitude,
    refusal,
    smallest,
    untraced,
)
from calculations.sheet.units import KN_PER_M, KNM, MM, MM2_PER_M
from calculations.shelter.detailing.beams import check_beam_steel, check_link_spacing
from calculations.shelter.detailing.bends import check_links
from calculations.shelter.detailing.checks import check_face_cover
from calculations.shelter.openings.placement import Hole, OpeningInWall
from calculations.shelter.section_rules import ShelterRules
from calculations.shelter.walls.member import WallDesign

_SOURCE = d07("2.5")
_STOCKY = 11  # the limit on span to depth is never lower


@dataclass(slots=True)
class _Beam(Traced):
    hole: Hole
    width: Value
    height: Value
    cover: Value
    face: Face  # the wall's, with the beam's height as its thickness
    cases: list[Case]
    service: Service


@dataclass(slots=True)
class Lintel(Traced):
    height: Value
    cover: Value
    bars: Group
    links: PlacedLinks
    inner_links: int  # inside each of the others, where their legs stand too far apart
    maximum: Value  # reinforcement


def design_lintel(
    sheet: Sheet, rules: ShelterRules, hole: Hole, wall: WallDesign, support: Value
) -> Lintel:
    """`support` is the width of the strips that it rests on."""
    beam = _write_beam(sheet, rules, hole, wall, support)
    plain = untraced(beam)
    choice = choose_links(
        sheet, rules, hole.given.links, lambda it, bars: _design(it, rules.plain, plain, bars)
    )
    record(sheet, layer_of(Located(hole.given, hole.place.path), "links"), choice, wall.type.label)
    lintel = _design(sheet, rules, beam, choice.bars)
    if beam.face.cover_mm:  # a given cover does not steer the choice of bars
        _check_cover(sheet.within("beam"), beam, lintel.links, lintel.bars)
    return lintel


def _check_cover(sheet: Sheet, beam: _Beam, links: PlacedLinks, bars: Group) -> None:
    outermost = largest(links.diameter, bars.diameter - links.diameter)
    label = Text("Cover in the beam", "Täckskikt i balken")
    check_face_cover(sheet, beam.face, beam.cover, outermost, label)


def _write_beam(
    sheet: Sheet, rules: ShelterRules, hole: Hole, wall: WallDesign, support: Value
) -> _Beam:
    face, loads = wall.bars.face, wall.loads
    sheet.heading(Text("The wall above, as a beam", "Väggen ovanför, som balk"))
    text = Text(
        "The beam is simply supported over the opening, under the wall's largest axial force. "
        "Its height {roof}, but no more is counted than the opening's width.",
        "Balken är fritt upplagd över öppningen och bär väggens största normalkraft. {roof}, "
        "men större höjd än öppningens bredd räknas inte.",
        roof=Text("includes the roof", "Taket ingår i höjden")
        if hole.place.roof_thickness
        else Text("reaches up to the old roof", "Höjden går upp till det gamla taket"),
    )
    sheet.say(text, _SOURCE)
    label = Text("Height of the beam", "Balkens höjd")
    height = smallest(_top_of_beam(sheet, hole.place) - hole.sill - hole.height, hole.width)
    height = sheet.line("beam_height", "h_b", height, MM, label, _SOURCE)
    cover = wall.bars.main.cover
    if face.cover_mm is None:
        # The same whether the links and bars are given or chosen.
        link, bar = hole.given.links.diameter_mm or LINK_DIAMETERS[-1], hole.given.beam.diameter_mm
        thickest = max(link, LINK_DIAMETERS[-1], (bar or 0) - link)
        cover = face.minimum_cover(sheet, sheet.constant(thickest, MM, "phi_v,max"))
        label = Text("Cover to the links", "Täckskikt till byglarna")
        cover = sheet.line("beam_cover", "c", cover, MM, label, ec2("4.4.1"))
    label = Text("Effective span", "Teoretisk spännvidd")
    span = hole.width + smallest(height, support)
    span = sheet.line("beam_span", "l_eff", span, MM, label, ec2("5.3.2.2"))
    label = Text("Quasi-permanent moment", "Kvasipermanent moment")
    lasting = span_moment(combine(sheet, QUASI_PERMANENT, loads.characteristic), span)
    lasting = sheet.line("beam_m_quasi_permanent", "M_qp", lasting, KNM, label, _SOURCE)
    section = replace(face, thickness=height, label=Text("beam", "balk"))
    service = Service(lasting / face.thickness, wall.creep, span)
    beam = _Beam(hole, face.thickness, height, cover, section, [], service)
    _refuse_if_no_room(beam, face.field_that_takes_room)
    label = Text("Largest accidental load", "Största olyckslast")
    accidental = largest(loads.weapon, loads.collapse)
    accidental = sheet.line("beam_load", "N_a", accidental, KN_PER_M, label, _SOURCE)
    for situation, load in zip(Situation, (loads.peacetime, accidental), strict=True):
        name, case = situation.key, situation.label
        label = Text("Span moment, {case}", "Fältmoment, {case}", case=case)
        moment = span_moment(load, span)
        moment = sheet.line(f"beam_m_{name}", f"M_Ed,{name[0]}", moment, KNM, label, _SOURCE)
        beam.cases.append(Case(name, case, situation, moment, EvenShear(load, hole.width / 2)))
    return beam


def _top_of_beam(sheet: Sheet, place: OpeningInWall) -> Value:
    """The roof's top, or the sill of an opening above."""
    sills = [
        other.sill_mm
        for other in place.others.values()
        if other.sill_mm > place.given.sill_mm and place.given.cutout.gaps_to(other.cutout)[0] < 0
    ]
    return (
        sheet.constant(min(sills), MM, "z_o") if sills else place.room_height + place.roof_thickness
    )


def _refuse_if_no_room(beam: _Beam, wall_field: str) -> None:
    given = beam.hole.given
    outside = magnitude(beam.cover) + (given.links.diameter_mm or LINK_DIAMETERS[-1])
    too_low = magnitude(beam.height) <= 2 * outside + (
        given.beam.diameter_mm or ShelterRules.diameters[0]
    )
    if too_low or magnitude(beam.width) <= 2 * outside:
        raise refusal(
            f"{beam.hole.place.path}.height_mm" if too_low else wall_field,
            Text(
                "The beam above opening {n} is {b} × {h} mm, which leaves no room for its links.",
                "Balken över öppning {n} är {b} × {h} mm, så dess byglar får inte plats.",
                n=beam.hole.place.number,
                b=magnitude(beam.width),
                h=magnitude(beam.height),
            ),
        )


def _design(sheet: Sheet, rules: ShelterRules, beam: _Beam, bars: Bars) -> Lintel:
    label = Text("Width of a link", "Bygelns bredd")
    width = beam.width - 2 * beam.cover - sheet.constant(bars.diameter, MM, "phi_v")
    width = sheet.line("link_width", "b_v", width, MM, label, CLAUSE)
    links = place_links(sheet, bars, width, beam.width, rules.situations)
    tall, label = (
        beam.height - 2 * beam.cover - links.diameter,
        Text("Height of a link", "Bygelns höjd"),
    )
    check_links(
        sheet,
        rules.edition,
        links,
        width if width <= tall else sheet.line("link_height", "h_v", tall, MM, label, CLAUSE),
    )
    plain = untraced((beam, links))
    # Too little steel whatever the depth, so the search need not start below it.
    heaviest = beam.cases[-1]
    too_little = heaviest.moment / (beam.height * rules.situations[heaviest.situation].f_yd)
    count = choose_group(
        sheet,
        rules,
        beam.hole.given.beam,
        beam.width,
        largest(too_little, rules.minimum_ratio * beam.width * beam.height / 2),
        lambda trial, count: _check(trial, rules.plain, *plain, count),
    )
    return _check(sheet, rules, beam, links, count)


def _check(
    sheet: Sheet, rules: ShelterRules, beam: _Beam, links: PlacedLinks, count: Count
) -> Lintel:
    own = sheet.within("beam")
    bars = place_group(sheet, rules, beam.hole.given, "beam", count)
    label = Text("Effective depth", "Effektiv höjd")
    depth = beam.height - beam.cover - links.diameter - bars.diameter / 2
    depth = own.line("d", "d", depth, MM, label, ec2("6.1"))
    tall, where = beam.height - 2 * beam.cover - links.diameter, Text("in the beam", "i balken")
    most = check_beam_steel(own, rules, bars.area, beam.width, depth, links, tall, where)
    label = Text("Width inside the links", "Bredd innanför byglarna")
    inside = own.line("inside", "b_i", links.width - links.diameter, MM, label, ec2("8.2"))
    check_room(sheet, "beam", bars, inside, Text("Room in the beam", "Plats i balken"))
    if links.diameter:
        check_link_spacing(sheet, links, depth)
    label = Text("The beam's steel per metre of width", "Balkens armering per meter bredd")
    area = own.line("as_per_metre", "a_s,b", bars.area / beam.width, MM2_PER_M, label, ec2("6.1"))
    section = BeamSection(beam.width, depth, area, links)
    for case in beam.cases:
        strengths = rules.situations[case.situation]
        concrete = rules.beam_without_links(own, area, depth, strengths)
        check_beam(sheet, section, case, strengths, concrete)
    placed = Placed(
        bars.diameter, beam.width / bars.count, beam.cover + links.diameter, depth, area
    )
    rules.check_tension(own, beam.face, beam.face.label, placed)
    _check_service(own, rules, beam, placed)
    if beam.face.cover_mm is None:
        _check_cover(own, beam, links, bars)
    inner = 0 if rules.is_existing else write_inner_links(sheet, links, depth)
    return Lintel(beam.height, beam.cover, bars, links, inner, most)


def _check_service(sheet: Sheet, rules: ShelterRules, beam: _Beam, placed: Placed) -> None:
    sheet.say(Text("Serviceability:", "Bruksgränstillstånd:"))
    service, moment = beam.service, beam.cases[Situation.PEACETIME].moment
    if service.span is not None and service.span <= _STOCKY * placed.depth:
        service = replace(service, span=None)
    steel = moment / (0.9 * placed.depth * rules.peacetime.f_yd * beam.width)
    check_service(sheet, rules, beam.face, placed, service, steel)
