from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from projects.forms.base import PlainForm
from projects.forms.concurrent_edits import EditForm
from projects.models import User
from projects.reauthentication import ReauthenticationForm

DETAILS = (
    "full_name", "email", "language", "is_designer", "is_reviewer", "expert_certificate",
    "is_administrator",
)  # fmt: skip
_HELP = {
    "full_name": _("As it is to stand in the reports that they sign."),
    "is_designer": _("Creates projects, edits calculations and issues reports."),
    "is_reviewer": _("Comments on other people's revisions, and approves them."),
    "expert_certificate": _("Optional, for a reviewer. It is printed on the reports they approve."),
    "is_administrator": _("Manages people and the firm. Someone with no role is a reader."),
}


class PersonForm(PlainForm, forms.Form):
    is_namesake = forms.BooleanField(
        label=_("They are two different people with the same name"),
        help_text=_("Their signatures are told apart by their addresses."),
        required=False,
    )

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        helps = {name: str(text) for name, text in _HELP.items()}
        self.fields |= forms.fields_for_model(User, DETAILS, help_texts=helps)
        self.order_fields(["full_name", "is_namesake"])
        if not self.data.get("is_namesake"):  # until `refuse_name` asks
            self.fields["is_namesake"].widget = forms.HiddenInput()

    def refuse_name(self, namesake: User, *, may_insist: bool) -> None:
        message = _("%(address)s has this name, or has had it.")
        self.add_error("full_name", message % {"address": namesake.email})
        if may_insist:
            self.fields["is_namesake"].widget = forms.CheckboxInput()

    def refuse_own(self, names: list[str]) -> None:
        for name in names:
            self.add_error(name, _("You sign with this, so another administrator must change it."))

    def refuse_address(self) -> None:
        self.add_error("email", _("Someone already has this address. They may be deactivated."))


class PersonChangeForm(PersonForm, EditForm):
    def __init__(self, person: User, *args: Any) -> None:
        super().__init__(*args, initial={name: getattr(person, name) for name in DETAILS})


class PasswordsForm(ReauthenticationForm):
    """It names the state that is wanted, so an old page cannot switch back."""

    has_passwords = forms.BooleanField(required=False, widget=forms.HiddenInput)
