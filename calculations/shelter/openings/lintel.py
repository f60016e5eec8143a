"""The wall above an opening, as a simply supported beam with closed links."""

from dataclasses import dataclass, replace

from calculations.analysis.combinations import combine
from calculations.analysis.statics import shear_at_depth, span_moment
from calculations.concrete.bars import Bars, Placed
from calculations.concrete.bending import moment_resistance
from calculations.concrete.links import ALONG_THE_SPAN, CLAUSE, PlacedLinks, place_links
from calculations.concrete.materials import Strengths
from calculations.concrete.serviceability import check_deflection
from calculations.rules import editions as rules
from calculations.rules.codes import QUASI_PERMANENT
from calculations.rules.sources import d07, ec2
from calculations.sheet import (
    Sheet,
    Text,
    Traced,
    Value,
    ceil,
    largest,
    magnitude,
    refusal,
    smallest,
    untraced,
)
from calculations.sheet.units import KN, KN_PER_M, KNM, KNM_PER_M, MM, MM2, MM2_PER_M
from calculations.shelter.conditions import Conditions
from calculations.shelter.detailing.checks import check_cover
from calculations.shelter.groups import (
    Count,
    Group,
    check_room,
    choose_group,
    place_group,
)
from calculations.shelter.layers import (
    DIAMETERS,
    Face,
    check_tension_steel,
    layer_of,
    link_factor,
    record,
)
from calculations.shelter.link_choice import LINK_DIAMETERS, check_links, choose_links
from calculations.shelter.materials import PEACETIME
from calculations.shelter.openings.placement import Hole, in_the_same_wall
from calculations.shelter.strip import Service, check_cracks
from calculations.shelter.walls.member import WallDesign

_SOURCE = d07("2.5")
_LEGS_APART = 600  # mm at most, across a beam
_STOCKY = 11  # the limit on span to depth is never lower


@dataclass(slots=True)
class _Load(Traced):
    strengths: Strengths
    load: Value
    moment: Value


@dataclass(slots=True)
class _Beam(Traced):
    hole: Hole
    width: Value
    height: Value
    cover: Value
    face: Face  # the wall's, with the beam's height as its thickness
    loads: list[_Load]
    service: Service


@dataclass(slots=True)
class Lintel(Traced):
    height: Value
    cover: Value
    bars: Group
    links: PlacedLinks
    inner_links: int  # inside each of the others, where their legs stand too far apart
    most_steel: Value


def design_lintel(
    sheet: Sheet, c: Conditions, hole: Hole, wall: WallDesign, support: Value
) -> Lintel:
    """`support` is the width of the strips that it rests on."""
    beam = _write_beam(sheet, c, hole, wall, support)
    plain = untraced(beam)
    choice = choose_links(
        sheet, hole.given.links, lambda it, bars: _design(it, c.plain, plain, bars)
    )
    record(sheet, layer_of(hole.given, "links"), choice, wall.loads.bearer.label)
    lintel = _design(sheet, c, beam, choice.bars)
    if beam.face.cover_mm:  # a given cover does not steer the choice of bars
        _check_cover(sheet.within("beam"), beam, lintel.links, lintel.bars)
    return lintel


def _check_cover(sheet: Sheet, beam: _Beam, links: PlacedLinks, bars: Group) -> None:
    outermost = largest(links.diameter, bars.diameter - links.diameter)
    label = Text("Cover in the beam", "Täckskikt i balken")
    check_cover(sheet, beam.face, beam.cover, outermost, label)


def _write_beam(sheet: Sheet, c: Conditions, hole: Hole, wall: WallDesign, support: Value) -> _Beam:
    face, loads = wall.bars.face, wall.loads
    sheet.heading(Text("The wall above, as a beam", "Väggen ovanför, som balk"))
    sheet.say(
        Text(
            "The beam is simply supported over the opening, under the wall's largest axial force. "
            "Its height includes the roof, but no more is counted than the opening's width.",
            "Balken är fritt upplagd över öppningen och bär väggens största normalkraft. Taket "
            "ingår i höjden, men större höjd än öppningens bredd räknas inte.",
        ),
        _SOURCE,
    )
    label = Text("Height of the beam", "Balkens höjd")
    height = smallest(_top_of_beam(sheet, c, hole) - hole.sill - hole.height, hole.width)
    height = sheet.line("beam_height", "h_b", height, MM, label, _SOURCE)
    cover = wall.bars.main.cover
    if face.cover_mm is None:
        # The same whether the links and bars are given or chosen.
        link, bar = hole.given.links.diameter_mm or LINK_DIAMETERS[-1], hole.given.beam.diameter_mm
        thickest = max(link, LINK_DIAMETERS[-1], (bar or 0) - link)
        cover = face.least_cover(sheet, sheet.constant(thickest, MM, "phi_v,max"))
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
    _refuse_if_no_room(beam, face.field("cover" if face.cover_mm else "thickness"))
    label = Text("Largest accidental load", "Största olyckslast")
    accidental = largest(loads.weapon, loads.collapse)
    accidental = sheet.line("beam_load", "N_a", accidental, KN_PER_M, label, _SOURCE)
    for strengths, load in zip(c.materials.situations, (loads.peacetime, accidental), strict=True):
        label = Text("Span moment, {case}", "Fältmoment, {case}", case=strengths.label)
        key, moment = f"beam_m_{strengths.name}", span_moment(load, span)
        moment = sheet.line(key, f"M_Ed,{strengths.name[0]}", moment, KNM, label, _SOURCE)
        beam.loads.append(_Load(strengths, load, moment))
    return beam


