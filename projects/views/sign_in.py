"""Signing in with a password."""

from typing import Any

from django.contrib.auth.views import LoginView
from django.http import HttpRequest, HttpResponse

from projects.guards import rate_limits
from projects.models import Firm


class LimitedSignIn(LoginView):
    """The lock-out guards one account. This guards against trying many."""

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(has_passwords=Firm.load().has_passwords, **kwargs)

    def post(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        if not Firm.load().has_passwords:
            return self.render_to_response(self.get_context_data(form=None), status=403)
        try:
            rate_limits.SIGNING_IN.spend(rate_limits.network_of(request))
        except rate_limits.RateLimited as rate_limited:
            # Unbound, since showing a bound form would try its password.
            typed = {"username": request.POST.get("username", "")}
            form = self.get_form_class()(request, initial=typed)
            context = self.get_context_data(form=form, rate_limited=rate_limited.message)
            return rate_limited.marked(self.render_to_response(context))
        return super().post(request, *args, **kwargs)
