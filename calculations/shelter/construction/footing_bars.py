"""The bars of strip footings and pads."""

from calculations.shelter.construction.bar_sets import BarPlane, BarSet, Row
from calculations.shelter.construction.built import Built
from calculations.shelter.construction.parts import Column, Footing, Wall
from calculations.shelter.construction.spans import Span, Z, around, shrunk, size


def lay_footing(sets: list[BarSet], built: Built, wall: Wall) -> None:
    """Its lengthwise bars go a lap length into a footing that it ends at, or right through."""
    extent = built.footing_extent(wall)
    if not wall.footing or not size(extent):
        return
    cover, lap = wall.footing.bars.cover, built.bond.lap(wall.footing.bars.cross.diameter, False)
    spread, length = [], []
    for end, at, is_formed, way in zip(
        wall.ends, extent, built.formed_ends(wall), (-1, 1), strict=True
    ):
        stops = is_formed or built.is_old(built.wall(end.other).member)
        beyond = -cover if stops else min(lap, size(built.wall(end.other).toes) - cover)
        spread.append(at + way * min(beyond, 0))
        length.append(at + way * beyond)
    layer = BarPlane(sets, wall.footing.key, wall.side, (wall.across, Z), built.bond)
    width = shrunk(wall.toes, cover)
    _lay_mesh(layer, built, wall.footing, width, (spread[0], spread[1]), (length[0], length[1]))


def lay_pad(sets: list[BarSet], built: Built, column: Column) -> None:
    if pad := column.pad:
        axis, inside = column.pad_axis, pad.width - 2 * pad.bars.cover
        width, length = (around(column.at[each], inside) for each in (axis, 1 - axis))
        _lay_mesh(
            BarPlane(sets, pad.key, "", (axis, Z), built.bond), built, pad, width, length, length
        )


def _lay_mesh(
    layer: BarPlane, built: Built, footing: Footing, width: Span, spread: Span, length: Span
) -> None:
    """The main bars run across its `width`, side by side over the `spread`."""
    (main, cross, _), level = footing.bars, built.levels_of(footing)[0]
    row = Row.spaced(spread, main.spacing)
    layer.straight("bottom_main", main.diameter, width, level + main.inset, row, poor=False)
    row, layer = Row.spaced(width, cross.spacing), layer._replace(axes=(1 - layer.axes[0], Z))
    layer.straight("bottom_cross", cross.diameter, length, level + cross.inset, row, poor=False)
