"""Enclosing walls that differ. The expected values are worked out here, from statics."""

from random import Random

import pytest

from calculations.documents import validate
from calculations.kinds import calculate
from calculations.sheet import Refused
from calculations.sheet.storage import freeze
from tests.calculations.properties.documents import applied, draw
from tests.calculations.results import (
    assert_sound,
    changed,
    failing,
    remedies,
    run,
    value,
    without_remedies,
)
from tests.calculations.trails import out_of_reach

SIDES = ("south", "north", "west", "east")
OPPOSITE = {"south": "north", "north": "south", "west": "east", "east": "west"}
BOX = {
    "format": 1,
    "kind": "shelter",
    "name": "Box",
    "geometry": {"inner_width_mm": 5000, "inner_length_mm": 12000, "inner_height_mm": 2500},
    "ground": {"type": 2, "bearing_kpa": 250},
    "roof": {"thickness_mm": 350},
    "wall": {"thickness_mm": 350},
    "floor": {"thickness_mm": 200},
    "footing": {"thickness_mm": 300},
}
ON_ROOF = 8.75 + 50


def load(on, side, **sizes):
    return {"on": on, "side": side, "action": "permanent", **sizes}


def test_a_wall_has_its_own_thickness_and_the_roof_spans_to_its_centre():
    result = run(changed(BOX, walls={"north": {"thickness_mm": 500}}))
    span = 5 + (0.35 + 0.5) / 2

    assert value(result, "roof.span") == pytest.approx(span)
    assert value(result, "size.outer_width") == pytest.approx(5.85)
    assert value(result, "wall.n_weapon") == pytest.approx(ON_ROOF * (span + 0.35) / 2)
    assert value(result, "north_wall.n_weapon") == pytest.approx(ON_ROOF * (span + 0.5) / 2)
    assert value(result, "north_wall.d") == 500 - 20 - 10 / 2
    assert result["checks"]["load_path.weapon"]["utilisation"] == pytest.approx(1)


def test_earth_presses_only_on_the_wall_that_it_names():
    earth = load("wall_face", "north", load_kpa=0, bottom_kpa=30)
    result = run(changed(BOX, load_cases=[earth]))

    assert value(result, "north_wall.m_quasi_permanent") == pytest.approx(30 * 2.5**2 / 243**0.5)
    assert "wall.m_quasi_permanent" not in result["values"]
    assert any("Sliding" in each for each in result["not_covered"])


@pytest.mark.parametrize(
    ("walls", "member"), [({"west": {}}, "west_wall"), ({"south": {}, "north": {}}, "wall")]
)
def test_a_gable_is_not_helped_by_the_weight_of_a_roof_that_spans_past_it(walls, member):
    earth = {"on": "wall_face", "action": "permanent", "load_kpa": 30}
    result = run(changed(BOX, walls=walls, load_cases=[earth]))

    assert value(result, f"{member}.g_least") == pytest.approx(8.75 * 0.35 / 2)


def test_the_building_is_missed_only_when_no_wall_carries_it():
    def is_missed(*cases):
        above = {"height_m": 6, "concrete": True}
        result = run(changed(BOX, building_above=above, load_cases=list(cases)))
        return any("is not on the walls" in each for each in result["warnings"])

    assert is_missed(load("footing", "north", load_kn_m=40))
    assert not is_missed(load("wall_top", "north", load_kn_m=40))


def test_the_usual_wall_names_its_sides_when_others_differ():
    result = calculate(validate(changed(BOX, walls={"north": {}, "west": {}})))

    assert str(result.members["wall"].size) == "350 mm, south wall, east gable"


