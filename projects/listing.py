"""Calculations as the rows of a list."""

from dataclasses import dataclass

from django.db.models import OuterRef, QuerySet, Subquery
from django.db.models.fields.json import KT

from projects.models import Calculation, Revision

PAGE_SIZE = 50


def listed(calculations: QuerySet[Calculation]) -> QuerySet[Calculation]:
    """With what a row shows of its project and its latest revision, in one query."""
    latest = Revision.objects.filter(calculation=OuterRef("pk")).order_by("-number")[:1]
    return (
        calculations.select_related("project", "updated_by", "shelter")
        .defer("inputs", "draft", "project__notes")
        .annotate(
            revision_pk=Subquery(latest.values("pk")),
            revision_number=Subquery(latest.values("number")),
            revision_version=Subquery(latest.values("calculation_version")),
            revision_passed=Subquery(latest.values("passed")),
            revision_reason=Subquery(latest.values(reason=KT("cover__reason"))),
        )
    )


@dataclass(frozen=True, slots=True)
class Page:
    rows: list[Calculation]
    number: int
    first: int  # the places of its rows, counted from 1
    last: int
    has_next: bool


def page_of(newest_first: QuerySet[Calculation], number: int) -> Page:
    """It counts nothing, since a count grows slower with the archive. Past the end, the first."""
    start = (number - 1) * PAGE_SIZE
    keys = list(newest_first.values_list("pk", flat=True)[start : start + PAGE_SIZE + 1])
    if start and not keys:
        return page_of(newest_first, 1)
    found = listed(Calculation.objects.filter(pk__in=keys[:PAGE_SIZE]))
    rows = sorted(found, key=lambda row: keys.index(row.pk))
    return Page(rows, number, start + 1, start + len(rows), len(keys) > PAGE_SIZE)
