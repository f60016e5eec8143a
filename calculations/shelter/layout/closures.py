"""An opening's closure: the one that is named, or else what its size suggests."""

from calculations.rules import closures as rules
from calculations.rules.closures import Closure
from calculations.shelter.inputs import Opening

_NEAR = 30  # mm: a door of 910 × 1970 is often entered as 900 × 2000


def likely_closure(opening: Opening) -> Closure | None:
    def fits(it: Closure) -> bool:
        return max(abs(it.width - opening.width), abs(it.height - opening.height)) <= _NEAR

    return opening.fitted or next(filter(fits, rules.CLOSURES.values()), None)


def may_be_door(opening: Opening) -> bool:
    """With no closure named, any that is larger than an emergency exit."""
    if opening.fitted:
        return opening.fitted.kind == "door"
    return max(opening.width, opening.height) > rules.EXIT.width + _NEAR


def leaves_of(opening: Opening) -> int:
    closure = likely_closure(opening)
    return closure.leaves if closure else 1