def test_four_unlike_walls_under_a_roof_on_four_sides_by_statics():
    thick = {"south": 0.35, "north": 0.5, "west": 0.4, "east": 0.45}
    on_top = {"south": 0, "north": 30, "west": 12, "east": 0}
    walls = {
        side: {"thickness_mm": 1000 * t, "footing": {"width_mm": 2000 * t + 200}}
        for side, t in thick.items()
    }
    cases = [load("wall_top", side, load_kn_m=g) for side, g in on_top.items() if g]
    cases.append({"on": "floor", "action": "water", "load_kpa": 10})
    data = changed(BOX, roof__model="strip", geometry__inner_length_mm=6000, walls=walls)
    result = run(changed(data, load_cases=cases))
    short, long = 5 + (0.35 + 0.5) / 2, 6 + (0.4 + 0.45) / 2

    assert value(result, "panel1.m_short_middle") == pytest.approx(
        ON_ROOF * short**2 * (3 - 2 * short / long) / (6 * (4 - short / long))
    )
    weight = (8.75 + 5) * 5.85 * 6.85
    for side, t in thick.items():
        wall = ON_ROOF * (short + t) / 2 + on_top[side]
        footing = 0.3 * (2 * t + 0.2)
        assert value(result, f"{side}_wall.n_weapon") == pytest.approx(wall)
        assert value(result, f"{side}_footing.n_weapon") == pytest.approx(
            wall + 25 * (2.5 * t + footing)
        )
        length = 6.85 if side in ("south", "north") else 5
        weight += (25 * 2.5 * t + 15 * footing + on_top[side]) * length
    assert value(result, "flotation.weight") == pytest.approx(weight)


def test_a_load_on_one_wall_adds_to_those_on_all_and_reaches_its_footing_alone():
    data = changed(BOX, inner_walls=[{"centre_mm": 2500, "thickness_mm": 200}])
    everywhere = {"on": "wall_top", "action": "permanent", "load_kn_m": 20}
    before = run(changed(data, load_cases=[everywhere]))
    after = run(changed(data, load_cases=[everywhere, load("wall_top", "inner1", load_kn_m=60)]))

    assert value(after, "inner1.g") == pytest.approx(value(before, "inner1.g") + 60)
    assert value(after, "wall.g") == value(before, "wall.g")
    assert value(after, "footing.n_weapon") == value(before, "footing.n_weapon")
    wider = (
        0.3 * 25 * (value(after, "inner1_footing.width") - value(before, "inner1_footing.width"))
    )
    assert value(after, "load_path.g") == pytest.approx(
        value(before, "load_path.g") + 60 + wider / 1000
    )


def test_flotation_counts_a_load_on_the_wall_that_carries_it():
    water = {"on": "floor", "action": "water", "load_kpa": 10}
    data = changed(BOX, footing__width_mm=900, load_cases=[water])
    loaded = changed(data, load_cases=[water, load("wall_top", "west", load_kn_m=40)])

    gained = value(run(loaded), "flotation.weight") - value(run(data), "flotation.weight")
    assert gained == pytest.approx(40 * 5)


def test_a_side_takes_from_the_usual_wall_what_it_leaves_empty():
    usual = {"diameter_mm": 12, "spacing_mm": 150}
    own = {"diameter_mm": 16, "spacing_mm": 200}
    data = changed(BOX, wall__vertical=usual, wall__cover_mm=30, footing__width_mm=900)
    result = run(changed(data, walls={"north": {"vertical": own}, "east": {"cover_mm": 40}}))

    assert [result["bars"][f"{it}.vertical"] for it in ("wall", "north_wall", "east_wall")] == [
        usual,
        own,
        usual,
    ]
    assert [value(result, f"{it}.cover") for it in ("wall", "north_wall", "east_wall")] == [
        30,
        30,
        40,
    ]
    assert value(result, "north_footing.width") == 900


def test_only_the_back_filled_side_may_be_thin_in_2024():
    walls = {"north": {"thickness_mm": 250, "back_filled": True}, "east": {"thickness_mm": 250}}
    found = failing(run(changed(BOX, rules__shelter="SR15-2024", walls=walls)))

    assert {key for key in found if key.endswith("thickness")} == {"east_wall.least_thickness"}


