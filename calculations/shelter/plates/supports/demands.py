"""What the load cases ask of one face of a plate at a site: the worst of each situation."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from calculations.analysis.forces import Situation
from calculations.concrete.punching import PunchingCase
from calculations.eurocode.punching import BASIC_DISTANCE
from calculations.shelter.plates.cases import PlateCase
from calculations.shelter.plates.supports.bands import Band
from calculations.shelter.plates.supports.sites import Site

_NOTHING = 1.0  # N: less is round-off


class Force(NamedTuple):
    punching: PunchingCase  # on plain numbers
    case: PlateCase


class Moment(NamedTuple):
    band: Band
    site: Site
    case: PlateCase

    @property
    def design(self) -> float:
        return max(self.band.moment, self.band.core_moment)


class Moments(NamedTuple):
    ultimate: list[Moment]  # one for each situation that has any
    lasting: Moment | None


@dataclass
class Demands:
    """A wall's loaded area and band follow the depth, so what is asked for is kept by depth."""

    cases: Sequence[PlateCase]
    lasting: Sequence[PlateCase]
    sign: int  # 1 for the top face
    _forces: dict[tuple[Site, float], list[Force]] = field(default_factory=dict)
    _moments: dict[tuple[Site, int, float], list[Moment]] = field(default_factory=dict)

    def forces(self, site: Site, depth: float) -> list[Force]:
        if (site, depth) not in self._forces:
            found = (self._worst_force(site, depth, situation) for situation in Situation)
            self._forces[site, depth] = [it for it in found if it]
        return self._forces[site, depth]

    def _worst_force(self, site: Site, depth: float, situation: Situation) -> Force | None:
        found = [
            (force, case)
            for case in self.cases
            if case.situation is situation
            and (force := self.sign * site.force(case, depth)) > _NOTHING
        ]
        if not found:
            return None
        most, worst = max(found, key=lambda it: it[0])
        punching = PunchingCase(situation.key, situation.label, situation, most)
        reliefs = [(force, site.relief(case, depth)) for force, case in found]
        if self.sign > 0 and any(relief for _, relief in reliefs):
            punching.relief = _least_relief(most, reliefs)
        if self.sign < 0 and site.pressure(worst, depth):
            # No more than leaves the largest net force of any case, on any perimeter.
            inside = site.area(depth).perimeters.area(BASIC_DISTANCE * depth)
            punching.pressure = min(
                site.pressure(case, depth) + (most - force) / inside for force, case in found
            )
        if further := [it for _, case in found if (it := site.further_out(case, depth))]:
            punching.further_out = lambda distance: max(self.sign * it(distance) for it in further)
        return Force(punching, worst)

    def moments(self, sites: Sequence[Site], axis: int, depth: float) -> Moments:
        """The worst among the sites."""
        found = [it for site in sites for it in self._moments_at(site, axis, depth)]

        def worst(cases: Sequence[PlateCase], size: Callable[[Moment], float]) -> Moment | None:
            own = (it for it in found if any(it.case is case for case in cases))
            return max(own, key=size, default=None)

        by_situation = (
            worst([it for it in self.cases if it.situation is situation], lambda it: it.design)
            for situation in Situation
        )
        lasting = worst(self.lasting, lambda it: it.band.moment)
        return Moments([it for it in by_situation if it], lasting)

    def _moments_at(self, site: Site, axis: int, depth: float) -> list[Moment]:
        """In the cases where it pushes against this face."""
        key = site, axis, depth if site.follows_depth else 0.0
        if key not in self._moments:
            self._moments[key] = [
                Moment(band, site, case)
                for case in (*self.cases, *self.lasting)
                if self.sign * site.force(case, depth) > _NOTHING
                and (band := site.band(case, axis, self.sign, depth))
                and band.moment > 0
            ]
        return self._moments[key]


def _least_relief(
    most: float, cases: Sequence[tuple[float, Callable[[float], float] | None]]
) -> Callable[[float], float]:
    """Taken from the largest force, it leaves the largest net force of any case."""
    return lambda at: most - max(force - (relief(at) if relief else 0) for force, relief in cases)
