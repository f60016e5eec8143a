"""The search for the best shelter: branch and bound, the lowest bound first.

A branch stands for one candidate and for the thicker ones that have not yet been parted from it.
Its bound is what its designed members take, and the least that the others can. So the first
candidate to reach the front with every member designed is the best of all.
"""

import heapq
from collections import Counter
from collections.abc import Callable, Hashable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from calculations.optimise.descent import Descent
from calculations.optimise.editing import edited
from calculations.optimise.found import Found, Tally
from calculations.optimise.lightest import Growth, Lightest
from calculations.optimise.prices import Goal, Prices
from calculations.optimise.sharing import MemberFails, SharedDesigner, Stage
from calculations.optimise.space import Space, candidate, has_bounds
from calculations.rules.materials import CONCRETE
from calculations.sheet import Refused, Sheet, Text
from calculations.shelter.calculate import work_out_shelter
from calculations.shelter.conditions import write_conditions
from calculations.shelter.construction.quantities import quantities_of
from calculations.shelter.design import Design
from calculations.shelter.inputs import Shelter

PROPOSALS = 3
MOST_STEPS = 10_000  # then it settles for the best that it can finish in a quarter as many more
_STEPS_FOR_LINKS = 8  # such a roof is designed many times over
_HALFWAY = 0.05  # the progress is a guess: half is done when the bound has risen by this share


class _Place(NamedTuple):
    """A candidate, by its places in the lists of the space."""

    layout: int
    concrete: int
    wall: int = 0
    roof: int = 0
    floor: int = 0
    footing: int = 0

    @property
    def frame(self) -> tuple[int, ...]:
        return self[:4]


@dataclass(frozen=True, slots=True)
class _Branch:
    place: _Place
    stage: Stage
    lightest: Lightest
    design: Design  # the lightest stands in for the members that are not designed
    known_kg: Mapping[str, float] = field(default_factory=dict)


def find_best(
    space: Space,
    prices: Prices,
    goal: Goal,
    *,
    count: int = PROPOSALS,
    most_steps: int = MOST_STEPS,
    report: Callable[[float], None] = lambda _: None,
) -> Found:
    """Every design that it gives has passed the ordinary calculation."""
    if not all(map(has_bounds, space.layouts)):
        return Descent(space, prices, goal).run(count, report)
    return _Search(space, prices, goal).run(count, most_steps, report)


