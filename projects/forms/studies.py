"""What a search and a plot are asked, and the prices that a search goes by."""

from collections.abc import Iterator
from itertools import groupby
from typing import Any

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _

from calculations.documents import parse_number
from calculations.inputs.fields import Document, specs
from calculations.optimise.editing import layers_in
from calculations.optimise.prices import GOALS, MOST_RATE, PLACEHOLDERS, GivenRates, Prices
from calculations.optimise.space import STEPS_MM, VARIABLES, Brief, asked_of
from calculations.optimise.sweep import inputs_of, values_of
from calculations.rules.editions import FEWEST_PLACES, MOST_PLACES
from calculations.sheet import Refused
from calculations.sheet.units import ONE, Unit
from calculations.shelter.inputs import Shelter
from projects.forms.concurrent_edits import EditForm
from projects.forms.field_texts import number_text
from projects.language import current_language

_LARGEST = 1e12  # where a field has no limit of its own


def _number(text: str, unit: Unit, least: float | None, most: float | None) -> float | None:
    if not text:
        return None
    language = current_language()
    try:
        number = parse_number(text, unit)
    except Refused as refused:
        raise forms.ValidationError(refused.problems[0].shown.to(language)) from None
    limits = {
        "least": -_LARGEST if least is None else least,
        "most": _LARGEST if most is None else most,
    }
    if not limits["least"] <= number <= limits["most"]:
        shown = {name: number_text(limit, unit, language) for name, limit in limits.items()}
        raise forms.ValidationError(_("Give a number from %(least)s to %(most)s.") % shown)
    return number


def _decimal(**attributes: str) -> forms.TextInput:
    return forms.TextInput(attrs={"inputmode": "decimal", "autocomplete": "off", **attributes})


class SearchForm(forms.Form):
    goal = forms.ChoiceField(
        label=_("Goal"),
        choices=(("cost", _("Lowest cost")), ("co2e", _("Least CO₂e"))),
        widget=forms.RadioSelect,
    )
    places = forms.IntegerField(
        label=_("Number of places"),
        help_text=_("Needed if the size is not locked."),
        min_value=FEWEST_PLACES,
        max_value=MOST_PLACES,
        required=False,
    )
    step_mm = forms.TypedChoiceField(
        label=_("Steps of thickness"), choices=[(it, f"{it} mm") for it in STEPS_MM], coerce=int
    )
    locked = forms.MultipleChoiceField(
        label=_("Lock as it is now"),
        help_text=_("Bars that are not given and locked are chosen anew for each design."),
        choices=lambda: [(name, it.to(current_language())) for name, it in VARIABLES.items()],
        widget=forms.CheckboxSelectMultiple,
        required=False,
    )

    def __init__(self, shelter: Shelter, brief: Brief, sent: QueryDict | None) -> None:
        initial = {
            "goal": brief.goal,
            "places": brief.places or shelter.places,
            "step_mm": brief.step_mm,
            "locked": sorted(brief.locked),
        }
        super().__init__(sent, initial=initial)
        self.shelter = shelter

    @property
    def brief(self) -> Brief:
        given = self.cleaned_data
        return Brief(given["goal"], frozenset(given["locked"]), given["places"], given["step_mm"])

    def clean(self) -> dict[str, Any] | None:
        if not self.errors:
            try:
                asked_of(self.shelter, self.brief)
            except Refused as refused:
                self.add_error("places", refused.problems[0].shown.to(current_language()))
        return super().clean()


class PlotForm(forms.Form):
    path = forms.ChoiceField(label=_("Input"))
    low = forms.CharField(label=_("Start"), required=False, widget=_decimal())
    high = forms.CharField(label=_("End"), required=False, widget=_decimal())
    keep_bars = forms.BooleanField(
        label=_("Keep the present bars"),
        help_text=_("Otherwise they are chosen anew at each point, and the curves are jagged."),
        required=False,
    )

    def __init__(self, document: Document, asked: dict[str, Any], sent: QueryDict | None) -> None:
        language, self.inputs = current_language(), inputs_of(document)
        thickness = next((path for path in self.inputs if path.endswith("thickness_mm")), None)
        super().__init__(sent, initial={"path": thickness, "keep_bars": True} | asked)
        choices = []
        for group, inputs in groupby(self.inputs.values(), key=lambda each: each.row.group):
            options = [
                (row.path, f"{row.label.to(language)}: {row.value.to(language)} {row.unit}".strip())
                for row in (each.row for each in inputs)
            ]
            name = group.to(language)
            choices.append((name, [(path, f"{name} › {text}") for path, text in options]))
        self.fields["path"] = forms.ChoiceField(label=self.fields["path"].label, choices=choices)
        if not any(layers_in(document)):
            del self.fields["keep_bars"]

    def clean(self) -> dict[str, Any] | None:
        given = self.cleaned_data
        if self.errors:
            return given
        varied, ends = self.inputs[given["path"]], []
        for name in ("low", "high") if varied.is_number else ():
            try:
                ask = varied.spec.ask
                ends.append(_number(given[name], varied.spec.unit, ask.least, ask.most))
            except forms.ValidationError as error:
                self.add_error(name, error)
        try:
            values = [] if self.errors else values_of(varied, *ends)
        except Refused as refused:
            self.add_error("high", refused.problems[0].shown.to(current_language()))
            return given
        return {"keep_bars": False} | given | {"values": values}


class PricesForm(EditForm):
    def __init__(self, prices: Prices, version: int, sent: QueryDict | None) -> None:
        super().__init__(sent, version=version)
        language = current_language()
        for goal, title in GOALS.items():
            for name, spec in specs(GivenRates).items():
                own, label = prices.given(goal).get(name), spec.ask.label.to(language)
                self.fields[f"{goal}-{name}"] = forms.CharField(
                    label=f"{title.to(language)}: {label}",
                    initial="" if own is None else number_text(own, ONE, language),
                    required=False,
                    widget=_decimal(
                        placeholder=number_text(PLACEHOLDERS[goal][name], ONE, language)
                    ),
                )

    def comparable(self, name: str, value: Any) -> str:
        """The form may have been shown in the other language."""
        return str(value or "").strip().replace(",", ".")

    def rows(self) -> Iterator[tuple[str, list[forms.BoundField]]]:
        for name, spec in specs(GivenRates).items():
            yield spec.ask.label.to(current_language()), [self[f"{it}-{name}"] for it in GOALS]

    def clean(self) -> dict[str, Any] | None:
        rates: dict[str, dict[str, float | None]] = {goal: {} for goal in GOALS}
        for key, text in list(self.cleaned_data.items()):
            goal, _dash, name = key.partition("-")
            if name:
                try:
                    rates[goal][name] = _number(text, ONE, 0, MOST_RATE)
                except forms.ValidationError as error:
                    self.add_error(key, error)
        return self.cleaned_data | {"prices": Prices.model_validate(rates)}
