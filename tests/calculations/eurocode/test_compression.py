import pytest

from calculations.eurocode import compression
from calculations.eurocode.interaction import Strip
from tests.calculations.eurocode.formulas import (
    E_S,
    PRINTED,
    gives,
    kn_m,
    knm_m,
    mm,
    mm2_m,
    mpa,
    one,
    refuses,
)
from tests.calculations.eurocode.sections import their_calculator, their_resistance

F_CD, F_YD = mpa(17), mpa(435)
STRIP = Strip(200, 165.7, 0.3925, 17, 435, 200_000)


@pytest.mark.parametrize(("height", "alpha_h"), [(3000, 1), (6250, 0.8), (12_000, 2 / 3)])
def test_height_reduction(height, alpha_h):
    gives(compression.height_reduction, [mm(height)], one(alpha_h))


def test_imperfection():
    gives(compression.imperfection, (one(1), mm(2400)), mm(6))  # thesis (6.15)
    gives(compression.imperfection, (one(2 / 3), mm(2400)), mm(4))


def test_minimum_eccentricity():
    gives(compression.minimum_eccentricity, [mm(200)], mm(20))  # thesis (6.03)
    gives(compression.minimum_eccentricity, [mm(900)], mm(30))


def test_slenderness_ratio():
    gives(compression.slenderness_ratio, (mm(2400), mm(200)), one(41.6), PRINTED)  # thesis (6.10)


def test_effective_creep():
    given = one(2.5), one(0.7)
    gives(compression.effective_creep, given, one(1.75))  # thesis (6.48)
    refuses(compression.effective_creep, given, long_term_share=1.1)


def test_mechanical_ratio():
    given = mm2_m(390.8 / 2), mm(200), F_CD, F_YD
    gives(compression.mechanical_ratio, given, one(0.05), PRINTED)  # thesis (6.21)


def test_relative_axial_force():
    given = kn_m(1200), mm(200), F_CD
    gives(compression.relative_axial_force, given, one(0.352), PRINTED)  # thesis (6.11)
    refuses(compression.relative_axial_force, given, axial=-1)


def test_slenderness_limit():
    """Thesis (6.12), with the ω and φ_ef that give its B = 1.1 and A = 0.7."""
    given = one(0.105), one(1.7), one(15 / 7), one(0.352)
    gives(compression.slenderness_limit, given, one(44.12), PRINTED)
    refuses(compression.slenderness_limit, given, n=0, moment_shape=2.8)


def test_equivalent():
    given = knm_m(79.2), knm_m(7.2)
    gives(compression.equivalent, given, knm_m(50.4))  # thesis (6.18), and its lower limit
    gives(compression.equivalent, (knm_m(79.2), knm_m(-79.2)), knm_m(31.7), PRINTED)
    refuses(compression.equivalent, given, smaller=-80_000)


@pytest.mark.parametrize(("n", "k_r"), [(0.352, 1), (0.4, 1), (0.725, 0.5), (1.05, 0), (2, 0)])
def test_axial_force_factor(n, k_r):
    """It falls in a straight line from the balanced force to the squash load."""
    gives(compression.axial_force_factor, (one(0.05), one(n)), one(k_r))


def test_creep_factor():
    given = mpa(30), one(52), one(1.75)
    gives(compression.creep_factor, given, one(1.27), PRINTED)  # thesis (6.50)
    gives(compression.creep_factor, (mpa(30), one(120), one(1.75)), one(1))


def test_nominal_curvature():
    given = one(1), one(1.27), F_YD, E_S, mm(165.7)
    gives(compression.nominal_curvature, given, 1 / mm(27_100), PRINTED)  # thesis (6.51)
    gives(compression.nominal_curvature, (one(0.5), *given[1:]), 1 / mm(2 * 27_100), PRINTED)


def test_second_order_moment():
    given = kn_m(1200), 1 / mm(27_100), mm(3000)
    # Thesis (6.52), which rounds the deflection to 33 mm.
    gives(compression.second_order_moment, given, knm_m(39.6), 0.5 / 33)


@pytest.mark.parametrize("f_yd", [350, 435])
def test_squash_load(f_yd):
    """It is where the interaction curve ends."""
    axial, _ = STRIP._replace(f_yd=f_yd).curve()
    given = mm2_m(392.5), mm(200), F_CD, mpa(f_yd), E_S
    gives(compression.squash_load, given, kn_m(axial[-1]))


def test_moment_at_failure():
    state = STRIP.state(STRIP.stage_at(1200))
    concrete = kn_m(state.concrete_force), mm(state.concrete_moment / state.concrete_force)
    given = (
        *concrete,
        mm2_m(392.5),
        mpa(state.near_stress),
        mpa(state.far_stress),
        mm(165.7),
        mm(200),
    )
    expected = their_resistance(their_calculator(STRIP), 1200)
    gives(compression.moment_at_failure, given, knm_m(expected / 1000), 1e-3)


def test_distributed_depth():
    """With all the bars in the two faces, it is their own depth."""
    gives(compression.distributed_depth, (mm(400), mm(150)), mm(350))


@pytest.mark.parametrize(
    ("share", "exponent"), [(0, 1), (0.1, 1), (0.4, 1.25), (0.7, 1.5), (0.85, 1.75), (1, 2), (3, 2)]
)
def test_biaxial_exponent(share, exponent):
    gives(compression.biaxial_exponent, [one(share)], one(exponent))


def test_biaxial_bending():
    """A straight line at the lowest exponent, and a circle at the highest."""
    gives(compression.biaxial_bending, (one(0.3), one(0.7), one(1)), one(1))
    gives(compression.biaxial_bending, (one(0.6), one(0.8), one(2)), one(1))
