"""Moments and shear forces across cuts along x or y, from the elements' nodal forces.

Nodal forces are in equilibrium with the load on any mesh, so their sums converge also where the
moment at a point does not.
"""

from __future__ import annotations

from functools import cached_property

import numpy as np

from calculations.analysis.plate.along import Along
from calculations.analysis.plate.mesh import Mesh
from calculations.analysis.plate.model import Array, Mask


class Cuts:
    """The cuts that cross one axis. Arrays are turned so that this axis is their first."""

    def __init__(
        self, mesh: Mesh, axis: int, forces: Array, loads: Array, unknowns: Array, reactions: Array
    ) -> None:
        self._mesh, self._axis, self._reactions = mesh, axis, reactions
        self._levels, self._stations = mesh.lines[axis], mesh.lines[1 - axis]
        self._forces = forces.transpose(1, 0, 3, 2) if axis else forces
        self._loads = loads.transpose(1, 0, 3, 2) if axis else loads
        self._unknowns = unknowns.T if axis else unknowns
        self._solid = self._turned(mesh.solid)

    def _turned(self, mask: Mask) -> Mask:
        return mask.T if self._axis else mask

    def moment(self, level: float) -> Along:
        line = self._mesh.nearest(self._axis, level)
        if abs(self._levels[line] - level) < 1e-6:
            beside = self._solid[max(line - 1, 0) : line + 1].any(axis=0)
            return Along.of_nodes(self._stations, self._moments[line], beside)
        strip, share = self._strip(level)
        before, after = self._moments[strip : strip + 2]
        # The parabola that the load between the two lines adds.
        first, last = self._edge_forces[:, strip]
        sag = (first - last) * self._mesh.sizes[self._axis][strip] * share * (1 - share) / 2
        moments = before + share * (after - before) + sag - self._kinks(strip, share)
        return Along.of_nodes(self._stations, moments, self._solid[strip])

    def _kinks(self, strip: int, share: float) -> Array:
        """What the sharp peaks over point supports within the strip differ from that parabola."""
        levels, stations = (self._mesh.support_points[:, k] for k in (self._axis, 1 - self._axis))
        width = self._mesh.sizes[self._axis][strip]
        own = np.clip((levels - self._levels[strip]) / width, 0, 1)
        peak = np.minimum(own, share) * (1 - np.maximum(own, share))
        moments = self._reactions * width * (peak - 3 * own * (1 - own) * share * (1 - share))
        nodes = np.arange(len(self._stations))
        places = np.interp(stations, self._stations, nodes)
        return np.asarray(moments @ np.maximum(1 - np.abs(places[:, None] - nodes), 0))

    def shear(self, level: float) -> Along:
        """On a line of the mesh, the mean of its two sides."""
        sides = []
        for strip, share in (self._strip(level - 1e-6), self._strip(level + 1e-6)):
            first, last = self._shears[:, strip]
            shears = first + share * (last - first)
            sides.append(Along.of_nodes(self._stations, shears, self._solid[strip]))
        return Along(sides[0].stations, (sides[0].summed + sides[1].summed) / 2)

    def _strip(self, level: float) -> tuple[int, float]:
        strip = int(np.clip(np.searchsorted(self._levels, level) - 1, 0, len(self._levels) - 2))
        low, high = self._levels[strip : strip + 2]
        return strip, float(np.clip((level - low) / (high - low), 0, 1))

    @cached_property
    def _crossing(self) -> Mask:
        """[strip, node]: a wall or a beam crosses the strip here, and loads its elements' sides."""
        runs = [*self._mesh.walls.values(), *self._mesh.beams.values()]
        return self._turned(self._mesh.edges_on(runs, self._axis))

    @cached_property
    def _moments(self) -> Array:
        """[line, node]. Where a wall meets the line from one side, the other side is taken."""
        ahead = np.pad(_at_nodes(self._forces[:, :, 1, ::2]), ((0, 1), (0, 0)))
        behind = np.pad(-_at_nodes(self._forces[:, :, 3, ::2]), ((1, 0), (0, 0)))
        is_there = _at_nodes(np.stack([self._solid, self._solid], axis=-1).astype(float)) > 0
        trust = np.pad(is_there * np.where(self._crossing, 1, 2), ((1, 1), (0, 0)))
        weight = (1 + np.sign(trust[1:] - trust[:-1])) / 2
        return np.asarray(weight * ahead + (1 - weight) * behind)

    @cached_property
    def _edge_forces(self) -> Array:
        """Kirchhoff's shear forces [just inside the first or the last edge, strip, node]."""
        on_first, on_last = self._edge_loads()
        first = _at_nodes(-self._forces[:, :, 0, ::2] - on_first)
        last = _at_nodes(self._forces[:, :, 2, ::2] + on_last)
        return np.where(self._crossing, (first + last) / 2, np.stack([first, last]))

    @cached_property
    def _shears(self) -> Array:
        """The same without the change of the twisting moment along the edge, which they hold."""
        model, lengths = self._mesh.model, self._mesh.sizes[1 - self._axis]
        slopes, twists = self._unknowns[1::2, ::2], self._unknowns[1::2, 1::2]
        middles = 1.5 * np.diff(slopes) / lengths - (twists[:, :-1] + twists[:, 1:]) / 4
        twisting = np.stack([middles + twists[:, :-1], -middles - twists[:, 1:]], axis=-1)
        twisting *= model.stiffness * (1 - model.poisson)
        first, last = (
            _at_nodes(each * self._solid[:, :, None]) for each in (twisting[:-1], twisting[1:])
        )
        return self._edge_forces + np.where(
            self._crossing, (first + last) / 2, np.stack([first, last])
        )

    def _edge_loads(self) -> tuple[Array, Array]:
        """What stands right on an element's edge, and so makes no shear within it.

        It is the nodal force less that of the linear load which has the same nodal moments.
        """
        lengths = self._mesh.sizes[self._axis][:, None, None]
        first, first_moment, last, last_moment = np.moveaxis(self._loads[:, :, :, ::2], 2, 0)
        return (
            first - (9 * first_moment + 3 * last_moment) / lengths,
            last + (9 * last_moment + 3 * first_moment) / lengths,
        )


def _at_nodes(at_ends: Array) -> Array:
    """[strip, element, its two ends] summed to [strip, node]."""
    summed = np.zeros((at_ends.shape[0], at_ends.shape[1] + 1))
    summed[:, :-1] = at_ends[:, :, 0]
    summed[:, 1:] += at_ends[:, :, 1]
    return summed
