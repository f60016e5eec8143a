"""What a calculation is written on.

A calculation is a function of a `Sheet`. This class does its arithmetic on plain numbers and
keeps only the verdict, which is what a search needs; `TracedSheet` also writes everything down.
Both run the same function, so what is searched for is what is printed.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any, TypeVarTuple

from calculations.sheet.analysis import Analysis
from calculations.sheet.line import Check, holds, utilisation_of
from calculations.sheet.quantity import Value
from calculations.sheet.result import Cell, Picture
from calculations.sheet.scalars import native
from calculations.sheet.text import Text
from calculations.sheet.units import ONE, Unit

Entry = Cell | Value
Arguments = TypeVarTuple("Arguments")


class Rejected(Exception):
    """A fail-fast sheet met its first failing check."""


class Sheet:
    is_traced = False
    fail_fast = False

    def __init__(self, *, fail_fast: bool = False, hasty: bool = False) -> None:
        """With `fail_fast`, which 0.1.0 calls `hasty`, a failing check raises `Rejected`."""
        self.passed = True
        self.worst = 0.0  # the highest utilisation among the failing checks
        self.failed: list[str] = []
        self.fail_fast = fail_fast or hasty

    @property
    def is_hasty(self) -> bool:
        return self.fail_fast

    # Where to write

    def section(self, key: str, title: Text) -> Sheet:
        """Adds a subsection here and gives a sheet that writes in it."""
        return self

    def at(self, section: str) -> Sheet:
        """The same member, in a chapter or a section added earlier."""
        return self

    def member(self, key: str, label: Text, size: Text | None = None, path: str = "") -> Sheet:
        """A sheet whose checks and bars are this member's, and whose keys start with its key.

        `path` is that of the group in which the document gives its bars.
        """
        return self

    def of_member(self, key: str) -> Sheet:
        """The same place, for the checks and keys of a member that was added earlier."""
        return self

    def under(self, prefix: str) -> Sheet:
        """A sheet whose keys start with another prefix."""
        return self

    def again(self, name: str, path: str, fields: tuple[str, ...]) -> Sheet:
        """For lines that are written a second time, from these `fields` as the group at `path`
        gives them. Their keys start with `name`, before any other prefix."""
        return self

    def within(self, name: str) -> Sheet:
        """A sheet whose keys also start with "name_"."""
        return self

    def unlisted(self) -> Sheet:
        """A sheet whose lines get no row of their own, because a table shows them."""
        return self

    def unprinted(self) -> Sheet:
        """A sheet that keeps its lines and checks but prints nothing, where a table stands in."""
        return self

    def aside(self) -> Sheet:
        """A sheet that keeps no lines: for those that are needed before their place is written."""
        return self

    def instead_of(self, section: str) -> Sheet:
        """A sheet that writes here what is meant for that section."""
        return self

    def by(self, *fields: str) -> Sheet:
        """A sheet whose lines lead back to these inputs, and whose constants to the first.

        It is for an input that has no line of its own, such as a class.
        """
        return self

    def of_bars(self, key: str) -> Sheet:
        """A sheet whose constants are sizes of this layer of the member."""
        return self

    # Numbers

    def constant(self, number: float, unit: Unit, symbol: str = "") -> Value:
        """A number inside a formula, without a line of its own."""
        return unit.to_base(native(number))

    def given(
        self, key: str, symbol: str, number: float, unit: Unit, label: Text, field: str
    ) -> Value:
        """An input, printed as it was typed."""
        return unit.to_base(native(number))

    def tabled(
        self,
        key: str,
        symbol: str,
        number: float,
        unit: Unit,
        label: Text,
        source: str,
        based_on: Sequence[Value] = (),
    ) -> Value:
        """A value that a rule states, given in its unit."""
        return unit.to_base(native(number))

    def solved(
        self,
        key: str,
        symbol: str,
        value: float,
        unit: Unit,
        label: Text,
        source: str,
        based_on: Sequence[Value] = (),
    ) -> Value:
        """A solver's result, given in N, mm and s. The label names the method."""
        return native(value)

    def line(
        self, key: str, symbol: str, expression: Value, unit: Unit, label: Text, source: str
    ) -> Value:
        return native(expression)

    def factor(self, key: str, symbol: str, expression: Value, label: Text, source: str) -> Value:
        """A line without a unit."""
        return self.line(key, symbol, expression, ONE, label, source)

    # Checks. Each side is a line or a constant, so that no arithmetic goes unprinted.

    def check(
        self,
        key: str,
        demand: Value,
        capacity: Value,
        label: Text,
        source: str,
        advice: Text | None = None,
    ) -> bool:
        low: Any = native(demand)
        high: Any = native(capacity)
        if holds(low, high):
            return True
        self.failed.append(key)
        self.passed = False
        self.worst = max(self.worst, utilisation_of(low, high))
        if self.fail_fast:
            raise Rejected
        return False

    def at_most(
        self,
        key: str,
        value: Value,
        limit: Value,
        label: Text,
        source: str,
        advice: Text | None = None,
    ) -> bool:
        """A detailing rule's upper limit."""
        return self.check(key, value, limit, label, source)

    def at_least(
        self,
        key: str,
        value: Value,
        limit: Value,
        label: Text,
        source: str,
        advice: Text | None = None,
    ) -> bool:
        """A detailing rule's lower limit."""
        return self.check(key, limit, value, label, source)

    # Everything else is for the reader

    def cell_of(self, check: str) -> Cell:
        """A check that this sheet has made, for a table."""
        return None

    def say(self, text: Text, source: str = "") -> None:
        """A sentence on what is done and why."""

    def heading(self, text: Text) -> None:
        """An unnumbered heading."""

    def table(
        self,
        title: Text,
        head: Sequence[Text],
        rows: Sequence[Sequence[Entry]],
        *,
        ends_section: bool = False,
        live: bool = False,
    ) -> None:
        """A table of texts, lines, constants and checks."""

    def summary(self, title: Text, values: Sequence[Value] = ()) -> None:
        """The box that ends a section: these lines, its bars and its governing check."""

    def figure(
        self,
        key: str,
        caption: Text,
        draw: Callable[[], Picture],
        *,
        live: bool = False,
        small: Callable[[], Picture] | None = None,
    ) -> None:
        """A figure, drawn only if it is shown."""

    def bars(
        self,
        key: str,
        label: Text,
        diameter_mm: float,
        spacing_mm: float | None,
        *,
        count: int | None = None,
        chosen: bool,
        field: str | None = None,
    ) -> None:
        """A layer of the member's reinforcement, and the heading of its calculation.

        `field` is for bars that the document gives under another name, or cannot give at all.
        """

    def governing(self) -> Check | None:
        """Of this section's checks so far, for a table. A plain sheet keeps none."""
        return None

    def leave_out(self) -> None:
        """Takes this section out of print, where a table stands for it. Its keys stay."""

    def record(self, analysis: Analysis) -> None:
        """Keeps an analysis for the public result and comparisons. See `NumericAnalysis`."""

    def warn(self, text: Text) -> None:
        """Something that the engineer should weigh, though no check fails."""

    def not_covered(self, text: Text) -> None:
        """Something that needs a calculation of its own."""


def passes(calculation: Callable[[Sheet, *Arguments], object], *arguments: *Arguments) -> bool:
    """Whether every check holds. Stops at the first that does not."""
    try:
        calculation(Sheet(fail_fast=True), *arguments)
    except Rejected:
        return False
    return True
