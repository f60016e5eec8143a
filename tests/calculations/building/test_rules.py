"""The rules of slabs and walls one by one. Expected numbers are model-computed."""

import math

import pytest

from calculations.documents import blank, validate
from calculations.kinds import calculate
from calculations.sheet import Refused
from tests.calculations.results import case, changed, example, failing, remedies, run, value

SLAB = changed(example("slab-two-way"), cover_mm=None)
WALL = example("wall-slender")
PLAIN = example("wall-plain")
LOADS = [{"action": "permanent", "on": "wall_top", "load_kn_m": 100}]


@pytest.mark.parametrize("kind", ["slab", "wall"])
def test_a_new_member_passes(kind):
    assert run(blank(kind, "New"))["status"] == "pass"


@pytest.mark.parametrize(
    ("data", "field"),
    [
        (changed(SLAB, long_span_mm=6000), "long_span_mm"),
        (changed(SLAB, cover_mm=150, thickness_mm=160), "cover_mm"),
        (changed(WALL, cover_mm=None, thickness_mm=60), "thickness_mm"),
        (changed(WALL, held_edges=3, length_mm=None), "length_mm"),
        (changed(WALL, n_ed_kn_m=None), "n_ed_kn_m"),
        (changed(WALL, load_cases=LOADS), "n_ed_kn_m"),
        (changed(WALL, reduced_factors=True, execution_class=2), "reduced_factors"),
        (changed(WALL, reduced_factors=True, tolerance_class=1), "reduced_factors"),
        (changed(WALL, reduced_factors=True, rules__code="EKS"), "reduced_factors"),
        (changed(WALL, execution_class=3, rules__code="EKS"), "execution_class"),
        (changed(WALL, fire={"minutes": 45}), "fire.minutes"),
        (changed(example("d03-101"), rules__code="FI"), "rules.code"),
    ],
)
def test_a_refusal_names_its_field(data, field):
    with pytest.raises(Refused) as refused:
        calculate(validate(data))
    assert [problem.field for problem in refused.value.problems] == [field]


@pytest.mark.parametrize(
    ("execution", "consequence", "concrete", "serves"),
    [
        (1, 1, "C20/25", True),
        (1, 1, "C25/30", False),
        (1, 2, "C20/25", False),
        (2, 2, "C50/60", True),
        (2, 3, "C30/37", False),
        (3, 3, "C50/60", True),
    ],
)
def test_what_an_execution_class_serves(execution, consequence, concrete, serves):
    data = changed(
        WALL, execution_class=execution, safety_class=consequence, materials__concrete=concrete
    )
    assert ("wall.execution_class" not in failing(run(data))) == serves


def test_the_reduced_factors():
    result = run(changed(WALL, reduced_factors=True, execution_class=3, tolerance_class=2))
    assert value(result, "material.f_cd_peacetime") == pytest.approx(0.85 * 30 / 1.35)
    assert value(result, "material.f_yd_peacetime") == pytest.approx(500 / 1.1)


def test_finnish_combination_factors_are_shown_to_be_confirmed():
    assert any("Confirm" in text and "0.7 / 0.5 / 0.3" in text for text in run(SLAB)["warnings"])
    assert run(changed(SLAB, rules__code="EKS"))["warnings"] == []


def test_the_published_slab_fails_on_its_cover_alone():
    result = run(example("slab-two-way"))
    assert failing(result) == {"slab.least_cover"}
    assert "22 mm" in result["checks"]["slab.least_cover"]["advice"]
    assert result["bars"]["slab.bottom_short"] == {"diameter_mm": 12, "spacing_mm": 240}


def test_anchorage_and_laps():
    """φ12 in C30/37: f_bd = 2.25 · 2.0/1.5, and α₂ = 1 − 0.15 · (22 − 12)/12."""
    result, basic = run(SLAB), 12 / 4 * 500 / 1.15 / 3.0
    assert value(result, "slab.bottom_short_anchorage") == pytest.approx(0.875 * basic)
    assert value(result, "slab.bottom_short_lap") == pytest.approx(0.875 * 1.5 * basic)
    half = run(changed(SLAB, lapped_percent=50))
    assert value(half, "slab.bottom_short_lap") == pytest.approx(0.875 * 2**0.5 * basic)
    thick = run(changed(SLAB, thickness_mm=260))
    assert value(result, "slab.top_short_f_bd") == value(thick, "slab.bottom_short_f_bd") == 3
    assert value(thick, "slab.top_short_f_bd") == pytest.approx(2.1)
    short = run(changed(SLAB, materials__concrete="C50/60", lapped_percent=20))
    assert value(short, "slab.top_short_lap") == 200


