"""A slab's layers, chosen and checked one after another."""

from dataclasses import dataclass

from calculations.analysis.coefficients import STRUCTURAL_SYSTEM
from calculations.analysis.forces import Case, Situation
from calculations.building.basis import Basis, write_basis
from calculations.building.fire import slab_column
from calculations.building.fit import STOCK_LENGTH, FaceBars, check_room
from calculations.building.layers import begin_depths, check_given_cover
from calculations.building.slab.choice import choose_face
from calculations.building.slab.corner import Corner, design_corner
from calculations.building.slab.forces import MOMENTS, Forces, write_forces
from calculations.building.slab.inputs import LONG_EDGES, SHORT_EDGES, SLAB, Slab
from calculations.building.slab.layers import FACES, Checked, SlabLayer, check_layer, face_of
from calculations.concrete.layers import DEPTHS, Face, Layer, record
from calculations.concrete.section_rules import AMOUNTS
from calculations.concrete.strip import Service, Strip
from calculations.rules.sources import ec2
from calculations.sheet import Sheet, Text, Value, magnitude, smallest, untraced
from calculations.sheet.units import KNM_PER_M, MM

_PINNED = {
    "short": Text("pinned long edge", "fritt upplagd långsida"),
    "long": Text("pinned short edge", "fritt upplagd kortsida"),
}
_SHEAR = {
    "short_span": Text("Shear at a pinned long edge", "Tvärkraft vid fritt upplagd långsida"),
    "long_span": Text("Shear at a pinned short edge", "Tvärkraft vid fritt upplagd kortsida"),
    "short_support": Text("Shear at a fixed long edge", "Tvärkraft vid inspänd långsida"),
    "long_support": Text("Shear at a fixed short edge", "Tvärkraft vid inspänd kortsida"),
}


@dataclass(slots=True)
class SlabDesign:
    sheet: Sheet  # the slab's
    basis: Basis
    forces: Forces
    layers: dict[str, Checked]
    faces: list[FaceBars]
    corner: Corner | None


def design_slab(sheet: Sheet, slab: Slab) -> SlabDesign:
    sheet = sheet.member("slab", SLAB, Text("{h} mm", "{h} mm", h=slab.thickness_mm))
    forces = write_forces(sheet, slab)
    basis = write_basis(sheet, slab, forces.thickness)
    order = Text(
        "The bars of the short way lie outermost, at the bottom and at the top.",
        "Stängerna i den korta riktningen ligger ytterst, i både underkant och överkant.",
    )
    begin_depths(sheet, basis, order)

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
    sheet: Sheet, slab: Slab, basis: Basis, forces: Forces, side: str, widest: Value
) -> dict[str, Checked]:
    moments, face = sheet.at("forces.moments"), face_of(basis, side)
    short, long = (
        _fitted(slab, _write_strip(moments, slab, basis, forces, face, layer), widest)
        for layer in (face.main, face.cross)
    )
    least_axis = slab_column(slab.fire, fire_ratio(slab, forces))[0] if slab.fire else 0
    plain = untraced((basis, short, long))
    first, second = choose_face(sheet, *plain, least_axis if side == "bottom" else 0)
    short.inner = second.bars.diameter
    record(sheet, face.main, first, SLAB)
    outer = check_layer(sheet, basis, short, first.bars)
    record(sheet, face.cross, second, SLAB)
    inner = check_layer(sheet, basis, long.inside(outer.placed), second.bars)
    label = Text("Minimum cover, {face}", "Minsta täckskikt, {face}", face=face.label)
    own = face.main.keys(sheet).at(DEPTHS)
    check_given_cover(own, basis, label, outer.placed.cover, first.bars.diameter, short.inner)
    return {face.main.name: outer, face.cross.name: inner}


def fire_ratio(slab: Slab, forces: Forces) -> Value | None:
    return None if slab.spans_one_way else forces.ratio


def _write_strip(
    sheet: Sheet, slab: Slab, basis: Basis, forces: Forces, face: Face, layer: Layer
) -> Strip:
    side, way = layer.name.split("_")
    name = f"{way}_span" if side == "bottom" else f"{way}_support"
    if name not in forces.moments:
        has_span = f"{way}_span" in forces.moments
        cases = (_write_edge_moment(sheet, way, forces.moments[f"{way}_span"]),) if has_span else ()
        return Strip(face, layer, cases, is_nominal=True)
    in_tension = (
        forces.reactions[edge]
        for edge in (LONG_EDGES if way == "short" else SHORT_EDGES)
        if edge in forces.reactions and (edge in slab.fixed_edges) == (side == "top")
    )
    moment, where, shear = forces.moments[name], MOMENTS[name], max(in_tension, default=None)
    case = Case(name, where, Situation.PEACETIME, moment, shear, _SHEAR[name])
    label = Text("Quasi-permanent moment, {at}", "Kvasipermanent moment, {at}", at=where)
    lasting = moment * (forces.long_term_load / forces.design_load)
    lasting = layer.keys(sheet).line(
        "m_quasi_permanent", "m_qp", lasting, KNM_PER_M, label, ec2("7.3.1")
    )
    service = Service(lasting, basis.creep, where=where)
    if layer.is_first:
        service.span, service.system = forces.short, STRUCTURAL_SYSTEM[slab.fixed_long_edges]
    return Strip(face, layer, (case,), service)


def _write_edge_moment(sheet: Sheet, way: str, span_moment: Value) -> Case:
    name, symbol = f"{way}_edge", "m_xe" if way == "short" else "m_ye"
    label = Text("Moment: {where}", "Moment: {where}", where=_PINNED[way])
    moment = sheet.line(f"m_{name}", symbol, 0.25 * span_moment, KNM_PER_M, label, ec2("9.3.1.2"))
    return Case(name, _PINNED[way], Situation.PEACETIME, moment)


def _fitted(slab: Slab, strip: Strip, widest: Value) -> SlabLayer:
    side, way = strip.layer.name.split("_")
    span = slab.short_span_mm if way == "short" else slab.long_span_mm
    is_cross = not strip.cases or (strip.layer.name == "bottom_long" and slab.spans_one_way)
    return SlabLayer(strip, widest, is_cross, is_lapped=side == "bottom" and span > STOCK_LENGTH)


def _face(layers: dict[str, Checked], face: str) -> FaceBars:
    outer, inner = (layers[f"{face}_{way}"].placed for way in _PINNED)
    return FaceBars(outer.cover, magnitude(outer.diameter), magnitude(inner.diameter))
