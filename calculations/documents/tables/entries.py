"""The rows below the headings, as validated entries."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import islice, pairwise
from typing import Any

from calculations.documents.tables.columns import (
    Meaning,
    column_heading,
    is_load,
    unit_named,
    wrong_unit,
)
from calculations.documents.tables.defaults import Defaults, applies
from calculations.documents.tables.grid import Cell, Row, letters, quoted, row_numbers
from calculations.documents.tables.header import Header, same_as
from calculations.documents.tables.implied import Implied
from calculations.documents.tables.passing import Passer
from calculations.documents.tables.values import (
    decimal_marks,
    is_blank,
    number_of,
    too_many_points,
    value_of,
)
from calculations.documents.validation import MOST_PROBLEMS, validate_group
from calculations.documents.wording import MISSING
from calculations.inputs.fields import Inputs, Spec, specs
from calculations.sheet import Problem, Refused, Text, refusal

_NO_HEADING = Text("The cell has no heading.", "Cellen saknar rubrik.")
_STRAY = Text(
    "The cell has no heading. Is a decimal comma also parting the cells?",
    "Cellen saknar rubrik. Delar ett decimalkomma också cellerna?",
)
_SWALLOWED = Text(
    "The cell seems to hold whole rows. Look for a stray quotation mark.",
    "Cellen tycks innehålla hela rader. Leta efter ett överblivet citattecken.",
)
_PARTLY_HIDDEN = Text(
    "Only some of this entry's rows are hidden. Show them all, or hide them all.",
    "Bara en del av postens rader är dolda. Visa alla, eller dölj alla.",
)


@dataclass(frozen=True, slots=True)
class Entry:
    row: int  # where it begins in the file
    inputs: Inputs


@dataclass(slots=True)
class _Draft:
    """One entry while its cells are read."""

    row: int
    data: dict[str, Any] = field(default_factory=dict)
    columns: dict[str, int] = field(default_factory=dict)  # where each field was found


class RowReader:
    def __init__(self, model: type[Inputs], header: Header) -> None:
        self._model, self._header = model, header
        self._fields = {n: meaning for n, meaning in header.meanings.items() if meaning.fields}
        self._axes = {m.axis: n for n, m in self._fields.items() if m.axis is not None}
        self._has_row_for_each_point = any(
            self._fields[n].fields[0].shape == "points" for n in self._axes.values()
        )
        self._texts = {n for n, m in self._fields.items() if m.fields[0].shape == "text"}
        self._loads = {n for n, meaning in self._fields.items() if meaning.action}
        self._units = [n for n, meaning in header.meanings.items() if meaning.is_unit]
        self._passer, self._defaults = Passer(header), Defaults(model)
        self._problems: list[Problem] = []
        self._unused: dict[int, set[int]] = {}  # rows, by column
        self._used: set[tuple[int, int]] = set()  # by another load of the same row

    @cached_property
    def _marks(self) -> set[str]:
        numbers = (
            cell
            for row in self._header.body
            for column, cell in row.cells.items()
            if column in self._fields and column not in self._texts
        )
        return decimal_marks(numbers, self._header.grid.delimiter)

    def entries(self, most: int) -> list[Entry]:
        groups = list(islice(self._shown_groups(), most + 1))
        if len(groups) > most:
            cause = Text(
                "At most {n} entries are allowed.", "Högst {n} poster är tillåtna.", n=most
            )
            raise Refused(self._header.problem(groups[most][0].number, None, cause))
        entries = [entry for rows in groups if (entry := self._entry(rows))]
        if self._problems:
            raise Refused(*self._problems)
        return entries

    def notes(self) -> Iterator[Text]:
        yield from self._passer.notes()
        yield from self._defaults.notes()
        for column, unused in self._unused.items():
            if not (rows := sorted(row for row in unused if (row, column) not in self._used)):
                continue
            yield Text(
                "Column {c} {name} does not apply, and is skipped, in row {rows}.",
                "Kolumn {c} {name} gäller inte, och hoppas över, på rad {rows}.",
                c=letters(column),
                name=quoted(self._header.headings[column]),
                rows=row_numbers(rows),
            )

    def _report(self, row: int, column: int | None, cause: Text) -> None:
        self._problems.append(self._header.problem(row, column, cause))
        if len(self._problems) >= MOST_PROBLEMS:
            raise Refused(*self._problems)

    def _shown_groups(self) -> Iterator[list[Row]]:
        for rows in self._groups():
            if all(row.is_hidden for row in rows):
                self._passer.hide(rows)
            elif hidden := [row for row in rows if row.is_hidden]:
                self._report(hidden[0].number, None, _PARTLY_HIDDEN)
            else:
                yield from ([first, *rows[1:]] for first in self._by_action(rows[0]))

    def _groups(self) -> Iterator[list[Row]]:
        """The rows of each entry: one, unless columns x and y give it a row for each point."""
        rows: list[Row] = []
        for row in self._header.body:
            if all(map(is_blank, row.cells.values())):
                continue
            is_entry = row.is_hidden or (not self._passer.passes(row) and self._is_well_formed(row))
            if rows and not (is_entry and self._continues(rows, row)):
                yield rows
                rows = []
            if is_entry and self._has_row_for_each_point:
                rows.append(row)
            elif is_entry:
                yield [row]
        if rows:
            yield rows

    def _by_action(self, row: Row) -> list[Row]:
        """A row with both gk and qk is two loads. A zero beside a load is no load."""
        columns = [n for n in self._filled(row) if n in self._loads]
        if len(columns) < 2:
            return [row]
        loads = [n for n in columns if str(row.cells[n]).strip("0.,")] or columns[:1]
        rest = {n: cell for n, cell in row.cells.items() if n not in columns}
        if any(self._fields[n].fields[0].name == "action" for n in self._filled(row)):
            return [row._replace(cells=rest | {n: row.cells[n] for n in loads})]
        return [row._replace(cells=rest | {n: row.cells[n]}) for n in loads]

    def _filled(self, row: Row) -> dict[int, Cell]:
        return {
            n: cell for n, cell in row.cells.items() if n in self._fields and not is_blank(cell)
        }

    def _own(self, row: Row) -> dict[int, Cell]:
        """All but its point."""
        return {n: cell for n, cell in self._filled(row).items() if n not in self._axes.values()}

    def _continues(self, rows: Sequence[Row], row: Row) -> bool:
        """It has only a point, or repeats the entry's name as the row before it did."""
        own = self._own(row)
        if not own:
            return True
        repeats = own.items() <= self._own(rows[0]).items() and len(own) <= len(self._own(rows[-1]))
        return repeats and bool(self._texts & own.keys())

    def _is_well_formed(self, row: Row) -> bool:
        header, before = self._header, len(self._problems)
        stray = [column for column in row.cells if column not in header.headings]
        if header.grid.delimiter == "," and row.width > header.row.width and _may_be_split(row):
            stray.append(header.row.width)
        if stray:
            self._report(
                row.number, min(stray), _STRAY if header.grid.delimiter == "," else _NO_HEADING
            )
        for column, cell in row.cells.items():
            if isinstance(cell, str) and "\n" in cell and self._holds_rows(column, cell):
                self._report(row.number, column, _SWALLOWED)
        return len(self._problems) == before

    def _holds_rows(self, column: int, cell: str) -> bool:
        delimiter, width = self._header.grid.delimiter, self._header.row.width
        is_free_text = column in self._texts or column not in self._fields
        return bool(delimiter) and is_free_text and cell.count(delimiter) >= max(width - 1, 1)

    def _entry(self, rows: Sequence[Row]) -> Entry | None:
        draft, before = _Draft(rows[0].number), len(self._problems)
        implied = Implied(self._model, self._header, rows[0], self._own(rows[0]))
        # A column of several fields comes last, since the others tell which of them applies.
        for column, cell in sorted(implied.cells.items(), key=self._field_count):
            try:
                spec = self._field_of(self._fields[column], rows[0], draft)
                draft.columns[spec.name] = column
                draft.data[spec.name] = value_of(spec, cell, self._marks)
            except Refused as refused:
                if len(self._fields[column].fields) == 1 or len(self._problems) == before:
                    self._report(draft.row, column, refused.problems[0].message)
        for column, name, value in implied.values:
            try:
                self._add_implied(draft, column, specs(self._model)[name], value)
            except Refused as refused:
                self._report(draft.row, column, refused.problems[0].message)
        if self._axes:
            self._add_points(draft, rows)
        if len(self._problems) > before:
            return None
        row = rows[0]
        dashes = [
            self._fields[n] for n in row.cells.keys() & self._fields if is_blank(row.cells[n])
        ]
        self._defaults.fill(
            draft.data, draft.row, implied.action, {s for m in dashes for s in m.fields}
        )
        return self._validated(draft)

    def _add_implied(self, draft: _Draft, column: int, spec: Spec, cell: str) -> None:
        value, other = (
            value_of(spec, cell, self._marks),
            draft.columns.setdefault(spec.name, column),
        )
        if draft.data.setdefault(spec.name, value) != value:
            cause = Text(
                "This disagrees with column {c}.", "Detta strider mot kolumn {c}.", c=letters(other)
            )
            raise refusal("", cause)

    def _field_count(self, item: tuple[int, Cell]) -> int:
        return len(self._fields[item[0]].fields)

    def _field_of(self, meaning: Meaning, row: Row, draft: _Draft) -> Spec:
        fields = meaning.fields
        if len(fields) > 1:
            fields = tuple(spec for spec in fields if applies(self._model, spec, draft.data))
            if len(fields) > 1 and (ways := self._model.ways):  # without a unit it is the usual one
                fields = tuple(spec for spec in fields if not ways.way_with(spec.name))
            if len(fields) != 1:
                cause = Text(
                    "The heading fits several fields. Add the unit to it.",
                    "Rubriken passar flera fält. Lägg till enheten.",
                )
                raise refusal("", cause)
        for column in self._units if is_load(fields[0]) else ():
            unit = str(row.cells.get(column, ""))
            if unit and unit_named(unit) is not fields[0].unit:
                raise refusal("", wrong_unit(unit, fields))
        if fields[0].name in draft.columns:
            raise refusal("", same_as(draft.columns[fields[0].name]))
        return fields[0]

    def _add_points(self, draft: _Draft, rows: Sequence[Row]) -> None:
        columns = self._axes[0], self._axes[1]
        (spec,) = self._fields[columns[0]].fields
        placed = [row for row in rows if any(column in row.cells for column in columns)]
        if spec.shape == "point" and self._filled(rows[0]).keys().isdisjoint(columns):
            return  # dashes, as for an area load
        if placed and spec.name in draft.data:
            self._report(draft.row, columns[0], same_as(draft.columns[spec.name]))
        elif spec.ask.longest and len(placed) > spec.ask.longest:
            cause = too_many_points(spec.ask.longest)
            self._report(placed[spec.ask.longest].number, columns[0], cause)
        elif placed:
            draft.columns[spec.name] = columns[0]
            points = [[self._coordinate(spec, r, n) for n in columns] for r in placed]
            draft.data[spec.name] = points if spec.shape == "points" else points[0]

    def _coordinate(self, spec: Spec, row: Row, column: int) -> float | None:
        try:
            if column not in row.cells:
                raise refusal("", MISSING)
            return number_of(spec, row.cells[column], self._marks)
        except Refused as refused:
            self._report(row.number, column, refused.problems[0].message)
            return None

    def _validated(self, draft: _Draft) -> Entry | None:
        known = specs(self._model)
        unused = [name for name in draft.data if not applies(self._model, known[name], draft.data)]
        for name in unused:
            if draft.data[name] == 0:  # a spreadsheet's way to say "not here"
                del draft.data[name]
        try:
            # First with what does not apply, so that a load in the wrong column is refused.
            inputs = validate_group(self._model, draft.data)
            if unused := [name for name in unused if name in draft.data]:
                inputs = validate_group(
                    self._model, {n: v for n, v in draft.data.items() if n not in unused}
                )
        except Refused as refused:
            for problem in refused.problems:
                self._report_of_field(draft, problem)
            return None
        for name in unused:
            self._unused.setdefault(draft.columns[name], set()).add(draft.row)
        self._used |= {(draft.row, n) for name, n in draft.columns.items() if name not in unused}
        return Entry(draft.row, inputs)

    def _report_of_field(self, draft: _Draft, problem: Problem) -> None:
        name, cause = problem.field.partition(".")[0], problem.shown
        columns = (n for n, m in self._fields.items() if any(s.name == name for s in m.fields))
        column = draft.columns.get(name, next(columns, None))
        if column is None and (spec := specs(self._model).get(name)):
            cause = Text(
                "{cause} Add a column “{heading}”.",
                "{cause} Lägg till en kolumn ”{heading}”.",
                cause=cause,
                heading=column_heading(spec),
            )
        self._report(draft.row, column, cause)


def _may_be_split(row: Row) -> bool:
    """Two cells side by side that could be the halves of a number with a decimal comma."""
    halves = [n for n, cell in row.cells.items() if str(cell).lstrip("-").isdecimal()]
    return any(second == first + 1 for first, second in pairwise(halves))
