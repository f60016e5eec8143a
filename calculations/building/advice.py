"""Changes that may make a failing slab or wall pass."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from typing import Any, Generic, TypeVar

from calculations.advice import least_thickness, stronger_concrete, to_limit
from calculations.building.inputs import THICKEST_MM
from calculations.building.slab.inputs import Slab, Tie
from calculations.building.wall.forces import added_weight
from calculations.building.wall.inputs import Wall
from calculations.concrete.bars import CLOSEST_USUAL_SPACING
from calculations.inputs.concrete import GivenBars
from calculations.inputs.editing import Changes, tried
from calculations.sheet import Check, Refused, Result, Sheet, Text, Value
from calculations.sheet.sheet import Rejected

Member = TypeVar("Member", Slab, Wall)

_OF_COVER = ("least_cover", "link_cover", "axis_distance")
_OF_ONE_FIELD = (*_OF_COVER, "execution_class", "proportions", "load_level")
_NEVER_BY_THICKNESS = ("least_steel", "crack_steel", "clear_distance", "lap_room", "steel")
# How a check's key tells its layer; the first that it holds counts.
_LAYERS = {
    "tie.": "tie",
    "corner_": "corner",
    "horizontal_": "horizontal",
    "wall.": "vertical",
    "top_short": "top_short",
    "short_support": "top_short",
    "short_edge": "top_short",
    "top_long": "top_long",
    "long_support": "top_long",
    "long_edge": "top_long",
    "long": "bottom_long",
    "slab.": "bottom_short",
}


class _Trial(Sheet):
    """Passes over the checks that a field of their own mends, whatever the thickness."""

    def check(
        self,
        key: str,
        demand: Value,
        capacity: Value,
        label: Text,
        source: str,
        advice: Text | None = None,
    ) -> bool:
        return key in _OF_ONE_FIELD or super().check(key, demand, capacity, label, source)


@dataclass(frozen=True)
class Adviser(Generic[Member]):
    work_out: Callable[[Member], Result]
    check_section: Callable[[Sheet, Member], object]  # all that the thickness affects

    def proposals(self, member: Member, result: Result, check: Check) -> Iterator[Changes]:
        if check.key.endswith(_OF_COVER):
            cover = result.lines[f"{member.kind}.cover"].value
            yield {
                "cover_mm": math.ceil(round(cover + check.demand.value - check.capacity.value, 6))
            }
        if check.key.endswith("execution_class"):
            yield {"execution_class": round(check.demand.value)}
        if check.key.endswith("proportions"):
            yield from to_limit(check)
        if check.key.endswith(_OF_ONE_FIELD):
            return
        layer = next(name for part, name in _LAYERS.items() if part in check.key)
        if layer in _given_layers(member):
            for freed in (f"{layer}.{'count' if layer == 'tie' else 'spacing_mm'}", layer):
                yield from self._chosen_instead(member, result, {freed: None})
            if check.key.endswith("lap_room"):
                yield {"lapped_percent": 50}
        of_section = (
            each
            for each in result.checks.values()
            if not each.passed and not each.key.endswith(_OF_ONE_FIELD)
        )
        # These mend all such checks at once, so they are looked for only once.
        if check is next(of_section):
            yield from self._other_sections(member, result)

    def _chosen_instead(self, member: Member, result: Result, freed: Changes) -> Iterator[Changes]:
        """The bars that would be chosen, where they differ from the given ones and are usual."""
        if (other := tried(member, freed)) is None or other == member:
            return
        try:
            chosen = self.work_out(other).layers
        except Refused:
            return
        changes = {}
        for name in (path.partition(".")[0] for path in freed):
            key = "tie.bars" if name == "tie" else f"{member.kind}.{name}"
            if key in chosen and chosen[key].sizes != result.layers[key].sizes:
                changes[name] = chosen[key].sizes
        if all(
            bars.get("spacing_mm", math.inf) >= CLOSEST_USUAL_SPACING for bars in changes.values()
        ):
            yield changes

    def _other_sections(self, member: Member, result: Result) -> Iterator[Changes]:
        freed: dict[str, Any] = dict.fromkeys(
            each for each in _given_layers(member) if each != "tie"
        )
        other_bars_pass = bool(freed) and self._passes(member, freed)
        if other_bars_pass:
            yield from self._chosen_instead(member, result, freed)
        thicker = self._thicker(member, {})
        if not thicker and freed and not other_bars_pass:
            thicker = self._thicker(member, freed)
        yield thicker
        if isinstance(member, Wall) and not member.reinforced:
            yield {"reinforced": True}
        stronger = [
            {"materials.concrete": each} for each in stronger_concrete(member.materials.concrete)
        ]
        yield next(filter(partial(self._passes, member), stronger), {})
        if member.cover_mm is not None and self._passes(member, {"cover_mm": None}):
            yield {"cover_mm": None}
        if not thicker and not other_bars_pass and stronger:
            yield self._thicker(member, freed | stronger[-1])

    def _thicker(self, member: Member, changes: Changes) -> Changes:
        """Empty where no thickness is enough."""

        def at(thickness: int) -> Changes:
            return {"thickness_mm": thickness, **_weight_added(member, thickness), **changes}

        too_thick = math.inf  # for the given bars

        def passes_at(thickness: int) -> bool:
            nonlocal too_thick
            if thickness >= too_thick:
                return False
            failure = self._failure(member, at(thickness))
            too_thick = thickness if failure in _NEVER_BY_THICKNESS else too_thick
            return failure is None

        found = least_thickness(member.thickness_mm, THICKEST_MM, passes_at)
        return {} if found is None else at(found)

    def _passes(self, member: Member, changes: Changes) -> bool:
        return self._failure(member, changes) is None

    def _failure(self, member: Member, changes: Changes) -> str | None:
        """The first check that fails; empty where there is none to name."""
        if (other := tried(member, changes)) is None:
            return ""
        trial = _Trial(fail_fast=True)
        try:
            self.check_section(trial, other)
        except (Rejected, Refused):
            return "".join(trial.failed)
        return None


def _given_layers(member: Slab | Wall) -> list[str]:
    return [
        name
        for name, value in member
        if isinstance(value, GivenBars | Tie) and any(size for _, size in value)
    ]


def _weight_added(member: Slab | Wall, thickness: float) -> Changes:
    """A given design force holds the wall's own weight, so it grows with the wall."""
    if isinstance(member, Slab) or member.n_ed_kn_m is None:
        return {}
    force = member.n_ed_kn_m + added_weight(member, thickness - member.thickness_mm)
    return {"n_ed_kn_m": math.ceil(force)}
