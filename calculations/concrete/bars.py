"""Layers of bars: their cover, depth and area, and the search that chooses them."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple, Protocol

from calculations.eurocode.detailing import closest_spacing, nominal_cover
from calculations.inputs.concrete import GivenBars
from calculations.inputs.fields import fields_of
from calculations.rules.materials import COVER_ALLOWANCE, DURABILITY_COVER
from calculations.sheet import Result, Sheet, Text, Traced, Value, pi_times
from calculations.sheet.sheet import Rejected
from calculations.sheet.units import MM

CLOSEST_USUAL_SPACING = 100
SPACING_STEP = 10
LARGE_BAR = 32  # 8.8 has further rules for bars above this
# Checks whose capacity grows no faster than the area of the bars. Under an axial force, that in
# bending can.
IN_STEP = (
    "least_steel",
    "least_tension_steel",
    "crack_steel",
    "secondary_steel",
    "shear",
    "bending_unloaded",
)
IN_STEP_WITHOUT_AXIAL_FORCE = (*IN_STEP, "bending")
_MARGIN = 1 + 1e-6  # for round-off


class Bars(NamedTuple):
    diameter: float
    spacing: float


class Spaced(Protocol):
    @property
    def diameter(self) -> Value: ...
    @property
    def spacing(self) -> Value: ...


@dataclass(slots=True)
class Placed(Traced):
    """A layer where it lies in the section, per metre."""

    diameter: Value
    spacing: Value
    cover: Value  # of the outermost bars in its face
    depth: Value
    area: Value


def bar_area(diameter: Value, spacing: Value) -> Value:
    return pi_times(diameter**2) / (4 * spacing)


def minimum_cover(
    sheet: Sheet, diameter: Value, exposure: str, cast_against: str = "form", path: str = ""
) -> Value:
    """4.4.1, with the allowance for deviation. `path` is where the document gives the two."""
    exposed, cast = map(sheet.by, fields_of(path, "exposure", "cast_against"))
    durability = exposed.constant(DURABILITY_COVER[exposure], MM, "c_dur")
    allowance = (sheet if cast_against == "form" else cast).constant(
        COVER_ALLOWANCE[cast_against], MM
    )
    return nominal_cover(diameter, durability, sheet.constant(10, MM), allowance)


def note_large_bars(result: Result) -> None:
    if any(layer.diameter_mm > LARGE_BAR for layer in result.layers.values()):
        result.not_covered.append(
            Text(
                "The further rules for bars over 32 mm (EN 1992-1-1 8.8)",
                "De särskilda reglerna för stänger över 32 mm (EN 1992-1-1 8.8)",
            )
        )


def candidates(given: GivenBars, diameters: Sequence[float], widest: float) -> Iterator[Bars]:
    """In order of preference: the smallest diameter first, and for each the widest spacing."""
    for diameter in diameters if given.diameter_mm is None else (given.diameter_mm,):
        if given.spacing_mm is not None:
            yield Bars(diameter, given.spacing_mm)
            continue
        closest = CLOSEST_USUAL_SPACING if given.diameter_mm is None else closest_spacing(diameter)
        spacing = widest // SPACING_STEP * SPACING_STEP
        yield Bars(diameter, spacing)
        while (spacing := spacing - SPACING_STEP) >= closest:
            yield Bars(diameter, spacing)


class Choice(NamedTuple):
    bars: Bars
    is_chosen: bool
    set_by_shear: bool = False  # lighter bars would do, but for shear


def choose_bars(
    sheet: Sheet,
    given: GivenBars,
    check: Callable[[Sheet, Bars], object],
    diameters: Sequence[float],
    widest: float,
    hopeless_below: float = 0,
    in_step: tuple[str, ...] = IN_STEP,
) -> Choice:
    """The first candidate that passes `check`, or else the one that comes closest.

    `check` is run on plain numbers, so what it closes over must be `untraced`. No
    candidate with an area under `hopeless_below` can pass, which saves trying it. Likewise a
    check in `in_step` that fails by a tenth needs at least a tenth more of the same bars.
    """
    if given.diameter_mm is not None and given.spacing_mm is not None:
        return Choice(Bars(given.diameter_mm, given.spacing_mm), is_chosen=False)

    def tried(bars: Bars) -> Sheet:
        trial = Sheet()
        check(trial, bars)
        return trial

    def first_failure(bars: Bars) -> Sheet:
        trial = Sheet(fail_fast=True)
        try:
            check(trial, bars)
        except Rejected:
            trial.passed = False
        return trial

    def fails_only_in_shear(bars: Bars) -> bool:
        return _are_of_shear(first_failure(bars).failed) and _are_of_shear(tried(bars).failed)

    rejected: list[Bars] = []
    too_far_apart: dict[float, float] = {}  # by diameter
    for bars in candidates(given, diameters, widest):
        is_hopeless = bars.spacing > too_far_apart.get(bars.diameter, math.inf) or (
            hopeless_below > 0 and bar_area(*bars) < hopeless_below
        )
        if not is_hopeless:
            trial = first_failure(bars)
            if trial.passed:
                by_shear = sheet.is_traced and bool(rejected) and fails_only_in_shear(rejected[-1])
                return Choice(bars, is_chosen=True, set_by_shear=by_shear)
            if trial.failed and trial.failed[0].startswith(in_step):
                too_far_apart[bars.diameter] = bars.spacing / trial.worst * _MARGIN
        rejected.append(bars)
    if sheet.fail_fast:
        raise Rejected
    return Choice(min(rejected, key=lambda bars: tried(bars).worst), is_chosen=True)


def _are_of_shear(checks: Sequence[str]) -> bool:
    return all(key.startswith("shear") for key in checks)
