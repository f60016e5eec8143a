"""Whatever is given, a parser has a result or a refusal that can be shown.

Tables are fuzzed in tests/calculations/documents/tables/test_fuzzing.py.
"""

import json
import math
from contextlib import contextmanager

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from calculations.collapse.importing import Placing, import_footprints
from calculations.documents import examples, parse_number, read_document, to_data, write_document
from calculations.kinds import KINDS
from calculations.sheet import Refused
from calculations.sheet.units import KN_PER_M2, MM, ONE
from tests.guards.test_upload_limits import blocks

SEEDED = settings(max_examples=60, derandomize=True, deadline=None, database=None)
TEXTS = st.text(st.characters(), max_size=8) | st.sampled_from(["\ud800", "{0}", "{x", "9" * 5000])
NUMBERS = st.floats() | st.integers() | st.sampled_from([0, -1, 1e-320, 1e308, 10**400])
VALUES = st.recursive(
    st.none() | st.booleans() | NUMBERS | TEXTS,
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(TEXTS, inner, max_size=2),
    max_leaves=5,
)
CHANGES = st.lists(st.tuples(st.integers(0, 999), NUMBERS | VALUES), min_size=1, max_size=2)
MAP = {
    "type": "FeatureCollection",
    "crs": {"properties": {"name": "EPSG:3006"}},
    "features": [
        {
            "type": "Feature",
            "properties": {"name": "Hus", "height": 9},
            "geometry": {"type": "Polygon", "coordinates": [[[20, 0], [30, 0], [30, 8], [20, 0]]]},
        }
    ],
}


@contextmanager
def result_or_refusal():
    try:
        yield
    except Refused as refused:
        assert_showable(refused.problems)


def assert_showable(problems):
    assert problems
    for problem in problems:
        assert problem.field.isprintable()
        assert problem.message.to("en").encode()
        assert problem.message.to("sv").encode()


def places(data):
    if isinstance(data, dict | list):
        for key in data if isinstance(data, dict) else range(len(data)):
            yield data, key
            yield from places(data[key])


def changed(data, changes):
    """As JSON, with the values at some places replaced."""
    data = json.loads(json.dumps(data))
    found = list(places(data))
    for place, value in changes:
        holder, key = found[place % len(found)]
        holder[key] = value
    return json.dumps(data).encode()


def assert_footprints_or_refusal(data):
    with result_or_refusal():
        imported = import_footprints(data, Placing(unit="m"))
        assert imported.buildings or imported.refused
        for building in imported.buildings:
            assert building.name.isprintable()
            assert all(math.isfinite(each) for corner in building.corners for each in corner)


@settings(SEEDED, max_examples=3 * SEEDED.max_examples)
@given(
    st.text("0123456789,.-+−eE_ \u00a0²٣mkN/", max_size=12) | TEXTS,
    st.sampled_from([ONE, MM, KN_PER_M2]),
)
def test_numbers(text, unit):
    with result_or_refusal():
        assert math.isfinite(parse_number(text, unit))


@pytest.mark.parametrize("kind", KINDS)
@SEEDED
@given(which=st.integers(0, 20), changes=CHANGES)
def test_documents(kind, which, changes):
    documents = [each.document for each in examples().values() if each.document.kind == kind]
    with result_or_refusal():
        document = read_document(changed(to_data(documents[which % len(documents)]), changes))
        assert read_document(write_document(document)) == document


@SEEDED
@given(st.sampled_from([b"", b"{", b"\xff\xfe", b"AutoCAD Binary DXF"]), st.binary())
def test_any_bytes(start, rest):
    with result_or_refusal():
        read_document(start + rest)
    assert_footprints_or_refusal(start + rest)


@settings(SEEDED, max_examples=2 * SEEDED.max_examples)
@given(CHANGES)
def test_maps(changes):
    assert_footprints_or_refusal(changed(MAP, changes))


@pytest.fixture(scope="module")
def drawing():
    return blocks(1, 1).split(b"\n")


@settings(SEEDED, max_examples=SEEDED.max_examples // 2)
@given(place=st.integers(-40, 40), line=NUMBERS.map(str) | st.text(max_size=6))
def test_drawings(drawing, place, line):
    at = drawing.index(b"LWPOLYLINE") + place
    assert_footprints_or_refusal(b"\n".join([*drawing[:at], line.encode(), *drawing[at + 1 :]]))
