"""Numbers as people type and paste them."""

import math
import re
import unicodedata

from calculations.sheet import Refused, Text, refusal
from calculations.sheet.numbers import as_typed
from calculations.sheet.units import KN_PER_M2, MM, MPA, ONE, Unit

_LONGEST = 60
_SIGNS = str.maketrans(
    dict.fromkeys("\u2010\u2011\u2012\u2013\u2014\u2212", "-")
    | dict.fromkeys("\u200b\u200e\u200f\u202a\u202c\u2060\ufeff", "")
)
_NUMBER = re.compile(
    r"(?P<sign>[-+]?) ?(?P<digits>[.,]?[0-9](?:[0-9., ]*[0-9])?[.,]?)"
    r"(?P<exponent>[eE][-+]?[0-9]+)? ?(?P<unit>.*)"
)
_WHOLE = re.compile(r"[0-9]{1,9}")
_PLAIN = re.compile(r"([0-9]*|[0-9]{1,3}(?: [0-9]{3})+)([.,][0-9]*)?")
# Points or commas between thousands, where there are several or the other sign follows.
_GROUPED = re.compile(r"[1-9][0-9]{0,2}(?P<mark>[.,])[0-9]{3}((?P=mark)[0-9]{3})*([.,][0-9]*)?")
_AMBIGUOUS = re.compile(r"[1-9][0-9]{0,2}[.,][0-9]{3}")
_OTHER_NAMES = {KN_PER_M2: ("kPa",), MPA: ("N/mm2",)}


def parse_number(text: str, unit: Unit = ONE) -> float:
    """The number in `unit`. Raises `Refused`, with one problem and no field, rather than guess."""
    if _WHOLE.fullmatch(text):  # most of a form, which is read whole at each edit
        return float(text)
    found = _NUMBER.fullmatch(_tidied(text)) if len(text) <= _LONGEST else None
    if found is None:
        raise _not_a_number()
    _check_unit(found["unit"], unit)
    if unit == MM and not found["exponent"] and _AMBIGUOUS.fullmatch(found["digits"]):
        raise _ambiguous(found["digits"])
    number = float(found["sign"] + _with_point(found["digits"]) + (found["exponent"] or ""))
    if not math.isfinite(number):
        raise _not_a_number()
    return number + 0.0  # no negative zero


def _tidied(text: str) -> str:
    return " ".join(text.translate(_SIGNS).split())


def _with_point(digits: str) -> str:
    if not _PLAIN.fullmatch(digits):
        grouped = _GROUPED.fullmatch(digits)
        if grouped is None or (grouped[3] or "").startswith(grouped["mark"]):
            raise _not_a_number()
        digits = digits.replace(grouped["mark"], "")
    return digits.replace(" ", "").replace(",", ".")


def _check_unit(typed: str, unit: Unit) -> None:
    names = (unit.name, unit.shown, *_OTHER_NAMES.get(unit, ()))
    if not typed or _spelling(typed) in map(_spelling, names):
        return
    if not unit.shown or not typed[0].isalpha():
        raise _not_a_number()
    raise refusal("", Text("Give a number in {unit}.", "Ange ett tal i {unit}.", unit=unit.shown))


def _spelling(unit: str) -> str:
    return re.sub(r"[ ^·]", "", unicodedata.normalize("NFKC", unit).lower())


def _not_a_number() -> Refused:
    return refusal("", Text("Give a number, in digits.", "Ange ett tal med siffror."))


def _ambiguous(digits: str) -> Refused:
    small = as_typed(float(digits.replace(",", ".")))
    if _AMBIGUOUS.fullmatch(small):
        small += "0"
    fillings = {"large": re.sub("[.,]", "", digits), "en": small, "sv": small.replace(".", ",")}
    message = Text(
        "Do you mean {large} mm or {en} mm? Type the one that you mean.",
        "Menar du {large} mm eller {sv} mm? Skriv det som du menar.",
        **fillings,
    )
    return refusal("", message)
