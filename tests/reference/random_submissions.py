"""Seeded random submissions. Most are near to sound, so that one broken rule hides no other."""

import random

from tests.reference.submission import SIDES, SIZES


def random_submission(rng: random.Random) -> dict:
    year = rng.choice([2025, 2025, 2025, 2024, 2024, 2019])
    places = rng.choice([30, 45, 60, 75, 90, 100, 120])
    width = rng.randrange(4200, 5400, 100) if places < 75 else rng.randrange(6600, 8400, 200)
    length = max(width, round((0.8 * places + 20) * 1e4 / width + rng.randrange(12)) * 100)
    document = {
        "format": 1,
        "kind": "shelter",
        "name": "Random submission",
        "rules": {"shelter": f"SR15-{year}", "code": "BFS2024:6" if year == 2025 else "EKS"},
        "geometry": {
            "inner_width_mm": width,
            "inner_length_mm": length,
            "inner_height_mm": rng.choice([2250, 2300, 2400, 2400, 2500, 2500, 2700, 3000]),
        },
        "materials": {"concrete": rng.choice(["C25/30", "C30/37", "C35/45"]), "steel": "K500C"},
        "ground": {"type": rng.choice([1, 2]), "bearing_kpa": 400},
        "roof": {"thickness_mm": rng.choice([350, 380, 400, 450]), "safety_class": 2},
        "wall": {"thickness_mm": rng.choice([350, 350, 375, 400]), "safety_class": 3},
        "floor": {"thickness_mm": rng.choice([350, 400]), "safety_class": 1},
        "footing": {"thickness_mm": 500},
        "load_cases": [{"name": "Floor", "on": "roof", "action": "permanent", "load_kpa": 1.0}],
    }
    if rng.random() < 0.8:
        document["places"] = places
    if width > 6000:
        document["inner_walls"] = [{"centre_mm": width // 2, "thickness_mm": 200}]
    if rng.random() < 0.3:
        sides = rng.sample(SIDES, rng.choice([1, 1, 2]))
        document["shared_walls"] = [{"side": side, "thickness_mm": 500} for side in sides]
    _add_buildings(rng, document)
    if rng.random() < 0.9:
        _add_site(rng, document)
    _add_openings(rng, document)
    _add_lists(rng, document)
    return document


def _some(rng, share, **choices):
    """Each field is left out now and then."""
    return {name: rng.choice(each) for name, each in choices.items() if rng.random() < share}


def _add_buildings(rng, document):
    if rng.random() < 0.6:
        height = rng.randrange(6, 22)
        document["building_above"] = {
            "height_m": height,
            "concrete": True,
            "mass_kpa": 2.2 * height,
        }
    if rng.random() < 0.4:
        x, y = rng.choice([(-16, -3), (-19, -14), (19, 0), (2, -15), (0, 13)])
        corners = [[x, y], [x + 12, y], [x + 12, y + 11], [x, y + 11]]
        document["neighbours"] = [{"height_m": rng.randrange(9, 28), "footprint_m": corners}]


def _add_site(rng, document):
    height, shared = document["geometry"]["inner_height_mm"], _shared(document)
    top = height + document["roof"]["thickness_mm"]
    levels = rng.choice([[top, top + 400], [-300, 0, 0, 600, 1500, 2100, height - 300, top]])
    shielding = ["concrete", "concrete", "masonry", "none"]
    around = _some(rng, 0.7, roof_shielding=shielding)
    for side in SIDES:
        if side not in shared and rng.random() < 0.9:
            around[side] = _some(rng, 0.9, ground_level_mm=levels)
            around[side] |= _some(rng, 0.7, shielding=shielding)
    document["surroundings"] = around
    document["ground"] |= _some(
        rng, 0.5, unit_weight_kn_m3=[17, 20], friction_angle_deg=[27, 38], surcharge_kpa=[0, 5, 12]
    )
    highest = max(_level(document, side) for side in SIDES if side not in shared)
    if rng.random() < 0.7:
        mean = min(rng.choice([-1500, -200, 0, 300, 700, 1000, 1100]), highest)
        document["ground"]["groundwater_mm"] = mean
        if rng.random() < 0.6:
            rise = rng.choice([0, 400, 900, 1900])
            document["ground"]["highest_groundwater_mm"] = min(mean + rise, highest)


def _shared(document):
    return [it["side"] for it in document.get("shared_walls", [])]


def _level(document, side):
    return document.get("surroundings", {}).get(side, {}).get("ground_level_mm", 0)


def _add_openings(rng, document):
    """A door or an exit in each wall, and here and there a plate."""
    geometry, shared, openings = document["geometry"], _shared(document), []
    sides = sorted(rng.sample(SIDES, 4), key=lambda side: side not in shared)
    classes = "ABBB" if "building_above" in document and rng.random() < 0.9 else "ABBCC"
    for side, takes_door in zip(sides, [True, True, False, False], strict=True):
        if rng.random() < 0.07:
            continue
        is_gable = side in ("west", "east")
        room = geometry["inner_width_mm" if is_gable else "inner_length_mm"]
        if is_gable and "inner_walls" in document:
            room = room // 2 - 100
        is_door = takes_door ^ (rng.random() < 0.05)
        opening = _door(rng, side in shared, room) if is_door else _exit(rng, document, side)
        width = SIZES[opening["closure"].removesuffix(" S").removesuffix(" G")][0]
        offset = (room - width) // 2 + rng.choice([0, 0, 0, -1, 1]) * rng.randrange(room // 8)
        opening |= {"wall": side, "offset_mm": offset} | _some(rng, 0.9, escape=classes)
        openings.append(opening)
        if room > 8000 and rng.random() < 0.3:
            plate = {"closure": rng.choice(["SP 2x2", "SP 4x2", "SP 4x4", "SP 6x4"])}
            plate = plate if rng.random() < 0.8 else {"width_mm": 300, "height_mm": 300}
            openings.append(plate | {"wall": side, "offset_mm": 600, "sill_mm": 1300})
    if "inner_walls" in document:
        openings.append({"wall": "inner1", "offset_mm": 2000, "width_mm": 900, "height_mm": 2000})
    document["openings"] = openings


def _door(rng, is_shared, room):
    name = f"SRD {rng.choice([9, 11, 11, 23 if room > 6000 else 11])}x{rng.choice([19, 21])}"
    if rng.random() < 0.08:
        return {"closure": name + rng.choice(["", " S", " G"])}
    if is_shared:
        return {"closure": f"{name} G"}
    return rng.choice([{"closure": f"{name} S"}, {"closure": name, "protected": True}])


def _exit(rng, document, side):
    sill = rng.choice([600, 800, 800, 900, 1000, 1000, 1000, 1010])
    opening, rise = {"closure": "BE 8x8", "sill_mm": sill}, _level(document, side) - sill
    if side not in _shared(document) and rng.random() < (0.95 if rise > 0 else 0.15):
        opening["shaft"] = {
            "width_mm": rng.choice([1200] * 8 + [1190, 1500]),
            "depth_mm": rng.choice([1200] * 8 + [1190, 1600]),
            "height_mm": max(rise + rng.choice([0, 200, 200, 400, 600, 2500, -100]), 1000),
            "thickness_mm": rng.choice([200] * 6 + [190, 250, 300]),
        }
    return opening


def _add_lists(rng, document):
    if rng.random() < 0.9:
        lengths = {"under_concrete_m": [8, 30], "stairs_m": [3, 6]}
        document["access_routes"] = [
            {"name": "Route"} | _some(rng, 0.8, **lengths) | _some(rng, 1, outdoor_m=[12, 30, 72.5])
        ]
    kinds = ["level", "door", "straight_stair", "winding_stair"]
    document["passages"] = [
        {"name": "Passage", "persons": rng.choice([10, 40, 65, 90, 150, 260])}
        | _some(rng, 1, type=kinds, width_mm=[790, 1600, 2400, 2400, 3800, 3800])
        for _ in range(rng.choice([0, 1, 2]))
    ]
    if rng.random() < 0.5:
        slab = {"span_mm": [1400, 1800, 2400, 3200], "height_mm": [2100, 2500, 2900]}
        slab |= {"thickness_mm": [190, 200, 200, 200, 250], "load_kpa": [0, 2, 4.5]}
        slab |= {"wall_thickness_mm": [140, 150, 150, 150, 200]}
        document["escape_slabs"] = [{"name": "Corridor"} | _some(rng, 1, **slab)]
    if rng.random() < 0.9:
        document["fixings"] = [_fixing(rng) for _ in range(rng.choice([0, 1, 2]))]


def _fixing(rng):
    types = ["channel", "expansion", "expansion", "screw", "hook", "bonded"]
    fixing = _some(rng, 1, on=["wall", "roof"], type=types, resistance_kn=[7.5, 12, 20])
    mass = _some(rng, 1, mass_kg=[6, 14, 32], points=[2, 4])
    pipe = _some(rng, 1, mass_kg_m=[3, 8.5]) | _some(rng, 0.5, points=[1, 2])
    fixing |= _some(rng, 0.6, permanent=[True, True, False])
    return {"name": "Fixing"} | fixing | rng.choice([mass, mass, pipe])
