"""The changes that are worth trying when a shelter fails."""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace

from calculations.advice import first_passing, least_thickness, stronger_concrete, to_limit
from calculations.inputs.concrete import GivenBars
from calculations.inputs.editing import Changes, tried, value_at
from calculations.sheet import Check, Refused, Result, Sheet, passes
from calculations.shelter.conditions import write_conditions
from calculations.shelter.inputs import Shelter
from calculations.shelter.layout.box import check_size, write_box
from calculations.shelter.members import Member, design_members, list_members, member_passes
from calculations.shelter.openings.strips import place_opening
from calculations.shelter.parts import MOST_INNER_WALLS, THICKEST_MM, GivenCount

_INNER_WALLS_MM = (160, 200, 250, 300)
_LONGEST_MM, _FURTHEST_MOVE_MM, _MOVE_STEP_MM = 40_000, 3000, 50
_ADDED_FOR_AN_OPENING = 300  # mm at most: beyond that nobody would thicken a whole wall or roof
_OF_PLACE = ("from_wall", "from_opening", "pier_to_opening")


class Proposals:
    """For `advised`. A member is tried on its own first, which is much quicker than the whole."""

    def __init__(self, work_out: Callable[[Shelter], Result]) -> None:
        self._work_out = work_out
        self._hopeless: list[tuple[Shelter, str]] = []

    def __call__(self, shelter: Shelter, result: Result, check: Check) -> Iterator[Changes]:
        name = check.key.partition(".")[2]
        if check.member == "material":
            is_concrete = name == "concrete_class"
            yield {"materials.concrete": "C25/30"} if is_concrete else {"materials.steel": "K500C"}
        elif name in ("area", "least_places"):
            yield from _more_area(shelter, result)
        elif check.member == "flotation":
            yield from _heavier_floor(shelter)
        elif check.is_limit and (limits := list(to_limit(check))):
            yield from limits
        elif check.member != "load_path" and (shelter, check.member) not in self._hopeless:
            members = {it.key: it for it in list_members(write_conditions(Sheet(), shelter))}
            member = members[check.member]
            if name.startswith(_OF_PLACE):
                yield from _moves(shelter, member)
            elif name.startswith("strip_loop_"):
                yield from _deeper_for_loops(shelter, name, check, members[member.wall])
            else:
                is_found = False
                for changes in self._for_member(shelter, result, member, members):
                    is_found = True
                    yield changes
                if not is_found:
                    self._hopeless.append((shelter, member.key))

    def _for_member(
        self, shelter: Shelter, result: Result, member: Member, members: dict[str, Member]
    ) -> Iterator[Changes]:
        def mends(changes: Changes) -> bool:
            return _passes(shelter, changes, member)

        def thicker(paths: list[str], freed: Changes) -> Iterator[Changes]:
            for path in paths:
                if found := _least_thickness(shelter, member, path, freed):
                    yield self._settled(shelter, member, {**freed, path: found})

        bars, sizes = _left_to_choose(shelter, member)
        freed = next((it for it in (bars, bars | sizes) if it and mends(it)), None)
        if freed:
            yield self._settled(shelter, member, freed)
        if (
            member.kind == "opening"
            and result.lines[f"{member.key}.strip_width"].origin == "solver"
        ):
            yield from _moves(shelter, member, mends)  # another opening narrows its strips
        if member.kind == "footing" and _is_too_soft(shelter, result, member):
            return
        thickened = (
            ["roof", members[member.wall].path] if member.kind == "opening" else [member.path]
        )
        paths = [f"{path}.thickness_mm" for path in thickened]
        is_found = False
        for changes in thicker(paths, {}):
            is_found = True
            yield changes
        if freed:
            return
        if not is_found and bars | sizes:
            yield from thicker(paths, bars | sizes)
        if member.kind == "roof":
            for changes in _other_roofs(shelter, bars | sizes, member):
                yield self._settled(shelter, member, changes)
        classes = (
            {"materials.concrete": it} for it in stronger_concrete(shelter.materials.concrete)
        )
        if stronger := next(filter(mends, classes), None):
            yield stronger

    def _settled(self, shelter: Shelter, member: Member, changes: Changes) -> Changes:
        """With the bars that are then chosen in place of those that were given."""
        emptied = [path for path, value in changes.items() if value is None]
        if not emptied or not (trial := tried(shelter, changes)):
            return changes
        layers, settled = self._work_out(trial).layers, dict(changes)
        for path in emptied:
            if layer := layers.get(f"{member.key}.{path.rpartition('.')[2]}"):
                given = value_at(shelter, path).model_dump(exclude_none=True)
                settled[path] = layer.sizes
                if given == settled[path]:
                    del settled[path]
        return settled


def _passes(shelter: Shelter, changes: Changes, member: Member) -> bool:
    trial = tried(shelter, changes)
    try:
        return trial is not None and member_passes(write_conditions(Sheet(), trial), member)
    except Refused:
        return False


def _least_thickness(shelter: Shelter, member: Member, path: str, freed: Changes) -> int | None:
    present = value_at(shelter, path) or shelter.footing.thickness_mm
    most = int(present) + _ADDED_FOR_AN_OPENING if member.kind == "opening" else THICKEST_MM
    return least_thickness(present, most, lambda h: _passes(shelter, {**freed, path: h}, member))


