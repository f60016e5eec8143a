"""The code, the classes and the materials of a slab or a wall."""

from dataclasses import dataclass

from calculations.building.inputs import BuildingMember
from calculations.building.slab.inputs import Slab
from calculations.building.wall.inputs import Wall
from calculations.concrete.materials import (
    Strengths,
    write_peacetime_strengths,
    write_properties,
)
from calculations.concrete.section_rules import SectionRules
from calculations.inputs.located import Located
from calculations.rules.codes import (
    CODES,
    EXECUTION_CLASSES,
    REDUCED_FACTORS_NEED,
    Code,
    with_reduced_factors,
)
from calculations.rules.materials import CONCRETE, widest_crack
from calculations.sheet import Sheet, Text, Traced, Value
from calculations.sheet.units import ONE


@dataclass(slots=True)
class Basis(Traced):
    """The section, whatever its bars."""

    given: Located
    code: Code
    rules: SectionRules
    thickness: Value
    creep: Value
    exposure: str
    cover_mm: float | None
    crack_limit_mm: float
    lapped_percent: float

    @property
    def strengths(self) -> Strengths:
        return self.rules.peacetime


def code_of(member: BuildingMember) -> Code:
    code = CODES[member.rules.code]
    return with_reduced_factors(code) if member.reduced_factors else code


def rules_of(member: Slab | Wall) -> list[Text]:
    code = code_of(member)
    names = [code.name, code.eurocode, *(["EN 1992-1-2"] if member.fire else [])]
    return [Text.verbatim(name) for name in names]


def write_basis(sheet: Sheet, member: Slab | Wall, thickness: Value) -> Basis:
    """`sheet` is the member's, in chapter 1."""
    section = sheet.section("materials", Text("Material values", "Materialvärden"))
    code, values = code_of(member), section.under("material")
    properties = write_properties(values, member.materials)
    rules = SectionRules(member.materials, (write_peacetime_strengths(values, code, properties),))
    located = Located(member, "")
    creep = rules.write_creep(section, thickness, located)
    crack_limit = member.crack_limit_mm or widest_crack(member.exposure)
    given = (member.exposure, member.cover_mm, crack_limit, member.lapped_percent)
    return Basis(located, code, rules, thickness, creep, *given)


def conclude_materials(sheet: Sheet, member: BuildingMember, basis: Basis) -> None:
    section, strengths = sheet.at("materials"), basis.strengths
    if basis.code.has_execution_classes:
        _check_classes(section, member, basis.code)
    section.summary(
        Text("material values", "materialvärden"),
        [strengths.f_cd, strengths.f_ctd, strengths.f_yd, basis.creep],
    )


def _check_classes(sheet: Sheet, member: BuildingMember, code: Code) -> None:
    f_ck = CONCRETE[member.materials.concrete].f_ck
    lowest = next(
        number
        for number, serves in EXECUTION_CLASSES.items()
        if member.safety_class <= serves.highest_consequence_class
        and f_ck <= serves.strongest_concrete_mpa
    )
    execution, tolerance = REDUCED_FACTORS_NEED if member.reduced_factors else (lowest, 1)
    execution = member.execution_class or execution
    sheet.say(
        Text(
            "Consequence class CC{c}, execution class {e} and tolerance class {t}. The material "
            "factors are {concrete} for concrete and {steel} for steel.",
            "Konsekvensklass CC{c}, utförandeklass {e} och toleransklass {t}. Materialfaktorerna "
            "är {concrete} för betong och {steel} för armering.",
            c=member.safety_class,
            e=execution,
            t=member.tolerance_class or tolerance,
            concrete=code.gamma_c,
            steel=code.gamma_s,
        ),
        code.eurocode,
    )
    label = Text(
        "Execution class for CC{c} and {concrete}",
        "Utförandeklass för CC{c} och {concrete}",
        c=member.safety_class,
        concrete=member.materials.concrete,
    )
    given, needed = sheet.by("execution_class"), sheet.by("safety_class")
    classes = given.constant(execution, ONE), needed.constant(lowest, ONE)
    sheet.at_least("execution_class", *classes, label, code.eurocode)
