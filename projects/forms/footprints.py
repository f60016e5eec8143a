"""What the import of footprints asks for besides the file."""

from collections.abc import Mapping
from typing import Any

from calculations.collapse.importing import Placing
from calculations.collapse.inputs import LOWEST_M, MOST_NEIGHBOURS, TALLEST_M
from calculations.documents import parse_number
from calculations.sheet import Refused, Text, refusal
from calculations.sheet.units import ONE, M

_RANGES = {
    "easting": (-1e8, 1e8),
    "northing": (-1e8, 1e8),
    "bearing": (-360, 360),
    "within_m": (1, 2000),
    "height_m": (LOWEST_M, TALLEST_M),
    "present": (0, MOST_NEIGHBOURS),
}


def placing_from(sent: Mapping[str, Any]) -> Placing:
    """Raises `Refused`, as `number_from` does."""
    names = ("easting", "northing", "bearing", "within_m")
    given = {name: number for name in names if (number := number_from(sent, name)) is not None}
    return Placing(**given, unit=sent.get("unit", ""), layer=sent.get("layer", ""))


def number_from(sent: Mapping[str, Any], name: str) -> float | None:
    """None where the field is empty."""
    text = sent.get(name, "").strip()
    if not text:
        return None
    try:
        number = parse_number(text.rstrip("°"), ONE) if name == "bearing" else parse_number(text, M)
    except Refused as refused:
        raise refusal(name, refused.problems[0].message) from None
    low, high = _RANGES[name]
    if not low <= number <= high:
        message = Text(
            "Give a number from {low} to {high}.",
            "Ange ett tal från {low} till {high}.",
            low=low,
            high=high,
        )
        raise refusal(name, message)
    return number
