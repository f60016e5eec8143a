"""The piers beside the opening, by the metre of their width."""

from dataclasses import dataclass
from functools import partial

from calculations.analysis.forces import AxialCase, Case, EvenShear, Situation
from calculations.concrete.bars import Bars, Placed
from calculations.concrete.compression import (
    Column,
    write_effective_creep,
    write_minimum_eccentricity,
    write_slenderness,
)
from calculations.concrete.face_design import design_cross, quarter_of, refuse_if_no_room
from calculations.concrete.layers import Face, Reinforced, layer_of, place_main
from calculations.concrete.strip import Service, check_service
from calculations.concrete.wall import (
    check_compression,
    check_wall_shear,
    check_without_links,
    draw_interaction,
    tabulate_outcomes,
)
from calculations.inputs.fields import enter
from calculations.new_opening.basis import Basis, design_layer, sections_of
from calculations.new_opening.corbel import CorbelDesign
from calculations.new_opening.inputs import PIER
from calculations.rules import editions
from calculations.rules.sources import ec2
from calculations.sheet import Sheet, Text, Traced, Value, largest
from calculations.sheet.units import KN_PER_M, KN_PER_M2, KNM_PER_M, MM
from calculations.shelter.detailing.bends import (
    WAYS,
    check_link_size,
    check_loop,
    heavier_bars,
    room_for_loops,
)
from calculations.shelter.detailing.checks import check_detailing

_PEACETIME, _ACCIDENTAL = Situation
_LABELS = {
    "peacetime": _PEACETIME.label,
    "combined": Text("full load on roof and face", "full last på tak och vägg"),
    "face": Text("weapon load on the face and the closure", "vapenlast mot vägg och igensättning"),
    "unloaded": Text("face and closure, no axial force", "vägg och igensättning, utan normalkraft"),
    "top": Text("the corbel's moment at the top", "konsolens moment i toppen"),
}


@dataclass(slots=True)
class PierDesign(Traced):
    bars: Reinforced
    reaction: Value  # sideways, at the head and at the foot


@dataclass(slots=True)
class _Loaded(Traced):
    face: Face
    cases: list[AxialCase]
    shears: list[Case]
    slenderness: Value
    effective_creep: Value
    service: Service | None


def design_pier(sheet: Sheet, basis: Basis, corbel: CorbelDesign | None) -> PierDesign:
    given, rules, located = basis.given, basis.rules, basis.located("pier")
    size = Text("{b} × {h} mm", "{b} × {h} mm", b=given.pier_width_mm, h=given.thickness_mm)
    sheet = sheet.member("pier", PIER, size, "pier")
    forces, design = sections_of(sheet, "pier", PIER)
    cases, on_face = _write_cases(forces, basis, corbel)
    shears, reaction = _write_shears(forces, basis, corbel, on_face)
    layers = layer_of(located, "vertical", first=True), layer_of(located, "horizontal")
    face = Face("pier", Text("piers", "pelare"), basis.thickness, *layers, located, given.cover_mm)
    refuse_if_no_room(rules, face)
    slenderness = write_slenderness(design, basis.height, basis.thickness)
    creep = rules.write_creep(design, basis.thickness)
    share = enter(design, given, "creep_moment_ratio", "", "creep_moment_ratio")
    service = Service(corbel.moments[_PEACETIME], creep) if corbel else None
    loaded = _Loaded(
        face, cases, shears, slenderness, write_effective_creep(design, creep, share), service
    )
    vertical = design_layer(design, basis, face.main, PIER, loaded, _check_vertical)
    bars = design_cross(design, rules, PIER, face, vertical, quarter_of(vertical.area))
    _check_details(design, basis, bars)
    design.summary(PIER.lowered(), [basis.pier, basis.thickness])
    _check_thickness(design, basis)
    head = [Text("Case", "Lastfall"), Text("Axial force", "Normalkraft"), Text("Moment", "Moment")]
    rows = [[it.label.capitalised(), it.axial, it.moment] for it in cases]
    title = Text(
        "Summary: first-order forces in a pier",
        "Sammanfattning första ordningens snittkrafter i pelare",
    )
    forces.table(title, head, rows, ends_section=True)
    return PierDesign(bars, reaction)


