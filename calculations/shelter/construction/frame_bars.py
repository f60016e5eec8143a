"""The bars of concrete columns and of beams."""

from calculations.shelter.construction.bar_sets import BarPlane, BarSet, End, Row
from calculations.shelter.construction.built import Built
from calculations.shelter.construction.parts import Beam, Column, Counted
from calculations.shelter.construction.slab_bars import slab_ends
from calculations.shelter.construction.spans import (
    Span,
    X,
    Y,
    Z,
    common,
    holds,
    overlaps,
    shrunk,
    size,
)


def lay_column(sets: list[BarSet], built: Built, column: Column) -> None:
    """Its bars lap anchors that are bent into the floor and the roof (figure 6:42c)."""
    if not (cage := column.bars):
        return
    diameter, links = cage.bars.diameter, cage.links
    outside = [shrunk(span, cage.cover) for span in column.rect]
    corners = [shrunk(span, links.diameter + diameter / 2) for span in outside]
    rows = [Row.between(*corners[axis], cage.per_face[axis]) for axis in (X, Y)]
    lengths = (
        min(built.bond.lap(diameter, False), built.height),
        built.bond.anchorage(diameter, False),
    )
    upright: Span = 0, built.height
    if built.new:  # from its pad through the sawn floor, and not into the old roof
        upright = built.floor.underside, built.height - cage.cover
    for along, row in enumerate(rows):
        across = 1 - along
        if along == built.main_axis:  # the other faces have the corners
            row = row._replace(first=row.first + row.step, number=row.number - 2)  # noqa: PLW2901
        layer = BarPlane(sets, column.key, "", (Z, across), built.bond)
        for at, turn in zip(
            corners[across], _turns(built, column, across, lengths[1]), strict=True
        ):
            layer.straight("vertical", diameter, upright, at, row, poor=False)
            for end in () if built.new else slab_ends(built, turn):
                layer.anchored("anchor_vertical", diameter, end, lengths, at, row, turn)
    levels = Row.spaced(upright, links.spacing)
    layer = BarPlane(sets, column.key, "", (X, Y), built.bond)
    layer.link(links.diameter, outside[X], outside[Y], levels)
    for along, row in enumerate(rows):
        for held in _tied(row, cage.ties[along]):
            span = shrunk(held, -diameter / 2 - links.diameter)
            plane = layer._replace(axes=(along, 1 - along))
            plane.link(links.diameter, span, outside[1 - along], levels)


def _turns(built: Built, column: Column, axis: int, leg: float) -> tuple[int, int]:
    """Of the anchors in its two faces: outwards, unless the slabs end too soon."""
    wanted, band = shrunk(column.rect[axis], -leg - built.end_cover), column.rect[1 - axis]
    runs = [it for it in built.runs(axis) if overlaps(it.band, band)]
    spans = [it.outer for it in runs if holds(it.outer, column.at[axis])]
    if all(common(span, wanted) == wanted for span in spans):
        return -1, 1
    turn = built.roomier(axis, column.rect)
    return turn, turn


def _tied(row: Row, ties: int) -> list[Span]:
    """The bars of a face that inner links go round: two to a link, and an odd one with the next."""
    places = row.places
    tied = [round((row.number - 1) * (place + 1) / (ties + 1)) for place in range(ties)]
    tied += [tied[-1] + 1] if ties % 2 else []
    return [(places[a], places[b]) for a, b in zip(tied[::2], tied[1::2], strict=True)]


def lay_beam(sets: list[BarSet], built: Built, beam: Beam) -> None:
    """Its bars run from end to end, where loops lap them, one for each bottom bar."""
    layer, links = BarPlane(sets, beam.key, "", (beam.along, Z), built.bond), beam.links
    width = shrunk(beam.faces, beam.cover)

    def row_of(bars: Counted) -> Row:
        return Row.between(*shrunk(width, links.diameter + bars.diameter / 2), bars.number)

    for purpose, layers in (("beam", beam.bottom), ("beam_top", beam.top)):
        for bars, level in layers:
            is_top = layers is beam.top
            layer.straight(purpose, bars.diameter, beam.clear, level, row_of(bars), poor=is_top)
    low, high = beam.bottom[0].level, beam.top[0].level
    top = high + beam.top[0].bars.diameter / 2
    for bars, level in beam.bottom:
        diameter, inset = bars.diameter, level - low
        lap = min(built.bond.lap(diameter, True), size(beam.clear))
        for face, far, way in zip(beam.clear, beam.reach, (-1, 1), strict=True):
            end = End(face, way, abs(far - face) - beam.cover - inset)
            outside = level - diameter / 2, top - inset
            layer.loop("loop_beam", diameter, end, lap, outside, row_of(bars))
    if sides := beam.sides:
        low, high = beam.bottom[-1].level, beam.top[-1].level
        for level in Row.between(low, high, sides.number + 2).places[1:-1]:
            row = row_of(Counted(sides.diameter, 2))
            layer.straight("beam_sides", sides.diameter, beam.clear, level, row, poor=True)
    height = beam.levels[0] + beam.cover, top + links.diameter
    layer = layer._replace(axes=(1 - beam.along, Z))
    layer.nested_links(links, beam.inner_links, width, height, beam.clear)
