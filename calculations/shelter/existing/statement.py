"""What the owner and the inspector read: before and after, the deviations, and the conclusion."""

from calculations.sheet import Check, Result, Sheet, Text, magnitude
from calculations.sheet.line import holds
from calculations.sheet.numbers import localised, rounded_up
from calculations.sheet.readings import Reading
from calculations.sheet.sheet import Entry
from calculations.sheet.units import KN_PER_M2
from calculations.shelter.conditions import NEW_MATERIAL
from calculations.shelter.existing.account import CLAUSE, Account, UnderCollapse
from calculations.shelter.existing.assessment import Assessment, Verdict
from calculations.shelter.existing.concerns import Concern, is_at_new_support
from calculations.shelter.existing.height_lines import (
    StatedHeight,
    heights_in_short,
    tabulate_heights,
)
from calculations.shelter.existing.strengthening import in_short
from calculations.shelter.existing.trials import worst
from calculations.shelter.old_materials import assumed_strengths

BEFORE_AND_AFTER = Text("Collapse load, before and after", "Raslast, före och efter")
_MEMBER, _GOVERNS = Text("Member", "Byggnadsdel"), Text("Governs", "Avgörande")
_VERDICT, _USED = Text("Verdict", "Bedömning"), Text("Utilisation", "Utnyttjande")
_LOADS = Text("Load before", "Last före"), Text("Load after", "Last efter")
_MOST_NAMED = 4


def write_statement(
    sheet: Sheet,
    result: Result,
    assessment: Assessment,
    account: Account,
    heights: list[StatedHeight],
) -> None:
    sheet = sheet.at("summary")
    result.conclusion = _conclusion(result, assessment, account, heights)
    sheet.say(result.conclusion, CLAUSE)
    _tabulate_collapse(sheet, result, account)
    tabulate_heights(sheet, heights)
    _tabulate_peacetime(sheet, result, assessment)
    _tabulate_weapon(sheet, result, assessment, account)
    tabulate_deviations(sheet, result)


def _why(verdict: Verdict) -> Text:
    if (comparison := verdict.comparison) is None:
        if not verdict.passed:
            return Text("Fails: new, and overloaded", "Godtas inte: ny, och överlastad")
        return Text("Passes: carries the new load", "Godtas: bär den nya lasten")
    if comparison.holds:
        return Text("Passes: no more load than before", "Godtas: inte mer last än förut")
    if holds(comparison.after, comparison.before):
        return Text(
            "Fails: overloaded, and worse than before",
            "Godtas inte: överlastad, och sämre än förut",
        )
    return Text(
        "Fails: overloaded, and more load than before",
        "Godtas inte: överlastad, och mer last än förut",
    )


def _tabulate_collapse(sheet: Sheet, result: Result, account: Account) -> None:
    rows: list[list[Entry]] = [
        [
            result.members[key].label,
            *((it.before.load, it.before.capacity) if it.before else (None, None)),
            it.after.load,
            it.after.capacity,
            it.governs,
            _why(it.verdict),
        ]
        for key, it in account.collapse.items()
    ]
    before, after = (
        Text("Capacity before", "Kapacitet före"),
        Text("Capacity after", "Kapacitet efter"),
    )
    head = [_MEMBER, _LOADS[0], before, _LOADS[1], after, _GOVERNS, _VERDICT]
    sheet.table(BEFORE_AND_AFTER, head, rows, live=True)


def _tabulate_peacetime(sheet: Sheet, result: Result, assessment: Assessment) -> None:
    rows: list[list[Entry]] = []
    for key, verdict in assessment.peacetime.items():
        row: list[Entry] = [result.members[key].label]
        for trial in assessment.bare:
            whole, governing = trial.loads.get(key), worst(trial.of(key, Concern.PEACETIME))
            row.append(
                whole
                and sheet.constant(_printed(whole.unit.from_base(whole.peacetime)), whole.unit)
            )
            row.append(governing and _used(governing))
        rows.append([*row, verdict.governing.label, _why(verdict)])
    head = [_MEMBER, _LOADS[0], _USED, _LOADS[1], _USED, _GOVERNS, _VERDICT]
    title = Text("Peacetime load, before and after", "Fredslast, före och efter")
    sheet.table(title, head, rows, live=assessment.before is not assessment.after)


