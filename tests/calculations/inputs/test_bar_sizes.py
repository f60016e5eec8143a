import pytest

from calculations.documents import examples, to_data, validate
from calculations.inputs.editing import change_data, tried
from calculations.inputs.fields import specs
from calculations.kinds import KINDS, calculate
from calculations.sheet import Refused
from projects.forms.field_texts import document_from, typed_from
from tests.calculations.results import box_for_120

MAIN = "roof.bottom_main.diameter_mm"


def changed(example, changes):
    return validate(change_data(to_data(examples()[example].document), changes))


def retyped(document, texts):
    typed = typed_from(type(document), document, "en") | texts
    return document_from(document.kind, typed, to_data(document))


def every_field(model):
    for spec in specs(model).values():
        yield from every_field(spec.model) if spec.model else [spec]


def test_every_bar_diameter_of_every_kind_knows_what_is_sold():
    fields = [spec for kind in KINDS.values() for spec in every_field(kind.inputs)]
    diameters = [spec for spec in fields if "diameter" in spec.name or spec.ask.symbol == "phi"]
    assert {spec.ask.sold for spec in diameters} == {(6, 8, 10, 12, 16, 20, 25, 32, 40)}


@pytest.mark.parametrize(
    ("example", "path", "text", "nearest"),
    [
        ("d03-101", MAIN, "13", "sizes are φ12 and φ16."),
        ("slab-two-way", "bottom_short.diameter_mm", "16,7", "sizes are φ16 and φ20."),
        ("wall-slender", "vertical.diameter_mm", "5", "size is φ6."),
    ],
)
def test_the_form_refuses_a_size_that_is_not_sold(example, path, text, nearest):
    with pytest.raises(Refused) as refused:
        retyped(examples()[example].document, {path: text})
    (problem,) = refused.value.problems
    assert problem.field == path
    assert str(problem.message).endswith(nearest)


def test_a_document_is_calculated_as_given_with_a_warning():
    result = calculate(changed("d03-101", {MAIN: 16.7}))
    assert result.layers["roof.bottom_main"].diameter_mm == 16.7
    (warning,) = (text for text in result.warnings if "not sold" in str(text))
    assert str(warning).startswith("Roof slab › Bottom, across › Diameter: Bars of φ16.7 are")
    assert "φ16,7 säljs inte" in warning.to("sv")


def test_a_size_that_was_there_stays_through_other_edits_but_spreads_no_further():
    document = changed("d03-101", {MAIN: 13})
    assert retyped(document, {"roof.thickness_mm": "500"}).roof.bottom_main.diameter_mm == 13
    for texts in ({MAIN: "14"}, {"roof.bottom_cross.diameter_mm": "13"}):
        with pytest.raises(Refused, match="not sold"):
            retyped(document, texts)


def test_it_stays_when_its_row_moves_up():
    document = validate(change_data(box_for_120(), {"openings.1.strip.diameter_mm": 13}))
    shorter = validate(to_data(document) | {"openings": to_data(document)["openings"][1:]})
    typed = typed_from(type(document), shorter, "en")
    assert document_from("shelter", typed, to_data(document)).openings[0].strip.diameter_mm == 13


def test_advice_brings_no_such_size_in():
    document = changed("d03-101", {MAIN: 13})
    assert tried(document, {MAIN: 14}) is None
    assert tried(document, {"roof.thickness_mm": 500}) is not None
