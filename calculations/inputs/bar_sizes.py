"""Bar sizes that are not sold. A document may hold one, with a warning, but no edit brings one in."""

from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from calculations.inputs.fields import (
    Inputs,
    Spec,
    applies_in,
    is_existing,
    labels_along,
    specs,
    typed_number,
)
from calculations.sheet import Problem, Text


class _Unsold(NamedTuple):
    path: str
    spec: Spec
    size: float

    @property
    def in_any_row(self) -> tuple[str | float, ...]:
        """Removing a row renumbers those after it, which brings no new size in."""
        return (*(key for key in self.path.split(".") if not key.isdecimal()), self.size)

    @property
    def message(self) -> Text:
        sold = self.spec.ask.sold
        nearest = [
            *[it for it in sold if it < self.size][-1:],
            *[it for it in sold if it > self.size][:1],
        ]
        first, *second = map(typed_number, nearest)
        advice = (
            Text(
                "The nearest sizes are φ{a} and φ{b}.",
                "Närmaste dimensioner är φ{a} och φ{b}.",
                a=first,
                b=second[0],
            )
            if second
            else Text("The nearest size is φ{a}.", "Närmaste dimension är φ{a}.", a=first)
        )
        return Text(
            "Bars of φ{size} are not sold. {advice}",
            "Stänger φ{size} säljs inte. {advice}",
            size=typed_number(self.size),
            advice=advice,
        )


def unsold_warnings(document: Inputs) -> list[Text]:
    return [
        Text(
            "{field}: {message} The size is calculated as given.",
            "{field}: {message} Dimensionen beräknas som den är angiven.",
            field=Text.joined(labels_along(type(document), each.path), " › "),
            message=each.message,
        )
        for each in _unsold(document)
    ]


def newly_unsold(document: Inputs, earlier: Inputs | None) -> list[Problem]:
    """A problem for each such size that the earlier document did not have in that field."""
    kept = {each.in_any_row for each in _unsold(earlier)} if earlier else set()
    return [Problem(it.path, it.message) for it in _unsold(document) if it.in_any_row not in kept]


def sizes_sold(spec: Spec) -> Text:
    sizes = Text.joined([typed_number(size) for size in spec.ask.sold])
    return Text("Sold in {sizes} mm.", "Säljs i {sizes} mm.", sizes=sizes)


def _unsold(group: Inputs, prefix: str = "") -> Iterator[_Unsold]:
    if is_existing(group):  # what is built had the sizes of its day
        return
    given = group.model_fields_set
    for spec in (it for it in _with_bars(type(group)) if it.name in given):
        value, path = getattr(group, spec.name), prefix + spec.name
        if value is None or group.is_absent or not applies_in(group, spec):
            continue
        if spec.shape == "list":
            for index, entry in enumerate(value):
                yield from _unsold(entry, f"{path}.{index}.")
        elif spec.model:
            yield from _unsold(value, f"{path}.")
        elif value not in spec.ask.sold:
            yield _Unsold(path, spec, value)


@cache
def _with_bars(model: type[Inputs]) -> tuple[Spec, ...]:
    fields = specs(model).values()
    return tuple(it for it in fields if it.ask.sold or (it.model and _with_bars(it.model)))
