"""What holds for every slab and wall."""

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
from tests.calculations.results import assert_sound, changed, run, value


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


@pytest.mark.parametrize("seed", range(24))
@pytest.mark.parametrize("member", [random_slab, random_wall])
def test_more_load_never_lowers_the_governing_utilisation(member, seed):
    before = run(member(seed))
    data = with_bars_of(member(seed), before)
    if "n_ed_kn_m" in data:
        data["n_ed_kn_m"] *= 1.1
    else:
        field = "load_kpa" if data["kind"] == "slab" else "load_kn_m"
        data["load_cases"].append({"action": "permanent", field: 2})
    after = run(data)
    strength = [
        key for key in before["checks"] if any(w in key for w in ("bending", "shear", "buckling"))
    ]
    worst = [
        max(each["checks"][key]["utilisation"] for key in strength) for each in (before, after)
    ]
    assert worst[1] > worst[0] or worst[1] == 999


@pytest.mark.parametrize("seed", range(18))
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
