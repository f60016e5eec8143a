"""Where an opening may stand, and a good spot for a new opening or inner wall."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from operator import le

from calculations.plan.outline import Outline
from calculations.sheet import Refused, magnitude
from calculations.shelter.inputs import Opening
from calculations.shelter.layout.escape import station_of
from calculations.shelter.layout.stretches import Stretch, forbidden_stretches, free_offsets
from calculations.shelter.placing.room import Room

STEP_MM = 50
_WALL_STEP_MM = 250  # between the places that are tried for an inner wall


def stretches_of(room: Room, opening: Opening, index: int | None = None) -> list[Stretch]:
    """None are known in a box that is refused, or in an inner wall outside the room."""
    if not room.plan.meeting(room.plan.wall(opening.wall)):
        return []
    try:
        return forbidden_stretches(room.shelter, opening, index, room.box)
    except Refused:
        return []


def best_spot(
    room: Room, candidates: Sequence[Opening], stretches: Mapping[str, Sequence[Stretch]]
) -> tuple[str, int]:
    """A wall and an offset, for one of the candidates: the same opening in each wall.

    First it breaks as few rules as it can. Then a door or a plate keeps above the ground, and
    last it takes the middle of a free stretch, as far as possible from the other openings.
    """
    outline = Outline(room.plan.corners)
    taken = [
        station_of(outline, room.plan, it)
        for it in room.shelter.openings
        if it.wall in room.types and room.role(it.wall) != "inner"
    ]
    shared_axes = {it.axis for it in room.plan.walls if room.role(it.name) == "shared"}

    def spots(opening: Opening) -> Iterator[tuple[tuple[float, ...], str, int]]:
        wall, own = room.plan.wall(opening.wall), stretches[opening.wall]
        is_buried = opening.kind != "exit" and room.ground(wall.name) > opening.sill_mm
        is_shared = room.role(wall.name) == "shared"
        # The first leaves the wall across the room for the next, which a shared one cannot take.
        blocks = not taken and wall.axis in shared_axes
        is_too_short = (length := magnitude(wall.length)) < opening.width
        # Where the others are too near for escape, it should at least be clear of them.
        for kept in (own, [it for it in own if it.rule != "distance"], []):
            if free := free_offsets(room.shelter, opening, kept, STEP_MM):
                break
        for offset in _middles(free or [0]):
            station = outline.station(wall.side, offset + opening.width / 2)
            apart = min((outline.between(station, it) for it in taken), default=0)
            broken = sum(1 if it.rule == "distance" else 100 for it in own if it.forbids(offset))
            merit = (is_too_short, is_shared, broken, is_buried, blocks, -apart, -length)
            yield merit, wall.name, offset

    outer = (it for it in candidates if room.role(it.wall) != "inner")
    _, wall, offset = min((spot for it in outer for spot in spots(it)), key=lambda it: it[0])
    return wall, offset


def _middles(offsets: Sequence[int]) -> Iterator[int]:
    """Of each unbroken run."""
    breaks = [n for n in range(1, len(offsets)) if offsets[n] - offsets[n - 1] > STEP_MM]
    for first, after in pairwise([0, *breaks, len(offsets)]):
        yield offsets[(first + after - 1) // 2]


def inner_wall_centre(room: Room, thickness: float) -> int:
    """Nearest the middle of the widest panel where it adds no fault to an opening's place."""
    panel = max(room.plan.panels, key=lambda it: magnitude(it.clear))
    first, last = (it.side.at for it in panel.supports)
    middle = STEP_MM * round((first + last) / 2 / STEP_MM)
    ends = {it.name for it in panel.ends}
    openings = [(n, it) for n, it in enumerate(room.shelter.openings) if it.wall in ends]

    before = [_broken(room, it, index) for index, it in openings]

    def is_clear(centre: int) -> bool:
        divided = room.with_inner_wall(centre, thickness)
        after = (_broken(divided, it, index) for index, it in openings)
        return all(map(le, after, before))

    reach = int(magnitude(panel.clear) / 4 / _WALL_STEP_MM)
    steps = sorted(range(-reach, reach + 1), key=abs)
    return next(filter(is_clear, (middle + _WALL_STEP_MM * n for n in steps)), middle)


def _broken(room: Room, opening: Opening, index: int) -> int:
    return sum(it.forbids(opening.offset_mm) for it in stretches_of(room, opening, index))
