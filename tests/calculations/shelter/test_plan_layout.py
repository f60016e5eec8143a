"""Areas, zone, places, neighbours and the submission on any plan. No bars are designed here."""

import math

import pytest
import shapely

from calculations.documents import validate
from calculations.inputs.editing import change_data
from calculations.inputs.rows import input_rows
from calculations.plan.offset import area_within
from calculations.sheet import Refused, Result, Text, TracedSheet
from calculations.shelter.advice import Proposals
from calculations.shelter.conditions import write_conditions
from calculations.shelter.layout.obstacles import warn_of_obstacles
from calculations.shelter.layout.stretches import forbidden_stretches
from calculations.shelter.member import DEPTHS, Designer
from calculations.shelter.members import members_of
from calculations.shelter.whole_checks import check_protection, check_routes, check_uplift
from tests.calculations.shelter.routes import DOOR, EXIT, broken_by, shelter
from tests.calculations.shelter.seeded_plans import (
    L_SHAPE,
    U_SHAPE,
    as_outline,
    mirrored,
    moved,
    on_outline,
    seeded_plan,
    turned,
)
from tests.calculations.shelter.submissions import SHAFT
from tests.calculations.shelter.test_plan_inputs import COLUMN, DEAD, beam, wall

# A yard of 7 by 7 m behind a mouth of 1.7 m, so that the zone closes round a hole
C_SHAPE = [
    [0, 0], [11000, 0], [11000, 4650], [9000, 4650], [9000, 2000], [2000, 2000],
    [2000, 9000], [9000, 9000], [9000, 6350], [11000, 6350], [11000, 11000], [0, 11000],
]  # fmt: skip
HOUSE = {"height_m": 30, "mass_kpa": 60}
SUBMITTED = {
    "walls": {"side2": {"thickness_mm": 400}},
    "inner_walls": [wall([0, 5000], [4000, 5000])],
    "surroundings": {"side3": {"ground_level_mm": 700}, "side6": {"shielding": "concrete"}},
    "ground.groundwater_mm": 500,
    "neighbours": [HOUSE | {"footprint_m": [[17, 18], [30, 18], [30, 30], [17, 30]]}],
    "openings": [
        DOOR | {"wall": "side1", "offset_mm": 3000, "escape": "A"},
        EXIT | {"wall": "side3", "offset_mm": 1600, "escape": "C"},
        EXIT | {"wall": "side6", "offset_mm": 6500, "escape": "B"},
        {"wall": "inner1", "offset_mm": 1500, "width_mm": 1000, "height_mm": 2100},
    ],
}


def laid_out(data):
    result = Result(Text.verbatim(""))
    sheet = TracedSheet(result)
    conditions = write_conditions(sheet, validate(data))
    for opening in members_of(conditions).openings:
        opening.place(sheet.member(opening.key, opening.label))
    check_routes(sheet, conditions)
    check_protection(sheet, conditions)
    check_uplift(sheet, conditions, {})
    warn_of_obstacles(sheet, conditions.box.plan, conditions.shelter.openings)
    return result


def l_shape(changes=()):
    return change_data(on_outline(L_SHAPE), dict(changes))


def numbers(data):
    return {key: line.number for key, line in laid_out(data).lines.items()}


def failing(data):
    return {key for key, check in laid_out(data).checks.items() if not check.passed}


def test_the_l_shape_of_d01_102_has_its_printed_areas():
    found = numbers(l_shape())
    assert found["size.net_area"] == pytest.approx(108.2)
    assert found["size.area_max_base"] == pytest.approx(109.4, abs=0.05)
    assert found["size.outer_area"] == pytest.approx(10.7 * 13.4 - 4 * 4.7)
    assert found["size.centre_area"] == pytest.approx(10.35 * 13.05 - 4 * 4.7)
    assert found["zone.covered"] == pytest.approx(440)


def test_a_re_entrant_corner_with_long_sides_takes_a_square_for_a_quarter_circle():
    corners, r = tuple(map(tuple, L_SHAPE)), 3000
    expected = 108.2e6 + 45400 * r + 5 * math.pi * r**2 / 4 - r**2
    assert area_within(corners, r) == pytest.approx(expected, rel=1e-12)


@pytest.mark.parametrize("corners", [L_SHAPE, U_SHAPE, C_SHAPE[::-1]])
@pytest.mark.parametrize("distance", [500, 850, 1500, 2000, 3500, 4000, 6000])
def test_the_area_within_a_distance_is_that_of_a_fine_buffer(corners, distance):
    expected = shapely.Polygon(corners).buffer(distance, quad_segs=400).area
    assert area_within(tuple(map(tuple, corners)), distance) == pytest.approx(expected, rel=2e-6)


