"""Closed links against punching, in rows round the loaded area (9.4.3)."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from calculations.concrete.bars import SPACING_STEP
from calculations.concrete.materials import Properties
from calculations.concrete.perimeters import Perimeters
from calculations.eurocode import detailing, punching
from calculations.rules.sources import ec2
from calculations.sheet import Sheet, Text, Traced, Value, magnitude, pi_times
from calculations.sheet.units import MM, MM2, ONE

Point = tuple[float, float]

CLAUSE = ec2("9.4.3")
# In depths: the first row from the face, the rows from each other, and the last from u_out
FIRST_ROW, BETWEEN_ROWS, BEYOND_LAST_ROW = 0.5, 0.75, 1.5
_BETWEEN_LEGS, _BETWEEN_OUTER_LEGS = 1.5, 2.0  # within the basic control perimeter, and outside
FEWEST_ROWS = 2
_NARROWEST = 5  # diameters between a link's legs, round the smallest mandrel of table 8.1N


class LinkRows(NamedTuple):
    """Each link lies along its row and has two legs. Lengths are in mm."""

    diameter: float
    first: float  # from the loaded area to the first row
    spacing: float  # between the rows
    width: float  # between a link's legs
    counts: tuple[int, ...]  # of links in each row, from the inside

    @property
    def distances(self) -> list[float]:
        return [self.first + row * self.spacing for row in range(len(self.counts))]

    def legs(self, perimeters: Perimeters) -> list[list[tuple[Point, Point]]]:
        """Where the two legs of each link stand, row by row."""
        return [
            list(_spread(perimeters, distance, count, self.width))
            for distance, count in zip(self.distances, self.counts, strict=True)
        ]


def _spread(
    perimeters: Perimeters, distance: float, count: int, width: float
) -> Iterator[tuple[Point, Point]]:
    lines = perimeters.lines(distance)
    whole, passed, laid = sum(line.length for line in lines), 0.0, 0
    for line in lines:
        passed += line.length
        here = round(count * passed / whole) - laid
        laid += here
        for each in range(here):
            middle = (each + 0.5) * line.length / here
            ends = (line.interpolate(max(middle + side * width / 2, 0)) for side in (-1, 1))
            start, end = ((it.x, it.y) for it in ends)
            yield start, end


def _rounded_down(length: float) -> float:
    return max(length // SPACING_STEP * SPACING_STEP, SPACING_STEP)


def widest_rows(depth: float) -> float:
    return _rounded_down(BETWEEN_ROWS * depth)


def _between_legs(distance: float, depth: float) -> float:
    """In depths."""
    return _BETWEEN_LEGS if distance <= punching.BASIC_DISTANCE * depth else _BETWEEN_OUTER_LEGS


def lay_out(
    perimeters: Perimeters,
    depth: float,
    properties: Properties,
    bars: tuple[float, float],
    rows: int,
    count: int,
    *,
    add_links: bool,
) -> LinkRows:
    """With `add_links`, a row gets more than `count` where its legs would be too far apart."""
    (diameter, spacing), first = bars, _rounded_down(FIRST_ROW * depth)
    ratio = magnitude(detailing.minimum_link_ratio(properties.f_ck, properties.f_yk))
    served = math.pi * diameter**2 / 4 / magnitude(punching.minimum_leg_area(ratio, spacing, 1))
    counts: list[int] = []
    width = 0.0
    for distance in (first + row * spacing for row in range(rows)):
        length = perimeters.length(distance)
        widest = min(_between_legs(distance, depth) * depth, served)
        fewest = math.ceil(length / ((width or _rounded_down(widest)) + _rounded_down(widest)))
        counts.append(max(count, fewest) if add_links else count)
        width = width or _rounded_down(length / (2 * counts[0]))
        while add_links and length / counts[-1] - width > widest:
            counts[-1] += 1
    return LinkRows(diameter, first, spacing, width, tuple(counts))


@dataclass(slots=True)
class PlacedRows(Traced):
    spacing: Value
    area: Value  # of the legs in the row that has fewest
    reach: Value  # from the loaded area to the perimeter that has no links


def check_rows(
    sheet: Sheet,
    links: LinkRows,
    sizes: Sheet,
    perimeters: Perimeters,
    depth: Value,
    properties: Properties,
) -> PlacedRows:
    """`sizes` is the sheet whose constants lead back to these links."""
    diameter = sizes.constant(links.diameter, MM, "phi_v")
    spacing = sizes.constant(links.spacing, MM, "s_r")
    rows = sizes.constant(len(links.counts), ONE, "n_r")
    label = Text("Area of one leg", "Area för ett skär")
    leg = sheet.line("leg_area", "A_v", pi_times(diameter**2) / 4, MM2, label, CLAUSE)
    label = Text("Area of the legs in one row", "Skärens area i en rad")
    area = 2 * sizes.constant(min(links.counts), ONE, "n_v") * leg
    area = sheet.line("a_sw", "A_sw", area, MM2, label, ec2("6.4.5"))
    label = Text("Rows of links", "Antal bygelrader")
    sheet.at_least("rows", rows, sheet.constant(FEWEST_ROWS, ONE), label, CLAUSE)
    label = Text("Widest spacing of the rows", "Största avstånd mellan bygelrader")
    widest = sheet.line("row_spacing_max", "s_r,max", BETWEEN_ROWS * depth, MM, label, CLAUSE)
    sheet.at_most("row_spacing", spacing, widest, label, CLAUSE)
    closest = sheet.constant(detailing.closest_spacing(links.diameter), MM, "s_min")
    label = Text("Clear distance between the rows", "Fritt avstånd mellan bygelrader")
    sheet.at_least("row_clearance", spacing, closest, label, ec2("8.2"))
    width = sizes.constant(links.width, MM, "b_v")
    label = Text("Room for the links in the first row", "Plats för byglarna i första raden")
    narrowest = sheet.line("link_width_min", "b_v,min", _NARROWEST * diameter, MM, label, CLAUSE)
    sheet.at_least("link_room", width, narrowest, label, ec2("8.3"))
    widest_gap = _check_legs(sheet, links, width, perimeters, depth)
    label = Text("Minimum area of one leg", "Minsta area för ett skär")
    ratio = detailing.minimum_link_ratio(properties.f_ck, properties.f_yk)
    least = punching.minimum_leg_area(ratio, spacing, widest_gap)
    least = sheet.line("leg_area_min", "A_sw,min", least, MM2, label, ec2("(9.11)"))
    sheet.at_least("least_links", leg, least, label, ec2("(9.11)"))
    reach = sizes.constant(links.first, MM, "s_0") + (rows - 1) * spacing + BEYOND_LAST_ROW * depth
    label = Text("To the perimeter outside the links", "Till kontrollsnittet utanför byglarna")
    return PlacedRows(
        spacing, area, sheet.line("a_out", "a_out", reach, MM, label, ec2("6.4.5(4)"))
    )


def _check_legs(
    sheet: Sheet, links: LinkRows, width: Value, perimeters: Perimeters, depth: Value
) -> Value:
    """Gives the widest distance between two legs of a row."""
    gaps: dict[float, float] = {}  # by its limit, in depths
    for distance, count in zip(links.distances, links.counts, strict=True):
        limit = _between_legs(distance, magnitude(depth))
        gap = perimeters.length(distance) / count - links.width
        gaps[limit] = max(gaps.get(limit, links.width), gap)
    written = []
    for limit, gap in gaps.items():
        if limit == _BETWEEN_LEGS:
            key, label = "legs", Text("Between legs, within 2d", "Mellan skär, inom 2d")
        else:
            key, label = "outer_legs", Text("Between legs, outside 2d", "Mellan skär, utanför 2d")
        written.append(sheet.solved(f"{key}_apart", "s_t", gap, MM, label, CLAUSE, [width]))
        text = Text("Widest distance between legs", "Största avstånd mellan skär")
        widest = sheet.line(f"{key}_max", "s_t,max", limit * depth, MM, text, CLAUSE)
        sheet.at_most(key, written[-1], widest, label, CLAUSE)
    return max(written, key=magnitude)
