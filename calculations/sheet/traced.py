"""The sheet that writes everything down."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence

from calculations.sheet.analysis import Analysis
from calculations.sheet.line import Check, Line, Origin, holds, utilisation_of
from calculations.sheet.numbers import as_typed
from calculations.sheet.quantity import (
    DimensionError,
    Quantity,
    Term,
    Value,
    common_dimension,
    exact,
    is_bare_zero,
)
from calculations.sheet.result import (
    NO_BARS,
    BarLayer,
    Cell,
    Figure,
    Heading,
    Member,
    Paragraph,
    Picture,
    Result,
    Section,
    Table,
    governing,
    with_origin,
)
from calculations.sheet.scalars import one_number
from calculations.sheet.sheet import Entry, Sheet
from calculations.sheet.text import Text
from calculations.sheet.trail import bars_key, input_key
from calculations.sheet.units import ONE, Unit


class TracedSheet(Sheet):
    """A place in a `Result`: a section, a member and a prefix for keys. See `Sheet`."""

    is_traced = True

    def __init__(self, result: Result) -> None:
        self.result = result
        self._sections = {chapter.key: chapter for chapter in result.chapters}
        self._section = result.chapters[0]
        self._member = ""
        self._prefix = self._root = ""
        self._moved_fields: tuple[str, tuple[str, ...]] = "", ()
        self._listed = True
        self._path = ""
        self._leads_to: tuple[str, ...] = ()

    def _moved(self, **changes: object) -> TracedSheet:
        moved = object.__new__(TracedSheet)
        moved.__dict__ = self.__dict__ | changes
        return moved

    def section(self, key: str, title: Text) -> Sheet:
        section = self._sections[key] = Section(key, title)
        self._section.subsections.append(section)
        return self._moved(_section=section)

    def at(self, section: str) -> Sheet:
        return self._moved(_section=self._sections[section])

    def member(self, key: str, label: Text, size: Text | None = None, path: str = "") -> Sheet:
        self.result.members[key] = Member(key, label, size)
        return self._moved(_member=key, _prefix=f"{key}.", _path=path)

    def of_member(self, key: str) -> Sheet:
        return self._moved(_member=key, _prefix=f"{key}.")

    def under(self, prefix: str) -> Sheet:
        return self._moved(_prefix=f"{self._root}{prefix}.")

    def again(self, name: str, path: str, fields: tuple[str, ...]) -> Sheet:
        return self._moved(_root=f"{name}.", _prefix=f"{name}.", _moved_fields=(path, fields))

    def _field(self, field: str) -> str:
        path, moved = self._moved_fields
        return f"{path}.{field}" if moved and field.startswith(moved) else field

    def within(self, name: str) -> Sheet:
        return self._moved(_prefix=f"{self._prefix}{name}_")

    def unlisted(self) -> Sheet:
        return self._moved(_listed=False)

    def unprinted(self) -> Sheet:
        nowhere = Section(self._section.key, self._section.title)
        return self._moved(_section=nowhere, _sections=dict.fromkeys(self._sections, nowhere))

    def aside(self) -> Sheet:
        return self._moved(result=Result(self.result.title), _listed=False)

    def instead_of(self, section: str) -> Sheet:
        return self._moved(_sections=self._sections | {section: self._section})

    def by(self, *fields: str) -> Sheet:
        moved = map(self._field, fields) if self._root else fields
        return self._moved(_leads_to=tuple(map(input_key, moved)))

    def of_bars(self, key: str) -> Sheet:
        return self._moved(_leads_to=(bars_key(f"{self._member}.{key}"),))

    def constant(self, number: float, unit: Unit, symbol: str = "") -> Value:
        term = exact(number, unit, symbol)
        if self._leads_to:
            term = Term(term.value, unit, symbol, term.typed)
            term.key = self._leads_to[0]
        return term

    def given(
        self, key: str, symbol: str, number: float, unit: Unit, label: Text, field: str
    ) -> Value:
        number = one_number(number)
        line = self._add(key, symbol, unit.to_base(number), unit, label, "", "input")
        line.typed, line.field = as_typed(number), self._field(field)
        return line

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
        number = one_number(number)
        line = self._add(key, symbol, unit.to_base(number), unit, label, source, "table")
        line.typed = exact(number, unit).typed
        line.based_on += _keys(based_on)
        return line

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
        line = self._add(key, symbol, one_number(value), unit, label, source, "solver")
        line.based_on += _keys(based_on)
        return line

    def line(
        self, key: str, symbol: str, expression: Value, unit: Unit, label: Text, source: str
    ) -> Value:
        quantity = expression if isinstance(expression, Quantity) else exact(expression, ONE)
        if quantity.dimension != unit.dimension and not is_bare_zero(quantity):
            raise DimensionError(f"{self._prefix}{key} is not a quantity in '{unit.name}'")
        line = self._add(key, symbol, quantity.value, unit, label, source, "formula")
        line.expression = quantity
        return line

    def _add(
        self,
        key: str,
        symbol: str,
        value: float,
        unit: Unit,
        label: Text,
        source: str,
        origin: Origin,
    ) -> Line:
        key = self._prefix + key
        if key in self.result.lines:
            raise KeyError(f"two lines are called {key}")
        if not math.isfinite(value):
            raise ArithmeticError(f"{key} is {value}")
        line = self.result.lines[key] = Line(key, symbol, value, unit, label, source, origin)
        line.based_on = self._leads_to
        if self._listed:
            self._section.blocks.append(line)
        return line

    def check(
        self,
        key: str,
        demand: Value,
        capacity: Value,
        label: Text,
        source: str,
        advice: Text | None = None,
    ) -> bool:
        return self._compare(key, demand, capacity, label, source, advice).passed

    def at_most(
        self,
        key: str,
        value: Value,
        limit: Value,
        label: Text,
        source: str,
        advice: Text | None = None,
    ) -> bool:
        check = self._compare(key, value, limit, label, source, advice)
        check.is_limit = True
        return check.passed

    def at_least(
        self,
        key: str,
        value: Value,
        limit: Value,
        label: Text,
        source: str,
        advice: Text | None = None,
    ) -> bool:
        check = self._compare(key, limit, value, label, source, advice)
        check.is_limit = check.reads_at_least = True
        return check.passed

    def _compare(
        self,
        key: str,
        demand: Value,
        capacity: Value,
        label: Text,
        source: str,
        advice: Text | None,
    ) -> Check:
        key = self._prefix + key
        if key in self.result.checks:
            raise KeyError(f"two checks are called {key}")
        low, high = _term(demand), _term(capacity)
        common_dimension(low, high)
        passed = holds(low.value, high.value)
        check = self.result.checks[key] = Check(
            key,
            self._member,
            label,
            low,
            high,
            source,
            is_limit=False,
            reads_at_least=False,
            passed=passed,
            utilisation=utilisation_of(low.value, high.value),
            advice=None if passed else advice,
        )
        self._section.blocks.append(check)
        return check

    def cell_of(self, check: str) -> Cell:
        return self.result.checks[self._prefix + check]

    def say(self, text: Text, source: str = "") -> None:
        self._section.blocks.append(Paragraph(text, source))

    def heading(self, text: Text) -> None:
        self._section.blocks.append(Heading(text))

    def table(
        self,
        title: Text,
        head: Sequence[Text],
        rows: Sequence[Sequence[Entry]],
        *,
        ends_section: bool = False,
        live: bool = False,
    ) -> None:
        cells = [list(map(_cell, row)) for row in rows]
        self._section.blocks.append(Table(title, head, cells, bool(ends_section), bool(live)))

    def summary(self, title: Text, values: Sequence[Value] = ()) -> None:
        rows: list[list[Cell]] = [[line.label, line] for line in values if isinstance(line, Line)]
        worst = self.governing()
        if worst and not (worst.is_limit and worst.passed):
            layers = self.result.layers_of(self._member)
            rows += [
                [layer.label, with_origin(layer.notation, is_chosen=layer.is_chosen)]
                for layer in layers
            ]
            name = Text("Governing: {check}", "Dimensionerande: {check}", check=worst.label)
            rows.append([name, worst])
        heading = Text("Summary: {what}", "Sammanfattning {what}", what=title)
        self._section.blocks.append(Table(heading, (), rows, is_summary=True))

    def figure(
        self,
        key: str,
        caption: Text,
        draw: Callable[[], Picture],
        *,
        live: bool = False,
        small: Callable[[], Picture] | None = None,
    ) -> None:
        figure = self.result.figures[key] = Figure(key, caption, draw, bool(live), small)
        self._section.blocks.append(figure)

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
        if not one_number(diameter_mm):
            self.heading(Text.joined([label, NO_BARS], ": "))
            return
        if field is None:
            field = f"{self._path}.{key}".lstrip(".")
        key = self._prefix + key
        layer = BarLayer(
            key,
            self._member,
            label,
            one_number(diameter_mm),
            None if spacing_mm is None else one_number(spacing_mm),
            None if count is None else int(one_number(count)),
            bool(chosen),
            field,
        )
        self.result.layers[key] = layer
        self.heading(Text.joined([label, with_origin(layer.notation, is_chosen=chosen)], ": "))

    def governing(self) -> Check | None:
        return governing(block for block in self._section.blocks if isinstance(block, Check))

    def leave_out(self) -> None:
        self._section.blocks.clear()

    def record(self, analysis: Analysis) -> None:
        self.result.analyses[analysis.key] = analysis

    def warn(self, text: Text) -> None:
        if text not in self.result.warnings:
            self.result.warnings.append(text)

    def not_covered(self, text: Text) -> None:
        self.result.not_covered.append(text)


def _keys(values: Sequence[Value]) -> tuple[str, ...]:
    return tuple(value.key for value in values if isinstance(value, Term) and value.key)


def _term(value: Value) -> Term:
    if isinstance(value, Term):
        return value
    if isinstance(value, Quantity):
        raise TypeError("make this expression a line first, so that it is printed")
    return exact(value, ONE)


def _cell(entry: Entry) -> Cell:
    return entry if entry is None or isinstance(entry, (Text, Term, Check)) else _term(entry)
