"""Chooses the layers of a roof on four sides together, for the least sum of steel.

Combinations are tried all at once, each layer along an axis of its own. The two directions meet
only in that the cross bars lie inside the main ones, so the cross bars are settled for each pair
of main diameters. Light candidates are tried first: a design that is some margin above the
lightest conceivable cannot be beaten by one with a single layer above that margin.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from operator import methodcaller
from typing import Any

import numpy as np

from calculations.concrete.bars import Bars, Choice, Placed, candidates
from calculations.concrete.layers import Face, Layer, place_cross, place_main
from calculations.sheet import Sheet, passes
from calculations.sheet.numbers import NOISE
from calculations.sheet.sheet import Rejected
from calculations.sheet.sieve import Sieve
from calculations.shelter.roof.panel_checks import (
    Capacity,
    TwoWayRoof,
    check_roof_service,
    check_way,
    write_capacity,
)
from calculations.shelter.section_rules import ShelterRules

# In mm²/mm. Failing outweighs any sum of steel.
_FIRST_MARGIN, _FAILING = 0.5, 1e6
_CHECKED_IN_SERVICE = (0, 2)  # the axes of the bottom bars and of those over inner walls

Serves = Callable[[int, Bars], bool]


@dataclass(slots=True)
class _Options:
    """A layer's candidates. For cross bars, an array has a row for each main diameter."""

    layer: Layer
    bars: list[Bars]
    capacity: Capacity
    excess: Any  # over the layer's own limits

    @property
    def areas(self) -> Any:
        return self.capacity.placed.area

    def within(self, margin: float) -> Any:
        """The places of those that meet their own limits, or come closest, and are this light."""
        fit = np.atleast_2d(self.excess == self.excess.min(axis=-1, keepdims=True)).any(axis=0)
        return np.flatnonzero(fit & (self.areas <= self.areas[fit].min() + margin))

    def arranged(self, places: Any, arrange: Callable[[Any], Any]) -> "_Options":
        def each(value: Any) -> Any:
            is_array = isinstance(value, np.ndarray) and value.shape[-1] == len(self.bars)
            return arrange(value[..., places]) if is_array else value

        old = self.capacity
        placed = Placed(0.0, 0.0, 0.0, each(old.placed.depth), each(old.placed.area))
        capacity = Capacity(placed, list(map(each, old.moments)), list(map(each, old.shears)))
        return _Options(self.layer, [self.bars[at] for at in places], capacity, each(self.excess))


def _options(rules: ShelterRules, face: Face, main_diameters: Any = None) -> _Options:
    """Of the face's main bars, or of its cross bars inside main bars of these diameters."""
    layer, sieve = face.main if main_diameters is None else face.cross, Sieve()
    listed = list(candidates(layer.given, rules.diameters, rules.widest_spacing))
    arrays = Bars(*np.array(listed, dtype=float).T)
    if main_diameters is None:
        placed = place_main(sieve, face, arrays)
    else:
        main = place_main(sieve, face, Bars(main_diameters[:, None], rules.widest_spacing))
        placed = place_cross(sieve, face, main, arrays)
    return _Options(
        layer, listed, write_capacity(sieve, rules, face, layer, placed), sieve.excess()
    )


def _diameters(options: _Options) -> Any:
    return np.array(sorted({bars.diameter for bars in options.bars}), dtype=float)


def _score(options: list[_Options], excess: Any) -> Any:
    excess = excess + sum(each.excess for each in options)
    steel = sum(each.areas for each in options)
    return steel + _FAILING * (excess + (excess > 0))


