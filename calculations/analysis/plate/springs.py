"""The ground and the piles as one row of springs: the ground's at Gauss's points, then the piles."""

from __future__ import annotations

import numpy as np

from calculations.analysis.plate import hermite
from calculations.analysis.plate.mesh import Mesh
from calculations.analysis.plate.model import Array, Mask
from calculations.analysis.plate.stiffness import Block


class Springs:
    def __init__(self, mesh: Mesh, modulus: float) -> None:
        self._mesh = mesh
        i, j = np.nonzero(mesh.solid)
        self._places = mesh.element_places[i, j]
        # [element, point, unknown]: a point's deflection from its element's unknowns.
        in_x, in_y = (hermite.shapes(hermite.GAUSS, sizes[:, None]) for sizes in mesh.sizes)
        self._in_x, self._in_y = in_x[i], in_y[j]
        areas = np.outer(mesh.sizes[0][i] * mesh.sizes[1][j], np.outer(*2 * [hermite.WEIGHTS]))
        self._first_pile = areas.size
        piles = [pile.stiffness for pile in mesh.model.supports]
        self.stiffness: Array = np.append(modulus * areas, piles)
        x, y = (
            lines[n, None] + sizes[n, None] * hermite.GAUSS
            for lines, sizes, n in zip(mesh.lines, mesh.sizes, (i, j), strict=True)
        )
        in_ground = np.column_stack([x.repeat(4, axis=1).ravel(), np.tile(y, 4).ravel()])
        self.points: Array = np.vstack([in_ground, mesh.support_points])
        # Any one of the elements that meet at a pile gives its deflection.
        number, i, j, weights = mesh.located(mesh.support_points)
        _, first, sharing = np.unique(number, return_index=True, return_counts=True)
        self._pile_weights = weights[first].reshape(-1, 16) * sharing[:, None]
        self._pile_places = mesh.element_places[i[first], j[first]]

    def of_piles(self, piles: Mask) -> Mask:
        return np.append(np.zeros(self._first_pile, bool), piles)

    def travel(self, unknowns: Array) -> Array:
        flat = unknowns.ravel()
        ground = self._in_x @ flat[self._places].reshape(-1, 4, 4) @ self._in_y.mT
        return np.append(ground, (self._pile_weights * flat[self._pile_places]).sum(axis=1))

    def forces(self, travel: Array, pulls: Mask) -> Array:
        return self.stiffness * np.where(pulls, travel, np.maximum(travel, 0))

    def parted(self, forces: Array) -> tuple[Array, Array]:
        """The ground's forces on the elements' unknowns, and the piles' forces."""
        ground = np.zeros((*self._mesh.solid.shape, 4, 4))
        at_points = forces[: self._first_pile].reshape(-1, 4, 4)
        ground[self._mesh.solid] = self._in_x.mT @ at_points @ self._in_y
        return ground, forces[self._first_pile :]

    def on_unknowns(self, forces: Array) -> Array:
        ground, piles = self.parted(forces)
        summed = self._mesh.assembled(ground)
        np.add.at(summed.reshape(-1), self._pile_places, piles[:, None] * self._pile_weights)
        return summed

    def ground_matrices(self, stiffness: Array) -> Array:
        """For each solid element, with these stiffnesses of the springs."""
        weights = (self._in_x[:, :, None, :, None] * self._in_y[:, None, :, None]).reshape(
            -1, 16, 16
        )
        return np.asarray(weights.mT @ (stiffness[: self._first_pile].reshape(-1, 16, 1) * weights))

    def pile_block(self, stiffness: Array) -> Block:
        weights, piles = self._pile_weights, stiffness[self._first_pile :]
        return piles[:, None, None] * weights[:, :, None] * weights[:, None], self._pile_places

    def differ(self, stiffness: Array, other: Array) -> bool:
        """Whether so much has changed that the matrix must be factorised again."""
        change, first = np.abs(stiffness - other), self._first_pile
        return bool(change[first:].any() or change.sum() > 0.002 * stiffness[:first].sum())

    def least_energy(
        self, travel: Array, step: Array, pulls: Mask, work: float, curvature: float
    ) -> float:
        """The share of a step at which the energy is least, or all of it if it still falls there.

        `work` and `curvature` are what the load and the plate add to the energy's slope.
        """

        def slope(share: float) -> float:
            return float(
                share * curvature - work + self.forces(travel + share * step, pulls) @ step
            )

        low, high = 0.0, 1.0
        if slope(high) <= 1e-3 * abs(slope(low)):
            return high
        while high - low > 0.01 * high and high > 1e-12:
            middle = (low + high) / 2
            low, high = (middle, high) if slope(middle) < 0 else (low, middle)
        return high
