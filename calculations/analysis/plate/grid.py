"""Where the mesh's lines go. Each direction is divided alone, and the same from either end."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from calculations.analysis.plate.model import Array

# An element is larger than the one at a focus by this share of its distance from it.
GROWTH = 0.7
_SAMPLES = 128  # of the wanted size, between two fixed lines


@dataclass(frozen=True, slots=True)
class Focus:
    """A coordinate towards which the elements shrink to `size`."""

    at: float
    size: float


def fixed_lines(ranks: Iterable[tuple[Sequence[float], float]]) -> Array:
    """Lines through coordinates, given by rank with the least distance that each rank keeps.

    One that is too near a line of a higher rank gets none, and near ones of a rank share a line.
    """
    lines = np.empty(0)
    for coordinates, least in ranks:
        new = np.unique(np.round(coordinates, 6))
        if lines.size:
            is_clear = np.abs(new[:, None] - lines).min(axis=1, initial=np.inf) >= least
            new = new[is_clear & (new > lines[0]) & (new < lines[-1])]
        firsts = new[np.diff(new, prepend=-np.inf) >= least].tolist()
        lasts = new[np.diff(new, append=np.inf) >= least].tolist()
        shared = []
        for first, last in zip(firsts, lasts, strict=True):
            steps = int((last - first) / least)
            shared += [*np.linspace(first, last, steps + 1)] if steps else [(first + last) / 2]
        lines = np.union1d(lines, shared)
    return lines


def divided(fixed: Array, foci: Sequence[Focus], size: float, scale: float) -> Array:
    """The fixed lines and more between them, with every wanted size multiplied by `scale`."""
    # Samples lie closest at the fixed lines, where the foci are.
    shares = (1 - np.cos(np.linspace(0, np.pi, _SAMPLES + 1)[:-1])) / 2
    samples = np.append(fixed[:-1, None] + np.diff(fixed)[:, None] * shares, fixed[-1])
    wanted = scale * _wanted((samples[1:] + samples[:-1]) / 2, foci, size)
    counted = np.concatenate([[0], np.cumsum(np.diff(samples) / wanted)])
    at_fixed = counted[::_SAMPLES]
    # A little over the wanted size passes, so that rounding never decides an even division.
    counts = np.maximum(np.ceil(np.diff(at_fixed) - 0.1234), 1)
    numbers = np.concatenate([[0], np.cumsum(counts)])
    at_lines = np.interp(np.arange(numbers[-1] + 1), numbers, at_fixed)
    return np.asarray(np.interp(at_lines, counted, samples))


def _wanted(places: Array, foci: Sequence[Focus], size: float) -> Array:
    """The least size that any focus, before or after the place, asks for."""
    at, sizes = np.array(sorted((each.at, each.size) for each in foci)).reshape(-1, 2).T
    before = np.minimum.accumulate(np.append(np.inf, sizes - GROWTH * at))
    after = np.minimum.accumulate(np.append(sizes + GROWTH * at, np.inf)[::-1])[::-1]
    passed = np.searchsorted(at, places)
    asked = np.minimum(before[passed] + GROWTH * places, after[passed] - GROWTH * places)
    return np.asarray(np.minimum(asked, size))
