"""A slab's layers, chosen and checked one after another."""

from dataclasses import dataclass

from calculations.building.basis import Basis, write_basis
from calculations.building.layers import (
    DEPTHS,
    DIAMETERS,
    add_depths_section,
    check_cover,
    check_least_steel,
    check_spacing,
    has_room,
    label_of_layer,
    record,
    refuse_if_no_room,
    room_taken,
    thinnest_cover,
    write_area,
)
from calculations.building.slab.coefficients import STRUCTURAL_SYSTEM
from calculations.building.slab.forces import MOMENTS, Forces, write_forces
from calculations.building.slab.inputs import LONG_EDGES, SHORT_EDGES, SLAB, Slab
from calculations.building.slab.layers import AMOUNTS, FACES, Bending, Checked, Duty, check_layer
from calculations.eurocode.bars import Bars, Placed, choose_bars
from calculations.rules.sources import ec2
from calculations.sheet import Sheet, Text, Value, magnitude, smallest, untraced
from calculations.sheet.units import KNM_PER_M, MM, M

_PINNED = {
    "short": Text("pinned long edge", "fritt upplagd långsida"),
    "long": Text("pinned short edge", "fritt upplagd kortsida"),
}


@dataclass(slots=True)
class Corner:
    bars: Bars
    size: Value


@dataclass(slots=True)
class SlabDesign:
    sheet: Sheet  # the slab's
    basis: Basis
    forces: Forces
    layers: dict[str, Checked]
    corner: Corner | None


def design_slab(sheet: Sheet, slab: Slab) -> SlabDesign:
    """Every check that other bars or another thickness could mend."""
    sheet = sheet.member("slab", SLAB, Text("{h} mm", "{h} mm", h=slab.thickness_mm))
    forces = write_forces(sheet, slab)
    basis = write_basis(sheet, slab, forces.thickness)
    order = Text(
        "The bars of the short way lie outermost, at the bottom and at the top.",
        "Stängerna i den korta riktningen ligger ytterst, i både underkant och överkant.",
    )
    add_depths_section(sheet, basis, order)

    section = sheet.at("design").section("design.bottom", Text("Bottom bars", "Underkantsarmering"))
    section.say(
        Text(
            "The bottom bars run from edge to edge. Shear is checked for the peak of an edge's "
            "reaction, with the bars that are in tension there. Span to depth keeps the "
            "deflection within 1/250 of the span.",
            "Underkantsarmeringen går från kant till kant. Tvärkraften kontrolleras för kantens "
            "största reaktion, med de stänger som är dragna där. Spännvidd genom effektiv höjd "
            "håller nedböjningen inom 1/250 av spännvidden.",
        ),
        ec2("9.3.1"),
    )
    widest = smallest(2 * basis.thickness, sheet.constant(250, MM))
    label = Text("Widest spacing", "Största centrumavstånd")
    widest = section.line("spacing_max", "s_max", widest, MM, label, AMOUNTS)
    layers = _design_face(section, slab, basis, forces, "bottom", widest)
    section.summary(Text("bottom bars", "underkantsarmering"))

    section = sheet.at("design").section("design.top", Text("Top bars", "Överkantsarmering"))
    section.say(
        Text(
            "Top bars at a fixed edge carry its moment. A pinned edge is partly restrained all "
            "the same, so there they carry a quarter of the span moment. Opposite edges get the "
            "same bars.",
            "Överkantsarmeringen vid en inspänd kant bär stödmomentet. En fritt upplagd kant är "
            "ändå delvis inspänd, så där bär den en fjärdedel av fältmomentet. Motstående kanter "
            "armeras lika.",
        ),
        ec2("9.3.1.2"),
    )
    layers |= _design_face(section, slab, basis, forces, "top", widest)
    corner = _design_corner(section, slab, forces, layers["bottom_short"].required, widest)
    _check_room(section, basis, layers)
    section.summary(Text("top bars", "överkantsarmering"))
    return SlabDesign(sheet, basis, forces, layers, corner)


def _design_face(
    sheet: Sheet, slab: Slab, basis: Basis, forces: Forces, face: str, widest: Value
) -> dict[str, Checked]:
    thinnest_inner = getattr(slab, f"{face}_long").diameter_mm or DIAMETERS[0]
    plain_basis = untraced(basis)

    def design(way: str, outer: Placed | None) -> Checked:
        name = f"{face}_{way}"
        duty = _duty(sheet.at("forces.moments"), slab, forces, name, widest, outer)
        plain = untraced(duty)

        def taken(bars: Bars) -> float:
            if outer is None:
                return room_taken(plain_basis, bars.diameter, thinnest_inner)
            return room_taken(plain_basis, magnitude(outer.diameter), bars.diameter)

        def check(trial: Sheet, bars: Bars) -> None:
            if has_room(trial, plain_basis, taken(bars)):
                check_layer(trial, plain_basis, plain, bars)

        given, hopeless = getattr(slab, name), _hopeless_below(plain_basis, plain)
        choice = choose_bars(sheet, given, check, DIAMETERS, magnitude(widest), hopeless)
        refuse_if_no_room(basis, taken(choice.bars))
        record(sheet, name, duty.label, choice)
        return check_layer(sheet, basis, duty, choice.bars)

    short = design("short", None)
    long = design("long", short.placed)
    label = Text("Least cover, {face}", "Minsta täckskikt, {face}", face=FACES[face])
    own = sheet if face == "bottom" else sheet.within("top_short")
    check_cover(own.at(DEPTHS), basis, label, short.placed, long.placed)
    return {f"{face}_short": short, f"{face}_long": long}


