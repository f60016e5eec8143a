"""Whether this process reaches the database, and what a user is told if it does not."""

import logging
import sys
from collections.abc import Callable

from django import db
from django.http import HttpRequest, HttpResponse
from django.template.loader import render_to_string
from django.utils import translation
from django.views import defaults

logger = logging.getLogger(__name__)


class DatabaseUnavailable(db.OperationalError):
    """No connection could be made."""


def server_error(request: HttpRequest) -> HttpResponse:
    if not isinstance(sys.exception(), DatabaseUnavailable):
        return defaults.server_error(request)
    # The user's own choice of language is in the database.
    with translation.override(translation.get_language_from_request(request)):
        page = render_to_string("503.html")
    return HttpResponse(page, status=503, headers={"Retry-After": "10"})


def reaches_database() -> bool:
    try:
        with db.connection.cursor() as cursor:
            cursor.execute("SELECT 1")
    except db.Error as error:
        logger.warning("The database cannot be reached: %s", error)
        return False
    return True


class HealthMiddleware:
    """Comes first, since a probe has neither the public host name, TLS nor a session."""

    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        if request.path != "/health/":
            return self.get_response(request)
        text, status = ("ok\n", 200) if reaches_database() else ("no database\n", 503)
        return HttpResponse(text, "text/plain", status, headers={"Cache-Control": "no-store"})
