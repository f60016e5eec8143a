"""The one list of what the product can calculate."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from calculations.collapse.calculate import calculate_collapse_load
from calculations.collapse.document import CollapseLoad
from calculations.inputs.fields import Document
from calculations.sheet import Result, Text
from calculations.shelter.calculate import calculate_shelter
from calculations.shelter.inputs import Shelter


@dataclass(frozen=True)
class Kind:
    name: str
    label: Text
    inputs: type[Document]
    calculate: Callable[[Any], Result]


KINDS = {
    kind.name: kind
    for kind in (
        Kind("shelter", Text("Shelter", "Skyddsrum"), Shelter, calculate_shelter),
        Kind(
            "collapse_load", Text("Collapse load", "Raslast"), CollapseLoad, calculate_collapse_load
        ),
    )
}


def calculate(document: Document) -> Result:
    """Raises `Refused` where the rules give no method for valid inputs."""
    return KINDS[document.kind].calculate(document)
