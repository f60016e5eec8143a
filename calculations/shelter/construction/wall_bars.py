"""A wall's ordinary bars, which stop at its openings, and what joins them to its neighbours."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from calculations.shelter.construction.bar_sets import BarPlane, BarSet, End, Row
from calculations.shelter.construction.built import Built
from calculations.shelter.construction.parts import Opening, Wall, WallEnd
from calculations.shelter.construction.slab_bars import slab_ends
from calculations.shelter.construction.spans import (
    Span,
    Z,
    middle,
    oriented,
    shrunk,
    up_to_ten,
    without,
)


def strips_of(built: Built, wall: Wall, opening: Opening) -> list[Span]:
    """A strip may reach into the corner, but not out of the concrete."""
    (left, right), (low, high) = opening.sides, built.reach(wall)
    width = opening.strip_width
    return [(max(left - width, low), left), (right, min(right + width, high))]


def loop_outside(wall: Wall, inset: float, diameter: float) -> Span:
    return shrunk(wall.faces, inset - diameter / 2)


def runs(
    built: Built, wall: Wall, axis: int, gaps: Sequence[Span]
) -> Iterator[tuple[Span, list[End]]]:
    """Each straight run between the gaps, and the ends of the wall that it reaches."""
    if axis == Z and built.new:  # anchor rails, and no bars, tie it to the old concrete
        low, high, ends = built.end_cover, built.height - built.end_cover, []
    elif axis == Z:
        (low, high), inner = (0.0, built.height), (built.extent(wall), wall.faces)
        turn = built.roomier(wall.across, oriented(wall.along, *inner))
        ends = slab_ends(built, turn)
    else:
        (low, high), ends = built.clear(wall), list(_ends_along(built, wall))
        first, last = (built.end_cover * (not _goes_on(built, end)) for end in wall.ends)
        low, high = low + first, high - last
    for span in without((low, high), [shrunk(gap, -built.end_cover) for gap in gaps]):
        yield span, [end for end in ends if end.face in span]


def _goes_on(built: Built, end: WallEnd) -> bool:
    """Into a wall that is cast with it."""
    return bool(end.other) and not built.is_old(built.wall(end.other).member)


def _ends_along(built: Built, wall: Wall) -> Iterator[End]:
    """Loops from both walls meet in a corner, so no bar is bent round a re-entrant one's inside."""
    for end, face, outwards in zip(wall.ends, built.clear(wall), (-1, 1), strict=True):
        if _goes_on(built, end):
            other = built.wall(end.other)
            turn = 1 if wall.centre <= middle(built.reach(other)) else -1
            yield End(
                face, outwards, other.thickness - built.end_cover, turn, end.kind == "reentrant"
            )


def _bands(spread: Span, holes: Sequence[tuple[Span, Span]]) -> Iterator[tuple[Span, list[Span]]]:
    """The spread, parted where a hole begins or ends, with the gaps that each part has."""
    edges = {edge for band, _ in holes for edge in band if spread[0] < edge < spread[1]}
    for low, high in pairwise(sorted({*spread, *edges})):
        yield (low, high), [gap for band, gap in holes if band[0] <= low and high <= band[1]]


def lay_wall(sets: list[BarSet], built: Built, wall: Wall) -> None:
    strips = [strip for each in wall.openings for strip in strips_of(built, wall, each)]
    (start, end), (first, last) = built.extent(wall), built.formed_ends(wall)
    spread = start + first * built.end_cover, end - last * built.end_cover
    layer = BarPlane(sets, wall.member, wall.side, (Z, wall.across), built.bond)
    for part in without(spread, strips):
        for band, gaps in _bands(part, [(it.sides, it.levels) for it in wall.openings]):
            for span, ends in runs(built, wall, Z, gaps):
                _lay_run(layer, wall, band, span, ends)
                _lay_joint_bars(layer, wall, band, span, ends)
    layer = BarPlane(sets, wall.member, wall.side, (wall.along, wall.across), built.bond)
    for band, gaps in _bands((0, built.height), [(it.levels, it.sides) for it in wall.openings]):
        for span, ends in runs(built, wall, wall.along, gaps):
            _lay_run(layer, wall, band, span, ends)


def _lay_run(layer: BarPlane, wall: Wall, band: Span, span: Span, ends: Sequence[End]) -> None:
    is_level = layer.axes[0] != Z
    purpose, bars = ("horizontal", wall.bars.cross) if is_level else ("vertical", wall.bars.main)
    row, room = Row.spaced(band, bars.spacing), span[1] - span[0]
    loop = wall.loops[is_level] if wall.loops else None
    lap = min(up_to_ten(loop.lap) if loop else layer.bond.lap(bars.diameter, is_level), room)
    layers = wall.layers(bars.inset)
    is_lapped = lap < room or len(ends) != 1  # else the loop alone reaches the opening
    if is_lapped:
        for at in layers:
            layer.straight(purpose, bars.diameter, span, at, row, poor=is_level)
    laid = len(layer.sets)
    for end in ends:
        if loop:
            outside = loop_outside(wall, bars.inset, bars.diameter)
            name, own = f"loop_{purpose}", loop.bars
            if end.is_reentrant and wall.reentrant_loops:
                name, own = "loop_reentrant", wall.reentrant_loops.bars
            layer.loop(name, own.diameter, end, lap, outside, Row.spaced(band, own.spacing))
        else:
            lengths = lap, layer.bond.anchorage(bars.diameter, is_level)
            layer.anchored(
                f"anchor_{purpose}", bars.diameter, end, lengths, layers[0], row, end.turn
            )
    for each in () if is_lapped else layer.sets[laid:]:
        each.lap = None


def _lay_joint_bars(
    layer: BarPlane, wall: Wall, band: Span, span: Span, ends: Sequence[End]
) -> None:
    if bars := wall.joint:
        lay_through_joints(layer, wall, bars.diameter, Row.spaced(band, bars.spacing), span, ends)


def lay_through_joints(
    layer: BarPlane, wall: Wall, diameter: float, row: Row, span: Span, ends: Sequence[End]
) -> None:
    lap = layer.bond.lap(diameter, False)
    lengths = min(lap, span[1] - span[0]), lap
    for end in ends:
        for at in wall.layers(inset_of(wall, diameter)):
            layer.anchored("joint", diameter, end, lengths, at, row, -wall.outwards or end.turn)


def inset_of(wall: Wall, diameter: float) -> float:
    """Of an upright bar."""
    return wall.bars.cover + diameter / 2 if wall.loops else wall.thickness / 2
