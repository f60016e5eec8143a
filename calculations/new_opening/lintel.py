"""What spans the opening: a door's corbel slab, or the new wall over an exit."""

from dataclasses import dataclass, replace

from calculations.analysis.diagrams import show_one_way
from calculations.analysis.forces import Case, EvenShear, Situation
from calculations.concrete.bars import Bars, Placed
from calculations.concrete.bending import check_bending
from calculations.concrete.layers import Reinforced, layer_of, place_cross
from calculations.concrete.strip import (
    CheckedStrip,
    Service,
    Strip,
    check_shear,
    check_strip,
    summarise_forces,
)
from calculations.eurocode.detailing import closest_spacing
from calculations.eurocode.shear import cracked_reduction
from calculations.inputs.fields import enter
from calculations.new_opening import sources
from calculations.new_opening.basis import Basis, design_layer, sections_of
from calculations.new_opening.corbel import CorbelDesign
from calculations.new_opening.inputs import LINTEL
from calculations.rules.closures import HIGHEST_SILL
from calculations.rules.sources import ec2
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
)
from calculations.sheet.units import KN_PER_M, KN_PER_M2, KNM_PER_M, MM
from calculations.shelter.detailing.checks import check_detailing

_HALF_THE_THICKEST_BAR = 20


@dataclass(slots=True)
class LintelDesign(Traced):
    bottom: Placed
    count: Value


@dataclass(slots=True)
class _Lintel(Traced):
    strip: Strip
    around: Placed  # the links that its bars lie inside
    width: Value


def design_lintel(
    sheet: Sheet, basis: Basis, pier: Reinforced, corbel: CorbelDesign | None
) -> LintelDesign:
    sheet = sheet.member("lintel", LINTEL, path="lintel")
    forces, design = sections_of(sheet, "lintel", LINTEL)
    if corbel:
        text = Text(
            "The corbel slab spans between the piers, and carries the roof over the opening. The "
            "concrete in the cut is not counted on. Forces are by the metre of the slab's width.",
            "Konsolplattan spänner mellan pelarna och bär taket över öppningen. Betongen i hålet "
            "räknas inte med. Snittkrafterna gäller per meter av plattans bredd.",
        )
        forces.say(text, basis.source)
        width, height, outer = corbel.width, corbel.thickness, corbel.top.face
        around = replace(corbel.top.main, cover=corbel.bottom_cover)
    else:
        width, height, outer = basis.thickness, _write_height(forces, basis), pier.face
        around = pier.main
    located = basis.located("lintel")
    face = replace(
        outer,
        member="lintel",
        label=Text("over the opening", "över öppningen"),
        thickness=height,
        cross=layer_of(located, "bottom", first=True),
        cover_mm=basis.given.cover_mm,
        is_inside=True,
    )
    face = replace(face, main=replace(face.main, is_first=False))
    if magnitude(around.cover + around.diameter) + _HALF_THE_THICKEST_BAR >= magnitude(height):
        text = Text(
            "The cover leaves no room for the bars over the opening.",
            "Täckskiktet lämnar ingen plats för armeringen över öppningen.",
        )
        raise refusal("slab_depth_mm" if basis.given.cover_mm is None else "cover_mm", text)
    cases = _write_cases(forces, basis, width, height)
    service = Service(cases[Situation.PEACETIME].moment, basis.rules.write_creep(design, height))
    lintel = _Lintel(Strip(face, face.cross, cases, service), around, width)
    checked, count = design_layer(design, basis, face.cross, LINTEL, lintel, _check_bottom)
    check_detailing(design, basis.rules, [Reinforced(face, around, checked.placed)], None)
    if not corbel:
        _check_sideways(design.within("face"), basis, pier.cross)
    design.summary(LINTEL.lowered(), [count])
    summarise_forces(forces, Text("Lintel", "Avväxling"), [(lintel.strip, checked)])
    return LintelDesign(checked.placed, count)


def _write_height(sheet: Sheet, basis: Basis) -> Value:
    source, opening = sources.EXIT_SOLUTION, sheet.constant(sources.EXIT_HEIGHT, MM, "h_o")
    sheet.say(
        Text(
            "The new wall over the exit spans between the piers. No more of its height is counted "
            "than half the opening's width, so that a beam's lever arm holds. Forces are by the "
            "metre of its thickness.",
            "Den nya väggen över reservutgången spänner mellan pelarna. Av dess höjd räknas högst "
            "halva öppningens bredd, så att en balks hävarm gäller. Snittkrafterna gäller per meter "
            "av dess tjocklek.",
        ),
        source,
    )
    if basis.given.sill_mm:
        sill = enter(sheet, basis.given, "sill_mm", "", "sill")
    else:
        sill = smallest((basis.height - opening) / 2, sheet.constant(HIGHEST_SILL, MM))
        sill = sheet.line("sill", "h_b", sill, MM, Text("Sill height", "Bröstningshöjd"), source)
    height = smallest(basis.height - sill - opening, basis.clear / 2)
    return sheet.line("height", "h_l", height, MM, Text("Height counted", "Medräknad höjd"), source)


