"""The plan as its editor draws it, in mm. The editor holds no rule: all of them come from here."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, get_args

from calculations.inputs.editing import problems_between_fields
from calculations.inputs.fields import specs
from calculations.plan.shapes import Corner
from calculations.plan.walls import PlanWall, Side
from calculations.rules.closures import CLOSURES
from calculations.sheet import Problem, Text, magnitude
from calculations.shelter.inputs import WALL_NAMES, InnerWall, Opening, Shelter
from calculations.shelter.inputs.common import MOST_INNER_WALLS, MOST_OPENINGS
from calculations.shelter.layout.closures import leaves_of
from calculations.shelter.layout.stretches import Stretch
from calculations.shelter.layout.wall_types import Role
from calculations.shelter.placing.room import Room, has_room, room_of
from calculations.shelter.placing.spots import STEP_MM, best_spot, inner_wall_centre, stretches_of
from calculations.shelter.placing.suiting import ClosureKind, door_named, moved_opening, new_opening

# The parts of the document on which a sketch depends.
SKETCHED = (
    *("rules", "geometry", "places", "other_area_m2", "surroundings", "wall", "walls"),
    *("inner_walls", "shared_walls", "openings", "building_above", "neighbours"),
)
_PLACED = ("openings.", "inner_walls.")
_FOLLOW_THE_WALL = ("wall", "closure", "protected", "escape", "width_mm", "height_mm", "sill_mm")
_SHAFT_SIZES = ("width_mm", "depth_mm", "height_mm", "thickness_mm")


@dataclass(frozen=True, slots=True)
class SketchedWall:
    name: str
    role: Role
    side: Side
    thickness: float
    ground: float  # outside it, above the floor


@dataclass(frozen=True, slots=True)
class Placing:
    """An opening as it is, or would be, in one wall."""

    values: dict[str, Any]  # that make it so, by their paths within the opening
    kind: str | None
    width: float
    leaves: int
    shaft: tuple[float, float, float] | None  # inner width and depth, and thickness
    stretches: list[Stretch]


@dataclass(frozen=True, slots=True)
class SketchedOpening:
    wall: str
    offset: float
    placings: dict[str, Placing]  # in each wall that could have it
    closures: list[str]  # that it can change to
    doors: tuple[str, str] | None = None  # its closure if it is not protected, and if it is


@dataclass(frozen=True, slots=True)
class Sketch:
    corners: list[Corner]
    walls: list[SketchedWall]
    openings: list[SketchedOpening]
    new_openings: dict[str, SketchedOpening]  # by the kind of closure; none once the list is full
    new_inner_wall: SketchedWall | None  # along the whole of a rectangle that is no plate
    problems: list[Problem]  # between the fields of an opening or an inner wall
    thickness: float  # of a wall that is not among these yet
    labels: dict[str, Text]  # of every wall that there can be
    step: int = STEP_MM


def sketch_of(shelter: Shelter) -> Sketch:
    """Each field must be valid, but they may be at odds with each other."""
    problems = [it for it in problems_between_fields(shelter) if it.field.startswith(_PLACED)]
    common = problems, shelter.wall.thickness_mm, WALL_NAMES
    if not has_room(shelter):
        openings = [SketchedOpening(it.wall, it.offset_mm, {}, []) for it in shelter.openings]
        return Sketch([], [], openings, {}, None, *common)
    room = room_of(shelter)
    kinds = get_args(ClosureKind) if len(shelter.openings) < MOST_OPENINGS else ()
    return Sketch(
        list(room.plan.corners),
        [_wall(room, wall) for wall in room.plan.walls],
        [_present(room, opening, index) for index, opening in enumerate(shelter.openings)],
        {kind: _new(room, kind) for kind in kinds},
        _new_inner_wall(room),
        *common,
    )


def _wall(room: Room, wall: PlanWall) -> SketchedWall:
    name, thickness = wall.name, magnitude(wall.thickness)
    return SketchedWall(name, room.role(name), wall.side, thickness, room.ground(name))


def _present(room: Room, opening: Opening, index: int) -> SketchedOpening:
    if opening.wall not in room.types:
        return SketchedOpening(opening.wall, opening.offset_mm, {}, [])
    moved = (moved_opening(room, opening, wall.name) for wall in room.plan.walls)
    role, door = room.role(opening.wall), opening.fitted
    closures = [it.name for it in CLOSURES.values() if opening.kind in (None, it.kind)]
    doors = None
    if door and door.kind == "door" and role == "enclosing":
        doors = (
            door_named(door, role, is_protected=False),
            door_named(door, role, is_protected=True),
        )
    placings = _placings(room, filter(None, moved), index)
    return SketchedOpening(opening.wall, opening.offset_mm, placings, closures, doors)


def _new(room: Room, kind: ClosureKind) -> SketchedOpening:
    candidates = list(filter(None, (new_opening(room, kind, it.name) for it in room.plan.walls)))
    placings = _placings(room, candidates)
    stretches = {wall: it.stretches for wall, it in placings.items()}
    return SketchedOpening(*best_spot(room, candidates, stretches), placings, [])


def _placings(
    room: Room, openings: Iterable[Opening], index: int | None = None
) -> dict[str, Placing]:
    return {it.wall: _placing(it, stretches_of(room, it, index)) for it in openings}


def _placing(opening: Opening, stretches: list[Stretch]) -> Placing:
    shaft = opening.shaft
    values = {name: getattr(opening, name) for name in _FOLLOW_THE_WALL} | {"shaft": bool(shaft)}
    if shaft:
        values |= {f"shaft.{name}": getattr(shaft, name) for name in _SHAFT_SIZES}
    sizes = (shaft.width_mm, shaft.depth_mm, shaft.thickness_mm) if shaft else None
    return Placing(values, opening.kind, opening.width, leaves_of(opening), sizes, stretches)


def _new_inner_wall(room: Room) -> SketchedWall | None:
    if len(room.shelter.inner_walls) >= MOST_INNER_WALLS or not room.plan.panels:
        return None
    thickness = specs(InnerWall)["thickness_mm"].ask.start
    divided = room.with_inner_wall(inner_wall_centre(room, thickness), thickness)
    return _wall(divided, next(it for it in divided.plan.walls if it.name not in room.types))
