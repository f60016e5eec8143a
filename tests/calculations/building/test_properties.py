"""What holds for every slab and wall."""

from itertools import pairwise
from xml.etree import ElementTree

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from calculations.building.takedown import passed_down
from calculations.documents import validate
from calculations.inputs.fields import specs
from calculations.kinds import KINDS, calculate
from calculations.sheet import Refused
from calculations.sheet.public import result_json
from tests.calculations.building.members import random_slab, random_wall, with_bars_of
from tests.calculations.results import assert_sound, changed, run, value, without_remedies


def anywhere_in_range(model, name):
    ask = specs(model)[name].ask
    return st.sampled_from((ask.least, ask.most)) | st.floats(ask.least, ask.most).map(
        lambda number: round(number, 3)
    )


@st.composite
def extreme_members(draw):
    """An ordinary member, with some numbers moved anywhere within their ranges."""
    data = draw(st.sampled_from((random_slab, random_wall)))(draw(st.integers(0, 999)))
    model = KINDS[data["kind"]].inputs
    numbers = [name for name, spec in specs(model).items() if spec.shape == "number"]
    for name in draw(st.lists(st.sampled_from(numbers), max_size=3)):
        data[name] = draw(anywhere_in_range(model, name))
    layers = [
        name
        for name, spec in specs(model).items()
        if spec.model and "spacing_mm" in specs(spec.model)
    ]
    for name in draw(st.lists(st.sampled_from(layers), max_size=2)):
        field = draw(st.sampled_from(("diameter_mm", "spacing_mm")))
        data.setdefault(name, {})[field] = draw(anywhere_in_range(specs(model)[name].model, field))
    return data


@settings(max_examples=50, deadline=None, derandomize=True)
@given(extreme_members())
def test_any_input_gives_a_sound_result_or_a_named_refusal(data):
    try:
        result = calculate(validate(data))
    except Refused as refused:
        fields = [problem.field for problem in refused.problems]
    else:
        fields = []
        assert_sound(result_json(result))
        for figure in result.figures.values():
            svg = figure.draw().svg("sv")
            assert ElementTree.fromstring(svg).get("viewBox")
            assert "nan" not in svg
    assert all(fields)


@pytest.mark.parametrize("seed", range(18))
@without_remedies
def test_a_slab_does_no_better_just_past_twice_its_width(seed):
    data = changed(random_slab(seed), one_way=False)
    data["long_span_mm"] = 2 * data["short_span_mm"]
    data = with_bars_of(data, before := run(data))
    after = run(changed(data, long_span_mm=data["long_span_mm"] + 1))
    for key, check in before["checks"].items():
        if not key.startswith(("slab.corner", "tie")):  # those bars are still chosen
            assert after["checks"][key]["utilisation"] >= check["utilisation"] * 0.999, key


@pytest.mark.parametrize("held_edges", [2, 3, 4])
@without_remedies
def test_a_taller_wall_never_has_a_shorter_effective_length(held_edges):
    wall = changed(random_wall(0), held_edges=held_edges, length_mm=1200, reinforced=False)
    lengths = [value(run(wall | {"height_mm": h}), "wall.l0") for h in range(600, 9000, 600)]
    assert all(taller >= lower - 1e-12 for lower, taller in pairwise(lengths))


@pytest.mark.parametrize("seed", range(12))
def test_a_wall_hands_down_all_that_it_takes_and_its_own_weight(seed):
    cases = passed_down(validate(random_slab(seed)), "south")
    wall = changed(random_wall(seed), n_ed_kn_m=None, load_cases=cases, reinforced=False)
    weight = 25 * wall["height_mm"] * wall["thickness_mm"] / 1e6
    cases = [cases[0] | {"load_kn_m": cases[0]["load_kn_m"] + weight}, *cases[1:]]
    assert passed_down(validate(wall)) == [pytest.approx(each, abs=0.001) for each in cases]


@pytest.mark.parametrize("seed", range(18))
@without_remedies
def test_the_wall_below_gets_the_edges_design_reaction(seed):
    """With the same code and class, and with the factors of every action kept."""
    slab = random_slab(seed)
    result = run(slab)
    wall = changed(random_wall(0), rules=slab["rules"], safety_class=slab["safety_class"])
    wall |= {"n_ed_kn_m": None, "reduced_factors": False, "height_mm": 300, "thickness_mm": 50}
    for spread, key in ((False, "slab.r_north"), (True, "slab.r_mean_north")):
        cases = passed_down(validate(slab), "north", spread=spread)
        cases[0]["load_kn_m"] -= 25 * 0.3 * 0.05  # the wall's own weight
        below = run(wall | {"reinforced": False, "load_cases": cases})
        assert value(below, "wall.n_ed") == pytest.approx(value(result, key), abs=0.01)