@pytest.mark.parametrize("seed", range(1, 5))
def test_walls_of_two_thicknesses_give_the_areas_of_their_own_union(seed):
    data = seeded_plan(seed, features=())
    data["walls"] = {"side2": {"thickness_mm": 500}, "side3": {"thickness_mm": 420}}
    lines = validate(data).wall_lines.values()
    room = shapely.Polygon(data["geometry"]["outline_mm"])
    whole = shapely.union_all(
        [room, *(shapely.box(*it.footprint.low, *it.footprint.high) for it in lines)]
    )
    found = numbers(data)
    assert found["size.outer_area"] == pytest.approx(whole.area / 1e6)
    assert found["size.perimeter"] == pytest.approx(whole.length / 1e3)
    assert whole.buffer(1000 * found["zone.width"], quad_segs=400).area == pytest.approx(
        440e6, rel=2e-6
    )


def test_an_outline_that_leaves_no_zone_is_refused():
    with pytest.raises(Refused, match=r"geometry\.outline_mm"):
        laid_out(on_outline([[2 * x, 2 * y] for x, y in L_SHAPE]))


def test_a_rectangle_by_its_corners_is_the_same_shelter():
    data = shelter({"surroundings": {"north": {"ground_level_mm": 700}}})
    before, after = numbers(data), numbers(as_outline(data))
    for key in (
        *("size.net_area", "size.area_max_base", "size.inner_area", "zone.width"),
        *("escape.least_distance", "radiation.whole", "opening2.to_wall", "opening4.to_corner"),
    ):
        assert after[key] == pytest.approx(before[key]), key
    assert after["side3.m_earth"] == pytest.approx(before["north.m_earth"])


def test_walls_columns_and_narrow_spaces_give_no_places():
    mountable = {"at_mm": [8000, 6000], "mountable": "133/6.3 S420", "count": 2}
    walls = [wall([0, 1400], [10000, 1400]), wall([4000, 0], [4000, 6000], 300)]
    found = numbers(l_shape({"inner_walls": walls, "columns": [COLUMN, mountable]}))
    assert found["size.inner_area"] == pytest.approx(0.2 * 10 + 0.3 * 6 - 0.2 * 0.3)
    assert found["size.column_area"] == pytest.approx(0.09 + 2 * 0.04)
    assert found["size.narrow_area"] == pytest.approx(1.3 * (10 - 0.3))
    assert found["size.places_fit"] == (108.2 - 3.74 - 0.17 - 12.61 - 15.5) // 0.75


@pytest.mark.parametrize(("width", "lost"), [(1499, 1.499 * 4.7), (1500, 0)])
def test_a_wing_gives_places_from_a_width_of_one_and_a_half_metres(width, lost):
    found = numbers(on_outline([[width if x == 6000 else x, y] for x, y in L_SHAPE]))
    assert found.get("size.narrow_area", 0) == pytest.approx(lost)


@pytest.mark.parametrize(("height", "failed"), [(950, set()), (951, {"size.under_beams"})])
def test_a_beam_leaves_one_point_nine_metres(height, failed):
    assert failing(l_shape({"beams": [beam([0, 4000], [10000, 4000], height)]})) == failed


def test_a_neighbour_is_as_far_off_as_the_roof_really_is():
    result = laid_out(l_shape(SUBMITTED))
    # The outer corners beside the notch lie at (10.75, 8.7) and (6.7, 13.4).
    assert result.lines["neighbour1.distance"].number == pytest.approx(math.hypot(6.25, 9.3))
    assert result.lines["neighbour1.q_on_roof"].number == 0  # a rectangle would be within 10 m
    # The exit's outer centre is at (8.35, 8.7).
    assert result.lines["opening2.to_neighbour"].number == pytest.approx(math.hypot(8.65, 9.3))


def test_the_submission_follows_the_sides():
    found = numbers(l_shape(SUBMITTED))
    assert found["escape.least_distance"] == pytest.approx(3.455 + 6.9)
    assert found["side3.p_earth"] == pytest.approx(0.5 * (19 * 0.7 - 10 * 0.5))
    assert found["radiation.area"] == pytest.approx(108.2 + 45.4 * 2.1)
    assert found["side3.radiation"] == pytest.approx((0.02 * (8.4 - 0.64) + 0.045 * 0.64) / 8.4)
    assert found["opening2.to_corner"] == 1600
    assert found["opening3.to_corner"] == 6500 - 5100  # to the cross wall
    paths = [row.path for row in input_rows(validate(l_shape(SUBMITTED)))]
    assert "surroundings.side3.ground_level_mm" in paths
    assert "surroundings.south.ground_level_mm" not in paths


@pytest.mark.parametrize("change", [mirrored, turned, lambda it: moved(it, 6.5e8, 6.58e9)])
def test_a_mirrored_turned_or_moved_plan_is_judged_alike(change):
    data = l_shape(SUBMITTED | {"columns": [COLUMN | {"at_mm": [7000, 3000]}]})
    before, after = laid_out(data), laid_out(change(data))
    assert before.checks.keys() == after.checks.keys()
    for key, check in before.checks.items():
        assert after.checks[key].utilisation == pytest.approx(check.utilisation), key
    assert after.lines["zone.width"].number == pytest.approx(before.lines["zone.width"].number)


