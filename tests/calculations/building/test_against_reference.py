"""Slabs and walls that nobody has published, against a second calculation."""

import random

import pytest

from tests.calculations.building.members import (
    SLAB_LAYERS,
    random_slab,
    random_wall,
    with_bars_of,
)
from tests.calculations.results import assert_sound, changed, failing, run, value, without_remedies
from tests.reference import building as reference

pytestmark = without_remedies

DIAMETERS = (8, 10, 12, 16, 20, 25, 32)


def peaks_of(data, result):
    load = value(result, "slab.q")
    edges = ("south", "north", "west", "east")[: 2 if data["one_way"] else 4]
    return {edge: value(result, f"slab.r_{edge}") / load for edge in edges}


def assert_agree(result, values, holds):
    for key, expected in values.items():
        # Only the resistance is approximate in the reference, which sums fibres.
        tolerance = (
            {"rel": 2e-4, "abs": 0.005} if key == "wall.m_rd" else {"rel": 1e-9, "abs": 1e-9}
        )
        assert value(result, key) == pytest.approx(expected, **tolerance), key
    broken = {name for name, verdict in holds.items() if not verdict}
    assert bool(failing(result)) == bool(broken), (failing(result), broken)


def with_one_layer_changed(data, names, seed):
    rng = random.Random(seed)
    name = rng.choice(names)
    return changed(
        data, **{f"{name}__spacing_mm": data[name]["spacing_mm"] + rng.choice((-30, 10, 60))}
    )


@pytest.mark.parametrize("seed", range(63))
def test_a_slab_agrees(seed):
    result = run(random_slab(seed))
    assert_sound(result)
    data = with_bars_of(random_slab(seed), result)
    peaks = peaks_of(data, result)
    assert_agree(result, *reference.slab(data, peaks))
    other = with_one_layer_changed(data, SLAB_LAYERS, seed)
    assert_agree(run(other), *reference.slab(other, peaks))


@pytest.mark.parametrize("seed", range(27))
def test_the_reactions_are_those_of_the_areas_and_add_up_to_the_load(seed):
    data = random_slab(seed)
    result, carried = run(data), 0
    load, short, long = value(result, "slab.q"), data["short_span_mm"], data["long_span_mm"]
    for edge, (peak, mean) in reference.carried_widths(data).items():
        assert value(result, f"slab.r_{edge}") == pytest.approx(load * peak, rel=0.02)
        assert value(result, f"slab.r_mean_{edge}") == pytest.approx(load * mean, rel=0.01)
        carried += value(result, f"slab.r_mean_{edge}") * (long if edge in "south north" else short)
    assert carried == pytest.approx(load * short * long / 1000)


@pytest.mark.parametrize("seed", range(90))
def test_a_wall_agrees(seed, monkeypatch):
    monkeypatch.setattr(reference.sections, "FIBRES", 300)
    result = run(random_wall(seed))
    assert_sound(result)
    data = with_bars_of(random_wall(seed), result)
    assert_agree(result, *reference.wall(data))
    if data["reinforced"]:
        other = with_one_layer_changed(data, ("vertical", "horizontal"), seed)
        assert_agree(run(other), *reference.wall(other))


def preferred(widest):
    spacings = range(widest // 10 * 10, 99, -10)
    return [{"diameter_mm": size, "spacing_mm": each} for size in DIAMETERS for each in spacings]


@pytest.mark.parametrize("seed", range(18))
def test_a_slabs_chosen_bars_are_the_first_that_pass(seed):
    data = changed(random_slab(seed), fire=None)
    result = run(data)
    data = with_bars_of(data, result)
    for name in SLAB_LAYERS:

        def passes(bars, name=name):
            holds = reference.slab(data | {name: bars}, peaks_of(data, result))[1]
            own = [verdict for check, verdict in holds.items() if check.startswith(name)]
            return all(own) and (name != "bottom_short" or holds["deflection"])

        first = next(filter(passes, preferred(250)), None)
        assert first == data[name] or (first is None and failing(result)), name


@pytest.mark.parametrize("seed", range(18))
def test_a_walls_chosen_bars_are_the_first_that_pass(seed):
    data = random_wall(seed) | {"reinforced": True}
    data.pop("fire", None)
    chosen = with_bars_of(data, result := run(data))

    def area(bars):
        return 785.398 * bars["diameter_mm"] ** 2 / bars["spacing_mm"]

    def passing(vertical):
        least = max(data["thickness_mm"], area(vertical) / 4)
        horizontal = next(bars for bars in preferred(400) if area(bars) >= least - 1e-6)
        candidate = data | {"vertical": vertical, "horizontal": horizontal}
        holds = reference.wall(candidate)[1] | {"cover": True, "proportions": True}
        return candidate if all(holds.values()) else None

    first = next(filter(None, map(passing, preferred(400))), None)
    assert first == chosen or (first is None and failing(result))
