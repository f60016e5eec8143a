"""The whole plan, and how its walls stand to each other."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from operator import attrgetter

from calculations.plan.frame import PlanBeam, PlanColumn
from calculations.plan.panels import Panel
from calculations.plan.shapes import Corner, Rect, X, Y
from calculations.plan.walls import PlanWall
from calculations.sheet import Traced, magnitude


def rectangle(length: float, width: float) -> list[Corner]:
    """Its sides are the south, the east, the north and the west one."""
    return [(0, 0), (length, 0), (length, width), (0, width)]


@dataclass(slots=True)
class Plan(Traced):
    corners: Sequence[Corner]  # of the room
    walls: list[PlanWall]
    panels: list[Panel]  # none under a plate
    centre_outline: Sequence[Corner]  # on the walls' centre lines, corner for corner
    outer_outline: Sequence[Corner]
    columns: list[PlanColumn] = field(default_factory=list)
    beams: list[PlanBeam] = field(default_factory=list)
    main_axis: int = Y  # that the slabs' main bars run along

    def __post_init__(self) -> None:
        self.walls = sorted(self.walls, key=attrgetter("axis", "centre"))

    def wall(self, name: str) -> PlanWall:
        return next(each for each in self.walls if each.name == name)

    def along(self, axis: int) -> list[PlanWall]:
        """From the south, or from the west."""
        return [each for each in self.walls if each.axis == axis]

    def outermost(self, axis: int) -> tuple[PlanWall, PlanWall]:
        """Of the walls along an axis: the southern and the northern, or the western and the
        eastern. Of several in one line, the thickest."""

        def farthest(direction: int) -> PlanWall:
            facing = (it for it in self.along(axis) if it.side.outwards == direction)
            return max(facing, key=lambda it: (direction * it.side.at, magnitude(it.thickness)))

        return farthest(-1), farthest(1)

    def of_member(self, member: str) -> list[PlanWall]:
        return [each for each in self.walls if each.member == member]

    def meeting(self, wall: PlanWall) -> list[PlanWall]:
        """In their order along it."""
        return [each for each in self.walls if each.meets(wall)]

    def at_ends(self, wall: PlanWall) -> tuple[PlanWall | None, PlanWall | None]:
        """The walls at its west or south end, and at the other. None at a free end."""
        met = self.meeting(wall)
        first, last = (
            next((it for it in met if it.centre == end[wall.axis]), None)
            for end in wall.centre_line
        )
        return first, last

    def past_ends(self, wall: PlanWall) -> tuple[float, float]:
        """The concrete in its line beyond each end of its inside: through the wall there, but
        none at a free end or a re-entrant corner."""
        if wall.is_inner:
            first, last = (magnitude(it.thickness) if it else 0 for it in self.at_ends(wall))
            return first, last
        low, high = wall.footprint
        return wall.side.start - low[wall.axis], high[wall.axis] - wall.side.end

    def spanning_to(self, wall: PlanWall) -> list[Panel]:
        return [it for it in self.panels if any(each.name == wall.name for each in it.supports)]

    @property
    def widest(self) -> Panel:
        return max(self.panels, key=lambda each: magnitude(each.span))


def main_axis_of(plan: Plan, loaded: Sequence[Rect] = ()) -> int:
    """Across the shorter side of the room. In a square, what stands in it decides, so that a
    turned plan gets the same bars."""
    room = Rect.around(plan.corners)
    groups = [
        [Rect(it, it) for it in plan.corners],
        *([it.footprint for it in parts] for parts in (plan.walls, plan.beams, plan.columns)),
        loaded,
    ]

    def spread(axis: int) -> list[object]:
        middle = room.centre[axis]
        distances = ([abs(end[axis] - middle) for it in group for end in it] for group in groups)
        return [room.size(axis), *(sorted(round(it, 3) for it in each) for each in distances)]

    return X if spread(Y) > spread(X) else Y
