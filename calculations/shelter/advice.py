"""The changes that are worth trying when a shelter fails."""

import math
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

from calculations.advice import Trials, first_passing, to_limit
from calculations.inputs.editing import Changes, tried
from calculations.rules.editions import EDITIONS
from calculations.sheet import Check, Refused, Result, Sheet
from calculations.shelter.conditions import write_conditions
from calculations.shelter.design import design_members
from calculations.shelter.foundations.groundwater import raised_floor
from calculations.shelter.inputs import THICKEST_MM, Shelter
from calculations.shelter.layout.box import write_box
from calculations.shelter.layout.remedies import remedies_for_routes
from calculations.shelter.layout.size import check_size
from calculations.shelter.member import Designer, Member, TrialsOf
from calculations.shelter.members import members_of
from calculations.shelter.plates.supports import punched_slab
from calculations.shelter.protection.fixings import stronger_fixing
from calculations.shelter.protection.radiation import check_radiation, less_radiation

_LONGEST_MM = 40_000


class Proposals:
    """For `advised`."""

    def __init__(self, work_out: Callable[[Shelter], Result]) -> None:
        self._work_out = work_out
        self._hopeless: list[tuple[Shelter, str]] = []

    def __call__(self, shelter: Shelter, result: Result, check: Check) -> Iterator[Changes]:
        name, key = check.key.partition(".")[2], punched_slab(check) or check.member
        if check.member == "material":
            is_concrete = name == "concrete_class"
            yield {"materials.concrete": "C25/30"} if is_concrete else {"materials.steel": "K500C"}
        elif name in ("area", "least_places"):
            yield from _more_area(shelter, result)
        elif name == "under_beams":
            yield from _more_headroom(shelter, check)
        elif check.member == "groundwater":
            yield raised_floor(shelter.ground, shelter.surroundings)
        elif check.member == "radiation":
            yield from _less_radiation(shelter, name)
        elif check.member.startswith("fixing"):
            yield from stronger_fixing(shelter.fixings or [], check)
        elif check.member == "flotation":
            yield from _heavier_floor(shelter)
        elif (for_routes := remedies_for_routes(shelter, check)) is not None:
            yield from for_routes
        elif check.is_limit and (limits := list(to_limit(check))):
            yield from limits
        elif key not in ("load_path", "size") and (shelter, key) not in self._hopeless:
            yield from self._for_member(shelter, result, check, key)

    def _for_member(
        self, shelter: Shelter, result: Result, check: Check, key: str
    ) -> Iterator[Changes]:
        def trials_of(key: str) -> Trials[Shelter]:
            return Trials(shelter, self._work_out, partial(_check_member, key))

        member = members_of(write_conditions(Sheet(), shelter)).by_key()[key]
        if (own := member.remedies_for(trials_of, check)) is not None:
            yield from own
            return
        is_found = False
        for changes in _other_sections(member, trials_of, result):
            is_found = True
            yield changes
        if not is_found:
            self._hopeless.append((shelter, member.key))


def _check_member(key: str, sheet: Sheet, shelter: Shelter) -> None:
    """Whatever becomes of the other members."""
    member = members_of(write_conditions(Sheet(), shelter)).by_key()[key]
    Designer(lambda each: sheet if each == key else Sheet()).design(member)


def _other_sections(member: Member[Any], trials_of: TrialsOf, result: Result) -> Iterator[Changes]:
    trials = trials_of(member.key)

    def thicker(freed: Changes) -> Iterator[Changes]:
        for field, present, most in member.thicknesses():
            if found := trials.thicker(present, most, partial(_with, freed, field)):
                yield _settled(member, trials, found)

    bars = dict.fromkeys(member.given_bars())
    everything = bars | dict.fromkeys(member.given_sizes())
    if freed := trials.first_passing((bars, everything)):
        yield _settled(member, trials, freed)
    yield from member.other_places(trials_of, result)
    if member.is_beyond_help(result):
        return
    is_found = False
    for changes in thicker({}):
        is_found = True
        yield changes
    if freed:
        return
    if not is_found and everything:
        yield from thicker(everything)
    for changes in member.other_systems(trials_of, everything):
        yield _settled(member, trials, changes)
    if stronger := trials.stronger_concrete(trials.document.materials.concrete):
        yield stronger


def _with(changes: Changes, field: str, value: int) -> Changes:
    return {**changes, field: value}


def _settled(member: Member[Any], trials: Trials[Shelter], changes: Changes) -> Changes:
    """With the bars that are then chosen in place of those that were given."""
    layers = trials.bars_with(changes) if None in changes.values() else {}
    settled = {}
    for path, value in changes.items():
        name = path.rpartition(".")[2]
        if value is not None or not (layer := layers.get(f"{member.key}.{name}")):
            settled[path] = value
        elif layer.sizes != member.given[name].model_dump(exclude_none=True):
            settled[member.given.own_field(name)] = layer.sizes
    return settled


def _more_area(shelter: Shelter, result: Result) -> Iterator[Changes]:
    edition = EDITIONS[shelter.rules.shelter]

    def is_enough(length: int) -> bool:
        trial, sheet = tried(shelter, {"geometry.inner_length_mm": length}), Sheet()
        try:
            if trial:
                check_size(sheet, trial, edition, write_box(sheet, trial, edition))
        except Refused:  # too large, so the answer lies below
            return True
        return not {"area", "least_places"} & set(sheet.failed)

    shortest = math.ceil(shelter.geometry.length / 10) * 10
    lengths = range(shortest, _LONGEST_MM, 10)
    if not shelter.geometry.outline_mm and (length := first_passing(lengths, is_enough)):
        yield {"geometry.inner_length_mm": length}
    if shelter.places:
        yield {"places": int(result.lines["size.places_fit"].number)}


def _more_headroom(shelter: Shelter, check: Check) -> Iterator[Changes]:
    lacking = abs(check.demand.value - check.capacity.value)
    most = math.floor(max(it.height_mm for it in shelter.beams) - lacking)
    yield {
        f"beams.{n}.height_mm": most for n, it in enumerate(shelter.beams) if it.height_mm > most
    }
    room = math.ceil((shelter.geometry.inner_height_mm + lacking) / 10) * 10
    yield {"geometry.inner_height_mm": room}


def _less_radiation(shelter: Shelter, part: str) -> Iterator[Changes]:
    edition = EDITIONS[shelter.rules.shelter]

    def is_enough(changes: Changes) -> bool:
        trial, sheet = tried(shelter, changes), Sheet()
        if not (trial and trial.surroundings):
            return False
        try:
            box = write_box(sheet, trial, edition)
        except Refused:
            return False
        check_radiation(sheet, box, trial.surroundings, trial.openings)
        return part not in sheet.failed

    return less_radiation(write_box(Sheet(), shelter, edition), shelter.openings, part, is_enough)


def _heavier_floor(shelter: Shelter) -> Iterator[Changes]:
    """A load case's water pressure stays as given, and that of a level grows with the floor."""

    def stays_down(thickness: int) -> bool:
        trial, sheet = tried(shelter, {"floor.thickness_mm": thickness}), Sheet()
        if trial:
            design_members(sheet, write_conditions(sheet, trial))
        return "uplift" not in sheet.failed

    steps = range(math.ceil(shelter.floor.thickness_mm / 10) * 10, THICKEST_MM + 1, 10)
    if thickness := first_passing(steps, stays_down):
        yield {"floor.thickness_mm": thickness}
