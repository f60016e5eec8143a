"""A plate on ground or piles, under walls that are rigid in their plane."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from calculations.analysis.plate.banded import Factorised
from calculations.analysis.plate.field import Field, Structure
from calculations.analysis.plate.loads import Load, on_elements
from calculations.analysis.plate.mesh import Mesh
from calculations.analysis.plate.meshing import LARGEST_ELEMENT, mesh_for
from calculations.analysis.plate.model import Array, Mask, Mechanism, PlateModel
from calculations.analysis.plate.springs import Springs
from calculations.analysis.plate.threads import one_thread
from calculations.lazy import shapely

# What a spring that has let go keeps of its stiffness, in the search for a step and nowhere else.
_SLACK = 1e-7
_MOST_STEPS = 60
# Smaller than on walls that stand still, since each step may factorise again.
_LARGEST_BAND = 5e6


class Overturns(Mechanism):
    """Without tension, the ground and the piles cannot hold the load: it tips over or lifts off."""


class Raft:
    """The ground is springs of `modulus` N/mm³ that take no tension; 0 is a suspended floor.

    The model's point supports are piles, and need a stiffness; with 0, one is only a place for a
    column. Each wall stays a straight line, so a load anywhere on its line is the wall's, and
    `Field.wall` is all that the wall takes over: its own load and the floor's, less the piles
    under it. `Field.ground_pressure` is the result.
    Fields do not add up where ground or piles let go, so solve each combination.
    """

    @one_thread()
    def __init__(
        self,
        model: PlateModel,
        modulus: float,
        refined_for: Sequence[Load] = (),
        scale: float = 1.0,
    ) -> None:
        if not all(0 <= pile.stiffness < np.inf for pile in model.supports):
            raise ValueError("a pile under a rigid wall needs a stiffness")
        self.model, self.modulus, self._refined_for, self._scale = (
            model,
            modulus,
            refined_for,
            scale,
        )
        # Moments die out within a few elastic lengths of a wall.
        elastic_length = (model.stiffness / modulus) ** 0.25 if modulus else np.inf
        largest = min(LARGEST_ELEMENT, max(elastic_length / 3, 150))
        self.mesh = mesh_for(model, refined_for, scale, largest, _LARGEST_BAND)
        self._structure = Structure(self.mesh)
        self._springs = Springs(self.mesh, modulus)
        if not _spans_a_plane(self._springs.points[self._springs.stiffness > 0]):
            raise Mechanism("the floor can turn about its piles")
        self._motions = _wall_motions(self.mesh)
        self._motion_forces = [self._bending(motion) for motion in self._motions]
        self._all_bearing = self._tangent(self._springs.stiffness)

    def halved(self) -> Raft:
        return Raft(self.model, self.modulus, self._refined_for, self._scale / 2)

    def doubled(self) -> Raft:
        return Raft(self.model, self.modulus, self._refined_for, self._scale * 2)

    @one_thread()
    def solve(self, loads: Iterable[Load], cannot_pull: Collection[str] = ()) -> Field:
        """`cannot_pull` names piles. Raises `Overturns`."""
        mesh, springs, loads = self.mesh, self._springs, tuple(loads)
        element_loads = on_elements(loads, mesh)
        forces = mesh.assembled(element_loads)
        pulls = springs.of_piles(~mesh.named(cannot_pull))
        if forces.any():
            self._refuse_overturning(forces, pulls)
        unknowns = self._settled(forces, pulls)
        ground, piles = springs.parted(springs.forces(springs.travel(unknowns), pulls))
        pressure = self.modulus * np.maximum(unknowns[::2, ::2], 0)
        factored = tuple((1.0, load) for load in loads)
        return Field(self._structure, unknowns, factored, element_loads, piles, ground, pressure)

    def _bending(self, unknowns: Array) -> Array:
        stiffness = self._structure.stiffness
        plate = self.mesh.assembled(stiffness.element_forces(unknowns))
        return plate + stiffness.beam_forces(unknowns)

    def _tangent(self, bearing: Array) -> _Tangent:
        springs = self._springs
        blocks = self._structure.stiffness.blocks(springs.ground_matrices(bearing))
        plate = Factorised(self.mesh, [*blocks, springs.pile_block(bearing)])
        pushed = [springs.on_unknowns(bearing * springs.travel(each)) for each in self._motions]
        forces = np.add(self._motion_forces, pushed).reshape(self._motions.shape)
        motions = self._motions - plate.solve(forces)
        return _Tangent(bearing, plate, motions, np.tensordot(motions, forces, ((1, 2), (1, 2))))

    def _refuse_overturning(self, forces: Array, pulls: Mask) -> None:
        """It tips if the load does work in a rigid motion that loads no spring."""
        mesh, points = self.mesh, self._springs.points
        if _spans_a_plane(points[pulls]):
            return
        at_nodes = forces[::2, ::2]
        about_x = mesh.x @ at_nodes.sum(axis=1) + forces[1::2, ::2].sum()
        about_y = mesh.y @ at_nodes.sum(axis=0) + forces[::2, 1::2].sum()
        hull = shapely.multipoints(points[self._springs.stiffness > 0]).convex_hull
        corners = np.array(shapely.orient_polygons(hull).exterior.coords)
        for start, run in zip(corners[:-1], np.diff(corners, axis=0), strict=True):
            # The plate turns about an edge of all that bears it, and lifts on the inside.
            inwards = np.array([-run[1], run[0]]) / np.hypot(*run)
            is_held = ((points[pulls] - start) @ inwards > 1e-6).any()
            if not is_held and ([about_x, about_y] - at_nodes.sum() * start) @ inwards <= 0:
                raise Overturns("the load's resultant lies outside what bears it")

    def _settled(self, forces: Array, pulls: Mask) -> Array:
        """Newton's method on the energy, which is convex, so that every step lowers it."""
        springs, tangent = self._springs, self._all_bearing
        unknowns = np.zeros_like(forces)
        for _ in range(_MOST_STEPS):
            travel = springs.travel(unknowns)
            bearing = springs.stiffness * np.where(pulls | (travel >= 0), 1, _SLACK)
            if springs.differ(bearing, tangent.springs):
                tangent = self._tangent(bearing)
            unbalanced = forces - self._bending(unknowns)
            step = tangent.solve(unbalanced - springs.on_unknowns(springs.forces(travel, pulls)))
            if np.abs(step[::2, ::2]).max() <= 1e-5 * np.abs(unknowns[::2, ::2]).max():
                return unknowns + step
            work, curvature = (float(np.vdot(f, step)) for f in (unbalanced, self._bending(step)))
            share = springs.least_energy(travel, springs.travel(step), pulls, work, curvature)
            unknowns = unknowns + share * step
        raise Overturns("the floor finds no rest on what bears it")


