"""Reading a request's token and document, and writing the answers that several routes give."""

import json
from typing import Any

from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext as _
from ninja.security import HttpBearer

from calculations.documents import read_document
from calculations.documents.reading import MOST_DOCUMENT_BYTES, check_document_size
from calculations.inputs.fields import Document
from calculations.sheet import Refused, Result
from calculations.sheet.public import result_json
from projects.api.errors import ApiError
from projects.guards.uploads import stated_length
from projects.language import current_language
from projects.listing import PAGE_SIZE, page_of
from projects.models import ApiToken, Calculation
from projects.services import api_tokens

JSON = "application/json"


class Token(HttpBearer):
    """Makes the request its owner's, so that `access` judges it as it would a page."""

    def __init__(self, *, must_write: bool = False) -> None:
        super().__init__()
        self.must_write = must_write

    def authenticate(self, request: HttpRequest, token: str) -> ApiToken:
        found = api_tokens.use(token.strip())
        if self.must_write and not found.may_write:
            raise ApiError(403, _("This token may only read and calculate."), "Authorization")
        request.user = found.owner
        return found


def document_in(request: HttpRequest) -> Document:
    """Read as an uploaded file is, and not by ninja, so that limits and messages are the same."""
    if request.content_type != JSON:
        raise ApiError(415, _("Send the document as application/json."), "Content-Type")
    if "Transfer-Encoding" in request.headers and not stated_length(request):
        raise ApiError(411, _("State the length of the document."), "Content-Length")
    data = request.read(MOST_DOCUMENT_BYTES + 1)
    try:
        check_document_size(data)
    except Refused as refused:
        raise ApiError(413, refused.problems[0].message.to(current_language())) from None
    return read_document(data)


def result_response(result: Result) -> HttpResponse:
    data = result_json(result, current_language())
    return HttpResponse(json.dumps(data, allow_nan=False, check_circular=False), JSON)


def paged(rows: QuerySet[Any], number: int) -> dict[str, Any]:
    found = list(rows[(number - 1) * PAGE_SIZE : number * PAGE_SIZE + 1])
    return _page(found[:PAGE_SIZE], number, has_next=len(found) > PAGE_SIZE)


def paged_calculations(newest_first: QuerySet[Calculation], number: int) -> dict[str, Any]:
    page = page_of(newest_first, number)
    if page.number != number:  # past the end, where a person is shown the first page
        return _page([], number, has_next=False)
    return _page(page.rows, number, has_next=page.has_next)


def _page(items: list[Any], number: int, *, has_next: bool) -> dict[str, Any]:
    return {"items": items, "page": number, "next_page": number + 1 if has_next else None}
