"""Changes that may bring the collapse load within a shelter's known capacity."""

import math
from collections.abc import Callable, Iterator

from calculations.advice import first_passing, to_limit
from calculations.collapse.document import CollapseLoad
from calculations.collapse.inputs import Neighbour
from calculations.collapse.neighbour import Roof, write_neighbour
from calculations.collapse.summary import CODE
from calculations.inputs.editing import Changes, as_data
from calculations.rules.editions import EDITIONS
from calculations.sheet import Check, Result, Sheet, magnitude
from calculations.sheet.line import holds
from calculations.sheet.units import M

_FARTHEST_DM = 10_000

Carried = Callable[[Changes], bool]


def proposals(document: CollapseLoad, result: Result, check: Check) -> Iterator[Changes]:
    """The planned buildings lower, or farther away; else a stronger shelter."""
    edition = EDITIONS[document.rules.shelter]
    roof = Roof((M.to_base(document.roof.length_m), M.to_base(document.roof.width_m)))

    def test_of(building: Neighbour) -> Carried:
        def is_carried(changes: Changes) -> bool:
            other = building.model_copy(update=changes)
            load = write_neighbour(Sheet(), edition, CODE, other, 1, roof).on_roof
            return holds(magnitude(load), check.capacity.value)

        return is_carried

    heavy = {
        index: each
        for index, each in enumerate(document.neighbours)
        if not holds(result.lines[f"neighbour{index + 1}.q_on_roof"].value, check.capacity.value)
    }
    if heavy and all(each.planned for each in heavy.values()):
        for ways in (
            [_lower(each, test_of(each)) for each in heavy.values()],
            [_farther(each, roof, test_of(each)) for each in heavy.values()],
        ):
            yield {
                f"neighbours.{index}.{name}": value
                for index, changes in zip(heavy, ways, strict=True)
                for name, value in changes.items()
            }
    if not document.capacity_origin:  # what an assessment has found cannot be typed higher
        yield from to_limit(check)


def _lower(building: Neighbour, is_carried: Carried) -> Changes:
    """A given weight, centre of mass or volume follows the height. A take-down stays as it is."""

    def at(decimetres: int) -> Changes:
        height = decimetres / 10
        changes = {"height_m": height}
        for name in ("mass_kpa", "centroid_height_m", "volume_m3"):
            if given := getattr(building, name):
                changes[name] = math.ceil(round(10 * given * height / building.height_m, 6)) / 10
        return changes

    lowest = max(math.ceil(10 * building.slabs_m), 1)
    steps = range(math.floor(10 * building.height_m), lowest - 1, -1)
    found = first_passing(steps, lambda each: is_carried(at(each)))
    return {} if found is None else as_data(at(found))


def _farther(building: Neighbour, roof: Roof, is_carried: Carried) -> Changes:
    """Straight away from the roof."""
    from calculations.collapse.footprint import footprint_of

    footprint = footprint_of(building.footprint_m)
    start, end = footprint.shortest_line(roof.outline)
    if start == end:
        start, end = (roof.size[0] / 2, roof.size[1] / 2), footprint.label_place()
        east, north = end[0] - start[0], end[1] - start[1]
        end = (end[0], start[1]) if abs(east) > abs(north) else (start[0], end[1])
    angle = math.atan2(end[1] - start[1], end[0] - start[0])

    def at(decimetres: int) -> Changes:
        dx, dy = (round(decimetres / 10 * part(angle), 1) for part in (math.cos, math.sin))
        return {
            "footprint_m": [[round(x + dx, 6), round(y + dy, 6)] for x, y in building.footprint_m]
        }

    found = first_passing(range(1, _FARTHEST_DM), lambda each: is_carried(at(each)))
    return {} if found is None else as_data(at(found))
