"""Calculates approved revisions again with today's engine. Nothing is written."""

import json
import logging
import math
from collections.abc import Iterator
from dataclasses import dataclass
from difflib import SequenceMatcher
from enum import StrEnum
from typing import Literal

from django.db.models import QuerySet

from calculations.documents import validate
from calculations.documents.labels import labelled
from calculations.kinds import calculate
from calculations.sheet import Refused, Result, Text
from calculations.sheet.line import Check, Line
from calculations.sheet.numbers import DIGITS, localised, significant
from calculations.sheet.result import BarLayer
from calculations.sheet.submission import NOT_ASSESSED, OpenItem
from projects.models import Revision

# Wider than what two processors or two versions of a solver's library differ by.
TOLERANCE = 1e-6
_NEAR_ZERO = 1e-9
_REWORDED = 0.8  # the share of its words that a warning keeps and is still the same one
_ABSENT = Text.verbatim("–")
_FAULT = Text(
    "A fault in the program stopped the calculation. The log has the details.",
    "Ett programfel stoppade beräkningen. Detaljerna finns i loggen.",
)

logger = logging.getLogger(__name__)


class Outcome(StrEnum):
    """The gravest first."""

    NOW_FAILS = "now_fails"
    NOT_CALCULATED = "not_calculated"
    OTHER_BARS = "other_bars"
    DIFFERS = "differs"
    NEW_WARNING = "new_warning"
    SAME = "same"

    @property
    def label(self) -> Text:
        return _LABELS[self]


_LABELS = {
    Outcome.NOW_FAILS: Text("A check now fails", "En kontroll uppfylls inte längre"),
    Outcome.NOT_CALCULATED: Text("Cannot be calculated today", "Kan inte beräknas i dag"),
    Outcome.OTHER_BARS: Text("Other bars are chosen", "Annan armering väljs"),
    Outcome.DIFFERS: Text("Values differ", "Värden skiljer sig"),
    Outcome.NEW_WARNING: Text("There is a new warning", "Det finns en ny varning"),
    Outcome.SAME: Text("No difference", "Ingen skillnad"),
}


@dataclass(frozen=True, slots=True)
class Difference:
    part: Literal["checks", "bars", "values", "warnings"]  # as in the JSON result
    key: str
    label: Text
    approved: Text
    today: Text


@dataclass(frozen=True, slots=True)
class Recheck:
    revision: Revision
    outcome: Outcome
    differences: tuple[Difference, ...] = ()
    causes: tuple[Text, ...] = ()  # of not being calculated
    labelled_causes: tuple[Text, ...] = ()  # the same, with labels in the place of keys
    open_items: tuple[OpenItem, ...] = ()  # today's

    @property
    def has_other_bars(self) -> bool:
        return any(each.part == "bars" for each in self.differences)


def ever_approved(revisions: QuerySet[Revision]) -> QuerySet[Revision]:
    """Superseded ones too: something may have been built from them."""
    return revisions.filter(approval__signed_at__isnull=False)


def recheck_each(revisions: QuerySet[Revision], after: int = 0) -> Iterator[Recheck]:
    """In the order of their keys, with one in memory at a time."""
    loaded = revisions.select_related("calculation__project", "review").order_by("pk")
    loaded = loaded.defer(None).defer("pdf", "logo", "calculation__inputs", "calculation__draft")
    while revision := loaded.filter(pk__gt=after).first():
        yield recheck(revision)
        after = revision.pk


def recheck(revision: Revision) -> Recheck:
    try:
        approved = revision.thawed()
        today = calculate(validate(json.loads(revision.document_bytes)))
        return Recheck(revision, *compare(approved, today), open_items=tuple(today.open_items))
    except Refused as refused:
        causes = tuple(
            Text.joined([Text.verbatim(problem.field), problem.message], ": ")
            if problem.field
            else problem.message
            for problem in refused.problems
        )
        shown = tuple(labelled(each, revision.calculation.kind) for each in refused.problems)
        return Recheck(revision, Outcome.NOT_CALCULATED, causes=causes, labelled_causes=shown)
    except Exception:
        # One revision must not hide what the rest have to say.
        logger.exception("%s could not be rechecked", revision)
        return Recheck(revision, Outcome.NOT_CALCULATED, causes=(_FAULT,))


