"""What the forms outside the workbench share."""

import unicodedata
from copy import copy
from typing import Any

from django import forms
from django.utils.translation import gettext as _


class PlainForm(forms.BaseForm):
    """Refuses control characters, which would end up in certificates, headers and reports."""

    def clean(self) -> dict[str, Any] | None:
        for name, value in list(self.cleaned_data.items()):
            widget = self.fields[name].widget
            if not isinstance(value, str) or isinstance(widget, forms.PasswordInput):
                continue
            allowed = "\r\n\t" if isinstance(widget, forms.Textarea) else ""
            if any(unicodedata.category(sign) == "Cc" and sign not in allowed for sign in value):
                self.add_error(name, _("The text holds a control character. Type it again."))
        return super().clean()


class VersionedForm(PlainForm, forms.Form):
    """Remembers which version its user was looking at."""

    version = forms.IntegerField(widget=forms.HiddenInput, min_value=1)

    def refuse_as_stale(self, message: str, current_version: int) -> None:
        """Keeps what was typed. Sending the form again is then a deliberate choice."""
        self.add_error(None, message)
        self.data = copy(self.data)
        self.data["version"] = str(current_version)  # type: ignore[index]
