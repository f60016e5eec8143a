"""Shear resistance: Eurocode 2 in peacetime and with links, the edition's own otherwise."""

from calculations.concrete import links as with_links
from calculations.concrete.links import PlacedLinks
from calculations.concrete.materials import Strengths
from calculations.concrete.shear import CLAUSE, RESISTANCE, shear_stress, steel_ratio
from calculations.rules.editions import Edition
from calculations.sheet import Sheet, Text, Value, largest, number_in, smallest
from calculations.sheet.units import KN_PER_M, M


def shear_clause(edition: Edition, strengths: Strengths) -> str:
    return CLAUSE if strengths.name == "peacetime" else edition.clause("6:22")


def shear_resistance(
    sheet: Sheet,
    edition: Edition,
    name: str,
    area: Value,
    depth: Value,
    strengths: Strengths,
    links: PlacedLinks | None = None,
) -> Value:
    clause = shear_clause(edition, strengths)
    if strengths.name == "peacetime":
        resistance = shear_stress(sheet, name, area, depth, strengths) * depth
    elif edition.shear_factor is not None:
        resistance = (
            edition.shear_factor * shear_stress(sheet, name, area, depth, strengths) * depth
        )
    else:
        d = number_in(depth, M)
        size = largest(smallest(1.6 - d, 1.4), 1.3 - 0.4 * d, 0.9)
        xi = sheet.factor(f"k_{name}", "xi", size, Text("Size factor", "Storleksfaktor"), clause)
        rho = steel_ratio(sheet, name, area, depth)
        resistance = xi * (1 + 50 * rho) * 0.5 * strengths.f_ctd * depth
    if links:
        label = Text("Shear resistance without links", "Tvärkraftskapacitet utan byglar")
        concrete = sheet.line(f"v_rd_c_{name}", "V_Rd,c", resistance, KN_PER_M, label, clause)
        resistance = largest(concrete, links.truss(strengths).strength * depth)
        clause = with_links.CLAUSE
    return sheet.line(f"v_rd_{name}", "V_Rd", resistance, KN_PER_M, RESISTANCE, clause)


def check_shear(
    sheet: Sheet,
    edition: Edition,
    name: str,
    case: Text,
    force: Value,
    area: Value,
    depth: Value,
    strengths: Strengths,
    links: PlacedLinks | None = None,
) -> None:
    resistance = shear_resistance(sheet, edition, name, area, depth, strengths, links)
    label = Text("Shear, {case}", "Tvärkraft, {case}", case=case)
    sheet.check(f"shear_{name}", force, resistance, label, shear_clause(edition, strengths))
