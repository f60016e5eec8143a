import pytest

from calculations.documents import blank, start_values, validate
from calculations.kinds import KINDS, calculate
from calculations.shelter.inputs import ShelterLoadCase
from tests.calculations.documents.refusals import problems


@pytest.mark.parametrize("kind", KINDS)
def test_a_new_document_passes_its_checks(kind):
    document = validate(blank(kind, "New"))
    assert (document.kind, document.name) == (kind, "New")
    assert calculate(document).passed


def test_a_new_load_case_holds_only_what_applies_to_it():
    case = start_values(ShelterLoadCase)
    assert set(case) == {"on", "action", "load_kpa"}
    assert validate(blank("shelter", "New") | {"load_cases": [case]}).load_cases


def test_an_unknown_kind_is_refused():
    assert list(problems(blank, "bridge", "New")) == ["kind"]
