"""A drawing as plain data in millimetres, for CAD. Revisions keep this, so it may only grow.

The first view gives the origin and the scale. Every view that has dimensions must share it.
"""

from collections.abc import Iterator, Mapping
from typing import Any

from calculations.figures.canvas import PAGE_WIDTH
from calculations.figures.drawing import Drawing, View, dimension_text, direction
from calculations.figures.layers import WHITE
from calculations.figures.lettering import widest
from calculations.figures.shapes import (
    XY,
    Arrow,
    Circle,
    Dimension,
    Dots,
    Label,
    Polygon,
    Polyline,
    Shape,
)
from calculations.sheet import Text
from calculations.sheet.numbers import LANGUAGES

TITLES, TITLE_SIZE = "TITLES", 1.4  # their layer, and their height in that of other text


def flattened(drawing: Drawing) -> dict[str, Any]:
    first = drawing.views[0]
    # A tint with no outline, such as the ground's, has no place in CAD.
    shapes = [
        (it, view) for view in drawing.views for it in view.shapes if it.layer.colour != "none"
    ]
    unit, layers = 1 / first.scale, {shape.layer.name: shape.layer for shape, _ in shapes}
    return {
        "title": in_both(drawing.title),
        "unit": unit,  # millimetres to a page unit
        "corner": [-first.origin[0] * unit, first.origin[1] * unit],  # top left
        "height": drawing.height * unit,
        "width": drawing.width * unit,
        "scale": drawing.ratio,
        "layers": [
            [it.name, it.colour, it.width, list(it.dashes), it.fill] for it in layers.values()
        ],
        "shapes": [
            [kind, shape.layer.name, *rest]
            for shape, view in shapes
            for kind, *rest in _flat(shape, view, first)
        ],
    }


def title_width(title: Text) -> float:
    """The least that a drawing on a sheet takes up, in page units."""
    return max(1.15 * TITLE_SIZE * widest(title), 240)


def headings(drawing: Mapping[str, Any]) -> list[list[Any]]:
    """Its title and scale, as texts above it."""
    unit, (left, top) = drawing["unit"], drawing["corner"]
    x = left + drawing.get("width", PAGE_WIDTH * unit) / 2
    texts = [(drawing["title"], 32 if drawing.get("scale") else 16, TITLE_SIZE)]
    if ratio := drawing.get("scale"):
        texts.append((dict.fromkeys(LANGUAGES, f"1:{ratio}"), 15, 1))
    return [
        ["text", TITLES, words, [x, top + rise * unit], "middle", False, size > 1, size]
        for words, rise, size in texts
    ]


def in_both(text: Text) -> dict[str, str]:
    return {language: text.to(language) for language in LANGUAGES}


def _flat(shape: Shape, view: View, first: View) -> Iterator[list[Any]]:
    def from_page(x: float, y: float) -> list[float]:
        left, top = first.origin
        return [round((x - left) / first.scale, 2), round((top - y) / first.scale, 2)]

    def at(point: XY, shift: XY = (0, 0)) -> list[float]:
        return from_page(*view.on_page(point, shift))

    ratio = view.scale / first.scale
    match shape:
        case Polyline():
            yield ["line", [at(point) for point in shape.points]]
        case Polygon():
            for place, ring in enumerate((shape.points, *shape.holes)):
                kind = {WHITE: "mask", shape.layer.colour: "solid"}.get(shape.layer.fill, "outline")
                yield [kind, [at(point) for point in ring], *(["hole"] if place else [])]
        case Circle():
            yield ["circles", at(shape.centre), [0, 0], 1, round(shape.radius * ratio, 2)]
        case Dots():
            step = [ratio * part for part in shape.step]
            yield ["circles", at(shape.first), step, shape.count, shape.diameter / 2 * ratio]
        case Label():
            yield [
                "text",
                in_both(shape.text),
                at(shape.at, shape.shift),
                shape.anchor,
                shape.upright,
                shape.bold,
                1,  # its size
            ]
        case Arrow():
            dx, dy, _ = direction((0, 0), shape.tail)
            barbs = [(6 * dx + side * dy, 6 * dy - side * dx) for side in (1.8, -1.8)]
            yield ["line", [at(shape.tip), at(shape.tip, shape.tail)]]
            yield ["solid", [at(shape.tip), *(at(shape.tip, barb) for barb in barbs)]]
            if shape.both_ways:
                back = [(shape.tail[0] - x, shape.tail[1] - y) for x, y in ((0, 0), *barbs)]
                yield ["solid", [at(shape.tip, each) for each in back]]
        case Dimension():
            dx, dy, _ = direction(shape.start, shape.end)
            line = at(shape.start, (-dy * shape.offset, dx * shape.offset))
            number = from_page(*dimension_text(view, shape).centre)
            yield ["dimension", at(shape.start), at(shape.end), line, number]
        case _:
            raise TypeError(f"{type(shape).__name__} has no form in CAD")
