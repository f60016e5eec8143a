"""What a plate is: its outline, its stiffness and what holds it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import NDArray

Point = tuple[float, float]
Axis = Literal["x", "y"]
Array = NDArray[np.float64]
Mask = NDArray[np.bool_]
Indices = NDArray[np.intp]

POISSON = 0.2
JOINT = 450.0  # walls whose centre lines come this near each other act as one support


class Mechanism(ValueError):
    """The plate can move without bending, so it carries no load."""


def rigidity(modulus: float, thickness: float, poisson: float = POISSON) -> float:
    """The bending stiffness D of a solid plate."""
    return modulus * thickness**3 / (12 * (1 - poisson**2))


@dataclass(frozen=True, slots=True)
class Segment:
    """A line along x or y."""

    start: Point
    end: Point

    def __post_init__(self) -> None:
        if min(abs(a - b) for a, b in zip(self.start, self.end, strict=True)) > 1e-6:
            raise ValueError(f"{self.start} to {self.end} runs along neither x nor y")

    @property
    def along(self) -> int:
        """0 if it runs along x, and 1 along y."""
        return int(abs(self.end[1] - self.start[1]) > abs(self.end[0] - self.start[0]))

    @property
    def level(self) -> float:
        """The coordinate that is the same all along it."""
        return self.start[1 - self.along]

    @property
    def extent(self) -> tuple[float, float]:
        low, high = sorted((self.start[self.along], self.end[self.along]))
        return low, high


@dataclass(frozen=True, slots=True)
class Wall:
    """Holds the plate up and down along its centre line, and takes no moment."""

    name: str
    start: Point
    end: Point


@dataclass(frozen=True, slots=True)
class Beam:
    """A line with the bending stiffness EI, and none in torsion."""

    name: str
    start: Point
    end: Point
    stiffness: float


@dataclass(frozen=True, slots=True)
class PointSupport:
    """A column or a pile. It is rigid unless it has a stiffness, in N/mm."""

    name: str
    at: Point
    stiffness: float = float("inf")


@dataclass(frozen=True, slots=True)
class PlateModel:
    outline: Sequence[Point]  # the corners, with sides along x and y; free where there is no wall
    stiffness: float  # D
    walls: Sequence[Wall] = ()
    beams: Sequence[Beam] = ()
    supports: Sequence[PointSupport] = ()
    poisson: float = POISSON
    # Thin-plate theory has infinite forces at a wall's end and at a re-entrant corner. Within this
    # distance of them, about 1.5 d, only sums have a meaning.
    core: float = 450.0
    # The enclosing walls' centre lines, where a rim of the plate runs on under those walls.
    inside_rim: Sequence[Point] = ()
