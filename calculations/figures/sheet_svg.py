"""A sheet as SVG, from what a revision keeps. It has the size of its paper."""

import math
from typing import Any

from calculations.figures.canvas import Canvas, path_through
from calculations.figures.drawing import PAPER_UNIT, View, dimension_line
from calculations.figures.flat import headings
from calculations.figures.layers import INK, DrawingLayer
from calculations.figures.lettering import number_text
from calculations.figures.title_block import Flat, Page
from calculations.sheet import Language

_SMALLEST_DOT = 2.2


def sheet_svg(page: Page, language: Language) -> str:
    canvas = Canvas()
    _draw(canvas, page.furniture, page.furniture["shapes"], 0, 0, language)
    for drawing, x, y in page.drawings:
        _draw(canvas, drawing, [*drawing["shapes"], *headings(drawing)], x, y, language)
    width, height = (it / PAPER_UNIT for it in page.size)
    return canvas.svg(page.title, height, width, is_exact=True)


def _draw(
    canvas: Canvas, drawing: Flat, shapes: list[Any], x: float, y: float, language: Language
) -> None:
    unit, (left, top) = drawing["unit"], drawing["corner"]
    view = View(1 / unit, (x / PAPER_UNIT - left / unit, y / PAPER_UNIT + top / unit))
    layers = {
        name: DrawingLayer(name, colour, width, fill, tuple(dashes))
        for name, colour, width, dashes, fill in drawing["layers"]
    }
    strokes: dict[str, list[str]] = {}  # one path for each layer, until an area covers them
    rings: list[str] = []

    def flush() -> None:
        for name, paths in strokes.items():
            canvas.stroke(layers[name], "".join(paths))
        strokes.clear()

    for place, (kind, name, *rest) in enumerate(shapes):
        if kind == "text":
            words, at, anchor, upright, bold, size = rest
            colour = layers[name].colour if name in layers else INK
            style = {"colour": colour, "bold": bold, "angle": -90 * upright, "size": size}
            canvas.text(words[language], *view.on_page(at), anchor, **style)
        elif kind == "dimension":
            start, end, line, number = map(view.on_page, rest)
            strokes.setdefault(name, []).extend(map(path_through, dimension_line(start, end, line)))
            text = number_text(round(math.dist(*rest[:2]), 1), language, 5)
            is_upright = abs(start[0] - end[0]) < abs(start[1] - end[1])
            canvas.text(text, *number, "middle", angle=-90 * is_upright)
        elif kind == "line":
            strokes.setdefault(name, []).append(view.path(rest[0]))
        elif kind == "circles":
            first, (dx, dy), number, radius = rest
            if dx or dy:
                diameter, step = max(2 * radius / unit, _SMALLEST_DOT), (dx / unit, -dy / unit)
                flush()
                canvas.dots(layers[name].colour, view.on_page(first), step, number, diameter)
            else:
                canvas.circle(layers[name], view.on_page(first), radius / unit)
        else:
            rings.append(view.path(rest[0]) + "Z")
            following = shapes[place + 1] if place + 1 < len(shapes) else [""]
            if following[3:] != ["hole"]:
                flush()
                canvas.area(layers[name], "".join(rings))
                rings.clear()
    flush()
