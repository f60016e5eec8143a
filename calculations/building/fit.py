"""Whether the bars fit: beside each other, at their laps, and within the thickness."""

from collections.abc import Sequence
from typing import NamedTuple

from calculations.building.basis import Basis
from calculations.concrete.bars import Bars
from calculations.eurocode.detailing import MINIMUM_CLEAR_DISTANCE, closest_spacing
from calculations.rules.sources import ec2
from calculations.sheet import Sheet, Text, Value, largest, total
from calculations.sheet.units import MM

STOCK_LENGTH = 12_000  # a longer bar must be lapped
_EVERY_OTHER = 50  # per cent


class FaceBars(NamedTuple):
    """The cover and the diameters of the two layers at one face."""

    cover: Value
    outer: float
    inner: float

    def depth(self, sheet: Sheet, basis: Basis) -> Value:
        bars = sheet.constant(self.outer, MM, "phi_1") + sheet.constant(self.inner, MM, "phi_2")
        return self.cover + basis.code.ribs * bars


def clear_distance(sheet: Sheet, diameter: Value) -> Value:
    return largest(diameter, sheet.constant(MINIMUM_CLEAR_DISTANCE, MM))


def spacing_at_laps(sheet: Sheet, basis: Basis, diameter: Value) -> Value:
    """Two bars side by side, and then twice the clear distance if the next is lapped too."""
    between = 2 * diameter if basis.lapped_percent > _EVERY_OTHER else diameter
    return 2 * diameter + clear_distance(sheet, between)


def check_spacing(
    sheet: Sheet, basis: Basis, label: Text, bars: Bars, widest: Value, source: str
) -> None:
    name, spacing = label.lowered(), sheet.constant(bars.spacing, MM, "s")
    text = Text("Widest spacing: {layer}", "Största centrumavstånd: {layer}", layer=name)
    sheet.at_most("widest_spacing", spacing, widest, text, source)
    text = Text("Clear distance: {layer}", "Fritt avstånd: {layer}", layer=name)
    closest = round(closest_spacing(bars.diameter) + (basis.code.ribs - 1) * bars.diameter, 9)
    sheet.at_least(
        "clear_distance", spacing, sheet.constant(closest, MM, "s_min"), text, ec2("8.2")
    )


def check_laps(sheet: Sheet, basis: Basis, label: Text, bars: Bars) -> None:
    least, clause = (
        spacing_at_laps(sheet, basis, sheet.constant(bars.diameter, MM, "phi")),
        ec2("8.7.2"),
    )
    text = Text("Spacing that leaves room for laps", "Centrumavstånd som ger plats för skarvar")
    least = sheet.line("lap_spacing", "s_lap", least, MM, text, clause)
    text = Text("Room for laps: {layer}", "Plats för skarvar: {layer}", layer=label.lowered())
    sheet.at_least("lap_room", sheet.constant(bars.spacing, MM, "s"), least, text, clause)


def check_room(sheet: Sheet, basis: Basis, label: Text, faces: Sequence[FaceBars]) -> None:
    """The inner layers of the two faces run the same way, so they need a clear distance."""
    taken = total(face.depth(sheet, basis) for face in faces)
    thickest = sheet.constant(max(face.inner for face in faces), MM, "phi_2")
    needed = taken + clear_distance(sheet, thickest)
    text = Text("Covers, bars and the clear distance", "Täckskikt, stänger och fritt avstånd")
    needed = sheet.line("thickness_needed", "h_min", needed, MM, text, ec2("8.2"))
    sheet.at_least("room", basis.thickness, needed, label, ec2("8.2"))
