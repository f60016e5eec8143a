"""What holds for every kind of calculation."""

import re
from collections import defaultdict

import pytest

from calculations.documents import validate
from calculations.inputs.editing import value_at
from calculations.inputs.fields import specs
from calculations.kinds import KINDS
from tests.calculations.collapse.sites import random_building, random_footprint
from tests.calculations.properties.documents import (
    GENERATORS,
    applied,
    as_designed,
    bar_fields,
    draw,
    groups_in,
    random_of,
    seeded,
)
from tests.calculations.results import (
    assert_sound,
    changed,
    failing,
    no_search_for_remedies,
    remedies,
    run,
    value,
    without_remedies,
)
from tests.reference.plan import Plan

# Pressure and impulse grow together: a longer pulse alone can step down B05-101's factor η.
LOADS = (
    ("load_kpa", "bottom_kpa"),
    ("load_kn_m",),
    ("n_ed_kn_m",),
    ("pressure_kpa", "impulse_kpa_s"),
    ("mass_kpa",),
    ("unit_weight_kn_m3",),
    ("imposed_kpa",),
    ("ground_kpa",),
    ("surcharge_kpa",),
    ("mass_kg",),
    ("weapon_kpa",),
)
# An axial force helps a wall in bending, so it needs less steel and holds more of the roof's
# moment. Each wall is also checked without that help. The load path is a ratio of loads.
RELIEVED_IN_A_SHELTER = (
    r"^(\w*wall|shared\d|inner\d)\.(bending_(?!unloaded)|joint_)|\.(strip|above)_steel|\.wall_bending"
    r"|^roof\.(shear|struts)_panel|^load_path"
)
WITHOUT_BARS = ("collapse_load", "blast_wall", "blast_stability")


def test_every_kind_has_a_generator():
    assert GENERATORS.keys() == KINDS.keys()


@seeded(6, submissions=2)
def test_what_is_chosen_gives_the_same_verdicts_when_it_is_given(kind, seed):
    data, result = draw(kind, random_of(kind, seed))
    assert_sound(result)
    assert failing(run(as_designed(data, result))) == failing(result)


def lists_in(data):
    return [
        entries
        for group in groups_in(data)
        for entries in group.values()
        if isinstance(entries, list) and len(entries) > 1 and isinstance(entries[0], dict)
    ]


def reordered(data, rng):
    data = changed(data)
    inner_walls = [id(each) for each in data.get("inner_walls", ())]
    for entries in lists_in(data):
        entries.append(entries.pop(0))
        entries[:-1] = rng.sample(entries[:-1], len(entries) - 1)
    places = {id(each): n for n, each in enumerate(data.get("inner_walls", ()), 1)}
    renamed = {f"inner{n}": f"inner{places[each]}" for n, each in enumerate(inner_walls, 1)}
    for opening in data.get("openings", ()):
        opening["wall"] = renamed.get(opening["wall"], opening["wall"])
    return data


def unnumbered(result):
    """The utilisations, the bars and the values that belong to no entry of a list."""
    found = defaultdict(list)
    for key, check in result["checks"].items():
        found["check " + re.sub(r"\d+", "", key)].append(check["utilisation"])
    for key, sizes in result["bars"].items():
        found["bars " + re.sub(r"\d+", "", key)] += sizes.values()
    for key, line in result["values"].items():
        if not re.search(r"\d", key):
            found[key].append(line["value"])
    return {key: sorted(numbers) for key, numbers in found.items()}


@seeded(12, but=("blast_stability", "new_opening"), submissions=3)
@without_remedies
def test_the_order_of_a_list_changes_nothing_but_the_numbering(kind, seed):
    rng = random_of(kind, seed)
    data, result = draw(kind, rng, lambda data, _: lists_in(data))
    before, after = unnumbered(result), unnumbered(run(reordered(data, rng)))
    assert after.keys() == before.keys()
    for key, numbers in before.items():
        assert after[key] == pytest.approx(numbers, rel=1e-7, abs=1e-9), key


def loads_in(data):
    return [(group, names) for group in groups_in(data) for names in LOADS if group.get(names[0])]


def assert_no_better(kind, before, after, helped=None):
    """`helped` matches the checks that the added load rightly relieves."""
    keys = before["checks"].keys() & after["checks"].keys()
    if kind in ("shelter", "submission"):
        keys = {key for key in keys if not re.search(f"{RELIEVED_IN_A_SHELTER}|{helped}", key)}
        assert failing(before) & keys <= failing(after)
    else:
        assert failing(before) <= failing(after)
    for key in keys:
        least = before["checks"][key]["utilisation"] * (1 - 1e-9)
        assert after["checks"][key]["utilisation"] >= least, key


