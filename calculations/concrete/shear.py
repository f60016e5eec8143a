"""Shear without links (6.2.2). Compression is left out, on the safe side."""

from calculations.concrete.materials import Strengths
from calculations.eurocode import shear
from calculations.rules.sources import ec2
from calculations.sheet import Sheet, Text, Value
from calculations.sheet.units import MPA

CLAUSE = ec2("6.2.2")
RESISTANCE = Text("Shear resistance", "Tvärkraftskapacitet")


def steel_ratio(sheet: Sheet, name: str, area: Value, depth: Value) -> Value:
    label = Text("Ratio of tension steel", "Armeringsinnehåll, dragarmering")
    return sheet.factor(f"rho_{name}", "rho_l", shear.tension_ratio(area, depth), label, CLAUSE)


def shear_stress(sheet: Sheet, name: str, area: Value, depth: Value, strengths: Strengths) -> Value:
    """v_Rd,c, at least v_min."""
    label = Text("Size factor", "Storleksfaktor")
    k = sheet.factor(f"k_{name}", "k", shear.size_factor(depth), label, CLAUSE)
    rho = steel_ratio(sheet, name, area, depth)
    stress = shear.strength_without_links(k, rho, strengths.properties.f_ck, strengths.gamma_c)
    label = Text("Shear strength without links", "Skjuvhållfasthet utan byglar")
    return sheet.line(f"shear_stress_{name}", "v_Rd,c", stress, MPA, label, CLAUSE)
