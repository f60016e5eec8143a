"""The way from a check back to what was typed. Each step is a line, an input or a layer of bars."""

from collections.abc import Iterable

from calculations.sheet.line import Check
from calculations.sheet.result import BarLayer, InputRow, Result


def check_key(check: Check) -> str:
    """A check and a line may have the same key."""
    return f"check:{check.key}"


def input_key(field: str) -> str:
    return f"input:{field}"


def bars_key(layer: str) -> str:
    return f"bars:{layer}"


class Trail:
    def __init__(self, result: Result) -> None:
        self._result = result
        self.inputs: dict[str, InputRow] = {input_key(row.path): row for row in result.inputs()}
        self.layers: dict[str, BarLayer] = {bars_key(key): it for key, it in result.layers.items()}
        checks = result.checks | result.deviations
        self._checks = {check_key(check): check for check in checks.values()}

    def made_from(self, key: str) -> tuple[str, ...]:
        """The steps just before this one. An input that is left empty is no step."""
        keys: Iterable[str] = ()
        if (line := self._result.lines.get(key)) is not None:
            keys = line.made_from
        elif check := self._checks.get(key):
            keys = (check.demand.key, check.capacity.key)
        elif layer := self.layers.get(key):
            keys = (input_key(f"{layer.field}.{size}") for size in layer.sizes)
        return tuple(
            it for it in keys if it in self._result.lines or it in self.inputs or it in self.layers
        )

    def field(self, key: str) -> str:
        """Where this step is typed, if anywhere."""
        if (line := self._result.lines.get(key)) is not None:
            return line.field
        if layer := self.layers.get(key):
            return layer.field and f"{layer.field}.diameter_mm"
        return self.inputs[key].path if key in self.inputs else ""