def compare(approved: Result, today: Result) -> tuple[Outcome, tuple[Difference, ...]]:
    """The gravest differences first. Wording does not count, nor does a new line or a new check
    that passes."""
    failed, failing = (
        {key for key, check in result.checks.items() if not check.passed}
        for result in (approved, today)
    )
    checks = list(_checks(approved, today))
    newly_failing = [each for each in checks if each.key in failing - failed]
    mended = [each for each in checks if each.key in failed - failing]
    moved = [each for each in checks if each.key not in failed ^ failing]
    bars, warnings = list(_bars(approved, today)), list(_new_warnings(approved, today))
    warnings += _newly_open(approved, today)
    numbers = [*moved, *_values(approved, today)]
    found = {
        Outcome.NOW_FAILS: newly_failing,
        Outcome.OTHER_BARS: bars,  # today's bars pass, which says nothing of those that were built
        Outcome.DIFFERS: mended + numbers,
        Outcome.NEW_WARNING: warnings,
    }
    outcome = next(filter(found.get, found), Outcome.SAME)
    return outcome, (*newly_failing, *mended, *bars, *warnings, *numbers)


def _new_warnings(approved: Result, today: Result) -> Iterator[Difference]:
    """A warning that has gone accounts for one that is worded much like it, and no more."""
    gone = [str(text).split() for text in approved.warnings if text not in today.warnings]
    for text in today.warnings:
        if text in approved.warnings:
            continue
        words = str(text).split()
        alike = (old for old in gone if SequenceMatcher(None, old, words).ratio() >= _REWORDED)
        if earlier := next(alike, None):
            gone.remove(earlier)
        else:
            yield Difference("warnings", "", Text("New warning", "Ny varning"), _ABSENT, text)


def _newly_open(approved: Result, today: Result) -> Iterator[Difference]:
    """A result of 0.1.0 was never complete, so what is open in it today is no news."""
    known = {item.key for item in approved.open_items}
    for item in today.open_items:
        if known.isdisjoint((item.key, NOT_ASSESSED.key)):
            label = Text("New open item", "Saknas nu i handlingarna")
            yield Difference("warnings", "", label, _ABSENT, item.message)


def _checks(approved: Result, today: Result) -> Iterator[Difference]:
    for key, check in (approved.checks | today.checks).items():
        old, new = approved.checks.get(key), today.checks.get(key)
        if old is None and check.passed:
            continue
        if old and new and old.passed == new.passed and _same(old.utilisation, new.utilisation):
            continue
        digits = _digits_apart(old.utilisation, new.utilisation) if old and new else DIGITS
        label = _of_member(today if new else approved, check)
        yield Difference("checks", key, label, _verdict(old, digits), _verdict(new, digits))


def _bars(approved: Result, today: Result) -> Iterator[Difference]:
    for key, layer in (approved.layers | today.layers).items():
        old, new = (
            each.layers[key].notation if key in each.layers else "–" for each in (approved, today)
        )
        if old != new:
            label = _of_member(today if key in today.layers else approved, layer)
            yield Difference("bars", key, label, Text.verbatim(old), Text.verbatim(new))


def _values(approved: Result, today: Result) -> Iterator[Difference]:
    for key, old in approved.lines.items():
        new = today.lines.get(key)
        if new is None or not _same(old.number, old.unit.from_base(new.value)):
            digits = _digits_apart(old.number, new.number) if new else DIGITS
            yield Difference("values", key, old.label, _value(old, digits), _value(new, digits))


def _same(old: float, new: float) -> bool:
    return math.isclose(old, new, rel_tol=TOLERANCE, abs_tol=_NEAR_ZERO)


def _digits_apart(old: float, new: float) -> int:
    """Enough that two different numbers do not print alike."""
    apart = (
        count for count in range(DIGITS, 9) if significant(old, count) != significant(new, count)
    )
    return next(apart, DIGITS)


def _of_member(result: Result, part: Check | BarLayer) -> Text:
    member = result.members.get(part.member)
    return Text.joined([member.label, part.label], " › ") if member else part.label


def _verdict(check: Check | None, digits: int) -> Text:
    if check is None:
        return _ABSENT
    word = Text("passes", "uppfylld") if check.passed else Text("fails", "ej uppfylld")
    return Text.joined([word, _number(check.utilisation, digits)], ", ")


def _value(line: Line | None, digits: int) -> Text:
    return _number(line.number, digits, line.unit.shown) if line else _ABSENT


def _number(number: float, digits: int, unit: str = "") -> Text:
    printed = significant(number, digits)
    return Text(
        f"{localised(printed, 'en')} {unit}".strip(), f"{localised(printed, 'sv')} {unit}".strip()
    )
