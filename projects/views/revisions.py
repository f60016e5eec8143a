"""Drafts, issuing, and the revisions that it leaves."""

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from calculations.documents import input_rows
from calculations.kinds import calculate
from calculations.sheet import Refused
from calculations.sheet.failures import check_title, failures
from projects import access, changes
from projects.forms.calculations import IssueForm, causes
from projects.guards import rate_limits
from projects.language import as_language, current_language
from projects.models import Calculation, Revision, Verdict
from projects.models.completeness import Completeness
from projects.reports.unprintable_text import unprintable_text, written_in
from projects.services import covers, draft_reports, issuing, reviews
from projects.services.load_paths import state_of_loads
from projects.services.progress import Progress
from projects.views import versions
from projects.views.files import file_name, file_response
from projects.views.issue_summary import summary
from projects.views.notes import pictures_url
from projects.views.review_panel import panel
from projects.views.workbench_results import result_viewer


@require_safe
@never_cache
def draft(request: HttpRequest, pk: int, *, is_poll: bool = False) -> HttpResponse:
    """The PDF once the worker has made it, and until then its progress, with status 202."""
    calculation = access.calculation(request, pk)
    language = as_language(request.GET.get("language", current_language()))
    is_brief = request.GET.get("extent") == "brief"
    if not versions.is_current(request, calculation):
        return versions.not_downloaded(request, calculation)
    if calculation.has_errors:
        return _no_report(request, calculation)
    try:
        user = access.user_of(request)
        report = draft_reports.ask_for(calculation, user, language, is_brief=is_brief)
    except Refused as refused:
        return _no_report(request, calculation, refused)
    except rate_limits.RateLimited as rate_limited:
        told = {"calculation": calculation, "message": rate_limited.message}
        response = render(request, "revisions/rate_limited.html", told)
        response.headers["HX-Refresh"] = "true"  # for a draft's page that is polling
        return rate_limited.marked(response)
    if report.pdf and not is_poll:
        state = _("brief draft") if is_brief else _("draft")
        name = file_name(calculation.document_number, state, extension="pdf")
        return file_response(bytes(report.pdf), name)
    if not is_poll:
        draft_reports.retry(report)
    context = {
        "calculation": calculation,
        "report": report,
        "progress": draft_reports.progress_of(report),
    }
    if is_poll:
        return render(request, "revisions/draft_progress.html", context)
    return render(request, "revisions/draft.html", context, status=202)


@never_cache
def issue(request: HttpRequest, pk: int) -> HttpResponse:
    calculation = access.calculation_to_change(request, pk)
    form = IssueForm(request.POST or None, initial={"language": current_language()})
    status, limited = 200, None
    if not calculation.has_errors and form.is_valid():
        try:
            rate_limits.RENDERING.spend(request.user.pk)
            revision = issuing.issue(calculation, access.user_of(request), **form.cleaned_data)
        except Refused as refused:
            return _no_report(request, calculation, refused)
        except rate_limits.RateLimited as rate_limited:
            form.add_error(None, rate_limited.message)
            limited = rate_limited
        except issuing.LoadsOutOfDate:
            message = _(
                "Nothing was issued. Look over the loads that are out of date, and update them "
                "or give your reason."
            )
            form.add_error("reason", message)
            status = 409
        except issuing.StaleVersion:
            calculation.refresh_from_db()
            form.add_error(None, _("Nothing was issued. Look over the changes before you sign."))
            status = 409
        else:
            return redirect("revision", revision.pk)
    if calculation.has_errors:
        return _no_report(request, calculation)
    cover = covers.cover_for(calculation, access.user_of(request), issuing.next_letter(calculation))
    try:
        document = covers.document_with_load_marks(cover, calculation)
        result = calculate(document)
    except Refused as refused:
        return _no_report(request, calculation, refused)
    rows, shown = input_rows(document), covers.as_shown(cover)
    before = form.cleaned_data.get("shown_cover") if form.is_bound else None
    form.show(calculation.version, shown)
    form.ask_for_reason(state_of_loads(calculation))
    context = {
        "calculation": calculation,
        "form": form,
        "result": result,
        "verdict": Verdict.of(result),
        "completeness": Completeness.of(result),
        "failures": [
            ([(check_title(result, check), check) for check in group.checks], group.advice)
            for group in failures(result)
        ],
        "unprintable_text": unprintable_text(written_in(rows, cover)),
        "cover_changes": changes.of_cover(before, shown) if before else [],
        **summary(calculation, rows, cover),
    }
    response = render(request, "revisions/issue.html", context, status=status)
    return limited.marked(response) if limited else response


def _no_report(
    request: HttpRequest, calculation: Calculation, refused: Refused | None = None
) -> HttpResponse:
    context = {
        "calculation": calculation,
        "causes": causes(refused, calculation.kind) if refused else [],
        "sent": IssueForm(request.POST) if request.POST else None,
    }
    response = render(request, "revisions/no_report.html", context, status=409)
    response.headers["HX-Refresh"] = "true"  # for a draft's page that is polling
    return response


@require_safe
def revision_list(request: HttpRequest, pk: int) -> HttpResponse:
    calculation = access.calculation(request, pk)
    revisions = calculation.revisions.select_related("issued_by", "review")
    context = {"calculation": calculation, "revisions": revisions.prefetch_related("approval")}
    return render(request, "revisions/list.html", context)


@require_safe
@never_cache
def revision_detail(request: HttpRequest, pk: int) -> HttpResponse:
    revision = access.revision(request, pk)
    context = {
        **result_viewer(
            revision.thawed(), pictures_url(revision.calculation), checklist_first=True
        ),
        **panel(request, revision),
        "calculation": revision.calculation,
        "latest": revision.calculation.revisions.first(),
        "progress": _progress_of(revision),
        "inputs_template": "review/inputs.html",
        "input_rows": revision.input_rows(),
    }
    return render(request, "revisions/detail.html", context)


@require_safe
@never_cache
def progress(request: HttpRequest, pk: int) -> HttpResponse:
    found = _progress_of(access.revision(request, pk))
    revision = access.revision(request, pk)  # read last, so it is no older than its progress
    response = render(request, "revisions/progress.html", {"revision": revision, "progress": found})
    if revision.signed_approval:
        response.headers["HX-Refresh"] = "true"  # the whole page tells of it
    return response


def _progress_of(revision: Revision) -> Progress:
    approval = getattr(revision, "approval", None)
    return reviews.progress_of(approval) if approval else issuing.progress_of(revision)


@require_POST
def retry(request: HttpRequest, pk: int) -> HttpResponse:
    revision = access.revision(request, pk)
    access.participant(request)
    issuing.retry(revision)
    reviews.retry(revision)
    return redirect(revision)


@require_safe
def signed_pdf(request: HttpRequest, pk: int) -> HttpResponse:
    revision = access.revision(request, pk)
    if not revision.is_signed:
        raise Http404
    return file_response(revision.final_pdf, revision.file_name)


@require_safe
def issued_document(request: HttpRequest, pk: int) -> HttpResponse:
    revision = access.revision(request, pk)
    name = file_name(revision.file_name.removesuffix(".pdf"), extension="json")
    return file_response(revision.document_bytes, name)
