"""A list's rows from a spreadsheet, and as one. Nothing is saved here: the form takes the rows."""

from typing import Any

from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.template.loader import render_to_string
from django.views.decorators.http import require_POST, require_safe

from calculations.documents import MOST_BYTES, validate
from calculations.documents.rows import printed_value
from calculations.documents.tables import (
    ReadTable,
    column_specs,
    omitted_specs,
    read_table,
    write_template,
)
from calculations.inputs.fields import Inputs, Spec
from calculations.kinds import KINDS
from calculations.sheet import Language, Refused
from projects import access
from projects.forms.layout import spec_at
from projects.forms.typed import typed_from
from projects.language import current_language
from projects.models import Calculation
from projects.views.files import file_name, file_response

_POINTS_SHOWN = 8


@require_POST
def preview(request: HttpRequest, pk: int, path: str) -> HttpResponse:
    """The body is the file, or the pasted text."""
    calculation, language = access.calculation_to_change(request, pk), current_language()
    spec, model = _list_at(calculation, path)
    try:
        table = read_table(spec, request.read(MOST_BYTES + 1))
    except Refused as refused:
        problems = [problem.message.to(language) for problem in refused.problems]
        html = render_to_string("workbench/table/preview.html", {"problems": problems})
        return JsonResponse({"html": html, "rows": []})
    saved = _saved(calculation, path)
    held = [s for s in omitted_specs(model) if any(getattr(entry, s.name) for entry in saved)]
    omitted = {"omitted": [each.ask.label.to(language) for each in held]}
    context = _previewed(table, model, language) | omitted
    html = render_to_string("workbench/table/preview.html", context)
    rows = [typed_from(model, entry.inputs, language) for entry in table.entries]
    return JsonResponse({"html": html, "rows": rows})


@require_safe
def workbook(request: HttpRequest, pk: int, path: str) -> HttpResponse:
    """Empty, or with the rows of the last valid inputs."""
    calculation, language = access.calculation(request, pk), current_language()
    spec, _ = _list_at(calculation, path)
    entries = _saved(calculation, path) if "filled" in request.GET else []
    name = file_name(spec.ask.label.to(language), extension="xlsx")
    return file_response(write_template(spec, entries, language), name)


def _list_at(calculation: Calculation, path: str) -> tuple[Spec, type[Inputs]]:
    spec = spec_at(KINDS[calculation.kind].inputs, path)
    if spec is None or spec.shape != "list" or spec.model is None:
        raise Http404
    return spec, spec.model


def _saved(calculation: Calculation, path: str) -> list[Inputs]:
    """No rows if the list is in a group or a row that the saved inputs lack."""
    found: Any = validate(calculation.inputs)
    for key in path.split("."):
        if isinstance(found, list):
            found = {str(index): entry for index, entry in enumerate(found)}.get(key)
        else:
            found = dict(found).get(key) if isinstance(found, Inputs) else None
    return found if isinstance(found, list) else []


def _previewed(table: ReadTable, model: type[Inputs], language: Language) -> dict[str, Any]:
    given = set().union(*(entry.inputs.model_fields_set for entry in table.entries))
    columns = [spec for spec in column_specs(model) if spec.name in given]
    return {
        "columns": [
            (spec.ask.label.to(language), spec.unit.shown, _is_number(spec)) for spec in columns
        ],
        "rows": [
            (
                entry.row,
                [(_cell(entry.inputs, spec, language), _is_number(spec)) for spec in columns],
            )
            for entry in table.entries
        ],
        "notes": [note.to(language) for note in table.notes],
    }


def _is_number(spec: Spec) -> bool:
    return spec.shape in ("number", "integer")


def _cell(entry: Inputs, spec: Spec, language: Language) -> str:
    value = getattr(entry, spec.name)
    if value is None:
        return ""
    if spec.shape == "points" and len(value) > _POINTS_SHOWN:
        first = entry.model_copy(update={spec.name: value[:_POINTS_SHOWN]})
        return f"{printed_value(first, spec).to(language)} … +{len(value) - _POINTS_SHOWN}"
    return printed_value(entry, spec).to(language)
