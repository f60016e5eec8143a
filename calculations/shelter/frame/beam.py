"""A beam under the roof, cast with it."""

from dataclasses import dataclass

from calculations.concrete.groups import Group
from calculations.concrete.layers import Reinforced
from calculations.concrete.links import PlacedLinks
from calculations.sheet import Text, Traced, Value
from calculations.shelter.frame.column import LINKS
from calculations.shelter.member import OtherBars

BOTTOM, TOP = Text("Bottom", "Underkant"), Text("Top", "Överkant")
SIDES = Text("Each side", "Varje sida")


@dataclass(slots=True)
class BeamBars(Traced):
    """Those of one face. They run the beam's whole length."""

    group: Group
    layers: tuple[int, ...]  # the bars in each, the outer first
    cover: Value  # to the links
    pitch: Value  # between the layers' centres
    depth: Value  # from the other face to their centroid


@dataclass(slots=True)
class BeamDesign(Traced):
    width: Value
    height: Value  # with the roof
    bottom: BeamBars  # whose cover is also that of the sides
    top: BeamBars  # under the roof's top bars
    sides: Group | None  # in each side, evenly between the top and the bottom
    links: PlacedLinks
    inner_links: int  # inside each of the others, where their legs stand too far apart
    forces: tuple[Value, Value, Value]  # under weapon or collapse load: span, support and shear

    def faces(self) -> list[Reinforced]:
        return []

    def other_bars(self) -> list[OtherBars]:
        sides = [OtherBars("sides", SIDES, self.sides.diameter, True)] if self.sides else []
        return [
            OtherBars("bottom", BOTTOM, self.bottom.group.diameter, poor_bond=False),
            OtherBars("top", TOP, self.top.group.diameter, poor_bond=True),
            *sides,
            OtherBars("links", LINKS, self.links.diameter, poor_bond=True, is_link=True),
        ]
