"""Every refusal has the form that `calc --json` gives an invalid document."""

import logging
from collections.abc import Mapping
from http import HTTPStatus
from typing import Any

from django.core.exceptions import PermissionDenied, SuspiciousOperation
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse, UnreadablePostError
from django.utils.translation import gettext as _
from ninja.errors import AuthenticationError, ValidationError

from calculations.sheet import Refused
from calculations.sheet.public import refusal_json
from projects.api.schemas import MOST
from projects.guards.rate_limits import RateLimited
from projects.health import DatabaseUnavailable
from projects.language import current_language
from projects.services.api_tokens import TokenRefused

logger = logging.getLogger(__name__)

_STATUSES = {
    401: "unauthorised",
    403: "forbidden",
    404: "not_found",
    409: "conflict",
    429: "rate_limited",
    500: "error",
    503: "unavailable",
}


class ApiError(Exception):
    def __init__(self, status: int, message: str, field: str = "", **more: Any) -> None:
        self.status, self.message, self.field, self.more = status, message, field, more


def refusal(status: int, *errors: tuple[str, str], **more: Any) -> HttpResponse:
    """Each error is a field and its message."""
    listed = [{"field": field, "message": message} for field, message in errors]
    body = {"status": _STATUSES.get(status, "invalid"), "errors": listed, **more}
    headers = {"WWW-Authenticate": "Bearer"} if status == HTTPStatus.UNAUTHORIZED else {}
    return JsonResponse(body, status=status, headers=headers)


def answer_to(request: HttpRequest, error: Any) -> HttpResponse:
    match error:
        case ApiError():
            return refusal(error.status, (error.field, error.message), **error.more)
        case Refused():
            return JsonResponse(refusal_json(error, current_language()), status=422)
        case ValidationError():
            return refusal(422, *((str(it["loc"][-1]), _cause(it)) for it in error.errors))
        case AuthenticationError():
            message = _("Send a token from your account's page, as Authorization: Bearer TOKEN.")
            return refusal(401, ("Authorization", message))
        case TokenRefused():
            return refusal(401, ("Authorization", str(error)))
        case PermissionDenied():
            return refusal(403, ("", _("Only a designer may change a calculation.")))
        case Http404():
            return refusal(404, ("", _("There is nothing at this address that you may see.")))
        case RateLimited():
            return error.marked(refusal(429, ("", error.message)))
        case SuspiciousOperation() | UnreadablePostError():
            return refusal(400, ("", _("The request could not be read")))
        case DatabaseUnavailable():
            response = refusal(503, ("", _("The database cannot be reached. Try again shortly.")))
            response.headers["Retry-After"] = "10"
            return response
    logger.error("%s %r failed", request.method, request.path, exc_info=error)
    return refusal(500, ("", _("A fault in the program stopped the request. It is logged.")))


def _cause(error: Mapping[str, Any]) -> str:
    """Of a parameter. pydantic's own words are in English only."""
    if error["type"] == "missing":
        return _("This parameter must be given.")
    if error["type"] == "literal_error":
        return one_of(error["ctx"]["expected"].replace("'", "").replace(" or ", ", "))
    if error["type"] == "string_too_long":
        return _("Give at most %(count)d characters.") % {"count": error["ctx"]["max_length"]}
    return _("Give a whole number from 1 to %(most)d.") % {"most": MOST}


def one_of(choices: str) -> str:
    return _("Give one of these: %(choices)s.") % {"choices": choices}
