"""A shelter on a raft, against statics, a beam on springs, and its own mirror image."""

from itertools import islice
from unittest.mock import patch

import numpy as np
import pytest

from calculations.analysis.plate import Along, Overturns
from calculations.documents import validate
from calculations.inputs.editing import tried
from calculations.sheet import Sheet
from calculations.sheet.trail import check_key
from calculations.shelter.advice import Proposals
from calculations.shelter.calculate import design_shelter, work_out_shelter
from calculations.shelter.foundations.raft import cases, solving
from calculations.shelter.foundations.raft.walls import in_plane
from tests.calculations.results import assert_sound, changed, failing
from tests.calculations.shelter.frame.plans import Worked, concrete, mountable, plan
from tests.calculations.shelter.seeded_plans import mirrored, seeded_plan
from tests.calculations.trails import reached_from

BOX = {"inner_width_mm": 4000, "inner_length_mm": 8000, "inner_height_mm": 2500}
B, L = 4.7, 8.7  # m, over the walls
WALLS = 25 * 0.35 * 2.5 * 2 * (4.35 + 8.35)  # kN
ROOF, ROOF_WITH_WEAPON = 9.75, 9.75 + 0.5 * 2 + 50  # kN/m²


def on_raft(data, floor=300, modulus=30_000, **changes):
    own = {"floor__thickness_mm": floor, "ground__modulus_kn_m3": modulus}
    return changed(data, foundation="raft", **own, **changes)


def box(*loads, **changes):
    data = plan(geometry=BOX, building_above=None)
    return on_raft(data | {"load_cases": [*data["load_cases"], *loads]}, **changes)


def on_wall(side, load):
    return {"on": "wall_top", "action": "permanent", "load_kn_m": load, "side": side}


def first_advice(data, key):
    shelter = validate(data)
    result = work_out_shelter(shelter)
    assert not result.checks[key].passed
    (changes,) = islice(Proposals(work_out_shelter)(shelter, result, result.checks[key]), 1)
    assert work_out_shelter(tried(shelter, changes)).passed
    return changes


@pytest.mark.parametrize("model", ["one_way", "strip", "plate"])
def test_a_stiff_raft_presses_the_ground_as_a_rigid_body(model):
    worked = Worked(box(on_wall("south", 100), floor=800, modulus=500, roof__model=model))
    load = (ROOF_WITH_WEAPON + 25 * 0.8) * B * L + WALLS + 100 * 8.35
    moment = 100 * 8.35 * 4.35 / 2
    assert worked["raft.load_total"] == pytest.approx(load)
    assert worked["raft.reaction_total"] == pytest.approx(load, rel=1e-5)
    most = load / (B * L) + moment / (L * B**2 / 6)
    assert worked["raft.pressure_accidental"] == pytest.approx(most, rel=2e-3)
    assert worked["raft.bearing_accidental"] == 2 * 250
    assert not any(key.startswith("footing") for key in worked.result.members)
    assert_sound(worked.public)


def beam_on_springs(width, rim, stiffness, modulus, wall_load, floor_load):
    """By finite differences, with springs that let go: the largest pressure and hogging moment."""
    step, count = 0.025, round(width / 0.025) + 1
    curvature = np.diff(np.eye(count), 2, axis=0) / step**2
    lengths = np.r_[0.5, np.ones(count - 2), 0.5] * step
    forces, bears = floor_load * lengths, np.ones(count, bool)
    forces[[round(rim / step), -1 - round(rim / step)]] += wall_load
    for _ in range(30):
        matrix = stiffness * step * curvature.T @ curvature + np.diag(modulus * lengths * bears)
        settlement = np.linalg.solve(matrix, forces)
        bears = settlement > 0
    return modulus * settlement.max(), stiffness * (curvature @ settlement).max(), bears.all()


