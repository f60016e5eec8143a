"""The state of each row of the checklist, from the checks that were made and from the inputs."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cache, lru_cache, partial

from calculations.rules.checklist import ITEMS, PARTS, Item
from calculations.sheet import Check, Line, Result, Text
from calculations.sheet.failures import check_title
from calculations.sheet.result import governing
from calculations.sheet.submission import ChecklistRow
from calculations.shelter.conditions import Conditions
from calculations.shelter.inputs import Shelter
from calculations.shelter.submission.applying import LACKING, facts_of, roles_of

_NOT_SHOWN = Text("The calculation does not show it.", "Beräkningen visar det inte.")
_NUMBER = re.compile(r"\d+")


def checklist(result: Result, conditions: Conditions) -> list[ChecklistRow]:
    shelter, roles = conditions.shelter, roles_of(conditions)
    checks: dict[str, list[Check]] = defaultdict(list)
    shared = [name for name in ("roof", "floor") if getattr(shelter, name).shared]
    for check in result.checks.values():
        for key in rows_with(roles.get(check.member, check.member), check.key):
            checks[key].append(check)
        if check.member in shared:
            checks["shared_slab"].append(check)
    facts = facts_of(conditions, roles, checks)
    rows = _Rows(result, shelter, facts)
    return [
        rows.row(part, item, checks[item.key])
        for part, items in PARTS
        for item in items
        if not item.given or item.given in facts or LACKING[item.given]
    ]


@lru_cache(maxsize=8192)
def rows_with(role: str, key: str) -> tuple[str, ...]:
    """The rows that a check belongs to. Members that differ only in their number are one role."""
    found = (
        item
        for item, part, is_anywhere in _patterns_of(_NUMBER.sub("", role))
        if (part in key if is_anywhere else key.endswith(part))
    )
    return tuple(dict.fromkeys(found))


@cache
def _patterns_of(role: str) -> list[tuple[str, str, bool]]:
    """A pattern is "role:*ending" or "role:*part*", and the role "*" is any.

    Not by `fnmatch`, whose first use would take as long as the calculation.
    """
    return [
        (item.key, rest.strip("*"), rest.endswith("*"))
        for item in ITEMS
        for named, rest in (each.split(":*") for each in item.checks)
        if named in (role, "*")
    ]


class _Rows:
    def __init__(self, result: Result, shelter: Shelter, facts: set[str]) -> None:
        self._result, self._shelter, self._facts = result, shelter, facts
        self._open = {item.key: item for item in result.open_items}
        self._order: list[str] = []
        self._checks_in: dict[str, str] = {}
        self._lines_in: dict[str, str] = {}
        for number, section in result.outline():
            self._order.append(number)
            for block in section.blocks:
                if isinstance(block, Check):
                    self._checks_in[block.key] = number
                elif isinstance(block, Line):
                    self._lines_in[block.key] = number

    def row(self, part: Text, item: Item, checks: Sequence[Check]) -> ChecklistRow:
        """The gravest state comes first, so that no confirmation can hide it."""
        row = partial(ChecklistRow, item.key, part, item.number, item.label)
        failing = [check for check in checks if not check.passed]
        if worst := governing(failing):
            return row("failed", check_title(self._result, worst), self._sections(failing))
        if missing := next((self._open[key] for key in item.needs if key in self._open), None):
            return row("open", missing.label.capitalised(), field=missing.field)
        if item.given and item.given not in self._facts:
            return row("not_applicable", LACKING[item.given])
        sections = self._sections(checks, item.lines)
        if item.is_engineers:
            row = partial(row, sections=sections, field=f"confirmations.{item.key}")
            confirmed = getattr(self._shelter.confirmations, item.key)
            return row("confirmed", note=confirmed.note) if confirmed else row("to_confirm")
        return row("met", sections=sections) if sections else row("open", _NOT_SHOWN)

    def _sections(self, checks: Iterable[Check], lines: Iterable[str] = ()) -> tuple[str, ...]:
        found = {self._checks_in.get(check.key) for check in checks}
        found |= {self._lines_in.get(key) for pattern in lines for key in self._keys_like(pattern)}
        return tuple(number for number in self._order if number in found)

    def _keys_like(self, pattern: str) -> Iterator[str]:
        """A star stands for a member's number."""
        before, star, after = pattern.partition("*")
        if not star:
            yield pattern
            return
        yield from (it + after for it in self._result.members if it.startswith(before))


def unused_confirmations(shelter: Shelter) -> Text | None:
    """Under an edition that has no checklist."""
    if not any(vars(shelter.confirmations).values()):
        return None
    return Text(
        "The confirmations are not used: this edition has no checklist.",
        "Bekräftelserna används inte: denna utgåva har ingen checklista.",
    )
