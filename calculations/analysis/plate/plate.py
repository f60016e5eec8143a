"""A plate on walls that do not move, and on columns."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace
from itertools import count

import numpy as np

from calculations.analysis.plate.banded import Factorised
from calculations.analysis.plate.field import Field, Structure
from calculations.analysis.plate.loads import Load, on_elements
from calculations.analysis.plate.meshing import mesh_for
from calculations.analysis.plate.model import Array, Mask, Mechanism, PlateModel
from calculations.analysis.plate.reuse import reused
from calculations.analysis.plate.threads import one_thread


class _Equations:
    @one_thread()
    def __init__(self, model: PlateModel, refined_for: Sequence[Load], scale: float) -> None:
        self.mesh = mesh = mesh_for(model, refined_for, scale)
        self.element_count = mesh.element_count
        self.structure = Structure(mesh)
        self.matrix = Factorised(mesh, self.structure.stiffness.blocks())
        self.unit_forces = mesh.unit_forces(mesh.support_points)
        self.influences = self.matrix.solve(self.unit_forces)
        flexibility = np.tensordot(self.unit_forces, self.influences, ((1, 2), (1, 2)))
        # The least flexibility lets two supports at one point, or one in a wall, share their load.
        least = 1e-6 / model.stiffness
        own = [max(1 / support.stiffness, least) for support in model.supports]
        self.flexibility = flexibility + np.diag(own)


class Plate:
    """Meshed and factorised once, with the walls alone; the columns' forces are solved for apart.

    `refined_for` are the patch and line loads that the mesh shall follow. Give all that the plate
    will carry, or the moments right under them are too small.
    """

    def __init__(
        self, model: PlateModel, refined_for: Sequence[Load] = (), scale: float = 1.0
    ) -> None:
        self.model, self._refined_for, self._scale = model, refined_for, scale
        ends = [point for wall in model.walls for point in (wall.start, wall.end)]
        if not ends or np.linalg.matrix_rank(np.subtract(ends, ends[0])) < 2:
            raise Mechanism("the plate can turn about its walls")
        self._equations = reused(_Equations, model, refined_for, scale)
        self.mesh = self._equations.mesh

    def halved(self) -> Plate:
        """With elements half as large, which takes about eight times the time and the memory."""
        return Plate(self.model, self._refined_for, self._scale / 2)

    def doubled(self) -> Plate:
        """With elements twice as large: the cheap way to see what halving them changes."""
        return Plate(self.model, self._refined_for, self._scale * 2)

    @one_thread()
    def solve(
        self,
        loads: Iterable[Load],
        absent: Collection[str] = (),
        cannot_pull: Collection[str] = (),
    ) -> Field:
        """`absent` and `cannot_pull` name point supports."""
        mesh, loads = self.mesh, tuple(loads)
        element_loads = on_elements(loads, mesh)
        on_walls_alone = Field(
            self._equations.structure,
            self._equations.matrix.solve(mesh.assembled(element_loads)),
            tuple((1.0, load) for load in loads),
            element_loads,
            np.zeros(len(mesh.supports)),
        )
        return self.supported(on_walls_alone, absent, cannot_pull)

    @one_thread()
    def supported(
        self, field: Field, absent: Collection[str] = (), cannot_pull: Collection[str] = ()
    ) -> Field:
        """The field's loads with the point supports in another state, at almost no cost.

        A sum of fields is right for supports that cannot pull only after it has been through this.
        """
        released = field.unknowns + np.tensordot(
            field.point_reactions, self._equations.influences, 1
        )
        gaps = np.tensordot(self._equations.unit_forces, released, 2)
        forces = _reactions(
            self._equations.flexibility,
            gaps,
            ~self.mesh.named(absent),
            self.mesh.named(cannot_pull),
        )
        unknowns = released - np.tensordot(forces, self._equations.influences, 1)
        return replace(field, unknowns=unknowns, point_reactions=forces)


def _reactions(flexibility: Array, gaps: Array, is_there: Mask, cannot_pull: Mask) -> Array:
    """The forces that close the gaps, by Murty's pivoting, which ends for any such matrix."""
    bears = is_there.copy()
    noise = 1e-9 * np.abs(gaps).max(initial=0)
    for attempt in count():
        forces = np.zeros_like(gaps)
        forces[bears] = np.linalg.solve(flexibility[np.ix_(bears, bears)], gaps[bears])
        is_wrong = np.where(bears, forces < 0, gaps - flexibility @ forces > noise)
        wrong = np.flatnonzero(is_wrong & is_there & cannot_pull)
        if not wrong.size:
            break
        # To change all at once is quicker, but can go round in circles.
        bears[wrong if attempt < 20 else wrong[0]] ^= True
    return forces
