"""Loads that follow the building down, and the site plan that a project shares."""

from collections.abc import Iterable
from typing import Any

from django.contrib import messages
from django.core.exceptions import BadRequest
from django.http import HttpRequest, HttpResponse, HttpResponseBadRequest
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.http import url_has_allowed_host_and_scheme
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from calculations.inputs.origins import origins_in
from projects import access
from projects.forms.load_links import LinkForm, PageStateForm, SiteForm
from projects.models import Calculation, Project
from projects.services.load_links import (
    LinkRefused,
    StalePage,
    link_load,
    unlink_load,
    update_loads,
)
from projects.services.load_paths import dependants, fingerprint, offer, out_of_date_in


@require_safe
@never_cache
def links(request: HttpRequest, pk: int) -> HttpResponse:
    calculation = access.calculation(request, pk)
    return _page(request, calculation, LinkForm(calculation, access.calculations(request), None))


@require_safe
@never_cache
def panel(request: HttpRequest, pk: int) -> HttpResponse:
    calculation = access.calculation(request, pk)
    response = render(request, "load_links/fresh.html", {"calculation": calculation})
    response["X-Version"] = calculation.version  # the workbench shows it only beside these results
    return response


@require_POST
def add(request: HttpRequest, pk: int) -> HttpResponse:
    target = access.calculation_to_change(request, pk)
    form = LinkForm(target, access.calculations(request), request.POST)
    if not form.is_valid():
        return _page(request, target, form)
    source, edge = form.sources[form.cleaned_data["source"]]
    had_force, spread = "n_ed_kn_m" in target.inputs, form.cleaned_data.get("reaction") == "mean"
    if status := _take(request, form, target, source, edge=edge, spread=spread, **form.place):
        return _page(request, target, form, status)
    message = _("The load from %(name)s is added as load cases.") % {"name": source}
    if "roof_load" in target.capabilities.takes:
        message = _("The loads are taken from %(name)s.") % {"name": source}
    if "capacity" in target.capabilities.takes:
        message = _("The capacity is taken from %(name)s.") % {"name": source}
    if had_force:
        message = f"{message} {_('They replace the design axial force.')}"
    messages.success(request, message)
    return redirect("load-links", pk)


@require_http_methods(["GET", "HEAD", "POST"])
@never_cache
def site(request: HttpRequest, pk: int) -> HttpResponse:
    target, status = access.calculation_to_change(request, pk), 200
    form = SiteForm(target, access.calculations(request), request.POST or None)
    context: dict[str, Any] = {"calculation": target, "form": form}
    if form.is_valid():
        source, placing = form.source_and_placing
        if "take" in request.POST:
            status = _take(request, form, target, source, placing=placing)
        if not status:
            messages.success(request, _("The site plan is taken from %(name)s.") % {"name": source})
            return redirect(target)
        offered = offer(target, source, placing=placing)
        context |= {"offered": offered, "shown": fingerprint([offered])}
    return render(request, "load_links/site.html", context, status=status)


def _take(
    request: HttpRequest,
    form: LinkForm | SiteForm,
    target: Calculation,
    source: Calculation,
    **how: Any,
) -> int:
    """0 when it is taken. Otherwise the form says why not, and this is its page's status."""
    version, shown = _shown(request)
    fingerprints = None if shown is None else shown.split()
    try:
        link_load(
            target, source, access.user_of(request), version=version, shown=fingerprints, **how
        )
    except StalePage as refused:
        form.add_error(None, str(refused))
        return 409
    except LinkRefused as refused:
        form.add_error("source", str(refused))
        return 200
    return 0


def _shown(request: HttpRequest) -> tuple[int | None, str | None]:
    form = PageStateForm(request.POST)
    if not form.is_valid():
        raise BadRequest
    return form.cleaned_data["version"], request.POST.get("shown")


@require_POST
def remove(request: HttpRequest, pk: int) -> HttpResponse:
    target, keep = access.calculation_to_change(request, pk), "keep" in request.POST
    number = request.POST.get("link", "")
    if not number.isdecimal() or len(number) > 18:
        return HttpResponseBadRequest()
    link = get_object_or_404(target.load_links, pk=int(number))
    if link.origin not in origins_in(target.inputs):  # a second click
        return redirect("load-links", pk)
    try:
        unlink_load(link, access.user_of(request), keep_numbers=keep, version=_shown(request)[0])
    except LinkRefused as refused:
        messages.error(request, str(refused))
    else:
        kept = _("The link is removed. Its numbers stay, and no longer follow their source.")
        messages.success(request, kept if keep else _("The link and what it brought are removed."))
    return redirect("load-links", pk)


@require_POST
def update(request: HttpRequest, pk: int) -> HttpResponse:
    calculation, version = access.calculation_to_change(request, pk), _shown(request)[0]
    pks = [each.pk for each in dependants(calculation)] if "below" in request.POST else [pk]
    versions = [] if version is None else [(pk, version)]
    return _update(request, calculation, calculation.project, pks, versions)


@require_POST
def update_project(request: HttpRequest, pk: int) -> HttpResponse:
    project = access.project_to_change(request, pk)
    return _update(request, project, project, None, [])


def _update(
    request: HttpRequest,
    home: Calculation | Project,
    project: Project,
    pks: list[int] | None,
    versions: list[tuple[int, int]],
) -> HttpResponse:
    user, shown = access.user_of(request), _shown(request)[1]
    try:
        updated = update_loads(project.pk, pks, user, versions=versions, shown=shown)
    except LinkRefused as refused:
        messages.error(request, str(refused))
    else:
        left = out_of_date_in(project.pk)
        _report_update(
            request, updated, is_complete=not (left if pks is None else left.intersection(pks))
        )
    back = request.POST.get("next", "")
    is_ours = back.startswith("/") and url_has_allowed_host_and_scheme(back, allowed_hosts=None)
    return redirect(back if is_ours else home)


def _report_update(
    request: HttpRequest, updated: Iterable[Calculation], *, is_complete: bool
) -> None:
    if names := ", ".join(map(str, updated)):
        messages.success(request, _("Loads are updated in %(names)s.") % {"names": names})
    elif is_complete:
        messages.success(request, _("The loads are up to date."))
    if not is_complete:
        message = _("A source is deleted, needs correcting or gives no load. See its link.")
        messages.warning(request, message)


def _page(
    request: HttpRequest, calculation: Calculation, form: LinkForm, status: int = 200
) -> HttpResponse:
    offers = [
        (form.labels[key], [offer(calculation, source, edge, spread=it) for it in spreads])
        for key, (source, edge) in form.sources.items()
        for spreads in [(False, True) if edge and "reaction" in form.fields else (False,)]
    ]
    shown = " ".join(fingerprint([each]) for _label, both in offers for each in both)
    context = {"calculation": calculation, "form": form, "offers": offers, "shown": shown}
    return render(request, "load_links/page.html", context, status=status)
