"""Random formulas with mixed units, as recipes that run on any kind of sheet."""

import math
import operator

from hypothesis import settings
from hypothesis import strategies as st

from calculations import sheet as functions
from calculations.sheet import Result, Text, TracedSheet
from calculations.sheet.units import UNITS

NAME = Text("name", "namn")
seeded = settings(derandomize=True, database=None, deadline=None, max_examples=300)

CALCULATOR = {
    "__builtins__": {},
    "min": min,
    "max": max,
    "abs": abs,
    **{name: getattr(math, name) for name in ("pi", "sqrt", "ceil", "floor", "exp", "log")},
}
_ALIKE = (operator.add, operator.sub, functions.largest, functions.smallest)
_BY_DIMENSION = {
    unit.dimension: [each for each in UNITS.values() if each.dimension == unit.dimension]
    for unit in UNITS.values()
}


def traced():
    return TracedSheet(Result(NAME))


def calculated(ascii_text, **symbols):
    return eval(ascii_text, CALCULATOR | symbols)


def _leaf(random, dimension):
    number = random.choice([-1, 1, 1]) * 10 ** random.uniform(-2, 3)
    kind = random.choice(["given", "solved", "constant"])
    unit = random.choice(_BY_DIMENSION[dimension])
    return (kind, number if kind == "solved" else float(f"{number:.3g}"), unit)


def recipe(random, dimension, depth):
    """(function, operand, ...) or (kind, number, unit), of this dimension."""

    def part(of=dimension):
        return recipe(random, of, depth - 1)

    if depth == 0 or random.random() < 0.1:
        return _leaf(random, dimension)
    unit = random.choice(_BY_DIMENSION[dimension])
    factor = random.choice([d for d in _BY_DIMENSION if dimension - d in _BY_DIMENSION])
    divisor = random.choice([d for d in _BY_DIMENSION if dimension + d in _BY_DIMENSION])
    choices = [
        *[lambda: (random.choice(_ALIKE), part(), part())] * 3,
        lambda: (operator.sub, part(), part()),
        *[lambda: (operator.mul, part(factor), part(dimension - factor))] * 2,
        *[lambda: (operator.truediv, part(dimension + divisor), part(divisor))] * 2,
        lambda: (random.choice([operator.neg, abs, functions.pi_times]), part()),
        lambda: (random.choice([lambda x: -2 * x, lambda x: x / -4, lambda x: 0 - x]), part()),
        lambda: (lambda x: functions.largest(0, x), part()),
        lambda: (lambda x, y: x**2 / y, part(), part()),
        lambda: (lambda x, y: x**-1 * y**2, part(), part()),
        lambda: (lambda x, y: functions.sqrt(abs(x * y)), part(), part()),
        lambda: (
            lambda x: functions.with_unit(abs(functions.number_in(x, unit)) ** 0.3, unit),
            part(),
        ),
    ]
    if dimension == 0:
        choices += [
            lambda: (lambda x: 1 - x, part()),
            lambda: (lambda x: functions.log(2 + abs(x)), part()),
            lambda: (lambda x: 2 ** functions.smallest(3, -abs(x) / (1 + abs(x))), part()),
        ]
    return random.choice(choices)()


@st.composite
def formulas(draw):
    random = draw(st.randoms(use_true_random=True))
    unit = random.choice(list(UNITS.values()))
    return recipe(random, unit.dimension, random.randint(1, 4)), unit


def worked(formula, sheet, leaves):
    """Runs a recipe on a sheet, and notes each leaf under its symbol."""
    if callable(formula[0]):
        return formula[0](*(worked(operand, sheet, leaves) for operand in formula[1:]))
    kind, number, unit = formula
    symbol = f"x_{len(leaves)}"
    leaves[symbol] = unit.to_base(number)
    if kind == "given":
        return sheet.given(symbol, symbol, number, unit, NAME, "")
    if kind == "solved":
        return sheet.solved(symbol, symbol, unit.to_base(number), unit, NAME, "")
    return sheet.constant(number, unit, symbol)
