"""What the document of an existing shelter must give, since nothing is chosen for it."""

from collections.abc import Iterator

from calculations.inputs.concrete import GivenBars, GivenCount
from calculations.inputs.editing import value_at
from calculations.inputs.fields import Inputs
from calculations.inputs.located import Located
from calculations.sheet import Problem, Text
from calculations.shelter.inputs.document import Described

_SLAB = "bottom_main", "bottom_cross", "top_main", "top_cross"
_WALL, _FOOTING = ("vertical", "horizontal"), ("width_mm", "main", "cross")
_LAYER = Text(
    "Nothing is chosen for an existing shelter. Give these bars, or say that there are none (null).",
    "Inget väljs för ett befintligt skyddsrum. Ange dessa stänger, eller att de saknas (null).",
)
_SIZE = Text(
    "Nothing is chosen for an existing shelter. Give this size as it is built.",
    "Inget väljs för ett befintligt skyddsrum. Ange måttet som det är byggt.",
)
_NOT_NONE = Text(
    "A new member needs these bars. Give them, or leave them to be chosen.",
    "En ny byggnadsdel behöver dessa stänger. Ange dem, eller låt dem väljas.",
)
_BOTH_NEEDED = Text(
    "A concrete column is assessed only with its bars and links.",
    "En betongpelare bedöms bara med sina stänger och byglar.",
)


def as_built_problems(shelter: Described) -> Iterator[Problem]:
    if shelter.foundation == "piles":
        text = Text(
            "An existing shelter on piles cannot be assessed here.",
            "Ett befintligt skyddsrum på pålar kan inte bedömas här.",
        )
        yield Problem("foundation", text)
    new = tuple(f"{path}." for path in shelter.new_paths)
    asked = (it for it in _asked(shelter) if not f"{it[0].path}.".startswith(new))
    found = (problem for member, names in asked for problem in _lacking(member, names))
    yield from {problem.field: problem for problem in found}.values()
    for index, column in enumerate(shelter.columns):
        absent = (
            it for it in ("bars", "links") if getattr(column, it).is_absent and not column.mountable
        )
        if not column.new:
            yield from (Problem(f"columns.{index}.{it}", _BOTH_NEEDED) for it in absent)
    for path in shelter.new_paths:
        yield from (Problem(it, _NOT_NONE) for it in _absent(value_at(shelter, path), path))


def _absent(group: Inputs, path: str) -> Iterator[str]:
    if group.is_absent:
        yield path
    for name, value in group:
        if isinstance(value, Inputs):
            yield from _absent(value, f"{path}.{name}")


def _begun(group: Inputs, *names: str) -> list[str]:
    """Of bars that most shelters lack, and that are not there unless they are given."""
    return [name for name in names if getattr(group, name).is_begun]


def _asked(shelter: Described) -> Iterator[tuple[Located, list[str]]]:
    """Each member, with the fields that it needs."""
    for name in ("roof", "floor"):
        slab = getattr(shelter, name)
        local = _begun(slab, "column_main", "column_cross", "punching_links")
        yield Located(slab, name), [*_SLAB, *local]
    roof = Located(shelter.roof, "roof")
    yield roof, ["top_inner"] if any(not it.new for it in shelter.inner_walls) else []
    yield roof, ["links"] if shelter.roof.links else []
    yield from _walls(shelter)
    for index, opening in enumerate(shelter.openings):
        yield Located(opening, f"openings.{index}"), ["strip", "above", "beam", "links"]
    for index, beam in enumerate(shelter.beams):
        yield Located(beam, f"beams.{index}"), ["bottom", "top", "links"]
    for index, column in enumerate(shelter.columns):
        if not column.mountable:
            yield Located(column, f"columns.{index}"), ["bars", "links"]
        if shelter.has_footings:
            yield Located(column.pad, f"columns.{index}.pad"), ["thickness_mm", "width_mm", "main"]


def _walls(shelter: Described) -> Iterator[tuple[Located, list[str]]]:
    usual = Located(shelter.wall, "wall"), Located(shelter.footing, "footing")
    walls = []
    for side in shelter.enclosing_sides:
        own, path = getattr(shelter.walls, side), f"walls.{side}"
        walls.append(
            (Located(own, path, usual[0]), Located(own.footing, f"{path}.footing", usual[1]))
            if own
            else usual
        )
    for name in ("shared_walls", "inner_walls"):
        walls += [
            (Located(it, f"{name}.{n}"), Located(it.footing, f"{name}.{n}.footing"))
            for n, it in enumerate(getattr(shelter, name))
        ]
    for wall, footing in walls:
        yield wall, [*_WALL, *_begun(wall.holder("joint").group, "joint")]
        if shelter.has_footings:
            yield footing, [*_FOOTING]


def _lacking(member: Located, names: list[str]) -> Iterator[Problem]:
    for name in names:
        value, field = member[name], member.field(name)
        if value is None:
            yield Problem(field, _SIZE)
        elif isinstance(value, GivenBars | GivenCount) and not value.is_absent:
            empty = [size for size, it in value if it is None]
            if len(empty) == len(vars(value)):
                yield Problem(field, _LAYER)
            else:
                yield from (Problem(f"{field}.{size}", _SIZE) for size in empty)
