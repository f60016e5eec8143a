"""A bar as it is cut and bent, by the Swedish shape letters. Sizes are taken outside the bar."""

import math
from typing import Literal, NamedTuple

from calculations.sheet import magnitude
from calculations.shelter.construction.spans import Span, up_to_ten
from calculations.shelter.detailing.bends import mandrel

STOCK_LENGTH = 12000.0
STEEL_KG_PER_MM3 = 7850e-9
_BEYOND_A_BEND = 5  # diameters

# Straight; one right angle; two; a loop with a half circle; a closed link that laps itself.
Shape = Literal["A", "B", "C", "S", "L"]


class Bend(NamedTuple):
    shape: Shape
    diameter: float
    sizes: tuple[float, ...]  # a, b and c
    mandrel: float
    length: float  # along its centre line

    @property
    def kg(self) -> float:
        return STEEL_KG_PER_MM3 * math.pi / 4 * self.diameter**2 * self.length

    @property
    def is_too_tight(self) -> bool:
        """Only a loop can be: its member's thickness gives its mandrel."""
        return self.shape == "S" and self.mandrel < magnitude(mandrel(self.diameter))


def _cut_corner(diameter: float, around: float) -> float:
    """How much shorter a right-angled bend is than its outer sizes."""
    return around + 2 * diameter - math.pi / 4 * (around + diameter)


def straight(diameter: float, length: float) -> Bend:
    return Bend("A", diameter, (round(length),), 0, round(length))


def angled(diameter: float, *legs: float) -> Bend:
    """Two legs or three, at right angles."""
    around, sizes = magnitude(mandrel(diameter)), tuple(map(round, legs))
    length = sum(sizes) - (len(sizes) - 1) * _cut_corner(diameter, around)
    return Bend("B" if len(sizes) == 2 else "C", diameter, sizes, around, up_to_ten(length))


def bent_leg(diameter: float, missing: float) -> float:
    """The leg that lengthens a bar by what is missing."""
    around = magnitude(mandrel(diameter))
    least = around / 2 + (1 + _BEYOND_A_BEND) * diameter
    return up_to_ten(max(missing + _cut_corner(diameter, around), least))


def loop(diameter: float, leg: float, outside: float) -> Bend:
    leg, outside = round(leg), math.floor(max(outside, 2 * diameter) + 1e-9)
    length = 2 * leg - outside + math.pi / 2 * (outside - diameter)
    return Bend("S", diameter, (leg, outside, leg), outside - 2 * diameter, up_to_ten(length))


def link(diameter: float, width: float, height: float, lap: float) -> Bend:
    around = magnitude(mandrel(diameter, link=True))
    sizes = round(width), round(max(height, 2 * diameter)), round(lap)
    length = 2 * (sizes[0] + sizes[1]) - 4 * _cut_corner(diameter, around) + sizes[2]
    return Bend("L", diameter, sizes, around, up_to_ten(length))


def in_stock_lengths(span: Span, lap: float) -> list[Span]:
    """Whole lengths first. The last is long enough to keep its lap clear of the corner's."""
    start, end = span
    pieces = []
    while end - start > STOCK_LENGTH:
        last = min(3 * lap, (end - start + lap) / 2)
        cut = min(start + STOCK_LENGTH, end - last + lap)
        pieces.append((start, cut))
        start = cut - lap
    return [*pieces, (start, end)]
