"""Shear without links (6.2.2). Compression is left out, on the safe side."""

from calculations.concrete.materials import Strengths
from calculations.rules.sources import ec2
from calculations.sheet import Sheet, Text, Value, largest, number_in, smallest, sqrt, with_unit
from calculations.sheet.units import MM, MPA, ONE

CLAUSE = ec2("6.2.2")
RESISTANCE = Text("Shear resistance", "Tvärkraftskapacitet")


def steel_ratio(sheet: Sheet, name: str, area: Value, depth: Value) -> Value:
    label = Text("Ratio of tension steel", "Armeringsinnehåll, dragarmering")
    return sheet.factor(f"rho_{name}", "rho_l", smallest(area / depth, 0.02), label, CLAUSE)


def shear_stress(sheet: Sheet, name: str, area: Value, depth: Value, strengths: Strengths) -> Value:
    """v_Rd,c, at least v_min."""
    k = sheet.factor(
        f"k_{name}",
        "k",
        smallest(1 + sqrt(200 / number_in(depth, MM)), 2),
        Text("Size factor", "Storleksfaktor"),
        CLAUSE,
    )
    rho = steel_ratio(sheet, name, area, depth)
    f_ck = number_in(strengths.properties.f_ck, MPA)
    third = sheet.constant(1, ONE) / 3
    stress = largest(
        0.18 / strengths.gamma_c * k * (100 * rho * f_ck) ** third, 0.035 * k**1.5 * sqrt(f_ck)
    )
    label = Text("Shear strength without links", "Skjuvhållfasthet utan byglar")
    return sheet.line(f"shear_stress_{name}", "v_Rd,c", with_unit(stress, MPA), MPA, label, CLAUSE)
