"""A slab's layers, chosen and checked one after another."""

from dataclasses import dataclass

from calculations.analysis.coefficients import STRUCTURAL_SYSTEM
from calculations.building.basis import Basis, write_basis
from calculations.building.fire import slab_column
from calculations.building.fit import STOCK_LENGTH, Face, check_room
from calculations.building.layers import (
    DEPTHS,
    add_depths_section,
    check_cover,
    label_of_layer,
    record,
)
from calculations.building.slab.choice import choose_face
from calculations.building.slab.corner import Corner, design_corner
from calculations.building.slab.forces import MOMENTS, Forces, write_forces
from calculations.building.slab.inputs import LONG_EDGES, SHORT_EDGES, SLAB, Slab
from calculations.building.slab.layers import AMOUNTS, FACES, Bending, Checked, Duty, check_layer
from calculations.rules.sources import ec2
from calculations.sheet import Sheet, Text, Value, magnitude, smallest, untraced
from calculations.sheet.units import KNM_PER_M, MM

_PINNED = {
    "short": Text("pinned long edge", "fritt upplagd långsida"),
    "long": Text("pinned short edge", "fritt upplagd kortsida"),
}


@dataclass(slots=True)
class SlabDesign:
    sheet: Sheet  # the slab's
    basis: Basis
    forces: Forces
    layers: dict[str, Checked]
    faces: list[Face]
    corner: Corner | None


def design_slab(sheet: Sheet, slab: Slab) -> SlabDesign:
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
    faces = [_face(layers, face) for face in FACES]
    label = Text("Room for the covers and all layers", "Plats för täckskikt och alla lager")
    check_room(section, basis, label, faces)
    span_steel = layers["bottom_short"].required
    corner = design_corner(section, slab, basis, forces.short, span_steel, widest, faces)
    section.summary(Text("top bars", "överkantsarmering"))
    return SlabDesign(sheet, basis, forces, layers, faces, corner)


def _design_face(
    sheet: Sheet, slab: Slab, basis: Basis, forces: Forces, face: str, widest: Value
) -> dict[str, Checked]:
    moments = sheet.at("forces.moments")
    short, long = (_duty(moments, slab, forces, f"{face}_{way}", widest) for way in _PINNED)
    least_axis = slab_column(slab.fire, fire_ratio(slab, forces))[0] if slab.fire else 0
    plain = untraced((basis, short, long))
    first, second = choose_face(sheet, slab, *plain, least_axis if face == "bottom" else 0)
    short.inner = second.bars.diameter
    record(sheet, short.name, short.label, first)
    layers = {short.name: check_layer(sheet, basis, short, first.bars)}
    long.outer = layers[short.name].placed
    record(sheet, long.name, long.label, second)
    layers[long.name] = check_layer(sheet, basis, long, second.bars)
    label = Text("Least cover, {face}", "Minsta täckskikt, {face}", face=FACES[face])
    own = short.keys(sheet).at(DEPTHS)
    check_cover(own, basis, label, long.outer.cover, first.bars.diameter, short.inner)
    return layers


def fire_ratio(slab: Slab, forces: Forces) -> Value | None:
    return None if slab.spans_one_way else forces.ratio


def _duty(sheet: Sheet, slab: Slab, forces: Forces, name: str, widest: Value) -> Duty:
    face, way = name.split("_")
    duty = Duty(name, label_of_layer(slab, name), widest)
    span = slab.short_span_mm if way == "short" else slab.long_span_mm
    duty.is_lapped = face == "bottom" and span > STOCK_LENGTH
    moment = f"{way}_span" if face == "bottom" else f"{way}_support"
    if moment in forces.moments:
        share = forces.long_term_load / forces.design_load
        duty.bending = Bending(moment, MOMENTS[moment], forces.moments[moment], share)
        duty.shear = max(
            (
                forces.reactions[edge]
                for edge in (LONG_EDGES if way == "short" else SHORT_EDGES)
                if edge in forces.reactions and (edge in slab.fixed_edges) == (face == "top")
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
    duty.is_cross = duty.bending is None or (name == "bottom_long" and slab.spans_one_way)
    if name == "bottom_short":
        duty.deflection = (forces.short, STRUCTURAL_SYSTEM[slab.fixed_long_edges])
    return duty


def _face(layers: dict[str, Checked], face: str) -> Face:
    outer, inner = (layers[f"{face}_{way}"].placed for way in _PINNED)
    return Face(outer.cover, magnitude(outer.diameter), magnitude(inner.diameter))
