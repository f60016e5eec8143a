"""The ways into and out of a shelter: SR 15 5:3 and 5:4. Lengths are in m."""

from typing import NamedTuple

from calculations.sheet import Text

LONGEST_ACCESS, UNDER_CONCRETE = 100, 0.5
PASSAGE_FACTORS = {"level": 1.0, "door": 1.0, "straight_stair": 1.5, "winding_stair": 2.0}
NARROWEST_DOOR = 0.8
# Persons, and the basic width for them: table 5:32a
BASIC_WIDTHS = (
    (15, 0.45), (30, 0.6), (50, 0.8), (60, 0.9), (70, 1.0),
    (85, 1.1), (100, 1.2), (120, 1.3), (180, 1.6), (240, 1.9),
)  # fmt: skip
POINTS, LEAST_POINTS = {"A": 1, "B": 2, "C": 4}, 6
# Places, and the basic distance between openings for them: table 5:41a
BASIC_DISTANCES, LEAST_DISTANCE = ((30, 5.0), (60, 7.0), (120, 10.0)), 4.0


class RouteRules(NamedTuple):
    """What differs between the editions."""

    stairs_factor: float
    stairs_length: Text
    two_apart: float | None  # two openings keep this distance; None where all keep a_min
    clear_size: tuple[float, float]  # an escape route's width and height, in mm


ROUTES_2025 = RouteRules(
    2.5, Text("their horizontal length", "sin horisontella längd"), None, (900, 2000)
)
ROUTES_2024 = RouteRules(2.0, Text("their true length", "sin verkliga längd"), 10, (1200, 2100))
