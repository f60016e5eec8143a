"""What a pad hands to the ground, and the side and thickness that it needs."""

import math
from bisect import bisect_left
from dataclasses import dataclass
from typing import NamedTuple

from calculations.analysis.combinations import combine, ultimate
from calculations.analysis.forces import Situation
from calculations.analysis.loads import Loads, concrete_weight, name_variables
from calculations.eurocode.punching import INNER_COLUMN, PINNED
from calculations.inputs.located import Located
from calculations.rules.codes import ACCIDENTAL, QUASI_PERMANENT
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
from calculations.sheet.units import KN, M2, MM
from calculations.shelter.foundations.bearing import SMALLEST_OVERHANG, WIDTH_STEP, check_pressures
from calculations.shelter.foundations.pad_section import (
    SOURCE,
    Pressed,
    check_pad_bars,
    choose_pad_bars,
    write_section,
)
from calculations.shelter.frame.column import ColumnDesign, ColumnLoads
from calculations.shelter.frame.column_member import ColumnMember
from calculations.shelter.frame.forces import SafetyClass
from calculations.shelter.frame.mountable import group_sides
from calculations.shelter.inputs import THICKEST_MM
from calculations.shelter.member import Designer, Step
from calculations.shelter.plates.cases import FloorForces
from calculations.shelter.section_rules import ShelterRules

_OWN = ("thickness_mm", "width_mm", "main")  # the rest are the strip footing's
_WIDEST, _THICKNESS_STEP = 10_000, 50
RAFT = Text(
    "There is no room for a pad that this ground carries. Use a raft or piles.",
    "Det finns inte plats för en grundplatta som marken bär. Använd hel bottenplatta eller pålar.",
)


class PadSite(NamedTuple):
    """What all pads share."""

    rules: ShelterRules
    safety: SafetyClass
    ground: Located
    footing: Located  # whose cover holds, and whose thickness is the least that is chosen
    floor: Step[FloorForces]
    on_floor: Loads | None  # of a suspended floor


class Size(NamedTuple):
    width: float
    thickness: float


@dataclass(slots=True)
class OnPad(Traced):
    loads: ColumnLoads
    lift: Value
    factor: Value  # of the safety class
    pressed: Pressed


def pad_of(column: Located, footing: Located) -> Located:
    """A column's pad, or its cap on piles."""
    return Located(column["pad"], column.own_field("pad"), footing, _OWN)


