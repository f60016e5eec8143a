"""What every formula must have, and the guard that they share."""

import inspect
import pkgutil
import re
from importlib import import_module

import numpy as np
import pytest

from calculations import eurocode
from calculations.eurocode.bending import moment_resistance
from calculations.eurocode.ranges import OutOfRange
from calculations.eurocode.shear import size_factor
from tests.calculations.eurocode.formulas import mm

NOT_FORMULAS = ("literals", "ranges")
REFERENCE = re.compile(r"(EN 199\d-1-1 |Table |Figure )?\(?[\dA-J]+\.\d")


def functions_in(owner, module):
    for name, member in vars(owner).items():
        if not name.startswith("_") and getattr(member, "__module__", "") == module.__name__:
            yield from functions_in(member, module) if inspect.isclass(member) else [member]


def formulas():
    for found in pkgutil.iter_modules(eurocode.__path__):
        if found.name not in NOT_FORMULAS:
            module = import_module(f"{eurocode.__name__}.{found.name}")
            for formula in functions_in(module, module):
                yield pytest.param(found.name, formula, id=f"{found.name}.{formula.__name__}")


@pytest.mark.parametrize(("subject", "formula"), list(formulas()))
def test_it_has_its_equation_arguments_range_and_test(subject, formula):
    text = inspect.getdoc(formula) or ""
    assert REFERENCE.match(text), "the docstring starts with the equation or the clause"
    arguments = set(inspect.signature(formula).parameters) - {"self"}
    assert arguments <= set(re.findall(r"`(\w+)`", text)), "it explains each argument"
    assert "\nRange: " in text

    test = getattr(import_module(f"{__package__}.test_{subject}"), f"test_{formula.__name__}")
    assert re.search(rf"\.{formula.__name__}\b", inspect.getsource(test))


@pytest.mark.parametrize("depth", [-5.0, np.float64(-5), mm(-5)], ids=["plain", "numpy", "traced"])
def test_the_error_names_the_formula_and_its_arguments(depth):
    with pytest.raises(OutOfRange, match=r"size_factor\(depth=-5.0\) is outside"):
        size_factor(depth)


def test_one_candidate_outside_the_range_stops_the_array():
    assert size_factor(np.array([[200], [800]])).tolist() == [[2], [1.5]]
    with pytest.raises(OutOfRange, match="moment_resistance"):
        moment_resistance(np.array([0.5, 0.5]), np.array([200, -1]), 20, 435, 0.49)
