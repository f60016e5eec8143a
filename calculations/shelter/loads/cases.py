"""The engineer's load cases, sorted by where they act."""

import math
from collections import defaultdict
from dataclasses import dataclass

from calculations.analysis.combinations import (
    SNOW_SHAPE,
    Loads,
    Variable,
    describe_action,
    gather,
    variable_of,
)
from calculations.inputs.fields import label_of
from calculations.inputs.loads import factor_fields
from calculations.rules.codes import Code
from calculations.sheet import Sheet, Text, Traced, Value, total
from calculations.sheet.units import KN_PER_M, KN_PER_M2
from calculations.shelter.inputs import Shelter, ShelterLoadCase


@dataclass(slots=True)
class Applied(Traced):
    roof: Loads
    floor: Loads
    water_under_floor: Value
    face_top: Loads
    face_bottom: Loads
    wall_top: Loads
    footing: Loads

    @property
    def has_load_on_walls(self) -> bool:
        return bool(self.wall_top.permanent or self.wall_top.variable)

    @property
    def has_load_on_faces(self) -> bool:
        return any(it.permanent or it.variable for it in (self.face_top, self.face_bottom))


def write_load_cases(sheet: Sheet, shelter: Shelter, code: Code) -> Applied:
    sheet.heading(Text("Load cases", "Lastfall"))
    sheet.say(
        Text(
            "Characteristic values. The members' own weight, at 25 kN/m³, is added below.",
            "Karakteristiska värden. Byggnadsdelarnas egentyngd, 25 kN/m³, läggs till nedan.",
        )
        if shelter.load_cases
        else Text(
            "No load is given besides the members' own weight, at 25 kN/m³.",
            "Ingen last är angiven utöver byggnadsdelarnas egentyngd, 25 kN/m³.",
        )
    )
    places: dict[str, list[Variable | Value]] = defaultdict(list)
    water = []
    for index, case in enumerate(shelter.load_cases):
        variable = variable_of(code, case, 0.0, _snow_on_ground(shelter, case))
        top, bottom = _write_case(sheet.under(f"load{index + 1}"), case, index, variable)
        if case.on == "floor" and case.action == "water":
            water.append(top)
            continue
        ends = (
            [(case.on, top), ("face_bottom", bottom)]
            if case.on == "wall_face"
            else [(case.on, top)]
        )
        for place, value in ends:
            places[place].append(
                Variable(variable.action, variable.psi, value) if variable else value
            )
    roof, floor, face_top, face_bottom, wall_top, footing = (
        gather(places[place])
        for place in ("roof", "floor", "wall_face", "face_bottom", "wall_top", "footing")
    )
    return Applied(roof, floor, total(water), face_top, face_bottom, wall_top, footing)


def _snow_on_ground(shelter: Shelter, case: ShelterLoadCase) -> float:
    if shelter.building_above and shelter.building_above.snow:
        return shelter.building_above.snow.ground_kpa
    if case.action != "snow" or case.load_kpa is None:
        return math.inf
    # From all the snow there together, so that parting a load does not lower its factors.
    snow = (it for it in shelter.load_cases if (it.action, it.on) == ("snow", case.on))
    return round(math.fsum(it.load_kpa or 0 for it in snow) / SNOW_SHAPE, 9)


def _write_case(
    sheet: Sheet, case: ShelterLoadCase, index: int, variable: Variable | None
) -> tuple[Value, Value]:
    """The load, and its value at the bottom of a wall."""
    is_line = case.load_kn_m is not None
    letter = "q" if variable else "g"
    symbol = f"{letter.upper() if is_line else letter}_{index + 1}"
    label = _describe(case, variable) if sheet.is_traced else Text.verbatim("")
    name, unit = ("load_kn_m", KN_PER_M) if is_line else ("load_kpa", KN_PER_M2)
    path = f"load_cases.{index}"
    top = sheet.by(f"{path}.on", *factor_fields(path)).given(
        "value", symbol, getattr(case, name), unit, label, f"{path}.{name}"
    )
    if case.bottom_kpa is None:
        return top, top
    label = Text("The same, at the bottom", "Samma last, nedtill")
    return top, sheet.given(
        "bottom", f"{symbol},b", case.bottom_kpa, unit, label, f"{path}.bottom_kpa"
    )


def _describe(case: ShelterLoadCase, variable: Variable | None) -> Text:
    action = describe_action(case, variable)
    pattern = "{on}: {name} ({action})" if case.name else "{on}: {action}"
    return Text(pattern, pattern, on=label_of(case, "on"), name=case.name, action=action)
