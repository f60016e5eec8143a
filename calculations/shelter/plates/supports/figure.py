"""A control perimeter on the plan, with its links."""

from __future__ import annotations

from typing import TYPE_CHECKING

from calculations.concrete.perimeters import Perimeters
from calculations.concrete.punching_links import BEYOND_LAST_ROW, LinkRows
from calculations.figures.annotating import Entry, box_of, chain, finished
from calculations.figures.canvas import PAGE_WIDTH
from calculations.figures.drawing import Drawing, View
from calculations.figures.layers import (
    CONCRETE,
    GREEN,
    HIDDEN,
    RED,
    SHARED_WALLS,
    DrawingLayer,
)
from calculations.figures.shapes import Circle, Polygon, Polyline
from calculations.lazy import shapely
from calculations.plan.layout import Plan
from calculations.sheet import Text
from calculations.shelter.plates.supports.sites import box

if TYPE_CHECKING:
    from shapely.geometry.base import BaseGeometry

_PERIMETER = DrawingLayer("CONTROL_PERIMETER", RED, 1.0)
_LINKS = DrawingLayer("PUNCHING_LINKS", GREEN, 1.0, GREEN)
_LINK_LINE = DrawingLayer("PUNCHING_LINK_LINES", GREEN, 1.0)
_MARGIN = 0.6  # in depths


def control_perimeter(
    title: Text,
    plan: Plan,
    perimeters: Perimeters,
    depth: float,
    distance: float,
    links: LinkRows | None,
) -> Drawing:
    """`distance` is that of the governing perimeter."""
    outer = links.distances[-1] + BEYOND_LAST_ROW * depth if links else 0
    west, south, east, north = perimeters.around(max(distance, outer) + _MARGIN * depth).bounds
    view = View.fitting(
        (west, south),
        (east, north),
        top_centre=(PAGE_WIDTH / 2, 0),
        within=(420, 230 if links else 160),
    )
    key = [Entry(SHARED_WALLS, Text("Loaded area", "Belastad yta"))]
    walls = shapely.union_all([box(it.footprint) for it in plan.walls])
    if _fill(view, CONCRETE, walls.intersection(shapely.box(west, south, east, north))):
        key.append(Entry(CONCRETE, Text("Wall", "Vägg")))
    _fill(view, SHARED_WALLS, perimeters.loaded)
    view.add(*(Polyline(_PERIMETER, list(it.coords)) for it in perimeters.lines(distance)))
    key.append(Entry(_PERIMETER, Text("Control perimeter", "Kontrollsnitt")))
    if links:
        view.add(*(Polyline(HIDDEN, list(it.coords)) for it in perimeters.lines(outer)))
        for legs in (link for row in links.legs(perimeters) for link in row):
            view.add(
                Polyline(_LINK_LINE, legs), *(Circle(_LINKS, it, 1.1 / view.scale) for it in legs)
            )
        key.append(Entry(_LINK_LINE, Text("Closed link", "Sluten bygel")))
        key.append(
            Entry(HIDDEN, Text("Perimeter outside the links", "Kontrollsnitt utanför byglarna"))
        )
    left, _, right, _ = perimeters.hull.bounds
    chain(view, map(round, (left - distance, left, right, right + distance)), south, -17)
    return finished(title, [view], box_of(view, (west, east), (south, north)), key)


def _fill(view: View, layer: DrawingLayer, shape: BaseGeometry) -> bool:
    parts = [it for it in shapely.get_parts(shape) if it.area]
    for part in parts:
        view.add(
            Polygon(layer, list(part.exterior.coords), [list(it.coords) for it in part.interiors])
        )
    return bool(parts)
