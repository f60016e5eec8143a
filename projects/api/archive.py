"""Finding projects and calculations."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from ninja import Router

from projects import access
from projects.api import schemas
from projects.api.errors import refusal
from projects.api.messages import paged, paged_calculations
from projects.api.schemas import Number
from projects.forms.archive import SearchForm

router = Router(tags=["Projects and archive"])


@router.get("/projects", response=schemas.Page[schemas.Project])
def list_projects(request: HttpRequest, page: Number = 1) -> dict[str, Any]:
    """The newest first."""
    return paged(access.projects(request).order_by("-pk"), page)


@router.get("/archive", response=schemas.Page[schemas.CalculationSummary])
def search_archive(request: HttpRequest, page: Number = 1) -> dict[str, Any] | HttpResponse:
    """The calculations of all projects, the newest first, by the filters of the archive's page."""
    form = SearchForm(request.GET)
    errors = [(name, str(cause)) for name, causes in form.errors.items() for cause in causes]
    if errors:
        return refusal(422, *errors)
    return paged_calculations(form.narrowed(access.calculations(request)), page)
