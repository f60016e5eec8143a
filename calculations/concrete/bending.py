"""Bending of a strip without axial force, by the rectangular stress block (6.1)."""

from calculations.concrete.bars import Placed
from calculations.concrete.materials import Strengths
from calculations.eurocode import bending
from calculations.rules.sources import ec2
from calculations.sheet import Sheet, Text, Value
from calculations.sheet.units import KNM_PER_M, MM2_PER_M

_CLAUSE = ec2("6.1")


def moment_resistance(area: Value, depth: Value, strengths: Strengths) -> Value:
    """Steel past the limit of yielding adds nothing."""
    f_cd, f_yd = strengths.f_cd, strengths.f_yd
    return bending.moment_resistance(area, depth, f_cd, f_yd, strengths.omega_limit)


def write_resistance(sheet: Sheet, name: str, layer: Placed, strengths: Strengths) -> Value:
    resistance = moment_resistance(layer.area, layer.depth, strengths)
    label = Text("Moment resistance", "Momentkapacitet")
    return sheet.line(f"m_rd_{name}", "M_Rd", resistance, KNM_PER_M, label, _CLAUSE)


def required_steel(
    sheet: Sheet, name: str, case: Text, moment: Value, depth: Value, strengths: Strengths
) -> Value:
    """Also checks that this steel yields, which fails for a section that is too thin."""
    m = sheet.factor(
        f"relative_moment_{name}",
        "m",
        bending.relative_moment(moment, depth, strengths.f_cd),
        Text("Relative moment", "Relativt moment"),
        _CLAUSE,
    )
    omega = sheet.factor(
        f"omega_{name}",
        "omega",
        bending.required_mechanical_ratio(m),
        Text("Mechanical ratio of steel", "Mekaniskt armeringsinnehåll"),
        _CLAUSE,
    )
    if omega > strengths.omega_limit:
        label = Text(
            "The section is too thin for the steel to yield, {case}",
            "Tvärsnittet är för tunt för att armeringen ska flyta, {case}",
            case=case,
        )
    else:
        label = Text("The steel yields, {case}", "Armeringen flyter, {case}", case=case)
    sheet.at_most(f"yield_{name}", omega, strengths.omega_limit, label, _CLAUSE)
    return sheet.line(
        f"as_{name}",
        "A_s,req",
        bending.required_reinforcement(moment, depth, omega, strengths.f_yd),
        MM2_PER_M,
        Text("Steel required", "Erforderlig armering"),
        _CLAUSE,
    )


def check_bending(
    sheet: Sheet, name: str, case: Text, moment: Value, layer: Placed, strengths: Strengths
) -> tuple[Value, Value]:
    """Gives the steel required and the resistance."""
    required = required_steel(sheet, name, case, moment, layer.depth, strengths)
    resistance = write_resistance(sheet, name, layer, strengths)
    label = Text("Bending, {case}", "Böjning, {case}", case=case)
    sheet.check(f"bending_{name}", moment, resistance, label, _CLAUSE)
    return required, resistance
