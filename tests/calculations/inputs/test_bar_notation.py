import pytest

from calculations.inputs.bar_notation import parse_bars
from tests.calculations.documents.refusals import problems


@pytest.mark.parametrize(
    ("text", "diameter", "spacing", "steel"),
    [
        ("Ks40 φ12 c150", 12, 150, "Ks40"),
        ("ø10 c/c 200", 10, 200, None),
        ("12s150", 12, 150, None),
        ("Ø 16 cc 125 mm", 16, 125, None),
        ("Ks 40 S φ10 c 200", 10, 200, "Ks40"),
        ("φ12 Ks60 s150", 12, 150, "Ks60"),
        ("⌀8c250, Ss26", 8, 250, "Ss26"),
        ("Nps50 φ5,5 c 15 cm", 5.5, 150, "Nps50"),
    ],
)
def test_spaced_bars_are_read_with_their_grade(text, diameter, spacing, steel):
    assert parse_bars(text) == ({"diameter_mm": diameter, "spacing_mm": spacing}, steel)


def test_counted_bars_are_read():
    assert parse_bars("4 st φ16 Ks40") == ({"diameter_mm": 16, "count": 4}, "Ks40")


@pytest.mark.parametrize("text", ["", "φ12", "12 150", "Ks40", "2φ12 c150", "φ12c150+φ10c200"])
def test_anything_else_is_refused(text):
    assert "Write the bars like" in problems(parse_bars, text)[""]


def test_a_spacing_that_may_be_in_centimetres_is_asked_about():
    assert "15 cm?" in problems(parse_bars, "φ12 c15")[""]
