"""Where walls and beams end: on the centre lines of what they run into."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from calculations.plan.shapes import Corner, Rect, Segment, axis_of, edges_of, point_on
from calculations.plan.walls import Side


class WallLine(NamedTuple):
    side: Side  # an inner wall's runs between the faces of the walls that it ends at
    centre_line: Segment
    footprint: Rect  # with the corners that it makes with others, so two may overlap


class Strip(NamedTuple):
    """A wall or a beam as it is given, before it is joined to any other."""

    side: Side
    width: float

    @classmethod
    def along(cls, line: Segment, width: float) -> "Strip":
        axis = axis_of(*line)
        return cls(Side(axis, line[0][1 - axis], line[0][axis], line[1][axis]), width)

    @property
    def centre(self) -> float:
        return self.face(0)

    def face(self, direction: int) -> float:
        """Across it: 1 to the east or the north, -1 to the west or the south."""
        return self.side.at + (self.side.outwards + direction) * self.width / 2

    def line(self, ends: Sequence[float]) -> Segment:
        start, end = (point_on(self.side.axis, along, self.centre) for along in ends)
        return start, end

    def stops(self, other: "Strip", direction: int) -> bool:
        """The other's end in that direction lies in this one, or on its face."""
        own, side = self.side, other.side
        if own.axis == side.axis or own.outwards == -direction:
            return False
        end, half = (side.end if direction > 0 else side.start), other.width / 2
        is_level = own.start - half <= side.at <= own.end + half
        if own.outwards and side.at in (own.start - half, own.end + half):
            return False  # it only grazes a re-entrant corner
        return is_level and self.face(-1) <= end <= self.face(1)


def stop_of(strip: Strip, direction: int, others: Sequence[Strip]) -> Strip | None:
    """What it runs into at one end. A wall round the room goes before any other."""
    stops = (it for it in others if it.stops(strip, direction))
    return max(stops, key=lambda it: (abs(it.side.outwards), direction * it.centre), default=None)


def moved_out(sides: Sequence[Strip], share: float) -> list[Corner]:
    """The outline's corners, with each side moved out by a share of its wall's thickness."""
    places = [it.side.at + it.side.outwards * it.width * share for it in sides]
    return [point_on(it.side.axis, places[n - 1], places[n]) for n, it in enumerate(sides)]


def outer_face(sides: Mapping[str, Strip], name: str) -> tuple[float, float]:
    """Its ends, from the west or south end of the wall's inside."""
    corners, side = moved_out(list(sides.values()), 1), sides[name].side
    edge = edges_of(corners)[list(sides).index(name)]
    first, last = sorted(it[side.axis] - side.start for it in edge)
    return first, last


def join_walls(outer: Mapping[str, Strip], inner: Mapping[str, Strip]) -> dict[str, WallLine]:
    """`outer` is in the order of the corners."""
    ring, lines = list(outer.values()), {}
    centres, outside = moved_out(ring, 0.5), moved_out(ring, 1)
    for n, (name, strip) in enumerate(outer.items()):
        side, ends = strip.side, (n, (n + 1) % len(ring))
        first, last = sorted(centres[end] for end in ends)
        inside = (point_on(side.axis, along, side.at) for along in (side.start, side.end))
        footprint = Rect.around([*inside, *(outside[end] for end in ends)])
        lines[name] = WallLine(side, (first, last), footprint)
    others = [*ring, *inner.values()]
    return lines | {name: _inner_line(strip, others) for name, strip in inner.items()}


def _inner_line(strip: Strip, others: Sequence[Strip]) -> WallLine:
    side, ends = strip.side, []
    for direction, given in ((-1, side.start), (1, side.end)):
        if stop := stop_of(strip, direction, others):
            near = stop.face(-direction)
            ends.append((near, stop.centre, near if stop.side.outwards else stop.face(direction)))
        else:
            ends.append((given, given, given))
    clear, centres, covered = zip(*ends, strict=True)
    footprint = Rect.around(strip.line(covered)).grown(*point_on(side.axis, 0, strip.width / 2))
    return WallLine(Side(side.axis, side.at, *clear), strip.line(centres), footprint)


def join_beams(
    beams: Sequence[Strip], walls: Sequence[Strip], columns: Sequence[Rect]
) -> list[Segment]:
    """Their centre lines. An end runs on to a wall, or else to a column, or else to a beam."""

    def end_of(beam: Strip, direction: int, given: float) -> float:
        if wall := stop_of(beam, direction, walls):
            return wall.centre
        axis, at = beam.side.axis, beam.side.at
        under = (it.centre[axis] for it in columns if it.holds(point_on(axis, given, at)))
        other = stop_of(beam, direction, beams)
        return next(under, other.centre if other else given)

    return [it.line([end_of(it, -1, it.side.start), end_of(it, 1, it.side.end)]) for it in beams]
