"""Shear without links (6.2.2), with vertical links (6.2.3), and in a joint (6.2.5).

A strength is a stress on the section down to the bars: times b·d it is the resistance. Axial
compression is left out, on the safe side, and the lever arm z is 0.9d.
"""

from calculations.eurocode.literals import literal
from calculations.eurocode.ranges import require
from calculations.sheet.functions import largest, number_in, smallest, sqrt, with_unit
from calculations.sheet.quantity import Value
from calculations.sheet.units import MM, MPA, ONE


def size_factor(depth: Value) -> Value:
    """6.2.2(1): k, for the effective `depth`.

    Range: depth > 0.
    """
    require(depth > 0)
    return smallest(1 + sqrt(200 / number_in(depth, MM)), 2)


def tension_ratio(area: Value, depth: Value) -> Value:
    """6.2.2(1): ρ_l of anchored tension bars with this `area`, at the effective `depth`.

    Range: area ≥ 0 and depth > 0.
    """
    require(area >= 0, depth > 0)
    return smallest(area / depth, 0.02)


def strength_without_links(k: Value, rho: Value, f_ck: Value, gamma_c: Value) -> Value:
    """(6.2a), and at least v_min of (6.3N): v_Rd,c.

    `k` is the size factor, `rho` the ratio of tension bars, `f_ck` the concrete's strength and
    `gamma_c` its partial factor.
    Range: 1 ≤ k ≤ 2, 0 ≤ rho ≤ 0.02, 12 ≤ f_ck ≤ 90 MPa and gamma_c ≥ 1.
    """
    strength = number_in(f_ck, MPA)
    require(k >= 1, k <= 2, rho >= 0, rho <= 0.02, strength >= 12, strength <= 90, gamma_c >= 1)
    third = literal(1, ONE, rho) / 3
    stress = largest(
        0.18 / gamma_c * k * (100 * rho * strength) ** third, 0.035 * k**1.5 * sqrt(strength)
    )
    return with_unit(stress, MPA)


def cracked_reduction(f_ck: Value) -> Value:
    """(6.6N): ν, the reduction of the strength `f_ck` for concrete that is cracked in shear.

    Range: 12 ≤ f_ck ≤ 90 MPa.
    """
    strength = number_in(f_ck, MPA)
    require(strength >= 12, strength <= 90)
    return 0.6 * (1 - strength / 250)


def best_strut_slope(nu: Value, f_cd: Value, ratio: Value, f_yd: Value) -> Value:
    """(6.7N): cot θ at which (6.8) equals (6.9), kept between 1 and 2.5. It carries the most.

    `nu` is the reduction ν, `ratio` the links' ρ_w, and `f_cd` and `f_yd` are the design strengths.
    Range: all are positive.
    """
    require(nu > 0, f_cd > 0, ratio > 0, f_yd > 0)
    return smallest(sqrt(largest(nu * f_cd / (ratio * f_yd) - 1, 1)), 2.5)


def strut_strength(nu: Value, f_cd: Value, cot: Value) -> Value:
    """(6.9) with α_cw = 1: v_Rd,max, for the reduction `nu`, the concrete's `f_cd` and `cot` θ.

    Range: nu > 0, f_cd > 0 and 1 ≤ cot ≤ 2.5.
    """
    require(nu > 0, f_cd > 0, cot >= 1, cot <= 2.5)
    return 0.9 * nu * f_cd / (cot + 1 / cot)


def strength_with_links(ratio: Value, f_yd: Value, cot: Value, struts: Value) -> Value:
    """(6.8): v_Rd,s, for the links' `ratio` ρ_w, their strength `f_yd` and `cot` θ.

    It is at most the strength of the `struts`, v_Rd,max.
    Range: 1 ≤ cot ≤ 2.5; the others are positive.
    """
    require(ratio > 0, f_yd > 0, cot >= 1, cot <= 2.5, struts > 0)
    return smallest(0.9 * ratio * f_yd * cot, struts)


def joint_strength(
    c: Value, mu: Value, f_ctd: Value, ratio: Value, f_yd: Value, nu: Value, f_cd: Value
) -> Value:
    """(6.25): v_Rdi of a construction joint that bars cross at right angles, with no normal stress.

    `c` and `mu` are the surface's cohesion and friction, `ratio` the bars' share ρ of the joint's
    area, `nu` the reduction ν, and `f_ctd`, `f_cd` and `f_yd` are the design strengths.
    Range: 0 ≤ c ≤ 0.5, 0.5 ≤ mu ≤ 0.9 and ratio ≥ 0; the others are positive.
    """
    require(c >= 0, c <= 0.5, mu >= 0.5, mu <= 0.9, ratio >= 0)
    require(f_ctd > 0, f_yd > 0, nu > 0, f_cd > 0)
    return smallest(c * f_ctd + ratio * f_yd * mu, 0.5 * nu * f_cd)
