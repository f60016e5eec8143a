"""The moment over a cut right across the plate, from the loads and reactions on one side of it."""

from dataclasses import dataclass

import numpy as np

from calculations.analysis.plate.mesh import Mesh
from calculations.analysis.plate.model import Array


@dataclass(frozen=True, slots=True)
class Statics:
    """What lies west or south of a cut right across the plate, and its moments about the cut."""

    at: float
    width: float  # of the plate along the cut
    load: float
    load_moment: float
    reaction: float
    reaction_moment: float
    beam_moment: float  # the part of `moment` that beams across the cut carry

    @property
    def moment(self) -> float:
        return self.reaction_moment - self.load_moment


def before_lines(mesh: Mesh, axis: int, on_elements: Array) -> tuple[Array, Array]:
    """At each line across an axis, the force on the elements before it and its moment about it."""
    turned = on_elements.transpose(1, 0, 3, 2) if axis else on_elements
    first, first_couple, last, last_couple = turned[:, :, :, ::2].sum(axis=(1, 3)).T
    lines = mesh.lines[axis]
    about_origin = first * lines[:-1] + last * lines[1:] + first_couple + last_couple
    force, moment = (np.concatenate([[0], np.cumsum(v)]) for v in (first + last, about_origin))
    return force, force * lines - moment


def walls_before_lines(mesh: Mesh, axis: int, on_unknowns: Array) -> tuple[Array, Array]:
    """The same for the walls' reactions. A node on the line counts to the side where its wall is."""
    turned = on_unknowns.T if axis else on_unknowns
    forces, couples, lines = turned[::2, ::2], turned[1::2, ::2], mesh.lines[axis]
    crossing = mesh.edges_on(mesh.walls.values(), axis).astype(float)
    crossing = np.pad(crossing.T if axis else crossing, ((1, 1), (0, 0)))
    beyond = (1 + np.diff(crossing, axis=0)) / 2
    force = np.cumsum(forces.sum(axis=1))
    about_origin = np.cumsum(forces.sum(axis=1) * lines + couples.sum(axis=1))
    moment = force * lines - about_origin + (beyond * couples).sum(axis=1)
    return force - (beyond * forces).sum(axis=1), moment
