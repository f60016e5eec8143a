import pytest

from calculations.eurocode import ties
from tests.calculations.eurocode.formulas import gives, kn, kn_m, mm, mm2, mpa


@pytest.mark.parametrize(("span", "force"), [(8700, 87), (5000, 70)])
def test_peripheral_tie_force(span, force):
    gives(ties.peripheral_tie_force, (mm(span), kn_m(10), kn(70)), kn(force))


def test_tie_reinforcement():
    force_at_yield = 226 * 500 / 1000
    gives(ties.tie_reinforcement, (kn(force_at_yield), mpa(500)), mm2(226))


@pytest.mark.parametrize(("span", "band"), [(6500, 1200), (2000, 1000)])
def test_peripheral_tie_band(span, band):
    gives(ties.peripheral_tie_band, [mm(span)], mm(band))
