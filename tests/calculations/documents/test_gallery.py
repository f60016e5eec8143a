import pytest

from calculations.documents import examples
from calculations.kinds import calculate


def test_the_published_example_is_in_the_gallery():
    assert examples()["d03-101"].document.geometry.inner_width_mm == 5000


@pytest.mark.parametrize("key", examples())
def test_an_example_is_described_in_both_languages_and_can_be_calculated(key):
    example = examples()[key]
    assert example.description.to("sv") != example.description.to("en")
    assert calculate(example.document).lines
