"""Changes to a document by the dotted paths of its fields."""

from collections.abc import Iterator
from typing import Any, TypeVar

from calculations.documents import to_data
from calculations.documents.validation import validate_group
from calculations.inputs.concrete import GivenBars, GivenCount
from calculations.inputs.editing import Changes, change_data
from calculations.inputs.fields import Document, Inputs

Kind = TypeVar("Kind", bound=Document)


def changed(document: Kind, changes: Changes) -> Kind:
    """None takes a field out. Raises `Refused` if the document is then not valid."""
    return validate_group(type(document), change_data(to_data(document), changes))


def edited(group: Any, path: str, changes: dict[str, object]) -> Any:
    """A copy, with changes to the group at the path. It is not validated, and so is quick."""
    if not path:
        return group.model_copy(update=changes)
    step, _, rest = path.partition(".")
    return group.model_copy(update={step: edited(getattr(group, step), rest, changes)})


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
