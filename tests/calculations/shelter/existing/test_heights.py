"""How tall one may build: the whole assessment passes there, and fails a step higher."""

import copy
import math

import pytest

from calculations.documents import validate
from calculations.shelter.calculate import work_out_shelter
from tests.calculations.shelter.existing.old_shelters import building, of_1974, seeded_rectangle

ABOVE = "collapse.max_height_above"


def with_heights(data):
    return work_out_shelter(validate(data), with_heights=True)


def planned(distance, height=30, **more):
    corners = [[-distance - 20, -5], [-distance, -5], [-distance, 15], [-distance - 20, 15]]
    return {"footprint_m": corners, "height_m": height, "planned": True, **more}


def passes_at(data, key, height):
    data = copy.deepcopy(data)
    varied = data["building_above"] if key == ABOVE else data["neighbours"][0]
    for name in varied.keys() & {"mass_kpa", "centroid_height_m", "volume_m3"}:
        varied[name] *= height / varied["height_m"]
    varied["height_m"] = height
    return work_out_shelter(validate(data)).passed


def assert_is_the_limit(data, key):
    result = with_heights(data)
    most = round(result.lines[key].number, 6)
    if not most:
        assert not passes_at(data, key, 0.1)
        assert "No height of" in str(result.conclusion)
        return most
    assert passes_at(data, key, most)
    assert not passes_at(data, key, most + 10 ** (math.floor(math.log10(most)) - 3))
    assert f"at most {most:g} m tall" in str(result.conclusion)
    return most


@pytest.mark.parametrize("seed", range(4))
def test_it_passes_at_the_stated_height_and_fails_a_step_higher(seed):
    data = seeded_rectangle(seed)
    if seed % 2:
        data["building_above"] = data["existing"]["before"]["building_above"]
        data["neighbours"] = [planned(2 * seed, **({"volume_m3": 9000} if seed == 3 else {}))]
    assert assert_is_the_limit(data, "neighbour1.max_height" if seed % 2 else ABOVE)


def test_an_overloaded_roof_allows_the_load_that_it_had():
    """(0.7·√(h/2) + 1)·2.2·h = 53.674 kN/m², which 9 m at 2.4 kN/m³ gave, at h = 9.622 m."""
    result = with_heights(of_1974())
    most = result.lines[ABOVE].number
    loads = [(0.7 * math.sqrt(h / 2) + 1) * 2.2 * h for h in (most, most + 0.001)]
    assert loads[0] <= (0.7 * math.sqrt(4.5) + 1) * 2.4 * 9 < loads[1]
    assert "limited by: roof slab, no more load than before" in str(result.conclusion)


def test_a_weight_per_area_is_said_to_be_scaled():
    data = of_1974(building_above={"height_m": 15, "mass_kpa": 33, "centroid_height_m": 6})
    most, result = assert_is_the_limit(data, ABOVE), with_heights(data)
    assert result.lines["collapse.mass_at_max_height_above"].number == pytest.approx(2.2 * most)
    assert "does not follow its height" in str(result.conclusion)


def test_no_height_mends_a_failure_in_peacetime():
    data = of_1974(existing__before__load_cases=[], building_above=building(3))
    data["load_cases"].append({"on": "roof", "action": "permanent", "load_kpa": 60})
    assert assert_is_the_limit(data, ABOVE) == 0


def test_two_buildings_that_are_too_tall_each_get_their_own_limit():
    lines = with_heights(of_1974(neighbours=[planned(2)])).lines
    assert lines[ABOVE].number == lines["neighbour1.max_height"].number == 0
    assert lines[f"{ABOVE}_alone"].number == with_heights(of_1974()).lines[ABOVE].number
    kept = of_1974(neighbours=[planned(2)], building_above=building(9, 2.4))
    most = assert_is_the_limit(kept, "neighbour1.max_height")
    assert lines["neighbour1.max_height_alone"].number == pytest.approx(most)


def test_a_new_wall_is_designed_for_each_height():
    data = of_1974(inner_walls=[{"centre_mm": 2100, "thickness_mm": 160, "new": True}])
    assert assert_is_the_limit(data, ABOVE) > 15


def test_a_building_out_of_reach_passes_at_any_height():
    result = with_heights(of_1974(neighbours=[planned(400)], building_above=building(9)))
    assert result.lines["neighbour1.max_height"].number == 1000
    assert "No height up to 1000 m" in str(result.conclusion)
