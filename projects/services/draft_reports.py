"""Unsigned reports, rendered by the worker. The same draft is rendered once."""

import json
from datetime import timedelta
from hashlib import sha256
from typing import cast

from django.db import transaction
from django.utils import timezone

import calculations
from calculations.documents import read_document, write_document
from calculations.kinds import calculate
from calculations.sheet import Language
from projects import reports
from projects.guards import rate_limits
from projects.models import Calculation, DraftReport, Job, User
from projects.reports.assets import printable_logo
from projects.services import covers, jobs, progress

JOB = "draft"  # its subject is the draft's id
_KEPT = timedelta(days=1)


def ask_for(
    calculation: Calculation, user: User, language: Language, *, is_brief: bool = False
) -> DraftReport:
    """The draft of the inputs as they stand, queued if new. Raises `Refused` or `RateLimited`."""
    cover = covers.cover_for(calculation, user, is_brief=is_brief)
    document = covers.document_with_load_marks(cover, calculation)
    facts, logo, written = covers.facts_of(cover), cover.logo or b"", write_document(document)
    made_from = json.dumps([calculations.__version__, language, facts]).encode() + written + logo
    same = {"calculation": calculation, "fingerprint": sha256(made_from).hexdigest()}
    if kept := DraftReport.objects.filter(**same).first():
        return kept
    # A refusal is better told now than by the worker.
    calculate(document)
    printable_logo(cover.logo)
    rate_limits.RENDERING.spend(user.pk)
    with transaction.atomic():
        _discard_old()
        columns = {"language": language, "cover": facts, "logo": logo, "document": written}
        draft = DraftReport.objects.get_or_create(columns, **same)[0]
        jobs.enqueue(JOB, draft.pk)
    return draft


def retry(draft: DraftReport) -> None:
    jobs.retry(JOB, draft.pk)


def progress_of(draft: DraftReport) -> progress.Progress:
    return progress.of_job(JOB, draft.pk)


def render(attempt: jobs.Attempt) -> None:
    wanted = DraftReport.objects.filter(pk=attempt.job.subject)
    if (draft := wanted.first()) is None:  # its calculation was deleted
        return
    written = bytes(draft.document)
    rendered = reports.render_report(
        calculate(read_document(written)),
        written,
        covers.frozen_cover(draft),
        cast(Language, draft.language),
        lambda share: attempt.report("rendering", share),
    )
    with attempt.finishing():
        wanted.update(pdf=rendered.pdf)


def _discard_old() -> None:
    limit = timezone.now() - _KEPT
    DraftReport.objects.filter(created_at__lt=limit).delete()
    Job.objects.filter(kind=JOB, created_at__lt=limit).delete()
