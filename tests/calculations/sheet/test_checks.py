import math

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from calculations.sheet import Sheet, passes
from calculations.sheet.units import KN, MM, M
from tests.calculations.sheet.expressions import NAME, seeded, traced

forces = st.floats(-1e9, 1e9, allow_subnormal=False)


def checked(demand, capacity):
    sheet = traced()
    sheet.check("c", sheet.constant(demand, KN), sheet.constant(capacity, KN), NAME, "", NAME)
    return sheet.result.checks["c"]


@pytest.mark.parametrize(("demand", "capacity"), [(1, 0), (1e-30, 0), (1, -2), (0, -1), (-5, -1)])
def test_no_capacity_fails(demand, capacity):
    check = checked(demand, capacity)
    assert (check.passed, check.printed, check.advice) == (False, "> 99", NAME)


@seeded
@given(forces, forces)
@example(1.00000001, 1)
@example(1 + 1.0001e-12, 1)
def test_the_printed_utilisation_never_contradicts_the_verdict(demand, capacity):
    check = checked(demand, capacity)
    assert math.isfinite(check.utilisation)
    assert check.passed == (float(check.printed.removeprefix("> ")) <= 1)
    assert check.passed == passes(lambda s: s.check("c", demand * 1e3, capacity * 1e3, NAME, ""))


def test_the_verdict_is_unrounded_but_forgives_noise():
    assert not checked(100.00001, 100).passed
    assert checked(0.1 + 0.2, 0.3).passed


@pytest.mark.parametrize(("demand", "capacity"), [(math.nan, 1), (1, math.nan)])
def test_not_a_number_fails(demand, capacity):
    assert not Sheet().check("c", demand, capacity, NAME, "")


@pytest.mark.parametrize("number", [math.nan, math.inf])
def test_a_line_is_finite(number):
    with pytest.raises(ArithmeticError):
        traced().solved("x", "x", number, MM, NAME, "")


@pytest.mark.parametrize("new_sheet", [Sheet, traced])
def test_limits_compare_across_units(new_sheet):
    sheet = new_sheet()
    thin, thick = sheet.constant(300, MM), sheet.constant(0.35, M)
    assert sheet.at_most("a", thin, thick, NAME, "")
    assert not sheet.at_least("b", thin, thick, NAME, "")


def test_a_limit_governs_only_when_it_fails():
    sheet = traced()
    sheet.check("bending", 1, 2, NAME, "")
    sheet.at_least("cover", 20, 20, NAME, "")
    assert (sheet.result.passed, sheet.result.governing().key) == (True, "bending")
    sheet.at_most("spacing", 210, 200, NAME, "")
    assert (sheet.result.passed, sheet.result.governing().key) == (False, "spacing")


def test_no_arithmetic_hides_in_a_check_and_no_key_is_used_twice():
    sheet = traced()
    x = sheet.given("x", "x", 1, MM, NAME, "")
    with pytest.raises(TypeError, match="line first"):
        sheet.check("c", 2 * x, x, NAME, "")
    with pytest.raises(KeyError):
        sheet.given("x", "x", 2, MM, NAME, "")
