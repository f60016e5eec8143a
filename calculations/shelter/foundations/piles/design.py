"""What the design on piles hands on."""

from dataclasses import dataclass

from calculations.concrete.groups import Group
from calculations.concrete.layers import Reinforced
from calculations.plan.shapes import Corner
from calculations.sheet import Text, Traced, Value
from calculations.shelter.member import OtherBars

BOTTOM_TIE = Text("Tie in the floor", "Dragband i golvet")
TOP_TIE = Text("Tie in the roof", "Dragband i taket")


@dataclass(slots=True)
class PilesDesign(Traced):
    places: list[Corner]
    width: Value
    forces: list[Value]  # the largest on any pile, by situation
    holding_down: Value  # all of them together, against flotation

    def faces(self) -> list[Reinforced]:
        return []

    def other_bars(self) -> list[OtherBars]:
        return []


@dataclass(slots=True)
class Tie(Traced):
    """At mid-depth of its slab, for the whole length of its wall, and bent into that at the ends."""

    force: Value
    bars: Group
    layers: list[int]  # the bars in each
    width: float  # that they lie within


@dataclass(slots=True)
class DeepBeamDesign(Traced):
    wall: str
    span: Value  # the longest
    bottom: Tie
    top: Tie

    def faces(self) -> list[Reinforced]:
        return []

    def other_bars(self) -> list[OtherBars]:
        return [
            OtherBars("bottom", BOTTOM_TIE, self.bottom.bars.diameter, poor_bond=True),
            OtherBars("top", TOP_TIE, self.top.bars.diameter, poor_bond=True),
        ]


@dataclass(slots=True)
class CapDesign(Traced):
    """It lies centrally under its column, right under the floor. Its bars are bent up at the ends."""

    at: Corner
    sides: tuple[Value, Value]  # along x and y
    thickness: Value
    piles: int
    forces: list[Value]  # on its top, by situation
    bottom: Reinforced
    main_axis: int  # that the lower bars run along

    def faces(self) -> list[Reinforced]:
        return [self.bottom]

    def other_bars(self) -> list[OtherBars]:
        return []
