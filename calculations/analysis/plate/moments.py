"""Moments at the nodes, and the moments that bars along x and y must carry."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from calculations.analysis.plate import hermite
from calculations.analysis.plate.mesh import Mesh
from calculations.analysis.plate.model import Array


@dataclass(frozen=True, slots=True)
class DesignMoments:
    """By Wood and Armer, for the bars along x and y in each face. None is negative."""

    bottom_x: Array
    bottom_y: Array
    top_x: Array
    top_y: Array


@dataclass(frozen=True, slots=True)
class Moments:
    """Nmm/mm at the nodes, and NaN outside the plate. Bars along x carry `x`."""

    x: Array
    y: Array
    xy: Array

    def wood_armer(self) -> DesignMoments:
        twist = np.abs(self.xy)
        return DesignMoments(*_one_face(self.x, self.y, twist), *_one_face(-self.x, -self.y, twist))


def _one_face(m_x: Array, m_y: Array, twist: Array) -> tuple[Array, Array]:
    def needed(own: Array, other: Array) -> Array:
        # Where the other direction needs no bars, its compression takes a part of the twist.
        is_spare = other < -twist
        added = np.where(is_spare, twist**2 / np.where(is_spare, -other, 1), twist)
        return np.maximum(own + added, 0)

    return needed(m_x, m_y), needed(m_y, m_x)


def moments_at_nodes(mesh: Mesh, unknowns: Array) -> Moments:
    """Each curvature is the mean of those of the elements that meet at the node."""
    d, poisson = mesh.model.stiffness, mesh.model.poisson
    own = mesh.of_elements(unknowns)
    in_x, in_y = (hermite.shapes([0, 1], sizes[:, None], 2) for sizes in mesh.sizes)
    meeting = np.where(mesh.elements_at_nodes > 0, mesh.elements_at_nodes, np.nan)
    w_xx = mesh.at_nodes(in_x[:, None] @ own[:, :, :, ::2]) / meeting
    w_yy = mesh.at_nodes(own[:, :, ::2] @ in_y.transpose(0, 2, 1)) / meeting
    w_xy = np.where(meeting > 0, unknowns[1::2, 1::2], np.nan)
    return Moments(
        -d * (w_xx + poisson * w_yy), -d * (w_yy + poisson * w_xx), -d * (1 - poisson) * w_xy
    )
