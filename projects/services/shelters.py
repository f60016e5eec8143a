"""Keeps a shelter's columns and load cases in step with its document."""

from collections.abc import Collection, Iterable
from typing import Any

from calculations.inputs.fields import Document
from calculations.inputs.loads import MOST_LOAD_CASES
from calculations.kinds import KINDS
from calculations.sheet import Result
from calculations.shelter.facts import ShelterFacts
from projects.models import LoadCase, Shelter


def add_shelter(pk: int, document: Document, result: Result | None) -> None:
    if facts := _facts(document, result):
        Shelter.objects.create(calculation_id=pk, **_columns(facts))
        _add_load_cases(pk, facts, range(len(facts.load_cases)))


def update_shelter(
    pk: int, document: Document, result: Result | None, changed_fields: Iterable[str]
) -> None:
    """Rewrites only the load cases that changed."""
    facts = _facts(document, result)
    if facts is None:
        return
    Shelter.objects.filter(pk=pk).update(**_columns(facts))
    positions: set[int] = set()
    for field in changed_fields:
        match field.split("."):
            case ["load_cases"]:  # the whole list came or went
                positions.update(range(MOST_LOAD_CASES))
            case ["load_cases", position, *_]:
                positions.add(int(position))
    if positions:
        LoadCase.objects.filter(shelter_id=pk, position__in=positions).delete()
        _add_load_cases(pk, facts, positions)


def _facts(document: Document, result: Result | None) -> ShelterFacts | None:
    facts_of = KINDS[document.kind].shelter_facts
    return facts_of(document, result) if facts_of else None


def _columns(facts: ShelterFacts) -> dict[str, Any]:
    return {name: value for name, value in vars(facts).items() if name != "load_cases"}


def _add_load_cases(pk: int, facts: ShelterFacts, positions: Collection[int]) -> None:
    LoadCase.objects.bulk_create(
        LoadCase(
            shelter_id=pk,
            position=position,
            name=case.name,
            on=case.on,
            action=case.action,
            category=case.category or "",
            load_kpa=case.load_kpa,
            bottom_kpa=case.bottom_kpa,
            load_kn_m=case.load_kn_m,
            load_kn=case.load_kn,
        )
        for position, case in enumerate(facts.load_cases)
        if position in positions
    )
