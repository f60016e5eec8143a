"""Contour plans: values at the nodes of a grid as filled bands, under one legend.

Positive values are blue and negative ones red. In grey print the dashed lines tell the negative
ones apart, and the heavy line is zero.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from calculations.figures import layers
from calculations.figures.axes import Axis, Numbers
from calculations.figures.canvas import PAGE_WIDTH
from calculations.figures.drawing import Drawing, View
from calculations.figures.layers import DrawingLayer
from calculations.figures.lettering import LINE, widest
from calculations.figures.shapes import XY, Circle, Label, Polygon, Polyline, Shape, rectangle
from calculations.lazy import shapely
from calculations.sheet import Text

_WALL = DrawingLayer("WALL", width=2.6)
_BEAM = DrawingLayer("BEAM", width=1.6, dashes=(6, 2.5))
_ZERO = DrawingLayer("CONTOUR", layers.INK, 0.8)
_PLAIN = DrawingLayer("CONTOUR", "none", fill=layers.WHITE)
# The palest and the darkest band of each sign.
_BLUES = np.array([(232, 240, 248), (58, 118, 176)])
_REDS = np.array([(252, 236, 230), (196, 78, 60)])
_GAP = 24.0
_TALLEST = 330.0
_SMALL_WIDTH, _SMALL_HEIGHT = 350.0, 270.0  # the latter for all the plans together


@dataclass(frozen=True, slots=True)
class Panel:
    heading: Text
    values: Numbers  # [i, j] at x[i], y[j], in the legend's unit; NaN outside the plan
    marks: Sequence[tuple[XY, float]] = ()  # values to print at their places, such as the largest


@dataclass(frozen=True, slots=True)
class Underlay:
    """The grid's lines, and what is drawn over the bands."""

    x: Numbers
    y: Numbers
    outline: Sequence[XY]
    walls: Sequence[tuple[XY, XY]] = ()
    beams: Sequence[tuple[XY, XY]] = ()
    columns: Sequence[XY] = ()
    # The nodes whose values set the scale. A peak at any other falls in the outermost band.
    scaled_to: NDArray[np.bool_] | None = None


def contour_plans(
    title: Text, legend: Text, plan: Underlay, panels: Sequence[Panel], *, small: bool = False
) -> Drawing:
    """The panels side by side in pairs, or below each other if the plan is long from west to east."""
    levels = _levels(plan, panels, legend)
    low, high = (float(plan.x[0]), float(plan.y[0])), (float(plan.x[-1]), float(plan.y[-1]))
    whole, longest = (_SMALL_WIDTH, 1.2) if small else (PAGE_WIDTH, 2.5)
    across = 1 if high[0] - low[0] > longest * (high[1] - low[1]) else min(2, len(panels))
    width, tallest = whole / across, _SMALL_HEIGHT * across / len(panels) if small else _TALLEST
    page, views, top = View(1, (0, 0)), [], 0.0
    for first in range(0, len(panels), across):
        for place, panel in enumerate(panels[first : first + across]):
            middle = (place + 0.5) * width
            page.add(Label(panel.heading, (middle, -top - LINE / 2), bold=True))
            view = View.fitting(
                low, high, top_centre=(middle, top + LINE + 6), within=(width - _GAP, tallest)
            )
            view.add(*_bands(plan, panel.values, levels, view.scale), *_supports(plan, view.scale))
            view.add(*_marks(panel, plan, view.scale))
            views.append(view)
        top += LINE + 6 + views[-1].scale * (high[1] - low[1]) + 14
    page.add(*_legend(legend, levels, top, whole))
    return Drawing(title, top + 3 * LINE + 8, [*views, page], whole)


def _levels(plan: Underlay, panels: Sequence[Panel], label: Text) -> list[float]:
    """The bands' limits: round numbers, with zero among them and a step for each sign."""
    values = np.array([panel.values for panel in panels])
    values = values if plan.scaled_to is None else values[:, plan.scaled_to]
    low, high = float(np.nanmin(values, initial=0)), float(np.nanmax(values, initial=0))
    # What is only the mesh's error along a free or simply supported edge gets no band.
    noise = 0.02 * (high - low)
    below = Axis.linear(label, low, 0, 6).ticks[:-1] if low < -noise else []
    above = Axis.linear(label, 0, high, 8).ticks[1:] if high > noise or not below else []
    return [*below, 0.0, *above]


def _layer(levels: Sequence[float], band: int) -> DrawingLayer:
    """Of the band from one level to the next."""
    middle = (levels[band] + levels[band + 1]) / 2
    pale, dark = _BLUES if middle > 0 else _REDS
    share = middle / (levels[-1] if middle > 0 else levels[0])
    fill = "#{:02x}{:02x}{:02x}".format(*np.round(pale + share * (dark - pale)).astype(int))
    if middle > 0:
        return DrawingLayer("CONTOUR", layers.BLUE, 0.35, fill)
    return DrawingLayer("CONTOUR", layers.RED, 0.5, fill, dashes=(2.5, 1.5))