class _Search:
    def __init__(self, space: Space, prices: Prices, goal: Goal) -> None:
        self._space = space
        self._rates = [prices.rates(goal, concrete) for concrete in space.concretes]
        plans = [edited(it, "roof", {"model": None, "links": None}) for it in space.layouts]
        first_of: dict[str, int] = {}
        self._plans = [first_of.setdefault(it.model_dump_json(), n) for n, it in enumerate(plans)]
        self._queue: list[tuple[int, float, _Place, _Branch]] = []
        self._is_diving = False
        self._lightest: dict[tuple[int, int], Lightest] = {}
        self._results: dict[Hashable, Any] = {}
        self._obstacles = Counter[Text]()
        self._frames = self._finished = 0

    def run(self, count: int, most_steps: int, report: Callable[[float], None]) -> Found:
        self._begin(report)
        best: dict[tuple[int, ...], tuple[float, _Place, Shelter]] = {}
        first, steps = self._queue[0][1] if self._queue else 0, 0
        while self._queue and len(best) < count and steps < 1.25 * most_steps:
            if steps >= most_steps and not self._is_diving:
                self._dive()
            _, bound, place, branch = heapq.heappop(self._queue)
            if place.frame in best:
                continue
            has_links = self._space.layouts[place.layout].roof.links is not None
            steps += _STEPS_FOR_LINKS if has_links and branch.stage == Stage.ROOF else 1
            risen = (bound - first) / (bound - first + _HALFWAY * first) if first else 0
            report(max(risen, steps / (1.25 * most_steps)))
            if branch.stage != Stage.DONE:
                self._advance(branch)
            elif work_out_shelter(shelter := self._shelter(place)).passed:
                best[place.frame] = bound, place, shelter
        space, obstacles = self._space, self._obstacles.most_common(1)
        begun = self._frames * len(space.floors) * len(space.footings)
        tally = Tally(len(space), begun, self._finished, len(self._results), not self._is_diving)
        designs = [shelter for *_, shelter in sorted(best.values())]
        return Found(designs, tally, obstacles[0][0] if obstacles else None)

    def _begin(self, report: Callable[[float], None]) -> None:
        """The strongest concrete has the shortest laps, so its steel bounds that of any class."""
        concretes = self._space.concretes
        strongest = concretes.index(max(concretes, key=lambda name: CONCRETE[name].f_ck))
        for layout in range(len(self._space.layouts)):
            report(0)
            if lightest := self._lightest_of(_Place(layout, strongest)):
                for concrete in range(len(concretes)):
                    place = _Place(layout, concrete)
                    self._push(_Branch(place, Stage.NOTHING_KNOWN, lightest, lightest.design))

    def _lightest_of(self, place: _Place) -> Lightest | None:
        key = self._plans[place.layout], place.concrete
        try:
            if key not in self._lightest:
                self._lightest[key] = Lightest(self._shelter(place))
        except Refused as refused:
            self._obstacles[refused.problems[0].message] += 1
        except MemberFails as failure:
            self._obstacles[failure.label] += 1
        return self._lightest.get(key)

    def _thicknesses(self, place: _Place) -> list[float]:
        return [axis[at] for axis, at in zip(self._space.thicknesses, place[2:], strict=True)]

    def _shelter(self, place: _Place) -> Shelter:
        layout, concrete = self._space.layouts[place.layout], self._space.concretes[place.concrete]
        return candidate(layout, concrete, *self._thicknesses(place))

    def _push(self, branch: _Branch, score: float | None = None) -> None:
        place = branch.place
        if score is None:
            pairs = zip(self._thicknesses(place), self._space.thicknesses, strict=True)
            growth = Growth(*(thickness - axis[0] for thickness, axis in pairs))
            if branch.stage == Stage.NOTHING_KNOWN:
                amount = branch.lightest.amount_in_any_concrete
            else:
                amount = branch.lightest.amount(growth, branch.known_kg)
            score = self._rates[place.concrete].of(amount)
        heapq.heappush(self._queue, (-branch.stage * self._is_diving, score, place, branch))

    def _dive(self) -> None:
        """From now on the branch that is nearest to being finished goes first."""
        self._is_diving = True
        self._queue = sorted((-it.stage, bound, place, it) for _, bound, place, it in self._queue)

    def _advance(self, branch: _Branch) -> None:
        place, stage = branch.place, branch.stage
        if stage == Stage.NOTHING_KNOWN:
            if lightest := self._lightest_of(place):
                self._push(_Branch(place, Stage.WALLS, lightest, lightest.design))
            return
        for thicker in self._parted_from(place, stage):
            self._push(replace(branch, place=thicker))
        self._frames += stage == Stage.WALLS
        try:
            shelter = self._shelter(place)
            if stage == Stage.WALLS and (problem := next(shelter.problems(), None)):
                raise Refused(problem)  # a shaft may reach past a thinner wall
            conditions = write_conditions(Sheet(), shelter)
            designer = SharedDesigner(conditions, self._plans[place.layout], self._results)
            design, keys = designer.advanced(branch.design, stage)
        except MemberFails as failure:
            self._obstacles[failure.label] += 1
            return
        except Refused as refused:
            self._obstacles[refused.problems[0].message] += 1
            return
        quantities = quantities_of(design)
        known = {key: quantities.members[key].steel_kg for key in (*branch.known_kg, *keys)}
        branch = _Branch(place, Stage(stage + 1), branch.lightest, design, known)
        if branch.stage == Stage.DONE:
            self._finished += 1
            self._push(branch, self._rates[place.concrete].of(quantities.total))
        else:
            self._push(branch)

    def _parted_from(self, place: _Place, stage: Stage) -> Iterator[_Place]:
        """The next thicker in each thickness that this stage settles. Each is reached one way."""
        settled = {
            Stage.WALLS: ("roof",) if place.roof else ("roof", "wall"),
            Stage.FLOOR: ("floor",),
            Stage.FOOTINGS: ("footing",),
        }
        for name in settled.get(stage, ()):
            following = getattr(place, name) + 1
            if following < len(getattr(self._space, f"{name}s")):
                yield place._replace(**{name: following})
