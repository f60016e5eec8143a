"""The roof on four sides, by the strip method."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial

from calculations.analysis.diagrams import of_strips, show_diagrams
from calculations.analysis.one_way import write_long_term_moment
from calculations.analysis.strip_method import SlabForces, write_strip_forces
from calculations.concrete.compression import Column
from calculations.concrete.face_design import refuse_if_no_room
from calculations.concrete.layers import Face, Reinforced, layer_of, place_cross, place_main, record
from calculations.concrete.links import PlacedLinks
from calculations.concrete.strip import Service
from calculations.rules.sources import d04
from calculations.sheet import Sheet, Text, Value, largest, untraced
from calculations.sheet.units import KN_PER_M2
from calculations.shelter.detailing.bends import check_loops
from calculations.shelter.detailing.checks import check_detailing
from calculations.shelter.inputs import ROOF
from calculations.shelter.loads.slabs import RoofLoads
from calculations.shelter.roof.edges import write_wall_moments
from calculations.shelter.roof.new_supports import check_new_supports
from calculations.shelter.roof.panel_checks import (
    Capacity,
    TwoWayRoof,
    check_roof_service,
    check_way,
    write_capacity,
)
from calculations.shelter.roof.panel_search import choose_layers
from calculations.shelter.slab import SlabDesign, SlabOnWalls


def design_two_way(
    sheet: Sheet,
    slab: SlabOnWalls,
    loads: RoofLoads,
    walls: Mapping[str, Column],
    links: PlacedLinks | None,
) -> SlabDesign:
    roof, rules = _write_roof(sheet, slab, loads, walls, links), slab.rules
    choices = choose_layers(sheet, rules.plain, untraced(roof))

    def main_of(face: Face) -> Capacity:
        choice = choices[face.main.name]
        record(sheet, face.main, choice, ROOF)
        capacity = write_capacity(
            sheet, rules, face, face.main, place_main(sheet, face, choice.bars)
        )
        if face is not roof.top:
            check_roof_service(sheet, rules, roof, face, capacity.placed)
        return capacity

    def cross_of(face: Face, main: Capacity) -> Capacity:
        choice = choices[face.cross.name]
        record(sheet, face.cross, choice, ROOF)
        placed = place_cross(sheet, face, main.placed, choice.bars)
        return write_capacity(sheet, rules, face, face.cross, placed)

    bottom = main_of(roof.bottom)
    bottom_cross = cross_of(roof.bottom, bottom)
    top = main_of(roof.top)
    top_cross = cross_of(roof.top, top)
    inner = main_of(roof.inner) if roof.inner else None
    held = check_way(sheet, rules, roof, roof.forces.short, bottom, top, inner)
    held += check_way(sheet, rules, roof, roof.forces.long, bottom_cross, top_cross)
    if rules.new_members:
        check_new_supports(sheet, rules, roof.forces.short, top)
    strips = zip((*roof.forces.short, *roof.forces.long), held, strict=True)

    design = SlabDesign(
        Reinforced(roof.bottom, bottom.placed, bottom_cross.placed),
        Reinforced(roof.top, top.placed, top_cross.placed),
        reactions=[each for strip, moments in strips for each in strip.reactions(moments)],
    )
    if roof.inner and inner:
        design.top_inner = Reinforced(roof.inner, inner.placed, top_cross.placed)
    elsewhere = [design.top_inner] if design.top_inner else []
    check_detailing(sheet, rules, [design.bottom, design.top], slab.thinnest, elsewhere)
    check_loops(sheet, design.bottom, design.top, rules.clause("6:42"))
    sheet.summary(ROOF.lowered())
    return design


def _write_roof(
    sheet: Sheet,
    slab: SlabOnWalls,
    loads: RoofLoads,
    walls: Mapping[str, Column],
    links: PlacedLinks | None,
) -> TwoWayRoof:
    forces_sheet = sheet.at("forces.roof")
    forces = write_strip_forces(forces_sheet, slab.panels, partial(_write_panel_loads, loads))
    about = Text(
        "the middle zones' total moments and reactions",
        "mittdelarnas totala moment och stödreaktioner",
    )
    show_diagrams(forces_sheet, slab.key, about, partial(of_strips, forces))
    forces_sheet.heading(
        Text(
            "For cracks: the widest panel, one way", "För sprickor: det bredaste fältet, enkelspänt"
        )
    )
    lasting = write_long_term_moment(forces_sheet, "m_quasi_permanent", loads.long_term, slab.span)
    _summarise(forces_sheet, forces)
    sheet.say(
        Text(
            "The span and the supports carry each moment together. The layers that are not given "
            "are chosen together, for the least sum of steel. Unequal support moments shift the "
            "reactions, and the top bars give the shear resistance. The span bars run the full "
            "span, without curtailment.",
            "Fält och stöd bär varje moment tillsammans. De lager som inte är angivna väljs "
            "tillsammans, för minsta summa armering. Olika stödmoment förskjuter stödreaktionerna, "
            "och överkantsarmeringen ger tvärkraftskapaciteten. Fältarmeringen går över hela "
            "spännvidden, utan avkortning.",
        ),
        d04("4.4"),
    )
    service = Service(lasting, slab.write_creep(sheet), slab.span)
    write_wall_moments(sheet, slab.rules, forces, walls)
    bottom, top = (
        slab.face("bottom", inside=True, links=links),
        slab.face("top", inside=False, links=links),
    )
    inner = None
    if slab.is_continuous:
        label = Text("top over inner walls", "överkant över innerväggar")
        layer = layer_of(slab.given, "top_inner")
        under = {it.supports[1].name for it in slab.panels[:-1]}
        is_built_so = layer.given.is_begun and not under <= slab.rules.new_members
        if slab.rules.is_existing and not is_built_so:  # the top bars run on over the wall
            layer = replace(layer, given=top.main.given, field=top.main.field)
        inner = replace(top, label=label, main=layer)
        refuse_if_no_room(slab.rules, inner)
    return TwoWayRoof(forces, bottom, top, inner, service, loads.suction)


def _write_panel_loads(loads: RoofLoads, sheet: Sheet, panel: int) -> tuple[Value, Value]:
    """Each panel has its own arching."""
    collapse = loads.collapse.on_panels
    if len(collapse) == 1:
        return loads.peacetime, loads.accidental
    label = Text("Accidental design load", "Dimensionerande olyckslast")
    load = loads.accompanying + largest(loads.weapon, collapse[panel])
    sheet = sheet.by("roof.model", "roof.shared")
    return loads.peacetime, sheet.line("q_accidental", "q_d,a", load, KN_PER_M2, label, d04("4.2"))


def _summarise(sheet: Sheet, forces: SlabForces) -> None:
    sheet.table(
        Text("Summary: section forces in the roof slab", "Sammanfattning snittkrafter takplatta"),
        [
            Text("Middle zone", "Mittdel"),
            Text("Moment, peacetime", "Moment, fredslast"),
            Text("Reaction, peacetime", "Stödreaktion, fredslast"),
            Text("Moment, accidental", "Moment, olyckslast"),
            Text("Reaction, accidental", "Stödreaktion, olyckslast"),
        ],
        [
            [strip.label, *(it for each in strip.effects for it in (each.moment, each.reaction))]
            for strip in (*forces.short, *forces.long)
        ],
        ends_section=True,
    )
