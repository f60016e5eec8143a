"""A request may name the version of the calculation that was on the screen.

If that is no longer current, nothing is done. calculation/page.html then says what changed.
"""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from projects.models import Calculation
from projects.views.query import as_whole_number


def stale_version(request: HttpRequest, calculation: Calculation) -> int | None:
    """The version that it names, unless that is the current one."""
    named = request.POST.get("version") or request.GET.get("version")
    if named is None or (version := as_whole_number(named)) == calculation.version:
        return None
    return version


def is_current(request: HttpRequest, calculation: Calculation) -> bool:
    return stale_version(request, calculation) is None


def status(request: HttpRequest, calculation: Calculation) -> int:
    """Of a page with a form that names its version."""
    return 409 if request.method == "POST" and not is_current(request, calculation) else 200


def not_downloaded(request: HttpRequest, calculation: Calculation) -> HttpResponse:
    context = {"calculation": calculation}
    response = render(request, "calculation/not_downloaded.html", context, status=409)
    response.headers["HX-Refresh"] = "true"  # for a draft's page that is polling
    return response
