"""A plain sheet that keeps both sides of every check, under the key that a traced one gives it."""

from __future__ import annotations

from typing import NamedTuple

from calculations.sheet.functions import magnitude
from calculations.sheet.line import holds, utilisation_of
from calculations.sheet.quantity import Value
from calculations.sheet.sheet import Sheet
from calculations.sheet.text import Text


class Reading(NamedTuple):
    key: str
    member: str
    label: Text
    source: str
    demand: float
    capacity: float
    is_limit: bool = False

    @property
    def passed(self) -> bool:
        return holds(self.demand, self.capacity)

    @property
    def utilisation(self) -> float:
        return utilisation_of(self.demand, self.capacity)


class ReadingSheet(Sheet):
    def __init__(
        self, readings: dict[str, Reading] | None = None, member: str = "", prefix: str = ""
    ) -> None:
        super().__init__()
        self.readings = {} if readings is None else readings
        self._member, self._prefix = member, prefix

    def member(self, key: str, label: Text, size: Text | None = None, path: str = "") -> Sheet:
        return self.of_member(key)

    def of_member(self, key: str) -> Sheet:
        return ReadingSheet(self.readings, key, f"{key}.")

    def under(self, prefix: str) -> Sheet:
        return ReadingSheet(self.readings, self._member, f"{prefix}.")

    def within(self, name: str) -> Sheet:
        return ReadingSheet(self.readings, self._member, f"{self._prefix}{name}_")

    def aside(self) -> Sheet:
        return Sheet()

    def check(
        self,
        key: str,
        demand: Value,
        capacity: Value,
        label: Text,
        source: str,
        advice: Text | None = None,
    ) -> bool:
        return self._keep(key, demand, capacity, label, source, is_limit=False)

    def at_most(
        self,
        key: str,
        value: Value,
        limit: Value,
        label: Text,
        source: str,
        advice: Text | None = None,
    ) -> bool:
        return self._keep(key, value, limit, label, source, is_limit=True)

    def at_least(
        self,
        key: str,
        value: Value,
        limit: Value,
        label: Text,
        source: str,
        advice: Text | None = None,
    ) -> bool:
        return self._keep(key, limit, value, label, source, is_limit=True)

    def _keep(
        self, key: str, demand: Value, capacity: Value, label: Text, source: str, *, is_limit: bool
    ) -> bool:
        key, sides = self._prefix + key, (magnitude(demand), magnitude(capacity))
        self.readings[key] = Reading(key, self._member, label, source, *sides, is_limit)
        return holds(*sides)
