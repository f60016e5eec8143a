"""A calculation of any kind, repeated over a range of one input."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from calculations.analysis.plate.reuse import reusing_plates
from calculations.documents import InputRow, input_rows
from calculations.figures.axes import Axis
from calculations.inputs.fields import Document, Inputs, Spec, specs
from calculations.inputs.rows import printed_value
from calculations.kinds import calculate
from calculations.optimise.editing import changed
from calculations.sheet import Refused, Result, Text, TracedSheet, refusal
from calculations.shelter.calculate import design_shelter
from calculations.shelter.inputs import Shelter

_STEPS = 30  # at most, since a step is 1, 2 or 5 times a power of ten
_HIGHEST = 999.0  # stands for any utilisation above it, also an infinite one
_NUMBERS = ("number", "integer")


@dataclass(frozen=True, slots=True)
class Input:
    row: InputRow
    spec: Spec
    value: Any

    @property
    def is_number(self) -> bool:
        return self.spec.shape in _NUMBERS

    @property
    def label(self) -> Text:
        return Text.joined([self.row.group, self.row.label], " › ")

    @property
    def usual_range(self) -> tuple[float, float]:
        """From half the present value to half as much again, within the field's limits."""
        least, most = self.spec.ask.least, self.spec.ask.most
        low, high = sorted((self.value / 2, self.value * 1.5)) if self.value else (0, 10)
        return low if least is None else max(low, least), high if most is None else min(high, most)


@dataclass(frozen=True, slots=True)
class Use:
    """A member's governing check."""

    member: Text
    check: Text
    utilisation: float
    passed: bool


@dataclass(frozen=True, slots=True)
class Point:
    value: Any
    shown: Text
    uses: Mapping[str, Use]  # by member, but for those that only meet limits
    problem: Text | None = None  # why there is no result

    @property
    def governing(self) -> Use | None:
        return max(self.uses.values(), key=lambda it: (not it.passed, it.utilisation), default=None)


def inputs_of(document: Document) -> dict[str, Input]:
    """Every number and choice that has a value, by its path."""
    found = {}
    for row in input_rows(document):
        group, name = _group_of(document, row.path)
        spec = specs(type(group))[name]
        if spec.shape in (*_NUMBERS, "choice", "flag") and not spec.ask.hidden:
            found[row.path] = Input(row, spec, getattr(group, name))
    return found


def _group_of(document: Document, path: str) -> tuple[Inputs, str]:
    *steps, name = path.split(".")
    group: Any = document
    for step in steps:
        group = group[int(step)] if step.isdecimal() else getattr(group, step)
    return group, name


def values_of(varied: Input, low: float | None = None, high: float | None = None) -> list[Any]:
    """Every choice; or both ends, the round numbers between them, and the present value."""
    if not varied.is_number:
        return list(varied.spec.options or (False, True))
    usual = varied.usual_range
    low, high = usual[0] if low is None else low, usual[1] if high is None else high
    if low >= high:
        raise refusal(
            "high", Text("It must end above its start.", "Slutet måste ligga över början.")
        )
    ticks = Axis.linear(varied.label, low, high, _STEPS).ticks
    values = {float(f"{each:.12g}") for each in (low, *ticks, high)} | {varied.value}
    if varied.spec.shape == "integer":
        values = {round(each) for each in values}
    return sorted(each for each in values if low - 1e-9 <= each <= high + 1e-9)


def sweep(
    document: Document,
    path: str,
    values: list[Any],
    *,
    keep_bars: bool,
    report: Callable[[float], None] = lambda _: None,
) -> list[Point]:
    """With `keep_bars` the bars that are chosen now are checked, and not chosen anew."""
    bars = dict(_present_bars(document)) if keep_bars else {}
    group, name = _group_of(document, path)
    points = []
    with reusing_plates():
        for done, value in enumerate(values):
            report(done / len(values))
            shown = printed_value(group.model_copy(update={name: value}), specs(type(group))[name])
            try:
                points.append(Point(value, shown, _uses(changed(document, bars | {path: value}))))
            except Refused as refused:
                points.append(Point(value, shown, {}, refused.problems[0].message))
    return points


def _checked(document: Document) -> Result:
    if not isinstance(document, Shelter):
        return calculate(document)
    # Advice on a failing shelter takes many calculations more, and nobody reads it here.
    result = Result(Text.verbatim(document.name))
    design_shelter(TracedSheet(result), document)
    return result


def _uses(document: Document) -> dict[str, Use]:
    result, uses = _checked(document), {}
    for key in dict.fromkeys(check.member for check in result.checks.values()):
        check = result.governing(key)
        if check and not (check.is_limit and check.passed):
            member = result.members[key].label if key in result.members else result.title
            uses[key] = Use(member, check.label, min(check.utilisation, _HIGHEST), check.passed)
    return uses


def _present_bars(document: Document) -> Iterator[tuple[str, float]]:
    for layer in _checked(document).layers.values():
        if layer.field:
            yield from ((f"{layer.field}.{name}", size) for name, size in layer.sizes.items())
