"""The changes that are worth trying when a closure, an access route or the escape fails."""

import math
from collections.abc import Iterator
from typing import Any

from calculations.advice import to_limit
from calculations.inputs.editing import Changes, as_data, tried
from calculations.inputs.fields import specs
from calculations.rules import routes as rules
from calculations.rules.closures import CLOSURES, EXIT, Closure
from calculations.rules.editions import EDITIONS, FEWEST_PLACES
from calculations.sheet import Check
from calculations.sheet.units import M
from calculations.shelter.inputs import Opening, Shelter
from calculations.shelter.inputs.shafts import Shaft
from calculations.shelter.layout.access import LEGS, doors_in
from calculations.shelter.layout.escape import exits_needed, exits_of, points_of, scoring_openings
from calculations.shelter.layout.stretches import forbidden_stretches, free_offsets

_OF_CLOSURE = (
    *(
        "closure_size",
        "room_height",
        "door_type",
        "shielding",
        "exit_in_shared_wall",
        "from_corner",
    ),
    *("needs_shaft", "class_c_above", "class_c_neighbour"),
)


def remedies_for_routes(shelter: Shelter, check: Check) -> Iterator[Changes] | None:
    """None where the check is of something else."""
    name = check.key.partition(".")[2]
    if check.member == "access":
        return _for_access(shelter, check, name)
    if check.member == "escape":
        return _for_escape(shelter, name)
    if check.member.startswith("opening") and name in _OF_CLOSURE:
        return _for_closure(shelter, check, int(check.member.removeprefix("opening")) - 1, name)
    return None


def nearest_offsets(shelter: Shelter, opening: Opening, index: int) -> list[int]:
    """Where it may stand, the shortest move first."""
    _, free = _room_for(shelter, opening, index)
    return sorted(free, key=lambda offset: abs(offset - opening.offset_mm))


def _room_for(shelter: Shelter, opening: Opening, index: int | None) -> tuple[bool, list[int]]:
    """Whether it can keep its distance to the other openings for escape, and where it may stand.
    If it cannot, their moves are left to mend that."""
    stretches = forbidden_stretches(shelter, opening, index)
    if free := free_offsets(shelter, opening, stretches):
        return True, free
    return False, free_offsets(shelter, opening, (it for it in stretches if it.rule != "distance"))


def _at(index: int, **values: Any) -> dict[str, Any]:
    return {f"openings.{index}.{name}": value for name, value in values.items()}


def _fitted_with(shelter: Shelter, index: int, closure: str) -> Changes:
    """Another closure, or the same, at its own size."""
    opening = shelter.openings[index]
    sizes = {name: None for name in ("width_mm", "height_mm") if getattr(opening, name)}
    return _at(index, **({} if closure == opening.closure else {"closure": closure}), **sizes)


def _doors_like(door: Closure) -> list[Closure]:
    """With the same ending, the narrowest and the lowest first."""
    ending = door.name.removeprefix(door.with_ending(""))
    return [
        it for it in CLOSURES.values() if it.kind == "door" and it.with_ending(ending) == it.name
    ]


def _for_closure(shelter: Shelter, check: Check, index: int, name: str) -> Iterator[Changes]:
    opening = shelter.openings[index]
    if name.startswith("class_c"):
        yield _at(index, escape="B")
    elif name == "from_corner" and (free := nearest_offsets(shelter, opening, index)):
        yield _at(index, offset_mm=free[0])
    elif name in ("from_corner", "exit_in_shared_wall"):
        yield from _to_other_walls(shelter, index)
    elif name == "needs_shaft":
        least = {it: spec.ask.start for it, spec in specs(Shaft).items() if spec.required}
        height = math.ceil((check.demand.value - check.capacity.value) / 100) * 100
        yield _at(index, shaft=least | {"height_mm": max(height, math.ceil(opening.height))})
    elif (closure := opening.fitted) is None:
        return
    elif name == "closure_size":
        yield _fitted_with(shelter, index, closure.name)
    elif name == "room_height":
        for door in _doors_like(closure):
            if door.width == closure.width and door.lowest_room <= shelter.geometry.inner_height_mm:
                yield _fitted_with(shelter, index, door.name)
        yield from to_limit(check)
    else:
        is_shared = any(it.side == opening.wall for it in shelter.shared_walls)
        is_exposed = opening.wall in shelter.enclosing_sides and not opening.protected
        yield _at(index, closure=closure.with_ending(" G" if is_shared else " S" * is_exposed))


