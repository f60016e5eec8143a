"""How equal piles share the load of walls that are rigid in their plane, and of a rigid cap.

A wall has two unknowns, the settlements of its ends. Walls that meet settle alike there.
"""

from collections.abc import Mapping, Sequence
from itertools import combinations
from typing import NamedTuple

import numpy as np

from calculations.plan.shapes import Corner, band
from calculations.plan.walls import PlanWall
from calculations.sheet import magnitude
from calculations.shelter.foundations.piles.loads import Array, WallLoad

_NOTHING = 1e-7  # of a singular value
_MOST_ROUNDS = 40


class Loose(Exception):
    """A wall can sink or turn without loading any pile."""

    def __init__(self, walls: Sequence[PlanWall]) -> None:
        super().__init__(walls)
        self.walls = walls


class Held(NamedTuple):
    """Where one wall meets piles and other walls, from the west or the south."""

    stations: Array
    forces: Array  # upwards on it, by case and station
    piles: Array  # the force in the pile there, or 0
    off_centre: Array  # of that pile, across the wall
    has_pile: list[bool]


class Shared(NamedTuple):
    forces: Array  # by case and pile
    walls: dict[str, Held]


def walls_over(walls: Sequence[PlanWall], at: Corner) -> list[PlanWall]:
    """An inner wall reaches the centre line of one that it ends in."""
    return [
        it
        for it in walls
        if it.footprint.holds(at) or band(it.centre_line, magnitude(it.thickness)).holds(at)
    ]


class RigidWalls:
    def __init__(self, walls: Sequence[PlanWall], loads: Mapping[str, WallLoad]) -> None:
        self.walls, self._place = walls, {it.name: n for n, it in enumerate(walls)}
        self.joints = [pair for pair in combinations(walls, 2) if pair[0].meets(pair[1])]
        ties = np.array([self._row(a, b.centre) - self._row(b, a.centre) for a, b in self.joints])
        _, sizes, vectors = np.linalg.svd(ties)
        self._modes = vectors[(sizes > _NOTHING).sum() :].T
        self._to_joints = np.linalg.pinv(ties, _NOTHING)
        ends = []
        for wall in walls:
            start, end = (it[wall.axis] for it in wall.centre_line)
            load = loads[wall.name]
            first = load.before(np.array([end], float))[1][:, 0] / (end - start)
            ends += [first, load.total - first]
        self._loads = np.array(ends).T

    def _row(self, wall: PlanWall, station: float) -> Array:
        start, end = (it[wall.axis] for it in wall.centre_line)
        row, first = np.zeros(2 * len(self.walls)), 2 * self._place[wall.name]
        row[first : first + 2] = end - station, station - start
        return row / (end - start)

    def _seats(self, at: Corner) -> list[tuple[PlanWall, float]]:
        """A pile under two walls counts as standing where their centre lines cross."""
        over = walls_over(self.walls, at)
        return [
            (wall, next((it.centre for it in over if it.axis != wall.axis), at[wall.axis]))
            for wall in over
        ]

    def share(self, places: Sequence[Corner], tension: float) -> Shared:
        """Raises `Loose`. No pile is pulled harder than `tension`, if the others can make up."""
        seats = [self._seats(at) for at in places]
        rows = np.array([sum(self._row(*it) for it in each) / len(each) for each in seats])
        rows = rows.reshape(-1, 2 * len(self.walls))
        piles, loads = rows @ self._modes, self._loads @ self._modes
        if (free := _free_motion(piles)) is not None:
            moves = np.abs(self._modes @ free).max(axis=1).reshape(-1, 2).max(axis=1)
            raise Loose([it for it, move in zip(self.walls, moves, strict=True) if move > 1e-6])
        forces = np.array([_letting_go(piles, it, tension) for it in loads])
        between = (self._loads - forces @ rows) @ self._to_joints
        return Shared(
            forces, {it.name: self._held(it, places, seats, forces, between) for it in self.walls}
        )

    def _held(
        self,
        wall: PlanWall,
        places: Sequence[Corner],
        seats: Sequence[Sequence[tuple[PlanWall, float]]],
        forces: Array,
        between: Array,
    ) -> Held:
        own = [(n, at) for n, each in enumerate(seats) for it, at in each if it is wall]
        met = [
            (n, pair[1 - side].centre, 1 - 2 * side)
            for n, pair in enumerate(self.joints)
            for side in (0, 1)
            if pair[side] is wall
        ]
        stations = sorted({it[1] for it in own} | {it[1] for it in met})
        net, piles = (np.zeros((len(forces), len(stations))) for _ in range(2))
        off_centre = np.zeros(len(stations))
        for n, at in own:
            place = stations.index(at)
            net[:, place] += forces[:, n] / len(seats[n])
            piles[:, place] += forces[:, n]
            if len(seats[n]) == 1:
                off_centre[place] = max(
                    off_centre[place], abs(places[n][1 - wall.axis] - wall.centre)
                )
        for n, at, sign in met:
            net[:, stations.index(at)] += sign * between[:, n]
        has_pile = [any(at == it for _, at in own) for it in stations]
        return Held(np.array(stations, float), net, piles, off_centre, has_pile)


def _free_motion(piles: Array) -> Array | None:
    sizes, vectors = np.linalg.eigh(piles.T @ piles)
    return vectors[:, sizes < _NOTHING] if sizes[0] < _NOTHING else None


def _letting_go(piles: Array, load: Array, tension: float) -> Array:
    """Where the rest cannot hold the load, the forces are those of piles that all hold on."""
    elastic: Array = piles @ np.linalg.solve(piles.T @ piles, load)
    travel, gone = elastic, np.zeros(len(piles), bool)
    for _ in range(_MOST_ROUNDS):
        if ((pulled := travel < -tension - 1e-3) == gone).all():
            return np.maximum(travel, -tension)
        gone, rest = pulled, piles[~pulled]
        if _free_motion(rest) is not None:
            break
        travel = piles @ np.linalg.solve(rest.T @ rest, load + tension * piles[gone].sum(axis=0))
    return elastic


def shares_in_cap(offsets: Array) -> tuple[Array, float]:
    """Of a column's load, by the piles' places from it, and how far their resultant misses it."""
    middle = offsets.mean(axis=0)
    arms = offsets - middle
    # Piles that stand within a few millimetres of one line hold no moment about it.
    shares = 1 / len(arms) - np.linalg.pinv(arms, 1e-2).T @ middle
    return shares, float(np.linalg.norm(shares @ offsets))
