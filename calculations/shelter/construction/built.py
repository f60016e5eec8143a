"""The shelter as it is to be built, in millimetres: where its parts lie and how they meet.

x runs east and y north, as on the plan, and z up from the floor's top.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import reduce
from itertools import pairwise
from operator import attrgetter
from typing import Literal, NamedTuple

from calculations.sheet import Text
from calculations.shelter.construction.parts import (
    Beam,
    Bond,
    Cap,
    Column,
    EscapeSlab,
    Footing,
    Pile,
    Shaft,
    Slab,
    Wall,
)
from calculations.shelter.construction.spans import (
    Footprint,
    Span,
    X,
    Y,
    Z,
    around,
    common,
    covering,
    holds,
    middle,
    oriented,
    overlaps,
    size,
)

_FACES, _TOES = attrgetter("faces"), attrgetter("toes")


class Run(NamedTuple):
    """A band of a slab that lies between the same two enclosing walls all the way."""

    band: Span
    ends: tuple[Wall, Wall]

    @property
    def clear(self) -> Span:
        return self.ends[0].at, self.ends[1].at

    @property
    def outer(self) -> Span:
        return self.ends[0].outer_face, self.ends[1].outer_face


@dataclass(slots=True)
class Built:
    height: float  # of the room
    roof: Slab
    floor: Slab
    walls: Sequence[Wall]  # those along x from the south, then the others from the west
    end_cover: float  # where a bar ends or turns at a formed edge
    bond: Bond
    spanning: Literal["one_way", "two_way", "plate"]
    is_keyed: bool
    members: Mapping[str, Text]  # their names by their keys, in the order of the report
    columns: Sequence[Column] = ()
    beams: Sequence[Beam] = ()
    piles: Sequence[Pile] = ()
    caps: Sequence[Cap] = ()
    shafts: Sequence[Shaft] = ()
    escape_slabs: Sequence[EscapeSlab] = ()
    ground: Mapping[str, float] | None = None  # its level by side, where that is given
    groundwater: float | None = None  # its highest level
    new: frozenset[str] | None = None  # of an existing shelter: the members that strengthen it
    _by_side: dict[str, Wall] = field(init=False, repr=False)
    _runs: dict[tuple[int, float | None], list[Run]] = field(init=False, repr=False)

    def __post_init__(self) -> None:
        self._by_side = {wall.side: wall for wall in self.walls}
        self._runs = {}

    @property
    def main_axis(self) -> int:
        """Across the shelter."""
        return self.roof.main_axis

    @property
    def enclosing(self) -> list[Wall]:
        return [wall for wall in self.walls if wall.outwards]

    def is_old(self, member: str) -> bool:
        return self.new is not None and member not in self.new

    def wall(self, side: str) -> Wall:
        return self._by_side[side]

    def crossing(self, axis: int) -> list[Wall]:
        """The walls that run square to x or y, in their order along it."""
        return [wall for wall in self.walls if wall.across == axis]

    def outer(self, axis: int) -> Span:
        if axis == Z:
            return self.floor.underside, self.roof.levels[1]
        return covering(wall.faces for wall in self.crossing(axis))

    def bounds(self, axis: int) -> Span:
        """With the footings and pads, and on the plan with the piles."""
        if axis == Z:
            return covering([self.outer(Z), *(self.levels_of(it) for it, _ in self.footings())])
        rects = [*(rect for _, rect in self.footings()), *(pile.rect for pile in self.piles)]
        return covering([self.outer(axis), *(rect[axis] for rect in rects)])

    def _between(self, wall: Wall, across: Callable[[Wall], Span], far: Sequence[bool]) -> Span:
        """Along it, to the near or the far side of what it meets at each end."""
        first, last = wall.ends
        start = across(self.wall(first.other))[not far[0]] if first.other else first.at
        end = across(self.wall(last.other))[far[1]] if last.other else last.at
        return start, max(start, end)

    def clear(self, wall: Wall) -> Span:
        return self._between(wall, _FACES, (False, False))

    def reach(self, wall: Wall) -> Span:
        """Right through the walls at its ends."""
        return self._between(wall, _FACES, (True, True))

    def formed_ends(self, wall: Wall) -> list[bool]:
        """Its free ends, and its corners: they belong to the walls that run lengthwise."""
        has_corners = wall.along != self.main_axis
        return [end.kind == "free" or (has_corners and end.kind != "tee") for end in wall.ends]

    def extent(self, wall: Wall) -> Span:
        """Of its own concrete."""
        return self._between(wall, _FACES, self.formed_ends(wall))

    def footing_extent(self, wall: Wall) -> Span:
        """Likewise. It has no length where the footings at its ends meet."""
        return self._between(wall, _TOES, self.formed_ends(wall))

    def rect(self, wall: Wall) -> Footprint:
        return oriented(wall.along, self.extent(wall), wall.faces)

    def footings(self, walls: Iterable[Wall] | None = None) -> Iterator[tuple[Footing, Footprint]]:
        """The strips, and then the pads or caps, each with its place on the plan."""
        for wall in self.walls if walls is None else walls:
            if wall.footing:
                yield wall.footing, oriented(wall.along, self.footing_extent(wall), wall.toes)
        for column in self.columns:
            if pad := column.pad:
                yield pad, (around(column.at[X], pad.width), around(column.at[Y], pad.width))
        yield from ((cap.footing, cap.rect) for cap in self.caps)

    def levels_of(self, footing: Footing) -> Span:
        return self.floor.underside - footing.thickness, self.floor.underside

    def edge(self, wall: Wall, inset: float | None = 0) -> Span:
        """The slabs' edge over an enclosing wall, along a line `inset` from the outer faces.

        With None, along the inner faces.
        """
        first, last = (_line(self.wall(end.other), inset) for end in wall.ends)
        return first, last

    def runs(self, axis: int, inset: float | None = 0) -> list[Run]:
        """The slabs, within the same line, parted into bands that run along x or y."""
        if (axis, inset) not in self._runs:
            self._runs[axis, inset] = self._part(axis, inset)
        return self._runs[axis, inset]

    def _part(self, axis: int, inset: float | None) -> list[Run]:
        edges = [(it, self.edge(it, inset)) for it in self.crossing(axis) if it.outwards]
        edges.sort(key=lambda each: _line(each[0], inset))
        runs: list[Run] = []
        for low, high in pairwise(sorted({end for _, edge in edges for end in edge})):
            met = [wall for wall, (start, end) in edges if start <= low and high <= end]
            for ends in zip(met[::2], met[1::2], strict=True):
                before = next((it for it in runs if it.band[1] == low and it.ends == ends), None)
                if before:
                    runs.remove(before)
                runs.append(Run((before.band[0] if before else low, high), ends))
        return runs

    def room_before(self, wall: Wall) -> float:
        """The least distance from an enclosing wall to one that faces it."""
        runs = self.runs(wall.across)
        return min(size(run.clear) for run in runs if any(it is wall for it in run.ends))

    def roomier(self, axis: int, rect: Footprint) -> int:
        """The direction along x or y in which the slabs go furthest from a part in the room."""
        at, band = middle(rect[axis]), rect[1 - axis]
        spans = [it.outer for it in self.runs(axis) if overlaps(it.band, band)]
        spans = [span for span in spans if holds(span, at)] or [self.outer(axis)]
        return 1 if at <= middle(reduce(common, spans)) else -1


def _line(wall: Wall, inset: float | None) -> float:
    return wall.at if inset is None else wall.outer_face - wall.outwards * inset
