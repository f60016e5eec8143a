"""What a drawing is made of: plain data that knows no file format.

Places and sizes are in model millimetres, with y upwards. What must stay legible at any scale,
such as a dimension's offset or an arrow's length, is in page units, 600 to the page's width.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, TypeAlias

from calculations.figures import layers
from calculations.figures.layers import DrawingLayer
from calculations.figures.lettering import widest
from calculations.sheet import Text

XY: TypeAlias = tuple[float, float]
Anchor: TypeAlias = Literal["start", "middle", "end"]


@dataclass(slots=True)
class Polyline:
    layer: DrawingLayer
    points: Sequence[XY]


@dataclass(slots=True)
class Polygon:
    layer: DrawingLayer
    points: Sequence[XY]
    holes: Sequence[Sequence[XY]] = ()


@dataclass(slots=True)
class Circle:
    layer: DrawingLayer
    centre: XY
    radius: float


@dataclass(slots=True)
class Dots:
    """A row of equal discs, such as cut bars. Each lies one step from the one before."""

    layer: DrawingLayer
    first: XY
    step: XY
    count: int
    diameter: float


@dataclass(slots=True)
class Label:
    """One line of text, centred in height on its place plus `shift` in page units."""

    text: Text
    at: XY
    shift: XY = (0, 0)
    anchor: Anchor = "middle"
    bold: bool = False
    upright: bool = False  # reads from below
    layer: DrawingLayer = layers.NOTES


@dataclass
class Leader:
    """A note that points at `target`. Its heading stands on a shelf and its lines hang below.

    The shelf starts `shift` page units from the target and runs to the right or the left.
    """

    heading: Text
    lines: Sequence[Text]
    target: XY
    shift: XY
    leftwards: bool = False
    layer: DrawingLayer = layers.NOTES

    @cached_property
    def width(self) -> float:
        """Of its longest line. Kept, since all that is placed later must keep clear of it."""
        return max(map(widest, (self.heading, *self.lines)))


@dataclass(slots=True)
class Dimension:
    """The distance between two points. Its number is measured, so it cannot disagree with them.

    The line lies `offset` page units to the left of start → end; a negative offset is to the
    right. A number that does not fit between the ends stands beyond the one that `spill` names;
    without one it stands `slide` page units along from the middle.
    """

    start: XY
    end: XY
    offset: float
    spill: Literal["start", "end"] | None = "end"
    layer: DrawingLayer = layers.DIMENSIONS
    slide: float = 0
    moved: XY = (0, 0)  # its number, on the page, to where it is clear of all lines


@dataclass(slots=True)
class Arrow:
    """An arrow whose tail lies `tail` page units from its tip."""

    layer: DrawingLayer
    tip: XY
    tail: XY
    both_ways: bool = False


@dataclass(slots=True)
class SpreadLoad:
    """A row of arrows, `depth` page units long, on the left of the face start → end."""

    start: XY
    end: XY
    depth: float
    pulls: bool = False
    layer: DrawingLayer = layers.LOADS


@dataclass(slots=True)
class Tag:
    """A text in a box, with a note after it, that points at `target` and has no place yet."""

    text: Text
    target: XY
    note: Text | None = None


Shape: TypeAlias = (
    Polyline | Polygon | Circle | Dots | Label | Leader | Dimension | Arrow | SpreadLoad
)


def rectangle(left: float, bottom: float, right: float, top: float) -> list[XY]:
    return [(left, bottom), (right, bottom), (right, top), (left, top)]
