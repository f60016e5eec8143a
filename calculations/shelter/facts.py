"""What a shelter is found by, and compared with other shelters by."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from calculations.inputs.fields import specs
from calculations.sheet import Result, Text
from calculations.sheet.units import Unit
from calculations.shelter.inputs import Ground, Shelter, ShelterLoadCase

GROUND_TYPES = specs(Ground)["type"].ask.choices
ACTIONS = specs(ShelterLoadCase)["action"].ask.choices
ACTS_ON = specs(ShelterLoadCase)["on"].ask.choices


class LoadKind(NamedTuple):
    """Loads that act on the same part and have the same unit."""

    label: Text
    on: str
    field: str  # that holds the load

    @property
    def unit(self) -> Unit:
        return specs(ShelterLoadCase)[self.field].unit


LOAD_KINDS = {
    "roof": LoadKind(ACTS_ON["roof"], "roof", "load_kpa"),
    "roof_line": LoadKind(Text("Roof, line load", "Tak, linjelast"), "roof", "load_kn_m"),
    "roof_point": LoadKind(Text("Roof, point load", "Tak, punktlast"), "roof", "load_kn"),
    **{on: LoadKind(ACTS_ON[on], on, "load_kpa") for on in ("floor", "wall_face")},
    **{on: LoadKind(ACTS_ON[on], on, "load_kn_m") for on in ("wall_top", "footing")},
}


@dataclass(frozen=True)
class ShelterFacts:
    code: str
    inner_width_mm: float | None  # None where the plan is no rectangle
    inner_length_mm: float | None
    inner_height_mm: float
    roof_thickness_mm: float
    wall_thickness_mm: float  # of the walls that have none of their own
    floor_thickness_mm: float
    concrete: str
    ground_type: int
    places: int | None  # those given, else those that fit
    weapon_load_kpa: float | None  # towards the shelter
    load_cases: Sequence[ShelterLoadCase]


def shelter_facts(shelter: Shelter, result: Result | None) -> ShelterFacts:
    """What only a result can tell is None without one."""
    lines = result.lines if result else {}
    fitting, weapon = lines.get("size.places_fit"), lines.get("weapon.q_towards")
    return ShelterFacts(
        code=shelter.rules.code,
        inner_width_mm=shelter.geometry.inner_width_mm,
        inner_length_mm=shelter.geometry.inner_length_mm,
        inner_height_mm=shelter.geometry.inner_height_mm,
        roof_thickness_mm=shelter.roof.thickness_mm,
        wall_thickness_mm=shelter.wall.thickness_mm,
        floor_thickness_mm=shelter.floor.thickness_mm,
        concrete=(shelter.existing or shelter.materials).concrete or "",
        ground_type=shelter.ground.type,
        places=shelter.places or (round(fitting.number) if fitting else None),
        weapon_load_kpa=round(weapon.number, 6) if weapon else None,  # 50 is never 49.999999999
        load_cases=shelter.load_cases,
    )
