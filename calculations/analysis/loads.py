"""Characteristic loads, by action."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass

from calculations.inputs.fields import label_of
from calculations.inputs.loads import LoadCase
from calculations.rules.codes import Code, Psi
from calculations.rules.materials import CONCRETE_WEIGHT_KN_M3
from calculations.sheet import Sheet, Text, Traced, Value, total
from calculations.sheet.units import KN_PER_M3, Unit

SNOW_SHAPE = 0.8


@dataclass(slots=True)
class Variable(Traced):
    action: str  # "snow", "wind" or a category's letter. Loads of one action lead together.
    psi: Psi
    value: Value

    @property
    def label(self) -> Text:
        named = {"snow": Text("snow", "snö"), "wind": Text("wind", "vind")}
        imposed = Text("imposed load {letter}", "nyttig last {letter}", letter=self.action)
        return named.get(self.action, imposed)


@dataclass(slots=True)
class Loads(Traced):
    """Characteristic loads on one place."""

    permanent: Value = 0.0
    variable: tuple[Variable, ...] = ()

    def __add__(self, other: Loads) -> Loads:
        return Loads(self.permanent + other.permanent, merged(self.variable + other.variable))

    def over(self, width: Value) -> Loads:
        """Area loads as line loads."""
        spread = (Variable(each.action, each.psi, width * each.value) for each in self.variable)
        return Loads(width * self.permanent if self.permanent else 0.0, tuple(spread))

    def without_wind(self) -> Loads:
        return Loads(self.permanent, tuple(v for v in self.variable if v.action != "wind"))

    @property
    def actions(self) -> list[str]:
        return list(dict.fromkeys(each.action for each in self.variable))


def merged(variables: Iterable[Variable]) -> tuple[Variable, ...]:
    """One sum for each action and set of factors."""
    sums: dict[tuple[str, Psi], Value] = {}
    for each in variables:
        sums[each.action, each.psi] = sums.get((each.action, each.psi), 0.0) + each.value
    return tuple(Variable(action, psi, value) for (action, psi), value in sums.items())


def concrete_weight(sheet: Sheet) -> Value:
    return sheet.constant(CONCRETE_WEIGHT_KN_M3, KN_PER_M3, "gamma")


def own_or(given: tuple[float | None, ...], tabled: Psi) -> Psi:
    psi_0, psi_1, psi_2 = (
        table if own is None else own for own, table in zip(given, tabled, strict=True)
    )
    return psi_0, psi_1, psi_2


def variable_of(
    code: Code, case: LoadCase, value: Value, snow_on_ground_kpa: float = math.inf
) -> Variable | None:
    """A load case's action and factors, or None for one that counts as permanent."""
    if case.action == "imposed" and case.category:
        action, psi = case.category[0], code.imposed_psi[case.category[0]]
    elif case.action == "snow":
        ground = snow_on_ground_kpa if case.ground_kpa is None else case.ground_kpa
        action, psi = "snow", code.psi_of_snow(ground)
    elif case.action == "wind":
        action, psi = "wind", code.wind_psi
    else:
        return None
    return Variable(action, own_or((case.psi_0, case.psi_1, case.psi_2), psi), value)


def describe_action(case: LoadCase, variable: Variable | None) -> Text:
    """With the factors that a variable load gets."""
    if variable is None:
        return label_of(case, "action").lowered()
    pattern = "{action}, ψ {a} / {b} / {c}"
    a, b, c = variable.psi
    return Text(pattern, pattern, action=variable.label, a=a, b=b, c=c)


def gather(entries: Iterable[Variable | Value]) -> Loads:
    """Variable loads by action, and the rest as permanent."""
    listed = list(entries)
    permanent = total(each for each in listed if not isinstance(each, Variable))
    return Loads(permanent, merged(each for each in listed if isinstance(each, Variable)))


def name_variables(
    sheet: Sheet, loads: Loads, letter: str, unit: Unit, source: str
) -> tuple[Variable, ...]:
    """Gives each variable load a line, to keep the combinations short."""
    named = []
    for number, each in enumerate(loads.variable, 1):
        label = Text("Variable load: {action}", "Variabel last: {action}", action=each.label)
        value = sheet.line(
            f"variable_{number}", f"{letter}_k{number}", each.value, unit, label, source
        )
        named.append(Variable(each.action, each.psi, value))
    return tuple(named)
