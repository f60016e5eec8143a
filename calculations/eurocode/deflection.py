"""Deflection, by the ratio of span to depth (7.4.2). No compression bars are counted."""

from calculations.eurocode.ranges import require
from calculations.sheet.functions import number_in, smallest, sqrt
from calculations.sheet.quantity import Value
from calculations.sheet.units import MPA


def reference_over_required(f_ck: Value, required: Value, depth: Value) -> Value:
    """7.4.2(2): ρ_0/ρ, for the concrete's `f_ck` and the area `required` at the effective `depth`.

    Range: 12 ≤ f_ck ≤ 90 MPa; the others are positive.
    """
    strength = number_in(f_ck, MPA)
    require(strength >= 12, strength <= 90, required > 0, depth > 0)
    return sqrt(strength) / (1000 * (required / depth))


def basic_span_to_depth(system: Value, f_ck: Value, ratio: Value) -> Value:
    """(7.16a) and (7.16b): the limit of l/d at a steel stress of 310 MPa.

    `system` is K of table 7.4N, `f_ck` the concrete's strength, and `ratio` ρ_0/ρ.
    Range: 0.4 ≤ system ≤ 1.5, 12 ≤ f_ck ≤ 90 MPa and ratio > 0.
    """
    strength = number_in(f_ck, MPA)
    require(system >= 0.4, system <= 1.5, strength >= 12, strength <= 90, ratio > 0)
    root = sqrt(strength)
    basic = 11 + 1.5 * root * ratio
    if ratio > 1:
        basic = basic + 3.2 * root * (ratio - 1) ** 1.5
    return system * basic


def steel_stress_factor(provided: Value, required: Value) -> Value:
    """(7.17) for f_yk = 500 MPa: 310/σ_s, from the areas `provided` and `required`.

    It is taken as at most 1.5, on the safe side.
    Range: both are positive.
    """
    require(provided > 0, required > 0)
    return smallest(provided / required, 1.5)
