from collections.abc import Callable
from http import HTTPStatus
from typing import Any

from django.contrib.auth.middleware import LoginRequiredMiddleware
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.template.loader import render_to_string
from django.utils.deprecation import MiddlewareMixin

from projects.guards.rate_limits import RateLimited

API_PREFIX = "/api/v1/"
_API_PAGES = (API_PREFIX, f"{API_PREFIX}docs")


class ApiMiddleware:
    """Answers the API ahead of the sessions: no cookie reaches it, and no page reads a token."""

    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        if not request.path_info.startswith(API_PREFIX) or request.path_info in _API_PAGES:
            return self.get_response(request)
        from projects.api.urls import respond  # here, so that the pages start without ninja

        return respond(request)


class SignInRequiredMiddleware(LoginRequiredMiddleware):
    def handle_no_permission(self, request: HttpRequest, view_func: Callable[..., Any]) -> Any:
        response = super().handle_no_permission(request, view_func)
        if request.method == "GET" and request.headers.get("HX-Request"):
            # A followed redirect would put the sign-in page inside the page that is polling.
            response.status_code = 401
            response.headers["HX-Refresh"] = "true"
        return response


class MethodNotAllowedMiddleware(MiddlewareMixin):
    """Signing in again leads back to a button's address, which Django answers with a blank."""

    def process_response(self, request: HttpRequest, response: HttpResponse) -> HttpResponse:
        if request.method == "GET" and response.status_code == HTTPStatus.METHOD_NOT_ALLOWED:
            response.content = render_to_string("405.html", request=request)
        return response


class RateLimitMiddleware(MiddlewareMixin):
    """For a view that has no form of its own in which to say it."""

    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        if isinstance(error, RateLimited):
            return error.marked(render(request, "429.html", {"rate_limited": error.message}))
        return None
