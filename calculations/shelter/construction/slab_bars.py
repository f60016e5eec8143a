"""The bars of roof and floor, cut to the outline.

As in SR 15 figure 6:42b, straight bars end at the face of the adjoining member, and loops carry on.
"""

from calculations.shelter.construction.bar_sets import BarPlane, BarSet, End, Row
from calculations.shelter.construction.built import Built
from calculations.shelter.construction.parts import PunchingLinks, Slab, Wall
from calculations.shelter.construction.slab_layers import lay_layer
from calculations.shelter.construction.spans import (
    Span,
    X,
    Z,
    around,
    covering,
    middle,
    size,
    up_to_ten,
)


def slab_ends(built: Built, turn: int) -> list[End]:
    """Where upright bars go into the floor and the roof."""
    floor, roof = built.floor, built.roof
    return [
        End(0, -1, floor.thickness - floor.bottom.cover, turn),
        End(built.height, 1, roof.thickness - roof.top.cover, turn),
    ]


def edge_of(built: Built, wall: Wall) -> End:
    """Where a slab's bars go in over an enclosing wall."""
    return End(wall.at, wall.outwards, wall.thickness - built.end_cover)


def outside_of(slab: Slab, axis: int) -> Span:
    """The levels that a loop takes up, with the bars that run along this axis."""
    low, high = slab.levels
    bottom, top = (getattr(mesh, slab.way(axis)) for mesh in (slab.bottom, slab.top))
    return low + bottom.inset - bottom.diameter / 2, high - top.inset + top.diameter / 2


def lay_slab(sets: list[BarSet], built: Built, slab: Slab) -> None:
    for axis, loop in zip((slab.main_axis, 1 - slab.main_axis), slab.loops, strict=True):
        layer = BarPlane(sets, slab.key, "", (axis, Z), built.bond)
        runs = built.runs(axis, built.end_cover)
        spread = covering(run.band for run in runs)
        for top in (False, True):
            lay_layer(layer, built, slab, runs, top=top)
        row, outside = Row.spaced(spread, loop.bars.spacing), outside_of(slab, axis)
        for wall in (it for it in built.crossing(axis) if it.outwards):
            lap = min(up_to_ten(loop.lap), *(size(it.clear) for it in runs if wall in it.ends))
            own, end = row.within(built.edge(wall, built.end_cover)), edge_of(built, wall)
            layer.loop(f"loop_{slab.way(axis)}", loop.bars.diameter, end, lap, outside, own)
    for each in slab.punching_links:
        _lay_against_punching(sets, built, slab, each)
    if links := slab.links:
        half, axis = (slab.link_width + links.diameter) / 2, 1 - slab.main_axis
        runs, (low, high) = built.runs(axis, None), slab.levels
        row = Row.spaced(covering(run.band for run in runs), links.spacing)
        for run in runs:
            BarPlane(sets, slab.key, "", (axis, Z), built.bond).link(
                links.diameter,
                (-half, half),
                (low + slab.bottom.cover, high - slab.top.cover),
                row.within(run.band),
                Row.spaced(run.clear, 2 * slab.link_width),
            )


def _lay_against_punching(
    sets: list[BarSet], built: Built, slab: Slab, links: PunchingLinks
) -> None:
    """Round the inner layer of each face."""
    level, width = middle(outside_of(slab, 1 - slab.main_axis)), links.width + links.diameter
    plane, row = BarPlane(sets, slab.key, "", (X, Z), built.bond), Row(0, 0, len(links.legs), False)
    height = around(level, links.height)
    plane.link(links.diameter, around(0, width), height, row, purpose="links_punching")
    sets[-1].scattered = links.legs
