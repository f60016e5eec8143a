"""Capacities and verdicts. The reference is model-written, apart from the engine."""

import json
import math
from itertools import pairwise

import pytest

from calculations.documents import validate
from calculations.sheet import Sheet
from calculations.sheet.public import result_json
from calculations.sheet.storage import freeze, thaw
from calculations.shelter.conditions import collapse_loads_of, write_conditions
from tests.calculations.results import without_remedies
from tests.calculations.shelter.existing.old_shelters import (
    assessed,
    bars,
    building,
    of_1974,
    seeded_old_plan,
    seeded_rectangle,
)

F_CK = {"K250": 18, "K300": 21.5, "K35": 25, "K400": 28.5}
F_YD = {"Ss26": 260, "Ks40": 390, "Ks60": 0.8 * 590}
FINISHES = {"on": "roof", "action": "permanent", "load_kpa": 1.0}
HOMES = {"on": "roof", "action": "imposed", "category": "A", "load_kpa": 2.0}


def failing(result):
    return {key for key, check in result.checks.items() if not check.passed}


def shear_strength(area, d, f_ck):
    """SR 15 (2025) 6:22: 1.1 times (6.2), with γ_C = 1.2. In kN/m."""
    k, rho = min(1 + math.sqrt(200 / d), 2), min(area / d, 0.02)
    return 1.1 * d * max(0.15 * k * (100 * rho * f_ck) ** (1 / 3), 0.035 * k**1.5 * f_ck**0.5)


def one_way_reference(data):
    """The roof's capacity and what governs it, and what the ground allows, in kN/m²."""
    roof, old, room = data["roof"], data["existing"], data["geometry"]
    bar, f_ck, f_yd = roof["bottom_main"], F_CK[old["concrete"]], F_YD[old["steel"]]
    area = math.pi * bar["diameter_mm"] ** 2 / 4 / bar["spacing_mm"]
    d = roof["thickness_mm"] - roof["cover_mm"] - bar["diameter_mm"] / 2
    omega = min(area * f_yd / (d * f_ck / 1.2), 0.8 * 3.5 / (3.5 + f_yd / 200))
    moment = omega * (1 - omega / 2) * d**2 * f_ck / 1.2 / 1000
    clear, wall = room["inner_width_mm"] / 1000, data["wall"]["thickness_mm"] / 1000
    carried = {
        "bending": 8 * moment / (clear + wall) ** 2,
        "shear": shear_strength(area, d, f_ck) / (clear / 2 - d / 1000),
    }
    frequent = 25 * roof["thickness_mm"] / 1000 + 1 + 0.5 * 2
    width, depth = data["footing"]["width_mm"] / 1000, data["footing"]["thickness_mm"] / 1000
    own = 25 * (wall * room["inner_height_mm"] / 1000 + width * depth)
    ground = (2 * data["ground"]["bearing_kpa"] * width - own) / (clear / 2 + wall) - frequent
    governs = min(carried, key=carried.get)
    return carried[governs] - frequent, governs, ground


def test_one_way_capacities_agree_with_the_reference():
    governed = set()
    for seed in range(8):
        data = seeded_rectangle(seed, "one_way") | {"openings": []}
        if seed % 4 == 3:  # so heavily reinforced that shear may govern
            data["roof"] |= {"bottom_main": bars(25, 100), "thickness_mm": 450}
        data["rules"]["shelter"], data["ground"]["type"] = "SR15-2025", 2
        lines, (capacity, governs, ground) = assessed(data).lines, one_way_reference(data)
        assert lines["roof.q_capacity"].number == pytest.approx(capacity, rel=1e-5)
        assert f"Governing: {governs}" in str(lines["roof.q_capacity"].label)
        footing = lines["footing.q_capacity"]
        if "ground pressure" in str(footing.label):
            assert footing.number == pytest.approx(ground, rel=1e-5)
            governed.add("ground")
        assert footing.number <= ground
        governed.add(governs)
    assert governed == {"bending", "shear", "ground"}


