"""Asking someone who is signed in who they are, before an act that cannot be undone.

They are asked as they signed in: for their password, or by the firm's provider. A provider that
cannot have them sign in again is asked only where the firm has turned passwords off.
"""

import time
from typing import Any

from django import forms
from django.contrib.auth import authenticate
from django.http import HttpRequest
from django.urls import reverse
from django.utils.html import format_html
from django.utils.http import urlencode
from django.utils.safestring import SafeString
from django.utils.translation import gettext_lazy as _

from projects import access, oidc
from projects.forms.base import PlainForm
from projects.models import Firm
from projects.oidc_vendors import lacks_claim, vendor

_SUBJECT, _CONFIRMED = "provider_subject", "provider_confirmed"
_CONFIRMED_FOR_S = 300
_CLOCKS_DIFFER_S = 10


def confirms_identity(request: HttpRequest, password: str) -> bool:
    """The one place that asks again. A wrong answer counts towards a lock-out, as at sign-in."""
    user = access.user_of(request)
    if not Firm.load().has_passwords:
        return False
    return authenticate(request, username=user.email, password=password) == user


def remember_subject(request: HttpRequest, subject: str) -> None:
    request.session[_SUBJECT] = subject


def signed_in_with_oidc(request: HttpRequest) -> bool:
    return oidc.is_set_up() and _SUBJECT in request.session


def reauthenticates_with_oidc(request: HttpRequest) -> bool:
    return signed_in_with_oidc(request) and (
        vendor().can_reauthenticate or not Firm.load().has_passwords
    )


def accept_confirmation(
    request: HttpRequest, claims: dict[str, Any], asked_at: float, path: str
) -> None:
    """It then holds for one act, on the page at `path`."""
    if claims["sub"] != request.session.get(_SUBJECT):
        raise oidc.SignInRefused(_("That is not the account that you signed in with."))
    if vendor().can_reauthenticate:
        _require_new_sign_in(claims.get("auth_time"), asked_at)
    request.session[_CONFIRMED] = {"path": path, "until": time.time() + _CONFIRMED_FOR_S}


def _require_new_sign_in(signed_in_at: object, asked_at: float) -> None:
    if signed_in_at is None:
        raise oidc.SignInRefused(lacks_claim("auth_time"))
    # With no upper bound, a provider whose clock is ahead would make an old sign-in look new.
    earliest, latest = asked_at - _CLOCKS_DIFFER_S, time.time() + _CLOCKS_DIFFER_S
    if not (isinstance(signed_in_at, int | float) and earliest <= signed_in_at <= latest):
        raise oidc.SignInRefused(_("The firm's sign-in service did not have you sign in again."))


def _is_confirmed(request: HttpRequest) -> bool:
    held = request.session.get(_CONFIRMED)
    return bool(held and held["path"] == request.path and time.time() < held["until"])


class _OidcLink(forms.Widget):
    use_fieldset = True

    def __init__(self, request: HttpRequest) -> None:
        super().__init__()
        self.request = request

    def render(self, *args: Any, **kwargs: Any) -> SafeString:
        if _is_confirmed(self.request):
            return format_html('<p class="notice">{}</p>', _("Confirmed, for five minutes."))
        query = urlencode({"again": "1", "next": self.request.path})
        address = f"{reverse('provider-start')}?{query}"
        return format_html('<a class="button" href="{}">{}</a>', address, _("Confirm who you are"))


class ReauthenticationForm(PlainForm, forms.Form):
    """Valid only when its user has shown again who they are."""

    password = forms.CharField(
        label=_("Your password"),
        strip=False,
        widget=forms.PasswordInput(attrs={"autocomplete": "current-password"}),
    )

    def __init__(self, request: HttpRequest, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.request = request
        self.reauthenticates_with_oidc = reauthenticates_with_oidc(request)
        if self.reauthenticates_with_oidc:
            self.fields["password"] = forms.Field(
                label=_("Your work account"), required=False, widget=_OidcLink(request)
            )
            self.order_fields(["password"])  # first, since the link leaves the page
        else:
            self.fields["password"] = self.fields.pop("password")  # it is asked last
            if signed_in_with_oidc(request):
                self.fields["password"].help_text = format_html(
                    '{} <a href="{}">{}</a>',
                    _("The one for Skyddsrum, since Google cannot ask for yours again."),
                    reverse("password-forgotten"),
                    _("Get a link for choosing a password"),
                )

    def is_valid(self) -> bool:
        if (is_valid := super().is_valid()) and self.reauthenticates_with_oidc:
            self.request.session.pop(_CONFIRMED, None)
        return is_valid

    def clean_password(self) -> None:
        if self.reauthenticates_with_oidc:
            if not _is_confirmed(self.request):
                raise forms.ValidationError(_("Confirm who you are first."))
        elif not confirms_identity(self.request, self.cleaned_data["password"]):
            raise forms.ValidationError(_("The password is wrong."))
