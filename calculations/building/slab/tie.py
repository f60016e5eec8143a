"""The tie around a slab's edge (9.10.2.2)."""

import math
from typing import NamedTuple

from calculations.building.layers import DIAMETERS
from calculations.building.slab.inputs import TIE, Tie
from calculations.eurocode.bond import write_basic_length, write_lap
from calculations.eurocode.materials import Strengths
from calculations.rules.sources import ec2
from calculations.sheet import Sheet, Text, Value, largest, magnitude, pi_times
from calculations.sheet.units import KN, KN_PER_M, MM, MM2, ONE

_CLAUSE = ec2("9.10.2.2")
_USUAL_COUNT = 2


class TieDesign(NamedTuple):
    notation: Text
    lap: Value


def design_tie(
    sheet: Sheet, given: Tie, span: Value, strengths: Strengths, alpha_6: Value, *, good_bond: bool
) -> TieDesign:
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
    force = largest(sheet.constant(10, KN_PER_M, "q_1") * span, sheet.constant(70, KN, "Q_2"))
    force = sheet.line("force", "F_tie", force, KN, Text("Tie force", "Dragkraft"), ec2("(9.15)"))
    label = Text("Steel required", "Erforderlig armering")
    required = sheet.line("as_required", "A_s,req", force / f_yk, MM2, label, _CLAUSE)

    size, count = _choose(given, magnitude(required))
    sheet.bars(
        "bars", TIE, size, None, count=count, chosen=None in (given.diameter_mm, given.count)
    )
    diameter = sheet.constant(size, MM, "phi")
    area = sheet.constant(count, ONE, "n") * pi_times(diameter**2) / 4
    label = Text("Steel provided", "Inlagd armering")
    area = sheet.line("as_provided", "A_s", area, MM2, label, _CLAUSE)
    advice = Text(
        "{n} of these bars are enough.",
        "{n} sådana stänger räcker.",
        n=_count(size, magnitude(required)),
    )
    sheet.at_least("steel", area, required, TIE, _CLAUSE, advice)
    basic = write_basic_length(sheet, diameter, f_yk, strengths.f_ctd, good_bond=good_bond)
    return TieDesign(
        Text("{n}φ{d}", "{n}φ{d}", n=count, d=size), write_lap(sheet, diameter, basic, 1, alpha_6)
    )


def _count(diameter: float, area: float) -> int:
    return math.ceil(area / (math.pi * diameter**2 / 4))


def _choose(given: Tie, area: float) -> tuple[float, int]:
    """Two bars of the smallest diameter that will do, or else more of the largest."""
    enough = (each for each in DIAMETERS if _count(each, area) <= (given.count or _USUAL_COUNT))
    diameter = given.diameter_mm or next(enough, DIAMETERS[-1])
    return diameter, given.count or max(_count(diameter, area), _USUAL_COUNT)
