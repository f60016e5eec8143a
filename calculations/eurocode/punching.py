"""Punching (6.4) and its links (9.4.3). A strength is a stress on a perimeter times the depth.

Compression in the slab's plane is left out, on the safe side, and links are vertical.
"""

from calculations.eurocode.ranges import require
from calculations.sheet.functions import number_in, pi_times, smallest, sqrt, with_unit
from calculations.sheet.quantity import Value
from calculations.sheet.units import MM, MPA

BASIC_DISTANCE = 2  # depths from the loaded area to the basic control perimeter: 6.4.2(1)
PINNED, INNER_COLUMN = 1.0, 1.15  # β without a moment, and by figure 6.21N


def mean_depth(first: Value, second: Value) -> Value:
    """(6.32): d_eff, of the `first` and the `second` layer's effective depths.

    Range: both are positive.
    """
    require(first > 0, second > 0)
    return (first + second) / 2


def mean_ratio(first: Value, second: Value) -> Value:
    """6.4.4(1): ρ_l, of the ratios of the `first` and the `second` layer in tension.

    Range: neither is negative.
    """
    require(first >= 0, second >= 0)
    return smallest(sqrt(first * second), 0.02)


def control_perimeter(face: Value, distance: Value) -> Value:
    """6.4.2(1): u at a `distance` from a convex loaded area whose own perimeter is `face`.

    Range: face > 0 and distance ≥ 0.
    """
    require(face > 0, distance >= 0)
    return face + pi_times(2 * distance)


def punching_stress(beta: Value, force: Value, perimeter: Value, depth: Value) -> Value:
    """(6.38): v_Ed of a `force` on a `perimeter` with this `depth`. `beta` is for eccentricity.

    Range: beta ≥ 1 and force ≥ 0; the others are positive.
    """
    require(beta >= 1, force >= 0, perimeter > 0, depth > 0)
    return beta * force / (perimeter * depth)


def eccentricity_factor(e_y: Value, e_z: Value, b_y: Value, b_z: Value) -> Value:
    """(6.43): β for the eccentricities `e_y` and `e_z`, of a perimeter that is `b_y` by `b_z`.

    Range: neither eccentricity is negative, and both sizes are positive.
    """
    require(e_y >= 0, e_z >= 0, b_y > 0, b_z > 0)
    return 1 + 1.8 * sqrt((e_y / b_z) ** 2 + (e_z / b_y) ** 2)


def near_strength(strength: Value, depth: Value, distance: Value) -> Value:
    """(6.50): v_Rd at a `distance` from the loaded area, where it is `strength` at twice the `depth`.

    Range: strength > 0 and 0 < distance ≤ 2·depth.
    """
    require(strength > 0, distance > 0, distance <= BASIC_DISTANCE * depth)
    return strength * 2 * depth / distance


def link_strength(depth: Value, f_ywd: Value) -> Value:
    """6.4.5(1): f_ywd,ef in a slab of this `depth`, at most the links' own strength `f_ywd`.

    Range: both are positive.
    """
    require(depth > 0, f_ywd > 0)
    return smallest(with_unit(250 + 0.25 * number_in(depth, MM), MPA), f_ywd)


def strength_with_links(
    concrete: Value, area: Value, spacing: Value, f_ef: Value, perimeter: Value
) -> Value:
    """(6.52): v_Rd,cs, where v_Rd,c is `concrete` and the basic control `perimeter` is u₁.

    One row's legs have this `area` and the strength `f_ef`, and the rows this radial `spacing`.
    Range: all are positive.
    """
    require(concrete > 0, area > 0, spacing > 0, f_ef > 0, perimeter > 0)
    return 0.75 * concrete + 1.5 * area * f_ef / (spacing * perimeter)


def face_strength(nu: Value, f_cd: Value, concrete: Value, basic: Value, face: Value) -> Value:
    """6.4.5(3) with the Swedish limit: v_Rd,max on the perimeter `face` of the loaded area.

    `nu` is the reduction ν of the strength `f_cd`, and `concrete` is v_Rd,c on the `basic` perimeter.
    Range: all are positive.
    """
    require(nu > 0, f_cd > 0, concrete > 0, basic > 0, face > 0)
    return smallest(0.5 * nu * f_cd, 1.6 * concrete * basic / face)


def outer_perimeter(beta: Value, force: Value, concrete: Value, depth: Value) -> Value:
    """(6.54): u_out, on which the strength `concrete` alone carries a `force` times `beta`.

    `depth` is the effective depth.
    Range: beta ≥ 1 and force ≥ 0; the others are positive.
    """
    require(beta >= 1, force >= 0, concrete > 0, depth > 0)
    return beta * force / (concrete * depth)


def minimum_leg_area(ratio: Value, radial: Value, tangential: Value) -> Value:
    """(9.11): A_sw,min of one leg, at its `radial` and `tangential` spacing, for ρ_w,min `ratio`.

    Range: all are positive.
    """
    require(ratio > 0, radial > 0, tangential > 0)
    return ratio * radial * tangential / 1.5
