"""Anchorage (8.4) and laps (8.7) of straight ribbed bars in tension."""

from typing import NamedTuple

from calculations.concrete.bars import Placed
from calculations.rules.sources import ec2
from calculations.sheet import Sheet, Text, Value, largest, number_in, smallest, sqrt
from calculations.sheet.units import MM, MPA, ONE

# Bars that lie higher than this above the bottom of the pour have poor bond (figure 8.2).
GOOD_BOND_HEIGHT = 250


class Lengths(NamedTuple):
    anchorage: Value
    lap: Value


def write_lap_factor(sheet: Sheet, lapped_percent: Value) -> Value:
    label = Text("Factor for the share of lapped bars", "Faktor för andelen skarvade stänger")
    factor = largest(1, smallest(sqrt(lapped_percent / 25), 1.5))
    return sheet.factor("alpha_6", "alpha_6", factor, label, ec2("8.7.3"))


def write_basic_length(
    sheet: Sheet, diameter: Value, stress: Value, f_ctd: Value, *, good_bond: bool
) -> Value:
    eta = sheet.constant(1.0 if good_bond else 0.7, ONE, "eta_1")
    if (size := number_in(diameter, MM)) > 32:
        eta = eta * ((132 - size) / 100)
    label = (
        Text("Bond strength, good conditions", "Vidhäftningshållfasthet, goda förhållanden")
        if good_bond
        else Text("Bond strength, poor conditions", "Vidhäftningshållfasthet, dåliga förhållanden")
    )
    f_bd = sheet.line("f_bd", "f_bd", 2.25 * eta * f_ctd, MPA, label, ec2("(8.2)"))
    label = Text("Basic anchorage length", "Grundförankringslängd")
    return sheet.line("l_b_rqd", "l_b,rqd", diameter * stress / (4 * f_bd), MM, label, ec2("(8.3)"))


def write_lap(sheet: Sheet, diameter: Value, basic: Value, alpha_2: Value, alpha_6: Value) -> Value:
    """α₁, α₃ and α₅ are 1: no hook, transverse bar or transverse pressure is counted."""
    least = (0.3 * alpha_6 * basic, 15 * diameter, sheet.constant(200, MM))
    lap = largest(alpha_2 * alpha_6 * basic, *least)
    return sheet.line("lap", "l_0", lap, MM, Text("Lap length", "Skarvlängd"), ec2("(8.10)"))


def write_lengths(
    sheet: Sheet, layer: Placed, stress: Value, f_ctd: Value, alpha_6: Value, *, good_bond: bool
) -> Lengths:
    diameter = layer.diameter
    basic = write_basic_length(sheet, diameter, stress, f_ctd, good_bond=good_bond)
    # At a lap the bars lie in pairs, so two diameters are taken from the spacing.
    around = smallest(layer.cover, layer.spacing / 2 - diameter)
    label = Text("Concrete around the bar", "Betong runt stången")
    around = sheet.line("c_d", "c_d", around, MM, label, ec2("fig. 8.3"))
    alpha_2 = sheet.factor(
        "alpha_2",
        "alpha_2",
        largest(0.7, smallest(1 - 0.15 * (around / diameter - 1), 1)),
        Text("Effect of the concrete around the bar", "Inverkan av betongen runt stången"),
        ec2("tab. 8.2"),
    )
    anchorage = sheet.line(
        "anchorage",
        "l_bd",
        largest(alpha_2 * basic, 10 * diameter, sheet.constant(100, MM)),
        MM,
        Text("Anchorage length", "Förankringslängd"),
        ec2("(8.4)"),
    )
    return Lengths(anchorage, write_lap(sheet, diameter, basic, alpha_2, alpha_6))
