"""The zone round a shelter, whose width gives the weapon load."""

import math
from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from calculations.plan.offset import area_within, boundary, distance_covering
from calculations.plan.shapes import Corner, Rect, X, Y
from calculations.rules import editions as rules
from calculations.sheet import Sheet, Text, Value, magnitude, pi_times, refusal, sqrt
from calculations.sheet.sheet import Entry
from calculations.sheet.units import DEGREE, M2, ONE, M
from calculations.shelter.inputs.common import numbered
from calculations.shelter.layout.zone_view import ZONE, ZoneView

NARROWEST_ZONE_M = rules.WEAPON_LOADS[0][0]
FULL_ZONE_M = rules.WEAPON_LOADS[-1][0]


class Outside(NamedTuple):
    """The shelter's outer outline."""

    corners: tuple[Corner, ...]  # from its west and its south, over all
    area: Value
    perimeter: Value

    @classmethod
    def of(cls, corners: Sequence[Corner], area: Value, perimeter: Value) -> "Outside":
        west, south = Rect.around(corners).low
        return cls(tuple((x - west, y - south) for x, y in corners), area, perimeter)

    @property
    def is_rectangle(self) -> bool:
        return len(self.corners) == 4

    def zone_area(self, width: float) -> float:
        """A plain number, for any outline."""
        return area_within(self.corners, width) - magnitude(self.area)


def write_zone_area(sheet: Sheet, outside: Outside, width_m: float, clause: str) -> Value:
    width = sheet.constant(width_m, M)
    if outside.is_rectangle:
        return outside.perimeter * width + pi_times(width**2)
    label = Text(
        "The zone's area at r = {r} m, found as in the table of the zone boundary",
        "Zonens area vid r = {r} m, beräknad som i tabellen över zongränsen",
        r=width_m,
    )
    area, based_on = outside.zone_area(magnitude(width)), [outside.area, outside.perimeter]
    return sheet.solved(
        f"zone_area_{width_m:g}", f"A_Z,{width_m:g}", area, M2, label, clause, based_on
    )


def write_zone(
    sheet: Sheet, outside: Outside, field: str, clause: str, *, is_existing: bool = False
) -> Value:
    """`field` is blamed where the shelter is too large."""
    whole, area, perimeter = sheet.constant(rules.ZONE_AREA_M2, M2), outside.area, outside.perimeter
    if area + write_zone_area(sheet.aside(), outside, NARROWEST_ZONE_M, clause) > whole:
        if is_existing:
            return _write_narrowest(sheet, outside, clause)
        raise refusal(
            field,
            Text(
                "The shelter is so large that its zone boundary lies less than 2 m from the walls. "
                "SR 15 (6:12) then demands a dynamic analysis. Make it shorter or narrower.",
                "Skyddsrummet är så stort att zongränsen ligger närmare väggarna än 2 m. SR 15 "
                "(6:12) kräver då en dynamisk beräkning. Minska längden eller bredden.",
            ),
        )
    label = Text(
        "Zone boundary: shelter and zone cover 440 m²", "Zongräns: skyddsrum och zon täcker 440 m²"
    )
    if outside.is_rectangle:
        root = sqrt(perimeter**2 + 4 * pi_times(whole - area))
        zone = (root - perimeter) / (2 * sheet.constant(math.pi, ONE, "pi"))
        return sheet.line("width", "r", zone, M, label, clause)
    width = distance_covering(outside.corners, magnitude(whole), M.to_base(NARROWEST_ZONE_M))
    zone = sheet.solved("width", "r", width, M, label, clause, [area, perimeter])
    if sheet.is_traced:
        _tabulate_boundary(sheet, outside, zone, clause)
    return zone


def _write_narrowest(sheet: Sheet, outside: Outside, clause: str) -> Value:
    """Of a shelter that is built, and larger than the table of weapon loads goes."""
    label = Text("Shelter with a zone of 2 m", "Skyddsrummet med en zon på 2 m")
    covered = outside.area + write_zone_area(sheet, outside, NARROWEST_ZONE_M, clause)
    covered = sheet.line("covered", "A_tot", covered, M2, label, clause)
    label = Text(
        "Small enough to have a weapon load without a dynamic analysis",
        "Litet nog för att vapenlasten ska ges utan dynamisk beräkning",
    )
    sheet.at_most("area", covered, sheet.constant(rules.ZONE_AREA_M2, M2), label, clause)
    label = Text(
        "Zone boundary: the narrowest that has a weapon load. The true load is higher",
        "Zongräns: den smalaste som har en vapenlast. Den verkliga lasten är högre",
    )
    return sheet.tabled("width", "r", NARROWEST_ZONE_M, M, label, clause, [covered])


def _tabulate_boundary(sheet: Sheet, outside: Outside, zone: Value, clause: str) -> None:
    sheet.say(
        Text(
            "The zone is all that lies within r of the outer outline. At a re-entrant corner the "
            "zones of two walls overlap, so r is found by trial. The table proves it. The boundary "
            "is made of straight lines and of arcs about the outer corners. Each piece adds the "
            "trapezium (x₁ − x₂)·(y₁ + y₂)/2, and an arc also the segment r²·(θ − sin θ)/2. "
            "x and y run from the westernmost and the southernmost outer face.",
            "Zonen är allt som ligger inom r från ytterkonturen. Vid ett inåtgående hörn överlappar "
            "två väggars zoner, så r bestäms genom passning. Tabellen visar att det stämmer. "
            "Zongränsen består av räta linjer och av bågar kring ytterhörnen. Varje del ger "
            "trapetset (x₁ − x₂)·(y₁ + y₂)/2, och en båge dessutom segmentet r²·(θ − sin θ)/2. "
            "x och y räknas från den västligaste och den sydligaste utsidan.",
        ),
        clause,
    )
    width = magnitude(zone)
    pieces = boundary(outside.corners, width)

    def square_metres(area: float) -> Value:
        return sheet.constant(round(M2.from_base(area), 2) + 0, M2)

    rows: list[list[Entry]] = [
        [
            numbered(Text("Arc", "Båge") if it.centre else Text("Line", "Linje"), number),
            *(
                sheet.constant(round(M.from_base(end[axis]), 3) + 0, M)
                for end in (it.start, it.end)
                for axis in (X, Y)
            ),
            sheet.constant(round(math.degrees(it.angle), 1), DEGREE) if it.centre else None,
            square_metres(it.trapezium),
            square_metres(it.segment(width)) if it.centre else None,
        ]
        for number, it in enumerate(pieces, 1)
    ]
    own, sums = sheet.unlisted(), []
    for key, symbol, label, area in (
        ("trapezia", "A_t", Text("Trapezia", "Trapetser"), sum(it.trapezium for it in pieces)),
        ("segments", "A_seg", Text("Segments", "Segment"), sum(it.segment(width) for it in pieces)),
    ):
        sums.append(own.solved(key, symbol, area, M2, label, clause, [zone]))
    rows.append([Text("Sum", "Summa"), None, None, None, None, None, *sums])
    head = [
        Text("Piece", "Del"),
        *map(Text.verbatim, ("x₁", "y₁", "x₂", "y₂", "θ")),
        Text("Trapezium", "Trapets"),
        Text("Segment", "Segment"),
    ]
    sheet.figure("zone", ZONE, partial(ZoneView, outside.corners, pieces, width))
    sheet.table(ZONE, head, rows)
    label = Text("Shelter and zone together", "Skyddsrum och zon tillsammans")
    sheet.line("covered", "A_tot", sums[0] + sums[1], M2, label, clause)
