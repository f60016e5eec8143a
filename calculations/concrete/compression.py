"""A strip under axial force and bending: slenderness, second order and resistance."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from calculations.concrete.bars import Placed
from calculations.concrete.materials import Strengths
from calculations.eurocode import compression
from calculations.eurocode.interaction import Strip
from calculations.rules.sources import ec2
from calculations.sheet import Sheet, Text, Traced, Value, magnitude
from calculations.sheet.units import KN, KN_PER_M, KNM, KNM_PER_M, MM, MPA, Unit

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
        thickness, depth, area, f_cd, f_yd, e_s = map(magnitude, sizes + stresses)
        return Strip(thickness, depth, area, f_cd, f_yd, e_s)


class Slender(NamedTuple):
    """What the second-order moment follows, in one direction."""

    length: Value
    slenderness: Value
    effective_creep: Value
    depth: Value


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
    slender = Slender(column.length, column.slenderness, column.effective_creep, column.layer.depth)
    return by_nominal_curvature(sheet, ending, slender, strengths, omega, axial, n, moment_shape)


def by_nominal_curvature(
    sheet: Sheet,
    ending: str,
    column: Slender,
    strengths: Strengths,
    omega: Value,
    axial: Value,
    n: Value,
    moment_shape: Value,
    unit: Unit = KNM_PER_M,
) -> Value:
    """The second-order moment under a compressive force, whose relative size is `n`."""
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
    e_s, depth = strengths.properties.e_s, column.depth
    curvature = compression.nominal_curvature(k_r, k_phi, strengths.f_yd, e_s, depth)
    moment = compression.second_order_moment(axial, curvature, column.length)
    label = Text("Second-order moment", "Andra ordningens moment")
    return sheet.line(f"m_2{ending}", "M_2", moment, unit, label, ec2("(5.33)"))


def resistance_at(
    sheet: Sheet, ending: str, column: Column, strengths: Strengths, axial: Value
) -> Failure:
    layer, strip = column.layer, column.strip(strengths)
    return write_failure(
        sheet, ending, strip, strengths, axial, layer.area, layer.depth, column.thickness
    )


def write_failure(
    sheet: Sheet,
    ending: str,
    strip: Strip,
    strengths: Strengths,
    axial: Value,
    area: Value,
    depth: Value,
    thickness: Value,
    width: Value | None = None,
    named: str = "M_Rd",
) -> Failure:
    """The sizes are the strip's, as lines. With a `width`, it is a whole section and not a metre."""
    key, (in_force, in_moment) = f"m_rd{ending}", (KN, KNM) if width else (KN_PER_M, KNM_PER_M)
    stage = strip.stage_at(magnitude(axial))
    if stage is None:
        label = Text(
            "No moment resistance: the axial force lies outside the interaction curve",
            "Ingen momentkapacitet: normalkraften ligger utanför interaktionskurvan",
        )
        return Failure(sheet.solved(key, named, 0.0, in_moment, label, _CLAUSE, [axial]), ())
    state, hidden = strip.state(stage), sheet.unlisted()
    found = [
        (strip.compressed_depth(stage), MM),
        (state.concrete_force, in_force),
        (state.concrete_moment / state.concrete_force, MM),
        (state.near_stress, MPA),
        (state.far_stress, MPA),
    ]
    if strip.rows:
        found += [(_settled(state.between_force), KN), (_settled(state.between_moment), KNM)]
    based_on = (axial, thickness, depth, area, strengths.f_cd, strengths.f_yd, width or 0)
    lines = tuple(
        hidden.solved(f"{name}{ending}", symbol, value, unit, label, _CLAUSE, based_on)
        for (name, symbol, label), (value, unit) in zip(_STATE, found, strict=False)
    )
    _, force, arm, near, far, *between = lines
    moment = compression.moment_at_failure(force, arm, area, near, far, depth, thickness)
    moment = moment + between[-1] if between else moment
    label = Text("Moment resistance at this axial force", "Momentkapacitet vid denna normalkraft")
    return Failure(sheet.line(key, named, moment, in_moment, label, _CLAUSE), lines)


def _settled(value: float) -> float:
    """Without the round-off of bars that balance each other."""
    return round(value, 3) + 0.0


_STATE = (
    (
        "neutral_axis",
        "x",
        Text("Compressed depth, from equilibrium", "Tryckzonens höjd, ur jämvikt"),
    ),
    ("concrete_force", "F_c", Text("Force in the concrete", "Kraft i betongen")),
    ("concrete_arm", "z_c", Text("Its distance from the middle", "Dess avstånd från mitten")),
    (
        "near_stress",
        "sigma_s2",
        Text("Stress in the bars of the compressed face", "Spänning i armeringen på tryckt sida"),
    ),
    (
        "far_stress",
        "sigma_s1",
        Text("Stress in the bars of the other face", "Spänning i armeringen på andra sidan"),
    ),
    ("between_force", "F_s3", Text("Force in the bars between", "Kraft i stängerna mellan")),
    ("between_moment", "M_s3", Text("Their moment", "Deras moment")),
)


def tabulate_states(sheet: Sheet, cases: Sequence[tuple[Text, Value, Failure]]) -> None:
    """The solver's state in each case: its name, its axial force and its failure."""
    sheet.say(
        Text(
            "The compressed depth is solved so that the forces balance: the force in the concrete "
            "and in the bars add up to the axial force. Compression is positive.",
            "Tryckzonens höjd löses så att krafterna är i jämvikt: kraften i betongen och i "
            "armeringen blir tillsammans normalkraften. Tryck är positivt.",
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
    if any(len(failure.state) == len(_STATE) for _, _, failure in cases):
        head += [label for _, _, label in _STATE[-2:]]
    rows = [[name, axial, *it.state, *[None] * len(head)][: len(head)] for name, axial, it in cases]
    sheet.table(Text("The section at failure", "Tvärsnittet vid brott"), head, rows)