def _top_of_beam(sheet: Sheet, c: Conditions, hole: Hole) -> Value:
    """The roof's top, or the sill of an opening above."""
    sills = [
        other.sill_mm
        for _, other in in_the_same_wall(c, hole)
        if other.sill_mm > hole.given.sill_mm and hole.given.gaps_to(other)[0] < 0
    ]
    return sheet.constant(min(sills), MM, "z_o") if sills else c.box.height + c.box.roof


def _refuse_if_no_room(beam: _Beam, wall_field: str) -> None:
    given = beam.hole.given
    outside = magnitude(beam.cover) + (given.links.diameter_mm or LINK_DIAMETERS[-1])
    too_low = magnitude(beam.height) <= 2 * outside + (given.beam.diameter_mm or DIAMETERS[0])
    if too_low or magnitude(beam.width) <= 2 * outside:
        raise refusal(
            f"{beam.hole.path}.height_mm" if too_low else wall_field,
            Text(
                "The beam above opening {n} is {b} × {h} mm, which leaves no room for its links.",
                "Balken över öppning {n} är {b} × {h} mm, så dess byglar får inte plats.",
                n=beam.hole.number,
                b=magnitude(beam.width),
                h=magnitude(beam.height),
            ),
        )


def _design(sheet: Sheet, c: Conditions, beam: _Beam, bars: Bars) -> Lintel:
    label = Text("Width of a link", "Bygelns bredd")
    width = beam.width - 2 * beam.cover - sheet.constant(bars.diameter, MM, "phi_v")
    width = sheet.line("link_width", "b_v", width, MM, label, CLAUSE)
    links = place_links(sheet, bars, width, beam.width, c.materials.situations)
    tall, label = (
        beam.height - 2 * beam.cover - links.diameter,
        Text("Height of a link", "Bygelns höjd"),
    )
    check_links(
        sheet,
        c.edition,
        links,
        width if width <= tall else sheet.line("link_height", "h_v", tall, MM, label, CLAUSE),
    )
    plain = untraced((beam, links))
    # Too little steel whatever the depth, so the search need not start below it.
    heaviest = beam.loads[-1]
    too_little = heaviest.moment / (beam.height * heaviest.strengths.f_yd)
    count = choose_group(
        sheet,
        beam.hole.given.beam,
        beam.width,
        largest(too_little, c.materials.least_steel * beam.width * beam.height / 2),
        lambda trial, count: _check(trial, c.plain, *plain, count),
    )
    return _check(sheet, c, beam, links, count)


def _check(sheet: Sheet, c: Conditions, beam: _Beam, links: PlacedLinks, count: Count) -> Lintel:
    own, clause = sheet.within("beam"), c.edition.clause("6:25")
    bars = place_group(sheet, c, beam.hole.given, "beam", count)
    label = Text("Effective depth", "Effektiv höjd")
    depth = beam.height - beam.cover - links.diameter - bars.diameter / 2
    depth = own.line("d", "d", depth, MM, label, ec2("6.1"))
    label = Text("Least steel in the beam", "Minimiarmering i balken")
    least = own.line(
        "as_min", "A_s,min", c.materials.least_steel * beam.width * depth, MM2, label, clause
    )
    own.at_least("least_steel", bars.area, least, label, clause)
    label = Text("Closed links allow more steel", "Slutna byglar medger mer armering")
    raised = link_factor(links, beam.height - 2 * beam.cover - links.diameter, depth)
    most = own.factor("link_factor", "k_v", raised, label, clause) * c.materials.most_steel
    label = Text("Most steel in the beam", "Maximiarmering i balken")
    most = own.line("as_max", "A_s,max", most * beam.width * depth, MM2, label, clause)
    own.at_most("most_steel", bars.area, most, label, clause)
    label = Text("Width inside the links", "Bredd innanför byglarna")
    inside = own.line("inside", "b_i", links.width - links.diameter, MM, label, ec2("8.2"))
    check_room(sheet, "beam", bars, inside, Text("Room in the beam", "Plats i balken"))
    label = Text("Widest spacing of links", "Största bygelavstånd")
    widest = smallest(ALONG_THE_SPAN * depth, sheet.constant(rules.WIDEST_SPACING, MM))
    widest = sheet.line("link_spacing_max", "s_v,max", widest, MM, label, ec2("(9.6N)"))
    sheet.at_most("link_spacing", links.spacing, widest, label, ec2("(9.6N)"))
    label = Text("The beam's steel per metre of width", "Balkens armering per meter bredd")
    area = own.line("as_per_metre", "a_s,b", bars.area / beam.width, MM2_PER_M, label, ec2("6.1"))
    for load in beam.loads:
        _check_load(sheet, beam, links, load, area, depth)
    placed = Placed(
        bars.diameter, beam.width / bars.count, beam.cover + links.diameter, depth, area
    )
    check_tension_steel(own, c, beam.face, beam.face.label, placed)
    _check_service(own, c, beam, placed)
    if beam.face.cover_mm is None:
        _check_cover(own, beam, links, bars)
    return Lintel(
        beam.height, beam.cover, bars, links, _write_inner_links(sheet, links, depth), most
    )


