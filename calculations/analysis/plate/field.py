"""A plate under one case of load."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from calculations.analysis.plate.along import Along
from calculations.analysis.plate.beams import BeamForces, beam_forces
from calculations.analysis.plate.cuts import Cuts
from calculations.analysis.plate.loads import ElementLoad, Load
from calculations.analysis.plate.mesh import Mesh
from calculations.analysis.plate.model import Array, Axis, Mask, Point, Segment
from calculations.analysis.plate.moments import DesignMoments, Moments, moments_at_nodes
from calculations.analysis.plate.reactions import WallReactions
from calculations.analysis.plate.statics import Statics, before_lines, walls_before_lines
from calculations.analysis.plate.stiffness import Stiffness
from calculations.lazy import shapely


class Structure:
    """What all the fields of one mesh share."""

    def __init__(self, mesh: Mesh) -> None:
        self.mesh = mesh
        self.stiffness = Stiffness(mesh)

    @cached_property
    def wall_reactions(self) -> WallReactions:
        return WallReactions(self.mesh)


@dataclass(frozen=True, slots=True)
class Peak:
    value: float
    at: Point
    node: tuple[int, int]  # its place in the arrays of the nodes


@dataclass(frozen=True, eq=False)
class Field:
    """Fields of one plate can be added and multiplied. Each result is worked out when asked for.

    Arrays of the nodes are [i, j] at `mesh.x[i]` and `mesh.y[j]`, and NaN outside the plate.
    """

    structure: Structure
    unknowns: Array
    loads: tuple[tuple[float, Load], ...]  # each with its factor
    element_loads: Array
    point_reactions: Array
    ground_forces: Array | float = 0.0  # on the elements, upwards
    _pressure: Array | float = 0.0

    def __add__(self, other: Field) -> Field:
        if other.structure is not self.structure:
            raise ValueError("the fields belong to different plates")
        return Field(
            self.structure,
            self.unknowns + other.unknowns,
            self.loads + other.loads,
            self.element_loads + other.element_loads,
            self.point_reactions + other.point_reactions,
            self.ground_forces + other.ground_forces,
            self._pressure + other._pressure,
        )

    def __mul__(self, factor: float) -> Field:
        return Field(
            self.structure,
            factor * self.unknowns,
            tuple((factor * own, load) for own, load in self.loads),
            factor * self.element_loads,
            factor * self.point_reactions,
            factor * self.ground_forces,
            factor * self._pressure,
        )

    __rmul__ = __mul__

    def __neg__(self) -> Field:
        return self * -1.0

    def __sub__(self, other: Field) -> Field:
        return self + -other

    @property
    def mesh(self) -> Mesh:
        return self.structure.mesh

    @cached_property
    def moments(self) -> Moments:
        return moments_at_nodes(self.mesh, self.unknowns)

    @cached_property
    def design_moments(self) -> DesignMoments:
        return self.moments.wood_armer()

    @property
    def deflection(self) -> Array:
        return np.where(self.mesh.elements_at_nodes > 0, self.unknowns[::2, ::2], np.nan)

    @property
    def ground_pressure(self) -> Array:
        """N/mm² under a raft, at the nodes."""
        return np.where(self.mesh.elements_at_nodes > 0, self._pressure, np.nan)

    def deflection_at(self, point: Point) -> float:
        return float(self.mesh.values_at(self.mesh.onto(np.array([point])), self.unknowns)[0])

    def largest(self, values: Array, among: Mask | None = None) -> Peak:
        """The largest of the nodes' values; unless told, among those that are `mesh.regular`."""
        among = self.mesh.regular if among is None else among
        allowed = np.where(among & ~np.isnan(values), values, -np.inf)
        i, j = (int(each) for each in np.unravel_index(allowed.argmax(), allowed.shape))
        return Peak(float(allowed[i, j]), (float(self.mesh.x[i]), float(self.mesh.y[j])), (i, j))

    def value_at(self, values: Array, point: Point) -> float:
        """The nodes' values, interpolated."""
        _, i, j, _ = self.mesh.located(self.mesh.onto(np.array([point])))
        x, y = self.mesh.x[i[0] : i[0] + 2], self.mesh.y[j[0] : j[0] + 2]
        corners = values[i[0] : i[0] + 2, j[0] : j[0] + 2]
        return float(np.interp(point[0], x, [np.interp(point[1], y, each) for each in corners]))

    @property
    def load_total(self) -> float:
        return float(self.element_loads[:, :, ::2, ::2].sum())

    @property
    def reaction_total(self) -> float:
        supports = self._support_forces[:, :, ::2, ::2]
        return float(self._wall_forces[::2, ::2].sum() + supports.sum())

    def reaction(self, support: str) -> float:
        return float(self.point_reactions[self.mesh.supports[support]])

    def wall(self, name: str) -> Along:
        """Its reaction, N/mm. At an end or a junction it is the mean over the model's core."""
        return self._walls[name]

    def corner_force(self, corner: Point) -> float:
        """The force, 2·m_xy, that holds an outer corner down. It is a part of `wall`."""
        i, j = self.mesh.nearest(0, corner[0]), self.mesh.nearest(1, corner[1])
        around = np.pad(self.mesh.solid, 1)[i : i + 2, j : j + 2]
        return float(-2 * self.moments.xy[i, j] * (around * [[1, -1], [-1, 1]]).sum())

    def beam(self, name: str) -> BeamForces:
        beam = next(each for each in self.mesh.model.beams if each.name == name)
        return beam_forces(self.mesh, beam, self.unknowns)

    def moment_across(self, start: Point, end: Point) -> Along:
        """Nmm/mm along a cut in x or y, for the bars that cross it; `.mean` is its mean."""
        cut = Segment(start, end)
        return self._cuts[1 - cut.along].moment(cut.level).between(*cut.extent)

    def shear_across(self, start: Point, end: Point) -> Along:
        """N/mm along a cut in x or y: positive where the moment rises to the east or north."""
        cut = Segment(start, end)
        return self._cuts[1 - cut.along].shear(cut.level).between(*cut.extent)

    def load_in(self, region: shapely.Geometry) -> float:
        part = region.intersection(self.mesh.shape)
        bounds = part.bounds
        near = [(factor, load) for factor, load in self.loads if load.may_reach(bounds)]
        return sum((factor * load.force_in(self.mesh, part) for factor, load in near), 0.0)

    def reaction_in(self, region: shapely.Geometry) -> float:
        """Of the point supports, the ground and the parts of walls that lie in the region."""
        mesh = self.mesh
        force = self.point_reactions[shapely.intersects_xy(region, *mesh.support_points.T)].sum()
        if isinstance(self.ground_forces, np.ndarray):
            force += ElementLoad(self.ground_forces).force_in(mesh, region)
        crossed = shapely.intersection(mesh.wall_lines, region)
        for (name, run), parts, length in zip(
            mesh.walls.items(), crossed, shapely.length(crossed), strict=True
        ):
            for part in shapely.get_parts(parts) if length else ():
                force += self.wall(name).between(*part.bounds[run.along :: 2]).total
        return float(force)

    def net_reaction(self, region: shapely.Geometry) -> float:
        """The shear force through the region's perimeter."""
        return self.reaction_in(region) - self.load_in(region)

    def statics(self, axis: Axis, at: float | None = None, sign: int = 1) -> Statics:
        """The cut that the bars along `axis` cross, where that coordinate is `at`.

        Unless told, it is the cut with the largest sagging moment per width (hogging for sign −1).
        """
        mesh, k = self.mesh, "xy".index(axis)
        lines = mesh.lines[k]
        load, load_moment = before_lines(mesh, k, self.element_loads)
        reaction, reaction_moment = np.add(
            before_lines(mesh, k, self._support_forces),
            walls_before_lines(mesh, k, self._wall_forces),
        )
        beams = np.zeros_like(lines)
        for name, run in mesh.beams.items():
            if run.along == k:
                beams[run.first : run.last + 1] += self.beam(name).moment
        solid = np.pad(mesh.solid.T if k else mesh.solid, ((1, 1), (0, 0)), "edge")
        widths = (solid[1:] & solid[:-1]) @ mesh.sizes[1 - k]
        if at is None:
            at = float(lines[np.argmax(sign * (reaction_moment - load_moment - beams) / widths)])
        width = float(widths[mesh.nearest(k, at)])
        parts = (load, load_moment, reaction, reaction_moment, beams)
        return Statics(at, width, *(float(np.interp(at, lines, each)) for each in parts))

    @cached_property
    def _support_forces(self) -> Array:
        """The reactions of the point supports and the ground, on the elements."""
        forces = np.zeros_like(self.element_loads) + self.ground_forces
        self.mesh.add_forces(forces, self.mesh.support_points, self.point_reactions)
        return forces

    @cached_property
    def _element_forces(self) -> Array:
        """What the nodes put on each element."""
        bending = self.structure.stiffness.element_forces(self.unknowns)
        return bending - self.element_loads + self._support_forces

    @cached_property
    def _wall_forces(self) -> Array:
        beams = self.structure.stiffness.beam_forces(self.unknowns)
        return -(self.mesh.assembled(self._element_forces) + beams) * self.mesh.on_walls

    @cached_property
    def _walls(self) -> dict[str, Along]:
        return self.structure.wall_reactions.along(self._wall_forces[::2, ::2])

    @cached_property
    def _cuts(self) -> list[Cuts]:
        loads = self.element_loads - self._support_forces
        return [
            Cuts(self.mesh, k, self._element_forces, loads, self.unknowns, self.point_reactions)
            for k in (0, 1)
        ]
