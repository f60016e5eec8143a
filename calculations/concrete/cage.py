"""The bars and links of a rectangular column."""

from dataclasses import dataclass

from calculations.concrete.groups import Group
from calculations.sheet import Traced, Value


@dataclass(slots=True)
class Cage(Traced):
    """A bar in each corner, and the rest evenly along the faces. Pairs are by axis, x first."""

    cover: Value  # to the links
    bars: Group
    per_face: tuple[int, int]  # in each face that runs along the axis, with its corners
    link_diameter: Value
    link_spacing: Value  # over the whole height
    ties: tuple[int, int]  # at each link: so many of those faces' bars are tied across
