"""The search for a better plate, raft or pile foundation: downhill from the present design.

Their members depend on one another through the plate, so a candidate is designed whole, and there
is no bound that could rule the others out. A design that fails is first mended as advice would.
"""

import math
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import product

from calculations.analysis.plate.reuse import reusing_plates
from calculations.inputs.editing import tried
from calculations.optimise.found import Found, Tally
from calculations.optimise.prices import Goal, Prices
from calculations.optimise.sharing import MemberFails, StrictSheet
from calculations.optimise.space import Space, candidate
from calculations.sheet import Refused, Text
from calculations.shelter.advice import most_trials
from calculations.shelter.calculate import calculate_shelter, design_shelter, work_out_shelter
from calculations.shelter.construction.quantities import quantities_of
from calculations.shelter.inputs import Shelter

_Place = tuple[int, ...]  # in the space's lists: layout, concrete, wall, roof, floor, footing
_CONCRETE, _ROOF, _FLOOR = 1, 3, 4
_STRIDES = (4, 2, 1)
_FEWEST_DESIGNS, _DESIGNS_PER_TRIAL = 20, 4  # beside advice, which someone who types waits for


class Descent:
    def __init__(self, space: Space, prices: Prices, goal: Goal) -> None:
        self._start = _as_advised(space.layouts[0])
        space = _with_thicknesses_of(self._start, space)
        self._space, self._prices, self._goal = space, prices, goal
        self._lengths = [len(space.layouts), len(space.concretes), *map(len, space.thicknesses)]
        self._scores: dict[_Place, float] = {}
        self._obstacles = Counter[Text]()

    def run(self, count: int, report: Callable[[float], None]) -> Found:
        most = max(_DESIGNS_PER_TRIAL * most_trials(self._space.layouts[0]), _FEWEST_DESIGNS)
        with reusing_plates():
            for _ in self._downhill():
                report(len(self._scores) / most)
                if len(self._scores) >= most:
                    break
            passing = sorted((it, place) for place, it in self._scores.items() if it < math.inf)
            best: dict[_Place, Shelter] = {}
            for _, place in passing:
                is_wanted = len(best) < count and place[:_FLOOR] not in best
                if is_wanted and work_out_shelter(self._shelter(place)).passed:
                    best[place[:_FLOOR]] = self._shelter(place)
        done = len(self._scores)
        tally = Tally(len(self._space), done, len(passing), 0, done < most, is_downhill=True)
        obstacle = next((label for label, _ in self._obstacles.most_common(1)), None)
        return Found(list(best.values()), tally, obstacle)

    def _downhill(self) -> Iterator[None]:
        """Pauses after each design. A move that helps is made again."""
        here = self._first()
        lowest = self._score(here)
        for stride in _STRIDES:
            start = None
            while start != here:
                start = here
                for move in self._moves(stride):
                    while (there := self._moved(here, move)) != here:
                        score = self._score(there)
                        yield
                        if score >= lowest:
                            break
                        here, lowest = there, score

    def _first(self) -> _Place:
        concrete, concretes = self._start.materials.concrete, self._space.concretes
        places = (
            axis.index(own) if own in axis else 0
            for axis, own in zip(self._space.thicknesses, _thicknesses(self._start), strict=True)
        )
        return 0, concretes.index(concrete) if concrete in concretes else 0, *places

    def _moves(self, stride: int) -> Iterator[dict[int, int]]:
        """Along each list; and at the last, a stronger concrete for thinner slabs, or the reverse."""
        for axis, way in product(reversed(range(len(self._lengths))), (-1, 1)):
            yield {axis: way * stride}
        for slabs, way in product(([_ROOF], [_FLOOR], [_ROOF, _FLOOR]), (-1, 1) * (stride == 1)):
            yield {_CONCRETE: way} | dict.fromkeys(slabs, -way)

    def _moved(self, place: _Place, move: dict[int, int]) -> _Place:
        return tuple(
            min(max(at + move.get(axis, 0), 0), self._lengths[axis] - 1)
            for axis, at in enumerate(place)
        )

    def _shelter(self, place: _Place) -> Shelter:
        space = self._space
        thicknesses = (axis[at] for axis, at in zip(space.thicknesses, place[2:], strict=True))
        return candidate(space.layouts[place[0]], space.concretes[place[1]], *thicknesses)

    def _score(self, place: _Place) -> float:
        """Infinite where it fails."""
        if place not in self._scores:
            self._scores[place] = self._designed(self._shelter(place))
        return self._scores[place]

    def _designed(self, shelter: Shelter) -> float:
        try:
            if problem := next(shelter.problems(), None):
                raise Refused(problem)  # a beam may be lower than a thicker roof
            amount = quantities_of(design_shelter(StrictSheet(), shelter)).total
        except MemberFails as failure:
            self._obstacles[failure.label] += 1
        except Refused as refused:
            self._obstacles[refused.problems[0].message] += 1
        else:
            return self._prices.rates(self._goal, shelter.materials.concrete).of(amount)
        return math.inf


def _as_advised(shelter: Shelter) -> Shelter:
    try:
        checks = calculate_shelter(shelter).checks.values()
    except Refused:
        return shelter
    remedy = next((remedy for check in checks for remedy in check.remedies), None)
    return (remedy and tried(shelter, remedy.changes)) or shelter


def _with_thicknesses_of(shelter: Shelter, space: Space) -> Space:
    """In each list that is not locked."""
    walls, roofs, floors, footings = (
        sorted({*axis, own}) if len(axis) > 1 else axis
        for axis, own in zip(space.thicknesses, _thicknesses(shelter), strict=True)
    )
    return replace(space, walls=walls, roofs=roofs, floors=floors, footings=footings)


def _thicknesses(shelter: Shelter) -> list[float]:
    return [it.thickness_mm for it in (shelter.wall, shelter.roof, shelter.floor, shelter.footing)]
