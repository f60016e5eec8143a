"""Charts: plots side by side, with one legend below them."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from calculations.figures.axes import Axis, Numbers
from calculations.figures.canvas import (
    PAGE_WIDTH,
    Canvas,
    path_move,
    path_through,
    path_through_coordinates,
)
from calculations.figures.clipping import within_unit_square
from calculations.figures.layers import BLUE, GREEN, GREY, OCHRE, RED, VIOLET, WHITE, DrawingLayer
from calculations.figures.lettering import shortened, width_of
from calculations.figures.placing import Box, label_boxes
from calculations.figures.shapes import XY, rectangle
from calculations.sheet import Language, Text

# Series differ in dashes and in their markers' shapes, so they survive a grey print.
_CURVES = (
    DrawingLayer("CURVE_1", BLUE, 1.5),
    DrawingLayer("CURVE_2", OCHRE, 1.3, dashes=(6, 3)),
    DrawingLayer("CURVE_3", GREEN, 1.3, dashes=(2, 2)),
    DrawingLayer("CURVE_4", VIOLET, 1.3, dashes=(8, 3, 2, 3)),
)
_MARKERS = tuple(DrawingLayer("MARKER", WHITE, 0.6, each.colour) for each in _CURVES)
_OUTLINES = (
    "m-3.6 0a3.6 3.6 0 1 0 7.2 0a3.6 3.6 0 1 0 -7.2 0z",
    "m-3.2 -3.2h6.4v6.4h-6.4z",
    "m0 -4.3l4.3 4.3l-4.3 4.3l-4.3 -4.3z",
    "m0 -4.3l4.3 7.5h-8.6z",
)
_FAILED = DrawingLayer("FAILED", RED, 1.8)
_FRAME = DrawingLayer("FRAME", GREY, 0.7)
_GRID = DrawingLayer("GRID", "#d9dde2", 0.5)
_MINOR_GRID = DrawingLayer("MINOR_GRID", "#eceef1", 0.5)
_LEVEL = DrawingLayer("LEVEL", GREY, 0.9, dashes=(4, 2))
_WINDOW = DrawingLayer("WINDOW", GREY, 0.7, "#e0e9f4")
_ROW = 15.0
_FAILS = Text("fails", "uppfylls ej")


@dataclass(slots=True)
class Series:
    x: Numbers
    y: Numbers
    style: int = 0


@dataclass(slots=True)
class Marker:
    x: float
    y: float
    label: Text | None = None
    style: int = 0
    passed: bool = True  # a cross if not


@dataclass(slots=True)
class ReferenceLine:
    """A named line across the plot, such as a limit."""

    y: float
    label: Text


@dataclass(slots=True)
class Plot:
    x: Axis
    y: Axis
    series: Sequence[Series] = ()
    markers: Sequence[Marker] = ()
    heading: Text | None = None
    window: tuple[XY, XY] | None = None  # two corners of the region that another plot enlarges
    levels: Sequence[ReferenceLine] = ()


@dataclass(slots=True)
class LegendEntry:
    """A row of the legend: a series' line, or with a `tag` a marker and what it stands for."""

    label: Text
    style: int = 0
    tag: str | None = None
    values: Sequence[Text] = ()  # in columns at the right
    passed: bool = True


@dataclass(slots=True)
class Chart:
    title: Text
    plots: Sequence[Plot]
    legend: Sequence[LegendEntry] = ()
    plot_height: float = 190.0

    def svg(self, language: Language) -> str:
        canvas = Canvas()
        top = 22.0 if any(plot.heading for plot in self.plots) else 8.0
        width, bottom = PAGE_WIDTH / len(self.plots), top + self.plot_height
        for place, plot in enumerate(self.plots):
            space = Box(place * width, top, (place + 1) * width - 18, bottom)
            _plot(canvas, plot, space, language)
        for row, key in enumerate(self.legend):
            _key(canvas, key, bottom + 47 + row * _ROW, language)
        return canvas.svg(self.title.to(language), bottom + 41 + len(self.legend) * _ROW)


