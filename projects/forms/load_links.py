"""The choice of where a load or a site plan comes from."""

from typing import Any

from django import forms
from django.db.models import QuerySet
from django.utils.translation import gettext_lazy as _

from calculations.building.slab.inputs import EDGES, LONG_EDGES
from calculations.collapse.taken import Placing
from calculations.documents import as_stored, parse_number
from calculations.inputs.fields import EXISTING, specs
from calculations.kinds import KINDS, Passed
from calculations.sheet import Refused
from calculations.sheet.units import MM
from calculations.shelter.inputs import ShelterLoadCase
from calculations.shelter.inputs.common import line_problems
from projects.forms.base import PlainForm
from projects.forms.field_texts import number_text, point_from
from projects.language import current_language
from projects.models import Calculation

_ROOF, _ENDS = "roof", ("from_mm", "to_mm")
_PLACING_FIELDS = ("x_m", "y_m", "turned_degrees")


class PageStateForm(PlainForm, forms.Form):
    """What the page showed. A program that sends neither acts on things as they stand."""

    version = forms.IntegerField(widget=forms.HiddenInput, required=False)
    shown = forms.CharField(widget=forms.HiddenInput, required=False, max_length=1_000_000)


class LinkForm(PlainForm, forms.Form):
    source = forms.ChoiceField(label=_("Take the load from"))
    side = forms.ChoiceField(label=_("Put it on top of"), required=False)
    from_mm = forms.CharField(label=_("On the roof from: x; y (mm)"), required=False, max_length=80)
    to_mm = forms.CharField(
        label=_("On the roof to: x; y (mm)"),
        help_text=_("You can move the line on the plan afterwards."),
        required=False,
        max_length=80,
    )
    reaction = forms.ChoiceField(
        label=_("A slab's edge gives"),
        choices=(("peak", _("Its peak reaction")), ("mean", _("Its mean reaction"))),
        initial="peak",
        required=False,
        widget=forms.RadioSelect,
        help_text=_(
            "The peak is on the safe side. The mean suits a wall that can spread the load along "
            "its length, and keeps the total right."
        ),
    )

    def __init__(self, target: Calculation, visible: QuerySet[Calculation], data: Any) -> None:
        super().__init__(data)
        self.sources: dict[str, tuple[Calculation, str]] = {}
        self.labels: dict[str, str] = {}
        for source in _sources(target, visible, "edge_load", "wall_load", "roof_load", "capacity"):
            for edge, label in _parts(source, KINDS[source.kind].passes_to(KINDS[target.kind])):
                self.sources[f"{source.pk}:{edge}"] = source, edge
                self.labels[f"{source.pk}:{edge}"] = label
        self.fields["source"].choices = self.labels.items()  # type: ignore[attr-defined]
        if "capacity" in KINDS[target.kind].takes:
            self.fields["source"].label = _("Take the capacity from")
        if not any("edge_load" in KINDS[it.kind].gives for it, _edge in self.sources.values()):
            del self.fields["reaction"]
        if walls_of := KINDS[target.kind].walls_to_load:
            walls = walls_of(as_stored(target.inputs))
            named = [(side, name.to(current_language())) for side, name in walls.items()]
            self.fields["side"].choices = [("", _("Every wall")), *named]  # type: ignore[attr-defined]
            self.fields["side"].choices += [(_ROOF, _("The roof, along a line"))]  # type: ignore[attr-defined]
        else:
            for name in ("side", *_ENDS):
                del self.fields[name]

    def clean(self) -> dict[str, Any]:
        super().clean()
        given = self.cleaned_data
        if given.get("side") == _ROOF:
            self._read_ends()
        elif any(given.get(name) for name in _ENDS):
            self.add_error("side", _("Choose the roof, or leave the line's ends empty."))
        return given

    def _read_ends(self) -> None:
        given, language = self.cleaned_data, current_language()
        for name in given.keys() & _ENDS:
            try:
                given[name] = point_from(given[name], MM) if given[name] else None
            except Refused as refused:
                self.add_error(name, refused.problems[0].shown.to(language))
        if given.keys() >= set(_ENDS):
            for problem in line_problems(ShelterLoadCase.model_construct(**given), may_slant=True):
                self.add_error(problem.field, problem.shown.to(language))

    @property
    def place(self) -> dict[str, Any]:
        """As `link_load` takes it."""
        if (side := self.cleaned_data.get("side")) == _ROOF:
            return {"ends": [self.cleaned_data[name] for name in _ENDS]}
        return {"side": side or None}


