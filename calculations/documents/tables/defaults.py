"""What a row gets where it gives nothing: the same as a new row of the form."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from copy import deepcopy
from typing import Any

from calculations.documents.tables.columns import column_heading, column_specs
from calculations.documents.tables.grid import row_numbers
from calculations.documents.tables.values import shown_value
from calculations.documents.tables.words import VARIABLE, action_named, category_named
from calculations.inputs.fields import Inputs, Spec, specs
from calculations.sheet import Text


def start_of(spec: Spec) -> Any:
    """The form's start, unless it is only an example to type over, such as a load of 1 kN/m²."""
    is_example = spec.required or (spec.nullable and spec.shape not in ("choice", "flag"))
    return None if is_example else spec.ask.start


def applies(model: type[Inputs], spec: Spec, data: Mapping[str, Any]) -> bool:
    if spec.ask.when is None or data.get(spec.ask.also_with) is not None:
        return True
    sibling, wanted = spec.ask.when
    return data.get(sibling, specs(model)[sibling].default) in wanted


class Defaults:
    def __init__(self, model: type[Inputs]) -> None:
        self._model = model
        self._rows: dict[tuple[Spec, Any], list[int]] = defaultdict(list)

    def fill(self, data: dict[str, Any], row: int, action: str | None, dashes: set[Spec]) -> None:
        """`action` is what the heading over its load says. A dash leaves a field empty, if it may be."""
        for spec in column_specs(self._model):
            if spec.name in data or not applies(self._model, spec, data):
                continue
            if spec.name == "action":
                value = _action(action, action_named(data.get("name", "")))
            elif spec.name == "category" and (
                (named := category_named(data.get("name", ""))) in spec.ask.choices
            ):
                value = named
            else:
                value = None if spec.nullable and spec in dashes else start_of(spec)
            if value is not None:
                data[spec.name] = deepcopy(value)
            value = data.get(spec.name, spec.default)
            if value is not None and spec.shape not in ("text", "point", "points"):
                self._rows[spec, value].append(row)

    def notes(self) -> Iterator[Text]:
        for (spec, value), rows in self._rows.items():
            yield Text(
                "“{field}” is not given, and is taken as “{value}” ({n}): row {rows}.",
                "”{field}” är inte angivet, och sätts till ”{value}” ({n}): rad {rows}.",
                field=column_heading(spec),
                value=shown_value(spec, value),
                n=len(rows),
                rows=row_numbers(rows),
            )


def _action(headed: str | None, named: str | None) -> str | None:
    if headed == VARIABLE:
        return named if named in ("snow", "wind", "water") else "imposed"
    return headed or (None if named == VARIABLE else named)
