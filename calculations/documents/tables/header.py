"""Finding the table in a file: its sheet or delimiter, its row of headings and their meanings."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from calculations.documents.tables.columns import (
    Meaning,
    column_heading,
    column_specs,
    is_unit,
    meaning_of,
    spelling,
    unknown_heading,
)
from calculations.documents.tables.grid import Cell, Grid, Row, letters, problem_at, quoted
from calculations.inputs.fields import Inputs
from calculations.sheet import Problem, Text, refusal
from calculations.sheet.numbers import LANGUAGES

_ROWS_SEARCHED = 50
_MOST_COLUMNS = 200


@dataclass(frozen=True, slots=True)
class Header:
    grid: Grid
    place: int  # of the headings among the grid's rows
    headings: dict[int, Cell]
    meanings: dict[int, Meaning]  # of those that are known
    body: Sequence[Row]

    @property
    def row(self) -> Row:
        return self.grid.rows[self.place]

    @property
    def fields(self) -> set[str]:
        return {spec.name for meaning in self.meanings.values() for spec in meaning.fields}

    @property
    def score(self) -> int:
        return sum(bool(meaning.fields) for meaning in self.meanings.values())

    def problem(self, row: int, column: int | None, cause: Text) -> Problem:
        heading = None if column is None else self.headings.get(column)
        return problem_at(row, column, cause, quoted(heading) if isinstance(heading, str) else None)


def find_header(grids: Sequence[Grid], model: type[Inputs], label: Text) -> Header:
    found = [header for grid in grids if (header := _header_of(grid, model))]
    if not found:
        raise _no_headings(grids, model)
    best = max(found, key=lambda header: header.score)
    if best.grid.delimiter:
        return best
    required = {spec.name for spec in column_specs(model) if spec.required}
    fitting = [
        h for h in found if h.body and required <= h.fields and h.score >= min(best.score, 2)
    ]
    titles = [spelling(label.to(language)) for language in LANGUAGES]
    fitting = [h for h in fitting if spelling(h.grid.title) in titles] or fitting
    if len(fitting) > 1:
        message = Text(
            "Several sheets have such a table: {sheets}. Name the right one “{label}”, or paste it.",
            "Flera blad har en sådan tabell: {sheets}. Döp det rätta till ”{label}”, eller klistra "
            "in det.",
            sheets=Text.joined([quoted(header.grid.title) for header in fitting[:5]]),
            label=label,
        )
        raise refusal("", message)
    return fitting[0] if fitting else best


def _header_of(grid: Grid, model: type[Inputs]) -> Header | None:
    """The row that names most fields. A title above it may happen to name one."""
    best = None
    for place, row in enumerate(grid.rows[:_ROWS_SEARCHED]):
        if len(row.cells) <= _MOST_COLUMNS:
            header = Header(grid, place, row.cells, _meanings(model, row.cells), ())
            if header.score > (best.score if best else 0):
                best = header
    if best is None or (best.score == 1 and len(best.meanings) < len(best.headings) - 1):
        return None
    headings, body = dict(best.headings), grid.rows[best.place + 1 :]
    if body and _holds_units(body[0], headings):
        for column, unit in body.pop(0).cells.items():
            headings[column] = f"{headings[column]} ({str(unit).strip('()[]')})"
    body = [row for row in body if row.cells != best.headings]  # repeated on each printed page
    return Header(grid, best.place, headings, best.meanings | _meanings(model, headings), body)


def _meanings(model: type[Inputs], headings: dict[int, Cell]) -> dict[int, Meaning]:
    return {
        n: meaning for n, heading in headings.items() if (meaning := meaning_of(model, heading))
    }


def _holds_units(row: Row, headings: dict[int, Cell]) -> bool:
    return all(n in headings and isinstance(c, str) and is_unit(c) for n, c in row.cells.items())


def _no_headings(grids: Sequence[Grid], model: type[Inputs]) -> Exception:
    if fault := next((grid.fault for grid in grids if grid.fault), None):
        return refusal(fault.field, fault.message)
    if not any(grid.rows for grid in grids):
        return refusal("", Text("The table is empty.", "Tabellen är tom."))
    message = Text(
        "No row of headings was found. Take the headings along with the values. The known ones "
        "are: {known}.",
        "Ingen rubrikrad hittades. Ta med rubrikerna tillsammans med värdena. De kända är: {known}.",
        known=Text.joined([column_heading(spec) for spec in column_specs(model)], "; "),
    )
    return refusal("", message)


def header_problems(header: Header, model: type[Inputs]) -> Iterator[Problem]:
    number = header.row.number
    filled = {column for row in header.body for column in row.cells}
    has_shared = any(len(meaning.fields) > 1 for meaning in header.meanings.values())
    taken: dict[tuple[str, int | None], int] = {}
    for column, heading in header.headings.items():
        meaning = header.meanings.get(column)
        if meaning is None or (meaning.is_unit and not has_shared):
            if column in filled:
                yield header.problem(number, column, unknown_heading(model, heading))
        elif meaning.fault:
            yield header.problem(number, column, meaning.fault)
        elif len(meaning.fields) == 1:
            first = taken.setdefault((meaning.fields[0].name, meaning.axis), column)
            if first != column:
                yield header.problem(number, column, same_as(first))
    for spec in column_specs(model):
        axes = {axis for name, axis in taken if name == spec.name} - {None}
        if len(axes) == 1 or (spec.required and spec.name not in header.fields):
            cause = Text(
                "A column “{heading}” is needed.",
                "En kolumn ”{heading}” behövs.",
                heading=column_heading(spec, int(0 in axes) if axes else None),
            )
            yield header.problem(number, None, cause)


def same_as(column: int) -> Text:
    return Text(
        "Column {c} gives the same field.", "Kolumn {c} anger samma fält.", c=letters(column)
    )