@pytest.mark.parametrize(("modulus", "stays_down"), [(10_000, True), (200_000, False)])
def test_the_middle_of_a_long_box_is_a_beam_on_springs(modulus, stays_down):
    geometry = BOX | {"inner_length_mm": 24_000}
    design = design_shelter(Sheet(), validate(box(floor=200, modulus=modulus, geometry=geometry)))
    field = design.of(design.members.raft).ultimate[0].field
    middle = field.mesh.nearest(0, 12_000)
    # The rigid walls share the load with the gables, so the beam takes what they press with here.
    wall_load = -field.wall("south").between(11_000, 13_000).mean
    stiffness = 31e6 * 0.2**3 / (12 * 0.96)
    pressure, moment, bears = beam_on_springs(B, 0.175, stiffness, modulus, wall_load, 5)
    assert bears == stays_down
    assert 1e3 * field.ground_pressure[middle].max() == pytest.approx(pressure, rel=0.01)
    assert -field.moments.y[middle].min() / 1e3 == pytest.approx(moment, rel=0.02)


def raft_values(worked):
    keys = ("raft.load_total", "raft.pressure_", "raft.m_x_span", "raft.m_y_span", "floor.m_acc")
    return {key: worked[key] for key in worked.public["values"] if key.startswith(keys)}


@pytest.mark.parametrize(
    ("seed", "shape", "features"),
    [(1, "L", ["columns"]), (2, "rectangle", ["inner_walls", "loads"])],
)
def test_any_plan_is_in_equilibrium_and_equals_its_mirror_image(seed, shape, features):
    data = on_raft(seeded_plan(seed, shape, features), floor=500)
    first, second = Worked(data), Worked(mirrored(data))
    assert first["raft.reaction_total"] == pytest.approx(first["raft.load_total"], rel=1e-4)
    assert not first.failing("raft")
    assert raft_values(second) == pytest.approx(raft_values(first), rel=1e-3, abs=1e-2)
    assert failing(second.public) == failing(first.public)


def test_a_combination_that_is_left_out_governs_nothing():
    snow = {"on": "roof", "action": "snow", "load_kpa": 2.0, "ground_kpa": 2.5}
    data = box(snow, on_wall("west", 60), floor=200, modulus=100_000)
    pruned = Worked(data)
    with patch.object(solving, "_is_fraction", return_value=False):
        whole = Worked(data)
    assert len(whole.public["values"]) > len(pruned.public["values"])
    for key in pruned.result.checks:
        assert whole.used(key) == pytest.approx(pruned.used(key), rel=1e-3, abs=1e-3), key


@pytest.mark.parametrize(
    ("load", "bearing", "key"),
    [(0, 64, "raft.ground_accidental"), (200, 160, "raft.ground_peacetime")],
)
def test_the_ground_fails_on_its_own(load, bearing, key):
    """In peacetime the mean is 57 kN/m², or 225 with 200 kN/m on the walls."""
    on_top = [{"on": "wall_top", "action": "permanent", "load_kn_m": load}] * bool(load)
    tall = {"height_m": 20, "concrete": True, "mass_kpa": 32}  # 103 kN/m² of collapse load
    data = box(*on_top, floor=750, modulus=1000, ground__bearing_kpa=bearing)
    worked = Worked(data | {"building_above": None if load else tall})
    assert failing(worked.public) == {key}
    reached = reached_from(worked.result, [check_key(worked.result.checks[key])])
    assert {"ground.modulus_kn_m3", "ground.bearing_kpa", "floor.thickness_mm"} <= reached


def water(pressure):
    return {"on": "floor", "action": "water", "load_kpa": pressure}


def test_water_tips_a_raft_that_is_heavy_enough_but_loaded_on_one_side():
    worked = Worked(box(on_wall("south", 150), water(40), floor=400))
    even = (ROOF + 25 * 0.4) * B * L + WALLS
    assert worked["raft.tipping_holding"] == pytest.approx(
        0.9 * (even * B / 2 + 150 * 8.35 * 0.175)
    )
    assert worked["raft.tipping_moment"] == pytest.approx(40 * B * L * B / 2)
    assert failing(worked.public) == {"raft.tipping"}


def test_a_case_that_finds_no_rest_fails():
    with patch.object(cases, "solve", side_effect=_tipped_by_water):
        assert failing(Worked(box(water(25))).public) == {"raft.at_rest"}


def _tipped_by_water(raft, case, floor_load):
    if floor_load < 0:
        raise Overturns
    return solving.solve(raft, case, floor_load)


