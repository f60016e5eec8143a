"""The places in a result that a comment can point at, and what stands there."""

from collections.abc import Iterable

from calculations.documents import InputRow
from calculations.sheet import Check, Line, Result, Text
from calculations.sheet.numbers import localised
from calculations.sheet.result import Table

INPUT, CHECK = "input:", "check:"


class Anchors:
    def __init__(self, result: Result, inputs: Iterable[InputRow]) -> None:
        self._result = result
        self._inputs = {row.path: row for row in inputs}
        self._sections = sections_of(result)

    def quote(self, anchor: str) -> Text | None:
        """Such as "Roof slab › Thickness: 350 mm"."""
        place = self._sections.get(anchor)
        if anchor.startswith(INPUT):
            row = self._inputs.get(anchor.removeprefix(INPUT))
            return _quote(row.group, row.label, input_value(row)) if row else None
        if anchor.startswith(CHECK):
            check = self._result.checks.get(anchor.removeprefix(CHECK))
            return _quote(place, check.label, _number(check)) if check else None
        line = self._result.lines.get(anchor)
        return None if line is None else _quote(place, line.label, _number(line, line.unit.shown))


def _quote(place: Text | None, label: Text, value: Text) -> Text:
    return Text.joined([Text.joined([place, label], " › ") if place else label, value], ": ")


def sections_of(result: Result) -> dict[str, Text]:
    """The number and title of the section where each line and check first stands."""
    sections: dict[str, Text] = {}
    for number, section in result.outline():
        title = Text.joined([Text.verbatim(number), section.title], " ")
        cells = [
            cell
            for block in section.blocks
            if isinstance(block, Table)
            for row in block.rows
            for cell in row
        ]
        for item in (*section.blocks, *cells):
            if isinstance(item, Line | Check):
                sections.setdefault(CHECK * isinstance(item, Check) + item.key, title)
    return sections


def input_value(row: InputRow) -> Text:
    return row.value.with_ending(_after_number(row.unit))


def _number(item: Line | Check, unit: str = "") -> Text:
    number = Text(localised(item.printed, "en"), localised(item.printed, "sv"))
    return number.with_ending(_after_number(unit))


def _after_number(unit: str) -> str:
    return f"\N{NO-BREAK SPACE}{unit}" if unit else ""
