"""Changes to a document by the dotted paths of its fields."""

from collections.abc import Iterator, Mapping
from typing import Any, TypeVar

from calculations.documents import to_data
from calculations.documents.validation import validate_group
from calculations.inputs.concrete import GivenBars
from calculations.inputs.fields import Document, Inputs
from calculations.shelter.parts import GivenCount

Kind = TypeVar("Kind", bound=Document)


def changed(document: Kind, changes: Mapping[str, Any]) -> Kind:
    """None takes a field out. Raises `Refused` if the document is then not valid."""
    data = to_data(document)
    for path, value in changes.items():
        *steps, name = path.split(".")
        group: Any = data
        for step in steps:
            if step.isdecimal():
                group = group[int(step)]
            else:
                group = group.get(step, {}) if value is None else group.setdefault(step, {})
        if value is None:
            group.pop(name, None)
        else:
            group[name] = value
    return validate_group(type(document), data)


def layers_in(group: Inputs, prefix: str = "") -> Iterator[tuple[str, GivenBars | GivenCount]]:
    """Every place where bars can be given, with its path."""
    for name, value in group:
        if isinstance(value, GivenBars | GivenCount):
            yield prefix + name, value
        elif isinstance(value, Inputs):
            yield from layers_in(value, f"{prefix}{name}.")
        elif isinstance(value, list):
            for index, entry in enumerate(value):
                if isinstance(entry, Inputs):
                    yield from layers_in(entry, f"{prefix}{name}.{index}.")
