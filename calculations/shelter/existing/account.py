"""The assessment as the report has it: the loads before, each member's capacity, and its verdict."""

from dataclasses import dataclass, field

from calculations.collapse.neighbour import Roof
from calculations.collapse.site import write_above, write_largest, write_neighbours
from calculations.sheet import Check, Result, Sheet, Text, Value
from calculations.sheet.readings import Reading
from calculations.sheet.units import KN_PER_M2, ONE
from calculations.shelter.design import Design
from calculations.shelter.existing.assessment import Assessment, Comparison, Verdict
from calculations.shelter.existing.capacity import Capacity
from calculations.shelter.existing.concerns import Concern, is_at_new_support
from calculations.shelter.existing.deciding import Deciding
from calculations.shelter.inputs.existing import BEFORE
from calculations.shelter.layout.box import write_box
from calculations.shelter.loads.arching import CollapseLoads, write_collapse_loads
from calculations.shelter.loads.cases import write_load_cases
from calculations.shelter.old_materials import assumed_strengths

CLAUSE = "SR 15 9:22"
_RULES = Text(
    "A member passes if it carries the new load, or if it is not weakened and its whole load is no "
    "greater than before. That comparison leaves out the minimum collapse load. A capacity is the "
    "largest even collapse load that the member carries on top of its frequent load, found by "
    "repeating its checks under that load.",
    "En byggnadsdel godtas om den bär den nya lasten, eller om den inte försvagas och dess totala "
    "last inte är större än förut. I den jämförelsen räknas inte den minsta raslasten. En kapacitet "
    "är den största jämna raslast som byggnadsdelen bär utöver sin frekventa last, bestämd genom "
    "att dess kontroller upprepas med den lasten.",
)
_ON_ASSUMPTIONS = Text(". It rests on assumed strengths", ". Den bygger på antagna hållfastheter")


@dataclass(slots=True)
class Side:
    """A member before the project, or after it."""

    load: Value
    capacity: Value


@dataclass(slots=True)
class UnderCollapse:
    before: Side | None
    after: Side
    governs: Text  # its capacity
    verdict: Verdict
    check: Check  # that governs under the new load


@dataclass(slots=True)
class Account:
    collapse: dict[str, UnderCollapse] = field(default_factory=dict)
    concerns: dict[str, Concern] = field(default_factory=dict)  # of every check, by its key


def write_account(sheet: Sheet, result: Result, design: Design, assessment: Assessment) -> Account:
    """Leaves in the result's checks only those that decide."""
    before, deciding = _write_before(sheet, design, assessment), Deciding(result, assessment)
    title = Text("Capacities, before and after", "Bärförmåga före och efter")
    sheet = sheet.at("design").section("design.existing", title)
    sheet.say(_RULES, CLAUSE)
    writer = _Writer(result, design, assessment, deciding, before)
    account, hidden = Account(concerns=deciding.concerns), deciding.hidden_under_weapon()
    groups = {it.key for it in design.members if it.group}
    for key, member in list(result.members.items()):
        collapse, peacetime = assessment.collapse.get(key), assessment.peacetime.get(key)
        weapon = [it for it in hidden if it.member == key]
        is_compared = any(it and it.comparison for it in (collapse, peacetime))
        if not (collapse or is_compared or weapon):
            continue
        own = sheet.of_member(key)
        if key in groups and not (is_compared or weapon):  # the table stands for it
            own = own.unprinted()
        own.heading(member.label)
        if collapse:
            account.collapse[key] = writer.under_collapse(own, key, collapse)
        if peacetime and peacetime.comparison:
            writer.compare(own, key, Concern.PEACETIME, peacetime.comparison)
        for reading in weapon:
            deciding.show(own, reading, Concern.WEAPON, design.conditions.weapon.towards)
    deciding.part()
    return account


def _write_before(sheet: Sheet, design: Design, assessment: Assessment) -> CollapseLoads:
    conditions, earlier = design.conditions, assessment.earlier
    edition, code, box = conditions.rules.edition, conditions.code, conditions.box
    title = Text("Loads before the project", "Laster före projektet")
    sheet = sheet.at("loads").section("loads.before", title)
    own = sheet.again("before", BEFORE, ("building_above", "neighbours", "load_cases"))
    if earlier.load_cases == conditions.shelter.unstrengthened().load_cases:
        sheet.say(
            Text("The load cases are the same as after it.", "Lastfallen är desamma som efter.")
        )
    else:
        write_load_cases(own, earlier.load_cases, code, earlier.building_above)
    outside = box.outside
    roof = Roof(
        (box.outer_length, box.outer_width), () if outside.is_rectangle else outside.corners
    )
    above = write_above(own, edition, code, earlier.building_above, box.outer_area)
    nearby = write_neighbours(own, edition, code, earlier.neighbours, roof)
    site = write_largest(own, edition, above, nearby, roof)
    plan = box.plan
    if assessment.new:
        sheet.say(Text("The new members are not there.", "De nya byggnadsdelarna finns inte."))
        plan = write_box(own.unprinted(), earlier, edition).plan
    debris = write_collapse_loads(own, edition, plan, site, is_covered=earlier.roof.shared)
    own = sheet.under("existing").unlisted()
    label = Text("Collapse load before the project", "Raslast före projektet")
    debris.unreduced = own.line("q_before", "q_ras,0", debris.unreduced, KN_PER_M2, label, CLAUSE)
    label = Text("The same between the bearing walls", "Samma mellan bärande väggar")
    debris.reduced = own.line(
        "q_reduced_before", "q_red,0", debris.reduced, KN_PER_M2, label, CLAUSE
    )
    sheet.summary(title.lowered(), [debris.unreduced, debris.reduced])
    return debris


