"""A line of the calculation, and a check between two numbers."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Literal

from calculations.sheet.numbers import NOISE, rounded_up
from calculations.sheet.printing import Printed, formula_of, lines_in, substitution_of
from calculations.sheet.quantity import Quantity, Term
from calculations.sheet.text import Text
from calculations.sheet.units import Unit

Origin = Literal["formula", "input", "table", "solver"]

# The utilisation of something that has no capacity at all. JSON has no infinity.
NO_CAPACITY = 999.0


class Line(Term):
    """symbol = formula = substitution = result. In a later formula it stands as its symbol.

    A symbol is ASCII: "M_Ed,a" has the subscript "Ed,a", and "gamma_d" is Greek.
    """

    __slots__ = ("_printed", "based_on", "expression", "field", "label", "origin", "source")

    def __init__(
        self,
        key: str,
        symbol: str,
        value: float,
        unit: Unit,
        label: Text,
        source: str,
        origin: Origin,
    ) -> None:
        super().__init__(value, unit, symbol)
        self.key = key
        self.label = label  # a solver's names its method
        self.source = source
        self.origin = origin
        self.field = ""  # an input's path in the document
        self.expression: Quantity | None = None
        self.based_on: tuple[str, ...] = ()  # what it follows from, besides its formula
        self._printed: tuple[Printed, Printed] | None = None

    @property
    def formula(self) -> Printed | None:
        """None for an input, a table value and a solver's result; so is the substitution."""
        trees = self._trees()
        return trees[0] if trees else None

    @property
    def substitution(self) -> Printed | None:
        trees = self._trees()
        return trees[1] if trees else None

    @property
    def made_from(self) -> list[str]:
        """The keys of the lines, inputs and bars that this one was made from."""
        formula = self.formula
        return list(dict.fromkeys((*(lines_in(formula) if formula else ()), *self.based_on)))

    def restore(self, formula: Printed, substitution: Printed) -> None:
        """Gives a stored line the print that it was stored with."""
        self._printed = (formula, substitution)

    def _trees(self) -> tuple[Printed, Printed] | None:
        if self._printed is None and self.expression is not None:
            self._printed = formula_of(self.expression), substitution_of(self.expression, self.unit)
        return self._printed


def holds(demand: float, capacity: float) -> bool:
    """The verdict compares the two. A ratio would pass a negative capacity."""
    return capacity >= 0 and demand <= capacity * (1 + NOISE)


def utilisation_of(demand: float, capacity: float) -> float:
    if not holds(demand, capacity):
        return min(demand / capacity, NO_CAPACITY) if capacity > 0 else NO_CAPACITY
    return min(demand / capacity, 1.0) if demand > 0 else 0.0


@dataclass(frozen=True, slots=True)
class Remedy:
    """A change to the document that has been calculated, and mends a failing check."""

    text: Text
    changes: Mapping[str, Any]  # values by dotted path, applied in order; None takes a field out


Search = Callable[[], tuple[Text | None, tuple[Remedy, ...]]]  # gives a check's advice and remedies


@dataclass(slots=True)
class Check:
    """demand ≤ capacity. Each is a `Line`, or a bare `Term` with or without a symbol."""

    key: str
    member: str
    label: Text
    demand: Term
    capacity: Term
    source: str
    # A limit is a detailing rule. It is often met exactly, so it governs only when it fails.
    is_limit: bool
    reads_at_least: bool  # printed as capacity ≥ demand
    passed: bool
    utilisation: float
    advice: Text | None = None  # the remedies in words, or why there is none
    remedies: tuple[Remedy, ...] = ()
    deviation: Text | None = None  # why it does not decide the status, though it is not met
    _search: Search | None = field(default=None, init=False, repr=False, compare=False)

    def advise_later(self, search: Search) -> None:
        """For a slow search, which is then made only if its advice or remedies are read."""
        self._search = search
        del self.advice, self.remedies

    if not TYPE_CHECKING:  # where it would hide every misspelt name

        def __getattr__(self, name: str) -> object:
            if name not in ("advice", "remedies"):
                raise AttributeError(name)
            self.advice, self.remedies = self._search()
            return getattr(self, name)

    @property
    def printed(self) -> str:
        return rounded_up(self.utilisation)
