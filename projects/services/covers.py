"""The facts on a report's first page: today's for a draft, and a revision's frozen ones."""

from dataclasses import asdict
from datetime import date
from typing import Any

from django.utils import timezone

from projects.models import Calculation, DraftReport, Firm, Revision, User
from projects.reports import Cover


def cover_for(
    calculation: Calculation, user: User, revision_letter: str | None = None, note: str = ""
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
    )


def facts_of(cover: Cover) -> dict[str, Any]:
    facts = asdict(cover) | {"date": cover.date.isoformat()}
    del facts["logo"]
    return facts


def frozen_cover(report: Revision | DraftReport) -> Cover:
    facts = report.cover | {"date": date.fromisoformat(report.cover["date"])}
    return Cover(**facts, logo=bytes(report.logo) or None)
