"""What the analysis of a plate hands on. It knows nothing of bars.

In a field, a wall is named by `PlanWall.name`, and a column or a beam by its key.
`RoofAnalysis` and `FloorAnalysis`, in `analysis.py`, are the steps that give these.
"""

from dataclasses import dataclass
from typing import NamedTuple

from calculations.analysis.forces import Situation
from calculations.analysis.plate import Field
from calculations.rules.codes import Psi
from calculations.sheet import Text, Traced, Value


@dataclass(slots=True)
class PlateCase(Traced):
    name: str  # unique within its slab, and fit for a key
    label: Text
    situation: Situation
    field: Field
    based_on: tuple[Value, ...]  # the lines that a result of it leads back to
    area_load: float  # the largest, downwards
    placed: dict[str, float]  # each line and point load as it is counted here, by its key
    has_mountable: bool = False  # the mountable columns stand
    is_on_ground: bool = False  # of a raft, whose field has the ground's pressure as a load


class VariableField(NamedTuple):
    action: str
    psi: Psi
    field: Field


class Characteristic(NamedTuple):
    """Each action on its own, unfactored and without mountable columns."""

    permanent: Field
    variable: tuple[VariableField, ...]


@dataclass(slots=True)
class RoofForces(Traced):
    peacetime: list[PlateCase]  # every ultimate combination and lead, in the roof's safety class
    permanent: PlateCase
    quasi_permanent: PlateCase
    weapon: PlateCase
    collapse: PlateCase  # each part with its own arching
    collapse_unreduced: PlateCase  # for walls, and for beams and columns that arches bear on
    suction: PlateCase | None  # None where the roof's own weight outweighs it
    characteristic: Characteristic
    unit_accidental: Field  # under 1 N/mm² all over, with all columns in place
    accidental: PlateCase  # `weapon` or `collapse`: that with the larger area load
    ultimate: list[PlateCase]  # what the slab is designed for, less mere fractions of another


@dataclass(slots=True)
class FloorForces(Traced):
    """On the walls and the concrete columns. A case is None where it has no load."""

    uplift: PlateCase | None  # under the weapon load
    water: PlateCase | None  # net, upwards, in peacetime
    suspended: PlateCase | None  # downwards, in peacetime
    lasting: list[PlateCase]  # the quasi-permanent part of those two
    unit: Field  # under 1 N/mm² all over, downwards
    downward: PlateCase | None = None  # the weapon load on a floor between two shelters

    @property
    def ultimate(self) -> list[PlateCase]:
        return [case for case in (self.uplift, self.water, self.suspended, self.downward) if case]