def _check_service(sheet: Sheet, c: Conditions, beam: _Beam, placed: Placed) -> None:
    sheet.say(Text("Serviceability:", "Bruksgränstillstånd:"))
    span, peacetime = beam.service.span, beam.loads[PEACETIME]
    if span is not None and span > _STOCKY * placed.depth:
        steel = peacetime.moment / (0.9 * placed.depth * peacetime.strengths.f_yd * beam.width)
        check_deflection(sheet, span, placed, steel, c.materials.properties.f_ck)
    check_cracks(sheet, c, beam.face, placed, beam.service)


def _write_inner_links(sheet: Sheet, links: PlacedLinks, depth: Value) -> int:
    """Each adds two legs. They are not counted in the resistance."""
    widest = smallest(ALONG_THE_SPAN * depth, sheet.constant(_LEGS_APART, MM))
    if links.width <= widest:
        return 0
    label = Text(
        "Narrower links inside each link, to keep the legs close enough",
        "Smalare byglar inuti varje bygel, så att skären står tillräckligt tätt",
    )
    count = ceil((links.width / widest - 1) / 2)
    return round(magnitude(sheet.factor("inner_links", "n_v", count, label, ec2("(9.8N)"))))


def _check_load(
    sheet: Sheet, beam: _Beam, links: PlacedLinks, load: _Load, area: Value, depth: Value
) -> None:
    own, name, case = sheet.within("beam"), load.strengths.name, load.strengths.label
    truss, span, clause = links.truss(load.strengths), beam.hole.width, ec2("6.1")
    sheet.say(case.capitalised().with_ending(":"))
    label = Text("Moment resistance per metre of width", "Momentkapacitet per meter bredd")
    moment = moment_resistance(area, depth, load.strengths)
    moment = own.line(f"m_rd_per_metre_{name}", "m_Rd", moment, KNM_PER_M, label, clause)
    label = Text("Moment resistance", "Momentkapacitet")
    moment = own.line(f"m_rd_{name}", "M_Rd", moment * beam.width, KNM, label, clause)
    label = Text("Bending of the beam, {case}", "Böjning i balken, {case}", case=case)
    sheet.check(f"bending_beam_{name}", load.moment, moment, label, clause)

    label = Text("Shear at d from the support", "Tvärkraft d från upplaget")
    shear = own.line(
        f"v_{name}", "V_Ed", shear_at_depth(load.load, span, depth), KN, label, ec2("6.2.1(8)")
    )
    label = Text("Shear resistance", "Tvärkraftskapacitet")
    most = own.line(f"v_rd_{name}", "V_Rd", truss.strength * beam.width * depth, KN, label, CLAUSE)
    label = Text("Shear in the beam, {case}", "Tvärkraft i balken, {case}", case=case)
    sheet.check(f"shear_beam_{name}", shear, most, label, CLAUSE)

    label = Text("Shear at the face of the support", "Tvärkraft vid upplagets kant")
    shear = own.line(f"v_face_{name}", "V_Ed,0", load.load * span / 2, KN, label, ec2("6.2.1(8)"))
    label = Text("Resistance of the struts", "Trycksträvornas bärförmåga")
    most = own.line(
        f"v_rd_max_{name}", "V_Rd,max", truss.struts * beam.width * depth, KN, label, CLAUSE
    )
    label = Text("Struts of the beam, {case}", "Trycksträvor i balken, {case}", case=case)
    sheet.check(f"struts_beam_{name}", shear, most, label, CLAUSE)
