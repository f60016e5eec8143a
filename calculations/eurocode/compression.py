"""A compressed strip: imperfections (5.2), second order (5.8) and resistance (6.1).

The strip has equal reinforcement in both faces, and compression is positive.
"""

from calculations.eurocode.interaction import PEAK_STRAIN
from calculations.eurocode.literals import literal
from calculations.eurocode.ranges import require
from calculations.sheet.functions import largest, magnitude, number_in, smallest, sqrt
from calculations.sheet.quantity import Value
from calculations.sheet.units import MM, MPA, ONE, M


def height_reduction(height: Value) -> Value:
    """(5.1): α_h, for a member of this `height`.

    Range: height > 0.
    """
    require(height > 0)
    return largest(literal(2, ONE, height) / 3, smallest(2 / sqrt(number_in(height, M)), 1))


def imperfection(alpha_h: Value, length: Value) -> Value:
    """(5.2) with θ_0 = 1/200: e_i of a single member with the effective `length`.

    `alpha_h` is the reduction for height.
    Range: ⅔ ≤ alpha_h ≤ 1 and length > 0.
    """
    require(alpha_h >= 2 / 3, alpha_h <= 1, length > 0)
    return alpha_h * length / 400


def minimum_eccentricity(thickness: Value) -> Value:
    """6.1(4): e_0 of a section with this `thickness`.

    Range: thickness > 0.
    """
    require(thickness > 0)
    return largest(thickness / 30, literal(20, MM, thickness))


def slenderness_ratio(length: Value, thickness: Value) -> Value:
    """(5.14): λ of a rectangle with this `thickness` and effective `length`.

    Range: both are positive.
    """
    require(length > 0, thickness > 0)
    return length * sqrt(literal(12, ONE, length)) / thickness


def effective_creep(creep: Value, long_term_share: Value) -> Value:
    """(5.19): φ_ef, from the final `creep` coefficient.

    `long_term_share` is the quasi-permanent moment over the design moment.
    Range: creep ≥ 0 and 0 ≤ long_term_share ≤ 1.
    """
    require(creep >= 0, long_term_share >= 0, long_term_share <= 1)
    return creep * long_term_share


def mechanical_ratio(area: Value, thickness: Value, f_cd: Value, f_yd: Value) -> Value:
    """5.8.3.1(1): ω of a section with this `thickness`, and this `area` in each face.

    `f_cd` and `f_yd` are the design strengths.
    Range: area ≥ 0; the others are positive.
    """
    require(area >= 0, thickness > 0, f_cd > 0, f_yd > 0)
    return 2 * area * f_yd / (thickness * f_cd)


def relative_axial_force(axial: Value, thickness: Value, f_cd: Value) -> Value:
    """5.8.3.1(1): n, for the design `axial` force, the `thickness` and the concrete's `f_cd`.

    Range: all are positive.
    """
    require(axial > 0, thickness > 0, f_cd > 0)
    return axial / (thickness * f_cd)


def slenderness_limit(omega: Value, moment_shape: Value, creep: Value, n: Value) -> Value:
    """(5.13N): λ_lim, below which second order may be left out.

    `omega` is the mechanical ratio, `moment_shape` C = 1.7 − r_m, `creep` the effective creep
    coefficient, and `n` the relative axial force.
    Range: omega ≥ 0, 0.7 ≤ moment_shape ≤ 2.7, creep ≥ 0 and n > 0.
    """
    require(omega >= 0, moment_shape >= 0.7, moment_shape <= 2.7, creep >= 0, n > 0)
    return 20 * sqrt(1 + 2 * omega) * moment_shape / ((1 + 0.2 * creep) * sqrt(n))


def equivalent(larger: Value, smaller: Value) -> Value:
    """(5.32): M_0e, from the `larger` and the `smaller` end moment, or likewise of eccentricities.

    The smaller is negative where it stretches the other face.
    Range: larger ≥ |smaller|.
    """
    require(abs(magnitude(smaller)) <= magnitude(larger))
    return largest(0.6 * larger + 0.4 * smaller, 0.4 * larger)


