"""The control perimeters round a loaded area (6.4.2), as walls and free edges cut them."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from calculations.lazy import shapely

if TYPE_CHECKING:
    from shapely.geometry.base import BaseGeometry

_ARC = 24  # sides to a quarter of a circle, which make it 0.02 % short
_HAIR = 1e-3  # mm


class Perimeters:
    """Lengths are in mm, and each `distance` is from the loaded area's convex hull.

    What lies on or behind `walls`, or outside the free `edge`, is no part of a perimeter. A load
    passes to a wall by shear, so `along_walls` lets its perimeter run on along their faces.
    """

    def __init__(
        self,
        loaded: BaseGeometry,
        walls: BaseGeometry | None = None,
        edge: shapely.Polygon | None = None,
        *,
        along_walls: bool = False,
    ) -> None:
        self.loaded, self.hull = loaded, loaded.convex_hull
        self._walls, self._edge, self._along_walls = walls, edge, along_walls
        self._face, self._area = float(self.hull.length), float(self.hull.area)
        self._to_wall = math.inf if walls is None or walls.is_empty else self.hull.distance(walls)
        self._to_edge = math.inf if edge is None else self.hull.distance(edge.exterior)
        self._cut: dict[float, tuple[BaseGeometry, list[shapely.LineString]]] = {}

    def with_others(self, others: Sequence[Perimeters]) -> Perimeters:
        """Round all their loaded areas together."""
        loaded = shapely.union_all([it.loaded for it in (self, *others)])
        return Perimeters(loaded, self._walls, self._edge, along_walls=self._along_walls)

    def sees(self, other: Perimeters) -> bool:
        """No wall stands between the two."""
        between = shapely.shortest_line(self.loaded, other.loaded)
        return self._walls is None or between.intersection(self._walls).length < _HAIR

    def is_whole(self, distance: float) -> bool:
        return distance < min(self._to_wall, self._to_edge)

    def passes_edge(self, distance: float) -> bool:
        return distance > self._to_edge

    def length(self, distance: float) -> float:
        if self.is_whole(distance):
            return self._face + 2 * math.pi * distance
        return sum(line.length for line in self.lines(distance))

    def area(self, distance: float) -> float:
        if self.is_whole(distance):
            return self._area + self._face * distance + math.pi * distance**2
        return float(self.region(distance).area)

    def around(self, distance: float) -> shapely.Polygon:
        """Uncut. At the face it is a hair wide, so that a wall's own face counts."""
        return self.hull.buffer(max(distance, 2 * _HAIR), quad_segs=_ARC)

    def region(self, distance: float) -> BaseGeometry:
        return self._at(distance)[0]

    def lines(self, distance: float) -> list[shapely.LineString]:
        return self._at(distance)[1]

    def _at(self, distance: float) -> tuple[BaseGeometry, list[shapely.LineString]]:
        if distance not in self._cut:
            self._cut[distance] = self._cut_at(distance)
        return self._cut[distance]

    def _cut_at(self, distance: float) -> tuple[BaseGeometry, list[shapely.LineString]]:
        around = self.around(distance)
        region: BaseGeometry = around
        line: BaseGeometry = shapely.LineString(around.exterior.coords)
        if self._edge is not None and distance >= self._to_edge:
            region, line = region.intersection(self._edge), line.intersection(self._edge)
        if self._walls is None or distance < self._to_wall:
            return region, list(_lines_in(line))
        parts = shapely.get_parts(region.difference(self._walls))
        region = shapely.union_all(parts[shapely.dwithin(parts, self.loaded, _HAIR)])
        if self._along_walls:
            return region, [] if region.is_empty else list(_lines_in(region.boundary))
        pieces = _lines_in(line.difference(self._walls))
        return region, [it for it in pieces if _middle_is_on(it, region)]


def _lines_in(geometry: BaseGeometry) -> Iterator[shapely.LineString]:
    lines = [it for it in shapely.get_parts(geometry) if it.length > _HAIR]
    if lines:
        yield from shapely.get_parts(shapely.line_merge(shapely.MultiLineString(lines)))


def _middle_is_on(line: shapely.LineString, region: BaseGeometry) -> bool:
    return bool(shapely.dwithin(line.interpolate(0.5, normalized=True), region, _HAIR))
