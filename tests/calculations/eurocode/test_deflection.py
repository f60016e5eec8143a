import pytest

from calculations.eurocode import deflection
from tests.calculations.eurocode.formulas import gives, mm, mm2_m, mpa, one, refuses


def test_reference_over_required():
    """The reference ratio of C25/30 is 0.5 %."""
    given = mpa(25), mm2_m(500), mm(200)
    gives(deflection.reference_over_required, given, one(2))
    refuses(deflection.reference_over_required, given, required=0)


@pytest.mark.parametrize(
    ("system", "percent", "tabled"),
    [(1, 1.5, 14), (1, 0.5, 20), (1.3, 1.5, 18), (1.5, 0.5, 30), (0.4, 0.5, 8)],
)
def test_basic_span_to_depth(system, percent, tabled):
    """Table 7.4N, which is for C30/37 and rounds to whole numbers."""
    ratio = deflection.reference_over_required(30, percent, 100)
    given = one(system), mpa(30), one(ratio)
    gives(deflection.basic_span_to_depth, given, one(tabled), 0.03)
    refuses(deflection.basic_span_to_depth, given, system=2, ratio=0)


def test_light_reinforcement_allows_a_longer_span():
    """(7.16a) for C25/30 at ρ = 0.1 %, where its roots are whole: 11 + 1.5·5·5 + 3.2·5·8."""
    gives(deflection.basic_span_to_depth, (one(1), mpa(25), one(5)), one(176.5))


def test_steel_stress_factor():
    gives(deflection.steel_stress_factor, (mm2_m(600), mm2_m(500)), one(1.2))
    gives(deflection.steel_stress_factor, (mm2_m(2000), mm2_m(500)), one(1.5))