def _plot(canvas: Canvas, plot: Plot, space: Box, language: Language) -> None:
    y_labels = plot.y.tick_labels(language)
    frame = space._replace(left=space.left + 24 + max(map(width_of, y_labels)))
    left, top, right, bottom = frame
    width, height = right - left, bottom - top

    def on_page(x: float, y: float) -> XY:
        return left + width * plot.x.share(x), bottom - height * plot.y.share(y)

    if plot.window:
        low, high = (frame.nearest_to(on_page(*corner)) for corner in plot.window)
        canvas.area(_WINDOW, path_through(rectangle(*low, *high)) + "Z")
    if plot.x.minor_ticks or plot.y.minor_ticks:
        canvas.stroke(_MINOR_GRID, _grid(plot, frame, plot.x.minor_ticks, plot.y.minor_ticks))
    canvas.stroke(_GRID, _grid(plot, frame, plot.x.ticks[1:-1], plot.y.ticks[1:-1]))
    zeros = ([0.0] if axis.low < 0 < axis.high else [] for axis in (plot.x, plot.y))
    canvas.stroke(_FRAME, path_through(rectangle(*frame)) + "Z" + _grid(plot, frame, *zeros))

    for tick, label in zip(plot.x.ticks, plot.x.tick_labels(language), strict=True):
        canvas.text(label, left + width * plot.x.share(tick), bottom + 12, "middle")
    for tick, label in zip(plot.y.ticks, y_labels, strict=True):
        canvas.text(label, left - 5, bottom - height * plot.y.share(tick), "end")
    middle_x, middle_y = frame.centre
    canvas.text(plot.x.label.to(language), middle_x, bottom + 27, "middle")
    canvas.text(plot.y.label.to(language), space.left + 9, middle_y, "middle", angle=-90)
    if plot.heading:
        canvas.text(plot.heading.to(language), middle_x, top - 12, "middle", bold=True)

    _levels(canvas, plot, frame, language)
    lines = [Box(left, zero := on_page(0, 0)[1], right, zero)] if plot.y.low < 0 else []
    for series in plot.series:
        shares = np.array([plot.x.shares(series.x), plot.y.shares(series.y)]).T
        for stretch in within_unit_square(shares):
            coordinates = (stretch * (width, -height) + (left, bottom)).ravel().tolist()
            canvas.stroke(
                _CURVES[series.style % len(_CURVES)], path_through_coordinates(tuple(coordinates))
            )
    places = [(marker, on_page(marker.x, marker.y)) for marker in plot.markers]
    shown = [(marker, at) for marker, at in places if math.dist(at, frame.nearest_to(at)) < 0.1]
    _point_labels(canvas, shown, frame, lines, language)
    for marker, at in shown:
        _marker(canvas, at, marker.style, marker.passed)


def _grid(plot: Plot, frame: Box, xs: Sequence[float], ys: Sequence[float]) -> str:
    left, top, right, bottom = frame
    upright, level = f" {top:.1f}V{bottom:.1f}", f"H{right:.1f}"
    return "".join(
        [f"M{left + (right - left) * plot.x.share(x):.1f}{upright}" for x in xs]
        + [f"M{left:.1f} {bottom - (bottom - top) * plot.y.share(y):.1f}{level}" for y in ys]
    )


def _levels(canvas: Canvas, plot: Plot, frame: Box, language: Language) -> None:
    """Labels stand above their lines, at the left and the right in turn so that two never meet."""
    for place, level in enumerate(plot.levels):
        y = frame.bottom - (frame.bottom - frame.top) * plot.y.share(level.y)
        canvas.stroke(_LEVEL, f"M{frame.left:.1f} {y:.1f}H{frame.right:.1f}")
        label = level.label.to(language)
        if place % 2:
            canvas.text(label, frame.left + 4, y - 7, colour=GREY)
        else:
            canvas.text(label, frame.right - 4, y - 7, "end", colour=GREY)


def _point_labels(
    canvas: Canvas, shown: list[tuple[Marker, XY]], frame: Box, avoid: list[Box], language: Language
) -> None:
    room = (frame.right - frame.left) / 2.5
    labelled = [(shortened(m.label.to(language), room), at) for m, at in shown if m.label]
    boxes = label_boxes(
        [at for _, at in labelled], [width_of(text) for text, _ in labelled], frame, avoid
    )
    for (text, at), box in zip(labelled, boxes, strict=True):
        if box is None:
            continue
        edge = box.nearest_to(at)
        if math.dist(edge, at) > 8:
            canvas.stroke(_FRAME, path_through([at, edge]))
        canvas.text(text, *box.centre, "middle", bold=True)


def _marker(canvas: Canvas, at: XY, style: int, passed: bool) -> None:
    start, style = path_move(at), style % len(_CURVES)
    if passed:
        canvas.area(_MARKERS[style], start + _OUTLINES[style])
    else:
        canvas.stroke(_FAILED, start + "m-3.5 -3.5l7 7m0 -7l-7 7")


def _key(canvas: Canvas, key: LegendEntry, y: float, language: Language) -> None:
    right = PAGE_WIDTH - 78
    for value in reversed(key.values):
        text = value.to(language)
        canvas.text(text, right, y, "end")
        right -= max(104.0, width_of(text) + 8)
    if key.tag is None:
        canvas.stroke(_CURVES[key.style % len(_CURVES)], f"M22 {y:.1f}h28")
    else:
        _marker(canvas, (28, y), key.style, key.passed)
        canvas.text(key.tag, 44, y, "middle", bold=True)
    canvas.text(shortened(key.label.to(language), right - 58), 58, y, bold=key.tag is None)
    if not key.passed:
        canvas.text(_FAILS.to(language), PAGE_WIDTH - 70, y, colour=RED, bold=True)
