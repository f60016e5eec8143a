"""What a strip footing hands to the ground, and the width that the ground asks for."""

import math
from bisect import bisect_left
from dataclasses import dataclass

from calculations.analysis.combinations import combine, ultimate
from calculations.analysis.loads import Loads, concrete_weight, name_variables
from calculations.inputs.editing import Changes
from calculations.inputs.located import Located
from calculations.rules import editions
from calculations.rules.codes import ACCIDENTAL, Code
from calculations.rules.sources import d03
from calculations.sheet import Sheet, Text, Traced, Value, largest, magnitude, passes
from calculations.sheet.units import KN_PER_M, KN_PER_M2
from calculations.shelter.section_rules import ShelterRules
from calculations.shelter.walls.loads import WallLoads, write_shifted_peacetime

WIDTH_STEP = 100
SMALLEST_OVERHANG = 100
_SOURCE = d03("2.4")
RAFT = Text(
    "No strip footing was found that this ground carries. Use a raft or piles.",
    "Ingen grundsula hittades som marken bär. Använd hel bottenplatta eller pålar.",
)


@dataclass(slots=True)
class LoadedFooting(Traced):
    key: str
    rules: ShelterRules
    code: Code
    ground: Located
    thickness: Value
    wall_thickness: Value
    wall_height: Value
    wall: WallLoads
    applied: Loads  # on the footing itself, a suspended floor's reaction included


@dataclass(slots=True)
class OnGround:
    loads: Loads
    forces: tuple[Value, Value, Value]  # in peacetime, and with weapon and collapse load
    pressures: list[Value]  # by situation


def as_raft(ground: Located) -> list[Changes]:
    """A raft needs the ground's modulus, which only the engineer can give."""
    return [{"foundation": "raft"}] if ground["modulus_kn_m3"] else []


def width_needed(plain: LoadedFooting, span: float) -> float:
    """The pressure falls as the width grows. If none will do, the width at which footings meet."""
    first = math.ceil((magnitude(plain.wall_thickness) + 2 * SMALLEST_OVERHANG) / WIDTH_STEP)
    steps = range(first, math.ceil(span / WIDTH_STEP))
    place = bisect_left(
        steps, True, key=lambda step: passes(check_ground, plain, float(step * WIDTH_STEP))
    )
    return float((first + place) * WIDTH_STEP)


def check_ground(sheet: Sheet, footing: LoadedFooting, width: Value) -> OnGround:
    wall, forces = footing.wall, sheet.at(f"forces.{footing.key}")
    extra, code, rules = footing.applied, footing.code, footing.rules
    own = forces.line(
        "own",
        "G_s",
        concrete_weight(sheet)
        * (footing.wall_thickness * footing.wall_height + footing.thickness * width)
        + extra.permanent,
        KN_PER_M,
        Text(
            "Wall, footing and permanent load on the footing",
            "Vägg, sula och permanent last på sulan",
        ),
        _SOURCE,
    )
    extra = Loads(own, name_variables(forces, extra, "P", KN_PER_M, _SOURCE))
    loads = wall.characteristic + extra
    factor = wall.class_factor
    shifted = [
        write_shifted_peacetime(
            forces.within(it.name), code, "N_s,f", factor, it.characteristic + extra, it.shift
        )
        for it in wall.shifted
    ]
    peacetime = ultimate(
        forces, "n_peacetime", "N_s,p", KN_PER_M, code, factor, loads, or_more=shifted
    )
    added = combine(sheet, ACCIDENTAL, extra.without_wind())
    weapon = forces.line(
        "n_weapon",
        "N_s,v",
        wall.weapon + added,
        KN_PER_M,
        Text("With weapon load", "Vapenlastfallet"),
        _SOURCE,
    )
    collapse = forces.line(
        "n_collapse",
        "N_s,ras",
        wall.collapse + added,
        KN_PER_M,
        Text("With collapse load", "Raslastfallet"),
        _SOURCE,
    )

    on_ground = peacetime, largest(weapon, collapse)
    pressures = check_pressures(sheet, forces, rules, footing.ground, on_ground, width, RAFT)
    return OnGround(loads, (peacetime, weapon, collapse), pressures)


def check_pressures(
    sheet: Sheet,
    forces: Sheet,
    rules: ShelterRules,
    ground: Located,
    on_ground: tuple[Value, Value],
    area: Value,
    advice: Text,
) -> list[Value]:
    """Both are by situation. A strip's `area` is its width."""
    (bearing, doubled), clause = write_bearing(sheet, rules, ground), rules.clause("6:23")
    pressures = []
    for strengths, force, capacity, source in (
        (rules.peacetime, on_ground[0], bearing, _SOURCE),
        (rules.accidental, on_ground[1], doubled, clause),
    ):
        name = strengths.name
        label = Text("Ground pressure, {case}", "Grundtryck, {case}", case=strengths.label)
        pressure = forces.line(
            f"pressure_{name}", f"sigma_{name[0]}", force / area, KN_PER_M2, label, _SOURCE
        )
        sheet.check(f"ground_{name}", pressure, capacity, label, source, advice)
        pressures.append(pressure)
    return pressures


def write_bearing(sheet: Sheet, rules: ShelterRules, ground: Located) -> tuple[Value, Value]:
    """By situation."""
    bearing = ground.enter(sheet, "bearing_kpa", "bearing")
    label = Text(
        "Bearing capacity under weapon and collapse load",
        "Dimensionerande grundtryck vid vapenlast och raslast",
    )
    clause = rules.clause("6:23")
    doubled = sheet.line(
        "bearing_accidental",
        "f_g,a",
        editions.ACCIDENTAL_BEARING * bearing,
        KN_PER_M2,
        label,
        clause,
    )
    return bearing, doubled
