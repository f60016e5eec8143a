"""The square pad under a column."""

from dataclasses import dataclass

from calculations.concrete.layers import Reinforced
from calculations.sheet import Traced, Value
from calculations.shelter.frame.column import ColumnLoads
from calculations.shelter.member import OtherBars


@dataclass(slots=True)
class PadDesign(Traced):
    """It lies centrally under its column, with its top where the strip footings have theirs."""

    width: Value
    thickness: Value
    bottom: Reinforced
    main_axis: int  # that the lower bars run along
    loads: ColumnLoads  # on the ground, with the pad and a suspended floor

    def faces(self) -> list[Reinforced]:
        return [self.bottom]

    def other_bars(self) -> list[OtherBars]:
        return []
