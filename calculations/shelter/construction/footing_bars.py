"""The bars of strip footings and pads."""

from calculations.shelter.construction import bends
from calculations.shelter.construction.bar_sets import BarPlane, BarSet, Row
from calculations.shelter.construction.built import Built
from calculations.shelter.construction.parts import Column, Footing, Rebar, Wall
from calculations.shelter.construction.spans import Span, Z, around, common, middle, shrunk, size

_STARTERS = Rebar(10, 400)
_NARROWEST_STARTER = 120  # which its two bends need


def lay_footing(sets: list[BarSet], built: Built, wall: Wall) -> None:
    """Its lengthwise bars go a lap length into a footing that it ends at, or right through.

    They stop at a thinner one, which they would pass under.
    """
    extent = built.footing_extent(wall)
    if not wall.footing or not size(extent):
        return
    cover, lap = wall.footing.bars.cover, built.bond.lap(wall.footing.bars.cross.diameter, False)
    spread, length = [], []
    for end, at, is_formed, way in zip(
        wall.ends, extent, built.formed_ends(wall), (-1, 1), strict=True
    ):
        stops = is_formed or _stops_at(built, wall.footing, built.wall(end.other))
        beyond = -cover if stops else min(lap, size(built.wall(end.other).toes) - cover)
        spread.append(at + way * min(beyond, 0))
        length.append(at + way * beyond)
    layer = BarPlane(sets, wall.footing.key, wall.side, (wall.across, Z), built.bond)
    width = shrunk(wall.toes, cover)
    _lay_mesh(layer, built, wall.footing, width, (spread[0], spread[1]), (length[0], length[1]))
    along = shrunk(common(extent, built.extent(wall)), max(cover, built.end_cover))
    _lay_starters(layer, built, wall.footing, wall.faces, along)


def _stops_at(built: Built, footing: Footing, other: Wall) -> bool:
    is_thinner = other.footing is not None and other.footing.thickness < footing.thickness
    return is_thinner or built.is_old(other.member)


def lay_pad(sets: list[BarSet], built: Built, column: Column) -> None:
    if pad := column.pad:
        axis, inside = column.pad_axis, pad.width - 2 * pad.bars.cover
        width, length = (around(column.at[each], inside) for each in (axis, 1 - axis))
        _lay_mesh(
            BarPlane(sets, pad.key, "", (axis, Z), built.bond), built, pad, width, length, length
        )
        if column.bars:
            layer = BarPlane(sets, pad.key, "", (axis, Z), built.bond)
            under = around(column.at[1 - axis], min(column.sizes[1 - axis], inside))
            _lay_starters(layer, built, pad, column.rect[axis], under)


def _lay_starters(
    layer: BarPlane, built: Built, footing: Footing, faces: Span, along: Span
) -> None:
    """Nominal hoops that stand on its bars and end in the floor.

    The wall or column above starts from its own loops or anchors, so these lap nothing.
    """
    if built.new:  # anchor rails tie it to the old shelter
        return
    (diameter, spacing, _), floor, bars = _STARTERS, built.floor, footing.bars
    inside = min(size(faces) - 2 * built.end_cover, footing.width - 2 * bars.cover)
    width = max(inside, _NARROWEST_STARTER)
    foot = built.levels_of(footing)[0] + bars.cross.inset + bars.cross.diameter / 2
    top = floor.level(floor.top.cross, top=True) - floor.top.cross.diameter / 2
    (left, right), crown = around(middle(faces), width - diameter), top - diameter / 2
    path = [(left, foot), (left, crown), (right, crown), (right, foot)]
    bend = bends.angled(diameter, top - foot, width, top - foot)
    layer.add("starter", bend, path, Row.spaced(along, spacing))


def _lay_mesh(
    layer: BarPlane, built: Built, footing: Footing, width: Span, spread: Span, length: Span
) -> None:
    """The main bars run across its `width`, side by side over the `spread`."""
    (main, cross, _), level = footing.bars, built.levels_of(footing)[0]
    row = Row.spaced(spread, main.spacing)
    layer.straight("bottom_main", main.diameter, width, level + main.inset, row, poor=False)
    row, layer = Row.spaced(width, cross.spacing), layer._replace(axes=(1 - layer.axes[0], Z))
    layer.straight("bottom_cross", cross.diameter, length, level + cross.inset, row, poor=False)
