"""A strip under axial force and bending: slenderness, second order and resistance."""

from collections.abc import Sequence
from dataclasses import dataclass

from calculations.concrete.bars import Placed
from calculations.concrete.materials import Strengths
from calculations.eurocode import compression
from calculations.eurocode.interaction import Strip
from calculations.rules.sources import ec2
from calculations.sheet import Sheet, Text, Traced, Value, magnitude
from calculations.sheet.units import KN_PER_M, KNM_PER_M, MM, MPA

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
    slenderness = compression.slenderness_ratio(length, thickness)
    label = Text("Slenderness", "Slankhetstal")
    return sheet.factor("slenderness", "lambda", slenderness, label, ec2("(5.14)"))


def write_effective_creep(sheet: Sheet, creep: Value, long_term_share: Value) -> Value:
    label = Text("Effective creep coefficient", "Effektivt kryptal")
    effective = compression.effective_creep(creep, long_term_share)
    return sheet.factor("creep_effective", "phi_ef", effective, label, ec2("(5.19)"))


def write_minimum_eccentricity(sheet: Sheet, thickness: Value) -> Value:
    eccentricity = compression.minimum_eccentricity(thickness)
    label = Text("Minimum eccentricity", "Minsta excentricitet")
    return sheet.line("e_min", "e_0", eccentricity, MM, label, ec2("6.1(4)"))


def mechanical_ratio(sheet: Sheet, ending: str, column: Column, strengths: Strengths) -> Value:
    """`ending` ends the keys here and below: empty, or such as "_collapse"."""
    area, thickness = column.layer.area, column.thickness
    ratio = compression.mechanical_ratio(area, thickness, strengths.f_cd, strengths.f_yd)
    label = Text("Mechanical ratio of steel, both faces", "Mekaniskt armeringsinnehåll, båda sidor")
    return sheet.factor(f"omega{ending}", "omega", ratio, label, ec2("5.8.3.1"))


def squash_load(sheet: Sheet, ending: str, column: Column, strengths: Strengths) -> Value:
    area, thickness, e_s = column.layer.area, column.thickness, strengths.properties.e_s
    force = compression.squash_load(area, thickness, strengths.f_cd, strengths.f_yd, e_s)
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
        compression.relative_axial_force(axial, column.thickness, strengths.f_cd),
        Text("Relative axial force", "Relativ normalkraft"),
        ec2("5.8.3.1"),
    )
    creep = column.effective_creep
    limit = sheet.factor(
        f"slenderness_limit{ending}",
        "lambda_lim",
        compression.slenderness_limit(omega, moment_shape, creep, n),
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
        compression.axial_force_factor(omega, n),
        Text("Effect of the axial force on curvature", "Normalkraftens inverkan på krökningen"),
        ec2("(5.36)"),
    )
    k_phi = sheet.factor(
        f"k_phi{ending}",
        "K_phi",
        compression.creep_factor(strengths.properties.f_ck, column.slenderness, creep),
        Text("Effect of creep on curvature", "Krypningens inverkan på krökningen"),
        ec2("(5.37)"),
    )
    e_s, depth = strengths.properties.e_s, column.layer.depth
    curvature = compression.nominal_curvature(k_r, k_phi, strengths.f_yd, e_s, depth)
    moment = compression.second_order_moment(axial, curvature, column.length)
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
    moment = compression.moment_at_failure(
        force, arm, layer.area, near, far, layer.depth, column.thickness
    )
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
