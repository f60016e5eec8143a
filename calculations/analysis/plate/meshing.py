"""The mesh that a plate and its loads need."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from calculations.analysis.plate.grid import Focus, divided, fixed_lines
from calculations.analysis.plate.loads import LineLoad, Load, PatchLoad
from calculations.analysis.plate.mesh import Mesh
from calculations.analysis.plate.model import Array, PlateModel

LARGEST_ELEMENT = 300.0
LEAST_ACROSS = 16
AT_CORNER = 6.0
AT_WALL_END = 20.0
AT_SUPPORT = 150.0
LEAST_AT_PATCH = 25.0
# Numbers in the band of the stiffness matrix, which bounds both the time and the memory.
LARGEST_BAND = 12e6


def mesh_for(
    model: PlateModel, loads: Sequence[Load], scale: float, largest: float = LARGEST_ELEMENT
) -> Mesh:
    """A mesh graded towards corners, wall ends, supports and loads; `scale` 0.5 halves it."""
    fixed = [_fixed(model, loads, axis) for axis in (0, 1)]
    outline = Mesh(model, *fixed)
    foci = [_foci(outline, loads, axis) for axis in (0, 1)]
    size = min(largest, min(np.ptp(lines) for lines in fixed) / LEAST_ACROSS)

    def lines(scale: float) -> list[Array]:
        return [divided(fixed[axis], foci[axis], size, scale) for axis in (0, 1)]

    coarsening, found = 1.0, lines(1.0)
    while _band(found) > max(LARGEST_BAND, 2 * _band(fixed)):
        coarsening *= 1.1
        found = lines(coarsening)
    return Mesh(model, *(found if scale == 1 else lines(coarsening * scale)))


def _band(lines: Sequence[Array]) -> float:
    short, long = sorted(len(each) for each in lines)
    return 16.0 * long * short**2


def _fixed(model: PlateModel, loads: Sequence[Load], axis: int) -> Array:
    """Walls and beams move to their line, by 10 mm at most. Supports and loads stay in place."""
    walls = [point[axis] for wall in model.walls for point in (wall.start, wall.end)]
    beams = [point[axis] for beam in model.beams for point in (beam.start, beam.end)]
    placed = [load.at[axis] for load in loads if isinstance(load, PatchLoad)] + [
        load.start[axis]
        for load in loads
        if isinstance(load, LineLoad) and load.start[axis] == load.end[axis]
    ]
    return fixed_lines(
        [
            ([corner[axis] for corner in model.outline], 0.99),
            (walls + beams, 9.9),
            ([support.at[axis] for support in model.supports], 24.9),
            (placed, 24.9),
        ]
    )


def _foci(mesh: Mesh, loads: Sequence[Load], axis: int) -> list[Focus]:
    return [
        *(Focus(point[axis], AT_CORNER) for point in mesh.reentrant_corners),
        *(Focus(point[axis], AT_WALL_END) for point in mesh.wall_ends),
        *(Focus(support.at[axis], AT_SUPPORT) for support in mesh.model.supports),
        *(
            Focus(load.at[axis], max(load.size / 6, LEAST_AT_PATCH))
            for load in loads
            if isinstance(load, PatchLoad)
        ),
    ]