def _hopeless_below(basis: Basis, duty: Duty) -> float:
    """No lever arm reaches into the cover."""
    cover = (
        magnitude(duty.outer.cover + duty.outer.diameter) if duty.outer else thinnest_cover(basis)
    )
    arm = magnitude(basis.thickness) - cover
    if duty.bending is None or arm <= 0:
        return 0.0
    return magnitude(duty.bending.moment / (arm * basis.strengths.f_yd))


def _duty(
    sheet: Sheet, slab: Slab, forces: Forces, name: str, widest: Value, outer: Placed | None
) -> Duty:
    face, way = name.split("_")
    duty = Duty(name, label_of_layer(slab, name), widest, outer=outer)
    moment = f"{way}_span" if face == "bottom" else f"{way}_support"
    if moment in forces.moments:
        share = forces.long_term_load / forces.design_load
        duty.bending = Bending(moment, MOMENTS[moment], forces.moments[moment], share)
        duty.shear = max(
            (
                forces.reactions[edge]
                for edge in (LONG_EDGES if way == "short" else SHORT_EDGES)
                if (edge in slab.fixed_edges) == (face == "top")
            ),
            default=None,
        )
    elif f"{way}_span" in forces.moments:
        label = Text("Moment: {where}", "Moment: {where}", where=_PINNED[way])
        quarter = sheet.line(
            f"m_{way}_edge",
            "m_xe" if way == "short" else "m_ye",
            0.25 * forces.moments[f"{way}_span"],
            KNM_PER_M,
            label,
            ec2("9.3.1.2"),
        )
        duty.bending = Bending(f"{way}_edge", _PINNED[way], quarter, None)
    if name == "bottom_short":
        duty.deflection = (forces.short, STRUCTURAL_SYSTEM[slab.fixed_long_edges])
    return duty


def _design_corner(
    sheet: Sheet, slab: Slab, forces: Forces, span_steel: Value, widest: Value
) -> Corner | None:
    """A corner between two fixed edges has no twisting moment."""
    if slab.one_way or len(slab.fixed_edges) == 4:
        return None
    label, clause = label_of_layer(slab, "corner"), ec2("9.3.1.3")
    both_pinned = slab.fixed_long_edges < 2 and slab.fixed_short_edges < 2
    least = (0.75 if both_pinned else 0.375) * span_steel

    def check(sheet: Sheet, bars: Bars, least: Value, widest: Value) -> None:
        check_least_steel(sheet, label, write_area(sheet, bars)[2], least, clause)
        check_spacing(sheet, label, bars, widest, AMOUNTS)

    plain = (magnitude(least), magnitude(widest))
    choice = choose_bars(
        sheet, slab.corner, lambda trial, bars: check(trial, bars, *plain), DIAMETERS, plain[1]
    )
    record(sheet, "corner", label, choice)
    sheet.say(
        Text(
            "A corner at a pinned edge is held down, and twists. It needs these bars both ways, at "
            "the top and at the bottom; other bars there count towards them. The amount is 3/4 of "
            "the short span's steel where two pinned edges meet, else half of that.",
            "Ett hörn vid en fritt upplagd kant hålls ned och vrids. Det behöver denna armering i "
            "båda riktningar, i överkant och underkant; övrig armering där får räknas in. Mängden "
            "är 3/4 av fältarmeringen i korta riktningen där två fritt upplagda kanter möts, "
            "annars hälften av det.",
        ),
        clause,
    )
    own = sheet.within("corner")
    check(own, choice.bars, least, widest)
    text = Text("Side of the corner area", "Hörnområdets sida")
    return Corner(choice.bars, own.line("size", "l_c", forces.short / 5, M, text, clause))


def _check_room(sheet: Sheet, basis: Basis, layers: dict[str, Checked]) -> None:
    inner = (layers["bottom_long"].placed, layers["top_long"].placed)
    taken = sum(magnitude(each.cover + basis.code.ribs * each.diameter) for each in inner)
    if taken > magnitude(basis.thickness):
        label = Text("Room for the covers and all layers", "Plats för täckskikt och alla lager")
        sheet.at_least("room", basis.thickness, sheet.constant(taken, MM), label, ec2("8.2"))
