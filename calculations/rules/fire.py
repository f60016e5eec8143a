"""The tables of EN 1992-1-2: least thickness and axis distance in mm, by minutes of fire."""

from typing import NamedTuple


class SlabRow(NamedTuple):
    thickness: float
    one_way: float
    nearly_square: float  # l_y/l_x up to 1.5
    oblong: float  # up to 2


class WallEntry(NamedTuple):
    thickness: float
    axis_distance: float


SLAB_SOURCE, WALL_SOURCE = "EN 1992-1-2 tab. 5.8", "EN 1992-1-2 tab. 5.4"
NEARLY_SQUARE = 1.5
SLAB = {
    30: SlabRow(60, 10, 10, 10),
    60: SlabRow(80, 20, 10, 15),
    90: SlabRow(100, 30, 15, 20),
    120: SlabRow(120, 40, 20, 25),
    180: SlabRow(150, 55, 30, 40),
    240: SlabRow(175, 65, 40, 50),
}

LOW_LOAD_LEVEL, HIGH_LOAD_LEVEL = 0.35, 0.7
TALLEST_WALL = 40  # thicknesses
# By minutes and exposed sides: at the low load level, and at the high one.
WALL = {
    (30, 1): (WallEntry(100, 10), WallEntry(120, 10)),
    (30, 2): (WallEntry(120, 10), WallEntry(120, 10)),
    (60, 1): (WallEntry(110, 10), WallEntry(130, 10)),
    (60, 2): (WallEntry(120, 10), WallEntry(140, 10)),
    (90, 1): (WallEntry(120, 20), WallEntry(140, 25)),
    (90, 2): (WallEntry(140, 10), WallEntry(170, 25)),
    (120, 1): (WallEntry(150, 25), WallEntry(160, 35)),
    (120, 2): (WallEntry(160, 25), WallEntry(220, 35)),
    (180, 1): (WallEntry(180, 40), WallEntry(210, 50)),
    (180, 2): (WallEntry(200, 45), WallEntry(270, 55)),
    (240, 1): (WallEntry(230, 55), WallEntry(270, 60)),
    (240, 2): (WallEntry(250, 55), WallEntry(350, 60)),
}
