"""One shelter on another. The expected values are worked out here, from statics."""

import pytest

from calculations.documents import validate
from calculations.kinds import calculate
from calculations.sheet import Refused
from tests.calculations.results import changed, example, failing, run, value, without_remedies

pytestmark = without_remedies

SPAN, OUTER = 4.85, 5.2
BOX = {
    "geometry": {"inner_width_mm": 4500, "inner_length_mm": 10000, "inner_height_mm": 2500},
    "load_cases": [],
    "building_above": {"height_m": 20, "concrete": True, "mass_kpa": 50},
    "neighbours": [],
    "openings": [],
    "wall": {"thickness_mm": 350},
    "footing": {"thickness_mm": 400},
    "ground": {"type": 2, "bearing_kpa": 400},
    "roof": {"thickness_mm": 400},
    "floor": {"thickness_mm": 400},
}


def stacked(slab, **own):
    data = {key: it for key, it in example("d03-101").items() if key not in ("rules", "places")}
    return data | BOX | {slab: {"thickness_mm": 400, "shared": True} | own}


@pytest.mark.parametrize(("other", "weapon"), [({}, 100), ({"other_q_kpa": 70}, 140)])
def test_a_shared_roof_takes_twice_the_larger_weapon_load_both_ways(other, weapon):
    result = run(stacked("roof", **other))

    assert value(result, "roof.m_accidental") == pytest.approx((10 + weapon) * SPAN**2 / 8)
    assert value(result, "roof.m_suction") == pytest.approx((weapon - 10) * SPAN**2 / 8)
    assert value(result, "collapse.q_reduced") == 0
    assert value(result, "wall.lifting_accidental") == pytest.approx((weapon - 10) * SPAN / 2)


def test_the_lower_walls_carry_the_upper_shelter_and_its_collapse_load():
    result = run(stacked("roof"))
    fallen, upper_wall = value(result, "collapse.q"), 25 * 0.35 * 2.5

    assert fallen > 100
    assert value(result, "wall.n_collapse") == pytest.approx(OUTER / 2 * (20 + fallen) + upper_wall)
    assert value(result, "wall.n_weapon") == pytest.approx(OUTER / 2 * (20 + 100) + upper_wall)
    assert value(result, "wall.m0_unloaded") == pytest.approx(50 * 2.5**2 / 8)
    assert result["status"] == "pass"


def test_a_shared_floor_spans_under_the_load_from_either_side_and_has_no_footings():
    result = run(stacked("floor"))

    assert value(result, "floor.m_accidental") == pytest.approx((100 + 10) * SPAN**2 / 8)
    assert value(result, "floor.m_uplift") == pytest.approx((100 - 10) * SPAN**2 / 8)
    assert not any(key.startswith("footing") for key in result["checks"])
    walls = 25 * 0.35 * 2.5 * 2 * (SPAN + 10.35)
    assert value(result, "load_path.carried_weapon") == pytest.approx(OUTER * 10.7 * 60 + walls)


@pytest.mark.parametrize("slab", ["roof", "floor"])
def test_a_shared_slab_is_at_least_400_mm(slab):
    assert failing(run(stacked(slab, thickness_mm=390))) == {f"{slab}.least_thickness"}


def test_an_upper_shelter_has_no_foundation_of_its_own():
    with pytest.raises(Refused, match="foundation"):
        validate(changed(stacked("floor"), foundation="raft"))


@pytest.mark.parametrize("slab", ["roof", "floor"])
def test_a_shared_plate_takes_the_same_load(slab):
    data = stacked(slab)
    result = run(data | {"roof": data["roof"] | {"model": "plate"}})
    key = "plate" if slab == "roof" else "floor_plate"

    assert value(result, f"{key}.reaction_total") == pytest.approx(110 * SPAN * 10.35)
    assert result["status"] == "pass"


@pytest.mark.parametrize(("slab", "has_collapse"), [("roof", False), ("floor", True)])
def test_the_figure_shows_the_doubled_load_on_the_shared_slab(slab, has_collapse):
    figure = calculate(validate(stacked(slab, other_q_kpa=70))).figures["loads"]
    drawn = figure.draw().svg("en")

    assert drawn.count("140 kN/m²") == 2  # towards and away
    assert drawn.count("50 kN/m²") == 1  # on the walls
    assert (">Collapse load<" in drawn) == has_collapse