@seeded(16, submissions=4)
@without_remedies
def test_more_load_never_gives_a_better_result(kind, seed):
    rng = random_of(kind, seed)
    data = as_designed(*draw(kind, rng, lambda data, _: loads_in(data)))
    before, (group, names) = run(data), rng.choice(loads_in(data))
    factor = rng.choice((1.001, 1.1, 1.6))
    group |= {name: factor * group[name] for name in names if name in group}
    is_weight = group.get("action") in ("permanent", "water") and group.get("on") != "wall_face"
    is_lift = (group.get("on"), group.get("action")) == ("floor", "water")
    helped = r"^flotation|^floor\." if is_weight and not is_lift else None
    assert_no_better(kind, before, run(data), helped)


@pytest.mark.parametrize("seed", range(4))
@without_remedies
def test_higher_water_never_gives_a_better_result(seed):
    def room_above(data):
        levels = [it.get("ground_level_mm", 0) for it in groups_in(data.get("surroundings", {}))]
        ground = data["ground"]
        water = ground.get("highest_groundwater_mm", ground.get("groundwater_mm", max(levels)))
        return water, max(levels) - water

    rng = random_of("submission", seed)
    data = as_designed(*draw("submission", rng, lambda data, _: room_above(data)[1] > 0))
    water, room = room_above(data)
    higher = changed(data, ground__highest_groundwater_mm=water + rng.choice((0.01, 0.3, 1)) * room)
    # Pressure within d of the floor lowers a wall's shear at d, by its share of the top's reaction.
    near_floor = r"(wall|opening\d+)\.shear" if water < 500 else None
    assert_no_better("submission", run(data), run(higher), near_floor)


@seeded(24, but=("slab", "wall", "blast_wall", "blast_stability", "new_opening"), submissions=2)
@without_remedies
def test_one_more_neighbour_never_gives_a_better_result(kind, seed):
    rng = random_of(kind, seed)
    data = as_designed(*draw(kind, rng))
    before = run(data)
    neighbour = random_building(rng) | {"footprint_m": random_footprint(rng, 12, 6)}
    after = run(data | {"neighbours": [*data.get("neighbours", ()), neighbour]})
    assert_no_better(kind, before, after)
    for key in ("collapse.q", "collapse.q_reduced"):
        assert after["values"][key]["value"] >= before["values"][key]["value"], key


@seeded(12, submissions=2)
def test_every_remedy_does_what_it_says(kind, seed):
    data, result = draw(kind, random_of(kind, seed), lambda _, result: remedies(result))
    with no_search_for_remedies():
        outcomes = [(changes, failing(run(applied(data, changes)))) for changes in remedies(result)]
    for key in failing(result):
        for remedy in result["checks"][key]["remedies"]:
            left = next(left for changes, left in outcomes if changes == remedy["changes"])
            assert key not in left
            assert left < failing(result)
            assert bool(left) == ("others still fail" in remedy["text"])


@pytest.mark.parametrize("seed", range(30))
@without_remedies
def test_the_footings_carry_the_weight_of_the_box_and_its_loads(seed):
    """Summed here from the document, as well as in the calculation's own check."""
    data, result = draw("shelter", random_of("shelter", seed))
    plan, height = Plan(data), data["geometry"]["inner_height_mm"] / 1000
    permanent = defaultdict(float)
    for case in data.get("load_cases", ()):
        if case["action"] == "permanent":
            permanent[case["on"]] += case.get("load_kpa") or case.get("load_kn_m") or 0
    on_roof = data["roof"]["thickness_mm"] / 40 + permanent["roof"]
    load, carried = plan.outer_width * (on_roof + value(result, "weapon.q_towards")), 0
    for wall in (plan.at[side] for side in plan.order):
        load += 25 * wall.thickness * height + permanent["wall_top"] + permanent["footing"]
        carried += value(result, f"{wall.footing_name}.n_weapon")
    assert carried >= load
    assert not [key for key in failing(result) if key.startswith("load_path")]


@seeded(8, but=WITHOUT_BARS, submissions=1)
@without_remedies
def test_given_bars_that_cannot_fit_fail(kind, seed):
    data, result = draw(
        kind, random_of(kind, seed), lambda data, result: not failing(result) and result["bars"]
    )
    data = as_designed(data, result)
    result = run(data)  # a wall with bars of its own parts from those that were like it
    for path, key in bar_fields(data).items():
        if "count" in result["bars"][key]:
            most = specs(type(value_at(validate(data), path)))["count"].ask.most
            crowded = {f"{path}.diameter_mm": 20, f"{path}.count": most}
        else:
            crowded = {f"{path}.spacing_mm": result["bars"][key]["diameter_mm"] + 19}
        broken = failing(run(applied(data, crowded)))
        assert any("clear_distance" in each or "room" in each for each in broken), path
    assert bar_fields(data)
