"""Freezes a calculation as a revision, and queues its report."""

import math
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from django.db import transaction

import calculations
from calculations.documents import input_rows, write_document
from calculations.kinds import calculate
from calculations.sheet import Language, Text, refusal
from projects.models import Calculation, Event, Review, Revision, User
from projects.models.completeness import completeness_columns
from projects.models.revision import letter_of, pack
from projects.reports import Cover
from projects.reports.assets import printable_logo
from projects.reports.unprintable_text import borrowed_letters, written_in
from projects.services import covers, history, jobs, progress, review_status
from projects.services.load_paths import state_of_loads
from projects.services.progress import Progress

JOB = "issue"  # its subject is the revision's id
_INVALID = Text(
    "Correct the marked inputs before issuing the report.",
    "Rätta markerade indata innan rapporten ges ut.",
)


class StaleVersion(Exception):
    """The calculation or its cover has changed since the user saw it. Nothing was issued."""


class LoadsOutOfDate(Exception):
    """No reason was given for the loads that are out of date. Nothing was issued."""


def issue(
    calculation: Calculation,
    user: User,
    *,
    version: int,
    language: Language,
    is_brief: bool = False,
    note: str = "",
    reason: str = "",
    reason_for: str | None = None,
    shown_cover: Mapping[str, Any] | None = None,
) -> Revision:
    """Issues `version`, or raises `StaleVersion`, `LoadsOutOfDate` or `Refused`.

    `reason_for` is the `state_of_loads` that the user saw, and `shown_cover` the
    `covers.as_shown`. Asked twice, it issues once.
    """
    seen = Calculation.objects.filter(pk=calculation.pk, version=version)
    current = seen.select_related("project").first()
    if current is None:
        raise StaleVersion
    if current.has_errors:
        raise refusal("", _INVALID)
    facts = covers.cover_for(current, user, note=note, is_brief=is_brief)
    if facts.out_of_date:
        if not reason.strip() or reason_for not in (None, state_of_loads(current)):
            raise LoadsOutOfDate
        facts = replace(facts, reason=reason)
    document = covers.document_with_load_marks(facts, current)
    result = calculate(document)
    governing, rows = result.governing(), input_rows(document)
    packed = pack(result, borrowed_letters(written_in(rows, facts)))
    utilisation = governing.utilisation if governing else math.inf

    with transaction.atomic():
        # Changes nothing, but holds the row against a save or a second click until the end.
        if not seen.update(version=version):
            raise StaleVersion
        latest = current.revisions.first()
        if latest and _would_repeat(latest, current, user, language, facts):
            retry(latest)
            return latest
        number = latest.number + 1 if latest else 1
        cover = replace(facts, revision=letter_of(number), is_draft=False)
        if shown_cover not in (None, covers.as_shown(cover)):
            raise StaleVersion
        printable_logo(cover.logo)  # refuses one that would stop the report for ever
        revision = Revision.objects.create(
            calculation=current,
            number=number,
            calculation_version=version,
            language=language,
            passed=result.passed,
            **completeness_columns(result),
            utilisation=utilisation if math.isfinite(utilisation) else None,
            engine_version=calculations.__version__,
            issued_by=user,
            cover=covers.facts_of(cover),
            logo=cover.logo or b"",
            document=write_document(document),
            result=packed,
        )
        Review.objects.create(revision=revision)
        review_status.update_statuses(current.pk)
        history.record(current, user, Event.Action.ISSUED, [("revision", None, revision.letter)])
        jobs.enqueue(JOB, revision.pk)
    # Read anew, or the caller would hold an empty PDF that outlives the signing.
    return Revision.objects.get(pk=revision.pk)


def _would_repeat(
    latest: Revision, calculation: Calculation, user: User, language: Language, facts: Cover
) -> bool:
    """Would a new revision differ from the latest in nothing but its letter and date?"""
    frozen = covers.frozen_cover(latest)
    cover = replace(facts, revision=latest.letter, is_draft=False, date=frozen.date)
    return (
        latest.calculation_version == calculation.version
        and latest.engine_version == calculations.__version__
        and latest.issued_by_id == user.pk
        and latest.language == language
        and cover == frozen
    )


def next_letter(calculation: Calculation) -> str:
    return letter_of(calculation.revisions.count() + 1)


def retry(revision: Revision) -> None:
    jobs.retry(JOB, revision.pk)


def progress_of(revision: Revision) -> Progress:
    return progress.DONE if revision.is_signed else progress.of_job(JOB, revision.pk)
