"""A rectangular beam with closed links, checked against bending and shear."""

from dataclasses import dataclass

from calculations.analysis.forces import Case, Shear
from calculations.concrete.bending import moment_resistance
from calculations.concrete.links import ALONG_THE_SPAN, CLAUSE, PlacedLinks
from calculations.concrete.materials import Strengths
from calculations.rules.sources import ec2
from calculations.sheet import Sheet, Text, Traced, Value, ceil, largest, magnitude, smallest
from calculations.sheet.units import KN, KNM, KNM_PER_M, MM

_LEGS_APART = 600  # mm at most, across a beam


@dataclass(slots=True)
class BeamSection(Traced):
    width: Value
    depth: Value
    area: Value  # per metre of width
    links: PlacedLinks


def check_beam(
    sheet: Sheet, beam: BeamSection, case: Case, strengths: Strengths, without_links: Value = 0.0
) -> None:
    sheet.say(case.label.capitalised().with_ending(":"))
    check_beam_bending(sheet, "beam", Text("of the beam", "i balken"), beam, case, strengths)
    check_beam_shear(sheet, beam.width, beam.depth, beam.links, case, strengths, without_links)


def check_beam_bending(
    sheet: Sheet, part: str, where: Text, beam: BeamSection, case: Case, strengths: Strengths
) -> Value:
    """`part` is in the keys. Gives the resistance."""
    own, name, clause = sheet.within(part), case.name, ec2("6.1")
    label = Text("Moment resistance per metre of width", "Momentkapacitet per meter bredd")
    moment = moment_resistance(beam.area, beam.depth, strengths)
    moment = own.line(f"m_rd_per_metre_{name}", "m_Rd", moment, KNM_PER_M, label, clause)
    label = Text("Moment resistance", "Momentkapacitet")
    moment = own.line(f"m_rd_{name}", "M_Rd", moment * beam.width, KNM, label, clause)
    label = Text("Bending {where}, {case}", "Böjning {where}, {case}", where=where, case=case.label)
    sheet.check(f"bending_{part}_{name}", case.moment, moment, label, clause)
    return moment


def check_beam_shear(
    sheet: Sheet,
    width: Value,
    depth: Value,
    links: PlacedLinks,
    case: Case,
    strengths: Strengths,
    without_links: Value = 0.0,
) -> None:
    """`without_links` is what its concrete carries, per metre of width, where that may count."""
    own, name, words = sheet.within("beam"), case.name, {"case": case.label}
    truss, shear, is_diagram = (
        links.truss(strengths),
        case.shear_at(depth),
        isinstance(case.shear, Shear),
    )
    if is_diagram:
        label = Text("Shear at d from the support", "Tvärkraft d från upplaget")
        shear = own.line(f"v_{name}", "V_Ed", shear, KN, label, ec2("6.2.1(8)"))
    label = Text("Shear resistance", "Tvärkraftskapacitet")
    most = truss.strength * width * depth
    most = largest(most, without_links * width) if without_links else most
    most = own.line(f"v_rd_{name}", "V_Rd", most, KN, label, CLAUSE)
    label = Text("Shear in the beam, {case}", "Tvärkraft i balken, {case}", **words)
    sheet.check(f"shear_beam_{name}", shear, most, label, CLAUSE)
    if not is_diagram:  # the resistance holds the struts', and the force is the same
        return

    label = Text("Shear at the face of the support", "Tvärkraft vid upplagets kant")
    shear = own.line(f"v_face_{name}", "V_Ed,0", case.shear_at_face, KN, label, ec2("6.2.1(8)"))
    label = Text("Resistance of the struts", "Trycksträvornas bärförmåga")
    most = own.line(f"v_rd_max_{name}", "V_Rd,max", truss.struts * width * depth, KN, label, CLAUSE)
    label = Text("Struts of the beam, {case}", "Trycksträvor i balken, {case}", **words)
    sheet.check(f"struts_beam_{name}", shear, most, label, CLAUSE)


def write_inner_links(sheet: Sheet, links: PlacedLinks, depth: Value) -> int:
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
