"""A group of inputs that knows its place in the document, and what holds where it is empty."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from calculations.inputs.fields import Inputs, enter
from calculations.sheet import Sheet, Value


@dataclass(frozen=True, slots=True)
class Located:
    group: Inputs
    path: str
    fallback: Located | None = None
    not_inherited: tuple[str, ...] = ()

    def __getitem__(self, name: str) -> Any:
        return getattr(self.holder(name).group, name)

    def holder(self, name: str) -> Located:
        """The group whose value holds."""
        if self.fallback is None or name in self.not_inherited or self._gives(name):
            return self
        is_own = hasattr(self.group, name) and not self.fallback._gives(name)
        return self if is_own else self.fallback

    def field(self, name: str) -> str:
        """The path of the value that holds."""
        return self.holder(name).own_field(name)

    def own_field(self, name: str) -> str:
        return f"{self.path}.{name}" if self.path else name

    def fields_giving(self, name: str) -> list[str]:
        """All that must be emptied to leave the value to the calculation."""
        groups = [self] if name in self.not_inherited else [self, self.fallback]
        return [each.own_field(name) for each in groups if each and each._gives(name)]

    def enter(self, sheet: Sheet, name: str, key: str) -> Value:
        holder = self.holder(name)
        return enter(sheet, holder.group, name, holder.path, key)

    def _gives(self, name: str) -> bool:
        value = getattr(self.group, name, None)
        if isinstance(value, Inputs):
            return any(entry is not None for entry in vars(value).values())
        return value is not None
