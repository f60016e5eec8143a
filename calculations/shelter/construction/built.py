"""The shelter as it is to be built, in millimetres.

x runs east, y north and z up, from the floor's top in the inner south-west corner.
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from calculations.rules.closures import Closure
from calculations.sheet import Text
from calculations.shelter.details.corners import Loop
from calculations.shelter.inputs import WALL_NAMES
from calculations.shelter.layout.wall_types import Role

X, Y, Z = 0, 1, 2
Span: TypeAlias = tuple[float, float]


def up_to_ten(length: float) -> float:
    return 10.0 * math.ceil(length / 10 - 1e-9)


class Rebar(NamedTuple):
    diameter: float
    spacing: float
    inset: float = 0  # from its face of the concrete to its centre

    @property
    def notation(self) -> Text:
        return Text("φ{bar}s{gap}", "φ{bar}s{gap}", bar=self.diameter, gap=self.spacing)


class Counted(NamedTuple):
    diameter: float
    number: int

    @property
    def notation(self) -> Text:
        return Text("{n}φ{bar}", "{n}φ{bar}", n=self.number, bar=self.diameter)


class Mesh(NamedTuple):
    """The main bars lie outermost: across the shelter in a slab, and upright in a wall."""

    main: Rebar
    cross: Rebar
    cover: float


class Bond(NamedTuple):
    anchorages: tuple[float, float]  # in diameters, with good bond and with poor
    lap_factor: float  # with all the bars lapped in one section

    def anchorage(self, diameter: float, poor: bool) -> float:
        return up_to_ten(self.anchorages[poor] * diameter)

    def lap(self, diameter: float, poor: bool) -> float:
        return up_to_ten(self.lap_factor * self.anchorages[poor] * diameter)


@dataclass(slots=True)
class Slab:
    key: str
    underside: float
    thickness: float
    bottom: Mesh
    top: Mesh
    loops: tuple[Loop, Loop]  # for the main bars and the cross bars
    top_inner: Rebar | None = None
    top_inner_reach: float = 0
    links: Rebar | None = None
    link_width: float = 0  # between the centres of its legs

    @property
    def levels(self) -> Span:
        return self.underside, self.underside + self.thickness


@dataclass(slots=True)
class Footing:
    key: str
    width: float
    thickness: float
    bars: Mesh


@dataclass(slots=True)
class Opening:
    number: int
    sides: Span  # along its wall
    levels: Span
    strip_width: float
    strip: Counted  # in each layer of each strip
    extra_in_joints: int
    above: Counted  # in each layer
    beam: Counted
    beam_height: float
    beam_cover: float
    links: Rebar
    inner_links: int
    closure: Closure | None = None
    escape: str | None = None
    hinge: int = 0  # which of its sides a single leaf hangs on

    @property
    def key(self) -> str:
        return f"opening{self.number}"

    @property
    def width(self) -> float:
        return self.sides[1] - self.sides[0]

    @property
    def height(self) -> float:
        return self.levels[1] - self.levels[0]


@dataclass(slots=True)
class Wall:
    side: str
    member: str
    role: Role
    centre: float  # across it
    thickness: float
    bars: Mesh
    loops: tuple[Loop, Loop] | None  # a central layer is anchored instead
    joint: Rebar | None
    footing: Footing
    openings: Sequence[Opening]

    @property
    def label(self) -> Text:
        return WALL_NAMES[self.side]

    @property
    def along(self) -> int:
        return Y if self.side in ("west", "east") else X

    @property
    def across(self) -> int:
        return 1 - self.along

    @property
    def inwards(self) -> int:
        return -1 if self.side in ("north", "east") else 1

    @property
    def faces(self) -> Span:
        return self.centre - self.thickness / 2, self.centre + self.thickness / 2

    @property
    def outer_face(self) -> float:
        return self.faces[self.inwards < 0]

    @property
    def toes(self) -> Span:
        return self.centre - self.footing.width / 2, self.centre + self.footing.width / 2

    def layers(self, inset: float) -> tuple[float, ...]:
        """Where its bars stand across it: in each face, or in the one central layer."""
        low, high = self.faces
        return (low + inset, high - inset) if self.loops else (high - inset,)


@dataclass(slots=True)
class Shaft:
    """Its bars have axes of their own: x along the wall from the exit's middle, y out from it."""

    number: int  # its opening's
    side: str
    centre: float  # along the wall
    width: float  # inner
    depth: float
    thickness: float
    levels: Span
    bars: Mesh  # the horizontal ones are the main bars
    loops: Rebar
    landings: int

    @property
    def key(self) -> str:
        return f"shaft{self.number}"

    @property
    def half(self) -> float:
        """Of its outer width."""
        return self.width / 2 + self.thickness

    @property
    def reach(self) -> float:
        """Out from the shelter's wall."""
        return self.depth + self.thickness


@dataclass(slots=True)
class EscapeSlab:
    """Its axes are its own: x along the route, y from its first wall's centre, z from its floor."""

    key: str
    span: float
    thickness: float
    wall_thickness: float
    height: float
    length: float
    is_per_metre: bool
    bottom: Mesh
    walls: Mesh

    @property
    def outer(self) -> Span:
        return -self.wall_thickness / 2, self.span + self.wall_thickness / 2


@dataclass(slots=True)
class Built:
    inner: tuple[float, float, float]  # the room's length, width and height
    roof: Slab
    floor: Slab
    lengthwise: Sequence[Wall]  # from the south
    gables: Sequence[Wall]  # west and east
    end_cover: float  # where a bar ends or turns at a formed edge
    bond: Bond
    is_two_way: bool
    is_keyed: bool
    members: Mapping[str, Text]  # their names by their keys, in the order of the report
    shafts: Sequence[Shaft] = ()
    escape_slabs: Sequence[EscapeSlab] = ()
    ground: Mapping[str, float] | None = None  # its level by side, where that is given
    groundwater: float | None = None  # its highest level

    @property
    def walls(self) -> list[Wall]:
        return [*self.lengthwise, *self.gables]

    def wall(self, side: str) -> Wall:
        return next(each for each in self.walls if each.side == side)

    def crossing(self, axis: int) -> Sequence[Wall]:
        """The walls that one meets along x or y."""
        return self.gables if axis == X else self.lengthwise

    def outer(self, axis: int) -> Span:
        if axis == Z:
            return self.floor.underside, self.roof.levels[1]
        walls = self.crossing(axis)
        return walls[0].faces[0], walls[-1].faces[1]

    def bounds(self, axis: int) -> Span:
        """With the footings."""
        low, high = self.outer(axis)
        if axis == Z:
            return low - max(wall.footing.thickness for wall in self.walls), high
        toes = [toe for wall in self.crossing(axis) for toe in wall.toes]
        return min(low, *toes), max(high, *toes)

    def extent(self, wall: Wall) -> Span:
        """Along the wall. The corners belong to the long outer walls."""
        has_corners = wall.side in ("south", "north")
        return self.outer(X) if has_corners else (0, self.inner[wall.along])

    def footing_extent(self, wall: Wall) -> Span:
        """Likewise. It has no length where the footings at its ends meet."""
        ends = self.crossing(wall.along)
        first, last = ends[0].toes, ends[-1].toes
        if wall.side in ("south", "north"):
            return first[0], last[1]
        return first[1], max(first[1], last[0])

    def footing_levels(self, wall: Wall) -> Span:
        return self.floor.underside - wall.footing.thickness, self.floor.underside
