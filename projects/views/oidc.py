"""To the firm's provider and back: to sign in, or to show again who one is."""

import time
from typing import Any

from django.contrib.auth import login
from django.contrib.auth.decorators import login_not_required
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseRedirect
from django.shortcuts import render
from django.urls import reverse
from django.utils.http import url_has_allowed_host_and_scheme
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from projects import oidc, reauthentication
from projects.guards import rate_limits
from projects.models import User
from projects.oidc_vendors import vendor
from projects.services import oidc_accounts
from projects.views.passwords import origin_of

_PENDING = "provider_errand"


@login_not_required
@require_safe
@never_cache
def start(request: HttpRequest) -> HttpResponse:
    if not oidc.is_set_up():
        raise Http404
    back = request.GET.get("next", "")
    if not back.startswith("/") or not url_has_allowed_host_and_scheme(back, None):
        back = reverse("projects")
    is_again = "again" in request.GET and reauthentication.reauthenticates_with_oidc(request)
    afresh = vendor().reauthentication_parameters if is_again else {}
    callback = origin_of(request) + reverse("provider-callback")
    try:
        if not is_again:  # anyone may ask, and each time costs a session and a call to the provider
            rate_limits.SIGNING_IN.spend(rate_limits.network_of(request))
        address, state = oidc.begin(request, callback, **afresh)
    except rate_limits.RateLimited as rate_limited:
        return rate_limited.marked(_refused(request, rate_limited.message, back))
    except oidc.SignInRefused as refusal:
        return _refused(request, str(refusal), back, status=503)
    pending = {"state": state, "back": back, "is_again": is_again, "asked_at": time.time()}
    request.session[_PENDING] = pending
    return HttpResponseRedirect(address)


@login_not_required
@require_safe
@never_cache
def callback(request: HttpRequest) -> HttpResponse:
    if not oidc.is_set_up():
        raise Http404
    pending = request.session.get(_PENDING)
    if not pending or pending["state"] != request.GET.get("state"):
        return _refused(request, oidc.unconfirmed(), reverse("projects"))
    del request.session[_PENDING]
    try:
        subject, claims = oidc.finish(request)
        if pending["is_again"]:
            reauthentication.accept_confirmation(
                request, claims, pending["asked_at"], pending["back"]
            )
        else:
            person = _invited(subject, claims)
            login(request, person, backend="django.contrib.auth.backends.ModelBackend")
            reauthentication.remember_subject(request, claims["sub"])
    except oidc.SignInRefused as refusal:
        return _refused(request, str(refusal), pending["back"])
    return HttpResponseRedirect(pending["back"])


def _invited(subject: str, claims: dict[str, Any]) -> User:
    if cause := vendor().why_address_unverified(claims):
        raise oidc.SignInRefused(cause)
    return oidc_accounts.person_with(subject, claims["email"])


def _refused(request: HttpRequest, cause: str, back: str, status: int = 403) -> HttpResponse:
    context = {"cause": cause, "back": back}
    return render(request, "accounts/oidc_refused.html", context, status=status)
