"""Random submissions against a separate calculation, which is model-written too."""

import re
from random import Random

import pytest

from tests.calculations.results import assert_sound, failing, run, value, without_remedies
from tests.reference.random_submissions import random_submission
from tests.reference.submission import SIDES, Submission

pytestmark = without_remedies

# The reference designs no concrete, so it has no verdict on these.
CONCRETE = r"\.(wall_)?(bending|shear|yield|most_steel|strip)|^roof\."


def footing_widths(data, result):
    """In metres. Sides with one ground level share a footing, named after the first of them."""
    widths = {
        key.removesuffix(".width"): line["value"] / 1000
        for key, line in result["values"].items()
        if key.endswith("footing.width")
    }
    around = data.get("surroundings", {})
    shared = {it["side"]: f"shared{n}" for n, it in enumerate(data.get("shared_walls", ()), 1)}
    levels = {it: around.get(it, {}).get("ground_level_mm", 0) for it in SIDES if it not in shared}
    found = {side: widths[f"{name}_footing"] for side, name in shared.items()}
    for side, level in levels.items():
        alike = (f"{it}_footing" for it in levels if levels[it] == level)
        found[side] = widths[next((it for it in alike if it in widths), "footing")]
    return found | {"inner1": widths.get("inner1_footing", 0)}


def assert_agrees(data):
    result = run(data)
    places = data.get("places") or value(result, "size.places_fit")
    expected = Submission(data, places, footing_widths(data, result))
    assert_sound(result)
    for key, (number, unit) in expected.values.items():
        assert value(result, key) == pytest.approx(number, rel=2e-3, abs=1e-6), key
        assert result["values"][key]["unit"] == unit, key
    for ending in (".radiation", ".a_min", "flotation.uplift"):
        assert {it for it in result["values"] if it.endswith(ending)} <= expected.values.keys()
    broken = {key for key in failing(result) if not re.search(CONCRETE, key)}
    assert broken == {rule for rule, holds in expected.holds.items() if not holds}
    assert {it["key"] for it in result["open_items"]} == expected.open_items


@pytest.mark.parametrize("seed", range(24))
def test_values_verdicts_and_open_items_agree(seed):
    assert_agrees(random_submission(Random(seed)))
