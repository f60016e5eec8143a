"""The workbench of someone who may not change it."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from calculations.documents import input_rows, validate
from calculations.kinds import calculate
from calculations.sheet import Refused
from projects.forms.calculations import causes
from projects.models import Calculation
from projects.views.workbench_results import reading


def read_only_page(request: HttpRequest, calculation: Calculation) -> HttpResponse:
    context: dict[str, object] = {"calculation": calculation}
    try:
        document = validate(calculation.inputs)
        context["inputs"] = input_rows(document)
        context |= reading(calculate(document))
    except Refused as refused:
        context["causes"] = causes(refused)
    return render(request, "calculation/read_only.html", context)