def _used(reading: Reading) -> Text:
    printed = rounded_up(reading.utilisation)
    return Text(localised(printed, "en"), localised(printed, "sv"))


def _printed(number: float) -> float:
    return float(f"{number:.4g}")


def _tabulate_weapon(
    sheet: Sheet, result: Result, assessment: Assessment, account: Account
) -> None:
    rows: list[list[Entry]] = []
    for key in (it for it in assessment.after.labels if it in assessment.raised):
        own = {name: it for name, it in assessment.under_weapon.items() if it.member == key}
        if (governing := worst(own)) is None:
            continue
        loads = (it.loads[key] for it in assessment.bare)
        verdict = (
            Text("Passes: carries the weapon load", "Godtas: bär vapenlasten")
            if not _failing(result, account, key, Concern.WEAPON)
            else Text("Fails: does not carry it", "Godtas inte: bär den inte")
        )
        rows.append(
            [
                result.members[key].label,
                *(
                    sheet.constant(_printed(it.unit.from_base(it.frequent)), it.unit)
                    for it in loads
                ),
                _used(governing),
                governing.label,
                verdict,
            ]
        )
    if rows:
        title = Text(
            "Weapon load, where the project raises the frequent load",
            "Vapenlast, där projektet ökar den frekventa lasten",
        )
        sheet.table(title, [_MEMBER, *_LOADS, _USED, _GOVERNS, _VERDICT], rows, live=True)


def tabulate_deviations(sheet: Sheet, result: Result) -> None:
    places = {key: place for place, key in enumerate(result.members)}
    listed = sorted(result.deviations.values(), key=lambda it: places[it.member])
    result.deviations = {it.key: it for it in listed}
    if not listed:
        return
    rows: list[list[Entry]] = [
        [result.members[it.member].label, it.label, it, it.deviation] for it in listed
    ]
    head = [
        _MEMBER,
        Text("Check", "Kontroll"),
        _USED,
        Text("Why it does not decide", "Varför den inte avgör"),
    ]
    title = Text("Deviations from today's rules", "Avvikelser från dagens regler")
    sheet.table(title, head, rows, live=True)


def _failing(result: Result, account: Account, member: str, concern: Concern) -> list[Check]:
    checks = result.checks_of(member)
    return [it for it in checks if not it.passed and account.concerns[it.key] is concern]


def _named(labels: list[Text]) -> Text:
    named = Text.joined([it.lowered() for it in labels[:_MOST_NAMED]], "; ")
    if more := len(labels[_MOST_NAMED:]):
        return Text("{a} and {n} more", "{a} och {n} till", a=named, n=str(more))
    return named


def _overloaded(member: Text, own: UnderCollapse) -> Text:
    before, after, capacity = (
        KN_PER_M2.from_base(magnitude(it))
        for it in ((own.before or own.after).load, own.after.load, own.after.capacity)
    )
    return Text(
        "{member}: the collapse load is {a} kN/m² after the project and was {b} kN/m² before, and "
        "it carries {c} kN/m².",
        "{member}: raslasten är {a} kN/m² efter projektet och var {b} kN/m² före, och delen bär "
        "{c} kN/m².",
        member=member,
        a=after,
        b=before,
        c=capacity,
    )