class PadSize(Step[Size]):
    """As given, or else the least that will do. The pads beside it need it too."""

    def __init__(self, number: int, column: ColumnMember, site: PadSite) -> None:
        self.key, self.column, self.site = f"pad{number}", column, site
        self.given = pad_of(column.given, site.footing)

    def design(self, sheet: Sheet, designer: Designer) -> Size:
        column, floor = designer.design(self.column), self.floor_area(designer)
        on_pad = untraced(self.write_loads(sheet.aside(), column, floor))
        given, rules = self.given, self.site.rules.plain
        if given["thickness_mm"] is not None:
            return Size(self._width(on_pad, given["thickness_mm"]), given["thickness_mm"])
        least = self.site.footing["thickness_mm"]
        first = int(least // _THICKNESS_STEP + 1) * _THICKNESS_STEP

        def check(trial: Sheet, size: Size) -> None:
            section = write_section(trial, self.key, rules, given, on_pad.pressed, *size)
            bars = choose_pad_bars(trial, rules, section, for_punching=False).bars
            check_pad_bars(trial, rules, section, bars)

        sizes = (
            Size(self._width(on_pad, it), it)
            for it in (least, *range(first, THICKEST_MM + 1, _THICKNESS_STEP))
        )
        return next(
            (it for it in sizes if passes(check, it)), Size(self._width(on_pad, least), least)
        )

    def floor_area(self, designer: Designer) -> float:
        """Of a suspended floor, which no mountable column holds."""
        if self.site.on_floor is None or self.column.column.place.is_mountable:
            return 0.0
        return max(designer.design(self.site.floor).unit.reaction(self.column.key), 0.0)

    def write_loads(self, sheet: Sheet, column: ColumnDesign, floor_area: float) -> OnPad:
        place, safety, own = self.column.column.place, self.site.safety, column.loads
        loads = own.characteristic
        added: Value = 0.0
        if floor_area and self.site.on_floor:
            label = Text(
                "Area of floor that it carries, by the plate",
                "Golvarea som den bär, enligt plattanalysen",
            )
            area = sheet.by(self.column.given.field("at_mm")).solved(
                "floor_area", "A_g", floor_area, M2, label, SOURCE
            )
            floor = self.site.on_floor.over(area)
            label = Text(
                "Permanent load from the column and the floor",
                "Permanent last från pelaren och golvet",
            )
            permanent = sheet.line("g", "G", loads.permanent + floor.permanent, KN, label, SOURCE)
            loads = Loads(permanent, name_variables(sheet, loads + floor, "P", KN, SOURCE))
            added = combine(sheet, ACCIDENTAL, floor.without_wind())
        factor = safety.write_factor(sheet)
        peacetime = own.peacetime
        if added:
            peacetime = ultimate(sheet, "n_top_peacetime", "N_p", KN, safety.code, factor, loads)
        weapon, collapse = own.weapon + added, own.collapse + added
        label = Text(
            "On the pad, {case}", "På grundplattan, {case}", case=Situation.ACCIDENTAL.label
        )
        accidental = sheet.line(
            "n_top_accidental", "N_a", largest(weapon, collapse), KN, label, SOURCE
        )
        sides = place.width, place.depth
        if place.count > 1:
            along, across = (
                sheet.by(self.column.given.field("count")).constant(it, MM)
                for it in group_sides(place.count)
            )
            sides = along, across
        lasting = combine(sheet, QUASI_PERMANENT, loads)
        pressed = Pressed(
            sides, PINNED if place.is_mountable else INNER_COLUMN, [peacetime, accidental], lasting
        )
        return OnPad(ColumnLoads(loads, peacetime, weapon, collapse), column.lift, factor, pressed)

    def _width(self, plain: OnPad, thickness: float) -> float:
        """The pressure falls as the width grows."""
        if self.given["width_mm"] is not None:
            return float(self.given["width_mm"])
        first = math.ceil(
            (magnitude(largest(*plain.pressed.sides)) + 2 * SMALLEST_OVERHANG) / WIDTH_STEP
        )
        widths = range(first * WIDTH_STEP, _WIDEST, WIDTH_STEP)
        site = self.site._replace(rules=self.site.rules.plain)
        place = bisect_left(
            widths,
            True,
            key=lambda it: passes(check_pad_ground, self.key, site, plain, it, thickness),
        )
        return float((first + place) * WIDTH_STEP)


def check_pad_ground(
    sheet: Sheet, key: str, site: PadSite, on_pad: OnPad, width: Value, thickness: Value
) -> ColumnLoads:
    forces, above, label = sheet.at(f"forces.{key}"), on_pad.loads, Text("Own weight", "Egentyngd")
    own = forces.line(
        "own", "G_p", concrete_weight(sheet) * thickness * width**2, KN, label, SOURCE
    )
    loads = above.characteristic + Loads(own)
    label = Text("On the ground, {case}", "På marken, {case}", case=Situation.PEACETIME.label)
    peacetime = ultimate(
        forces, "n_peacetime", "N_s,p", KN, site.safety.code, on_pad.factor, loads, label
    )
    label = Text("With weapon load", "Vapenlastfallet")
    weapon = forces.line("n_weapon", "N_s,v", above.weapon + own, KN, label, SOURCE)
    label = Text("With collapse load", "Raslastfallet")
    collapse = forces.line("n_collapse", "N_s,ras", above.collapse + own, KN, label, SOURCE)
    check_pressures(
        sheet,
        forces,
        site.rules,
        site.ground,
        (peacetime, largest(weapon, collapse)),
        width**2,
        RAFT,
    )
    if on_pad.lift:
        label = Text("The column lifts it with, in peacetime", "Pelarens lyftkraft vid fredslast")
        lift = forces.line("lift", "N_t", on_pad.lift, KN, label, SOURCE)
        label = Text("Its weight holds the column down", "Dess tyngd håller ned pelaren")
        sheet.check("lifting", lift, own, label, SOURCE)
    return ColumnLoads(loads, peacetime, weapon, collapse)
