"""A building's outline in plan, in metres. Import it late: shapely is slow to load."""

from collections.abc import Sequence
from functools import cached_property, lru_cache

import numpy as np
import shapely

from calculations.figures.axes import Numbers
from calculations.figures.shapes import XY
from calculations.sheet import Text

LEAST_AREA_M2 = 0.01
_EDGES_WORTH_SIFTING = 12
_PAIRS_AT_ONCE = 12_000  # of a point and an edge: what stays in the processor's cache


class Footprint:
    def __init__(self, corners: Sequence[XY]) -> None:
        self.corners = corners
        self.polygon = shapely.polygons(corners)
        self.area: float = self.polygon.area
        self.bounds: tuple[float, float, float, float] = self.polygon.bounds

    def fault(self) -> Text | None:
        """Why it is no simple polygon, as the end of a sentence about it."""
        if self.polygon.is_valid and self.area >= LEAST_AREA_M2:
            return None
        if self.polygon.is_valid or self.polygon.convex_hull.area < LEAST_AREA_M2:
            return Text("has no area", "saknar area")
        place = shapely.is_valid_reason(self.polygon).partition("[")[2].rstrip("]")
        x, y = (round(float(each), 3) for each in place.split()[:2])
        return Text(
            "crosses or touches itself at ({x}; {y}). Give the corners in their order around it",
            "korsar eller berör sig själv i ({x}; {y}). Ange hörnen i ordning runt byggnaden",
            x=x,
            y=y,
        )

    def distance_to_roof(self, outline: tuple[XY, ...]) -> float:
        return float(shapely.distance(self.polygon, _roof(outline)))

    def distance_to(self, point: XY) -> float:
        return float(shapely.distance(self.polygon, shapely.Point(point)))

    def shortest_line(self, outline: tuple[XY, ...]) -> tuple[XY, XY]:
        """From the roof to the facade. Where they overlap, both ends lie inside the overlap."""
        roof = _roof(outline)
        if self.polygon.intersects(roof):
            inside = self.polygon.intersection(roof).representative_point()
            if not inside.is_empty:
                return (inside.x, inside.y), (inside.x, inside.y)
        start, end = shapely.shortest_line(roof, self.polygon).coords
        return start, end

    def direction_from(self, point: XY) -> XY:
        """Towards the nearest facade; nothing from inside."""
        start, end = shapely.shortest_line(shapely.Point(point), self.polygon).coords
        return end[0] - start[0], end[1] - start[1]

    def parts_within(self, west: float, south: float, east: float, north: float) -> list[list[XY]]:
        left, bottom, right, top = self.bounds
        if west <= left and south <= bottom and right <= east and top <= north:
            return [list(self.corners)]
        return _rings(self.polygon.intersection(shapely.box(west, south, east, north)))

    def label_place(self) -> XY:
        """The centroid, unless that is near an edge, as in an L."""
        centre = self.polygon.centroid
        if self.polygon.convex_hull.area < 1.05 * self.area:
            return centre.x, centre.y
        x, y = shapely.maximum_inscribed_circle(self.polygon, self.area**0.5 / 20).coords[0]
        return x, y

    def rings_at(self, distance: float, tolerance: float) -> list[list[XY]]:
        """The closed lines that lie at a distance from the facade, for a drawing."""
        return _rings(self.polygon.buffer(distance, quad_segs=10).simplify(tolerance))

    def distances(self, x: Numbers, y: Numbers) -> Numbers:
        """From many points at once, and 0 inside. Shapely would make an object of each point."""
        squared = np.full(x.shape, np.inf)
        edges, at_once = self._edges_near(x, y), _PAIRS_AT_ONCE // (x.size + 1) + 1
        for first in range(0, len(edges), at_once):
            x0, y0, x1, y1 = edges[first : first + at_once].T[:, :, None]
            dx, dy, u, v = x1 - x0, y1 - y0, x - x0, y - y0
            along = ((u * dx + v * dy) / np.maximum(dx * dx + dy * dy, 1e-30)).clip(0, 1)
            u -= along * dx
            v -= along * dy
            np.minimum(squared, (u * u + v * v).min(axis=0), out=squared)
        west, south, east, north = self.bounds
        (boxed,) = ((x > west) & (x < east) & (y > south) & (y < north)).nonzero()
        if boxed.size:
            # A copy, since a prepared geometry must not be shared between threads.
            polygon = shapely.polygons(self.corners)
            squared[boxed[shapely.contains_xy(polygon, x[boxed], y[boxed])]] = 0
        np.sqrt(squared, out=squared)
        return squared

    @cached_property
    def _edges(self) -> Numbers:
        """Rows of x, y, x, y."""
        return np.hstack([self.corners, np.roll(self.corners, -1, axis=0)], dtype=float)

    def _edges_near(self, x: Numbers, y: Numbers) -> Numbers:
        """Without those that cannot be the nearest to any point."""
        edges, corners = self._edges, self._edges[:, :2]
        if len(edges) <= _EDGES_WORTH_SIFTING or not x.size:
            return edges
        low, high = np.array([x.min(), y.min()]), np.array([x.max(), y.max()])
        enough = np.hypot(*np.maximum(abs(corners - low), abs(corners - high)).T).min()
        starts, ends = edges[:, :2], edges[:, 2:]
        gaps = np.maximum(np.minimum(starts, ends) - high, low - np.maximum(starts, ends))
        near: Numbers = edges[np.hypot(*np.maximum(gaps, 0).T) <= enough + 1e-6]
        return near


def _rings(geometry: object) -> list[list[XY]]:
    rings = shapely.get_rings(shapely.get_parts(geometry))
    return [list(ring.coords) for ring in rings if not ring.is_empty]


def footprint_of(corners: Sequence[Sequence[float]]) -> Footprint:
    """Remembered, since an edit or a search meets the same outline again and again."""
    return _remembered(tuple((x, y) for x, y in corners))


_remembered = lru_cache(maxsize=256)(Footprint)


@lru_cache(maxsize=16)
def _roof(outline: tuple[XY, ...]) -> object:
    return shapely.polygons(outline)
