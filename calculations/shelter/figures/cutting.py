"""The concrete as a plane cuts it, or as it is seen."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from calculations.figures.layers import CONCRETE, FACES, HIDDEN, OPENINGS, SHARED_WALLS, STRIPS
from calculations.figures.shapes import XY, Polygon, Polyline, Shape, rectangle
from calculations.rules import editions as rules
from calculations.shelter.construction.bar_sets import shrunk, without
from calculations.shelter.construction.built import Built, Span, Wall, X, Y, Z
from calculations.shelter.construction.wall_bars import strips_of


class Cut(NamedTuple):
    """A plane square to an axis. The other two, in their order, run right and up on the page."""

    axis: int
    at: float

    @property
    def axes(self) -> tuple[int, int]:
        return ((Y, Z), (X, Z), (X, Y))[self.axis]


def box(across: Span, up: Span) -> list[XY]:
    return rectangle(across[0], up[0], across[1], up[1])


def middle(span: Span) -> float:
    return (span[0] + span[1]) / 2


def clear_cut(built: Built, axis: int, walls: Sequence[Wall] = ()) -> Cut:
    """Where the walls are most ordinary: clear of openings and their strips, if that can be."""
    walls = walls or [it for it in built.walls if it.across != axis]
    holes = [it.levels if axis == Z else it.sides for wall in walls for it in wall.openings]
    footings, beside, near = [], [], [shrunk(hole, -500) for hole in holes]
    if axis != Z:
        footings = [wall.toes for wall in built.crossing(axis)]
        beside = [wall.faces for wall in built.crossing(axis)]
        near = [
            strip for wall in walls for it in wall.openings for strip in strips_of(built, wall, it)
        ]
        sides = {wall.side for wall in walls}
        near += [
            (it.centre - it.half, it.centre + it.half) for it in built.shafts if it.side in sides
        ]
    whole = (0, built.inner[axis])
    wishes: tuple[list[Span], ...] = (footings + holes + near, footings + holes, footings, [])
    gaps = next(filter(None, (without(whole, beside + wish) for wish in wishes)))
    start, end = max(gaps, key=lambda gap: gap[1] - gap[0])
    return Cut(axis, start + (end - start) * (0.5 if holes else 0.25))


def cut_upright(built: Built, cut: Cut) -> list[Polygon]:
    """Each member is its own outline, so the construction joints show."""
    axis, shapes = cut.axes[0], []
    for wall in built.walls:
        spans = {wall.along: built.footing_extent(wall), wall.across: wall.toes}
        if spans[cut.axis][0] <= cut.at <= spans[cut.axis][1]:
            shapes.append(Polygon(CONCRETE, box(spans[axis], built.footing_levels(wall))))
    shapes += [
        Polygon(CONCRETE, box(built.outer(axis), it.levels)) for it in (built.floor, built.roof)
    ]
    for wall in built.crossing(axis):
        holes = [it.levels for it in wall.openings if it.sides[0] < cut.at < it.sides[1]]
        shapes += [
            Polygon(CONCRETE, _keyed(built, wall, part))
            for part in without((0, built.inner[Z]), holes)
        ]
    return shapes


def key_width(wall: Wall) -> float:
    return round(middle(rules.KEY_WIDTH) * wall.thickness, -1)


def _keyed(built: Built, wall: Wall, levels: Span) -> list[XY]:
    points: list[XY] = []
    for level, sign in zip(levels, (-1, 1), strict=True):
        face, key = (wall.centre + sign * it / 2 for it in (wall.thickness, key_width(wall)))
        far_face, far_key = 2 * wall.centre - face, 2 * wall.centre - key
        points.append((face, level))
        if built.is_keyed and level in (0, built.inner[Z]):
            tip = level + sign * rules.KEY_DEPTH
            points += [(key, level), (key, tip), (far_key, tip), (far_key, level)]
        points.append((far_face, level))
    return points


def rooms(built: Built) -> list[Span]:
    """Between the walls that run lengthwise, from the south."""
    return [(south.faces[1], north.faces[0]) for south, north in pairwise(built.lengthwise)]


def in_plan(wall: Wall, along: Span, across: Span) -> list[XY]:
    return box(along, across) if wall.along == X else box(across, along)


def cut_level(built: Built) -> list[Polygon]:
    """The walls in plan, with every opening, whatever its level."""
    holes = [box((0, built.inner[X]), room) for room in rooms(built)]
    shapes = [Polygon(CONCRETE, box(built.outer(X), built.outer(Y)), holes)]
    for wall in built.walls:
        if wall.role == "shared":
            shapes.append(Polygon(SHARED_WALLS, in_plan(wall, built.extent(wall), wall.faces)))
        shapes += [Polygon(OPENINGS, in_plan(wall, it.sides, wall.faces)) for it in wall.openings]
    return shapes


def footings_in_plan(built: Built) -> tuple[list[XY], list[list[XY]]]:
    """Their outer edge, and the ground between them. Footings that meet leave none."""
    west, east = (wall.toes for wall in built.gables)
    toes = [wall.toes for wall in built.lengthwise]
    across = toes[0][0], toes[-1][1]
    between = without(across, toes) if west[1] < east[0] else []
    return box((west[0], east[1]), across), [box((west[1], east[0]), gap) for gap in between]


def wall_face(built: Built, wall: Wall) -> list[Shape]:
    """A wall seen from the south or the east, with the slabs' edges and what adjoins it."""
    along, height = built.outer(wall.along), (0, built.inner[Z])
    shapes: list[Shape] = [Polygon(FACES, box(along, height))]
    shapes += [Polygon(CONCRETE, box(along, slab.levels)) for slab in (built.floor, built.roof)]
    for opening in wall.openings:
        shapes += [Polygon(STRIPS, box(strip, height)) for strip in strips_of(built, wall, opening)]
    faces = [face for other in built.crossing(wall.along) for face in other.faces][1:-1]
    shapes += [Polyline(HIDDEN, [(face, 0), (face, height[1])]) for face in faces]
    return shapes + [Polygon(OPENINGS, box(it.sides, it.levels)) for it in wall.openings]
