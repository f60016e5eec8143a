"""A list's columns, from its fields' declarations, and the headings that name them."""

import re
import unicodedata
from collections import defaultdict
from dataclasses import dataclass, replace
from difflib import get_close_matches
from functools import cache, lru_cache

from calculations.documents.tables import words
from calculations.documents.tables.grid import Cell, quoted
from calculations.documents.tables.words import spelling, spellings
from calculations.inputs.fields import Inputs, Spec, specs
from calculations.sheet import Text, units
from calculations.sheet.numbers import LANGUAGES
from calculations.sheet.units import Unit

AXES = ("x", "y")

_LONGEST_HEADING = 120
_MOST_WORDS = 6
_UNIT_ENDING = re.compile(
    r"_(mm2_m|kn_m3|kg_m3|kn_m|kn|kpa_s|kpa|mpa|gpa|percent|mrad|ms|mm|m[23]?)$"
)
_WITH_UNIT = re.compile(r"(.+?)\s*(?:[(\[]([^()\[\]]*)[)\]]|[,\s]\s*(\S+))[\s*:]*", re.DOTALL)
_FOOTNOTE_MARK = re.compile(r"(\*+|[¹²³]⁾|(?<=[a-zåäö]{3})[¹²³]|\s[0-9]\))$")
_OTHER_UNITS = {
    "kpa": units.KN_PER_M2,
    "kn/kvm": units.KN_PER_M2,
    "kn/lm": units.KN_PER_M,
    "kpas": units.KPA_S,
    "n/mm2": units.MPA,
    "kvm": units.M2,
    **dict.fromkeys(("", "-", "–", "st", "pcs"), units.ONE),
}
_FOREIGN_UNIT = re.compile(
    r"cm|dm|km|ft|in|tum|pa|pas|kpams|bar|psi|psf|s|(kg|kp|t|ton|m?n|dan)(/[cm]?m[23]?|/kvm)?"
)


@dataclass(frozen=True, slots=True)
class Meaning:
    """What a heading stands for. With several fields, each row has the one that applies to it."""

    fields: tuple[Spec, ...] = ()
    axis: int | None = None  # of a point, or of a list of points that has a row for each
    action: str | None = None  # of the loads in a column such as "Egentyngd"
    category: str | None = None  # of those under "Nyttig last (E)"
    is_reflected: bool = False  # the blast load is not to be reflected again
    is_unit: bool = False  # the column tells the unit of the loads
    is_remark: bool = False
    fault: Text | None = None


def column_specs(model: type[Inputs]) -> list[Spec]:
    return [spec for spec in specs(model).values() if spec.model is None and not spec.ask.hidden]


def omitted_specs(model: type[Inputs]) -> list[Spec]:
    """What nobody types in a row: hidden fields, and the groups and lists inside an entry.

    They have a column only in a download of rows that hold them.
    """
    return [spec for spec in specs(model).values() if spec.model or spec.ask.hidden]


def is_load(spec: Spec) -> bool:
    return _stem(spec) == "load"


def column_heading(spec: Spec, axis: int | None = None) -> Text:
    label = spec.ask.label if axis is None else Text.verbatim(AXES[axis])
    return label.with_ending(f" ({spec.unit.shown})") if spec.unit.shown else label


def is_unit(text: str) -> bool:
    written = _unit_spelling(text)
    return written in _units() or bool(_FOREIGN_UNIT.fullmatch(written))


def unit_named(text: str) -> Unit | None:
    return _units().get(_unit_spelling(text))


def without_footnote(text: str) -> str:
    return _FOOTNOTE_MARK.sub("", text).rstrip()


def without_unit(heading: str) -> tuple[str, str]:
    """Its words and its unit. Either may be empty."""
    if is_unit(heading):
        return "", heading.strip("()[] ")
    parts = _WITH_UNIT.fullmatch(heading)
    unit = (parts[2] or parts[3] or "") if parts else ""
    return (parts[1], unit) if parts and is_unit(unit) else (heading, "")


@lru_cache(maxsize=1000)
def meaning_of(model: type[Inputs], heading: Cell) -> Meaning | None:
    if not isinstance(heading, str) or len(heading) > _LONGEST_HEADING:
        return None
    heading = without_footnote(" ".join(heading.split()))
    name, unit = without_unit(heading)
    if name and unit and (meaning := _named(model, name)):
        in_unit = _in_unit(meaning, unit)
        is_symbol = in_unit.fault and heading.endswith(f" {unit}")  # as in "Tjocklek t"
        return (_named(model, heading) if is_symbol else None) or in_unit
    if meaning := _named(model, heading):
        return meaning
    parts = _WITH_UNIT.fullmatch(heading)
    if parts and parts[2] and (meaning := _named(model, parts[1])):
        return _in_unit(meaning, parts[2])
    if spelling(heading) in ("unit", "enhet"):
        return Meaning(is_unit=True)
    is_remark = heading == "#" or spelling(name) in spellings(words.REMARKS)
    return Meaning(is_remark=True) if is_remark else None


