"""Reads footprints from a file for the workbench. Nothing is stored: the page adds the rows."""

from typing import Any

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.utils.translation import gettext as _
from django.utils.translation import ngettext
from django.views.decorators.http import require_POST

from calculations.collapse.importing import MOST_BYTES, import_footprints
from calculations.collapse.inputs import MOST_NEIGHBOURS
from calculations.sheet import Refused, Text, refusal
from calculations.sheet.units import M
from projects import access
from projects.forms.field_texts import number_text, points_text
from projects.forms.footprints import neighbours_from, number_from, placing_from, roof_of
from projects.language import current_language

_MOST_REFUSALS_SHOWN = 20


@require_POST
def read_footprints(request: HttpRequest, pk: int) -> HttpResponse:
    calculation = access.calculation_to_change(request, pk)
    try:
        return JsonResponse(_read(request, calculation.inputs))
    except Refused as refused:
        problem = refused.problems[0]
        reply = {"field": problem.field, "refused": [problem.message.to(current_language())]}
        return JsonResponse(reply, status=422)


def _read(request: HttpRequest, stored: dict[str, Any]) -> dict[str, Any]:
    language, sent, file = current_language(), request.POST, request.FILES.get("file")
    if file is None:
        raise refusal("file", Text("Choose a file.", "Välj en fil."))
    placing, present = placing_from(sent), neighbours_from(sent, stored)
    room = MOST_NEIGHBOURS - int(number_from(sent, "present") or len(present))
    data = file.read(MOST_BYTES + 1)
    imported = import_footprints(data, placing, room, present=present, roof=roof_of(stored))
    rows = [
        {
            "name": building.name,
            "footprint_m": points_text(building.corners, M, language),
            "height_m": number_text(building.height_m, M, language) if building.height_m else "",
        }
        for building in imported.buildings
    ]
    added = ngettext("%(n)s building was added.", "%(n)s buildings were added.", len(rows))
    notes = [added % {"n": len(rows)}, *(note.to(language) for note in imported.notes)]
    if not all(row["height_m"] for row in rows):
        notes.append(_("Give each building its height."))
    refused = [text.to(language) for text in imported.refused[:_MOST_REFUSALS_SHOWN]]
    if (more := len(imported.refused) - len(refused)) > 0:
        refused.append(_("And %(n)s more were refused.") % {"n": more})
    warnings = [text.to(language) for text in imported.warnings]  # they are among the notes too
    return {"rows": rows, "notes": notes, "warnings": warnings, "refused": refused}
