"""Closed vertical links (6.2.3)."""

from collections.abc import Sequence
from dataclasses import dataclass

from calculations.concrete.bars import Bars
from calculations.concrete.materials import Strengths
from calculations.eurocode import detailing, shear
from calculations.rules.sources import ec2
from calculations.sheet import Sheet, Text, Traced, Value, pi_times
from calculations.sheet.units import KN_PER_M, MM, MM2, MPA

CLAUSE = ec2("6.2.3")
ALONG_THE_SPAN, ACROSS_THE_SPAN = 0.75, 1.5  # the widest spacing of legs, in depths


@dataclass(slots=True)
class Truss(Traced):
    """Shear strengths in one situation, on the section down to the bars."""

    name: str
    strength: Value
    struts: Value


@dataclass(slots=True)
class PlacedLinks(Traced):
    diameter: Value
    spacing: Value
    width: Value  # between its legs
    served: Value  # the width of concrete that one link, with its two legs, has to itself
    leg_area: Value
    trusses: list[Truss]

    def truss(self, strengths: Strengths) -> Truss:
        return next(each for each in self.trusses if each.name == strengths.name)


def place_links(
    sheet: Sheet, bars: Bars, width: Value, served: Value, all_of: Sequence[Strengths]
) -> PlacedLinks:
    diameter = sheet.of_bars("links").constant(bars.diameter, MM, "phi_v")
    spacing = sheet.of_bars("links").constant(bars.spacing, MM, "s_v")
    label = Text("Area of one leg", "Area för ett skär")
    leg = sheet.line("link_area", "A_v", pi_times(diameter**2) / 4, MM2, label, CLAUSE)
    label = Text("Ratio of links", "Bygelinnehåll")
    ratio = detailing.link_ratio(leg, spacing, served) if leg else 0
    ratio = sheet.factor("link_ratio", "rho_w", ratio, label, ec2("(9.4)"))
    properties = all_of[0].properties
    f_ck = properties.f_ck
    label, clause = Text("Minimum ratio of links", "Minsta bygelinnehåll"), ec2("(9.5N)")
    least = detailing.minimum_link_ratio(f_ck, properties.f_yk)
    least = sheet.factor("link_ratio_min", "rho_w,min", least, label, clause)
    sheet.at_least("least_links", ratio, least, label, clause)
    label = Text("Reduction for concrete cracked in shear", "Reduktion för skjuvsprucken betong")
    nu = sheet.factor("link_nu", "nu", shear.cracked_reduction(f_ck), label, ec2("(6.6N)"))
    trusses = [_write_truss(sheet, ratio, nu, strengths) for strengths in all_of]
    return PlacedLinks(diameter, spacing, width, served, leg, trusses)


def _write_truss(sheet: Sheet, ratio: Value, nu: Value, strengths: Strengths) -> Truss:
    name, case, f_cd, f_yd = strengths.name, strengths.label, strengths.f_cd, strengths.f_yd
    cot = sheet.factor(
        f"link_cot_{name}",
        "cot_theta",
        shear.best_strut_slope(nu, f_cd, ratio, f_yd) if ratio else 1,
        Text(
            "Slope of the struts that carries most, {case}",
            "Den lutning på trycksträvorna som bär mest, {case}",
            case=case,
        ),
        ec2("(6.7N)"),
    )
    struts = sheet.line(
        f"link_struts_{name}",
        "v_Rd,max",
        shear.strut_strength(nu, f_cd, cot),
        MPA,
        Text("Strength of the struts, with z = 0.9d", "Trycksträvornas hållfasthet, med z = 0,9d"),
        ec2("(6.9)"),
    )
    strength = sheet.line(
        f"link_strength_{name}",
        "v_Rd,s",
        shear.strength_with_links(ratio, f_yd, cot, struts) if ratio else 0,
        MPA,
        Text("Shear strength with links", "Skjuvhållfasthet med byglar"),
        ec2("(6.8)"),
    )
    return Truss(name, strength, struts)


def check_legs(
    sheet: Sheet, links: PlacedLinks, depth: Value, spacing: float, width: float
) -> None:
    """The links' spacing and their legs' distance sideways, against limits given in depths."""
    clause = ec2("9.3.2")
    label = Text("Widest spacing of links", "Största bygelavstånd")
    widest = sheet.line("link_spacing_max", "s_v,max", spacing * depth, MM, label, clause)
    sheet.at_most("link_spacing", links.spacing, widest, label, clause)
    label = Text("Widest distance between legs", "Största avstånd mellan skär")
    widest = sheet.line("link_width_max", "b_v,max", width * depth, MM, label, clause)
    sheet.at_most("link_width", links.width, widest, label, clause)


def check_struts(
    sheet: Sheet, name: str, case: Text, at_face: Value, depth: Value, truss: Truss
) -> None:
    """The struts meet the shear at the face of the support, not at d from it."""
    label = Text("Shear at the face of the support", "Tvärkraft vid upplagets kant")
    force = sheet.line(f"v_face_{name}", "V_Ed,0", at_face, KN_PER_M, label, ec2("6.2.1(8)"))
    label = Text("Resistance of the struts", "Trycksträvornas bärförmåga")
    most = sheet.line(f"v_rd_max_{name}", "V_Rd,max", truss.struts * depth, KN_PER_M, label, CLAUSE)
    label = Text("Struts, {case}", "Trycksträvor, {case}", case=case)
    sheet.check(f"struts_{name}", force, most, label, CLAUSE)
