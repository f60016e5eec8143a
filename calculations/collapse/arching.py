"""The collapse load on a roof, and its reduction by arching in the debris."""

from collections.abc import Callable, Sequence

from calculations.collapse.building import BuildingLoad
from calculations.rules.editions import Edition
from calculations.sheet import Sheet, Text, Value, largest, magnitude, smallest
from calculations.sheet.units import KN_PER_M2

MOST_IN_A_FORMULA = 4
_ARCHED_ABOVE = Text("After arching, building above", "Efter kupolverkan, ovanliggande byggnad")
_FACTOR = Text("Reduction by arching", "Reduktion genom kupolverkan")
_OWN_HEIGHT = Text(
    "The rule lets the tallest building set the reduction for all, so that a tower next door would "
    "lower the load. Here each building's load is reduced by its own height, as in later editions.",
    "Regeln låter den högsta byggnaden bestämma reduktionen för alla, så att ett höghus intill "
    "skulle sänka lasten. Här reduceras varje byggnads last med dess egen höjd, som i senare utgåvor.",
)
_LEAST_STANDS = Text(
    "With no building above, the roof takes the minimum collapse load unreduced, as it would without "
    "its neighbours.",
    "Utan ovanliggande byggnad tar taket den minsta raslasten oreducerad, liksom det skulle göra "
    "utan de näraliggande byggnaderna.",
)


def arching_factor(span: Value, height: Value) -> Value:
    return smallest(3 * span / height, 1)


def _at_least(sheet: Sheet, loads: Sequence[Value], least_kpa: float) -> Value:
    if least_kpa or not loads:
        return largest(*loads, sheet.constant(least_kpa, KN_PER_M2))
    return largest(*loads)


def _heaviest(
    buildings: Sequence[BuildingLoad], by: Callable[[BuildingLoad], Value]
) -> Sequence[BuildingLoad]:
    """The few that come first by a measure, so that a max() of them fits on a line."""
    if len(buildings) <= MOST_IN_A_FORMULA:
        return buildings
    return sorted(buildings, key=lambda each: -magnitude(by(each)))[:MOST_IN_A_FORMULA]


def write_collapse_load(sheet: Sheet, edition: Edition, buildings: Sequence[BuildingLoad]) -> Value:
    """`buildings` are those that give the roof any load, each with its largest."""
    loads = [each.load for each in _heaviest(buildings, lambda each: each.load)]
    load = _at_least(sheet, loads, edition.minimum_collapse_kpa)
    label = Text("Collapse load", "Raslast")
    return sheet.line("q", "q_ras", load, KN_PER_M2, label, edition.clause("6:14"))


def write_reduced_load(
    sheet: Sheet,
    edition: Edition,
    buildings: Sequence[BuildingLoad],
    span: Value | None,
    unreduced: Value,
) -> Value:
    """The load between bearing walls `span` apart. Without a span there is no arching."""
    clause = edition.clause("6:15")
    label = Text("Collapse load between the bearing walls", "Raslast mellan bärande väggar")
    if span is None:
        label, reduced = (
            Text("Collapse load, without arching", "Raslast, utan kupolverkan"),
            unreduced,
        )
    elif not buildings:
        reduced = unreduced
    else:
        if edition.arching_height == "tallest" and len(buildings) > 1:
            sheet.say(_OWN_HEIGHT, clause)
        reduced = _each_by_its_height(sheet, edition, buildings, span)
    return sheet.line("q_reduced", "q_ras,red", reduced, KN_PER_M2, label, clause)


def _each_by_its_height(
    sheet: Sheet, edition: Edition, buildings: Sequence[BuildingLoad], span: Value
) -> Value:
    def lifted(building: BuildingLoad) -> Value:
        return _at_least(sheet, [building.load], edition.minimum_collapse_kpa)

    clause, loads, factors = edition.clause("6:15"), [], []
    shown = _heaviest(buildings, lambda it: arching_factor(span, it.height) * lifted(it))
    for each in shown:
        factors.append(_write_factor(sheet, each.number, span, each.height, clause))
        load = factors[-1] * lifted(each)
        if len(buildings) > 1:
            key, symbol, label = "q_arched_above", "q_red,b", _ARCHED_ABOVE
            if number := each.number:
                key, symbol = f"q_arched_neighbour{number}", f"q_red,{number}"
                label = Text(
                    "After arching, building {n}", "Efter kupolverkan, byggnad {n}", n=number
                )
            load = sheet.line(key, symbol, load, KN_PER_M2, label, clause)
        loads.append(load)
    if all(each.number for each in shown):
        # Scripts read `arching`, so without the building above it is the governing neighbour's.
        _, factor = max(zip(map(magnitude, loads), factors, strict=True))
        sheet.unlisted().factor("arching", "alpha_ras", factor, _FACTOR, clause)
    least = edition.minimum_after_arching_kpa
    if least < edition.minimum_collapse_kpa and all(each.number for each in buildings):
        sheet.say(_LEAST_STANDS, clause)
        least = edition.minimum_collapse_kpa
    return _at_least(sheet, loads, least)


def _write_factor(sheet: Sheet, number: int, span: Value, height: Value, clause: str) -> Value:
    key, symbol, label = "arching", "alpha_ras", _FACTOR
    if number:
        key, symbol = f"arching_neighbour{number}", f"alpha_ras,{number}"
        label = label.with_ending(Text(", building {n}", ", byggnad {n}", n=number))
    return sheet.factor(key, symbol, arching_factor(span, height), label, clause)
