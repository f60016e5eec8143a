"""The loads that a wall of a shelter hands to a new opening in it."""

import math

from calculations.sheet import Sheet, Text, Value, magnitude, refusal
from calculations.sheet.units import KN_PER_M, KN_PER_M2, Unit
from calculations.shelter.calculate import design_shelter
from calculations.shelter.inputs import WALL_NAMES, Shelter

TAKEN = ("load_peacetime_kn_m", "load_accidental_kn_m", "weapon_kpa")


def enclosing_walls(shelter: Shelter) -> dict[str, Text]:
    """A shared wall takes weapon load from both sides, which the piers are not designed for."""
    shared = {it.side for it in shelter.shared_walls}
    return {side: WALL_NAMES[side] for side in shelter.sides if side not in shared}


def loads_on_wall(shelter: Shelter, side: str) -> dict[str, float]:
    """Those that the wall is itself checked for, by the new opening's fields."""
    if side not in enclosing_walls(shelter):
        text = Text(
            "The shelter no longer has this enclosing wall.",
            "Skyddsrummet har inte längre denna begränsningsvägg.",
        )
        raise refusal("geometry", text)
    design = design_shelter(Sheet(), shelter)
    loads = next(it.loads for it in design.walls.values() if side in it.type.sides)
    numbers = (
        _rounded_up(loads.peacetime, KN_PER_M),
        _rounded_up(max(loads.weapon, loads.collapse), KN_PER_M),
        _rounded_up(design.conditions.weapon.towards, KN_PER_M2),
    )
    return dict(zip(TAKEN, numbers, strict=True))


def _rounded_up(value: Value, unit: Unit) -> float:
    """To a tenth, since it becomes an input that is printed in full."""
    return math.ceil(round(10 * unit.from_base(magnitude(value)), 6)) / 10
