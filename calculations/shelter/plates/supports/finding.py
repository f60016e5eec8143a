"""Finds a plate's columns, wall ends, corners and point loads on the plan."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from itertools import combinations, groupby
from typing import TYPE_CHECKING, TypeVar

from calculations.concrete.perimeters import Perimeters
from calculations.concrete.punching import LoadedArea
from calculations.eurocode import punching
from calculations.lazy import shapely
from calculations.plan.frame import PlanColumn
from calculations.plan.layout import Plan
from calculations.plan.runs import bearers_of
from calculations.plan.shapes import Corner, Rect, band
from calculations.rules.mountable import CLOSEST_MM
from calculations.sheet import Sheet, Text, Value, magnitude
from calculations.sheet.units import MM, ONE
from calculations.shelter.inputs.frame import HEAD_PLATE_THICKNESS_MM
from calculations.shelter.plates.cases import PlateCase
from calculations.shelter.plates.supports.bands import spans_from
from calculations.shelter.plates.supports.sites import (
    LOADED_WALL,
    ColumnGroup,
    Columns,
    Kind,
    Loads,
    Site,
    WallEnd,
    box,
    patch,
)
from calculations.shelter.plates.supports.slab import SupportedSlab
from calculations.shelter.plates.supports.tips import Arm, beams_at, tips_of

if TYPE_CHECKING:
    from shapely.geometry.base import BaseGeometry

_FAR = 10_000  # mm outside the room, which no perimeter reaches
_MOST_NAMED = 3
_SLIVER = 1e-3  # of a load's square


def find_sites(
    sheet: Sheet, slab: SupportedSlab, cases: Sequence[PlateCase], depth: float
) -> list[list[Site]]:
    """Those that have a common perimeter are in one list, since they must have the same bars."""
    plan = slab.plan
    walls = _walls_of(plan)
    beams = plan.beams if slab.is_roof else []
    under = [box(it.footprint) for it in beams]
    reach = 2 * punching.BASIC_DISTANCE * depth
    ends = list(_wall_ends(slab, walls))
    columns = list(_columns(sheet, slab, walls, [it.at for it in ends], depth))
    loads = list(_loads(slab, shapely.union_all([walls, *under])))
    found = [_with_common_columns(near, cases, depth, reach) for near in _near(columns, reach)]
    found += [[site] for site in ends]
    return found + [_with_common_loads(near, reach) for near in _near(loads, reach)]


def _walls_of(plan: Plan) -> BaseGeometry:
    """With all that lies outside the room."""
    around = box(Rect.around(plan.corners).grown(_FAR, _FAR))
    outside = around.difference(shapely.Polygon(plan.corners))
    return shapely.union_all([outside, *(box(it.footprint) for it in plan.walls if it.is_inner)])


def _columns(
    sheet: Sheet,
    slab: SupportedSlab,
    walls: BaseGeometry,
    ends: Sequence[Corner],
    depth: float,
) -> Iterator[Columns]:
    plan, reach = slab.plan, 2 * punching.BASIC_DISTANCE * depth
    columns = [it for it in plan.columns if slab.has_mountable or not it.is_mountable]
    bearers = bearers_of(plan, with_beams=slab.is_roof)
    points = [it.at for it in columns] + [it.at for it in slab.piles]

    def site(
        key: str,
        label: Text,
        at: Corner,
        sides: tuple[Value, Value],
        plate: Value,
        beta: Value,
        beams: Sequence[Arm] = (),
    ) -> Columns:
        over = [box(band(it.bearer.line, it.bearer.width)) for it in beams]
        cut_by = shapely.union_all([walls, *over]) if over else walls
        length = LOADED_WALL * depth  # of a beam too
        heads = (box(band([it.start, it.along(length)], it.bearer.width)) for it in beams)
        loaded = shapely.union_all([patch(at, sides), *heads])
        area = LoadedArea(Perimeters(loaded, cut_by), beta, sides, plate)
        others = [it for it in points if math.dist(it, at) > reach]  # the nearer act with it
        spans = spans_from(at, bearers, [*others, *ends])
        return Columns(
            key, label, Kind.COLUMN, at, (key,), area, slab.loads, spans, beams, head_plate=plate
        )

    for number, it in enumerate(plan.columns):
        beams = beams_at(plan, it.at) if slab.is_roof else []
        if (slab.has_mountable or not it.is_mountable) and beams is not None:
            is_cast_in = it.is_mountable and slab.is_roof  # a foot plate stands on the floor
            plate = sheet.constant(HEAD_PLATE_THICKNESS_MM, MM, "t_p") if is_cast_in else 0.0
            beta = punching.PINNED if it.is_mountable else punching.INNER_COLUMN
            found = site(it.key, it.label, it.at, _head(sheet, it, number), plate, beta, beams)
            found.is_member = True
            yield found
    for pile in slab.piles:
        if not shapely.intersects_xy(walls, *pile.at):
            yield site(*pile, 0.0, punching.INNER_COLUMN)


def _head(sheet: Sheet, column: PlanColumn, number: int) -> tuple[Value, Value]:
    """A group is taken as a square with the shortest perimeter that it can have."""
    if column.count == 1:
        return column.width, column.depth
    count = sheet.by(f"columns.{number}.count").constant(column.count, ONE, "n")
    side = column.width + count * sheet.constant(CLOSEST_MM, MM, "s_c") / 4
    return side, side


def _loads(slab: SupportedSlab, supports: BaseGeometry) -> Iterator[Loads]:
    columns = [box(it.footprint) for it in slab.plan.columns if not it.is_mountable]
    for load in slab.loads:
        square = patch(load.at, (load.size, load.size))
        loaded = square.difference(supports)
        share = loaded.difference(shapely.union_all(columns)).area / square.area
        if share > _SLIVER:
            perimeters = Perimeters(loaded, supports, along_walls=True)
            area = LoadedArea(perimeters, punching.INNER_COLUMN, (load.size, load.size))
            yield Loads(
                load.key, load.label, Kind.LOAD, load.at, area, {load.key: share * load.length}
            )


def _wall_ends(slab: SupportedSlab, walls: BaseGeometry) -> Iterator[WallEnd]:
    thicknesses = {it.name: it.thickness for it in slab.plan.walls}
    numbers = dict.fromkeys(Kind, 0)
    for at, is_corner, punches, arms in tips_of(slab.plan, with_beams=slab.is_roof):
        kind = Kind.CORNER if is_corner else Kind.END
        numbers[kind] += 1
        x, y = map(round, at)
        label = (
            Text("Corner at [{x}; {y}]", "Hörn vid [{x}; {y}]", x=x, y=y)
            if is_corner
            else Text("Wall end at [{x}; {y}]", "Väggände vid [{x}; {y}]", x=x, y=y)
        )
        key = f"{kind.value}{numbers[kind]}"
        sizes = tuple(thicknesses[it.bearer.name] for it in arms)
        yield WallEnd(key, label, kind, at, arms, sizes, walls, punches=punches)


def _joined(sites: Sequence[Columns | Loads], reach: float) -> Iterator[frozenset[int]]:
    """Each set of sites that forms as their perimeters grow into one another."""
    areas = [it.loaded.perimeters for it in sites]
    gaps = sorted(
        (gap, first, second)
        for first, second in combinations(range(len(sites)), 2)
        if math.dist(sites[first].at, sites[second].at) < reach + _FAR / 2
        and (gap := round(areas[first].hull.distance(areas[second].hull), 3)) < reach
        and areas[first].sees(areas[second])
    )
    sets = [frozenset([place]) for place in range(len(sites))]
    for _, equal in groupby(gaps, key=lambda it: it[0]):
        before = set(sets)
        for _, first, second in equal:
            both = sets[first] | sets[second]
            sets = [both if place in both else it for place, it in enumerate(sets)]
        yield from sorted(set(sets) - before, key=min)


Near = TypeVar("Near", Columns, Loads)


def _near(sites: Sequence[Near], reach: float) -> list[list[Near]]:
    widest = {place: frozenset([place]) for place in range(len(sites))}
    for places in _joined(sites, reach):
        widest |= dict.fromkeys(places, places)
    return [[sites[it] for it in sorted(places)] for places in dict.fromkeys(widest.values())]


def _common(sites: Sequence[Columns | Loads]) -> tuple[str, Text, Corner, Perimeters]:
    perimeters = sites[0].loaded.perimeters.with_others([it.loaded.perimeters for it in sites[1:]])
    key, names = "_".join(it.key for it in sites), Text.joined([it.label for it in sites], " + ")
    if (more := len(sites) - 1) >= _MOST_NAMED:
        key = f"{sites[0].key}_and_{more}_more"
        names = Text("{first} and {n} more", "{first} och {n} till", first=sites[0].label, n=more)
    label, centre = Text("{all} together", "{all} tillsammans", all=names), perimeters.hull.centroid
    return key, label, (centre.x, centre.y), perimeters


def _with_common_columns(
    sites: Sequence[Columns], cases: Sequence[PlateCase], depth: float, reach: float
) -> list[Site]:
    found: list[Site] = [*sites]
    for places in _joined(sites, reach):
        near = [sites[it] for it in sorted(places)]
        key, label, at, perimeters = _common(near)
        beta = max(
            _beta(near, cases, perimeters, depth), *(magnitude(it.loaded.beta) for it in near)
        )
        plate = max((it.head_plate for it in near), key=magnitude)
        sizes = tuple(side for it in near for side in it.loaded.sides)
        area = LoadedArea(perimeters, beta, head_plate=plate, based_on=sizes)
        keys = tuple(it.key for it in near)
        found.append(
            ColumnGroup(key, label, Kind.COLUMN, at, keys, area, near[0].loads, head_plate=plate)
        )
    return found


def _beta(
    sites: Sequence[Columns], cases: Sequence[PlateCase], perimeters: Perimeters, depth: float
) -> float:
    """Columns that carry unequal loads put their sum off the centre, pinned though they are."""
    forces = max(([abs(it.force(case, depth)) for it in sites] for case in cases), key=sum)
    if not sum(forces):
        return punching.PINNED
    around = perimeters.around(punching.BASIC_DISTANCE * depth)
    centre, bounds = around.exterior.centroid.coords[0], around.bounds
    offsets = (
        abs(
            sum(
                force * (it.at[axis] - centre[axis])
                for force, it in zip(forces, sites, strict=True)
            )
        )
        / sum(forces)
        for axis in (0, 1)
    )
    e_x, e_y = offsets
    beta = punching.eccentricity_factor(e_x, e_y, bounds[2] - bounds[0], bounds[3] - bounds[1])
    return math.ceil(round(100 * magnitude(beta), 6)) / 100


def _with_common_loads(sites: Sequence[Loads], reach: float) -> list[Site]:
    found: list[Site] = [*sites]
    for places in _joined(sites, reach):
        near = [sites[it] for it in sorted(places)]
        key, label, at, perimeters = _common(near)
        sizes = tuple(it.loaded.sides[0] for it in near)
        area = LoadedArea(perimeters, punching.INNER_COLUMN, based_on=sizes)
        shares = {key: share for it in near for key, share in it.shares.items()}
        found.append(Loads(key, label, Kind.LOAD, at, area, shares))
    return found
