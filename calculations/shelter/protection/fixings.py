"""The force that throws an installation off its wall or roof (6:26)."""

import math
from collections.abc import Iterator

from calculations.advice import to_limit
from calculations.inputs.editing import Changes
from calculations.inputs.fields import enter, enter_inline, fields_of, label_of
from calculations.rules import editions as rules
from calculations.rules.editions import Edition
from calculations.sheet import Check, Sheet, Text, Value, smallest
from calculations.sheet.units import KN, KN_PER_KG, KN_PER_M2, MM, M
from calculations.shelter.inputs.fixings import FIXING, Fixing
from calculations.shelter.layout.lookup import forbid

_CLAUSE = "SR 15 6:26"


def check_fixings(sheet: Sheet, edition: Edition, fixings: list[Fixing], weapon: Value) -> None:
    if not fixings:
        text = Text(
            "The document says that nothing is fixed to the walls or the roof.",
            "Enligt dokumentet är inget infäst i väggar eller tak.",
        )
        sheet.say(text, _CLAUSE)
        return
    sheet.say(
        Text(
            "The force acts at right angles to the wall or the roof, and the points share it "
            "evenly. Static forces are left out. Each resistance is for cracked concrete.",
            "Kraften verkar vinkelrätt mot väggen eller taket och fördelas lika på punkterna. "
            "Statiska krafter försummas. Varje bärförmåga gäller sprucken betong.",
        ),
        _CLAUSE,
    )
    share = smallest(weapon / sheet.constant(50, KN_PER_M2), rules.MOST_FIXING_FACTOR)
    label = Text("Force per kilogram", "Kraft per kilogram")
    per_kg = sheet.line(
        "factor", "alpha_in", share * sheet.constant(1, KN_PER_KG), KN_PER_KG, label, _CLAUSE
    )
    for index, fixing in enumerate(fixings):
        pattern = "{it} {n}: {name}" if fixing.name else "{it} {n}"
        name = Text(pattern, pattern, it=FIXING, n=index + 1, name=fixing.name)
        own, path = sheet.member(f"fixing{index + 1}", name), f"fixings.{index}"
        about = [label_of(fixing, field).lowered() for field in ("type", "on")]
        own.heading(Text("{a} ({b})", "{a} ({b})", a=name, b=Text.joined(about)))
        _check_force(own, fixing, path, per_kg)
        _check_type(own, edition, fixing, path)


def warn_of_unchecked_fixings(sheet: Sheet, edition: Edition, fixings: list[Fixing] | None) -> None:
    if fixings:
        text = Text(
            "The fixings are given, but are not checked under {edition}.",
            "Infästningarna är angivna, men kontrolleras inte enligt {edition}.",
            edition=edition.name,
        )
        sheet.warn(text)


def _check_force(sheet: Sheet, fixing: Fixing, path: str, per_kg: Value) -> None:
    points = enter_inline(sheet, fixing, "points", path, "n")
    resistance = enter(sheet.unlisted(), fixing, "resistance_kn", path, "resistance")
    if fixing.mass_kg is not None:
        mass = enter_inline(sheet, fixing, "mass_kg", path, "m")
    else:
        per_metre = enter_inline(sheet, fixing, "mass_kg_m", path, "m_l")
        label = Text("Largest spacing of the hangers", "Största avstånd mellan fästen")
        widest = points * resistance / (per_kg * per_metre)
        sheet.line("spacing_max", "s_max", widest, M, label, _CLAUSE)
        if fixing.spacing_mm is None:
            return
        mass = per_metre * sheet.by(f"{path}.spacing_mm").constant(fixing.spacing_mm, MM, "s")
    label = Text("Force on one point", "Kraft i en infästningspunkt")
    force = sheet.line("force", "F_in", per_kg * mass / points, KN, label, _CLAUSE)
    sheet.check("force", force, resistance, label, _CLAUSE)


def _check_type(sheet: Sheet, edition: Edition, fixing: Fixing, path: str) -> None:
    is_wrong = fixing.type not in edition.fixing_types
    label = Text(
        "Fixings of a type outside table 6:26a", "Infästningar av typ utanför tabell 6:26a"
    )
    if fixing.type == "screw":
        is_wrong = is_wrong or not fixing.permanent
        label = Text("Concrete screws that are not permanent", "Betongskruv som inte är permanent")
    fields = *fields_of(path, "type", "permanent"), "rules.shelter"
    forbid(sheet.by(*fields), "type", is_wrong, label, _CLAUSE)


def stronger_fixing(fixings: list[Fixing], check: Check) -> Iterator[Changes]:
    index = int(check.member.removeprefix("fixing")) - 1
    fixing, path = fixings[index], f"fixings.{index}"
    if check.key.endswith(".type"):
        if fixing.type == "screw":
            yield {f"{path}.permanent": True}
        yield {f"{path}.type": "expansion"}
        return
    excess = check.demand.value / check.capacity.value
    if fixing.spacing_mm is not None:
        yield {f"{path}.spacing_mm": math.floor(fixing.spacing_mm / excess / 10 + 1e-9) * 10}
    yield {f"{path}.points": math.ceil(fixing.points * excess - 1e-9)}
    yield from to_limit(check)
