"""A strip of the wall, one metre wide: its resistance, stiffness and mass, and what it can take."""

from dataclasses import dataclass

from calculations.blast.basis import Basis, Section
from calculations.blast.section import check_section
from calculations.blast.sources import FKR, MOST_DISPLACEMENT, b05
from calculations.concrete import shear
from calculations.rules.sources import ec2
from calculations.sheet import Sheet, Text, Traced, Value, number_in, pi_times, sqrt
from calculations.sheet.units import (
    CM4_PER_M,
    KG_PER_M2,
    KN_PER_M,
    KN_PER_M2,
    KNM_PER_M,
    KPA_S,
    MM,
    MPA,
    MS,
    ONE,
)

ELASTIC_MASS_FACTOR, PLASTIC_MASS_FACTOR = 0.787, 0.667

_MOMENT = Text("Moment resistance", "Momentkapacitet")
_INERTIA = Text("Second moment of area, cracked", "Tröghetsmoment, sprucket tvärsnitt")
_PLASTIC = Text("Plastic displacement capacity", "Plastisk deformationsförmåga")
_OUR_PLASTIC_FORM = Text(
    "FKR 2011 is followed as a published memo applies it, and that shows only the elastic case, "
    "k = 0.5. The plastic form of k is this program's own and has not been checked against FKR.",
    "FKR 2011 följs så som en publicerad PM tillämpar den, och den visar bara det elastiska "
    "fallet, k = 0,5. Den plastiska formen av k är programmets egen och är inte kontrollerad "
    "mot FKR.",
)


@dataclass(slots=True)
class Strip(Traced):
    basis: Basis
    section: Section
    omega: Value
    m_rd: Value
    q: Value
    y_elastic: Value
    mass: Value
    period: Value


@dataclass(slots=True)
class Asymptotes(Traced):
    """FKR's capacities, for a pressure that lasts and for an impulse that comes at once."""

    k: Value
    pressure: Value
    impulse: Value


@dataclass(slots=True)
class Limits(Traced):
    y_u: Value
    y_most: Value
    fkr: Asymptotes | None
    v_rd: Value | None
    v_rd_max: Value | None
    section_holds: bool


def write_strip(sheet: Sheet, basis: Basis, section: Section) -> Strip:
    a, d, area, by_fkr = basis.span, section.depth, section.area, basis.method == "FKR"
    label = Text("Mechanical ratio of steel", "Mekaniskt armeringsinnehåll")
    omega = sheet.factor("omega", "omega", basis.f_y * area / (basis.f_cd * d), label, ec2("6.1"))
    if by_fkr:
        m_rd = sheet.line("m_rd", "m_Rd", 0.9 * basis.f_y * area * d, KNM_PER_M, _MOMENT, FKR)
    else:
        # Past ω = 1 the formula would fall, and turn negative. The check of yielding fails there.
        force = basis.f_y * area if omega <= 1 else basis.f_cd * d
        moment = force * (d - 0.5 * force / basis.f_cd)
        m_rd = sheet.line("m_rd", "m_Rd", moment, KNM_PER_M, _MOMENT, b05("(4.21)"))
    label = Text("Resistance, as a uniform load", "Bärförmåga som jämnt utbredd last")
    source = FKR if by_fkr else b05("(4.26)")
    q = sheet.line("q_rd", "q_Rd", 8 * m_rd / a**2, KN_PER_M2, label, source)
    inertia = _inertia_by_fkr(sheet, section) if by_fkr else _cracked_inertia(sheet, basis, section)
    y_elastic = sheet.line(
        "y_elastic",
        "y_el",
        5 * q * a**4 / (384 * basis.e_c * inertia),
        MM,
        Text("Displacement when the steel yields", "Förskjutning när armeringen flyter"),
        FKR if by_fkr else b05("(4.7)"),
    )
    label = Text("Mass per area", "Massa per area")
    mass = sheet.line(
        "mass", "m", basis.density * section.thickness, KG_PER_M2, label, b05("(4.2)")
    )
    if basis.is_plastic:
        factor, label = PLASTIC_MASS_FACTOR, Text("Mass factor, plastic", "Massfaktor, plastisk")
    else:
        factor, label = ELASTIC_MASS_FACTOR, Text("Mass factor, elastic", "Massfaktor, elastisk")
    kappa = sheet.tabled("kappa", "kappa", factor, ONE, label, b05("4.3"))
    period = 2 * pi_times(sqrt(kappa * mass * y_elastic / q))
    label = Text("Natural period", "Egensvängningstid")
    period = sheet.line("period", "T", period, MS, label, b05("4.5"))
    return Strip(basis, section, omega, m_rd, q, y_elastic, mass, period)


def _inertia_by_fkr(sheet: Sheet, section: Section) -> Value:
    label = Text("Ratio of tension steel", "Armeringsinnehåll, dragarmering")
    rho = sheet.factor("rho", "rho", section.area / section.depth, label, FKR)
    inertia = section.depth**3 * (5.4 * rho + 0.016)
    return sheet.line("inertia", "I", inertia, CM4_PER_M, _INERTIA, FKR)


