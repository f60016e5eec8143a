"""Calculations as the rows of a list."""

from dataclasses import dataclass

from django.db.models import OuterRef, QuerySet, Subquery

from projects.models import Calculation, Revision

PAGE_SIZE = 50
MOST_COUNTED = 500


def listed(calculations: QuerySet[Calculation]) -> QuerySet[Calculation]:
    """With what a row shows of its project and its latest revision, in one query."""
    latest = Revision.objects.filter(calculation=OuterRef("pk")).order_by("-number")[:1]
    return (
        calculations.select_related("project", "updated_by")
        .defer("inputs", "draft", "project__notes")
        .annotate(
            revision_pk=Subquery(latest.values("pk")),
            revision_number=Subquery(latest.values("number")),
            revision_version=Subquery(latest.values("calculation_version")),
        )
    )


@dataclass(frozen=True, slots=True)
class Page:
    rows: list[Calculation]
    number: int
    first: int  # the places of its rows, counted from 1
    last: int
    total: int
    has_more_than_total: bool

    @property
    def has_next(self) -> bool:
        return self.has_more_than_total or self.last < self.total


def page_of(newest_first: QuerySet[Calculation], number: int) -> Page:
    """Counts only so far, since a full count grows slower with the archive. Past the end, the first."""
    start = (number - 1) * PAGE_SIZE
    horizon = max(MOST_COUNTED, start + PAGE_SIZE)
    keys = list(newest_first.values_list("pk", flat=True)[start : horizon + 1])
    if start and not keys:
        return page_of(newest_first, 1)
    rows = list(listed(Calculation.objects.filter(pk__in=keys[:PAGE_SIZE]).order_by("-pk")))
    seen = start + len(keys)
    return Page(rows, number, start + 1, start + len(rows), min(seen, horizon), seen > horizon)