class _Trial:
    """Every combination of the candidates within a margin."""

    def __init__(
        self, rules: ShelterRules, roof: TwoWayRoof, layers: list[_Options], margin: float
    ) -> None:
        *mains, bottom_cross, top_cross = layers
        shapes = ((-1, 1, 1), (1, -1, 1), (1, 1, -1))
        self.mains = [
            each.arranged(each.within(margin), methodcaller("reshape", shape))
            for each, shape in zip(mains, shapes, strict=False)
        ]
        # Axes 0 and 1 hold the main diameters of bottom and top, and 2 and 3 their cross bars.
        (bottom, self.of_bottom), (top, self.of_top) = (
            np.unique(
                np.searchsorted(_diameters(whole), [bars.diameter for bars in kept.bars]),
                return_inverse=True,
            )
            for whole, kept in zip(mains[:2], self.mains, strict=False)
        )
        self.crosses = [
            bottom_cross.arranged(
                bottom_cross.within(margin), lambda it: _rows(it, bottom)[:, None, :, None]
            ),
            top_cross.arranged(top_cross.within(margin), lambda it: _rows(it, top)[None, :, None]),
        ]
        self.short, self.long = Sieve(), Sieve()
        check_way(self.short, rules, roof, roof.forces.short, *(it.capacity for it in self.mains))
        check_way(self.long, rules, roof, roof.forces.long, *(it.capacity for it in self.crosses))

    def best(self, serves: Serves, without: tuple[str, ...] = ()) -> tuple[list[Bars], float]:
        cross = _score(self.crosses, self.long.excess(without))
        score = _score(self.mains, self.short.excess(without))
        score += cross.min(axis=(2, 3))[np.ix_(self.of_bottom, self.of_top)][:, :, None]
        places = self._least_that_serves(score, serves)
        pair = cross[self.of_bottom[places[0]], self.of_top[places[1]]]
        chosen = (*places[: len(self.mains)], *np.unravel_index(pair.argmin(), pair.shape))
        options = zip((*self.mains, *self.crosses), chosen, strict=True)
        return [each.bars[place] for each, place in options], float(score[places])

    def _least_that_serves(self, score: Any, serves: Serves) -> tuple[Any, ...]:
        """Cracks and deflection concern one layer each, and are checked for those that lead."""
        axes = [axis for axis in _CHECKED_IN_SERVICE if axis < len(self.mains)]
        checked: set[tuple[int, int]] = set()
        while True:
            places = np.unravel_index(score.argmin(), score.shape)
            leading = {(axis, int(places[axis])) for axis in axes} - checked
            checked |= leading
            failing = [
                (axis, at) for axis, at in leading if not serves(axis, self.mains[axis].bars[at])
            ]
            if not failing:
                return places
            for axis, at in failing:
                np.moveaxis(score, axis, 0)[at] += _FAILING


def _rows(array: Any, rows: Any) -> Any:
    return array[rows] if array.ndim == 2 else array[None]


def choose_layers(sheet: Sheet, rules: ShelterRules, roof: TwoWayRoof) -> dict[str, Choice]:
    """By the layers' names. `rules` and `roof` are on plain numbers."""
    faces = [roof.bottom, roof.top, *([roof.inner] if roof.inner else [])]
    if rules.is_existing:
        built = (layer for face in faces for layer in (face.main, face.cross))
        return {it.name: Choice(next(candidates(it.given, (), 0)), is_chosen=False) for it in built}
    mains = [_options(rules, face) for face in faces]
    layers = mains + [_options(rules, faces[at], _diameters(mains[at])) for at in (0, 1)]
    lightest = sum(float(each.areas[each.within(0)[0]]) for each in layers)

    @cache
    def serves(axis: int, bars: Bars) -> bool:
        return passes(
            check_roof_service, rules, roof, faces[axis], place_main(Sheet(), faces[axis], bars)
        )

    trial = _Trial(rules, roof, layers, _FIRST_MARGIN)
    found, score = trial.best(serves)
    if score - lightest > _FIRST_MARGIN:
        trial = _Trial(
            rules, roof, layers, score - lightest + NOISE if score < _FAILING else math.inf
        )
        found, score = trial.best(serves)
    if sheet.fail_fast and score >= _FAILING:
        raise Rejected
    tell_shear = sheet.is_traced and score < _FAILING and not roof.top.links
    but_for_shear = trial.best(serves, ("shear",))[0] if tell_shear else found
    is_lighter = sum(map(_area, but_for_shear)) < sum(map(_area, found))
    return {
        layer.name: Choice(
            bars,
            is_chosen=None in (layer.given.diameter_mm, layer.given.spacing_mm),
            set_by_shear=is_lighter and _area(bars) > _area(other) and layer.name.startswith("top"),
        )
        for layer, bars, other in zip(
            (it.layer for it in layers), found, but_for_shear, strict=True
        )
    }


def _area(bars: Bars) -> float:
    return bars.diameter**2 / bars.spacing
