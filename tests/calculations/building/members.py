"""Seeded random slabs and walls."""

import random

from tests.calculations.results import changed

SLAB_LAYERS = ("bottom_short", "bottom_long", "top_short", "top_long")
WALL_LAYERS = ("vertical", "horizontal")


def _common(rng, kind):
    code = rng.choice(("BFS2024:6", "EKS", "FI"))
    concrete = rng.choice(("C20/25", "C25/30", "C30/37", "C35/45", "C40/50", "C45/55", "C50/60"))
    data = {
        "format": 1,
        "kind": kind,
        "name": "Random",
        "rules": {"code": code},
        "materials": {"concrete": concrete, "humidity_percent": rng.choice((50, 50, 80))},
        "safety_class": rng.randint(1, 3),
    }
    optional = {
        "cover_mm": rng.choice((25, 30, 40)),
        "exposure": rng.choice(("XC1", "XC3", "XD1")),
        "creep_coefficient": rng.uniform(1, 3.5),
        "fire": {"minutes": rng.choice((30, 60, 90, 120, 180, 240))},
        "reduced_factors": code == "FI",
    }
    return data | {name: value for name, value in optional.items() if rng.random() < 0.3}


def _load_cases(rng, field, most):
    actions = (
        {"action": "permanent"},
        {"action": "water"},
        {"action": "wind"},
        {"action": "snow"},
        {"action": "snow", "ground_kpa": 2.5},
        {"action": "imposed", "category": "A", "psi_0": 0.4, "psi_2": 0.1},
        *({"action": "imposed", "category": name} for name in ("A", "B", "C3", "C5", "D", "E")),
    )
    count = rng.randint(1, 4)
    return [rng.choice(actions) | {field: round(rng.uniform(0, most), 2)} for _ in range(count)]


def random_slab(seed):
    rng = random.Random(seed)
    short = rng.randrange(2000, 8000, 100)
    ratio = rng.choice((1, 1.5, 2, rng.uniform(2, 3), *(rng.uniform(1, 2) for _ in range(6))))
    return _common(rng, "slab") | {
        "short_span_mm": short,
        "long_span_mm": round(short * ratio),
        "thickness_mm": rng.randrange(180, 360, 10),
        "fixed_long_edges": seed % 3,
        "fixed_short_edges": seed // 3 % 3,
        "fixed_long_edge": rng.choice(("south", "north")),
        "fixed_short_edge": rng.choice(("west", "east")),
        "one_way": rng.random() < 0.15,
        "coefficients": rng.choice(("interpolate", "next_row")),
        "load_cases": _load_cases(rng, "load_kpa", rng.choice((3, 3, 12))),
    }


def random_wall(seed):
    rng = random.Random(seed)
    data = _common(rng, "wall") | {
        "height_mm": rng.randrange(2200, rng.choice((4000, 11000)), 100),
        "length_mm": rng.randrange(1000, 9000, 100),
        "thickness_mm": rng.randrange(180, 360, 10),
        "held_edges": 2 + seed % 3,
        "e_top_mm": rng.choice((0, rng.uniform(-90, 90))),
        "e_bottom_mm": rng.choice((0, rng.uniform(-90, 90))),
        "reinforced": rng.random() < 0.7,
        "creep_moment_ratio": rng.choice((0.7, 0.4)),
    }
    if "fire" in data:
        data["fire"] |= {"exposed_sides": rng.randint(1, 2), "mu_fi": rng.uniform(0.2, 0.75)}
    if rng.random() < 0.5:
        return data | {"load_cases": _load_cases(rng, "load_kn_m", 400)}
    return data | {"n_ed_kn_m": rng.uniform(50, 3500)}


def with_bars_of(data, result):
    """The same member, with the bars of a result given."""
    layers = {key.split(".")[1]: bars for key, bars in result["bars"].items()}
    return changed(
        data, **{name: layers[name] for name in SLAB_LAYERS + WALL_LAYERS if name in layers}
    )
