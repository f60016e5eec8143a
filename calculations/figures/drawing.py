"""Shapes placed on a page at one scale in both directions, and drawn as SVG."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple, assert_never

from calculations.figures.canvas import (
    PAGE_WIDTH,
    Canvas,
    arrowhead,
    path_move,
    path_through,
    path_through_coordinates,
)
from calculations.figures.lettering import LINE, number_text, width_of
from calculations.figures.shapes import (
    XY,
    Arrow,
    Circle,
    Dimension,
    Dots,
    Label,
    Leader,
    Polygon,
    Polyline,
    Shape,
    SpreadLoad,
    Tag,
)
from calculations.sheet import Language, Text

PAPER_UNIT = 0.35  # mm to a page unit on a sheet, where capitals are then 2.5 mm high
PLANS, DETAILS = 50, 20  # the scales of SR 15 table C:2a
_SMALLEST_DOT = 1.9
_ARROW_SPACING = 13.0
_STROKE = "m%.1f %.1fl%.1f %.1f"


@dataclass(slots=True)
class View:
    scale: float  # page units for each millimetre
    origin: XY  # where the model's (0, 0) lies, from the page's top left corner
    shapes: list[Shape] = field(default_factory=list)
    ratio: int | None = None  # 50 for 1:50, if it is drawn to scale
    tags: list[Tag] = field(default_factory=list)  # placed last, if it is drawn to scale

    @classmethod
    def to_scale(cls, ratio: int, top_left: XY = (0, 0), at: float = 0) -> View:
        """With a point of the model at the page's top, `at` from its left."""
        scale = 1 / (ratio * PAPER_UNIT)
        return cls(scale, (at - scale * top_left[0], scale * top_left[1]), ratio=ratio)

    @classmethod
    def fitting(cls, low: XY, high: XY, *, top_centre: XY, within: XY) -> View:
        """The largest view of the model's box from low to high that is `within` a size."""
        scale = min(within[0] / (high[0] - low[0]), within[1] / (high[1] - low[1]))
        x, y = top_centre
        return cls(scale, (x - scale * (low[0] + high[0]) / 2, y + scale * high[1]))

    def add(self, *shapes: Shape) -> None:
        self.shapes += shapes

    def on_page(self, point: XY, shift: XY = (0, 0)) -> XY:
        return (
            self.origin[0] + self.scale * point[0] + shift[0],
            self.origin[1] - self.scale * point[1] - shift[1],
        )

    def in_model(self, point: XY) -> XY:
        return (point[0] - self.origin[0]) / self.scale, (self.origin[1] - point[1]) / self.scale

    def path(self, points: Sequence[XY]) -> str:
        (left, top), scale = self.origin, self.scale
        coordinates: list[float] = []
        for x, y in points:
            coordinates += (left + scale * x, top - scale * y)
        return path_through_coordinates(tuple(coordinates))


@dataclass(slots=True)
class Drawing:
    title: Text
    height: float
    views: Sequence[View]
    width: float = PAGE_WIDTH
    ratio: int | None = None

    def svg(self, language: Language) -> str:
        canvas = Canvas()
        for view in self.views:
            for shape in view.shapes:
                _draw(canvas, view, shape, language)
        return canvas.svg(self.title.to(language), self.height, self.width)


def _draw(canvas: Canvas, view: View, shape: Shape, language: Language) -> None:
    match shape:
        case Polyline():
            canvas.stroke(shape.layer, view.path(shape.points))
        case Dimension():
            _dimension(canvas, view, shape, language)
        case Dots():
            step = (shape.step[0] * view.scale, -shape.step[1] * view.scale)
            diameter = max(shape.diameter * view.scale, min(_SMALLEST_DOT, math.hypot(*step) / 2))
            canvas.dots(shape.layer.colour, view.on_page(shape.first), step, shape.count, diameter)
        case Polygon():
            rings = map(view.path, (shape.points, *shape.holes))
            canvas.area(shape.layer, "Z".join(rings) + "Z")
        case Label():
            canvas.text(
                shape.text.to(language),
                *view.on_page(shape.at, shape.shift),
                shape.anchor,
                colour=shape.layer.colour,
                bold=shape.bold,
                angle=-90 if shape.upright else 0,
            )
        case Leader():
            _leader(canvas, view, shape, language)
        case Arrow():
            _arrow(canvas, view, shape)
        case SpreadLoad():
            _spread_load(canvas, view, shape)
        case Circle():
            canvas.circle(shape.layer, view.on_page(shape.centre), shape.radius * view.scale)
        case _:
            assert_never(shape)


def direction(start: XY, end: XY) -> tuple[float, float, float]:
    """The unit vector from start to end, and the distance."""
    length = math.dist(start, end)
    if not length:
        return 1.0, 0.0, 0.0
    return (end[0] - start[0]) / length, (end[1] - start[1]) / length, length


class DimensionText(NamedTuple):
    """A dimension's number on the page."""

    text: str
    centre: XY
    angle: float  # clockwise, in degrees
    along: float  # its middle, from the dimension's start


