"""What the design of a plate's supports is handed."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from calculations.inputs.located import Located
from calculations.plan.layout import Plan
from calculations.plan.walls import Corner
from calculations.sheet import Text, Value
from calculations.shelter.section_rules import ShelterRules


class PointSupport(NamedTuple):
    """A pile. The columns are read from the plan."""

    key: str  # as the fields name it
    label: Text
    at: Corner
    sides: tuple[Value, Value]  # along x and y


class PointLoad(NamedTuple):
    key: str  # as in `PlateCase.placed`
    label: Text
    at: Corner
    size: Value  # of its square
    length: float = 1.0  # of a short line load, whose value is per length


@dataclass(slots=True)
class SupportedSlab:
    given: Located
    label: Text
    rules: ShelterRules
    plan: Plan
    creep: Value
    is_roof: bool  # which alone has beams
    loads: Sequence[PointLoad] = ()
    piles: Sequence[PointSupport] = ()
    has_mountable: bool = True  # mountable columns bear on it
