"""Checks that have no rows of their own, side by side for the members that share them."""

from collections.abc import Iterator, Sequence

from calculations.sheet import Check, Language, Result
from projects import typeset
from projects.reports.blocks import Item
from projects.reports.condensing import named_together

_MOST_COLUMNS = 4
_SHARE_IN_COMMON = 0.6

_Column = dict[tuple[str, str], Check]  # by the key within the member, and the label


def check_tables(result: Result, checks: Sequence[Check], language: Language) -> Iterator[Item]:
    columns: dict[str, _Column] = {}
    for check in checks:
        name = check.key.removeprefix(f"{check.member}.")
        columns.setdefault(check.member, {})[name, check.label.to(language)] = check
    for group in _with_rows_in_common(columns):
        same: dict[object, list[str]] = {}
        for member in group:
            cells = tuple((row, _cell(it, language)) for row, it in columns[member].items())
            same.setdefault(cells, []).append(member)
        distinct = list(same.values())
        for start in range(0, len(distinct), _MOST_COLUMNS):
            shown = distinct[start : start + _MOST_COLUMNS]
            heads = [named_together([_label(result, it, language) for it in own]) for own in shown]
            yield _table(heads, [columns[own[0]] for own in shown], language)


def _with_rows_in_common(columns: dict[str, _Column]) -> list[list[str]]:
    groups: list[list[str]] = []
    for member, column in columns.items():
        least = _SHARE_IN_COMMON * len(column)
        fitting = (it for it in groups if len(column.keys() & columns[it[0]].keys()) >= least)
        if group := next(fitting, None):
            group.append(member)
        else:
            groups.append([member])
    return groups


def _label(result: Result, member: str, language: Language) -> str:
    return (result.members[member].label if member in result.members else result.title).to(language)


def _cell(check: Check, language: Language) -> tuple[str, str]:
    return typeset.numbers_compared(check, language), typeset.verdict(check, language)


def _table(heads: list[str], columns: list[_Column], language: Language) -> Item:
    firsts = {row: check for column in reversed(columns) for row, check in column.items()}
    rows = {
        (
            row[1],
            firsts[row].demand.unit.shown,
            tuple(_cell(it[row], language) if row in it else None for it in columns),
        ): None
        for column in columns
        for row in column
    }
    return {"heads": heads, "rows": list(rows)}
