"""The ways to start a calculation, and to issue one."""

import json
from copy import copy
from typing import Any

from django import forms
from django.db.models import QuerySet
from django.utils.translation import gettext_lazy as _

from calculations.documents import as_stored, blank, read_document, validate
from calculations.documents.labels import labelled, located
from calculations.documents.reading import MOST_DOCUMENT_BYTES
from calculations.inputs.fields import EXISTING, Document, specs
from calculations.kinds import KINDS
from calculations.sheet import Refused
from calculations.shelter.inputs.existing import Existing
from projects.forms.base import PlainForm, VersionedForm
from projects.language import current_language
from projects.models import Calculation, Project, Revision
from projects.models.people import LANGUAGES
from projects.reports import Cover
from projects.reports.unprintable_text import unprintable_text, written_in
from projects.sorting import AlphabeticalChoices


def causes(refused: Refused, kind: str | None = None) -> list[str]:
    """With the kind of calculation, each begins with its field's label."""
    return [labelled(problem, kind).to(current_language()) for problem in refused.problems]


class StartForm(PlainForm, forms.Form):
    """A valid one has the `document` to start from."""

    document: Document

    def read(self) -> Document:
        raise NotImplementedError

    def causes(self, refused: Refused) -> list[str]:
        return causes(refused, self.cleaned_data.get("kind"))

    def clean(self) -> dict[str, Any] | None:
        cleaned = super().clean()
        if not self.errors:
            try:
                self.document = self.read()
            except Refused as refused:
                self.add_error(None, forms.ValidationError(self.causes(refused)))
        return cleaned


def kind_choices() -> list[tuple[str, str]]:
    return [(name, kind.label.to(current_language())) for name, kind in KINDS.items()]


class BlankForm(StartForm):
    kind = forms.ChoiceField(label=_("Kind of calculation"), choices=kind_choices)
    name = forms.CharField(label=_("Name of the calculation"), max_length=200)

    def read(self) -> Document:
        return validate(blank(self.cleaned_data["kind"], self.cleaned_data["name"]))


class AsBuiltForm(StartForm):
    """Its document lacks the grades and the bars, which the workbench then asks for."""

    prefix = "old"
    name = forms.CharField(label=_("Name of the shelter"), max_length=200)
    built = forms.IntegerField(
        label=_("Year built"),
        min_value=int(specs(Existing)["built"].ask.least or 0),
        max_value=int(specs(Existing)["built"].ask.most or 0),
    )

    def read(self) -> Document:
        kind = next(name for name, it in KINDS.items() if it.can_be_existing)
        existing = {"built": self.cleaned_data["built"], "before": {}}
        return as_stored(blank(kind, self.cleaned_data["name"]) | {EXISTING: existing})


class UploadForm(StartForm):
    kind = next(iter(KINDS))  # whose keys the page links to
    file = forms.FileField(
        label=_("Calculation document"),
        help_text=_(
            "A JSON file of at most 1 MB besides its pictures, such as one downloaded from here."
        ),
        widget=forms.FileInput(attrs={"accept": ".json,application/json"}),
    )

    def read(self) -> Document:
        self._data: bytes = self.cleaned_data["file"].read(MOST_DOCUMENT_BYTES + 1)
        return read_document(self._data)

    def causes(self, refused: Refused) -> list[str]:
        kind, said = located(self._data, refused.problems)
        self.kind = kind or self.kind
        return [each.to(current_language()) for each in said]


class _Projects(forms.ModelChoiceField):  # type: ignore[type-arg]
    iterator = AlphabeticalChoices

    def label_from_instance(self, obj: Project) -> str:
        return f"{obj.name} ({obj.number})" if obj.number else obj.name


class _Revisions(forms.ModelChoiceField):  # type: ignore[type-arg]
    def label_from_instance(self, obj: Revision) -> str:
        return f"{_('Revision')} {obj.letter}, {obj.cover['date']}"


