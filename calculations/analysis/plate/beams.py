"""A beam's moment and shear force along it."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from calculations.analysis.plate import hermite
from calculations.analysis.plate.mesh import Mesh, Run
from calculations.analysis.plate.model import Array, Beam


@dataclass(frozen=True, slots=True)
class BeamForces:
    """At the beam's nodes. Stations are the plan's x or y."""

    stations: Array
    moment: Array
    shear_before: Array  # dM/ds just before the station
    shear_after: Array
    deflection: Array

    @property
    def largest_shear(self) -> float:
        return float(np.abs([self.shear_before, self.shear_after]).max())


def beam_forces(mesh: Mesh, beam: Beam, unknowns: Array) -> BeamForces:
    run = mesh.beams[beam.name]
    stations, own = mesh.stations(run), unknowns[run.unknowns]
    before, after = np.zeros((2, len(stations)))
    if run.first == run.last:
        return BeamForces(stations, before, before, after, own[::2])
    lengths = np.diff(stations)
    curvatures = (
        hermite.shapes([0, 1], lengths[:, None], 2) @ sliding_window_view(own, 4)[::2, :, None]
    )
    first, last = -beam.stiffness * curvatures[:, :, 0].T
    moment = (np.append(first, last[-1]) + np.append(first[0], last)) / 2
    shears = (last - first) / lengths
    is_singular = mesh.singular[run.nodes]
    for start, end in pairwise(_jumps(mesh, run)):
        nodes = stations[start : end + 1]
        # The plate's infinite forces at a singular point pass straight to what holds it.
        core = min(mesh.model.core, (nodes[-1] - nodes[0]) / 2)
        at = nodes.clip(nodes[0] + core * is_singular[start], nodes[-1] - core * is_singular[end])
        shear = _continued(at, (nodes[1:] + nodes[:-1]) / 2, shears[start:end])
        after[start:end], before[start + 1 : end + 1] = shear[:-1], shear[1:]
    return BeamForces(stations, moment, before, after, own[::2])


def _jumps(mesh: Mesh, run: Run) -> list[int]:
    """The beam's nodes where a force acts: its ends, and what crosses or holds it."""
    stations, level = mesh.stations(run), mesh.lines[1 - run.along][run.line]
    is_held = (mesh.arms[1 - run.along] > 0)[run.nodes] | mesh.singular[run.nodes]
    is_held[[0, -1]] = True
    for point in mesh.support_points:
        distances = np.abs(stations - point[run.along])
        if max(abs(point[1 - run.along] - level), distances.min()) < mesh.model.core / 2:
            is_held |= distances < distances.min() + 1e-6
    return [int(node) for node in np.flatnonzero(is_held)]


def _continued(at: Array, middles: Array, values: Array) -> Array:
    """Interpolated between the elements' middles, and continued in a straight line beyond them."""
    found: Array = np.interp(at, middles, values)
    if len(middles) > 1:
        slopes = np.diff(values) / np.diff(middles)
        found += np.minimum(at - middles[0], 0) * slopes[0]
        found += np.maximum(at - middles[-1], 0) * slopes[-1]
    return found
