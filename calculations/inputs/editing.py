"""Changes to a document, by the dotted paths of its fields."""

from collections.abc import Iterator, Mapping
from copy import deepcopy
from functools import cache
from typing import Any, TypeAlias, TypeVar

from pydantic import ValidationError

from calculations.inputs.bar_sizes import newly_unsold
from calculations.inputs.fields import Document, Inputs, is_existing, specs
from calculations.sheet import Problem, Text

Group = TypeVar("Group", bound=Inputs)
# Values as a document holds them, by path: {"roof.thickness_mm": 400}. None takes a field out.
Changes: TypeAlias = Mapping[str, Any]

_LARGEST_EXACT_INTEGER = 2**53
_NOT_ABSENT = Text(
    "A value is needed. Give a group of fields in braces.",
    "Ett värde behövs. Ange en grupp av fält inom klamrar.",
)


def as_data(value: Any) -> Any:
    """What was given, as JSON holds it."""
    if isinstance(value, float):
        return int(value) if value.is_integer() and abs(value) < _LARGEST_EXACT_INTEGER else value
    if isinstance(value, Inputs):
        if value.is_absent:
            return None
        given = value.model_fields_set
        return {name: as_data(entry) for name, entry in vars(value).items() if name in given}
    if isinstance(value, list | tuple):
        return [as_data(entry) for entry in value]
    if isinstance(value, dict):
        return {name: as_data(entry) for name, entry in value.items()}
    return value


def change_data(data: dict[str, Any], changes: Changes) -> dict[str, Any]:
    """Changes `data` itself, and gives it back."""
    for path, value in changes.items():
        *steps, name = path.split(".")
        group: Any = data
        for step in steps:
            if step.isdecimal():
                group = group[int(step)]
            else:
                if value is not None and group.get(step) is None:
                    group[step] = {}
                group = group.get(step) or {} if value is None else group[step]
        if value is None:
            group.pop(name, None)
        else:
            group[name] = deepcopy(value)
    return data


def tried(group: Group, changes: Changes) -> Group | None:
    """A changed copy, or None if that is not valid."""
    try:
        other = type(group).model_validate(change_data(as_data(group), changes))
    except ValidationError:
        return None
    return None if any(problems_between_fields(other)) or newly_unsold(other, group) else other


def value_at(group: Any, path: str) -> Any:
    for step in path.split("."):
        group = group[int(step)] if step.isdecimal() else getattr(group, step)
    return group


def problems_between_fields(group: Inputs, prefix: str = "") -> Iterator[Problem]:
    is_new = isinstance(group, Document) and not is_existing(group)
    if isinstance(group, Document) and (too_many := list(group.problems_of_notes())):
        return iter(too_many)  # before any is decoded
    return _problems(group, prefix, is_new=is_new)


def _problems(group: Inputs, prefix: str, *, is_new: bool) -> Iterator[Problem]:
    if is_new and group.is_absent:
        yield Problem(prefix.rstrip("."), _NOT_ABSENT)
    for problem in group.problems():
        yield Problem(f"{prefix}{problem.field}".rstrip("."), problem.message)
    given = group.model_fields_set  # a default has no problems
    for name in (it for it in _nested(type(group)) if it in given):
        value = getattr(group, name)
        if isinstance(value, list):
            for index, entry in enumerate(value):
                yield from _problems(entry, f"{prefix}{name}.{index}.", is_new=is_new)
        elif value is not None:
            yield from _problems(value, f"{prefix}{name}.", is_new=is_new)


@cache
def _nested(model: type[Inputs]) -> tuple[str, ...]:
    return tuple(name for name, spec in specs(model).items() if spec.model is not None)
