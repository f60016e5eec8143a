import math

import numpy as np
import pytest
from structuralcodes.codes import ec2_2004 as theirs

from calculations.eurocode import shear
from tests.calculations.eurocode.formulas import (
    gives,
    mm,
    mm2_m,
    mpa,
    one,
    refuses,
)

NU, F_CD, F_YD = one(0.528), mpa(20), mpa(500 / 1.15)


def their_struts(cot):
    return theirs.VRdmax(1, 0.9, 30, math.degrees(math.atan(1 / cot)), 0, 1, 20)


def their_links(ratio, cot):
    return theirs.VRds(ratio, 1, 0.9, math.degrees(math.atan(1 / cot)), 500)


@pytest.mark.parametrize(("depth", "k"), [(100, 2), (200, 2), (800, 1.5)])
def test_size_factor(depth, k):
    gives(shear.size_factor, [mm(depth)], one(k))
    refuses(shear.size_factor, [depth], depth=-depth)


def test_tension_ratio():
    gives(shear.tension_ratio, (mm2_m(2000), mm(200)), one(0.01))
    gives(shear.tension_ratio, (mm2_m(5000), mm(200)), one(0.02))


@pytest.mark.parametrize(("area", "depth"), [(0.3, 320), (2.5, 320), (4, 150)])
def test_strength_without_links(area, depth):
    k, rho = shear.size_factor(depth), shear.tension_ratio(area, depth)
    given = one(k), one(rho), mpa(30), one(1.2)
    expected = theirs.VRdc(30, depth, area, 1, 0, 400, 25, gamma_c=1.2) / depth
    gives(shear.strength_without_links, given, mpa(expected))
    refuses(shear.strength_without_links, given, k=2.1, rho=0.03, f_ck=100)


def test_cracked_reduction():
    gives(shear.cracked_reduction, [mpa(30)], one(theirs.VEdmax_unreinf(1, 1, 30, 20) / (0.5 * 20)))


@pytest.mark.parametrize("ratio", [0.001, 0.006, 0.02])
def test_best_strut_slope(ratio):
    slopes = np.linspace(1, 2.499, 300)
    best = max(slopes, key=lambda cot: min(their_struts(cot), their_links(ratio, cot)))
    gives(shear.best_strut_slope, (NU, F_CD, one(ratio), F_YD), one(best), 5e-3)


def test_strut_strength():
    given = NU, F_CD, one(1.8)
    gives(shear.strut_strength, given, mpa(their_struts(1.8)))
    refuses(shear.strut_strength, given, cot=2.6)


def test_strength_with_links():
    given = one(0.002), F_YD, one(1.8), mpa(4)
    gives(shear.strength_with_links, given, mpa(their_links(0.002, 1.8)))
    gives(shear.strength_with_links, (one(0.02), *given[1:]), mpa(4))
    refuses(shear.strength_with_links, given, cot=0.9)


@pytest.mark.parametrize(("ratio", "expected"), [(0, 0.3), (0.004, 1.5), (0.05, 5.28)])
def test_joint_strength(ratio, expected):
    """A smooth joint: cohesion alone, with bars, and at the limit of the struts."""
    arguments = (one(0.2), one(0.6), mpa(1.5), one(ratio), mpa(500), NU, F_CD)
    gives(shear.joint_strength, arguments, mpa(expected))
    refuses(shear.joint_strength, arguments, c=0.6, mu=0.4, ratio=-0.001)
