from xml.etree import ElementTree

import pytest

from calculations.documents import examples, validate
from calculations.kinds import KINDS, calculate
from calculations.optimise.curves import chart_of, members_of
from calculations.optimise.editing import changed
from calculations.optimise.sweep import inputs_of, sweep, values_of
from tests.calculations.results import box_for_120, example

D03 = examples()["d03-101"].document
ONE_OF_EACH = {example.document.kind: example.document for example in examples().values()}
ONE_OF_EACH["shelter"] = validate(box_for_120())


def test_a_point_is_the_ordinary_calculation_with_that_value():
    path = "geometry.inner_width_mm"
    for point in sweep(D03, path, [4000, 7500], keep_bars=False):
        result = calculate(changed(D03, {path: point.value}))
        assert point.governing.passed == result.passed
        for member in ("roof", "wall", "floor", "footing"):
            assert point.uses[member].utilisation == result.governing(member).utilisation


def test_with_the_bars_kept_bending_follows_the_square_of_the_span():
    now, wider = sweep(D03, "geometry.inner_width_mm", [5000, 5200], keep_bars=True)
    assert (now.uses["roof"].passed, wider.uses["roof"].passed) == (True, False)
    ratio = wider.uses["roof"].utilisation / now.uses["roof"].utilisation
    assert ratio == pytest.approx((5.55 / 5.35) ** 2)


@pytest.mark.parametrize("data", [box_for_120(), example("slab-two-way"), example("wall-slender")])
def test_keeping_the_bars_changes_nothing_at_the_present_value(data):
    document = validate(data)
    path = "materials.concrete"
    kept, chosen = (
        sweep(document, path, [document.materials.concrete], keep_bars=keep)[0].uses
        for keep in (True, False)
    )
    assert {key: it.utilisation for key, it in kept.items()} == pytest.approx(
        {key: it.utilisation for key, it in chosen.items()}
    )


def test_a_refused_value_gives_its_cause_and_the_rest_goes_on():
    short, long = sweep(D03, "geometry.inner_length_mm", [4000, 6000], keep_bars=False)
    assert "at least the width" in str(short.problem)
    assert (short.uses, long.problem) == ({}, None)


def test_the_values_are_round_and_take_in_the_ends_and_the_present_one():
    inputs = inputs_of(changed(D03, {"roof.thickness_mm": 333, "places": 31}))
    values = values_of(inputs["roof.thickness_mm"], 295, 600)
    assert values[:5] == [295, 300, 320, 333, 340]
    assert values[-1] == 600
    assert values_of(inputs["places"]) == list(range(30, 47))
    assert values_of(inputs["ground.type"]) == [1, 2, 3]
    assert values_of(inputs["ground.air_space"]) == [False, True]


@pytest.mark.parametrize("kind", KINDS)
def test_every_kind_can_be_plotted_against_a_number_and_a_choice(kind):
    document = ONE_OF_EACH[kind]
    inputs = inputs_of(document)
    for path in {it.is_number: path for path, it in reversed(inputs.items())}.values():
        values = values_of(inputs[path])
        points = sweep(document, path, [values[0], values[-1]], keep_bars=True)
        assert any(point.problem is None for point in points)
        if members := members_of(points):
            words = "".join(
                ElementTree.fromstring(chart_of(inputs[path], points).svg("en")).itertext()
            )
            assert str(inputs[path].row.label) in words
            assert any(str(label) in words for label in members.values())
