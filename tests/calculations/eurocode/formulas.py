"""How a formula is tested: on traced and on plain values, within its range and outside it.

Expected values come from structuralcodes, from an invariant, from the limits that a clause states,
or from a Finnish thesis of 2020 on slabs and walls, whose equations are cited as "thesis (6.12)".
"""

import inspect
import math

import pytest

from calculations.eurocode.ranges import OutOfRange
from calculations.sheet import Quantity, magnitude
from calculations.sheet.quantity import exact
from calculations.sheet.units import KN, KN_PER_M, KNM_PER_M, MM, MM2, MM2_PER_M, MPA, ONE


def _in(unit):
    return lambda number: exact(float(number), unit, "x")


one, mm, mm2, mm2_m, mpa, kn, kn_m, knm_m = map(
    _in, (ONE, MM, MM2, MM2_PER_M, MPA, KN, KN_PER_M, KNM_PER_M)
)
E_S = mpa(200_000)
PRINTED = 5e-3  # for a published figure of three digits


def gives(formula, arguments, expected, tolerance=1e-9):
    """Traced, it has the expected dimension too. No argument is left unguarded."""
    plain = [magnitude(each) for each in arguments]
    traced = formula(*arguments)
    assert magnitude(traced) == pytest.approx(magnitude(expected), rel=tolerance)
    assert formula(*plain) == pytest.approx(magnitude(traced), rel=1e-12)
    if isinstance(expected, Quantity):
        assert traced.dimension == expected.dimension
    for name in inspect.signature(formula).parameters:
        refuses(formula, plain, **{name: math.nan})


def refuses(formula, arguments, **outside):
    """With each of these in turn, given in N and mm, in place of a good argument."""
    good = dict(zip(inspect.signature(formula).parameters, map(magnitude, arguments), strict=True))
    for name, value in outside.items():
        with pytest.raises(OutOfRange, match=formula.__name__):
            formula(**good | {name: value})
