"""Distances along the inside of the walls."""

from collections.abc import Sequence

from calculations.plan.walls import Corner, Side, X


class Outline:
    """A station is a distance along it from its first corner, in the order of the corners."""

    def __init__(self, corners: Sequence[Corner]) -> None:
        import shapely  # late, since it is slow to load

        self._ring, self._locate = shapely.LinearRing(corners), shapely.line_locate_point
        self._points = shapely.points
        self.perimeter: float = self._ring.length

    def station(self, side: Side, offset: float) -> float:
        start, direction = self._course(side)
        return start + direction * offset

    def offsets_near(self, side: Side, station: float, reach: float) -> list[tuple[float, float]]:
        """The stretches of the side's line that lie within reach of a station, either way round."""
        start, direction = self._course(side)
        middles = (direction * (station + laps * self.perimeter - start) for laps in (-1, 0, 1))
        return sorted((middle - reach, middle + reach) for middle in middles)

    def between(self, first: float, second: float) -> float:
        """Two stations, the shorter way round."""
        return min(abs(first - second), self.perimeter - abs(first - second))

    def _course(self, side: Side) -> tuple[float, int]:
        """The station of its start, and whether stations rise along it. A corner has two, so
        this asks inside the side."""
        quarter = (side.end - side.start) / 4
        inside = [(along, side.at) for along in (side.start + quarter, side.end - quarter)]
        points = self._points(inside if side.axis == X else [point[::-1] for point in inside])
        first, second = map(float, self._locate(self._ring, points))
        direction = 1 if second > first else -1
        return round(first - direction * quarter, 6), direction
