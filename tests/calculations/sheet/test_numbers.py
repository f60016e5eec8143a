import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from calculations.sheet import Text
from calculations.sheet.notation import to_ascii
from calculations.sheet.numbers import as_typed, localised, rounded_up, significant
from calculations.sheet.units import UNITS
from tests.calculations.sheet.expressions import NAME, seeded, traced


@seeded
@given(st.floats(1e-300, 1e300), st.sampled_from([-1, 1]))
def test_every_number_keeps_four_digits(size, sign):
    assert float(significant(sign * size)) == pytest.approx(sign * size, rel=5.01e-4, abs=0)


@pytest.mark.parametrize(
    ("number", "text"),
    [
        (-0.0, "0"),
        (0.00123456, "0.001235"),
        (-1.5e-7, "-1.5e-7"),
        (2.0005, "2.001"),
        (999.96, "1000"),
        (1234.5, "1235"),
        (123456.7, "123457"),
    ],
)
def test_significant_digits(number, text):
    assert significant(number) == text


@seeded
@given(st.decimals(-(10**7), 10**7, places=6), st.sampled_from(list(UNITS.values())))
def test_an_input_prints_as_typed_in_any_unit(typed, unit):
    sheet = traced()
    line = sheet.given("x", "x", float(typed), unit, NAME, "")
    expected = f"{typed.normalize():f}" if typed else "0"
    assert line.printed == expected
    assert line.number == float(typed)
    assert to_ascii(sheet.line("y", "y", line, unit, NAME, "").substitution) == expected


def test_a_negative_zero_is_zero():
    line = traced().solved("x", "x", -0.0, UNITS["mm"], NAME, "")
    assert (line.printed, repr(line.number)) == ("0", "0.0")


def test_numpy_numbers_print_as_numbers():
    assert as_typed(np.float64(2.5)) == "2.5"
    assert as_typed(np.int64(16)) == "16"


@seeded
@given(st.floats(0, 99))
def test_a_utilisation_is_never_printed_lower_than_it_is(utilisation):
    assert utilisation * (1 - 1e-11) <= float(rounded_up(utilisation)) <= utilisation + 0.0100001


@pytest.mark.parametrize(
    ("utilisation", "text"),
    [(0, "0.00"), (1e-9, "0.01"), (0.07, "0.07"), (1, "1.00"), (1.0001, "1.01"), (999, "> 99")],
)
def test_rounded_up(utilisation, text):
    assert rounded_up(utilisation) == text


def test_each_language_has_its_decimal_sign():
    assert localised("-2.5", "sv") == "\N{MINUS SIGN}2,5"
    text = Text("{a} m, {b}", "{a} m; {b}", a=2.5, b="{a} 1.5")
    assert (text.to("en"), text.to("sv")) == ("2.5 m, {a} 1.5", "2,5 m; {a} 1.5")
