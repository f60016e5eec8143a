"""Shafts and escape slabs. Expected values are model-computed from the formulas in each test."""

import math
from dataclasses import replace

import pytest

from calculations.documents import validate
from calculations.optimise.prices import Prices
from calculations.optimise.search import find_best
from calculations.optimise.space import VARIABLES, Brief, space_of
from calculations.sheet import Refused
from calculations.shelter.construction.quantities import measure
from tests.calculations.figures.shelters import (
    ESCAPE_SLAB,
    SHAFT,
    closed,
    model_of,
    with_shaft,
)
from tests.calculations.optimise.everything import best_of, passing
from tests.calculations.results import (
    assert_sound,
    changed,
    example,
    failing,
    remedies,
    run,
    value,
    without_remedies,
)

BOX = changed(
    example("d03-101-sr2025"),
    building_above={"height_m": 16, "concrete": True, "mass_kpa": 38.3},
    roof__thickness_mm=400,
)
EDITIONS = pytest.mark.parametrize("edition", ["SR15-2025", "SR15-2024"])


def shaft(ground=2500, **sizes):
    around = {"north": {"ground_level_mm": ground}, "roof_shielding": "concrete"}
    return changed(BOX, surroundings=around, openings=[with_shaft("north", 4000, **sizes)])


def slab(**sizes):
    return changed(BOX, escape_slabs=[ESCAPE_SLAB | {"load_kpa": 2} | sizes])


def bars(diameter, spacing):
    return {"diameter_mm": diameter, "spacing_mm": spacing}


def test_the_forces_in_a_shaft():
    soil = {"unit_weight_kn_m3": 18, "groundwater_mm": 700, "surcharge_kpa": 4}
    result = run(changed(shaft(width_mm=1600), ground=BOX["ground"] | soil))
    earth = 0.5 * (18 * 1.8 + 8 * 0.2) + 10 * 0.2  # its bottom is 500 above the floor
    steel = result["bars"]["shaft1.horizontal"]
    ratio = math.pi * steel["diameter_mm"] ** 2 / 4 / steel["spacing_mm"] / 200
    expected = {
        "m_front": 50 * 1.8**2 / 8,
        "m_side": 50 * 1.4**2 / 2,
        "force": 50 * 1.4 * 2.0,
        "p_earth": earth,
        "m_earth": max(1.35 * earth, 1.2 * earth + 1.5 * 2) * 1.8**2 / 8,
        "joint_resistance": (0.2 * 1.8 / 1.2 + 0.6 * ratio * 500) * 200 * 2,
        "starter_anchorage": 0.11 * 500 / 1.5 / 0.7 * steel["diameter_mm"],
    }
    assert {key: value(result, f"shaft1.{key}") for key in expected} == pytest.approx(expected)
    assert result["status"] == "pass"
    assert_sound(result)


@without_remedies
def test_a_shaft_above_the_roof_has_landings_and_a_shorter_joint():
    result = run(changed(BOX, openings=[with_shaft("north", 4000, height_mm=4500)]))
    joint = 2500 + BOX["roof"]["thickness_mm"] - 800
    assert value(result, "shaft1.landings") == 2
    assert value(result, "shaft1.m_root") == pytest.approx(49 * 4500 / (2 * joint))
    assert value(result, "shaft1.p_earth") == pytest.approx(0.5 * 19 * 4.5)
    assert "shaft1.landings" not in run(shaft(height_mm=4000))["values"]


def test_the_loads_on_an_escape_slab():
    result = run(slab())
    fallen = value(result, "collapse.q")
    load = 5 + 2 + 3 * 2.4 / 16 * fallen
    expected = {
        "q_collapse": load,
        "m_collapse": load * 2.4**2 / 8,
        "q_peacetime": 1.2 * 5 + 1.5 * 4,
        "wall_n_collapse": (5 + 2 + fallen) * 2.55 / 2 + 25 * 0.15 * 2.5,
    }
    found = {key: value(result, f"escape_slab1.{key}") for key in expected}
    assert found == pytest.approx(expected)
    assert result["status"] == "pass"
    assert_sound(result)


