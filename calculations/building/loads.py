"""The load cases of a slab or a wall, with its own weight."""

import math
from collections.abc import Sequence

from calculations.analysis.loads import (
    SNOW_SHAPE,
    Loads,
    Variable,
    describe_action,
    gather,
    name_variables,
    variable_of,
)
from calculations.building.slab.inputs import SlabLoadCase
from calculations.building.wall.inputs import WallLoadCase
from calculations.inputs.loads import factor_fields
from calculations.rules.codes import Code
from calculations.rules.sources import ec0, ec1
from calculations.sheet import Sheet, Text, Value
from calculations.sheet.units import KN_PER_M, KN_PER_M2, Unit

DESIGN_LOAD = Text("Design load", "Dimensionerande last")


def write_loads(
    sheet: Sheet,
    code: Code,
    cases: Sequence[SlabLoadCase | WallLoadCase],
    own_weight: Value,
    unit: Unit,
) -> Loads:
    """The characteristic loads: the permanent sum, and a sum for each variable action."""
    permanent, variable = ("G", "Q") if unit is KN_PER_M else ("g", "q")
    label = Text("Own weight", "Egentyngd")
    own = sheet.line("own_weight", f"{permanent}_0", own_weight, unit, label, ec1("1-1 tab. A.1"))
    snow_on_ground = _snow_on_ground(cases)
    entries = [
        _write_case(sheet.under(f"load{index + 1}"), code, case, index, snow_on_ground)
        for index, case in enumerate(cases)
    ]
    loads = gather([own, *entries])
    if code.borrows_psi and loads.variable:
        _ask_to_confirm(sheet, loads.variable)
    label = Text("Permanent load", "Permanent last")
    return Loads(
        sheet.line("permanent", f"{permanent}_k", loads.permanent, unit, label, ec0("4.1.2")),
        name_variables(sheet, loads, variable, unit, ec0("4.1.2")),
    )


def _snow_on_ground(cases: Sequence[SlabLoadCase | WallLoadCase]) -> float:
    """From all the snow together, so that parting a load does not lower its factors."""
    snow = (each for each in cases if each.action == "snow")
    loads = (each.load_kpa if isinstance(each, SlabLoadCase) else math.inf for each in snow)
    return round(math.fsum(loads) / SNOW_SHAPE, 9)


def _write_case(
    sheet: Sheet, code: Code, case: SlabLoadCase | WallLoadCase, index: int, snow_on_ground: float
) -> Variable | Value:
    if isinstance(case, SlabLoadCase):
        name, unit, letters = "load_kpa", KN_PER_M2, "gq"
    else:
        name, unit, letters = "load_kn_m", KN_PER_M, "GQ"
    variable = variable_of(code, case, 0.0, snow_on_ground)
    label = describe_action(case, variable)
    if case.name:
        label = Text("{name} ({action})", "{name} ({action})", name=case.name, action=label)
    else:
        label = label.capitalised()
    symbol, field = f"{letters[variable is not None]}_{index + 1}", f"load_cases.{index}.{name}"
    value = sheet.by(*factor_fields(f"load_cases.{index}")).given(
        "value", symbol, getattr(case, name), unit, label, field
    )
    return Variable(variable.action, variable.psi, value) if variable else value


def _ask_to_confirm(sheet: Sheet, variables: Sequence[Variable]) -> None:
    if not sheet.is_traced:
        return
    pattern = "{action} {a} / {b} / {c}"
    used = [
        Text(pattern, pattern, action=each.label, a=each.psi[0], b=each.psi[1], c=each.psi[2])
        for each in variables
    ]
    sheet.warn(
        Text(
            "Confirm ψ₀ / ψ₁ / ψ₂ against the Finnish annex: {used}. Those that a load case does "
            "not give are the Swedish ones, and the Finnish differ for some actions.",
            "Kontrollera ψ₀ / ψ₁ / ψ₂ mot den finska bilagan: {used}. De som lastfallet inte anger "
            "är de svenska, och de finska avviker för vissa laster.",
            used=Text.joined(used, "; "),
        )
    )
