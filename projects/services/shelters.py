"""Keeps a shelter's columns and load cases in step with its document."""

from collections.abc import Collection, Iterable
from typing import Any

from calculations.inputs.loads import MOST_LOAD_CASES
from calculations.sheet import Result
from calculations.shelter.inputs import Shelter as ShelterDocument
from projects.models import LoadCase, Shelter


def add_shelter(pk: int, document: ShelterDocument, result: Result | None) -> None:
    Shelter.objects.create(calculation_id=pk, **_columns(document, result))
    _add_load_cases(pk, document, range(len(document.load_cases)))


def update_shelter(
    pk: int, document: ShelterDocument, result: Result | None, changed_fields: Iterable[str]
) -> None:
    """Rewrites only the load cases that changed."""
    Shelter.objects.filter(pk=pk).update(**_columns(document, result))
    positions: set[int] = set()
    for field in changed_fields:
        match field.split("."):
            case ["load_cases"]:  # the whole list came or went
                positions.update(range(MOST_LOAD_CASES))
            case ["load_cases", position, *_]:
                positions.add(int(position))
    if positions:
        LoadCase.objects.filter(shelter_id=pk, position__in=positions).delete()
        _add_load_cases(pk, document, positions)


def _columns(document: ShelterDocument, result: Result | None) -> dict[str, Any]:
    def found(key: str) -> float | None:
        line = result.lines.get(key) if result else None
        return line.number if line else None

    return {
        "code": document.rules.code,
        "inner_width_mm": document.geometry.inner_width_mm,
        "inner_length_mm": document.geometry.inner_length_mm,
        "inner_height_mm": document.geometry.inner_height_mm,
        "roof_thickness_mm": document.roof.thickness_mm,
        "wall_thickness_mm": document.wall.thickness_mm,
        "floor_thickness_mm": document.floor.thickness_mm,
        "concrete": document.materials.concrete,
        "ground_type": document.ground.type,
        "places": found("size.places") or found("size.places_fit"),
    }


def _add_load_cases(pk: int, document: ShelterDocument, positions: Collection[int]) -> None:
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
        )
        for position, case in enumerate(document.load_cases)
        if position in positions
    )
