"""The walls as someone who places an opening sees them."""

from dataclasses import dataclass
from functools import cached_property

from calculations.plan.layout import Plan
from calculations.plan.shapes import signed_area
from calculations.rules.editions import EDITIONS
from calculations.sheet import Sheet
from calculations.sheet.units import M2
from calculations.shelter.inputs import InnerWall, Shelter
from calculations.shelter.layout.box import Box, write_box
from calculations.shelter.layout.plan_lines import write_plan
from calculations.shelter.layout.size import places_that_fit
from calculations.shelter.layout.wall_types import Role, WallType, write_wall_types

# In place of an inner wall that has no line, so that the others keep their names.
_NOWHERE = InnerWall(from_mm=[-1e6, -1e6], to_mm=[-1e6 + 1, -1e6], thickness_mm=100)


@dataclass(frozen=True)
class Room:
    shelter: Shelter
    plan: Plan
    types: dict[str, WallType]  # by the walls' names

    @cached_property
    def box(self) -> Box:
        """Raises `Refused` for one that is too large."""
        return write_box(Sheet(), self.shelter, EDITIONS[self.shelter.rules.shelter])

    @property
    def height(self) -> float:
        return self.shelter.geometry.inner_height_mm

    @property
    def places(self) -> int:
        """As given, or else as many as the bare room holds."""
        shelter, area = self.shelter, M2.from_base(abs(signed_area(self.plan.corners)))
        return shelter.places or places_that_fit(EDITIONS[shelter.rules.shelter], area)

    def with_inner_wall(self, centre: float, thickness: float) -> "Room":
        wall = InnerWall.model_construct(centre_mm=centre, thickness_mm=thickness)
        walls = [*self.shelter.inner_walls, wall]
        return room_of(self.shelter.model_copy(update={"inner_walls": walls}))

    def role(self, wall: str) -> Role:
        return self.types[wall].role

    def ground(self, wall: str) -> float:
        """Above the floor. A wall that is only marked as back-filled has it at the roof."""
        own = self.types[wall]
        if own.role != "enclosing":
            return 0
        if own.ground_level is not None:
            return own.ground_level
        return self.height if own.given["back_filled"] else 0


def has_room(shelter: Shelter) -> bool:
    size = shelter.geometry
    if size.outline_mm is not None:
        return not any(size.problems())
    return bool(size.inner_width_mm and size.inner_length_mm)


def room_of(shelter: Shelter) -> Room:
    """Also of a shelter that is too large, or whose fields are at odds with each other."""
    sheet, size = Sheet(), shelter.geometry
    inner = [_NOWHERE if any(it.problems()) else it for it in shelter.inner_walls]
    shared = [it for it in shelter.shared_walls if it.side in shelter.sides]
    walls, no_way_out = shelter.wall_names, {"escape": None}
    openings = [
        it if it.wall in walls else it.model_copy(update=no_way_out) for it in shelter.openings
    ]
    sound = {"inner_walls": inner, "shared_walls": shared, "openings": openings}
    shelter = shelter.model_copy(update=sound)
    types = write_wall_types(sheet, shelter, shelter.wall.thickness_mm)
    plan = write_plan(sheet, shelter, types, size.width, size.length)
    return Room(shelter, plan, {name: each for each in types for name in each.sides})
