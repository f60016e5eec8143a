from typing import Any

from django import forms
from django.contrib.auth.forms import (
    AuthenticationForm,
    BaseUserCreationForm,
    PasswordChangeForm,
    SetPasswordForm,
)
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _

from projects import access
from projects.forms.base import PlainForm
from projects.forms.concurrent_edits import EditForm
from projects.models import User
from projects.reauthentication import confirms_identity

_NAME_HELP = _("As it is to stand in the reports that you sign.")
_PASSWORD_HELP = _("At least 10 characters, and not a common password.")


class SignInForm(AuthenticationForm):
    username = forms.EmailField(
        label=_("E-mail"),
        widget=forms.EmailInput(attrs={"autofocus": True, "autocomplete": "username"}),
    )
    error_messages = {
        **AuthenticationForm.error_messages,
        "invalid_login": _("The e-mail address or the password is wrong."),
    }


class FirstAccountForm(PlainForm, BaseUserCreationForm):  # type: ignore[type-arg]
    firm_name = forms.CharField(label=_("Name of the firm"), max_length=64)
    field_order = ["firm_name"]

    class Meta:
        model = User
        fields = ("full_name", "email")
        help_texts = {"full_name": _NAME_HELP}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["email"].widget.attrs.pop("autofocus", None)
        self.fields["password1"].help_text = _PASSWORD_HELP
        self.fields["password2"].help_text = ""


class AccountForm(EditForm):
    language = User._meta.get_field("language").formfield()


class ForgottenPasswordForm(forms.Form):
    email = forms.EmailField(label=_("E-mail"), widget=SignInForm.base_fields["username"].widget)


class ChosenPasswordForm(SetPasswordForm):  # type: ignore[type-arg]
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["new_password1"].help_text = _PASSWORD_HELP
        self.fields["new_password2"].help_text = ""

    def save(self, commit: bool = True) -> Any:
        """Only that column, or it could undo a deactivation made while the password was hashed."""
        user = super().save(commit=False)
        user.save(update_fields=["password"])
        return user


class NewPasswordForm(ChosenPasswordForm, PasswordChangeForm):
    def __init__(self, request: HttpRequest, *args: Any, **kwargs: Any) -> None:
        super().__init__(access.user_of(request), *args, **kwargs)
        self.request = request
        self.fields["old_password"].widget.attrs.pop("autofocus", None)

    def clean_old_password(self) -> str:
        """Django's own check would allow any number of guesses."""
        password: str = self.cleaned_data["old_password"]
        if not confirms_identity(self.request, password):
            raise forms.ValidationError(_("The password is wrong."))
        return password
