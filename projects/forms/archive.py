"""What the archive is asked, and the calculations that answer it."""

import re
from collections.abc import Mapping
from functools import cached_property
from typing import Any

from django import forms
from django.db.models import Exists, F, OuterRef, Prefetch, Q, QuerySet, Subquery
from django.db.models.lookups import Exact
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _

from calculations.kinds import SUBMISSIONS
from calculations.rules.editions import EDITIONS
from calculations.sheet import Text
from calculations.sheet.units import KN_PER_M2, ONE, M
from calculations.shelter.facts import ACTIONS, ACTS_ON, GROUND_TYPES, LOAD_KINDS
from projects.forms.calculations import kind_choices
from projects.forms.ranges import Limit, Range
from projects.language import current_language
from projects.models import Calculation, LoadCase, Project, Revision, SearchText, Status, Verdict
from projects.models.calculation import engine_version
from projects.models.status import FINDING, NOT_ISSUED
from projects.references import reference_in
from projects.services.search import are_uncommon, empty_projects, folded

_ANY = ("", _("Any"))
_STATUSES = [
    _ANY,
    ("not_issued", NOT_ISSUED),
    ("issued", Status.DRAFT.label),
    *((each, each.label) for each in (Status.SUBMITTED, Status.CHANGES_REQUESTED, Status.APPROVED)),
    ("finding", FINDING),
    (Status.SUPERSEDED, Status.SUPERSEDED.label),
]
_TERM = re.compile(r'["“”]([^"“”]+)["“”]|([^\s"“”]+)')
_MOST_TERMS = 12
_LOOKUPS = {
    "kind": "kind",
    "verdict": "verdict",
    "edition": "edition",
    "year": "created_at__year",
    "span_from": "span_m__gte",
    "span_to": "span_m__lte",
    "load_from": "collapse_load_kpa__gte",
    "load_to": "collapse_load_kpa__lte",
    "places_from": "shelter__places__gte",
    "places_to": "shelter__places__lte",
    "ground": "shelter__ground_type",
    "weapon_from": "shelter__weapon_load_kpa__gte",
    "weapon_to": "shelter__weapon_load_kpa__lte",
}
_RANGES = {
    "places": _("Places"),
    "span": _("Span (m)"),
    "load": _("Collapse load (kN/m²)"),
    "weapon": _("Weapon load (kN/m²)"),
    "case": _("Characteristic load"),
}


def _choices(labels: Mapping[Any, Text]) -> list[tuple[Any, Any]]:
    return [_ANY, *((value, label.to(current_language())) for value, label in labels.items())]


