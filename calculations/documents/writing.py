"""From a document back to plain data and to a file."""

import json
from typing import Any

from calculations.inputs.fields import Document, Inputs

_LARGEST_EXACT_INTEGER = 2**53


def to_data(document: Document) -> dict[str, Any]:
    """What was given, and the rules, so that a later default cannot change a stored document."""
    return {
        name: _plain(value.model_dump() if name == "rules" else value)
        for name, value in document
        if name in document.model_fields_set or name == "rules"
    }


def write_document(document: Document) -> bytes:
    return (json.dumps(to_data(document), ensure_ascii=False, indent=2) + "\n").encode()


def _plain(value: Any) -> Any:
    if isinstance(value, float):
        return int(value) if value.is_integer() and abs(value) < _LARGEST_EXACT_INTEGER else value
    if isinstance(value, Inputs):
        given = value.model_fields_set
        return {name: _plain(entry) for name, entry in vars(value).items() if name in given}
    if isinstance(value, list | tuple):
        return [_plain(entry) for entry in value]
    return value
