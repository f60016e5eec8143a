"""Calculating a document, and the calculations that are stored."""

import json
from typing import Annotated, Any, Literal

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _
from ninja import Header, Router, Status

from calculations.documents import to_data, validate
from calculations.inputs.origins import as_received
from calculations.kinds import calculate
from calculations.sheet import Result
from projects import access
from projects.api import schemas
from projects.api.errors import ApiError
from projects.api.files import Format, export_response
from projects.api.messages import Token, document_in, paged_calculations, result_response
from projects.api.openapi import GIVES_FILE, TAKES_DOCUMENT
from projects.api.schemas import Number
from projects.exports import document_of
from projects.language import current_language
from projects.listing import listed
from projects.models import Calculation, Job
from projects.reports import Cover
from projects.services import covers, draft_reports
from projects.services.calculations import StaleSave, save_inputs
from projects.services.pictures import to_store
from projects.services.retries import KeyReused, create_once
from projects.views.files import file_name, file_response

router = Router(tags=["Calculations"])
_WRITER = Token(must_write=True)


@router.post("/calculate", response=schemas.Result, openapi_extra=TAKES_DOCUMENT)
def calculate_document(request: HttpRequest) -> HttpResponse:
    """Stores nothing. A check that fails gives status 200, with `"status": "fail"`."""
    return result_response(calculate(document_in(request)))


@router.get(
    "/projects/{int:project_id}/calculations", response=schemas.Page[schemas.CalculationSummary]
)
def list_calculations(request: HttpRequest, project_id: int, page: Number = 1) -> dict[str, Any]:
    """The newest first."""
    return paged_calculations(
        access.project(request, project_id).calculations.order_by("-pk"), page
    )


@router.post(
    "/projects/{int:project_id}/calculations",
    auth=_WRITER,
    response={201: schemas.Calculation, 200: schemas.Calculation},
    openapi_extra=TAKES_DOCUMENT,
)
def create_calculation(
    request: HttpRequest,
    project_id: int,
    key: Annotated[str, Header(alias="Idempotency-Key", max_length=200)] = "",
) -> Status[Any]:
    """A retry gets status 200 and the calculation that the first try made.

    It is known for a day by its `Idempotency-Key`, which is any text of your choice. Without a key,
    the same document within ten minutes is a retry, unless the first has been edited.
    """
    project, document = access.project_to_change(request, project_id), document_in(request)
    try:
        calculation, is_new = create_once(project, access.user_of(request), document, key)
    except KeyReused:
        message = _("This key was used for another document or project.")
        raise ApiError(422, message, "Idempotency-Key") from None
    return Status(201 if is_new else 200, read_calculation(request, calculation.pk))


@router.get("/calculations/{int:calculation_id}", response=schemas.Calculation)
def read_calculation(request: HttpRequest, calculation_id: int) -> Calculation:
    # In one query, so that the document is the version's.
    row: Any = get_object_or_404(
        listed(access.calculations(request)).defer(None), pk=calculation_id
    )
    row.document = json.loads(document_of(row))
    return row  # type: ignore[no-any-return]


@router.put(
    "/calculations/{int:calculation_id}",
    auth=_WRITER,
    response=schemas.Calculation,
    openapi_extra=TAKES_DOCUMENT,
)
def update_calculation(request: HttpRequest, calculation_id: int, version: Number) -> Calculation:
    """Replaces the whole document. `version` is the one that you read.

    If someone has saved since, the status is 409 and nothing is written.
    """
    calculation = access.calculation_to_change(request, calculation_id)
    # What was read may have marks on loads that are out of date. Those are never stored.
    linked = set(calculation.load_links.values_list("origin", flat=True))
    document = validate(as_received(to_data(document_in(request)), linked))
    _require_version(calculation, version)
    if document.kind != calculation.kind:
        raise ApiError(422, _("A calculation keeps its kind. Create a new one."), "kind")
    result, document = calculate(document), to_store(calculation.project_id, document)
    if calculation.has_errors or to_data(document) != calculation.inputs:
        try:
            save_inputs(calculation, access.user_of(request), version, {}, document, result)
        except StaleSave:
            raise _stale(access.calculation(request, calculation_id)) from None
    return read_calculation(request, calculation_id)


@router.get("/calculations/{int:calculation_id}/result", response=schemas.Result)
def read_result(
    request: HttpRequest, calculation_id: int, version: Number | None = None
) -> HttpResponse:
    """With `version`, the status is 409 if that is no longer the current one."""
    return result_response(_calculated(request, calculation_id, version)[0])


@router.get(
    "/calculations/{int:calculation_id}/report.pdf",
    response={200: None, 202: schemas.Progress},
    openapi_extra=GIVES_FILE,
)
def preview_report(
    request: HttpRequest,
    calculation_id: int,
    version: Number | None = None,
    extent: Literal["full", "brief"] = "full",
) -> HttpResponse:
    """The unsigned draft. While it is being made the status is 202: wait, and ask again."""
    calculation = _without_errors(request, calculation_id, version)
    user, is_brief = access.user_of(request), extent == "brief"
    draft = draft_reports.ask_for(calculation, user, current_language(), is_brief=is_brief)
    if draft.pdf:
        state = _("brief draft") if is_brief else _("draft")
        name = file_name(calculation.document_number, state, extension="pdf")
        return file_response(bytes(draft.pdf), name)
    progress = draft_reports.progress_of(draft)
    if progress.state == Job.State.FAILED:
        draft_reports.retry(draft)  # for the next request
        raise ApiError(409, f"{progress.stage}. {progress.error}")
    pending = {"status": "pending", "stage": progress.stage, "percent": progress.percent}
    return JsonResponse(pending, status=202, headers={"Retry-After": "2"})


@router.get("/calculations/{int:calculation_id}/export.{format}", openapi_extra=GIVES_FILE)
def export_calculation(
    request: HttpRequest,
    calculation_id: int,
    format: Format,  # noqa: A002
    version: Number | None = None,
) -> HttpResponse:
    """A shelter's drawings, bar schedule or IFC model, as the calculation stands."""
    return export_response(request, *_calculated(request, calculation_id, version), format)


def _calculated(request: HttpRequest, pk: int, version: int | None) -> tuple[Result, Cover]:
    calculation = _without_errors(request, pk, version)
    cover = covers.cover_for(calculation, access.user_of(request))
    return calculate(covers.document_with_load_marks(cover, calculation)), cover


def _without_errors(request: HttpRequest, pk: int, version: int | None) -> Calculation:
    calculation = access.calculation(request, pk)
    if version is not None:
        _require_version(calculation, version)
    if calculation.has_errors:
        message = _("The inputs need correcting. Do so in the browser, or save a valid document.")
        raise ApiError(409, message)
    return calculation


def _require_version(calculation: Calculation, version: int) -> None:
    if version != calculation.version:
        raise _stale(calculation)


def _stale(calculation: Calculation) -> ApiError:
    message = _(
        "The calculation is at version %(version)d, saved by %(name)s, so nothing was done. "
        "Read it again."
    ) % {"version": calculation.version, "name": calculation.updated_by}
    return ApiError(409, message, "version", version=calculation.version)
