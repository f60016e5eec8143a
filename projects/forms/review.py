"""The steps of a review."""

from typing import Any

from django import forms
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _

from projects.forms.base import PlainForm
from projects.models import Revision, User
from projects.reauthentication import ReauthenticationForm
from projects.services import review_status
from projects.sorting import AlphabeticalChoices

LONGEST_TEXT = 4000


def _text(rows: int = 3, **options: Any) -> forms.CharField:
    return forms.CharField(
        max_length=LONGEST_TEXT, widget=forms.Textarea(attrs={"rows": rows}), **options
    )


class _Reviewers(forms.ModelChoiceField):  # type: ignore[type-arg]
    iterator = AlphabeticalChoices

    def label_from_instance(self, obj: User) -> str:
        return f"{obj.full_name} ({obj.email})"  # two may share a name


class SubmitForm(PlainForm, forms.Form):
    message = _text(label=_("Message to the reviewer"), required=False)

    def __init__(self, revision: Revision, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["reviewer"] = _Reviewers(
            review_status.independent_reviewers(revision),
            label=_("Reviewer"),
            required=False,
            empty_label=_("Any reviewer"),
            help_text=_("Those who issued the revision or changed its inputs are not listed."),
        )
        self.order_fields(["reviewer"])


class ChangesForm(PlainForm, forms.Form):
    message = _text(
        label=_("What should change"),
        required=False,
        help_text=_("It becomes a comment. Leave it empty if the open comments say it all."),
    )


class ApprovalForm(ReauthenticationForm):
    as_finding = forms.BooleanField(
        label=_("I approve it only as a finding, not as a design to build from"),
        error_messages={
            "required": _("A check fails, so this revision can be approved only as a finding.")
        },
    )

    def __init__(self, revision: Revision, request: HttpRequest, *args: Any) -> None:
        super().__init__(request, *args)
        if revision.passed:
            del self.fields["as_finding"]


class CommentForm(PlainForm, forms.Form):
    anchor = forms.CharField(max_length=200, required=False, widget=forms.HiddenInput)
    text = _text(label=_("New comment"))


class ReplyForm(PlainForm, forms.Form):
    text = _text(required=False)
    resolved = forms.NullBooleanField(required=False)

    def clean(self) -> dict[str, Any] | None:
        if self.cleaned_data.get("text") == "" and self.cleaned_data.get("resolved") is None:
            self.add_error("text", _("Write the answer first."))
        return super().clean()
