"""Every number leads back to what was typed."""

import pytest

from calculations.documents import examples, validate
from calculations.kinds import calculate
from calculations.sheet.storage import freeze, thaw
from calculations.sheet.trail import Trail
from tests.calculations.properties.documents import draw, random_of, seeded
from tests.calculations.results import changed, example, without_remedies
from tests.calculations.trails import out_of_reach, reached_from

pytestmark = without_remedies

TYPED = changed(example("d03-101"), roof__bottom_main={"diameter_mm": 10, "spacing_mm": 200})
# A hundred calculations of each take too long.
LARGE = ("l-shaped-basement", "garage-on-piles", "existing-1974-strengthened")


@pytest.mark.parametrize("name", [it for it in examples() if it not in LARGE])
def test_each_input_of_an_example_that_matters_is_reached(name):
    assert out_of_reach(examples()[name].document) == set()


@seeded(2, submissions=1)
def test_so_is_each_of_a_random_document(kind, seed):
    data, _ = draw(kind, random_of(kind, seed), lambda _, result: result["status"] == "pass")
    assert out_of_reach(validate(data)) == set()


def test_a_bending_check_leads_to_its_bars_its_classes_and_the_take_down():
    result = calculate(validate(TYPED))

    assert reached_from(result, ["check:roof.bending_accidental"]) >= {
        "roof.bottom_main.diameter_mm",
        "roof.bottom_main.spacing_mm",
        "materials.concrete",
        "building_above.slabs.0.thickness_mm",
    }
    assert "roof.safety_class" in reached_from(result, ["check:roof.bending_peacetime"])
    assert "materials.humidity_percent" in reached_from(result, ["check:roof.cracks"])
    assert "ground.bearing_kpa" not in reached_from(result, ["check:roof.bending_accidental"])


def test_chosen_bars_lead_to_no_typed_size():
    trail = Trail(calculate(validate(TYPED)))

    assert len(trail.made_from("bars:roof.bottom_main")) == 2
    assert trail.made_from("bars:roof.top_main") == ()


def test_a_stored_result_keeps_its_trails():
    result = calculate(validate(TYPED))
    checks = [f"check:{key}" for key in result.checks]

    assert reached_from(thaw(freeze(result)), checks) == reached_from(result, checks)
