"""Combinations of loads, by EN 1990 and the national codes."""

from collections.abc import Iterable, Iterator

from calculations.analysis.loads import Loads
from calculations.rules.codes import Code, Combination, Psi, Share
from calculations.sheet import Sheet, Text, Value, largest, magnitude
from calculations.sheet.units import ONE, Unit


def combine(sheet: Sheet, rule: Combination, loads: Loads, leading: str | None = None) -> Value:
    """The combination with the given action leading, or else the one that gives most."""
    if leading is None:
        leading = worst_leader(rule, loads)
    result = loads.permanent
    if result:
        for factor in reversed(rule.on_permanent):
            result = factor * result
    for each in sorted(loads.variable, key=lambda variable: variable.action != leading):
        share = rule.leading if each.action == leading else rule.accompanying
        if share == "all":
            result = result + rule.on_variable * each.value
        elif share != "none":
            psi = sheet.constant(each.psi[share], ONE, f"psi_{share}")
            result = result + rule.on_variable * psi * each.value
    return result


def _counted(share: Share, psi: Psi) -> float:
    return 1.0 if share == "all" else 0.0 if share == "none" else psi[share]


def worst_leader(rule: Combination, loads: Loads) -> str:
    gains = dict.fromkeys(loads.actions, 0.0)
    for each in loads.variable:
        gain = _counted(rule.leading, each.psi) - _counted(rule.accompanying, each.psi)
        gains[each.action] += gain * magnitude(each.value)
    return max(gains, key=gains.__getitem__, default="")


def every_lead(rules: Iterable[Combination], loads: Loads) -> Iterator[tuple[Combination, str]]:
    """Each combination with each action leading, for an effect that is not linear in the loads."""
    return ((rule, action) for rule in rules for action in loads.actions or [""])


def class_factor(sheet: Sheet, code: Code, safety_class: int, field: str = "safety_class") -> Value:
    label = Text(
        "Factor for {c} {n}", "Partialkoefficient, {c} {n}", c=code.class_name, n=safety_class
    )
    factor = code.class_factor[safety_class]
    return sheet.by(field, "rules.code").tabled(
        "class_factor", code.class_symbol, factor, ONE, label, code.name
    )


def ultimate(
    sheet: Sheet,
    key: str,
    symbol: str,
    unit: Unit,
    code: Code,
    factor: Value,
    loads: Loads,
    label: Text | None = None,
    or_more: Iterable[Value] = (),
) -> Value:
    """The design load of the ultimate limit state, with a line for each of the code's sums."""
    sums = [
        sheet.line(
            f"{key}_{number}",
            f"{symbol}{number}",
            factor * combine(sheet, rule, loads),
            unit,
            Text(
                "Ultimate limit state, combination {n}",
                "Brottgränstillstånd, kombination {n}",
                n=number,
            ),
            rule.source,
        )
        for number, rule in enumerate(code.ultimate, 1)
    ]
    label = label or Text("Design load in peacetime", "Dimensionerande fredslast")
    return sheet.line(key, symbol, largest(*sums, *or_more), unit, label, code.name)
