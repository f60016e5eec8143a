"""A plate's load on its way through the walls. Expected values are from statics and from tables."""

import pytest

from calculations.documents import validate
from calculations.sheet import Sheet
from calculations.shelter.conditions import write_conditions
from calculations.shelter.member import Designer
from calculations.shelter.members import members_of
from tests.calculations.results import failing, run, value, without_remedies
from tests.calculations.shelter.seeded_plans import FEATURES, on_outline, seeded_plan

pytestmark = without_remedies

SQUARE = [[0, 0], [6000, 0], [6000, 6000], [0, 6000]]
SIDE, LOAD = 6.35, 8.75 + 50


def square(**fields):
    return on_outline(SQUARE, load_cases=[], **fields)


def test_a_wall_takes_the_mean_reaction_over_its_height():
    """Navier's series, model-computed: 0.432·q·a at the middle of a side, 0.419·q·a over 0.39·a."""
    result = run(square())

    assert value(result, "wall.r_weapon") == pytest.approx(0.419 * LOAD * SIDE, rel=0.01)
    assert value(result, "wall.n_weapon") == pytest.approx(
        value(result, "wall.r_weapon") + 0.175 * LOAD
    )


def test_a_wall_holds_its_half_of_the_corner_down():
    """Timoshenko's 0.065·q·a² for Poisson's ratio 0.3, less the pressure next to the corner."""
    corner = 0.065 * 0.8 / 0.7 * LOAD * SIDE**2
    pull = value(run(square()), "wall.lifting_accidental") * 3 * 0.35

    assert 0.6 * corner / 2 < pull < corner / 2


def test_light_bars_do_not_hold_the_corner_of_a_heavily_loaded_roof():
    data = on_outline([[0, 0], [10000, 0], [10000, 10000], [0, 10000]])
    data["building_above"] = {"height_m": 60, "concrete": True, "mass_kpa": 150}
    data["roof"]["thickness_mm"] = 700
    bars = {"vertical": {"diameter_mm": 10, "spacing_mm": 170}}
    light = run(data | {"wall": data["wall"] | bars})

    assert "wall.hold_down_accidental" in failing(light)
    assert "wall.hold_down_accidental" not in failing(run(data))


@pytest.mark.parametrize("seed", range(6))
def test_walls_and_columns_hand_down_all_the_load_in_every_case(seed):
    data = seeded_plan(seed, features=FEATURES)
    data["load_cases"] += [
        {"on": "wall_top", "action": "imposed", "category": "C", "load_kn_m": 40},
        {"on": "wall_top", "action": "permanent", "load_kn_m": 90, "side": "side1"},
    ]
    data["shared_walls"] = [{"side": "side2", "thickness_mm": 450, "other_q_kpa": 80}]
    data["roof"] |= {"thickness_mm": 400, "shared": seed % 3 == 0}
    members = members_of(write_conditions(Sheet(), validate(data)))
    taken = Designer(lambda _: Sheet()).design(members.takedown)

    for case in (*taken.ultimate, taken.quasi_permanent):
        assert case.carried == pytest.approx(case.total, rel=1e-6), case.name


def test_all_load_on_a_square_is_what_its_sizes_give():
    result = run(square())
    walls = 25 * 0.35 * 2.5 * 4 * SIDE

    assert value(result, "takedown.load_weapon") == pytest.approx(6.7**2 * LOAD + walls)
    assert value(result, "load_path.carried_weapon") > value(result, "load_path.load_weapon")
