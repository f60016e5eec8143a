"""A result's checklist, as the context of the templates that show it."""

from collections import Counter
from collections.abc import Sequence
from itertools import groupby
from typing import Any

from calculations.sheet import Language, Result
from calculations.sheet.submission import STATES, ChecklistRow


def checklist(result: Result, language: Language) -> dict[str, Any]:
    """Empty where the result has none."""
    rows = result.submission.checklist if result.submission else ()
    if not rows:
        return {}
    counts = Counter(row.state for row in rows)
    return {
        "counts": [(it, STATES[it].to(language), str(counts[it])) for it in STATES if counts[it]],
        "parts": [
            (part, [_row(row, language) for row in own])
            for part, own in groupby(rows, lambda row: row.part.to(language))
        ],
    }


def _row(row: ChecklistRow, language: Language) -> dict[str, Any]:
    return {
        "key": row.key,
        "number": row.number,
        "label": row.label.to(language),
        "state": row.state,
        "word": STATES[row.state].to(language),
        "reason": row.reason.to(language) if row.reason else "",
        "sections": _runs(row.sections),
        "field": row.field,
        "is_engineers": row.state in ("to_confirm", "confirmed"),
        "note": row.note,
    }


def _runs(numbers: Sequence[str]) -> list[list[str]]:
    """Sections that follow each other are given by the first and the last."""
    runs: list[list[str]] = []
    for number in numbers:
        parent, _, place = number.rpartition(".")
        if runs and runs[-1][-1] == f"{parent}.{int(place) - 1}":
            runs[-1][1:] = [number]
        else:
            runs.append([number])
    return runs
