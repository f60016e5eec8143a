"""The building codes: how loads combine, and the factors on materials."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal, NamedTuple

from calculations.rules.sources import ec0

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
