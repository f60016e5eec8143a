"""What must hold for every shelter."""

import random
import re

import pytest

from calculations.documents import validate
from calculations.inputs.fields import specs
from calculations.sheet import Refused, Sheet
from calculations.shelter.calculate import design_shelter
from calculations.shelter.inputs import Shelter
from tests.calculations.results import (
    assert_sound,
    changed,
    example,
    failing,
    remedies,
    run,
    without_remedies,
)
from tests.reference.random_shelters import random_shelter

STRENGTH = re.compile(r"roof\.(bending|shear|yield|deflection|cracks)|footing\.ground|wall\.axial")


def calculable(seed):
    rng = random.Random(seed)
    while True:
        data = random_shelter(rng)
        try:
            return data, run(data)
        except Refused:
            continue


def with_bars_held(data, result):
    held = {key.replace(".", "__"): bars for key, bars in result["bars"].items()}
    return changed(data, footing__width_mm=result["values"]["footing.width"]["value"], **held)


def push_to_limits(rng, model, data):
    """Sets some numbers to an end of their range."""
    for name, spec in specs(model).items():
        if spec.shape == "number" and rng.random() < 0.12 and (name in data or not spec.ask.when):
            data[name] = rng.choice((spec.ask.least, spec.ask.most))
        elif spec.model and data.get(name):
            for group in data[name] if spec.shape == "list" else [data[name]]:
                push_to_limits(rng, spec.model, group)


@pytest.mark.parametrize("seed", range(40))
def test_every_printed_substitution_gives_its_printed_result(seed):
    assert_sound(calculable(seed)[1])


@pytest.mark.parametrize("seed", range(100))
def test_the_ends_of_the_ranges_give_a_sound_result_or_a_named_refusal(seed):
    rng = random.Random(seed)
    data = random_shelter(rng)
    push_to_limits(rng, Shelter, data)
    try:
        result = run(data)
    except Refused as refused:
        result = refused.problems
    if isinstance(result, dict):
        assert_sound(result)
    else:
        assert all(problem.field for problem in result)


@pytest.mark.parametrize("seed", range(20))
@without_remedies
def test_chosen_bars_given_back_give_the_same_values(seed):
    data, chosen = calculable(seed)
    given = run(with_bars_held(data, chosen))
    assert failing(given) == failing(chosen)
    for key, line in chosen["values"].items():
        assert given["values"][key]["value"] == pytest.approx(line["value"]), key


@pytest.mark.parametrize("seed", range(20))
@without_remedies
def test_the_search_and_the_report_reach_the_same_verdict(seed):
    data, traced = calculable(seed)
    plain = Sheet()
    design_shelter(plain, validate(data))
    assert len(plain.failed) == len(failing(traced))


@pytest.mark.parametrize("seed", range(20))
@pytest.mark.parametrize("change", ["load", "span"])
@without_remedies
def test_more_load_or_span_never_helps_with_the_bars_held(seed, change):
    """The wall's bending is left out: below the balance point an axial force does help it."""
    data, before = calculable(seed)
    data = with_bars_held(data, before)
    if change == "load":
        extra = {"on": "roof", "action": "imposed", "category": "B", "load_kpa": 3}
        data["load_cases"] = [*data.get("load_cases", []), extra]
    else:
        for name in ("inner_width_mm", "inner_length_mm"):
            data["geometry"][name] += 50
        # A wider roof spreads the walls of the building above more thinly.
        for walls in (data.get("building_above") or {}).get("walls", []):
            walls.setdefault("spread_over_m2", before["values"]["size.outer_area"]["value"])
    after = run(data)
    keys = list(filter(STRENGTH.match, before["checks"]))
    assert {key.split(".")[0] for key in keys} == {"roof", "footing", "wall"}
    for key in keys:
        least = before["checks"][key]["utilisation"] - 1e-9
        assert after["checks"][key]["utilisation"] >= least, key


def test_the_advice_names_the_thinnest_roof_and_the_bars_that_would_do():
    wide = changed(example("d03-101-sr2025"), geometry__inner_width_mm=6000)
    thickness = remedies(run(wide))[0]["roof.thickness_mm"]
    assert run(changed(wide, roof__thickness_mm=thickness))["status"] == "pass"
    assert run(changed(wide, roof__thickness_mm=thickness - 10))["status"] == "fail"

    light = changed(example("d03-101"), roof__bottom_main={"diameter_mm": 12, "spacing_mm": 200})
    assert "φ16s100" in run(light)["checks"]["roof.bending_accidental"]["advice"]
