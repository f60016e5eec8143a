"""Curves cut to a plot's frame. SVG's own clipping needs an id."""

import numpy as np

from calculations.figures.axes import Numbers
from calculations.figures.shapes import XY

_LOW_SIDES, _HIGH_SIDES = np.array([1, 2]), np.array([4, 8])


def within_unit_square(points: Numbers) -> list[Numbers]:
    """The stretches of a polyline, as rows of x and y, that lie in 0 ≤ x, y ≤ 1."""
    below, above = points < 0, points > 1
    sides = below @ _LOW_SIDES + above @ _HIGH_SIDES
    if not sides.any():
        return [points] if len(points) else []
    # Only a segment with an end outside, but not both beyond one side, can cross the frame.
    crossing = ((sides[:-1] & sides[1:]) == 0) & (sides[:-1] != sides[1:])
    stretches = []
    entry, first = points[:0], 0
    for place in crossing.nonzero()[0].tolist():
        part = np.array(_clipped(*points[place : place + 2].tolist()))
        if not sides[place]:
            stretches.append(np.concatenate([entry, points[first : place + 1], part[1:]]))
        elif not sides[place + 1]:
            entry, first = part[:1], place + 1
        elif len(part):
            stretches.append(part)
    if not sides[-1]:
        stretches.append(np.concatenate([entry, points[first:]]))
    return stretches


def _clipped(start: XY, end: XY) -> list[XY]:
    """Liang and Barsky's method: the part of a segment that is inside, or nothing."""
    enters, leaves = 0.0, 1.0
    dx, dy = end[0] - start[0], end[1] - start[1]
    for origin, change in ((start[0], dx), (start[1], dy)):
        if change:
            low, high = sorted((-origin / change, (1 - origin) / change))
            enters, leaves = max(enters, low), min(leaves, high)
    if enters > leaves + 1e-9:
        return []
    return [(start[0] + dx * share, start[1] + dy * share) for share in (enters, leaves)]
