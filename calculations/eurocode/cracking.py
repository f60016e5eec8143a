"""The cracked section and its crack width (7.3.4), for ribbed bars under long-term bending.

Bars in the compressed face are not counted.
"""

from calculations.eurocode.ranges import require
from calculations.sheet.functions import largest, smallest, sqrt
from calculations.sheet.quantity import Value


def modular_ratio(e_s: Value, e_cm: Value, creep: Value) -> Value:
    """(7.20): E_s/E_c,eff, from the moduli `e_s` and `e_cm` and the `creep` coefficient.

    Range: creep ≥ 0; the moduli are positive.
    """
    require(e_s > 0, e_cm > 0, creep >= 0)
    return e_s * (1 + creep) / e_cm


def relative_stiffness(e_s: Value, e_cm: Value, creep: Value, area: Value, depth: Value) -> Value:
    """(7.20): E_s/E_c,eff times the ratio of bars with this `area` at the effective `depth`.

    `e_s` and `e_cm` are the moduli, and `creep` is the creep coefficient.
    Range: creep ≥ 0; the others are positive.
    """
    require(e_s > 0, e_cm > 0, creep >= 0, area > 0, depth > 0)
    return e_s * (1 + creep) * area / (e_cm * depth)


def compressed_depth(depth: Value, stiffness: Value) -> Value:
    """7.3.4(2): x in pure bending, for the effective `depth` and the relative `stiffness` α·ρ.

    Range: both are positive.
    """
    require(depth > 0, stiffness > 0)
    return depth * (sqrt(stiffness**2 + 2 * stiffness) - stiffness)


def steel_stress(moment: Value, area: Value, depth: Value, x: Value) -> Value:
    """7.3.4(2): σ_s under a pure `moment`, in bars with this `area` at the effective `depth`.

    `x` is the compressed depth.
    Range: moment ≥ 0, area > 0 and 0 < x ≤ depth.
    """
    require(moment >= 0, area > 0, x > 0, x <= depth)
    return moment / (area * (depth - x / 3))


def eccentric_compressed_depth(depth: float, arm: float, steel: float) -> float:
    """7.3.4(2): x under a compressive force at `arm` from the bars at the effective `depth`.

    `steel` is their area times the modular ratio. At x, the concrete's moment about the bars is
    the net force times its arm.
    Range: depth > 0, steel > 0 and arm > ⅔ of the depth, so that the bars are stretched.
    """
    require(depth > 0, arm > 2 * depth / 3, steel > 0)
    low, high = 0.0, depth
    for _ in range(45):
        x = (low + high) / 2
        is_deep = arm * (x * x / 2 - steel * (depth - x)) > x * x / 2 * (depth - x / 3)
        low, high = (low, x) if is_deep else (x, high)
    return x


def eccentric_steel_stress(force: Value, arm: Value, ratio: Value, depth: Value, x: Value) -> Value:
    """7.3.4(2): σ_s under a compressive `force` at `arm` from the bars at the effective `depth`.

    `ratio` is the modular ratio, and `x` the compressed depth.
    Range: force ≥ 0, arm > 0, ratio > 0 and 0 < x ≤ depth.
    """
    require(force >= 0, arm > 0, ratio > 0, x > 0, x <= depth)
    return 2 * ratio * force * arm * (depth - x) / (x**2 * (depth - x / 3))


def effective_ratio(area: Value, thickness: Value, depth: Value, x: Value) -> Value:
    """(7.10), with h_c,ef of 7.3.2(3): ρ_p,eff of bars with this `area` at the effective `depth`.

    `thickness` is the section's, and `x` the compressed depth.
    Range: area > 0 and 0 < x ≤ depth < thickness.
    """
    require(area > 0, x > 0, x <= depth, depth < thickness)
    return area / smallest(2.5 * (thickness - depth), (thickness - x) / 3, thickness / 2)


def mean_strain(stress: Value, rho: Value, f_ctm: Value, e_s: Value, e_cm: Value) -> Value:
    """(7.9) with k_t = 0.4: ε_sm − ε_cm, for the steel's `stress` and the effective ratio `rho`.

    `f_ctm` is the concrete's tensile strength, and `e_s` and `e_cm` are the moduli.
    Range: stress ≥ 0; the others are positive. Whether the steel yields is not checked.
    """
    require(stress >= 0, rho > 0, f_ctm > 0, e_s > 0, e_cm > 0)
    relieved = stress - 0.4 * f_ctm / rho * (1 + e_s / e_cm * rho)
    return largest(relieved, 0.6 * stress) / e_s


def close_spacing_limit(cover: Value, diameter: Value) -> Value:
    """7.3.4(3): the widest spacing at which bars of this `cover` and `diameter` follow (7.11).

    Range: both are positive.
    """
    require(cover > 0, diameter > 0)
    return 5 * (cover + diameter / 2)


def crack_spacing_at_bars(cover: Value, diameter: Value, rho: Value) -> Value:
    """(7.11) with k_1 = 0.8, k_2 = 0.5, k_3 = 3.4 and k_4 = 0.425: s_r,max where bars lie close.

    They have this `cover` and `diameter`, and the effective ratio `rho`.
    Range: all are positive.
    """
    require(cover > 0, diameter > 0, rho > 0)
    return 3.4 * cover + 0.17 * diameter / rho


def crack_spacing_between_bars(thickness: Value, x: Value) -> Value:
    """(7.14): s_r,max where bars lie far apart, for the `thickness` and the compressed depth `x`.

    Range: 0 < x < thickness.
    """
    require(x > 0, x < thickness)
    return 1.3 * (thickness - x)


def crack_width(spacing: Value, strain: Value) -> Value:
    """(7.8): w_k, from the largest crack `spacing` and the mean `strain` ε_sm − ε_cm.

    Range: spacing > 0 and strain ≥ 0.
    """
    require(spacing > 0, strain >= 0)
    return spacing * strain
