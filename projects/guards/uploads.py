"""Refusing an upload by its stated length, before Django would copy it to a temporary file."""

from http import HTTPStatus

from django.http import HttpRequest, HttpResponse, JsonResponse, QueryDict
from django.shortcuts import render
from django.utils.deprecation import MiddlewareMixin
from django.utils.translation import gettext as _

from projects.guards.sizes import UPLOAD_MEGABYTES, most_bytes


class UploadSizeMiddleware(MiddlewareMixin):
    """It must come before the CSRF check, which reads the body. Django bounds other bodies."""

    def process_view(self, request: HttpRequest, *_view: object) -> HttpResponse | None:
        if request.content_type != "multipart/form-data" or request.resolver_match is None:
            return None
        name = request.resolver_match.url_name or ""
        if stated_length(request) <= most_bytes(name):
            return None
        cause = _("The file is larger than %(size)s MB.") % {"size": UPLOAD_MEGABYTES.get(name, 1)}
        status = HTTPStatus.REQUEST_ENTITY_TOO_LARGE
        if name.startswith("workbench-"):  # sent by a script
            return JsonResponse({"field": "file", "refused": [cause]}, status=status)
        request.POST = QueryDict()  # or the page's forms would read the body
        return render(request, "413.html", {"cause": cause}, status=status)


def stated_length(request: HttpRequest) -> int:
    """Django reads no further than this."""
    try:
        return int(request.META.get("CONTENT_LENGTH", ""))
    except ValueError:
        return 0
