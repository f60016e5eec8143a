"""A wall of plain concrete (chapter 12)."""

from dataclasses import dataclass

from calculations.building.basis import Basis
from calculations.building.wall.forces import Forces
from calculations.building.wall.inputs import Wall
from calculations.eurocode import walls
from calculations.eurocode.compression import equivalent
from calculations.eurocode.materials import design_compressive_strength
from calculations.eurocode.walls import section_factor
from calculations.inputs.fields import enter, specs
from calculations.rules.sources import ec2
from calculations.sheet import Sheet, Text, Value
from calculations.sheet.units import KN_PER_M, MM, MPA, ONE

MOST_SLENDER = 86
_THINNEST = 120
_FACTOR = Text("Factor for eccentricity and slenderness", "Faktor för excentricitet och slankhet")


@dataclass(slots=True)
class Plain:
    f_cd: Value
    effective_creep: Value
    eccentricity: Value
    resistance: Value
    end_resistance: Value


def check_plain(
    sheet: Sheet, wall: Wall, basis: Basis, forces: Forces, effective_creep: Value
) -> Plain:
    first_order, h = sheet.at("forces.first"), basis.thickness
    label = Text("Equivalent eccentricity", "Ekvivalent excentricitet")
    e = equivalent(forces.larger, forces.smaller)
    e = first_order.line("e_tot", "e_tot", e, MM, label, ec2("(12.12)"))
    first_order.summary(Text("section forces", "snittkrafter"), [forces.axial, forces.larger, e])

    sheet = sheet.at("design").section("design.wall", Text("Plain wall", "Oarmerad vägg"))
    _warn(sheet, wall)
    label = Text("Slenderness of a plain wall", "Slankhet hos oarmerad vägg")
    sheet.at_most("slenderness", forces.slenderness, MOST_SLENDER, label, ec2("12.6.5.1(5)"))
    label = Text("Minimum thickness of a plain wall", "Minsta tjocklek för oarmerad vägg")
    sheet.at_least("least_thickness", h, sheet.constant(_THINNEST, MM), label, ec2("12.9.1"))
    f_cd = _write_strength(sheet, wall, basis)
    phi = reduction_factor(sheet, basis, forces.length, e, effective_creep)
    label, clause = Text("Axial resistance", "Bärförmåga för normalkraft"), ec2("(12.10)")
    resistance = walls.plain_resistance(f_cd, h, phi)
    resistance = sheet.line("n_rd", "N_Rd", resistance, KN_PER_M, label, clause)
    sheet.check("buckling", forces.axial, resistance, Text("Buckling", "Knäckning"), clause)

    label, clause = Text("Resistance of the end section", "Ändsnittets bärförmåga"), ec2("(12.2)")
    at_end = walls.plain_resistance(f_cd, h, section_factor(h, forces.larger))
    at_end = sheet.line("n_rd_end", "N_Rd,end", at_end, KN_PER_M, label, clause)
    sheet.check("end_section", forces.axial, at_end, Text("End section", "Ändsnitt"), clause)
    return Plain(f_cd, effective_creep, e, resistance, at_end)


def _warn(sheet: Sheet, wall: Wall) -> None:
    if any(each.diameter_mm or each.spacing_mm for each in (wall.vertical, wall.horizontal)):
        sheet.warn(
            Text(
                "The wall is calculated as plain, so the given bars are not counted.",
                "Väggen räknas som oarmerad, så den angivna armeringen räknas inte.",
            )
        )


def _write_strength(sheet: Sheet, wall: Wall, basis: Basis) -> Value:
    clause, strengths = ec2("12.3.1"), basis.strengths
    if wall.alpha_cc_plain is None:
        alpha = walls.plain_strength_factor(sheet.constant(basis.code.alpha_cc, ONE, "alpha_cc"))
        label = specs(Wall)["alpha_cc_plain"].ask.label
        alpha = sheet.factor("alpha_cc_plain", "alpha_cc,pl", alpha, label, clause)
    else:
        alpha = enter(sheet, wall, "alpha_cc_plain", "", "alpha_cc_plain")
    label = Text(
        "Design strength of plain concrete", "Dimensionerande hållfasthet, oarmerad betong"
    )
    f_cd = design_compressive_strength(alpha, strengths.properties.f_ck, strengths.gamma_c)
    return sheet.by("reduced_factors").line("f_cd_plain", "f_cd,pl", f_cd, MPA, label, clause)


def reduction_factor(
    sheet: Sheet, basis: Basis, length: Value, e: Value, effective_creep: Value
) -> Value:
    if basis.code.has_own_plain_wall_formula:
        return _finnish_factor(sheet, basis, length, e, effective_creep)
    return _recommended_factor(sheet, basis, length, e)


def _finnish_factor(sheet: Sheet, basis: Basis, length: Value, e: Value, creep: Value) -> Value:
    f_ck = basis.strengths.properties.f_ck
    phi = walls.finnish_buckling_factor(e, length, basis.thickness, creep, f_ck)
    return sheet.factor("phi", "Phi", phi, _FACTOR, f"{basis.code.eurocode} 12.6.5.2")


def _recommended_factor(sheet: Sheet, basis: Basis, length: Value, e: Value) -> Value:
    h = basis.thickness
    sheet.say(
        Text(
            "Creep increases the eccentricity. Eurocode 2 has no formula for that, so this one is "
            "borrowed from the masonry code.",
            "Krypningen ökar excentriciteten. Eurokod 2 saknar formel för det, så denna är lånad "
            "från murverksnormen.",
        )
    )
    label = Text("Eccentricity with creep", "Excentricitet med krypning")
    raised = walls.eccentricity_with_creep(e, basis.creep, length, h)
    raised = sheet.line("e_with_creep", "e_cr", raised, MM, label, "EN 1996-1-1 (6.8)")
    phi = walls.buckling_factor(raised, length, h)
    return sheet.factor("phi", "Phi", phi, _FACTOR, ec2("(12.11)"))
