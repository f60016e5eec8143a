import pytest
from scipy.optimize import brentq
from structuralcodes.codes import ec2_2004 as theirs

from calculations.eurocode import cracking
from tests.calculations.eurocode.formulas import (
    E_S,
    gives,
    kn_m,
    knm_m,
    mm,
    mm2_m,
    mpa,
    one,
    refuses,
)

E_CM, RATIO = mpa(33_000), theirs.alpha_e(200_000, 33_000 / (1 + 2))
AREA, DEPTH = 0.8, 190


def section_under(x, stress):
    """The force and the moment about the bars, for plane strain with this stress in them."""
    concrete = stress / RATIO * x / (DEPTH - x) * x / 2
    return concrete - AREA * stress, concrete * (DEPTH - x / 3)


def depth_in_bending():
    return brentq(lambda x: section_under(x, 200)[0], 1, DEPTH - 1)


def test_modular_ratio():
    gives(cracking.modular_ratio, (E_S, E_CM, one(2)), one(RATIO))


def test_relative_stiffness():
    given = E_S, E_CM, one(2), mm2_m(1900), mm(190)
    gives(cracking.relative_stiffness, given, one(RATIO / 100))


def test_compressed_depth():
    given = mm(DEPTH), one(RATIO * AREA / DEPTH)
    gives(cracking.compressed_depth, given, mm(depth_in_bending()))


def test_steel_stress():
    x = depth_in_bending()
    given = knm_m(section_under(x, 200)[1] / 1000), mm(AREA), mm(DEPTH), mm(x)
    gives(cracking.steel_stress, given, mpa(200))
    refuses(cracking.steel_stress, given, x=200, moment=-1)


def test_eccentric_compressed_depth():
    force, moment = section_under(110, 80)
    given = DEPTH, moment / force, RATIO * AREA
    gives(cracking.eccentric_compressed_depth, given, 110)
    refuses(cracking.eccentric_compressed_depth, given, arm=0.6 * DEPTH)


def test_eccentric_steel_stress():
    force, moment = section_under(110, 80)
    given = kn_m(force), mm(moment / force), one(RATIO), mm(DEPTH), mm(110)
    gives(cracking.eccentric_steel_stress, given, mpa(80))


@pytest.mark.parametrize(("h", "d", "x"), [(220, 190, 60), (500, 470, 100)])
def test_effective_ratio(h, d, x):
    given = mm(AREA), mm(h), mm(d), mm(x)
    gives(
        cracking.effective_ratio, given, one(theirs.rho_p_eff(AREA, 0, 0, theirs.hc_eff(h, d, x)))
    )
    refuses(cracking.effective_ratio, given, depth=h)


@pytest.mark.parametrize("stress", [100, 320])
def test_mean_strain(stress):
    ratio, long_term = theirs.alpha_e(200_000, 33_000), theirs.kt("long")
    expected = theirs.eps_sm_eps_cm(stress, ratio, 0.015, long_term, 2.9, 200_000)
    gives(cracking.mean_strain, (mpa(stress), one(0.015), mpa(2.9), E_S, E_CM), one(expected))


def test_close_spacing_limit():
    gives(cracking.close_spacing_limit, (mm(25), mm(12)), mm(theirs.w_spacing(25, 12)))


def test_crack_spacing_at_bars():
    expected = theirs.sr_max_close(25, 12, 0.015, theirs.k1("bond"), theirs.k2(0))
    gives(cracking.crack_spacing_at_bars, (mm(25), mm(12), one(0.015)), mm(expected))


def test_crack_spacing_between_bars():
    gives(cracking.crack_spacing_between_bars, (mm(220), mm(60)), mm(theirs.sr_max_far(220, 60)))
    refuses(cracking.crack_spacing_between_bars, (220, 60), x=230)


def test_crack_width():
    gives(cracking.crack_width, (mm(210), one(0.001)), mm(theirs.wk(210, 0.001)))
