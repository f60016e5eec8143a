"""Concrete, steel and cover, in MPa and mm."""

from typing import NamedTuple


class ConcreteClass(NamedTuple):
    f_ck: float
    f_ctm: float
    f_ctk: float
    e_cm: float


# EN 1992-1-1 table 3.1
CONCRETE = {
    "C20/25": ConcreteClass(20, 2.2, 1.5, 30_000),
    "C25/30": ConcreteClass(25, 2.6, 1.8, 31_000),
    "C30/37": ConcreteClass(30, 2.9, 2.0, 33_000),
    "C35/45": ConcreteClass(35, 3.2, 2.2, 34_000),
    "C40/50": ConcreteClass(40, 3.5, 2.5, 35_000),
    "C45/55": ConcreteClass(45, 3.8, 2.7, 36_000),
    "C50/60": ConcreteClass(50, 4.1, 2.9, 37_000),
}
CONCRETE_WEIGHT_KN_M3, WATER_WEIGHT_KN_M3 = 25, 10

F_YK = 500
E_S = 200_000
# The strain at the greatest force, by ductility class: EN 1992-1-1 table C.1
ULTIMATE_STRAIN = {"B": 0.05, "C": 0.075}

# c_min,dur for 50 years
DURABILITY_COVER = {"XC1": 10, "XC2": 20, "XC3": 20, "XC4": 20, "XD1": 25, "XD2": 30, "XD3": 35}
# What is added to c_min against formwork, and against uneven ground: EN 1992-1-1 4.4.1.3
COVER_ALLOWANCE = {"form": 10, "prepared_ground": 15, "soil": 65}
USUAL_COVER_ON_GROUND = 50


def widest_crack(exposure: str) -> float:
    """Under quasi-permanent load: EN 1992-1-1 table 7.1N, and for XD3 the Swedish annex."""
    return {"XC1": 0.4, "XD3": 0.2}.get(exposure, 0.3)


class OldConcrete(NamedTuple):
    f_ck: float
    f_ctk: float
    source: str = ""  # of f_ck; without one it is an assumption, as f_ctk always is


class OldSteel(NamedTuple):
    f_yk: float | None  # an assumption; None where the name does not tell it
    accidental_share: float = 1  # that counts under weapon and collapse load: TB 78 and TB 82


_K25, _K30 = OldConcrete(18.0, 1.40), OldConcrete(21.5, 1.60, "BBK 94")
_K35, _K40 = OldConcrete(25.0, 1.80), OldConcrete(28.5, 1.95)
OLD_CONCRETE = {
    "K250": _K25,
    "K300": _K30,
    "K350": _K35,
    "K400": _K40,
    "K25": _K25,
    "K30": _K30,
    "K35": _K35,
    "K40": _K40,
}
OLD_STEEL = {
    "Ss26": OldSteel(260),
    "Ks40": OldSteel(390),
    "Ks60": OldSteel(590, 0.8),
    **dict.fromkeys(("Ps50", "Ns50", "Nps50"), OldSteel(490, 0)),
    **dict.fromkeys(("Ps", "Ns", "Nps"), OldSteel(None, 0)),
}
