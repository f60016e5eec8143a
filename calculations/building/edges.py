"""How a supported edge is drawn."""

import math

from calculations.figures.drawing import View
from calculations.figures.layers import GREY, DrawingLayer
from calculations.figures.shapes import XY, Polyline

SUPPORT = DrawingLayer("SUPPORT", width=2.0)
_HATCH = DrawingLayer("SUPPORT_HATCH", GREY, 0.7)
_STEP, _DEPTH = 7.0, 7.0


def draw_support(view: View, start: XY, end: XY, *, hatched: bool) -> None:
    """A heavy line. The hatching lies to the right of start → end."""
    view.add(Polyline(SUPPORT, [start, end]))
    if not hatched:
        return
    length = math.dist(start, end)
    dx, dy = (end[0] - start[0]) / length, (end[1] - start[1]) / length
    count, depth = max(1, round(length * view.scale / _STEP)), _DEPTH / view.scale
    for place in range(1, count + 1):
        x, y = start[0] + dx * length * place / count, start[1] + dy * length * place / count
        view.add(Polyline(_HATCH, [(x, y), (x + depth * (dy - dx), y - depth * (dx + dy))]))
