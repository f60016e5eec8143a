"""The stiffness matrix as a band, factorised by Cholesky's method."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import pairwise

import numpy as np
from numpy.lib.stride_tricks import as_strided

from calculations.analysis.plate.mesh import Mesh
from calculations.analysis.plate.model import Array, Indices, Mechanism
from calculations.analysis.plate.stiffness import Block

_MOST_ONE_BY_ONE = 6  # LAPACK reads the whole band anew for each array of forces
_AT_A_TIME = 100  # elements, whose entries then stay in the processor's cache


class Factorised:
    """Solves for the unknowns that no wall governs, with the walls at rest."""

    def __init__(self, mesh: Mesh, blocks: Iterable[Block]) -> None:
        from scipy.linalg import lapack  # slow to import, and only plates need it

        self._free = _free_places(mesh)
        band = _band(blocks, self._free, mesh.on_walls.size)
        self._factor, failed = lapack.dpbtrf(band, lower=True, overwrite_ab=True)
        if failed:
            raise Mechanism("the plate's stiffness matrix is singular")

    def solve(self, forces: Array) -> Array:
        """The unknowns for each of several arrays of forces."""
        from scipy.linalg import lapack

        flat = forces.reshape(-1, forces.shape[-2] * forces.shape[-1])
        unknowns = np.zeros_like(flat)
        if len(flat) > _MOST_ONE_BY_ONE:
            unknowns[:, self._free] = _in_blocks(self._factor, flat[:, self._free].T).T
        elif len(flat):
            solved, _ = lapack.dpbtrs(self._factor, flat[:, self._free].T, lower=True)
            unknowns[:, self._free] = solved.T
        return unknowns.reshape(forces.shape)


def _in_blocks(factor: Array, forces: Array) -> Array:
    """Forward and back substitution that reads the band once for all the columns of `forces`."""
    from scipy.linalg import blas

    reach, count = factor.shape[0] - 1, factor.shape[1]
    # Seen so, the band is the whole lower triangle, with other numbers where that has zeros.
    lower = as_strided(factor, (count, count), (factor.itemsize, factor.itemsize * reach))
    parts = [slice(start, start + reach) for start in range(0, count + reach, reach)]
    solved = np.array(forces)
    for own, after in pairwise(parts):
        solved[own] = blas.dtrsm(1, lower[own, own], solved[own], lower=True)
        solved[after] -= np.tril(lower[after, own].T).T @ solved[own]
    for own, after in reversed([*pairwise(parts)]):
        rest = solved[own] - np.tril(lower[after, own].T) @ solved[after]
        solved[own] = blas.dtrsm(1, lower[own, own], rest, lower=True, trans_a=True)
    return solved


def _free_places(mesh: Mesh) -> Indices:
    """Node by node across the plate's narrower way, which keeps the band narrow."""
    on_plate = mesh.elements_at_nodes > 0
    columns, rows = on_plate.shape
    is_free = on_plate.repeat(2, axis=0).repeat(2, axis=1) & ~mesh.on_walls
    places = mesh.places.reshape(columns, 2, rows, 2)
    is_narrow_in_y = on_plate.sum(axis=1).max() <= on_plate.sum(axis=0).max()
    ordered = places.transpose((0, 2, 1, 3) if is_narrow_in_y else (2, 0, 3, 1)).ravel()
    return ordered[is_free.ravel()[ordered]]


def _band(blocks: Iterable[Block], free: Indices, size: int) -> Array:
    """The lower band, as LAPACK stores it."""
    numbers = np.full(size, -1)
    numbers[free] = np.arange(len(free))
    numbered = [(matrices, numbers[places]) for matrices, places in blocks]
    reaches = [own.max(axis=1) - np.where(own < 0, size, own).min(axis=1) for _, own in numbered]
    reach = int(np.concatenate(reaches).max())
    # The last number takes the entries of the unknowns that are not free.
    band = np.zeros(len(free) * (reach + 1) + 1)
    for matrices, own in numbered:
        a, b = np.tril_indices(own.shape[1])
        for start in range(0, len(own), _AT_A_TIME):
            part = slice(start, start + _AT_A_TIME)
            first, second = own[part, a], own[part, b]
            column = np.minimum(first, second)
            places = np.where(column < 0, -1, column * reach + np.maximum(first, second))
            np.add.at(band, places.ravel(), matrices[part, a, b].ravel())
    return band[:-1].reshape(-1, reach + 1).T
