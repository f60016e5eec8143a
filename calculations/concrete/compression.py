"""A strip under axial force and bending: slenderness, second order and resistance."""

from collections.abc import Sequence
from dataclasses import dataclass

from calculations.concrete.bars import Placed
from calculations.concrete.materials import Strengths
from calculations.eurocode.interaction import PEAK_STRAIN, Strip
from calculations.rules.sources import ec2
from calculations.sheet import (
    Sheet,
    Text,
    Traced,
    Value,
    largest,
    magnitude,
    number_in,
    smallest,
    sqrt,
)
from calculations.sheet.units import KN_PER_M, KNM_PER_M, MM, MPA, ONE

_CLAUSE = ec2("6.1")


@dataclass(slots=True)
class Column(Traced):
    """A wall strip with `layer` in each face."""

    thickness: Value
    layer: Placed
    length: Value  # effective
    slenderness: Value
    effective_creep: Value

    def strip(self, strengths: Strengths) -> Strip:
        sizes = (self.thickness, self.layer.depth, self.layer.area)
        stresses = (strengths.f_cd, strengths.f_yd, strengths.properties.e_s)
        return Strip(*map(magnitude, sizes + stresses))


@dataclass(slots=True)
class Failure(Traced):
    """The resistance at an axial force, with the state that lets a reader check it."""

    moment: Value
    state: tuple[Value, ...]  # empty outside the curve


def write_slenderness(sheet: Sheet, length: Value, thickness: Value) -> Value:
    slenderness = length * sqrt(sheet.constant(12, ONE)) / thickness
    label = Text("Slenderness", "Slankhetstal")
    return sheet.factor("slenderness", "lambda", slenderness, label, ec2("(5.14)"))


def write_effective_creep(sheet: Sheet, creep: Value, long_term_share: Value) -> Value:
    label = Text("Effective creep coefficient", "Effektivt kryptal")
    return sheet.factor("creep_effective", "phi_ef", creep * long_term_share, label, ec2("(5.19)"))


def least_eccentricity(sheet: Sheet, thickness: Value) -> Value:
    eccentricity = largest(thickness / 30, sheet.constant(20, MM))
    label = Text("Least eccentricity", "Minsta excentricitet")
    return sheet.line("e_min", "e_0", eccentricity, MM, label, ec2("6.1(4)"))


def mechanical_ratio(sheet: Sheet, ending: str, column: Column, strengths: Strengths) -> Value:
    """`ending` ends the keys here and below: empty, or such as "_collapse"."""
    ratio = 2 * column.layer.area * strengths.f_yd / (column.thickness * strengths.f_cd)
    label = Text("Mechanical ratio of steel, both faces", "Mekaniskt armeringsinnehåll, båda sidor")
    return sheet.factor(f"omega{ending}", "omega", ratio, label, ec2("5.8.3.1"))


def squash_load(sheet: Sheet, ending: str, column: Column, strengths: Strengths) -> Value:
    stress = smallest(strengths.f_yd, PEAK_STRAIN * strengths.properties.e_s)
    force = column.thickness * strengths.f_cd + 2 * column.layer.area * stress
    label = Text("Resistance to pure compression", "Bärförmåga vid centriskt tryck")
    return sheet.line(f"n_rd{ending}", "N_Rd", force, KN_PER_M, label, _CLAUSE)


def second_order_moment(
    sheet: Sheet,
    ending: str,
    column: Column,
    strengths: Strengths,
    omega: Value,
    axial: Value,
    moment_shape: Value,
    relative_key: str = "relative_force",
) -> Value:
    """By nominal curvature (5.8.8); a bare 0 below the limit of slenderness. `moment_shape` is C."""
    if axial <= 0:
        return 0.0
    n = sheet.factor(
        f"{relative_key}{ending}",
        "n",
        axial / (column.thickness * strengths.f_cd),
        Text("Relative axial force", "Relativ normalkraft"),
        ec2("5.8.3.1"),
    )
    creep = column.effective_creep
    limit = sheet.factor(
        f"slenderness_limit{ending}",
        "lambda_lim",
        20 * sqrt(1 + 2 * omega) * moment_shape / ((1 + 0.2 * creep) * sqrt(n)),
        Text(
            "Slenderness above which second order counts",
            "Slankhet över vilken andra ordningen räknas",
        ),
        ec2("(5.13N)"),
    )
    if column.slenderness <= limit:
        return 0.0
    k_r = sheet.factor(
        f"k_r{ending}",
        "K_r",
        largest(0, smallest((1 + omega - n) / (0.6 + omega), 1)),
        Text("Effect of the axial force on curvature", "Normalkraftens inverkan på krökningen"),
        ec2("(5.36)"),
    )
    f_ck = number_in(strengths.properties.f_ck, MPA)
    k_phi = sheet.factor(
        f"k_phi{ending}",
        "K_phi",
        largest(1 + (0.35 + f_ck / 200 - column.slenderness / 150) * creep, 1),
        Text("Effect of creep on curvature", "Krypningens inverkan på krökningen"),
        ec2("(5.37)"),
    )
    curvature = (
        k_r * k_phi * strengths.f_yd / (strengths.properties.e_s * 0.45 * column.layer.depth)
    )
    moment = axial * curvature * (column.length**2 / 10)
    label = Text("Second-order moment", "Andra ordningens moment")
    return sheet.line(f"m_2{ending}", "M_2", moment, KNM_PER_M, label, ec2("(5.33)"))


