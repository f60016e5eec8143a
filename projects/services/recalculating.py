"""After an upgrade, brings what lists say of each calculation up to today's engine."""

import logging

from django.db import transaction
from django.db.models import Q

from calculations.documents import as_stored, to_data, validate
from calculations.kinds import SUBMISSIONS, calculate
from calculations.sheet import Refused, Result
from projects.forms.draft import typed_in
from projects.forms.field_texts import document_from
from projects.models import Calculation, Verdict
from projects.models.calculation import engine_version
from projects.services import shelters
from projects.services.calculations import summary_columns

logger = logging.getLogger(__name__)


class Backlog:
    """One pass, the newest first, and a calculation at a time so that no report has to wait."""

    def __init__(self) -> None:
        unassessed = Q(kind__in=SUBMISSIONS, is_complete=None) & ~Q(verdict=Verdict.REFUSED)
        is_left = ~Q(engine_version=engine_version()) | unassessed
        self._left = Calculation.objects.filter(is_left).order_by("-pk")
        self._below: dict[str, int] = {}

    def work_on(self) -> bool:
        """False when nothing is left."""
        calculation = self._left.filter(**self._below).first()
        if calculation is None:
            self._left = self._left.none()
            return False
        recalculate(calculation)
        self._below = {"pk__lt": calculation.pk}
        return True


def recalculate(calculation: Calculation) -> None:
    """It is no edit: the inputs, the version and the history stay, and a save meanwhile wins."""
    document, result = as_stored(calculation.inputs), _result(calculation)
    has_errors = result is None or (calculation.has_errors and not _is_as_typed(calculation))
    unchanged = Calculation.objects.filter(pk=calculation.pk, version=calculation.version)
    with transaction.atomic():
        if unchanged.update(has_errors=has_errors, **summary_columns(document, result)):
            shelters.update_shelter(calculation.pk, document, result, ())


def _result(calculation: Calculation) -> Result | None:
    try:
        return calculate(validate(calculation.inputs))
    except Refused:
        return None
    except Exception:
        # One calculation must not hold up the rest.
        logger.exception("%s could not be recalculated", calculation.document_number)
        return None


def _is_as_typed(calculation: Calculation) -> bool:
    try:
        typed = document_from(calculation.kind, typed_in(calculation, "en"), calculation.inputs)
    except Refused:
        return False
    return bool(to_data(typed) == calculation.inputs)
