"""Where the mesh's lines go. Each direction is divided alone, and the same from either end."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from calculations.analysis.plate.model import Array

# An element is larger than the one at a focus by this share of its distance from it.
GROWTH = 0.7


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
        for run in np.split(new, np.flatnonzero(np.diff(new) >= least) + 1) if new.size else ():
            steps = int((run[-1] - run[0]) / least)
            shared = np.linspace(run[0], run[-1], steps + 1) if steps else (run[0] + run[-1]) / 2
            lines = np.union1d(lines, shared)
    return lines


def divided(fixed: Array, foci: Sequence[Focus], size: float, scale: float) -> Array:
    """The fixed lines and more between them, with every wanted size multiplied by `scale`."""
    at, sizes = np.array([(fixed[0], size), *((each.at, each.size) for each in foci)]).T
    # Samples lie closest at the ends, where the foci are.
    shares = (1 - np.cos(np.linspace(0, np.pi, 129))) / 2
    lines = [fixed[:1]]
    for low, high in pairwise(fixed):
        samples = low + (high - low) * shares
        middles = (samples[1:] + samples[:-1]) / 2
        wanted = (sizes + GROWTH * np.abs(middles[:, None] - at)).min(axis=1).clip(max=size)
        counted = np.concatenate([[0], np.cumsum(np.diff(samples) / (scale * wanted))])
        # A little over the wanted size passes, so that rounding never decides an even division.
        count = max(1, int(np.ceil(counted[-1] - 0.1234)))
        between = np.interp(np.arange(1, count) * counted[-1] / count, counted, samples)
        lines.append(np.append(between, high))
    return np.concatenate(lines)
