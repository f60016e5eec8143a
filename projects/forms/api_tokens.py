"""Making a token for the API."""

from typing import Any

from django import forms
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _

from projects import access
from projects.reauthentication import ReauthenticationForm
from projects.services import api_tokens

MOST_TOKENS = 20


class TokenForm(ReauthenticationForm):
    """A token outlasts the session, so a session alone must not be enough to make one."""

    prefix = "token"

    name = forms.CharField(
        label=_("Name of the token"),
        help_text=_("What will use it, such as a workbook or a script."),
        max_length=60,
    )
    scope = forms.ChoiceField(
        label=_("Allowed to"),
        choices=[("read", _("Read and calculate")), ("write", _("Read, calculate and save"))],
    )
    days = forms.TypedChoiceField(
        label=_("Expires"),
        choices=[
            (30, _("In 30 days")),
            (90, _("In 90 days")),
            (365, _("In a year")),
            ("", _("Never")),
        ],
        coerce=int,
        empty_value=None,
        initial=90,
        required=False,
    )

    def __init__(self, request: HttpRequest, *args: Any, **kwargs: Any) -> None:
        super().__init__(request, *args, **kwargs)
        self.owner = access.user_of(request)
        if not access.may_design(self.owner):
            scope: Any = self.fields["scope"]
            scope.choices = scope.choices[:1]

    def clean(self) -> dict[str, Any] | None:
        if api_tokens.held_by(self.owner).count() >= MOST_TOKENS:
            message = _("You can have %(count)d tokens. Revoke one first.")
            self.add_error(None, message % {"count": MOST_TOKENS})
        return super().clean()
