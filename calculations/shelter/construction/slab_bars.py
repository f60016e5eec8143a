"""The bars of roof, floor and footings.

As in SR 15 figure 6:42b, straight bars end at the face of the adjoining member, and loops carry on.
"""

from calculations.shelter.construction.bar_sets import BarPlane, BarSet, End, Row, shrunk, without
from calculations.shelter.construction.built import (
    Built,
    Rebar,
    Slab,
    Span,
    Wall,
    X,
    Y,
    Z,
    up_to_ten,
)


def ends_of(built: Built, axis: int) -> tuple[End, End]:
    if axis == Z:
        floor, roof = built.floor, built.roof
        depths = floor.thickness - floor.bottom.cover, roof.thickness - roof.top.cover
    else:
        walls = built.crossing(axis)
        depths = walls[0].thickness - built.end_cover, walls[-1].thickness - built.end_cover
    return End(0, -1, depths[0]), End(built.inner[axis], 1, depths[1])


def outside_of(slab: Slab, axis: int) -> Span:
    """The levels that a loop takes up, with the bars that run along this axis."""
    low, high = slab.levels
    bottom, top = (mesh.main if axis == Y else mesh.cross for mesh in (slab.bottom, slab.top))
    return low + bottom.inset - bottom.diameter / 2, high - top.inset + top.diameter / 2


def lay_slab(sets: list[BarSet], built: Built, slab: Slab) -> None:
    low, high = slab.levels
    for axis, way, loop in zip((Y, X), ("main", "cross"), slab.loops, strict=True):
        layer = BarPlane(sets, slab.key, "", (axis, Z), built.bond)
        spread, clear = shrunk(built.outer(1 - axis), built.end_cover), (0, built.inner[axis])
        bottom, top = getattr(slab.bottom, way), getattr(slab.top, way)
        row = Row.spaced(spread, bottom.spacing)
        layer.straight(f"bottom_{way}", bottom.diameter, clear, low + bottom.inset, row, poor=False)
        spans: list[Span] = [clear]
        if axis == Y and slab.top_inner:
            spans = _lay_over_inner_walls(layer, built, slab.top_inner, spread)
        row = Row.spaced(spread, top.spacing)
        for span in spans:
            layer.straight(f"top_{way}", top.diameter, span, high - top.inset, row, poor=True)
        row, lap = Row.spaced(spread, loop.bars.spacing), min(up_to_ten(loop.lap), clear[1])
        for end in ends_of(built, axis):
            layer.loop(f"loop_{way}", loop.bars.diameter, end, lap, outside_of(slab, axis), row)
    if links := slab.links:
        half = (slab.link_width + links.diameter) / 2
        BarPlane(sets, slab.key, "", (X, Z), built.bond).link(
            links.diameter,
            (-half, half),
            (low + slab.bottom.cover, high - slab.top.cover),
            Row.spaced((0, built.inner[Y]), links.spacing),
            Row.spaced((0, built.inner[X]), 2 * slab.link_width),
        )


def _lay_over_inner_walls(layer: BarPlane, built: Built, bars: Rebar, spread: Span) -> list[Span]:
    """Gives what is left for the other top bars, with their laps."""
    roof, width = built.roof, built.inner[Y]
    reach, row = up_to_ten(roof.top_inner_reach), Row.spaced(spread, bars.spacing)
    gaps = without(
        (0, width), [(it.centre - reach, it.centre + reach) for it in built.lengthwise[1:-1]]
    )
    for span in without((0, width), gaps):
        layer.straight(
            "top_inner", bars.diameter, span, roof.levels[1] - bars.inset, row, poor=True
        )
    lap = built.bond.lap(max(bars.diameter, roof.top.main.diameter), True)
    # The outer walls hold the roof by the other top bars, however narrow the panel.
    if not gaps or gaps[0][0] > 0:
        gaps.insert(0, (0, 0))
    if gaps[-1][1] < width:
        gaps.append((width, width))
    return [(max(start - lap, 0), min(end + lap, width)) for start, end in gaps]


def lay_footing(sets: list[BarSet], built: Built, wall: Wall) -> None:
    key, (main, cross, cover) = wall.footing.key, wall.footing.bars
    level, width = built.footing_levels(wall)[0], shrunk(wall.toes, cover)
    start, end = built.footing_extent(wall)
    if start == end:
        return
    if wall.side in ("south", "north"):
        spread = length = shrunk((start, end), cover)
    else:  # its bars go a lap length into the footings at its ends, or right through them
        ends, lap = built.crossing(wall.along), built.bond.lap(cross.diameter, False)
        first, last = (min(lap, it.footing.width - cover) for it in (ends[0], ends[-1]))
        spread, length = (start, end), (start - first, end + last)
    row = Row.spaced(spread, main.spacing)
    layer = BarPlane(sets, key, wall.side, (wall.across, Z), built.bond)
    layer.straight("bottom_main", main.diameter, width, level + main.inset, row, poor=False)
    row = Row.spaced(width, cross.spacing)
    layer = BarPlane(sets, key, wall.side, (wall.along, Z), built.bond)
    layer.straight("bottom_cross", cross.diameter, length, level + cross.inset, row, poor=False)
