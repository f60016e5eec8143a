"""The new footing under each pier."""

import math
from dataclasses import dataclass

from calculations.analysis.forces import Situation
from calculations.analysis.loads import concrete_weight
from calculations.concrete.layers import Reinforced
from calculations.inputs.located import Located
from calculations.new_opening.basis import Basis, sections_of
from calculations.new_opening.corbel import CorbelDesign
from calculations.new_opening.inputs import FOOTING, PierFooting
from calculations.rules.sources import d03
from calculations.sheet import Sheet, Text, Traced, Value, magnitude, passes, untraced
from calculations.sheet.units import KN_PER_M, MM, ONE
from calculations.shelter.foundations.bearing import SMALLEST_OVERHANG, WIDTH_STEP, check_pressures
from calculations.shelter.foundations.footing import reinforce_footing

_SOURCE = d03("2.4")
_WIDEST = 4000  # that is chosen
_ON_PERMANENT_LOAD = 1.35  # the greatest in either code, in safety class 3
_PILES = Text(
    "No footing was found that this ground carries. The piers need piles.",
    "Ingen grundsula hittades som marken bär. Pelarna behöver pålar.",
)


@dataclass(slots=True)
class FootingDesign(Traced):
    width: Value
    thickness: Value
    bottom: Reinforced


@dataclass(slots=True)
class _Loaded(Traced):
    given: Located
    thickness: Value
    walls: Value  # their weight


def design_footing(
    sheet: Sheet, basis: Basis, corbel: CorbelDesign | None, footing: PierFooting
) -> FootingDesign:
    sheet, given = sheet.member("footing", FOOTING, path="footing"), Located(footing, "footing")
    forces, design = sections_of(sheet, "footing", FOOTING)
    forces.say(
        Text(
            "Each pier stands on the middle of a footing that is as long as the pier is wide. It "
            "reaches in under the old wall, and carries that too. No opening is taken off the weight.",
            "Varje pelare står mitt på en grundsula som är lika lång som pelaren är bred. Den går in "
            "under den gamla väggen och bär också den. Ingen öppning dras av från vikten.",
        ),
        basis.rules.clause("6:23"),
    )
    thickness = given.enter(forces, "thickness_mm", "thickness")
    assert basis.old_wall is not None
    section = (basis.thickness + basis.old_wall) * basis.height
    if corbel:
        section = section + (corbel.width - basis.thickness) * corbel.thickness
    label = Text("Weight of the old wall and the new", "Den gamla och den nya väggens vikt")
    walls = basis.factor * concrete_weight(sheet) * section
    loaded = _Loaded(given, thickness, forces.line("walls", "G_w", walls, KN_PER_M, label, _SOURCE))
    if footing.width_mm is None:
        label = Text(
            "Width: the least multiple of 100 mm that the ground carries",
            "Bredd: minsta multipel av 100 mm som marken bär",
        )
        needed = _width_needed(untraced(basis), untraced(loaded))
        width = forces.solved(
            "width", "w", needed, MM, label, _SOURCE, [*basis.pier_loads, loaded.walls]
        )
    else:
        width = given.enter(forces, "width_mm", "width")
    pressures = _check_ground(design, basis, loaded, width)
    label = Text("As wide as the pier is thick", "Minst pelarens tjocklek")
    design.at_least("least_width", width, basis.thickness, label, _SOURCE)
    sizes = thickness, width, basis.thickness
    lasting = pressures[Situation.PEACETIME]
    bottom = reinforce_footing(
        design, basis.rules, "footing", FOOTING, given, *sizes, pressures, lasting
    )
    return FootingDesign(width, thickness, bottom)


def _width_needed(basis: Basis, loaded: _Loaded) -> float:
    first = math.ceil((magnitude(basis.thickness) + 2 * SMALLEST_OVERHANG) / WIDTH_STEP)
    widths = map(float, range(first * WIDTH_STEP, _WIDEST, WIDTH_STEP))
    return next((it for it in widths if passes(_check_ground, basis, loaded, it)), _WIDEST)


def _check_ground(sheet: Sheet, basis: Basis, loaded: _Loaded, width: Value) -> list[Value]:
    """Gives the pressures, by situation."""
    forces, label = sheet.at("forces.footing"), Text("Walls and footing", "Väggar och sula")
    own = loaded.walls + concrete_weight(sheet) * loaded.thickness * width
    own = forces.line("own", "G_s", own, KN_PER_M, label, _SOURCE)
    weights = sheet.constant(_ON_PERMANENT_LOAD, ONE, "gamma_G") * own, own
    peacetime, accidental = (
        forces.line(
            f"n_{it.key}",
            f"N_s,{it.key[0]}",
            basis.pier_loads[it] + weights[it],
            KN_PER_M,
            Text("Load on the ground, {case}", "Last på marken, {case}", case=it.label),
            _SOURCE,
        )
        for it in Situation
    )
    return check_pressures(
        sheet, forces, basis.rules, loaded.given, (peacetime, accidental), width, _PILES
    )
