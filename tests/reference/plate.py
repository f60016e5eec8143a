"""A roof on any plan by finite differences, from the document alone. Lengths are m, forces kN.

The curvatures are differences at the nodes, and the twist is one in each cell.
"""

from itertools import pairwise

import numpy as np
import shapely
from scipy import sparse
from scipy.sparse.linalg import splu

POISSON = 0.2


def _metres(point):
    return np.array(point, float) / 1000


def _divided(fixed, singular, size):
    lines = [min(fixed)]
    for low, high in pairwise(np.unique(np.round(fixed, 6))):
        at = np.linspace(low, high, 2001)
        near = np.abs(at[:, None] - singular).min(axis=1, initial=np.inf)
        counted = np.cumsum((high - low) / 2000 / np.minimum(size, size * (0.02 + 2 * near)))
        steps = np.linspace(counted[0], counted[-1], int(counted[-1]) + 2)
        lines += [*np.interp(steps, counted, at)[1:]]
    return np.array(lines)


def _differences(lines):
    """First differences in the cells, and second ones at the nodes."""
    sizes = np.diff(lines)
    step = sparse.diags([-1.0, 1.0], [0, 1], (len(sizes), len(lines)))
    first = sparse.diags(1 / sizes) @ step
    return first, sparse.diags(-2 / (np.r_[0, sizes] + np.r_[sizes, 0])) @ step.T @ first


class Roof:
    def __init__(self, data, size=0.1):
        room, t = data["geometry"], data["wall"]["thickness_mm"] / 1000
        if "outline_mm" in room:
            self.room = shapely.Polygon(_metres(room["outline_mm"]))
        else:
            self.room = shapely.box(
                0, 0, *_metres([room["inner_length_mm"], room["inner_width_mm"]])
            )
        self.shape = self.room.buffer(t / 2, join_style="mitre")
        self.walls = [self._line(it, t) for it in data.get("inner_walls", ())]
        self.beams = [self._line(it, t) for it in data.get("beams", ())]
        self.columns = [_metres(it["at_mm"]) for it in data.get("columns", ())]
        corners = shapely.get_coordinates([self.shape, *self.walls, *self.beams])
        inner = shapely.contains_xy(self.shape.envelope, *corners.T)
        fixed = np.vstack([corners, *self.columns])
        self.lines = [_divided(fixed[:, k], corners[inner, k], size) for k in (0, 1)]
        self.x, self.y = (it.ravel() for it in np.meshgrid(*self.lines, indexing="ij"))
        edges = [np.r_[it[0], (it[1:] + it[:-1]) / 2, it[-1]] for it in self.lines]
        (west, south), (east, north) = (
            np.meshgrid(edges[0][part], edges[1][part], indexing="ij")
            for part in (slice(-1), slice(1, None))
        )
        self._around = shapely.box(west, south, east, north).ravel()
        self.areas = self.spread(self.shape)
        self._assemble(data)

    def _line(self, given, t):
        """An end at an enclosing wall runs on to its centre line."""
        ends = [_metres(given["from_mm"]), _metres(given["to_mm"])]
        way = np.sign(ends[1] - ends[0])
        return shapely.LineString(
            end + sign * way * t / 2 * shapely.dwithin(self.room.exterior, shapely.Point(end), 1e-6)
            for end, sign in zip(ends, (-1, 1), strict=True)
        )

    def _on(self, line):
        return shapely.contains_xy(line.buffer(1e-5), self.x, self.y)

    def _assemble(self, data):
        (dx, dxx), (dy, dyy) = map(_differences, self.lines)
        nx, ny = (sparse.identity(len(it)) for it in self.lines)
        inside = sparse.diags(1.0 * ~self._on(self.shape.exterior) * (self.areas > 0))
        xx, yy = inside @ sparse.kron(dxx, ny), inside @ sparse.kron(nx, dyy)
        self._xy, areas = sparse.kron(dx, dy), sparse.diags(self.areas)
        self._m = [-(xx + POISSON * yy), -(yy + POISSON * xx)]
        cells = np.outer(*map(np.diff, self.lines)).ravel()
        matrix = -xx.T @ areas @ self._m[0] - yy.T @ areas @ self._m[1]
        matrix += 2 * (1 - POISSON) * self._xy.T @ sparse.diags(cells) @ self._xy
        self._beams, slab = [], data["roof"]["thickness_mm"] ** 3 / (1 - POISSON**2)
        for line, given in zip(self.beams, data.get("beams", ()), strict=True):
            stiffness = given["width_mm"] / 1000 * given["height_mm"] ** 3 / slab
            along = sparse.diags(1.0 * (self._on(line) & ~self._on(line.boundary)))
            curvature = along @ (xx if line.bounds[1] == line.bounds[3] else yy)
            self._beams.append(-stiffness * curvature)
            matrix += stiffness * curvature.T @ sparse.diags(self.spread(line)) @ curvature
        self._matrix = matrix.tocsc()
        self._held = self._on(shapely.union_all([self.shape.exterior, *self.walls]))
        self._at_columns = [np.hypot(self.x - x, self.y - y).argmin() for x, y in self.columns]

    def spread(self, place):
        """The area or the length of it that belongs to each node."""
        found, near = np.zeros(len(self.x)), shapely.intersects(place, self._around)
        parts = shapely.intersection(self._around[near], place)
        found[near] = shapely.area(parts) if place.area else shapely.length(parts)
        return found * (place.area or place.length) / found.sum()

    def solve(self, loads):
        free = ~self._held & (self.areas > 1e-12)
        free[self._at_columns] = False
        self.loads, self.w = loads, np.zeros(len(loads))
        self.w[free] = splu(self._matrix[free][:, free]).solve(loads[free])
        self.reactions = loads - self._matrix @ self.w
        self.on_columns = self.reactions[self._at_columns]
        self.moments = [it @ self.w for it in self._m]
        self.in_beams = [it @ self.w for it in self._beams]
        cells = (1 - POISSON) * (self._xy @ self.w).reshape(len(self.lines[0]) - 1, -1)
        around = np.lib.stride_tricks.sliding_window_view(np.pad(cells, 1, "edge"), (2, 2))
        self.twist = around.mean(axis=(2, 3)).ravel()
        return self

    def net_reaction(self, region):
        shares = self.spread(region) / shapely.area(self._around)
        return float((self.reactions - self.loads) @ shares)

    def hogging(self, axis, point, length):
        """The largest mean with twisting, for bars along the axis, on a cut that holds the point."""
        on_cut = np.abs((self.x, self.y)[axis] - point[axis]) < 1e-6
        stations = self.lines[1 - axis]
        edges = np.r_[stations[0], (stations[1:] + stations[:-1]) / 2, stations[-1]]
        starts = point[1 - axis] - np.linspace(0, length, 49)

        def means(values):
            summed = np.r_[0, np.cumsum(values[on_cut] * np.diff(edges))]
            return np.diff(np.interp([starts, starts + length], edges, summed), axis=0)[0] / length

        bending = means(-self.moments[axis])
        return bending.max() + means(np.abs(self.twist))[bending.argmax()]
