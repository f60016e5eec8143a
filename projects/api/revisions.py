"""What has been issued. It is read as it was frozen, and never recalculated."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext as _
from ninja import Router

from projects import access
from projects.api import schemas
from projects.api.errors import ApiError
from projects.api.files import Format, export_response
from projects.api.messages import JSON, paged, result_response
from projects.api.openapi import GIVES_FILE
from projects.api.schemas import Number
from projects.models import Revision
from projects.services import covers
from projects.views.files import file_response

router = Router(tags=["Revisions"])


@router.get("/calculations/{int:calculation_id}/revisions", response=schemas.Page[schemas.Revision])
def list_revisions(request: HttpRequest, calculation_id: int, page: Number = 1) -> dict[str, Any]:
    """The latest first."""
    calculation = access.calculation(request, calculation_id)
    return paged(calculation.revisions.select_related("review"), page)


@router.get("/revisions/{int:revision_id}", response=schemas.Revision)
def read_revision(request: HttpRequest, revision_id: int) -> Revision:
    return access.revision(request, revision_id)


@router.get("/revisions/{int:revision_id}/document", response=dict[str, Any])
def read_issued_document(request: HttpRequest, revision_id: int) -> HttpResponse:
    return HttpResponse(access.revision(request, revision_id).document_bytes, JSON)


@router.get("/revisions/{int:revision_id}/result", response=schemas.Result)
def read_issued_result(request: HttpRequest, revision_id: int) -> HttpResponse:
    return result_response(access.revision(request, revision_id).thawed())


@router.get("/revisions/{int:revision_id}/report.pdf", openapi_extra=GIVES_FILE)
def signed_report(request: HttpRequest, revision_id: int) -> HttpResponse:
    """With every signature that it has."""
    revision = access.revision(request, revision_id)
    if not revision.is_signed:
        raise ApiError(409, _("The report of this revision is not signed yet."))
    return file_response(revision.final_pdf, revision.file_name)


@router.get("/revisions/{int:revision_id}/export.{format}", openapi_extra=GIVES_FILE)
def export_revision(request: HttpRequest, revision_id: int, format: Format) -> HttpResponse:  # noqa: A002
    """A shelter's drawings, bar schedule or IFC model, as issued."""
    revision = access.revision(request, revision_id)
    return export_response(request, revision.thawed(), covers.frozen_cover(revision), format)
