"""From the bytes of a file, however it was saved, to a document."""

import json
import re
from typing import Any

from calculations.documents.decoding import MOST_BYTES, check_size, decoded
from calculations.documents.validation import validate
from calculations.documents.wording import dotted
from calculations.inputs.fields import Document
from calculations.sheet import Refused, Text, refusal

MOST_LEVELS = 20
MOST_DOCUMENT_BYTES = 6_000_000  # with its pictures

_LONGEST_INTEGER = 18
_REPEATED = object()
_PICTURE = re.compile(rb'"data:image[^"]*')


def read_document(data: bytes) -> Document:
    """Raises `Refused`, whatever is wrong with the bytes."""
    return validate(read_data(data))


def read_data(data: bytes) -> Any:
    """What a JSON file holds, not yet validated."""
    check_document_size(data)
    if (found := decoded(data)) is None:
        raise _not_text()
    parsed = _parsed(found.text)
    _check_structure(parsed, ())
    return parsed


def check_document_size(data: bytes) -> None:
    """Pictures have room of their own."""
    if len(data) <= MOST_BYTES:
        return
    check_size(_PICTURE.sub(b"", data))
    if len(data) > MOST_DOCUMENT_BYTES:
        message = Text(
            "The file is larger than 6 MB with its pictures.",
            "Filen är större än 6 MB med sina bilder.",
        )
        raise refusal("", message)


def _not_text() -> Refused:
    return refusal(
        "",
        Text(
            "The file is not readable text. A calculation document is a JSON file.",
            "Filen är inte läsbar text. Ett beräkningsdokument är en JSON-fil.",
        ),
    )


def _parsed(text: str) -> Any:
    if not text.strip():
        raise refusal("", Text("The file is empty.", "Filen är tom."))
    try:
        # NaN and infinity are let through, so that validation can name their field.
        return json.loads(text, object_pairs_hook=_marking_repeats, parse_int=_integer)
    except RecursionError:
        raise _too_deep(()) from None
    except json.JSONDecodeError as error:
        message = Text(
            "The file is not valid JSON at line {line}, column {column}. {hint}",
            "Filen är inte giltig JSON på rad {line}, kolumn {column}. {hint}",
            line=error.lineno,
            column=error.colno,
            hint=_hint(text[: error.pos], text[error.pos :]),
        )
        raise refusal("", message) from None


def _hint(before: str, after: str) -> Text:
    if not after.strip():
        return Text("It ends too early.", "Den tar slut för tidigt.")
    if before.endswith(",") and before[-2:-1].isdigit() and after[0].isdigit():
        return Text("Write decimals with a point.", "Skriv decimaler med punkt.")
    # Python points at the bracket before 3.13, and at the comma since.
    if re.match(r",\s*[}\]]|.,\s*[}\]]", before.rstrip()[-1:] + after):
        return Text("Remove the comma before the bracket.", "Ta bort kommat före parentesen.")
    if after[0] in "'‘’“”":
        return Text("Use straight double quotes.", "Använd raka, dubbla citattecken.")
    if after[0] in "/#":
        return Text("JSON has no comments.", "JSON har inga kommentarer.")
    if not before.strip():
        return Text("A document begins with {.", "Ett dokument börjar med {.")
    return Text(
        "Look for a missing comma, quote or bracket.",
        "Leta efter ett saknat komma, citattecken eller en saknad parentes.",
    )


def _marking_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for key, value in pairs:
        found[key] = _REPEATED if key in found else value
    return found


def _integer(digits: str) -> float:
    return int(digits) if len(digits) <= _LONGEST_INTEGER else float(digits)


def _check_structure(value: Any, path: tuple[str | int, ...]) -> None:
    if value is _REPEATED:
        raise refusal(dotted(path), Text("The key is given twice.", "Nyckeln anges två gånger."))
    if isinstance(value, dict | list):
        if len(path) >= MOST_LEVELS:
            raise _too_deep(path[:1])
        for key, entry in value.items() if isinstance(value, dict) else enumerate(value):
            _check_structure(entry, (*path, key))


def _too_deep(path: tuple[str | int, ...]) -> Refused:
    message = Text(
        "The document has more than {n} levels of nesting.",
        "Dokumentet har fler än {n} nivåer.",
        n=MOST_LEVELS,
    )
    return refusal(dotted(path), message)
