"""The corbel slab, which brings the roof's load across to the piers of a door."""

from dataclasses import dataclass

from calculations.analysis.forces import Case, EvenShear, Situation
from calculations.concrete.bars import Bars
from calculations.concrete.face_design import design_cross, fifth_of
from calculations.concrete.layers import (
    DEPTHS,
    Face,
    Reinforced,
    diameter_of,
    layer_of,
    place,
)
from calculations.concrete.strip import CheckedStrip, Service, Strip, check_strip, summarise_forces
from calculations.inputs.fields import enter
from calculations.new_opening import sources
from calculations.new_opening.basis import Basis, design_layer, sections_of
from calculations.new_opening.inputs import SLAB
from calculations.rules.sources import ec2
from calculations.sheet import Sheet, Text, Traced, Value
from calculations.sheet.units import KN_PER_M2, KNM_PER_M, MM
from calculations.shelter.detailing.bends import check_link_size
from calculations.shelter.detailing.checks import check_detailing, check_face_cover

_SOURCE = f"{sources.DOOR_EXAMPLE} 2.1"


@dataclass(slots=True)
class CorbelDesign(Traced):
    width: Value
    thickness: Value
    moments: list[Value]  # about the pier's centre, by situation
    top: Reinforced
    bottom_cover: Value


def design_corbel(sheet: Sheet, basis: Basis) -> CorbelDesign:
    given = basis.given
    size = Text("{b} mm wide", "{b} mm bred", b=given.slab_width_mm or 0)
    sheet = sheet.member("slab", SLAB, size, "slab")
    geometry = sheet.at("geometry")
    width = enter(geometry, given, "slab_width_mm", "", "width")
    depth = enter(geometry, given, "slab_depth_mm", "", "depth")
    if given.slab_thickness_mm:
        thickness = enter(geometry, given, "slab_thickness_mm", "", "thickness")
    else:
        label = Text("Its thickness, with room for the rail", "Dess tjocklek, med plats för skenan")
        thickness = depth + sheet.constant(sources.UNDER_THE_RAIL, MM)
        thickness = geometry.line("thickness", "h_k", thickness, MM, label, basis.source)
    forces, design = sections_of(sheet, "slab", SLAB)
    cases = _write_cases(forces, basis, width)
    located = basis.located("slab")
    layers = layer_of(located, "main", first=True), layer_of(located, "cross")
    # Its top is cast against the old roof, so no limit on the cover holds there.
    face = Face("slab", Text("top", "överkant"), thickness, *layers, located, None, is_inside=False)
    service = Service(cases[Situation.PEACETIME].moment, basis.rules.write_creep(design, thickness))
    strip = Strip(face, face.main, cases, service)
    main, cover = design_layer(design, basis, face.main, SLAB, (strip, depth), _check_links)
    top = design_cross(design, basis.rules, SLAB, face, main.placed, fifth_of(main.peacetime_steel))
    check_detailing(design, basis.rules, [top], None)
    design.summary(SLAB.lowered(), [width, thickness])
    summarise_forces(forces, SLAB, [(strip, main)])
    return CorbelDesign(width, thickness, [it.moment for it in cases], top, cover)


def _write_cases(sheet: Sheet, basis: Basis, width: Value) -> tuple[Case, ...]:
    sheet.say(
        Text(
            "The roof presses evenly on the whole width of the slab, which is fixed in the piers. "
            "The moment is taken about a pier's centre, and over its width.",
            "Taket trycker jämnt på hela plattans bredd, och plattan är inspänd i pelarna. "
            "Momentet tas kring pelarens mitt, och på dess bredd.",
        ),
        _SOURCE,
    )
    label = Text("Overhang", "Utkragning")
    overhang = sheet.line("overhang", "a", width - basis.thickness, MM, label, _SOURCE)
    cases = []
    for it in Situation:
        load, name, case = basis.pier_loads[it], it.key, it.label
        label = Text("Moment, {case}", "Moment, {case}", case=case)
        moment = sheet.line(
            f"m_{name}", f"M_k,{name[0]}", load * overhang / 2, KNM_PER_M, label, _SOURCE
        )
        label = Text("Pressure from the roof, {case}", "Tryck från taket, {case}", case=case)
        pressure = sheet.line(
            f"q_{name}", f"q_k,{name[0]}", load / width, KN_PER_M2, label, _SOURCE
        )
        cases.append(Case(name, case, it, moment, EvenShear(pressure, overhang)))
    return tuple(cases)


def _check_links(
    sheet: Sheet, basis: Basis, part: tuple[Strip, Value], bars: Bars
) -> tuple[CheckedStrip, Value]:
    """Their top legs are the main bars. Gives the cover under them too."""
    (strip, depth), clause = part, ec2("4.4.1")
    face, depths = strip.face, sheet.at(DEPTHS)
    diameter = diameter_of(sheet, face.main, bars)
    label = Text("Cover, top of the slab", "Täckskikt, plattans överkant")
    above = depths.line("cover", "c", face.thickness - depth - diameter / 2, MM, label, clause)
    if basis.given.cover_mm is None:
        label = Text("Cover, underside of the slab", "Täckskikt, plattans underkant")
        below = depths.line(
            "cover_below", "c_u", face.usual_cover(sheet, diameter), MM, label, clause
        )
    else:
        below = enter(depths, basis.given, "cover_mm", "", "cover_below")
    placed = place(sheet, face.main, bars, diameter, above, depth)
    checked = check_strip(sheet, basis.rules, strip, placed)
    label = Text("Minimum cover, top", "Minsta täckskikt, överkant")
    check_face_cover(sheet, face, above, diameter, label)
    label = Text("Between the links' two legs", "Mellan bygelns två skänklar")
    legs = sheet.line("link_height", "h_v", depth - below - diameter / 2, MM, label, ec2("8.3"))
    check_link_size(sheet, basis.rules.edition, diameter, placed.spacing, legs)
    return checked, below