def resistance_at(
    sheet: Sheet, ending: str, column: Column, strengths: Strengths, axial: Value
) -> Failure:
    strip, key = column.strip(strengths), f"m_rd{ending}"
    stage = strip.stage_at(magnitude(axial))
    if stage is None:
        label = Text(
            "No moment resistance: the axial force lies outside the interaction curve",
            "Ingen momentkapacitet: normalkraften ligger utanför interaktionskurvan",
        )
        return Failure(sheet.solved(key, "M_Rd", 0.0, KNM_PER_M, label, _CLAUSE, [axial]), ())
    state = strip.state(stage)
    found = (
        strip.compressed_depth(stage),
        state.concrete_force,
        state.concrete_moment / state.concrete_force,
        state.near_stress,
        state.far_stress,
    )
    layer, hidden = column.layer, sheet.unlisted()
    based_on = (axial, column.thickness, layer.depth, layer.area, strengths.f_cd, strengths.f_yd)
    lines = tuple(
        hidden.solved(f"{name}{ending}", symbol, value, unit, label, _CLAUSE, based_on)
        for (name, symbol, unit, label), value in zip(_STATE, found, strict=True)
    )
    _, force, arm, near, far = lines
    moment = force * arm + layer.area * (near - far) * (layer.depth - column.thickness / 2)
    label = Text("Moment resistance at this axial force", "Momentkapacitet vid denna normalkraft")
    return Failure(sheet.line(key, "M_Rd", moment, KNM_PER_M, label, _CLAUSE), lines)


_STATE = (
    (
        "neutral_axis",
        "x",
        MM,
        Text("Compressed depth, from equilibrium", "Tryckzonens höjd, ur jämvikt"),
    ),
    ("concrete_force", "F_c", KN_PER_M, Text("Force in the concrete", "Kraft i betongen")),
    ("concrete_arm", "z_c", MM, Text("Its distance from the middle", "Dess avstånd från mitten")),
    (
        "near_stress",
        "sigma_s2",
        MPA,
        Text("Stress in the bars of the compressed face", "Spänning i armeringen på tryckt sida"),
    ),
    (
        "far_stress",
        "sigma_s1",
        MPA,
        Text("Stress in the bars of the other face", "Spänning i armeringen på andra sidan"),
    ),
)


def tabulate_states(sheet: Sheet, cases: Sequence[tuple[Text, Value, Failure]]) -> None:
    """The solver's state in each case: its name, its axial force and its failure."""
    sheet.say(
        Text(
            "The compressed depth is solved so that the forces balance: the force in the concrete "
            "and in both layers add up to the axial force. Compression is positive.",
            "Tryckzonens höjd löses så att krafterna är i jämvikt: kraften i betongen och i båda "
            "armeringslagren blir tillsammans normalkraften. Tryck är positivt.",
        ),
        _CLAUSE,
    )
    head = [
        Text("Case", "Lastfall"),
        Text("Axial force", "Normalkraft"),
        Text("Compressed depth", "Tryckzon"),
        Text("Concrete force", "Kraft i betong"),
        Text("Its lever arm", "Dess hävarm"),
        Text("Bars, compressed face", "Armering, tryckt sida"),
        Text("Bars, other face", "Armering, andra sidan"),
    ]
    rows = [
        [name, axial, *(failure.state or [None] * len(_STATE))] for name, axial, failure in cases
    ]
    sheet.table(Text("The section at failure", "Tvärsnittet vid brott"), head, rows)
