"""Units. Every value is held in N, mm and s, so each conversion is a power of ten stated here."""

from dataclasses import dataclass, field

# A dimension is one number, so that multiplying quantities is one addition.
_FORCE, _LENGTH, _TIME = 1_000_000.0, 1_000.0, 1.0
_STRESS = _FORCE - 2 * _LENGTH
_MASS = _FORCE - _LENGTH + 2 * _TIME


@dataclass(frozen=True, slots=True, eq=False)
class Unit:
    name: str  # in the JSON result
    shown: str  # on the page and in the report
    dimension: float
    power: int  # one of this unit is 10**power in N, mm and s
    _ten: float = field(init=False, repr=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "_ten", 10.0 ** abs(self.power))

    # Whole powers of ten are exact in binary and their inverses are not, hence the division.
    def to_base(self, number: float) -> float:
        return number * self._ten if self.power >= 0 else number / self._ten

    def from_base(self, value: float) -> float:
        return value / self._ten if self.power >= 0 else value * self._ten


ONE = Unit("", "", 0, 0)
PERCENT = Unit("%", "%", 0, -2)
PER_MILLE = Unit("permille", "‰", 0, -3)
MRAD = Unit("mrad", "mrad", 0, -3)
DEGREE = Unit("deg", "°", 0, 0)
MM = Unit("mm", "mm", _LENGTH, 0)
M = Unit("m", "m", _LENGTH, 3)
MM2 = Unit("mm2", "mm²", 2 * _LENGTH, 0)
M2 = Unit("m2", "m²", 2 * _LENGTH, 6)
M3 = Unit("m3", "m³", 3 * _LENGTH, 9)
LITRE = Unit("l", "l", 3 * _LENGTH, 6)
MM2_PER_M = Unit("mm2/m", "mm²/m", _LENGTH, -3)
KN = Unit("kN", "kN", _FORCE, 3)
KN_PER_M = Unit("kN/m", "kN/m", _FORCE - _LENGTH, 0)
KN_PER_M2 = Unit("kN/m2", "kN/m²", _STRESS, -3)
KN_PER_M3 = Unit("kN/m3", "kN/m³", _STRESS - _LENGTH, -6)
KNM = Unit("kNm", "kNm", _FORCE + _LENGTH, 6)
KNM_PER_M = Unit("kNm/m", "kNm/m", _FORCE, 3)
MPA = Unit("MPa", "MPa", _STRESS, 0)
GPA = Unit("GPa", "GPa", _STRESS, 3)
MS = Unit("ms", "ms", _TIME, -3)
KPA_S = Unit("kPa s", "kPa·s", _STRESS + _TIME, -3)
KG = Unit("kg", "kg", _MASS, -3)
KG_PER_M = Unit("kg/m", "kg/m", _MASS - _LENGTH, -6)
KN_PER_KG = Unit("kN/kg", "kN/kg", _FORCE - _MASS, 6)
KG_PER_M3 = Unit("kg/m3", "kg/m³", _MASS - 3 * _LENGTH, -12)
KG_PER_M2 = Unit("kg/m2", "kg/m²", _MASS - 2 * _LENGTH, -9)
M_PER_S = Unit("m/s", "m/s", _LENGTH - _TIME, 3)
CM4_PER_M = Unit("cm4/m", "cm⁴/m", 3 * _LENGTH, 1)

UNITS = {unit.name: unit for unit in list(globals().values()) if isinstance(unit, Unit)}
