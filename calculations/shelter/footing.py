"""The strip footing under the walls."""

import math
from bisect import bisect_left
from dataclasses import dataclass

from calculations.eurocode.combinations import (
    Loads,
    combine,
    concrete_weight,
    name_variables,
    ultimate,
)
from calculations.eurocode.creep import creep_coefficient
from calculations.eurocode.materials import Strengths
from calculations.eurocode.statics import not_negative
from calculations.inputs.fields import enter
from calculations.rules import editions as rules
from calculations.rules.codes import ACCIDENTAL, QUASI_PERMANENT
from calculations.rules.sources import d03
from calculations.sheet import Sheet, Text, Traced, Value, largest, magnitude, passes, untraced
from calculations.sheet.units import KN_PER_M, KN_PER_M2, KNM_PER_M, MM
from calculations.shelter.conditions import Conditions
from calculations.shelter.floor import is_suspended
from calculations.shelter.inputs import FOOTING
from calculations.shelter.layers import (
    Face,
    Reinforced,
    check_detailing,
    choose,
    design_cross,
    layer_of,
    record,
    refuse_if_no_room,
)
from calculations.shelter.strip import Case, Service, Strip, check_main, summarise_forces

WIDTH_STEP = 100
LEAST_OVERHANG = 100
_SOURCE = d03("2.4")
_RAFT = Text(
    "The ground is too weak for strip footings. Use a raft or piles.",
    "Marken är för svag för grundsulor. Använd hel bottenplatta eller pålar.",
)


@dataclass(slots=True)
class FootingDesign(Traced):
    width: Value
    bottom: Reinforced


def design_footing(sheet: Sheet, c: Conditions) -> FootingDesign:
    given, box, forces = c.shelter.footing, c.box, sheet.at("forces.footing")
    forces.say(
        Text(
            "The footing carries the wall's load, the wall and itself. Under weapon and collapse "
            "load the ground may take twice its usual pressure.",
            "Grundsulan bär väggens last, väggen och sig själv. Vid vapenlast och raslast får "
            "marken ta dubbla det vanliga grundtrycket.",
        ),
        c.edition.clause("6:23"),
    )
    sheet.say(
        Text(
            "The footing cantilevers from the wall under an even ground pressure.",
            "Grundsulan kragar ut från väggen och belastas av ett jämnt grundtryck.",
        ),
        d03("3.4"),
    )
    if given.width_mm is None:
        label = Text(
            "Width: the least multiple of 100 mm that the ground carries",
            "Bredd: minsta multipel av 100 mm som marken bär",
        )
        based_on = [c.wall.peacetime, c.wall.weapon, c.wall.collapse]
        width = forces.solved("width", "w", _least_width(c.plain), MM, label, _SOURCE, based_on)
    else:
        width = enter(forces, given, "width_mm", "footing", "width")
    peacetime, accidental, loads = _check_ground(sheet, c, width)
    _check_width(sheet, c, width)

    overhang = not_negative(width - box.wall) / 2
    overhang = forces.line("overhang", "a", overhang, MM, Text("Overhang", "Utkragning"), _SOURCE)

    def case(pressure: Value, strengths: Strengths) -> Case:
        label = Text(
            "Moment at the wall, {case}", "Moment vid väggen, {case}", case=strengths.label
        )
        key, symbol = f"m_{strengths.name}", f"M_Ed,{strengths.name[0]}"
        moment = forces.line(key, symbol, pressure * overhang**2 / 2, KNM_PER_M, label, _SOURCE)
        return Case(strengths.name, strengths.label, pressure, moment, strengths)

    main, cross = layer_of(given, "main", first=True), layer_of(given, "cross")
    face = Face(
        "footing",
        Text("bottom", "underkant"),
        box.footing,
        main,
        cross,
        given.exposure,
        given.cover_mm,
        is_inside=False,
        against_ground=True,
    )
    refuse_if_no_room(face)
    strip = Strip(
        face,
        (case(peacetime, c.materials.peacetime), case(accidental, c.materials.accidental)),
        overhang,
    )
    lasting = combine(sheet, QUASI_PERMANENT, loads) / width * overhang**2 / 2
    label = Text("Quasi-permanent moment", "Kvasipermanent moment")
    lasting = forces.line("m_quasi_permanent", "M_qp", lasting, KNM_PER_M, label, _SOURCE)
    f_ck = c.materials.properties.f_ck
    creep = creep_coefficient(sheet, c.shelter.materials, f_ck, box.footing)
    strip.service = Service(lasting, creep, None)
    plain = untraced(strip)
    choice = choose(sheet, main, lambda trial, bars: check_main(trial, c.plain, plain, bars))
    record(sheet, main, choice, FOOTING)
    bars = check_main(sheet, c, strip, choice.bars)
    bottom = design_cross(sheet, c, FOOTING, face, bars.placed, bars.peacetime_steel)
    check_detailing(sheet, c, [bottom], None)
    sheet.summary(FOOTING.lowered(), [width])
    summarise_forces(forces, FOOTING, [(strip, bars)])
    return FootingDesign(width, bottom)


