"""One pile, as the document gives it."""

from typing import NamedTuple

from calculations.sheet import magnitude
from calculations.shelter.foundations.piles.head import head_resistance
from calculations.shelter.section_rules import ShelterRules

ACCIDENTAL_FACTOR = 1.5  # formula 6:23b
SPACING_IN_WIDTHS = 3


class Pile(NamedTuple):
    width: float
    resistance: float
    tension: float

    @property
    def spacing(self) -> float:
        """The least between two that are placed."""
        return SPACING_IN_WIDTHS * self.width

    def limits(self, rules: ShelterRules, spread: float) -> list[float]:
        """What both it and the concrete over it bear, by situation."""
        own = self.resistance, ACCIDENTAL_FACTOR * self.resistance
        return [
            min(most, magnitude(head_resistance(self.width, spread, strengths.f_cd)))
            for most, strengths in zip(own, rules.situations, strict=True)
        ]
