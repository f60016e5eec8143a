"""What an opening's size says of its closure."""

from calculations.rules import closures as rules
from calculations.rules.closures import Closure
from calculations.shelter.inputs import Opening

_NEAR = 30  # mm: a door of 910 × 1970 is often entered as 900 × 2000


def likely_closure(opening: Opening) -> Closure | None:
    def fits(it: Closure) -> bool:
        return max(abs(it.width - opening.width_mm), abs(it.height - opening.height_mm)) <= _NEAR

    return next(filter(fits, rules.CLOSURES), None)


def may_be_door(opening: Opening) -> bool:
    """Any that is larger than an emergency exit."""
    return max(opening.width_mm, opening.height_mm) > rules.EXIT.width + _NEAR


def leaves_of(opening: Opening) -> int:
    closure = likely_closure(opening)
    return closure.leaves if closure else 1
