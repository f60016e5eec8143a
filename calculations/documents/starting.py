"""What a new document, or a new entry of a list, holds before anything is typed."""

from copy import deepcopy
from typing import Any

from calculations.documents.validation import FORMAT, validate
from calculations.documents.writing import to_data
from calculations.inputs.fields import Inputs, specs
from calculations.kinds import KINDS


def blank(kind: str, name: str) -> dict[str, Any]:
    """A valid document. Raises `Refused` for an unknown kind or a name that cannot be used."""
    fields = start_values(KINDS[kind].inputs) if kind in KINDS else {}
    return to_data(validate({**fields, "format": FORMAT, "kind": kind, "name": name}))


def start_values(group: type[Inputs]) -> dict[str, Any]:
    """The fields that have no default, and that apply beside one another."""
    fields = specs(group)
    values: dict[str, Any] = {}
    for name, spec in fields.items():
        if spec.ask.start is not None:
            values[name] = deepcopy(spec.ask.start)
        elif spec.required and spec.shape == "group" and spec.model is not None:
            values[name] = start_values(spec.model)

    def applies(name: str) -> bool:
        if (when := fields[name].ask.when) is None:
            return True
        sibling, wanted = when
        return values.get(sibling, fields[sibling].default) in wanted

    return {name: value for name, value in values.items() if applies(name)}
