"""The 3D model as plain JSON: what a revision keeps, and the IFC file is written from.

An element's key is the same in every revision. Lengths are mm, areas m² and volumes m³.
"""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import Any

from calculations.lazy import shapely
from calculations.sheet import Text
from calculations.sheet.numbers import LANGUAGES
from calculations.sheet.units import M2, M3
from calculations.shelter.construction.bar_sets import BarSet
from calculations.shelter.construction.schedule import PURPOSES, Schedule
from calculations.shelter.construction.spans import Footprint, Span, X, Y, Z, size

Element = dict[str, Any]
Point = Sequence[float]
Placing = Callable[[Point], Point]  # from a member's own axes to the shelter's
_Row = tuple[Point, Point, int]  # the first bar's shift, the step, and the number
_SLIVER = 1.0  # mm²


def in_both(text: Text) -> dict[str, str]:
    return {language: text.to(language) for language in LANGUAGES}


def area_of(rect: Footprint) -> shapely.Polygon:
    return shapely.box(rect[X][0], rect[Y][0], rect[X][1], rect[Y][1])


def prisms(area: shapely.Geometry, levels: Span) -> list[dict[str, Any]]:
    """Each has its outline, and then any holes."""
    parts = (it for it in shapely.get_parts(shapely.simplify(area, 1e-6)) if it.area > _SLIVER)
    return [
        {"rings": [list(it.coords)[:-1] for it in (part.exterior, *part.interiors)], "up": levels}
        for part in parts
    ]


def element(
    kind: str, key: str, name: Text, solids: Sequence[Mapping[str, Any]], **more: Any
) -> Element:
    return {"kind": kind, "key": key, "name": in_both(name), "solids": solids, **more}


def cast(
    kind: str, key: str, name: Text, area: shapely.Geometry, levels: Span, **quantities: float
) -> Element:
    """Of concrete. `quantities` have IFC's names."""
    volume = M3.from_base(area.area * size(levels))
    quantities |= {"GrossVolume": volume, "NetVolume": volume}
    solids = prisms(area, levels)
    return element(kind, key, name, solids, member=key, material="concrete", quantities=quantities)


def slab(kind: str, key: str, name: Text, area: shapely.Geometry, levels: Span) -> Element:
    covered = M2.from_base(area.area)
    sizes = {"Width": size(levels), "Perimeter": area.length}
    return cast(kind, key, name, area, levels, **sizes, GrossArea=covered, NetArea=covered)


def opening_in(
    wall: Element, key: str, name: Text, rect: Footprint, along: int, levels: Span
) -> Element:
    """Also takes its volume from the wall's."""
    sizes = {"Width": size(rect[along]), "Height": size(levels), "Depth": size(rect[1 - along])}
    volume = M3.from_base(math.prod(sizes.values()))
    wall["quantities"]["NetVolume"] -= volume
    sizes |= {"Area": M2.from_base(sizes["Width"] * sizes["Height"]), "Volume": volume}
    solids = prisms(area_of(rect), levels)
    return element("opening", key, name, solids, host=wall["key"], quantities=sizes)


def bar_elements(
    sets: Iterable[BarSet], schedule: Schedule, placings: Mapping[str, Placing]
) -> Iterator[Element]:
    """One for each set of bars that lie parallel: its centre line, and the rows of its copies."""
    seen = Counter[str]()
    for bars in sets:
        bend, place = bars.bend, placings.get(bars.member, tuple)
        for path, rows in _scattered(bars) if bars.scattered else [_in_rows(bars)]:
            key = f"{bars.member}/{bars.side}/{bars.purpose}"
            seen[key] += 1
            yield {
                "key": f"{key}/{seen[key]}",
                "member": bars.member,
                "name": in_both(PURPOSES[bars.purpose]),
                "mark": schedule.mark_of(bars),
                **bend._asdict(),
                "kg": bend.kg,
                "path": [place(point) for point in path],
                "rows": [(_moved(place, at), _moved(place, step), n) for at, step, n in rows],
            }


def _moved(place: Placing, shift: Point) -> Point:
    return [to - origin for to, origin in zip(place(shift), place((0, 0, 0)), strict=True)]


def _on(axes: Sequence[int], *places: float) -> Point:
    given = dict(zip(axes, places, strict=True))
    return [given.get(axis, 0.0) for axis in (X, Y, Z)]


def _in_rows(bars: BarSet) -> tuple[list[Point], list[_Row]]:
    row, axes = bars.row, (bars.axes[0], bars.row_axis)
    step = _on(axes, 0, row.step)
    rows = [(_on(axes, shift, row.first), step, row.number) for shift in bars.repeated.places]
    return [_on(bars.axes, *point) for point in bars.path], rows


def _scattered(bars: BarSet) -> Iterator[tuple[list[Point], list[_Row]]]:
    by_angle: dict[float, list[_Row]] = {}
    for (x, y), (to_x, to_y) in bars.scattered:
        angle = round(math.atan2(to_y - y, to_x - x), 6)
        by_angle.setdefault(angle, []).append((((x + to_x) / 2, (y + to_y) / 2, 0), (0, 0, 0), 1))
    for angle, rows in by_angle.items():
        yield [(at * math.cos(angle), at * math.sin(angle), up) for at, up in bars.path], rows
