"""Loads on a plate, and the nodal forces that do the same work."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
import shapely

from calculations.analysis.plate import hermite
from calculations.analysis.plate.mesh import Mesh
from calculations.analysis.plate.model import Array, Point

Bounds = tuple[float, float, float, float]  # west, south, east, north


@dataclass(frozen=True, slots=True)
class AreaLoad:
    """N/mm² on the whole plate, or on the part of it within a rectangle."""

    value: float
    within: Bounds | None = None

    def on_elements(self, mesh: Mesh) -> Array:
        west, south, east, north = self.within or mesh.shape.bounds
        in_x, in_y = hermite.integrals(mesh.x, west, east), hermite.integrals(mesh.y, south, north)
        pressure = self.value * mesh.solid
        return pressure[:, :, None, None] * in_x[:, None, :, None] * in_y[None, :, None, :]

    def force_in(self, mesh: Mesh, region: shapely.Geometry) -> float:
        """`region` lies on the plate."""
        part = shapely.clip_by_rect(region, *self.within) if self.within else region
        return self.value * float(part.area)


@dataclass(frozen=True, slots=True)
class PatchLoad:
    """N, spread over the part of a square that lies on the plate; size 0 is a point."""

    force: float
    at: Point
    size: float

    def on_elements(self, mesh: Mesh) -> Array:
        if spread := self._spread(mesh):
            return spread.on_elements(mesh)
        return mesh.point_forces(mesh.onto(np.array([self.at])), np.array([self.force]))

    def force_in(self, mesh: Mesh, region: shapely.Geometry) -> float:
        if spread := self._spread(mesh):
            return spread.force_in(mesh, region)
        return self.force * bool(shapely.intersects_xy(region, *mesh.onto(np.array([self.at]))[0]))

    def _spread(self, mesh: Mesh) -> AreaLoad | None:
        (x, y), half = self.at, self.size / 2
        square = (x - half, y - half, x + half, y + half)
        area = shapely.box(*square).intersection(mesh.shape).area if half else 0.0
        return AreaLoad(self.force / area, square) if area > 1 else None


@dataclass(frozen=True, slots=True)
class LineLoad:
    """N/mm along a line in any direction. What lies outside the plate loads its nearest edge."""

    value: float
    start: Point
    end: Point

    def on_elements(self, mesh: Mesh) -> Array:
        start, run = np.array(self.start), np.subtract(self.end, self.start)
        crossings = [(mesh.lines[k] - start[k]) / run[k] for k in (0, 1) if run[k]]
        ends = np.unique(np.concatenate([[0, 1], *crossings]).clip(0, 1))
        parts = np.diff(ends)[:, None]
        shares = (ends[:-1, None] + parts * hermite.GAUSS).ravel()
        forces = self.value * math.hypot(*run) * (parts * hermite.WEIGHTS).ravel()
        return mesh.point_forces(mesh.onto(start + shares[:, None] * run), forces)

    def force_in(self, mesh: Mesh, region: shapely.Geometry) -> float:
        line = shapely.LineString([self.start, self.end])
        return self.value * float(line.intersection(region).length)


Load = AreaLoad | PatchLoad | LineLoad


def on_elements(loads: Iterable[Load], mesh: Mesh) -> Array:
    summed = np.zeros((*mesh.solid.shape, 4, 4))
    for load in loads:
        summed += load.on_elements(mesh)
    return summed
