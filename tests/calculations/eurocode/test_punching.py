"""D04-101 is MSB's flat slab: 692 kN on a head plate of 220 mm, with d = 289 mm."""

import math

import pytest

from calculations.eurocode import punching
from tests.calculations.eurocode.formulas import PRINTED, gives, kn, mm, mm2, mpa, one, refuses


def test_mean_depth():
    gives(punching.mean_depth, (mm(316), mm(302)), mm(289 + 20))


def test_mean_ratio():
    gives(punching.mean_ratio, (one(0.00307), one(0.00442)), one(0.00368), PRINTED)
    gives(punching.mean_ratio, (one(0.03), one(0.025)), one(0.02))


def test_control_perimeter():
    gives(punching.control_perimeter, (mm(880), mm(2 * 289)), mm(4510), PRINTED)


def test_punching_stress():
    gives(punching.punching_stress, (one(1), kn(692), mm(4510), mm(289)), mpa(0.53), PRINTED)
    refuses(punching.punching_stress, (1, 1, 1, 1), beta=0.9, force=-1, perimeter=0)


def test_eccentricity_factor():
    gives(punching.eccentricity_factor, (mm(0), mm(0), mm(1000), mm(2000)), one(1))
    gives(punching.eccentricity_factor, (mm(60), mm(40), mm(1000), mm(2000)), one(1.09))


def test_near_strength():
    gives(punching.near_strength, (mpa(0.5), mm(300), mm(600)), mpa(0.5))
    gives(punching.near_strength, (mpa(0.5), mm(300), mm(150)), mpa(2))
    refuses(punching.near_strength, (0.5, 300, 600), distance=601)


@pytest.mark.parametrize(("depth", "strength"), [(250, 312.5), (800, 435)])
def test_link_strength(depth, strength):
    gives(punching.link_strength, (mm(depth), mpa(435)), mpa(strength))


def test_strength_with_links():
    """As forces: d/s_r = 1.25 rows, times 1.5, of 1000 mm² at 320 MPa carry 600 kN."""
    expected = 0.75 * 0.6 + 600e3 / (4000 * 250)
    arguments = mpa(0.6), mm2(1000), mm(200), mpa(320), mm(4000)
    gives(punching.strength_with_links, arguments, mpa(expected))


@pytest.mark.parametrize(("face", "most"), [(880, 4.72), (400, 5.625)])
def test_face_strength(face, most):
    arguments = one(0.54), mpa(25 / 1.2), mpa(0.575), mm(4510), mm(face)
    gives(punching.face_strength, arguments, mpa(most), PRINTED)


def test_outer_perimeter():
    """At D04-101's own stress, the perimeter that is needed is its u₁."""
    gives(punching.outer_perimeter, (one(1), kn(692), mpa(0.531), mm(289)), mm(4510), PRINTED)


def test_minimum_leg_area():
    ratio = 0.08 * math.sqrt(25) / 500
    gives(punching.minimum_leg_area, (one(ratio), mm(200), mm(450)), mm2(48))
