"""A small shelter with its surroundings, and quick ways to judge changes to it."""

import copy

from calculations.documents import validate
from calculations.inputs.editing import change_data
from calculations.sheet import Result, Text, TracedSheet
from calculations.sheet.public import result_json
from calculations.shelter.conditions import write_conditions
from calculations.shelter.whole_checks import check_protection

EDITIONS = ("SR15-2025", "SR15-2024")
SIDES = ("south", "north", "west", "east")
SHELTER = {
    "format": 1,
    "kind": "shelter",
    "name": "Site",
    "geometry": {"inner_width_mm": 4000, "inner_length_mm": 10000, "inner_height_mm": 2500},
    "ground": {"type": 2, "bearing_kpa": 250},
    "roof": {"thickness_mm": 350, "safety_class": 2},
    "wall": {"thickness_mm": 350, "safety_class": 3},
    "floor": {"thickness_mm": 200, "safety_class": 1},
    "footing": {"thickness_mm": 400},
    "surroundings": {},
}


def shelter(changes=(), edition="SR15-2025", **levels):
    data = copy.deepcopy(SHELTER) | {"rules": {"shelter": edition}}
    data["surroundings"] = {side: {"ground_level_mm": z} for side, z in levels.items()}
    return change_data(data, dict(changes))


def all_round(level):
    return dict.fromkeys(SIDES, level)


def without_bars(data):
    """The loads, radiation, fixings and equipment, without the design of any member."""
    result = Result(Text.verbatim(""))
    sheet = TracedSheet(result)
    check_protection(sheet, write_conditions(sheet, validate(data)))
    return result_json(result)


def warns(result, words):
    return any(words in warning for warning in result["warnings"])
