"""The bars of a shaft and of an escape slab, each on its own axes."""

from calculations.rules.editions import LARGEST_COVER
from calculations.shelter.construction import bends
from calculations.shelter.construction.bar_sets import BarPlane, BarSet, End, Row
from calculations.shelter.construction.built import Built
from calculations.shelter.construction.parts import Bond, EscapeSlab, Shaft
from calculations.shelter.construction.spans import Span, X, Y, Z, shrunk


def lay_shaft(sets: list[BarSet], built: Built, shaft: Shaft) -> None:
    cover, inner = shaft.bars.cover, shaft.width / 2
    sides, front = BarPlane(sets, shaft.key, "", (Y, X), built.bond), (shaft.depth, shaft.reach)
    for faces, way in (((-shaft.half, -inner), -1), ((inner, shaft.half), 1)):
        corner = End(shaft.depth, 1, shaft.thickness - cover)
        _lay_shaft_wall(sides, shaft, (0, shaft.reach - cover), faces, [corner])
        _lay_upright(sides, shaft, (cover, shaft.reach - cover), faces)
        _lay_starters(sides, built, shaft, faces, way)
    across = BarPlane(sets, shaft.key, "", (X, Y), built.bond)
    corners = [End(way * inner, way, shaft.thickness - cover) for way in (-1, 1)]
    _lay_shaft_wall(across, shaft, shrunk((-shaft.half, shaft.half), cover), front, corners)
    _lay_upright(across, shaft, (-inner, inner), front)


def _lay_shaft_wall(
    plane: BarPlane, shaft: Shaft, span: Span, faces: Span, corners: list[End]
) -> None:
    """Its horizontal bars, and the loops that lap them in the corners."""
    bars, loops, cover = shaft.bars.main, shaft.loops, shaft.bars.cover
    levels = shrunk(shaft.levels, cover)
    for at in shrunk(faces, bars.inset):
        row = Row.spaced(levels, bars.spacing)
        plane.straight("horizontal", bars.diameter, span, at, row, poor=True)
    clear = shaft.width if plane.axes[0] == X else shaft.depth
    lap = min(plane.bond.lap(bars.diameter, True), clear)
    for end in corners:
        row = Row.spaced(levels, loops.spacing)
        plane.loop("loop_horizontal", loops.diameter, end, lap, shrunk(faces, cover), row)


def _lay_upright(plane: BarPlane, shaft: Shaft, spread: Span, faces: Span) -> None:
    bars, upright = shaft.bars.cross, plane._replace(axes=(Z, plane.axes[1]))
    levels, row = shrunk(shaft.levels, shaft.bars.cover), Row.spaced(spread, bars.spacing)
    for at in shrunk(faces, bars.inset):
        upright.straight("vertical", bars.diameter, levels, at, row, poor=False)


def _lay_starters(plane: BarPlane, built: Built, shaft: Shaft, faces: Span, way: int) -> None:
    """Up to the roof's top. They bend away from the exit, which is `way`."""
    bars, cover, bond = shaft.bars.main, shaft.bars.cover, built.bond
    levels = shaft.levels[0], min(shaft.levels[1], built.outer(Z)[1])
    row = Row.spaced(shrunk(levels, cover), bars.spacing)
    end = End(0, -1, built.wall(shaft.side).thickness - LARGEST_COVER)
    lap = min(bond.lap(bars.diameter, True), shaft.reach - cover)
    lengths = lap, bond.anchorage(bars.diameter, True)
    for at in shrunk(faces, bars.inset):
        plane.anchored("anchor_shaft", bars.diameter, end, lengths, at, row, way)


def lay_escape_slab(sets: list[BarSet], bond: Bond, slab: EscapeSlab) -> None:
    """Counted per metre, its lengthwise bars have no laps."""
    main, cross, cover = slab.bottom.main, slab.bottom.cross, slab.bottom.cover
    length = (0.0, slab.length) if slab.is_per_metre else shrunk((0, slab.length), cover)
    width, underside = shrunk(slab.outer, cover), slab.height

    def plane(*axes: int) -> BarPlane:
        return BarPlane(sets, slab.key, "", (axes[0], axes[1]), bond)

    # Bent up at both ends, since a thin wall gives a straight bar too little anchorage.
    leg, level = slab.thickness - 2 * cover, underside + main.inset
    left, right = shrunk(width, main.diameter / 2)
    top = underside + slab.thickness - cover
    bend = bends.angled(main.diameter, leg, width[1] - width[0], leg)
    path = [(left, top), (left, level), (right, level), (right, top)]
    plane(Y, Z).add("bottom_main", bend, path, Row.spaced(length, main.spacing))
    row = Row.spaced(shrunk(width, main.diameter), cross.spacing)
    plane(X, Z).straight(
        "bottom_cross", cross.diameter, length, underside + cross.inset, row, poor=False
    )

    upright, level_bars = slab.walls.main, slab.walls.cross
    size, row = upright.diameter, Row.spaced(length, upright.spacing)
    lengths = min(bond.lap(size, False), slab.height), bond.anchorage(size, False)
    for centre, inwards in ((0.0, 1), (slab.span, -1)):
        plane(Z, Y).straight("vertical", size, (0, slab.height), centre, row, poor=False)
        end = End(underside, 1, slab.thickness - cover)
        plane(Z, Y).anchored("anchor_top", size, end, lengths, centre, row, inwards)
        at = centre + inwards * (size + level_bars.diameter) / 2
        rows = Row.spaced((0, slab.height), level_bars.spacing)
        plane(X, Y).straight("horizontal", level_bars.diameter, length, at, rows, poor=True)
