"""A wall's vertical bars, checked against axial force with bending, and against shear."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from calculations.analysis.forces import AxialCase, Case, Situation
from calculations.concrete.bars import Placed
from calculations.concrete.compression import (
    Column,
    Failure,
    mechanical_ratio,
    resistance_at,
    second_order_moment,
    squash_load,
    tabulate_states,
)
from calculations.concrete.layers import Face
from calculations.concrete.materials import Strengths
from calculations.concrete.section_rules import SectionRules
from calculations.concrete.strip import check_shear, write_shear
from calculations.figures.interaction import Curve, Point, interaction_diagram
from calculations.rules.sources import ec2
from calculations.sheet import Line, Sheet, Text, Value, largest, magnitude
from calculations.sheet.line import holds
from calculations.sheet.result import Picture
from calculations.sheet.units import KNM_PER_M, MM2_PER_M

_CLAUSE = ec2("6.1")
NEEDS_LINKS = 0.02  # of the section, in both faces together: 9.6.4


@dataclass(slots=True)
class Outcome:
    case: AxialCase
    second_order: Value
    moment: Value
    failure: Failure


def check_compression(
    sheet: Sheet, column: Column, strengths: Strengths, cases: Sequence[AxialCase]
) -> list[Outcome]:
    """The cases of one situation."""
    ending, label = "", Text("Axial force", "Normalkraft")
    if cases[0].name:
        ending, label = f"_{strengths.name}", Text.joined([label, strengths.label])
    omega = mechanical_ratio(sheet, ending, column, strengths)
    heaviest, squash = max(it.axial for it in cases), squash_load(sheet, ending, column, strengths)
    sheet.check(f"axial{ending}", heaviest, squash, label, _CLAUSE)
    return [_check_case(sheet, column, strengths, omega, case) for case in cases]


def _check_case(
    sheet: Sheet, column: Column, strengths: Strengths, omega: Value, case: AxialCase
) -> Outcome:
    ending, axial = f"_{case.name}" if case.name else "", case.axial
    if case.name:
        sheet.say(case.label.capitalised().with_ending(":"))
    key = "relative_force" if case.name else "n"
    second = second_order_moment(
        sheet, ending, column, strengths, omega, axial, case.moment_shape, key
    )
    if not case.name and not isinstance(second, Line):  # the result's summary shows it
        label = Text(
            "No second-order moment within that limit", "Inget andra ordningens moment inom gränsen"
        )
        second = sheet.line("m_2", "M_2", second, KNM_PER_M, label, ec2("5.8.3.1"))
    label = Text("Design moment", "Dimensionerande moment")
    moment = largest(case.moment + second, *case.other_moments)
    moment = sheet.line(f"m_ed{ending}", "M_Ed", moment, KNM_PER_M, label, ec2("(5.31)"))
    failure = resistance_at(sheet, ending, column, strengths, axial)
    label = Text("Bending with axial force", "Böjning med normalkraft")
    if case.name:
        label = Text("Bending, {case}", "Böjning, {case}", case=case.label)
    sheet.check(f"bending{ending}", moment, failure.moment, label, _CLAUSE)
    return Outcome(case, second, moment, failure)


def half_in_each_face(sheet: Sheet, central: Placed) -> Placed:
    label = Text(
        "Half the layer, as if each face had it at the middle",
        "Halva lagret, som om varje sida hade det i mitten",
    )
    half = sheet.line("as_half", "A_s,h", central.area / 2, MM2_PER_M, label, _CLAUSE)
    return replace(central, area=half)


def tabulate_outcomes(sheet: Sheet, outcomes: Sequence[Outcome]) -> None:
    rows = [(it.case.label.capitalised(), it.case.axial, it.failure) for it in outcomes]
    tabulate_states(sheet, rows)


def check_wall_shear(
    sheet: Sheet, rules: SectionRules, member: str, cases: Sequence[Case], placed: Placed
) -> dict[str, Value]:
    """Gives the shear force of each case. Those of one situation share a resistance."""
    if cases:
        sheet.heading(Text("Shear", "Tvärkraft"))
    forces: dict[str, Value] = {}
    resistances: dict[Situation, Value] = {}
    for case in cases:
        forces[case.name] = write_shear(sheet, member, case, placed.depth, "V_Ed")
        if case.situation not in resistances:
            strengths = rules.situations[case.situation]
            resistances[case.situation] = rules.write_shear_resistance(
                sheet, strengths.name, placed.area, placed.depth, strengths
            )
        check_shear(sheet, rules, case, forces[case.name], resistances[case.situation])
    return forces


def check_without_links(sheet: Sheet, face: Face, area: Value) -> None:
    """Heavier vertical bars need a column's links. `area` is that of one layer."""
    maximum = (NEEDS_LINKS if face.is_central else NEEDS_LINKS / 2) * face.thickness
    if area > maximum:
        label = Text(
            "Maximum vertical reinforcement without links", "Största vertikalarmering utan byglar"
        )
        maximum = sheet.line(
            "as_max_unlinked", "A_s,max,v", maximum, MM2_PER_M, label, ec2("9.6.4")
        )
        sheet.at_most("most_steel_unlinked", area, maximum, label, ec2("9.6.4"))


def draw_interaction(
    column: Column, situations: Sequence[tuple[Strengths, Sequence[Outcome]]]
) -> Picture:
    curves = []
    for strengths, outcomes in situations:
        axial, moment = column.strip(strengths).curve()
        points = [
            Point(
                each.case.label.capitalised(),
                magnitude(each.case.axial),
                KNM_PER_M.from_base(magnitude(each.moment)),
                holds(magnitude(each.moment), magnitude(each.failure.moment)),
            )
            for each in outcomes
        ]
        curves.append(
            Curve(strengths.label.capitalised(), axial, moment / KNM_PER_M.to_base(1), points)
        )
    return interaction_diagram(curves)
