"""How tight a bar may be bent (6:42), and which loops then fit in a member."""

import math
from collections.abc import Iterator

from calculations.concrete.bars import SPACING_STEP, Bars
from calculations.concrete.layers import Reinforced
from calculations.concrete.links import PlacedLinks
from calculations.eurocode.detailing import closest_spacing
from calculations.rules.editions import Edition
from calculations.rules.sources import ec2
from calculations.sheet import Sheet, Text, Value, magnitude
from calculations.sheet.units import MM
from calculations.shelter.section_rules import ShelterRules

WAYS = {
    (False, "main"): Text("across", "tvärs"),
    (False, "cross"): Text("along", "längs"),
    (True, "main"): Text("vertical", "vertikalt"),
    (True, "cross"): Text("horizontal", "horisontellt"),
}


def mandrel(diameter: Value, *, link: bool = False) -> Value:
    """Table 6:42a."""
    thin, thick = (4, 7) if link else (8, 10)
    return (thin if magnitude(diameter) <= 16 else thick) * diameter


def loop_size(diameter: Value) -> Value:
    """Across the outside of its legs."""
    return mandrel(diameter) + 2 * diameter


def room_for_loops(first: Reinforced, second: Reinforced, way: str) -> Value:
    """Across the outside of the two faces' bars."""
    near, far = getattr(first, way), getattr(second, way)
    room: Value = near.depth + far.depth + (near.diameter + far.diameter) / 2
    return room - first.face.thickness


def heavier_bars(first: Reinforced, second: Reinforced, way: str) -> Bars:
    heavier = max(
        (getattr(face, way) for face in (first, second)), key=lambda it: magnitude(it.area)
    )
    return Bars(magnitude(heavier.diameter), magnitude(heavier.spacing))


def loop_bars(lapped: Bars, room: float) -> Bars:
    """The lapped bars, or thinner ones closer together. If none fits, the tightest there is."""
    options = list(_with_as_much_steel(lapped))
    return next(
        (it for it in options if magnitude(loop_size(it.diameter)) <= room + 1e-9), options[-1]
    )


def _with_as_much_steel(lapped: Bars) -> Iterator[Bars]:
    yield lapped
    for diameter in (it for it in reversed(ShelterRules.diameters) if it < lapped.diameter):
        spacing = lapped.spacing * (diameter / lapped.diameter) ** 2
        spacing = math.floor(spacing / SPACING_STEP + 1e-9) * SPACING_STEP
        if spacing >= closest_spacing(diameter):
            yield Bars(diameter, spacing)


def check_loop(sheet: Sheet, lapped: Bars, room: Value, where: Text, clause: str) -> None:
    label = Text("Room for the loops, {it}", "Plats för slingorna, {it}", it=where)
    room = sheet.line("room", "h_l", room, MM, label, clause)
    diameter = loop_bars(lapped, magnitude(room)).diameter
    text = Text("A loop on its minimum mandrel", "En slinga på minsta dorn")
    size = loop_size(sheet.constant(diameter, MM, "phi"))
    size = sheet.unlisted().line("size", "h_l,min", size, MM, text, clause)
    label = Text(
        "{room}: φ{d} on its minimum mandrel", "{room}: φ{d} på minsta dorn", room=label, d=diameter
    )
    sheet.at_least("room", room, size, label, clause)


def check_loops(sheet: Sheet, first: Reinforced, second: Reinforced, clause: str) -> None:
    """Of a member with two faces; a wall's are the same."""
    for way in ("main", "cross"):
        bars, room = heavier_bars(first, second, way), room_for_loops(first, second, way)
        if bars.diameter:
            check_loop(sheet.within(f"loop_{way}"), bars, room, WAYS[first is second, way], clause)


def check_links(sheet: Sheet, edition: Edition, links: PlacedLinks, narrowest: Value) -> None:
    if links.diameter:
        check_link_size(sheet, edition, links.diameter, links.spacing, narrowest)


def check_link_size(
    sheet: Sheet, edition: Edition, diameter: Value, spacing: Value, narrowest: Value
) -> None:
    """That they can be made and placed. `narrowest` is their shortest side, between centres."""
    own, clause = sheet.within("link"), edition.clause("6:42")
    label = Text("Thinnest link", "Minsta bygeldiameter")
    thinnest = sheet.constant(edition.thinnest_link, MM)
    own.at_least("least_diameter", diameter, thinnest, label, edition.clause("6:25"))
    label = Text("Clear distance between links", "Fritt avstånd mellan byglar")
    closest = sheet.constant(closest_spacing(magnitude(diameter)), MM, "s_min")
    own.at_least("clear_distance", spacing, closest, label, ec2("8.2"))
    label = Text("Narrowest link that can be bent", "Smalaste bygel som går att bocka")
    bent = own.line(
        "width_min", "b_v,min", mandrel(diameter, link=True) + diameter, MM, label, clause
    )
    own.at_least("least_width", narrowest, bent, label, clause)
