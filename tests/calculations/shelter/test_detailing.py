"""Every bar must fit and meet its limits, and no rule is applied where it does not hold."""

import math

import pytest

from calculations.sheet import Refused
from tests.calculations.results import case, changed, failing, remedies, run, value

BOX = changed(case("over-footing-cover"), footing={"thickness_mm": 300})
DOOR = {"wall": "south", "offset_mm": 3000, "width_mm": 910, "height_mm": 2110}


def bars(diameter, spacing):
    return {"diameter_mm": diameter, "spacing_mm": spacing}


def with_door(**given):
    return changed(BOX, openings=[DOOR | given])


@pytest.mark.parametrize(
    ("data", "check"),
    [
        (case("above-bars"), "opening1.above_room"),
        (case("links-too-close"), "roof.link_clear_distance"),
        (case("links-too-close"), "roof.link_least_width"),
        (case("links-8mm-2019"), "roof.link_least_diameter"),
        (case("links-8mm-2019"), "opening1.link_least_diameter"),
        (case("void-floor-2019"), "floor.least_thickness"),
        (changed(case("crack-xd3"), floor__top_main=bars(12, 150)), "floor.cracks"),
        (
            changed(
                case("inner-wall-least-steel"),
                inner_walls=[{"centre_mm": 4000, "thickness_mm": 300, "vertical": bars(10, 140)}],
            ),
            "inner1.least_steel",
        ),
        (
            changed(BOX, wall__vertical=bars(20, 130), wall__horizontal=bars(10, 150)),
            "wall.horizontal_secondary_steel",
        ),
        (
            changed(BOX, materials__concrete="C50/60", wall__vertical=bars(25, 130)),
            "wall.most_steel_unlinked",
        ),
        (changed(BOX, wall__joint=bars(10, 30)), "wall.joint_room"),
        (changed(BOX, wall__joint=bars(25, 900)), "wall.joint_least_cover"),
        (changed(BOX, wall__joint=bars(8, 900)), "wall.joint_least_diameter"),
        (changed(BOX, roof__top_cross=bars(25, 200)), "roof.top_main_under_least_cover"),
        (changed(BOX, footing__cast_against="soil", footing__cover_mm=74), "footing.least_cover"),
        (changed(BOX, geometry__inner_width_mm=2500), "size.least_places"),
        (
            changed(
                BOX,
                rules__shelter="SR15-2019",
                materials__concrete="C50/60",
                footing__main=bars(10, 200),
            ),
            "footing.least_tension_steel",
        ),
        (with_door(links=bars(10, 25)), "opening1.link_clear_distance"),
        (with_door(strip={"diameter_mm": 10, "count": 17}), "opening1.strip_room"),
        (with_door(strip={"diameter_mm": 25, "count": 3}), "opening1.strip_loop_floor_room"),
        (
            changed(with_door(offset_mm=200, width_mm=400, strip_mm=700), wall__thickness_mm=480),
            "opening1.strip_in_wall",
        ),
    ],
)
def test_a_broken_rule_fails_its_check(data, check):
    assert check in failing(run(data))


@pytest.mark.parametrize(
    "data",
    [
        case("over-footing-cover"),
        case("over-culvert-2019"),
        case("over-double-door"),
        case("over-shared-plate"),
        changed(case("void-floor-2019"), ground__space_below="no"),
        changed(case("links-8mm-2019"), rules__shelter="SR15-2025"),
        changed(BOX, footing__cover_mm=25),
        changed(
            BOX, rules__shelter="SR15-2019", floor={"thickness_mm": 230, "cast_against": "soil"}
        ),
        changed(BOX, rules__shelter="SR15-2019", footing__cast_against="soil"),
    ],
)
def test_a_rule_is_not_applied_too_widely(data):
    assert failing(run(data)) == set()


def test_a_loop_needs_room_for_its_mandrel():
    result = run(case("corner-loop"))

    assert failing(result) == {"floor.loop_cross_room"}
    assert value(result, "floor.loop_cross_size") == 100
    assert value(result, "floor.loop_cross_room") == 85


def test_chosen_bars_meet_the_crack_limit_of_the_exposure_or_the_member():
    assert value(run(case("crack-xd3")), "floor.crack_width") <= 0.2
    own = run(changed(case("crack-xd3"), floor__crack_limit_mm=0.4))
    assert value(own, "floor.crack_width") == pytest.approx(0.33, abs=0.005)
    with pytest.raises(Refused, match="crack_limit_mm"):
        run(changed(case("crack-xd3"), floor__crack_limit_mm=0.41))


