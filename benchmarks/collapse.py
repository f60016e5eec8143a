"""The load map against a point-by-point loop, and how the time grows with the neighbours.

Run as `python -m benchmarks.collapse`. Every neighbour reaches the roof.
"""

import cmath
import math
import sys
from random import Random
from typing import Any

import numpy as np
import shapely

from benchmarks.timing import fastest, verdict
from calculations.collapse.roof_load import write_site
from calculations.collapse.site import Site
from calculations.collapse.spread import load_at, load_map
from calculations.collapse.summary import CODE
from calculations.documents import validate
from calculations.kinds import calculate
from calculations.rules.editions import EDITIONS
from calculations.sheet import Sheet, magnitude
from calculations.sheet.public import result_json
from calculations.sheet.units import M

LENGTH, WIDTH = 20, 10


def document(count: int) -> dict[str, Any]:
    """Turned rectangles and L shapes of like height in a ring, so that many govern somewhere."""
    random, neighbours = Random(count), []
    for number in range(count):
        shape = [-6j, 14 - 6j, 14 + 6j, 6j] if number % 2 else [-6j, 14 - 6j, 14, 7, 7 + 6j, 6j]
        outwards = cmath.rect(1, math.tau * number / count)
        start = complex(LENGTH / 2 + 18 * outwards.real, WIDTH / 2 + 13 * outwards.imag)
        corners = (start + outwards * corner for corner in shape)
        footprint = [[z.real, z.imag] for z in corners]
        neighbours.append({"height_m": random.uniform(55, 60), "footprint_m": footprint})
    roof = {"length_m": LENGTH, "width_m": WIDTH, "span_m": 5}
    return {
        "format": 1,
        "kind": "collapse_load",
        "name": "Ring",
        "roof": roof,
        "neighbours": neighbours,
    }


def site_of(count: int) -> Site:
    neighbours = validate(document(count)).neighbours  # type: ignore[attr-defined]
    length, width, edition = M.to_base(LENGTH), M.to_base(WIDTH), EDITIONS["SR15-2025"]
    site = write_site(Sheet(), edition, CODE, None, neighbours, length, width, length * width)
    assert len(site.buildings) == count
    return site


def main() -> int:
    grid = np.meshgrid(np.linspace(0, LENGTH, 200), np.linspace(0, WIDTH, 200))
    x, y = (each.ravel() for each in grid)
    site = site_of(20)
    few, many = ([each.spread for each in one.neighbours] for one in (site, site_of(200)))
    looped: list[float] = []

    def loop() -> None:
        for point in map(shapely.Point, x.tolist(), y.tolist()):
            loads = (
                load_at(
                    M.to_base(point.distance(it.footprint.polygon)), it.load, it.length, it.reach
                )
                for it in few
            )
            looped.append(max(site.everywhere, *map(magnitude, loads)))

    def whole(data: dict[str, Any]) -> None:
        result = calculate(validate(data))
        result_json(result)
        for figure in result.figures.values():
            figure.draw().svg("en")

    (by_loop,) = fastest(loop, rounds=1)
    np.testing.assert_allclose(load_map(few, site.everywhere, x, y).loads, looped, rtol=1e-9)
    small, large = document(20), document(200)
    map_20, map_200, whole_20, whole_200 = fastest(
        lambda: load_map(few, site.everywhere, x, y),
        lambda: load_map(many, site.everywhere, x, y),
        lambda: whole(small),
        lambda: whole(large),
        rounds=7,
    )
    print(
        f"200 × 200 map: loop {by_loop:.1f} s, 20 neighbours {map_20 * 1e3:.0f} ms, 200 {map_200 * 1e3:.0f} ms"
    )
    print(
        f"whole calculation and figures: 20 neighbours {whole_20 * 1e3:.0f} ms, 200 {whole_200 * 1e3:.0f} ms"
    )
    held = [
        verdict("loop over map", by_loop / map_20, least=50),
        verdict("map, 200 neighbours over 20", map_200 / map_20, most=12),
        verdict("whole calculation, 200 neighbours over 20", whole_200 / whole_20, most=12),
    ]
    return 0 if all(held) else 1


if __name__ == "__main__":
    sys.exit(main())
