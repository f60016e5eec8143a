"""Changes that may make a failing wall pass. Thicker is not always better: it draws more shear."""

import math
from collections.abc import Iterator, Sequence

from calculations.advice import stronger_concrete
from calculations.blast.basis import (
    Proportions,
    Section,
    write_basis,
    write_given_section,
    write_proportions,
)
from calculations.blast.inputs import BlastWall
from calculations.blast.pulse import Pulse, write_pulses
from calculations.blast.section import MOST_PERCENT
from calculations.blast.thinnest import Search, stands
from calculations.inputs.editing import Changes, as_data
from calculations.sheet import Check, Result, Sheet, Value, magnitude
from calculations.sheet.units import MM2_PER_M, PERCENT

_PLAIN = Sheet()
_USUAL_PERCENTS = (0.15, 0.2, 0.3, 0.5, 0.75, 1, 1.5)
_USUAL_AXIS_MM = {"strip.cover": 25, "strip.depth": 40}


def proposals(wall: BlastWall, result: Result, check: Check) -> Iterator[Changes]:
    """They are found by running every check, so the first failing one speaks for all."""
    if check is not next(each for each in result.checks.values() if not each.passed):
        return
    if axis := _USUAL_AXIS_MM.get(check.key):
        yield _with_axis(wall, axis)
    pulses = write_pulses(_PLAIN, wall)
    if wall.thickness_mm is None:
        yield from _other_share(wall, pulses, write_proportions(_PLAIN, wall))
        return
    section, proportions = write_given_section(_PLAIN, wall)
    found = [*_other_thickness(wall, pulses, proportions), *_other_steel(wall, pulses, section)]
    yield from found
    for concrete in stronger_concrete(wall.concrete) if wall.concrete else ():
        other = wall.model_copy(update={"concrete": concrete})
        if stands(write_basis(_PLAIN, _PLAIN, other), section, pulses):
            yield {"concrete": concrete}
            break
    if not found:
        yield from _other_share(wall, pulses, proportions)
    if check.key == "strip.most_steel":
        yield {"method": "MSB"}


def _with_axis(wall: BlastWall, axis: float) -> Changes:
    changes = {} if wall.axis_distance_mm is None else {"axis_distance_mm": axis}
    if wall.thickness_mm and wall.effective_depth_mm:
        changes["effective_depth_mm"] = as_data(round(wall.thickness_mm - axis, 6))
    return changes


def _area(percent: float, thickness: float) -> int:
    """Rounded down, so that the maximum reinforcement is not passed."""
    return math.floor(round(MM2_PER_M.from_base(PERCENT.to_base(percent) * thickness), 6))


def _other_thickness(
    wall: BlastWall, pulses: Sequence[Pulse], proportions: Proportions
) -> Iterator[Changes]:
    """The nearest and the thinnest, with the same share of steel as far from the face."""
    search = Search(write_basis(_PLAIN, _PLAIN, wall), proportions, wall.least_thickness_mm)
    if (nearest := search.nearest(pulses, wall.thickness_mm or 0)) is None:
        return
    ratio, axis = magnitude(proportions.steel_ratio), magnitude(proportions.axis_distance)
    for thickness in dict.fromkeys((nearest, search.thinnest(pulses) or nearest)):
        changes: dict[str, float] = {"thickness_mm": thickness}
        if wall.effective_depth_mm is not None:
            changes["effective_depth_mm"] = round(thickness - axis, 6)
        if wall.as_mm2_m is not None:
            changes["as_mm2_m"] = round(MM2_PER_M.from_base(ratio * thickness), 1)
        yield as_data(changes)


def _other_steel(wall: BlastWall, pulses: Sequence[Pulse], section: Section) -> Iterator[Changes]:
    basis, h = write_basis(_PLAIN, _PLAIN, wall), magnitude(section.thickness)
    for percent in _nearest_first(
        [n / 100 for n in range(1, 100 * MOST_PERCENT + 1)], section.area / h
    ):
        area = MM2_PER_M.to_base(_area(percent, h))
        if area and stands(basis, Section(h, section.depth, area), pulses):
            is_share = wall.as_mm2_m is None
            yield {"steel_ratio_percent": percent} if is_share else {"as_mm2_m": _area(percent, h)}
            return


def _other_share(
    wall: BlastWall, pulses: Sequence[Pulse], proportions: Proportions
) -> Iterator[Changes]:
    """Another share of steel, with a thickness that suits it unless that is left to be found."""
    for percent in _nearest_first(_USUAL_PERCENTS, proportions.steel_ratio):
        other = Proportions(PERCENT.to_base(percent), proportions.axis_distance)
        for changes in _other_thickness(wall, pulses, other):
            share = {} if wall.steel_ratio_percent is None else {"steel_ratio_percent": percent}
            yield share if wall.thickness_mm is None else {**changes, **share}
            return


def _nearest_first(percents: Sequence[float], ratio: Value) -> list[float]:
    return sorted(percents, key=lambda each: abs(PERCENT.to_base(each) - magnitude(ratio)))
