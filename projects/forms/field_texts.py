"""Between a document and the texts in its form, whatever its kind.

What is typed is a flat mapping from a field's path, such as "load_cases.0.load_kpa", to its text.
A list's own path holds its number of rows, and that of a flag or an optional group "on" or "".
Where an empty list differs from none given, a flag beside it says that it is meant to be empty.
The same flag says that an existing structure lacks a layer of bars.
"""

import re
from collections.abc import Iterable, Mapping
from functools import cache, partial
from typing import Any, TypeAlias

from calculations.documents import as_stored, parse_number, validate
from calculations.documents.validation import FORMAT
from calculations.inputs.bar_sizes import newly_unsold
from calculations.inputs.fields import EXISTING, Document, Inputs, Spec, specs
from calculations.kinds import KINDS
from calculations.sheet import Problem, Refused, Text, refusal
from calculations.sheet.numbers import Language, as_typed
from calculations.sheet.units import MM, Unit
from projects.forms.conditions import ON, applies, form_specs, is_in_use, option_text, value_in

Typed: TypeAlias = Mapping[str, str]

IS_EMPTY = "_is_empty"  # ends the path of that flag
MOST_ROWS = 1000  # of a list that states no limit of its own

_LIKE_THOUSANDS = re.compile(r"-?[1-9][0-9]{0,2}\.[0-9]{3}")


def typed_from(
    model: type[Inputs],
    group: Inputs | None,
    language: Language,
    prefix: str = "",
    *,
    only_in_use: bool = False,
) -> dict[str, str]:
    """The form of a group; without a group, a new one. What does not apply holds its start."""
    typed = {}
    value: Any
    inner = partial(typed_from, language=language, only_in_use=only_in_use)
    for name, spec in form_specs(model).items():
        path = prefix + name
        if name in model.side_groups and getattr(group, name, None) is None:
            continue  # most plans have none of them, and a path that is missing reads as empty
        if group is not None and is_in_use(group, spec):
            value = value_in(group, name)
        elif only_in_use:
            continue
        else:
            value = spec.default if spec.ask.start is None else spec.ask.start
        if spec.model is None:
            typed[path] = _text_of(spec, value, language)
        elif spec.shape == "list":
            typed[path] = str(len(value or ()))
            if spec.nullable:
                typed[path + IS_EMPTY] = option_text(value == [])
            for index, entry in enumerate(value or ()):
                typed |= inner(spec.model, _group(spec, entry), prefix=f"{path}.{index}.")
        else:
            if spec.nullable:
                typed[path] = "" if value is None else ON
            if spec.may_be_absent:
                typed[path + IS_EMPTY] = option_text(value.is_absent)
                value = None if value.is_absent else value
            typed |= inner(spec.model, _group(spec, value), prefix=f"{path}.")
    return typed


def retyped(before: Document, after: Document, language: Language) -> dict[str, str]:
    """What to type in the form of one document to make it the other.

    A part that is switched off keeps its text. One that is switched on is filled in whole, since
    it may hold anything.
    """
    old, new = (typed_from(type(it), it, language, only_in_use=True) for it in (before, after))
    return {path: text for path, text in new.items() if old.get(path) != text}


def document_from(kind: str, typed: Typed, earlier: Mapping[str, Any] | None = None) -> Document:
    """Raises `Refused`, with every field that cannot be read and every one that is not valid.

    A default is written out only where the earlier data had it, so one edit is one change.
    """
    unread: list[Problem] = []
    data = _data(KINDS[kind].inputs, typed, "", earlier or {}, unread)
    try:
        document = validate({"format": FORMAT, "kind": kind, **data})
    except Refused as refused:
        named = {problem.field for problem in unread}
        raise Refused(*unread, *(p for p in refused.problems if p.field not in named)) from None
    if newly_unsold(document, None):  # seldom, so the earlier one is seldom built
        unread += newly_unsold(document, as_stored(earlier) if earlier else None)
    if unread:
        raise Refused(*unread)
    return document


def data_from(model: type[Inputs], typed: Typed, prefix: str = "") -> dict[str, Any]:
    """All that is typed, valid or not. What cannot be read stays as its text."""
    return _data(model, typed, prefix, {}, None)


def means_the_same(spec: Spec, text: str, other: str) -> bool:
    try:
        return bool(value_of(spec, text) == value_of(spec, other))
    except Refused:
        return False


def rows_in(spec: Spec, typed: Typed, path: str) -> int:
    """At most one past the limit, which is enough to have the list refused."""
    text = typed.get(path, "")
    count = int(text) if text.isdecimal() and len(text) < 10 else 0
    return min(count, most_rows(spec) + 1)


