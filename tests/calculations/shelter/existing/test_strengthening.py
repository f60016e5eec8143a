"""New walls, beams and columns in an old shelter. Expected values are model-computed statics."""

import math
from functools import cache

import pytest

from calculations.documents import validate
from calculations.inputs.editing import change_data
from calculations.rules.editions import EDITIONS
from calculations.sheet import Refused, Sheet
from calculations.shelter.calculate import work_out_shelter
from calculations.shelter.existing.support_lines import layouts
from calculations.shelter.layout.box import write_box
from tests.calculations.figures.reading import assert_sheets_are_clear
from tests.calculations.results import example
from tests.calculations.shelter.existing.old_shelters import assessed, bars, building, of_1974

LOAD = 0.25 * 25 + 1 + 0.5 * 2 + 50  # kN/m²: frequent, and the least collapse load
OLD_WALL = {
    "thickness_mm": 160,
    "vertical": bars(12, 200),
    "horizontal": bars(12, 200),
    "footing": {"width_mm": 800, "main": bars(12, 200), "cross": bars(12, 200)},
}


def new_wall(centre=2100, **more):
    return {"centre_mm": centre, "thickness_mm": 160, "new": True, **more}


def on_columns(height=750, **column):
    beam = {"from_mm": [0, 2100], "to_mm": [11000, 2100], "width_mm": 300, "height_mm": height}
    column = column or {"width_mm": 300, "depth_mm": 300}
    columns = [{"at_mm": [x, 2100], "new": True, **column} for x in (3670, 7330)]
    return {"beams": [beam | {"new": True}], "columns": columns}


def worked_out(**changes):
    return work_out_shelter(validate(of_1974(**changes)))


@cache
def halved():
    return work_out_shelter(validate(example("existing-1974-strengthened")))


def number(result, key):
    return result.lines[key].number


def failing(result):
    return {key for key, it in result.checks.items() if not it.passed}


def top_resistance(diameter, spacing):
    """In kNm/m, of Ks40 in K250 under 15 mm of cover."""
    force = math.pi * diameter**2 / 4 / spacing * 390
    return force * (235 - diameter / 2 - force / (18 / 1.2) / 2) / 1000


def test_two_equal_spans_give_the_moment_and_shear_of_a_propped_cantilever():
    result, span = halved(), 2.225
    moment = LOAD * span**2 / 8
    assert number(result, "roof.new_inner1_m_elastic_accidental") == pytest.approx(moment)
    used = result.checks["roof.new_inner1_bending_accidental"].utilisation
    rounded = moment - 1.25 * LOAD * span * 0.16 / 8
    assert used == pytest.approx(rounded / top_resistance(10, 200))
    shear = LOAD * (5 * span / 8 - 0.08 - 0.23)
    assert number(result, "roof.new_inner1_v_accidental") == pytest.approx(shear)
    most = top_resistance(10, 200) * LOAD / rounded - (LOAD - 50)
    assert number(result, "roof.q_capacity") == pytest.approx(most, rel=1e-4)


@pytest.mark.parametrize("is_turned", [False, True])
def test_the_same_wall_by_its_ends_gives_the_strips_support_moment(is_turned):
    way = -1 if is_turned else 1
    wall = {"from_mm": [0, 2100][::way], "to_mm": [11000, 2100][::way], "thickness_mm": 160}
    outline = [it[::way] for it in ([0, 0], [11000, 0], [11000, 4200], [0, 4200])][::way]
    room = {"outline_mm": outline, "inner_height_mm": 2400}
    result = worked_out(inner_walls=[wall | {"new": True}], geometry=room)
    moment = LOAD * 2.225 * (2.225 - 1.25 * 0.16) / 8
    used = result.checks["roof.bending_accidental_top_over_main"].utilisation
    assert used == pytest.approx(moment / top_resistance(10, 200), rel=0.02)


