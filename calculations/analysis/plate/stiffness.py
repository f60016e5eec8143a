"""The stiffness of the plate's elements and of its beams."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from calculations.analysis.plate import hermite
from calculations.analysis.plate.mesh import Mesh
from calculations.analysis.plate.model import Array, Indices

# Matrices [n, k, k], with the places [n, k] of their unknowns in the flattened array of unknowns.
Block = tuple[Array, Indices]


class Stiffness:
    def __init__(self, mesh: Mesh) -> None:
        self.mesh = mesh
        d, poisson = mesh.model.stiffness, mesh.model.poisson
        # The strain energy is a sum of five products of an integral in x and one in y.
        factors = d * np.array([1, 1, poisson, poisson, 2 * (1 - poisson)])
        orders = [(2, 2), (0, 0), (2, 0), (0, 2), (1, 1)]
        in_x, in_y = (
            np.stack([hermite.products(sizes, *each) for each in orders]) for sizes in mesh.sizes
        )
        self._in_x, self._in_y = factors[:, None, None, None] * in_x, in_y[[1, 0, 3, 2, 4]]
        self._beams = [
            (
                beam.stiffness * hermite.products(np.diff(mesh.stations(run)), 2, 2),
                sliding_window_view(mesh.places[run.unknowns], 4)[::2],
            )
            for beam, run in zip(mesh.model.beams, mesh.beams.values(), strict=True)
            if run.last > run.first
        ]

    def blocks(self, added: Array | None = None) -> Iterator[Block]:
        """`added` is more stiffness for each solid element."""
        i, j = np.nonzero(self.mesh.solid)
        in_x = self._in_x.reshape(5, -1, 16).transpose(1, 2, 0)[i]
        in_y = self._in_y.reshape(5, -1, 16).transpose(1, 0, 2)[j]
        matrices = (in_x @ in_y).reshape(-1, 4, 4, 4, 4).transpose(0, 1, 3, 2, 4)
        matrices = matrices.reshape(-1, 16, 16)
        yield matrices if added is None else matrices + added, self.mesh.element_places[i, j]
        yield from self._beams

    def element_forces(self, unknowns: Array) -> Array:
        """The forces that hold each element of the plate in its bent shape."""
        columns, rows = self.mesh.solid.shape
        strips = sliding_window_view(unknowns, 4, axis=0)[::2].transpose(0, 2, 1)
        # [term, i, a, unknown in y], then each row of elements takes its four of those in y.
        bent = sliding_window_view(self._in_x @ strips, 4, axis=3)[:, :, :, ::2]
        bent = bent.transpose(3, 1, 2, 0, 4).reshape(rows, 4 * columns, 20)
        forces = bent @ self._in_y.transpose(1, 0, 3, 2).reshape(rows, 20, 4)
        by_element = forces.reshape(rows, columns, 4, 4).transpose(1, 0, 2, 3)
        return np.asarray(by_element * self.mesh.solid[:, :, None, None])

    def beam_forces(self, unknowns: Array) -> Array:
        """The same for the beams, summed on the unknowns."""
        forces = np.zeros(unknowns.size)
        for matrices, places in self._beams:
            np.add.at(forces, places, (matrices @ unknowns.ravel()[places][..., None])[..., 0])
        return forces.reshape(unknowns.shape)
