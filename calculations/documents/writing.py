"""From a document back to plain data and to a file."""

import json
from typing import Any

from calculations.inputs.editing import as_data
from calculations.inputs.fields import NOTES, Document


def to_data(document: Document) -> dict[str, Any]:
    """What was given, and the rules, so that a later default cannot change a stored document."""
    return {
        name: as_data(value.model_dump() if name == "rules" else value)
        for name, value in sorted(
            document, key=lambda field: field[0] == NOTES
        )  # the long ones last
        if name in document.model_fields_set or name == "rules"
    }


def write_document(document: Document) -> bytes:
    return (json.dumps(to_data(document), ensure_ascii=False, indent=2) + "\n").encode()
