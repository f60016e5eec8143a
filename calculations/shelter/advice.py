"""The changes that are worth trying when a shelter fails."""

import math
from collections.abc import Callable, Iterator
from functools import partial
from itertools import product
from typing import Any

from calculations.advice import OutOfTrials, Trials, first_passing, to_limit
from calculations.inputs.editing import Changes, as_data, tried
from calculations.inputs.fields import Point
from calculations.plan.shapes import Rect, X, Y
from calculations.rules.editions import EDITIONS
from calculations.sheet import Check, Refused, Result, Sheet
from calculations.shelter.conditions import NEW_MATERIAL, write_conditions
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
# A plate takes about as long as it has parts, and ten more. This many are calculated in all.
_PARTS_IN_ALL, _FEWEST_TRIALS = 900, 5


def is_slow(shelter: Shelter) -> bool:
    """Its roof or its floor is a plate."""
    return shelter.is_plate or shelter.foundation != "strips"


def most_trials(shelter: Shelter) -> int:
    """A count and not a time, so that a document always gets the same advice."""
    placed = [it for it in shelter.load_cases if it.is_placed]
    parts = len([*shelter.corners, *shelter.inner_walls, *shelter.columns, *shelter.beams, *placed])
    trials = _PARTS_IN_ALL // (parts + 10)
    return trials if trials >= _FEWEST_TRIALS else 1  # the document itself


class Proposals:
    """For `advised`."""

    def __init__(self, work_out: Callable[[Shelter], Result], trials: float = math.inf) -> None:
        self._work_out, self._trials_left = work_out, trials
        self._hopeless: list[tuple[Shelter, str]] = []

    def work_out(self, shelter: Shelter) -> Result:
        self._count_trial()
        return self._work_out(shelter)

    def _count_trial(self) -> None:
        self._trials_left -= 1
        if self._trials_left < 0:
            raise OutOfTrials

    def _check_member(self, key: str, sheet: Sheet, shelter: Shelter) -> None:
        """Whatever becomes of the other members."""
        self._count_trial()
        member = members_of(write_conditions(Sheet(), shelter)).by_key()[key]
        Designer(lambda each: sheet if each == key else Sheet()).design(member)

    def __call__(self, shelter: Shelter, result: Result, check: Check) -> Iterator[Changes]:
        name, key = check.key.partition(".")[2], punched_slab(check) or check.member
        if check.member in ("material", NEW_MATERIAL):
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
            check_member = partial(self._check_member, key)
            return Trials(shelter, self.work_out, check_member, is_slow=is_slow(shelter))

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

    def is_enough(axis: int, length: int) -> bool:
        trial, sheet = tried(shelter, _lengthened(shelter, axis, length)), Sheet()
        try:
            if trial:
                check_size(sheet, trial, edition, write_box(sheet, trial, edition))
        except Refused:  # too large, so the answer lies below
            return True
        return not {"area", "least_places"} & set(sheet.failed)

    for axis in (X, Y) if shelter.geometry.outline_mm else (X,):
        shortest = math.ceil(Rect.around(shelter.corners).size(axis) / 10) * 10
        if length := first_passing(range(shortest, _LONGEST_MM, 10), partial(is_enough, axis)):
            yield _lengthened(shelter, axis, length)
    if shelter.places:
        yield {"places": int(result.lines["size.places_fit"].number)}


def _lengthened(shelter: Shelter, axis: int, length: int) -> Changes:
    """The easternmost or northernmost walls move, with the inner walls' and beams' ends in them."""
    room, bounds = shelter.geometry, Rect.around(shelter.corners)
    far, added = bounds.high[axis], length - bounds.size(axis)

    def moved(point: Point) -> Point:
        return [it + added * (n == axis and it >= far) for n, it in enumerate(point)]

    changes: dict[str, Any] = {"geometry.inner_length_mm": length}
    if room.outline_mm:
        changes = {"geometry.outline_mm": as_data([moved(it) for it in room.outline_mm])}
    for name, end in product(("inner_walls", "beams"), ("from_mm", "to_mm")):
        for index, line in enumerate(getattr(shelter, name)):
            if (point := getattr(line, end)) and point[axis] >= far:
                changes[f"{name}.{index}.{end}"] = as_data(moved(point))
    return changes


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
