"""Where the piles go under the walls: at the nodes first, and then between them until all passes.

Stretches that are alike get a pile together, and no choice follows an axis or an order. So a
mirrored plan gets mirrored piles.
"""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from calculations.analysis.plate import Along
from calculations.plan.shapes import Corner, point_on
from calculations.plan.walls import PlanWall
from calculations.shelter.foundations.piles.pile import Pile
from calculations.shelter.foundations.piles.sharing import RigidWalls, walls_over

_GRID = 10  # mm
_MOST_TRIES = 12  # steps in a row that bring no better layout

Counts = tuple[int, ...]  # of piles in each stretch
Verdict = tuple[float, float]  # how far the piles are overloaded, and how far the walls are


@dataclass(slots=True)
class _Stretch:
    """Of a wall, between two nodes or from one to the wall's end."""

    wall: PlanWall
    load: Along  # that never falls
    weights: tuple[float, float]  # of its first and its last span, against 1 for the others
    kept_clear: list[tuple[float, float]]

    def load_in_a_span(self, count: int) -> float:
        return float(f"{self.load.total / self._spans(count):.5g}")

    def _spans(self, count: int) -> float:
        return count + sum(self.weights) - 1 if count else min(self.weights)

    def places(self, count: int, spacing: float) -> list[Corner] | None:
        """With equal loads between them, or else equally far apart. None where there is no room."""
        shares = (self.weights[0] + np.arange(count)) / self._spans(count)
        start, end = self.load.stations[[0, -1]]
        middle = (start + end) / 2
        by_load = np.interp(shares * self.load.total, self.load.summed, self.load.stations)
        for wanted in (by_load, np.linspace(start, end, count + 2)[1:-1]):
            at = [
                self._cleared(middle + _GRID * round(round((it - middle) / _GRID, 3)), middle)
                for it in wanted
            ]
            if not count or np.diff([start, *at, end]).min() >= spacing - _GRID:
                return [
                    point_on(self.wall.axis, round(float(it), 3), self.wall.centre) for it in at
                ]
        return None

    def _cleared(self, at: float, middle: float) -> float:
        """At the nearer side of what is in its way. With no nearer side, it gets no place."""
        for low, high in self.kept_clear:
            if low < at < high:
                lean = round(at - (low + high) / 2, 3) or round(middle - at, 3)
                return math.nan if not lean else high if lean > 0 else low
        return at


def _nodes(walls: RigidWalls, pile: Pile, taken: Sequence[Corner]) -> list[Corner]:
    """Corners and free ends, and the junctions that are clear of them and of each other."""
    needed, junctions = set[Corner](), set[Corner]()
    for first, second in walls.joints:
        at = point_on(first.axis, second.centre, first.centre)
        is_corner = at in first.centre_line and at in second.centre_line
        (needed if is_corner else junctions).add(at)
    for wall in walls.walls:
        for end, inwards in zip(wall.centre_line, (1, -1), strict=True):
            if len(walls_over(walls.walls, end)) == 1:
                inset = min(pile.width / 2, math.dist(*wall.centre_line) / 4)
                needed.add(point_on(wall.axis, end[wall.axis] + inwards * inset, wall.centre))
    others = [*needed, *junctions, *taken]
    clear = (
        at
        for at in junctions
        if all(it == at or math.dist(it, at) >= pile.spacing for it in others)
    )
    return sorted({*needed, *clear})


def _kept_clear(wall: PlanWall, pile: Pile, taken: Sequence[Corner]) -> list[tuple[float, float]]:
    """Its openings, and what is too near the piles of a column or of no node."""
    start, half = wall.side.start, pile.width / 2
    spans = [(start + it.start - half, start + it.end + half) for it in wall.openings]
    for at in taken:
        if (across := abs(at[1 - wall.axis] - wall.centre)) < pile.spacing:
            reach = math.ceil(math.sqrt(pile.spacing**2 - across**2))
            spans.append((at[wall.axis] - reach, at[wall.axis] + reach))
    merged: list[tuple[float, float]] = []
    for low, high in sorted(spans):
        if merged and low < merged[-1][1]:
            merged[-1] = merged[-1][0], max(high, merged[-1][1])
        else:
            merged.append((low, high))
    return merged


