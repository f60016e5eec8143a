"""The strip footing under a wall."""

import math
from bisect import bisect_left
from collections.abc import Mapping
from dataclasses import dataclass

from calculations.analysis.combinations import (
    Loads,
    combine,
    concrete_weight,
    name_variables,
    ultimate,
)
from calculations.analysis.statics import not_negative
from calculations.concrete.creep import creep_coefficient
from calculations.concrete.materials import Strengths
from calculations.inputs.fields import enter
from calculations.rules import editions as rules
from calculations.rules.codes import ACCIDENTAL, QUASI_PERMANENT
from calculations.rules.sources import d03
from calculations.sheet import (
    Sheet,
    Text,
    Traced,
    Value,
    largest,
    magnitude,
    passes,
    untraced,
)
from calculations.sheet.units import KN_PER_M, KN_PER_M2, KNM_PER_M, MM
from calculations.shelter.conditions import Conditions
from calculations.shelter.detailing.checks import check_detailing
from calculations.shelter.foundations.floor import is_suspended
from calculations.shelter.inputs import FOOTING, Footing, Wall
from calculations.shelter.layers import (
    Face,
    Reinforced,
    choose,
    design_cross,
    fifth_of,
    layer_of,
    record,
    refuse_if_no_room,
)
from calculations.shelter.layout.walls import Bearer, between_centres
from calculations.shelter.parts import OwnFooting
from calculations.shelter.strip import Case, Service, Strip, check_main, summarise_forces
from calculations.shelter.walls.loads import WallLoads, write_shifted_peacetime

WIDTH_STEP = 100
LEAST_OVERHANG = 100
_SOURCE = d03("2.4")
_RAFT = Text(
    "No strip footing was found that this ground carries. Use a raft or piles.",
    "Ingen grundsula hittades som marken bär. Använd hel bottenplatta eller pålar.",
)


@dataclass(slots=True)
class FootingDesign(Traced):
    width: Value
    bottom: Reinforced
    peacetime: Value  # on the ground, per metre
    weapon: Value
    collapse: Value


@dataclass(slots=True)
class _Ground:
    loads: Loads
    forces: tuple[Value, Value, Value]  # as in `FootingDesign`
    pressures: list[Value]  # by situation


@dataclass(slots=True)
class _Footing(Traced):
    key: str
    wall: WallLoads
    given: Footing | OwnFooting
    path: str
    thickness: Value
    thickness_field: str

    @property
    def is_width_given(self) -> bool:
        return self.given.width_mm is not None


def footing_key(bearer: Bearer) -> str:
    return "footing" if bearer.role == "enclosing" else f"{bearer.key}_footing"


def footing_label(bearer: Bearer) -> Text:
    if bearer.role == "enclosing":
        return FOOTING
    return Text("Footing, {wall}", "Grundsula, {wall}", wall=bearer.label.lowered())


def _write_footing(forces: Sheet, c: Conditions, wall: WallLoads) -> _Footing:
    bearer, field = wall.bearer, "footing.thickness_mm"
    key = footing_key(bearer)
    if isinstance(bearer.given, Wall):
        return _Footing(key, wall, c.shelter.footing, "footing", c.box.footing, field)
    given, path = bearer.given.footing, f"{bearer.path}.footing"
    if given.thickness_mm is None:
        return _Footing(key, wall, given, path, c.box.footing, field)
    thickness = enter(forces, given, "thickness_mm", path, "thickness")
    return _Footing(key, wall, given, path, thickness, f"{path}.thickness_mm")


def footing_width(c: Conditions, wall: WallLoads) -> float:
    """As given, or else the least that the ground carries."""
    footing = _write_footing(Sheet(), c.plain, untraced(wall))
    return footing.given.width_mm or _least_width(c.plain, footing)


