"""Earth and water from the levels of the ground and the groundwater."""

import random

import pytest

from calculations.documents import validate
from calculations.sheet import Refused
from tests.calculations.results import (
    assert_sound,
    failing,
    no_search_for_remedies,
    remedies,
    run,
    value,
    without_remedies,
)
from tests.calculations.shelter.site.documents import (
    EDITIONS,
    SIDES,
    all_round,
    shelter,
    warns,
    without_bars,
)
from tests.reference.earth import Fill

CLOSE = 2e-3  # a slice is half a millimetre, and the surcharge ends inside one
ULTIMATE = ((1.2, 1.5), (1.35, 0))  # BFS 2024:6, on permanent and on imposed load


def random_site(seed):
    rng = random.Random(seed)
    height = rng.randrange(2100, 3800, 50)
    levels = {side: rng.choice((0, height, *rng.sample(range(300, 6000), 3))) for side in SIDES}
    levels["north"] = levels["north"] or 1700
    water = rng.randint(-500, max(levels.values()))
    linear = {"load_kpa": rng.uniform(0, 20), "bottom_kpa": rng.uniform(0, 3)}
    changes = {
        "geometry.inner_height_mm": height,
        "ground.unit_weight_kn_m3": rng.choice((None, rng.uniform(16, 22))),
        "ground.friction_angle_deg": rng.choice((None, rng.uniform(20, 42))),
        "ground.surcharge_kpa": rng.choice((None, 5, 20)),
        "ground.groundwater_mm": min(water, 800),
        "ground.highest_groundwater_mm": water,
        "load_cases": [{"on": "wall_face", "action": "permanent", **linear}] * (seed % 2),
        "openings": [{"wall": "north", "offset_mm": 3000, "width_mm": 800, "height_mm": 800}],
    }
    return shelter(changes, ("SR15-2025", "SR15-2024", "SR15-2019")[seed % 3], **levels)


@pytest.mark.parametrize("seed", range(30))
def test_each_sides_pressures_and_moment_are_those_of_a_sum_of_slices(seed):
    data = random_site(seed)
    result = without_bars(data)
    assert_sound(result)
    for side in SIDES:
        fill = Fill(data, side)
        if fill.level <= 0:
            assert f"{side}.p_earth" not in result["values"]
            continue
        moment, _ = fill.forces(fill.soil(fill.z) + fill.surcharge(fill.z) + fill.pore(fill.z))
        assert value(result, f"{side}.p_earth") == pytest.approx(fill.soil(0) + fill.surcharge(0))
        assert value(result, f"{side}.p_water") == pytest.approx(fill.pore(0))
        assert value(result, f"{side}.m_earth") == pytest.approx(moment, rel=CLOSE)


def member_of(result, side):
    """Sides that are alike are designed as the first of them."""
    return next(key for key in (f"{side}_wall", "south_wall", "wall") if alike(result, key, side))


def alike(result, key, side):
    if f"{key}.m0_unloaded" not in result["values"]:
        return False
    first = result["values"].get(f"{key.removesuffix('_wall')}.ground_level")
    return key == "wall" or first["value"] == value(result, f"{side}.ground_level")


@without_remedies
@pytest.mark.parametrize("seed", range(6))
def test_every_case_of_the_wall_takes_them_with_the_load_cases(seed):
    data = random_site(seed)
    result, fill = run(data), Fill(data, "north")
    assert_sound(result)
    wall = member_of(result, "north")
    permanent, imposed = fill.soil(fill.z) + fill.pore(fill.z), fill.surcharge(fill.z)
    for case in data["load_cases"]:
        slope = (case["load_kpa"] - case["bottom_kpa"]) / fill.height
        permanent = permanent + case["bottom_kpa"] + slope * fill.z
    earth, weapon = permanent + 0.7 * imposed, value(result, "weapon.q_towards") + 0 * imposed
    if data["rules"]["shelter"] == "SR15-2019":
        weapon = weapon + earth
    ultimate = [g * permanent + q * imposed for g, q in ULTIMATE]

    def found(key):
        return pytest.approx(value(result, f"{wall}.{key}"), rel=CLOSE)

    def moment(pressures, axial=""):
        bow = value(result, f"{wall}.{axial}") * fill.height / 300 if axial else 0
        return max(fill.forces(each)[0] for each in pressures) + bow

    def shear(pressures):
        return max(fill.forces(each, value(result, f"{wall}.d") / 1000)[1] for each in pressures)

    assert moment(ultimate, "n_peacetime") == found("m0_peacetime")
    assert moment([weapon]) == found("m0_unloaded")
    assert moment([earth], "n_weapon") == found("m0_roof_weapon")
    assert moment([earth], "n_collapse") == found("m0_collapse")
    assert moment([permanent + 0.6 * imposed]) == found("m_quasi_permanent")
    assert shear(ultimate) == found("v_peacetime")
    assert shear([earth]) == found("v_earth")
    assert shear([weapon]) == found("v_weapon")
    beside = value(result, "opening1.strip_v_earth") / value(result, "opening1.strip_v_weapon")
    assert beside == pytest.approx(
        shear([earth]) / shear([weapon]), rel=0.05
    )  # at the strip's depth


@without_remedies
def test_sides_with_the_same_ground_share_a_wall_and_the_lowest_is_the_usual_one():
    def walls(data):
        return {key.split(".")[0] for key in run(data)["bars"] if key.endswith(".vertical")}

    assert walls(shelter(**all_round(2000))) == {"wall"}
    assert walls(shelter(north=2000, east=2000, west=-300)) == {"wall", "north_wall"}
    own = shelter({"walls.north.thickness_mm": 400}, north=2000, east=2000)
    assert walls(own) == {"wall", "north_wall", "east_wall"}


