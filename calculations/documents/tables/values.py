"""From a cell to the value of a field."""

import re
import unicodedata
from collections.abc import Iterable
from functools import cache
from typing import Any

from calculations.documents.reading import read_data
from calculations.documents.tables.columns import unit_named, without_footnote, wrong_unit
from calculations.documents.tables.grid import Cell, Measure, Unreadable, quoted, text_of
from calculations.documents.tables.words import CHOICES, NO_CHOICE, spelling, spellings
from calculations.documents.typed import parse_number
from calculations.documents.wording import one_of_labels, option_label
from calculations.inputs.fields import Spec, typed_number
from calculations.sheet import Refused, Text, refusal
from calculations.sheet.numbers import LANGUAGES
from calculations.sheet.units import ONE

_YES = ("yes", "y", "ja", "j", "true", "sant", "x", "1", "✓", "✔")
_NO = ("no", "n", "nej", "false", "falskt", "0")
_DASHES = ("-", "–", "—")
_SHORTEST_PREFIX = 4
_LIKE_THOUSANDS = re.compile(r"[-+−]?([1-9][0-9]{0,2})([.,])([0-9]{3})(?![0-9.,eE]).*")
_DECIMAL = re.compile(r"[-+−]?[0-9][0-9., \xa0\u202f]*?([.,])[0-9]+[^0-9.,]*[23]?")
_ENDING = re.compile(r"([-+−]?[0-9][0-9.,\s]*?)\s?([^\W\d_].*|%)")
_BREAK = re.compile(r"\s+")
_CATEGORY = re.compile(r"(kat|kategori|cat|category)\b\.?\s*", re.IGNORECASE)
_LONGEST_WORDS = 200
_LONGEST_TEXT = 2000  # no field takes as much
_BRACKETED = re.compile(r"[(\[]([^()\[\]]*)[)\]]")


def is_blank(cell: Cell) -> bool:
    return isinstance(cell, str) and cell in _DASHES


def decimal_marks(cells: Iterable[Cell], delimiter: str) -> set[str]:
    """Those that the table's plain numbers show, or else the one that goes with its delimiter."""
    texts = (cell for cell in cells if isinstance(cell, str) and len(cell) < 40)
    found = (_DECIMAL.fullmatch(text) for text in texts if not _LIKE_THOUSANDS.fullmatch(text))
    return {each[1] for each in found if each} or {"," if delimiter == ";" else "."}


def value_of(spec: Spec, cell: Cell, marks: set[str]) -> Any:
    """Raises `Refused`, with the cause. Ranges are left to the field's own validation."""
    if isinstance(cell, Unreadable):
        raise refusal("", cell.cause)
    match spec.shape:
        case "text":
            return unicodedata.normalize(
                "NFC", _BREAK.sub(_as_spaces, text_of(cell)[:_LONGEST_TEXT])
            )
        case "flag":
            return _flag(text_of(cell))
        case "choice":
            return None if _is_no_choice(spec, text_of(cell)) else _choice(spec, text_of(cell))
        case "point":
            text = text_of(cell).strip()
            points = _points(spec, text if text[:1] in "([" else f"({text})", marks)
            return points[0] if len(points) == 1 else points
        case "points":
            return _points(spec, text_of(cell), marks)
        case "group" | "list":
            return _nested(text_of(cell))
        case _:
            return number_of(spec, cell, marks)


def _as_spaces(found: re.Match[str]) -> str:
    """A line break or a tab becomes a space, and a name's own spaces are kept."""
    return " " if found[0].strip(" ") else found[0]


def number_of(spec: Spec, cell: Cell, marks: set[str]) -> float:
    if isinstance(cell, Unreadable):
        raise refusal("", cell.cause)
    if isinstance(cell, float):
        return cell
    if isinstance(cell, Measure):
        if (divisor := _divisor(spec, cell.unit)) is None:
            raise _not_understood(str(cell), wrong_unit(cell.unit, (spec,)))
        return _divided(cell.number, divisor)
    text = text_of(cell).removeprefix("'")
    digits, divisor = without_footnote(text) if len(text) < _LONGEST_WORDS else "", 1
    if (parts := _ENDING.fullmatch(digits)) and (found := _divisor(spec, parts[2])):
        digits, divisor = parts[1], found
    _refuse_if_ambiguous(spec, digits, marks)
    try:
        return _divided(parse_number(digits, spec.unit), divisor)
    except Refused as refused:
        raise _not_understood(text, refused.problems[0].message) from None


def _divisor(spec: Spec, unit: str) -> int | None:
    """None if the field cannot be given in this unit. A factor may be given in per cent."""
    if unit == "%" and spec.unit is ONE and spec.shape == "number":
        return 100
    return 1 if unit_named(unit) is spec.unit else None


def _divided(number: float, divisor: int) -> float:
    return number if divisor == 1 else float(f"{number / divisor:.15g}")


