"""No load is lost between members. The expected values are worked out here, from statics."""

import math
from dataclasses import replace

import pytest

from calculations.shelter.foundations.footing import FootingMember
from tests.calculations.results import case, changed, failing, run, value, without_remedies

pytestmark = without_remedies


def test_the_other_roof_on_a_shared_wall_takes_its_own_weapon_load():
    result = run(case("shared-other-roof"))
    own, other = (4.5 + 0.45) / 2, (6 + 0.45) / 2
    on_wall = own * (8.75 + 50) + other * (8.75 + 100)
    concrete = 0.55 * 2.5 + 0.3 * value(result, "shared1_footing.width") / 1000

    assert value(result, "shared1.n_weapon") == pytest.approx(on_wall)
    assert value(result, "shared1_footing.n_weapon") == pytest.approx(on_wall + 25 * concrete)


def test_the_building_above_stands_on_the_walls_when_a_neighbour_falls():
    result = run(case("neighbour-wall-top"))
    on_wall = 2.6 * (12.5 + 1.5 * 24**1.5 + 3 * 24) + 150
    concrete = 0.35 * 2.5 + 0.5 * value(result, "footing.width") / 1000

    assert value(result, "wall.n_collapse") == pytest.approx(on_wall)
    assert value(result, "footing.n_collapse") == pytest.approx(on_wall + 25 * concrete)


def test_a_neighbour_does_not_press_a_wall_under_earth_into_passing():
    earth = {"on": "wall_face", "action": "permanent", "load_kpa": 90}
    data = case("neighbour-wall-top")
    data = changed(data, load_cases=[*data["load_cases"], earth])
    alone = run(changed(data, neighbours=[]))["checks"]["wall.bending_collapse"]["utilisation"]

    found = run(data)["checks"]["wall.bending_collapse_least"]["utilisation"]
    assert found == pytest.approx(alone)


def test_an_inner_wall_carries_the_shifted_reaction():
    result = run(case("inner-wall-reaction"))
    spans = (7.075, 1.275)
    even = sum(58.75 * it * (2 - it / 12.35) / (4 - it / 12.35) for it in spans)

    def resistance(diameter, spacing, depth):
        force = math.pi * diameter**2 / 4 / spacing * 500
        return force * (depth - force / (2 * 25 / 1.2)) / 1000

    shift = (resistance(16, 150, 316) - resistance(10, 170, 325)) * sum(1 / it for it in spans)
    assert value(result, "inner1.n_weapon") == pytest.approx(even + shift)
    assert value(result, "inner1.n_weapon") == pytest.approx(327, rel=2e-3)
    assert value(result, "inner1_footing.n_weapon") > even + shift


def test_strips_and_joints_make_up_for_the_steel_that_the_roof_counts_on():
    result = run(case("opening-two-way"))
    provided = math.pi * 64 / 0.19

    assert value(result, "opening1.as_strip") == pytest.approx(provided * (0.5 + 1.11 / 2))
    assert value(result, "wall.as_joint") == pytest.approx(0.25 * provided)


def test_the_beam_over_an_opening_has_its_effective_span():
    result = run(case("lintel-span"))

    assert value(result, "opening1.beam_span") == 2880
    assert value(result, "opening1.beam_m_accidental") == pytest.approx(305, rel=2e-3)


def test_a_plain_box_gives_its_footings_just_its_load():
    result = run(case("over-footing-cover"))
    concrete = 5.2 * 0.35 + 2 * (0.35 * 2.5 + 0.3 * value(result, "footing.width") / 1000)

    assert value(result, "load_path.load_weapon") == pytest.approx(25 * concrete + 50 * 5.2)
    for situation in ("peacetime", "weapon", "collapse"):
        assert result["checks"][f"load_path.{situation}"]["utilisation"] == pytest.approx(1)


@pytest.mark.parametrize("situation", ["peacetime", "weapon", "collapse"])
def test_the_calculation_fails_if_a_footing_loses_load(monkeypatch, situation):
    design_footing = FootingMember.design

    def losing(*arguments):
        footing = design_footing(*arguments)
        return replace(footing, **{situation: 0.999 * getattr(footing, situation)})

    monkeypatch.setattr(FootingMember, "design", losing)
    assert failing(run(case("over-footing-cover"))) == {f"load_path.{situation}"}


@pytest.mark.parametrize(("name", "pressure"), [("groundwater", 40), ("shelter-floats", 60)])
def test_a_box_that_floats_fails(name, pressure):
    result = run(case(name))

    assert failing(result) == {"flotation.uplift"}
    assert value(result, "flotation.uplift") == pytest.approx(pressure * 5.2 * 12.7)
    assert any("5:13" in warning for warning in result["warnings"])


def test_permanent_load_on_the_walls_holds_the_box_down():
    data = case("groundwater")
    data["load_cases"].append({"on": "wall_top", "action": "permanent", "load_kn_m": 30})
    result, walls = run(data), 2 * (12.7 + 4.5)
    per_metre = 25 * 0.35 * 2.5 + 15 * 0.3 * value(result, "footing.width") / 1000 + 30

    assert value(result, "flotation.weight") == pytest.approx(17.5 * 5.2 * 12.7 + walls * per_metre)
    assert result["status"] == "pass"


@pytest.mark.parametrize(("pressure", "warns"), [(13.5, False), (13.6, True)])
def test_water_over_a_metre_above_the_floor_warns(pressure, warns):
    water = {"on": "floor", "action": "water", "load_kpa": pressure}
    warnings = run(changed(case("groundwater"), load_cases=[water]))["warnings"]

    assert any("5:13" in warning for warning in warnings) == warns


def test_snow_in_two_load_cases_weighs_as_much_as_in_one():
    def frequent(*loads):
        cases = [{"on": "roof", "action": "snow", "load_kpa": each} for each in loads]
        return value(run(changed(case("over-footing-cover"), load_cases=cases)), "roof.q_frequent")

    assert frequent(1.2, 1.2) == pytest.approx(8.75 + 0.6 * 2.4) == frequent(2.4)
