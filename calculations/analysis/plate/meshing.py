"""The mesh that a plate and its loads need."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from calculations.analysis.plate.grid import Focus, divided, fixed_lines
from calculations.analysis.plate.loads import LineLoad, Load, PatchLoad
from calculations.analysis.plate.mesh import Mesh
from calculations.analysis.plate.model import Array, PlateModel
from calculations.lazy import shapely

LARGEST_ELEMENT = 300.0
LEAST_ACROSS_SPAN = 10
# The error that a simply supported corner spreads over the plate falls only as size ** (2/3).
AT_CORNER = 6.0
AT_END = 20.0
AT_SUPPORT = 150.0
ACROSS_PATCH = 12
BETWEEN_SUPPORTS = 5
# Columns and loads get no lines closer than this. It is no round number, so that rounding decides
# no case that a user would type.
FINEST_DETAIL = 24.9
# Numbers in the band of the stiffness matrix, which bounds both the time and the memory.
LARGEST_BAND = 10e6


def mesh_for(
    model: PlateModel,
    loads: Sequence[Load],
    scale: float,
    largest: float = LARGEST_ELEMENT,
    largest_band: float = LARGEST_BAND,
) -> Mesh:
    """A mesh graded towards corners, wall ends, supports and loads; `scale` 0.5 halves it.

    A crowded plan first loses detail at its columns and loads, and then gets larger elements.
    """
    frame = Mesh(model, *(fixed_lines(_held(model, axis)) for axis in (0, 1)))
    size = min(largest, _widest_span(frame) / LEAST_ACROSS_SPAN)

    def lines(detail: float, scale: float) -> list[Array]:
        scale *= max(1, detail / size)
        return [
            divided(
                fixed_lines(_held(model, axis) + _followed(frame, loads, axis, detail)),
                _foci(frame, loads, axis, detail),
                size,
                scale,
            )
            for axis in (0, 1)
        ]

    detail = FINEST_DETAIL
    while _band(found := lines(detail, 1)) > max(largest_band, 2 * _band(frame.lines)):
        detail *= 1.2
    return Mesh(model, *(found if scale == 1 else lines(detail, scale)))


def _widest_span(frame: Mesh) -> float:
    """Twice the greatest distance from a wall, a beam or an edge, sampled, and at least 1 m."""
    x, y = (np.linspace(lines[0], lines[-1], 39)[1::2] for lines in frame.lines)
    x, y = (each.ravel() for each in np.meshgrid(x, y))
    inside = shapely.contains_xy(frame.shape, x, y)
    model = frame.model
    lines = [(each.start, each.end) for each in model.walls]
    lines += [(each.start, each.end) for each in model.beams]
    held = shapely.MultiLineString([frame.shape.exterior.coords, *lines])
    distances = shapely.distance(held, shapely.points(x[inside], y[inside]))
    return 2 * float(distances.max(initial=500))


def _band(lines: Sequence[Array]) -> float:
    """A narrow plate counts as wider, for what its many elements take."""
    short, long = sorted(len(each) for each in lines)
    return 16.0 * long * short * max(short, 64)


def _held(model: PlateModel, axis: int) -> list[tuple[list[float], float]]:
    """Walls and beams move to their line, by 10 mm at most."""
    walls = [point[axis] for wall in model.walls for point in (wall.start, wall.end)]
    beams = [point[axis] for beam in model.beams for point in (beam.start, beam.end)]
    return [([corner[axis] for corner in model.outline], 0.99), (walls + beams, 9.9)]


def _followed(
    frame: Mesh, loads: Sequence[Load], axis: int, detail: float
) -> list[tuple[list[float], float]]:
    """Supports and loads keep their places, also where they get no line."""
    patches = [load.at[axis] for load in loads if isinstance(load, PatchLoad)]
    lines = [
        load.start[axis]
        for load in loads
        if isinstance(load, LineLoad) and load.start[axis] == load.end[axis]
    ]
    singular = frame.points(frame.singular)
    cores = [point[axis] + side * frame.model.core for point in singular for side in (-1, 1)]
    return [(rank, detail) for rank in ([*frame.support_points[:, axis]], patches + lines, cores)]


def _foci(frame: Mesh, loads: Sequence[Load], axis: int, detail: float) -> list[Focus]:
    least = AT_CORNER + 2 * (detail - FINEST_DETAIL)
    supports = frame.support_points
    # Close columns clamp the plate between them.
    gaps = np.linalg.norm(supports[:, None] - supports, axis=2)
    sizes = np.min(gaps / BETWEEN_SUPPORTS, axis=1, initial=AT_SUPPORT, where=gaps > 1)
    return [
        *(Focus(point[axis], AT_CORNER) for point in frame.reentrant_corners),
        *(Focus(point[axis], AT_END) for point in frame.points(frame.singular)),
        *(
            Focus(point[axis], max(size, least))
            for point, size in zip(supports, sizes, strict=True)
        ),
        *(
            Focus(
                load.at[axis],
                max(load.size / ACROSS_PATCH, least),
            )
            for load in loads
            if isinstance(load, PatchLoad)
        ),
    ]