def most_rows(spec: Spec) -> int:
    return spec.ask.longest or MOST_ROWS


def choice_text(option: object) -> str:
    """In a list of choices, where the empty text means that none is made."""
    return "off" if option is False else option_text(option)


def number_text(number: float, unit: Unit, language: Language) -> str:
    text = as_typed(number)
    if unit is MM and _LIKE_THOUSANDS.fullmatch(text):
        text += "0"  # or it would be asked whether 312,125 means 312125
    return text.replace(".", ",") if language == "sv" else text


def points_text(points: Iterable[Iterable[float]], unit: Unit, language: Language) -> str:
    return "\n".join("; ".join(number_text(n, unit, language) for n in pair) for pair in points)


def _group(spec: Spec, value: Any) -> Any:
    """A field's start may be plain data."""
    return spec.model.model_validate(value) if spec.model and isinstance(value, dict) else value


def _text_of(spec: Spec, value: Any, language: Language) -> str:
    if value is None:
        return ""
    if spec.shape in ("number", "integer"):
        return number_text(value, spec.unit, language)
    if spec.shape in ("point", "points"):
        return points_text([value] if spec.shape == "point" else value, spec.unit, language)
    return choice_text(value) if spec.shape == "choice" else option_text(value)


def _data(
    model: type[Inputs],
    typed: Typed,
    prefix: str,
    earlier: Mapping[str, Any],
    unread: list[Problem] | None,
) -> dict[str, Any]:
    data: dict[str, Any] = {}
    for name, spec in specs(model).items():
        is_needed = spec.required and spec.ask.asked_when  # also where the form does not ask
        if not (is_needed or applies(model, spec, typed, prefix)):
            continue
        path, before = prefix + name, earlier.get(name)
        value: Any
        if spec.model is None:
            try:
                value = value_of(spec, typed.get(path, ""))
            except Refused as refused:
                if unread is None:
                    data[name] = typed[path]
                else:
                    unread.append(Problem(path, refused.problems[0].message))
                continue
            if value is None:
                continue
        elif spec.shape == "list":
            entries = dict(enumerate(before or ()))
            value = [
                _data(spec.model, typed, f"{path}.{index}.", entries.get(index, {}), unread)
                for index in range(rows_in(spec, typed, path))
            ]
            if spec.nullable and not value and not typed.get(path + IS_EMPTY):
                value = None
        elif (spec.may_be_absent and typed.get(EXISTING) and typed.get(path + IS_EMPTY)) or (
            spec.nullable and not typed.get(path)
        ):
            value = None
        else:
            value = _data(spec.model, typed, f"{path}.", before or {}, unread)
        is_default = value == spec.default or (value == {} and _is_empty_group(spec.default))
        if spec.required or not is_default or (name in earlier and before == value):
            data[name] = value
    return data


def _is_empty_group(default: Any) -> bool:
    return isinstance(default, Inputs) and not default.model_fields_set


def value_of(spec: Spec, text: str) -> Any:
    """None where the field is empty."""
    if spec.shape == "flag":
        return bool(text)
    if not text.strip():
        return None
    if spec.shape == "choice":
        return _options(spec).get(text, text)
    if spec.shape == "point":
        return point_from(text, spec.unit)
    if spec.shape == "points":
        lines = enumerate(text.splitlines(), 1)
        return [_point_on(line, number, spec.unit) for number, line in lines if line.strip()]
    return text if spec.shape == "text" else parse_number(text, spec.unit)


@cache
def _options(spec: Spec) -> dict[str, Any]:
    return {choice_text(option): option for option in spec.options}


def point_from(text: str, unit: Unit) -> list[float]:
    parts = _coordinates(text.strip().strip("()[],"))
    if len(parts) != 2:
        raise refusal(
            "", Text("Give x and y, such as 2.5; 10.", "Ange x och y, till exempel 2,5; 10.")
        )
    if not all(map(str.strip, parts)):
        raise refusal("", Text("Give both x and y.", "Ange både x och y."))
    return [parse_number(part, unit) for part in parts]


def _point_on(line: str, number: int, unit: Unit) -> list[float]:
    try:
        return point_from(line, unit)
    except Refused as refused:
        cause = refused.problems[0].message
        located = Text("Line {n}: {cause}", "Rad {n}: {cause}", n=number, cause=cause)
        raise refusal("", located) from None


def _coordinates(line: str) -> list[str]:
    """A lone comma parts x from y only where it cannot be a decimal comma."""
    for separator in (";", "\t", ", "):
        if separator in line:
            return line.split(separator)
    return line.split(",") if "." in line and "," in line else line.split()
