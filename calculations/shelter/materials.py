"""The shelter's materials, in peacetime and under weapon and collapse load."""

from calculations.analysis.forces import Situation
from calculations.concrete.materials import (
    Properties,
    Strengths,
    write_peacetime_strengths,
    write_properties,
    write_strengths,
)
from calculations.inputs.concrete import Materials
from calculations.rules import editions as rules
from calculations.rules.codes import Code
from calculations.rules.editions import Edition
from calculations.rules.materials import CONCRETE, ULTIMATE_STRAIN
from calculations.rules.sources import ec2
from calculations.sheet import Sheet, Text, Value, largest
from calculations.sheet.units import MPA, ONE
from calculations.shelter.inputs.existing import Existing
from calculations.shelter.old_materials import OLD_RULES, steel_of, write_old_properties
from calculations.shelter.section_rules import ShelterRules


def _write_new_properties(sheet: Sheet, given: Materials, edition: Edition) -> Properties:
    clause = edition.clause("6:21")
    is_weakest = CONCRETE[given.concrete].f_ck <= rules.WEAKEST_CONCRETE_MPA
    sheet.say(
        Text(
            "Concrete {concrete}, cast in place in {term} {competence}. Ribbed bars {steel}. "
            "They may not be welded, so mesh is not allowed.",
            "Betong {concrete}, platsgjuten i {term} {competence}. Kamstänger {steel}. De får "
            "inte svetsas, så nät godtas inte.",
            concrete=given.concrete,
            term=edition.competence_term,
            competence="II-U" if is_weakest else "I-U",
            steel=given.steel,
        ),
        clause,
    )
    properties = write_properties(sheet, given)
    _check_classes(sheet, given, properties, clause)
    return properties


def write_materials(
    sheet: Sheet,
    given: Materials,
    edition: Edition,
    code: Code,
    joints: str,
    existing: Existing | None = None,
) -> ShelterRules:
    if existing:
        properties = write_old_properties(sheet, existing)
        _check_concrete(sheet, properties, edition.clause("6:21"))
    else:
        properties = _write_new_properties(sheet, given, edition)
    f_yd, source = edition.steel_factor * properties.f_yk, edition.clause("6:22")
    if existing and 0 < (share := steel_of(existing).accidental_share) < 1:
        f_yd = sheet.by("existing.steel").constant(share, ONE) * f_yd
        source = f"{source}; {OLD_RULES}"
    sheet.heading(Text("Design values in peacetime", "Dimensioneringsvärden vid fredslast"))
    peacetime = write_peacetime_strengths(sheet, code, properties)
    sheet.heading(
        Text(
            "Design values under weapon and collapse load",
            "Dimensioneringsvärden vid vapenlast och raslast",
        )
    )
    accidental = write_strengths(
        sheet.by("rules.shelter"),
        "accidental",
        Situation.ACCIDENTAL.label,
        properties,
        alpha_cc=code.alpha_cc,
        gamma_c=rules.ACCIDENTAL_GAMMA_C,
        yield_strength=f_yd,
        yield_source=source,
    )
    least, most = _write_steel_limits(sheet, edition, accidental)
    sheet.table(
        Text("Summary: material values", "Sammanfattning materialvärden"),
        [
            Text("Design value", "Dimensioneringsvärde"),
            Text("Peacetime", "Fredslast"),
            Text("Weapon and collapse load", "Vapenlast och raslast"),
        ],
        [
            [Text("Concrete, compression", "Betong, tryck"), peacetime.f_cd, accidental.f_cd],
            [Text("Concrete, tension", "Betong, drag"), peacetime.f_ctd, accidental.f_ctd],
            [Text("Steel", "Armering"), peacetime.f_yd, accidental.f_yd],
        ],
        ends_section=True,
    )
    limits = least, most, edition.joint_steel[joints]
    return ShelterRules(given, (peacetime, accidental), edition, *limits, bool(existing))


def _check_concrete(sheet: Sheet, properties: Properties, clause: str) -> None:
    label = Text("Concrete of at least C25/30", "Betong i lägst C25/30")
    weakest = sheet.constant(rules.WEAKEST_CONCRETE_MPA, MPA)
    sheet.at_least("concrete_class", properties.f_ck, weakest, label, clause)


def _check_classes(sheet: Sheet, given: Materials, properties: Properties, clause: str) -> None:
    ductility = given.steel[-1]
    strain = sheet.by("materials.steel").tabled(
        "ultimate_strain",
        "epsilon_uk",
        ULTIMATE_STRAIN[ductility],
        ONE,
        Text("Strain at the greatest force, class {c}", "Gränstöjning, klass {c}", c=ductility),
        ec2("tab. C.1"),
    )
    _check_concrete(sheet, properties, clause)
    sheet.at_least(
        "steel_class",
        strain,
        ULTIMATE_STRAIN["C"],
        Text("Steel of class C", "Armering i klass C"),
        clause,
    )


def _write_steel_limits(
    sheet: Sheet, edition: Edition, strengths: Strengths
) -> tuple[Value, Value]:
    clause, properties = edition.clause("6:25"), strengths.properties
    least = sheet.constant(rules.MINIMUM_REINFORCEMENT_PERCENT, ONE)
    if edition.minimum_reinforcement_follows_concrete:
        least = largest(26 * properties.f_ctm / properties.f_yk, least)
    if edition.maximum_reinforcement_percent is None:
        most = 20 * strengths.f_cd / strengths.f_yd
    else:
        most = sheet.constant(edition.maximum_reinforcement_percent, ONE)
    return (
        sheet.by("rules.shelter").factor(
            "rho_min",
            "rho_min",
            least / 100,
            Text("Minimum reinforcement ratio", "Minsta armeringsinnehåll"),
            clause,
        ),
        sheet.by("rules.shelter").factor(
            "rho_max",
            "rho_max",
            most / 100,
            Text("Maximum reinforcement ratio", "Största armeringsinnehåll"),
            clause,
        ),
    )
