"""A pad as a member: its size from the ground, and that it lies clear of the other footings."""

import math
from bisect import bisect_left
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from calculations.analysis.combinations import combine, ultimate
from calculations.analysis.forces import Situation
from calculations.analysis.loads import Loads, concrete_weight, name_variables
from calculations.concrete.layers import DEPTHS, record
from calculations.eurocode.punching import INNER_COLUMN, PINNED
from calculations.inputs.editing import Changes
from calculations.inputs.located import Located
from calculations.plan.layout import Plan
from calculations.plan.shapes import Rect, point_on
from calculations.rules.codes import ACCIDENTAL, QUASI_PERMANENT
from calculations.sheet import (
    Check,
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
from calculations.shelter.detailing.checks import check_detailing
from calculations.shelter.foundations.bearing import SMALLEST_OVERHANG, WIDTH_STEP, check_pressures
from calculations.shelter.foundations.pad import PadDesign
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
from calculations.shelter.member import Designer, Member, Step, TrialsOf
from calculations.shelter.plates.cases import FloorForces
from calculations.shelter.section_rules import ShelterRules

PADS = Text("Pads", "Grundplattor")
_WIDEST, _THICKNESS_STEP = 10_000, 50
_RAFT = Text(
    "There is no room for a pad that this ground carries. Use a raft or piles.",
    "Det finns inte plats för en grundplatta som marken bär. Använd hel bottenplatta eller pålar.",
)
_MODEL = Text(
    "The pad is square, and cantilevers from the column under an even ground pressure. It has the "
    "same bars both ways, and the upper layer is checked with the longer overhang.",
    "Grundplattan är kvadratisk och kragar ut från pelaren under ett jämnt grundtryck. Den har "
    "samma armering i båda riktningarna, och det övre lagret kontrolleras med största utkragning.",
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
class _OnPad(Traced):
    loads: ColumnLoads
    lift: Value
    factor: Value  # of the safety class
    pressed: Pressed


class PadSize(Step[Size]):
    """As given, or else the least that will do. The pads beside it need it too."""

    def __init__(self, number: int, column: ColumnMember, site: PadSite) -> None:
        self.key, self.column, self.site = f"pad{number}", column, site
        self.given = Located(column.given["pad"], column.given.own_field("pad"), site.footing, _OWN)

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

    def write_loads(self, sheet: Sheet, column: ColumnDesign, floor_area: float) -> _OnPad:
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
        return _OnPad(ColumnLoads(loads, peacetime, weapon, collapse), column.lift, factor, pressed)

    def _width(self, plain: _OnPad, thickness: float) -> float:
        """The pressure falls as the width grows."""
        if self.given["width_mm"] is not None:
            return float(self.given["width_mm"])
        first = math.ceil(
            (magnitude(largest(*plain.pressed.sides)) + 2 * SMALLEST_OVERHANG) / WIDTH_STEP
        )
        widths = range(first * WIDTH_STEP, _WIDEST, WIDTH_STEP)
        site = self.site._replace(rules=self.site.rules.plain)
        place = bisect_left(
            widths, True, key=lambda it: passes(_check_ground, self.key, site, plain, it, thickness)
        )
        return float((first + place) * WIDTH_STEP)


_OWN = ("thickness_mm", "width_mm", "main")


def _check_ground(
    sheet: Sheet, key: str, site: PadSite, on_pad: _OnPad, width: Value, thickness: Value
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
        _RAFT,
    )
    if on_pad.lift:
        label = Text("The column lifts it with, in peacetime", "Pelarens lyftkraft vid fredslast")
        lift = forces.line("lift", "N_t", on_pad.lift, KN, label, SOURCE)
        label = Text("Its weight holds the column down", "Dess tyngd håller ned pelaren")
        sheet.check("lifting", lift, own, label, SOURCE)
    return ColumnLoads(loads, peacetime, weapon, collapse)


class PadMember(Member[PadDesign]):
    group = PADS

    def __init__(
        self, own: PadSize, pads: Sequence[PadSize], strips: Mapping[str, Step[float]], plan: Plan
    ) -> None:
        """`strips` are the widths of the strip footings, by their walls' keys."""
        self.key, self.given = own.key, own.given
        self.label = Text("Pad under {c}", "Grundplatta under {c}", c=own.column.label.lowered())
        self._own, self._pads, self._strips, self._plan = own, pads, strips, plan

    @property
    def size(self) -> None:
        """It is not known before it is designed."""

    def design(self, sheet: Sheet, designer: Designer) -> PadDesign:
        own, rules, sheet = self._own, self._own.site.rules, sheet.instead_of(DEPTHS)
        forces, size = sheet.at(f"forces.{self.key}"), designer.design(own)
        on_pad = own.write_loads(forces, designer.design(own.column), own.floor_area(designer))
        label = Text(
            "Thickness: the least, from the strip footings' and in steps of 50 mm, that passes",
            "Tjocklek: den minsta som räcker, från grundsulornas och i steg om 50 mm",
        )
        thickness = self._write_size(
            forces.by(own.site.footing.field("thickness_mm")),
            "thickness",
            "h_p",
            size.thickness,
            label,
            on_pad,
        )
        label = Text(
            "Side: the least multiple of 100 mm that the ground carries",
            "Sidlängd: minsta multipel av 100 mm som marken bär",
        )
        width = self._write_size(
            forces.by(own.site.ground.field("bearing_kpa")),
            "width",
            "w_p",
            size.width,
            label,
            on_pad,
        )
        sheet.say(_MODEL, SOURCE)
        loads = _check_ground(sheet, self.key, own.site, on_pad, width, thickness)
        self._check_apart(sheet, designer, width)
        if self.given["width_mm"] is not None:
            label = Text("As wide as the column", "Minst pelarens bredd")
            sheet.at_least(
                "least_width", width, max(on_pad.pressed.sides, key=magnitude), label, SOURCE
            )
        section = write_section(
            sheet, self.key, rules, self.given, on_pad.pressed, width, thickness
        )
        choice = choose_pad_bars(
            sheet, rules, section, for_punching=self.given["thickness_mm"] is not None
        )
        record(sheet, section.strip.layer, choice._replace(set_by_shear=False), self.label)
        bottom = check_pad_bars(sheet, rules, section, choice.bars)
        check_detailing(sheet, rules, [bottom], None)
        sheet.summary(self.label.lowered(), [width, thickness])
        return PadDesign(width, thickness, bottom, self._plan.main_axis, loads)

    def _write_size(
        self, sheet: Sheet, name: str, symbol: str, size: float, label: Text, on_pad: _OnPad
    ) -> Value:
        if self.given[f"{name}_mm"] is not None:
            return self.given.enter(sheet.by(), f"{name}_mm", name)
        return sheet.solved(name, symbol, size, MM, label, SOURCE, on_pad.pressed.forces)

    def _check_apart(self, sheet: Sheet, designer: Designer, width: Value) -> None:
        """Two pads that overlap fail alike."""
        at, others = self._own.column.column.place.at, list[tuple[Text, Rect]]()
        for wall in self._plan.walls:
            half = designer.design(self._strips[wall.member]) / 2
            label = Text("the footing of {it}", "grundsulan under {it}", it=wall.label.lowered())
            ends = 0 if wall.is_inner else half
            others.append(
                (label, Rect.around(wall.centre_line).grown(*point_on(wall.axis, ends, half)))
            )
        for pad in (it for it in self._pads if it is not self._own):
            half, centre = designer.design(pad).width / 2, pad.column.column.place.at
            label = Text(
                "the pad of {it}", "grundplattan under {it}", it=pad.column.label.lowered()
            )
            others.append((label, Rect(centre, centre).grown(half, half)))
        name, nearest = max(others, key=lambda it: it[1].depth_in(Rect(at, at)))
        label = Text("Side at which it meets {it}", "Sidlängd då den möter {it}", it=name)
        room = max(-2 * nearest.depth_in(Rect(at, at)), 0.0)
        placed = sheet.by(self._own.column.given.field("at_mm"))
        widest = placed.solved("width_max", "w_max", room, MM, label, SOURCE)
        label = Text("It is clear of the other footings", "Den går fri från övriga fundament")
        sheet.at_most("apart", width, widest, label, SOURCE, _RAFT)

    def thicknesses(self) -> Iterator[tuple[str, float, int]]:
        if self.given["thickness_mm"] is not None:
            yield from super().thicknesses()

    def given_sizes(self) -> list[str]:
        sizes = (
            field for it in ("width_mm", "thickness_mm") for field in self.given.fields_giving(it)
        )
        return [*super().given_sizes(), *sizes]

    def remedies_for(self, trials_of: TrialsOf, check: Check) -> Iterable[Changes] | None:
        """A raft needs the ground's modulus, which only the engineer can give."""
        is_crowded = check.key.partition(".")[2].startswith(("ground", "apart"))
        if not is_crowded or self.given["width_mm"] is not None:
            return None
        return [{"foundation": "raft"}] if self._own.site.ground["modulus_kn_m3"] else []
