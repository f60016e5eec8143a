"""The building codes: how loads combine, and the factors on materials."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

from calculations.rules.sources import ec0
from calculations.sheet import Text

# How much of a variable load counts: the index of its ψ, all of it, or none.
Share = Literal[0, 1, 2, "all", "none"]
Psi = tuple[float, float, float]


class Combination(NamedTuple):
    source: str
    leading: Share
    accompanying: Share
    on_permanent: tuple[float, ...] = ()
    on_variable: float = 1


CHARACTERISTIC = Combination(ec0("(6.14b)"), "all", 0)
FREQUENT = Combination(ec0("(6.15b)"), 1, 2)
QUASI_PERMANENT = Combination(ec0("(6.16b)"), 2, 2)
ACCIDENTAL = Combination(ec0("(6.11b)"), 1, 2)


@dataclass(frozen=True)
class Code:
    name: str
    ultimate: tuple[Combination, ...]
    class_factor: Mapping[int, float]
    class_symbol: str
    alpha_cc: float
    imposed_psi: Mapping[str, Psi]
    snow_psi: tuple[tuple[float, Psi], ...]  # from this load on the ground, in kN/m², upwards
    wind_psi: Psi
    gamma_c: float = 1.5
    gamma_s: float = 1.15
    class_name: Text = Text("safety class", "säkerhetsklass")  # noqa: RUF009 (immutable)
    eurocode: str = "SS-EN 1992-1-1"
    ribs: float = 1  # the room that a bar takes up, in diameters
    maximum_wall_reinforcement: float = 0.04
    has_execution_classes: bool = False
    has_own_plain_wall_formula: bool = False
    borrows_psi: bool = False  # the table is the Swedish one

    def psi_of_snow(self, ground_kpa: float) -> Psi:
        return next(psi for least, psi in reversed(self.snow_psi) if ground_kpa >= least)


def _swedish(name: str, *ultimate: Combination) -> Code:
    return Code(
        name,
        ultimate,
        class_factor={1: 0.83, 2: 0.91, 3: 1.0},
        class_symbol="gamma_d",
        alpha_cc=1.0,
        imposed_psi={
            "A": (0.7, 0.5, 0.3),
            "B": (0.7, 0.5, 0.3),
            "C": (0.7, 0.7, 0.6),
            "D": (0.7, 0.7, 0.6),
            "E": (1.0, 0.9, 0.8),
            "F": (0.7, 0.7, 0.6),
            "G": (0.7, 0.5, 0.3),
        },
        snow_psi=((0, (0.6, 0.3, 0.1)), (2, (0.7, 0.4, 0.2)), (3, (0.8, 0.6, 0.2))),
        wind_psi=(0.3, 0.2, 0.0),
    )


CODES = {
    "BFS2024:6": _swedish(
        "BFS 2024:6",
        Combination("BFS 2024:6", "all", 0, (1.2,), 1.5),
        Combination("BFS 2024:6", "none", "none", (1.35,)),
    ),
    "EKS": _swedish(
        "EKS",
        Combination("EKS (6.10a)", 0, 0, (1.35,), 1.5),
        Combination("EKS (6.10b)", "all", 0, (0.89, 1.35), 1.5),
    ),
}
CODES["FI"] = replace(
    _swedish(
        "SFS-EN 1990 NA",
        Combination("SFS-EN 1990 NA (6.10b)", "all", 0, (1.15,), 1.5),
        Combination("SFS-EN 1990 NA (6.10a)", "none", "none", (1.35,)),
    ),
    class_factor={1: 0.9, 2: 1.0, 3: 1.1},
    class_symbol="K_FI",
    class_name=Text("consequence class", "konsekvensklass"),
    alpha_cc=0.85,
    eurocode="SFS-EN 1992-1-1 NA",
    ribs=1.1,
    maximum_wall_reinforcement=0.06,
    has_execution_classes=True,
    has_own_plain_wall_formula=True,
    borrows_psi=True,
)


class ExecutionClass(NamedTuple):
    highest_consequence_class: int
    strongest_concrete_mpa: float


EXECUTION_CLASSES = {1: ExecutionClass(1, 20), 2: ExecutionClass(2, 50), 3: ExecutionClass(3, 90)}
# The execution class and the tolerance class that the reduced factors demand.
REDUCED_FACTORS_NEED = (3, 2)


def with_reduced_factors(code: Code) -> Code:
    return replace(code, gamma_c=1.35, gamma_s=1.1)
