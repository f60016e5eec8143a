import operator

import numpy as np
import pytest

from calculations import sheet as functions
from calculations.sheet import largest, magnitude, number_in, smallest, sqrt, with_unit
from calculations.sheet import units as u
from calculations.sheet.notation import to_ascii
from calculations.sheet.quantity import DimensionError, exact
from tests.calculations.sheet.expressions import NAME, traced

LENGTH, FORCE = exact(2, u.M), exact(3, u.KN)


@pytest.mark.parametrize(
    "function",
    [operator.add, operator.sub, operator.lt, operator.ge, operator.pow, largest, smallest],
)
@pytest.mark.parametrize("other", [FORCE, 1.5])
def test_different_dimensions_do_not_mix(function, other):
    with pytest.raises(DimensionError):
        function(LENGTH, other)
    with pytest.raises(DimensionError):
        function(other, LENGTH)


@pytest.mark.parametrize(
    "mistake",
    [
        lambda: functions.exp(LENGTH),
        lambda: functions.log(LENGTH),
        lambda: functions.ceil(LENGTH),
        lambda: number_in(LENGTH, u.KN),
        lambda: with_unit(LENGTH, u.M),
        lambda: traced().line("m", "M", FORCE * LENGTH, u.KNM_PER_M, NAME, ""),
        lambda: traced().check("c", FORCE, LENGTH, NAME, ""),
    ],
)
def test_a_wrong_dimension_raises(mistake):
    with pytest.raises(DimensionError):
        mistake()


@pytest.mark.parametrize(
    ("unit", "above", "below", "factor"),
    [
        (u.M, u.MM, u.ONE, 1000),
        (u.M2, u.MM2, u.ONE, 1e6),
        (u.M, u.M2, u.M, 1),
        (u.M2, u.M3, u.M, 1),
        (u.MM2_PER_M, u.MM2, u.M, 1),
        (u.KN_PER_M, u.KN, u.M, 1),
        (u.KN_PER_M2, u.KN, u.M2, 1),
        (u.KN_PER_M3, u.KN, u.M3, 1),
        (u.KN, u.KNM, u.M, 1),
        (u.KNM_PER_M, u.KNM, u.M, 1),
        (u.GPA, u.KN, u.MM2, 1),
        (u.MPA, u.KN, u.M2, 1000),
        (u.MS, u.KPA_S, u.KN_PER_M2, 0.001),
        (u.PERCENT, u.ONE, u.ONE, 0.01),
        (u.PER_MILLE, u.MM, u.M, 1),
    ],
)
def test_units_are_what_their_names_say(unit, above, below, factor):
    quotient = factor * exact(1, above) / exact(1, below)
    assert magnitude(number_in(quotient, unit)) == pytest.approx(1)


def test_a_density_times_gravity_is_a_weight():
    gravity = exact(10, u.M) / exact(1000, u.MS) ** 2
    weight = exact(2500, u.KG_PER_M3) * gravity
    assert magnitude(number_in(weight, u.KN_PER_M3)) == pytest.approx(25)


@pytest.mark.parametrize("mistake", [sqrt, functions.log, lambda x: x**0.5])
def test_nothing_becomes_imaginary(mistake):
    with pytest.raises(ValueError, match=r"domain|negative"):
        mistake(exact(-4, u.ONE))


def test_what_cancels_is_exactly_zero():
    assert (exact(0.1, u.ONE) + 0.2 - 0.3).value == 0


@pytest.mark.parametrize("function", [operator.add, operator.sub, operator.mul, operator.truediv])
def test_a_numpy_number_may_stand_on_either_side(function):
    x = exact(4, u.ONE)
    for plain, mixed in (
        (function(2.5, x), function(np.float64(2.5), x)),
        (function(x, 2.5), function(x, np.float64(2.5))),
    ):
        lines = [traced().factor("y", "y", each, NAME, "") for each in (plain, mixed)]
        assert len({(line.value, to_ascii(line.substitution)) for line in lines}) == 1


def test_untraced_reaches_into_lists_and_tuples():
    assert functions.untraced([LENGTH, (FORCE, "x")]) == [2000, (3000, "x")]
