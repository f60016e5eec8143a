from hypothesis import given, settings
from hypothesis import strategies as st

from calculations.documents import blank, read_document, to_data, validate, write_document


def test_a_document_comes_back_as_it_was_given(data):
    document = validate(data)
    assert to_data(document) == data
    written = write_document(document).decode()
    assert '"inner_width_mm": 5000,' in written
    assert "Väggbeklädnad" in written


def test_the_rules_are_written_out_even_when_they_were_left_to_the_default(data):
    del data["rules"]
    assert to_data(validate(data))["rules"] == {"shelter": "SR15-2025", "code": "BFS2024:6"}
    data["rules"] = {"code": "EKS"}
    assert to_data(validate(data))["rules"] == {"shelter": "SR15-2025", "code": "EKS"}


@settings(derandomize=True, deadline=None, database=None)
@given(st.floats(1000, 12000))
def test_a_typed_number_is_never_rounded(width):
    data = blank("shelter", "S1")
    data["geometry"]["inner_width_mm"] = width
    assert read_document(write_document(validate(data))).geometry.inner_width_mm == width
