"""Deflection by span to depth (7.4.2), and crack width (7.3.4)."""

from calculations.concrete.bars import Placed
from calculations.concrete.materials import Properties
from calculations.eurocode import cracking, deflection
from calculations.rules.materials import F_YK
from calculations.rules.sources import ec2
from calculations.sheet import Sheet, Text, Value, magnitude
from calculations.sheet.units import MM, MPA, ONE


def check_deflection(
    sheet: Sheet,
    span: Value,
    layer: Placed,
    required: Value,
    properties: Properties,
    system: float = 1.0,
) -> None:
    """`required` is the steel that peacetime needs; `system` is K of table 7.4N."""
    clause, f_ck, provided = ec2("7.4.2"), properties.f_ck, layer.area
    if magnitude(properties.f_yk) != F_YK:
        provided = sheet.constant(F_YK, MPA) / properties.f_yk * provided
    ratio = sheet.factor(
        "deflection_ratio",
        "r_rho",
        deflection.reference_over_required(f_ck, required, layer.depth),
        Text(
            "Reference ratio of steel over the ratio required",
            "Referensvärde delat med erforderligt armeringsinnehåll",
        ),
        clause,
    )
    basic = deflection.basic_span_to_depth(sheet.constant(system, ONE, "K"), f_ck, ratio)
    limit = sheet.factor(
        "span_to_depth_limit",
        "lambda_d,max",
        basic * deflection.steel_stress_factor(provided, required),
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
        cracking.relative_stiffness(e_s, properties.e_cm, creep, layer.area, d),
        Text(
            "Modular ratio with creep, times the ratio of steel",
            "Styvhetskvot med krypning, gånger armeringsinnehåll",
        ),
        ec2("(7.20)"),
    )
    x = sheet.line(
        "crack_neutral_axis",
        "x",
        cracking.compressed_depth(d, stiffness),
        MM,
        Text("Compressed depth of the cracked section", "Tryckzonens höjd, sprucket tvärsnitt"),
        clause,
    )
    stress = sheet.line(
        "crack_stress",
        "sigma_s",
        cracking.steel_stress(moment, layer.area, d, x),
        MPA,
        Text("Steel stress", "Stålspänning"),
        clause,
    )
    return crack_width_at(sheet, stress, x, h, layer, properties)


def crack_width_at(
    sheet: Sheet, stress: Value, x: Value, h: Value, layer: Placed, properties: Properties
) -> Value:
    """From the steel's stress and the compressed depth `x` of the cracked section."""
    rho = sheet.factor(
        "crack_ratio",
        "rho_p,eff",
        cracking.effective_ratio(layer.area, h, layer.depth, x),
        Text("Effective ratio of steel", "Effektivt armeringsinnehåll"),
        ec2("(7.10)"),
    )
    strain = sheet.factor(
        "crack_strain",
        "epsilon_m",
        cracking.mean_strain(stress, rho, properties.f_ctm, properties.e_s, properties.e_cm),
        Text(
            "Mean strain of the steel less the concrete's",
            "Armeringens medeltöjning minus betongens",
        ),
        ec2("(7.9)"),
    )
    close = layer.spacing <= cracking.close_spacing_limit(layer.cover, layer.diameter)
    spacing = sheet.line(
        "crack_spacing",
        "s_r,max",
        cracking.crack_spacing_at_bars(layer.cover, layer.diameter, rho)
        if close
        else cracking.crack_spacing_between_bars(h, x),
        MM,
        Text("Largest crack spacing", "Största sprickavstånd"),
        ec2("(7.11)" if close else "(7.14)"),
    )
    label = Text("Crack width", "Sprickbredd")
    width = cracking.crack_width(spacing, strain)
    return sheet.line("crack_width", "w_k", width, MM, label, ec2("(7.8)"))
