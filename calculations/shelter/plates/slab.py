"""What the design of a plate is handed."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from calculations.plan.frame import PlanColumn
from calculations.plan.layout import Plan
from calculations.plan.runs import Bearer, bearers_of
from calculations.sheet import Value, magnitude
from calculations.shelter.loads.cases import PlacedLoad
from calculations.shelter.plates.cases import PlateCase
from calculations.shelter.plates.model import nominal_depth
from calculations.shelter.plates.supports import PointLoad, PointSupport
from calculations.shelter.plates.supports.tips import Tip, beams_at, tips_of
from calculations.shelter.slab import SlabOnWalls

SIDES = "bottom", "top"
_SHORT = 4  # depths


def span_side(case: PlateCase) -> str:
    """The face that it stretches between the supports."""
    return "bottom" if case.area_load > 0 else "top"


def punching_loads(placed: Sequence[PlacedLoad], thickness: Value) -> Iterator[PointLoad]:
    """A short line load punches too, as a square with the same perimeter."""
    for load in placed:
        named, length = (load.key, load.label, load.place.centre), magnitude(load.size)
        if not load.is_line:
            yield PointLoad(*named, load.size)
        elif length <= _SHORT * nominal_depth(thickness):
            yield PointLoad(*named, load.size / 2, length)


@dataclass
class PlateSlab:
    slab: SlabOnWalls
    plan: Plan
    is_roof: bool
    cases: Sequence[PlateCase]  # the ultimate ones
    lasting: Sequence[PlateCase]  # the quasi-permanent ones
    loads: Sequence[PointLoad] = ()
    piles: Sequence[PointSupport] = ()

    @property
    def has_mountable(self) -> bool:
        """Mountable columns bend a roof and a raft. Any other floor has a pad under them."""
        return self.is_roof or any(it.is_on_ground for it in self.cases)

    @property
    def inside(self) -> str:
        """The face towards the room, which the weapon load stretches in the span."""
        return "bottom" if self.is_roof else "top"

    @property
    def outside(self) -> str:
        return "top" if self.is_roof else "bottom"

    @property
    def axes(self) -> tuple[int, int]:
        """Of the main bars and of the cross bars."""
        return self.plan.main_axis, 1 - self.plan.main_axis

    @cached_property
    def depth(self) -> float:
        return nominal_depth(self.slab.thickness)

    @cached_property
    def bearers(self) -> list[Bearer]:
        return bearers_of(self.plan, with_beams=self.is_roof)

    @cached_property
    def columns(self) -> list[PlanColumn]:
        """Those that hold the slab itself, and not only a beam."""
        standing = (it for it in self.plan.columns if self.has_mountable or not it.is_mountable)
        return [it for it in standing if not self.is_roof or beams_at(self.plan, it.at) is not None]

    @cached_property
    def points(self) -> list[tuple[float, float]]:
        """Where columns and piles hold it."""
        return [*(it.at for it in self.columns), *(it.at for it in self.piles)]

    @cached_property
    def tips(self) -> list[Tip]:
        return tips_of(self.plan, with_beams=self.is_roof)

    def crossed_by(self, axis: int) -> list[Bearer]:
        """The inner walls and the beams that bars along the axis run over."""
        return [it for it in self.bearers if it.axis != axis and not it.outwards]