class SiteForm(PlainForm, forms.Form):
    source = forms.ChoiceField(label=_("Take the site plan from"))
    x_m = forms.CharField(label=_("Shelter's corner: x, m"), required=False, max_length=40)
    y_m = forms.CharField(label=_("Shelter's corner: y, m"), required=False, max_length=40)
    turned_degrees = forms.CharField(
        label=_("Turned anticlockwise, °"), required=False, max_length=40
    )
    with_building_above = forms.BooleanField(label=_("Take the building above too"), required=False)

    def __init__(self, target: Calculation, visible: QuerySet[Calculation], data: Any) -> None:
        """Without data it holds the present link, or else the first source."""
        self.sources = {str(each.pk): each for each in _sources(target, visible, "site_plan")}
        super().__init__(self._as_it_stands(target) if data is None else data)
        choices = [(key, str(source)) for key, source in self.sources.items()]
        self.fields["source"].choices = choices  # type: ignore[attr-defined]

    def _as_it_stands(self, target: Calculation) -> dict[str, Any]:
        kept, language = target.inputs.get("site_plan") or {}, current_language()
        linked = (
            key for key, it in self.sources.items() if it.document_number == kept.get("origin")
        )
        return {
            "source": next(linked, next(iter(self.sources), "")),
            "with_building_above": kept.get("with_building_above", True),
            **{
                name: number_text(kept.get(name, 0), specs(Placing)[name].unit, language)
                for name in _PLACING_FIELDS
            },
        }

    def clean(self) -> dict[str, Any]:
        super().clean()
        for name in self.cleaned_data.keys() & _PLACING_FIELDS:
            spec = specs(Placing)[name]
            try:
                number = parse_number(self.cleaned_data[name] or "0", spec.unit)
            except Refused as refused:
                self.add_error(name, refused.problems[0].shown.to(current_language()))
                continue
            self.cleaned_data[name] = number
            if abs(number) > (most := spec.ask.most or 0):
                self.add_error(
                    name, _("Give a number from −%(most)d to %(most)d.") % {"most": most}
                )
        return self.cleaned_data

    @property
    def source_and_placing(self) -> tuple[Calculation, Placing]:
        given = dict(self.cleaned_data)
        return self.sources[given.pop("source")], Placing(**given)


def _sources(
    target: Calculation, visible: QuerySet[Calculation], *wanted: Passed
) -> QuerySet[Calculation]:
    taken = set(wanted).intersection(KINDS[target.kind].takes)
    kinds = [name for name, kind in KINDS.items() if taken.intersection(kind.gives)]
    others = visible.filter(project=target.project_id, kind__in=kinds).exclude(pk=target.pk)
    return others.defer("draft").order_by("kind", "pk")


def _parts(source: Calculation, passed: Passed | None) -> list[tuple[str, str]]:
    if passed == "capacity":
        return [("", str(source))] if source.inputs.get(EXISTING) else []
    if walls_of := KINDS[source.kind].walls_to_open:
        walls = walls_of(as_stored(source.inputs)).items()
        return [(side, f"{source}, {it.lowered().to(current_language())}") for side, it in walls]
    if passed != "edge_load":
        return [("", str(source))]
    edges = LONG_EDGES if source.inputs.get("one_way") else tuple(EDGES)
    return [
        (
            edge,
            f"{source}, {EDGES[edge].lowered().to(current_language())} "
            f"({_('long') if edge in LONG_EDGES else _('short')})",
        )
        for edge in edges
    ]