def _to_other_walls(shelter: Shelter, index: int) -> Iterator[Changes]:
    opening = shelter.openings[index]
    for wall in (it for it in shelter.enclosing_sides if it != opening.wall):
        moved = opening.model_copy(update={"wall": wall})
        if free := free_offsets(shelter, moved, forbidden_stretches(shelter, moved, index)):
            yield _at(index, wall=wall, offset_mm=free[len(free) // 2])


def _for_access(shelter: Shelter, check: Check, name: str) -> Iterator[Changes]:
    if name.startswith("passage"):
        width = math.ceil(round(check.demand.value, 6) / 10) * 10
        yield {f"passages.{int(name.removeprefix('passage')) - 1}.width_mm": width}
    elif name.startswith("route"):
        yield from _shorter(shelter, int(name.removeprefix("route")) - 1, check)
    else:
        lacking = check.demand.value - check.capacity.value
        yield from _wider_doors(shelter, lacking)
        yield from _added(shelter, _doors_for(lacking, shelter.geometry.inner_height_mm))
        if check.capacity.value >= FEWEST_PLACES:
            yield {"places": int(check.capacity.value)}


def _shorter(shelter: Shelter, index: int, check: Check) -> Iterator[Changes]:
    routes = EDITIONS[shelter.rules.shelter].routes
    excess = M.from_base(check.demand.value - check.capacity.value)
    for leg, factor in zip(
        LEGS, (1, rules.UNDER_CONCRETE, routes and routes.stairs_factor), strict=True
    ):
        if factor and (left := getattr(shelter.access_routes[index], leg) - excess / factor) >= 0:
            yield {f"access_routes.{index}.{leg}": math.floor(round(left * 10, 6)) / 10}


def _wider_doors(shelter: Shelter, lacking: float) -> Iterator[Changes]:
    for number, opening in doors_in(shelter).items():
        if door := opening.fitted:
            wider = (it for it in _doors_like(door) if it.people >= door.people + lacking)
            if other := next((it for it in wider if it.height == door.height), None):
                yield _fitted_with(shelter, number - 1, other.name)


def _doors_for(people: float, room_mm: float) -> list[dict[str, Any]]:
    """As few and as narrow as will do, of one leaf, and as high as the room allows."""
    doors = [it for it in CLOSURES.values() if it.is_shielded and it.leaves == 1]
    door = min(
        doors,
        key=lambda it: (
            it.lowest_room > room_mm,
            math.ceil(people / it.people),
            it.width,
            -it.height,
        ),
    )
    return [{"closure": door.name}] * math.ceil(people / door.people)


def _for_escape(shelter: Shelter, name: str) -> Iterator[Changes]:
    scoring = [number - 1 for number in scoring_openings(shelter)]
    if name == "distance":
        for first in reversed(range(len(scoring))):
            yield _spread(shelter, scoring[first:] + scoring[:first])
        for index in scoring:
            if shelter.openings[index].kind == "exit":
                yield from _to_other_walls(shelter, index)
    elif name == "through_neighbour":
        through = [n for n in scoring if shelter.openings[n].wall not in shelter.enclosing_sides]
        best = max(through, key=lambda n: shelter.openings[n].escape or "")
        yield {f"openings.{n}.escape": None for n in through if n != best}
    else:
        yield {
            f"openings.{index}.escape": "B" if it.kind == "exit" else "A"
            for index, it in enumerate(shelter.openings)
            if it.kind in ("door", "exit") and it.wall in shelter.enclosing_sides and not it.escape
        }
        yield from _more_exits(shelter)


def _spread(shelter: Shelter, order: list[int]) -> Changes:
    """Each in turn is moved along its wall, where it is too near another and has room."""
    changes: dict[str, Any] = {}
    for index in order:
        opening = shelter.openings[index]
        stretches = forbidden_stretches(shelter, opening, index)
        if any(it.rule == "distance" and it.forbids(opening.offset_mm) for it in stretches):
            free = free_offsets(shelter, opening, stretches)
            offset = min(free, key=lambda it: abs(it - opening.offset_mm), default=None)
            if free and (moved := tried(shelter, _at(index, offset_mm=offset))):
                shelter, changes = moved, changes | _at(index, offset_mm=offset)
    return changes


def _more_exits(shelter: Shelter) -> Iterator[Changes]:
    """Of class B, as many as the points and the rule of two exits take."""
    points, exits = points_of(scoring_openings(shelter)), exits_of(shelter)
    lacking = exits_needed(exits) - len(exits)
    count = max(lacking, math.ceil((rules.LEAST_POINTS - points) / rules.POINTS["B"]))
    yield from _added(shelter, [{"closure": EXIT.name, "escape": "B", "sill_mm": 800}] * count)


def _added(shelter: Shelter, entries: list[dict[str, Any]]) -> Iterator[Changes]:
    """Each in the enclosing wall that has the most room. A door stays out of the ground."""
    for entry in entries:
        places = []
        for wall in shelter.enclosing_sides:
            opening = Opening.model_validate({"wall": wall, "offset_mm": 0, **entry})
            ground = shelter.surroundings.ground_level(wall) if shelter.surroundings else 0
            is_apart, free = _room_for(shelter, opening, None)
            if free and not (opening.kind == "door" and ground > 0):
                places.append((is_apart, len(free), wall, free[len(free) // 2]))
        if not places:
            return
        *_, wall, offset = max(places)
        openings = [*as_data(shelter.openings), {"wall": wall, "offset_mm": offset, **entry}]
        if (longer := tried(shelter, {"openings": openings})) is None:
            return
        shelter = longer
    yield {"openings": as_data(shelter.openings)}