class SearchForm(forms.Form):
    q = forms.CharField(
        label=_("Search"),
        help_text=_("Project, client, property, municipality, document number, person or note."),
        max_length=200,
        required=False,
        widget=forms.SearchInput,
    )
    kind = forms.ChoiceField(
        label=_("Kind of calculation"), choices=lambda: [_ANY, *kind_choices()], required=False
    )
    status = forms.ChoiceField(label=_("Status"), choices=_STATUSES, required=False)
    verdict = forms.ChoiceField(label=_("Result"), choices=[_ANY, *Verdict.choices], required=False)
    submission = forms.ChoiceField(
        label=_("Submission"),
        choices=[
            _ANY,
            ("complete", _("Complete")),
            ("incomplete", _("Incomplete")),
            ("existing", _("Existing shelter")),
        ],
        required=False,
    )
    edition = forms.ChoiceField(
        label=_("Rules"), choices=[_ANY, *((name, name) for name in EDITIONS)], required=False
    )
    year = forms.IntegerField(
        label=_("Year started"), min_value=1900, max_value=2999, required=False
    )
    places_from = Limit(_("Places from"), ONE, is_whole=True)
    places_to = Limit(_("Places up to"), ONE, is_whole=True)
    span_from = Limit(_("Span from (m)"), M)
    span_to = Limit(_("Span up to (m)"), M)
    ground = forms.ChoiceField(
        label=_("Ground type"), choices=lambda: _choices(GROUND_TYPES), required=False
    )
    load_from = Limit(_("Collapse load from (kN/m²)"), KN_PER_M2)
    load_to = Limit(_("Collapse load up to (kN/m²)"), KN_PER_M2)
    weapon_from = Limit(_("Weapon load from (kN/m²)"), KN_PER_M2)
    weapon_to = Limit(_("Weapon load up to (kN/m²)"), KN_PER_M2)
    case_on = forms.ChoiceField(
        label=_("Has a load case on"),
        choices=lambda: _choices({name: it.label for name, it in LOAD_KINDS.items()}),
        required=False,
    )
    case_action = forms.ChoiceField(
        label=_("Action"), choices=lambda: _choices(ACTIONS), required=False
    )
    case_from = Limit(
        _("Characteristic load from"),
        KN_PER_M2,
        help_text=_("In kN/m². A line load is in kN/m, and a point load in kN."),
    )
    case_to = Limit(_("Characteristic load up to"), KN_PER_M2)

    def __init__(self, data: QueryDict) -> None:
        super().__init__(data)
        if data.get("status") == Status.DRAFT:  # a bookmark from when the two were one
            either = (Status.DRAFT, _("Not issued, or issued"))
            self.fields["status"].choices = [*_STATUSES, either]  # type: ignore[attr-defined]
        if kind := LOAD_KINDS.get(data.get("case_on", "")):
            for limit in (self.fields["case_from"], self.fields["case_to"]):
                limit.unit = kind.unit  # type: ignore[attr-defined]

    @cached_property
    def ranges(self) -> dict[str, Range]:
        return {
            name: Range(label, (self[f"{name}_from"], self[f"{name}_to"]))
            for name, label in _RANGES.items()
        }

    def cells(self) -> list[forms.BoundField | Range]:
        """The fields in order, with the two ends of a range as one."""
        ranges = {end.name: each for each in self.ranges.values() for end in each.ends}
        return list(dict.fromkeys(ranges.get(field.name, field) for field in self))

    def clean_q(self) -> str:
        text = folded(self.cleaned_data["q"])
        if len(_terms(text)) > _MOST_TERMS:
            raise forms.ValidationError(_("Give at most %(count)d words.") % {"count": _MOST_TERMS})
        return text

    def clean(self) -> None:
        for start, end in ((f"{name}_from", f"{name}_to") for name in _RANGES):
            least, most = self.cleaned_data.get(start), self.cleaned_data.get(end)
            if least is not None and most is not None and least > most:
                self.add_error(end, _("The upper limit is below the lower."))

    def narrowed(self, calculations: QuerySet[Calculation]) -> QuerySet[Calculation]:
        """The newest first. Nothing matches a form with errors."""
        if not self.is_valid():
            return calculations.none()
        given, lookups = self.cleaned_data, self._lookups(_LOOKUPS)
        if (cases := self._load_cases()) is not None:
            calculations = calculations.filter(Exists(cases.filter(shelter=OuterRef("pk"))))
        if given["verdict"] == Verdict.PASS:  # as its row would say
            lookups |= {"has_errors": False, "engine_version": engine_version()}
        text = self.cleaned_data["q"]
        if reference := reference_in(text, calculations):
            named = Q(pk__in=reference.calculations) | Q(text__contains=reference.printed)
            calculations = calculations.filter(search__in=SearchText.objects.filter(named))
            text = text.replace(reference.printed, " ", 1)
        terms = _terms(text)
        for term in terms:
            calculations = calculations.filter(search__text__contains=term)
        found = calculations.filter(
            _of_status(given["status"]), _of_submission(given["submission"]), **lookups
        )
        return found.order_by(*self._newest_first(terms))

    def empty_projects(self, projects: QuerySet[Project]) -> list[Project]:
        """Found by words alone, since the filters are about calculations."""
        if not self.is_valid() or self.changed_data != ["q"]:
            return []
        return empty_projects(projects, _terms(self.cleaned_data["q"]))

    def found_load_cases(self) -> list["Prefetch[Any]"]:
        """Gives each shelter the load cases that were searched for, if any were, as `found`."""
        cases = self._load_cases() if self.is_valid() else None
        return [] if cases is None else [Prefetch("shelter__load_cases", cases, to_attr="found")]

    def _newest_first(self, terms: list[str]) -> tuple[Any, ...]:
        """Always the same order, but worded so that PostgreSQL starts from the best index."""
        if self.cleaned_data["year"]:
            return "-created_at", "-pk"
        if terms and self.changed_data != ["q"] and are_uncommon(terms):
            # No index has this order. With one, it reads every text in the hope of a full page.
            return ((F("pk") + 0).desc(),)
        return ("-pk",)

    def _load_cases(self) -> QuerySet[LoadCase] | None:
        """One and the same load case must meet all that is asked."""
        kind = LOAD_KINDS.get(self.cleaned_data["case_on"])
        load = kind.field if kind and kind.unit != KN_PER_M2 else "largest_kpa"
        limits = self._lookups({"case_from": f"{load}__gte", "case_to": f"{load}__lte"})
        lookups = limits | self._lookups({"case_action": "action"})
        if kind:
            lookups["on"] = kind.on
            if kind.label != ACTS_ON[kind.on]:  # one kind of load among several there
                lookups[f"{load}__isnull"] = False
        elif limits:  # the index starts with it
            lookups["on__in"] = [it.on for it in LOAD_KINDS.values() if it.unit == KN_PER_M2]
        return LoadCase.objects.filter(**lookups) if lookups else None

    def _lookups(self, by_field: Mapping[str, str]) -> dict[str, Any]:
        given = {lookup: self.cleaned_data[name] for name, lookup in by_field.items()}
        return {lookup: value for lookup, value in given.items() if value not in ("", None)}


def _terms(text: str) -> list[str]:
    """Words, and phrases in quotation marks. A lone dot or dash only stands between them."""
    found = (phrase.strip() or word.strip(",;") for phrase, word in _TERM.findall(text))
    return [term for term in found if term not in ("", ".", "·", "-")]


def _of_submission(state: str) -> Q:
    if state == "complete":
        return Q(
            is_complete=True, is_assessment=False, has_errors=False, engine_version=engine_version()
        )
    if state == "incomplete":
        return Q(kind__in=SUBMISSIONS, is_assessment=False) & ~Q(is_complete=True)
    if state == "existing":
        return Q(is_assessment=True)
    return Q()


def _of_status(status: str) -> Q:
    revisions = Revision.objects.filter(calculation=OuterRef("pk"))
    match status:
        case "":
            return Q()
        case "not_issued":
            return Q(~Exists(revisions), status=Status.DRAFT)
        case "issued":
            return Q(Exists(revisions), status=Status.DRAFT)
        case "finding":
            passed = Subquery(revisions.order_by("-number").values("passed")[:1])
            return Q(Exact(passed, False), status=Status.APPROVED)
        case Status.SUPERSEDED:  # which only an earlier revision can be
            return Q(Exists(revisions.filter(review__status=status)))
    return Q(status=status)
