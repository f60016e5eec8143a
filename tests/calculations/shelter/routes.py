"""A shelter whose closures and routes pass, and a quick way to judge changes to it."""

import copy

from calculations.documents import validate
from calculations.inputs.editing import change_data
from calculations.sheet import Result, Sheet, Text, TracedSheet
from calculations.shelter.conditions import write_conditions
from calculations.shelter.members import members_of
from calculations.shelter.whole_checks import check_routes

EDITIONS = ("SR15-2025", "SR15-2024")
DOOR = {"closure": "SRD 9x21 S"}
EXIT = {"closure": "BE 8x8", "sill_mm": 800}
# 13.5 by 8 m inside, so 43 m round. The centres lie 6.455, 37.045, 26.6 and 15.5 m along it.
SHELTER = {
    "format": 1,
    "kind": "shelter",
    "name": "Routes",
    "geometry": {"inner_width_mm": 8000, "inner_length_mm": 13500, "inner_height_mm": 2500},
    "ground": {"type": 2, "bearing_kpa": 250},
    "roof": {"thickness_mm": 350, "safety_class": 2},
    "wall": {"thickness_mm": 350, "safety_class": 3},
    "floor": {"thickness_mm": 200, "safety_class": 1},
    "footing": {"thickness_mm": 400},
    "places": 120,
    "inner_walls": [{"centre_mm": 4000, "thickness_mm": 180}],
    "openings": [
        {"wall": "south", "offset_mm": 6000, "escape": "A", **DOOR},
        {"wall": "west", "offset_mm": 5500, "escape": "A", **DOOR},
        {"wall": "north", "offset_mm": 8000, "escape": "B", **EXIT},
        {"wall": "east", "offset_mm": 1600, "escape": "B", **EXIT},
    ],
    "access_routes": [{"name": "Stair 1", "outdoor_m": 35, "under_concrete_m": 24, "stairs_m": 6}],
    "passages": [{"name": "T1", "type": "straight_stair", "persons": 150, "width_mm": 2200}],
}


def shelter(changes=(), edition="SR15-2025", more=()):
    data = copy.deepcopy(SHELTER) | {"rules": {"shelter": edition}}
    data["openings"] += copy.deepcopy(list(more))
    return change_data(data, dict(changes))


def judged(data):
    """The product's own checks of places and routes, without the design of any bars."""
    result = Result(Text.verbatim(""))
    sheet = TracedSheet(result)
    conditions = write_conditions(sheet, validate(data))
    for opening in members_of(conditions).openings:
        opening.place(sheet.member(opening.key, opening.label))
    check_routes(sheet, conditions)
    return result


def broken(data):
    return {key for key, check in judged(data).checks.items() if not check.passed}


def broken_by(document, index):
    """Quicker still: the rules on where one opening stands, without members or numbers."""
    sheet = Sheet()
    conditions = write_conditions(Sheet(), document)
    members_of(conditions).openings[index].place(sheet)
    check_routes(sheet, conditions)
    return {key.rstrip("0123456789") for key in sheet.failed}