def design_footing(
    sheet: Sheet, c: Conditions, wall: WallLoads, widths: Mapping[str, float]
) -> FootingDesign:
    """`widths` are those of all the footings, by their walls' keys."""
    bearer, common = wall.bearer, c.shelter.footing
    key, name = footing_key(bearer), footing_label(bearer)
    forces = sheet.at(f"forces.{key}")
    footing = _write_footing(forces, c, wall)
    given, thickness = footing.given, footing.thickness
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
        based_on = [wall.peacetime, wall.weapon, wall.collapse]
        width = forces.solved("width", "w", widths[bearer.key], MM, label, _SOURCE, based_on)
    else:
        width = enter(forces, given, "width_mm", footing.path, "width")
    ground = _check_ground(sheet, c, footing, width)
    _check_width(sheet, c, footing, width, widths)

    overhang = not_negative(width - bearer.thickness) / 2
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
        key,
        Text("bottom", "underkant"),
        thickness,
        main,
        cross,
        common,
        common.cover_mm,
        is_inside=False,
        cast_against=common.cast_against,
        cover_field="footing.cover_mm",
        thickness_field=footing.thickness_field,
    )
    refuse_if_no_room(face)
    strip = Strip(face, tuple(map(case, ground.pressures, c.materials.situations)), overhang)
    lasting = combine(sheet, QUASI_PERMANENT, ground.loads) / width * overhang**2 / 2
    label = Text("Quasi-permanent moment", "Kvasipermanent moment")
    lasting = forces.line("m_quasi_permanent", "M_qp", lasting, KNM_PER_M, label, _SOURCE)
    f_ck = c.materials.properties.f_ck
    creep = creep_coefficient(sheet, c.shelter.materials, f_ck, thickness)
    strip.service = Service(lasting, creep, None)
    plain = untraced(strip)
    choice = choose(sheet, main, lambda trial, bars: check_main(trial, c.plain, plain, bars))
    record(sheet, main, choice, name)
    bars = check_main(sheet, c, strip, choice.bars)
    bottom = design_cross(sheet, c, name, face, bars.placed, fifth_of(bars.peacetime_steel))
    check_detailing(sheet, c, [bottom], None)
    sheet.summary(name.lowered(), [width])
    summarise_forces(forces, name, [(strip, bars)])
    return FootingDesign(width, bottom, *ground.forces)


def _least_width(c: Conditions, footing: _Footing) -> float:
    """The pressure falls as the width grows. If none will do, the width at which footings meet."""
    first = math.ceil((magnitude(footing.wall.bearer.thickness) + 2 * LEAST_OVERHANG) / WIDTH_STEP)
    last = math.ceil(magnitude(c.box.span) / WIDTH_STEP)
    steps = range(first, last)
    place = bisect_left(
        steps, True, key=lambda step: passes(_check_ground, c, footing, float(step * WIDTH_STEP))
    )
    return float((first + place) * WIDTH_STEP)


def _check_ground(sheet: Sheet, c: Conditions, footing: _Footing, width: Value) -> _Ground:
    wall, forces = footing.wall, sheet.at(f"forces.{footing.key}")
    extra = c.applied.footing
    if is_suspended(c.shelter):
        extra = extra + c.floor.characteristic.over(wall.half_spans)
    own = forces.line(
        "own",
        "G_s",
        concrete_weight(sheet) * (wall.bearer.thickness * c.box.height + footing.thickness * width)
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
            forces.within(it.name), c, "N_s,f", factor, it.characteristic + extra, it.shift
        )
        for it in wall.shifted
    ]
    peacetime = ultimate(
        forces, "n_peacetime", "N_s,p", KN_PER_M, c.code, factor, loads, or_more=shifted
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
        sheet.check(f"ground_{name}", pressure, capacity, label, source, _RAFT)
        pressures.append(pressure)
    return _Ground(loads, (peacetime, weapon, collapse), pressures)


def _check_width(
    sheet: Sheet, c: Conditions, footing: _Footing, width: Value, widths: Mapping[str, float]
) -> None:
    """Two footings that meet fail alike."""
    bearer, plan, limits = footing.wall.bearer, c.box.plan, []
    facing = [(panel.south, panel.north, panel.span) for panel in plan.panels]
    facing.append((plan.west, plan.east, between_centres(c.box.length, plan.west, plan.east)))
    for first, second, span in facing:
        if first.member == second.member == bearer.key:
            limits.append(span)
        elif bearer.key in (first.member, second.member):
            other = widths[second.member if first.member == bearer.key else first.member]
            limits.append(2 * span - sheet.constant(other, MM, "w_2"))
    label = Text("Width at which the footings all but meet", "Bredd då sulorna nästan möts")
    widest = min(limits) - sheet.constant(1, MM)
    widest = sheet.line("width_max", "w_max", widest, MM, label, _SOURCE)
    label = Text("The footings do not meet", "Sulorna möts inte")
    sheet.at_most("apart", width, widest, label, _SOURCE, _RAFT)
    if footing.is_width_given:
        label = Text("As wide as the wall", "Minst väggens bredd")
        sheet.at_least("least_width", width, bearer.thickness, label, _SOURCE)
