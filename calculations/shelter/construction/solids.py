"""A shelter's parts as solids. Where two meet, the concrete goes to the same one as in the quantities."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

from calculations.lazy import shapely
from calculations.rules.mountable import MOUNTABLE
from calculations.sheet import Text
from calculations.sheet.units import M2
from calculations.shelter.construction.built import Built
from calculations.shelter.construction.elements import (
    Element,
    Placing,
    Point,
    area_of,
    bar_elements,
    cast,
    element,
    in_both,
    opening_in,
    prisms,
    slab,
)
from calculations.shelter.construction.model import Model
from calculations.shelter.construction.parts import (
    HEAD_PLATE,
    PILE_SHOWN,
    TUBE,
    Column,
    EscapeSlab,
    Opening,
    Shaft,
    Wall,
)
from calculations.shelter.construction.quantities import owners_first
from calculations.shelter.construction.spans import Footprint, X, Y, around, holds, oriented, size

_LEAF = 60  # mm: a symbol, not the maker's size
_ASIDE = 3000  # mm from an escape slab to its neighbour
_SYMBOL = Text("A symbol, not the maker's sizes.", "En symbol, inte tillverkarens mått.")
_HEAD_ONLY = Text(
    "Only its head is shown. Its length and material are not designed here.",
    "Bara påltoppen visas. Längd och material dimensioneras inte här.",
)
_UNPLACED = Text(
    "It is shown beside the shelter, since its place is not given.",
    "Den visas bredvid skyddsrummet, eftersom läget inte är angivet.",
)


def solids_of(model: Model) -> dict[str, list[Element]]:
    built = model.built
    area = shapely.union_all([area_of((run.outer, run.band)) for run in built.runs(X)])
    floor = "floor" if model.design.conditions.shelter.floor.shared else "base_slab"
    parts = [
        slab(kind, it.key, built.members[it.key], area, it.levels)
        for kind, it in (("roof", built.roof), (floor, built.floor))
    ]
    parts += [*_standing(built), *_foundations(built)]
    placings: dict[str, Placing] = {}
    for shaft in built.shafts:
        placings[shaft.key] = partial(_outside, built.wall(shaft.side), shaft.centre)
        parts.append(_shaft(built, shaft, placings[shaft.key]))
    north = built.bounds(Y)[1] + max((it.reach for it in built.shafts), default=0)
    for route in built.escape_slabs:
        north += _ASIDE
        placings[route.key] = partial(_further_north, north)
        parts += [it | {"note": in_both(_UNPLACED)} for it in _escape_slab(built, route, north)]
        north += route.span
    for part in parts:
        if part.get("material") == "concrete" and built.is_old(part["member"]):
            part["material"] = "old"
    return {
        "parts": [part for part in parts if part["solids"]],
        "bars": list(bar_elements(model.bars, model.schedule, placings)),
    }


def _own(rect: Footprint, earlier: list[shapely.Polygon]) -> shapely.Geometry:
    whole = area_of(rect)
    met = shapely.union_all([it for it in earlier if it.intersects(whole)])
    earlier.append(whole)
    return whole.difference(met)


def _standing(built: Built) -> Iterator[Element]:
    earlier: list[shapely.Polygon] = []
    room = 0, built.height
    for wall in owners_first(built):
        area, key = _own(built.rect(wall), earlier), f"wall/{wall.side}"
        sizes = {"Length": area.area / wall.thickness, "Width": wall.thickness, "Height": room[1]}
        part = cast("wall", key, wall.label, area, room, **sizes) | {"member": wall.member}
        yield part
        for opening in wall.openings:
            rect, name = oriented(wall.along, opening.sides, wall.faces), built.members[opening.key]
            yield opening_in(part, opening.key, name, rect, wall.along, opening.levels)
            yield from _closure(wall, opening)
    for column in built.columns:
        name = built.members[column.key]
        if column.mountable:
            yield from _mountable(column, name, column.mountable)
        else:
            area = _own(column.rect, earlier)
            sizes = {"Length": built.height, "CrossSectionArea": M2.from_base(area.area)}
            yield cast("column", column.key, name, area, room, **sizes)
    for beam in sorted(built.beams, key=lambda it: it.levels[0]):
        area, under = _own(beam.rect, earlier), (beam.levels[0], built.height)
        length = area.area / size(beam.faces)
        yield cast("beam", beam.key, built.members[beam.key], area, under, Length=length)


def _closure(wall: Wall, opening: Opening) -> Iterator[Element]:
    if closure := opening.closure:
        leaf = around(wall.outer_face + wall.inwards * _LEAF / 2, _LEAF)
        yield element(
            closure.kind,
            f"{opening.key}/closure",
            Text.verbatim(closure.name),
            prisms(area_of(oriented(wall.along, opening.sides, leaf)), opening.levels),
            host=opening.key,
            material="precast" if closure.kind == "exit" else "steel",
            quantities={"Width": opening.width, "Height": opening.height},
            note=in_both(_SYMBOL),
        )


def _mountable(column: Column, name: Text, kind: str) -> Iterator[Element]:
    under = column.height - HEAD_PLATE
    for number, (at, rect) in enumerate(zip(column.places, column.rects, strict=True), 1):
        tube = {"at": at, "diameter": TUBE, "wall": MOUNTABLE[kind].wall_mm, "up": (0, under)}
        yield element(
            "mountable",
            f"{column.key}/{number}",
            Text.joined([name, Text.verbatim(kind)]),
            [tube, *prisms(area_of(rect), (under, column.height))],
            member=column.key,
            material=kind.split()[-1],
            quantities={"Length": column.height},
            note=in_both(_SYMBOL),
        )


def _foundations(built: Built) -> Iterator[Element]:
    walls, earlier = owners_first(built), list[shapely.Polygon]()
    carried = [wall for wall in walls if wall.footing]
    for place, (footing, rect) in enumerate(built.footings(walls)):
        kind, key, name = "cap" if built.caps else "pad", footing.key, built.members[footing.key]
        if place < len(carried):
            kind, key = "strip", f"footing/{carried[place].side}"
        area, levels = _own(rect, earlier), built.levels_of(footing)
        sizes = {"Length": area.area / footing.width, "Width": footing.width}
        part = cast(kind, key, name, area, levels, **sizes, Height=footing.thickness)
        yield part | {"member": footing.key}
    for number, pile in enumerate(built.piles, 1):
        caps = (it for it in built.caps if all(map(holds, it.rect, pile.at)))
        top = min((built.levels_of(it.footing)[0] for it in caps), default=built.floor.underside)
        solids = prisms(area_of(pile.rect), (top - PILE_SHOWN, top))
        name = Text("Pile {n}", "Påle {n}", n=number)
        yield element("pile", f"pile/{number}", name, solids, note=in_both(_HEAD_ONLY))


def _outside(wall: Wall, centre: float, point: Point) -> Point:
    along, out, up = centre + point[0], wall.outer_face + wall.outwards * point[1], point[2]
    return (along, out, up) if wall.along == X else (out, along, up)


def _further_north(by: float, point: Point) -> Point:
    return point[0], point[1] + by, point[2]


def _shaft(built: Built, shaft: Shaft, place: Placing) -> Element:
    outer, inner = (
        shapely.box(*place((-half, 0, 0))[:2], *place((half, out, 0))[:2])
        for half, out in ((shaft.half, shaft.reach), (shaft.width / 2, shaft.depth))
    )
    area, name = outer.difference(inner), built.members[shaft.key]
    sizes = {"Length": area.area / shaft.thickness, "Width": shaft.thickness}
    return cast("wall", shaft.key, name, area, shaft.levels, **sizes, Height=size(shaft.levels))


def _escape_slab(built: Built, route: EscapeSlab, north: float) -> Iterator[Element]:
    name, along, thickness = built.members[route.key], (0, route.length), route.wall_thickness
    area = area_of((along, (north + route.outer[0], north + route.outer[1])))
    yield slab("roof", route.key, name, area, (route.height, route.height + route.thickness))
    sizes = {"Length": route.length, "Width": thickness, "Height": route.height}
    for number, centre in enumerate((north, north + route.span), 1):
        area, key = area_of((along, around(centre, thickness))), f"{route.key}/wall{number}"
        yield cast("wall", key, name, area, (0, route.height), **sizes) | {"member": route.key}
