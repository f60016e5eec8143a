"""How tall one building may be before the assessment fails, on plain numbers."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple, TypeVar

from calculations.collapse.building import BuildingLoad
from calculations.collapse.inputs import LOWEST_M, TALLEST_M, Building, Neighbour
from calculations.collapse.limits import around_the_turn
from calculations.sheet import magnitude
from calculations.sheet.line import holds
from calculations.sheet.units import KN_PER_M2
from calculations.shelter.existing.assessment import Assessment, Verdict
from calculations.shelter.inputs import Shelter

_AnyBuilding = TypeVar("_AnyBuilding", bound=Building)


class Tallest(NamedTuple):
    metres: float  # 0 where no height passes
    member: str  # that fails a step higher; empty where none does at any height
    verdict: Verdict | None  # on it there
    is_as_before: bool = False  # at that height it passes only by having no more load than before


@dataclass(frozen=True, slots=True)
class Varied:
    """A building whose height is sought, among the other buildings of a document."""

    given: Building
    fallen: BuildingLoad
    among: Shelter  # which has it as the building above, or else lacks it

    def at(self, metres: float) -> Shelter:
        building, among = as_tall_as(self.given, self.fallen, metres), self.among
        if isinstance(building, Neighbour):
            return among.model_copy(update={"neighbours": [*among.neighbours, building]})
        return among.model_copy(update={"building_above": building})


def as_tall_as(given: _AnyBuilding, fallen: BuildingLoad, metres: float) -> _AnyBuilding:
    """With its plan and its weight per volume kept, as in the kind `collapse_load`."""
    scale = metres / given.height_m
    changed: dict[str, object] = {"height_m": metres}
    for name in ("centroid_height_m", "volume_m3"):
        if value := getattr(given, name, None):
            changed[name] = value * scale
    if fallen.mass is not None and given.unit_weight_kn_m3 is None:
        mass = KN_PER_M2.from_base(magnitude(fallen.mass)) * scale
        changed |= {"mass_kpa": mass, "slabs": [], "walls": [], "snow": None}
    return given.model_copy(update=changed)


def tallest(assessment: Assessment, varied: Varied, *, passes_as_given: bool) -> Tallest:
    """Arching can let a taller building pass again, so the search starts from the given height."""
    verdicts: dict[float, dict[str, Verdict]] = {}

    def fails(metres: float) -> bool:
        if metres not in verdicts:
            verdicts[metres] = assessment.collapse_under(varied.at(metres))
        return not all(it.passed for it in verdicts[metres].values())

    given = varied.given.height_m
    beyond = TALLEST_M if passes_as_given else 2 * given
    likely = around_the_turn(_by_capacities(assessment, varied), beyond, LOWEST_M)
    known = [*likely, given] if likely[0] else [given]
    if (likely[0] >= given) != passes_as_given:
        known.insert(0, given)
    low, high = around_the_turn(fails, TALLEST_M, LOWEST_M, known)
    if not fails(high):
        return Tallest(TALLEST_M, "", None)
    failing = {key: it for key, it in verdicts[high].items() if not it.passed}
    member = max(failing, key=lambda it: failing[it].governing.utilisation)
    there = verdicts.get(low, {}).get(member)
    return Tallest(low, member, failing[member], bool(there and there.comparison))


def _by_capacities(assessment: Assessment, varied: Varied) -> Callable[[float], bool]:
    """Whether it is likely to fail. This checks no member, and so is much quicker than a trial."""
    after, before = assessment.after, assessment.before
    was = before.debris_of(assessment.earlier, has_least=False)
    old = {key: it for key, it in assessment.capacities.items() if key not in assessment.new}

    def fails(metres: float) -> bool:
        buildings = varied.at(metres)
        debris = after.debris_of(buildings)
        over = [
            key
            for key, it in old.items()
            if not holds(magnitude(after.load_on(key, debris)), it.load)
            or not (it.is_reduced or holds(magnitude(debris.from_neighbours), it.beside))
        ]
        if not over:
            return False
        debris = after.debris_of(buildings, has_least=False)
        return not all(
            holds(magnitude(after.load_on(key, debris)), magnitude(before.load_on(key, was)))
            for key in over
        )

    return fails
