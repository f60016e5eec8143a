"""Whole slabs and walls against structuralcodes, on seeded random sections."""

import math

import pytest
from scipy.optimize import brentq
from structuralcodes.codes import ec2_2004 as theirs

from calculations.eurocode.interaction import Strip
from tests.calculations.building.members import random_slab, random_wall
from tests.calculations.eurocode.sections import their_calculator, their_resistance
from tests.calculations.results import changed, run, value
from tests.reference.building import strengths_of
from tests.reference.sections import CONCRETES

E_S = 200_000


def close(number):
    return pytest.approx(number, rel=5e-3)


def bottom_of(seed):
    data = random_slab(seed) | {"fixed_long_edges": 0}
    if seed % 2:  # so that both formulas for the crack spacing are met
        data["bottom_short"] = {"diameter_mm": 12, "spacing_mm": 110}
    result = run(data)
    return data, result, value(result, "slab.as_provided") / 1000, value(result, "slab.d_short")


@pytest.mark.parametrize("seed", range(20))
def test_shear(seed):
    data, result, area, d = bottom_of(seed)
    s, h = strengths_of(data), data["thickness_mm"]
    resistance = theirs.VRdc(s.f_ck, d, area, 1, 0, h, s.f_cd, gamma_c=s.gamma_c)
    assert value(result, "slab.v_rd_short_span") == close(resistance)


@pytest.mark.parametrize("seed", range(20))
def test_creep(seed):
    cement, age, humidity = "SNR"[seed % 3], 3 + 5 * seed, 40 + 3 * seed
    data = changed(
        random_wall(seed),
        creep_coefficient=None,
        materials__cement=cement,
        materials__loading_age_days=age,
        materials__humidity_percent=humidity,
    )
    f_cm = strengths_of(data).f_ck + 8
    drying = theirs.phi_RH(
        data["thickness_mm"], f_cm, humidity, theirs.alpha_1(f_cm), theirs.alpha_2(f_cm)
    )
    loading = theirs.beta_t0(theirs.t0_adj(age, theirs.alpha_cement(cement)))
    creep = theirs.phi_0(drying, theirs.beta_fcm(f_cm), loading)
    assert value(run(data), "wall.creep_coefficient") == close(creep)


@pytest.mark.parametrize("seed", range(20))
def test_crack_width(seed):
    data, result, area, d = bottom_of(seed)
    h, cover, bars = (
        data["thickness_mm"],
        value(result, "slab.cover"),
        result["bars"]["slab.bottom_short"],
    )
    f_ctm, _, e_cm = CONCRETES[strengths_of(data).f_ck]
    modular = E_S / e_cm * (1 + value(result, "slab.creep_coefficient"))
    x = brentq(lambda x: x**2 / 2 - modular * area * (d - x), 0, d)
    inertia = x**3 / 3 + modular * area * (d - x) ** 2
    stress = modular * value(result, "slab.m_quasi_permanent") * 1000 * (d - x) / inertia
    rho = theirs.rho_p_eff(area, 0, 0, theirs.hc_eff(h, d, x))
    strain = theirs.eps_sm_eps_cm(stress, E_S / e_cm, rho, theirs.kt("long"), f_ctm, E_S)
    if bars["spacing_mm"] <= theirs.w_spacing(cover, bars["diameter_mm"]):
        spacing = theirs.sr_max_close(cover, bars["diameter_mm"], rho, theirs.k1("bond"), 0.5)
    else:
        spacing = theirs.sr_max_far(h, x)
    assert value(result, "slab.crack_width") == close(theirs.wk(spacing, strain))


@pytest.mark.parametrize("seed", range(20))
def test_the_interaction_curve(seed):
    data = random_wall(seed) | {"reinforced": True, "load_cases": []}
    s, h = strengths_of(data), data["thickness_mm"]
    # Above this the whole section is compressed, and they leave out the pivot of figure 6.1.
    force = h * s.f_cd * 0.75 * math.fmod(seed * 0.618, 1)
    result = run(data | {"n_ed_kn_m": force})
    area = value(result, "wall.as_provided") / 1000
    calculator = their_calculator(Strip(h, value(result, "wall.d"), area, s.f_cd, s.f_yd, E_S))
    assert value(result, "wall.m_rd") == close(their_resistance(calculator, force) / 1000)
