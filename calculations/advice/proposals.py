"""Changes that are worth trying, whatever the kind of calculation."""

import math
from bisect import bisect_left
from collections.abc import Callable, Iterable, Iterator, Sequence

from calculations.inputs.editing import Changes, as_data
from calculations.rules.materials import CONCRETE
from calculations.sheet import Check, Line
from calculations.sheet.numbers import whole_if_near

_FINE, _COARSE = 10, 50


def to_limit(check: Check) -> Iterator[Changes]:
    """Where one side of the check is an input: that input at the other side, rounded safely."""
    for own, other, rounding in (
        (check.capacity, check.demand, math.ceil),
        (check.demand, check.capacity, math.floor),
    ):
        if isinstance(own, Line) and own.field and other.value > 0:
            limit = own.unit.from_base(other.value)
            scale = 10 ** max(0, 1 - math.floor(math.log10(limit)))  # two digits at least
            yield {own.field: as_data(rounding(whole_if_near(limit * scale)) / scale)}


def stronger_concrete(name: str) -> list[str]:
    return [other for other, each in CONCRETE.items() if each.f_ck > CONCRETE[name].f_ck]


def first_passing(steps: Sequence[int], passes_at: Callable[[int], bool]) -> int | None:
    """By bisection, so every step after one that passes must pass too."""
    place = bisect_left(steps, True, key=passes_at)
    return steps[place] if place < len(steps) else None


def least_thickness(above: float, most: int, passes_at: Callable[[int], bool]) -> int | None:
    """In long steps first. Thicker is not always better: given bars fall below the minimum reinforcement."""

    def first(thicknesses: Iterable[int]) -> int | None:
        return next(filter(passes_at, thicknesses), None)

    start = int(above // _FINE + 1) * _FINE
    rough = first(range(start, most + 1, _COARSE))
    if rough is None:
        return None
    return first(range(max(start, rough - _COARSE + _FINE), rough, _FINE)) or rough


def round_thickness(above: float, most: int, passes_at: Callable[[int], bool]) -> int | None:
    """In long steps only, and in few trials: ever further ahead, and then back by bisection."""
    steps = range(int(above // _COARSE + 1) * _COARSE, most + 1, _COARSE)
    failed = 0
    while failed < len(steps):
        ahead = min(max(2 * failed, 1), len(steps)) - 1
        if passes_at(steps[ahead]):
            return first_passing(steps[failed:ahead], passes_at) or steps[ahead]
        failed = ahead + 1
    return None
