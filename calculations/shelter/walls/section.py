"""The checks of a shelter wall's vertical bars."""

from dataclasses import dataclass
from functools import partial

from calculations.concrete.bars import Bars, Placed
from calculations.concrete.compression import Column
from calculations.concrete.layers import Face, place_main
from calculations.concrete.materials import Strengths
from calculations.concrete.strip import Service, check_service
from calculations.concrete.wall import (
    Outcome,
    check_compression,
    check_wall_shear,
    check_without_links,
    draw_interaction,
    half_in_each_face,
    tabulate_outcomes,
)
from calculations.rules.sources import ec2
from calculations.sheet import Sheet, Text, Traced, Value
from calculations.sheet.units import KN_PER_M
from calculations.shelter.section_rules import ShelterRules
from calculations.shelter.walls.forces import WallForces


@dataclass(slots=True)
class WallStrip(Traced):
    label: Text
    face: Face
    forces: WallForces
    slenderness: Value
    creep: Value
    effective_creep: Value

    def column(self, layer: Placed) -> Column:
        """With the layer in each face."""
        sizes = (self.forces.length, self.slenderness, self.effective_creep)
        return Column(self.face.thickness, layer, *sizes)


@dataclass(slots=True)
class Vertical(Traced):
    placed: Placed
    minimum: Value  # reinforcement
    maximum: Value


def check_vertical(sheet: Sheet, rules: ShelterRules, wall: WallStrip, bars: Bars) -> Vertical:
    face = wall.face
    placed = in_each_face = place_main(sheet, face, bars)
    limits = rules.check_limits(sheet.by("joints"), face, face.main, placed)
    if not face.is_central:  # mainly bent out of its plane, so a slab's rules apply (9.6.1)
        rules.check_tension(sheet, face, face.main.label, placed)
    check_without_links(sheet, face, placed.area)
    shears = check_wall_shear(sheet, rules, face.member, wall.forces.shears, placed)
    if face.is_central:
        in_each_face = half_in_each_face(sheet, placed)
    column = wall.column(in_each_face)
    situations = [
        (strengths, check_situation(sheet, wall, column, strengths))
        for strengths in (rules.accidental, rules.peacetime)
    ]
    if sheet.is_traced:
        tabulate_outcomes(sheet, [each for _, outcomes in situations for each in outcomes])
        caption = Text(
            "Interaction diagram, {w}", "Interaktionsdiagram, {w}", w=wall.label.lowered()
        )
        key = "interaction" if face.member == "wall" else f"interaction_{face.member}"
        sheet.figure(key, caption, partial(draw_interaction, column, situations), live=True)
        _summarise_forces(sheet.at(f"forces.{face.member}"), wall, shears)
    if wall.forces.long_term_moment:
        sheet.heading(
            Text(
                "Cracks, without the help of the axial force",
                "Sprickor, utan hjälp av normalkraften",
            )
        )
        check_service(sheet, rules, face, placed, Service(wall.forces.long_term_moment, wall.creep))
    if wall.forces.lifting:
        _check_hold_down(sheet, rules, wall, placed)
    return Vertical(placed, *limits)


def _check_hold_down(sheet: Sheet, rules: ShelterRules, wall: WallStrip, placed: Placed) -> None:
    sheet.heading(Text("Holding the roof down", "Förankring av taket"))
    steel, clause = placed.area if wall.face.is_central else 2 * placed.area, ec2("6.1")
    for each in wall.forces.lifting:
        strengths = rules.situations[each.situation]
        name, case = strengths.name, strengths.label
        label = Text("Resistance in tension, {case}", "Dragkraftskapacitet, {case}", case=case)
        most = sheet.line(f"t_rd_{name}", "T_Rd", steel * strengths.f_yd, KN_PER_M, label, clause)
        label = Text("The roof is held down, {case}", "Taket hålls ned, {case}", case=case)
        sheet.check(f"hold_down_{name}", each.force, most, label, clause)


def check_situation(
    sheet: Sheet, wall: WallStrip, column: Column, strengths: Strengths
) -> list[Outcome]:
    words = {"case": strengths.label}
    sheet.heading(
        Text("Axial force and bending, {case}", "Normalkraft och moment, {case}", **words)
    )
    cases = [case for case in wall.forces.cases if case.situation.key == strengths.name]
    return check_compression(sheet, column, strengths, cases)


_SHEAR_OF_CASE = {
    "least": "peacetime",
    "unloaded": "weapon",
    "roof_weapon": "earth",
    "collapse": "earth",
    "collapse_least": "earth",
}


def _summarise_forces(sheet: Sheet, wall: WallStrip, shears: dict[str, Value]) -> None:
    rows = [
        [
            case.label.capitalised(),
            case.axial,
            case.moment,
            shears.get(_SHEAR_OF_CASE.get(case.name, case.name), 0.0),
        ]
        for case in wall.forces.cases
    ]
    head = [
        Text("Case", "Lastfall"),
        Text("Axial force", "Normalkraft"),
        Text("Moment", "Moment"),
        Text("Shear", "Tvärkraft"),
    ]
    title = Text(
        "Summary: section forces, {wall}",
        "Sammanfattning snittkrafter {wall}",
        wall=wall.label.lowered(),
    )
    sheet.table(title, head, rows, ends_section=True)
