"""The loads that a wall of a shelter hands to a new opening in it."""

import math

from calculations.sheet import Sheet, Text, Value, magnitude
from calculations.sheet.units import KN_PER_M, KN_PER_M2, Unit
from calculations.shelter.calculate import design_shelter
from calculations.shelter.inputs import WALL_NAMES, Shelter

TAKEN = ("load_peacetime_kn_m", "load_accidental_kn_m", "weapon_kpa")


def enclosing_walls(shelter: Shelter) -> dict[str, Text]:
    """A shared wall takes weapon load from both sides, which the piers are not designed for."""
    shared = {it.side for it in shelter.shared_walls}
    return {side: WALL_NAMES[side] for side in shelter.sides if side not in shared}


def loads_on_walls(shelter: Shelter) -> dict[str, dict[str, float]]:
    """Those that each enclosing wall is itself checked for, by the new opening's fields."""
    design, enclosing, found = design_shelter(Sheet(), shelter), enclosing_walls(shelter), {}
    for wall in design.walls.values():
        numbers = (
            _rounded_up(wall.loads.peacetime, KN_PER_M),
            _rounded_up(max(wall.loads.weapon, wall.loads.collapse), KN_PER_M),
            _rounded_up(design.conditions.weapon.towards, KN_PER_M2),
        )
        for side in enclosing.keys() & wall.type.sides:
            found[side] = dict(zip(TAKEN, numbers, strict=True))
    return found


def _rounded_up(value: Value, unit: Unit) -> float:
    """To a tenth, since it becomes an input that is printed in full."""
    return math.ceil(round(10 * unit.from_base(magnitude(value)), 6)) / 10