@EDITIONS
@without_remedies
@pytest.mark.parametrize(
    ("check", "inside", "past"),
    [
        ("shaft1.least_width", shaft(), shaft(width_mm=1199)),
        ("shaft1.least_depth", shaft(), shaft(depth_mm=1199)),
        ("shaft1.least_thickness", shaft(), shaft(thickness_mm=199)),
        ("shaft1.least_height", shaft(2800), shaft(2801)),
        ("shaft1.bending_side", shaft(horizontal=bars(10, 120)), shaft(horizontal=bars(10, 130))),
        (
            "shaft1.joint",
            shaft(0, height_mm=13600, thickness_mm=600, horizontal=bars(12, 140)),
            shaft(0, height_mm=13620, thickness_mm=600, horizontal=bars(12, 140)),
        ),
        (
            "shaft1.lap",
            shaft(
                thickness_mm=400,
                horizontal=bars(20, 200),
                cover_mm=30,
                width_mm=1202,
                depth_mm=1202,
            ),
            shaft(thickness_mm=400, horizontal=bars(20, 200), cover_mm=30),
        ),
        ("escape_slab1.least_thickness", slab(), slab(thickness_mm=199)),
        ("escape_slab1.wall_least_thickness", slab(), slab(wall_thickness_mm=149)),
        (
            "escape_slab1.bending_collapse",
            slab(bottom_main=bars(10, 150)),
            slab(bottom_main=bars(10, 170)),
        ),
        (
            "escape_slab1.wall_bending_collapse",
            slab(vertical=bars(10, 200), height_mm=4000),
            slab(vertical=bars(10, 200), height_mm=4500),
        ),
    ],
    ids=lambda it: it if isinstance(it, str) else "",
)
def test_each_rule_fails_on_its_own(edition, check, inside, past):
    assert failing(run(changed(inside, rules__shelter=edition))) == set()
    assert failing(run(changed(past, rules__shelter=edition))) == {check}


@without_remedies
@pytest.mark.parametrize(
    ("edition", "width", "height"), [("SR15-2025", 900, 2000), ("SR15-2024", 1200, 2100)]
)
def test_the_route_under_an_escape_slab_has_its_clear_size(edition, width, height):
    def failing_at(width, height):
        data = changed(slab(span_mm=width + 150, height_mm=height), rules__shelter=edition)
        return failing(run(data))

    assert failing_at(width - 1, height) == {"escape_slab1.least_span"}
    assert failing_at(width, height - 1) == {"escape_slab1.least_height"}


@without_remedies
def test_a_second_shaft_like_the_first_has_the_same_results():
    data = shaft()
    result = run(data | {"openings": [*data["openings"], with_shaft("north", 8000)]})
    for key in ("m_side", "p_earth", "m_rd_side", "joint_resistance"):
        assert value(result, f"shaft2.{key}") == value(result, f"shaft1.{key}")
    assert result["bars"]["shaft2.horizontal"] == result["bars"]["shaft1.horizontal"]


@without_remedies
@EDITIONS
def test_starter_bars_need_room_to_bend(edition):
    """Half a mandrel of 10φ and the bar itself take 150 mm, behind 50 mm of cover."""
    data = changed(shaft(thickness_mm=350, horizontal=bars(25, 200)), rules__shelter=edition)
    fits, thin = (failing(run(changed(data, wall__thickness_mm=t))) for t in (200, 199))
    assert thin - fits == {"shaft1.starter_bend"}


@without_remedies
def test_a_shafts_bars_are_chosen_so_that_their_lap_fits():
    for depth in (2600, 2700):
        assert not failing(run(shaft(depth_mm=depth, thickness_mm=300)))


@without_remedies
def test_a_shallow_shaft_need_only_reach_the_ground():
    data = shaft(ground=1300, height_mm=500)
    result = run(data)
    assert (result["status"], value(result, "shaft1.force")) == ("pass", pytest.approx(35))
    assert measure(model_of(data).built, model_of(data).bars).members["shaft1"].concrete_m3 > 0


def test_an_escape_slabs_characteristic_load_is_at_least_its_frequent():
    with pytest.raises(Refused, match=r"escape_slabs\.0\.characteristic_kpa"):
        validate(slab(characteristic_kpa=1.9))


