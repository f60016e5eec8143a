"""The concrete on a plan."""

from collections.abc import Iterable, Iterator

from calculations.figures.layers import (
    BEAMS,
    CONCRETE,
    FACES,
    HIDDEN,
    OLD_CONCRETE,
    OPENINGS,
    PILES,
    SHARED_WALLS,
    STEEL,
    DrawingLayer,
)
from calculations.figures.shapes import Circle, Polygon, Polyline, Shape
from calculations.shelter.construction.built import Built
from calculations.shelter.construction.parts import TUBE, Column, Slab
from calculations.shelter.construction.spans import Footprint, X, oriented, size
from calculations.shelter.figures.cutting import box, concrete_of


def merged(layer: DrawingLayer, rects: Iterable[Footprint]) -> list[Polygon]:
    """One outline round those that touch."""
    import shapely  # late, since it is slow to load

    boxes = [shapely.box(x[0], y[0], x[1], y[1]) for x, y in rects if size(x) and size(y)]
    whole = shapely.union_all(boxes, grid_size=0.001).simplify(0)
    return [
        Polygon(layer, part.exterior.coords[:-1], [ring.coords[:-1] for ring in part.interiors])
        for part in shapely.get_parts(whole)
        if not part.is_empty
    ]


def rings(polygons: Iterable[Polygon]) -> list[Polygon]:
    return [Polygon(it.layer, ring) for it in polygons for ring in (it.points, *it.holes)]


def cut_level(built: Built) -> list[Shape]:
    """The walls and columns, with every opening, whatever its level, and the beams above."""
    shapes: list[Shape] = [Polygon(BEAMS, box(*beam.rect)) for beam in built.beams]
    for column in built.columns:
        shapes += column_in_plan(column, concrete_of(built, column.key))
    for layer in (OLD_CONCRETE, CONCRETE):
        own = [it for it in built.walls if concrete_of(built, it.member) is layer]
        shapes += merged(layer, map(built.rect, own)) if own else []
    for wall in built.walls:
        if wall.role == "shared":
            shapes.append(Polygon(SHARED_WALLS, box(*built.rect(wall))))
        holes = (oriented(wall.along, it.sides, wall.faces) for it in wall.openings)
        shapes += [Polygon(OPENINGS, box(*hole)) for hole in holes]
    return shapes


def column_in_plan(column: Column, concrete: DrawingLayer = CONCRETE) -> Iterator[Shape]:
    for place, rect in zip(column.places, column.rects, strict=True):
        yield Polygon(STEEL if column.mountable else concrete, box(*rect))
        if column.mountable:
            yield Circle(OPENINGS, place, TUBE / 2)


def slab_in_plan(built: Built, slab: Slab) -> list[Polygon]:
    """With what stands under the roof, or on the floor."""
    shapes = merged(FACES, [(run.outer, run.band) for run in built.runs(X)])
    rects = [built.rect(wall) for wall in built.walls]
    rects += [rect for column in built.columns for rect in column.rects]
    rects += [beam.rect for beam in built.beams if slab is built.roof]
    edges = [set(shape.points) for shape in shapes]
    return shapes + [it for it in rings(merged(HIDDEN, rects)) if set(it.points) not in edges]


def footings_in_plan(built: Built, layer: DrawingLayer) -> list[Polygon]:
    """Footings that meet leave no ground between them."""
    return merged(layer, (rect for _, rect in built.footings()))


def piles_in_plan(built: Built) -> Iterator[Shape]:
    for pile in built.piles:
        corners = box(*pile.rect)
        yield Polygon(PILES, corners)
        yield from (Polyline(PILES, corners[start::2]) for start in (0, 1))
