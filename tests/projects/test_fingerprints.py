"""Fingerprints are stored, so a document keeps its own when fields are added."""

import json
from pathlib import Path

import pytest

from calculations.documents import validate
from projects.fingerprints import fingerprint
from projects.forms.field_texts import data_from, typed_from

STORED = Path(__file__).parent.parent / "releases/0.1.0/documents"


def stored(name):
    return json.loads((STORED / f"{name}.json").read_text(encoding="utf-8"))


@pytest.mark.parametrize(
    ("name", "before_walls_could_differ"),
    [
        ("d03-101", "6044a202e1e5a1cad07551254355796a"),
        ("shelter-120-places", "4ec04397f186dd8817b83a1bc421f863"),
    ],
)
def test_an_older_document_is_recognised_also_through_the_form(name, before_walls_could_differ):
    data = stored(name)
    document = validate(data)
    retyped = data | data_from(type(document), typed_from(type(document), document, "sv"))

    assert {fingerprint(data), fingerprint(retyped)} == {before_walls_could_differ}


def test_a_wall_that_differs_makes_another_design():
    walls = [{}, {"north": {}}, {"south": {}}, {"north": {"back_filled": False}}]

    assert len({fingerprint(stored("d03-101") | {"walls": each}) for each in walls}) == len(walls)