@pytest.mark.parametrize(("long_span", "force", "diameter"), [(6500, 70, 10), (8700, 87, 12)])
def test_the_ring_tie(long_span, force, diameter):
    result = run(changed(SLAB, long_span_mm=long_span))
    assert value(result, "tie.as_required") == pytest.approx(2 * force)
    assert result["bars"]["tie.bars"] == {"diameter_mm": diameter, "count": 2}


def test_too_small_a_tie_fails():
    assert failing(run(changed(SLAB, tie={"diameter_mm": 10, "count": 2}))) == {"tie.steel"}


@pytest.mark.parametrize(("long", "short", "share"), [(0, 0, 0.75), (1, 1, 0.75), (2, 1, 0.375)])
def test_corner_bars(long, short, share):
    result = run(changed(SLAB, fixed_long_edges=long, fixed_short_edges=short))
    least = share * value(result, "slab.as_short_span")
    assert value(result, "slab.corner_as_min") == pytest.approx(least)
    assert value(result, "slab.corner_as_provided") >= least


def test_no_corner_bars_between_fixed_edges_or_in_a_strip():
    for changes in ({"fixed_long_edges": 2, "fixed_short_edges": 2}, {"one_way": True}):
        assert "slab.corner" not in run(changed(SLAB, **changes))["bars"]


def test_shear_that_sets_the_bars_is_told():
    heavy = [{"action": "permanent", "load_kpa": 85}]
    data = changed(SLAB, short_span_mm=2200, long_span_mm=2200, load_cases=heavy)
    assert any("shear sets the bars" in text for text in run(data)["warnings"])


@pytest.mark.parametrize(
    "data",
    [
        changed(SLAB, thickness_mm=90),
        changed(WALL, n_ed_kn_m=9000, cover_mm=None, vertical={}, horizontal={}),
        changed(PLAIN, n_ed_kn_m=1500),
    ],
)
def test_the_advised_thickness_is_the_least_that_passes(data):
    changes = next(each for each in remedies(run(data)) if "thickness_mm" in each)
    assert run(data | changes)["status"] == "pass"
    assert run(data | changes | {"thickness_mm": changes["thickness_mm"] - 10})["status"] == "fail"


def test_a_thicker_wall_is_advised_with_its_added_weight():
    """CC2 in Finland: 1.35 times 25 kN/m³ over 3 m."""
    changes = remedies(run(changed(PLAIN, n_ed_kn_m=1500)))[0]
    added = 1.35 * 25 * 3 * (changes["thickness_mm"] - 200) / 1000
    assert changes["n_ed_kn_m"] == math.ceil(1500 + added)


def test_fire_steers_the_choice_of_bars():
    """REI 120 asks for 35 mm: 20 of cover, a horizontal φ8 and half of φ16."""
    wall = case("fire-ignored-by-choice")
    result = run(wall)
    assert (result["status"], result["bars"]["wall.vertical"]["diameter_mm"]) == ("pass", 16)
    assert "Fire sets the bars" in result["warnings"][0]
    result = run(wall | {"vertical": {"diameter_mm": 10}})
    assert (result["status"], result["bars"]["wall.horizontal"]["diameter_mm"]) == ("pass", 10)
    result = run(
        changed(SLAB, one_way=True, thickness_mm=300, bottom_short={}, fire={"minutes": 120})
    )
    assert (result["status"], result["bars"]["slab.bottom_short"]["diameter_mm"]) == ("pass", 20)


@pytest.mark.parametrize(
    "changes", [{"long_span_mm": 10_000}, {}, {"long_span_mm": 30_000}, {"one_way": True}]
)
def test_a_fixed_short_edge_keeps_its_moment(changes):
    result = run(case("slab-just-one-way") | changes)
    assert value(result, "slab.m_long_support") == pytest.approx(0.079 * (1.2 * 5.5 + 7.5) * 25)
    check = result["checks"]["slab.bending_long_support"]
    assert check["utilisation"] == pytest.approx(1.72, abs=0.01)


def test_snow_in_two_load_cases_has_the_factors_of_their_sum():
    def load(*parts):
        snow = [{"action": "snow", "load_kpa": each} for each in parts]
        imposed = {"action": "imposed", "category": "A", "load_kpa": 8}
        return value(run(changed(SLAB, load_cases=[imposed, *snow])), "slab.q")

    assert load(1.2, 1.2) == load(2.4) == pytest.approx(1.15 * 5.5 + 1.5 * (8 + 0.8 * 2.4))


