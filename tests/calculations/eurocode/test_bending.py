import numpy as np
import pytest
from structuralcodes.codes import ec2_2004 as theirs

from calculations.eurocode import bending
from calculations.sheet import magnitude
from tests.calculations.eurocode.formulas import (
    E_S,
    PRINTED,
    gives,
    knm_m,
    mm,
    mm2_m,
    mpa,
    one,
    refuses,
)

F_CD, F_YD, LIMIT = mpa(17), mpa(435), one(0.493)


def test_yield_limit():
    x = magnitude(bending.yield_limit(435, 200_000)) / 0.8  # in depths
    assert theirs.eps_cu3(30) * (1 - x) / x == pytest.approx(435 / 200_000)
    gives(bending.yield_limit, (F_YD, E_S), one(0.8 * x))


def test_moment_resistance():
    """The thesis's (4.13) finds this area for 36.9 kNm/m."""
    given = mm2_m(451.2), mm(193.4), F_CD, F_YD, LIMIT
    gives(bending.moment_resistance, given, knm_m(36.908), PRINTED)
    refuses(bending.moment_resistance, given, area=-1, depth=0)


def test_steel_that_does_not_yield_adds_nothing():
    balanced = 0.493 * 200 * 17 / 435
    most = bending.moment_resistance(balanced * (1 - 1e-12), 200, 17, 435, 0.493)
    gives(bending.moment_resistance, (mm(3 * balanced), mm(200), F_CD, F_YD, LIMIT), most)
    areas = np.array([1, 2, 50]) * balanced
    assert bending.moment_resistance(areas, 200, 17, 435, 0.493) == pytest.approx(most)


def test_relative_moment():
    given = knm_m(24.788), mm(193.4), F_CD
    gives(bending.relative_moment, given, one(0.039), PRINTED)  # thesis (4.16)
    refuses(bending.relative_moment, given, moment=-1, depth=-193.4)


def test_required_mechanical_ratio():
    gives(bending.required_mechanical_ratio, [one(0.039)], one(0.0397), PRINTED)  # thesis (4.17)
    gives(bending.required_mechanical_ratio, [one(0.7)], one(1))


def test_required_reinforcement():
    """What is required gives the moment back."""
    moment = bending.moment_resistance(2, 200, 17, 435, 0.493)
    omega = bending.required_mechanical_ratio(bending.relative_moment(moment, 200, 17))
    given = knm_m(moment / 1000), mm(200), one(omega), F_YD
    gives(bending.required_reinforcement, given, mm2_m(2000))
    refuses(bending.required_reinforcement, given, omega=1.1)
