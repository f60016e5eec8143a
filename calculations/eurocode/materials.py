"""Strengths of concrete and steel (chapter 3)."""

from calculations.eurocode.literals import literal
from calculations.eurocode.ranges import require
from calculations.sheet.functions import magnitude
from calculations.sheet.quantity import Value
from calculations.sheet.units import MPA


def mean_compressive_strength(f_ck: Value) -> Value:
    """Table 3.1: f_cm, from the characteristic cylinder strength `f_ck`.

    Range: 12 ≤ f_ck ≤ 90 MPa.
    """
    require(magnitude(f_ck) >= 12, magnitude(f_ck) <= 90)
    return f_ck + literal(8, MPA, f_ck)


def design_compressive_strength(alpha_cc: Value, f_ck: Value, gamma_c: Value) -> Value:
    """(3.15): f_cd, from the characteristic strength `f_ck` and the partial factor `gamma_c`.

    `alpha_cc` allows for long-term effects; for plain concrete it is α_cc,pl of 12.3.1.
    Range: 0 < alpha_cc ≤ 1, f_ck > 0 and gamma_c ≥ 1.
    """
    require(alpha_cc > 0, alpha_cc <= 1, f_ck > 0, gamma_c >= 1)
    return alpha_cc * f_ck / gamma_c


def design_tensile_strength(f_ctk: Value, gamma_c: Value) -> Value:
    """(3.16) with α_ct = 1: f_ctd, from the 5 % fractile `f_ctk` and the partial factor `gamma_c`.

    Range: f_ctk > 0 and gamma_c ≥ 1.
    """
    require(f_ctk > 0, gamma_c >= 1)
    return f_ctk / gamma_c


def design_yield_strength(f_yk: Value, gamma_s: Value) -> Value:
    """3.2.7(2): f_yd, from the yield strength `f_yk` and the partial factor `gamma_s`.

    Range: gamma_s ≥ 1, and 200 ≤ f_yk ≤ 680 MPa. For the sake of old steel, that is wider than the
    400 to 600 MPa of 3.2.2(3).
    """
    require(magnitude(f_yk) >= 200, magnitude(f_yk) <= 680, gamma_s >= 1)
    return f_yk / gamma_s
