"""The tables of members that come in groups. Of those alike, only the governing is printed."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any

from calculations.concrete.bars import Bars
from calculations.concrete.groups import counted
from calculations.concrete.layers import notation
from calculations.sheet import Sheet, Text, magnitude
from calculations.sheet.result import governing
from calculations.sheet.sheet import Entry
from calculations.shelter.design import Design
from calculations.shelter.foundations.pad import PadDesign
from calculations.shelter.foundations.pad_member import PADS
from calculations.shelter.foundations.piles.beam_member import DEEP_BEAMS
from calculations.shelter.foundations.piles.cap_member import CAPS
from calculations.shelter.foundations.piles.design import (
    BOTTOM_TIE,
    TOP_TIE,
    CapDesign,
    DeepBeamDesign,
)
from calculations.shelter.frame.beam import BOTTOM, TOP, BeamDesign
from calculations.shelter.frame.beam_member import BEAMS
from calculations.shelter.frame.column import BARS, LINKS, ColumnDesign
from calculations.shelter.frame.concrete_column import CONCRETE_COLUMNS
from calculations.shelter.frame.mountable import MOUNTABLE_COLUMNS
from calculations.shelter.member import Member

_SIZE, _PEACETIME = Text("Size", "Dimension"), Text("Peacetime", "Fredslast")
_ACCIDENTAL = Text("Accidental load", "Olyckslast")
_HEADS = {
    BEAMS: [
        Text("Span moment", "Fältmoment"),
        Text("Support moment", "Stödmoment"),
        Text("Shear", "Tvärkraft"),
        BOTTOM,
        TOP,
        LINKS,
    ],
    CONCRETE_COLUMNS: [_PEACETIME, _ACCIDENTAL, BARS, LINKS],
    MOUNTABLE_COLUMNS: [Text("Height", "Höjd"), _ACCIDENTAL, Text("Capacity", "Lastkapacitet")],
    DEEP_BEAMS: [Text("Longest span", "Längsta fack"), BOTTOM_TIE, TOP_TIE],
    CAPS: [
        Text("Piles", "Pålar"),
        _PEACETIME,
        _ACCIDENTAL,
        Text("Bars, both ways", "Armering, båda riktningar"),
    ],
    PADS: [_PEACETIME, _ACCIDENTAL, Text("Bars, both ways", "Armering, båda riktningar")],
}
_OF_BEAMS = Text(
    "Torsion in beams, the anchorage of their bars at the ends, and links that hang one beam from another",
    "Vridning i balkar, förankringen av deras stänger vid ändarna, och upphängningsbyglar där en balk bär en annan",
)


def summarise_frame(sheet: Sheet, design: Design) -> None:
    rows = defaultdict[Text, list[list[Entry]]](list)
    alike = defaultdict[tuple[Text, Text | None], list[Member[Any]]](list)
    members = design.members
    footings: list[Member[Any]] = [*members.pads, *members.caps]
    under = {own.key: it.group for own, it in zip(footings, members.columns, strict=False)}
    for member, own in design:
        if not member.group:
            continue
        size = member.size
        alike[member.group, size or under[member.key]].append(member)
        if isinstance(own, PadDesign):
            pattern = "{w} × {w} × {h} mm"
            size = Text(pattern, pattern, w=magnitude(own.width), h=magnitude(own.thickness))
            sheet.member(member.key, member.label, size)
        if isinstance(own, CapDesign):
            (x, y), pattern = map(magnitude, own.sides), "{x} × {y} × {h} mm"
            size = Text(pattern, pattern, x=x, y=y, h=magnitude(own.thickness))
            sheet.member(member.key, member.label, size)
        worst = sheet.at(f"design.{member.key}").governing()
        rows[member.group].append([member.label, size, *_cells(own), worst])
    for each in alike.values():
        _print_governing(sheet, each)
    for group, table in rows.items():
        head = [
            Text("Member", "Byggnadsdel"),
            _SIZE,
            *_HEADS[group],
            Text("Utilisation", "Utnyttjandegrad"),
        ]
        title = Text("Summary: {what}", "Sammanfattning {what}", what=group.lowered())
        sheet.at("summary").table(title, head, table, ends_section=True)
    if design.beams:
        sheet.not_covered(_OF_BEAMS)


def _cells(design: object) -> list[Entry]:
    match design:
        case BeamDesign():
            bars = counted(design.bottom.group), counted(design.top.group)
            return [*design.forces, *bars, notation(design.links)]
        case ColumnDesign(cage=cage) if cage:
            links = Bars(magnitude(cage.link_diameter), magnitude(cage.link_spacing))
            return [*design.forces, counted(cage.bars), notation(links)]
        case ColumnDesign():
            return [design.height, design.forces[1], design.capacity]
        case DeepBeamDesign():
            return [design.span, counted(design.bottom.bars), counted(design.top.bars)]
        case CapDesign():
            return [Text.verbatim(str(design.piles)), *design.forces, notation(design.bottom.main)]
        case PadDesign(loads=loads):
            accidental = max(loads.weapon, loads.collapse, key=magnitude)
            return [loads.peacetime, accidental, notation(design.bottom.main)]
    raise TypeError(f"no table has a row for {design}")


def _print_governing(sheet: Sheet, members: Sequence[Member[Any]]) -> None:
    worst = governing(filter(None, (sheet.at(f"design.{it.key}").governing() for it in members)))
    if worst is None or len(members) == 1:
        return
    others = [it for it in members if it.key != worst.member]
    for member in others:
        sheet.at(f"forces.{member.key}").leave_out()
        sheet.at(f"design.{member.key}").leave_out()
    text = Text(
        "This is the most utilised of {n} that are calculated in the same way. The summary has the "
        "forces and the result of each. The full report ends with all the others' checks.",
        "Denna är den mest utnyttjade av {n} som beräknas på samma sätt. Sammanfattningen ger "
        "krafter och resultat för var och en. Den fullständiga rapporten avslutas med alla de övrigas kontroller.",
        n=len(members),
    )
    sheet.at(f"design.{worst.member}").say(text)
