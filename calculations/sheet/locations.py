"""Where an input, a line or a check stands in a result, in words.

Each is asked for by its target: a line's key, "check:" and a key, or "input:" and a path.
"""

import re
from collections.abc import Iterable
from dataclasses import dataclass

from calculations.sheet.line import Check, Line
from calculations.sheet.numbers import localised
from calculations.sheet.result import Heading, InputRow, Result, Table
from calculations.sheet.text import Text

INPUT, CHECK = "input:", "check:"

_NO_MEMBERS = {"material", "size"}  # they group checks, and their sections name them
_BARS = re.compile(r": \d*φ.*")


@dataclass(frozen=True, slots=True)
class Location:
    """Where a line or a check first stands. Its label alone may be that of many others."""

    section: Text | None  # its number and title
    parts: list[Text]  # the member, and the heading or the table's row, unless already named


class Quoter:
    """Quotes any input, line or check of one result, with its location and its value."""

    def __init__(self, result: Result, inputs: Iterable[InputRow]) -> None:
        self._result = result
        self._inputs = {row.path: row for row in inputs}
        self._locations = locations_in(result)

    def quote(self, target: str) -> Text | None:
        """Such as "Roof slab › Thickness: 350 mm"."""
        if target.startswith(INPUT):
            row = self._inputs.get(target.removeprefix(INPUT))
            return _quote([row.group, row.label], input_value(row)) if row else None
        if (location := self._locations.get(target)) is None:
            return None
        where = [location.section, *location.parts]
        if target.startswith(CHECK):
            check = self._result.checks[target.removeprefix(CHECK)]
            return _quote([*where, check.label], _number(check))
        line = self._result.lines[target]
        return _quote([*where, line.label], _number(line, line.unit.shown))


def _quote(names: list[Text | None], value: Text) -> Text:
    return Text.joined([Text.joined([name for name in names if name], " › "), value], ": ")


def locations_in(result: Result) -> dict[str, Location]:
    """By target, for every line and check."""
    locations: dict[str, Location] = {}

    def put(item: Line | Check, section: Text | None, *under: Text | None) -> None:
        key = item.member if isinstance(item, Check) else item.key.partition(".")[0]
        parts = [each for each in under if each]
        said = " ".join(each.to("en") for each in (section, *parts, item.label) if each).lower()
        for name in reversed(_member(result, key)):
            if not re.search(rf"\b{re.escape(name.to('en').lower())}\b", said):
                parts.insert(0, name)
        locations.setdefault(CHECK * isinstance(item, Check) + item.key, Location(section, parts))

    for number, section in result.outline():
        title, heading = Text.joined([Text.verbatim(number), section.title], " "), None
        for block in section.blocks:
            if isinstance(block, Heading):
                heading = _without_bars(block.text)
            elif isinstance(block, Line | Check):
                put(block, title, heading)
            elif isinstance(block, Table):
                for row in block.rows:
                    name = next((cell for cell in row[:1] if isinstance(cell, Text)), None)
                    for cell in row:
                        if isinstance(cell, Line | Check):
                            is_said = name and str(cell.label).startswith(str(name))
                            put(cell, title, None if is_said else name)
    everything: list[Line | Check] = [*result.lines.values(), *result.checks.values()]
    for item in everything:
        put(item, None)
    return locations


def _member(result: Result, key: str) -> list[Text]:
    if panel := re.fullmatch(r"panel(\d+)", key):
        return [*_member(result, "roof"), Text("Panel {n}", "Fält {n}", n=panel[1])]
    return [result.members[key].label] if key in result.members.keys() - _NO_MEMBERS else []


def _without_bars(heading: Text) -> Text:
    """The heading "Bottom, across: φ10s120" is the same place with other bars."""
    english, swedish = (_BARS.sub("", heading.to(language)) for language in ("en", "sv"))
    return Text(english, swedish)


def input_value(row: InputRow) -> Text:
    return row.value.with_ending(_after_number(row.unit))


def _number(item: Line | Check, unit: str = "") -> Text:
    number = Text(localised(item.printed, "en"), localised(item.printed, "sv"))
    return number.with_ending(_after_number(unit))


def _after_number(unit: str) -> str:
    return f"\N{NO-BREAK SPACE}{unit}" if unit else ""
