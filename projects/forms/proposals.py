"""The need from which a calculation is proposed. Its fields are those that the kind declares."""

from collections.abc import Iterator
from typing import Any

from django import forms
from django.http import QueryDict

from calculations.documents.validation import validate_group
from calculations.inputs.fields import Inputs, Spec, specs
from calculations.inputs.proposal import Proposer
from calculations.sheet import Language, Refused
from projects.forms.base import PlainForm
from projects.forms.conditions import ON
from projects.forms.field_texts import choice_text, data_from, typed_from, value_of
from projects.language import current_language


class NeedForm(PlainForm, forms.Form):
    """A valid one has the `need`."""

    need: Inputs

    def __init__(self, proposer: Proposer, sent: QueryDict | None) -> None:
        language = current_language()
        super().__init__(sent, initial=typed_from(proposer.need, None, language))
        self.proposer, self._specs = proposer, specs(proposer.need)
        self.fields |= {name: _field(spec, language) for name, spec in self._specs.items()}

    def parts(self) -> Iterator[tuple[str, list[forms.BoundField]]]:
        for title, names in self.proposer.parts:
            yield title.to(current_language()), [self[name] for name in names]

    def typed(self) -> dict[str, str]:
        return {name: ON if it is True else it or "" for name, it in self.cleaned_data.items()}

    def refuse(self, refused: Refused) -> None:
        for problem in refused.problems:
            if problem.field not in self.errors:
                field = problem.field if problem.field in self.fields else None
                self.add_error(field, problem.shown.to(current_language()))

    def clean(self) -> dict[str, Any] | None:
        super().clean()
        typed = self.typed()
        for name, text in typed.items():
            try:
                value_of(self._specs[name], text)
            except Refused as refused:
                self.add_error(name, refused.problems[0].shown.to(current_language()))
        try:
            self.need = validate_group(self.proposer.need, data_from(self.proposer.need, typed))
        except Refused as refused:
            self.refuse(refused)
        return self.cleaned_data


def _field(spec: Spec, language: Language) -> forms.Field:
    ask, unit = spec.ask, f" ({spec.unit.shown})" if spec.unit.shown else ""
    shown: dict[str, Any] = {
        "label": ask.label.to(language) + unit,
        "help_text": ask.help.to(language) if ask.help else "",
        "required": spec.required,
    }
    if spec.shape == "flag":
        return forms.BooleanField(**shown)
    if spec.shape == "choice":
        choices = [(choice_text(it), ask.choices[it].to(language)) for it in spec.options]
        return forms.ChoiceField(choices=choices, **shown)
    attributes = {"autocomplete": "off", "placeholder": ask.empty.to(language) if ask.empty else ""}
    if spec.shape != "text" and (ask.least or 0) >= 0:  # that keyboard has no minus
        attributes["inputmode"] = "decimal"
    return forms.CharField(max_length=200, widget=forms.TextInput(attributes), **shown)
