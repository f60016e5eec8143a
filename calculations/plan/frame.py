"""Columns and beams on the plan."""

from dataclasses import dataclass

from calculations.plan.shapes import Corner, Rect, Segment, axis_of, band
from calculations.sheet import Text, Traced, Value, magnitude


@dataclass(slots=True)
class PlanColumn(Traced):
    key: str
    label: Text
    at: Corner
    width: Value  # along x; of a mountable column, its head plate's
    depth: Value  # along y
    is_mountable: bool
    count: int  # of mountable columns that stand together

    @property
    def footprint(self) -> Rect:
        return Rect(self.at, self.at).grown(magnitude(self.width) / 2, magnitude(self.depth) / 2)


@dataclass(slots=True)
class PlanBeam(Traced):
    key: str
    label: Text
    centre_line: Segment  # from the west or the south, run on to the centres of its supports
    width: Value
    height: Value  # with the roof
    old_roof: Value | None = None  # the thickness of one that it is cast under afterwards

    @property
    def own_height(self) -> Value:
        """Of the section that carries."""
        return self.height if self.old_roof is None else self.height - self.old_roof

    @property
    def axis(self) -> int:
        return axis_of(*self.centre_line)

    @property
    def footprint(self) -> Rect:
        return band(self.centre_line, magnitude(self.width))
