"""Anchorage (8.4) and laps (8.7) of straight ribbed bars in tension.

No hook, transverse bar or transverse pressure is counted, so α_1, α_3, α_4 and α_5 are 1.
"""

from calculations.eurocode.literals import literal
from calculations.eurocode.ranges import require
from calculations.sheet.functions import largest, number_in, smallest, sqrt
from calculations.sheet.quantity import Value
from calculations.sheet.units import MM

GOOD_BOND, POOR_BOND = 1.0, 0.7  # η_1 of 8.4.2(2)


def bond_strength(eta_1: Value, diameter: Value, f_ctd: Value) -> Value:
    """(8.2): f_bd of a bar with this `diameter`, in concrete of the tensile strength `f_ctd`.

    `eta_1` is 1 in good conditions and 0.7 in others. η_2 is printed only above 32 mm.
    Range: 0.7 ≤ eta_1 ≤ 1, 0 < diameter < 132 mm and f_ctd > 0.
    """
    size = number_in(diameter, MM)
    require(eta_1 >= POOR_BOND, eta_1 <= GOOD_BOND, size > 0, size < 132, f_ctd > 0)
    eta = eta_1 * ((132 - size) / 100) if size > 32 else eta_1
    return 2.25 * eta * f_ctd


def basic_anchorage_length(diameter: Value, stress: Value, f_bd: Value) -> Value:
    """(8.3): l_b,rqd of a bar with this `diameter` and design `stress`, at the bond strength `f_bd`.

    Range: stress ≥ 0; the others are positive.
    """
    require(diameter > 0, stress >= 0, f_bd > 0)
    return diameter * stress / (4 * f_bd)


def concrete_around_lap(cover: Value, spacing: Value, diameter: Value) -> Value:
    """Figure 8.3: c_d of bars with this `cover`, `spacing` and `diameter`, lapped in pairs.

    Range: all are positive. Where the pairs do not fit it is negative, and α_2 gives no gain.
    """
    require(cover > 0, spacing > 0, diameter > 0)
    return smallest(cover, spacing / 2 - diameter)


def cover_factor(around: Value, diameter: Value) -> Value:
    """Table 8.2: α_2 of a bar with this `diameter`, and the concrete c_d `around` it.

    Range: diameter > 0 and around > −diameter, which any positive spacing gives.
    """
    require(diameter > 0, around > -diameter)
    return largest(0.7, smallest(1 - 0.15 * (around / diameter - 1), 1))


def anchorage_length(basic: Value, diameter: Value, alpha_2: Value) -> Value:
    """(8.4), and at least (8.6): l_bd, from the `basic` length of a bar with this `diameter`.

    `alpha_2` is the cover factor. The minimum of 0.3·l_b,rqd cannot govern, and is left out.
    Range: basic ≥ 0, diameter > 0 and 0.7 ≤ alpha_2 ≤ 1.
    """
    require(basic >= 0, diameter > 0, alpha_2 >= 0.7, alpha_2 <= 1)
    return largest(alpha_2 * basic, 10 * diameter, literal(100, MM, diameter))


def lap_factor(lapped_percent: Value) -> Value:
    """8.7.3(1): α_6, where `lapped_percent` of the bars are lapped in the same section.

    Range: 0 ≤ lapped_percent ≤ 100.
    """
    require(lapped_percent >= 0, lapped_percent <= 100)
    return largest(1, smallest(sqrt(lapped_percent / 25), 1.5))


def lap_length(basic: Value, diameter: Value, alpha_2: Value, alpha_6: Value) -> Value:
    """(8.10), and at least (8.11): l_0, from the `basic` length of a bar with this `diameter`.

    `alpha_2` is the cover factor, and `alpha_6` the lap factor.
    Range: basic ≥ 0, diameter > 0, 0.7 ≤ alpha_2 ≤ 1 and 1 ≤ alpha_6 ≤ 1.5.
    """
    require(basic >= 0, diameter > 0, alpha_2 >= 0.7, alpha_2 <= 1, alpha_6 >= 1, alpha_6 <= 1.5)
    minimum = (0.3 * alpha_6 * basic, 15 * diameter, literal(200, MM, diameter))
    return largest(alpha_2 * alpha_6 * basic, *minimum)