def _reasons(result: Result, account: Account, new: frozenset[str]) -> list[Text]:
    """Why the protection is lessened, if it is."""
    said = []
    fallen = {
        key: it for key, it in account.collapse.items() if not (it.verdict.passed or key in new)
    }
    if first := max(fallen, key=lambda it: fallen[it].check.utilisation, default=None):
        said.append(_overloaded(result.members[first].label, fallen.pop(first)))
    patterns = {
        Concern.COLLAPSE: (
            "The collapse load is also too great for: {it}.",
            "Raslasten är för stor även för: {it}.",
        ),
        Concern.WEAPON: (
            "These get more everyday load, and do not carry today's weapon load: {it}.",
            "Dessa får mer last i vardagen, och bär inte dagens vapenlast: {it}.",
        ),
        Concern.PEACETIME: (
            "These get more load in peacetime than they carry: {it}.",
            "Dessa får mer last i fredstid än de bär: {it}.",
        ),
    }

    def fails(member: str, concern: Concern) -> bool:
        own = _failing(result, account, member, concern)
        return any(not is_at_new_support(it, new) for it in own)

    for concern, pattern in patterns.items():
        members = (
            it
            for it in result.members.values()
            if (it.key, concern) != (first, Concern.COLLAPSE) and it.key not in new
        )
        if labels := [it.label for it in members if fails(it.key, concern)]:
            said.append(Text(*pattern, it=_named(labels)))
    failing = [it for it in result.checks.values() if not it.passed]
    if any(is_at_new_support(it, new) for it in failing):
        text = Text(
            "The old roof does not carry the forces at a new support (T12-107).",
            "Det gamla taket bär inte snittkrafterna vid ett nytt stöd (T12-107).",
        )
        said.append(text)
    if keys := dict.fromkeys(it.member for it in failing if it.member in {*new, NEW_MATERIAL}):
        text = Text(
            "These new parts do not meet today's rules: {it}.",
            "Dessa nya delar uppfyller inte dagens regler: {it}.",
            it=_named([result.members[it].label for it in keys]),
        )
        said.append(text)
    return said


def _conclusion(
    result: Result, assessment: Assessment, account: Account, heights: list[StatedHeight]
) -> Text:
    if reasons := _reasons(result, account, assessment.new):
        said = [
            Text(
                "The project lessens the shelter's protection.",
                "Projektet försämrar skyddsrummets skyddsförmåga.",
            ),
            *reasons,
        ]
    elif not result.passed:
        said = [
            Text(
                "This calculation cannot show that the shelter's protection is kept.",
                "Beräkningen kan inte visa att skyddsrummets skyddsförmåga bevaras.",
            )
        ]
    else:
        said = [
            Text(
                "The project does not lessen the shelter's protection.",
                "Projektet försämrar inte skyddsrummets skyddsförmåga.",
            ),
            _how_it_passes(result, assessment),
        ]
    if assessment.new:
        said.append(in_short(result, assessment))
    said += heights_in_short(heights)
    if count := len(result.deviations):
        text = Text(
            "Deviations from the rules for a new shelter, which do not decide this: {n}.",
            "Avvikelser från reglerna för ett nytt skyddsrum, som inte avgör detta: {n}.",
            n=str(count),
        )
        said.append(text)
    if (existing := assessment.shelter.existing) and (assumed := assumed_strengths(existing)):
        text = Text(
            "These strengths are assumed, and not confirmed: {it}.",
            "Dessa hållfastheter är antagna, och inte bekräftade: {it}.",
            it=Text.joined(assumed, "; "),
        )
        said.append(text)
    return Text.joined(said, " ")


def _how_it_passes(result: Result, assessment: Assessment) -> Text:
    verdicts = (*assessment.collapse.items(), *assessment.peacetime.items())
    compared = dict.fromkeys(key for key, it in verdicts if it.comparison)
    if not compared:
        return Text(
            "Every member carries its new load, in peacetime and if a building falls.",
            "Varje byggnadsdel bär sin nya last, i fredstid och om en byggnad rasar.",
        )
    return Text(
        "These do not carry their load by today's rules, but get no more than before: {it}. The "
        "others carry theirs.",
        "Dessa bär inte sin last enligt dagens regler, men får inte mer än förut: {it}. De övriga "
        "bär sin.",
        it=_named([result.members[key].label for key in compared]),
    )
