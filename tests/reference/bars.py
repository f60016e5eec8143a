"""The choice of bars, and the detailing rules that every layer must meet."""

import math
from dataclasses import dataclass

from tests.reference.links import Links
from tests.reference.sections import CONCRETES

SIZES = (10, 12, 16, 20, 25, 32)
DURABILITY = {"XC1": 10, "XC2": 20, "XC3": 20, "XC4": 20, "XD1": 25, "XD2": 30, "XD3": 35}


@dataclass(frozen=True)
class Bars:
    diameter: float
    spacing: float
    cover: float
    d: float
    more_steel: float = 1.0  # what closed links multiply the maximum reinforcement by

    @property
    def area(self):
        return math.pi * self.diameter**2 / 4 * 1000 / self.spacing


@dataclass(frozen=True)
class Face:
    member: dict
    given_cover: float | None
    on_ground: bool = False
    links: Links | None = None
    is_central: bool = False

    def least_cover(self, diameter):
        cover = max(diameter, DURABILITY[self.member.get("exposure", "XC1")])
        if not self.on_ground:
            return cover + 10
        return cover + (65 if self.member.get("cast_against") == "soil" else 15)

    def bars(self, diameter, spacing, outside):
        thickness, cover = self.member["thickness_mm"], self.given_cover
        if self.is_central:
            cover = outside.cover - diameter if outside else (thickness - diameter) / 2
            return Bars(diameter, spacing, cover, thickness / 2)
        link = self.links.diameter if self.links else 0
        if link:
            cover = (cover or max(self.least_cover(link), self.least_cover(diameter) - link)) + link
        cover = cover or max(self.least_cover(diameter), 50 * self.on_ground)
        if outside:
            cover = outside.cover + outside.diameter
        d = thickness - cover - diameter / 2
        if not link:
            return Bars(diameter, spacing, cover, d)
        height = thickness - 2 * (outside.cover if outside else cover) + link
        return Bars(diameter, spacing, cover, d, self.links.more_steel(height, d))


def least_ratio(year, f_ck):
    return (0.14 if year == 2019 else max(26 * CONCRETES[f_ck][0] / 500, 0.14)) / 100


def most_ratio(year, accidental):
    return 0.011 if year == 2019 else 0.2 * accidental.f_cd / accidental.f_yd


def is_well_detailed(bars, year, accidental, is_central=False):
    """A central layer's ratio is taken on the whole thickness."""
    ratio = bars.area / (1000 * bars.d) / (2 if is_central else 1)
    most = most_ratio(year, accidental) * bars.more_steel
    return (
        bars.diameter >= 10
        and bars.diameter + max(bars.diameter, 20) <= bars.spacing <= 200
        and least_ratio(year, accidental.f_ck) <= ratio <= most
    )


def loop_fits(diameter, spacing, room):
    """On its mandrel (6:42a): the bar itself, or a thinner one at a spacing with as much steel."""
    for size in {diameter, *(size for size in SIZES if size < diameter)}:
        closer = spacing * (size / diameter) ** 2 // 10 * 10
        is_placeable = size == diameter or closer >= size + max(size, 20)
        if is_placeable and (10 if size <= 16 else 12) * size <= room + 1e-6:
            return True
    return False


def candidates(given):
    diameters = [given["diameter_mm"]] if "diameter_mm" in given else SIZES
    spacings = range(200, 29 if "diameter_mm" in given else 99, -10)
    if "spacing_mm" in given:
        spacings = [given["spacing_mm"]]
    return [(diameter, spacing) for diameter in diameters for spacing in spacings]
