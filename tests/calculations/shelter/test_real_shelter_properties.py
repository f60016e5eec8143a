"""What must hold for every shelter with inner and shared walls, links and openings."""

import copy
import random
import re
from functools import cache

import pytest

from calculations.sheet import Refused
from calculations.shelter.inputs import Shelter
from tests.calculations.results import (
    assert_sound,
    box_for_120,
    failing,
    no_search_for_remedies,
    remedies,
    run,
    value,
    without_remedies,
)
from tests.calculations.shelter.test_properties import push_to_limits
from tests.reference.plan import Plan
from tests.reference.random_real_shelters import random_real_shelter

# The garbage that is collected meanwhile may be that of an earlier test.
pytestmark = pytest.mark.filterwarnings(
    "error", "default::ResourceWarning", "default::pytest.PytestUnraisableExceptionWarning"
)
SEEDS = range(100, 112)
OPPOSITE = {"south": "north", "north": "south", "west": "east", "east": "west"}


@cache
def _calculated(seed):
    data = random_real_shelter(random.Random(seed))
    with no_search_for_remedies():
        return data, run(data)


def calculated(seed):
    data, result = _calculated(seed)
    return copy.deepcopy(data), result


def group_of(data, member):
    """The part of the document that describes a member of the result."""
    if member in data:
        return data[member]
    kind, number, footing = re.fullmatch(r"(\D+)(\d+)(_footing)?", member).groups()
    group = data["openings" if kind == "opening" else f"{kind}_walls"][int(number) - 1]
    return group.setdefault("footing", {}) if footing else group


@pytest.mark.parametrize("seed", SEEDS)
def test_every_printed_substitution_gives_its_printed_result(seed):
    assert_sound(calculated(seed)[1])


@pytest.mark.parametrize("seed", SEEDS)
def test_the_reactions_of_each_panel_add_up_to_its_load(seed):
    data, result = calculated(seed)
    plan = Plan(data)
    assert ("panel1.v_short_middle" in result["values"]) == plan.is_two_way
    for number, panel in enumerate(plan.panels if plan.is_two_way else [], 1):
        short, long = panel.span, max(plan.long_span, panel.span)
        accidental = f"panel{number}.q_accidental" if plan.panels[1:] else "roof.q_accidental"
        for ending, load in (("", accidental), ("_peacetime", "roof.q_peacetime")):
            # Two edge zones, each a quarter of the short span wide, take half as much.
            carried = sum(
                2 * value(result, f"panel{number}.v_{way}_middle{ending}") * (side - short / 4)
                for way, side in (("short", long), ("long", short))
            )
            assert carried == pytest.approx(value(result, load) * short * long)


def mirrored(data, sides):
    """About the middle of the width (south and north) or of the length (west and east)."""
    plan, axis = Plan(data), int("south" in sides)
    inner = data["geometry"]["inner_width_mm" if axis else "inner_length_mm"]
    outer = plan.outer_width if axis else plan.outer_length
    for wall in data["inner_walls"] if axis else []:
        wall["centre_mm"] = inner - wall["centre_mm"]
    for wall in data["shared_walls"]:
        wall["side"] = OPPOSITE[wall["side"]] if wall["side"] in sides else wall["side"]
    for opening in data["openings"]:
        if (opening["wall"] in ("west", "east")) == bool(axis):
            opening["offset_mm"] = inner - opening["offset_mm"] - opening["width_mm"]
        elif opening["wall"] in sides:
            opening["wall"] = OPPOSITE[opening["wall"]]
    for neighbour in data["neighbours"]:
        for corner in neighbour["footprint_m"]:
            corner[axis] = outer - corner[axis]
    return data


@pytest.mark.parametrize("seed", SEEDS)
@without_remedies
def test_mirroring_the_shelter_mirrors_the_result(seed):
    data, before = calculated(seed)
    sides = ("south", "north") if seed % 3 else ("west", "east")
    after, count = run(mirrored(data, sides)), len(data["inner_walls"]) + 1

    def mirror(key):
        """Two ends that are alike have one check, named after the first."""
        if "south" in sides:
            key = re.sub(r"(?<=panel)\d", lambda found: str(count + 1 - int(found[0])), key)
        swapped = re.sub("|".join(sides), lambda found: OPPOSITE[found[0]], key)
        return swapped if swapped in after["checks"] else key

    assert after["bars"] == before["bars"]
    assert {mirror(key) for key in before["checks"]} == set(after["checks"])
    for key, check in before["checks"].items():
        found = after["checks"][mirror(key)]["utilisation"]
        assert found == pytest.approx(check["utilisation"], abs=1e-3), key


@pytest.mark.parametrize("seed", SEEDS)
@without_remedies
def test_chosen_bars_given_back_give_the_same_values(seed):
    data, chosen = calculated(seed)
    for key, bars in chosen["bars"].items():
        member, layer = key.split(".")
        group_of(data, member)[layer] = dict(bars)
        if member.endswith("footing"):
            group_of(data, member)["width_mm"] = value(chosen, f"{member}.width")
    if "roof.links" in chosen["bars"]:
        data["roof"]["links"]["width_mm"] = value(chosen, "roof.link_width")
    given = run(data)

    assert given["bars"] == chosen["bars"]
    assert failing(given) == failing(chosen)
    for key, line in chosen["values"].items():
        assert value(given, key) == pytest.approx(line["value"]), key


@pytest.mark.parametrize("seed", range(20))
def test_the_ends_of_the_ranges_give_a_sound_result_or_a_named_refusal(seed):
    rng = random.Random(seed)
    data = random_real_shelter(rng)
    # One group at a time, or nearly every document would be refused for its geometry.
    for name in rng.sample(sorted(data), 6):
        part = {name: data[name]}
        for _ in range(3):
            push_to_limits(rng, Shelter, part)
        data[name] = part[name]
    try:
        result = run(data)
    except Refused as refused:
        result = refused.problems
    if isinstance(result, dict):
        assert_sound(result)
    else:
        assert all(problem.field for problem in result)


def test_the_advice_for_an_inner_footing_makes_that_one_thicker():
    data = box_for_120()
    data["inner_walls"][0]["footing"] = {"thickness_mm": 200}

    assert list(remedies(run(data))[0]) == ["inner_walls.0.footing.thickness_mm"]
