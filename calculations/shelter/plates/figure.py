"""The model of a plate on plan: its mesh, what holds it, and the loads that have a place."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence

from calculations.analysis.plate import Mesh
from calculations.figures import layers
from calculations.figures.canvas import PAGE_WIDTH
from calculations.figures.drawing import Drawing, View
from calculations.figures.layers import DrawingLayer
from calculations.figures.lettering import LINE, widest
from calculations.figures.shapes import (
    Circle,
    Dimension,
    Label,
    Polygon,
    Polyline,
    Shape,
    rectangle,
)
from calculations.inputs.fields import typed_point
from calculations.lazy import shapely
from calculations.plan.shapes import Corner, Rect, X, Y, axis_of, point_on
from calculations.sheet import Text
from calculations.shelter.loads.cases import PlacedLoad

_MESH = DrawingLayer("MESH", "#b9c0c9", 0.25)
_WALL = DrawingLayer("WALL", width=2.6)
_BEAM = DrawingLayer("BEAM", width=1.6, dashes=(6, 2.5))
_GROUND = DrawingLayer("NOTES", "none", fill=layers.WHITE)
_LOAD_NAMES = DrawingLayer("LOADS", layers.RED)
_MARGIN, _TALLEST = 44.0, 320.0
_MOST_NAMED = 12  # columns or loads, before their numbers alone have room


def model_plan(
    title: Text, mesh: Mesh, names: Mapping[str, Text], placed: Sequence[PlacedLoad]
) -> Drawing:
    """`names` are those of the walls, the beams and the columns."""
    model, whole = mesh.model, Rect.around(mesh.model.outline)
    room = PAGE_WIDTH - 4 * _MARGIN, _TALLEST
    view = View.fitting(*whole, top_centre=(PAGE_WIDTH / 2, _MARGIN / 2), within=room)
    view.add(*_grid(mesh))
    view.add(*(Polyline(_BEAM, (it.start, it.end)) for it in model.beams))
    view.add(*(Polyline(_WALL, (it.start, it.end)) for it in model.walls))
    for load in placed:
        square = Polygon(layers.PLACED_LOADS, rectangle(*load.place.low, *load.place.high))
        view.add(Polyline(layers.LINE_LOADS, load.place) if load.is_line else square)
    view.add(*(Circle(layers.SOLID_SYMBOLS, it.at, 2.8 / view.scale) for it in model.supports))

    lettering = _Lettering(view, mesh, placed)
    for name, ends in ((it.name, (it.start, it.end)) for it in model.walls):
        lettering.beside(names[name], Rect.around(ends))
    for name, ends in ((it.name, (it.start, it.end)) for it in model.beams):
        lettering.beside(names[name], Rect.around(ends))
    for each in model.supports:
        label = names[each.name] if len(model.supports) <= _MOST_NAMED else _number(each.name)
        lettering.beside(label, Rect(each.at, each.at))
    for load in placed:
        label = load.label if len(placed) <= _MOST_NAMED else _number(load.key)
        middle, is_slanted = load.place.centre, load.is_line and load.place.area
        lettering.beside(label, Rect(middle, middle) if is_slanted else load.place, _LOAD_NAMES)

    (west, south), (east, north) = whole
    view.add(Dimension((west, south), (east, south), -_MARGIN * 0.8))
    view.add(Dimension((west, south), (west, north), _MARGIN * 0.8))
    view.add(Label(typed_point(whole.low), whole.low, (-6, -LINE), "end"))
    return Drawing(title, view.scale * whole.size(Y) + 1.6 * _MARGIN, [view])


def _number(key: str) -> Text:
    return Text.verbatim("".join(filter(str.isdigit, key)))


def _grid(mesh: Mesh) -> Iterator[Shape]:
    for axis in (X, Y):
        ends = mesh.lines[axis][[0, -1]].tolist()
        for level in mesh.lines[1 - axis].tolist():
            line = shapely.LineString([point_on(axis, it, level) for it in ends])
            parts = shapely.get_parts(line.intersection(mesh.shape))
            yield from (Polyline(_MESH, list(it.coords)) for it in parts if it.length)


class _Lettering:
    """Sets each name where it covers the least: outside the plate if it can be."""

    def __init__(self, view: View, mesh: Mesh, placed: Sequence[PlacedLoad]) -> None:
        self._view, self._plate, model = view, mesh.shape, mesh.model
        parts = [(it.start, it.end) for it in model.walls]
        parts += [(it.start, it.end) for it in model.beams]
        parts += [(it.at, it.at) for it in model.supports] + [it.place for it in placed]
        clear = 2.5 / view.scale
        self._taken = [_box(Rect.around(it).grown(clear, clear)) for it in parts]

    def beside(self, text: Text, part: Rect, layer: DrawingLayer = layers.NOTES) -> None:
        scale, is_line = self._view.scale, not part.area and part.low != part.high
        along = axis_of(*part) if is_line else X
        half = point_on(along, (widest(text) / 2 + 1) / scale, LINE / 2 / scale)
        places: list[Corner] = []
        for across in (1 - along,) if is_line else (Y, X):
            away = part.size(across) / 2 + half[across] + 4 / scale
            for share in (0.0, -0.25, 0.25) if is_line else (0.0,):
                level = part.centre[1 - across] + share * part.size(1 - across)
                places += [
                    point_on(across, part.centre[across] + it, level) for it in (away, -away)
                ]

        def covered(at: Corner) -> tuple[int, int]:
            ground = _box(Rect(at, at).grown(*half))
            others = shapely.area(shapely.intersection(ground, self._taken)).sum()
            return round(others), round(ground.intersection(self._plate).area)

        at = min(places, key=covered)
        ground = Rect(at, at).grown(*half)
        self._taken.append(_box(ground))
        self._view.add(Polygon(_GROUND, rectangle(*ground.low, *ground.high)))
        self._view.add(Label(text, at, upright=along == Y, layer=layer))


def _box(rect: Rect) -> shapely.Polygon:
    return shapely.box(*rect.low, *rect.high)