def _cracked_inertia(sheet: Sheet, basis: Basis, section: Section) -> Value:
    label = Text("Modular ratio", "Kvot mellan elasticitetsmoduler")
    alpha = sheet.factor("modular_ratio", "alpha", basis.e_s / basis.e_c, label, b05("(4.11)"))
    steel, d = alpha * section.area, section.depth
    label = Text("Depth of the compression zone", "Tryckzonens höjd")
    depth = steel * (sqrt(1 + 2 * d / steel) - 1)
    x = sheet.line("neutral_axis", "x", depth, MM, label, b05("(4.16)"))
    inertia = x**3 / 3 + steel * (d - x) ** 2
    return sheet.line("inertia", "I", inertia, CM4_PER_M, _INERTIA, b05("(4.10)"))


def write_limits(sheet: Sheet, strip: Strip) -> Limits:
    """Also checks the section, which no load changes."""
    basis, section = strip.basis, strip.section
    section_holds = check_section(sheet, basis, section, strip.omega)
    y_plastic = _plastic_displacement(sheet, basis, section.depth)
    if basis.is_plastic:
        assert y_plastic is not None
        allowed = strip.y_elastic + y_plastic
        label = Text("Allowed displacement, plastic", "Tillåten förskjutning, plastisk")
    else:
        allowed = strip.y_elastic
        label = Text("Allowed displacement, elastic", "Tillåten förskjutning, elastisk")
    by_fkr = basis.method == "FKR"
    y_u = sheet.by("method", "response").line(
        "y_u", "y_u", allowed, MM, label, FKR if by_fkr else b05("5.2.7")
    )
    label = Text(
        "Largest displacement, as for a shelter", "Största förskjutning, som för skyddsrum"
    )
    y_most = sheet.line("y_limit", "y_lim", basis.span / 10, MM, label, MOST_DISPLACEMENT)
    fkr = _asymptotes(sheet, strip, y_u) if by_fkr else None
    v_rd = v_rd_max = None
    if basis.strengths is not None:
        stress = shear.shear_stress(sheet, "blast", section.area, section.depth, basis.strengths)
        resistance = stress * section.depth
        v_rd = sheet.line("v_rd", "V_Rd,c", resistance, KN_PER_M, shear.RESISTANCE, shear.CLAUSE)
        v_rd_max = _crushing_resistance(
            sheet, basis, basis.strengths.properties.f_ck, section.depth
        )
    return Limits(y_u, y_most, fkr, v_rd, v_rd_max, section_holds)


def _crushing_resistance(sheet: Sheet, basis: Basis, f_ck: Value, d: Value) -> Value:
    """It bounds a wall so thick that little shear is left at d from the support."""
    if basis.method == "FKR":
        resistance, source = 0.25 * d * basis.f_cd, "B06-201 (5.39)"
    else:
        nu = 0.6 * (1 - number_in(f_ck, MPA) / 250)
        resistance, source = 0.5 * nu * d * basis.f_cd, ec2("(6.5)")
    label = Text("Resistance to crushing at the support", "Bärförmåga för tryckbrott vid stöd")
    return sheet.line("v_rd_max", "V_Rd,max", resistance, KN_PER_M, label, source)


def _plastic_displacement(sheet: Sheet, basis: Basis, d: Value) -> Value | None:
    a = basis.span
    if basis.method == "FKR" and basis.rupture_strain is not None:
        capacity = 0.26 * a * (1 + 0.3 * a / d) * basis.rupture_strain
        return sheet.line("y_plastic", "y_pl", capacity, MM, _PLASTIC, FKR)
    if basis.method == "MSB" and basis.plastic_rotation is not None:
        label = Text("Factor for shear slenderness", "Faktor för skjuvslankhet")
        k = sheet.factor("k_lambda", "k_lambda", sqrt(a / (6 * d)), label, ec2("5.6.3"))
        capacity = k * basis.plastic_rotation * a / 2
        return sheet.line("y_plastic", "y_pl", capacity, MM, _PLASTIC, b05("(5.41)"))
    return None


def _asymptotes(sheet: Sheet, strip: Strip, y_u: Value) -> Asymptotes:
    if strip.basis.is_plastic:
        sheet.say(_OUR_PLASTIC_FORM)
    label = Text("Factor for the shape of the resistance", "Faktor för arbetskurvans form")
    source = "" if strip.basis.is_plastic else FKR
    k = sheet.factor("k", "k_y", 1 - 0.5 * strip.y_elastic / y_u, label, source)
    label = Text("Capacity for a lasting pressure", "Bärförmåga för långvarigt tryck")
    pressure = sheet.line("p_cd", "p_cd", k * strip.q, KN_PER_M2, label, FKR)
    label = Text("Capacity for a sudden impulse", "Bärförmåga för kortvarig impuls")
    chi = sheet.constant(0.67, ONE, "chi")
    capacity = sqrt(2 * chi * strip.mass * pressure * y_u)
    return Asymptotes(k, pressure, sheet.line("i_cd", "i_cd", capacity, KPA_S, label, FKR))