def axial_force_factor(omega: Value, n: Value) -> Value:
    """(5.36) with n_bal = 0.4: K_r, for the mechanical ratio `omega` and the relative force `n`.

    Range: omega ≥ 0 and n > 0. Past n = 1 + ω it is 0, and the section fails in pure compression.
    """
    require(omega >= 0, n > 0)
    return largest(0, smallest((1 + omega - n) / (0.6 + omega), 1))


def creep_factor(f_ck: Value, slenderness: Value, creep: Value) -> Value:
    """(5.37): K_φ, for the concrete's `f_ck`, the `slenderness` λ and the effective `creep` φ_ef.

    Range: 12 ≤ f_ck ≤ 90 MPa, slenderness > 0 and creep ≥ 0.
    """
    strength = number_in(f_ck, MPA)
    require(strength >= 12, strength <= 90, slenderness > 0, creep >= 0)
    return largest(1 + (0.35 + strength / 200 - slenderness / 150) * creep, 1)


def nominal_curvature(k_r: Value, k_phi: Value, f_yd: Value, e_s: Value, depth: Value) -> Value:
    """(5.34): 1/r, with the factors `k_r` for the axial force and `k_phi` for creep.

    `f_yd` is the steel's design strength, `e_s` its modulus, and `depth` the effective depth.
    Range: 0 ≤ k_r ≤ 1 and k_phi ≥ 1; the others are positive.
    """
    require(k_r >= 0, k_r <= 1, k_phi >= 1, f_yd > 0, e_s > 0, depth > 0)
    return k_r * k_phi * f_yd / (e_s * 0.45 * depth)


def second_order_moment(axial: Value, curvature: Value, length: Value) -> Value:
    """(5.33) with c = 10: M_2, for the design `axial` force, `curvature` and effective `length`.

    Range: curvature ≥ 0; the others are positive.
    """
    require(axial > 0, curvature >= 0, length > 0)
    return axial * curvature * (length**2 / 10)


def squash_load(area: Value, thickness: Value, f_cd: Value, f_yd: Value, e_s: Value) -> Value:
    """6.1(5): N_Rd at an even strain of 2 ‰, for this `thickness`, and this `area` in each face.

    `f_cd` and `f_yd` are the design strengths, and `e_s` is the steel's modulus.
    Range: area ≥ 0; the others are positive.
    """
    require(area >= 0, thickness > 0, f_cd > 0, f_yd > 0, e_s > 0)
    return thickness * f_cd + 2 * area * smallest(f_yd, PEAK_STRAIN * e_s)


def moment_at_failure(
    force: Value, arm: Value, area: Value, near: Value, far: Value, depth: Value, thickness: Value
) -> Value:
    """6.1(2): M_Rd about the middle, in a state of failure that `interaction.Strip` has found.

    The concrete's `force` acts at `arm` from the middle. The bars have this `area` in each face,
    and the stresses `near` at the most compressed face and `far` at the effective `depth`.
    Range: 0 < depth ≤ `thickness` and area ≥ 0; neither concrete nor bars give a negative moment.
    """
    of_concrete, of_bars = force * arm, area * (near - far) * (depth - thickness / 2)
    require(depth > 0, depth <= thickness, area >= 0, of_concrete >= 0, of_bars >= 0)
    return of_concrete + of_bars


def distributed_depth(thickness: Value, radius: Value) -> Value:
    """(5.35): d for the curvature, of a section with this `thickness` and bars along its sides.

    `radius` is the radius of gyration of all the bars.
    Range: thickness > 0 and radius ≥ 0.
    """
    require(thickness > 0, radius >= 0)
    return thickness / 2 + radius


def biaxial_exponent(share: Value) -> Value:
    """5.8.9(4): a of a rectangle whose axial force is this `share` of (A_c·f_cd + A_s·f_yd).

    Range: share ≥ 0.
    """
    require(share >= 0)
    if share <= 0.7:
        return largest(1, 1 + 0.5 * (share - 0.1) / 0.6)
    return smallest(1.5 + 0.5 * (share - 0.7) / 0.3, 2)


def biaxial_bending(first: Value, second: Value, exponent: Value) -> Value:
    """(5.39): the sum that must not pass 1, with the `exponent` a.

    `first` and `second` are the moment over the resistance, about each axis.
    Range: neither is negative, and 1 ≤ exponent ≤ 2.
    """
    require(first >= 0, second >= 0, exponent >= 1, exponent <= 2)
    return first**exponent + second**exponent