def loaded_to(data, load, name):
    """With a building whose collapse load, `unreduced` or `reduced`, is this."""
    shelter = validate(data)
    conditions = write_conditions(Sheet(), shelter)
    low, high = 0.5, 200
    for _ in range(32):
        middle = (low + high) / 2
        above = shelter.building_above.model_copy(update={"height_m": middle})
        taller = shelter.model_copy(update={"building_above": above})
        debris = collapse_loads_of(Sheet(), taller, conditions.rules.edition, conditions.box)
        low, high = (middle, high) if getattr(debris, name) <= load else (low, middle)
    return data | {"building_above": data["building_above"] | {"height_m": low}}


def used_by_collapse(result, member):
    """Of the member's deciding checks, without those of peacetime or weapon load."""
    alone = [it for it in result.checks_of(member) if it.key.endswith("_collapse_alone")]
    own = (it for it in result.checks_of(member) if not it.is_limit)
    of_debris = [it for it in own if "_accidental" in it.key or "bending_collapse" in it.key]
    return max(it.utilisation for it in alone or of_debris)


@pytest.mark.parametrize(
    ("seed", "members"),
    [(0, "roof wall footing opening1"), (1, "roof footing"), (2, "inner1 inner1_footing")],
)  # fmt: skip
def test_at_its_capacity_the_governing_check_is_one(seed, members):
    data = seeded_rectangle(seed)
    data["rules"]["shelter"] = "SR15-2019"  # which has no minimum collapse load
    data["existing"]["before"] = {}
    lines = assessed(data).lines
    for member in members.split():
        capacity, name = lines[f"{member}.q_capacity"].value, "unreduced"
        name = "reduced" if member == "roof" else name
        result = assessed(loaded_to(data, capacity, name))
        assert used_by_collapse(result, member) == pytest.approx(1, abs=1e-4), member
        assert f"{member}.as_before_collapse" not in result.checks
        beyond = assessed(loaded_to(data, 1.002 * capacity, name))
        assert f"{member}.as_before_collapse" in failing(beyond)


def test_a_plate_on_a_column_is_checked_with_its_own_bars_and_at_its_capacity():
    data = seeded_old_plan(0, "rectangle", ["columns"])
    data["columns"] = data["columns"][:1]
    data["columns"][0]["pad"]["width_mm"] = 1800
    data["existing"]["before"] = {}
    result = assessed(data)
    assert not any(it.is_chosen for it in result.layers.values())
    assert {"column1.q_capacity", "pad1.q_capacity"} <= set(result.lines)
    at_most = assessed(loaded_to(data, result.lines["pad1.q_capacity"].value, "unreduced"))
    assert used_by_collapse(at_most, "pad1") == pytest.approx(1, abs=1e-4)


@pytest.mark.parametrize("seed", range(3))
def test_more_load_never_helps(seed):
    data = seeded_rectangle(seed + 6, absent=0.15)
    data["existing"]["before"]["load_cases"] = data["load_cases"]
    results = [
        assessed(data | {"building_above": building(height), "load_cases": data["load_cases"] + more})
        for height, more in ((3, []), (14, []), (30, []), (30, [FINISHES]))
    ]  # fmt: skip
    for lighter, heavier in pairwise(results):
        members = [{it.partition(".")[0] for it in failing(each)} for each in (lighter, heavier)]
        assert members[0] <= members[1]
        for key in (it for it in lighter.lines if it.endswith(".q_capacity")):
            assert heavier.lines[key].value <= lighter.lines[key].value


def test_an_overloaded_roof_passes_with_no_more_load_than_before():
    result = assessed(of_1974(building_above=building(9, 2.4)))
    assert result.passed
    assert result.checks["roof.as_before_collapse"].utilisation == 1
    assert result.deviations["roof.bending_accidental"].utilisation == pytest.approx(
        (8.25 + 53.674) / (8.25 + 43.979), rel=1e-4
    )
    assert "does not lessen" in str(result.conclusion)
    assert "no more than before: roof slab" in str(result.conclusion)


def test_the_minimum_collapse_load_does_not_hide_a_rise():
    before = {"building_above": building(4)}
    result = assessed(of_1974(building_above=building(5), existing__before=before))
    assert result.lines["existing.q_before"].number == result.lines["collapse.q"].number == 50
    after, earlier = (8.25 + (0.7 * math.sqrt(h / 2) + 1) * 2.2 * h for h in (5, 4))
    assert result.checks["roof.as_before_collapse"].utilisation == pytest.approx(after / earlier)
    assert not result.passed


