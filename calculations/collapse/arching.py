"""The collapse load on a roof, and its reduction by arching in the debris."""

from collections.abc import Sequence

from calculations.collapse.building import Fallen
from calculations.rules.editions import Edition
from calculations.sheet import Sheet, Text, Value, largest, smallest
from calculations.sheet.units import KN_PER_M2


def _at_least(sheet: Sheet, loads: Sequence[Value], least_kpa: float) -> Value:
    if least_kpa or not loads:
        return largest(*loads, sheet.constant(least_kpa, KN_PER_M2))
    return largest(*loads)


def write_collapse_load(sheet: Sheet, edition: Edition, buildings: Sequence[Fallen]) -> Value:
    """`buildings` are those that give the roof any load, each with its largest."""
    load = _at_least(sheet, [each.load for each in buildings], edition.least_collapse_kpa)
    label = Text("Collapse load", "Raslast")
    return sheet.line("q", "q_ras", load, KN_PER_M2, label, edition.clause("6:14"))


def write_reduced_load(
    sheet: Sheet, edition: Edition, buildings: Sequence[Fallen], span: Value, unreduced: Value
) -> Value:
    """The load between bearing walls `span` apart."""
    clause = edition.clause("6:15")

    def arching(number: int, height: Value) -> Value:
        mark = "" if number == 1 else str(number)
        label = Text("Reduction by arching", "Reduktion genom kupolverkan")
        alpha = smallest(3 * span / height, 1)
        return sheet.factor(f"arching{mark}", f"alpha_ras{mark}", alpha, label, clause)

    if not buildings:
        reduced = unreduced
    elif edition.arching_height == "tallest":
        reduced = arching(1, largest(*(each.height for each in buildings))) * unreduced
    else:
        loads = [
            arching(number, each.height) * _at_least(sheet, [each.load], edition.least_collapse_kpa)
            for number, each in enumerate(buildings, 1)
        ]
        reduced = _at_least(sheet, loads, edition.least_after_arching_kpa)
    label = Text("Collapse load between the bearing walls", "Raslast mellan bärande väggar")
    return sheet.line("q_reduced", "q_ras,red", reduced, KN_PER_M2, label, clause)
