"""The effective length of a wall, and the resistance of a plain one (chapter 12)."""

from calculations.eurocode.ranges import require
from calculations.sheet.functions import not_negative, number_in, smallest, sqrt
from calculations.sheet.quantity import Value
from calculations.sheet.units import MPA


def length_factor_on_three_edges(height: Value, width: Value) -> Value:
    """Table 12.1: β of a wall with this clear `height`, and this `width` to its one held side.

    Range: both are positive. Above three widths the table's formula would give a taller wall a
    shorter length, so the length stays at its greatest.
    """
    require(height > 0, width > 0)
    if height > 3 * width:
        return 1.5 * width / height
    return 1 / (1 + (height / (3 * width)) ** 2)


def length_factor_on_four_edges(height: Value, width: Value) -> Value:
    """Table 12.1: β of a wall with this clear `height`, and this `width` between its held sides.

    Range: both are positive.
    """
    require(height > 0, width > 0)
    return 1 / (1 + (height / width) ** 2) if width >= height else width / (2 * height)


def effective_length(beta: Value, height: Value) -> Value:
    """(12.9): l_0, from the clear `height` and the factor `beta` of table 12.1.

    Range: 0 < beta ≤ 1 and height > 0.
    """
    require(beta > 0, beta <= 1, height > 0)
    return beta * height


def plain_strength_factor(alpha_cc: Value) -> Value:
    """12.3.1(1): α_cc,pl, as 0.8 times the `alpha_cc` of reinforced concrete.

    Range: 0.8 ≤ alpha_cc ≤ 1, by 3.1.6(1).
    """
    require(alpha_cc >= 0.8, alpha_cc <= 1)
    return 0.8 * alpha_cc


def section_factor(thickness: Value, eccentricity: Value) -> Value:
    """(12.2): the share of the `thickness` that carries a force at this `eccentricity`.

    Range: thickness > 0 and eccentricity ≥ 0. A force outside the section gives 0.
    """
    require(thickness > 0, eccentricity >= 0)
    return not_negative(1 - 2 * eccentricity / thickness)


def eccentricity_with_creep(e: Value, creep: Value, length: Value, thickness: Value) -> Value:
    """EN 1996-1-1 (6.8): the eccentricity `e` with what the final `creep` coefficient adds.

    EN 1992-1-1 has no formula for it. `length` is the effective length, and `thickness` the wall's.
    Range: e ≥ 0 and creep ≥ 0; the others are positive.
    """
    require(e >= 0, creep >= 0, length > 0, thickness > 0)
    return e + 0.002 * creep * (length / thickness) * sqrt(thickness * e)


def buckling_factor(e: Value, length: Value, thickness: Value) -> Value:
    """(12.11): Φ, for the total eccentricity `e`, the effective `length` and the `thickness`.

    Range: e ≥ 0; the others are positive. A wall that carries nothing gives 0. The caller checks
    the limit on slenderness, 12.6.5.1(5).
    """
    require(e >= 0, length > 0, thickness > 0)
    section = 1 - 2 * e / thickness
    return not_negative(smallest(1.14 * section - 0.02 * length / thickness, section))


def finnish_buckling_factor(
    e: Value, length: Value, thickness: Value, creep: Value, f_ck: Value
) -> Value:
    """12.6.5.2 in the Finnish annex: Φ in place of (12.11), for the total eccentricity `e`.

    `length` is the effective length, `thickness` the wall's, `creep` the effective creep
    coefficient, and `f_ck` the concrete's strength.
    Range: e ≥ 0 and creep ≥ 0; the others are positive. A wall that carries nothing gives 0.
    """
    require(e >= 0, length > 0, thickness > 0, creep >= 0, f_ck > 0)
    h, strength = thickness, number_in(f_ck, MPA)
    bow = 0.007 * (length / h) ** 2 * (0.1 + e / h) * (0.8 + creep) * (strength / 30) ** 0.7
    return not_negative(1 - 2.4 * e / h) / (1 + bow)


def plain_resistance(f_cd: Value, thickness: Value, factor: Value) -> Value:
    """(12.10) and (12.2): N_Rd, for the plain concrete's `f_cd` and the `thickness`.

    `factor` is Φ against buckling, or the section factor at an end.
    Range: 0 ≤ factor ≤ 1; the others are positive.
    """
    require(f_cd > 0, thickness > 0, factor >= 0, factor <= 1)
    return f_cd * thickness * factor
