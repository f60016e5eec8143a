"""The lines that hold a plate, and the runs between them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from calculations.plan.layout import Plan
from calculations.plan.shapes import Corner, Segment, axis_of
from calculations.sheet import Text, magnitude


@dataclass(frozen=True)
class Bearer:
    """A wall or a beam."""

    name: str
    label: Text
    line: Segment  # its centre line, from the west or the south
    width: float
    outwards: int = 0  # as of its `Side`
    opening: float = 0  # the widest in it
    is_beam: bool = False

    @cached_property
    def axis(self) -> int:
        return axis_of(*self.line)

    @cached_property
    def at(self) -> float:
        return self.line[0][1 - self.axis]

    @cached_property
    def extent(self) -> tuple[float, float]:
        return self.line[0][self.axis], self.line[1][self.axis]


def bearers_of(plan: Plan, *, with_beams: bool) -> list[Bearer]:
    walls = [
        Bearer(
            it.name,
            it.label,
            it.centre_line,
            magnitude(it.thickness),
            it.side.outwards,
            max((each.width for each in it.openings), default=0),
        )
        for it in plan.walls
    ]
    beams = (
        Bearer(it.key, it.label, it.centre_line, magnitude(it.width), is_beam=True)
        for it in plan.beams
    )
    return [*walls, *beams] if with_beams else walls


def met_from(
    bearers: Sequence[Bearer], point: Corner, axis: int, direction: int
) -> Iterator[Bearer]:
    """Those that a run from a point meets, nearest first, until it leaves the room."""
    crossed = (
        it
        for it in bearers
        if it.axis != axis
        and it.extent[0] <= point[1 - axis] <= it.extent[1]
        and direction * (it.at - point[axis]) > 0
    )
    for each in sorted(crossed, key=lambda it: direction * it.at):
        yield each
        if each.outwards:
            return
