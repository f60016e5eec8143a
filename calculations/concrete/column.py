"""A braced rectangular column with pinned ends, under an axial force: 5.2, 5.8 and 6.1."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from calculations.analysis.forces import Situation
from calculations.concrete.cage import AXES, Cage
from calculations.concrete.compression import (
    Failure,
    Slender,
    by_nominal_curvature,
    tabulate_states,
    write_effective_creep,
    write_failure,
    write_minimum_eccentricity,
    write_slenderness,
)
from calculations.concrete.materials import Strengths
from calculations.eurocode import compression
from calculations.eurocode.interaction import PEAK_STRAIN, Strip
from calculations.rules.sources import ec2
from calculations.sheet import Sheet, Text, Traced, Value, largest, magnitude, smallest
from calculations.sheet.units import KN, KNM, MM, MM2, ONE

_CLAUSE = ec2("6.1")
_MOMENT_SHAPE = 0.7  # C of (5.13N), for a moment that comes from the imperfection


@dataclass(slots=True)
class ColumnCase(Traced):
    """The largest force each way in a situation. Neither is negative."""

    situation: Situation
    compression: Value
    tension: Value


@dataclass(slots=True)
class LoadedColumn(Traced):
    sides: tuple[Value, Value]  # along x and along y
    area: Value
    length: Value  # effective
    creep: Value
    lasting: Value  # the quasi-permanent force
    cases: list[ColumnCase]


@dataclass(slots=True)
class _Direction:
    """The section as it bends with the force moved along one axis."""

    name: str
    width: Value
    height: Value
    depth: Value
    face_area: Value
    rows: int
    slenderness: Value
    curvature_depth: Value
    least_eccentricity: Value


def check_column(
    sheet: Sheet, column: LoadedColumn, cage: Cage, situations: Sequence[Strengths]
) -> None:
    label = Text("Reduction for height", "Reduktion för höjd")
    alpha = compression.height_reduction(column.length)
    alpha = sheet.factor("alpha_h", "alpha_h", alpha, label, ec2("(5.1)"))
    label = Text("Eccentricity from imperfection", "Excentricitet av imperfektion")
    imperfection = compression.imperfection(alpha, column.length)
    imperfection = sheet.line("e_i", "e_i", imperfection, MM, label, ec2("(5.2)"))
    directions = [_write_direction(sheet, column, cage, axis) for axis in range(len(AXES))]
    states: list[tuple[Text, Value, Failure]] = []
    for case in column.cases:
        strengths = situations[case.situation]
        sheet.heading(case.situation.label.capitalised())
        _check_tension(sheet, cage, case, strengths)
        if _check_axial(sheet, column, cage, case, strengths) and case.compression:
            states += _check_bending(sheet, column, cage, directions, imperfection, case, strengths)
    if states:
        tabulate_states(sheet, states)


def _along(name: str) -> Text:
    return Text("eccentricity along {a}", "excentricitet längs {a}", a=name)


def _write_direction(sheet: Sheet, column: LoadedColumn, cage: Cage, axis: int) -> _Direction:
    name, height, width = AXES[axis], column.sides[axis], column.sides[1 - axis]
    own, in_face, rows = sheet.within(name), cage.per_face[1 - axis], cage.per_face[axis] - 2
    sheet.say(_along(name).capitalised().with_ending(":"))
    label = Text("Effective depth", "Effektiv höjd")
    depth = own.line("d", "d", height - cage.edge, MM, label, _CLAUSE)
    label = Text("Steel in each outer row", "Armering i varje yttre rad")
    number = own.of_bars("bars").constant(in_face, ONE, f"n_{AXES[1 - axis]}")
    area = own.line(
        "as_face", "A_s,f", cage.bars.area * number / cage.bars.count, MM2, label, _CLAUSE
    )
    for_curvature = depth
    if rows:
        squares = 2 * (
            in_face + rows * (rows - 1) / (3 * (rows + 1))
        )  # of the arms, the longest as 1
        radius = magnitude(depth - height / 2) * math.sqrt(squares / magnitude(cage.bars.count))
        label = Text("Radius of gyration of all the bars", "Tröghetsradie för alla stänger")
        gyration = own.solved("i_s", "i_s", radius, MM, label, ec2("(5.35)"), [depth, area])
        label = Text("Depth for the curvature", "Effektiv höjd för krökningen")
        for_curvature = compression.distributed_depth(height, gyration)
        for_curvature = own.line("d_curvature", "d_r", for_curvature, MM, label, ec2("(5.35)"))
    slenderness = write_slenderness(own, column.length, height)
    least = write_minimum_eccentricity(own, height)
    return _Direction(name, width, height, depth, area, rows, slenderness, for_curvature, least)


def _check_tension(sheet: Sheet, cage: Cage, case: ColumnCase, strengths: Strengths) -> None:
    if case.tension:
        name, label = case.situation.key, Text("Resistance to tension", "Bärförmåga vid drag")
        most = cage.bars.area * strengths.f_yd
        most = sheet.line(f"t_rd_{name}", "N_t,Rd", most, KN, label, _CLAUSE)
        label = Text("Tension, {case}", "Drag, {case}", case=case.situation.label)
        sheet.check(f"tension_{name}", case.tension, most, label, _CLAUSE)


def _check_axial(
    sheet: Sheet, column: LoadedColumn, cage: Cage, case: ColumnCase, strengths: Strengths
) -> bool:
    """A force that fails this lies outside the interaction curve."""
    stress = smallest(strengths.f_yd, PEAK_STRAIN * strengths.properties.e_s)
    most, name = column.area * strengths.f_cd + cage.bars.area * stress, case.situation.key
    label = Text("Resistance to pure compression", "Bärförmåga vid centriskt tryck")
    most = sheet.line(f"n_rd_{name}", "N_Rd", most, KN, label, _CLAUSE)
    label = Text("Axial force, {case}", "Normalkraft, {case}", case=case.situation.label)
    return sheet.check(f"axial_{name}", case.compression, most, label, _CLAUSE)


def _check_bending(
    sheet: Sheet,
    column: LoadedColumn,
    cage: Cage,
    directions: Sequence[_Direction],
    imperfection: Value,
    case: ColumnCase,
    strengths: Strengths,
) -> list[tuple[Text, Value, Failure]]:
    name, axial, f_cd, f_yd = case.situation.key, case.compression, strengths.f_cd, strengths.f_yd
    label = Text("Mechanical ratio of steel", "Mekaniskt armeringsinnehåll")
    omega = cage.bars.area * f_yd / (column.area * f_cd)
    omega = sheet.factor(f"omega_{name}", "omega", omega, label, ec2("5.8.3.1"))
    label = Text("Relative axial force", "Relativ normalkraft")
    n = compression.relative_axial_force(axial, column.area, f_cd)
    n = sheet.factor(f"relative_force_{name}", "n", n, label, ec2("5.8.3.1"))
    share = column.lasting / axial
    creep = write_effective_creep(sheet.within(name), column.creep, min(share, 1))
    shape = sheet.constant(_MOMENT_SHAPE, ONE, "C")
    states, ratios = [], []
    for each in directions:
        ending, where = (
            f"_{each.name}_{name}",
            Text.joined([case.situation.label, _along(each.name)]),
        )
        sheet.say(_along(each.name).capitalised().with_ending(":"))
        slender = Slender(column.length, each.slenderness, creep, each.curvature_depth)
        second = by_nominal_curvature(
            sheet, ending, slender, strengths, omega, axial, n, shape, KNM
        )
        moment = largest(axial * imperfection + second, axial * each.least_eccentricity)
        label = Text("Design moment", "Dimensionerande moment")
        moment = sheet.line(f"m_ed{ending}", f"M_Ed,{each.name}", moment, KNM, label, ec2("(5.31)"))
        sizes = each.face_area, each.depth, each.height, each.width
        failure = write_failure(
            sheet,
            ending,
            _strip(each, cage, strengths),
            strengths,
            axial,
            *sizes,
            f"M_Rd,{each.name}",
        )
        label = Text("Bending, {case}", "Böjning, {case}", case=where)
        sheet.check(f"bending{ending}", moment, failure.moment, label, _CLAUSE)
        states.append((where.capitalised(), axial, failure))
        if failure.moment > 0:
            ratios.append(moment / failure.moment)
    if len(ratios) == len(directions):
        _check_biaxial(sheet, case.situation, n / (1 + omega), ratios)
    return states


def _strip(section: _Direction, cage: Cage, strengths: Strengths) -> Strip:
    """The whole section, as a strip whose concrete is as many times stronger as it is wide."""
    sizes = section.height, section.depth, section.face_area
    stresses = strengths.f_cd * section.width, strengths.f_yd, strengths.properties.e_s
    height, depth, area, f_cd, f_yd, e_s = map(magnitude, sizes + stresses)
    pair = 2 * magnitude(cage.bars.area) / magnitude(cage.bars.count)
    return Strip(height, depth, area, f_cd, f_yd, e_s, section.rows, pair)


def _check_biaxial(sheet: Sheet, situation: Situation, share: Value, ratios: list[Value]) -> None:
    name, clause = situation.key, ec2("(5.39)")
    sheet.say(Text("Both directions at once:", "Båda riktningarna samtidigt:"))
    label = Text(
        "Force over that of concrete and yielding bars",
        "Kraft genom betongens och flytande stängers",
    )
    share = sheet.factor(f"share_{name}", "n_R", share, label, clause)
    label = Text("Exponent", "Exponent")
    exponent = sheet.factor(
        f"exponent_{name}", "a", compression.biaxial_exponent(share), label, clause
    )
    label = Text(
        "Bending about both axes, {case}",
        "Böjning kring båda axlarna, {case}",
        case=situation.label,
    )
    both = compression.biaxial_bending(ratios[0], ratios[1], exponent)
    sheet.check(
        f"biaxial_{name}",
        sheet.factor(f"biaxial_{name}", "eta", both, label, clause),
        1,
        label,
        clause,
    )
