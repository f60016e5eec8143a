"""Seeded doors and exits."""


def random_opening(rng):
    clear, lining = rng.choice((800, 1110, 1310, 1600)), rng.choice((0, 250, 300))
    thickness = rng.choice((200, 250, 250, 300, 350))
    data = {
        "format": 1,
        "kind": "new_opening",
        "name": "Random",
        "rules": {"shelter": rng.choice(("SR15-2025", "SR15-2025", "SR15-2019"))},
        "materials": {"concrete": rng.choice(("C25/30", "C30/37", "C40/50"))},
        "offset": rng.random() < 0.5,
        "cut_width_mm": clear + 2 * lining,
        "clear_width_mm": clear,
        "pier_width_mm": lining + rng.randrange(400, 1000, 50),
        "thickness_mm": thickness,
        "height_mm": rng.randrange(2100, 3600, 100),
        "old_wall_mm": rng.choice((250, 350)),
        "load_peacetime_kn_m": rng.randrange(15, 120),
        "load_accidental_kn_m": rng.randrange(120, 450),
        "weapon_kpa": rng.choice((50, 50, 70, 100)),
    }
    if data["offset"]:
        data["slab_width_mm"] = thickness + rng.randrange(0, 500, 50)
        data["slab_depth_mm"] = rng.randrange(120, 260, 5)
    if rng.random() < 0.6:
        data["footing"] = {
            "thickness_mm": rng.choice((200, 300, 400)),
            "bearing_kpa": rng.choice((100, 200, 400)),
        }
    if rng.random() < 0.6:
        data["anchors"] = {"tension_kn": rng.choice((12, 34.3)), "shear_kn": rng.choice((30, 60))}
    if rng.random() < 0.3:
        data["pier"] = {"vertical": {"diameter_mm": rng.choice((10, 12, 16)), "spacing_mm": 150}}
    return data
