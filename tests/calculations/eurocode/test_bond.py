import math

import pytest

from calculations.eurocode import bond
from tests.calculations.eurocode.formulas import (
    gives,
    mm,
    mpa,
    one,
    refuses,
)


@pytest.mark.parametrize(
    ("eta_1", "diameter", "f_bd"),
    [(bond.GOOD_BOND, 32, 2.7), (bond.POOR_BOND, 12, 0.7 * 2.7), (bond.GOOD_BOND, 40, 0.92 * 2.7)],
)
def test_bond_strength(eta_1, diameter, f_bd):
    """C25/30, whose bond strength is tabled as 2.7 MPa, with the factors of 8.4.2(2)."""
    given = one(eta_1), mm(diameter), mpa(1.8 / 1.5)
    gives(bond.bond_strength, given, mpa(f_bd))
    refuses(bond.bond_strength, given, diameter=132, eta_1=0.5)


def test_basic_anchorage_length():
    """The bond along the bar's surface balances its force."""
    force, bond_per_length = 435 * math.pi * 6**2, 2.7 * math.pi * 12
    gives(bond.basic_anchorage_length, (mm(12), mpa(435), mpa(2.7)), mm(force / bond_per_length))


def test_concrete_around_lap():
    gap_between_pairs = 70 - 2 * 12
    gives(bond.concrete_around_lap, (mm(30), mm(70), mm(12)), mm(gap_between_pairs / 2))
    gives(bond.concrete_around_lap, (mm(30), mm(200), mm(12)), mm(30))


@pytest.mark.parametrize(
    ("around", "alpha_2"), [(-2, 1), (12, 1), (24, 0.85), (36, 0.7), (90, 0.7)]
)
def test_cover_factor(around, alpha_2):
    """It falls in a straight line from one diameter of concrete to three."""
    gives(bond.cover_factor, (mm(around), mm(12)), one(alpha_2))


@pytest.mark.parametrize(
    ("basic", "diameter", "length"), [(500, 12, 400), (50, 12, 120), (50, 8, 100)]
)
def test_anchorage_length(basic, diameter, length):
    given = mm(basic), mm(diameter), one(0.8)
    gives(bond.anchorage_length, given, mm(length))
    refuses(bond.anchorage_length, given, alpha_2=0.6)


@pytest.mark.parametrize(("percent", "tabled"), [(10, 1), (33, 1.15), (50, 1.4), (100, 1.5)])
def test_lap_factor(percent, tabled):
    gives(bond.lap_factor, [one(percent)], one(tabled), 0.011)  # table 8.3, which is rounded
    refuses(bond.lap_factor, [percent], lapped_percent=101)


@pytest.mark.parametrize(
    ("basic", "diameter", "length"), [(500, 12, 600), (50, 16, 240), (50, 12, 200)]
)
def test_lap_length(basic, diameter, length):
    given = mm(basic), mm(diameter), one(0.8), one(1.5)
    gives(bond.lap_length, given, mm(length))
    refuses(bond.lap_length, given, alpha_6=1.6)
