"""The parts of a shelter as they are to be built, with their bars' sizes, in millimetres."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from calculations.figures.shapes import XY
from calculations.rules.closures import Closure
from calculations.sheet import Text
from calculations.sheet.result import NO_BARS
from calculations.shelter.construction.spans import (
    Footprint,
    Span,
    X,
    Y,
    around,
    covering,
    oriented,
    up_to_ten,
)
from calculations.shelter.details.corners import Loop
from calculations.shelter.layout.wall_types import Role


class Rebar(NamedTuple):
    diameter: float
    spacing: float
    inset: float = 0  # from its face of the concrete to its centre

    @property
    def notation(self) -> Text:
        if not self.diameter:
            return NO_BARS
        return Text("φ{bar}s{gap}", "φ{bar}s{gap}", bar=self.diameter, gap=self.spacing)


class Counted(NamedTuple):
    diameter: float
    number: int

    @property
    def notation(self) -> Text:
        if not self.diameter:
            return NO_BARS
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


class Patch(NamedTuple):
    """Bars over a wall, a beam or a column, in place of the general bars of their layer."""

    purpose: str
    is_top: bool
    axis: int  # that they run along
    covered: Footprint  # with their anchorage
    bars: Rebar
    is_extra: bool = False  # they lie between the general bars instead


class PunchingLinks(NamedTuple):
    diameter: float
    width: float  # between the centres of its legs
    height: float  # outside
    legs: Sequence[tuple[XY, XY]]  # of each, on the plan


@dataclass(slots=True)
class Slab:
    key: str
    main_axis: int
    underside: float
    thickness: float
    bottom: Mesh
    top: Mesh
    loops: tuple[Loop, Loop]  # for the main bars and the cross bars
    links: Rebar | None = None
    link_width: float = 0  # between the centres of its legs
    patches: Sequence[Patch] = ()
    punching_links: Sequence[PunchingLinks] = ()

    @property
    def levels(self) -> Span:
        return self.underside, self.underside + self.thickness

    def level(self, bars: Rebar, *, top: bool) -> float:
        return self.levels[1] - bars.inset if top else self.underside + bars.inset

    def way(self, axis: int) -> str:
        return "main" if axis == self.main_axis else "cross"


@dataclass(slots=True)
class Footing:
    """A strip under a wall, or a pad or a pile cap under a column."""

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


class Tie(NamedTuple):
    """Along a wall on piles, at mid-depth of the floor or the roof."""

    is_top: bool
    diameter: float
    layers: tuple[int, ...]  # the bars in each
    width: float  # that they lie within


class WallEnd(NamedTuple):
    """An "outer" corner is also where two inner walls both end."""

    kind: Literal["outer", "reentrant", "tee", "free"]
    at: float  # where its centre line ends
    other: str = ""  # the wall that it meets


@dataclass(slots=True, eq=False)
class Wall:
    side: str
    label: Text
    member: str
    role: Role
    along: int
    at: float  # across it: its inner face, or an inner wall's centre
    outwards: int  # the direction across it that leads out of the room; 0 inside it
    thickness: float
    ends: tuple[WallEnd, WallEnd]  # the west or south one first
    bars: Mesh
    loops: tuple[Loop, Loop] | None  # a central layer is anchored instead
    reentrant_loops: Loop | None
    joint: Rebar | None
    footing: Footing | None
    openings: Sequence[Opening]
    ties: tuple[Tie, ...] = ()
    tie_member: str = ""

    @property
    def across(self) -> int:
        return 1 - self.along

    @property
    def inwards(self) -> int:
        return -self.outwards or 1

    @property
    def centre(self) -> float:
        return self.at + self.outwards * self.thickness / 2

    @property
    def faces(self) -> Span:
        half = self.thickness / 2
        return self.at + (self.outwards - 1) * half, self.at + (self.outwards + 1) * half

    @property
    def outer_face(self) -> float:
        return self.faces[self.inwards < 0]

    @property
    def toes(self) -> Span:
        """Its faces, where it has no footing."""
        return around(self.centre, self.footing.width) if self.footing else self.faces

    def layers(self, inset: float) -> tuple[float, ...]:
        """Where its bars stand across it: in each face, or in the one central layer."""
        low, high = self.faces
        return (low + inset, high - inset) if self.loops else (high - inset,)


TUBE, HEAD_PLATE = 133, 20  # of a mountable column: across the one, and the other's thickness


class ColumnBars(NamedTuple):
    """Pairs are by axis, x first."""

    cover: float  # to the links
    bars: Counted
    per_face: tuple[int, int]  # in each face that runs along the axis, with its corners
    links: Rebar
    ties: tuple[int, int]  # so many of those faces' bars are tied across


@dataclass(slots=True)
class Column:
    key: str
    at: XY
    sizes: XY  # along x and y; of a mountable one, its head plate's
    height: float  # to the roof, or to a beam
    bars: ColumnBars | None
    mountable: str | None  # its type
    places: Sequence[XY]  # of each in a group
    pad: Footing | None
    pad_axis: int  # that the pad's lower bars run along

    @property
    def rects(self) -> list[Footprint]:
        return [(around(x, self.sizes[X]), around(y, self.sizes[Y])) for x, y in self.places]

    @property
    def rect(self) -> Footprint:
        return covering(it[X] for it in self.rects), covering(it[Y] for it in self.rects)


class BeamLayer(NamedTuple):
    bars: Counted
    level: float


@dataclass(slots=True)
class Beam:
    key: str
    along: int
    faces: Span
    levels: Span  # with the roof
    clear: Span  # between what it ends in
    reach: Span  # to the far faces of that
    cover: float  # to the links, below and at the sides
    bottom: Sequence[BeamLayer]  # the outer first
    top: Sequence[BeamLayer]
    sides: Counted | None  # in each
    links: Rebar
    inner_links: int

    @property
    def rect(self) -> Footprint:
        return oriented(self.along, self.reach, self.faces)


class Cap(NamedTuple):
    """On the piles of a column."""

    footing: Footing
    rect: Footprint
    axis: int  # that its lower bars run along


PILE_SHOWN = 600  # of its head


class Pile(NamedTuple):
    at: XY
    width: float

    @property
    def rect(self) -> Footprint:
        return around(self.at[X], self.width), around(self.at[Y], self.width)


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
