"""The collapse load at the points that were asked for."""

from collections.abc import Sequence

import numpy as np

from calculations.collapse.neighbour import neighbour_source
from calculations.collapse.site import Site
from calculations.collapse.spread import NO_NEIGHBOUR, load_at, load_map
from calculations.rules.editions import Edition
from calculations.sheet import Sheet, Text, Value, largest
from calculations.sheet.sheet import Entry
from calculations.sheet.units import KN_PER_M2, M

MOST_WORKED = 20
_MOST_TABULATED = 200


def write_points(
    sheet: Sheet, edition: Edition, site: Site, points: Sequence[Sequence[float]]
) -> None:
    source = neighbour_source(edition)
    sheet.say(
        Text(
            "At a point the load is the largest that any building gives there. x is the distance "
            "to the facade of the neighbour that governs.",
            "I en punkt är lasten den största som någon byggnad ger där. x är avståndet till "
            "fasaden på den näraliggande byggnad som är dimensionerande.",
        ),
        source,
    )
    x, y = np.array(points, dtype=float).T
    found = load_map([each.spread for each in site.neighbours], site.everywhere, x, y)
    everywhere: list[Value] = [site.above.load] if site.above else []
    if site.least or not everywhere:
        everywhere.append(sheet.constant(edition.minimum_collapse_kpa, KN_PER_M2))
    lines = sheet if len(points) <= MOST_WORKED else sheet.unlisted()
    rows: list[list[Entry]] = []
    governing = zip(points, found.sources.tolist(), found.distances.tolist(), strict=True)
    for number, (point, index, away) in enumerate(governing, 1):
        loads, name = everywhere, site.everywhere_from
        if index != NO_NEIGHBOUR:
            near = site.neighbours[index]
            distance = sheet.constant(round(M.from_base(away), 12), M, "x")
            loads = [load_at(distance, near.fallen.load, near.length, near.reach), *everywhere]
            name = near.title
        title = Text("Point {n}", "Punkt {n}", n=number)
        load = (
            lines.under(f"point{number}")
            .by("points_m")
            .line("q", f"q_P{number}", largest(*loads), KN_PER_M2, title, source)
        )
        if number <= _MOST_TABULATED:
            rows.append([title, *(sheet.constant(each, M) for each in point), name, load])
    _tabulate(sheet, rows, len(points))
    (outside,) = ((x < 0) | (x > site.roof[0]) | (y < 0) | (y > site.roof[1])).nonzero()
    if outside.size:
        sheet.warn(
            Text(
                "Points outside the roof: {count}, the first being point {n}. They get the load "
                "that a roof there would, and do not count towards the collapse load.",
                "Punkter utanför taket: {count}, först punkt {n}. De får den last som ett tak där "
                "skulle få, och räknas inte in i raslasten.",
                count=outside.size,
                n=int(outside[0]) + 1,
            )
        )


def _tabulate(sheet: Sheet, rows: list[list[Entry]], count: int) -> None:
    head = [
        Text("Point", "Punkt"),
        Text.verbatim("x"),
        Text.verbatim("y"),
        Text("Governed by", "Dimensionerande"),
        Text("Load", "Last"),
    ]
    title = Text("Collapse load at the points", "Raslast i punkterna")
    sheet.table(title, head, rows, live=count <= MOST_WORKED)
    if count > len(rows):
        sheet.say(
            Text(
                "The table shows the first {shown} of {count} points. The JSON result has them all.",
                "Tabellen visar de första {shown} av {count} punkter. JSON-resultatet har alla.",
                shown=len(rows),
                count=count,
            )
        )