@pytest.mark.parametrize(
    ("opening", "offset", "failed"),
    [
        (DOOR | {"wall": "side3"}, 630, set()),  # 455 from the centre line, 175 beyond the corner
        (DOOR | {"wall": "side3"}, 629, {"opening1.from_wall"}),
        (EXIT | {"wall": "side4"}, 1000, set()),
        (EXIT | {"wall": "side4"}, 999, {"opening1.from_corner"}),
        (DOOR | {"wall": "side6"}, 5454, {"opening1.from_wall"}),
        (DOOR | {"wall": "side6"}, 5455, set()),
        ({"wall": "inner1", "width_mm": 1000, "height_mm": 2000}, 2900, set()),
        ({"wall": "inner1", "width_mm": 1000, "height_mm": 2000}, 3000, {"opening1.strip_in_wall"}),
    ],
)
def test_an_opening_keeps_clear_of_corners_cross_walls_and_free_ends(opening, offset, failed):
    changes = {
        "inner_walls": SUBMITTED["inner_walls"],
        "openings": [opening | {"offset_mm": offset}],
    }
    assert {it for it in failing(l_shape(changes)) if it.startswith("opening")} == failed


@pytest.mark.parametrize("index", range(4))
def test_the_forbidden_stretches_are_where_the_checks_fail(index):
    document = validate(mirrored(l_shape(SUBMITTED | {"neighbours": []})))
    opening = document.openings[index]
    stretches = forbidden_stretches(document, opening, index)
    last = document.length_of(opening.wall) - opening.width
    ends = (end + step for it in stretches for end in it[:2] for step in (-1, 1))
    for offset in (it for it in ends if 0 <= it <= last):
        openings = list(document.openings)
        openings[index] = opening.model_copy(update={"offset_mm": offset})
        broken = broken_by(document.model_copy(update={"openings": openings}), index)
        assert broken - {"door_capacity"} == {it.rule for it in stretches if it.forbids(offset)}


def test_flotation_counts_each_part_once():
    changes = {
        "ground.groundwater_mm": 800,
        "inner_walls": [wall([0, 2000], [10000, 2000]), wall([8000, 0], [8000, 3000])],
        "columns": [COLUMN, {"at_mm": [3000, 9000], "mountable": "133/6.3 S420"}],
        "beams": [beam([0, 4000], [10000, 4000])],
        "load_cases": [DEAD | {"load_kn_m": 10, "from_mm": [1000, 6000], "to_mm": [4000, 6000]}],
    }
    found, outer = numbers(l_shape(changes)), 124.58
    walls = outer - 108.2 + 0.2 * (10 + 3 - 0.2)
    volume = outer * (0.35 + 0.2) + (walls + 0.09) * 2.5 + 0.4 * 0.45 * (10 - 0.3)
    assert found["flotation.uplift"] == pytest.approx(10 * outer)
    assert found["flotation.weight"] == pytest.approx(25 * volume + 30)


def test_a_column_before_a_door_is_pointed_out():
    def said(offset):
        changes = {
            "columns": [COLUMN | {"at_mm": [1000, 3900]}],
            "openings": [DOOR | {"wall": "side6", "offset_mm": offset}],
        }
        return " ".join(it.to("en") for it in laid_out(l_shape(changes)).warnings)

    assert "Column 1 stands" in said(3500)
    assert "opening 1" not in said(4200)


def test_a_beam_that_hangs_too_low_is_made_shallower_or_the_room_higher():
    data = l_shape(
        {"beams": [beam([0, 4000], [10000, 4000], 1005), beam([0, 7000], [10000, 7000])]}
    )
    result = laid_out(data)
    found = Proposals(None)(validate(data), result, result.checks["size.under_beams"])
    assert list(found) == [{"beams.0.height_mm": 950}, {"geometry.inner_height_mm": 2560}]


@pytest.mark.parametrize(("offset", "beside"), [(1000, 1400 - 800 - 350), (2200, 1400 - 800 + 350)])
def test_a_shaft_has_less_wall_beside_it_at_a_re_entrant_corner(offset, beside):
    opening = EXIT | {"wall": "side3", "offset_mm": offset, "shaft": SHAFT}
    result = Result(Text.verbatim(""))
    sheet = TracedSheet(result)
    (shaft,) = members_of(
        write_conditions(sheet, validate(l_shape({"openings": [opening]})))
    ).shafts
    for key in ("forces.shaft1", "design", DEPTHS):
        sheet.section(key, Text.verbatim(key))
    Designer(lambda key: sheet.at("design").member(key, shaft.label)).design(shaft)
    assert result.lines["shaft1.beside"].number == beside
