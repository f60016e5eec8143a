"""A document's inputs as the rows of a table, whatever its kind."""

from collections.abc import Iterator
from typing import Any

from calculations.inputs.fields import (
    NOTES,
    Document,
    Inputs,
    Note,
    Spec,
    applies_in,
    label_of,
    specs,
    typed_number,
)
from calculations.inputs.pictures import key_in
from calculations.sheet import Text
from calculations.sheet.result import InputRow

_GENERAL = Text("General", "Allmänt")


def input_rows(document: Document) -> list[InputRow]:
    """Every input that has a value and applies, defaults too. A group's rows stand together."""
    unused = tuple(f"{path}." for path in document.unused)
    rows = [row for row in _rows(document, "", []) if not row.path.startswith(unused)]
    return sorted(rows, key=is_of_note) if document.notes else rows


def is_of_note(row: InputRow) -> bool:
    return row.path.startswith(f"{NOTES}.")


def _rows(group: Inputs, prefix: str, titles: list[Text]) -> Iterator[InputRow]:
    title = Text.joined(titles, " › ") if titles else _GENERAL
    fields = [spec for spec in specs(type(group)).values() if _is_shown(group, spec)]
    for spec in fields:
        if _is_one_row(group, spec):
            yield InputRow(
                prefix + spec.name,
                title,
                spec.ask.label,
                printed_value(group, spec),
                spec.unit.shown,
                spec.name in group.model_fields_set,
            )
    for spec in fields:
        value, path = getattr(group, spec.name), f"{prefix}{spec.name}."
        if spec.shape == "group" and not _is_one_row(group, spec):
            yield from _rows(value, path, [*titles, spec.ask.label])
        elif spec.shape == "list":
            item = spec.ask.item or spec.ask.label
            for index, entry in enumerate(value):
                numbered = Text("{item} {n}", "{item} {n}", item=item, n=index + 1)
                yield from _rows(entry, f"{path}{index}.", [*titles, numbered])


def _is_one_row(group: Inputs, spec: Spec) -> bool:
    value = getattr(group, spec.name)
    if spec.shape == "group":
        return spec.ask.is_tick or value.is_absent
    return spec.model is None or value == []


def _is_shown(group: Inputs, spec: Spec) -> bool:
    """An empty list says something where the list may also be left out."""
    blanks: tuple[Any, ...] = (
        (None, "") if spec.nullable and spec.shape == "list" else (None, "", [])
    )
    return getattr(group, spec.name) not in blanks and applies_in(group, spec)


def printed_value(group: Inputs, spec: Spec) -> Text:
    value = getattr(group, spec.name)
    match spec.shape:
        case "choice":
            return label_of(group, spec.name)
        case "flag":
            return Text("Yes", "Ja") if value else Text("No", "Nej")
        case "group" if value.is_absent:
            return Text("None", "Saknas")
        case "group":  # a tick, with its note
            return Text.joined(
                [Text("Yes", "Ja"), *map(Text.verbatim, filter(None, vars(value).values()))], ": "
            )
        case "list":
            return Text("None", "Inga")
        case "text" if isinstance(group, Note) and spec.name == "picture":
            return Text.verbatim(key_in(value))
        case "text":
            return Text.verbatim(value)
        case _:
            return _numbers(value)


def _numbers(value: Any) -> Text:
    if not isinstance(value, list | tuple):
        return typed_number(value)
    return Text("({all})", "({all})", all=Text.joined([_numbers(each) for each in value], "; "))
