"""The one-way shelter in plain floats, to hold the engine against.

It is model-computed, written from the method alone, and shares no code with the engine.
The wall's interaction curve comes from fibre integration.
"""

from tests.reference import loads
from tests.reference.design import Design
from tests.reference.footings import design_footing
from tests.reference.slabs import design_floor, design_roof
from tests.reference.walls import design_wall


def calculate(document: dict) -> Design:
    """A layer that no bars satisfy is left out, with the values that depend on it."""
    design = Design(document)
    width, length = design.width + 2 * design.wall, design.length + 2 * design.wall
    zone = loads.zone_width(width, length)
    if zone < 2:
        raise ValueError("A zone under 2 m wide needs a dynamic analysis.")
    towards, away = loads.weapon_loads(zone)
    beta = loads.floor_factor(design.year, document["ground"], zone)
    building = document.get("building_above")
    design.values |= loads.collapse_values(design.year, building, width * length, design.span) | {
        "zone.width": zone,
        "weapon.q_towards": towards,
        "weapon.q_away": away,
        "weapon.q_floor": beta * towards,
        "material.f_cd_accidental": design.accidental.f_cd,
        "material.f_yd_accidental": design.accidental.f_yd,
    }
    _check_room(design)
    _check_thicknesses(design, zone, beta)
    design.require("concrete", design.f_ck >= 25)
    design.require("steel", design.materials.get("steel", "K500C").endswith("C"))
    for member in (design_roof, design_wall, design_floor, design_footing):
        member(design)
    return design


def _check_room(design):
    design.require("height", 2.1 <= design.height <= 3.8)
    if places := design.document.get("places"):
        step = places + 1 if design.year == 2019 else places
        equipment = 8.5 if step <= 60 else 13.5 if step <= 90 else 15.5
        needed = 0.75 * places + equipment + design.document.get("other_area_m2", 0)
        design.require("places", design.width >= 1.5 and design.width * design.length >= needed)


def _check_thicknesses(design, zone, beta):
    document = design.document
    is_exposed = beta > 0.2
    if design.year == 2019:
        is_exposed = zone < 5 or document["ground"].get("air_space")
    least = {
        "roof": 300 if document.get("building_above", {}).get("concrete") else 350,
        "wall": 250 if design.year < 2025 and document["wall"].get("back_filled") else 350,
        "floor": 350 if is_exposed else 200,
    }
    for member, thickness in least.items():
        design.require(f"{member}.thickness", document[member]["thickness_mm"] >= thickness)
