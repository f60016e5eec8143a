"""Lines made of straight legs at right angles: their corners rounded, and cut to a window."""

import math
from collections.abc import Sequence

import numpy as np

from calculations.figures.clipping import within_unit_square
from calculations.figures.drawing import direction
from calculations.figures.shapes import XY

_QUARTER = [(1 - math.sin(a), 1 - math.cos(a)) for a in (math.pi / 12 * n for n in range(7))]


def rounded(points: Sequence[XY], radius: float) -> list[XY]:
    path = [points[0]]
    for before, (x, y), after in zip(points, points[1:], points[2:], strict=False):
        (back_x, back_y, back), (on_x, on_y, on) = (
            direction((x, y), before),
            direction((x, y), after),
        )
        r = min(radius, back, on)
        path += [
            (x + r * (a * back_x + b * on_x), y + r * (a * back_y + b * on_y)) for a, b in _QUARTER
        ]
    return [*path, points[-1]]


def within(points: Sequence[XY], across: XY, up: XY) -> list[list[XY]]:
    low, size = np.array([across[0], up[0]]), np.array([across[1] - across[0], up[1] - up[0]])
    parts = within_unit_square((np.array(points) - low) / size)
    return [[(x, y) for x, y in (part * size + low).tolist()] for part in parts]
