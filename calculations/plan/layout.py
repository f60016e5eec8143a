"""The whole plan, and how its walls stand to each other."""

from collections.abc import Sequence
from dataclasses import dataclass
from operator import attrgetter

from calculations.plan.panels import Panel
from calculations.plan.walls import Corner, PlanWall
from calculations.sheet import Traced, magnitude


def rectangle(length: float, width: float) -> list[Corner]:
    """Its sides are the south, the east, the north and the west one."""
    return [(0, 0), (length, 0), (length, width), (0, width)]


@dataclass(slots=True)
class Plan(Traced):
    corners: Sequence[Corner]  # of the room
    walls: list[PlanWall]
    panels: list[Panel]

    def __post_init__(self) -> None:
        self.walls = sorted(self.walls, key=attrgetter("axis", "centre"))

    def wall(self, name: str) -> PlanWall:
        return next(each for each in self.walls if each.name == name)

    def along(self, axis: int) -> list[PlanWall]:
        """From the south, or from the west."""
        return [each for each in self.walls if each.axis == axis]

    def of_member(self, member: str) -> list[PlanWall]:
        return [each for each in self.walls if each.member == member]

    def meeting(self, wall: PlanWall) -> list[PlanWall]:
        """In their order along it, so the first and the last stand at its ends."""
        return [each for each in self.walls if each.meets(wall)]

    def spanning_to(self, wall: PlanWall) -> list[Panel]:
        return [it for it in self.panels if any(each.name == wall.name for each in it.supports)]

    @property
    def widest(self) -> Panel:
        return max(self.panels, key=lambda each: magnitude(each.span))
