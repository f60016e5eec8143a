"""Sensible values for an opening that is new, or that moves to another wall."""

import math
from typing import Literal

from calculations.inputs.fields import specs
from calculations.rules.closures import CLOSURES, EXIT, HIGHEST_SILL, Closure
from calculations.shelter.inputs import Opening
from calculations.shelter.inputs.shafts import Shaft
from calculations.shelter.layout.closures import may_be_door
from calculations.shelter.layout.wall_types import Role
from calculations.shelter.placing.room import Room

ClosureKind = Literal["door", "exit", "plate"]

_EXIT_SILL = 800.0
_PLATE = CLOSURES["SP 4x4"]
_UNDER_THE_ROOF = 400  # left above a plate, for the bars
_USUAL_SHAFT = {
    name: specs(Shaft)[name].ask.start for name in ("width_mm", "depth_mm", "thickness_mm")
}


def new_opening(room: Room, kind: ClosureKind, wall: str) -> Opening | None:
    """None where the wall has no use for one."""
    bare = Opening.model_validate({"wall": wall, "offset_mm": 0})
    if kind == "door":
        door = {"closure": _door_for(room).name, "escape": _route(room, is_door=True)}
        return _in_wall(room, bare.model_copy(update=door), wall)
    if kind == "exit":
        ground = _rounded_up(room.ground(wall))
        sill = ground if _EXIT_SILL < ground <= HIGHEST_SILL else _EXIT_SILL  # which saves a shaft
        values = {"closure": EXIT.name, "escape": _route(room, is_door=False)}
        sill = min(sill, room.height - EXIT.height)
        return _in_wall(room, bare.model_copy(update={**values, "sill_mm": sill}), wall)
    sill = room.height - _UNDER_THE_ROOF - _PLATE.height
    return _in_wall(room, bare.model_copy(update={"closure": _PLATE.name, "sill_mm": sill}), wall)


def moved_opening(room: Room, opening: Opening, wall: str) -> Opening | None:
    if wall == opening.wall:
        return opening
    is_leaving_the_room = room.role(opening.wall) == "inner" and room.role(wall) != "inner"
    if is_leaving_the_room and may_be_door(opening) and not opening.closure:
        door = _door_for(room, opening.width).name
        values = {"closure": door, "escape": _route(room, is_door=True)}
        opening = opening.model_copy(update={**values, "width_mm": None, "height_mm": None})
    return _in_wall(room, opening, wall)


def door_named(door: Closure, role: Role, *, is_protected: bool) -> str:
    return door.with_ending(" G" if role == "shared" else "" if is_protected else " S")


def _in_wall(room: Room, opening: Opening, wall: str) -> Opening | None:
    """What protected a door stays behind at the wall that it leaves."""
    role, closure = room.role(wall), opening.fitted
    values: dict[str, object] = {"wall": wall, "protected": False, "shaft": None}
    if role == "inner":
        if closure and closure.kind != "door":
            return None
        values |= {"closure": None, "escape": None}
        values |= {"width_mm": opening.width or None, "height_mm": opening.height or None}
    elif closure and closure.kind == "door":
        values["closure"] = door_named(closure, role, is_protected=False)
        if role == "shared" and opening.escape:
            values["escape"] = "A"
    elif (opening.kind == "exit" or opening.shaft) and opening.sill_mm < room.ground(wall):
        height = _rounded_up(max(room.ground(wall) - opening.sill_mm, opening.height))
        shaft = opening.shaft or Shaft.model_construct(**_USUAL_SHAFT)
        values["shaft"] = shaft.model_copy(update={"height_mm": height})
    return opening.model_copy(update=values)


def _door_for(room: Room, width: float | None = None) -> Closure:
    """The tallest that the room takes. It is wider only where that saves another door."""
    shelter = room.shelter
    singles = [it for it in CLOSURES.values() if it.is_shielded and it.leaves == 1]
    lowest = min(it.lowest_room for it in singles)
    fitting = [it for it in singles if it.lowest_room <= max(room.height, lowest)]
    fitting.sort(key=lambda it: (-it.height, it.width))
    if width:
        return min(fitting, key=lambda it: abs(it.width - width))
    enclosing = shelter.enclosing_sides
    let_in = sum(it.fitted.people for it in shelter.openings if it.fitted and it.wall in enclosing)
    return next((it for it in fitting if let_in + it.people >= room.places), fitting[0])


def _route(room: Room, *, is_door: bool) -> str:
    """Class C is claimed only where no building is given at all."""
    if room.shelter.building_above:
        return "A" if is_door else "B"
    return "B" if room.shelter.neighbours else "C"


def _rounded_up(level: float) -> int:
    return 100 * math.ceil(level / 100)
