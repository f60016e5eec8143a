"""Loads on a plate, and the nodal forces that do the same work."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from calculations.analysis.plate import hermite
from calculations.analysis.plate.mesh import Mesh
from calculations.analysis.plate.model import Array, Point
from calculations.lazy import shapely

Bounds = tuple[float, float, float, float]  # west, south, east, north


@dataclass(frozen=True, slots=True)
class AreaLoad:
    """N/mm² on the whole plate, or on the part of it within a rectangle."""

    value: float
    within: Bounds | None = None

    def add_to(self, on_elements: Array, mesh: Mesh) -> None:
        west, south, east, north = self.within or mesh.shape.bounds
        (i, in_x), (j, in_y) = (
            hermite.integrals(mesh.x, west, east),
            hermite.integrals(mesh.y, south, north),
        )
        pressure = self.value * mesh.solid[i, j, None, None]
        on_elements[i, j] += pressure * in_x[:, None, :, None] * in_y[None, :, None, :]

    def may_reach(self, bounds: Bounds) -> bool:
        return not self.within or _overlap(self.within, bounds)

    def force_in(self, mesh: Mesh, region: shapely.Geometry) -> float:
        """`region` lies on the plate."""
        part = region.intersection(shapely.box(*self.within)) if self.within else region
        return self.value * float(part.area)


@dataclass(frozen=True, slots=True)
class PatchLoad:
    """N, spread over the part of a square that lies on the plate; size 0 is a point."""

    force: float
    at: Point
    size: float

    def add_to(self, on_elements: Array, mesh: Mesh) -> None:
        if spread := self._spread(mesh):
            spread.add_to(on_elements, mesh)
        else:
            mesh.add_forces(on_elements, mesh.onto(np.array([self.at])), np.array([self.force]))

    def may_reach(self, bounds: Bounds) -> bool:
        return _overlap(self._square(), bounds)

    def force_in(self, mesh: Mesh, region: shapely.Geometry) -> float:
        if spread := self._spread(mesh):
            return spread.force_in(mesh, region)
        return self.force * bool(shapely.intersects_xy(region, *self.at))

    def _square(self) -> Bounds:
        (x, y), half = self.at, self.size / 2
        return x - half, y - half, x + half, y + half

    def _spread(self, mesh: Mesh) -> AreaLoad | None:
        area = shapely.box(*self._square()).intersection(mesh.shape).area if self.size else 0.0
        return AreaLoad(self.force / area, self._square()) if area > 1 else None


@dataclass(frozen=True, slots=True)
class LineLoad:
    """N/mm along a line in any direction. What lies outside the plate loads its nearest edge."""

    value: float
    start: Point
    end: Point

    def add_to(self, on_elements: Array, mesh: Mesh) -> None:
        start, run = np.array(self.start), np.subtract(self.end, self.start)
        crossings = [(mesh.lines[k] - start[k]) / run[k] for k in (0, 1) if run[k]]
        ends = np.unique(np.concatenate([[0, 1], *crossings]).clip(0, 1))
        parts = np.diff(ends)[:, None]
        shares = (ends[:-1, None] + parts * hermite.GAUSS).ravel()
        forces = self.value * math.hypot(*run) * (parts * hermite.WEIGHTS).ravel()
        mesh.add_forces(on_elements, mesh.onto(start + shares[:, None] * run), forces)

    def may_reach(self, bounds: Bounds) -> bool:
        (west, east), (south, north) = map(sorted, zip(self.start, self.end, strict=True))
        return _overlap((west, south, east, north), bounds)

    def force_in(self, mesh: Mesh, region: shapely.Geometry) -> float:
        line = shapely.LineString([self.start, self.end])
        return self.value * float(line.intersection(region).length)


@dataclass(frozen=True, slots=True, eq=False)
class ElementLoad:
    """Forces on the elements of one mesh, such as the ground's. Each is even over its element."""

    forces: Array

    def add_to(self, on_elements: Array, mesh: Mesh) -> None:
        on_elements += self.forces

    def may_reach(self, bounds: Bounds) -> bool:
        return True

    def force_in(self, mesh: Mesh, region: shapely.Geometry) -> float:
        return float(np.vdot(self.forces[:, :, ::2, ::2].sum(axis=(2, 3)), mesh.shares_in(region)))


Load = AreaLoad | PatchLoad | LineLoad | ElementLoad


def on_elements(loads: Iterable[Load], mesh: Mesh) -> Array:
    summed = np.zeros((*mesh.solid.shape, 4, 4))
    for load in loads:
        load.add_to(summed, mesh)
    return summed


def _overlap(a: Bounds, b: Bounds) -> bool:
    return a[0] <= b[2] and b[0] <= a[2] and a[1] <= b[3] and b[1] <= a[3]
