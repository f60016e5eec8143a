from collections.abc import Callable
from typing import Any

from django.contrib.auth.middleware import LoginRequiredMiddleware
from django.http import HttpRequest


class SignInRequiredMiddleware(LoginRequiredMiddleware):
    def handle_no_permission(self, request: HttpRequest, view_func: Callable[..., Any]) -> Any:
        response = super().handle_no_permission(request, view_func)
        if request.method == "GET" and request.headers.get("HX-Request"):
            # A followed redirect would put the sign-in page inside the page that is polling.
            response.status_code = 401
            response.headers["HX-Refresh"] = "true"
        return response