@without_remedies
def test_a_shared_side_takes_no_earth():
    result = run(shelter({"shared_walls": [{"side": "north", "thickness_mm": 400}]}, north=2500))
    assert "shared1.v_earth" not in result["values"]
    assert "north.p_earth" not in result["values"]
    assert warns(result, "its ground level is not used")


@without_remedies
@pytest.mark.parametrize(
    ("edition", "level", "is_enough"),
    [("SR15-2024", 2200, True), ("SR15-2024", 2199, False), ("SR15-2025", 2500, False)],
)
def test_back_filled_follows_from_the_level(edition, level, is_enough):
    changes = {"walls.north.thickness_mm": 250, "walls.north.back_filled": not is_enough}
    result = run(shelter(changes, edition, north=level))
    assert failing(result) == (set() if is_enough else {"north_wall.least_thickness"})
    assert warns(result, "marked as back-filled") == (level == 2199)


@pytest.mark.parametrize("edition", EDITIONS)
def test_the_mean_groundwater_is_at_most_a_metre_above_the_floor(edition):
    def site(level):
        levels = {"ground.groundwater_mm": level, "ground.highest_groundwater_mm": 1200}
        return shelter(levels, edition, **all_round(2000))

    assert run(site(1000))["status"] == "pass"
    result = run(site(1001))
    assert failing(result) == {"groundwater.level"}
    (raised,) = remedies(result)
    assert raised["ground.groundwater_mm"] == 1000
    assert raised["surroundings.west.ground_level_mm"] == 1999


def test_the_highest_level_lifts_the_floor():
    result = run(shelter({"ground.groundwater_mm": 900}, north=2000))
    assert value(result, "floor.q_water") == pytest.approx(10 * (0.9 + 0.2))
    assert value(result, "floor.q_uplift") == pytest.approx(0.2 * 50 + 11 - 5)
    assert value(result, "floor.q_water_net") == pytest.approx(0.83 * 1.35 * 11 - 5)
    assert value(result, "flotation.uplift") == pytest.approx(11 * 4.7 * 10.7)
    dry = run(shelter({"ground.groundwater_mm": -201}))
    assert value(dry, "floor.q_water") == 0
    assert not any("Flotation" in text for text in dry["not_covered"])


@pytest.mark.parametrize("edition", EDITIONS)
def test_the_building_above_holds_it_down_only_as_far_as_is_given(edition):
    def site(counted):
        changes = {
            "ground.groundwater_mm": 0,
            "ground.highest_groundwater_mm": 3000,
            "ground.counted_above_kpa": counted,
            "building_above": {"height_m": 6, "concrete": True, "mass_kpa": 20},
        }
        with no_search_for_remedies():
            return run(shelter(changes, edition, **all_round(3000)))

    bare = site(None)
    lacking = (32 - value(bare, "flotation.resistance") / (4.7 * 10.7)) / 0.9
    assert failing(bare) == failing(site(lacking - 0.01)) == {"flotation.uplift"}
    assert failing(site(lacking + 0.01)) == set()


def test_what_the_engineer_should_weigh_is_warned_of():
    earth = {"on": "wall_face", "action": "permanent", "load_kpa": 0, "bottom_kpa": 20}
    water = {"on": "floor", "action": "water", "load_kpa": 5}
    twice, above = "counts twice", "above the roof's top"
    assert warns(without_bars(shelter({"load_cases": [earth]}, north=1000)), twice)
    elsewhere = shelter({"load_cases": [earth | {"side": "east"}, water]}, north=1000)
    assert not warns(without_bars(elsewhere), twice)
    assert warns(without_bars(shelter({"load_cases": [water], "ground.groundwater_mm": 0})), twice)
    assert warns(without_bars(shelter(north=2851)), above)
    assert not warns(without_bars(shelter(north=2850)), above)
    alone = without_bars(shelter({"surroundings": None, "ground.groundwater_mm": 300}))
    assert warns(alone, "presses on the floor only")
    assert value(alone, "floor.q_water") == pytest.approx(5)


@pytest.mark.parametrize(
    ("changes", "field", "cause"),
    [
        ({"ground.groundwater_mm": 901}, "groundwater_mm", "above the ground"),
        ({"ground.highest_groundwater_mm": 901}, "highest_groundwater_mm", "above the ground"),
        (
            {"ground.groundwater_mm": 500, "ground.highest_groundwater_mm": 499},
            "highest_groundwater_mm",
            "below the mean",
        ),
        ({"ground.counted_above_kpa": 5}, "counted_above_kpa", "no building above"),
    ],
)
def test_a_site_that_cannot_be_is_refused_by_field_and_cause(changes, field, cause):
    with pytest.raises(Refused) as caught:
        validate(shelter(changes, north=900))
    (problem,) = caught.value.problems
    assert problem.field == f"ground.{field}"
    assert cause in problem.message.to("en")


def test_a_fill_without_surroundings_is_accepted_with_a_warning():
    changes = {"surroundings": None, "ground.unit_weight_kn_m3": 18}
    assert warns(without_bars(shelter(changes)), "does not press on the shelter's walls")
    assert not warns(without_bars(shelter({"surroundings": None})), "does not press")


@without_remedies
@pytest.mark.parametrize(
    ("member", "levels"), [("wall", all_round(2500)), ("north_wall", {"north": 2500, "east": 2500})]
)
def test_a_gable_under_earth_is_not_helped_by_the_long_walls_roof(member, levels):
    result = run(shelter(**levels))
    assert value(result, f"{member}.g_least") == pytest.approx(8.75 * 0.35 / 2)