def _named(model: type[Inputs], name: str) -> Meaning | None:
    """By a known heading, or by two that agree, as in "Linjelast gk"."""
    known = _headings(model)
    if meaning := known.get(spelling(name)):
        return meaning
    if (category := words.imposed_category(name)) and "category" in specs(model):
        imposed = known.get("imposedload")
        return replace(imposed, category=category) if imposed and imposed.action else None
    parts = list(map(spelling, name.split(maxsplit=_MOST_WORDS)))
    for place in range(1, len(parts)):
        first, second = known.get("".join(parts[:place])), known.get("".join(parts[place:]))
        if first and second and (fields := tuple(s for s in first.fields if s in second.fields)):
            actions = [each.action for each in (first, second) if each.action]
            action = min(actions, key=lambda each: each == words.VARIABLE, default=None)
            axis = second.axis if first.axis is None else first.axis
            return Meaning(
                fields, axis, action, is_reflected=first.is_reflected or second.is_reflected
            )
    return None


def unknown_heading(model: type[Inputs], heading: Cell) -> Text:
    known = _headings(model)
    wanted = spelling(str(heading)[:_LONGEST_HEADING])
    if nearest := get_close_matches(wanted, known, n=1, cutoff=0.6):
        meaning = known[nearest[0]]
        return Text(
            "The heading is not known. The nearest known one is “{nearest}”.",
            "Rubriken är okänd. Närmast kända är ”{nearest}”.",
            nearest=column_heading(meaning.fields[0], meaning.axis),
        )
    return Text(
        "The heading is not known. Use one from the template, or “Comment” to have it skipped.",
        "Rubriken är okänd. Använd en från mallen, eller ”Kommentar” så hoppas kolumnen över.",
    )


def wrong_unit(unit: str, fields: tuple[Spec, ...]) -> Text:
    shown = [Text.verbatim(spec.unit.shown) for spec in fields if spec.unit.shown]
    if not shown:
        return Text(
            "This has no unit such as {u}.", "Detta har ingen enhet som {u}.", u=quoted(unit)
        )
    return Text(
        "The unit is {given}. Give the values in {wanted}.",
        "Enheten är {given}. Ange värdena i {wanted}.",
        given=quoted(unit),
        wanted=Text.joined(shown, " / "),
    )


def _in_unit(meaning: Meaning, unit: str) -> Meaning:
    if not spelling(unit) and unit != "%":  # a dash states nothing
        return meaning
    if fields := tuple(spec for spec in meaning.fields if spec.unit is unit_named(unit)):
        return replace(meaning, fields=fields)
    return replace(meaning, fault=wrong_unit(unit, meaning.fields))


@cache
def _headings(model: type[Inputs]) -> dict[str, Meaning]:
    """A field's own name and label go before symbols and everyday words."""
    own: dict[str, list[Spec]] = defaultdict(list)
    others: dict[str, list[Spec]] = defaultdict(list)
    for spec in specs(model).values():
        labels = [spec.ask.label.to(language) for language in LANGUAGES]
        for name in set(map(spelling, (spec.name, _stem(spec), *labels))):
            own[name].append(spec)
        also = ",".join(words.HEADINGS.get(name, "") for name in (spec.name, _stem(spec)))
        for name in spellings(also) | {spelling(spec.ask.symbol)} - {""}:
            others[name].append(spec)
    known = {name: Meaning(tuple(fields)) for name, fields in (others | own).items()}
    if "action" in specs(model) and (loads := tuple(filter(is_load, column_specs(model)))):
        for action, names in words.ACTIONS.items():
            known = dict.fromkeys(spellings(names), Meaning(loads, action=action)) | known
    for name, names in words.REFLECTED.items():
        if {name, "reflect"} <= specs(model).keys():
            known |= dict.fromkeys(
                spellings(names), Meaning((specs(model)[name],), is_reflected=True)
            )
    points = [
        spec for spec in column_specs(model) if spec.shape == "points" or spec.name == "at_mm"
    ]
    if len(points) == 1:
        known |= {name: Meaning(tuple(points), axis) for axis, name in enumerate(AXES)}
    return known


def _stem(spec: Spec) -> str:
    return _UNIT_ENDING.sub("", spec.name)


@cache
def _units() -> dict[str, Unit]:
    names = ((name, unit) for unit in units.UNITS.values() for name in (unit.name, unit.shown))
    return {_unit_spelling(name): unit for name, unit in names} | _OTHER_UNITS


def _unit_spelling(text: str) -> str:
    return re.sub(r"[\s^·*()\[\]]", "", unicodedata.normalize("NFKC", text).casefold())
