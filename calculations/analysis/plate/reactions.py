"""The walls' reactions along them, from the reactions at the nodes."""

from __future__ import annotations

from itertools import combinations

import numpy as np

from calculations.analysis.plate.along import Along
from calculations.analysis.plate.mesh import Mesh, Run
from calculations.analysis.plate.model import JOINT, Array, Indices, Mask


class WallReactions:
    """Spreads the force near each end and junction evenly over the walls within the core there.

    The nodal forces at such a point swing without limit as the mesh shrinks, but their sum does not.
    """

    def __init__(self, mesh: Mesh) -> None:
        self._mesh = mesh
        self._runs = {name: run for name, run in mesh.walls.items() if run.last > run.first}
        self._wall_at_nodes = np.zeros(mesh.elements_at_nodes.shape)
        for run in self._runs.values():
            self._wall_at_nodes[run.nodes] += _beside(mesh.stations(run))
        in_x, in_y = mesh.wall_arms
        with_beams = (mesh.arms[0] > 0) & (mesh.arms[1] > 0)
        is_junction = (in_x + in_y == 1) | ((in_x + in_y > 0) & with_beams)
        self._junctions = np.cumsum(is_junction).reshape(is_junction.shape) * is_junction
        self._join(is_junction & mesh.singular)
        self._pieces = {name: self._pieces_of(run) for name, run in self._runs.items()}

    def _join(self, nodes: Mask) -> None:
        """Two points so near each other draw a large couple, which stays within their concrete."""
        places = zip(map(tuple, np.argwhere(nodes)), self._mesh.points(nodes), strict=True)
        for (first, here), (second, there) in combinations(places, 2):
            if np.abs(np.subtract(here, there)).max() <= JOINT + 1e-6:
                numbers = self._junctions
                numbers[numbers == numbers[second]] = numbers[first]

    def _pieces_of(self, run: Run) -> tuple[Array, Indices]:
        """Stations along a wall, and the junction that each piece belongs to, or 0."""
        nodes, core = self._mesh.stations(run), self._mesh.model.core
        numbers = self._junctions[run.nodes]
        at, numbers = nodes[numbers > 0], numbers[numbers > 0]
        stations = np.concatenate([nodes, _middles(nodes), at - core, at + core, _middles(at)])
        stations = np.unique(stations.clip(nodes[0], nodes[-1]).round(6))
        if not at.size:
            return stations, np.zeros(len(stations) - 1, np.intp)
        distances = np.abs(_middles(stations)[:, None] - at)
        return stations, numbers[distances.argmin(axis=1)] * (distances.min(axis=1) < core)

    def along(self, at_nodes: Array) -> dict[str, Along]:
        count = int(self._junctions.max()) + 1
        forces, in_cores, lengths = {}, np.zeros(count), np.zeros(count)
        for name, run in self._runs.items():
            nodes, (stations, junction) = self._mesh.stations(run), self._pieces[name]
            share = _beside(nodes) / self._wall_at_nodes[run.nodes]
            raw = Along.of_nodes(nodes, at_nodes[run.nodes] * share)
            forces[name] = np.diff(np.interp(stations, raw.stations, raw.summed))
            in_cores += np.bincount(junction, forces[name], count)
            lengths += np.bincount(junction, np.diff(stations), count)
        found = {
            name: Along(self._mesh.stations(run).repeat(2), np.zeros(2))
            for name, run in self._mesh.walls.items()
            if name not in self._runs
        }
        for name, (stations, junction) in self._pieces.items():
            spread = in_cores[junction] * np.diff(stations) / lengths[junction]
            parts = np.where(junction > 0, spread, forces[name])
            found[name] = Along(stations, np.concatenate([[0], np.cumsum(parts)]))
        return found


def _middles(stations: Array) -> Array:
    return (stations[1:] + stations[:-1]) / 2


def _beside(stations: Array) -> Array:
    """The length of wall that is nearer to each node than to any other."""
    return np.diff(np.concatenate([stations[:1], _middles(stations), stations[-1:]]))
