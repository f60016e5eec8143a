"""Concrete, formwork and steel: net amounts, without waste."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from calculations.sheet import Result, Sheet, Text, TracedSheet
from calculations.sheet.quantity import Quantity
from calculations.sheet.units import M2, M3
from calculations.shelter.construction.as_built import as_built
from calculations.shelter.construction.bar_sets import BarSet
from calculations.shelter.construction.built import Built
from calculations.shelter.construction.laying import lay_bars
from calculations.shelter.construction.parts import Wall
from calculations.shelter.construction.spans import Footprint, X, added, size
from calculations.shelter.design import Design
from calculations.shelter.details.section import write_details


@dataclass(slots=True)
class Amount:
    concrete_m3: float = 0
    formwork_m2: float = 0
    steel_kg: float = 0
    piles: int = 0
    mountable_columns: int = 0

    def cast(self, volume_mm3: float, formed_mm2: float) -> None:
        self.concrete_m3 += M3.from_base(volume_mm3)
        self.formwork_m2 += M2.from_base(formed_mm2)


@dataclass(slots=True)
class Quantities:
    members: dict[str, Amount]  # by the member's key

    @property
    def total(self) -> Amount:
        amounts = self.members.values()
        return Amount(
            sum(each.concrete_m3 for each in amounts),
            sum(each.formwork_m2 for each in amounts),
            sum(each.steel_kg for each in amounts),
            sum(each.piles for each in amounts),
            sum(each.mountable_columns for each in amounts),
        )


def quantities_of(design: Design) -> Quantities:
    """Of a traced design or a plain one."""
    is_traced = isinstance(design.conditions.box.width, Quantity)
    sheet = TracedSheet(Result(Text.verbatim(""))) if is_traced else Sheet()
    built = as_built(design, write_details(sheet, design))
    return measure(built, lay_bars(built))


def measure(built: Built, sets: Iterable[BarSet]) -> Quantities:
    members = defaultdict[str, Amount](Amount)
    standing = _cast_standing(members, built)
    _cast_slabs(members, built, standing)
    _cast_footings(members, built)
    members[built.floor.key].piles = len(built.piles)
    members[built.roof.key].mountable_columns = sum(
        len(column.places) for column in built.columns if column.mountable
    )
    for wall in built.walls:
        for opening in wall.openings:
            hole = opening.width * opening.height
            reveals = 2 * opening.height + opening.width * (2 if opening.levels[0] else 1)
            members[wall.member].cast(-hole * wall.thickness, reveals * wall.thickness - 2 * hole)
    for shaft in built.shafts:
        run, height = 2 * shaft.reach + shaft.width, size(shaft.levels)
        members[shaft.key].cast(run * shaft.thickness * height, 2 * run * height)
    for route in built.escape_slabs:
        t, h = route.wall_thickness, route.thickness
        section = size(route.outer) * h + 2 * t * route.height
        formed = route.span - t + 2 * h + 4 * route.height
        members[route.key].cast(section * route.length, formed * route.length)
    for each in sets:
        members[each.member].steel_kg += each.number * each.bend.kg
    return Quantities({key: it for key, it in members.items() if not built.is_old(key)})


def owners_first(built: Built) -> list[Wall]:
    """Where two parts meet, the concrete is the first one's."""
    return sorted(built.walls, key=lambda it: (not it.outwards, it.along == built.main_axis))


def _cast(amount: Amount, rect: Footprint, height: float, earlier: list[Footprint]) -> float:
    """Gives the area that it adds on the plan."""
    area, perimeter = added(rect, earlier)
    amount.cast(
        area * height, max(perimeter, 0) * height
    )  # a short part may hide more than it adds
    earlier.append(rect)
    return area


def _cast_standing(members: Mapping[str, Amount], built: Built) -> float:
    """Walls, columns and the beams between them. Gives the area that needs no soffit."""
    rects: list[Footprint] = []
    parts = [(wall.member, built.rect(wall)) for wall in owners_first(built)]
    parts += [(column.key, column.rect) for column in built.columns if column.bars]
    area = sum(_cast(members[key], rect, built.height, rects) for key, rect in parts)
    for beam in sorted(built.beams, key=lambda it: it.levels[0]):
        _cast(members[beam.key], beam.rect, built.height - beam.levels[0], rects)
    return area


def _cast_slabs(members: Mapping[str, Amount], built: Built, standing: float) -> None:
    area = sum(size(run.band) * size(run.outer) for run in built.runs(X))
    perimeter = sum(size(built.edge(wall)) for wall in built.enclosing)
    for slab, soffit in ((built.roof, area - standing), (built.floor, 0)):
        members[slab.key].cast(area * slab.thickness, soffit + perimeter * slab.thickness)


def _cast_footings(members: Mapping[str, Amount], built: Built) -> None:
    rects: list[Footprint] = []
    for footing, rect in built.footings(owners_first(built)):
        _cast(members[footing.key], rect, footing.thickness, rects)
