"""Curves cut to a plot's frame. SVG's own clipping needs an id."""

import numpy as np

from calculations.figures.axes import Numbers
from calculations.figures.shapes import XY


def within_unit_square(x: Numbers, y: Numbers) -> list[list[XY]]:
    """The stretches of a polyline that lie in 0 ≤ x, y ≤ 1."""
    sides = (x < 0) + 2 * (x > 1) + 4 * (y < 0) + 8 * (y > 1)
    points = list(zip(x.tolist(), y.tolist(), strict=True))
    if not sides.any():
        return [points] if points else []
    outside = sides.tolist()
    stretches: list[list[XY]] = []
    for place in np.flatnonzero((sides[:-1] & sides[1:]) == 0).tolist():
        part = _clipped(points[place], points[place + 1])
        if part and stretches and not outside[place]:
            stretches[-1].append(part[1])
        elif part:
            stretches.append(part)
    return stretches


def _clipped(start: XY, end: XY) -> list[XY]:
    """Liang and Barsky's method: the part of a segment that is inside, or nothing."""
    enters, leaves = 0.0, 1.0
    dx, dy = end[0] - start[0], end[1] - start[1]
    for origin, change in ((start[0], dx), (start[1], dy)):
        if change:
            low, high = sorted((-origin / change, (1 - origin) / change))
            enters, leaves = max(enters, low), min(leaves, high)
    if enters > leaves:
        return []
    return [(start[0] + dx * share, start[1] + dy * share) for share in (enters, leaves)]
