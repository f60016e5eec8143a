import pytest
from structuralcodes.codes import ec2_2004 as theirs

from calculations.eurocode import detailing
from tests.calculations.eurocode.formulas import (
    PRINTED,
    gives,
    kn,
    mm,
    mm2,
    mm2_m,
    mpa,
    one,
    refuses,
)

F_YK = mpa(500)


@pytest.mark.parametrize(
    ("diameter", "durability", "cover"), [(25, 20, 35), (12, 20, 30), (8, 0, 20)]
)
def test_nominal_cover(diameter, durability, cover):
    gives(detailing.nominal_cover, (mm(diameter), mm(durability), mm(10), mm(10)), mm(cover))


@pytest.mark.parametrize(("diameter", "clear"), [(12, 20), (32, 32)])
def test_closest_spacing(diameter, clear):
    gives(detailing.closest_spacing, [diameter], diameter + clear)


def test_minimum_tension_reinforcement():
    formula = detailing.minimum_tension_reinforcement
    gives(formula, (mm(193.4), mpa(2.89), F_YK), mm2_m(290.6), PRINTED)  # thesis (4.14)
    gives(formula, (mm(200), mpa(2.2), F_YK), mm2_m(260))
    refuses(formula, (200, 2.2, 500), depth=0)


@pytest.mark.parametrize("h", [200, 500, 900])
def test_minimum_crack_reinforcement(h):
    expected = theirs.As_min(h / 2, 500, 2.9, theirs.k(h), theirs.kc_rect_area(h, 1, 2.9, 0))
    gives(detailing.minimum_crack_reinforcement, (mm(h), mpa(2.9), F_YK), mm(expected))


@pytest.mark.parametrize("depth", [130, 180])
def test_minimum_bending_reinforcement(depth):
    larger = max(
        detailing.minimum_tension_reinforcement(depth, 2.9, 500),
        theirs.As_min(100, 500, 2.9, 1, 0.4),
    )
    gives(detailing.minimum_bending_reinforcement, (mm(200), mm(depth), mpa(2.9), F_YK), mm(larger))


def test_maximum_reinforcement():
    gives(detailing.maximum_reinforcement, [mm(200)], mm2_m(8000))


def test_minimum_vertical_reinforcement():
    gives(detailing.minimum_vertical_reinforcement, [mm(200)], mm2_m(400))  # thesis (6.23)


def test_minimum_horizontal_reinforcement():
    formula = detailing.minimum_horizontal_reinforcement
    gives(formula, (mm(200), mm2_m(390.8)), mm2_m(200))  # thesis (6.59)
    gives(formula, (mm(200), mm2_m(2000)), mm2_m(500))


def test_link_ratio():
    """The area of the legs in a square metre."""
    legs = 2 * (1000 / 200) * (1000 / 250)
    gives(detailing.link_ratio, (mm2(50), mm(200), mm(250)), one(legs * 50 / 1e6))


def test_minimum_link_ratio():
    gives(detailing.minimum_link_ratio, (mpa(25), F_YK), one(0.0008))


@pytest.mark.parametrize(("bar", "link"), [(16, 6), (32, 8)])
def test_minimum_column_link(bar, link):
    gives(detailing.minimum_column_link, [mm(bar)], mm(link))


@pytest.mark.parametrize(
    ("bar", "side", "spacing"), [(12, 300, 240), (25, 300, 300), (25, 600, 400)]
)
def test_maximum_column_link_spacing(bar, side, spacing):
    gives(detailing.maximum_column_link_spacing, (mm(bar), mm(side)), mm(spacing))


@pytest.mark.parametrize(("axial", "area"), [(500, 180), (2000, 400)])
def test_minimum_column_reinforcement(axial, area):
    gives(detailing.minimum_column_reinforcement, (kn(axial), mpa(500), mm2(90_000)), mm2(area))


def test_minimum_skin_reinforcement():
    """The lower halves of the two sides together are (7.1) for the lower half of the beam."""
    in_tension = 0.4 * 0.5 * 2.6 * (400 * 1200 / 2) / 500
    gives(detailing.minimum_skin_reinforcement, (mm2(400 * 1200), mpa(2.6), F_YK), mm2(in_tension))
