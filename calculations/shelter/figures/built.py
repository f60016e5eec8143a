"""The shelter as it is to be built, in millimetres."""

from dataclasses import dataclass

from calculations.figures.layers import CONCRETE
from calculations.figures.shapes import Polygon, rectangle
from calculations.sheet import Text


@dataclass(frozen=True, slots=True)
class Rebar:
    diameter: float
    spacing: float

    @property
    def notation(self) -> Text:
        return Text("φ{bar}s{gap}", "φ{bar}s{gap}", bar=self.diameter, gap=self.spacing)


@dataclass(frozen=True, slots=True)
class SlabBars:
    """The main bars span the width and lie outermost."""

    bottom_main: Rebar
    bottom_cross: Rebar
    top_main: Rebar
    top_cross: Rebar
    bottom_cover: float
    top_cover: float


@dataclass(frozen=True, slots=True)
class Built:
    """Inner sizes, thicknesses and bars."""

    width: float
    length: float
    height: float
    roof: float
    wall: float
    floor: float
    footing: float
    footing_width: float
    roof_bars: SlabBars
    floor_bars: SlabBars
    wall_vertical: Rebar
    wall_horizontal: Rebar
    wall_cover: float
    footing_main: Rebar
    footing_cross: Rebar
    footing_cover: float

    @property
    def toe(self) -> float:
        """How far a footing stands out from each face of its wall."""
        return (self.footing_width - self.wall) / 2


def cut_concrete(built: Built) -> list[Polygon]:
    """The footings and the box, cut across the width. (0, 0) is the middle of the floor's top."""
    inner, outer = built.width / 2, built.width / 2 + built.wall
    near, far = inner - built.toe, outer + built.toe
    top, bottom = -built.floor, -built.floor - built.footing
    strips = [(-far, -near), (near, far)] if near > 0 else [(-far, far)]
    box = rectangle(-outer, top, outer, built.height + built.roof)
    return [
        *(Polygon(CONCRETE, rectangle(left, bottom, right, top)) for left, right in strips),
        Polygon(CONCRETE, box, [rectangle(-inner, 0, inner, built.height)]),
    ]