@pytest.mark.parametrize(
    ("changes", "limit"),
    [
        ({}, 0.4),
        ({"exposure": "XD2"}, 0.3),
        ({"exposure": "XD3"}, 0.2),
        ({"exposure": "XD3", "crack_limit_mm": 0.35}, 0.35),
    ],
)
@pytest.mark.parametrize("member", [SLAB, changed(WALL, e_top_mm=150, n_ed_kn_m=400)])
def test_the_crack_limit(member, changes, limit):
    result, kind = run(member | changes), member["kind"]
    utilisation = result["checks"][f"{kind}.cracks"]["utilisation"]
    assert value(result, f"{kind}.crack_width") / utilisation == pytest.approx(limit)


def bars(diameter, spacing):
    return {"diameter_mm": diameter, "spacing_mm": spacing}


SMALL = changed(
    SLAB, short_span_mm=1500, long_span_mm=1500, bottom_short={}, bottom_long={}, rules__code="EKS"
)
LIGHT = changed(WALL, n_ed_kn_m=50, e_top_mm=0, rules__code="EKS")


@pytest.mark.parametrize(
    ("data", "checks"),
    [
        (changed(SMALL, thickness_mm=92), set()),  # 2 · (20 + 8 + 8) + 20
        (changed(SMALL, thickness_mm=91), {"slab.room"}),
        (changed(SMALL, thickness_mm=120, corner=bars(16, 200)), {"slab.corner_room"}),
        (changed(SMALL, cover_mm=20, corner=bars(16, 200)), {"slab.corner_least_cover"}),
        (changed(SMALL, bottom_long=bars(25, 250)), set()),  # its cover is raised for them
        (changed(SMALL, thickness_mm=100, tie={"diameter_mm": 32}), {"tie.room"}),
        (changed(SLAB, tie={"diameter_mm": 16, "count": 19}), {"tie.room_along"}),
        (changed(SLAB, bottom_short=bars(12, 33)), {"slab.clear_distance"}),  # with its ribs
        (changed(SLAB, bottom_long=bars(12, 40)), set()),  # too short to need laps
        (
            changed(SLAB, thickness_mm=260, long_span_mm=12_500, bottom_long=bars(12, 40)),
            {"slab.bottom_long_lap_room"},
        ),
        (changed(LIGHT, thickness_mm=95), {"wall.room"}),
        (changed(LIGHT, vertical=bars(10, 39), horizontal={}), {"wall.lap_room"}),
        (changed(LIGHT, horizontal=bars(10, 39)), {"wall.horizontal_lap_room"}),
        (
            changed(
                LIGHT, vertical=bars(20, 150), horizontal=bars(6, 50), cover_mm=None, exposure="XC3"
            ),
            {"wall.link_cover"},
        ),
        (changed(LIGHT, length_mm=799), {"wall.proportions"}),
        (
            changed(LIGHT, reinforced=False, thickness_mm=119, height_mm=2500),
            {"wall.least_thickness"},
        ),
    ],
)
def test_what_must_fit_and_is_then_advised(data, checks):
    result = run(data)
    assert failing(result) == checks
    assert all(result["checks"][key]["remedies"] for key in checks)


def test_the_advised_cover_passes_in_fire():
    data = changed(SLAB, one_way=True, thickness_mm=300, fire={"minutes": 120})
    assert "34 mm" in run(data)["checks"]["slab.fire_axis_distance"]["advice"]
    assert run(changed(data, cover_mm=34))["status"] == "pass"


def test_a_shorter_effective_length_states_its_conditions():
    assert run(WALL)["warnings"] == []
    assert "12.6.5.1" in run(changed(WALL, held_edges=3))["warnings"][0]


def test_much_steel_needs_links_and_finland_allows_more():
    data = changed(
        WALL, cover_mm=None, vertical={"diameter_mm": 25, "spacing_mm": 100}, horizontal={}
    )
    assert run(data)["bars"]["wall.links"] == {"diameter_mm": 8, "spacing_mm": 200}
    assert failing(run(data)) == set()
    assert failing(run(changed(data, rules__code="EKS"))) == {"wall.most_steel"}
    assert "wall.links" not in run(WALL)["bars"]


def test_a_force_outside_the_curve_or_the_section_fails():
    assert failing(run(changed(WALL, n_ed_kn_m=4000))) == {"wall.axial", "wall.bending"}
    for code in ("FI", "EKS"):
        result = run(changed(PLAIN, e_top_mm=400, n_ed_kn_m=1, rules__code=code))
        assert failing(result) == {"wall.buckling", "wall.end_section"}
        assert value(result, "wall.n_rd") == 0


def test_the_default_strength_factor_fails_the_published_plain_wall():
    result = run(changed(PLAIN, alpha_cc_plain=None))
    assert value(result, "wall.alpha_cc_plain") == pytest.approx(0.68)
    assert failing(result) == {"wall.buckling"}
