"""The choice of the two layers at one face of a slab. All is on plain numbers."""

from dataclasses import replace

from calculations.building.basis import Basis
from calculations.building.layers import (
    DIAMETERS,
    cover_of,
    has_room,
    is_covered,
    refuse_if_no_room,
    room_taken,
    thinnest_cover,
    warn_of_fire,
)
from calculations.building.slab.inputs import Slab
from calculations.building.slab.layers import Duty, check_layer
from calculations.concrete.bars import Bars, Choice, candidates, choose_bars
from calculations.inputs.concrete import GivenBars
from calculations.sheet import Sheet, magnitude, passes
from calculations.sheet.line import holds


def choose_face(
    sheet: Sheet, slab: Slab, basis: Basis, short: Duty, long: Duty, least_axis: float
) -> tuple[Choice, Choice]:
    """`least_axis` is what fire asks of the outer layer.

    Thick inner bars can need more cover than the outer ones, and then both are chosen again.
    """
    given_short, given_long = getattr(slab, short.name), getattr(slab, long.name)
    inner = given_long.diameter_mm or DIAMETERS[0]
    while True:
        duty = replace(short, inner=inner)
        first = _choose(sheet, basis, duty, given_short)
        if not _resists_fire(basis, duty, first.bars, least_axis):
            first = _for_fire(sheet, basis, duty, given_short, first, least_axis)
        outer = check_layer(Sheet(), basis, duty, first.bars).placed
        second = _choose(sheet, basis, replace(long, outer=outer), given_long)
        if cover_of(basis, first.bars.diameter, second.bars.diameter) <= outer.cover:
            return first, second
        inner = second.bars.diameter


def _taken(basis: Basis, duty: Duty, bars: Bars) -> float:
    if duty.outer is None:
        return room_taken(basis, bars.diameter, duty.inner)
    return room_taken(basis, magnitude(duty.outer.diameter), bars.diameter)


def _check(sheet: Sheet, basis: Basis, duty: Duty, bars: Bars) -> None:
    if has_room(sheet, basis, _taken(basis, duty, bars)):
        check_layer(sheet, basis, duty, bars)


def _choose(sheet: Sheet, basis: Basis, duty: Duty, given: GivenBars) -> Choice:
    choice = choose_bars(
        sheet,
        given,
        lambda trial, bars: _check(trial, basis, duty, bars),
        DIAMETERS,
        magnitude(duty.widest),
        _hopeless_below(basis, duty),
    )
    refuse_if_no_room(basis, _taken(basis, duty, choice.bars))
    return choice


def _resists_fire(basis: Basis, duty: Duty, bars: Bars, least_axis: float) -> bool:
    cover = cover_of(basis, bars.diameter, duty.inner)
    return holds(least_axis, cover + basis.code.ribs * bars.diameter / 2)


def _for_fire(
    sheet: Sheet, basis: Basis, duty: Duty, given: GivenBars, choice: Choice, least_axis: float
) -> Choice:
    """Thicker bars, whose axis lies deeper. Where none will do, the cover is what must change."""
    for bars in candidates(given, DIAMETERS, magnitude(duty.widest)):
        if (
            _resists_fire(basis, duty, bars, least_axis)
            and is_covered(basis, bars.diameter, duty.inner)
            and passes(_check, basis, duty, bars)
        ):
            warn_of_fire(sheet, duty.label)
            return Choice(bars, is_chosen=True)
    return choice


def _hopeless_below(basis: Basis, duty: Duty) -> float:
    """No lever arm reaches into the cover."""
    cover = (
        magnitude(duty.outer.cover + duty.outer.diameter) if duty.outer else thinnest_cover(basis)
    )
    arm = magnitude(basis.thickness) - cover
    if duty.bending is None or arm <= 0:
        return 0.0
    return magnitude(duty.bending.moment / (arm * basis.strengths.f_yd))
