"""Creates, saves and deletes calculations."""

import math
from collections.abc import Iterable, Mapping
from typing import Any

from django.db import transaction
from django.utils import timezone

from calculations.documents import to_data, validate
from calculations.inputs.fields import Document, is_existing
from calculations.kinds import calculate
from calculations.sheet import Refused, Result
from calculations.sheet.units import KN_PER_M2, M, Unit
from projects.forms.draft import draft_for_document
from projects.language import current_language
from projects.models import Calculation, Event, Project, User, Verdict
from projects.models.calculation import engine_version
from projects.models.completeness import completeness_columns
from projects.services import history, numbering, pictures, search, shelters

# A plate has that of its worst part, between the walls and beams that bear.
_SPANS = ("roof.span", "plate.arch_span", "size.span", "slab.span", "strip.span")


class StaleSave(Exception):
    """Someone else has saved since this version was read. Nothing was written."""


def create_calculation(project: Project, user: User, document: Document) -> Calculation:
    inputs = to_data(pictures.to_store(project.pk, document))
    try:
        result = calculate(validate(inputs))  # a copy may be of what only an earlier release took
    except Refused:
        result = None
    with transaction.atomic():
        calculation = Calculation.objects.create(
            project=project,
            kind=document.kind,
            document_number=numbering.next_document_number(project),
            inputs=inputs,
            has_errors=result is None,
            created_by=user,
            updated_by=user,
            **summary_columns(document, result),
        )
        shelters.add_shelter(calculation.pk, document, result)
        history.record(calculation, user, Event.Action.CREATED, [("", None, calculation.inputs)])
    return calculation


def save_inputs(
    calculation: Calculation,
    user: User,
    version: int,
    draft: Mapping[str, Any],
    document: Document | None,
    result: Result | None,
) -> int:
    """Saves what was typed on top of `version`, and returns the new version.

    `document` is None where the draft is invalid; the last valid one then stays. `result` is None
    also where the engine refused the document. Without a draft, the document is typed into the
    form, as a step that the user can undo there. `calculation` is brought up to date.
    """
    if version != calculation.version:
        raise StaleSave
    if document is not None and not draft:
        document = pictures.to_store(calculation.project_id, document)
        draft = draft_for_document(document, calculation, user, current_language())
    columns: dict[str, Any] = {
        "draft": dict(draft),
        "has_errors": document is None or result is None,
        "version": version + 1,
        "updated_by_id": user.pk,
        "updated_at": timezone.now(),
    }
    changes: list[history.Change] = []
    if document is not None:
        columns |= summary_columns(document, result)
        inputs = to_data(document)
        before, after = map(history.as_recorded, (calculation.inputs, inputs))
        if changes := list(history.differences(before, after)):
            columns["inputs"] = inputs

    searched_by = calculation.name, calculation.updated_by_id
    # The worker passes over what is saved, even if the inputs are the same.
    awaits_recalculation = calculation.engine_version != engine_version()
    with transaction.atomic():
        if not Calculation.objects.filter(pk=calculation.pk, version=version).update(**columns):
            raise StaleSave
        if calculation.has_errors and calculation.updated_by_id != user.pk:
            # What they typed goes into this save, and must keep them from approving it.
            history.record(calculation, calculation.updated_by, Event.Action.LEFT_UNFINISHED, [])
        for name, value in columns.items():
            setattr(calculation, name, value)
        if changes:
            history.record(calculation, user, Event.Action.INPUTS_CHANGED, changes)
        if searched_by != (calculation.name, user.pk):
            search.index_calculation(calculation.pk)
        if document is not None and (changes or awaits_recalculation):
            fields = (field for field, _, _ in changes)
            shelters.update_shelter(calculation.pk, document, result, fields)
    return calculation.version


@transaction.atomic
def delete_calculation(calculation: Calculation, user: User) -> None:
    """Raises `ProtectedError` where it has a revision. The history keeps its last inputs."""
    history.record(calculation, user, Event.Action.DELETED, [("", calculation.inputs, None)])
    calculation.delete()
    Project.objects.filter(pk=calculation.project_id).update(may_be_empty=True)


def summary_columns(document: Document, result: Result | None) -> dict[str, Any]:
    verdict, utilisation = Verdict.REFUSED, None
    if result is not None:
        verdict = Verdict.of(result)
        if (governing := result.governing()) and math.isfinite(governing.utilisation):
            utilisation = governing.utilisation
    return {
        "name": document.name,
        "edition": getattr(getattr(document, "rules", None), "shelter", ""),
        "verdict": verdict,
        **completeness_columns(result),
        "is_assessment": is_existing(document),  # also while it cannot be calculated
        "engine_version": engine_version(),
        "utilisation": utilisation,
        "span_m": _first_found(result, _SPANS, M),
        "collapse_load_kpa": _first_found(result, ("collapse.q",), KN_PER_M2),
    }


def _first_found(result: Result | None, keys: Iterable[str], unit: Unit) -> float | None:
    """Rounded past what anyone searches for, so that 6 m is never 5.999999999 m."""
    lines = result.lines if result else {}
    found = (unit.from_base(lines[key].value) for key in keys if key in lines)
    return next((round(number, 6) for number in found), None)
