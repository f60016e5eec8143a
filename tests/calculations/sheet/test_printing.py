import numpy as np
import pytest
from hypothesis import given, reject
from hypothesis import strategies as st

from calculations.sheet import Sheet, ceil, floor, largest, magnitude, sqrt
from calculations.sheet.notation import to_ascii
from calculations.sheet.units import KN_PER_M2, KNM_PER_M, MM, MM2, ONE, PERCENT, M
from tests.calculations.sheet.expressions import NAME, calculated, formulas, seeded, traced, worked


def line_of(expression, unit=ONE):
    return traced().line("result", "r", expression, unit, NAME, "")


def solved(number, unit=ONE, symbol="x"):
    return traced().solved(symbol, symbol, unit.to_base(number), unit, NAME, "")


def worked_out(formula, sheet):
    leaves = {}
    try:
        return worked(formula, sheet, leaves), leaves
    except ZeroDivisionError:
        reject()


def assert_reads_back(line):
    found = calculated(to_ascii(line.substitution))
    assert found == pytest.approx(float(line.printed), rel=1.6e-3, abs=0 if line.value else 1e-12)


@seeded
@given(formulas())
def test_a_substitution_gives_the_printed_result(case):
    formula, unit = case
    assert_reads_back(line_of(worked_out(formula, traced())[0], unit))


@seeded
@given(formulas())
def test_plain_numbers_and_traced_quantities_agree(case):
    plain, _ = worked_out(case[0], Sheet())
    assert magnitude(worked_out(case[0], traced())[0]) == pytest.approx(plain, rel=1e-9, abs=0)


@seeded
@given(formulas())
def test_arrays_and_plain_numbers_agree(case):
    def doubled(formula):
        if callable(formula[0]):
            return (formula[0], *map(doubled, formula[1:]))
        return (formula[0], np.full(2, formula[1]), formula[2])

    plain, _ = worked_out(case[0], Sheet())
    assert worked(doubled(case[0]), Sheet(), {}) == pytest.approx([plain] * 2, rel=1e-9, abs=0)


@seeded
@given(formulas())
def test_a_symbolic_formula_keeps_its_value(case):
    quantity, leaves = worked_out(case[0], traced())
    text = to_ascii(line_of(quantity, case[1]).formula)
    if "**0.3" in text:  # empirical: it holds in its own unit alone
        reject()
    assert calculated(text, **leaves) == pytest.approx(quantity.value, rel=1e-9, abs=0)


@pytest.mark.parametrize(
    "text",
    [
        "a - (b - c)",
        "a - (b + c)",
        "a / (b * c)",
        "a / (b / c)",
        "(a + b) / c",
        "(a + b) * c",
        "(-a)**2",
        "-a**2",
        "(a * b)**2",
        "(a**2)**3",
        "a**(b / c)",
        "a * (-b)",
        "a - (-b)",
        "-(a + b)",
    ],
)
def test_a_formula_prints_as_it_was_written(text):
    symbols = {name: solved(2 + place, symbol=name) for place, name in enumerate("abc")}
    assert to_ascii(line_of(calculated(text, **symbols)).formula) == text


def test_a_negative_number_is_bracketed():
    a, b = solved(-3), solved(-2)
    assert to_ascii(line_of(a**2 - b).substitution) == "(-3)**2 - (-2)"


def test_a_change_of_unit_shows_as_a_power_of_ten():
    q = solved(60, KN_PER_M2)
    assert to_ascii(line_of(q * solved(5, M) ** 2 / 8, KNM_PER_M).substitution) == "60 * 5**2 / 8"
    moment = line_of(q * solved(5000, MM) ** 2 / 8, KNM_PER_M)
    assert to_ascii(moment.substitution) == "60 * 5000**2 / 8 * 10**-6"
    assert moment.printed == "187.5"


@seeded
@given(st.floats(1e-3, 1e6), st.integers(-10, -1), st.sampled_from([ONE, MM, M, PERCENT]))
def test_nearly_equal_numbers_get_the_digits_that_their_difference_needs(number, power, unit):
    a, b = solved(number * (1 + 1.2345 * 10.0**power), unit), solved(number, unit)
    assert_reads_back(line_of(a - b, unit))
    assert_reads_back(line_of(b / (a - b)))


@pytest.mark.parametrize("function", [ceil, floor])
@pytest.mark.parametrize("number", [2.99999, 3.00001, 1200.0001, 4999.99999])
def test_a_step_is_printed_on_its_own_side(function, number):
    line = line_of(function(solved(number)))
    assert calculated(to_ascii(line.substitution)) == line.value


@pytest.mark.parametrize("function", [ceil, floor])
@pytest.mark.parametrize("number", [0.1 * 3 / 0.1, 0.3 / 0.1])
def test_floating_point_noise_does_not_take_a_step(function, number):
    assert function(number) == magnitude(function(solved(number))) == 3
    assert function(np.array([number])) == [3]


def test_a_root_of_mixed_units():
    assert_reads_back(line_of(sqrt(solved(2, M) * solved(50, MM)), MM))
    assert_reads_back(line_of(sqrt(solved(2, M)) * sqrt(solved(50, MM)), M))
    assert_reads_back(line_of(sqrt(solved(2, M)) ** 2 * solved(3, MM), MM2))


def test_a_zero_stands_in_any_unit():
    assert to_ascii(line_of(largest(0, solved(-2, M)), MM).substitution) == "max(0, -2) * 10**3"


def test_a_line_knows_what_it_was_made_from():
    a, b = solved(1, symbol="a"), solved(2, symbol="b")
    assert line_of(b * a + b).made_from == ["b", "a"]
