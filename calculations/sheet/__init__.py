"""The sheet: one expression gives a value, its formula, its substitution and its unit."""

from calculations.sheet.functions import (
    Traced,
    ceil,
    exp,
    floor,
    largest,
    log,
    magnitude,
    number_in,
    pi_times,
    smallest,
    sqrt,
    total,
    untraced,
    with_unit,
)
from calculations.sheet.line import Check, Line
from calculations.sheet.numbers import Language
from calculations.sheet.quantity import Quantity, Value
from calculations.sheet.refusal import Problem, Refused, refusal
from calculations.sheet.result import Result
from calculations.sheet.sheet import Sheet, passes
from calculations.sheet.text import Text
from calculations.sheet.traced import TracedSheet

__all__ = [
    "Check",
    "Language",
    "Line",
    "Problem",
    "Quantity",
    "Refused",
    "Result",
    "Sheet",
    "Text",
    "Traced",
    "TracedSheet",
    "Value",
    "ceil",
    "exp",
    "floor",
    "largest",
    "log",
    "magnitude",
    "number_in",
    "passes",
    "pi_times",
    "refusal",
    "smallest",
    "sqrt",
    "total",
    "untraced",
    "with_unit",
]
