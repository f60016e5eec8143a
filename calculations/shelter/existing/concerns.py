"""What a check is about. That decides whether an existing shelter is held to it."""

from collections.abc import Collection, Container
from enum import Enum, auto
from functools import lru_cache

from calculations.sheet import Check
from calculations.sheet.readings import Reading


class Concern(Enum):
    METHOD = auto()  # that the calculation itself holds
    RULE = auto()  # today's thickness, detailing, size and layout
    IMPLIED = auto()  # it fails only together with another of its member's checks
    PEACETIME = auto()
    WEAPON = auto()
    COLLAPSE = auto()
    ACCIDENTAL = auto()  # weapon or collapse load, whichever is worse


# By a word in the check's key. A check that has none of them is never excused as a mere rule.
_WORDS = (
    (Concern.IMPLIED, {"yield", "cut"}),
    (Concern.COLLAPSE, {"collapse", "earth"}),
    (Concern.PEACETIME, {"peacetime", "least", "cracks", "deflection", "water", "lifting"}),
    (Concern.WEAPON, {"weapon", "unloaded", "suction", "uplift"}),
)
# Limits that say what a member carries, and are no rules of detailing.
_OF_STRENGTH = {
    "strip_steel": Concern.WEAPON,
    "clear_of_openings": Concern.COLLAPSE,
    "at_rest": Concern.COLLAPSE,
}


def concern_of(check: Check | Reading, bearing: Container[str]) -> Concern:
    """`bearing` holds the keys of the members that carry load."""
    return _concern(check.key, check.is_limit, is_bearing=check.member in bearing)


def is_at_new_support(check: Check | Reading, new: Collection[str]) -> bool:
    """Of the old roof, over the `new` members. A plate's checks do not say which support they are at."""
    name = check.key.partition(".")[2]
    if check.member != "roof" or not new:
        return False
    at_column = "column" in name.split("_") and any(it.startswith("column") for it in new)
    return at_column or name.startswith(("new_", "cold_worked")) or "top_over" in name


@lru_cache(maxsize=4096)
def _concern(key: str, is_limit: bool, *, is_bearing: bool) -> Concern:
    member, _, name = key.partition(".")
    words = set(name.split("_"))
    if member == "load_path" or words & {"equilibrium", "convergence"}:
        return Concern.METHOD
    if member == "flotation":
        return Concern.PEACETIME
    if name in _OF_STRENGTH:
        return _OF_STRENGTH[name]
    if not is_bearing or (is_limit and not words & {"yield", "outside"}):
        return Concern.RULE
    return next((concern for concern, own in _WORDS if words & own), Concern.ACCIDENTAL)
