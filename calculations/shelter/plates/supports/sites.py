"""The places where a plate can be punched, and the force that a load case gives each.

A force is positive where it pushes the plate up, and so stretches its top.
"""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from enum import Enum
from typing import TYPE_CHECKING, ClassVar

import numpy as np

from calculations.concrete.perimeters import Perimeters
from calculations.concrete.punching import LoadedArea
from calculations.eurocode import punching
from calculations.lazy import shapely
from calculations.plan.shapes import Corner, Rect, band
from calculations.sheet import Text, Value, magnitude
from calculations.shelter.plates.cases import PlateCase
from calculations.shelter.plates.supports import bands
from calculations.shelter.plates.supports.bands import Band
from calculations.shelter.plates.supports.slab import PointLoad
from calculations.shelter.plates.supports.tips import Arm

if TYPE_CHECKING:
    from shapely.geometry.base import BaseGeometry

LOADED_WALL, WALL_BAND = 1.5, 4  # in depths


class Kind(Enum):
    """Sites of one kind have the same bars. The value starts their keys."""

    COLUMN = "column"
    END = "wall_end"
    CORNER = "corner"
    LOAD = "point_load"


def box(rect: Rect) -> shapely.Polygon:
    return shapely.box(*rect.low, *rect.high)


def patch(at: Corner, sides: Sequence[Value]) -> shapely.Polygon:
    return box(Rect(at, at).grown(*(magnitude(side) / 2 for side in sides)))


@dataclass(eq=False)
class Site(ABC):
    key: str
    label: Text
    kind: Kind
    at: Corner
    is_member: bool = field(default=False, kw_only=True)  # so its checks are its own
    punches: bool = field(default=True, kw_only=True)
    head_plate: Value = field(default=0.0, kw_only=True)

    force_label: ClassVar[Text] = Text("Reaction", "Reaktion")
    follows_depth: ClassVar[bool] = False  # its loaded area and its band do

    @abstractmethod
    def area(self, depth: float) -> LoadedArea: ...

    @abstractmethod
    def force(self, case: PlateCase, depth: float) -> float: ...

    def relief(self, case: PlateCase, depth: float) -> Callable[[float], float] | None:
        """The loads that come down within a distance of it."""
        return None

    def pressure(self, case: PlateCase, depth: float) -> float:
        """The ground's round it, less the floor's own load, where `force` has not counted that."""
        return 0.0

    def further_out(self, case: PlateCase, depth: float) -> Callable[[float], float] | None:
        """The force through the perimeter at a distance, where that is not `force`."""
        return None

    def band(self, case: PlateCase, axis: int, sign: int, depth: float) -> Band | None:
        """None where its bending is designed elsewhere."""
        return None

    def surroundings(self, depth: float) -> Rect:
        """The part of the plate whose moments it causes."""
        return Rect(self.at, self.at)


@dataclass(eq=False)
class Columns(Site):
    """A column, a group of mountable ones at one point, or a pile."""

    supports: tuple[str, ...]
    loaded: LoadedArea
    loads: Sequence[PointLoad]
    spans: Sequence[Sequence[float]] = ()  # as `bands.spans_from` gives them, for a single one
    beams: Sequence[Arm] = ()  # that end on it, and hand it their shear directly
    _shares: dict[tuple[str, float], float] = field(default_factory=dict, init=False)

    def area(self, depth: float) -> LoadedArea:
        return self.loaded

    def force(self, case: PlateCase, depth: float) -> float:
        there = case.field.mesh.supports
        reaction = sum(case.field.reaction(key) for key in self.supports if key in there)
        return _less(reaction, sum(_handed_over(case, it) for it in self.beams))

    def pressure(self, case: PlateCase, depth: float) -> float:
        """The lesser of the means under it and within 2d."""
        if not case.is_on_ground or len(self.supports) > 1:  # a group's is off its force
            return 0.0
        perimeters = self.loaded.perimeters
        regions = perimeters.hull, perimeters.around(punching.BASIC_DISTANCE * depth)
        return max(min(-case.field.load_in(it) / float(it.area) for it in regions), 0.0)

    def relief(self, case: PlateCase, depth: float) -> Callable[[float], float] | None:
        reach = punching.BASIC_DISTANCE * depth
        near = [it for it in self.loads if case.placed.get(it.key) and self._share(it, reach)]
        if not near:
            return None
        return lambda distance: sum(case.placed[it.key] * self._share(it, distance) for it in near)

    def _share(self, load: PointLoad, distance: float) -> float:
        if (load.key, distance) not in self._shares:
            square = patch(load.at, (load.size, load.size))
            inside = square.intersection(self.loaded.perimeters.around(distance))
            self._shares[load.key, distance] = load.length * inside.area / square.area
        return self._shares[load.key, distance]

    def band(self, case: PlateCase, axis: int, sign: int, depth: float) -> Band | None:
        if not self.spans:
            return None
        side = magnitude(self.loaded.sides[1 - axis])
        return bands.over_column(case.field, self.at, axis, sign, side, self.spans)

    def surroundings(self, depth: float) -> Rect:
        if not self.spans:
            return super().surroundings(depth)
        (x, y), ((west, east), (south, north)) = self.at, self.spans
        return Rect((x - west / 2, y - south / 2), (x + east / 2, y + north / 2))


