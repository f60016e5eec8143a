"""An opening, as its wall's elevation shows it."""

from __future__ import annotations

from typing import NamedTuple


class Cutout(NamedTuple):
    start: float  # along the wall, from its west or south end
    width: float
    sill: float
    height: float

    @property
    def end(self) -> float:
        return self.start + self.width

    @property
    def top(self) -> float:
        return self.sill + self.height

    def gaps_to(self, other: Cutout) -> tuple[float, float]:
        """Sideways and in height. A gap is negative where the two overlap in that direction."""
        return (
            max(other.start - self.end, self.start - other.end),
            max(other.sill - self.top, self.sill - other.top),
        )

    def pier_to(self, other: Cutout) -> float | None:
        """The wall between the two, from floor to roof. None where one is within the other's width."""
        if (self.start - other.start) * (self.end - other.end) <= 0:
            return None
        return max(self.gaps_to(other)[0], 0)
