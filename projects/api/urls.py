"""The API's routes, and the way from a request to one of them."""

from collections.abc import Callable
from functools import cache, wraps
from http import HTTPStatus
from typing import Any

from django.http import Http404, HttpRequest, HttpResponse
from django.urls import path, resolve
from django.utils import translation
from django.utils.translation import gettext as _
from ninja import NinjaAPI
from ninja.errors import HttpError, ValidationError
from ninja.operation import Operation

from calculations.sheet.numbers import LANGUAGES
from projects.api import archive, calculations, errors, openapi, revisions
from projects.api.messages import Token
from projects.forms.archive import SearchForm
from projects.language import current_language
from projects.middleware import API_PREFIX


class _Api(NinjaAPI):
    def get_openapi_operation_id(self, operation: Operation) -> str:
        return operation.view_func.__name__


def _refusing_unknown_parameters(view: Callable[..., Any]) -> Callable[..., Any]:
    """A misspelt filter or version must not look like one that is met."""
    filters = SearchForm.base_fields if view is archive.search_archive else {}

    @wraps(view)
    def checked(request: HttpRequest, **given: Any) -> Any:
        if unknown := sorted(request.GET.keys() - {*given, *filters, "language"}):
            message = _("This address takes no such parameter.")
            return errors.refusal(422, *((name, message) for name in unknown))
        return view(request, **given)

    return checked


api = _Api(
    title="Skyddsrum", version="1", description=openapi.DESCRIPTION, auth=Token(), openapi_url=None
)
for _area in (calculations, revisions, archive):
    _area.router.add_decorator(_refusing_unknown_parameters)
    api.add_router("", _area.router)
for _kind in (Exception, Http404, HttpError, ValidationError):  # in place of ninja's own
    api.add_exception_handler(_kind, errors.answer_to)


@api.get("/openapi.json", auth=None, include_in_schema=False)
def read_openapi(request: HttpRequest) -> dict[str, Any]:
    return _described()


@cache
def _described() -> dict[str, Any]:
    with translation.override("en"):
        return openapi.described(api)


urlpatterns = [path(API_PREFIX.removeprefix("/"), api.urls)]


def respond(request: HttpRequest) -> HttpResponse:
    request.encoding = "utf-8"  # of the query, whatever the body's type says
    with translation.override("en"):
        try:
            response = _routed(request)
        except Exception as error:
            response = errors.answer_to(request, error)
        response.headers["Content-Language"] = current_language()
    response.headers["Content-Length"] = str(len(response.content))
    response.headers["Cache-Control"] = "private, no-store"
    return response


def _routed(request: HttpRequest) -> HttpResponse:
    request.get_host()  # refuses one that is not ours
    if (language := request.GET.get("language", "en")) not in LANGUAGES:
        raise errors.ApiError(422, errors.one_of(", ".join(LANGUAGES)), "language")
    translation.activate(language)
    route = resolve(request.path_info, __name__)
    response: HttpResponse = route.func(request, **route.kwargs)
    if response.status_code == HTTPStatus.METHOD_NOT_ALLOWED:
        allowed = ", ".join(sorted(response.headers["Allow"].split(", ")))
        message = _("This address takes only %(methods)s.") % {"methods": allowed}
        response = errors.refusal(405, ("", message))
        response.headers["Allow"] = allowed
    return response