def test_advice_changes_the_wall_that_fails_and_no_other():
    bars = {"diameter_mm": 12, "spacing_mm": 200}
    data = changed(BOX, wall__vertical=bars, load_cases=[load("wall_face", "north", load_kpa=110)])
    result = run(data)

    assert {key.partition(".")[0] for key in failing(result)} == {"north_wall"}
    assert list(remedies(result)[0]) == ["walls.north.vertical"]
    for changes in remedies(result):
        assert not failing(run(applied(data, changes)))


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"load_cases": [load("wall_top", "inner1", load_kn_m=5)]}, "load_cases.0.side"),
        ({"load_cases": [load("roof", "north", load_kpa=5)]}, "load_cases.0.side"),
        (
            {
                "inner_walls": [{"centre_mm": 2500, "thickness_mm": 200}],
                "load_cases": [load("wall_face", "inner1", load_kpa=5)],
            },
            "load_cases.0.side",
        ),
        (
            {
                "shared_walls": [{"side": "north", "thickness_mm": 400}],
                "walls": {"north": {"thickness_mm": 500}},
            },
            "walls.north",
        ),
        ({"walls": {"north": {"thickness_mm": 100, "cover_mm": 90}}}, "walls.north.cover_mm"),
    ],
)
def test_a_wall_that_cannot_be_meant_is_refused_by_its_field(changes, field):
    with pytest.raises(Refused) as refused:
        run(BOX | changes)
    assert [problem.field for problem in refused.value.problems] == [field]


def _enclosing(data):
    shared = {wall["side"] for wall in data.get("shared_walls", ())}
    return [side for side in SIDES if side not in shared]


@pytest.mark.parametrize("seed", range(10))
@without_remedies
def test_four_walls_designed_apart_carry_no_more_than_when_designed_together(seed):
    def is_plain(data, result):
        return not failing(result) and not data.get("inner_walls") and not data.get("shared_walls")

    data, together = draw("shelter", Random(seed), is_plain)
    apart = run(data | {"walls": {side: {} for side in SIDES}})

    assert not [key for key in apart["checks"] if key.startswith(("wall.", "footing."))]
    assert value(apart, "roof.span") == value(together, "roof.span")
    for side in ("south", "north"):
        for key in ("wall.n_peacetime", "wall.n_weapon", "wall.n_collapse", "footing.n_weapon"):
            assert value(apart, f"{side}_{key}") == pytest.approx(value(together, key))
        assert apart["bars"][f"{side}_wall.vertical"] == together["bars"]["wall.vertical"]


def _with_own_walls(data, rng):
    data, sides = changed(data), _enclosing(data)
    data["walls"] = {
        side: {"thickness_mm": data["wall"]["thickness_mm"] + rng.choice((50, 120))}
        | rng.choice(
            ({}, {"safety_class": 2}, {"exposure": "XC3"}, {"footing": {"thickness_mm": 450}})
        )
        for side in rng.sample(sides, rng.randint(1, len(sides)))
    }
    data["load_cases"] = [
        *data.get("load_cases", ()),
        load("wall_face", rng.choice(sides), load_kpa=4, bottom_kpa=25),
        load("wall_top", rng.choice(SIDES), load_kn_m=30),
        load("footing", rng.choice(SIDES), load_kn_m=5),
    ]
    return data


@pytest.mark.parametrize("seed", range(12))
@without_remedies
def test_no_load_is_lost_and_all_is_drawn_with_any_walls(seed):
    rng = Random(seed)
    data = _with_own_walls(draw("shelter", rng, lambda _, result: not failing(result))[0], rng)
    result = run(data)

    assert_sound(result)
    assert not [key for key in failing(result) if key.startswith("load_path")]
    if seed < 3:
        assert freeze(calculate(validate(data)))["appendix"]


@pytest.mark.parametrize("model", ["one_way", "strip"])
def test_a_mirrored_shelter_gives_the_mirrored_result(model):
    def designed(thick, pressed):
        walls = {thick: {"thickness_mm": 480}}
        earth = load("wall_face", pressed, load_kpa=10, bottom_kpa=60)
        return run(changed(BOX, roof__model=model, walls=walls, load_cases=[earth]))

    first, second = designed("north", "west"), designed("south", "east")
    for key, bars in first["bars"].items():
        side, _, rest = key.partition("_")
        assert second["bars"][f"{OPPOSITE[side]}_{rest}" if side in SIDES else key] == bars


def test_every_input_of_a_side_is_reached_from_a_check():
    own = {"thickness_mm": 400, "safety_class": 2, "exposure": "XC3", "creep_moment_ratio": 0.5}
    own["footing"] = {"thickness_mm": 350, "width_mm": 900}
    cases = [load("wall_face", "north", load_kpa=20), load("wall_top", "west", load_kn_m=20)]

    assert out_of_reach(validate(changed(BOX, walls={"north": own}, load_cases=cases))) == set()
