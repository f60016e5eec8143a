"""The doors and emergency exits of a proposal, and their walls."""

import math
from collections.abc import Iterator, Sequence
from functools import cache, partial
from itertools import combinations_with_replacement, groupby

from calculations.rules import editions
from calculations.rules.closures import CLOSURES, EXIT
from calculations.rules.routes import LEAST_POINTS, POINTS
from calculations.shelter.inputs import SIDES, Opening, Shelter
from calculations.shelter.layout.spreading import (
    Spread,
    Spreader,
    passage_through,
    settled,
    with_openings,
)
from calculations.shelter.proposal.assumed import ground_level
from calculations.shelter.proposal.need import Need

_SILL, _FEWEST_EXITS, _MOST_DOORS = 800, 2, 2
_TRIED_OF_A_RANK, _WELL_APART = 4, 0.8


def with_ways(shelter: Shelter, need: Need) -> Shelter | None:
    """With the simplest openings that have room, set far apart. None if there are none."""
    spreader, rank = Spreader(shelter), partial(_rank, need)
    passages = [passage_through(shelter, it) for it in shelter.wall_names if it not in SIDES]
    for _, alike in groupby(sorted(_arrangements(need), key=rank), key=rank):
        spreads = sorted(filter(None, map(spreader.spread, alike)), key=_preference)
        for spread in spreads[:_TRIED_OF_A_RANK]:
            if found := settled(with_openings(shelter, [*spread.openings, *passages])):
                return found
    return None


def needs_escape_slab(need: Need, opening: Opening) -> bool:
    return opening.escape == "B" and opening.wall in need.facing("indoors")


def _rank(need: Need, openings: Sequence[Opening]) -> tuple[int, ...]:
    """People come from the building, so a door indoors goes before all else."""
    return (
        all(it.escape != "A" for it in openings),
        sum(needs_escape_slab(need, it) for it in openings),
        len(openings),
    )


def _preference(spread: Spread) -> tuple[float, ...]:
    """A shaft is saved only where the openings still lie well apart."""
    shafts = sum(it.shaft is not None for it in spread.openings)
    return -min(spread.evenness, _WELL_APART), shafts, -spread.evenness


def _arrangements(need: Need) -> Iterator[list[Opening]]:
    exit_in = cache(partial(_exit, need))
    for count in range(1, _MOST_DOORS + 1):
        for sides in combinations_with_replacement(need.facing("indoors", "outdoors"), count):
            if doors := _doors(need, sides):
                lacking = LEAST_POINTS - sum(POINTS[it.escape] for it in doors if it.escape)
                exits = max(_FEWEST_EXITS, math.ceil(lacking / POINTS["B"]))
                for walls in combinations_with_replacement(SIDES, exits):
                    yield [*doors, *map(exit_in, walls)]


def _doors(need: Need, sides: Sequence[str]) -> list[Opening]:
    """The narrowest that let everyone in, as high as the room allows. Empty if none do."""
    fitting = (
        it
        for it in CLOSURES.values()
        if it.is_shielded and it.leaves == 1
        if it.lowest_room <= need.inner_height_mm and it.people * len(sides) >= need.places
    )
    if (door := min(fitting, key=lambda it: (it.width, -it.height), default=None)) is None:
        return []
    doors = []
    for place, side in enumerate(sides):
        given = {"wall": side, "offset_mm": 0, "closure": door.name}
        if side not in need.facing("indoors"):
            given["escape"] = "B"
        elif side not in sides[:place]:  # two that open into one room share their route
            given["escape"] = "A"
        doors.append(Opening.model_validate(given))
    return doors


def _exit(need: Need, side: str) -> Opening:
    given = {"wall": side, "offset_mm": 0, "closure": EXIT.name, "escape": "B", "sill_mm": _SILL}
    if side in need.facing("ground") and ground_level(need) > _SILL:
        given["shaft"] = {
            "width_mm": editions.NARROWEST_SHAFT,
            "depth_mm": editions.NARROWEST_SHAFT,
            "height_mm": max(ground_level(need) - _SILL, EXIT.height),
            "thickness_mm": editions.THINNEST_SHAFT,
        }
    return Opening.model_validate(given)
