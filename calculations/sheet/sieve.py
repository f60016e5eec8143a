"""A sheet for many candidates at once, as numpy arrays."""

from typing import Any

import numpy as np

from calculations.sheet.numbers import NOISE
from calculations.sheet.quantity import Value
from calculations.sheet.sheet import Sheet
from calculations.sheet.text import Text


class Sieve(Sheet):
    """Keeps how far each candidate is from passing. Every capacity must be positive."""

    def __init__(self) -> None:
        super().__init__()
        self._excesses: list[tuple[str, Any]] = []

    def check(
        self,
        key: str,
        demand: Value,
        capacity: Value,
        label: Text,
        source: str,
        advice: Text | None = None,
    ) -> bool:
        utilisations: Any = demand / capacity
        self._excesses.append((key, np.maximum(utilisations - (1 + NOISE), 0)))
        return True

    def excess(self, without: tuple[str, ...] = ()) -> Any:
        """The utilisations above 1, summed: 0 where all checks hold. Keys may be left out."""
        parts = [excess for key, excess in self._excesses if not key.startswith(without)]
        # The small arrays first, so that few additions are made at the full size.
        return sum(sorted(parts, key=np.size), np.float64(0))