def _bands(
    plan: Underlay, values: Numbers, levels: Sequence[float], scale: float
) -> Iterator[Shape]:
    """Outwards from zero, each over the one before, so that every contour is drawn once."""
    from contourpy import FillType, contour_generator  # only a plate's report needs it

    contours = contour_generator(
        plan.x, plan.y, values.T, corner_mask=False, fill_type=FillType.OuterOffset
    )
    outline = shapely.Polygon(plan.outline)

    def between(low: float, high: float, layer: DrawingLayer) -> Iterator[Polygon]:
        for points, offsets in zip(*contours.filled(low, high), strict=True):
            shell, *holes = np.split(points, offsets[1:-1])
            # A narrow notch has no node of its own to be left out.
            area = shapely.make_valid(shapely.Polygon(shell, holes)).intersection(outline)
            for part in shapely.get_parts(area.simplify(0.15 / scale)):
                if part.area * scale**2 > 2 and part.area > 0.5 * part.length / scale:
                    rings = [ring.coords[:-1] for ring in (part.exterior, *part.interiors)]
                    yield Polygon(layer, rings[0], rings[1:])

    zero = levels.index(0)
    has_both = 0 < zero < len(levels) - 1
    first = min(zero, len(levels) - 2)
    yield Polygon(_layer(levels, first), plan.outline)
    for band in range(first + 1, len(levels) - 1):
        yield from between(levels[band], np.inf, _layer(levels, band))
    if has_both:
        pen = DrawingLayer(_ZERO.name, _ZERO.colour, _ZERO.width, _layer(levels, zero - 1).fill)
        yield from between(-np.inf, 0.02 * levels[zero - 1], pen)
    for band in range(zero - 2, -1, -1):
        yield from between(-np.inf, levels[band + 1], _layer(levels, band))


def _supports(plan: Underlay, scale: float) -> Iterator[Shape]:
    yield Polygon(layers.NOTES, plan.outline)
    yield from (Polyline(_BEAM, beam) for beam in plan.beams)
    yield from (Polyline(_WALL, wall) for wall in plan.walls)
    yield from (Circle(layers.SOLID_SYMBOLS, at, 2.8 / scale) for at in plan.columns)


def _marks(panel: Panel, plan: Underlay, scale: float) -> Iterator[Shape]:
    """Each number on a white ground, on the side of its point where it covers the least."""
    taken = [shapely.Point(at).buffer(4 / scale) for at in plan.columns]
    taken += [shapely.LineString(line).buffer(2 / scale) for line in (*plan.walls, *plan.beams)]
    whole = shapely.box(plan.x[0], plan.y[0], plan.x[-1], plan.y[-1])
    for (x, y), value in panel.marks:
        text = Text("{value}", "{value}", value=float(f"{value:.3g}"))
        across, up, gap = (widest(text) / 2 + 2) / scale, 6 / scale, 4 / scale
        places = [
            (x, y + up + gap),
            (x, y - up - gap),
            (x + across + gap, y),
            (x - across - gap, y),
        ]
        grounds = [shapely.box(a - across, b - up, a + across, b + up) for a, b in places]
        covered = [
            round(shapely.area(shapely.intersection(each, taken)).sum() + (each - whole).area)
            for each in grounds
        ]
        best = covered.index(min(covered))
        at, ground = places[best], grounds[best]
        taken.append(ground)
        yield Polygon(_PLAIN, rectangle(*ground.bounds))
        yield Circle(layers.MARKS, (x, y), 2 / scale)
        yield Label(text, at, bold=True)


def _legend(label: Text, levels: Sequence[float], top: float, width: float) -> Iterator[Shape]:
    step = min(44.0, (width - 60) / (len(levels) - 1))
    left = (width - step * (len(levels) - 1)) / 2
    for band in range(len(levels) - 1):
        corners = rectangle(left + band * step, -top - 11, left + (band + 1) * step, -top)
        yield Polygon(_layer(levels, band), corners)
    for place, level in enumerate(levels):
        number = Text("{value}", "{value}", value=float(f"{level:.6g}"))
        if step > 22 or (place - levels.index(0)) % 2 == 0:
            yield Label(number, (left + place * step, -top - 11 - 8))
    zero = left + levels.index(0) * step
    yield Polyline(_ZERO, [(zero, -top + 2), (zero, -top - 13)])
    yield Label(label, (width / 2, -top - 11 - 10 - LINE))