def test_starter_bars_need_room_before_the_corner():
    """The shaft's outside is flush with the gable's."""
    data = changed(BOX, openings=[with_shaft("north", 1250, width_mm=3600)])
    result = run(data)
    assert failing(result) == {"shaft1.starter_anchorage"}
    assert list(remedies(result)[0]) == ["openings.0.offset_mm"]


@pytest.mark.parametrize(
    ("data", "fields"),
    [
        (shaft(2900), {"openings.0.shaft.height_mm"}),
        (shaft(depth_mm=2200), {"openings.0.shaft.thickness_mm"}),
        (
            slab(span_mm=6000, height_mm=5000),
            {"escape_slabs.0.thickness_mm", "escape_slabs.0.wall_thickness_mm"},
        ),
    ],
)
def test_a_remedy_is_found(data, fields):
    result = run(data)
    assert set(remedies(result)[0]) == fields
    assert all("It passes" in result["checks"][key]["advice"] for key in failing(result))


@pytest.mark.parametrize(
    ("openings", "problem"),
    [
        ([closed("north", 4000, "SRD 9x21 S", shaft=SHAFT)], "0.shaft: .* is a door"),
        ([closed("north", 4000, "SP 4x4", shaft=SHAFT)], "0.shaft: .* is a plate"),
        ([with_shaft("inner1", 4000)], "0.shaft: .* inner or a shared wall"),
        ([with_shaft("west", 1000)], "0.shaft: .* inner or a shared wall"),
        ([with_shaft("north", 4000, width_mm=700)], "0.shaft.width_mm: .* narrower"),
        ([with_shaft("east", 40)], "0.shaft.width_mm: .* 10 mm past"),
        ([with_shaft("north", 4000), with_shaft("north", 5590)], "1.offset_mm: .* 10 mm into"),
        (
            [with_shaft("north", 4000), closed("north", 5100, "SRD 9x21 S")],
            "0.offset_mm: .* in front of opening 2",
        ),
    ],
)
def test_a_shaft_that_cannot_stand_is_refused(openings, problem):
    walls = {
        "inner_walls": [{"centre_mm": 2500, "thickness_mm": 200}],
        "shared_walls": [{"side": "west", "thickness_mm": 400}],
    }
    with pytest.raises(Refused, match=f"^openings.{problem}"):
        validate(BOX | walls | {"openings": openings})


@without_remedies
def test_under_2019_they_are_left_out_and_said_to_be():
    result = run(changed(shaft(), rules__shelter="SR15-2019", escape_slabs=[ESCAPE_SLAB]))
    assert not [key for key in result["checks"] if key.startswith(("shaft", "escape_slab"))]
    assert any("Shafts and escape slabs are not" in it for it in result["warnings"])


def test_they_are_scheduled_and_measured():
    data = changed(
        shaft(horizontal=bars(10, 100)), escape_slabs=[ESCAPE_SLAB | {"length_mm": 5000}]
    )
    model = model_of(data)
    amounts = measure(model.built, model.bars).members
    assert amounts["shaft1"].concrete_m3 == pytest.approx((1.6 * 1.4 - 1.2 * 1.2) * 2)
    assert amounts["escape_slab1"].concrete_m3 == pytest.approx((2.55 * 0.2 + 0.3 * 2.5) * 5)
    [starters] = (it for it in model.schedule.items if it.purpose == "anchor_shaft")
    # Twenty in each face of two walls: a lap of 790, and 530 of anchorage with 300 straight in
    assert (starters.number, starters.bend.shape, starters.bend.sizes[0]) == (80, "B", 790 + 300)
    assert 790 + 530 <= starters.bend.length <= 790 + 550


def test_the_search_finds_what_trying_everything_finds():
    document = validate(changed(shaft(), escape_slabs=[ESCAPE_SLAB]))
    space = space_of(document, Brief(locked=frozenset(VARIABLES)))
    space = replace(space, concretes=["C25/30", "C35/45"], walls=[350, 400], roofs=[350, 400])
    found = find_best(space, Prices(), "cost", count=1)
    assert found.designs == best_of(passing(space), Prices(), "cost", 1) != []