def test_the_upward_weapon_load_with_water_is_a_case_of_its_own():
    worked = Worked(box(water(15), ground__type=3, modulus=200_000))
    assert worked["floor.q_uplift"] == pytest.approx(50 + 15 - 7.5)
    # Navier's series for sides 1 : 1.92 and Poisson's ratio 0.2 gives 0.0972.
    assert worked["floor.m_accidental"] == pytest.approx(0.0972 * 57.5 * 4.35**2, rel=0.01)


@pytest.mark.parametrize("column", [concrete(5575), mountable(5575, count=2)])
def test_a_column_punches_the_raft_less_the_ground_inside_the_perimeter(column):
    worked = Worked(on_raft(plan(columns=[column]), floor=600, modulus=500))
    own = {
        key.removeprefix("column1.punching_floor_"): worked[key] for key in worked.public["values"]
    }
    weight = 25 * 0.3 * 0.3 * 2.6 if "width_mm" in column else 0
    assert own["force_accidental"] == pytest.approx(worked["column1.n_accidental"] + weight)
    even = worked["raft.load_total"] / (8.05 * 11.85) - 25 * 0.6
    assert own["pressure_accidental"] == pytest.approx(even, rel=0.01)
    net = own["force_accidental"] - even * own["area_accidental"]
    assert own["v_net_accidental"] == pytest.approx(net, rel=0.01)
    assert ("force_peacetime" in own, own["beta"]) == ((True, 1.15) if weight else (False, 1))
    assert own["d"] == pytest.approx(
        (worked["floor.bottom_main_d"] + worked["floor.bottom_cross_d"]) / 2, abs=10
    )


def on_four_columns(floor, **changes):
    data = plan(columns=[mountable(x) for x in range(2125, 9026, 2300)])
    return failing(Worked(on_raft(data, floor, **changes)).public)


def test_a_thin_raft_fails_in_bending_under_its_columns_alone():
    failed = on_four_columns(240)
    assert failed == {"floor.column_main_bending_accidental", "floor.column_main_most_steel"}


def test_a_raft_with_too_few_links_fails_in_punching_alone():
    links = {"diameter_mm": 8, "spacing_mm": 140, "rows": 2, "count": 4}
    main, cross = ({"diameter_mm": 16, "spacing_mm": it} for it in (130, 170))
    bars = {"floor__column_main": main, "floor__column_cross": cross}
    failed = on_four_columns(270, floor__punching_links=links, **bars)
    assert "column1.punching_floor_accidental" in failed
    assert [key for key in failed if ".punching_floor_" not in key] == []


def test_a_floor_that_fails_in_shear_is_made_thicker():
    on_top = {"on": "wall_top", "action": "permanent", "load_kn_m": 150}
    data = box(on_top, floor=200, ground__bearing_kpa=500)
    assert list(first_advice(data, "floor.shear_peacetime")) == ["floor.thickness_mm"]


def test_a_raft_that_presses_too_hard_at_its_edges_is_made_thicker():
    data = box(floor=200, ground__bearing_kpa=65)
    assert list(first_advice(data, "raft.ground_accidental")) == ["floor.thickness_mm"]


def test_ground_too_soft_for_footings_gets_a_raft():
    data = box(modulus=500, ground__bearing_kpa=44, footing__thickness_mm=900)
    assert first_advice(data | {"foundation": "strips"}, "footing.apart") == {"foundation": "raft"}


def test_a_wall_that_the_others_hold_at_its_ends_bends_as_a_simple_beam():
    walls = design_shelter(Sheet(), validate(box())).conditions.box.plan.walls
    loads = {}
    for wall in walls:  # 10 N/mm down on the long walls, and as much in all up on the gables
        ends = np.array([end[wall.axis] for end in wall.centre_line], float)
        loads[wall.name] = Along(ends, np.array([0, -83_500 if wall.axis else 83_500]))
    for wall, found in zip(walls, in_plane(walls, loads), strict=True):
        span = 4350 if wall.axis else 8350
        assert found == pytest.approx((83_500 * span / 8, 83_500 / 2), rel=0.01)
