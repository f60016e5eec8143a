"""What a file holds, before it is placed."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import IntEnum
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from calculations.collapse.importing.notes import Notes
from calculations.figures.shapes import XY
from calculations.sheet import Problem, Refused, Text

MOST_POINTS = 1_000_000
CLOSING_GAP_M = 0.01
LARGEST_SYMBOL_M = 10
_LONGEST_NAME = 120

Points: TypeAlias = NDArray[np.complex128]  # x + iy
Indices: TypeAlias = NDArray[np.intp]


class PartKind(IntEnum):
    OUTLINE = 0  # closed
    LINE = 1  # open; it may close with others
    HATCH = 2  # one boundary of a filled area
    FACE = 3  # a filled triangle or quadrangle; several may tile one area


class Part(NamedTuple):
    """What a file says about a run of points."""

    form: PartKind
    layer: str = ""
    name: str = ""
    properties: Mapping[str, Any] = {}
    has_holes: bool = False
    boundary: int = 0  # its place among those of one hatch
    is_circle: bool = False
    is_curved: bool = False  # in some part

    @property
    def label(self) -> str:
        return self.name or self.layer


@dataclass(slots=True)
class FileGeometry:
    """All points in one array, so that those far away cost next to nothing."""

    parts: list[Part]
    sizes: Indices  # each part's number of points, at least one
    points: Points  # easting and northing, in metres
    notes: Notes = field(default_factory=Notes)
    metres_per_unit: float = 1.0
    crs: str = ""  # what the file says of its coordinate system

    @property
    def starts(self) -> Indices:
        return np.cumsum(self.sizes) - self.sizes

    def forms(self) -> Indices:
        return np.array([part.form for part in self.parts], np.intp)

    def boxes(self) -> tuple[Points, Points]:
        """Each part's south-west and north-east corner."""
        x, y, starts = self.points.real, self.points.imag, self.starts
        low, high = (
            pick.reduceat(x, starts) + 1j * pick.reduceat(y, starts)
            for pick in (np.minimum, np.maximum)
        )
        return low, high

    def widths(self) -> NDArray[np.float64]:
        """The longer side of each part's box."""
        low, high = self.boxes()
        return np.maximum((high - low).real, (high - low).imag)


class Run(NamedTuple):
    """In the shelter's coordinates. A joined outline has all the parts that it was made of."""

    parts: list[Part]
    points: Points
    hatch: int = 0  # the same for the boundaries of one hatch
    is_joined: bool = False


@dataclass(frozen=True, slots=True)
class Outline:
    name: str
    corners: list[XY]  # in metres
    layer: str = ""
    height_m: float | None = None
    has_holes: bool = False


def pairs(points: Points) -> NDArray[np.float64]:
    return np.column_stack([points.real, points.imag])


def tidy_name(name: object) -> str:
    text = str(name)[:_LONGEST_NAME]
    if not text.isprintable():
        text = "".join(sign if sign.isprintable() else " " for sign in text)
    return " ".join(text.split())


class TooLarge(Refused):
    """A refusal for size, which must come soon."""


def too_large() -> Refused:
    return TooLarge(
        Problem(
            "file",
            Text(
                "The file holds too much geometry. Export only the buildings near the shelter, or name a drawing's layer.",
                "Filen innehåller för mycket geometri. Exportera bara byggnaderna nära skyddsrummet, eller ange ett lager i ritningen.",
            ),
        )
    )