@dataclass(frozen=True, slots=True)
class _Tangent:
    """The stiffness with given springs: the plate as a band, and the walls' few motions apart."""

    springs: Array
    plate: Factorised
    motions: Array  # of the walls, with the plate following freely
    of_motions: Array  # their stiffness matrix

    def solve(self, forces: Array) -> Array:
        amounts = np.linalg.solve(self.of_motions, np.tensordot(self.motions, forces, 2))
        return self.plate.solve(forces) + np.tensordot(amounts, self.motions, 1)


def _spans_a_plane(points: Array) -> bool:
    return len(points) > 2 and np.linalg.matrix_rank(points - points[0], tol=1.0) == 2


def _wall_motions(mesh: Mesh) -> Array:
    """Independent ways in which the walls can move while each stays straight and all stay joined."""
    runs = list(mesh.walls.values())
    count = int(mesh.on_walls.sum())
    rows = np.cumsum(mesh.on_walls).reshape(mesh.on_walls.shape) - 1
    # The walls' unknowns from each wall's deflection at its start and its rise in 10 m.
    straight, is_set = np.zeros((count, 2 * len(runs))), np.zeros(count, bool)
    joints = [np.zeros((1, 2 * len(runs)))]
    for number, run in enumerate(runs):
        stations, places = mesh.stations(run), rows[run.unknowns]
        own = np.zeros((len(places), 2 * len(runs)))
        own[::2, 2 * number] = 1
        own[::2, 2 * number + 1] = (stations - stations[0]) / 1e4
        own[1::2, 2 * number + 1] = 1 / 1e4
        joints.append((own - straight[places])[is_set[places]])
        straight[places], is_set[places] = own, True
    _, values, directions = np.linalg.svd(np.vstack(joints))
    free = directions[int((values > 1e-10).sum()) :]
    motions = np.zeros((len(free), *mesh.on_walls.shape))
    motions[:, mesh.on_walls] = free @ straight.T
    return motions
