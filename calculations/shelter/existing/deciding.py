"""Which checks decide the status of an existing shelter, and which are deviations."""

import math

from calculations.rules.editions import LOWEST_UNDER_BEAM
from calculations.sheet import Check, Result, Sheet, Text, Value
from calculations.sheet.readings import Reading
from calculations.sheet.result import Table
from calculations.sheet.units import KN_PER_M2, ONE
from calculations.shelter.conditions import NEW_MATERIAL
from calculations.shelter.existing.assessment import Assessment, Verdict
from calculations.shelter.existing.concerns import Concern, concern_of, is_at_new_support
from calculations.shelter.existing.trials import OF_COLLAPSE
from calculations.shelter.plates.supports import punched_slab

RULE = Text("Today's rule for a new shelter", "Dagens regel för ett nytt skyddsrum")
WEAPON = Text(
    "Today's weapon load; the frequent load is not raised",
    "Dagens vapenlast; den frekventa lasten ökar inte",
)
AS_BEFORE = Text("The load is no greater than before", "Lasten är inte större än förut")
WEAPON_ALONE = Text("weapon load alone", "enbart vapenlast")
_AT_NEW_SUPPORT = Text(
    "No bars can be added to the old roof. Shorter spans give less moment and shear at a new support.",
    "Det gamla taket kan inte få mer armering. Kortare spännvidder ger mindre moment och tvärkraft "
    "vid ett nytt stöd.",
)
_ADVICE = {
    Concern.COLLAPSE: Text(
        "Make the building lower or lighter, or strengthen the shelter.",
        "Gör byggnaden lägre eller lättare, eller förstärk skyddsrummet.",
    ),
    Concern.PEACETIME: Text(
        "Keep its load as it was, or strengthen the shelter.",
        "Låt dess last vara som förut, eller förstärk skyddsrummet.",
    ),
    Concern.WEAPON: Text(
        "The project raises its frequent load, so today's weapon load decides. Keep that load as "
        "it was, or strengthen the shelter.",
        "Projektet ökar dess frekventa last, så dagens vapenlast avgör. Låt den lasten vara som "
        "förut, eller förstärk skyddsrummet.",
    ),
}


