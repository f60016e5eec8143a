"""Bars as drawings give them: "Ks40 φ12 c150", "ø10 c/c 200", "12s150" or "4φ16"."""

import re
from typing import NamedTuple

from calculations.sheet import Refused, Text, refusal

_LONGEST = 60
_NUMBER = r"[0-9]+(?:[.,][0-9]+)?"
_BAR = r"(?:[φϕø⌀∅]|fi|phi)"
_GRADE = re.compile(r"(?<![a-zφϕø])(ks|ss|nps|ns|ps) ?([0-9]{2})(?: ?s\b|s(?=[φϕø⌀∅]))?")
_SPACED = re.compile(
    rf"{_BAR}? ?(?P<diameter>{_NUMBER})(?: ?mm)? ?(?:c ?/ ?c|c-c|cc|c|s|@|/) ?"
    rf"(?P<spacing>{_NUMBER}) ?(?P<unit>mm|cm)?"
)
_COUNTED = re.compile(rf"(?P<count>[0-9]+) ?(?:st ?)?{_BAR} ?(?P<diameter>{_NUMBER})(?: ?mm)?")
_CLOSEST_MM = 50  # old drawings also give spacings in centimetres


class NotedBars(NamedTuple):
    sizes: dict[str, float]  # by the names that a document uses
    steel: str | None  # such as "Ks40"; the S of a weldable grade is left out


def parse_bars(text: str) -> NotedBars:
    """Raises `Refused`, with one problem and no field, rather than guess."""
    rest, steel = " ".join(text.lower().split()), None
    if len(rest) > _LONGEST:
        raise _unread()
    if grade := _GRADE.search(rest):
        steel = grade[1].capitalize() + grade[2]
        rest = " ".join(f"{rest[: grade.start()]} {rest[grade.end() :]}".split()).strip(" ,")
    if found := _COUNTED.fullmatch(rest):
        sizes = {"diameter_mm": _number(found["diameter"]), "count": int(found["count"])}
        return NotedBars(sizes, steel)
    if not (found := _SPACED.fullmatch(rest)):
        raise _unread()
    spacing = _number(found["spacing"]) * (10 if found["unit"] == "cm" else 1)
    if spacing < _CLOSEST_MM and not found["unit"]:
        message = Text(
            "Is the spacing {s} mm or {s} cm? Add the unit.",
            "Är centrumavståndet {s} mm eller {s} cm? Lägg till enheten.",
            s=spacing,
        )
        raise refusal("", message)
    return NotedBars({"diameter_mm": _number(found["diameter"]), "spacing_mm": spacing}, steel)


def _number(digits: str) -> float:
    return float(digits.replace(",", "."))


def _unread() -> Refused:
    message = Text(
        "Write the bars like Ks40 φ12 c150, ø10 c/c 200 or 4φ16.",
        "Skriv armeringen som Ks40 φ12 c150, ø10 c/c 200 eller 4φ16.",
    )
    return refusal("", message)
