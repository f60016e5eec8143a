"""The choice of bars, and the detailing rules that every layer must meet."""

import math
from dataclasses import dataclass

from tests.reference.sections import CONCRETES

DURABILITY = {"XC1": 10, "XC2": 20, "XC3": 20, "XC4": 20, "XD1": 25, "XD2": 30, "XD3": 35}


@dataclass(frozen=True)
class Bars:
    diameter: float
    spacing: float
    cover: float
    d: float

    @property
    def area(self):
        return math.pi * self.diameter**2 / 4 * 1000 / self.spacing


@dataclass(frozen=True)
class Face:
    member: dict
    given_cover: float | None
    on_ground: bool = False

    def least_cover(self, diameter):
        cover = max(diameter, DURABILITY[self.member.get("exposure", "XC1")]) + 10
        return max(cover, 50) if self.on_ground else cover

    def bars(self, diameter, spacing, outside):
        cover = self.given_cover or self.least_cover(diameter)
        if outside:
            cover = outside.cover + outside.diameter
        return Bars(diameter, spacing, cover, self.member["thickness_mm"] - cover - diameter / 2)


def least_ratio(year, f_ck):
    return (0.14 if year == 2019 else max(26 * CONCRETES[f_ck][0] / 500, 0.14)) / 100


def is_well_detailed(bars, year, accidental):
    most = 0.011 if year == 2019 else 0.2 * accidental.f_cd / accidental.f_yd
    return (
        bars.diameter >= 10
        and bars.diameter + max(bars.diameter, 20) <= bars.spacing <= 200
        and least_ratio(year, accidental.f_ck) <= bars.area / (1000 * bars.d) <= most
    )


def candidates(given):
    diameters = [given["diameter_mm"]] if "diameter_mm" in given else [10, 12, 16, 20, 25, 32]
    spacings = range(200, 29 if "diameter_mm" in given else 99, -10)
    if "spacing_mm" in given:
        spacings = [given["spacing_mm"]]
    return [(diameter, spacing) for diameter in diameters for spacing in spacings]
