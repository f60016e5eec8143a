"""The search for the lightest local bars. It runs on plain numbers, and solves nothing again."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from functools import cached_property

from calculations.concrete.bars import Bars, Placed
from calculations.concrete.punching_choice import GivenRows
from calculations.sheet import Sheet, magnitude, passes, untraced
from calculations.shelter.plates.supports.checks import Punching, depth_at, fails_at_face
from calculations.shelter.plates.supports.layers import CROSS, GENERAL, MAIN, LocalLayers, Pair
from calculations.shelter.plates.supports.sites import Site

_PLAIN = Sheet()  # for placing bars, which checks nothing
_STRONGEST = 12  # the heaviest pairs: thicker bars lose depth, so the very last may not be best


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
        self._crosses: dict[float | None, list[Bars | None]] = {}

    def placed(self, pair: Pair) -> list[Placed]:
        placed = self._layers.place(_PLAIN, pair)
        return [self._layers.in_all(_PLAIN, which, pair, it) for which, it in enumerate(placed)]

    def general_is_enough(self) -> bool:
        return self._is_exact(GENERAL, self._sites)

    def lightest(self) -> Pair:
        """Links are left for the sites that no bars within the maximum are enough for."""
        linked = self._sites if any(self._links) else []
        if not linked:
            for pair in self._pairs():
                if self._holds(pair, self._sites):
                    return pair
            strongest = self._all_pairs[-_STRONGEST:]
            linked = [
                it for it in self._sites if not any(self._carries(p, [it]) for p in strongest)
            ]
        others = [it for it in self._sites if it not in linked]
        pairs = [it for it in self._all_pairs if self._carries(it, others)] or self._all_pairs
        if self._passes_with_links(pairs[0], linked, others):
            return pairs[0]
        best = min(pairs[-_STRONGEST:], key=self._worst)
        if not self._passes_with_links(best, linked, others):
            return best
        pairs = pairs[: pairs.index(best) + 1]
        return pairs[
            bisect_left(pairs, True, key=lambda it: self._passes_with_links(it, linked, others))
        ]

    @cached_property
    def _all_pairs(self) -> list[Pair]:
        return list(self._pairs())

    def _pairs(self) -> Iterator[Pair]:
        """Each passes in bending. Punching follows the product of the two, so the lighter grows."""
        area, mains = self._layers.area, self._bending(MAIN, None)
        place, least = 0, 0.0
        while True:
            main = mains[place]
            thickness = main and main.diameter
            if thickness not in self._crosses:
                self._crosses[thickness] = self._bending(CROSS, main)
            crosses = self._crosses[thickness]
            cross = next((it for it in crosses if area(CROSS, it) >= least), crosses[-1])
            yield main, cross
            heavier = next((it for it in crosses if area(CROSS, it) > area(CROSS, cross)), None)
            if place + 1 < len(mains) and (not heavier or area(MAIN, main) <= area(CROSS, cross)):
                place += 1
            elif heavier:
                least = area(CROSS, heavier)
            else:
                return

    def _bending(self, which: int, main: Bars | None) -> list[Bars | None]:
        """The bars that pass, or else those that come closest."""
        layers = self._layers
        moments = self._punching.demands.moments(self._sites, self._axes[which], self._usual)

        def check(sheet: Sheet, bars: Bars | None) -> None:
            pair = (main, bars) if which else (bars, None)
            placed = layers.place(sheet, pair)
            layers.check(
                sheet, which, bars, layers.in_all(sheet, which, pair, placed[which]), moments
            )
            if bars:
                layers.check_detailing(sheet, placed)

        def worst(bars: Bars | None) -> float:
            trial = Sheet()
            check(trial, bars)
            return trial.worst

        options = layers.options(which)
        return [it for it in options if passes(check, it)] or [min(options, key=worst)]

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
