"""The roof as a map of its load, in bands of one colour each."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from calculations.collapse.site import Site
from calculations.collapse.spread import load_map
from calculations.figures.axes import Axis, Numbers
from calculations.figures.canvas import Canvas, path_through
from calculations.figures.layers import GREY, INK, DrawingLayer
from calculations.figures.lettering import number_text
from calculations.figures.shapes import XY, rectangle
from calculations.plan.shapes import Rect, rectangles_of
from calculations.sheet import Language, Text, magnitude
from calculations.sheet.units import KN_PER_M2

OnPage = Callable[[float, float], XY]

# Ever darker, so that the order survives a grey print.
_COLOURS = ("#fdf3d7", "#fbdc9c", "#f7bb6a", "#ef9450", "#dd6a41", "#bd4137", "#8a2231")
_OUTLINE = DrawingLayer("ROOF", INK, 1.2)
_SWATCH = DrawingLayer("LEGEND", GREY, 0.5)


@dataclass(frozen=True, slots=True)
class Bands:
    """The first band is the load that acts everywhere, and each later one lies above a limit."""

    limits: list[float]  # in kN/m², ending with the largest load
    colours: list[str]

    @classmethod
    def of(cls, site: Site) -> "Bands":
        low, high = (KN_PER_M2.from_base(q) for q in (site.everywhere, magnitude(site.load)))
        if site.governing is None:
            return cls([low], [_COLOURS[0]])
        for steps in (12, 8, len(_COLOURS) - 2):
            ticks = Axis.linear(Text.verbatim(""), low, high, steps).ticks
            limits = [low, *(tick for tick in ticks if low * 1.001 < tick < high * 0.999), high]
            if len(limits) <= len(_COLOURS):
                break
        shades = np.linspace(len(_COLOURS) - 1, 1, len(limits) - 1).round().astype(int)
        return cls(limits, [_COLOURS[0], *(_COLOURS[shade] for shade in shades[::-1])])


def loads_at(site: Site, x: Numbers, y: Numbers) -> Numbers:
    """In kN/m²."""
    found = load_map([each.spread for each in site.neighbours], site.everywhere, x, y)
    return found.loads * KN_PER_M2.from_base(1)


def shade_roof(canvas: Canvas, site: Site, on_page: OnPage, cells: int) -> None:
    """With so many cells along the longer side. The outer ones are read at the roof's edge."""
    (length, width), bands = site.roof, Bands.of(site)
    outline = path_through([on_page(*corner) for corner in site.outline]) + "Z"
    canvas.solid(bands.colours[0], outline)
    if site.governing:
        columns, rows = (max(2, round(cells * side / max(site.roof))) for side in site.roof)
        x, y = np.meshgrid(np.linspace(0, length, columns), np.linspace(0, width, rows))
        loads = loads_at(site, x.ravel(), y.ravel()).reshape(rows, columns)
        parts = rectangles_of(site.outline)
        # Each band covers the lighter ones, so that no seam shows between them.
        for limit, colour in zip(bands.limits, bands.colours[1:], strict=False):
            marked = (
                (np.array(box) * ([length / columns, width / rows] * 2)).tolist()
                for box in _boxes(loads > limit * (1 + 1e-9))
            )
            whole = (Rect((west, south), (east, north)) for west, south, east, north in marked)
            boxes = (rectangle(*it.low, *it.high) for box in whole for it in box.parts_in(parts))
            if path := "".join(path_through([on_page(*at) for at in box]) + "Z" for box in boxes):
                canvas.solid(colour, path)
    canvas.stroke(_OUTLINE, outline)


def _boxes(cells: NDArray[np.bool]) -> list[list[int]]:
    """The marked cells as rectangles: left, bottom, right and top."""
    changes = np.diff(cells, axis=1, prepend=False, append=False)
    rows, columns = (each.tolist() for each in changes.nonzero())
    boxes: list[list[int]] = []
    latest: dict[tuple[int, int], list[int]] = {}
    for row, left, right in zip(rows[::2], columns[::2], columns[1::2], strict=True):
        below = latest.get((left, right))
        if below and below[3] == row:
            below[3] = row + 1
        else:
            boxes.append([left, row, right, row + 1])
            latest[left, right] = boxes[-1]
    return boxes


def draw_bands(canvas: Canvas, site: Site, left: float, y: float, language: Language) -> None:
    """The legend of the map, in one row."""
    bands = Bands.of(site)
    canvas.text("kN/m²", left, y)
    left += 36
    for place, (limit, colour) in enumerate(zip(bands.limits, bands.colours, strict=True)):
        swatch = path_through(rectangle(left, y - 5, left + 14, y + 5)) + "Z"
        canvas.solid(colour, swatch)
        canvas.stroke(_SWATCH, swatch)
        canvas.text(("≤ " if place else "") + number_text(limit, language), left + 18, y)
        left += 70
