"""The tie around a slab's edge (9.10.2.2)."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from calculations.building.basis import Basis
from calculations.building.fit import FaceBars, spacing_at_laps
from calculations.building.layers import DIAMETERS
from calculations.building.slab.design import SlabDesign
from calculations.building.slab.inputs import TIE, Tie
from calculations.concrete.bond import write_basic_length, write_lap
from calculations.eurocode import ties
from calculations.rules.sources import ec2
from calculations.sheet import (
    Sheet,
    Text,
    Value,
    largest,
    magnitude,
    passes,
    pi_times,
    total,
    untraced,
)
from calculations.sheet.units import KN, KN_PER_M, MM, MM2, ONE

_CLAUSE = ec2("9.10.2.2")
_USUAL_COUNT = 2


class TieDesign(NamedTuple):
    notation: Text
    lap: Value


def design_tie(
    sheet: Sheet, given: Tie, design: SlabDesign, alpha_6: Value, *, good_bond: bool
) -> TieDesign:
    strengths, span = design.basis.strengths, design.forces.long
    sheet = sheet.section("design.tie", TIE).member("tie", TIE)
    sheet.say(
        Text(
            "A continuous tie runs round the slab, within 1.2 m of its edge. It works at its "
            "characteristic strength, and other bars there may be part of it.",
            "En sammanhängande ringarmering går runt plattan, högst 1,2 m från kanten. Den räknas "
            "med karakteristisk hållfasthet, och annan armering där får ingå.",
        ),
        _CLAUSE,
    )
    f_yk = strengths.properties.f_yk
    q_1, q_2 = sheet.constant(10, KN_PER_M, "q_1"), sheet.constant(70, KN, "Q_2")
    force = ties.peripheral_tie_force(span, q_1, q_2)
    force = sheet.line("force", "F_tie", force, KN, Text("Tie force", "Dragkraft"), ec2("(9.15)"))
    label = Text("Steel required", "Erforderlig armering")
    required = ties.tie_reinforcement(force, f_yk)
    required = sheet.line("as_required", "A_s,req", required, MM2, label, _CLAUSE)

    plain = untraced(design.basis), [FaceBars(*map(magnitude, each)) for each in design.faces]
    options = _options(given, magnitude(required))
    short = magnitude(design.forces.short)
    fitting = (each for each in options if passes(_check_fit, *plain, short, *each))
    size, count = next(fitting, options[0])
    sheet.bars(
        "bars",
        TIE,
        size,
        None,
        count=count,
        chosen=None in (given.diameter_mm, given.count),
        field="tie",
    )
    diameter = sheet.of_bars("bars").constant(size, MM, "phi")
    area = sheet.of_bars("bars").constant(count, ONE, "n") * pi_times(diameter**2) / 4
    label = Text("Steel provided", "Inlagd armering")
    area = sheet.line("as_provided", "A_s", area, MM2, label, _CLAUSE)
    sheet.at_least("steel", area, required, TIE, _CLAUSE)
    _check_fit(sheet, design.basis, design.faces, design.forces.short, size, count)
    basic = write_basic_length(sheet, diameter, f_yk, strengths.f_ctd, good_bond=good_bond)
    return TieDesign(
        Text("{n}φ{d}", "{n}φ{d}", n=count, d=size), write_lap(sheet, diameter, basic, 1, alpha_6)
    )


def _count(diameter: float, area: float) -> int:
    return math.ceil(area / (math.pi * diameter**2 / 4))


def _options(given: Tie, area: float) -> list[tuple[float, int]]:
    """Two bars of the smallest diameter that will do, or else as few as can be."""
    sizes = (given.diameter_mm,) if given.diameter_mm else DIAMETERS
    needed = {size: max(_count(size, area), given.count or _USUAL_COUNT) for size in sizes}
    if given.count:
        enough = [size for size in sizes if needed[size] == given.count]
        return [(size, given.count) for size in enough or sizes[-1:]]
    return sorted(needed.items(), key=lambda option: option[::-1])


def _check_fit(
    sheet: Sheet, basis: Basis, faces: Sequence[FaceBars], short: Value, size: float, count: int
) -> None:
    """The bars lie side by side between the bottom and the top bars, and are lapped."""
    diameter = sheet.constant(size, MM, "phi")
    width = sheet.constant(count, ONE, "n") * spacing_at_laps(sheet, basis, diameter)
    label = Text("Width of the lapped bars", "De skarvade stängernas bredd")
    width = sheet.line("width", "b_tie", width, MM, label, ec2("8.7.2"))
    label = Text("Width along the edge", "Bredd längs kanten")
    band = sheet.line("band", "b_max", ties.peripheral_tie_band(short), MM, label, _CLAUSE)
    label = Text("Room for the tie along the edge", "Plats för ringarmeringen längs kanten")
    sheet.at_most("room_along", width, band, label, _CLAUSE)
    cover = diameter + sheet.constant(10, MM)
    needed = (
        total(largest(face.depth(sheet, basis), cover) for face in faces)
        + basis.code.ribs * diameter
    )
    label = Text("Covers, layers and the tie", "Täckskikt, lager och ringarmering")
    needed = sheet.line("thickness_needed", "h_min", needed, MM, label, ec2("8.2"))
    label = Text("Room for the tie between the layers", "Plats för ringarmeringen mellan lagren")
    sheet.at_least("room", basis.thickness, needed, label, ec2("8.2"))