def _write_cases(sheet: Sheet, basis: Basis, width: Value, height: Value) -> tuple[Case, ...]:
    span, clause = basis.clear + smallest(height, basis.pier), ec2("5.3.2.2")
    span = sheet.line("span", "l", span, MM, Text("Effective span", "Teoretisk spännvidd"), clause)
    cases = []
    for it in Situation:
        name, case = it.key, it.label
        label = Text("Pressure from the roof, {case}", "Tryck från taket, {case}", case=case)
        load = sheet.line(
            f"q_{name}", f"q_{name[0]}", basis.loads[it] / width, KN_PER_M2, label, clause
        )
        label = Text("Span moment, {case}", "Fältmoment, {case}", case=case)
        moment = sheet.line(
            f"m_{name}", f"M_Ed,{name[0]}", load * span**2 / 8, KNM_PER_M, label, clause
        )
        cases.append(Case(name, case, it, moment, EvenShear(load, basis.clear / 2)))
    show_one_way(sheet, "lintel", span, cases)
    return tuple(cases)


def _check_bottom(
    sheet: Sheet, basis: Basis, lintel: _Lintel, bars: Bars
) -> tuple[CheckedStrip, Value]:
    rules, strip, around = basis.rules, lintel.strip, lintel.around
    placed = place_cross(sheet, strip.face, around, bars)
    checked = check_strip(sheet, rules, strip, placed)
    sheet.say(Text("At the piers:", "Vid pelarna:"))
    for case in strip.cases:
        _check_crushing(sheet, basis, case, placed)
    label, clause = Text("Anchorage", "Förankringslängd"), rules.clause("6:41")
    needed = sheet.line(
        "anchorage", "l_bd", rules.anchorage_in_diameters * placed.diameter, MM, label, clause
    )
    label = Text("Length of the bars over a pier", "Stängernas längd över en pelare")
    length = sheet.line("over_pier", "l_b", basis.pier - around.cover, MM, label, clause)
    sheet.at_least(
        "anchored", length, needed, Text("Anchorage in the piers", "Förankring i pelarna"), clause
    )
    label, clause = Text("Number of bars", "Antal stänger"), ec2("8.2")
    count = sheet.factor(
        "count", "n", largest(ceil(lintel.width / placed.spacing), 2), label, clause
    )
    closest = sheet.constant(closest_spacing(bars.diameter), MM, "s_min")
    taken = 2 * (around.cover + around.diameter) + placed.diameter + (count - 1) * closest
    taken = sheet.line(
        "width_min", "b_min", taken, MM, Text("Width that they need", "Bredd som de kräver"), clause
    )
    sheet.at_least(
        "bar_room", lintel.width, taken, Text("Room for the bars", "Plats för stängerna"), clause
    )
    return checked, count


def _check_crushing(sheet: Sheet, basis: Basis, case: Case, placed: Placed) -> None:
    """A deep lintel has little shear left at d from the pier, but its struts carry all of it."""
    name, clause, strengths = case.name, ec2("(6.5)"), basis.rules.situations[case.situation]
    label = Text("Shear at the face of the support", "Tvärkraft vid upplagets kant")
    force = sheet.line(f"v_face_{name}", "V_Ed,0", case.shear_at_face, KN_PER_M, label, clause)
    most = 0.5 * placed.depth * cracked_reduction(strengths.properties.f_ck) * strengths.f_cd
    label = Text("Resistance of the struts", "Trycksträvornas bärförmåga")
    most = sheet.line(f"v_rd_max_{name}", "V_Rd,max", most, KN_PER_M, label, clause)
    label = Text("Struts, {case}", "Trycksträvor, {case}", case=case.label)
    sheet.check(f"struts_{name}", force, most, label, clause)


def _check_sideways(sheet: Sheet, basis: Basis, bars: Placed) -> None:
    """The wall over and under an exit has the piers' horizontal bars."""
    case, rules = Text("weapon load on the face", "vapenlast mot väggen"), basis.rules
    sheet.heading(
        Text(
            "The wall over and under the exit, sideways",
            "Väggen över och under reservutgången, i sidled",
        )
    )
    moment = basis.weapon * (basis.clear + basis.thickness) ** 2 / 8
    moment = sheet.line(
        "m", "M_Ed", moment, KNM_PER_M, Text("Span moment", "Fältmoment"), ec2("5.3.2.2")
    )
    check_bending(sheet, "weapon", case, moment, bars, rules.accidental)
    label = Text("Shear at the face of the support", "Tvärkraft vid upplagets kant")
    force = sheet.line("v", "V_Ed", basis.weapon * basis.clear / 2, KN_PER_M, label, ec2("6.2.1"))
    resistance = rules.write_shear_resistance(
        sheet, "weapon", bars.area, bars.depth, rules.accidental
    )
    check_shear(sheet, rules, Case("weapon", case, Situation.ACCIDENTAL), force, resistance)
