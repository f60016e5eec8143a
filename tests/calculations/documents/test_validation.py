from copy import deepcopy

import pytest

from calculations.documents import input_rows, to_data, validate
from calculations.sheet import Refused
from tests.calculations.documents.refusals import changed, problems


@pytest.mark.parametrize(
    ("path", "value", "message"),
    [
        ("roof.thickness_mm", 0.3, "Give a number from 100 to 2000 mm."),
        ("roof.thickness_mm", True, "Give a number from 100 to 2000 mm."),
        ("roof.thickness_mm", None, "A value is needed."),
        ("roof.thickness_mm", "300", "without quotes"),
        ("roof.thickness_mm", 10**400, "Give a number from 100 to 2000 mm."),
        ("load_cases.1.load_kpa", -1, "Give a number from 0 to 5000 kN/m²."),
        ("load_cases.1.category", None, "needs a category"),
        ("load_cases.1", 3, "group of fields"),
        ("load_cases", {}, "a list"),
        ("ground", [], "group of fields"),
        ("ground.type", True, "Choose one of: 1, 2, 3."),
        ("ground.air_space", 1, "true or false"),
        ("places", 40.5, "Give a whole number from 30 to 120."),
        ("geometry.inner_length_mm", 4000, "at least the width"),
        ("building_above.centroid_height_m", 7, "cannot lie above"),
        ("roof.thicknes", 300, "The nearest known one is thickness_mm."),
        ("load_cases.0.LOAD_KPA", 1, "The nearest known one is load_kpa."),
        ("rules.zzz", 1, "The known ones are: shelter, code."),
        ("name", "", "A value is needed."),
        ("name", "n" * 201, "at most 200 characters"),
        ("kind", "bridge", "Choose one of: shelter"),
        ("kind", [], "Choose one of: shelter"),
        ("format", 2, "newer format"),
        ("format", True, '"format": 1'),
    ],
    ids=lambda each: str(each)[:30],
)
def test_a_wrong_value_gets_one_message_at_its_field(data, path, value, message):
    found = problems(validate, changed(data, path, value))
    assert list(found) == [path]
    assert message in found[path]


def test_every_wrong_field_is_named_at_once_and_in_swedish(data):
    del data["wall"]["thickness_mm"]
    data["building_above"]["height_m"] = 0
    assert problems(validate, data, language="sv") == {
        "wall.thickness_mm": "Ett värde behövs. Ange ett tal från 100 till 2000 mm.",
        "building_above.height_m": "Ange ett tal från 0,1 till 1000 m.",
    }


def test_a_whole_number_may_be_written_with_a_decimal_and_the_data_is_left_alone(data):
    data |= {"format": 1.0, "places": 40.0}
    data["ground"]["type"] = 3.0
    before = repr(data)
    document = validate(data)
    assert (document.places, document.ground.type) == (40, 3)
    assert repr(data) == before


def test_the_limit_on_load_cases_is_exact(data):
    case = data["load_cases"][0]
    assert len(validate(data | {"load_cases": [case] * 200}).load_cases) == 200
    assert problems(validate, data | {"load_cases": [case] * 201}) == {
        "load_cases": "Load cases: at most 200 are allowed."
    }


def test_a_flood_of_problems_is_cut_short(data):
    assert len(problems(validate, data | {f"key{n}": 1 for n in range(5000)})) == 100


def test_any_value_in_any_given_field_is_kept_or_refused_by_name(data):
    strange = [None, True, -1, 1e300, float("nan"), "", "x", [], [1], {}, {"a": 1}]
    for path in (row.path for row in input_rows(validate(data)) if row.is_given):
        for value in strange:
            given = changed(deepcopy(data), path, value)
            try:
                assert to_data(validate(given)) == given
            except Refused as refused:
                fields = [problem.field for problem in refused.problems]
                assert fields == [path]