def test_the_weapon_load_decides_only_where_the_frequent_load_is_raised():
    strong = {"roof__bottom_main": bars(20, 100), "roof__thickness_mm": 350}
    assert "wall.bending_unloaded" in assessed(of_1974(**strong)).deviations
    on_top = {"on": "wall_top", "action": "permanent", "load_kn_m": 10}
    earlier = {"existing__before__load_cases": [FINISHES, HOMES], **strong}
    result = assessed(of_1974(load_cases=[FINISHES, HOMES, on_top], **earlier))
    assert failing(result) == {"wall.bending_unloaded"}
    assert "floor.bending_uplift" in result.deviations
    assert "weapon load: enclosing wall" in str(result.conclusion)
    assert assessed(of_1974(load_cases=[HOMES], **earlier)).passed


def test_peacetime_follows_the_same_rule():
    store = {"on": "wall_top", "action": "permanent", "load_kn_m": 160}
    same = {"building_above": building(9, 2.4), "load_cases": [FINISHES, HOMES, store]}
    result = assessed(of_1974(**same))
    assert result.passed
    assert "footing.ground_peacetime" in result.deviations
    lighter = [FINISHES, HOMES, store | {"load_kn_m": 159}]
    result = assessed(of_1974(**same, existing__before__load_cases=lighter))
    assert {"footing.ground_peacetime", "footing.as_before_peacetime"} <= failing(result)


def test_a_load_that_moves_to_an_overloaded_place_fails_though_the_whole_is_the_same():
    def earth(load):
        return [FINISHES, HOMES, {"on": "wall_face", "action": "permanent", "load_kpa": load}]

    data = of_1974(load_cases=earth(46), existing__before__load_cases=earth(45))
    result = assessed(data | {"building_above": building(9, 2.4)})
    assert result.checks["wall.as_before_peacetime"].passed
    assert "wall.no_worse_peacetime" in failing(result)


def test_a_neighbour_that_falls_finds_the_building_above_still_on_the_walls():
    on_top = {"on": "wall_top", "action": "permanent", "load_kn_m": 47}
    lines = assessed(of_1974(load_cases=[FINISHES, HOMES, on_top])).lines
    less = lines["footing.q_capacity"].number - lines["footing.q_capacity_beside"].number
    assert less == pytest.approx(47 / 2.35, rel=1e-4)


def test_measured_strengths_replace_the_assumed_ones():
    assumed = assessed(of_1974())
    assert "assumption" in str(assumed.lines["material.f_yk"].label)
    assert "assumed strengths" in str(assumed.lines["roof.q_capacity"].label)
    measured = {"existing__f_ck_mpa": 28.5, "existing__f_ctk_mpa": 2, "existing__f_yk_mpa": 260}
    result = assessed(of_1974(**measured))
    like = of_1974(existing__concrete="K400", existing__steel="Ss26")
    assert result.lines["roof.q_capacity"].number == pytest.approx(
        one_way_reference(like)[0], rel=1e-5
    )
    assert "assumed" not in f"{result.conclusion} {result.lines['roof.q_capacity'].label}"


@pytest.mark.parametrize("changes", [{"existing__steel": "Nps50"}, {"roof__bottom_main": None}])
def test_cold_worked_steel_or_none_carries_no_collapse_load(changes):
    strong = {"roof__bottom_main": bars(20, 100), "roof__thickness_mm": 350}
    result = assessed(of_1974(**strong | changes))
    assert (result.lines["roof.q_capacity"].number, result.passed) == (0, False)


@without_remedies
def test_deviations_stand_apart_from_the_checks_and_are_stored():
    result = assessed(of_1974())
    public = result_json(result)
    listed = {it["key"]: it["utilisation"] for it in public["deviations"]}
    assert listed["wall.least_thickness"] == 350 / 250
    assert not listed.keys() & public["checks"].keys()
    assert "floor.bottom_main" not in public["bars"]
    assert {it["advice"] for it in public["checks"].values() if "advice" in it} == {
        "Make the building lower or lighter, or strengthen the shelter."
    }
    stored = thaw(json.loads(json.dumps(freeze(result))))
    assert result_json(stored) == public
    assert stored.submission.sentence == result.submission.sentence
