"""The search for a better plate, raft or pile foundation: downhill from the present design.

Their members depend on one another through the plate, so a candidate is designed whole, and there
is no bound that could rule the others out.
"""

import math
from collections import Counter
from collections.abc import Callable, Iterator
from itertools import product

from calculations.analysis.plate.reuse import reusing_plates
from calculations.optimise.found import Found, Tally
from calculations.optimise.prices import Goal, Prices
from calculations.optimise.space import Space, candidate
from calculations.sheet import Refused, Sheet, Text, Value
from calculations.sheet.sheet import Rejected
from calculations.shelter.advice import most_trials
from calculations.shelter.calculate import design_shelter, work_out_shelter
from calculations.shelter.construction.quantities import quantities_of
from calculations.shelter.inputs import Shelter

_Place = tuple[int, ...]  # in the space's lists: layout, concrete, wall, roof, floor, footing
_Score = tuple[float, float]  # how far it is from passing, and then its cost
_CONCRETE, _ROOF, _FLOOR = 1, 3, 4
_STRIDES = (4, 2, 1)
_FEWEST_DESIGNS, _DESIGNS_PER_TRIAL = 20, 4  # beside advice, which someone who types waits for
_WORST = math.inf, math.inf


class _Shortfall(Sheet):
    """Sums by how much the checks fail, which shows the way from a design that does not pass."""

    def __init__(self, obstacles: Counter[Text], *, fail_fast: bool) -> None:
        super().__init__(fail_fast=fail_fast)
        self.total, self._obstacles = 0.0, obstacles

    def check(
        self,
        key: str,
        demand: Value,
        capacity: Value,
        label: Text,
        source: str,
        advice: Text | None = None,
    ) -> bool:
        self.worst = 0.0
        if passed := super().check(key, demand, capacity, label, source):
            return passed
        self.total += min(max(self.worst - 1, 0), 10) + 0.1
        self._obstacles[label] += 1
        return False


class Descent:
    def __init__(self, space: Space, prices: Prices, goal: Goal) -> None:
        self._space, self._prices, self._goal = space, prices, goal
        self._axes = (space.layouts, space.concretes, *space.thicknesses)
        self._scores: dict[_Place, _Score] = {}
        self._obstacles = Counter[Text]()

    def run(self, count: int, report: Callable[[float], None]) -> Found:
        most = max(_DESIGNS_PER_TRIAL * most_trials(self._space.layouts[0]), _FEWEST_DESIGNS)
        with reusing_plates():
            for _ in self._downhill():
                report(len(self._scores) / most)
                if len(self._scores) >= most:
                    break
            passing = sorted((it[1], place) for place, it in self._scores.items() if not it[0])
            best: dict[_Place, Shelter] = {}
            for _, place in passing:
                is_wanted = len(best) < count and place[:_FLOOR] not in best
                if is_wanted and work_out_shelter(self._shelter(place)).passed:
                    best[place[:_FLOOR]] = self._shelter(place)
        tried = len(self._scores)
        tally = Tally(len(self._space), tried, len(passing), 0, tried < most, is_downhill=True)
        obstacle = next((label for label, _ in self._obstacles.most_common(1)), None)
        return Found(list(best.values()), tally, obstacle)

    def _downhill(self) -> Iterator[None]:
        """Pauses after each design. A move that helps is made again."""
        here = self._present()
        lowest = self._score(here, must_pass=False)
        for stride in _STRIDES:
            start = None
            while start != here:
                start = here
                for move in self._moves(stride):
                    while (there := self._moved(here, move)) != here:
                        score = self._score(there, must_pass=not lowest[0])
                        yield
                        if score >= lowest:
                            break
                        here, lowest = there, score

    def _present(self) -> _Place:
        shelter, concretes = self._space.layouts[0], self._space.concretes
        concrete = shelter.materials.concrete
        groups = shelter.wall, shelter.roof, shelter.floor, shelter.footing
        places = (
            axis.index(group.thickness_mm)
            for axis, group in zip(self._space.thicknesses, groups, strict=True)
        )
        return 0, concretes.index(concrete) if concrete in concretes else 0, *places

    def _moves(self, stride: int) -> Iterator[dict[int, int]]:
        """Along each list; and at the last, a stronger concrete for thinner slabs, or the reverse."""
        for axis, way in product(reversed(range(len(self._axes))), (-1, 1)):
            yield {axis: way * stride}
        for slabs, way in product(([_ROOF], [_FLOOR], [_ROOF, _FLOOR]), (-1, 1) * (stride == 1)):
            yield {_CONCRETE: way} | dict.fromkeys(slabs, -way)

    def _moved(self, place: _Place, move: dict[int, int]) -> _Place:
        return tuple(
            min(max(at + move.get(axis, 0), 0), len(self._axes[axis]) - 1)
            for axis, at in enumerate(place)
        )

    def _shelter(self, place: _Place) -> Shelter:
        space = self._space
        thicknesses = (axis[at] for axis, at in zip(space.thicknesses, place[2:], strict=True))
        return candidate(space.layouts[place[0]], space.concretes[place[1]], *thicknesses)

    def _score(self, place: _Place, *, must_pass: bool) -> _Score:
        if place not in self._scores:
            self._scores[place] = self._designed(self._shelter(place), must_pass=must_pass)
        return self._scores[place]

    def _designed(self, shelter: Shelter, *, must_pass: bool) -> _Score:
        sheet = _Shortfall(self._obstacles, fail_fast=must_pass)
        try:
            if problem := next(shelter.problems(), None):
                raise Refused(problem)  # a beam may be lower than a thicker roof
            design = design_shelter(sheet, shelter)
        except Rejected:
            return _WORST
        except Refused as refused:
            self._obstacles[refused.problems[0].message] += 1
            return _WORST
        if sheet.total:
            return sheet.total, math.inf
        rates = self._prices.rates(self._goal, shelter.materials.concrete)
        return 0.0, rates.of(quantities_of(design).total)