@dataclass(slots=True)
class _Writer:
    result: Result
    design: Design
    assessment: Assessment
    deciding: Deciding
    before: CollapseLoads

    def under_collapse(self, sheet: Sheet, key: str, verdict: Verdict) -> UnderCollapse:
        assessment = self.assessment
        capacity, loaded = assessment.capacities[key], assessment.after
        load = loaded.load_on(key, self.design.conditions.roof.collapse)
        line = self._write_capacity(sheet, "q_capacity", "q_Rd", capacity)
        when = Text("at that load", "vid den lasten")
        if not loaded.is_cold_worked or key in assessment.new:
            self.deciding.write_sides(sheet, "at_capacity", capacity.governing, when, line)
        if capacity.beside != capacity.load:
            label = Text(
                "Capacity when a neighbour falls and the building above stands",
                "Kapacitet när en näraliggande byggnad rasar och den ovanliggande står kvar",
            )
            sheet.solved(
                "q_capacity_beside", "q_Rd,n", capacity.beside, KN_PER_M2, label, CLAUSE, [line]
            )
        before = None
        if earlier := assessment.capacities_before.get(key):
            before = Side(assessment.before.load_on(key, self.before), line)
            if earlier is not capacity:
                before.capacity = self._write_capacity(
                    sheet, "q_capacity_before", "q_Rd,0", earlier
                )
        check = self.deciding.show(sheet, verdict.governing, Concern.COLLAPSE, load)
        if verdict.comparison:
            self.compare(sheet, key, Concern.COLLAPSE, verdict.comparison)
        return UnderCollapse(
            before, Side(load, line), governing_of(capacity.governing), verdict, check
        )

    def _write_capacity(self, sheet: Sheet, name: str, symbol: str, capacity: Capacity) -> Value:
        against = (
            Text("reduced", "reducerad") if capacity.is_reduced else Text("unreduced", "oreducerad")
        )
        label = Text(
            "Capacity{when}, against the {which} collapse load. Governing: {check}",
            "Kapacitet{when}, mot {which} raslast. Dimensionerande: {check}",
            when=Text(" before", " före") if name.endswith("before") else "",
            which=against,
            check=governing_of(capacity.governing).lowered(),
        )
        existing = self.assessment.shelter.existing
        is_old = capacity.governing.member not in self.assessment.new
        is_assumed = existing and assumed_strengths(existing) and is_old
        if is_assumed and ".ground" not in capacity.governing.key:
            label = label.with_ending(_ON_ASSUMPTIONS)
        own = self.result.checks.get(capacity.governing.key)
        based_on = [self.design.conditions.roof.accompanying, *([own.capacity] if own else [])]
        return sheet.solved(name, symbol, capacity.load, KN_PER_M2, label, CLAUSE, based_on)

    def compare(self, sheet: Sheet, key: str, concern: Concern, comparison: Comparison) -> None:
        roof, name = self.design.conditions.roof, concern.name.lower()
        case = Text("in peacetime", "i fredstid")
        based_on = [roof.peacetime], [roof.peacetime]
        if concern is Concern.COLLAPSE:
            case = Text("with collapse load, without its minimum", "med raslast, utan dess minimum")
            based_on = (
                [roof.accompanying, self.before.unreduced],
                [roof.accompanying, roof.collapse.unreduced],
            )
        is_greater = not comparison._replace(worsened=None).holds
        if whole := self.assessment.bare[1].loads.get(key):
            label = Text("Whole load before, {case}", "Total last före, {case}", case=case)
            was = sheet.solved(
                f"whole_{name}_before",
                "E_0",
                comparison.before,
                whole.unit,
                label,
                CLAUSE,
                based_on[0],
            )
            label = Text("Whole load after, {case}", "Total last efter, {case}", case=case)
            now = sheet.solved(
                f"whole_{name}_after",
                "E_1",
                comparison.after,
                whole.unit,
                label,
                CLAUSE,
                based_on[1],
            )
            label = Text(
                "No more load than before, {case}", "Inte mer last än förut, {case}", case=case
            )
            sheet.check(f"as_before_{name}", now, was, label, CLAUSE)
            self.deciding.concerns[f"{key}.as_before_{name}"] = concern
        # At a new support there was nothing before, and the check itself decides.
        if comparison.worsened and not (
            is_greater or is_at_new_support(comparison.worsened[0], self.assessment.new)
        ):
            after, before = comparison.worsened
            label = Text(
                "Utilisation before: {it}", "Utnyttjande före: {it}", it=after.label.lowered()
            )
            used = before.utilisation if before else 0.0
            was = sheet.solved(f"used_{name}_before", "u_0", used, ONE, label, CLAUSE, based_on[0])
            label = Text("The same after", "Samma efter")
            now = sheet.solved(
                f"used_{name}_after", "u_1", after.utilisation, ONE, label, CLAUSE, based_on[1]
            )
            label = Text("No worse than before, {case}", "Inte sämre än förut, {case}", case=case)
            if after.utilisation > used:  # else both are off the scale
                sheet.check(f"no_worse_{name}", now, was, label, CLAUSE)
                self.deciding.concerns[f"{key}.no_worse_{name}"] = concern


def governing_of(reading: Reading) -> Text:
    """The check's name, without the load case that it has in other calculations."""
    english, swedish = (reading.label.to(it) for it in ("en", "sv"))
    for ending in (", weapon or collapse load", ", collapse load"):
        english = english.replace(ending, "")
    for ending in (", vapen- eller raslast", ", raslast"):
        swedish = swedish.replace(ending, "")
    return Text(english, swedish)