class CopyForm(StartForm):
    name = forms.CharField(label=_("Name of the copy"), max_length=200)

    def __init__(
        self, original: Calculation, projects: QuerySet[Project], *args: Any, **kwargs: Any
    ) -> None:
        super().__init__(*args, **kwargs)
        self.original = original
        self.fields["project"] = _Projects(
            projects.only("name", "number"), label=_("Project"), empty_label=None
        )
        if original.revisions.exists():
            self.fields["revision"] = _Revisions(
                original.revisions.all(),
                label=_("Start from"),
                empty_label=_("The inputs as they are now"),
                required=False,
            )

    def read(self) -> Document:
        revision = self.cleaned_data.get("revision")
        inputs = json.loads(revision.document_bytes) if revision else self.original.inputs
        return as_stored(inputs | {"name": self.cleaned_data["name"]})

    def causes(self, refused: Refused) -> list[str]:
        return causes(refused, self.original.kind)


class IssueForm(VersionedForm):
    language = forms.ChoiceField(label=_("Language of the report"), choices=LANGUAGES)
    is_brief = forms.TypedChoiceField(
        label=_("Extent"),
        help_text=_(
            "The brief report has at most 12 pages, with the results and the most utilised checks. "
            "Both have the whole calculation document attached."
        ),
        choices=(("", _("Full report")), ("yes", _("Brief report"))),
        coerce=bool,
        empty_value=False,  # type: ignore[arg-type]
        required=False,
    )
    note = forms.CharField(
        label=_("Revision note"),
        help_text=_("Optional. What the revision is for, or what has changed."),
        max_length=200,
        required=False,
    )
    warned_of = forms.CharField(max_length=500, required=False, widget=forms.HiddenInput)
    reason = forms.CharField(
        label=_("Reason for issuing with loads that are out of date"),
        help_text=_("Update the loads, or say why not. The report prints it for the reviewer."),
        max_length=300,
        required=False,
    )
    reason_for = forms.CharField(max_length=64, required=False, widget=forms.HiddenInput)
    shown_cover = forms.JSONField(required=False, widget=forms.HiddenInput)

    def clean_shown_cover(self) -> dict[str, Any] | None:
        shown = self.cleaned_data["shown_cover"]
        if shown is None:
            return None
        # It is shown again, and a page cannot hold half a surrogate pair.
        writable = json.loads(json.dumps(shown, ensure_ascii=False).encode(errors="replace"))
        return writable if isinstance(writable, dict) else {}

    def show(self, version: int, cover: dict[str, str]) -> None:
        """Names what the page now shows, which is all that it may sign."""
        self.initial |= {"version": version, "shown_cover": cover}  # type: ignore[operator]
        if self.is_bound:
            self.data = copy(self.data)
            self.data["version"] = str(version)  # type: ignore[index]
            self.data["shown_cover"] = json.dumps(cover)  # type: ignore[index]

    def ask_for_reason(self, state_of_loads: str) -> None:
        """Before it is shown. The field is there only while loads are out of date."""
        self.initial["reason_for"] = state_of_loads
        if self.is_bound:
            self.data = copy(self.data)
            self.data["reason_for"] = state_of_loads  # type: ignore[index]
        if not state_of_loads:
            del self.fields["reason"], self.fields["reason_for"]

    def clean(self) -> dict[str, Any] | None:
        """The note is typed on the page that signs, so its warning needs a turn of its own."""
        warned_of, note = self.cleaned_data.pop("warned_of", ""), self.cleaned_data.get("note", "")
        reason = self.cleaned_data.get("reason", "")
        if "reason_for" not in self.data:  # a program, which was shown nothing
            self.cleaned_data["reason_for"] = None
        typed = note + reason
        if typed != warned_of and (
            lost := unprintable_text(written_in((), Cover(note=note, reason=reason)))
        ):
            again = _("Change it, or press the button again to sign it so.")
            field = "note" if unprintable_text(written_in((), Cover(note=note))) else "reason"
            self.add_error(field, f"{lost[0].to(current_language())} {again}")
            self.data = {**{name: self.data.get(name) for name in self.fields}, "warned_of": typed}
        return super().clean()
