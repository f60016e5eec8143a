"""Resistances of a strip one metre wide. Lengths in mm, stresses in MPa, forces in kN and kNm."""

import math
from dataclasses import dataclass

from scipy.optimize import brentq

E_S = 200_000
FIBRES = 60
# f_ck: f_ctm, f_ctk, E_cm
CONCRETES = {
    20: (2.2, 1.5, 30_000),
    25: (2.6, 1.8, 31_000),
    30: (2.9, 2.0, 33_000),
    35: (3.2, 2.2, 34_000),
    40: (3.5, 2.5, 35_000),
    45: (3.8, 2.7, 36_000),
    50: (4.1, 2.9, 37_000),
}


@dataclass(frozen=True)
class Strengths:
    f_ck: float
    gamma_c: float
    f_yd: float

    @property
    def f_cd(self):
        return self.f_ck / self.gamma_c


def _yield_limit(strengths):
    return 0.8 * 3.5 / (3.5 + 1000 * strengths.f_yd / E_S)


def steel_required(moment, d, strengths):
    """Infinite where the steel would not yield."""
    m = moment * 1000 / (d**2 * strengths.f_cd)
    omega = 1 - math.sqrt(1 - 2 * m) if m <= 0.5 else math.inf
    if omega > _yield_limit(strengths):
        return math.inf
    return moment * 1e6 / (d * (1 - omega / 2) * strengths.f_yd)


def bending_resistance(area, d, strengths):
    omega = min(area * strengths.f_yd / (1000 * d * strengths.f_cd), _yield_limit(strengths))
    return omega * (1 - omega / 2) * d**2 * strengths.f_cd / 1000


def eurocode_shear(area, d, strengths):
    k = min(1 + math.sqrt(200 / d), 2)
    rho = min(area / (1000 * d), 0.02)
    stress = 0.18 / strengths.gamma_c * k * (100 * rho * strengths.f_ck) ** (1 / 3)
    return max(stress, 0.035 * k**1.5 * math.sqrt(strengths.f_ck)) * d


def accidental_shear(year, area, d, strengths):
    if year != 2019:
        return 1.1 * eurocode_shear(area, d, strengths)
    xi = 1.4 if d <= 200 else 1.6 - d / 1000 if d <= 500 else max(1.3 - 0.4 * d / 1000, 0.9)
    f_ctd = CONCRETES[strengths.f_ck][1] / 1.2
    return xi * (1 + 50 * min(area / (1000 * d), 0.02)) * 0.5 * f_ctd * d


def span_to_depth_limit(required, area, d, f_ck):
    if required == 0:
        return math.inf
    root = math.sqrt(f_ck)
    ratio = root / 1000 / (required / (1000 * d))
    basic = 11 + 1.5 * root * ratio + 3.2 * root * max(ratio - 1, 0) ** 1.5
    return basic * min(area / required, 1.5)


def creep_coefficient(materials, f_ck, thickness):
    f_cm, humidity = f_ck + 8, materials.get("humidity_percent", 50)
    high = min(35 / f_cm, 1)
    phi_rh = (1 + (1 - humidity / 100) / (0.1 * thickness ** (1 / 3)) * high**0.7) * high**0.2
    age = materials.get("loading_age_days", 28)
    age *= (9 / (2 + age**1.2) + 1) ** {"S": -1, "N": 0, "R": 1}[materials.get("cement", "N")]
    return phi_rh * 16.8 / math.sqrt(f_cm) / (0.1 + max(age, 0.5) ** 0.2)


def crack_width(moment, bars, thickness, f_ck, creep):
    f_ctm, _, e_cm = CONCRETES[f_ck]
    stiffness = E_S / e_cm * (1 + creep) * bars.area / (1000 * bars.d)
    x = bars.d * (math.sqrt(stiffness**2 + 2 * stiffness) - stiffness)
    stress = moment * 1e6 / (bars.area * (bars.d - x / 3))
    rho = bars.area / (1000 * min(2.5 * (thickness - bars.d), (thickness - x) / 3, thickness / 2))
    strain = max(stress - 0.4 * f_ctm / rho * (1 + E_S / e_cm * rho), 0.6 * stress) / E_S
    if bars.spacing > 5 * (bars.cover + bars.diameter / 2):
        return 1.3 * (thickness - x) * strain
    return (3.4 * bars.cover + 0.17 * bars.diameter / rho) * strain


def _section_forces(x, area, d, thickness, strengths):
    """N and M by fibres, at the ultimate strain plane whose neutral axis lies at the depth x."""
    curvature = 0.0035 / x if x <= thickness else 0.002 / (x - 3 * thickness / 7)
    step = min(x, thickness) / FIBRES
    forces = []
    for fibre in range(FIBRES):
        y = (fibre + 0.5) * step
        share = min(curvature * (x - y) / 0.002, 1)
        forces.append((strengths.f_cd * share * (2 - share) * step, y))
    for y in (thickness - d, d):
        stress = max(-strengths.f_yd, min(E_S * curvature * (x - y), strengths.f_yd))
        forces.append((stress * area / 1000, y))
    return sum(f for f, _ in forces), sum(f * (thickness / 2 - y) for f, y in forces) / 1000


def moment_resistance(axial, area, d, thickness, strengths):
    """With `area` in each face. Negative where the axial force alone is too much."""

    def forces(log_x):
        return _section_forces(math.exp(log_x), area, d, thickness, strengths)

    if axial >= forces(16)[0]:
        return -1.0
    return forces(brentq(lambda log_x: forces(log_x)[0] - axial, -3, 16, xtol=1e-7))[1]


def second_order_moment(axial, area, d, thickness, length, creep, strengths):
    n = axial / (thickness * strengths.f_cd)
    omega = 2 * area * strengths.f_yd / (1000 * thickness * strengths.f_cd)
    slenderness = length * math.sqrt(12) / thickness
    if slenderness * math.sqrt(n) <= 20 / (1 + 0.2 * creep) * math.sqrt(1 + 2 * omega) * 0.7:
        return 0.0
    k_r = max(min((1 + omega - n) / (0.6 + omega), 1), 0)
    k_phi = max(1 + (0.35 + strengths.f_ck / 200 - slenderness / 150) * creep, 1)
    return axial * k_r * k_phi * strengths.f_yd / E_S / (0.45 * d) * length**2 / 10 / 1000