def _left_to_choose(
    shelter: Shelter, member: Member
) -> tuple[dict[str, object], dict[str, object]]:
    """The changes that empty the member's given bars, and those that empty its given sizes."""
    bars: dict[str, object] = {}
    for name, given in value_at(shelter, member.path):
        if isinstance(given, GivenBars | GivenCount) and given.model_dump(exclude_none=True):
            path = f"{member.path}.{name}"
            if path == "roof.links":  # they stay, but their sizes are chosen
                bars |= {f"{path}.{size}": None for size in given.model_dump(exclude_none=True)}
            else:
                bars[path] = None
    # All walls have one cover, and so have all footings.
    paths = {
        "footing": ["footing.cover_mm", f"{member.path}.width_mm"],
        "opening": ["wall.cover_mm", f"{member.path}.strip_mm"],
    }.get(member.kind, [f"{member.kind}.cover_mm"])
    return bars, dict.fromkeys(path for path in paths if value_at(shelter, path) is not None)


def _is_too_soft(shelter: Shelter, result: Result, footing: Member) -> bool:
    """The ground carries no width that there is room for, and a thicker footing only weighs more."""
    return value_at(shelter, footing.path).width_mm is None and any(
        not check.passed and check.key.partition(".")[2].startswith(("ground", "apart"))
        for check in result.checks_of(footing.key)
    )


def _other_roofs(shelter: Shelter, freed: Changes, roof: Member) -> Iterator[Changes]:
    """Other ways to carry the roof at its present thickness."""
    others: list[Changes] = []
    if shelter.roof.links is None:
        others.append({"roof.links": {}})
    if not shelter.is_two_way:
        others.append({"roof.model": "strip"})
    for other in others:
        options = (other, {**other, **freed}) if freed else (other,)
        if found := next((it for it in options if _passes(shelter, it, roof)), None):
            yield found
    yield from _with_inner_walls(shelter, freed, roof)


def _with_inner_walls(shelter: Shelter, freed: Changes, roof: Member) -> Iterator[Changes]:
    """The fewest evenly spaced inner walls with which the roof and those walls pass."""
    width = shelter.geometry.inner_width_mm
    both_ways = {"roof.model": None} if shelter.roof.model == "one_way" else {}
    for count in range(max(len(shelter.inner_walls), 1), MOST_INNER_WALLS + 1):
        centres = [int(round(width * (n + 1) / (count + 1), -1)) for n in range(count)]
        keys = [f"inner{n + 1}" for n in range(count)]
        inner = [roof._replace(key=key, kind="wall", wall=key) for key in keys]
        for thickness in _INNER_WALLS_MM:
            walls = [{"centre_mm": centre, "thickness_mm": thickness} for centre in centres]
            changes = {"inner_walls": walls, **both_ways, **freed}
            if not _passes(shelter, changes, roof):
                break
            if all(_passes(shelter, changes, wall) for wall in inner):
                yield changes
                return


def _more_area(shelter: Shelter, result: Result) -> Iterator[Changes]:
    edition = write_conditions(Sheet(), shelter).edition

    def is_enough(length: int) -> bool:
        trial, sheet = tried(shelter, {"geometry.inner_length_mm": length}), Sheet()
        try:
            if trial:
                check_size(sheet, trial, edition, write_box(sheet, trial, edition))
        except Refused:  # too large, so the answer lies below
            return True
        return not {"area", "least_places"} & set(sheet.failed)

    shortest = math.ceil(shelter.geometry.inner_length_mm / 10) * 10
    if length := first_passing(range(shortest, _LONGEST_MM, 10), is_enough):
        yield {"geometry.inner_length_mm": length}
    if shelter.places:
        yield {"places": int(result.lines["size.places_fit"].number)}


def _heavier_floor(shelter: Shelter) -> Iterator[Changes]:
    """The water pressure stays as given, so the floor grows upwards."""

    def stays_down(thickness: int) -> bool:
        trial, sheet = tried(shelter, {"floor.thickness_mm": thickness}), Sheet()
        if trial:
            design_members(sheet, write_conditions(sheet, trial))
        return "uplift" not in sheet.failed

    steps = range(math.ceil(shelter.floor.thickness_mm / 10) * 10, THICKEST_MM + 1, 10)
    if thickness := first_passing(steps, stays_down):
        yield {"floor.thickness_mm": thickness}


def _moves(
    shelter: Shelter, member: Member, mends: Callable[[Changes], bool] = bool
) -> Iterator[Changes]:
    """The shortest move along the wall after which the opening and its strips have room."""
    path, number = f"{member.path}.offset_mm", int(member.key.removeprefix("opening"))
    present, c = value_at(shelter, path), write_conditions(Sheet(), shelter)
    start = round(present / _MOVE_STEP_MM) * _MOVE_STEP_MM
    places = range(start - _FURTHEST_MOVE_MM, start + _FURTHEST_MOVE_MM, _MOVE_STEP_MM)
    for offset in sorted(places, key=lambda place: abs(place - present)):
        trial = tried(shelter, {path: offset})
        if (
            trial
            and passes(place_opening, replace(c, shelter=trial), number)
            and mends({path: offset})
        ):
            yield {path: offset}
            return


def _deeper_for_loops(shelter: Shelter, name: str, check: Check, wall: Member) -> Iterator[Changes]:
    where = name.split("_")[2]
    path = f"{wall.path if where == 'wall' else where}.thickness_mm"
    missing = check.demand.value - check.capacity.value
    yield {path: math.ceil((value_at(shelter, path) + missing) / 10) * 10}
