"""A list's columns, from its fields' declarations, and the headings that name them."""

import re
import unicodedata
from collections import defaultdict
from dataclasses import dataclass
from difflib import get_close_matches
from functools import cache

from calculations.documents.tables.grid import Cell, quoted
from calculations.inputs.fields import Inputs, Spec, specs
from calculations.sheet import Text, units
from calculations.sheet.numbers import LANGUAGES
from calculations.sheet.units import Unit

AXES = ("x", "y")

_LONGEST_HEADING = 120
_UNIT_ENDING = re.compile(r"_(mm2_m|kn_m3|kg_m3|kn_m|kpa_s|kpa|mpa|gpa|percent|mrad|ms|mm|m[23]?)$")
_WITH_UNIT = re.compile(r"(.+?)\s*(?:[(\[]([^()\[\]]*)[)\]]|[,\s]\s*(\S+))[\s*:]*", re.DOTALL)
# Everyday words for fields whose labels are more exact, by the name without its unit.
_ALSO_CALLED = {
    "name": ("benämning", "load case", "lastfall", "building", "byggnad"),
    "load": ("last", "value", "värde"),
    "action": ("type", "typ", "load type"),
    "on": ("member", "byggnadsdel"),
    "height": ("höjd",),
    "footprint": ("corners", "hörn", "kontur"),
    "finishes": ("ytskikt",),
    "area": ("yta",),
    "pressure": ("tryck",),
    "impulse": ("impuls",),
}
# Headings of columns for the reader, unless a field has them
_REMARKS = (
    "comment comments note notes remark remarks description source name storey level no row id "
    "kommentar kommentarer anm anmarkning notering beskrivning kalla namn benamning vaning plan "
    "nr rad pos littera"
)
_OTHER_UNITS = {
    "kpa": units.KN_PER_M2,
    "kpas": units.KPA_S,
    "n/mm2": units.MPA,
    "kvm": units.M2,
    **dict.fromkeys(("", "-", "–", "st", "pcs"), units.ONE),
}
_FOREIGN_UNITS = ("cm", "dm", "km", "ft", "in", "pa", "bar", "n/m2", "n/m", "kg", "kg/m", "t", "s")


@dataclass(frozen=True, slots=True)
class Meaning:
    """What a heading stands for. With several fields, each row has the one that applies to it."""

    fields: tuple[Spec, ...] = ()
    axis: int | None = None  # of a list of points that has a row for each
    is_unit: bool = False  # the column tells the unit of the one with several fields
    is_remark: bool = False
    fault: Text | None = None


def column_specs(model: type[Inputs]) -> list[Spec]:
    return [spec for spec in specs(model).values() if spec.model is None and not spec.ask.hidden]


def omitted_specs(model: type[Inputs]) -> list[Spec]:
    """Groups and lists inside an entry do not fit a row, and nobody types a hidden field."""
    return [spec for spec in specs(model).values() if spec.model or spec.ask.hidden]


def column_heading(spec: Spec, axis: int | None = None) -> Text:
    label = spec.ask.label if axis is None else Text.verbatim(AXES[axis])
    return label.with_ending(f" ({spec.unit.shown})") if spec.unit.shown else label


def spelling(text: str) -> str:
    """Without case, accents, spaces and punctuation."""
    plain = unicodedata.normalize("NFKD", text).casefold()
    return "".join(each for each in plain if each.isalnum()).replace("ψ", "psi")


def is_unit(text: str) -> bool:
    written = _unit_spelling(text)
    return written in _units() or written in _FOREIGN_UNITS


def unit_named(text: str) -> Unit | None:
    return _units().get(_unit_spelling(text))


def meaning_of(model: type[Inputs], heading: Cell) -> Meaning | None:
    if not isinstance(heading, str) or len(heading) > _LONGEST_HEADING:
        return None
    known = _headings(model)
    parts = _WITH_UNIT.fullmatch(heading)
    unit = (parts[2] or parts[3] or "") if parts else ""
    if parts and is_unit(unit) and (meaning := known.get(spelling(parts[1]))):
        return _in_unit(meaning, unit)
    if meaning := known.get(spelling(heading)):
        return meaning
    if parts and parts[2] and (meaning := known.get(spelling(parts[1]))):
        return _in_unit(meaning, unit)
    if spelling(heading) in ("unit", "enhet"):
        return Meaning(is_unit=True)
    return (
        Meaning(is_remark=True) if heading == "#" or spelling(heading) in _REMARKS.split() else None
    )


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
        return Meaning(fields, meaning.axis)
    return Meaning(meaning.fields, meaning.axis, fault=wrong_unit(unit, meaning.fields))


@cache
def _headings(model: type[Inputs]) -> dict[str, Meaning]:
    """A field's own name and label go before symbols and everyday words."""
    own: dict[str, list[Spec]] = defaultdict(list)
    others: dict[str, list[Spec]] = defaultdict(list)
    for spec in column_specs(model):
        stem = _UNIT_ENDING.sub("", spec.name)
        labels = [spec.ask.label.to(language) for language in LANGUAGES]
        for name in set(map(spelling, (spec.name, stem, *labels))):
            own[name].append(spec)
        for name in set(map(spelling, (spec.ask.symbol, *_ALSO_CALLED.get(stem, ())))) - {""}:
            others[name].append(spec)
    known = {name: Meaning(tuple(fields)) for name, fields in (others | own).items()}
    points = [spec for spec in column_specs(model) if spec.shape == "points"]
    if len(points) == 1:
        known |= {name: Meaning(tuple(points), axis) for axis, name in enumerate(AXES)}
    return known


@cache
def _units() -> dict[str, Unit]:
    names = ((name, unit) for unit in units.UNITS.values() for name in (unit.name, unit.shown))
    return {_unit_spelling(name): unit for name, unit in names} | _OTHER_UNITS


def _unit_spelling(text: str) -> str:
    return re.sub(r"[\s^·*()\[\]]", "", unicodedata.normalize("NFKC", text).casefold())
