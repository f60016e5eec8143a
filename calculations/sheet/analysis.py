"""What a result keeps of a numeric analysis. `numeric.py` writes it on a sheet."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from calculations.sheet.text import Text


@dataclass(frozen=True, slots=True)
class Model:
    """In whole sentences, from which another engineer could build the same model."""

    element: Text
    supports: Sequence[Text]
    assumptions: Sequence[Text] = ()

    @property
    def statements(self) -> list[tuple[Text, Text]]:
        """Each with what it is about."""
        return [
            (Text("Element", "Element"), self.element),
            *((Text("Support", "Upplag"), each) for each in self.supports),
            *((Text("Assumption", "Antagande"), each) for each in self.assumptions),
        ]


@dataclass(frozen=True, slots=True)
class Mesh:
    element_size: float  # the longest side of any element, in mm
    elements: int
    unknowns: int


@dataclass(frozen=True, slots=True)
class Equilibrium:
    """The keys of three lines and a check."""

    load: str
    reaction: str
    imbalance: str
    check: str


@dataclass(frozen=True, slots=True)
class Convergence:
    """The keys of three lines, and of a check that several results may share."""

    result: str
    halved: str
    change: str
    check: str


@dataclass(frozen=True, slots=True)
class Analysis:
    key: str
    title: Text
    model: Model
    mesh: Mesh
    halved_mesh: Mesh
    equilibrium: list[Equilibrium] = field(default_factory=list)
    convergence: list[Convergence] = field(default_factory=list)

    @property
    def checks(self) -> set[str]:
        return {it.check for it in self.equilibrium} | {it.check for it in self.convergence}
