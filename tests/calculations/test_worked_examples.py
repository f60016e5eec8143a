"""Each file in tests/examples is the expected result of the gallery's example of that name.

Its `value` is model-computed apart from the engine, and `printed` is the published figure. It passes
unless its `status` says otherwise.
"""

import json
from pathlib import Path

import pytest

from calculations.documents import examples
from tests.calculations.results import assert_sound, example, run

EXPECTED = sorted((Path(__file__).parents[1] / "examples").glob("*.expected.json"))


@pytest.mark.parametrize("path", EXPECTED, ids=lambda path: path.name.split(".")[0])
def test_the_example_holds(path):
    expected = json.loads(path.read_text())
    result = run(example(path.name.removesuffix(".expected.json")))
    assert result["status"] == expected.get("status", "pass")
    if "open_items" in expected:
        assert [it["key"] for it in result["open_items"]] == expected["open_items"]
    for key, bars in expected.get("bars", {}).items():
        assert result["bars"][key] == bars, key
    for key, wanted in expected["values"].items():
        found = result["values"][key]
        assert found["unit"] == wanted["unit"], key
        assert found["value"] == pytest.approx(wanted["value"], rel=1e-3, abs=1e-9), key


@pytest.mark.parametrize("name", examples())
def test_every_example_prints_its_arithmetic(name):
    assert_sound(run(example(name)))