def _write_cases(
    sheet: Sheet, basis: Basis, corbel: CorbelDesign | None
) -> tuple[list[AxialCase], Value]:
    """Gives the load on the face too, with the closure's share."""
    source, height, (light, heavy) = basis.source, basis.height, basis.pier_loads
    sheet.say(
        Text(
            "A pier is pinned at its head and its foot. The first weapon case is MSB's. In the second "
            "the pier also takes half of the load on the closure, with only the peacetime load on top.",
            "Pelaren är ledad i topp och fot. Det första vapenlastfallet är MSB:s. I det andra tar "
            "pelaren också halva lasten på igensättningen, med bara fredslast ovanpå.",
        ),
        source,
    )
    label = Text("Imperfection", "Imperfektion")
    imperfection = sheet.line("e_i", "e_i", height / 300, MM, label, ec2("5.2"))
    eccentricity = imperfection
    if corbel:
        label = Text("Eccentricity beside the old wall", "Excentricitet intill den gamla väggen")
        eccentricity = sheet.by("offset").line(
            "e", "e", basis.thickness / 2 + imperfection, MM, label, source
        )
    least = write_minimum_eccentricity(sheet, basis.thickness)
    label = Text("Weapon load, with the closure's share", "Vapenlast, med igensättningens andel")
    on_face = basis.weapon * (basis.clear / 2 + basis.pier) / basis.pier
    on_face = sheet.line("q_face", "q_f", on_face, KN_PER_M2, label, source)

    def case(name: str, situation: Situation, axial: Value, moment: Value) -> AxialCase:
        label = Text("First-order moment: {it}", "Första ordningens moment: {it}", it=_LABELS[name])
        moment = sheet.line(f"m0_{name}", f"M_0,{name[0]}", moment, KNM_PER_M, label, source)
        return AxialCase(name, _LABELS[name], situation, axial, moment, (axial * least,))

    lasting = light * eccentricity
    if corbel:
        lasting = largest(lasting, corbel.moments[_PEACETIME] + light * imperfection)
    cases = [
        case("peacetime", _PEACETIME, light, lasting),
        case("combined", _ACCIDENTAL, heavy, heavy * eccentricity + basis.weapon * height**2 / 8),
        case("face", _ACCIDENTAL, light, light * eccentricity + on_face * height**2 / 8),
    ]
    cases.append(AxialCase("unloaded", _LABELS["unloaded"], _ACCIDENTAL, 0.0, cases[-1].moment))
    if corbel:
        cases.append(
            case("top", _ACCIDENTAL, heavy, corbel.moments[_ACCIDENTAL] + heavy * imperfection)
        )
    return cases, on_face


def _write_shears(
    sheet: Sheet, basis: Basis, corbel: CorbelDesign | None, on_face: Value
) -> tuple[list[Case], Value]:
    """Gives the greatest reaction too."""
    couple = corbel.moments[_ACCIDENTAL] / basis.height if corbel else 0.0
    label = Text(
        "Reaction sideways, at the head or the foot", "Horisontell reaktion i topp eller fot"
    )
    reaction = on_face * basis.height / 2 + couple
    reaction = sheet.line("reaction", "R", reaction, KN_PER_M, label, basis.source)
    shear = EvenShear(on_face, reaction / on_face) if on_face else reaction
    shears = [Case("weapon", _ACCIDENTAL.label, _ACCIDENTAL, shear=shear)]
    if corbel:
        label = Text("The same in peacetime", "Samma vid fredslast")
        couple = corbel.moments[_PEACETIME] / basis.height
        couple = sheet.line("reaction_peacetime", "R_p", couple, KN_PER_M, label, basis.source)
        shears.append(Case("peacetime", _PEACETIME.label, _PEACETIME, shear=couple))
    return shears, reaction


def _check_vertical(sheet: Sheet, basis: Basis, pier: _Loaded, bars: Bars) -> Placed:
    rules, face = basis.rules, pier.face
    placed = place_main(sheet, face, bars)
    rules.check_reinforcement(sheet, face, face.main, placed, is_bent=True)
    check_without_links(sheet, face, placed.area)
    check_wall_shear(sheet, rules, "pier", pier.shears, placed)
    column = Column(face.thickness, placed, basis.height, pier.slenderness, pier.effective_creep)
    situations = []
    for situation in (_ACCIDENTAL, _PEACETIME):
        strengths = rules.situations[situation]
        sheet.heading(
            Text(
                "Axial force and bending, {it}", "Normalkraft och moment, {it}", it=situation.label
            )
        )
        cases = [it for it in pier.cases if it.situation is situation]
        situations.append((strengths, check_compression(sheet, column, strengths, cases)))
    if sheet.is_traced:
        tabulate_outcomes(sheet, [each for _, outcomes in situations for each in outcomes])
        caption = Text("Interaction diagram, piers", "Interaktionsdiagram, pelare")
        sheet.figure(
            "interaction", caption, partial(draw_interaction, column, situations), live=True
        )
    if pier.service:
        sheet.heading(
            Text("Cracks, under the corbel's moment alone", "Sprickor, av enbart konsolens moment")
        )
        check_service(sheet, rules, face, placed, pier.service)
    return placed


def _check_details(sheet: Sheet, basis: Basis, bars: Reinforced) -> None:
    rules, clause = basis.rules, basis.rules.clause("6:42")
    check_detailing(sheet, rules, [bars, bars], None)
    lapped, room = heavier_bars(bars, bars, "main"), room_for_loops(bars, bars, "main")
    check_loop(sheet.within("loop"), lapped, room, WAYS[True, "main"], clause)
    label = Text(
        "Between the horizontal links' two legs", "Mellan de horisontella byglarnas skänklar"
    )
    legs = sheet.line(
        "link_height", "h_v", 2 * bars.cross.depth - basis.thickness, MM, label, clause
    )
    check_link_size(sheet, rules.edition, bars.cross.diameter, bars.cross.spacing, legs)


def _check_thickness(sheet: Sheet, basis: Basis) -> None:
    """It comes after the summary, which it must not govern."""
    rules = basis.rules
    label, clause = Text("Minimum thickness", "Minsta tjocklek"), rules.clause("6:25")
    least = sheet.tabled("thickness_min", "h_min", editions.THINNEST_WALL, MM, label, clause)
    if sheet.is_traced:  # it never decides, so no search may see it
        sheet.at_least("least_thickness", basis.thickness, least, label, clause)
