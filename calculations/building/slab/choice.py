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
from calculations.building.slab.layers import SlabLayer, check_layer
from calculations.concrete.bars import (
    IN_STEP_WITHOUT_AXIAL_FORCE,
    Bars,
    Choice,
    candidates,
    choose_bars,
)
from calculations.concrete.strip import too_little_steel
from calculations.inputs.concrete import GivenBars
from calculations.sheet import Sheet, magnitude, passes
from calculations.sheet.line import holds


def choose_face(
    sheet: Sheet, basis: Basis, short: SlabLayer, long: SlabLayer, least_axis: float
) -> tuple[Choice, Choice]:
    """`least_axis` is what fire asks of the outer layer.

    Thick inner bars can need more cover than the outer ones, and then both are chosen again.
    """
    given_short, given_long = short.strip.layer.given, long.strip.layer.given
    inner = given_long.diameter_mm or DIAMETERS[0]
    while True:
        layer = replace(short, inner=inner)
        first = _choose(sheet, basis, layer, given_short)
        if not _resists_fire(basis, layer, first.bars, least_axis):
            first = _for_fire(sheet, basis, layer, given_short, first, least_axis)
        outer = check_layer(Sheet(), basis, layer, first.bars).placed
        second = _choose(sheet, basis, long.inside(outer), given_long)
        if cover_of(basis, first.bars.diameter, second.bars.diameter) <= outer.cover:
            return first, second
        inner = second.bars.diameter


def _taken(basis: Basis, layer: SlabLayer, bars: Bars) -> float:
    if layer.outer is None:
        return room_taken(basis, bars.diameter, layer.inner)
    return room_taken(basis, magnitude(layer.outer.diameter), bars.diameter)


def _check(sheet: Sheet, basis: Basis, layer: SlabLayer, bars: Bars) -> None:
    if has_room(sheet, basis, _taken(basis, layer, bars)):
        check_layer(sheet, basis, layer, bars)


def _choose(sheet: Sheet, basis: Basis, layer: SlabLayer, given: GivenBars) -> Choice:
    choice = choose_bars(
        sheet,
        given,
        lambda trial, bars: _check(trial, basis, layer, bars),
        DIAMETERS,
        magnitude(layer.widest),
        _hopeless_below(basis, layer),
        IN_STEP_WITHOUT_AXIAL_FORCE,
    )
    refuse_if_no_room(basis, _taken(basis, layer, choice.bars))
    return choice


def _resists_fire(basis: Basis, layer: SlabLayer, bars: Bars, least_axis: float) -> bool:
    cover = cover_of(basis, bars.diameter, layer.inner)
    return holds(least_axis, cover + basis.code.ribs * bars.diameter / 2)


def _for_fire(
    sheet: Sheet,
    basis: Basis,
    layer: SlabLayer,
    given: GivenBars,
    choice: Choice,
    least_axis: float,
) -> Choice:
    """Thicker bars, whose axis lies deeper. Where none will do, the cover is what must change."""
    for bars in candidates(given, DIAMETERS, magnitude(layer.widest)):
        if (
            _resists_fire(basis, layer, bars, least_axis)
            and is_covered(basis, bars.diameter, layer.inner)
            and passes(_check, basis, layer, bars)
        ):
            warn_of_fire(sheet, layer.strip.layer.label)
            return Choice(bars, is_chosen=True)
    return choice


def _hopeless_below(basis: Basis, layer: SlabLayer) -> float:
    """No lever arm reaches into the cover."""
    cover = (
        magnitude(layer.outer.cover + layer.outer.diameter)
        if layer.outer
        else thinnest_cover(basis)
    )
    arm = magnitude(basis.thickness) - cover
    return too_little_steel(basis.rules, layer.strip, arm) if arm > 0 else 0.0
