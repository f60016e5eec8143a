"""The workbench of someone who may not change it."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from calculations.documents import as_stored, input_rows, validate
from calculations.kinds import calculate
from calculations.sheet import Refused
from projects.forms.calculations import causes
from projects.models import Calculation
from projects.views.notes import pictures_url
from projects.views.plan_editor import plan_to_read
from projects.views.workbench_results import result_viewer


def read_only_page(request: HttpRequest, calculation: Calculation) -> HttpResponse:
    context: dict[str, object] = {
        "calculation": calculation,
        "inputs": input_rows(as_stored(calculation.inputs)),
    }
    try:
        context |= result_viewer(calculate(validate(calculation.inputs)), pictures_url(calculation))
        context["plan_editor"] = plan_to_read(calculation)
    except Refused as refused:
        context["causes"] = causes(refused, calculation.kind)
    return render(request, "calculation/read_only.html", context)
