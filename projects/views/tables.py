"""A list's rows from a spreadsheet, and as one. Nothing is saved here: the form takes the rows."""

from dataclasses import replace
from typing import Any

from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.template.loader import render_to_string
from django.views.decorators.http import require_POST, require_safe

from calculations.documents import MOST_BYTES
from calculations.documents.tables import (
    ReadTable,
    holds,
    omitted_specs,
    read_table,
    write_template,
)
from calculations.documents.tables.grid import row_numbers
from calculations.documents.validation import as_stored
from calculations.inputs.fields import NOTES, Inputs, Spec, specs
from calculations.inputs.loads import LoadCase
from calculations.inputs.rows import printed_value
from calculations.kinds import KINDS
from calculations.sheet import Language, Refused, Text
from projects import access
from projects.forms.field_texts import typed_from
from projects.forms.layout import spec_at
from projects.guards import rate_limits
from projects.language import current_language
from projects.models import Calculation
from projects.views import versions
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
    table = _with_links(table, saved)
    lost = [
        each.ask.label.to(language)
        for each in omitted_specs(model)
        if any(holds(entry, each) for entry in saved)
        and not any(holds(entry.inputs, each) for entry in table.entries)
    ]
    context = _previewed(table, model, language) | {"omitted": lost}
    html = render_to_string("workbench/table/preview.html", context)
    rows = [typed_from(model, entry.inputs, language) for entry in table.entries]
    return JsonResponse({"html": html, "rows": rows})


@require_safe
def workbook(request: HttpRequest, pk: int, path: str) -> HttpResponse:
    """Empty, or with the rows of the last valid inputs."""
    calculation, language = access.calculation(request, pk), current_language()
    spec, _ = _list_at(calculation, path)
    rate_limits.EXPORTING.spend(request.user.pk)
    if not versions.is_current(request, calculation):
        return versions.not_downloaded(request, calculation)
    entries = _saved(calculation, path) if "filled" in request.GET else []
    name = file_name(spec.ask.label.to(language), extension="xlsx")
    return file_response(write_template(spec, entries, language), name)


def _list_at(calculation: Calculation, path: str) -> tuple[Spec, type[Inputs]]:
    spec = spec_at(KINDS[calculation.kind].inputs, path)
    if spec is None or spec.shape != "list" or spec.model is None or path == NOTES:
        raise Http404
    return spec, spec.model


def _saved(calculation: Calculation, path: str) -> list[Inputs]:
    """No rows if the list is in a group or a row that the saved inputs lack."""
    found: Any = as_stored(calculation.inputs)
    for key in path.split("."):
        if isinstance(found, list):
            found = {str(index): entry for index, entry in enumerate(found)}.get(key)
        else:
            found = dict(found).get(key) if isinstance(found, Inputs) else None
    return found if isinstance(found, list) else []


def _with_links(table: ReadTable, saved: list[Inputs]) -> ReadTable:
    """A linked load that comes without its link is known by its name, or it would count twice."""
    origins = {
        (case.name, case.action): case.origin
        for case in saved
        if isinstance(case, LoadCase) and case.origin
    }
    tells_links = any(getattr(entry.inputs, "origin", None) for entry in table.entries)
    entries, linked = [], []
    for entry in table.entries:
        if isinstance(case := entry.inputs, LoadCase):
            if not tells_links and case.name and (origin := origins.get((case.name, case.action))):
                case = case.model_copy(update={"origin": origin})
            if case.origin in origins.values():
                linked.append(entry.row)
        entries.append(replace(entry, inputs=case))
    note = Text(
        "Linked loads keep their links, and updating the loads replaces them ({n}): row {rows}.",
        "Länkade laster behåller sina länkar, och ersätts när lasterna uppdateras ({n}): rad {rows}.",
        n=len(linked),
        rows=row_numbers(linked),
    )
    return ReadTable(entries, [*table.notes, note] if linked else table.notes)


def _previewed(table: ReadTable, model: type[Inputs], language: Language) -> dict[str, Any]:
    given = set().union(*(entry.inputs.model_fields_set for entry in table.entries))
    columns = [spec for spec in specs(model).values() if spec.name in given]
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
    if spec.model:
        count = len(value) if isinstance(value, list) else "✓"
        return str(count) if holds(entry, spec) else ""
    if spec.shape == "points" and len(value) > _POINTS_SHOWN:
        first = entry.model_copy(update={spec.name: value[:_POINTS_SHOWN]})
        return f"{printed_value(first, spec).to(language)} … +{len(value) - _POINTS_SHOWN}"
    return printed_value(entry, spec).to(language)
