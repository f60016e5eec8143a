"""The section on laps, corners and joints. Its members check that the loops fit."""

from dataclasses import dataclass

from calculations.rules.sources import d04
from calculations.sheet import Sheet, Text, Value
from calculations.sheet.units import MM
from calculations.shelter.design import Design
from calculations.shelter.details.corners import Loops, write_corners, write_joints
from calculations.shelter.details.lengths import Lengths, tabulate_lengths, write_lengths


@dataclass(slots=True)
class Details:
    lengths: Lengths
    loops: Loops
    top_inner_reach: Value  # each way from an inner wall's centre; 0 without inner walls


def write_details(sheet: Sheet, design: Design) -> Details:
    title = Text("Laps, corners and joints", "Skarvar, hörn och gjutfogar")
    sheet = sheet.at("design").section("design.details", title).under("details")
    lengths = write_lengths(sheet, design.conditions.new_rules, design.conditions.shelter)
    tabulate_lengths(sheet, design, lengths)
    reach: Value = 0.0
    if inner := design.roof.slab.top_inner:
        diameter = max(inner.main.diameter, design.roof.slab.top.main.diameter)
        reach = design.conditions.box.span / 4 + lengths.lap(diameter, poor_bond=True)
        label = Text(
            "The top bars over an inner wall reach this far each way, and lap the other top bars",
            "Överkantsarmeringen över en innervägg går så långt åt varje håll, och skarvas mot den övriga",
        )
        reach = sheet.under("roof").line("top_inner_reach", "l_i", reach, MM, label, d04("4.5"))
    loops = write_corners(sheet, design, lengths)
    write_joints(sheet, design)
    return Details(lengths, loops, reach)
