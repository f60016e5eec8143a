"""The bars at an opening: its strips, the extra bars above it, and its beam."""

import math

from calculations.concrete.bars import Bars
from calculations.shelter.construction import bends
from calculations.shelter.construction.bar_sets import BarPlane, BarSet, Row
from calculations.shelter.construction.built import Built
from calculations.shelter.construction.parts import Counted, Opening, Wall
from calculations.shelter.construction.slab_bars import edge_of, outside_of
from calculations.shelter.construction.spans import Span, Z, overlaps, shrunk
from calculations.shelter.construction.wall_bars import (
    inset_of,
    lay_through_joints,
    loop_outside,
    runs,
    strips_of,
)
from calculations.shelter.detailing.bends import loop_bars

_LEVELS_APART = 50  # of the bars above


def lay_opening(sets: list[BarSet], built: Built, wall: Wall, opening: Opening) -> None:
    layer = BarPlane(sets, opening.key, wall.side, (Z, wall.across), built.bond)
    for strip in strips_of(built, wall, opening):
        _lay_strip(layer, built, wall, opening, strip)

    (beam, _), links, cover = opening.beam, opening.links, opening.beam_cover
    top = opening.levels[1]
    inside = shrunk(wall.faces, cover), shrunk((top, top + opening.beam_height), cover)
    layer._replace(axes=(wall.across, Z)).nested_links(
        links, opening.inner_links, *inside, opening.sides
    )
    layer = layer._replace(axes=(wall.along, Z))
    inset = cover + links.diameter + beam / 2
    row = Row.between(*shrunk(wall.faces, inset), opening.beam.number)
    reach = built.bond.anchorage(beam, True)
    _lay_over(
        layer,
        "beam",
        beam,
        top + inset,
        row,
        opening.sides,
        _room(built, wall, top + inset, opening),
        reach,
    )

    diameter, number = opening.above
    places = wall.layers(wall.bars.cross.inset)
    row, reach = Row.between(places[0], places[-1], len(places)), built.bond.lap(diameter, True)
    step = min(_LEVELS_APART + diameter, max(opening.beam_height - 2 * inset, 0) / number)
    for level in (top + inset + step * (place + 1) for place in range(number)):
        room = _room(built, wall, level, opening)
        _lay_over(layer, "above", diameter, level, row, opening.sides, room, reach)


def _bendable(opening: Opening, outside: Span) -> Counted:
    """The strip's bars, or more and thinner ones if they cannot be bent so tight."""
    own, number = opening.strip
    diameter = loop_bars(Bars(own, opening.strip_width / number), outside[1] - outside[0]).diameter
    return Counted(diameter, math.ceil(number * (own / diameter) ** 2 - 1e-9))


def _lay_strip(layer: BarPlane, built: Built, wall: Wall, opening: Opening, strip: Span) -> None:
    diameter, row = opening.strip.diameter, Row.shared(strip, opening.strip.number)
    inset = inset_of(wall, diameter)
    gaps = [other.levels for other in wall.openings if overlaps(other.sides, strip)]
    for span, ends in runs(built, wall, Z, gaps):
        for at in wall.layers(inset):
            layer.straight("strip", diameter, span, at, row, poor=False)
        if opening.extra_in_joints:
            extra = Row.shared(strip, opening.extra_in_joints)
            lay_through_joints(layer, wall, diameter, extra, span, ends)
        lap = min(built.bond.lap(diameter, False), span[1] - span[0])
        for end in ends:
            if not wall.loops:
                lengths = lap, built.bond.anchorage(diameter, False)
                layer.anchored("anchor_strip", diameter, end, lengths, wall.centre, row, end.turn)
                continue
            outside = loop_outside(wall, inset, diameter)
            loops = _bendable(opening, outside)
            layer.loop(
                "loop_strip", loops.diameter, end, lap, outside, Row.shared(strip, loops.number)
            )
    if not wall.loops:
        return
    edge = edge_of(built, wall)
    lap = min(built.bond.lap(diameter, True), built.room_before(wall))
    for slab in (built.floor, built.roof):
        outside = outside_of(slab, wall.across)
        loops = _bendable(opening, outside)
        layer._replace(axes=(wall.across, Z)).loop(
            f"strip_in_{slab.key}",
            loops.diameter,
            edge,
            lap,
            outside,
            Row.shared(strip, loops.number),
        )


def _room(built: Built, wall: Wall, level: float, opening: Opening) -> Span:
    """How far a level bar over the opening can run: to the wall's ends, or to another opening."""
    low, high = built.reach(wall)
    for other in wall.openings:
        if other.levels[0] < level < other.levels[1]:
            if other.sides[1] <= opening.sides[0]:
                low = max(low, other.sides[1])
            elif other.sides[0] >= opening.sides[1]:
                high = min(high, other.sides[0])
    return shrunk((low, high), built.end_cover)


def _lay_over(
    layer: BarPlane,
    purpose: str,
    diameter: float,
    level: float,
    row: Row,
    sides: Span,
    room: Span,
    reach: float,
) -> None:
    """A bar that runs on beyond each side, and is bent down where there is no room for that."""
    wanted = shrunk(sides, -reach)
    start, end = max(wanted[0], room[0]), min(wanted[1], room[1])
    first, last = (
        bends.bent_leg(diameter, missing) if missing > 0 else 0
        for missing in (start - wanted[0], wanted[1] - end)
    )
    layer.hooked(purpose, diameter, (start, end), level, row, (first, last), -1)
