import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from calculations.documents import parse_number
from calculations.sheet.numbers import LANGUAGES, as_typed, localised
from calculations.sheet.units import KN_PER_M2, MM, ONE, PERCENT, M
from tests.calculations.documents.refusals import problems


@pytest.mark.parametrize(
    ("typed", "unit", "number"),
    [
        ("2,5", KN_PER_M2, 2.5),
        (" 2.5\t", KN_PER_M2, 2.5),
        (",5", ONE, 0.5),
        ("5,", ONE, 5),
        ("5 000", MM, 5000),
        ("5\u00a0000", MM, 5000),
        ("12\u202f000,5 mm", MM, 12000.5),
        ("5000mm", MM, 5000),
        ("\u22123,5", M, -3.5),
        ("+3", M, 3),
        ("2,5 kN/m²", KN_PER_M2, 2.5),
        ("2,5 kn/m2", KN_PER_M2, 2.5),
        ("2,5 kPa", KN_PER_M2, 2.5),
        ("50 %", PERCENT, 50),
        ("1,234.5", MM, 1234.5),
        ("1.234,5", MM, 1234.5),
        ("1,000,000", MM, 1e6),
        ("5,125", M, 5.125),
        ("0,125", MM, 0.125),
        ("5e3", MM, 5000),
    ],
)
def test_a_number_is_read_as_it_was_meant(typed, unit, number):
    assert parse_number(typed, unit) == number


@pytest.mark.parametrize(
    "typed",
    [
        "",
        "-",
        ",",
        "abc",
        "nan",
        "inf",
        "1e999",
        "2 5",
        "1,2,3",
        "1,000,5",
        "1_000",
        "2²",
        "3+4",
        "0x10",
    ],
)
def test_what_is_not_one_number_is_refused(typed):
    assert problems(parse_number, typed, MM)[""].startswith("Give a number")


def test_another_unit_is_refused_and_not_dropped():
    assert problems(parse_number, "5 m", MM) == {"": "Give a number in mm."}


@pytest.mark.parametrize("typed", ["5,000", "5.000", "5,000 mm"])
def test_three_digits_after_the_sign_in_millimetres_asks_what_is_meant(typed):
    assert "5000 mm or 5 mm?" in problems(parse_number, typed, MM)[""]


def test_both_answers_to_the_question_can_be_typed():
    assert "5125 mm eller 5,1250 mm" in problems(parse_number, "5,125", MM, language="sv")[""]
    assert parse_number("5,1250", MM) == 5.125


@settings(derandomize=True, deadline=None, database=None)
@given(st.floats(allow_nan=False, allow_infinity=False), st.sampled_from(LANGUAGES))
def test_a_number_that_is_shown_reads_back_exactly(number, language):
    assert parse_number(localised(as_typed(number), language), M) == number
