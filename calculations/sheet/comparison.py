"""What differs between two results and their inputs, whatever the kind."""

import math
import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import TypeVar

from calculations.sheet.line import Check, Line
from calculations.sheet.notation import to_ascii
from calculations.sheet.result import BarLayer, InputRow, Result
from calculations.sheet.text import Text

T = TypeVar("T")
Pair = tuple[T | None, T | None]  # before and after; None where it is absent

_ENTRY = re.compile(r"(?P<list>.+?)\.(?P<place>\d+)\.(?P<rest>.+)")
_SAME_WITHIN = 1e-9


@dataclass(frozen=True)
class Comparison:
    inputs: list[Pair[InputRow]]
    new_verdicts: list[Pair[Check]]  # passes or fails where it did not
    checks: list[Pair[Check]]  # the others that moved, came or went
    layers: list[Pair[BarLayer]]
    lines: list[Pair[Line]]
    remarks: list[Pair[Text]]  # rules, models, open items, warnings and what is not covered
    unchanged_lines: int

    def causes(self, line: Line) -> list[Line]:
        """The changed lines that it is made from."""
        changed = {new.key: new for _, new in self.lines if new is not None}
        return [changed[key] for key in line.made_from if key in changed]


def compare(
    before: Result, old_inputs: Sequence[InputRow], after: Result, new_inputs: Sequence[InputRow]
) -> Comparison:
    checks = [pair for pair in _paired(before.checks, after.checks) if _check_differs(*pair)]
    lines = [pair for pair in _paired(before.lines, after.lines) if _line_differs(*pair)]
    return Comparison(
        inputs=changed_inputs(old_inputs, new_inputs),
        new_verdicts=[pair for pair in checks if _verdict_differs(*pair)],
        checks=[pair for pair in checks if not _verdict_differs(*pair)],
        layers=[
            (old, new)
            for old, new in _paired(before.layers, after.layers)
            if not (old and new and old.notation == new.notation)
        ],
        lines=lines,
        remarks=[pair for pair in _paired(_remarks(before), _remarks(after)) if None in pair],
        unchanged_lines=len(after.lines) - sum(new is not None for _, new in lines),
    )


def changed_inputs(before: Sequence[InputRow], after: Sequence[InputRow]) -> list[Pair[InputRow]]:
    """Removing one load case is one change, although it renumbers all that follow."""
    old_entries, new_entries = _entries(before), _entries(after)
    moves = {
        (name, old): new
        for name in old_entries
        for old, new in _matched(old_entries[name], new_entries[name])
    }

    def path_afterwards(row: InputRow) -> str:
        if (entry := _ENTRY.fullmatch(row.path)) is None:
            return row.path
        place = moves.get((entry["list"], entry["place"]), f"removed{entry['place']}")
        return f"{entry['list']}.{place}.{entry['rest']}"

    pairs = _paired({path_afterwards(row): row for row in before}, {row.path: row for row in after})
    return [(old, new) for old, new in pairs if not (old and new and old.value == new.value)]


def formula_differs(old: Line, new: Line) -> bool:
    return (old.formula and to_ascii(old.formula)) != (new.formula and to_ascii(new.formula))


Entries = dict[str, set[tuple[str, Text]]]  # an entry's place in its list, to its values


def _entries(rows: Sequence[InputRow]) -> dict[str, Entries]:
    lists: dict[str, Entries] = defaultdict(lambda: defaultdict(set))
    for row in rows:
        if entry := _ENTRY.fullmatch(row.path):
            lists[entry["list"]][entry["place"]].add((entry["rest"], row.value))
    return lists


def _matched(before: Entries, after: Entries) -> Iterator[tuple[str, str]]:
    """The most alike first, and among equals the nearest."""
    candidates = sorted(
        (len(before[old] ^ after[new]), abs(int(old) - int(new)), old, new)
        for old in before
        for new in after
    )
    free_before, free_after = set(before), set(after)
    for _, _, old, new in candidates:
        if old in free_before and new in free_after:
            free_before.remove(old)
            free_after.remove(new)
            yield old, new


def _paired(before: Mapping[str, T], after: Mapping[str, T]) -> list[Pair[T]]:
    """In the later one's order, and last what is gone."""
    return [(before.get(key), after.get(key)) for key in {**after, **before}]


def _remarks(result: Result) -> dict[str, Text]:
    left_out = (
        Text("Not covered: {what}", "Ingår inte: {what}", what=text) for text in result.not_covered
    )
    models = (
        Text.joined([Text.joined([analysis.title, about.lowered()]), statement], ": ")
        for analysis in result.analyses.values()
        for about, statement in analysis.model.statements
    )
    still_open = (
        Text("Open item: {what}", "Saknas: {what}", what=it.message) for it in result.open_items
    )
    remarks = (*result.rules, *models, *still_open, *result.warnings, *left_out)
    return {str(text): text for text in remarks}


def _verdict_differs(old: Check | None, new: Check | None) -> bool:
    return (old is None or old.passed) != (new is None or new.passed)


def _check_differs(old: Check | None, new: Check | None) -> bool:
    return not (old and new and (old.passed, old.printed) == (new.passed, new.printed))


def _line_differs(old: Line | None, new: Line | None) -> bool:
    if old is None or new is None:
        return True
    is_same = math.isclose(old.value, new.value, rel_tol=_SAME_WITHIN)
    return not is_same or old.unit is not new.unit or formula_differs(old, new)
