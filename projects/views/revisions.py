"""Drafts, issuing, and the revisions that it leaves."""

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from calculations.documents import validate
from calculations.kinds import calculate
from calculations.sheet import Refused
from projects import access
from projects.forms.calculations import IssueForm, causes
from projects.language import as_language, current_language
from projects.models import Calculation
from projects.reports import render_draft
from projects.services import issuing
from projects.services.covers import cover_for
from projects.views.files import file_name, file_response
from projects.views.workbench_results import reading


@require_safe
def draft(request: HttpRequest, pk: int) -> HttpResponse:
    calculation = access.calculation(request, pk)
    if calculation.has_errors:
        return _no_report(request, calculation)
    language = as_language(request.GET.get("language", current_language()))
    cover = cover_for(calculation, access.user_of(request))
    try:
        pdf = render_draft(validate(calculation.inputs), language, cover)
    except Refused as refused:
        return _no_report(request, calculation, refused)
    return file_response(pdf, file_name(calculation.document_number, _("draft"), extension="pdf"))


@never_cache
def issue(request: HttpRequest, pk: int) -> HttpResponse:
    calculation = access.calculation(request, pk)
    initial = {"version": calculation.version, "language": current_language()}
    form = IssueForm(request.POST or None, initial=initial)
    status = 200
    if not calculation.has_errors and form.is_valid():
        try:
            revision = issuing.issue(calculation, access.user_of(request), **form.cleaned_data)
        except Refused as refused:
            return _no_report(request, calculation, refused)
        except issuing.StaleVersion:
            calculation.refresh_from_db()
            message = _(
                "The calculation has changed since you opened this page, so nothing was issued. "
                "Look it over before you sign."
            )
            form.refuse_as_stale(message, calculation.version)
            status = 409
        else:
            return redirect("revision", revision.pk)
    if calculation.has_errors:
        return _no_report(request, calculation)
    try:
        result = calculate(validate(calculation.inputs))
    except Refused as refused:
        return _no_report(request, calculation, refused)
    context = {
        "calculation": calculation,
        "form": form,
        "result": result,
        "failing": [
            (result.members.get(check.member), check)
            for check in result.checks.values()
            if not check.passed
        ],
        "letter": issuing.next_letter(calculation),
        "latest": calculation.revisions.first(),
    }
    return render(request, "revisions/issue.html", context, status=status)


def _no_report(
    request: HttpRequest, calculation: Calculation, refused: Refused | None = None
) -> HttpResponse:
    context = {"calculation": calculation, "causes": causes(refused) if refused else []}
    return render(request, "revisions/no_report.html", context, status=409)


@require_safe
def revision_list(request: HttpRequest, pk: int) -> HttpResponse:
    calculation = access.calculation(request, pk)
    revisions = access.revisions(request).filter(calculation=calculation)
    context = {"calculation": calculation, "revisions": revisions.select_related("issued_by")}
    return render(request, "revisions/list.html", context)


@require_safe
def revision_detail(request: HttpRequest, pk: int) -> HttpResponse:
    revision = access.revision(request, pk)
    context = {
        **reading(revision.thawed()),
        "revision": revision,
        "calculation": revision.calculation,
        "latest": revision.calculation.revisions.first(),
        "progress": issuing.progress_of(revision),
    }
    return render(request, "revisions/detail.html", context)


@require_safe
@never_cache
def progress(request: HttpRequest, pk: int) -> HttpResponse:
    revision = access.revision(request, pk)
    found = issuing.progress_of(revision)
    if found.state == "done" and not revision.is_signed:  # it was signed between the two reads
        revision = access.revision(request, pk)
    return render(request, "revisions/progress.html", {"revision": revision, "progress": found})


@require_POST
def retry(request: HttpRequest, pk: int) -> HttpResponse:
    issuing.retry(access.revision(request, pk))
    return redirect("revision", pk)


@require_safe
def signed_pdf(request: HttpRequest, pk: int) -> HttpResponse:
    revision = access.revision(request, pk)
    if not revision.is_signed:
        raise Http404
    return file_response(revision.pdf_bytes, revision.file_name)


@require_safe
def issued_document(request: HttpRequest, pk: int) -> HttpResponse:
    revision = access.revision(request, pk)
    name = file_name(revision.file_name.removesuffix(".pdf"), extension="json")
    return file_response(revision.document_bytes, name)
