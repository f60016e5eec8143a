"""The sketch that the plan editor draws. Nothing is stored: the editor only fills in the form."""

import math
from dataclasses import fields, is_dataclass
from typing import Any

from django.http import HttpRequest, HttpResponse, HttpResponseBadRequest, JsonResponse
from django.http.request import RawPostDataException
from django.urls import reverse
from django.views.decorators.http import require_POST

from calculations.collapse.importing import MOST_BYTES
from calculations.documents import as_stored
from calculations.kinds import KINDS
from calculations.sheet import Problem, Refused, Text, refusal
from calculations.sheet.numbers import Language
from projects import access
from projects.forms.edit import read_typed
from projects.forms.field_texts import Typed, typed_from
from projects.forms.nearest import nearest_document
from projects.forms.row_keys import first_keys, keyed
from projects.language import current_language
from projects.models import Calculation


@require_POST
def sketch(request: HttpRequest, pk: int) -> HttpResponse:
    calculation = access.calculation_to_change(request, pk)
    try:
        typed = read_typed(request.body)
    except (ValueError, RawPostDataException):
        return HttpResponseBadRequest()
    return JsonResponse({"sketch": _sketch(calculation, typed)})


@require_POST
def outlines(request: HttpRequest, pk: int) -> HttpResponse:
    """Those of a drawing, to choose from."""
    from calculations.shelter.placing.importing import import_outlines  # shapely is slow to load

    access.calculation_to_change(request, pk)
    file, sent, language = request.FILES.get("file"), request.POST, current_language()
    try:
        if file is None:
            raise refusal("file", Text("Choose a file.", "Välj en fil."))
        data = file.read(MOST_BYTES + 1)
        found = import_outlines(data, sent.get("unit", ""), sent.get("layer", ""))
    except Refused as refused:
        problem = refused.problems[0]
        reply = {"field": problem.field, "refused": [problem.message.to(language)]}
        return JsonResponse(reply, status=422)
    return JsonResponse(_plain(found, language))


def plan_editor(calculation: Calculation, typed: Typed) -> dict[str, Any] | None:
    """For workbench/plan_editor.html. None for a kind that has no plan to edit."""
    plan = KINDS[calculation.kind].plan
    if plan is None:
        return None
    return {
        "url": reverse("workbench-sketch", args=[calculation.pk]),
        "parts": plan.parts,
        "sketch": _sketch(calculation, typed),
    }


def plan_to_read(calculation: Calculation) -> dict[str, Any] | None:
    """The same of the last valid inputs, with their form, since a reader's page has none."""
    kind = KINDS[calculation.kind]
    if kind.plan is None:
        return None
    typed = typed_from(kind.inputs, as_stored(calculation.inputs), current_language())
    form = keyed(typed, first_keys(kind.inputs, typed))
    return {"parts": kind.plan.parts, "sketch": _sketch(calculation, typed), "form": form}


def _sketch(calculation: Calculation, typed: Typed) -> Any:
    plan = KINDS[calculation.kind].plan
    if plan is None:
        return None
    try:
        document = nearest_document(calculation, typed, plan.parts)
    except Refused:
        return None
    return _plain(plan.sketch(document), current_language())


def _plain(value: Any, language: Language) -> Any:
    """As JSON holds it, which has no infinity."""
    if isinstance(value, float):
        return value if math.isfinite(value) else math.copysign(1e12, value)
    if isinstance(value, Text):
        return value.to(language)
    if isinstance(value, Problem):
        value = {"field": value.field, "text": value.shown}
    elif is_dataclass(value):
        value = {field.name: getattr(value, field.name) for field in fields(value)}
    elif hasattr(value, "_asdict"):
        value = value._asdict()
    if isinstance(value, dict):
        return {name: _plain(entry, language) for name, entry in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(entry, language) for entry in value]
    return value