def dimension_text(view: View, dimension: Dimension, language: Language = "en") -> DimensionText:
    start, end = view.on_page(dimension.start), view.on_page(dimension.end)
    dx, dy, length = direction(start, end)
    text = number_text(math.dist(dimension.start, dimension.end), language, 5)
    width, along = width_of(text), length / 2 + dimension.slide
    if width + 6 > length and dimension.spill:
        along = -width / 2 - 5 if dimension.spill == "start" else length + width / 2 + 5
    # It stands above its line, read from the bottom or the right of the page.
    angle = (math.degrees(math.atan2(dy, dx)) + 90) % 180 - 90
    x = start[0] + dy * dimension.offset + dx * along + 6.5 * math.sin(math.radians(angle))
    y = start[1] - dx * dimension.offset + dy * along - 6.5 * math.cos(math.radians(angle))
    return DimensionText(text, (x + dimension.moved[0], y + dimension.moved[1]), angle, along)


def dimension_line(start: XY, end: XY, at: XY) -> list[list[XY]]:
    """On the page: the line through `at`, which is abreast of `start`, its ticks and witnesses."""
    (dx, dy, _), (out_x, out_y, out) = direction(start, end), direction(start, at)
    last = end[0] + out * out_x, end[1] + out * out_y
    lines = [[(at[0] - 3 * dx, at[1] - 3 * dy), (last[0] + 3 * dx, last[1] + 3 * dy)]]
    for (x, y), (to_x, to_y) in ((start, at), (end, last)):
        lines.append([(x + 3 * out_x, y + 3 * out_y), (to_x + 3 * out_x, to_y + 3 * out_y)])
        lines.append([(to_x - 2.2, to_y + 2.2), (to_x + 2.2, to_y - 2.2)])
    return lines


def _dimension(canvas: Canvas, view: View, dimension: Dimension, language: Language) -> None:
    start = view.on_page(dimension.start)
    dx, dy, length = direction(start, view.on_page(dimension.end))
    number = dimension_text(view, dimension, language)
    half = width_of(number.text) / 2 + 1
    low, high = min(-3, number.along - half), max(length + 3, number.along + half)
    offset = dimension.offset
    x, y = start[0] + dy * offset, start[1] - dx * offset
    # A witness line overshoots the dimension line as much as it stops short of the object.
    over = math.copysign(3, offset)
    tick = _STROKE % (-2.2 * (dx + dy), 2.2 * (dx - dy), 4.4 * (dx + dy), 4.4 * (dy - dx))
    witness = _STROKE % (over * dy, -over * dx, -dy * offset, dx * offset)
    first, last = path_move((x, y)), path_move((x + dx * length, y + dy * length))
    line = path_through_coordinates((x + dx * low, y + dy * low, x + dx * high, y + dy * high))
    canvas.stroke(
        dimension.layer, f"{line}{first}{tick}{first}{witness}{last}{tick}{last}{witness}"
    )
    canvas.text(number.text, *number.centre, "middle", angle=number.angle)


def _leader(canvas: Canvas, view: View, leader: Leader, language: Language) -> None:
    target, (x, y) = view.on_page(leader.target), view.on_page(leader.target, leader.shift)
    lines = [text.to(language) for text in (leader.heading, *leader.lines)]
    sign = -1 if leader.leftwards else 1
    shelf = max(map(width_of, lines)) + 4
    canvas.stroke(leader.layer, path_through([target, (x, y), (x + sign * shelf, y)]))
    canvas.circle(leader.layer, target, 2.2)
    for place, line in enumerate(lines):
        middle = y - 6.5 if place == 0 else y - 5.5 + place * LINE
        canvas.text(line, x + sign * 4, middle, "end" if sign < 0 else "start", bold=place == 0)


def _arrow(canvas: Canvas, view: View, arrow: Arrow) -> None:
    tip, tail = view.on_page(arrow.tip), view.on_page(arrow.tip, arrow.tail)
    dx, dy, length = direction(tail, tip)
    head = min(8.0, length / 2.5)
    canvas.stroke(arrow.layer, path_through([tail, tip]))
    second = path_move(tail) + arrowhead((-dx, -dy), head) if arrow.both_ways else ""
    canvas.solid(arrow.layer.colour, path_move(tip) + arrowhead((dx, dy), head) + second)


def _spread_load(canvas: Canvas, view: View, load: SpreadLoad) -> None:
    start, end = view.on_page(load.start), view.on_page(load.end)
    dx, dy, length = direction(start, end)
    gaps = max(1, round(length / _ARROW_SPACING))
    out_x, out_y = dy * load.depth, -dx * load.depth
    feet = [
        (start[0] + dx * length * place / gaps, start[1] + dy * length * place / gaps)
        for place in range(gaps + 1)
    ]
    # Every arrow is the same strokes from its own foot.
    moves, out = list(map(path_move, feet)), f"{out_x:.1f} {out_y:.1f}"
    edge = path_through([(start[0] + out_x, start[1] + out_y), (end[0] + out_x, end[1] + out_y)])
    head = f"m{out}{arrowhead((dy, -dx), 4.5)}" if load.pulls else arrowhead((-dy, dx), 4.5)
    canvas.stroke(load.layer, f"l{out}".join([*moves, edge]))
    canvas.solid(load.layer.colour, head.join([*moves, ""]))
