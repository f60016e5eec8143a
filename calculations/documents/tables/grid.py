"""Cells as a file holds them, before any has a meaning."""

from dataclasses import dataclass, field
from typing import NamedTuple, TypeAlias

from calculations.sheet import Problem, Text


class Percentage(float):
    """A number that a workbook shows as a percentage: 0.005 reads 0.5 %."""


@dataclass(frozen=True, slots=True)
class Unreadable:
    cause: Text


Cell: TypeAlias = str | float | bool | Unreadable


class Row(NamedTuple):
    number: int  # as a spreadsheet counts, from 1
    cells: dict[int, Cell]  # those that are not empty, by column from 0
    width: int = 0  # how many fields its line of text has


@dataclass(slots=True)
class Grid:
    """A worksheet, or a text as one delimiter parts it. Empty rows are left out."""

    rows: list[Row] = field(default_factory=list)
    title: str = ""
    delimiter: str = ""
    fault: Problem | None = None  # why the text cannot be read to its end


def letters(column: int) -> str:
    """A, B, ... Z, AA and so on."""
    rest, last = divmod(column, 26)
    return (letters(rest - 1) if rest else "") + chr(ord("A") + last)


def quoted(cell: Cell) -> Text:
    """The user's text, made short and printable."""
    text = "".join(each if each.isprintable() else " " for each in str(cell)[:41])
    return Text("“{text}”", "”{text}”", text=text if len(text) <= 40 else f"{text[:39]}…")


def problem_at(row: int, column: int | None, cause: Text, heading: Text | None = None) -> Problem:
    """Its field is the cell, such as "C4"."""
    if column is None:
        return Problem(str(row), Text("Row {n}: {cause}", "Rad {n}: {cause}", n=row, cause=cause))
    name = Text.verbatim(letters(column))
    message = Text(
        "Row {n}, column {name}: {cause}",
        "Rad {n}, kolumn {name}: {cause}",
        n=row,
        name=Text.joined([name, heading], " ") if heading else name,
        cause=cause,
    )
    return Problem(f"{name}{row}", message)
