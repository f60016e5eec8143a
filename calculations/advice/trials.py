"""Tries changes on one member, which is much quicker than calculating the whole document."""

import math
from collections.abc import Callable, Container, Iterable, Mapping
from dataclasses import dataclass
from typing import Generic

from calculations.advice.proposals import least_thickness, round_thickness, stronger_concrete
from calculations.advice.search import Kind
from calculations.inputs.editing import Changes, tried
from calculations.sheet import Refused, Result, Sheet, Text, Value
from calculations.sheet.result import BarLayer
from calculations.sheet.sheet import Rejected


class _Lenient(Sheet):
    def __init__(self, ignored: Container[str]) -> None:
        super().__init__(fail_fast=True)
        self._ignored = ignored

    def check(
        self,
        key: str,
        demand: Value,
        capacity: Value,
        label: Text,
        source: str,
        advice: Text | None = None,
    ) -> bool:
        return key in self._ignored or super().check(key, demand, capacity, label, source)


@dataclass(frozen=True)
class Trials(Generic[Kind]):
    document: Kind
    work_out: Callable[[Kind], Result]
    check_member: Callable[[Sheet, Kind], object]
    ignored: tuple[str, ...] = ()  # checks that a field of their own mends
    is_slow: bool = False  # so that few are tried

    def failure(self, changes: Changes) -> str | None:
        """The first check that fails; empty where there is none to name."""
        if (other := tried(self.document, changes)) is None:
            return ""
        sheet = _Lenient(self.ignored) if self.ignored else Sheet(fail_fast=True)
        try:
            self.check_member(sheet, other)
        except (Rejected, Refused):
            return "".join(sheet.failed)
        return None

    def passes(self, changes: Changes) -> bool:
        return self.failure(changes) is None

    def first_passing(self, options: Iterable[Changes]) -> Changes:
        """Empty where none passes."""
        return next((each for each in options if each and self.passes(each)), {})

    def thicker(
        self, present: float, most: int, at: Callable[[int], Changes], final: Container[str] = ()
    ) -> Changes:
        """Empty where no thickness is enough. None above a failure in `final` is tried."""
        too_thick = math.inf

        def passes_at(thickness: int) -> bool:
            nonlocal too_thick
            if thickness >= too_thick:
                return False
            failure = self.failure(at(thickness))
            too_thick = thickness if failure in final else too_thick
            return failure is None

        found = (round_thickness if self.is_slow else least_thickness)(present, most, passes_at)
        return {} if found is None else at(found)

    def stronger_concrete(self, present: str) -> Changes:
        options = [{"materials.concrete": it} for it in stronger_concrete(present)]
        is_hopeless = self.is_slow and not self.first_passing(options[-1:])
        return {} if is_hopeless else self.first_passing(options)

    def bars_with(self, changes: Changes) -> Mapping[str, BarLayer]:
        """Those that the whole calculation then has, by their keys. Empty if it is refused."""
        other = tried(self.document, changes)
        try:
            return self.work_out(other).layers if other and other != self.document else {}
        except Refused:
            return {}
