"""Finding the best design, and plotting the utilisation against an input."""

from typing import Any, cast

from django import forms
from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseBadRequest
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from calculations.documents import as_stored
from calculations.optimise.comparison import compare
from calculations.optimise.curves import MOST_CURVES, chart_of, members_of
from calculations.optimise.space import Brief
from calculations.optimise.sweep import inputs_of
from calculations.sheet import Refused
from calculations.shelter.inputs import Shelter
from projects import access
from projects.forms.calculations import causes
from projects.forms.concurrent_edits import locked_rows
from projects.forms.studies import PlotForm, PricesForm, SearchForm
from projects.language import current_language
from projects.models import Calculation, Study
from projects.services import studies
from projects.services.calculations import StaleSave
from projects.services.prices import change_prices, current_prices
from projects.views import versions
from projects.views.query import whole_number

_FORM_METHODS = ("GET", "HEAD", "POST")


@require_http_methods(_FORM_METHODS)
@never_cache
def search(request: HttpRequest, pk: int) -> HttpResponse:
    calculation = access.calculation(request, pk)
    if not calculation.capabilities.has_best_design:
        raise Http404
    shelter = cast(Shelter, as_stored(calculation.inputs))
    study = _shown_study(request, calculation, Study.Kind.SEARCH)
    form = SearchForm(shelter, studies.brief_of(study) if study else Brief(), request.POST or None)
    if _may_start(request, form, calculation):
        return _to_study("best-design", studies.ask_for_search(calculation, form.brief))
    context = _context(calculation, form, study)
    prices = studies.prices_of(study) if study else current_prices()[0]
    if study and study.answer:
        try:
            found, goal = studies.found_by(study), studies.brief_of(study).goal
            context["comparison"] = compare(studies.shelter_of(study), found, prices, goal)
        except Refused as refused:
            context["causes"] = causes(refused, calculation.kind)
    context["caveat"] = prices.caveat
    return render(
        request, "studies/search.html", context, status=versions.status(request, calculation)
    )


@require_POST
def apply(request: HttpRequest, pk: int) -> HttpResponse:
    calculation = access.calculation_to_change(request, pk)
    study, number = _study(request, calculation), request.POST.get("proposal")
    if study is None or study.kind != Study.Kind.SEARCH or not study.answer:
        return HttpResponseBadRequest()
    designs = {str(n): it for n, it in enumerate(study.answer["designs"], 1)}
    if number not in designs:
        return HttpResponseBadRequest()
    try:
        studies.apply_design(calculation, access.user_of(request), study, designs[number])
    except StaleSave:
        message = _("Nothing was changed, because the inputs have been saved since the search.")
    except studies.NoLongerPasses:
        message = _("Nothing was changed, because the proposal no longer passes. Search again.")
    else:
        message = _("Proposal %(number)s is applied. The history keeps the earlier values.")
        messages.success(request, message % {"number": number})
        return redirect(calculation)
    messages.error(request, message)
    return _to_study("best-design", study, version=study.version)


@require_http_methods(_FORM_METHODS)
@never_cache
def plot(request: HttpRequest, pk: int) -> HttpResponse:
    calculation = access.calculation(request, pk)
    study = _shown_study(request, calculation, Study.Kind.PLOT)
    asked = study.question if study else {}
    form = PlotForm(as_stored(calculation.inputs), asked, request.POST or None)
    if _may_start(request, form, calculation):
        return _to_study("plot", studies.ask_for_plot(calculation, form.cleaned_data))
    context = _context(calculation, form, study)
    if study and study.answer:
        varied, points = inputs_of(as_stored(study.inputs))[asked["path"]], studies.points_of(study)
        members = members_of(points)
        context |= {
            "varied": varied,
            "members": list(members.values()),
            "has_unplotted": len(members) > MOST_CURVES,
            "rows": [(point, [point.uses.get(key) for key in members]) for point in points],
            "chart": members and SafeString(chart_of(varied, points).svg(current_language())),
        }
    return render(
        request, "studies/plot.html", context, status=versions.status(request, calculation)
    )


@require_safe
@never_cache
def progress(request: HttpRequest, pk: int) -> HttpResponse:
    calculation = access.calculation(request, pk)
    if (study := _study(request, calculation)) is None:
        return HttpResponseBadRequest()
    context = {"calculation": calculation, "study": study, "progress": studies.progress_of(study)}
    response = render(request, "studies/progress.html", context)
    if study.answer:
        response["HX-Refresh"] = "true"
    return response


@require_http_methods(_FORM_METHODS)
def prices(request: HttpRequest) -> HttpResponse:
    with locked_rows(request, access.firm_to_change(request)):
        stored, version = current_prices()
        form = PricesForm(stored, version, request.POST or None)
        if form.is_valid():
            change_prices(form.cleaned_data["prices"], version)
            messages.success(request, _("The prices and emission factors are saved."))
            return redirect("prices")
    return render(request, "studies/prices.html", {"form": form}, status=form.status)


def _study(request: HttpRequest, calculation: Calculation) -> Study | None:
    if not (number := whole_number(request, "study")):
        return None
    return get_object_or_404(Study, calculation=calculation, pk=number)


def _shown_study(request: HttpRequest, calculation: Calculation, kind: str) -> Study | None:
    """An old address, whose study is no longer kept, gives the empty form."""
    number = whole_number(request, "study")
    return Study.objects.filter(calculation=calculation, kind=kind, pk=number).first()


def _may_start(request: HttpRequest, form: forms.Form, calculation: Calculation) -> bool:
    if form.is_valid() and calculation.has_errors:
        form.add_error(None, _("The inputs have errors. Mend them in the calculation first."))
    return form.is_valid() and versions.is_current(request, calculation)


def _to_study(page: str, study: Study, **query: int) -> HttpResponse:
    return redirect(reverse(page, args=[study.calculation_id], query={"study": study.pk, **query}))


def _context(calculation: Calculation, form: forms.Form, study: Study | None) -> dict[str, Any]:
    return {
        "calculation": calculation,
        "form": form,
        "study": study,
        "progress": studies.progress_of(study) if study else None,
        "is_stale": study is not None and study.version != calculation.version,
    }
