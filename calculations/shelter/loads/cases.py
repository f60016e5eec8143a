"""The engineer's load cases, sorted by where they act."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field

from calculations.analysis.loads import (
    SNOW_SHAPE,
    Loads,
    Variable,
    describe_action,
    gather,
    variable_of,
)
from calculations.collapse.inputs import BuildingAbove
from calculations.inputs.fields import fields_of, label_of, typed_point
from calculations.inputs.loads import factor_fields
from calculations.plan.shapes import Rect, X
from calculations.rules.codes import Code
from calculations.sheet import Sheet, Text, Traced, Value, total
from calculations.sheet.units import KN, KN_PER_M, KN_PER_M2, M
from calculations.shelter.inputs import ShelterLoadCase

_UNITS = {"load_kpa": KN_PER_M2, "load_kn_m": KN_PER_M, "load_kn": KN}


@dataclass(slots=True)
class LowerFace(Traced):
    """Loads on a wall's face from the floor up to a height."""

    top: Loads
    bottom: Loads
    height: Value


@dataclass(slots=True)
class OnWall(Traced):
    face_top: Loads
    face_bottom: Loads
    top: Loads
    footing: Loads
    lower: tuple[LowerFace, ...] = ()

    def __add__(self, other: "OnWall") -> "OnWall":
        return OnWall(
            self.face_top + other.face_top,
            self.face_bottom + other.face_bottom,
            self.top + other.top,
            self.footing + other.footing,
            self.lower + other.lower,
        )

    @property
    def has_load_on_top(self) -> bool:
        return bool(self.top.permanent or self.top.variable)

    @property
    def has_load_on_face(self) -> bool:
        ends = self.face_top, self.face_bottom
        return bool(self.lower) or any(it.permanent or it.variable for it in ends)


@dataclass(slots=True)
class PlacedLoad(Traced):
    """A line load or a point load on the roof."""

    key: str
    label: Text
    place: Rect  # the square that it covers, or its line's two ends
    size: Value  # the square's side, or the line's length
    loads: Loads  # in N, or in N/mm along a line
    is_line: bool

    @property
    def whole(self) -> Loads:
        """In N."""
        return self.loads.over(self.size) if self.is_line else self.loads


@dataclass(slots=True)
class Applied:
    roof: Loads
    floor: Loads
    water_under_floor: Value
    floor_fields: list[str]  # that put a load on the floor, or under it
    on_every_wall: OnWall
    on_one_wall: dict[str, OnWall]  # besides that, by its name
    earth: dict[str, OnWall] = field(default_factory=dict)  # likewise, from the ground level
    has_level: bool = False  # of the groundwater
    placed: list[PlacedLoad] = field(default_factory=list)

    @property
    def has_load_on_top(self) -> bool:
        """Of any wall."""
        return any(it.has_load_on_top for it in (self.on_every_wall, *self.on_one_wall.values()))

    def on_wall(self, name: str) -> OnWall:
        own = (self.on_one_wall.get(name), self.earth.get(name))
        return sum(filter(None, own), self.on_every_wall)


def write_load_cases(
    sheet: Sheet, cases: Sequence[ShelterLoadCase], code: Code, above: BuildingAbove | None
) -> Applied:
    sheet.heading(Text("Load cases", "Lastfall"))
    sheet.say(
        Text(
            "Characteristic values. The members' own weight, at 25 kN/m³, is added below.",
            "Karakteristiska värden. Byggnadsdelarnas egentyngd, 25 kN/m³, läggs till nedan.",
        )
        if cases
        else Text(
            "No load is given besides the members' own weight, at 25 kN/m³.",
            "Ingen last är angiven utöver byggnadsdelarnas egentyngd, 25 kN/m³.",
        )
    )
    places: dict[tuple[str, str | None], list[Variable | Value]] = defaultdict(list)
    water, fields, placed = [], [], []
    for index, case in enumerate(cases):
        variable = variable_of(code, case, 0.0, _snow_on_ground(cases, above, case))
        top, bottom = _write_case(sheet.under(f"load{index + 1}"), case, index, variable)
        if case.is_placed:
            loads = gather([Variable(variable.action, variable.psi, top) if variable else top])
            placed.append(_write_place(sheet, case, index, loads))
            continue
        if case.on == "floor":
            fields += fields_of(f"load_cases.{index}", "on", "action", "category")
        if case.on == "floor" and case.action == "water":
            water.append(top)
            continue
        ends = [(case.on, top), *([("face_bottom", bottom)] if case.on == "wall_face" else [])]
        for place, value in ends:
            entry = Variable(variable.action, variable.psi, value) if variable else value
            places[place, case.side].append(entry)

    def on_wall(side: str | None) -> OnWall:
        names = ("wall_face", "face_bottom", "wall_top", "footing")
        face_top, face_bottom, top, footing = (gather(places[name, side]) for name in names)
        return OnWall(face_top, face_bottom, top, footing)

    roof, floor = (gather(places[place, None]) for place in ("roof", "floor"))
    by_side: dict[str, OnWall] = {case.side: on_wall(case.side) for case in cases if case.side}
    return Applied(roof, floor, total(water), fields, on_wall(None), by_side, placed=placed)


def _write_place(sheet: Sheet, case: ShelterLoadCase, index: int, loads: Loads) -> PlacedLoad:
    key, path, place = f"load{index + 1}", f"load_cases.{index}", case.place
    if case.at_mm:
        name, fields = Text("Point load {n}", "Punktlast {n}", n=index + 1), ("size_mm", "at_mm")
        label = Text(
            "Side of its square, about {at} mm",
            "Kvadratens sida, kring {at} mm",
            at=typed_point(case.at_mm),
        )
    else:
        name, fields = Text("Line load {n}", "Linjelast {n}", n=index + 1), ("from_mm", "to_mm")
        start, end = map(typed_point, place)
        label = Text(
            "Its length, from {a} to {b} mm", "Dess längd, från {a} till {b} mm", a=start, b=end
        )
    own = sheet.under(key).by(*fields_of(path, *fields))
    length = place.size(X) if case.at_mm else math.dist(*place)
    size = own.solved("size", f"a_{index + 1}", length, M, label, "")
    return PlacedLoad(key, name, place, size, loads, is_line=not case.at_mm)


def _snow_on_ground(
    cases: Sequence[ShelterLoadCase], above: BuildingAbove | None, case: ShelterLoadCase
) -> float:
    if above and above.snow:
        return above.snow.ground_kpa
    if case.action != "snow" or case.load_kpa is None:
        return math.inf
    # From all the snow there together, so that parting a load does not lower its factors.
    snow = (it for it in cases if (it.action, it.on) == ("snow", case.on))
    return round(math.fsum(it.load_kpa or 0 for it in snow) / SNOW_SHAPE, 9)


def _write_case(
    sheet: Sheet, case: ShelterLoadCase, index: int, variable: Variable | None
) -> tuple[Value, Value]:
    """The load, and its value at the bottom of a wall."""
    name = next(it for it in _UNITS if getattr(case, it) is not None)
    letter = "q" if variable else "g"
    symbol = f"{letter if name == 'load_kpa' else letter.upper()}_{index + 1}"
    label = _describe(case, variable) if sheet.is_traced else Text.verbatim("")
    unit, path = _UNITS[name], f"load_cases.{index}"
    placed = fields_of(path, "on", "side") if case.side else [f"{path}.on"]
    top = sheet.by(*placed, *factor_fields(path)).given(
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
    on = label_of(case, "on")
    if case.side:
        on = Text.joined([on, label_of(case, "side").lowered()])
    return Text(pattern, pattern, on=on, name=case.name, action=action)
