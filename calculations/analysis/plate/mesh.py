"""A plate's rectangles, and where its walls, beams and supports lie among them.

What belongs to nodes is an array [i, j] for the lines x[i] and y[j]. Unknowns are an array
[2i + a, 2j + b], where a and b are 1 for the slope in x and in y. What belongs to elements is an
array [i, j], or [i, j, 4, 4] for their unknowns. Elements outside the outline are not `solid`.
"""

from __future__ import annotations

from collections.abc import Collection, Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from calculations.analysis.plate import hermite
from calculations.analysis.plate.model import Array, Indices, Mask, PlateModel, Point, Segment
from calculations.lazy import shapely


@dataclass(frozen=True, slots=True)
class Run:
    """A wall or a beam on the mesh: on line `line`, from node `first` to node `last`."""

    along: int
    line: int
    first: int
    last: int

    @property
    def nodes(self) -> tuple[slice | int, slice | int]:
        return self._index(slice(self.first, self.last + 1), self.line)

    @property
    def edges(self) -> tuple[slice | int, slice | int]:
        return self._index(slice(self.first, self.last), self.line)

    @property
    def unknowns(self) -> tuple[slice | int, slice | int]:
        """The deflection, and the slope along the run, at each node."""
        return self._index(slice(2 * self.first, 2 * self.last + 2), 2 * self.line)

    def _index(self, along: slice, across: int) -> tuple[slice | int, slice | int]:
        return (across, along) if self.along else (along, across)


