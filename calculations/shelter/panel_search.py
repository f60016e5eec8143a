"""Chooses the layers of a roof on four sides together, for the least sum of steel.

Every combination is tried at once, each layer along an axis of its own. The two directions meet
only in that the cross bars lie inside the main ones, so the cross bars are settled for each pair
of main diameters.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, cast

import numpy as np

from calculations.eurocode.bars import Bars, Choice, Placed, candidates
from calculations.rules import editions as rules
from calculations.sheet import Sheet, passes
from calculations.sheet.sheet import Rejected
from calculations.sheet.sieve import Sieve
from calculations.shelter.conditions import Conditions
from calculations.shelter.layers import DIAMETERS, Face, Layer, place_cross, place_main
from calculations.shelter.panel_checks import (
    Capacity,
    TwoWayRoof,
    check_service,
    check_way,
    write_capacity,
)

_FAILING = 1e6  # outweighs any sum of steel, in mm²/mm


@dataclass(slots=True)
class _Options:
    """A layer's candidates along one axis."""

    layer: Layer
    bars: list[Bars]
    capacity: Capacity
    excess: Any


def _listed(layer: Layer) -> tuple[list[Bars], Bars]:
    """The candidates, and the same as two arrays."""
    listed = list(candidates(layer.given, DIAMETERS, rules.WIDEST_SPACING))
    return listed, Bars(*np.array(listed, dtype=float).T)


def _mapped(capacity: Capacity, change: Callable[[Any], Any]) -> Capacity:
    def each(value: Any) -> Any:
        return change(value) if isinstance(value, np.ndarray) else value

    placed = capacity.placed
    sizes = (placed.diameter, placed.spacing, placed.cover, placed.depth, placed.area)
    moments, shears = map(each, capacity.moments), map(each, capacity.shears)
    return Capacity(Placed(*map(each, sizes)), list(moments), list(shears))


def _main_options(c: Conditions, face: Face, axis: int) -> _Options:
    """Those that meet the layer's own limits, or else come closest."""
    (listed, arrays), sieve = _listed(face.main), Sieve()
    capacity = write_capacity(sieve, c, face, face.main, place_main(sieve, face, arrays))
    excess = sieve.excess()
    kept = np.flatnonzero(excess == excess.min())
    shape = [-1 if place == axis else 1 for place in range(3)]
    capacity = _mapped(capacity, lambda array: array[kept].reshape(shape))
    return _Options(face.main, [listed[at] for at in kept], capacity, excess.min())


def _cross_options(c: Conditions, face: Face, diameters: Any, axis: int) -> _Options:
    """Axes 0 and 1 hold the main diameters of bottom and top, and 2 and 3 their cross bars."""
    (listed, arrays), sieve = _listed(face.cross), Sieve()
    main = place_main(Sheet(), face, Bars(diameters[:, None], rules.WIDEST_SPACING))
    capacity = write_capacity(sieve, c, face, face.cross, place_cross(sieve, face, main, arrays))
    excess = sieve.excess()
    kept = np.flatnonzero((excess == excess.min(axis=1, keepdims=True)).any(axis=0))

    def spread(array: Any) -> Any:
        rows = np.atleast_2d(array)
        rows = rows[:, kept] if rows.shape[1] == len(listed) else rows
        return rows[:, None, :, None] if axis == 0 else rows[None, :, None, :]

    return _Options(
        face.cross, [listed[at] for at in kept], _mapped(capacity, spread), spread(excess)
    )


def _score(options: list[_Options], excess: Any) -> Any:
    """The sum of steel, rounded so that a tie goes to the first. Failing costs more than any."""
    steel = sum(np.round(cast("Any", each.capacity.placed.area), 9) for each in options)
    excess = excess + sum(each.excess for each in options)
    return steel + _FAILING * (excess + (excess > 0))


def choose_layers(sheet: Sheet, c: Conditions, roof: TwoWayRoof) -> dict[str, Choice]:
    """By the layers' names. `c` and `roof` are on plain numbers."""
    faces = [roof.bottom, roof.top, *([roof.inner] if roof.inner else [])]
    mains = [_main_options(c, face, axis) for axis, face in enumerate(faces)]
    short = Sieve()
    check_way(short, c, roof, roof.forces.short, *(each.capacity for each in mains))

    (bottom, of_bottom), (top, of_top) = (
        np.unique([bars.diameter for bars in each.bars], return_inverse=True) for each in mains[:2]
    )
    crosses = [_cross_options(c, roof.bottom, bottom, 0), _cross_options(c, roof.top, top, 1)]
    long = Sieve()
    check_way(long, c, roof, roof.forces.long, crosses[0].capacity, crosses[1].capacity)

    def best(without: tuple[str, ...] = ()) -> tuple[list[Bars], float]:
        cross = _score(crosses, long.excess(without))
        score = _score(mains, short.excess(without))
        score += cross.min(axis=(2, 3))[np.ix_(of_bottom, of_top)][:, :, None]
        places = _least_that_serves(c, roof, faces, mains, score)
        pair = cross[of_bottom[places[0]], of_top[places[1]]]
        chosen = (*places[: len(mains)], *np.unravel_index(pair.argmin(), pair.shape))
        options = zip((*mains, *crosses), chosen, strict=True)
        return [each.bars[place] for each, place in options], float(score[places])

    found, score = best()
    if sheet.is_hasty and score >= _FAILING:
        raise Rejected
    tell_shear = sheet.is_traced and score < _FAILING and not roof.top.links
    but_for_shear = best(("shear",))[0] if tell_shear else found
    return {
        each.layer.name: Choice(
            bars,
            is_chosen=None in (each.layer.given.diameter_mm, each.layer.given.spacing_mm),
            set_by_shear=_area(bars) > _area(lighter) and each.layer.name.startswith("top"),
        )
        for each, bars, lighter in zip((*mains, *crosses), found, but_for_shear, strict=True)
    }


def _area(bars: Bars) -> float:
    return bars.diameter**2 / bars.spacing


def _least_that_serves(
    c: Conditions, roof: TwoWayRoof, faces: list[Face], mains: list[_Options], score: Any
) -> tuple[Any, ...]:
    """Cracks and deflection concern one layer each, and are checked only for those that lead."""

    def serves(trial: Sheet, face: Face, bars: Bars) -> None:
        check_service(trial, c, roof, face, place_main(trial, face, bars))

    unchecked = {
        (axis, at)
        for axis in (0, 2)
        for each in mains[axis : axis + 1]
        for at in range(len(each.bars))
    }
    while True:
        places = np.unravel_index(score.argmin(), score.shape)
        leading = unchecked & {(axis, int(at)) for axis, at in enumerate(places)}
        unchecked -= leading
        failing = [
            it for it in leading if not passes(serves, faces[it[0]], mains[it[0]].bars[it[1]])
        ]
        if not failing:
            return places
        for axis, at in failing:
            np.moveaxis(score, axis, 0)[at] += _FAILING