@dataclass(eq=False)
class ColumnGroup(Columns):
    """Several whose perimeters run into one another, on their common perimeter."""

    force_label = Text("Reactions less the load between them", "Reaktioner minus lasten emellan")

    def force(self, case: PlateCase, depth: float) -> float:
        """Point loads are left to `relief`."""
        points = sum(case.placed.get(it.key, 0.0) * self._share(it, 0) for it in self.loads)
        between = case.field.load_in(self.loaded.perimeters.hull) - points
        return _less(super().force(case, depth), between)


def _handed_over(case: PlateCase, beam: Arm) -> float:
    """Its shear where it leaves the core, within which the slab loads it."""
    forces = case.field.beam(beam.bearer.name)
    shears = forces.shear_after if beam.way > 0 else forces.shear_before
    at = beam.along(case.field.mesh.model.core)[beam.axis]
    return beam.way * float(np.interp(at, forces.stations, shears))


def _less(reaction: float, load: float) -> float:
    """A load may bring the reaction down to nothing, but does not add to it or turn it."""
    if reaction * load <= 0:
        return reaction
    return math.copysign(max(abs(reaction) - abs(load), 0), reaction)


@dataclass(eq=False)
class WallEnd(Site):
    """Of one wall, or of two that meet in a corner which points into the room."""

    arms: Sequence[Arm]
    thicknesses: tuple[Value, ...]
    walls: BaseGeometry  # and all that lies outside the room
    _areas: dict[float, LoadedArea] = field(default_factory=dict, init=False)
    _nets: dict[tuple[str, float, float], float] = field(default_factory=dict, init=False)

    force_label = Text("Net reaction inside the perimeter", "Nettoreaktion innanför snittet")
    follows_depth = True

    def area(self, depth: float) -> LoadedArea:
        if depth not in self._areas:
            loaded = shapely.union_all([self._loaded(arm, depth) for arm in self.arms])
            perimeters = Perimeters(loaded, self.walls)
            self._areas[depth] = LoadedArea(
                perimeters, punching.INNER_COLUMN, based_on=self.thicknesses
            )
        return self._areas[depth]

    def _loaded(self, arm: Arm, depth: float) -> shapely.Polygon:
        """From the wall's end, or from the face of the other wall."""
        across = (it.bearer.width for it in self.arms if it.axis != arm.axis)
        back = max(across, default=0) / 2
        ahead = min(LOADED_WALL * depth - back, arm.length)
        return box(band([arm.along(-back), arm.along(ahead)], arm.bearer.width))

    def force(self, case: PlateCase, depth: float) -> float:
        return self._net(case, depth, punching.BASIC_DISTANCE * depth)

    def further_out(self, case: PlateCase, depth: float) -> Callable[[float], float]:
        return lambda distance: self._net(case, depth, distance)

    def _net(self, case: PlateCase, depth: float, distance: float) -> float:
        if (key := (case.name, depth, distance)) not in self._nets:
            self._nets[key] = self._net_reaction(case, depth, distance)
        return self._nets[key]

    def _net_reaction(self, case: PlateCase, depth: float, distance: float) -> float:
        """Other walls and columns inside the perimeter have perimeters of their own."""
        perimeters, force = self.area(depth).perimeters, 0.0
        bounds = perimeters.hull.bounds
        for name, axis in {arm.bearer.name: arm.axis for arm in self.arms}.items():
            inside = bounds[axis] - distance, bounds[axis + 2] + distance
            force += case.field.wall(name).between(*inside).total
        return _less(force, case.field.load_in(perimeters.around(distance)))

    def band(self, case: PlateCase, axis: int, sign: int, depth: float) -> Band:
        return bands.at_wall(case.field, self.at, axis, sign, WALL_BAND * depth)

    def surroundings(self, depth: float) -> Rect:
        return Rect(self.at, self.at).grown(WALL_BAND * depth, WALL_BAND * depth)


@dataclass(eq=False)
class Loads(Site):
    """A point load, or several on their common perimeter."""

    loaded: LoadedArea
    shares: dict[str, float]  # of each load, that does not stand right on a support

    force_label = Text("Load that is not right over a support", "Last som inte står rakt över stöd")

    def area(self, depth: float) -> LoadedArea:
        return self.loaded

    def force(self, case: PlateCase, depth: float) -> float:
        return -sum(case.placed.get(key, 0.0) * share for key, share in self.shares.items())