class Mesh:
    def __init__(self, model: PlateModel, x: Array, y: Array) -> None:
        self.model, self.x, self.y = model, x, y
        self.lines = (x, y)
        self.sizes = (np.diff(x), np.diff(y))
        self.shape = shapely.Polygon(
            [(x[self.nearest(0, east)], y[self.nearest(1, north)]) for east, north in model.outline]
        )
        middles = (x[:-1] + x[1:])[:, None] / 2, (y[:-1] + y[1:]) / 2
        self.solid: Mask = shapely.contains_xy(self.shape, *middles)
        self.walls = {wall.name: self._run(wall.start, wall.end) for wall in model.walls}
        self.beams = {beam.name: self._run(beam.start, beam.end) for beam in model.beams}
        self.supports = {support.name: n for n, support in enumerate(model.supports)}
        self.support_points = np.array([each.at for each in model.supports], float).reshape(-1, 2)

    @property
    def element_count(self) -> int:
        return int(self.solid.sum())

    @property
    def largest_side(self) -> float:
        return float(max(sizes.max() for sizes in self.sizes))

    def nearest(self, axis: int, coordinate: float) -> int:
        return int(np.abs(self.lines[axis] - coordinate).argmin())

    def stations(self, run: Run) -> Array:
        return self.lines[run.along][run.first : run.last + 1]

    def _run(self, start: Point, end: Point) -> Run:
        segment = Segment(start, end)
        first, last = (self.nearest(segment.along, each) for each in segment.extent)
        return Run(segment.along, self.nearest(1 - segment.along, segment.level), first, last)

    @cached_property
    def elements_at_nodes(self) -> Array:
        return self.at_nodes(np.ones((*self.solid.shape, 2, 2)))

    @cached_property
    def _around(self) -> Array:
        """The elements at each node, less the rim's: it is too narrow to wrap round a corner."""
        if not (corners := self.model.inside_rim):
            return self.elements_at_nodes
        middles = (self.x[:-1] + self.x[1:])[:, None] / 2, (self.y[:-1] + self.y[1:]) / 2
        is_inside = shapely.contains_xy(shapely.Polygon(corners), *middles)
        return self.at_nodes(is_inside[:, :, None, None] * np.ones((2, 2)))

    def at_nodes(self, at_corners: Array) -> Array:
        """The sum at each node of the solid elements' values [i, j, 2, 2] at their corners."""
        summed = np.zeros((len(self.x), len(self.y)))
        columns, rows = self.solid.shape
        for a, b in np.ndindex(2, 2):
            summed[a : columns + a, b : rows + b] += at_corners[:, :, a, b] * self.solid
        return summed

    def edges_on(self, runs: Iterable[Run], along: int) -> Mask:
        """Which of the elements' edges along an axis lie on one of the runs."""
        found = np.zeros((len(self.x) - 1 + along, len(self.y) - along), bool)
        for run in runs:
            if run.along == along:
                found[run.edges] = True
        return found

    @cached_property
    def wall_lines(self) -> list[shapely.LineString]:
        lines = []
        for run in self.walls.values():
            ends = np.full((2, 2), self.lines[1 - run.along][run.line])
            ends[:, run.along] = self.stations(run)[[0, -1]]
            lines.append(shapely.LineString(ends))
        return lines

    def _arms(self, runs: Collection[Run]) -> tuple[Indices, Indices]:
        in_x = np.pad(self.edges_on(runs, 0).astype(np.intp), ((1, 1), (0, 0)))
        in_y = np.pad(self.edges_on(runs, 1).astype(np.intp), ((0, 0), (1, 1)))
        return in_x[1:] + in_x[:-1], in_y[:, 1:] + in_y[:, :-1]

    @cached_property
    def wall_arms(self) -> tuple[Indices, Indices]:
        """At each node, in how many directions a wall leaves it: along x, and along y."""
        return self._arms(self.walls.values())

    @cached_property
    def arms(self) -> tuple[Indices, Indices]:
        """The same for walls and beams together."""
        return self._arms([*self.walls.values(), *self.beams.values()])

    @cached_property
    def singular(self) -> Mask:
        """The nodes where the plate wraps round a corner, or round the end of a wall or a beam.

        An end against another wall counts too: it stops the plate from turning over that wall.
        """
        found: Mask = self._around == 3
        for in_x, in_y in (self.wall_arms, self.arms):
            found |= (self._around == 4) & ((in_x == 1) | (in_y == 1))
        return found

    @cached_property
    def reentrant_corners(self) -> list[Point]:
        """Where the plate wraps round a corner: of the outline, or of two inner walls."""
        in_x, in_y = self.wall_arms
        around = self._around
        return self.points((around == 3) | ((around == 4) & (in_x == 1) & (in_y == 1)))

    def points(self, nodes: Mask) -> list[Point]:
        return [(float(self.x[i]), float(self.y[j])) for i, j in np.argwhere(nodes)]

    def clear_of(self, points: Iterable[Point], distance: float) -> Mask:
        """The plate's nodes that are at least so far from all the points."""
        clear = self.elements_at_nodes > 0
        for x, y in points:
            clear &= np.hypot(self.x[:, None] - x, self.y - y) >= distance - 1e-6
        return clear

    @cached_property
    def clear_of_rim(self) -> Mask:
        """The nodes inside any rim, less those at its corners, where it causes a peak."""
        return self.clear_of(self.model.inside_rim, self.model.core / 2) & (self._around > 0)

    @cached_property
    def regular(self) -> Mask:
        """The nodes whose moments converge: all but those by a singular node or a support."""
        regular = self.clear_of(self.support_points, self.model.core / 2) & self.clear_of_rim
        # A square, whose sides are lines of the mesh or lie close to one.
        reach = 0.94 * self.model.core
        for x, y in self.points(self.singular):
            regular &= ~np.outer(np.abs(self.x - x) < reach, np.abs(self.y - y) < reach)
        return regular

    @cached_property
    def on_walls(self) -> Mask:
        """The unknowns that the walls govern."""
        found = np.zeros((2 * len(self.x), 2 * len(self.y)), bool)
        for run in self.walls.values():
            found[run.unknowns] = True
        return found

    @cached_property
    def places(self) -> Indices:
        """Each unknown's place when they are flattened."""
        return np.arange(self.on_walls.size).reshape(self.on_walls.shape)

    @cached_property
    def element_places(self) -> Indices:
        return sliding_window_view(self.places, (4, 4))[::2, ::2].reshape(*self.solid.shape, 16)

    def named(self, supports: Iterable[str]) -> Mask:
        found = np.zeros(len(self.supports), bool)
        found[[self.supports[name] for name in supports]] = True
        return found

    def of_elements(self, unknowns: Array) -> Array:
        """Each element's sixteen."""
        return sliding_window_view(unknowns, (4, 4))[::2, ::2]

    def assembled(self, on_elements: Array) -> Array:
        """The sum of the elements' forces on each unknown."""
        columns, rows = self.solid.shape
        summed = np.zeros((columns + 1, 2, rows + 1, 2))
        parts = on_elements.reshape(columns, rows, 2, 2, 2, 2).transpose(2, 4, 0, 3, 1, 5)
        for a, b in np.ndindex(2, 2):
            summed[a : columns + a, :, b : rows + b] += parts[a, b]
        return summed.reshape(2 * columns + 2, 2 * rows + 2)

    def shares_in(self, region: shapely.Geometry) -> Array:
        """How much of each element lies in the region."""
        west, south, east, north = region.bounds
        x, y, shares = self.x, self.y, np.zeros(self.solid.shape)
        is_near = np.outer((x[1:] > west) & (x[:-1] < east), (y[1:] > south) & (y[:-1] < north))
        i, j = np.nonzero(is_near)
        boxes = shapely.box(x[i], y[j], x[i + 1], y[j + 1])
        shares[i, j] = shapely.area(shapely.intersection(boxes, region)) / shapely.area(boxes)
        return shares

    def onto(self, points: Array) -> Array:
        """The points, with those outside the plate moved to its edge."""
        outside = ~shapely.intersects_xy(self.shape, *points.T)
        moved = points.astype(float)
        if outside.any():
            ways = shapely.shortest_line(self.shape, shapely.points(points[outside]))
            moved[outside] = shapely.get_coordinates(ways)[::2]
        return moved

    def located(self, points: Array) -> tuple[Indices, Indices, Indices, Array]:
        """The elements at points: the point's number, i, j, and its weight on the unknowns.

        A point on an edge or a node is shared evenly by the elements that meet there.
        """
        sides = [
            (np.searchsorted(lines, points[:, [k]] + [-1e-6, 1e-6]) - 1).clip(0, len(lines) - 2)
            for k, lines in enumerate(self.lines)
        ]
        i, j = np.repeat(sides[0], 2, axis=1), np.tile(sides[1], 2)
        is_solid = self.solid[i, j]
        number = np.nonzero(is_solid)[0]
        i, j = i[is_solid], j[is_solid]
        in_x, in_y = (
            hermite.shapes((points[number, k] - self.lines[k][n]) / size[n], size[n])
            for k, (n, size) in enumerate(zip((i, j), self.sizes, strict=True))
        )
        sharing = is_solid.sum(axis=1)[number, None, None]
        return number, i, j, in_x[:, :, None] * in_y[:, None, :] / sharing

    def add_forces(self, on_elements: Array, points: Array, forces: Array) -> None:
        """Adds forces at points to those on the elements' unknowns."""
        number, i, j, weights = self.located(points)
        np.add.at(on_elements, (i, j), forces[number, None, None] * weights)

    def unit_forces(self, points: Array) -> Array:
        """For each point, a unit force there as forces on the unknowns."""
        found = np.zeros((len(points), *self.on_walls.shape))
        for number, i, j, weights in zip(*self.located(points), strict=True):
            found[number, 2 * i : 2 * i + 4, 2 * j : 2 * j + 4] += weights
        return found

    def values_at(self, points: Array, unknowns: Array) -> Array:
        number, i, j, weights = self.located(points)
        parts = (weights * self.of_elements(unknowns)[i, j]).sum(axis=(1, 2))
        return np.bincount(number, parts, len(points)).astype(float)
