"""From an expression to its printed formula and substitution.

Both are trees of plain tuples, so that they can be stored as JSON and typeset later:

    ("number", "5.35", key)   ("symbol", "q_d", key)   key: where it leads, or ""
    ("pi",)   ("ten", -3)     a change of unit, as a power of ten
    ("sum", a, b, ("minus", c))   ("negative", a)   ("product", a, b)
    ("fraction", a, b)   ("power", a, b)
    (function, a, ...)        sqrt, min, max, abs, ceil, floor, exp, log
"""

import math
from collections.abc import Callable, Sequence
from typing import Any, TypeAlias

from calculations.sheet.numbers import DIGITS, NOISE, significant, whole_if_near
from calculations.sheet.quantity import Quantity, Term, UnitConversion, is_bare_zero
from calculations.sheet.units import Unit

Printed: TypeAlias = Sequence[Any]
Reader: TypeAlias = Callable[[Any], float]  # from what stands in a "number" to its value

# How near the printed arithmetic must come to the value before it is given more digits.
_AGREEMENT = 1e-3
_MORE_DIGITS = (DIGITS, 5, 6, 8, 11, 14, 17)


def formula_of(quantity: Quantity) -> Printed:
    if isinstance(quantity, Term):
        if quantity.symbol:
            return ("symbol", quantity.symbol, quantity.key)
        return ("number", quantity.printed, quantity.key)
    if type(quantity) is UnitConversion:
        return formula_of(quantity.operands[0])
    printed: tuple[Any, ...] = (quantity.operation,)
    for operand in quantity.operands:
        printed += (formula_of(operand),)
    return printed


def substitution_of(quantity: Quantity, unit: Unit) -> Printed:
    """The arithmetic that gives the quantity in the unit, with as few digits as will do.

    Four are too few where nearly equal numbers are subtracted.
    """
    for digits in _MORE_DIGITS:
        printed = _in_power(quantity, unit.power, digits)
        if agrees(printed, quantity, unit):
            break
    return printed


def agrees(printed: Printed, quantity: Quantity, unit: Unit, read: Reader = float) -> bool:
    """Whether the printed arithmetic comes near enough to the quantity."""
    wanted = unit.from_base(quantity.value)
    relative = NOISE if quantity.operation in ("ceil", "floor") else _AGREEMENT
    try:
        found = evaluate(printed, read)
    except (ArithmeticError, ValueError):
        return False
    return math.isclose(found, wanted, rel_tol=relative, abs_tol=0.0 if wanted else NOISE)


def _in_power(quantity: Quantity, power: int, digits: int) -> Printed:
    printed, own = _numbers(quantity, power, digits)
    return printed if own == power or is_bare_zero(quantity) else _scaled(printed, own - power)


def _numbers(quantity: Quantity, preferred: int | None, digits: int) -> tuple[Printed, int]:
    """The arithmetic, and the power of ten that takes its result to N, mm and s."""
    if isinstance(quantity, Term):
        text = quantity.typed or (
            quantity.printed if digits == DIGITS else significant(quantity.number, digits)
        )
        return ("number", text, quantity.key), quantity.unit.power
    operation, operands = quantity.operation, quantity.operands
    if operation == "product":
        factors, power = [], 0
        for operand in operands:
            factor, own = _numbers(operand, None, digits)
            factors.append(factor)
            power += own
        return ("product", *factors), power
    if operation == "fraction":
        above, high = _numbers(operands[0], None, digits)
        below, low = _numbers(operands[1], None, digits)
        return ("fraction", above, below), high - low
    if operation in ("sum", "min", "max"):
        return _in_one_unit(quantity, preferred, digits)
    if operation in ("minus", "negative", "abs"):
        printed, power = _numbers(operands[0], preferred, digits)
        return (operation, printed), power
    if isinstance(quantity, UnitConversion):
        if operation == "number_in":
            return _in_power(operands[0], quantity.unit.power, digits), 0
        return _in_power(operands[0], 0, digits), quantity.unit.power
    if operation == "sqrt" and quantity.dimension:
        printed, power = _numbers(operands[0], None, digits)
        return ("sqrt", _scaled(printed, power % 2 * 3)), (power - power % 2 * 3) // 2
    if operation == "power" and operands[0].dimension:
        base, power = _numbers(operands[0], None, digits)
        return ("power", base, _in_power(operands[1], 0, digits)), power * round(operands[1].value)
    return (operation, *[_in_power(operand, 0, digits) for operand in operands]), 0


def _in_one_unit(quantity: Quantity, preferred: int | None, digits: int) -> tuple[Printed, int]:
    """Operands that are added or compared."""
    terms, powers = [], []
    for operand in quantity.operands:
        term, power = _numbers(operand, preferred, digits)
        terms.append(term)
        powers.append(power)
    if powers.count(power) == len(powers):  # as most often
        return (quantity.operation, *terms), power
    own = {
        place: powers[place]
        for place, operand in enumerate(quantity.operands)
        if not is_bare_zero(operand)  # a bare zero has every unit
    }
    if preferred is None and not quantity.dimension:
        preferred = 0
    common = preferred if preferred is not None and preferred in own.values() else own[min(own)]
    for place, power in own.items():
        terms[place] = _scaled(terms[place], power - common)
    return (quantity.operation, *terms), common


def _scaled(printed: Printed, power: int) -> Printed:
    if power == 0:
        return printed
    if printed[0] == "minus":
        return ("minus", _scaled(printed[1], power))
    if printed[0] == "fraction":
        if power > 0:
            return ("fraction", _scaled(printed[1], power), printed[2])
        if printed[2][0] != "number":
            return ("fraction", printed[1], _scaled(printed[2], -power))
    factors = printed[1:] if printed[0] == "product" else (printed,)
    return ("product", *factors, ("ten", power))


_OPERATIONS: dict[str, Callable[..., float]] = {
    "pi": lambda: math.pi,
    "power": math.pow,
    "min": min,
    "max": max,
    "abs": abs,
    "ceil": lambda x: math.ceil(whole_if_near(x)),
    "floor": lambda x: math.floor(whole_if_near(x)),
    **{name: getattr(math, name) for name in ("sqrt", "exp", "log")},
}


def evaluate(printed: Printed, read: Reader = float) -> float:
    """What a pocket calculator makes of a substitution."""
    kind = printed[0]
    if kind == "number":
        return read(printed[1])
    if kind == "ten":
        return math.pow(10, printed[1])
    if kind == "product":
        result = 1.0
        for factor in printed[1:]:
            result *= read(factor[1]) if factor[0] == "number" else evaluate(factor, read)
        return result
    if kind == "sum":
        result = 0.0
        for term in printed[1:]:
            result += read(term[1]) if term[0] == "number" else evaluate(term, read)
        return result
    if kind == "fraction":
        return evaluate(printed[1], read) / evaluate(printed[2], read)
    if kind in ("minus", "negative"):
        return -evaluate(printed[1], read)
    return _OPERATIONS[kind](*[evaluate(operand, read) for operand in printed[1:]])


def lines_in(printed: Printed) -> list[str]:
    """The keys of the lines that a printed tree mentions, in order, once each."""
    if printed[0] in ("number", "symbol"):
        return [printed[2]] if printed[2] else []
    if printed[0] == "ten":
        return []
    return list(dict.fromkeys(key for operand in printed[1:] for key in lines_in(operand)))


def without_keys(printed: Printed) -> Printed:
    """The tree without its keys, which a reader does not see."""
    if printed[0] in ("number", "symbol", "ten"):
        return (printed[0], printed[1])
    return (printed[0], *map(without_keys, printed[1:]))
