"""The search for the lightest local bars. It runs on plain numbers, and solves nothing again."""

from bisect import bisect_left
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from calculations.concrete.bars import Bars, Placed
from calculations.concrete.punching_choice import GivenRows
from calculations.sheet import Sheet, magnitude, passes, untraced
from calculations.shelter.plates.supports.checks import Punching, depth_at, fails_at_face
from calculations.shelter.plates.supports.layers import CROSS, GENERAL, MAIN, LocalLayers, Pair
from calculations.shelter.plates.supports.sites import Site

_PLAIN = Sheet()  # for placing bars, which checks nothing
_STRONGEST = 12  # the heaviest pairs: thicker bars lose depth, so the very last may not be best


class _Option(NamedTuple):
    area: float
    bars: Bars | None


class _Passing:
    """The bars of one layer that pass in bending, from the lightest. Each is tried when asked for."""

    def __init__(
        self,
        options: Sequence[_Option],
        check: Callable[[Sheet, Bars | None], None],
        hopeless_below: float,
    ) -> None:
        self._options, self._check, self._found = options, check, list[_Option]()
        self._rest = (it for it in options if it.area >= hopeless_below and passes(check, it.bars))

    def _first(self, is_wanted: Callable[[float], bool]) -> _Option | None:
        while not (self._found and is_wanted(self._found[-1].area)):
            if (option := next(self._rest, None)) is None:
                return None
            self._found.append(option)
        return next(it for it in self._found if is_wanted(it.area))

    def above(self, area: float) -> _Option | None:
        return self._first(lambda it: it > area)

    def at_least(self, area: float) -> _Option:
        """Or else the heaviest that passes, or else the one that comes closest."""
        if found := self._first(lambda it: it >= area):
            return found
        self._found = self._found or [min(self._options, key=self._worst)]
        return self._found[-1]

    def _worst(self, option: _Option) -> float:
        trial = Sheet()
        self._check(trial, option.bars)
        return trial.worst


class Search:
    def __init__(
        self,
        layers: LocalLayers,
        punching: Punching,
        sites: Sequence[Site],
        main_axis: int,
        links: GivenRows,
    ) -> None:
        self._layers, self._punching = untraced(layers), untraced(punching)
        self._sites, self._axes, self._links = list(sites), (main_axis, 1 - main_axis), links
        self._general = [self._layers.general.main, self._layers.general.cross]
        self._usual = (magnitude(self._general[0].depth) + magnitude(self._general[1].depth)) / 2

    def placed(self, pair: Pair) -> list[Placed]:
        placed = self._layers.place(_PLAIN, pair)
        return [self._layers.in_all(_PLAIN, which, pair, it) for which, it in enumerate(placed)]

    def general_is_enough(self) -> bool:
        return self._is_exact(GENERAL, self._sites)

    def lightest(self) -> Pair:
        """Links are left for the sites that no bars within the maximum are enough for."""
        linked = self._sites if any(self._links) else []
        tried = list(self._pairs()) if linked else []
        if not linked:
            for pair in self._pairs():
                tried.append(pair)
                if self._holds(pair, self._sites):
                    return pair
            strongest = tried[-_STRONGEST:]
            linked = [
                it for it in self._sites if not any(self._carries(p, [it]) for p in strongest)
            ]
        others = [it for it in self._sites if it not in linked]
        pairs = [it for it in tried if self._carries(it, others)] or tried
        if self._passes_with_links(pairs[0], linked, others):
            return pairs[0]
        best = min(pairs[-_STRONGEST:], key=self._worst)
        if not self._passes_with_links(best, linked, others):
            return best
        pairs = pairs[: pairs.index(best) + 1]
        return pairs[
            bisect_left(pairs, True, key=lambda it: self._passes_with_links(it, linked, others))
        ]

    def _pairs(self) -> Iterator[Pair]:
        """Each passes in bending. Punching follows the product of the two, so the lighter grows."""
        mains, crosses = self._bending(MAIN, None), dict[float | None, _Passing]()
        main, least = mains.at_least(0), 0.0
        while True:
            if (thickness := main.bars and main.bars.diameter) not in crosses:
                crosses[thickness] = self._bending(CROSS, main.bars)
            cross = crosses[thickness].at_least(least)
            yield main.bars, cross.bars
            next_main, next_cross = mains.above(main.area), crosses[thickness].above(cross.area)
            if next_main and (not next_cross or main.area <= cross.area):
                main = next_main
            elif next_cross:
                least = next_cross.area
            else:
                return

    def _bending(self, which: int, main: Bars | None) -> _Passing:
        layers = self._layers
        moments = self._punching.demands.moments(self._sites, self._axes[which], self._usual)

        def check(sheet: Sheet, bars: Bars | None) -> None:
            pair = (main, bars) if which else (bars, None)
            placed = layers.place(sheet, pair)
            in_all = layers.in_all(sheet, which, pair, placed[which])
            layers.check(sheet, which, bars, in_all, moments)
            if bars:
                layers.check_detailing(sheet, placed)

        # No lever arm is as long as the thickness.
        depth, strengths = layers.face.thickness, layers.rules.situations
        needed = (
            it.design / (strengths[it.case.situation].f_yd * depth) for it in moments.ultimate
        )
        options = [_Option(layers.area(which, it), it) for it in layers.options(which)]
        return _Passing(options, check, magnitude(max(needed, default=0.0)))

    def _carries(self, pair: Pair, sites: list[Site]) -> bool:
        """Without links, and with the forces for the depth of the general bars, which is quick."""
        placed = self.placed(pair)
        for site in sites:
            if not self._punching.failures(
                site, placed, None, depth_at(site, self._general)
            ).passed:
                sites.insert(0, sites.pop(sites.index(site)))  # it is likely to fail next time too
                return False
        return True

    def _holds(self, pair: Pair, sites: list[Site]) -> bool:
        return self._carries(pair, sites) and self._is_exact(pair, sites)

    def _is_exact(self, pair: Pair, sites: Sequence[Site]) -> bool:
        """Bending, and the punching of these sites, as they will be printed."""
        placed, demands = self.placed(pair), self._punching.demands
        depth = (magnitude(placed[0].depth) + magnitude(placed[1].depth)) / 2
        return all(self._punching.failures(it, placed, None).passed for it in sites) and all(
            passes(
                self._layers.check,
                which,
                pair[which],
                placed[which],
                demands.moments(self._sites, axis, depth),
            )
            for which, axis in enumerate(self._axes)
        )

    def _passes_with_links(self, pair: Pair, linked: Sequence[Site], others: list[Site]) -> bool:
        placed, punching = self.placed(pair), self._punching
        if any(fails_at_face(punching.failures(it, placed, None).failed) for it in linked):
            return False
        return self._is_exact(pair, others) and all(
            punching.failures(it, placed, punching.links_for(it, placed, self._links)).passed
            for it in linked
        )

    def _worst(self, pair: Pair) -> float:
        placed = self.placed(pair)
        return max(self._punching.failures(it, placed, None).worst for it in self._sites)
