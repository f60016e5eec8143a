"""Changes that may make a failing slab or wall pass."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from calculations.advice import Trials, stronger_concrete, to_limit
from calculations.building.inputs import THICKEST_MM
from calculations.building.slab.inputs import Slab, Tie
from calculations.building.wall.forces import added_weight
from calculations.building.wall.inputs import Wall
from calculations.concrete.bars import CLOSEST_USUAL_SPACING
from calculations.inputs.concrete import GivenBars
from calculations.inputs.editing import Changes
from calculations.sheet import Check, Result, Sheet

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


@dataclass(frozen=True)
class Adviser(Generic[Member]):
    work_out: Callable[[Member], Result]
    check_section: Callable[[Sheet, Member], object]  # all that the thickness affects

    def proposals(self, member: Member, result: Result, check: Check) -> Iterator[Changes]:
        trials = Trials(member, self.work_out, self.check_section, _OF_ONE_FIELD)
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
                yield from _chosen_instead(trials, result, {freed: None})
            if check.key.endswith("lap_room"):
                yield {"lapped_percent": 50}
        of_section = (
            each
            for each in result.checks.values()
            if not each.passed and not each.key.endswith(_OF_ONE_FIELD)
        )
        # These mend all such checks at once, so they are looked for only once.
        if check is next(of_section):
            yield from _other_sections(trials, result)


def _chosen_instead(trials: Trials[Member], result: Result, freed: Changes) -> Iterator[Changes]:
    """The bars that would be chosen, where they differ from the given ones and are usual."""
    chosen, changes = trials.bars_with(freed), {}
    for name in (path.partition(".")[0] for path in freed):
        key = "tie.bars" if name == "tie" else f"{trials.document.kind}.{name}"
        if key in chosen and chosen[key].sizes != result.layers[key].sizes:
            changes[name] = chosen[key].sizes
    if all(bars.get("spacing_mm", math.inf) >= CLOSEST_USUAL_SPACING for bars in changes.values()):
        yield changes


def _other_sections(trials: Trials[Member], result: Result) -> Iterator[Changes]:
    member = trials.document
    freed: dict[str, Any] = dict.fromkeys(it for it in _given_layers(member) if it != "tie")
    other_bars_pass = bool(trials.first_passing([freed]))
    if other_bars_pass:
        yield from _chosen_instead(trials, result, freed)
    thicker = _thicker(trials, {})
    if not thicker and freed and not other_bars_pass:
        thicker = _thicker(trials, freed)
    yield thicker
    if isinstance(member, Wall) and not member.reinforced:
        yield {"reinforced": True}
    yield trials.stronger_concrete(member.materials.concrete)
    if member.cover_mm is not None:
        yield trials.first_passing([{"cover_mm": None}])
    stronger = stronger_concrete(member.materials.concrete)
    if not thicker and not other_bars_pass and stronger:
        yield _thicker(trials, freed | {"materials.concrete": stronger[-1]})


def _thicker(trials: Trials[Member], changes: Changes) -> Changes:
    member = trials.document

    def at(thickness: int) -> Changes:
        return {"thickness_mm": thickness, **_weight_added(member, thickness), **changes}

    return trials.thicker(member.thickness_mm, THICKEST_MM, at, _NEVER_BY_THICKNESS)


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
