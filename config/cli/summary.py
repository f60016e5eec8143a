"""A result as plain text."""

import textwrap
from collections.abc import Iterator

from calculations.sheet import Check, Language, Result, Text
from calculations.sheet.failures import failures
from calculations.sheet.numbers import localised
from calculations.sheet.quantity import Term
from calculations.sheet.result import Member

_WIDTH = 100
_PASSES = Text("passes", "uppfyllt")
_FAILS = Text("FAILS", "EJ UPPFYLLT")


def summary(name: str, result: Result, language: Language) -> str:
    rules = Text.joined(result.rules, "; ").to(language)
    failing = [check for check in result.checks.values() if not check.passed]
    lists = [
        (Text("Warnings", "Varningar"), result.warnings),
        (Text("Not covered", "Ingår inte"), result.not_covered),
        (Text("Open items", "Saknas i handlingarna"), [it.message for it in result.open_items]),
    ]
    parts = [
        [f"{name}: {result.title.to(language)}", rules],
        *([textwrap.wrap(result.conclusion.to(language), _WIDTH)] if result.conclusion else []),
        *(list(_member(member, result, language)) for member in result.members.values()),
        *([list(_failing(result, language))] if failing else []),
        *(listed(title, entries, language) for title, entries in lists if entries),
        [verdict_of(result, language)],
    ]
    return "\n\n".join("\n".join(filter(None, lines)) for lines in parts)


def verdict_of(result: Result, language: Language) -> str:
    failing = sum(not check.passed for check in result.checks.values())
    verdict = [_verdict(failing, len(result.checks))]
    if result.submission:
        verdict.append(result.submission.sentence)
    return textwrap.fill(Text.joined(verdict, " ").to(language), _WIDTH)


def _member(member: Member, result: Result, language: Language) -> Iterator[str]:
    yield Text.joined([member.label, *filter(None, [member.size])]).to(language)
    check = result.governing(member.key)
    if check and check.is_limit and check.passed:
        yield f"  {_PASSES.to(language)}"  # a limit that is met has no utilisation worth reading
    elif check:
        yield Text(
            "  {verdict}, utilisation {ratio}: {label}",
            "  {verdict}, utnyttjandegrad {ratio}: {label}",
            verdict=_PASSES if check.passed else _FAILS,
            ratio=localised(check.printed, language),
            label=check.label,
        ).to(language)
    for layer in result.layers_of(member.key):
        given = "" if layer.is_chosen else Text(" (given)", " (angiven)").to(language)
        yield f"  {layer.notation:<10} {layer.label.to(language)}{given}"


def _failing(result: Result, language: Language) -> Iterator[str]:
    yield Text("Failing checks", "Ej uppfyllda kontroller").to(language)
    for group in failures(result):
        yield from (_entry("-", _fault(check, result), language) for check in group.checks)
        yield from (_entry("→", text, language) for text in group.advice)


def _fault(check: Check, result: Result) -> Text:
    member = result.members.get(check.member)
    return Text(
        "{what}: {demand} exceeds {capacity} ({source}).",
        "{what}: {demand} överstiger {capacity} ({source}).",
        what=Text.joined([member.label, check.label], ". ") if member else check.label,
        demand=_amount(check.demand),
        capacity=_amount(check.capacity),
        source=check.source,
    )


def _amount(term: Term) -> Text:
    number, unit = term.printed, f" {term.unit.shown}".rstrip()
    return Text(localised(number, "en") + unit, localised(number, "sv") + unit)


def listed(title: Text, entries: list[Text], language: Language) -> list[str]:
    return [title.to(language), *(_entry("-", entry, language) for entry in entries)]


def _entry(mark: str, text: Text, language: Language) -> str:
    return textwrap.fill(
        text.to(language), _WIDTH, initial_indent=f"  {mark} ", subsequent_indent="    "
    )


def _verdict(failing: int, count: int) -> Text:
    if not count:
        return Text("No check was made.", "Ingen kontroll har gjorts.")
    if not failing:
        return Text("All {n} checks pass.", "Alla {n} kontroller är uppfyllda.", n=count)
    return Text(
        "FAILS {failing} of {n} checks.",
        "EJ UPPFYLLT: {failing} av {n} kontroller.",
        failing=failing,
        n=count,
    )
