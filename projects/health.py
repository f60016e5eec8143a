"""Whether this process reaches the database."""

import logging
from collections.abc import Callable

from django import db
from django.http import HttpRequest, HttpResponse

logger = logging.getLogger(__name__)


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
