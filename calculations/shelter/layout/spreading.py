"""Moves a shelter's openings along their walls, to where they may stand."""

from bisect import bisect_left
from collections.abc import Sequence
from typing import NamedTuple

from calculations.plan.outline import Outline
from calculations.rules.editions import EDITIONS
from calculations.sheet import Sheet
from calculations.shelter.inputs import OUTER_WALLS, Opening, Shelter
from calculations.shelter.layout.box import write_box
from calculations.shelter.layout.stretches import Stretch, forbidden_stretches, free_offsets

_PASSAGE_WIDTH, _PASSAGE_HEIGHT, _ABOVE_A_PASSAGE = 1000, 2100, 200
_FOR_THE_STRIP = 300  # mm more than the rules ask at a corner
_ROUNDS = 40


class Spread(NamedTuple):
    openings: list[Opening]
    evenness: float  # the least distance between two for escape, over the mean distance


class Spreader:
    """Sets openings for escape as far apart as their walls allow (5:41)."""

    def __init__(self, shelter: Shelter) -> None:
        self._bare = with_openings(shelter, [])
        self._plan = write_box(Sheet(), self._bare, EDITIONS[shelter.rules.shelter]).plan
        self._outline = Outline(self._plan.corners)
        self._around = sum(shelter.length_of(it.name) for it in self._plan.walls if not it.is_inner)
        self._places: dict[Opening, list[tuple[float, int]]] = {}

    def spread(self, openings: Sequence[Opening]) -> Spread | None:
        """Those in one wall keep their order. None where one has no room in its wall."""
        scoring = [n for n, it in enumerate(openings) if it.escape]
        places = {n: self._places_of(openings[n]) for n in scoring}
        if len(scoring) < 2 or not all(places.values()):
            return None
        ring = sorted(scoring, key=lambda n: self._station(openings[n], openings[n].offset_mm))
        at = {n: places[n][len(places[n]) // 2] for n in ring}
        for _ in range(_ROUNDS):  # each in turn goes halfway between its neighbours
            before = dict(at)
            for place, n in enumerate(ring):
                is_last = n == ring[-1]
                behind = at[ring[place - 1]][0] - self._around * (place == 0)
                ahead = at[ring[0 if is_last else place + 1]][0] + self._around * is_last
                found = bisect_left(places[n], ((behind + ahead) / 2, 0))
                at[n] = places[n][min(found, len(places[n]) - 1)]
            if at == before:
                break
        pairs = zip(ring, [*ring[1:], ring[0]], strict=True)
        least = min(self._outline.between(at[a][0], at[b][0]) for a, b in pairs)
        moved = [_at(it, at[n][1]) if n in at else it for n, it in enumerate(openings)]
        return Spread(moved, least * len(ring) / self._around)

    def _station(self, opening: Opening, offset: float) -> float:
        return self._outline.station(self._plan.wall(opening.wall).side, offset + opening.width / 2)

    def _places_of(self, opening: Opening) -> list[tuple[float, int]]:
        """Stations round the walls, in order, each with its offset."""
        if (key := _at(opening, 0)) not in self._places:
            offsets = _roomy_offsets(self._bare, key, forbidden_stretches(self._bare, key))
            self._places[key] = sorted((self._station(key, it), it) for it in offsets)
        return self._places[key]


def with_openings(shelter: Shelter, openings: Sequence[Opening]) -> Shelter:
    return shelter.model_copy(update={"openings": list(openings)})


def passage_through(shelter: Shelter, inner_wall: str) -> Opening:
    """In the middle of the wall."""
    box = shelter.geometry
    return Opening.model_validate(
        {
            "wall": inner_wall,
            "offset_mm": round((shelter.length_of(inner_wall) - _PASSAGE_WIDTH) / 2, -2),
            "width_mm": _PASSAGE_WIDTH,
            "height_mm": min(_PASSAGE_HEIGHT, box.inner_height_mm - _ABOVE_A_PASSAGE),
        }
    )


def with_openings_of(earlier: Shelter, shelter: Shelter) -> Shelter | None:
    """`shelter` has another size or other inner walls. Each opening stays in its wall, and keeps
    its share of the length where the rules allow. None where they have no room."""

    def scaled(it: Opening) -> Opening:
        scale = shelter.length_of(it.wall) / earlier.length_of(it.wall)
        centre = (it.offset_mm + it.width / 2) * scale
        return it if scale == 1 else _at(it, round(centre - it.width / 2, -2))

    walls, openings = shelter.wall_names, [scaled(it) for it in earlier.openings]
    if earlier.begins_submission:  # a plain passage goes and comes with its wall
        openings = [it for it in openings if it.wall in walls or it.closure]
        new = (it for it in walls if it not in OUTER_WALLS and it not in earlier.wall_names)
        openings += [passage_through(shelter, it) for it in new]
    if any(it.wall not in walls for it in openings):
        return None
    if found := settled(with_openings(shelter, openings)):
        return found
    spread = Spreader(shelter).spread(openings)
    return settled(with_openings(shelter, spread.openings)) if spread else None


def settled(shelter: Shelter) -> Shelter | None:
    """Each opening that breaks a rule makes the shortest move that mends it. None if that fails."""
    order = sorted(range(len(shelter.openings)), key=lambda n: bool(shelter.openings[n].escape))
    is_stuck = False
    for is_last_round in (False, True):
        for index in order:
            opening = shelter.openings[index]
            stretches = forbidden_stretches(shelter, opening, index)
            fits = 0 <= opening.offset_mm <= shelter.length_of(opening.wall) - opening.width
            if fits and not any(it.forbids(opening.offset_mm) for it in stretches):
                continue
            if free := _roomy_offsets(shelter, opening, stretches):
                openings = list(shelter.openings)
                openings[index] = _at(opening, min(free, key=lambda x: abs(x - opening.offset_mm)))
                shelter = with_openings(shelter, openings)
            elif is_last_round:
                return None
            else:
                is_stuck = True  # another's move may free it
        if not is_stuck:
            break
    return None if any(shelter.problems()) else shelter


def _roomy_offsets(shelter: Shelter, opening: Opening, stretches: Sequence[Stretch]) -> list[int]:
    """Where it may stand, with room for its strips and its shaft if there is such a place."""
    beside = (opening.shaft.outer_width_mm - opening.width) / 2 if opening.shaft else 0
    margin = _FOR_THE_STRIP + beside
    wider = (
        it._replace(start=it.start - margin, end=it.end + margin) if it.rule == "from_wall" else it
        for it in stretches
    )
    return free_offsets(shelter, opening, wider, 100) or free_offsets(shelter, opening, stretches)


def _at(opening: Opening, offset: float) -> Opening:
    return opening.model_copy(update={"offset_mm": float(offset)})
