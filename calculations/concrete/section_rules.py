"""The rules that a section is checked under: Eurocode 2's, which SR 15 builds on."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import ClassVar, Self

from calculations.analysis.forces import Situation
from calculations.concrete import links as with_links
from calculations.concrete import shear
from calculations.concrete.bars import Placed
from calculations.concrete.creep import creep_coefficient
from calculations.concrete.layers import Face, Layer
from calculations.concrete.links import PlacedLinks
from calculations.concrete.materials import Properties, Strengths
from calculations.eurocode import detailing
from calculations.inputs.concrete import Materials
from calculations.inputs.located import Located
from calculations.rules.sources import ec2
from calculations.sheet import Quantity, Sheet, Text, Traced, Value, largest, magnitude
from calculations.sheet.units import KN_PER_M, MM2_PER_M

AMOUNTS = ec2("9.3.1.1")
_NO_CRACK_REINFORCEMENT_UP_TO = 200  # mm of thickness: 7.3.3(1)


@dataclass
class SectionRules(Traced):
    materials: Materials
    situations: tuple[Strengths, ...]  # by `Situation`

    diameters: ClassVar[tuple[int, ...]] = (8, 10, 12, 16, 20, 25, 32)  # that may be chosen
    widest_spacing: ClassVar[float] = 400
    shear_symbol: ClassVar[str] = "V_Rd,c"

    @property
    def properties(self) -> Properties:
        return self.situations[0].properties

    @property
    def peacetime(self) -> Strengths:
        return self.situations[Situation.PEACETIME]

    @cached_property
    def plain(self) -> Self:
        """The same on plain numbers, for searches."""
        return super().without_trace() if isinstance(self.peacetime.f_cd, Quantity) else self

    def without_trace(self) -> Self:
        """Every member holds the same rules, so they are copied once."""
        return self.plain

    def write_creep(self, sheet: Sheet, thickness: Value, given: Located | None = None) -> Value:
        name = "creep_coefficient"
        own = (given[name], given.field(name)) if given else ()
        return creep_coefficient(sheet, self.materials, self.properties.f_ck, thickness, *own)

    def shear_clause(self, strengths: Strengths) -> str:
        return shear.CLAUSE

    def punching_factor(self, strengths: Strengths) -> tuple[float, str]:
        """On the strength without links, and the clause of the check."""
        return 1, ec2("6.4.3")

    def crack_clause(self, limit_mm: float) -> str:
        return ec2("7.3.1")

    def check_bar_size(self, sheet: Sheet, layer: Text, diameter: Value) -> None:
        """Eurocode 2 allows any size in a slab or a beam."""

    def concrete_shear(
        self, sheet: Sheet, name: str, area: Value, depth: Value, strengths: Strengths
    ) -> Value:
        """The resistance without links."""
        return shear.shear_stress(sheet, name, area, depth, strengths) * depth

    def write_shear_resistance(
        self,
        sheet: Sheet,
        name: str,
        area: Value,
        depth: Value,
        strengths: Strengths,
        links: PlacedLinks | None = None,
    ) -> Value:
        clause = self.shear_clause(strengths)
        resistance = self.concrete_shear(sheet, name, area, depth, strengths)
        if links:
            label = Text("Shear resistance without links", "Tvärkraftskapacitet utan byglar")
            concrete = sheet.line(f"v_rd_c_{name}", "V_Rd,c", resistance, KN_PER_M, label, clause)
            resistance = largest(concrete, links.truss(strengths).strength * depth)
            clause = with_links.CLAUSE
        return sheet.line(
            f"v_rd_{name}", self.shear_symbol, resistance, KN_PER_M, shear.RESISTANCE, clause
        )

    def check_reinforcement(
        self,
        sheet: Sheet,
        face: Face,
        layer: Layer,
        placed: Placed,
        *,
        is_bent: bool,
        secondary: Value = 0.0,
    ) -> None:
        """A layer's minimum and maximum. `secondary` is what it needs as cross bars."""
        own, f_ctm, f_yk = layer.keys(sheet), self.properties.f_ctm, self.properties.f_yk
        if is_bent:
            minimum = detailing.minimum_tension_reinforcement(placed.depth, f_ctm, f_yk)
            minimum = largest(minimum, secondary) if secondary else minimum
            check_minimum(own, layer.label, placed.area, minimum, ec2("(9.1N)"))
        elif secondary:
            check_minimum(own, layer.label, placed.area, secondary, AMOUNTS)
        if is_bent and magnitude(face.thickness) > _NO_CRACK_REINFORCEMENT_UP_TO:
            minimum = detailing.minimum_crack_reinforcement(face.thickness, f_ctm, f_yk)
            text = Text("Minimum reinforcement against cracks", "Minimiarmering mot sprickor")
            minimum = own.line("as_min_cracks", "A_s,min,w", minimum, MM2_PER_M, text, ec2("(7.1)"))
            own.at_least("crack_steel", placed.area, minimum, _of(text, layer.label), ec2("7.3.2"))
        maximum = detailing.maximum_reinforcement(face.thickness)
        check_maximum(own, layer.label, placed.area, maximum, AMOUNTS)


_MINIMUM = Text("Minimum reinforcement", "Minimiarmering")
_MAXIMUM = Text("Maximum reinforcement", "Maximiarmering")


def _of(what: Text, layer: Text) -> Text:
    return Text("{what}: {layer}", "{what}: {layer}", what=what, layer=layer.lowered())


def check_minimum(sheet: Sheet, layer: Text, area: Value, minimum: Value, source: str) -> Value:
    minimum = sheet.line("as_min", "A_s,min", minimum, MM2_PER_M, _MINIMUM, source)
    sheet.at_least("least_steel", area, minimum, _of(_MINIMUM, layer), source)
    return minimum


def check_maximum(sheet: Sheet, layer: Text, area: Value, maximum: Value, source: str) -> Value:
    maximum = sheet.line("as_max", "A_s,max", maximum, MM2_PER_M, _MAXIMUM, source)
    sheet.at_most("most_steel", area, maximum, _of(_MAXIMUM, layer), source)
    return maximum
