"""The functions of a formula. Each takes quantities, plain numbers or numpy arrays alike."""

import math
from collections.abc import Callable, Iterable
from functools import cache, reduce
from operator import attrgetter
from typing import Any, Self, TypeVar, cast

import numpy as np

from calculations.sheet.numbers import NOISE, whole_if_near
from calculations.sheet.quantity import (
    DimensionError,
    Quantity,
    UnitConversion,
    Value,
    common_dimension,
    exact,
    is_bare_zero,
)
from calculations.sheet.scalars import native
from calculations.sheet.units import ONE, Unit

Anything = TypeVar("Anything")
_NUMBER = (float, int)
_PI = Quantity(math.pi, 0, "pi")


def sqrt(x: Value) -> Value:
    if isinstance(x, Quantity):
        return Quantity(math.sqrt(x.value), x.dimension / 2, "sqrt", (x,))
    x = native(x)
    return math.sqrt(x) if isinstance(x, _NUMBER) else np.sqrt(x)


def _of_plain_number(name: str, on_number: Any, on_array: Any) -> Callable[[Value], Value]:
    def function(x: Value) -> Value:
        if not isinstance(x, Quantity):
            x = native(x)
            return cast("float", on_number(x) if isinstance(x, _NUMBER) else on_array(x))
        if x.dimension:
            raise DimensionError(f"{name} needs a plain number")
        return Quantity(float(on_number(x.value)), 0, name, (x,))

    return function


def _step(name: str, on_number: Any, on_array: Any) -> Callable[[Value], Value]:
    def settled(x: Any) -> Any:
        return np.where(np.abs(x - np.round(x)) <= NOISE * np.abs(x), np.round(x), x)

    return _of_plain_number(
        name, lambda x: on_number(whole_if_near(x)), lambda x: on_array(settled(x))
    )


exp = _of_plain_number("exp", math.exp, np.exp)
log = _of_plain_number("log", math.log, np.log)
ceil = _step("ceil", math.ceil, np.ceil)
floor = _step("floor", math.floor, np.floor)


def _extreme_quantity(name: str, pick: Callable[[Any], float], values: Iterable[Value]) -> Quantity:
    operands, numbers = [], []
    for value in values:
        operand = value if isinstance(value, Quantity) else exact(value, ONE)
        operands.append(operand)
        numbers.append(operand.value)
    lead = operands[0]
    for operand in operands:
        if operand.dimension != lead.dimension:
            common_dimension(lead, operand)
        if not lead.value and is_bare_zero(lead):
            lead = operand
    return Quantity(pick(numbers), lead.dimension, name, tuple(operands))


def _extreme(name: str, on_numbers: Callable[[Any], float], on_arrays: Any) -> Callable[..., Value]:
    def function(*values: Value) -> Value:
        for value in values:
            if not isinstance(value, _NUMBER):
                break
        else:
            return on_numbers(values)
        if len(values) == 1:
            return native(values[0])
        for value in values:
            if isinstance(value, Quantity):
                return _extreme_quantity(name, on_numbers, values)
        return cast("float", native(reduce(on_arrays, map(native, values))))

    return function


largest = _extreme("max", max, np.maximum)
smallest = _extreme("min", min, np.minimum)


def not_negative(value: Value) -> Value:
    """The limit is printed only where it acts."""
    is_above = value >= 0
    return value if is_above is True or np.all(is_above) else largest(0, value)


def total(terms: Iterable[Value]) -> Value:
    result: Value = 0.0
    for term in terms:
        result = result + native(term)
    return result


def pi_times(x: Value) -> Value:
    if isinstance(x, Quantity):
        return _PI * x
    return math.pi * native(x)


def number_in(x: Value, unit: Unit) -> Value:
    """The bare number of x in a unit, as an empirical formula asks for it."""
    if not isinstance(x, Quantity):
        return unit.from_base(native(x))
    if x.dimension != unit.dimension:
        raise DimensionError(f"not a quantity in {unit.name}")
    return UnitConversion(unit.from_base(x.value), 0, "number_in", x, unit)


def with_unit(x: Value, unit: Unit) -> Value:
    """The bare result of an empirical formula as a quantity in that formula's unit."""
    if not isinstance(x, Quantity):
        return unit.to_base(native(x))
    if x.dimension:
        raise DimensionError("already has a dimension")
    return UnitConversion(unit.to_base(x.value), unit.dimension, "with_unit", x, unit)


def magnitude(x: Value) -> float:
    """The plain number in N, mm and s, for a solver or a drawing."""
    return x.value if isinstance(x, Quantity) else x


def untraced(thing: Anything) -> Anything:
    """A copy with plain numbers for its quantities, through tuples, lists and dataclasses."""
    return cast("Anything", _untraced(thing))


_PLAIN = frozenset({float, int, str, bool, type(None)})  # most of what is met


def _untraced(thing: Any) -> Any:
    if isinstance(thing, Quantity):
        return thing.value
    kind: Any = type(thing)
    if kind is tuple or kind is list:
        return kind(_each_untraced(thing))
    if isinstance(thing, Traced):
        return thing.without_trace()
    return thing


def _each_untraced(things: Iterable[Any]) -> list[Any]:
    return [it if type(it) in _PLAIN else _untraced(it) for it in things]


@cache
def _fields_of(kind: Any) -> Callable[[Any], tuple[Any, ...]]:
    names = kind.__match_args__
    return attrgetter(*names) if len(names) > 1 else lambda it: (getattr(it, names[0]),)


class Traced:
    """The base of a dataclass whose quantities `untraced` replaces."""

    __slots__ = ()

    def without_trace(self) -> Self:
        kind: Any = type(self)
        return cast("Self", kind(*_each_untraced(_fields_of(kind)(self))))
