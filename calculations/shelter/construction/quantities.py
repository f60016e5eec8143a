"""Concrete, formwork and steel: net amounts, without waste."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass

from calculations.sheet import Result, Sheet, Text, TracedSheet
from calculations.sheet.quantity import Quantity
from calculations.sheet.units import M2, M3
from calculations.shelter.construction.as_built import as_built
from calculations.shelter.construction.bar_sets import BarSet
from calculations.shelter.construction.built import Built, Span, Wall, X, Y, Z
from calculations.shelter.construction.laying import lay_bars
from calculations.shelter.design import Design
from calculations.shelter.details.section import write_details


@dataclass(slots=True)
class Amount:
    concrete_m3: float = 0
    formwork_m2: float = 0
    steel_kg: float = 0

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
        )


def quantities_of(design: Design) -> Quantities:
    """Of a traced design or a plain one."""
    is_traced = isinstance(design.conditions.box.width, Quantity)
    sheet = TracedSheet(Result(Text.verbatim(""))) if is_traced else Sheet()
    built = as_built(design, write_details(sheet, design))
    return measure(built, lay_bars(built))


def measure(built: Built, sets: Iterable[BarSet]) -> Quantities:
    members = defaultdict[str, Amount](Amount)
    length, width = _size(built.outer(X)), _size(built.outer(Y))
    clear = built.inner[Y] - sum(wall.thickness for wall in built.lengthwise[1:-1])
    for slab, soffit in ((built.roof, built.inner[X] * clear), (built.floor, 0)):
        edges = 2 * (length + width) * slab.thickness
        members[slab.key].cast(length * width * slab.thickness, soffit + edges)
    for wall in built.walls:
        footing = wall.footing
        _cast_strip(members[wall.member], wall, built.extent(wall), wall.thickness, built.inner[Z])
        extent = built.footing_extent(wall)
        _cast_strip(members[footing.key], wall, extent, footing.width, footing.thickness)
        for opening in wall.openings:
            hole = opening.width * opening.height
            reveals = 2 * opening.height + opening.width * (2 if opening.levels[0] else 1)
            members[wall.member].cast(-hole * wall.thickness, reveals * wall.thickness - 2 * hole)
    for shaft in built.shafts:
        run, height = 2 * shaft.reach + shaft.width, _size(shaft.levels)
        members[shaft.key].cast(run * shaft.thickness * height, 2 * run * height)
    for route in built.escape_slabs:
        t, h = route.wall_thickness, route.thickness
        section = _size(route.outer) * h + 2 * t * route.height
        formed = route.span - t + 2 * h + 4 * route.height
        members[route.key].cast(section * route.length, formed * route.length)
    for each in sets:
        members[each.member].steel_kg += each.number * each.bend.kg
    return Quantities(dict(members))


def _size(span: Span) -> float:
    return span[1] - span[0]


def _cast_strip(amount: Amount, wall: Wall, extent: Span, width: float, height: float) -> None:
    """The long outer ones have formed ends. The ends of the others hide as much of their sides."""
    ends = width if wall.side in ("south", "north") else -width
    amount.cast(_size(extent) * width * height, 2 * max(_size(extent) + ends, 0) * height)
