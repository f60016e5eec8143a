"""Bending without axial force (6.1), by the rectangular stress block of 3.1.7(3).

The block is that of concrete up to C50/60: λ = 0.8, η = 1 and ε_cu3 = 3.5 ‰.
"""

from calculations.eurocode.ranges import require
from calculations.sheet.functions import largest, smallest, sqrt
from calculations.sheet.quantity import Value


def yield_limit(f_yd: Value, e_s: Value) -> Value:
    """6.1(2): ω_lim, the mechanical ratio at which the steel yields as the concrete crushes.

    `f_yd` is the steel's design strength and `e_s` its modulus.
    Range: both are positive.
    """
    require(f_yd > 0, e_s > 0)
    return 2.8 / (3.5 + 1000 * f_yd / e_s)


def moment_resistance(area: Value, depth: Value, f_cd: Value, f_yd: Value, limit: Value) -> Value:
    """6.1(2): M_Rd of tension bars with this `area`, at the effective `depth`.

    `f_cd` and `f_yd` are the design strengths. Steel past the yield `limit` ω_lim adds nothing.
    Range: area ≥ 0; the others are positive.
    """
    require(area >= 0, depth > 0, f_cd > 0, f_yd > 0, limit > 0)
    is_past = area * f_yd > limit * depth * f_cd
    if is_past is True:
        return limit * (1 - limit / 2) * depth**2 * f_cd
    if is_past is not False:  # an array of candidates
        area = smallest(area, limit * depth * f_cd / f_yd)
    return area * f_yd * (depth - area * f_yd / (2 * f_cd))


def relative_moment(moment: Value, depth: Value, f_cd: Value) -> Value:
    """6.1(2): m, for the design `moment`, the effective `depth` and the concrete's `f_cd`.

    Range: moment ≥ 0; the others are positive.
    """
    require(moment >= 0, depth > 0, f_cd > 0)
    return moment / (depth**2 * f_cd)


def required_mechanical_ratio(m: Value) -> Value:
    """6.1(2): ω that carries the relative moment `m`. The caller checks it against ω_lim.

    Range: m ≥ 0. From 0.5 no steel is enough, and ω is 1, which is above every limit.
    """
    require(m >= 0)
    return 1 - sqrt(1 - 2 * m if m < 0.5 else largest(0, 1 - 2 * m))


def required_reinforcement(moment: Value, depth: Value, omega: Value, f_yd: Value) -> Value:
    """6.1(2): A_s that carries the design `moment` at the effective `depth` and the stress `f_yd`.

    `omega` is the mechanical ratio that the moment requires.
    Range: moment ≥ 0 and 0 ≤ omega ≤ 1; the others are positive.
    """
    require(moment >= 0, depth > 0, omega >= 0, omega <= 1, f_yd > 0)
    return moment / (depth * (1 - omega / 2) * f_yd)
