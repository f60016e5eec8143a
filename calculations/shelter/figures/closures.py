"""Closures with their frames and swing, and the shafts outside them. The frames are symbols."""

import math
from collections.abc import Iterator, Sequence

from calculations.figures.annotating import Entry
from calculations.figures.layers import CLOSURES, CONCRETE, HIDDEN, SWING
from calculations.figures.shapes import XY, Polygon, Polyline, Shape
from calculations.sheet import Text
from calculations.shelter.construction.built import Built
from calculations.shelter.construction.parts import Opening, Shaft, Wall
from calculations.shelter.construction.spans import Span, X, Z, middle, shrunk
from calculations.shelter.figures.bar_shapes import Window
from calculations.shelter.figures.cutting import box

_FRAME, _LEAF = 70, 60  # mm, as drawn
_MOST_NAMES = 8  # beyond that the tags hold numbers, and the key the names
_ARC = [step * math.pi / 24 for step in range(13)]


def names_of(openings: Sequence[Opening]) -> tuple[dict[int, Text], list[Entry]]:
    """Each opening's tag by its number, and the key for names that the tags have no room for."""
    names = {
        it.number: it.closure.name + (f" ({it.escape})" if it.escape else "")
        for it in openings
        if it.closure
    }
    tags = {it.number: Text.verbatim(str(it.number)) for it in openings}
    if len(openings) > _MOST_NAMES:
        numbers: dict[str, list[str]] = {}
        for number, name in sorted(names.items()):
            numbers.setdefault(name, []).append(str(number))
        lines = (f"{', '.join(each)}: {name}" for name, each in numbers.items())
        return tags, [Entry(None, Text.verbatim(line)) for line in lines]
    return tags | {n: Text.verbatim(f"{n}: {name}") for n, name in names.items()}, []


def _placed(wall: Wall, points: Sequence[XY]) -> list[XY]:
    """From along the wall and out from its outer face, to the plan."""
    turned = [(along, wall.outer_face - wall.inwards * out) for along, out in points]
    return turned if wall.along == X else [(x, y) for y, x in turned]


def _leaves(opening: Opening) -> list[Span]:
    """Each from its hinges to its free edge; none unless it is a door."""
    if not opening.closure or opening.closure.kind != "door":
        return []
    if opening.closure.leaves > 1:
        return [(side, middle(opening.sides)) for side in opening.sides]
    return [(opening.sides[opening.hinge], opening.sides[not opening.hinge])]


def taken_outside(built: Built) -> list[Window]:
    """On the plan, by each door's swing and each shaft."""
    taken = [
        (wall, opening.sides, abs(hinge - edge))
        for wall in built.walls
        for opening in wall.openings
        for hinge, edge in _leaves(opening)[:1]
    ]
    taken += [
        (built.wall(it.side), (it.centre - it.half, it.centre + it.half), it.reach)
        for it in built.shafts
    ]
    corners = (_placed(wall, [(sides[0], 0), (sides[1], out)]) for wall, sides, out in taken)
    return [((min(a, c), max(a, c)), (min(b, d), max(b, d))) for (a, b), (c, d) in corners]


def closures_in_plan(built: Built) -> Iterator[Shape]:
    """A door opens outwards. An exit is opened inwards, and lies in the wall."""
    for wall in built.walls:
        for opening, closure in ((it, it.closure) for it in wall.openings if it.closure):
            (left, right), t = opening.sides, wall.thickness
            steel = [
                box(jamb, (-t, 0)) for jamb in ((left - _FRAME, left), (right, right + _FRAME))
            ]
            if closure.kind == "exit":
                steel.append(box(opening.sides, (-0.8 * t, -0.3 * t)))
            elif closure.kind == "plate":
                steel.append(box(shrunk(opening.sides, -_FRAME), (0, _LEAF / 2)))
            for hinge, edge in _leaves(opening):
                width = edge - hinge
                steel.append(box((hinge, hinge + math.copysign(_LEAF, width)), (0, abs(width))))
                arc = [(hinge + width * math.cos(it), abs(width) * math.sin(it)) for it in _ARC]
                yield Polyline(SWING, _placed(wall, arc))
            yield from (Polygon(CLOSURES, _placed(wall, each)) for each in steel)


def shaft_outline(shaft: Shaft) -> list[XY]:
    """Its three walls, on its own axes."""
    half = [
        (shaft.half, shaft.reach),
        (shaft.half, 0),
        (shaft.width / 2, 0),
        (shaft.width / 2, shaft.depth),
    ]
    return [*half, *((-x, y) for x, y in reversed(half))]


def shafts_in_plan(built: Built) -> Iterator[Shape]:
    for shaft in built.shafts:
        points = [(shaft.centre + x, y) for x, y in shaft_outline(shaft)]
        yield Polygon(CONCRETE, _placed(built.wall(shaft.side), points))


def closures_seen(built: Built, wall: Wall) -> Iterator[Shape]:
    """On a wall's elevation."""
    for opening, closure in ((it, it.closure) for it in wall.openings if it.closure):
        (left, right), (low, high) = opening.sides, opening.levels
        frame = box(shrunk(opening.sides, -_FRAME / 2), shrunk(opening.levels, -_FRAME / 2))
        yield Polygon(CLOSURES, frame, [box(opening.sides, opening.levels)])
        for hinge, edge in _leaves(opening):
            yield Polyline(
                SWING, [(edge, low), (hinge, (low + high) / 2), (edge, high), (edge, low)]
            )
        if closure.kind == "exit":  # its concrete elements
            levels = (low + share * (high - low) for share in (0.2, 0.4, 0.6, 0.8))
            yield from (Polyline(SWING, [(left, level), (right, level)]) for level in levels)
        elif closure.kind == "plate":
            yield from (
                Polyline(SWING, [(left, a), (right, b)]) for a, b in ((low, high), (high, low))
            )
    for shaft in (it for it in built.shafts if it.side == wall.side):
        levels_shown = shaft.levels[0], min(shaft.levels[1], built.outer(Z)[1])
        for way in (-1, 1):
            faces = shaft.centre + way * shaft.width / 2, shaft.centre + way * shaft.half
            yield Polygon(HIDDEN, box(faces, levels_shown))
