"""From a cell to the value of a field."""

import re
import unicodedata
from collections.abc import Iterable
from typing import Any

from calculations.documents.tables.columns import spelling
from calculations.documents.tables.grid import Cell, Percentage, Unreadable, quoted
from calculations.documents.typed import parse_number
from calculations.inputs.fields import Spec
from calculations.sheet import Refused, Text, refusal
from calculations.sheet.numbers import LANGUAGES, as_typed
from calculations.sheet.units import ONE, PERCENT

_YES = ("yes", "y", "ja", "j", "true", "sant", "x", "1", "✓", "✔")
_NO = ("no", "n", "nej", "false", "falskt", "0")
_DASHES = ("-", "–", "—")
_SHORTEST_PREFIX = 4
_LIKE_THOUSANDS = re.compile(r"[-+−]?([1-9][0-9]{0,2})([.,])([0-9]{3})(?![0-9.,eE]).*")
_DECIMAL = re.compile(r"[-+−]?[0-9][0-9., \xa0\u202f]*?([.,])[0-9]+[^0-9.,]*[23]?")
_BRACKETED = re.compile(r"[(\[]([^()\[\]]*)[)\]]")


def is_blank(cell: Cell) -> bool:
    return cell in _DASHES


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
            return unicodedata.normalize("NFC", " ".join(_text(cell).split()))
        case "flag":
            return _flag(_text(cell))
        case "choice":
            return _choice(spec, _text(cell))
        case "points":
            return _points(spec, _text(cell), marks)
        case _:
            return number_of(spec, cell, marks)


def number_of(spec: Spec, cell: Cell, marks: set[str]) -> float:
    if isinstance(cell, Unreadable):
        raise refusal("", cell.cause)
    if isinstance(cell, Percentage):
        if spec.unit is ONE:
            return float(cell)
        cell = f"{cell * 100:.15g}" + ("" if spec.unit is PERCENT else " %")
    if isinstance(cell, float):
        return cell
    text = _text(cell).removeprefix("'")
    _refuse_if_ambiguous(spec, text, marks)
    try:
        return parse_number(text, spec.unit)
    except Refused as refused:
        raise _not_understood(text, refused.problems[0].message) from None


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


def _text(cell: Cell) -> str:
    return as_typed(cell) if isinstance(cell, float) else str(cell)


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


def option_label(spec: Spec, option: object) -> Text:
    return spec.ask.choices.get(option) or Text.verbatim(str(option))


def _choice(spec: Spec, text: str) -> Any:
    """By its value, by its label in either language, or by a start that only one has."""
    wanted = spelling(text)
    names = {
        option: {spelling(str(option))}
        | {spelling(option_label(spec, option).to(language)) for language in LANGUAGES}
        for option in spec.options
    }
    found = [option for option in names if wanted in names[option]]
    if not found and len(wanted) >= _SHORTEST_PREFIX:
        found = [option for option in names if any(n.startswith(wanted) for n in names[option])]
    if len(found) != 1:
        listed = Text.joined([option_label(spec, option) for option in found or names], "; ")
        raise _not_understood(text, Text("Choose one of: {l}.", "Välj ett av: {l}.", l=listed))
    return found[0]


def _points(spec: Spec, text: str, marks: set[str]) -> list[list[float]]:
    """Each point in brackets or on a line of its own, or else parted by semicolons."""
    written = _BRACKETED.findall(text)
    is_bracketed = bool(written) and not _BRACKETED.sub("", text).strip("[](),; \n")
    if not is_bracketed:
        written = text.split("\n" if "\n" in text else ";")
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
