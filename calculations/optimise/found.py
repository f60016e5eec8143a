"""What a search for the best design comes back with."""

from dataclasses import dataclass

from calculations.sheet import Text
from calculations.shelter.inputs import Shelter


@dataclass(frozen=True, slots=True)
class Tally:
    candidates: int
    begun: int  # those whose walls were designed, most of them for many at once
    finished: int  # designed and measured in every member
    member_designs: int
    is_complete: bool  # no candidate can be better
    is_downhill: bool = False  # only neighbours were tried, and it is complete when none is better


@dataclass(frozen=True, slots=True)
class Found:
    designs: list[Shelter]  # the best first; any two differ in more than floor and footing
    tally: Tally
    obstacle: Text | None  # what stopped most of those that failed
