"""The facts on a report's first page: today's for a draft, and a revision's frozen ones."""

from dataclasses import asdict
from datetime import date
from hashlib import sha256
from typing import Any

from django.conf import settings
from django.urls import reverse
from django.utils import timezone

from calculations.documents import validate
from calculations.inputs.fields import Document
from calculations.inputs.origins import marked
from calculations.sheet.numbers import LANGUAGES
from projects.models import Calculation, DraftReport, Firm, Revision, User
from projects.reports import Cover
from projects.reports.cover import LABELS
from projects.services.load_paths import out_of_date
from projects.services.pictures import with_pictures


def cover_for(
    calculation: Calculation,
    user: User,
    revision_letter: str | None = None,
    note: str = "",
    *,
    is_brief: bool = False,
) -> Cover:
    """A draft's, unless a letter is given."""
    firm, project = Firm.load(), calculation.project
    return Cover(
        firm_name=firm.name,
        logo=bytes(firm.logo) or None,
        project_name=project.name,
        project_number=project.number,
        client=project.client,
        property_designation=project.property_designation,
        municipality=project.municipality,
        subject=calculation.name,
        document_number=calculation.document_number,
        revision=revision_letter or "",
        date=timezone.localdate(),
        designer=user.full_name,
        note=note,
        is_draft=revision_letter is None,
        is_brief=is_brief,
        out_of_date={
            origin: {language: cause.to(language) for language in LANGUAGES}
            for origin, cause in out_of_date(calculation).items()
        },
        verify_at=f"{settings.PUBLIC_ORIGIN}{reverse('verify')}" if settings.PUBLIC_ORIGIN else "",
    )


def document_with_load_marks(cover: Cover, calculation: Calculation) -> Document:
    """With its pictures, and the loads marked that the cover calls out of date. Raises `Refused`."""
    inputs = with_pictures(calculation.project_id, calculation.inputs)
    return validate(marked(inputs, cover.out_of_date))


def facts_of(cover: Cover) -> dict[str, Any]:
    facts = asdict(cover) | {"date": cover.date.isoformat()}
    del facts["logo"]
    return facts


def as_shown(cover: Cover) -> dict[str, str]:
    """What the page that issues shows of it, besides what is typed there."""
    names = [name for name in (*LABELS, "revision") if name not in ("note", "reason")]
    logo = sha256(cover.logo).hexdigest() if cover.logo else ""
    return {name: getattr(cover, name) for name in names} | {"logo": logo}


def frozen_cover(report: Revision | DraftReport) -> Cover:
    facts = report.cover | {"date": date.fromisoformat(report.cover["date"])}
    return Cover(**facts, logo=bytes(report.logo) or None)
