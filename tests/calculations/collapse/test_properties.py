"""Random sites, against an independent calculation and against what must hold for any site."""

from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from calculations.collapse.inputs import TALLEST_M
from calculations.documents import validate
from calculations.kinds import calculate
from calculations.rules.editions import EDITIONS
from tests.calculations.collapse.sites import (
    east,
    points_on_roof,
    random_building,
    random_site,
    site,
)
from tests.calculations.results import assert_sound, changed, run, value
from tests.reference.loads import building_mass
from tests.reference.site import area, site_values

seeds = st.integers(0, 2**32).map(Random)
often = settings(max_examples=60, deadline=None, database=None)


@often
@given(seeds)
def test_every_value_agrees_with_the_independent_calculation(random):
    data = random_site(random)
    data["points_m"] = points_on_roof(data, 3)
    result = run(data)
    assert_sound(result)
    for key, expected in site_values(data).items():
        assert value(result, key) == pytest.approx(expected, rel=1e-7, abs=1e-7), key
    for name in EDITIONS.keys() - {data["rules"]["shelter"]}:
        expected = site_values(changed(data, rules__shelter=name, points_m=[]))
        for key in ("q", "q_reduced"):
            found = value(result, f"edition{name[-4:]}.{key}")
            assert found == pytest.approx(expected[f"collapse.{key}"]), (name, key)


@often
@given(seeds)
def test_no_point_exceeds_the_collapse_load_and_some_point_reaches_it(random):
    data = random_site(random)
    points = data["points_m"] = points_on_roof(data, 8)
    result = run(data)
    highest = max(value(result, f"point{n}.q") for n in range(1, len(points) + 1))
    assert highest == pytest.approx(value(result, "collapse.q"), rel=1e-9)


@often
@given(seeds)
def test_the_order_of_the_neighbours_and_of_their_corners_does_not_matter(random):
    data = random_site(random)
    data["points_m"] = points_on_roof(data, 2)[:9]
    order = random.sample(range(len(data["neighbours"])), len(data["neighbours"]))
    mixed = changed(data, neighbours=[])
    for index in order:
        corners = data["neighbours"][index]["footprint_m"][:: random.choice([1, -1])]
        first = random.randrange(len(corners))
        corners = corners[first:] + corners[: first + random.choice([0, 1])]  # open or closed
        mixed["neighbours"].append(data["neighbours"][index] | {"footprint_m": corners})
    before, after = run(data), run(mixed)
    keys = ["collapse.q", "collapse.q_reduced", *(f"point{n}.q" for n in range(1, 10))]
    pairs = [(key, key) for key in keys]
    pairs += [
        (f"neighbour{i + 1}.q_on_roof", f"neighbour{n}.q_on_roof") for n, i in enumerate(order, 1)
    ]
    for old, new in pairs:
        assert value(after, new) == pytest.approx(value(before, old), rel=1e-9), old


@pytest.mark.parametrize("seed", range(12))
def test_the_map_misses_no_building_that_governs_a_few_points(seed):
    """Enough points for the map to sift its neighbours tile by tile."""
    data = random_site(random := Random(seed))
    data["neighbours"] = [each for _ in range(3) for each in random_site(random)["neighbours"]][:6]
    data["points_m"] = points_on_roof(data, 32)
    lines = calculate(validate(data)).lines
    for key, expected in site_values(data).items():
        assert lines[key].number == pytest.approx(expected, rel=1e-7, abs=1e-7), key


def as_tall_as(data, height):
    """Its only neighbour, with its plan and its weight per volume kept."""
    (building,) = data["neighbours"]
    ratio, year = height / building["height_m"], int(data["rules"]["shelter"][-4:])
    taller = {
        key: building[key]
        for key in ("footprint_m", "k", "plan_known", "plan_area_m2")
        if key in building
    }
    taller |= {
        key: building[key] * ratio for key in ("centroid_height_m", "volume_m3") if key in building
    }
    if mass := building_mass(year, building, area(building["footprint_m"])):
        taller["unit_weight_kn_m3"] = mass / building["height_m"]
    return changed(data, neighbours=[taller | {"height_m": height}])


@settings(often, max_examples=100)
@given(seeds, st.floats(50, 3000))
def test_the_greatest_height_passes_and_a_decimetre_more_fails(random, capacity):
    data = changed(random_site(random), capacity_kpa=capacity)
    data.pop("building_above", None)
    building = data["neighbours"][0] | {"planned": True}
    building.pop("walls", None)  # on a small footprint they outweigh what may be entered
    data["neighbours"] = [building]
    result = run(data)
    assert_sound(result)
    limit = result["values"]["neighbour1.max_height"]
    assert float(limit["printed"]) == pytest.approx(limit["value"], rel=1e-12)
    assert run(as_tall_as(data, limit["value"]))["status"] == "pass"
    if limit["value"] < TALLEST_M:
        assert run(as_tall_as(data, limit["value"] + 0.1))["status"] == "fail"


@often
@given(seeds, st.floats(50, 3000))
def test_the_least_distance_passes_and_a_decimetre_less_fails(random, capacity):
    building = random_building(random) | {"planned": True, "plan_known": random.random() < 0.7}
    edition = random.choice(list(EDITIONS))

    def at(distance):
        return run(site(east(distance, 1) | building, edition=edition, capacity_kpa=capacity))

    limit = float(at(random.uniform(0, 40))["values"]["neighbour1.min_distance"]["printed"])
    assert at(limit)["status"] == "pass"
    assert limit == 0 or at(limit - 0.1)["status"] == "fail"
