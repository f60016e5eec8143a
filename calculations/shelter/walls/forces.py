"""The wall's load cases: an axial force, and a pressure on its face that may vary with depth."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

from calculations.analysis.bands import Band
from calculations.analysis.combinations import combine, every_lead
from calculations.analysis.diagrams import PER_METRE, of_pressure, show_diagrams
from calculations.analysis.forces import AxialCase, Case, Shear, Situation
from calculations.analysis.loads import Loads
from calculations.analysis.one_way import Pressure
from calculations.figures.diagrams import Diagrams, Row
from calculations.rules.codes import ACCIDENTAL, QUASI_PERMANENT, Combination
from calculations.rules.sources import d03
from calculations.sheet import Sheet, Text, Traced, Value, largest, magnitude
from calculations.sheet.units import KN_PER_M2, KNM_PER_M, M
from calculations.shelter.loads.cases import OnWall
from calculations.shelter.walls.loads import Lifting, LoadedWall, WallLoads

_SOURCE = d03("2.2")
_WEAPON = Text("weapon load", "vapenlast")
_EARTH = Text("earth and water", "jord- och vattentryck")
_OF_PRESSURE = Text(
    "of the pressure alone, with the wall's top to the left",
    "av enbart trycket, med väggens överkant till vänster",
)


@dataclass(slots=True)
class WallForces(Traced):
    length: Value
    cases: tuple[AxialCase, ...]
    shears: tuple[Case, ...]
    has_earth_pressure: bool
    long_term_moment: Value
    lifting: Sequence[Lifting]


def _pressure(applied: OnWall, combined: Callable[[Loads], Value]) -> Pressure:
    bands = (Band(combined(it.top), combined(it.bottom), it.height) for it in applied.lower)
    return Pressure(combined(applied.face_top), combined(applied.face_bottom), tuple(bands))


def _combinations(sheet: Sheet, applied: OnWall, rules: Sequence[Combination]) -> list[Pressure]:
    """Each has the same action leading all over the face."""
    every = sum((Loads(0.0, it.top.variable) for it in applied.lower), applied.face_top)
    return [
        _pressure(applied, partial(combine, sheet, rule, leading=leading))
        for rule, leading in every_lead(rules, every)
    ]


_MODELS = {
    "enclosing": Text(
        "The wall is a vertical strip, pinned at floor and roof, with an initial bow of a "
        "three-hundredth of its height. A favourable axial force cannot be relied on, so the "
        "weapon load is also tried without it. Both faces have the same bars, so the smaller "
        "weapon load away from the shelter cannot govern.",
        "Väggen är en vertikal strimla, ledad vid golv och tak, med en initialkrokighet på en "
        "trehundradel av höjden. Gynnsam normalkraft får inte tillgodoräknas, så vapenlasten "
        "prövas också utan den. Båda sidor armeras lika, så den mindre, utåtriktade "
        "vapenlasten kan inte bli dimensionerande.",
    ),
    "shared": Text(
        "The wall is modelled as the enclosing wall. It takes twice each shelter's weapon load, "
        "from one side at a time, and no earth, water or wind.",
        "Väggen räknas som begränsningsväggen. Den tar dubbla vapenlasten för vardera "
        "skyddsrummet, från en sida i taget, men inget jordtryck, vatten eller vind.",
    ),
    "inner": Text(
        "The wall is modelled as the enclosing wall, without load on its faces.",
        "Väggen räknas som begränsningsväggen, utan last mot sidorna.",
    ),
}
# The cases that are there only for a pressure on the face
_NO_PRESSURE = {"enclosing": (), "shared": ("least",), "inner": ("least", "unloaded", "weapon")}
_NONE = Pressure(0.0, 0.0)


class _Pressures(NamedTuple):
    ordinary: Pressure = _NONE
    sheared: Pressure = _NONE  # the ordinary one that gives most shear
    earth: Pressure = _NONE
    weapon: Pressure = _NONE


def _write_outer_pressures(sheet: Sheet, wall: LoadedWall, loads: WallLoads) -> _Pressures:
    def factored(name: str, label: Text, pressure: Pressure) -> Pressure:
        return pressure.times(loads.class_factor).write(sheet, name, "p", label, wall.code.name)

    height, each = magnitude(wall.height), _combinations(sheet, wall.applied, wall.code.ultimate)
    for_moment = max(each, key=lambda it: it.moment_measure(height))
    for_shear = max(each, key=lambda it: it.shear_measure(height))
    ordinary = sheared = factored(
        "peacetime", Text("Pressure in peacetime", "Tryck vid fredslast"), for_moment
    )
    if for_shear.shear_measure(height) > for_moment.shear_measure(height):
        label = Text("Pressure in peacetime, for shear", "Tryck vid fredslast, för tvärkraft")
        sheared = factored("peacetime_shear", label, for_shear)
    label = Text("Earth and water pressure", "Jord- och vattentryck")
    # Each end at its worst, so that the one pressure serves both moment and shear.
    earth = _pressure(wall.applied, lambda end: combine(sheet, ACCIDENTAL, end.without_wind()))
    earth = earth.write(sheet, "earth", "e", label, ACCIDENTAL.source)
    weapon = Pressure(wall.weapon, wall.weapon)
    if earth and wall.rules.edition.earth_with_weapon_load:
        both = Pressure(weapon.top + earth.top, weapon.bottom + earth.bottom)
        label = Text("Weapon load with earth and water", "Vapenlast med jord- och vattentryck")
        weapon = both.write(sheet, "weapon", "v", label, wall.rules.clause("6:12"))
        weapon.bands = earth.bands
    return _Pressures(ordinary, sheared, earth, weapon)


def _write_pressures(sheet: Sheet, wall: LoadedWall, loads: WallLoads) -> _Pressures:
    if wall.type.role == "enclosing":
        return _write_outer_pressures(sheet, wall, loads)
    if not loads.other:
        return _Pressures()
    load = wall.weapon
    if magnitude(loads.other.on_wall) != magnitude(load):
        load = largest(load, loads.other.on_wall)
    label = Text("Weapon load on a shared wall", "Vapenlast mot gemensam vägg")
    both = sheet.line("p_weapon", "p_v", 2 * load, KN_PER_M2, label, wall.rules.clause("6:12"))
    return _Pressures(weapon=Pressure(both, both))


def write_wall_forces(sheet: Sheet, wall: LoadedWall, loads: WallLoads) -> WallForces:
    peacetime, accidental, role = Situation.PEACETIME, Situation.ACCIDENTAL, wall.type.role
    sheet.say(_MODELS[role], wall.rules.clause("6:12"))
    length = sheet.line(
        "l0", "l_0", wall.height, M, Text("Effective length", "Knäcklängd"), _SOURCE
    )
    ordinary, sheared, earth, weapon = _write_pressures(sheet, wall, loads)

    def forces_of(pressure: Pressure, name: str, case: Text) -> tuple[Value, Shear]:
        moment, shear = pressure.write_forces(sheet, name, length)
        if pressure.bands:  # too long a formula to repeat in each case
            label = Text("Moment of the pressure, {case}", "Moment av trycket, {case}", case=case)
            moment = sheet.line(f"m_face_{name}", "M_q", moment, KNM_PER_M, label, _SOURCE)
        return moment, shear

    from_ordinary, in_peacetime = forces_of(ordinary, "peacetime", peacetime.label)
    from_weapon, under_weapon = forces_of(weapon, "weapon", _WEAPON)
    from_earth, under_earth = forces_of(earth, "earth", _EARTH)
    if sheared is not ordinary:
        in_peacetime = sheared.shear(length)
    listed = (
        ("peacetime", Text("peacetime", "fredslast"), loads.peacetime, from_ordinary, peacetime),
        (
            "least",
            Text("peacetime, minimum axial force", "fredslast, minsta normalkraft"),
            loads.least,
            from_ordinary,
            peacetime,
        ),
        (
            "unloaded",
            Text("weapon load on the wall, no axial force", "vapenlast mot vägg, utan normalkraft"),
            0.0,
            from_weapon,
            accidental,
        ),
        (
            "weapon",
            Text("weapon load on the wall", "vapenlast mot vägg"),
            loads.peacetime,
            from_weapon,
            accidental,
        ),
        (
            "roof_weapon",
            Text("weapon load on the roof", "vapenlast mot tak"),
            loads.weapon,
            from_earth,
            accidental,
        ),
        ("collapse", Text("collapse load", "raslast"), loads.collapse, from_earth, accidental),
        (
            "collapse_least",
            Text("collapse load, minimum axial force", "raslast, minsta normalkraft"),
            loads.least_collapse,
            from_earth,
            accidental,
        ),
    )
    cases = []
    for name, label, axial, moment, situation in listed:
        if name in _NO_PRESSURE[role] or (name == "collapse_least" and not (axial and earth)):
            continue
        text = Text("First-order moment, {case}", "Första ordningens moment, {case}", case=label)
        first_order = moment + axial * length / 300 if axial else moment
        line = sheet.line(f"m0_{name}", "M_0", first_order, KNM_PER_M, text, _SOURCE)
        cases.append(AxialCase(name, label, situation, axial, line))
    lasting = _write_long_term_moment(sheet, wall, length) if role == "enclosing" else 0.0
    shears = tuple(
        Case(name, label, situation, shear=shear)
        for name, label, pressure, shear, situation in (
            ("peacetime", peacetime.label, sheared, in_peacetime, peacetime),
            ("weapon", _WEAPON, weapon, under_weapon, accidental),
            ("earth", _EARTH, earth, under_earth, accidental),
        )
        if pressure
    )
    if shears:
        pressures = _Pressures(ordinary, sheared, earth, weapon)
        show_diagrams(sheet, wall.type.key, _OF_PRESSURE, partial(_diagrams, length, pressures))
    return WallForces(length, tuple(cases), shears, bool(earth), lasting, loads.lifting)


def _diagrams(height: Value, pressures: _Pressures) -> Diagrams:
    cases = (
        (Situation.PEACETIME.label, pressures.ordinary, pressures.sheared),
        (_WEAPON, pressures.weapon, pressures.weapon),
        (_EARTH, pressures.earth, pressures.earth),
    )
    diagrams = [of_pressure(label, height, *both) for label, *both in cases if any(both)]
    return Diagrams([Row(diagrams, (0, magnitude(height)))], PER_METRE)


def _write_long_term_moment(sheet: Sheet, wall: LoadedWall, length: Value) -> Value:
    label = Text("Quasi-permanent pressure", "Kvasipermanent tryck")
    lasting = _pressure(wall.applied, partial(combine, sheet, QUASI_PERMANENT))
    lasting = lasting.write(sheet, "quasi_permanent", "qp", label, QUASI_PERMANENT.source)
    if not lasting:
        return 0.0
    moment, _ = lasting.write_forces(sheet, "quasi_permanent", length)
    label = Text("Quasi-permanent moment", "Kvasipermanent moment")
    return sheet.line("m_quasi_permanent", "M_qp", moment, KNM_PER_M, label, _SOURCE)
