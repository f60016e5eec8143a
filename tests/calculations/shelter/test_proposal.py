"""A proposal passes and is complete, and keeps to the need."""

from itertools import product
from random import Random

import pytest

from calculations.documents import read_document, write_document
from calculations.documents.validation import validate_group
from calculations.sheet import Refused
from calculations.shelter.calculate import work_out_shelter
from calculations.shelter.inputs import SIDES
from calculations.shelter.proposal.need import Need
from calculations.shelter.proposal.propose import propose_shelter

NEED = {
    "name": "Källaren",
    "places": 60,
    "storeys": 3,
    "concrete": True,
    "south": "indoors",
    "west": "indoors",
    "north": "ground",
    "east": "ground",
    "ground_type": 2,
    "bearing_kpa": 200,
    "outdoor_m": 30,
}
IN_THE_GROUND = [it for it in product((False, True), repeat=4) if not all(it)]


def proposed(**changes):
    return propose_shelter(validate_group(Need, NEED | changes), "en")


def seeded_need(seed):
    """Thirty seeds give every pattern of sides under both editions."""
    random, (edition, pattern) = Random(seed), divmod(seed % 30, len(IN_THE_GROUND))
    sides = {
        side: "ground" if is_filled else random.choice(("indoors", "indoors", "outdoors"))
        for side, is_filled in zip(SIDES, IN_THE_GROUND[pattern], strict=True)
    }
    return sides | {
        "rules": ("SR15-2025", "SR15-2024")[edition],
        "places": random.choice((30, 120, random.randint(31, 85), random.randint(61, 119))),
        "storeys": random.randint(0, 6),
        "concrete": random.random() < 0.6,
        "ground_type": random.choice((1, 2, 2, 3)),
        "bearing_kpa": random.choice((200, 300, 500)),
        "inner_height_mm": random.choice((2200, 2500, 2500, 3000)),
    }


@pytest.mark.parametrize("seed", range(30))
def test_every_proposal_passes_and_is_complete(seed):
    need = seeded_need(seed)
    shelter = read_document(write_document(proposed(**need).document))
    result = work_out_shelter(shelter)

    assert (result.passed, result.open_items) == (True, [])
    assert {"escape.distance", "access.door_capacity", "radiation.whole"} <= set(result.checks)
    assert (shelter.places, shelter.rules.shelter) == (need["places"], need["rules"])
    assert shelter.geometry.inner_height_mm == need["inner_height_mm"]
    outer = [it for it in shelter.openings if it.wall in SIDES]
    assert all(bool(it.shaft) == (need[it.wall] == "ground") for it in outer)
    indoors = [it for it in outer if it.escape == "B" and need[it.wall] == "indoors"]
    assert len(shelter.escape_slabs) == len(indoors)
    assert {it.wall for it in shelter.openings} >= set(shelter.wall_names) - set(SIDES)


@pytest.mark.parametrize(
    ("limits", "places"),
    [({"widest_mm": 3650}, 40), ({"longest_mm": 7450}, 60), ({"widest_mm": 6300}, 120)],
)
def test_it_keeps_within_a_limit(limits, places):
    box = proposed(places=places, **limits).document.geometry
    assert box.inner_width_mm <= limits.get("widest_mm", 30_000)
    assert box.inner_length_mm <= limits.get("longest_mm", 100_000)


def test_high_water_is_held_down_and_is_not_lowered():
    shelter = proposed(groundwater_mm=1000).document
    assert shelter.ground.highest_groundwater_mm == 1000
    assert work_out_shelter(shelter).checks["flotation.uplift"].passed


def test_what_the_need_does_not_say_is_listed_and_marked():
    proposal = proposed()
    said = " ".join(map(str, proposal.assumptions))
    for words in ("75 kN/m", "Height: 9 m", "2850 mm", "groundwater", "no shielding", "is fixed"):
        assert words in said
    assert all(it.name.endswith("(assumed)") for it in proposal.document.load_cases)


def test_fixings_that_are_to_be_listed_stay_open():
    assert [it.key for it in proposed(fixings="later").result.open_items] == ["fixings"]


@pytest.mark.parametrize(
    ("changes", "field", "cause"),
    [
        (dict.fromkeys(SIDES, "ground"), "south", "no place for a door"),
        ({"bearing_kpa": 10}, "bearing_kpa", "too soft"),
        ({"stairs_m": 40}, "stairs_m", "too long"),
        ({"outdoor_m": 0}, "outdoor_m", "Give the length"),
        ({"storeys": None}, "storeys", "Give the storeys"),
        ({"widest_mm": 5000, "longest_mm": 10_000}, "longest_mm", "53.5 m²"),
        ({"widest_mm": 2500, "places": 120, "south": "ground"}, "widest_mm", "room for its doors"),
        ({"ground_level_mm": 500, "groundwater_mm": 600}, "groundwater_mm", "above the ground"),
        ({"inner_height_mm": 2150}, "inner_height_mm", "2160"),
    ],
)
def test_where_there_is_none_it_names_the_field_and_the_cause(changes, field, cause):
    with pytest.raises(Refused) as refused:
        proposed(**changes)
    (problem,) = refused.value.problems
    assert problem.field == field
    assert cause in str(problem.message)
