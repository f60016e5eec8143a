"""Other ways to carry a roof that fails, at its present thickness."""

from collections.abc import Iterator

from calculations.inputs.editing import Changes
from calculations.shelter.inputs import MOST_INNER_WALLS
from calculations.shelter.member import TrialsOf

_INNER_WALLS_MM = (160, 200, 250, 300)


def other_roofs(trials_of: TrialsOf, freed: Changes) -> Iterator[Changes]:
    yield from with_links(trials_of, freed)
    if not trials_of("roof").document.is_two_way:
        yield from _with(trials_of, {"roof.model": "strip"}, freed)
    yield from _with_inner_walls(trials_of, freed)


def with_links(trials_of: TrialsOf, freed: Changes) -> Iterator[Changes]:
    if trials_of("roof").document.roof.links is None:
        yield from _with(trials_of, {"roof.links": {}}, freed)


def _with(trials_of: TrialsOf, other: Changes, freed: Changes) -> Iterator[Changes]:
    if found := trials_of("roof").first_passing((other, {**other, **freed}) if freed else (other,)):
        yield found


def _with_inner_walls(trials_of: TrialsOf, freed: Changes) -> Iterator[Changes]:
    """The fewest evenly spaced inner walls with which the roof and those walls pass."""
    roof = trials_of("roof")
    shelter = roof.document
    width = shelter.geometry.width
    both_ways = {"roof.model": None} if shelter.roof.model == "one_way" else {}
    for count in range(max(len(shelter.inner_walls), 1), MOST_INNER_WALLS + 1):
        centres = [int(round(width * (n + 1) / (count + 1), -1)) for n in range(count)]
        for thickness in _INNER_WALLS_MM:
            walls = [{"centre_mm": centre, "thickness_mm": thickness} for centre in centres]
            changes = {"inner_walls": walls, **both_ways, **freed}
            if not roof.passes(changes):
                break
            if all(trials_of(f"inner{n + 1}").passes(changes) for n in range(count)):
                yield changes
                return
