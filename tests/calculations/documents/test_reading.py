import random

import pytest

from calculations.documents import MOST_BYTES, read_document
from calculations.sheet import Refused
from tests.calculations.documents.refusals import problems


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_a_file_reads_the_same_however_it_was_saved(text, encoding, line_end):
    document = read_document(text.replace("\n", line_end).encode(encoding))
    assert document.load_cases[5].name == "Väggbeklädnad"
    assert document == read_document(text.encode())


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "empty"),
        (b" \r\n", "empty"),
        (b"%PDF-1.7", "not readable text"),
        (b'{"name": "\x81\x8d"}', "not readable text"),
        (b"\xff\xfe{", "not readable text"),
        (b"[1]", "JSON object"),
        (b'{"a": 1', "ends too early"),
        (b'{"a": 2,5}', "decimals with a point"),
        (b'{"a": 2,\n}', "Remove the comma"),
        (b"{'a': 2}", "straight double quotes"),
        (b"// note\n{}", "no comments"),
        (b"```json\n{}\n```", "begins with {"),
        (b'{\r"a": 1\r"b": 2}', "line 3, column 1"),
        pytest.param(b"[" * 100_000, "20 levels", id="very deep"),
    ],
)
def test_what_is_not_a_document_is_refused_with_the_cause(content, cause):
    assert cause in problems(read_document, content)[""]


def test_the_limit_on_size_is_exact(text):
    assert read_document(text.encode().ljust(MOST_BYTES)).name == "d03-101"
    assert "1 MB" in problems(read_document, text.encode().ljust(MOST_BYTES + 1))[""]


@pytest.mark.parametrize(("levels", "cause"), [(20, "Unknown key"), (21, "20 levels")])
def test_the_limit_on_nesting_is_exact(text, levels, cause):
    nested = "[" * (levels - 1) + "]" * (levels - 1)
    content = text.replace("{", f'{{"deep": {nested},', 1).encode()
    assert cause in problems(read_document, content)["deep"]


@pytest.mark.parametrize(
    "number",
    ["NaN", "Infinity", "-Infinity", "1e999", "9" * 30, pytest.param("9" * 9000, id="huge")],
)
def test_an_impossible_number_is_refused_at_its_field(text, number):
    content = text.replace(": 5000", f": {number}").encode()
    assert "from 1000 to 30000 mm" in problems(read_document, content)["geometry.inner_width_mm"]


def test_a_key_given_twice_is_refused_and_not_overwritten(text):
    content = text.replace('"load_kpa": 0.7', '"load_kpa": 7, "load_kpa": 0.7').encode()
    assert problems(read_document, content) == {"load_cases.2.load_kpa": "The key is given twice."}


@pytest.mark.parametrize("escape", [r"\u0000", r"\ud800", r"\u001b[31m"])
def test_text_that_cannot_be_stored_is_refused(text, escape):
    content = text.replace("Vind", escape).encode()
    assert "control characters" in problems(read_document, content)["load_cases.4.name"]


@pytest.mark.parametrize("escape", [r"\ud800", r"\u001b\n", pytest.param("k" * 5000, id="long")])
def test_a_strange_key_is_named_in_a_printable_way(text, escape):
    content = text.replace("{", f'{{"{escape}": 1,', 1).encode()
    (field,) = problems(read_document, content)
    assert field.isprintable()
    assert len(field) < 100


def test_a_damaged_file_is_read_or_refused_and_never_crashes(text):
    chance, refused = random.Random(2), 0
    for _ in range(500):
        content = bytearray(text.encode())
        content[chance.randrange(len(content))] = chance.randrange(256)
        try:
            read_document(bytes(content))
        except Refused:
            refused += 1
    assert 0 < refused < 500