def _refuse_if_ambiguous(spec: Spec, text: str, marks: set[str]) -> None:
    """1,250 is 1250 to some and 1.25 to others. The table or the field's range may settle it."""
    if (found := _LIKE_THOUSANDS.fullmatch(text)) is None:
        return
    whole, mark, rest = found.groups()
    if marks == {mark} or (spec.ask.most is not None and int(whole + rest) > spec.ask.most):
        return
    advice = Text(
        "It can mean {large} or {whole}.{rest}0. Write the one that you mean.",
        "Det kan betyda {large} eller {whole},{rest}0. Skriv det som du menar.",
        large=whole + rest,
        whole=whole,
        rest=rest,
    )
    raise _not_understood(text, advice)


def _nested(text: str) -> Any:
    """A group or a list, as a download writes it."""
    try:
        return read_data(text.encode(errors="replace"))
    except Refused:
        advice = Text(
            "Leave the cell as it was downloaded, or empty it and fill in the form.",
            "Lämna cellen som den laddades ner, eller töm den och fyll i formuläret.",
        )
        raise refusal("", advice) from None


def _not_understood(text: str, advice: Text) -> Refused:
    message = Text(
        "{text} cannot be read. {advice}",
        "{text} kan inte läsas. {advice}",
        text=quoted(text),
        advice=advice,
    )
    return refusal("", message)


def _flag(text: str) -> bool:
    if text.casefold() not in _YES + _NO:
        raise _not_understood(text, Text("Write yes or no.", "Skriv ja eller nej."))
    return text.casefold() in _YES


def shown_value(spec: Spec, value: object) -> Text:
    if spec.shape == "flag":
        return Text("Yes", "Ja") if value else Text("No", "Nej")
    return typed_number(value) if isinstance(value, float) else option_label(spec, value)


@cache
def option_names(spec: Spec) -> dict[Any, set[str]]:
    """Its value, its labels, the words after a label's code ("kontor"), and everyday words."""
    names = {}
    for option in spec.options:
        labels = [option_label(spec, option).to(language) for language in LANGUAGES]
        bare = [label.partition(" (")[0].removeprefix(f"{option} ") for label in labels]
        also = spellings(CHOICES.get(spec.name, {}).get(option, ""))
        names[option] = {*map(spelling, (str(option), *labels, *bare)), *also}
    return names


def _is_no_choice(spec: Spec, text: str) -> bool:
    """Such as "alla väggar"."""
    if spec.ask.empty is None:
        return False
    names = ",".join([*map(spec.ask.empty.to, LANGUAGES), NO_CHOICE.get(spec.name, "")])
    return spelling(text[:_LONGEST_WORDS]) in spellings(names)


def _choice(spec: Spec, text: str) -> Any:
    """By one of its names, or by a start that only one has."""
    names, short = option_names(spec), without_footnote(text[:_LONGEST_WORDS])
    wanted = spelling(_CATEGORY.sub("", short, count=1))
    found = [option for option in names if wanted in names[option]]
    if not found:  # said twice, as in "Egentyngd (G)" and "A, bostad"
        parts = set(map(spelling, re.split(r"[(,/:–]| - ", short))) - {""}
        found = [option for option in names if parts and parts <= names[option]]
    if not found and len(wanted) >= _SHORTEST_PREFIX:
        found = [option for option in names if any(n.startswith(wanted) for n in names[option])]
    if len(found) != 1:
        labels = (option_label(spec, option) for option in found or names)
        raise _not_understood(text, one_of_labels(*labels))
    return found[0]


def too_many_points(most: int) -> Text:
    return Text("At most {n} points are allowed.", "Högst {n} punkter är tillåtna.", n=most)


def _points(spec: Spec, text: str, marks: set[str]) -> list[list[float]]:
    """Each point in brackets or on a line of its own, or else parted by semicolons."""
    written = _BRACKETED.findall(text)
    is_bracketed = bool(written) and not _BRACKETED.sub("", text).strip("[](),; \n")
    if not is_bracketed:
        written = text.split("\n" if "\n" in text else ";")
    if spec.ask.longest and len(written) > spec.ask.longest + 1:
        raise refusal("", too_many_points(spec.ask.longest))
    comma_parts = is_bracketed or "." in text  # else 20,5 may be one number
    pairs = [_coordinates(each, comma_parts) for point in written if (each := point.strip(" ;"))]
    if any(len(pair) != 2 for pair in pairs):
        advice = Text(
            "Write the points as (0; 0) (12.5; 0) (12.5; 8), or use columns x and y.",
            "Skriv punkterna som (0; 0) (12,5; 0) (12,5; 8), eller använd kolumnerna x och y.",
        )
        raise _not_understood(text, advice)
    shown = decimal_marks((each for pair in pairs for each in pair), "" if "." in marks else ";")
    return [[number_of(spec, each.strip(), shown) for each in pair] for pair in pairs]


def _coordinates(point: str, comma_parts: bool) -> list[str]:
    separator = next((each for each in (";", ", ") if each in point), None)
    parts = point.split(separator)
    return point.split(",") if len(parts) == 1 and comma_parts else parts