def test_an_inner_wall_has_the_vertical_steel_of_eurocode_2():
    result = run(case("inner-wall-least-steel"))

    assert value(result, "inner1.as_min") == pytest.approx(600)
    assert value(result, "inner1.as_provided") >= 600


def test_the_top_of_a_one_way_roof_takes_some_of_the_peacetime_moment():
    heavy = [{"on": "roof", "action": "permanent", "load_kpa": 140}]
    data = changed(
        BOX, load_cases=heavy, materials__concrete="C50/60", roof__top_main=bars(10, 200)
    )
    result = run(data)

    assert value(result, "roof.top_main_m_fixity") == pytest.approx(
        0.15 * 1.35 * 148.75 * 4.85**2 / 8
    )
    assert "roof.top_main_fixity" in failing(result)


def test_two_strips_share_a_pier():
    data = case("strips-overlap")
    shared = run(data)
    assert [value(shared, f"opening{n}.strip_width") for n in (1, 2)] == [200, 200]
    assert "opening1.shear_strip_weapon" in failing(shared)

    for opening in data["openings"]:
        opening["strip_mm"] = 500
    assert failing(run(data)) >= {"opening1.pier_to_opening2", "opening2.pier_to_opening1"}


@pytest.mark.parametrize(("offset", "passes"), [(3200, True), (3800, False)])
def test_an_opening_above_another_may_not_cut_its_strip(offset, passes):
    plate = {
        "wall": "south",
        "offset_mm": offset,
        "width_mm": 400,
        "height_mm": 210,
        "sill_mm": 2900,
    }
    result = run(changed(BOX, geometry__inner_height_mm=3400, openings=[DOOR, plate]))

    assert ("opening1.pier_to_opening2" not in failing(result)) == passes


def test_a_low_beam_gets_inner_links():
    result = run(case("door-room-height"))
    legs, depth = value(result, "opening1.link_width"), value(result, "opening1.beam_d")

    assert legs > 0.75 * depth >= legs / (2 * value(result, "opening1.inner_links") + 1)


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("door-room-height", "room height of 2300 mm"),
        ("opening-uncertified", "no certified closure"),
        ("exit-placement", "at most 1000 mm above the floor"),
        ("exit-placement", "clear of an inner corner"),
        ("over-double-door", "two leaves"),
        ("over-shared-plate", "too small for a door"),
        ("void-floor-2019", "soft clay or a void?"),
    ],
)
def test_what_only_the_engineer_can_settle_is_warned_of(name, words):
    assert any(words in warning for warning in run(case(name))["warnings"])


def test_footings_that_meet_fail_alike_in_any_order():
    data = case("order-a")
    first, second = (
        run(changed(data, inner_walls=walls))["checks"]
        for walls in (data["inner_walls"], data["inner_walls"][::-1])
    )
    for before, after in (("", ""), ("inner1_", "inner2_"), ("inner2_", "inner1_")):
        one, other = first[f"{before}footing.apart"], second[f"{after}footing.apart"]
        assert one["status"] == "fail"
        assert math.isclose(one["utilisation"], other["utilisation"])


def test_advice_that_needs_other_bars_names_them():
    """With the given bars, links leave the roof failing, and so does the strip method."""
    found = remedies(run(case("advice-drops-bars")))

    assert any("roof.links" in changes for changes in found)
    assert all("roof.bottom_main" in changes for changes in found)


def test_water_cracks_the_underside_of_the_floor_at_an_inner_wall():
    water = {"on": "floor", "action": "water", "load_kpa": 25}
    data = changed(case("inner-wall-least-steel"), load_cases=[water])

    assert "floor.bottom_main_cracks" in failing(
        run(changed(data, floor__bottom_main=bars(10, 200)))
    )
    assert "floor.bottom_main_cracks" not in failing(run(data))


def test_bars_over_32_mm_are_listed_as_not_covered():
    for diameter, is_listed in ((32, False), (40, True)):
        result = run(changed(BOX, footing__main=bars(diameter, 200)))
        assert any("over 32 mm" in text for text in result["not_covered"]) == is_listed


def test_of_two_close_openings_the_one_with_the_short_way_is_moved():
    """The door is hemmed in by the corner. The other needs its own width, 800 mm, to the door."""
    door = DOOR | {"offset_mm": 350, "width_mm": 1100}
    hatch = DOOR | {"offset_mm": 2000, "width_mm": 800, "height_mm": 800, "sill_mm": 1000}

    assert remedies(run(changed(BOX, openings=[door, hatch]))) == [{"openings.1.offset_mm": 2250}]
