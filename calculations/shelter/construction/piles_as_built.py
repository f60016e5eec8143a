"""The designed piles, caps and ties, as the geometry that is built."""

from collections.abc import Sequence

from calculations.sheet import magnitude
from calculations.shelter.construction.parts import Cap, Pile, Tie, Wall
from calculations.shelter.construction.plain_bars import footing_of
from calculations.shelter.construction.spans import X, Y, around
from calculations.shelter.design import Design


def piles_of(design: Design) -> list[Pile]:
    piles = design.piles
    return [Pile(at, magnitude(piles.width)) for at in piles.places] if piles else []


def caps_of(design: Design) -> list[Cap]:
    caps = []
    for cap in map(design.of, design.members.caps):
        x, y = (around(cap.at[axis], magnitude(cap.sides[axis])) for axis in (X, Y))
        caps.append(Cap(footing_of(cap.bottom, cap.sides[cap.main_axis]), (x, y), cap.main_axis))
    return caps


def add_ties(design: Design, walls: Sequence[Wall]) -> None:
    for wall, member in zip(walls, design.members.deep_beams, strict=False):
        beam, wall.tie_member = design.of(member), member.key
        wall.ties = tuple(
            Tie(it is beam.top, magnitude(it.bars.diameter), tuple(it.layers), it.width)
            for it in (beam.bottom, beam.top)
        )
