"""Deflection by span to depth (7.4.2), and crack width (7.3.4)."""

from calculations.concrete.bars import Placed
from calculations.concrete.materials import Properties
from calculations.rules.sources import ec2
from calculations.sheet import Sheet, Text, Value, largest, number_in, smallest, sqrt
from calculations.sheet.units import MM, MPA, ONE


def check_deflection(
    sheet: Sheet, span: Value, layer: Placed, required: Value, f_ck: Value, system: float = 1.0
) -> None:
    """`required` is the steel that peacetime needs; `system` is K of table 7.4N."""
    clause = ec2("7.4.2")
    root = sqrt(number_in(f_ck, MPA))
    ratio = sheet.factor(
        "deflection_ratio",
        "r_rho",
        root / (1000 * (required / layer.depth)),
        Text(
            "Reference ratio of steel over the ratio required",
            "Referensvärde delat med erforderligt armeringsinnehåll",
        ),
        clause,
    )
    basic = 11 + 1.5 * root * ratio
    if ratio > 1:
        basic = basic + 3.2 * root * (ratio - 1) ** 1.5
    limit = sheet.factor(
        "span_to_depth_limit",
        "lambda_d,max",
        sheet.constant(system, ONE, "K") * basic * smallest(layer.area / required, 1.5),
        Text("Largest span to depth", "Största spännvidd genom effektiv höjd"),
        ec2("(7.16)"),
    )
    slenderness = sheet.factor(
        "span_to_depth",
        "lambda_d",
        span / layer.depth,
        Text("Span to depth", "Spännvidd genom effektiv höjd"),
        clause,
    )
    sheet.check("deflection", slenderness, limit, Text("Deflection", "Nedböjning"), clause)


def crack_width(
    sheet: Sheet,
    moment: Value,
    thickness: Value,
    layer: Placed,
    properties: Properties,
    creep: Value,
) -> Value:
    """Under a long-term moment, for the outermost layer."""
    clause, h, d, e_s = ec2("7.3.4"), thickness, layer.depth, properties.e_s
    stiffness = sheet.factor(
        "crack_stiffness",
        "k_s",
        e_s * (1 + creep) * layer.area / (properties.e_cm * d),
        Text(
            "Modular ratio with creep, times the ratio of steel",
            "Styvhetskvot med krypning, gånger armeringsinnehåll",
        ),
        ec2("(7.20)"),
    )
    x = sheet.line(
        "crack_neutral_axis",
        "x",
        d * (sqrt(stiffness**2 + 2 * stiffness) - stiffness),
        MM,
        Text("Compressed depth of the cracked section", "Tryckzonens höjd, sprucket tvärsnitt"),
        clause,
    )
    stress = sheet.line(
        "crack_stress",
        "sigma_s",
        moment / (layer.area * (d - x / 3)),
        MPA,
        Text("Steel stress", "Stålspänning"),
        clause,
    )
    return crack_width_at(sheet, stress, x, h, layer, properties)


def crack_width_at(
    sheet: Sheet, stress: Value, x: Value, h: Value, layer: Placed, properties: Properties
) -> Value:
    """From the steel's stress and the compressed depth `x` of the cracked section."""
    d, e_s = layer.depth, properties.e_s
    rho = sheet.factor(
        "crack_ratio",
        "rho_p,eff",
        layer.area / smallest(2.5 * (h - d), (h - x) / 3, h / 2),
        Text("Effective ratio of steel", "Effektivt armeringsinnehåll"),
        ec2("(7.10)"),
    )
    relieved = stress - 0.4 * properties.f_ctm / rho * (1 + e_s / properties.e_cm * rho)
    strain = sheet.factor(
        "crack_strain",
        "epsilon_m",
        largest(relieved, 0.6 * stress) / e_s,
        Text(
            "Mean strain of the steel less the concrete's",
            "Armeringens medeltöjning minus betongens",
        ),
        ec2("(7.9)"),
    )
    close = layer.spacing <= 5 * (layer.cover + layer.diameter / 2)
    spacing = sheet.line(
        "crack_spacing",
        "s_r,max",
        3.4 * layer.cover + 0.17 * layer.diameter / rho if close else 1.3 * (h - x),
        MM,
        Text("Largest crack spacing", "Största sprickavstånd"),
        ec2("(7.11)" if close else "(7.14)"),
    )
    label = Text("Crack width", "Sprickbredd")
    return sheet.line("crack_width", "w_k", spacing * strain, MM, label, ec2("(7.8)"))
