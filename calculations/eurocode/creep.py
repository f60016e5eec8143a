"""The final creep coefficient (annex B)."""

from calculations.eurocode.literals import literal
from calculations.eurocode.ranges import require
from calculations.sheet.functions import largest, number_in, sqrt
from calculations.sheet.quantity import Value
from calculations.sheet.units import MM, MPA, ONE

CEMENT_EXPONENT = {"S": -1, "N": 0, "R": 1}  # α of (B.9)


def humidity_factor(humidity: Value, notional_size: Value, f_cm: Value) -> Value:
    """(B.3a) and (B.3b): φ_RH, for the relative `humidity` in per cent.

    `notional_size` is h_0 of (B.6), and `f_cm` the mean compressive strength.
    Range: 40 ≤ humidity ≤ 100, by 3.1.4(5); the size and the strength are positive.
    """
    require(humidity >= 40, humidity <= 100, notional_size > 0, f_cm > 0)
    size, strength = number_in(notional_size, MM), number_in(f_cm, MPA)
    drying = (1 - humidity / 100) / (0.1 * size ** (literal(1, ONE, size) / 3))
    if strength <= 35:
        return 1 + drying
    return (1 + drying * (35 / strength) ** 0.7) * (35 / strength) ** 0.2


def adjusted_age(age: Value, exponent: int) -> Value:
    """(B.9): t_0, the `age` at loading in days, adjusted by the cement's `exponent` α.

    Range: age > 0, and the exponent is −1 or 1. Class N, with 0, needs no adjustment.
    """
    require(age > 0, abs(exponent) == 1)
    hardening = 9 / (2 + age**1.2) + 1
    return largest(age * hardening if exponent > 0 else age / hardening, 0.5)


def notional_creep(phi_rh: Value, f_cm: Value, age: Value) -> Value:
    """(B.2) with (B.4) and (B.5): φ_0, which is also the final creep coefficient.

    `phi_rh` is the humidity factor, `f_cm` the mean compressive strength, and `age` the days at
    loading.
    Range: phi_rh > 0, f_cm > 0 and age ≥ 0.5.
    """
    require(phi_rh > 0, f_cm > 0, age >= 0.5)
    return phi_rh * 16.8 / (sqrt(number_in(f_cm, MPA)) * (0.1 + age**0.2))
