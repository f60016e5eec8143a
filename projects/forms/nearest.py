"""The nearest thing to a document that a form holds, so that it can be drawn while it is invalid."""

from collections.abc import Sequence
from contextlib import suppress

from calculations.documents import as_stored
from calculations.documents.tables.defaults import start_of
from calculations.documents.validation import validate_fields
from calculations.inputs.editing import problems_between_fields
from calculations.inputs.fields import Document
from calculations.kinds import KINDS
from calculations.sheet import Refused
from projects.forms.conditions import option_text
from projects.forms.field_texts import Typed, data_from, typed_from
from projects.forms.layout import spec_at
from projects.models import Calculation


def nearest_document(calculation: Calculation, typed: Typed, parts: Sequence[str]) -> Document:
    """The stored document with these parts as typed. Its fields may be at odds with each other.

    A field that is not valid has its last valid value, or else its start. Raises `Refused` if
    not even the stored document will do.
    """
    model, stored = KINDS[calculation.kind].inputs, calculation.inputs

    def read(texts: Typed, names: Sequence[str]) -> Document:
        data = data_from(model, texts)
        kept = {name: value for name, value in stored.items() if name not in names}
        return validate_fields(model, kept | {name: data[name] for name in names if name in data})

    def start(path: str) -> str:
        spec = spec_at(model, path)
        return option_text(spec.ask.start) if spec and start_of(spec) is None else ""

    try:
        document = read(typed, parts)
    except Refused as refused:
        wrong = [problem.field for problem in refused.problems]
    else:  # some fields are needed only beside others, such as the width of a rectangle
        at_odds = (problem.field for problem in problems_between_fields(document))
        if not (wrong := [path for path in at_odds if typed.get(path) == "" and start(path)]):
            return document
    last = typed_from(model, as_stored(stored), "en")
    with suppress(Refused):
        return read({**typed, **{path: last.get(path, start(path)) for path in wrong}}, parts)
    spoilt = {path.partition(".")[0] for path in wrong}
    return read(typed, [name for name in parts if name not in spoilt])
