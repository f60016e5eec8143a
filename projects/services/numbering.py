"""Document numbers. None is given twice, not even a deleted calculation's."""

import secrets

from django.db.models import F, QuerySet
from django.shortcuts import get_object_or_404
from django.utils import timezone

from projects.models import Calculation, Event, Firm, Project

_SERIES_SIGNS = "BCDFGHJKLMNPQRSTVWXZ"  # no vowels, so no words
_SERIES_LENGTH = 5


def formatted(pattern: str, digits: int, number: int, series: str = "") -> str:
    serial = f"{series}-{number:0{digits}}" if series else f"{number:0{digits}}"
    return pattern.replace("{year}", str(timezone.localdate().year)).replace("{number}", serial)


def is_taken(document_number: str) -> bool:
    deleted = Event.objects.filter(action=Event.Action.DELETED, document_number=document_number)
    return Calculation.objects.filter(document_number=document_number).exists() or deleted.exists()


def next_document_number(project: Project) -> str:
    """Call it in a transaction: the counter's row stays locked until that ends."""
    firm, own = Firm.load(), Project.objects.filter(pk=project.pk)
    # Locked, so that it is neither restricted nor deleted before the calculation is there.
    locked = get_object_or_404(own.select_for_update(no_key=True))
    is_restricted, series = locked.is_restricted, locked.series
    if is_restricted and not series:
        series = "".join(secrets.choice(_SERIES_SIGNS) for _ in range(_SERIES_LENGTH))
        own.update(series=series)
    while True:
        serial = _next_count(own if is_restricted else Firm.objects.filter(pk=firm.pk))
        number = formatted(
            firm.number_pattern, firm.number_digits, serial, series if is_restricted else ""
        )
        if not is_taken(number):
            return number


def _next_count(row: QuerySet[Firm] | QuerySet[Project]) -> int:
    row.update(last_document_number=F("last_document_number") + 1)
    return row.values_list("last_document_number", flat=True).get()
