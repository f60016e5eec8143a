"""A complete submission that passes, and changes to it."""

import copy

from calculations.documents import validate
from calculations.inputs.editing import change_data
from calculations.rules.checklist import ITEMS
from tests.calculations.shelter.routes import SHELTER

SHAFT = {"width_mm": 1200, "depth_mm": 1200, "height_mm": 2000, "thickness_mm": 200}
FIXING = {"on": "wall", "type": "expansion", "mass_kg": 32, "points": 4, "resistance_kn": 10.2}
_REST = {
    "building_above": {"height_m": 16, "concrete": True, "mass_kpa": 38.3},
    "surroundings": {
        "south": {"shielding": "concrete"},
        "west": {"shielding": "concrete"},
        "north": {"ground_level_mm": 2500},
        "roof_shielding": "concrete",
    },
    "openings.2.shaft": SHAFT,
    "escape_slabs": [
        {
            "span_mm": 2400,
            "thickness_mm": 200,
            "wall_thickness_mm": 150,
            "height_mm": 2500,
            "load_kpa": 2,
        }
    ],
    "fixings": [FIXING],
}
ALL_CONFIRMED = {"confirmations": {item.key: {} for item in ITEMS if item.is_engineers}}


def complete(changes=()):
    """None takes a field away."""
    data = copy.deepcopy(SHELTER) | {"rules": {"shelter": "SR15-2025"}}
    for each in (_REST, dict(changes)):
        change_data(data, copy.deepcopy(each))
    return validate(data)
