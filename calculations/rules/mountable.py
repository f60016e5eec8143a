"""Mountable columns: SR 15 6:24 and table E:1a, which are the same in 2024 and 2025."""

import math
from typing import NamedTuple

HEAVIEST_KG = 60
CLOSEST_MM = 300  # between centres
TUBE_MM = 133  # across its outside
STEEL_KG_M3 = 7850


class Mountable(NamedTuple):
    wall_mm: float  # of the tube
    place: int  # among the table's columns


MOUNTABLE = {
    f"{TUBE_MM}/{wall} S{grade}": Mountable(wall, 3 * tube + steel)
    for tube, wall in enumerate((4.0, 6.3))
    for steel, grade in enumerate((275, 355, 420))
}
# In kN, by the room's height. Above 2,600 mm the table has dashes for the thicker tube.
_CAPACITIES = {
    2100: (408, 512, 591, 629, 788, 909),
    2200: (404, 505, 582, 623, 778, 894),
    2300: (400, 498, 572, 616, 766, 878),
    2400: (396, 491, 561, 609, 755, 860),
    2500: (391, 483, 549, 602, 742, 842),
    2600: (387, 475, 537, 595, 729, 823),
    2700: (382, 466, 525),
    2800: (377, 457, 511),
    2900: (371, 447, 498),
    3000: (365, 437, 483),
    3100: (359, 427, 469),
    3200: (353, 416, 454),
    3300: (346, 404, 439),
    3400: (339, 393, 424),
    3500: (332, 381, 410),
    3600: (325, 369, 395),
    3700: (317, 358, 381),
    3800: (309, 347, 367),
}


def tabled_height(height_mm: float) -> int | None:
    """The table's next greater one, if there is any."""
    return next((each for each in _CAPACITIES if each >= height_mm - 1e-6), None)


def capacity_kn(name: str, height_mm: float) -> int:
    """0 where the table has a dash, or ends."""
    row, place = _CAPACITIES.get(tabled_height(height_mm) or 0, ()), MOUNTABLE[name].place
    return row[place] if place < len(row) else 0


def ring_radius(count: int) -> float:
    """Of a group, whose columns stand in a ring as close as they may."""
    return CLOSEST_MM / (2 * math.sin(math.pi / count)) if count > 1 else 0.0
