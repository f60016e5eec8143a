"""Seeded random documents of every kind, and what the properties need to know of them."""

import re
from random import Random

import pytest

from calculations.documents import validate
from calculations.inputs.editing import change_data
from calculations.kinds import calculate
from calculations.sheet import Refused
from tests.calculations.building.members import random_slab, random_wall
from tests.calculations.collapse.sites import random_site
from tests.calculations.new_opening.openings import random_opening
from tests.calculations.results import changed, run
from tests.reference.random_real_shelters import random_real_shelter
from tests.reference.random_shelters import random_shelter
from tests.reference.random_submissions import random_submission

_MOST_DRAWS = 200


def _shelter(rng):
    return rng.choice((random_shelter, random_real_shelter))(rng)


def _site(rng):
    data = random_site(rng) | {"capacity_kpa": rng.choice((60, 150, 400, 1500))}
    for each in data["neighbours"]:
        each["planned"] = rng.random() < 0.7
    return data


def _member(generator, layers):
    def generate(rng):
        data = generator(rng.randrange(10**6))
        data["thickness_mm"] -= rng.choice((0, 0, 60))
        for name in rng.sample(layers, rng.choice((0, 0, 1, 2))):
            data[name] = {"diameter_mm": rng.choice((8, 10, 12, 16, 25))}
            data[name] |= rng.choice(({}, {"spacing_mm": rng.randrange(100, 300, 10)}))
        return data

    return generate


def _blast_wall(rng):
    loads = [
        {
            "pressure_kpa": round(10 ** rng.uniform(0.7, 2.3), 1),
            "impulse_kpa_s": round(rng.uniform(0.05, 0.8), 2),
            "reflect": rng.random() < 0.5,
        }
        for _ in range(rng.randint(1, 3))
    ]
    data = {
        "format": 1,
        "kind": "blast_wall",
        "name": "Random",
        "method": rng.choice(("FKR", "MSB")),
        "response": rng.choice(("elastic", "plastic")),
        "span_mm": rng.randrange(2200, 5000, 100),
        "rupture_strain_percent": rng.choice((2, 3)),
        "plastic_rotation_mrad": rng.randrange(8, 25),
        "loads": loads,
    }
    data |= rng.choice(
        ({"concrete": "C25/30"}, {"concrete": "C40/50"}, {"f_cd_mpa": 25, "e_c_gpa": 30})
    )
    h, percent = rng.randrange(120, 450, 10), rng.choice((0.08, 0.2, 0.3, 0.4, 0.5, 0.9))
    axis = rng.choice((20, 30, 40, 40, 50))
    shares = {"steel_ratio_percent": percent, "axis_distance_mm": axis}
    sizes = {"as_mm2_m": round(10 * percent * h), "effective_depth_mm": h - axis}
    return data | rng.choice((shares, shares | {"thickness_mm": h}, sizes | {"thickness_mm": h}))


def _blast_stability(rng):
    storeys, storey = rng.randint(1, 8), rng.choice((2.8, 3.0, 3.5))
    data = {
        "format": 1,
        "kind": "blast_stability",
        "name": "Random",
        "pressure_kpa": round(10 ** rng.uniform(0.5, 2), 1),
        "reflect": rng.random() < 0.5,
        "width_m": rng.randrange(8, 50),
        "depth_m": rng.randrange(8, 30),
        "height_m": round(storeys * storey, 1),
        "slabs": storeys + 1,
        "wall_length_m": rng.randrange(0, 120),
        "thickness_mm": rng.randrange(150, 310, 10),
    }
    return data | rng.choice(({}, {"storey_height_m": storey}, {"max_eccentricity_m": 3.5}))


GENERATORS = {
    "shelter": _shelter,
    "collapse_load": _site,
    "slab": _member(
        random_slab, ("bottom_short", "bottom_long", "top_short", "top_long", "corner")
    ),
    "wall": _member(random_wall, ("vertical", "horizontal")),
    "blast_wall": _blast_wall,
    "blast_stability": _blast_stability,
    "new_opening": random_opening,
}


# A submission is a shelter too, but has seeds of its own.
_WITH_SUBMISSIONS = GENERATORS | {"submission": random_submission}


def seeded(count, *, but=(), submissions=0):
    """Runs a test for so many seeds of each kind."""
    cases = [(kind, seed) for kind in GENERATORS if kind not in but for seed in range(count)]
    cases += [("submission", seed) for seed in range(submissions)]
    return pytest.mark.parametrize(("kind", "seed"), cases)


def draw(kind, rng, suits=lambda data, result: True):
    """The first document that is calculated and suits the test, with its result."""
    for _ in range(_MOST_DRAWS):
        data = _WITH_SUBMISSIONS[kind](rng)
        try:
            result = run(data)
        except Refused:
            continue
        if suits(data, result):
            return data, result
    raise AssertionError(f"no {kind} suits this test")


def random_of(kind, seed):
    return Random(f"{kind} {seed}")


def applied(data, changes):
    return change_data(changed(data), changes)


def groups_in(data):
    """The document and every group within it."""
    yield data
    for entry in data.values():
        for each in entry if isinstance(entry, list) else [entry]:
            if isinstance(each, dict):
                yield from groups_in(each)


def path_of(member):
    """Of a shelter's member, in its document."""
    for pattern, place in ((r"(inner|shared)(\d+)", "{}_walls.{}"), (r"(opening)(\d+)", "{}s.{}")):
        if found := re.match(pattern, member):
            footing = ".footing" if member.endswith("_footing") else ""
            return place.format(found[1], int(found[2]) - 1) + footing
    if found := re.match(r"(south|north|west|east)_footing", member):
        return f"walls.{found[1]}.footing"
    return member


def bar_fields(data):
    """The layers that the document can give: their keys by their paths."""
    return {it.field: key for key, it in calculate(validate(data)).layers.items() if it.field}


def as_designed(data, result):
    """With what the calculation chose given."""
    changes = {
        f"{path}.{name}": size
        for path, key in bar_fields(data).items()
        for name, size in result["bars"][key].items()
    }
    if data["kind"] == "blast_wall":
        changes["thickness_mm"] = result["values"]["strip.thickness"]["value"]
    for key, line in result["values"].items():
        if key.endswith("footing.width"):
            changes[f"{path_of(key.removesuffix('.width'))}.width_mm"] = line["value"]
    return applied(data, changes)