def _stretches(
    walls: RigidWalls,
    loads: Mapping[str, Along],
    nodes: Sequence[Corner],
    pile: Pile,
    taken: Sequence[Corner],
) -> Iterator[_Stretch]:
    def weight(at: Corner) -> float:
        """So that a node of three or four stretches gets no more than the others."""
        over = walls_over(walls.walls, at)
        return 1.0 if len(over) < 2 else 2 / sum(1 if at in it.centre_line else 2 for it in over)

    for wall in walls.walls:
        load = loads[wall.name]
        steps = np.diff(load.stations) * load.values.clip(max(load.mean, 1) / 10)
        load = Along(load.stations, np.concatenate([[0], np.cumsum(steps)]))
        crossing = [
            point_on(a.axis, b.centre, a.centre) for a, b in walls.joints if wall is a or wall is b
        ]
        own = sorted(
            {*crossing, *(it for it in nodes if wall.footprint.holds(it))},
            key=lambda it: it[wall.axis],
        )
        for ends in pairwise(own):
            part = load.between(ends[0][wall.axis], ends[1][wall.axis])
            if part.length:
                yield _Stretch(
                    wall, part, (weight(ends[0]), weight(ends[1])), _kept_clear(wall, pile, taken)
                )


class Placing:
    def __init__(
        self, walls: RigidWalls, loads: Mapping[str, Along], pile: Pile, taken: Sequence[Corner]
    ) -> None:
        """`loads` are those of the governing case, and `taken` the columns' piles."""
        self._nodes, self._spacing = _nodes(walls, pile, taken), pile.spacing
        self._stretches = list(_stretches(walls, loads, self._nodes, pile, taken))
        self._known: dict[tuple[int, int], list[Corner] | None] = {}

    def _in(self, stretch: int, count: int) -> list[Corner] | None:
        if (stretch, count) not in self._known:
            self._known[stretch, count] = self._stretches[stretch].places(count, self._spacing)
        return self._known[stretch, count]

    def _places(self, counts: Counts) -> list[Corner]:
        return [*self._nodes, *(at for each in enumerate(counts) for at in self._in(*each) or ())]

    def _changed(self, counts: Counts, way: int) -> list[Counts]:
        """A pile more or fewer in the stretches that are alike, the most loaded first."""
        alike: dict[tuple[float, float], list[int]] = {}
        for n, (it, count) in enumerate(zip(self._stretches, counts, strict=True)):
            steps = (count + way * step for step in (1, 2, 3))
            if (
                to := next(
                    (each for each in steps if each >= 0 and self._in(n, each) is not None), None
                )
            ) is not None:
                key = it.load_in_a_span(count)
                alike.setdefault((key, round(it.load.length)), list(counts))[n] = to
        return [tuple(alike[it]) for it in sorted(alike, reverse=True)]

    def fewest(
        self, least: float, most: int, judge: Callable[[list[Corner]], Verdict]
    ) -> list[Corner]:
        """No fewer than `least` can carry the load. Where no layout passes, the best that was met."""
        judged: dict[Counts, tuple[float, float, int]] = {}

        def rank(counts: Counts) -> tuple[float, float, int]:
            if counts not in judged:
                piles, walls = judge(self._places(counts))
                judged[counts] = round(piles, 5), round(walls, 5), sum(counts)
            return judged[counts]

        def more(counts: Counts) -> list[Counts]:
            return [it for it in self._changed(counts, 1) if len(self._nodes) + sum(it) <= most]

        counts = (0,) * len(self._stretches)
        while (options := more(counts)) and len(self._nodes) + sum(options[0]) < least:
            counts = options[0]
        best, tries = counts, 0
        while any(rank(best)[:2]) and tries < _MOST_TRIES and (options := more(counts)):
            counts = min(options, key=rank)
            best, tries = (counts, 0) if rank(counts) < rank(best) else (best, tries + 1)
        while fewer := [
            it
            for it in self._changed(best, -1)
            if len(self._nodes) + sum(it) >= least and rank(it) < rank(best)
        ]:
            best = min(fewer, key=rank)
        return self._places(best)
