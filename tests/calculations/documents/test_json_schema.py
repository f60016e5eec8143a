import pytest
from jsonschema import Draft202012Validator

from calculations.documents import examples, schema, to_data
from tests.calculations.documents.refusals import changed


def test_the_schema_is_valid_and_takes_every_example():
    Draft202012Validator.check_schema(schema())
    validator = Draft202012Validator(schema())
    assert all(validator.is_valid(to_data(each.document)) for each in examples().values())


@pytest.mark.parametrize(
    ("path", "value"),
    [("roof.thickness_mm", 3), ("roof.colour", 1), ("ground.type", 4), ("kind", "bridge")],
)
def test_the_schema_refuses_what_the_product_does(data, path, value):
    assert not Draft202012Validator(schema()).is_valid(changed(data, path, value))


def test_a_field_has_its_label_help_unit_and_range():
    width = schema()["$defs"]["Geometry"]["properties"]["inner_width_mm"]
    least = width["anyOf"][0]["minimum"]
    assert (width["title"], width["x-unit"], least) == ("Inner width", "mm", 1000)
    assert "roof spans" in width["description"]
