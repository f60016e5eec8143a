"""SR 15's rules for a section, on top of Eurocode 2's."""

from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from calculations.analysis.forces import Situation
from calculations.concrete.bars import Placed
from calculations.concrete.layers import Face, Layer
from calculations.concrete.links import PlacedLinks
from calculations.concrete.materials import Strengths
from calculations.concrete.section_rules import SectionRules, check_maximum, check_minimum
from calculations.concrete.shear import shear_stress, steel_ratio
from calculations.eurocode import detailing
from calculations.rules import editions
from calculations.rules.editions import Edition
from calculations.rules.sources import ec2
from calculations.sheet import Sheet, Text, Value, largest, magnitude, number_in, smallest
from calculations.sheet.numbers import NOISE
from calculations.sheet.units import MM, MM2_PER_M, M


@dataclass
class ShelterRules(SectionRules):
    edition: Edition
    minimum_ratio: Value  # of the section down to the bars
    maximum_ratio: Value
    joint_share: float  # of extra reinforcement through a construction joint
    is_existing: bool = False  # the section is built, so no bars may be added to those given
    new_members: frozenset[str] = frozenset()  # that it gets as supports afterwards

    diameters: ClassVar[tuple[int, ...]] = (10, 12, 16, 20, 25, 32)
    widest_spacing: ClassVar[float] = editions.WIDEST_SPACING
    shear_symbol: ClassVar[str] = "V_Rd"

    @property
    def accidental(self) -> Strengths:
        return self.situations[Situation.ACCIDENTAL]

    @property
    def anchorage_in_diameters(self) -> Value:
        """Of a straight bar with good bond (6:41)."""
        return self.edition.anchorage_factor * self.accidental.f_yd / self.accidental.f_ctd

    def clause(self, number: str) -> str:
        return self.edition.clause(number)

    def shear_clause(self, strengths: Strengths) -> str:
        return (
            super().shear_clause(strengths)
            if strengths.name == "peacetime"
            else self.clause("6:22")
        )

    def punching_factor(self, strengths: Strengths) -> tuple[float, str]:
        if strengths.name == "peacetime" or self.edition.shear_factor is None:
            return super().punching_factor(strengths)
        return self.edition.shear_factor, self.clause("6:22")

    def crack_clause(self, limit_mm: float) -> str:
        is_for_gas = limit_mm == editions.WIDEST_CRACK
        return self.clause("6:24 cracks") if is_for_gas else super().crack_clause(limit_mm)

    def check_bar_size(self, sheet: Sheet, layer: Text, diameter: Value) -> None:
        if 0 < magnitude(diameter) < editions.THINNEST_BAR:
            text = Text(
                "Thinnest bar: {layer}", "Minsta stångdiameter: {layer}", layer=layer.lowered()
            )
            thinnest = sheet.constant(editions.THINNEST_BAR, MM)
            sheet.at_least("least_diameter", diameter, thinnest, text, self.clause("6:25"))

    def concrete_shear(
        self, sheet: Sheet, name: str, area: Value, depth: Value, strengths: Strengths
    ) -> Value:
        if strengths.name == "peacetime":
            return super().concrete_shear(sheet, name, area, depth, strengths)
        if (factor := self.edition.shear_factor) is not None:
            return factor * shear_stress(sheet, name, area, depth, strengths) * depth
        d, label = number_in(depth, M), Text("Size factor", "Storleksfaktor")
        size = largest(smallest(1.6 - d, 1.4), 1.3 - 0.4 * d, 0.9)
        xi = sheet.factor(f"k_{name}", "xi", size, label, self.clause("6:22"))
        rho = steel_ratio(sheet, name, area, depth)
        return xi * (1 + 50 * rho) * 0.5 * strengths.f_ctd * depth

    def beam_without_links(
        self, sheet: Sheet, area: Value, depth: Value, strengths: Strengths
    ) -> Value:
        """A new beam's links carry all its shear, but an old one may have few or none."""
        if not self.is_existing:
            return 0.0
        return self.write_shear_resistance(
            sheet.within("concrete"), strengths.name, area, depth, strengths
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
        self.check_limits(sheet, face, layer, placed)
        if is_bent:
            self.check_tension(layer.keys(sheet), face, layer.label, placed)

    def check_limits(
        self, sheet: Sheet, face: Face, layer: Layer, placed: Placed
    ) -> tuple[Value, Value]:
        """Gives the minimum reinforcement and the maximum."""
        own, clause = layer.keys(sheet), self.clause("6:25")
        depth = face.thickness if face.is_central else placed.depth
        minimum, source = self.minimum_ratio * depth, clause
        if (
            face.is_central and layer is face.main
        ):  # 6:25 asks less in all but the strongest concrete
            minimum = largest(minimum, detailing.minimum_vertical_reinforcement(depth))
            source = f"{clause}; {ec2('9.6.2')}"
        minimum = check_minimum(own, layer.label, placed.area, minimum, source)
        maximum = self.maximum_ratio * depth
        if links := face.links:
            height = largest(0, face.thickness - 2 * placed.cover - links.diameter)
            maximum = self.write_link_factor(own, links, height, depth) * maximum
        return minimum, check_maximum(own, layer.label, placed.area, maximum, clause)

    def write_link_factor(
        self, sheet: Sheet, links: PlacedLinks, height: Value, depth: Value
    ) -> Value:
        """On the maximum reinforcement, for closed links of this height: formula 6:25c."""
        around = height + links.width
        factor = 1 + 500 * links.leg_area * around / (links.served * depth * links.spacing)
        label = Text("Closed links allow more reinforcement", "Slutna byglar medger mer armering")
        return sheet.factor("link_factor", "k_v", factor, label, self.clause("6:25"))

    def check_tension(self, sheet: Sheet, face: Face, name: Text, placed: Placed) -> None:
        """Eurocode 2's minimum in a section that is bent, where it asks for more than 6:25 does."""
        properties, clause = self.properties, ec2("9.2.1.1, 7.3.2")
        minimum = detailing.minimum_bending_reinforcement(
            face.thickness, placed.depth, properties.f_ctm, properties.f_yk
        )
        if np.all(magnitude(minimum) <= magnitude(self.minimum_ratio * placed.depth) * (1 + NOISE)):
            return
        label = Text(
            "Minimum tension reinforcement: {it}", "Minsta dragarmering: {it}", it=name.lowered()
        )
        minimum = sheet.line("as_min_tension", "A_s,min,t", minimum, MM2_PER_M, label, clause)
        sheet.at_least("least_tension_steel", placed.area, minimum, label, clause)
