"""The ties of a wall on piles, and the bars of a pile cap."""

from calculations.eurocode.detailing import closest_spacing
from calculations.shelter.construction.bar_sets import BarPlane, BarSet, Row
from calculations.shelter.construction.built import Built
from calculations.shelter.construction.parts import Cap, Wall
from calculations.shelter.construction.spans import Z, around, middle, shrunk


def lay_ties(sets: list[BarSet], built: Built, wall: Wall) -> None:
    """Each is bent into the wall at both ends, inside the bars that close them."""
    layer = BarPlane(sets, wall.tie_member, wall.side, (wall.along, Z), built.bond)
    for tie in wall.ties:
        slab, purpose, turn = (
            (built.roof, "tie_top", -1) if tie.is_top else (built.floor, "tie_bottom", 1)
        )
        pitch, leg = closest_spacing(tie.diameter), built.bond.anchorage(tie.diameter, True)
        inset = built.end_cover + wall.bars.main.diameter + wall.bars.cross.diameter
        for place, number in enumerate(tie.layers):
            level = middle(slab.levels) + turn * (place - (len(tie.layers) - 1) / 2) * pitch
            row = Row.between(*around(wall.centre, tie.width - tie.diameter), number)
            span = shrunk(built.reach(wall), inset + place * pitch)
            layer.hooked(purpose, tie.diameter, span, level, row, (leg, leg), turn)


def lay_cap(sets: list[BarSet], built: Built, cap: Cap) -> None:
    """Its bars are bent up as far as it goes."""
    footing = cap.footing
    (main, cross, cover), level = footing.bars, built.levels_of(footing)[0]
    for purpose, bars, axis in (
        ("bottom_main", main, cap.axis),
        ("bottom_cross", cross, 1 - cap.axis),
    ):
        layer = BarPlane(sets, footing.key, "", (axis, Z), built.bond)
        row = Row.spaced(shrunk(cap.rect[1 - axis], cover), bars.spacing)
        leg = (footing.thickness - bars.inset + bars.diameter / 2 - built.end_cover) // 10 * 10
        span = shrunk(cap.rect[axis], cover)
        layer.hooked(purpose, bars.diameter, span, level + bars.inset, row, (leg, leg), 1)
