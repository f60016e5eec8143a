"""An upright strip, pinned at both ends, under pressures that reach only part of the way up."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from calculations.analysis.forces import Shear
from calculations.sheet import Traced, Value, magnitude, total
from calculations.sheet.functions import not_negative


@dataclass(slots=True)
class Band(Traced):
    """A pressure that varies linearly over the lowest part of the strip."""

    top: Value
    bottom: Value
    height: Value

    @property
    def is_even(self) -> bool:
        return magnitude(self.top) == magnitude(self.bottom)

    @property
    def rise(self) -> Value:
        return self.bottom - self.top if self.top else self.bottom

    def load(self, reach: Value) -> Value:
        """From its top and this far down."""
        even = self.top * reach if self.top else 0.0
        if self.is_even:
            return even
        return even + self.rise * reach**2 / (2 * self.height)

    def moment(self, reach: Value) -> Value:
        """Of that load, about its lower end."""
        even = self.top * reach**2 / 2 if self.top else 0.0
        if self.is_even:
            return even
        return even + self.rise * reach**3 / (6 * self.height)

    def top_reaction(self, span: Value) -> Value:
        ends = 2 * self.top + self.bottom if self.top else self.bottom
        if magnitude(self.height) == magnitude(span):
            return ends * span / 6
        return ends * self.height**2 / (6 * span)


@dataclass(slots=True)
class BandedStrip(Shear):
    bands: tuple[Band, ...]
    span: Value
    reaction: Value  # at the top

    def _above(self, x: Value) -> Iterator[tuple[Band, Value]]:
        """The bands that begin above x, which runs from the top, and how much of each does."""
        for band in self.bands:
            is_whole = magnitude(band.height) == magnitude(self.span)
            reach = x if is_whole else x + band.height - self.span
            if magnitude(reach) > 0:
                yield band, reach

    def _load_above(self, x: Value) -> Value:
        return total(band.load(reach) for band, reach in self._above(x))

    def moment_at(self, x: Value) -> Value:
        return self.reaction * x - total(band.moment(reach) for band, reach in self._above(x))

    def place_of_largest_moment(self) -> float:
        """Where the shear is zero."""
        span = magnitude(self.span)
        bands = [tuple(map(magnitude, (it.top, it.bottom, it.height))) for it in self.bands]
        x, shear = 0.0, magnitude(self.reaction)
        for end in sorted({span, *(span - height for _, _, height in bands)}):
            # Down to here the pressure is linear, so the shear is a parabola.
            acting = [it for it in bands if span - it[2] <= x]
            slope = sum((bottom - top) / height for top, bottom, height in acting)
            pressure = sum(bottom for _, bottom, _ in acting) - slope * (span - x)
            load = pressure * (end - x) + slope * (end - x) ** 2 / 2
            if load >= shear > 0:
                root = math.sqrt(max(0, pressure**2 + 2 * slope * shear))
                return x + 2 * shear / (pressure + root)
            x, shear = end, shear - load
        return span

    def at(self, distance: Value) -> Value:
        """At the support where it is larger."""
        reaching = (it for it in self.bands if magnitude(it.height) > magnitude(distance))
        at_foot = total(it.load(it.height - distance) for it in reaching) - self.reaction
        at_top = self.reaction - self._load_above(distance)
        return not_negative(max(at_foot, at_top, key=magnitude))
