"""The roof on four sides, by the strip method."""

from collections.abc import Mapping
from dataclasses import replace

from calculations.concrete.compression import Column
from calculations.concrete.links import PlacedLinks
from calculations.rules.sources import d04
from calculations.sheet import Sheet, Text, untraced
from calculations.shelter.conditions import Conditions
from calculations.shelter.detailing.bends import check_loops
from calculations.shelter.detailing.checks import check_detailing
from calculations.shelter.inputs import ROOF
from calculations.shelter.layers import (
    Face,
    Reinforced,
    layer_of,
    place_cross,
    place_main,
    record,
    refuse_if_no_room,
)
from calculations.shelter.roof.edges import RoofForces, write_roof_forces, write_wall_moments
from calculations.shelter.roof.one_way import faces_of_roof, thinnest_roof, write_creep
from calculations.shelter.roof.panel_checks import (
    Capacity,
    TwoWayRoof,
    check_service,
    check_way,
    write_capacity,
)
from calculations.shelter.roof.panel_search import choose_layers
from calculations.shelter.slab import SlabDesign, write_long_term_moment
from calculations.shelter.strip import Service


def design_two_way(
    sheet: Sheet, c: Conditions, walls: Mapping[str, Column], links: PlacedLinks | None
) -> SlabDesign:
    roof = _write_roof(sheet, c, walls, links)
    choices = choose_layers(sheet, c.plain, untraced(roof))

    def main_of(face: Face) -> Capacity:
        choice = choices[face.main.name]
        record(sheet, face.main, choice, ROOF)
        capacity = write_capacity(sheet, c, face, face.main, place_main(sheet, face, choice.bars))
        if face is not roof.top:
            check_service(sheet, c, roof, face, capacity.placed)
        return capacity

    def cross_of(face: Face, main: Capacity) -> Capacity:
        choice = choices[face.cross.name]
        record(sheet, face.cross, choice, ROOF)
        placed = place_cross(sheet, face, main.placed, choice.bars)
        return write_capacity(sheet, c, face, face.cross, placed)

    bottom = main_of(roof.bottom)
    bottom_cross = cross_of(roof.bottom, bottom)
    top = main_of(roof.top)
    top_cross = cross_of(roof.top, top)
    inner = main_of(roof.inner) if roof.inner else None
    held = check_way(sheet, c, roof, roof.forces.short, bottom, top, inner)
    held += check_way(sheet, c, roof, roof.forces.long, bottom_cross, top_cross)
    strips = zip((*roof.forces.short, *roof.forces.long), held, strict=True)

    design = SlabDesign(
        Reinforced(roof.bottom, bottom.placed, bottom_cross.placed),
        Reinforced(roof.top, top.placed, top_cross.placed),
        reactions=[each for strip, moments in strips for each in strip.reactions(moments)],
    )
    if roof.inner and inner:
        design.top_inner = Reinforced(roof.inner, inner.placed, top_cross.placed)
    elsewhere = [design.top_inner] if design.top_inner else []
    check_detailing(sheet, c, [design.bottom, design.top], thinnest_roof(c.shelter), elsewhere)
    check_loops(sheet, design.bottom, design.top, c.edition.clause("6:42"))
    sheet.summary(ROOF.lowered())
    return design


def _write_roof(
    sheet: Sheet, c: Conditions, walls: Mapping[str, Column], links: PlacedLinks | None
) -> TwoWayRoof:
    forces_sheet = sheet.at("forces.roof")
    forces = write_roof_forces(forces_sheet, c)
    forces_sheet.heading(
        Text(
            "For cracks: the widest panel, one way", "För sprickor: det bredaste fältet, enkelspänt"
        )
    )
    lasting = write_long_term_moment(
        forces_sheet, "m_quasi_permanent", c.roof.long_term, c.box.span
    )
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
    service = Service(lasting, write_creep(sheet, c), c.box.span)
    write_wall_moments(sheet, forces, walls)
    bottom, top = faces_of_roof(c, links)
    inner = None
    if c.shelter.inner_walls:
        label = Text("top over inner walls", "överkant över innerväggar")
        inner = replace(top, label=label, main=layer_of(c.shelter.roof, "top_inner"))
        refuse_if_no_room(inner)
    return TwoWayRoof(forces, bottom, top, inner, service)


def _summarise(sheet: Sheet, forces: RoofForces) -> None:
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
