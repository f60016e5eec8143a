"""The language of a page: the user's own, else the one chosen before signing in, else Swedish."""

from collections.abc import Callable

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.utils import translation

from calculations.sheet import Language


def current_language() -> Language:
    return as_language(translation.get_language())


def as_language(code: str | None) -> Language:
    return "en" if code == "en" else "sv"


class LanguageMiddleware:
    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        chosen = request.COOKIES.get(settings.LANGUAGE_COOKIE_NAME)
        language = as_language(getattr(request.user, "language", chosen))
        with translation.override(language):
            response = self.get_response(request)
        response.headers.setdefault("Content-Language", language)
        return response
