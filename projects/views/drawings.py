"""The drawings and the bar schedule, of a calculation as it stands or of a revision as issued."""

from collections.abc import Callable, Sequence
from functools import cache
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from calculations.documents.exporting import NO_IFC, NoModel, why_no_model
from calculations.figures.sheet_svg import sheet_svg
from calculations.figures.title_block import pages_of
from calculations.kinds import calculate
from calculations.sheet import Refused, Result
from calculations.sheet.result import Appendix, Figure, Paragraph, Section, Table
from projects import access
from projects.forms.calculations import causes
from projects.guards import rate_limits
from projects.language import current_language
from projects.reports import Cover
from projects.reports.sheets import NoSheets, file_of, title_block
from projects.services import covers
from projects.views import versions
from projects.views.files import file_name, file_response
from projects.views.workbench_sheet import table_html


@require_safe
@never_cache
def of_calculation(request: HttpRequest, pk: int, extension: str = "") -> HttpResponse:
    calculation = access.calculation(request, pk)
    if extension and not versions.is_current(request, calculation):
        return versions.not_downloaded(request, calculation)
    files = _files(
        pk, "drawings-pdf", "drawings-dxf", "schedule", "model", version=calculation.version
    )
    context = {"calculation": calculation, "files": files}
    if calculation.has_errors:
        return _no_drawings(request, context, _("Correct the marked inputs first."), status=409)
    cover = covers.cover_for(calculation, access.user_of(request))
    try:
        result = calculate(covers.document_with_load_marks(cover, calculation))
    except Refused as refused:
        context["causes"] = causes(refused, calculation.kind)
        return _no_drawings(request, context, _("The inputs cannot be calculated."), status=409)
    return _answer(request, context, result, cover, extension)


@require_safe
@never_cache
def of_revision(request: HttpRequest, pk: int, extension: str = "") -> HttpResponse:
    revision = access.revision(request, pk)
    calculation, result = revision.calculation, revision.thawed()
    context = {
        "calculation": calculation,
        "revision": revision,
        "files": _files(
            pk, "revision-sheets", "revision-dxf", "revision-schedule", "revision-model"
        ),
    }
    if result.appendix is None and calculation.capabilities.has_drawings:
        why = _(
            "This revision was issued without drawings, and a revision is never recalculated. "
            "Issue a new one, or use the drawings of the calculation as it stands."
        )
        return _no_drawings(request, context, why, status=404)
    return _answer(request, context, result, covers.frozen_cover(revision), extension)


def _files(pk: int, pdf: str, dxf: str, xlsx: str, ifc: str, **query: int) -> dict[str, str]:
    names = {"pdf": pdf, "dxf": dxf, "xlsx": xlsx, "ifc": ifc}
    return {extension: reverse(name, args=[pk], query=query) for extension, name in names.items()}


def _no_drawings(
    request: HttpRequest, context: dict[str, Any], why: str, status: int
) -> HttpResponse:
    return render(request, "drawings/page.html", context | {"why": why}, status=status)


def _answer(
    request: HttpRequest, context: dict[str, Any], result: Result, cover: Cover, extension: str
) -> HttpResponse:
    if result.appendix is None:
        why = _("Only a new shelter, or a strengthening, has drawings and a bar schedule.")
        return _no_drawings(request, context, why, status=404)
    appendix = cache(result.appendix)
    if extension:
        try:
            return exported(request, appendix, cover, extension)
        except NoSheets:
            return _no_drawings(request, context, no_sheets(), status=404)
        except NoModel as error:
            return _no_drawings(request, context, *no_model(error))
    language, exports = current_language(), appendix().exports()
    lacking = why_no_model(exports)
    pages = pages_of(exports, title_block(cover, language), language)
    shown = {
        "passed": result.passed,
        "no_model": lacking and lacking.to(language),
        "open_items": result.open_items,
        "sections": _shown(result, appendix().sections),
        "sheets": [(it, SafeString(sheet_svg(it, language))) for it in pages],
    }
    return render(request, "drawings/page.html", context | shown)


def exported(
    request: HttpRequest, appendix: Callable[[], Appendix], cover: Cover, extension: str
) -> HttpResponse:
    rate_limits.EXPORTING.spend(request.user.pk)
    content = file_of(extension, appendix().exports(), cover, _heading(cover), current_language())
    what = {"xlsx": _("bar schedule"), "ifc": _("model")}.get(extension, _("drawings"))
    state = cover.revision or _("draft")
    return file_response(
        content, file_name(cover.document_number, state, what, extension=extension)
    )


def no_sheets() -> str:
    return _("This revision was issued without sheets. Its drawings are in its report.")


def no_model(error: NoModel) -> tuple[str, int]:
    """Why, and the status."""
    return error.why.to(current_language()), 409 if error.why is NO_IFC else 404


def _heading(cover: Cover) -> list[str]:
    state = f"{_('Revision')} {cover.revision}" if cover.revision else _("Draft, not issued")
    lines = (
        (cover.document_number, cover.subject),
        (cover.project_name, cover.property_designation, cover.firm_name),
        (state, cover.date.isoformat()),
    )
    reason = [f"{_('Issued with loads out of date')}: {cover.reason}"] if cover.reason else []
    return [", ".join(filter(None, line)) for line in lines] + reason


def _shown(result: Result, sections: Sequence[Section]) -> list[dict[str, Any]]:
    language = current_language()
    return [
        {
            "key": section.key,
            "title": section.title.to(language),
            "notes": [it.text.to(language) for it in section.blocks if isinstance(it, Paragraph)],
            "figures": [
                (it.key, it.caption.to(language), SafeString(it.draw().svg(language)))
                for it in section.blocks
                if isinstance(it, Figure)
            ],
            "tables": [
                table_html(result, it, language) for it in section.blocks if isinstance(it, Table)
            ],
        }
        for section in sections
    ]
