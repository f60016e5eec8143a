"""Linear and logarithmic axes that end on round numbers."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from calculations.figures.lettering import number_text
from calculations.sheet import Language, Text

Numbers = NDArray[np.float64]


@dataclass(slots=True)
class Axis:
    label: Text
    low: float
    high: float
    ticks: Sequence[float]
    minor_ticks: Sequence[float] = ()
    is_logarithmic: bool = False

    @classmethod
    def linear(cls, label: Text, low: float, high: float, steps: int = 6) -> Axis:
        """Covers low to high in about so many steps of 1, 2 or 5 times a power of ten."""
        if high - low <= 1e-9 * max(abs(low), abs(high), 1e-9):
            high = low + max(abs(low), 1.0)
        rough = (high - low) / steps
        power = 10.0 ** math.floor(math.log10(rough))
        step = next(power * each for each in (1, 2, 5, 10) if power * each >= rough * (1 - 1e-9))
        places = range(math.floor(low / step + 1e-9), math.ceil(high / step - 1e-9) + 1)
        ticks = [place * step for place in places]
        return cls(label, ticks[0], ticks[-1], ticks)

    @classmethod
    def logarithmic(cls, label: Text, low: float, high: float) -> Axis:
        """Covers low to high in whole decades."""
        if low <= 0:
            raise ValueError("a logarithmic axis needs positive numbers")
        first = math.floor(math.log10(low) + 1e-9)
        last = max(math.ceil(math.log10(high) - 1e-9), first + 1)
        stride = math.ceil((last - first) / 7)
        last += (first - last) % stride
        ticks = [10.0**power for power in range(first, last + 1, stride)]
        minor = [tick * each for tick in ticks[:-1] for each in range(2, 10)] if stride == 1 else []
        return cls(label, ticks[0], ticks[-1], ticks, minor, is_logarithmic=True)

    def share(self, value: float) -> float:
        """How far along the axis the value lies: 0 at its low end and 1 at its high."""
        if self.is_logarithmic:
            return math.log(max(value / self.low, 1e-300)) / math.log(self.high / self.low)
        return (value - self.low) / (self.high - self.low)

    def shares(self, values: Numbers) -> Numbers:
        if self.is_logarithmic:
            logarithms: Numbers = np.log(np.maximum(values / self.low, 1e-300))
            return logarithms / math.log(self.high / self.low)
        return (values - self.low) / (self.high - self.low)

    def tick_labels(self, language: Language) -> list[str]:
        return [
            number_text(tick, language, 6)
            if abs(tick) < 1e6
            else number_text(tick / 10 ** (power := math.floor(math.log10(abs(tick)))), language, 6)
            + f"e{power}"
            for tick in self.ticks
        ]
