"""Searching the archive, a project's history, and their exports."""

from functools import partial
from tempfile import TemporaryFile

from django.contrib import messages
from django.core.paginator import Paginator
from django.db.models import F, prefetch_related_objects
from django.http import FileResponse, HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from calculations.documents.workbook import write_workbook
from projects import access, collected_reports, exports, project_history
from projects.forms.archive import SearchForm
from projects.guards import rate_limits
from projects.listing import page_of
from projects.streaming import streaming
from projects.views.files import file_name, file_response
from projects.views.query import whole_number

MOST_EXPORTED = 10_000
EVENTS_A_PAGE = 200


@require_safe
def archive(request: HttpRequest) -> HttpResponse:
    return _archive_page(request, SearchForm(request.GET))


def _archive_page(request: HttpRequest, form: SearchForm, refusal: str = "") -> HttpResponse:
    page = page_of(form.narrowed(access.calculations(request)), whole_number(request, "page") or 1)
    prefetch_related_objects(page.rows, *form.found_load_cases())
    empty = form.empty_projects(access.projects(request))
    context = {"form": form, "page": page, "empty_projects": empty, "refusal": refusal}
    return render(request, "archive/search.html", context, status=400 if refusal else 200)


@require_safe
def count(request: HttpRequest) -> HttpResponse:
    """Asked for by a page that has more after it, once that is shown."""
    return HttpResponse(str(SearchForm(request.GET).narrowed(access.calculations(request)).count()))


@require_safe
def spreadsheet(request: HttpRequest) -> HttpResponse:
    form = SearchForm(request.GET)
    found = form.narrowed(access.calculations(request))
    if form.errors:
        return _archive_page(request, form, _("Correct the search before exporting it."))
    if found[MOST_EXPORTED:].exists():
        refusal = _(
            "At most %(count)d rows are exported at a time. Narrow the search, say by year."
        )
        return _archive_page(request, form, refusal % {"count": MOST_EXPORTED})
    rate_limits.EXPORTING.spend(request.user.pk)
    name = file_name(_("Archive"), timezone.localdate().isoformat(), extension="xlsx")
    with streaming():
        sheet = exports.calculation_sheet(found, form.found_load_cases())
        return file_response(write_workbook(sheet), name)


@require_safe
@never_cache
def history(request: HttpRequest, pk: int) -> HttpResponse:
    project = access.project(request, pk)
    # Restoring names the version that this page shows, so it is read with the events.
    events, chosen = (
        project_history.events_of(project).annotate(latest=F("calculation__version")),
        None,
    )
    if key := whole_number(request, "calculation"):
        chosen = project.calculations.filter(pk=key).first()
    pages = Paginator(events.filter(calculation=chosen) if chosen else events, EVENTS_A_PAGE)
    page = pages.get_page(request.GET.get("page"))
    context = {
        "project": project,
        "chosen": chosen,
        "page": page,
        "entries": list(project_history.entries(project, page.object_list)),
    }
    return render(request, "archive/history.html", context)


@require_safe
@never_cache
def project_zip(request: HttpRequest, pk: int) -> FileResponse:
    project = access.project(request, pk)
    rate_limits.EXPORTING.spend(request.user.pk)
    file = TemporaryFile()  # noqa: SIM115 (the response closes it)
    with streaming():
        exports.write_project(project, file)
    file.seek(0)
    name = file_name(
        project.number, project.name, timezone.localdate().isoformat(), extension="zip"
    )
    return FileResponse(file, as_attachment=True, filename=name, content_type="application/zip")


@require_safe
@never_cache
def project_reports(request: HttpRequest, pk: int, extension: str) -> HttpResponseBase:
    project = access.project(request, pk)
    if not collected_reports.has_reports(project):
        messages.info(request, _("The project has no issued report yet."))
        return redirect(project)
    rate_limits.EXPORTING.spend(request.user.pk)
    name = partial(file_name, project.number, _("Issued reports"), timezone.localdate().isoformat())
    file = TemporaryFile()  # noqa: SIM115 (the response closes it)
    if extension == "zip":
        collected_reports.write_zip(project, file, name(extension="pdf"))
    else:
        collected_reports.write_pdf(project, file)
    file.seek(0)
    filename, kind = name(extension=extension), f"application/{extension}"
    return FileResponse(file, as_attachment=True, filename=filename, content_type=kind)
