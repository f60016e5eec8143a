"""Asking someone who is signed in who they are, before an act that cannot be undone."""

from typing import Any

from django import forms
from django.contrib.auth import authenticate
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _

from projects import access
from projects.forms.plain import PlainForm


def confirms_identity(request: HttpRequest, password: str) -> bool:
    """The one place that asks again. A wrong answer counts towards a lock-out, as at sign-in."""
    user = access.user_of(request)
    return authenticate(request, username=user.email, password=password) == user


class ConfirmedForm(PlainForm, forms.Form):
    """Valid only when its user has shown again who they are."""

    password = forms.CharField(
        label=_("Your password"),
        strip=False,
        widget=forms.PasswordInput(attrs={"autocomplete": "current-password"}),
    )

    def __init__(self, request: HttpRequest, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.request = request
        self.fields["password"] = self.fields.pop("password")  # it is asked last

    def clean_password(self) -> None:
        if not confirms_identity(self.request, self.cleaned_data["password"]):
            raise forms.ValidationError(_("The password is wrong."))
