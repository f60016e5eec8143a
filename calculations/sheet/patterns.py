"""A line's formula and substitution as ASCII, quickly.

Brackets and powers of ten follow from an expression's shape: its operations and its units. So
each shape is printed once, with gaps, and every line of that shape fills in its own symbols and
numbers. The text is always that of `to_ascii`.
"""

from collections.abc import Iterator
from itertools import count, repeat
from typing import Any, NamedTuple

from calculations.sheet.line import Line
from calculations.sheet.notation import to_ascii
from calculations.sheet.printing import Printed, agrees, formula_of, substitution_of
from calculations.sheet.quantity import Quantity, Term, UnitConversion, is_bare_zero
from calculations.sheet.units import Unit

_MOST_PATTERNS = 4096


class _Pattern(NamedTuple):
    formula: str  # such as "{} * {}**{} / {}"
    substitution: str
    arithmetic: Printed  # the substitution, with each number's place instead of the number


_patterns: dict[tuple[Any, ...], _Pattern] = {}


def in_ascii(line: Line) -> tuple[str, str] | tuple[None, None]:
    if line.expression is not None and (filled := _filled(line.expression, line.unit)):
        return filled
    formula, substitution = line.formula, line.substitution
    return (to_ascii(formula), to_ascii(substitution)) if formula and substitution else (None, None)


def _filled(expression: Quantity, unit: Unit) -> tuple[str, str] | None:
    """None where the numbers themselves ask for brackets or for more digits."""
    shape: list[Any] = [unit]
    symbols: list[str] = []
    numbers: list[str] = []
    _take_apart((expression,), shape, symbols, numbers)
    digits = "".join(numbers)
    if "-" in digits or "e" in digits:
        return None
    pattern = _patterns.get(key := tuple(shape)) or _new_pattern(key, expression, unit)
    if not agrees(pattern.arithmetic, expression, unit, list(map(float, numbers)).__getitem__):
        return None
    return pattern.formula.format(*symbols), pattern.substitution.format(*numbers)


def _take_apart(
    operands: tuple[Quantity, ...], shape: list[Any], symbols: list[str], numbers: list[str]
) -> None:
    for operand in operands:
        if isinstance(operand, Term):
            number = operand.typed or operand.printed
            numbers.append(number)
            symbols.append(operand.symbol.replace(",", "_") or number)
            shape.append(operand.unit if operand.value or not is_bare_zero(operand) else None)
        else:
            unit = operand.unit if type(operand) is UnitConversion else None
            shape.append((operand.operation, len(operand.operands), operand.dimension, unit))
            _take_apart(operand.operands, shape, symbols, numbers)


def _new_pattern(shape: tuple[Any, ...], expression: Quantity, unit: Unit) -> _Pattern:
    if len(_patterns) >= _MOST_PATTERNS:
        _patterns.clear()
    substitution = substitution_of(expression, unit)
    pattern = _patterns[shape] = _Pattern(
        to_ascii(_with_numbers(formula_of(expression), repeat("{}"))),
        to_ascii(_with_numbers(substitution, repeat("{}"))),
        _with_numbers(substitution, count()),
    )
    return pattern


def _with_numbers(printed: Printed, numbers: Iterator[Any]) -> Printed:
    """With the next of these for each number and symbol, in reading order."""
    if printed[0] in ("number", "symbol"):
        return ("number", next(numbers), "")
    if printed[0] == "ten":
        return printed
    return (printed[0], *[_with_numbers(operand, numbers) for operand in printed[1:]])