def _least_width(c: Conditions) -> float:
    """The pressure falls as the width grows. If none will do, the width at which footings meet."""
    first = math.ceil((magnitude(c.box.wall) + 2 * LEAST_OVERHANG) / WIDTH_STEP)
    last = math.ceil(magnitude(c.box.span) / WIDTH_STEP)
    steps = range(first, last)
    place = bisect_left(
        steps, True, key=lambda step: passes(_check_ground, c, float(step * WIDTH_STEP))
    )
    return float((first + place) * WIDTH_STEP)


def _check_ground(sheet: Sheet, c: Conditions, width: Value) -> tuple[Value, Value, Loads]:
    """Gives the ground pressure in peacetime and under weapon or collapse load, and the loads."""
    box, wall, forces = c.box, c.wall, sheet.at("forces.footing")
    extra = c.applied.footing
    if is_suspended(c.shelter):
        extra = extra + c.floor.characteristic.over(box.span / 2)
    own = forces.line(
        "own",
        "G_s",
        concrete_weight(sheet) * (box.wall * box.height + box.footing * width) + extra.permanent,
        KN_PER_M,
        Text(
            "Wall, footing and permanent load on the footing",
            "Vägg, sula och permanent last på sulan",
        ),
        _SOURCE,
    )
    extra = Loads(own, name_variables(forces, extra, "P", KN_PER_M, _SOURCE))
    loads = wall.characteristic + extra
    peacetime = ultimate(
        forces,
        "n_peacetime",
        "N_s,p",
        KN_PER_M,
        c.code,
        wall.class_factor,
        loads,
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

    bearing = enter(sheet, c.shelter.ground, "bearing_kpa", "ground", "bearing")
    label = Text(
        "Bearing capacity under weapon and collapse load",
        "Dimensionerande grundtryck vid vapenlast och raslast",
    )
    clause = c.edition.clause("6:23")
    doubled = sheet.line(
        "bearing_accidental", "f_g,a", rules.ACCIDENTAL_BEARING * bearing, KN_PER_M2, label, clause
    )
    pressures = []
    for strengths, force, capacity, source in (
        (c.materials.peacetime, peacetime, bearing, _SOURCE),
        (c.materials.accidental, largest(weapon, collapse), doubled, clause),
    ):
        name = strengths.name
        label = Text("Ground pressure, {case}", "Grundtryck, {case}", case=strengths.label)
        pressure = forces.line(
            f"pressure_{name}", f"sigma_{name[0]}", force / width, KN_PER_M2, label, _SOURCE
        )
        advice = _RAFT if c.shelter.footing.width_mm is None else None
        sheet.check(f"ground_{name}", pressure, capacity, label, source, advice)
        pressures.append(pressure)
    return pressures[0], pressures[1], loads


def _check_width(sheet: Sheet, c: Conditions, width: Value) -> None:
    label = Text("Width at which the footings all but meet", "Bredd då sulorna nästan möts")
    widest = sheet.line(
        "width_max", "w_max", c.box.span - sheet.constant(1, MM), MM, label, _SOURCE
    )
    advice = _RAFT if c.shelter.footing.width_mm is None else None
    sheet.at_most(
        "apart",
        width,
        widest,
        Text("The footings do not meet", "Sulorna möts inte"),
        _SOURCE,
        advice,
    )
    if c.shelter.footing.width_mm is not None:
        sheet.at_least(
            "least_width",
            width,
            c.box.wall,
            Text("As wide as the wall", "Minst väggens bredd"),
            _SOURCE,
        )
