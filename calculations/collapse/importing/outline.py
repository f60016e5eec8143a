"""What a file holds, before it is placed."""

from dataclasses import dataclass, field

from calculations.figures.shapes import XY
from calculations.sheet import Refused, Text, refusal

MOST_POINTS = 1_000_000
_LONGEST_NAME = 120


@dataclass(frozen=True, slots=True)
class Outline:
    name: str
    corners: list[XY]  # easting and northing, in metres
    layer: str = ""
    height_m: float | None = None
    has_holes: bool = False


@dataclass(slots=True)
class Found:
    outlines: list[Outline] = field(default_factory=list)
    notes: list[Text] = field(default_factory=list)
    metres_per_unit: float = 1.0


def tidy_name(name: object) -> str:
    printable = "".join(sign if sign.isprintable() else " " for sign in str(name)[:_LONGEST_NAME])
    return " ".join(printable.split())


def in_degrees() -> Refused:
    return refusal(
        "file",
        Text(
            "The coordinates are in degrees of longitude and latitude. Export the file in "
            "projected metres, such as SWEREF 99 TM (EPSG:3006).",
            "Koordinaterna är i grader longitud och latitud. Exportera filen i projicerade "
            "meter, till exempel SWEREF 99 TM (EPSG:3006).",
        ),
    )


def too_much() -> Refused:
    return refusal(
        "file",
        Text(
            "The file holds too much geometry. Export only the buildings near the shelter.",
            "Filen innehåller för mycket geometri. Exportera bara byggnaderna nära skyddsrummet.",
        ),
    )
