"""What is wrong with a field, worded from the way that the field is asked for."""

import re
from collections.abc import Iterable, Sequence
from difflib import get_close_matches

from pydantic_core import ErrorDetails

from calculations.inputs.fields import Inputs, Spec, specs, typed_number
from calculations.sheet import Problem, Text

MISSING = Text("A value is needed.", "Ett värde behövs.")

_LONGEST_KEY = 60
_GROUP = Text("Give a group of fields in braces.", "Ange en grupp av fält inom klamrar.")
_FINITE = Text("NaN and infinity are not allowed.", "NaN och oändligheten är inte tillåtna.")
_QUOTED_VALUE = re.compile(r"-?[0-9][0-9.,]*|true|false")
_UNQUOTED = Text("Write it without quotes.", "Skriv det utan citattecken.")


def dotted(path: Sequence[str | int]) -> str:
    """A field's path. A key may be the file's own, so it is made short and printable."""
    return ".".join(
        "".join(each if each.isprintable() else "?" for each in str(key)[:_LONGEST_KEY])
        for key in path
    )


def one_of(options: Iterable[object]) -> Text:
    return one_of_labels(Text.verbatim(", ".join(map(str, options))))


def one_of_labels(*labels: Text) -> Text:
    listed = Text.joined(list(labels), "; ")
    return Text("Choose one of: {listed}.", "Välj ett av: {listed}.", listed=listed)


def option_label(spec: Spec, option: object) -> Text:
    return spec.ask.choices.get(option) or Text.verbatim(str(option))


def problem_of(error: ErrorDetails, document: type[Inputs]) -> Problem:
    path = error["loc"]
    group, spec = _locate(document, path)
    if error["type"] in ("extra_forbidden", "invalid_key") or spec is None:
        return Problem(dotted(path), *_unknown_key(str(path[-1]) if path else "", group))
    if isinstance(path[-1], int) and spec.shape == "list":
        return Problem(dotted(path), _GROUP)
    message, in_labels = _message(error, spec, _expected(spec)), None
    if spec.shape == "choice":
        labels = one_of_labels(*(option_label(spec, option) for option in spec.options))
        in_labels = _message(error, spec, labels)
    return Problem(dotted(path), message, in_labels)


def _locate(group: type[Inputs], path: Sequence[str | int]) -> tuple[type[Inputs], Spec | None]:
    """The last field on the path, and the group that holds it."""
    spec = None
    for key in path:
        if isinstance(key, str):
            group = spec.model if spec and spec.model else group
            spec = specs(group).get(key)
    return group, spec


def _unknown_key(key: str, group: type[Inputs]) -> tuple[Text, Text]:
    """By keys, and by labels."""
    known, unknown = list(group.model_fields), Text("Unknown key.", "Okänd nyckel.")
    if not (nearest := get_close_matches(key[:_LONGEST_KEY].lower(), known, n=1, cutoff=0.5)):
        others = Text(" The known ones are: {k}.", " De kända är: {k}.", k=", ".join(known))
        return unknown.with_ending(others), unknown
    message = unknown.with_ending(
        Text(" The nearest known one is {key}.", " Närmast kända är {key}.", key=nearest[0])
    )
    if (spec := specs(group).get(nearest[0])) is None:
        return message, message
    hint = Text(
        " It is nearest to that of “{l}”.", " Den liknar mest den för ”{l}”.", l=spec.ask.label
    )
    return message, unknown.with_ending(hint)


def _message(error: ErrorDetails, spec: Spec, expected: Text) -> Text:
    kind, given = error["type"], error["input"]
    is_whole_list = spec.shape != "point" and not isinstance(error["loc"][-1], int)
    if kind in ("too_long", "too_short") and is_whole_list:
        return _count(spec, is_too_long=kind == "too_long")
    parts = [expected]
    if kind in ("missing", "string_too_short") or given is None:
        parts = [MISSING] if spec.shape == "text" else [MISSING, *parts]
    elif kind == "finite_number":
        parts.insert(0, _FINITE)
    elif isinstance(given, str) and _QUOTED_VALUE.fullmatch(given) and _is_never_text(spec):
        parts.append(_UNQUOTED)
    return Text.joined(parts, " ")


def _is_never_text(spec: Spec) -> bool:
    if spec.shape == "choice":
        return not any(isinstance(option, str) for option in spec.options)
    return spec.shape in ("number", "integer", "flag")


def _count(spec: Spec, *, is_too_long: bool) -> Text:
    if is_too_long:
        return Text(
            "{label}: at most {n} are allowed.",
            "{label}: högst {n} är tillåtna.",
            label=spec.ask.label,
            n=spec.ask.longest or 0,
        )
    return Text(
        "{label}: give at least {n}.",
        "{label}: ange minst {n}.",
        label=spec.ask.label,
        n=spec.ask.shortest or 0,
    )


def _expected(spec: Spec) -> Text:
    match spec.shape:
        case "number":
            return Text("Give a number{span}.", "Ange ett tal{span}.", span=_span(spec))
        case "integer":
            return Text("Give a whole number{span}.", "Ange ett heltal{span}.", span=_span(spec))
        case "choice":
            return one_of(spec.options)
        case "flag":
            return Text("Give true or false.", "Ange true eller false.")
        case "text" if spec.ask.longest:
            return Text(
                "Give a text of at most {n} characters, with no control characters.",
                "Ange en text på högst {n} tecken, utan styrtecken.",
                n=spec.ask.longest,
            )
        case "text":
            return Text("Give a text with no control characters.", "Ange en text utan styrtecken.")
        case "group":
            return _GROUP
        case "list":
            return Text("Give a list in square brackets.", "Ange en lista inom hakparenteser.")
        case "point":
            return Text(
                "Give a point as two finite numbers [x, y].",
                "Ange en punkt som två ändliga tal [x, y].",
            )
        case _:
            return Text(
                "Give a list of points, each as two finite numbers [x, y].",
                "Ange en lista av punkter, var och en som två ändliga tal [x, y].",
            )


def _span(spec: Spec) -> Text:
    least, most, unit = spec.ask.least, spec.ask.most, spec.unit
    if least is not None and most is not None:
        low, high = typed_number(least), typed_number(most, unit)
        return Text(" from {low} to {high}", " från {low} till {high}", low=low, high=high)
    if least is not None:
        return Text(" of at least {n}", " på minst {n}", n=typed_number(least, unit))
    if most is not None:
        return Text(" of at most {n}", " på högst {n}", n=typed_number(most, unit))
    return Text.verbatim("")
