"""A column under the roof: of concrete, or mountable."""

from dataclasses import dataclass

from calculations.analysis.loads import Loads
from calculations.concrete.cage import Cage
from calculations.concrete.layers import Reinforced
from calculations.sheet import Text, Traced, Value
from calculations.shelter.member import OtherBars

BARS, LINKS = Text("Bars", "Längsarmering"), Text("Links", "Byglar")


@dataclass(slots=True)
class ColumnLoads(Traced):
    """Forces downwards. A mountable column has only those of weapon and collapse load."""

    characteristic: Loads
    peacetime: Value
    weapon: Value
    collapse: Value


@dataclass(slots=True)
class ColumnDesign(Traced):
    height: Value  # from the floor to the roof, or to a beam
    loads: ColumnLoads  # at its foot, with its own weight
    cage: Cage | None  # None where it is mountable
    forces: tuple[Value, Value]  # the largest in peacetime, and under weapon or collapse load
    capacity: Value | None = None  # of a mountable one
    lift: Value = 0.0  # what it pulls its foot up with, in peacetime

    def faces(self) -> list[Reinforced]:
        return []

    def other_bars(self) -> list[OtherBars]:
        if not (cage := self.cage):
            return []
        return [
            OtherBars("bars", BARS, cage.bars.diameter, poor_bond=False),
            OtherBars("links", LINKS, cage.link_diameter, poor_bond=True, is_link=True),
        ]
