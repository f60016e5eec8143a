"""A force or a moment per length, along a wall or a cut."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from calculations.analysis.plate.model import Array


@dataclass(frozen=True, slots=True)
class Mean:
    """The mean between two stations."""

    value: float
    start: float
    end: float


@dataclass(frozen=True, slots=True)
class Along:
    """Stations are the plan's x or y, whichever runs along the line, and rise."""

    stations: Array
    summed: Array  # from the first station to each; the value is even between two

    @classmethod
    def of_nodes(cls, stations: Array, forces: Array, is_there: ArrayLike = True) -> Along:
        """Nodal forces, each spread over the halves of the elements beside it that are there."""
        halves = np.diff(stations) / 2 * np.asarray(is_there)
        shared = np.concatenate([halves, [0]]) + np.concatenate([[0], halves])
        per_length = forces / np.where(shared > 0, shared, np.inf)
        parts = np.column_stack([per_length[:-1] * halves, per_length[1:] * halves]).ravel()
        finer = np.interp(np.arange(len(parts) + 1) / 2, np.arange(len(stations)), stations)
        return cls(finer, np.concatenate([[0], np.cumsum(parts)]))

    @property
    def length(self) -> float:
        return float(self.stations[-1] - self.stations[0])

    @property
    def total(self) -> float:
        return float(self.summed[-1] - self.summed[0])

    @property
    def mean(self) -> float:
        return self.total / self.length if self.length else 0.0

    @property
    def values(self) -> Array:
        """Per length, between each station and the next."""
        return np.diff(self.summed) / np.diff(self.stations)

    def between(self, start: float, end: float) -> Along:
        """The part of it that lies between two stations."""
        low, high = np.clip(sorted((start, end)), self.stations[0], self.stations[-1])
        inner = self.stations[(self.stations > low) & (self.stations < high)]
        stations = np.concatenate([[low], inner, [high]])
        summed = np.interp(stations, self.stations, self.summed)
        return Along(stations, summed - summed[0])

    def largest_mean(self, length: float) -> Mean:
        """Over any stretch of this length, or over the whole if that is shorter."""
        return self._extreme(length, 1)

    def least_mean(self, length: float) -> Mean:
        return self._extreme(length, -1)

    def _extreme(self, length: float, sign: int) -> Mean:
        first, last = float(self.stations[0]), float(self.stations[-1])
        if length >= self.length:
            return Mean(self.mean, first, last)
        starts = np.concatenate([self.stations, self.stations - length]).clip(first, last - length)
        before, after = np.interp([starts, starts + length], self.stations, self.summed)
        best = int(np.argmax(sign * (after - before)))
        start = float(starts[best])
        return Mean(float(after[best] - before[best]) / length, start, start + length)
