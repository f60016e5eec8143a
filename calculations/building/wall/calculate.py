"""The whole wall."""

from dataclasses import dataclass
from functools import partial

from calculations.advice import advised
from calculations.building.advice import Adviser
from calculations.building.basis import Basis, conclude_materials, rules_of, write_basis
from calculations.building.fire import check_wall_fire
from calculations.building.layers import (
    ALWAYS_NOT_COVERED,
    begin_laps,
    tabulate_bars,
    tabulate_depths,
)
from calculations.building.wall import figures
from calculations.building.wall.forces import Forces, write_forces
from calculations.building.wall.inputs import WALL, Wall
from calculations.building.wall.plain import Plain, check_plain
from calculations.building.wall.reinforced import Reinforced, design_reinforced
from calculations.concrete.bars import note_large_bars
from calculations.concrete.bond import write_lengths
from calculations.concrete.compression import write_effective_creep
from calculations.concrete.layers import DEPTHS, layer_of, notation
from calculations.inputs.fields import enter
from calculations.sheet import Result, Sheet, Text, TracedSheet, Value, magnitude

NOT_COVERED = (
    Text(
        "Wind, earth and other loads on the face", "Vind, jordtryck och annan last mot väggens sida"
    ),
    Text(
        "The building's stability, and shear in the wall",
        "Byggnadens stabilitet, och tvärkraft i väggen",
    ),
    Text(
        "Openings, lintels and concentrated loads",
        "Öppningar, avväxlingar och koncentrerade laster",
    ),
    Text("Deflection, shrinkage and sound", "Utböjning, krympning och ljud"),
    Text("Ties, joints and the foundation", "Dragband, fogar och grundläggning"),
)
_PLAIN_CRACKS = Text("Cracks in plain concrete", "Sprickor i oarmerad betong")


@dataclass(slots=True)
class WallDesign:
    sheet: Sheet  # the wall's
    basis: Basis
    forces: Forces
    section: Reinforced | Plain


def design_wall(sheet: Sheet, wall: Wall) -> WallDesign:
    sheet = sheet.member("wall", WALL, Text("{h} mm", "{h} mm", h=wall.thickness_mm))
    forces = write_forces(sheet, wall)
    basis = write_basis(sheet, wall, forces.thickness)
    materials = sheet.at("materials")
    share = enter(materials, wall, "creep_moment_ratio", "", "creep_moment_ratio")
    creep = write_effective_creep(materials, basis.creep, share)
    if wall.reinforced:
        reinforced = design_reinforced(sheet, wall, basis, forces, creep, share)
        return WallDesign(sheet, basis, forces, reinforced)
    return WallDesign(sheet, basis, forces, check_plain(sheet, wall, basis, forces, creep))


def calculate_wall(wall: Wall) -> Result:
    return advised(wall, _work_out, Adviser(_work_out, _check_section).proposals)


def _check_section(sheet: Sheet, wall: Wall) -> None:
    _check_fire(wall, design_wall(sheet, wall))


def _check_fire(wall: Wall, design: WallDesign) -> None:
    forces, section = design.forces, design.section
    vertical = section.column.layer if isinstance(section, Reinforced) else None
    if wall.fire:
        check_wall_fire(
            design.sheet.at("design"), wall.fire, forces.height, forces.thickness, vertical
        )


def _work_out(wall: Wall) -> Result:
    result = Result(Text("Design of a wall", "Dimensionering av vägg"), rules_of(wall))
    design = design_wall(TracedSheet(result), wall)
    sheet, forces, section = design.sheet, design.forces, design.section
    conclude_materials(sheet, wall, design.basis)
    draw = partial(figures.buckling, wall, forces)
    sheet.at("forces.length").figure("buckling", figures.BUCKLING, draw, live=True)
    _draw_resistance(design)
    sheet.at("geometry").summary(Text("geometry", "geometri"), [forces.height, forces.thickness])
    sheet.at("forces.length").summary(
        Text("slenderness", "slankhet"), [forces.length, forces.slenderness]
    )
    if isinstance(section, Reinforced):
        _conclude_reinforced(result, design, wall, section)
    else:
        values = [forces.axial, section.resistance, section.end_resistance]
        sheet.at("design.wall").summary(Text("plain wall", "oarmerad vägg"), values)
        values = [forces.thickness, forces.length, section.eccentricity, *values]
        sheet.at("summary").summary(Text("results", "beräkningsresultat"), values)
    _check_fire(wall, design)
    result.not_covered += NOT_COVERED
    result.not_covered += ALWAYS_NOT_COVERED if wall.reinforced else [_PLAIN_CRACKS]
    note_large_bars(result)
    return result


def _draw_resistance(design: WallDesign) -> None:
    sheet, basis, forces, section = design.sheet, design.basis, design.forces, design.section
    if isinstance(section, Reinforced):
        diagram = partial(figures.reinforced_interaction, basis, forces, section)
    else:
        diagram = partial(figures.plain_interaction, basis, forces, section)
    sheet.at("design.wall").figure("interaction", figures.INTERACTION, diagram, live=True)
    if isinstance(section, Reinforced):
        draw = partial(figures.section, magnitude(forces.thickness), section)
        sheet.at(DEPTHS).figure("section", figures.SECTION, draw)


def _conclude_reinforced(
    result: Result, design: WallDesign, wall: Wall, section: Reinforced
) -> None:
    sheet, strengths = design.sheet, design.basis.strengths
    layers = {"vertical": section.column.layer, "horizontal": section.horizontal}
    tabulate_depths(
        sheet, [(layer_of(design.basis.given, name).label, each) for name, each in layers.items()]
    )
    sheet.at("design.wall").summary(
        Text("reinforced wall", "armerad vägg"), [section.moment, section.failure.moment]
    )

    title = Text("Anchorage and laps", "Förankring och skarvning")
    laps = sheet.at("design").section("design.laps", title)
    alpha_6 = begin_laps(laps, wall)
    rows: list[list[Text | Value | None]] = []
    for name, layer in layers.items():
        label, own = layer_of(design.basis.given, name).label, laps.within(name)
        laps.heading(Text.joined([label, notation(layer)], ": "))
        lengths = write_lengths(
            own, layer, strengths.f_yd, strengths.f_ctd, alpha_6, good_bond=name == "vertical"
        )
        rows.append([label, notation(layer), layer.cover, *lengths])
    if links := result.layers.get("wall.links"):
        rows.append([links.label, Text.verbatim(links.notation), None, None, None])
    tabulate_bars(sheet, rows)
