"""The engine against a model-computed calculation that shares no code with it."""

import random

import pytest

from calculations.documents import examples, to_data, validate
from calculations.kinds import calculate
from calculations.sheet.public import result_json
from tests.calculations.results import without_remedies
from tests.reference import shelter as reference
from tests.reference.random_shelters import LAYERS, random_shelter

pytestmark = without_remedies
# Past the first forty: crack width sets the bars of a footing (67, 231) and of a wall (138).
SEEDS = [*range(40), 67, 138, 231]


def assert_agreement(document):
    expected = reference.calculate(document)
    found = result_json(calculate(validate(document)))

    assert found["status"] == ("fail" if expected.failures else "pass"), expected.failures
    assert {key: found["bars"][key] for key in expected.bars} == expected.bars
    values = {key: found["values"][key]["value"] for key in expected.values}
    assert values == pytest.approx(expected.values, rel=1e-3, abs=1e-6)
    failing = {key.split(".")[0] for key, c in found["checks"].items() if c["status"] != "pass"}
    assert failing & set(LAYERS) == {key.split(".")[0] for key in expected.failures} & set(LAYERS)
    return expected


@pytest.mark.parametrize("seed", SEEDS)
def test_a_random_shelter_agrees(seed):
    assert_agreement(random_shelter(random.Random(seed)))


def test_the_published_example_agrees_in_all_twelve_layers():
    expected = assert_agreement(to_data(examples()["d03-101"].document))

    assert len(expected.bars) == 12
    assert expected.bars["roof.bottom_main"] == {"diameter_mm": 16, "spacing_mm": 100}
    assert expected.bars["wall.vertical"] == {"diameter_mm": 10, "spacing_mm": 170}
    assert expected.values["footing.width"] == 1100
