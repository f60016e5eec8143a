"""Quantities: values that know their dimension and the arithmetic that made them."""

from __future__ import annotations

from functools import lru_cache
from typing import TypeAlias

from calculations.sheet.numbers import NOISE, as_typed, significant
from calculations.sheet.scalars import one_number
from calculations.sheet.units import ONE, Unit


class DimensionError(TypeError):
    """A formula adds, compares or reports quantities of different dimensions."""


class Quantity:
    __slots__ = ("dimension", "operands", "operation", "value")
    __array_ufunc__ = None  # numpy's number on the left leaves the operation to this class

    def __init__(
        self, value: float, dimension: float, operation: str, operands: tuple[Quantity, ...] = ()
    ) -> None:
        self.value = value  # in N, mm and s
        self.dimension = dimension
        self.operation = operation
        self.operands = operands

    def __add__(self, other: Value) -> Quantity:
        if not isinstance(other, Quantity):
            other = exact(other, ONE)
            if not other.value:
                return self
        return _sum(self, other)

    def __radd__(self, other: float) -> Quantity:
        first = exact(other, ONE)
        return _sum(first, self) if first.value else self

    def __sub__(self, other: Value) -> Quantity:
        if not isinstance(other, Quantity):
            other = exact(other, ONE)
            if not other.value:
                return self
        return _sum(self, Quantity(-other.value, other.dimension, "minus", (other,)))

    def __rsub__(self, other: float) -> Quantity:
        first = exact(other, ONE)
        return first - self if first.value else -self

    def __neg__(self) -> Quantity:
        return Quantity(-self.value, self.dimension, "negative", (self,))

    def __abs__(self) -> Quantity:
        return Quantity(abs(self.value), self.dimension, "abs", (self,))

    def __mul__(self, other: Value) -> Quantity:
        if not isinstance(other, Quantity):
            number, other = other, exact(other, ONE)
            if other.value == 1 and _is_whole(number):
                return self
        left = self.operands if self.operation == "product" else (self,)
        right = other.operands if other.operation == "product" else (other,)
        dimension = self.dimension + other.dimension
        return Quantity(self.value * other.value, dimension, "product", left + right)

    def __rmul__(self, other: float) -> Quantity:
        factor = exact(other, ONE)
        if factor.value == 1 and _is_whole(other):
            return self
        rest = self.operands if self.operation == "product" else (self,)
        return Quantity(factor.value * self.value, self.dimension, "product", (factor, *rest))

    def __truediv__(self, other: Value) -> Quantity:
        if not isinstance(other, Quantity):
            number, other = other, exact(other, ONE)
            if other.value == 1 and _is_whole(number):
                return self
        dimension = self.dimension - other.dimension
        return Quantity(self.value / other.value, dimension, "fraction", (self, other))

    def __rtruediv__(self, other: float) -> Quantity:
        return as_quantity(other) / self

    def __pow__(self, other: Value) -> Quantity:
        exponent = as_quantity(other)
        whole = exponent.value == round(exponent.value)
        if exponent.dimension or (self.dimension and not whole):
            raise DimensionError("a broken power needs plain numbers; see number_in()")
        if self.value < 0 and not whole:
            raise ValueError("a broken power of a negative number")
        dimension = self.dimension * exponent.value
        return Quantity(self.value**exponent.value, dimension, "power", (self, exponent))

    def __rpow__(self, other: float) -> Quantity:
        return as_quantity(other) ** self

    def __lt__(self, other: Value) -> bool:
        return self.value < self._comparable(other)

    def __le__(self, other: Value) -> bool:
        return self.value <= self._comparable(other)

    def __gt__(self, other: Value) -> bool:
        return self.value > self._comparable(other)

    def __ge__(self, other: Value) -> bool:
        return self.value >= self._comparable(other)

    def __bool__(self) -> bool:
        return self.value != 0

    def _comparable(self, other: Value) -> float:
        if type(other) is int and other == 0:  # the commonest, and it has every dimension
            return 0
        if isinstance(other, Quantity) and other.dimension == self.dimension:
            return other.value
        quantity = as_quantity(other)
        common_dimension(self, quantity)
        return quantity.value


# What a formula takes and gives: traced on a sheet, or a plain number in N, mm and s.
Value: TypeAlias = Quantity | float


class Term(Quantity):
    """A number in a unit, where a printed formula stops: a constant, a symbol or a line."""

    __slots__ = ("_rounded", "key", "symbol", "typed", "unit")

    def __init__(self, value: float, unit: Unit, symbol: str = "", typed: str = "") -> None:
        self.value = value
        self.dimension = unit.dimension
        self.operation = "term"
        self.operands = ()
        self.unit = unit
        self.symbol = symbol
        self.typed = typed  # set for a number that is printed whole, never rounded
        self.key = ""  # set for a line, and for a number that leads back to an input or to bars
        self._rounded = ""

    @property
    def number(self) -> float:
        """The value in its own unit."""
        number = float(self.typed) if self.typed else self.unit.from_base(self.value)
        return number + 0.0  # never a negative zero

    @property
    def printed(self) -> str:
        """Rounded once, since a line stands in many formulas."""
        if text := self.typed or self._rounded:
            return text
        self._rounded = significant(self.number)
        return self._rounded


class UnitConversion(Quantity):
    """The step into or out of an empirical formula, which holds for numbers in one unit."""

    __slots__ = ("unit",)

    def __init__(
        self, value: float, dimension: float, operation: str, operand: Quantity, unit: Unit
    ) -> None:
        super().__init__(value, dimension, operation, (operand,))
        self.unit = unit


def exact(number: float, unit: Unit, symbol: str = "") -> Term:
    """A number that somebody chose or a rule states. A computed one prints rounded."""
    if type(number) is not float and type(number) is not int:
        number = one_number(number)
    return _constant(number, unit, symbol)


@lru_cache(maxsize=2048)
def _constant(number: float, unit: Unit, symbol: str) -> Term:
    typed = as_typed(number)
    return Term(unit.to_base(number), unit, symbol, typed if len(typed) <= 14 else "")


def as_quantity(value: Value) -> Quantity:
    return value if isinstance(value, Quantity) else exact(value, ONE)


def is_bare_zero(quantity: Quantity) -> bool:
    """A literal 0, which has every dimension."""
    return (
        quantity.value == 0
        and isinstance(quantity, Term)
        and quantity.unit is ONE
        and not quantity.symbol
    )


def common_dimension(first: Quantity, second: Quantity) -> float:
    if first.dimension == second.dimension or is_bare_zero(second):
        return first.dimension
    if is_bare_zero(first):
        return second.dimension
    raise DimensionError(f"dimensions {first.dimension} and {second.dimension} do not match")


def _is_whole(number: float) -> bool:
    """A whole 1 is left out of a product, but a factor of 1.0 is printed."""
    return type(one_number(number)) is int


def _sum(left: Quantity, term: Quantity) -> Quantity:
    value = left.value + term.value
    if abs(value) < NOISE * abs(term.value):
        value = 0.0
    terms = left.operands if left.operation == "sum" else (left,)
    more = term.operands if term.operation == "sum" else (term,)
    dimension = left.dimension
    if dimension != term.dimension:
        dimension = common_dimension(left, term)
    return Quantity(value, dimension, "sum", terms + more)
