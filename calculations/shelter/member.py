"""What every member of a shelter offers, and the designer that takes them in the order they need."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any, Generic, NamedTuple, Protocol, TypeAlias, TypeVar, cast

from calculations.advice import Trials
from calculations.concrete.layers import DEPTHS, Reinforced
from calculations.inputs.concrete import GivenBars, GivenCount
from calculations.inputs.editing import Changes
from calculations.inputs.located import Located
from calculations.sheet import Check, Result, Sheet, Text, Value
from calculations.shelter.inputs import THICKEST_MM, Shelter

Designed = TypeVar("Designed")
TrialsOf: TypeAlias = Callable[[str], Trials[Shelter]]  # by a member's key


class Step(ABC, Generic[Designed]):
    """Something that is worked out once, on the sheet of the member with this key."""

    key: str

    @abstractmethod
    def design(self, sheet: Sheet, designer: Designer) -> Designed:
        """It asks the designer for what it needs of the others."""


class Designer:
    def __init__(self, sheet_of: Callable[[str], Sheet]) -> None:
        self._sheet_of = sheet_of
        self._done: dict[Step[Any], Any] = {}

    def design(self, step: Step[Designed]) -> Designed:
        if step not in self._done:
            self._done[step] = step.design(self._sheet_of(step.key), self)
        return cast("Designed", self._done[step])


class OtherBars(NamedTuple):
    """Bars that are no layer of a face."""

    name: str
    label: Text
    diameter: Value
    poor_bond: bool
    is_link: bool = False


class MemberDesign(Protocol):
    def faces(self) -> Sequence[Reinforced]: ...

    def other_bars(self) -> Sequence[OtherBars]: ...


class Member(Step[Designed]):
    label: Text
    given: Located
    group: Text | None = None  # where many are alike: they share a table, and few are printed

    @property
    def size(self) -> Text | None:
        return Text("{h} mm", "{h} mm", h=self.given["thickness_mm"])

    def begin(self, sheet: Sheet) -> None:
        sheet.at(DEPTHS).heading(self.label)

    # What advice may try when it fails

    def thicknesses(self) -> Iterator[tuple[str, float, int]]:
        """The fields that make it stronger, each with its present value and its highest."""
        yield self.given.own_field("thickness_mm"), self.given["thickness_mm"], THICKEST_MM

    def given_bars(self) -> list[str]:
        """The fields that keep its bars from being chosen."""
        layers = (name for name, it in self.given.group if isinstance(it, GivenBars | GivenCount))
        return [field for name in layers for field in self.given.fields_giving(name)]

    def given_sizes(self) -> list[str]:
        """Likewise, of its cover and its widths."""
        return self.given.fields_giving("cover_mm")

    def remedies_for(self, trials_of: TrialsOf, check: Check) -> Iterable[Changes] | None:
        """None where its section must change, which mends all its checks at once."""
        return None

    def other_places(self, trials_of: TrialsOf, result: Result) -> Iterable[Changes]:
        return ()

    def other_systems(self, trials_of: TrialsOf, freed: Changes) -> Iterable[Changes]:
        """Other ways to carry its load at its present thickness."""
        return ()

    def is_beyond_help(self, result: Result) -> bool:
        """No stronger section would pass."""
        return False