class Deciding:
    """The members have been checked under the worse of weapon and collapse load. This parts them."""

    def __init__(self, result: Result, assessment: Assessment) -> None:
        self._result, self._assessment = result, assessment
        loaded = assessment.after
        self._fallen = loaded.under(loaded.conditions.roof.collapse)
        self.concerns = {key: self._concern(it) for key, it in result.checks.items()}

    def _concern(self, check: Check) -> Concern:
        concern = concern_of(check, self._assessment.after.labels)
        if concern is not Concern.ACCIDENTAL:
            return concern
        fallen = self._fallen.of(check.member, *OF_COLLAPSE).get(check.key)
        return Concern.COLLAPSE if fallen and _is_same(check, fallen) else Concern.WEAPON

    def show(self, sheet: Sheet, reading: Reading, concern: Concern, load: Value) -> Check:
        """The check of a trial: the member's own if that is the same, or else a new one."""
        own = self._result.checks.get(reading.key)
        if own and self.concerns[own.key] is concern and _is_same(own, reading):
            return own
        ending, alone = (
            ("weapon", WEAPON_ALONE)
            if concern is Concern.WEAPON
            else ("collapse", Text("collapse load alone", "enbart raslast"))
        )
        name = f"{reading.key.partition('.')[2]}_{ending}_alone"
        label, sheet = Text.joined([reading.label, alone], "; "), sheet.of_member(reading.member)
        sides = self.write_sides(sheet, name, reading, alone, load)
        sheet.check(name, *sides, label, reading.source)
        check = self._result.checks[f"{reading.member}.{name}"]
        self.concerns[check.key] = concern
        return check

    def write_sides(
        self, sheet: Sheet, name: str, reading: Reading, when: Text, load: Value
    ) -> tuple[Value, Value]:
        """As lines, with the symbols and the unit that the member's own check has."""
        own = self._result.checks.get(reading.key)
        unit = own.capacity.unit if own else KN_PER_M2 if "cold_worked" in name else ONE
        demand, capacity = reading.demand, reading.capacity
        if unit is ONE and not own:
            demand, capacity = reading.utilisation, 1.0
        symbols = (own.demand.symbol, own.capacity.symbol) if own else ("", "")
        based_on = [load, own.demand, own.capacity] if own else [load]
        effect, resistance = (
            sheet.solved(f"{name}_{key}", symbol, value, unit, label, reading.source, based_on)
            for key, symbol, value, label in (
                (
                    "effect",
                    symbols[0] or "E_d",
                    demand,
                    Text("Its effect, {w}", "Lasteffekt, {w}", w=when),
                ),
                ("resistance", symbols[1] or "R_d", capacity, Text("Its resistance", "Bärförmåga")),
            )
        )
        return effect, resistance

    def hidden_under_weapon(self) -> list[Reading]:
        """The checks that fail under the weapon load, where the collapse load is worse still."""
        checks, assessment = self._result.checks, self._assessment
        is_any = any(
            not it.passed and self.concerns[it.key] is Concern.COLLAPSE for it in checks.values()
        )
        if not (is_any or assessment.after.is_cold_worked):
            return []
        failing = (it for it in assessment.under_weapon.values() if not it.passed)
        return [it for it in failing if self.concerns.get(it.key) is not Concern.WEAPON]

    def part(self) -> None:
        """Moves what is not met, but does not decide, to the result's deviations."""
        result = self._result
        failing = [it for it in result.checks.values() if not it.passed]
        for check in failing:
            concern = self.concerns[check.key]
            check.deviation = self._excuse(check, concern)
            if is_at_new_support(check, self._assessment.new) and not check.deviation:
                check.advice = _AT_NEW_SUPPORT
            elif not self._is_new(check):
                check.advice = None if check.deviation else _ADVICE.get(concern)
        implied = [it for it in failing if self.concerns[it.key] is Concern.IMPLIED]
        decided = {it.member for it in failing if not it.deviation and it not in implied}
        for check in implied:
            check.deviation = None if check.member in decided or self._is_new(check) else RULE
        for check in (it for it in failing if it.deviation):
            result.deviations[check.key] = result.checks.pop(check.key)
        _name_what_governs(result)

    def _is_new(self, check: Check) -> bool:
        shelter = self._assessment.shelter
        if check.key == "size.under_beams":
            most = shelter.geometry.inner_height_mm + shelter.roof.thickness_mm - LOWEST_UNDER_BEAM
            return any(it.new and it.height_mm > most for it in shelter.beams)
        is_floor = punched_slab(check) == "floor"  # at a new column, but the floor's weakness
        return check.member in (*self._assessment.new, NEW_MATERIAL) and not is_floor

    def _excuse(self, check: Check, concern: Concern) -> Text | None:
        assessment = self._assessment
        is_rule = concern in (Concern.RULE, Concern.IMPLIED)
        if self._is_new(check) or (is_at_new_support(check, assessment.new) and not is_rule):
            return None
        if check.key == "zone.area":  # there is no weapon load to check it for
            return None if assessment.raised else RULE
        verdicts: dict[str, Verdict]
        match concern:
            case Concern.RULE:
                return RULE
            case Concern.WEAPON:
                return None if check.member in assessment.raised else WEAPON
            case Concern.PEACETIME:
                verdicts = assessment.peacetime
            case Concern.COLLAPSE:
                verdicts = assessment.collapse
            case _:
                return None
        verdict = verdicts.get(check.member)
        return AS_BEFORE if verdict and verdict.comparison and verdict.passed else None


def _is_same(check: Check, reading: Reading) -> bool:
    sides = (check.demand.value, reading.demand), (check.capacity.value, reading.capacity)
    return all(math.isclose(*it, rel_tol=1e-7, abs_tol=1e-9) for it in sides)


def _name_what_governs(result: Result) -> None:
    """A member's summary was written before it was known what decides."""
    blocks = (block for _, section in result.outline() for block in section.blocks)
    for table in (it for it in blocks if isinstance(it, Table) and it.is_summary and it.rows):
        last = table.rows[-1][-1]
        if isinstance(last, Check) and last.deviation and isinstance(table.rows, list):
            table.rows.pop()
            if (check := result.governing(last.member)) and not (check.is_limit and check.passed):
                name = Text("Governing: {check}", "Dimensionerande: {check}", check=check.label)
                table.rows.append([name, check])
