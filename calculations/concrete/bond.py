"""Anchorage (8.4) and laps (8.7) of straight ribbed bars in tension."""

from typing import NamedTuple

from calculations.concrete.bars import Placed
from calculations.eurocode import bond
from calculations.rules.sources import ec2
from calculations.sheet import Sheet, Text, Value
from calculations.sheet.units import MM, MPA, ONE

# Bars that lie higher than this above the bottom of the pour have poor bond (figure 8.2).
GOOD_BOND_HEIGHT = 250


class Lengths(NamedTuple):
    anchorage: Value
    lap: Value


def write_lap_factor(sheet: Sheet, lapped_percent: Value) -> Value:
    label = Text("Factor for the share of lapped bars", "Faktor för andelen skarvade stänger")
    factor = bond.lap_factor(lapped_percent)
    return sheet.factor("alpha_6", "alpha_6", factor, label, ec2("8.7.3"))


def write_basic_length(
    sheet: Sheet, diameter: Value, stress: Value, f_ctd: Value, *, good_bond: bool
) -> Value:
    eta = sheet.constant(bond.GOOD_BOND if good_bond else bond.POOR_BOND, ONE, "eta_1")
    label = (
        Text("Bond strength, good conditions", "Vidhäftningshållfasthet, goda förhållanden")
        if good_bond
        else Text("Bond strength, poor conditions", "Vidhäftningshållfasthet, dåliga förhållanden")
    )
    f_bd = sheet.line(
        "f_bd", "f_bd", bond.bond_strength(eta, diameter, f_ctd), MPA, label, ec2("(8.2)")
    )
    label = Text("Basic anchorage length", "Grundförankringslängd")
    basic = bond.basic_anchorage_length(diameter, stress, f_bd)
    return sheet.line("l_b_rqd", "l_b,rqd", basic, MM, label, ec2("(8.3)"))


def write_lap(sheet: Sheet, diameter: Value, basic: Value, alpha_2: Value, alpha_6: Value) -> Value:
    """α₁, α₃ and α₅ are 1: no hook, transverse bar or transverse pressure is counted."""
    lap = bond.lap_length(basic, diameter, alpha_2, alpha_6)
    return sheet.line("lap", "l_0", lap, MM, Text("Lap length", "Skarvlängd"), ec2("(8.10)"))


def write_lengths(
    sheet: Sheet, layer: Placed, stress: Value, f_ctd: Value, alpha_6: Value, *, good_bond: bool
) -> Lengths:
    diameter = layer.diameter
    basic = write_basic_length(sheet, diameter, stress, f_ctd, good_bond=good_bond)
    around = bond.concrete_around_lap(layer.cover, layer.spacing, diameter)
    label = Text("Concrete around the bar", "Betong runt stången")
    around = sheet.line("c_d", "c_d", around, MM, label, ec2("fig. 8.3"))
    alpha_2 = sheet.factor(
        "alpha_2",
        "alpha_2",
        bond.cover_factor(around, diameter),
        Text("Effect of the concrete around the bar", "Inverkan av betongen runt stången"),
        ec2("tab. 8.2"),
    )
    anchorage = sheet.line(
        "anchorage",
        "l_bd",
        bond.anchorage_length(basic, diameter, alpha_2),
        MM,
        Text("Anchorage length", "Förankringslängd"),
        ec2("(8.4)"),
    )
    return Lengths(anchorage, write_lap(sheet, diameter, basic, alpha_2, alpha_6))