def test_no_support_moment_is_moved_to_the_spans():
    # 32.8 kNm/m against 30.6, which 20 % of redistribution would excuse.
    result = worked_out(inner_walls=[new_wall()], roof__top_main=bars(10, 225))
    assert "roof.new_inner1_bending_accidental" in failing(result)


def test_before_is_the_shelter_without_the_wall_and_the_area_is_lost():
    result = halved()
    assert result.passed
    assert number(result, "roof.q_capacity_before") == pytest.approx(43.979, rel=1e-3)
    places = [number(result, f"strengthening.places_{it}") for it in ("before", "after")]
    assert places == [(46.2 - 8.5) // 0.75, (46.2 - 1.76 - 8.5) // 0.75]
    assert "partial decommissioning" in result.conclusion.to("en")


def test_unequal_spans_give_the_moment_of_the_three_moment_equation():
    result = worked_out(inner_walls=[new_wall(1000)], building_above=building(9))
    spans = 1.125, 3.325
    moment = LOAD * sum(it**3 for it in spans) / (8 * sum(spans))
    reaction = sum(LOAD * it / 2 + moment / it for it in spans)
    rounded = moment - reaction * 0.16 / 8
    assert number(result, "roof.new_inner1_m_accidental") == pytest.approx(rounded)
    # The roof gets less load than before, and that is no excuse.
    key = "roof.new_inner1_bending_accidental"
    assert failing(result) == {key, f"{key}_weapon_alone"}


def test_three_equal_spans_give_a_tenth():
    third = 4450 / 3
    result = worked_out(inner_walls=[new_wall(third * n - 125) for n in (1, 2)])
    moments = [number(result, f"roof.new_inner{n}_m_elastic_accidental") for n in (1, 2)]
    assert moments == pytest.approx([LOAD * (third / 1000) ** 2 / 10] * 2)


@pytest.mark.parametrize("top", [None, bars(8, 250)])
def test_the_roof_fails_without_enough_top_bars_whatever_is_given_over_inner_walls(top):
    result = worked_out(inner_walls=[new_wall()], roof__top_main=top, roof__top_inner=bars(20, 100))
    assert "roof.new_inner1_bending_accidental" in failing(result)
    assert "T12-107" in result.conclusion.to("en")


def test_cold_worked_top_bars_carry_no_support_moment():
    result = worked_out(inner_walls=[new_wall()], existing__steel="Ps50", roof__model="strip")
    assert failing(result) >= {"roof.cold_worked_collapse_alone"}


def test_the_shear_at_the_new_wall_can_fail_on_its_own():
    soil = {"on": "roof", "action": "permanent", "load_kpa": 160}
    heavy = {"roof__top_main": bars(20, 100), "load_cases": [soil]}
    result = worked_out(inner_walls=[new_wall()], **heavy)
    own = {it.split("_")[2] for it in failing(result) if it.startswith("roof.new_")}
    assert own == {"shear"}


def test_a_new_member_has_todays_materials_and_is_held_to_todays_rules():
    result = worked_out(inner_walls=[new_wall(thickness_mm=120)], materials={"concrete": "C20/25"})
    assert {"inner1.least_thickness", "new_material.concrete_class"} <= failing(result)
    assert [number(result, f"{it}.f_yk") for it in ("material", "new_material")] == [390, 500]


def test_an_old_wall_is_compared_with_itself_though_a_new_one_comes_first():
    wide = {"geometry__inner_width_mm": 6400, "roof__top_inner": bars(16, 150)}
    old = OLD_WALL | {"centre_mm": 4200}
    alone = worked_out(inner_walls=[old], **wide)
    both = worked_out(inner_walls=[new_wall(), old], **wide)
    before = number(both, "inner2_footing.q_capacity_before")
    assert before == pytest.approx(number(alone, "inner1_footing.q_capacity"))
    assert "inner1.q_capacity_before" not in both.lines


def test_a_gable_that_begins_to_carry_the_roof_is_not_as_before():
    weak = {"ground": {"type": 2, "bearing_kpa": 60}, "building_above": building(9, 2.4)}
    assert worked_out(**weak).passed
    assert "footing.no_worse_collapse" in failing(worked_out(inner_walls=[new_wall()], **weak))


def test_a_new_beam_is_only_what_lies_below_the_roof_and_must_leave_headroom():
    result = worked_out(**on_columns(height=800))
    assert number(result, "beam1.own_height") == 550
    assert number(result, "beam1.bottom_d") < 550
    assert {"size.under_beams", "roof.bending_accidental_top_over_main"} <= failing(result)


def test_only_the_new_parts_are_scheduled():
    exports = halved().appendix().exports()
    assert_sheets_are_clear(exports)
    schedule, amounts, _ = exports["lists"]
    new = {"Inner wall 1", "Footing, inner wall 1", "Opening 1"}
    assert {row[0]["en"] for row in schedule["rows"]} == new
    concrete = {row[0]["en"]: row[1] for row in amounts["rows"]}
    assert concrete["Inner wall 1"] == pytest.approx(0.16 * (11 * 2.4 - 0.9 * 2))
    assert concrete.keys() == new | {"Total"}


def test_each_remedy_passes_and_the_least_comes_first():
    data = of_1974(roof__top_main=bars(16, 150), roof__top_cross=bars(16, 150))
    remedies = assessed(data).checks["roof.bending_accidental"].remedies
    assert [set(it.changes) for it in remedies] == [
        {"beams", "columns"},
        {"inner_walls", "openings"},
    ]
    results = [work_out_shelter(validate(data | it.changes)) for it in remedies]
    assert all(it.passed for it in results)
    beam, wall = (number(it, "strengthening.concrete") for it in results)
    assert beam < wall


def test_a_wider_roof_gets_more_walls():
    data = of_1974(geometry__inner_width_mm=5400, rules__shelter="SR15-2019")
    [remedy] = assessed(data).checks["roof.bending_accidental"].remedies
    assert [it["centre_mm"] for it in remedy.changes["inner_walls"]] == [1800, 3600]
    assert work_out_shelter(validate(data | remedy.changes)).passed


def test_a_new_member_that_fails_is_mended_where_it_stands():
    data = of_1974(inner_walls=[new_wall(thickness_mm=120)])
    [remedy] = assessed(data).checks["inner1.least_thickness"].remedies
    assert remedy.changes == {"inner_walls.0.thickness_mm": 150}
    assert work_out_shelter(validate(change_data(data, remedy.changes))).passed


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"roof__top_main": None}, "has no top bars"),
        ({"roof__top_main": bars(8, 250), "rules__shelter": "SR15-2019"}, "and so no places"),
        ({"footing__main": None, "rules__shelter": "SR15-2019"}, "still fail: strip footing"),
    ],
)
def test_where_nothing_suffices_it_says_why(changes, words):
    check = assessed(of_1974(**changes)).checks["roof.bending_accidental"]
    assert not check.remedies
    assert words in check.advice.to("en")


def test_a_new_wall_keeps_clear_of_a_door_in_the_gable():
    data = of_1974(
        openings=[{"wall": "west", "offset_mm": 1200, "width_mm": 900, "height_mm": 1900}]
    )
    data["openings"][0] |= dict.fromkeys(("strip", "above", "beam", "links"))
    plan = write_box(Sheet(), validate(data), EDITIONS["SR15-2025"]).plan
    [line] = next(layouts(plan, 160))
    assert line.at == 1200 + 900 + 900 / 2


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"inner_walls": [new_wall(vertical=None)]}, "inner_walls.0.vertical"),
        ({"inner_walls": [new_wall()], "existing": ...}, "inner_walls.0.new"),
    ],
)
def test_what_cannot_be_a_strengthening_is_refused_by_name(changes, field):
    with pytest.raises(Refused) as refused:
        validate(of_1974(**changes))
    assert field in {it.field for it in refused.value.problems}
