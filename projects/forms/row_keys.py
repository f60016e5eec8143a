"""Each row of a list has a key, which stays with it while others come and go around it.

The page holds a `Form`: what is typed, with each row's key in place of its index, and at a list's
own path the keys of its rows. So a path means the same field to everyone, at any time.
"""

import json
import secrets
from collections.abc import Iterator, Mapping, Sequence
from difflib import SequenceMatcher
from functools import cache
from typing import Any, TypeAlias

from calculations.inputs.fields import Inputs, specs
from projects.forms.field_texts import Typed, data_from, rows_in

Form: TypeAlias = Mapping[str, str | list[str]]
Keys: TypeAlias = Mapping[str, list[str]]  # by the list's path in what is typed


def keyed(typed: Typed, keys: Keys) -> Form:
    names = {path: {str(n): key for n, key in enumerate(row)} for path, row in keys.items()}
    return _renamed({**typed, **keys}, names)


def indexed(form: Form) -> tuple[Typed, Keys]:
    """The reverse of `keyed`."""
    lists = {path: value for path, value in form.items() if isinstance(value, list)}
    names = {path: {key: str(n) for n, key in enumerate(row)} for path, row in lists.items()}
    values = _renamed(form, names)
    keys = {path: value for path, value in values.items() if isinstance(value, list)}
    return values | {path: str(len(row)) for path, row in keys.items()}, keys


def first_keys(model: type[Inputs], typed: Typed, prefix: str = "") -> dict[str, list[str]]:
    """Until a form is first saved, a row's index is its key."""
    keys = {}
    for path, entry, count in _lists(model, typed, prefix):
        keys[path] = [str(index) for index in range(count)]
        for index in range(count):
            keys |= first_keys(entry, typed, f"{path}.{index}.")
    return keys


def inherited_keys(
    model: type[Inputs], typed: Typed, old: Typed, old_keys: Keys, prefix: str = "", was: str = ""
) -> dict[str, list[str]]:
    """For a form that was not made on the page: a row that the old form had keeps its key."""
    keys = {}
    for path, entry, count in _lists(model, typed, prefix):
        old_path = was + path.removeprefix(prefix)
        earlier = old_keys.get(old_path, [])
        rows = [data_from(entry, typed, f"{path}.{n}.") for n in range(count)]
        old_rows = [data_from(entry, old, f"{old_path}.{n}.") for n in range(len(earlier))]
        pairs = _paired(rows, old_rows)
        keys[path] = [earlier[pairs[n]] if n in pairs else _new_key() for n in range(count)]
        for n in range(count):
            inner, old_inner = f"{path}.{n}.", f"{old_path}.{pairs.get(n)}."
            keys |= inherited_keys(entry, typed, old, old_keys, inner, old_inner)
    return keys


def _new_key() -> str:
    return str(secrets.randbits(48))


def _lists(
    model: type[Inputs], typed: Typed, prefix: str
) -> Iterator[tuple[str, type[Inputs], int]]:
    """The path, kind of row and length of each list that is not inside another."""
    for name, spec in specs(model).items():
        if spec.model and spec.shape == "list":
            yield prefix + name, spec.model, rows_in(spec, typed, prefix + name)
        elif spec.model:
            yield from _lists(spec.model, typed, f"{prefix}{name}.")


def _paired(rows: Sequence[dict[str, Any]], old_rows: Sequence[dict[str, Any]]) -> dict[int, int]:
    """Old indices by new: rows that are the same, and between those, rows of the same name."""
    pairs: dict[int, int] = {}
    texts, old_texts = ([json.dumps(row) for row in each] for each in (rows, old_rows))
    names, old_names = ([row.get("name") for row in each] for each in (rows, old_rows))
    whole = SequenceMatcher(a=texts, b=old_texts, autojunk=False)
    for _, start, end, old_start, old_end in whole.get_opcodes():
        named = SequenceMatcher(a=names[start:end], b=old_names[old_start:old_end], autojunk=False)
        for at, old_at, size in named.get_matching_blocks():
            pairs |= {start + at + n: old_start + old_at + n for n in range(size)}
    return pairs


def _renamed(values: Mapping[str, Any], names: Mapping[str, Mapping[str, str]]) -> dict[str, Any]:
    """`names` has each list's rows, new name by old. What belongs to no row of it is dropped."""

    @cache
    def new_path(path: str) -> str | None:
        parent, dot, name = path.rpartition(".")
        if not dot:
            return path
        start, end = new_path(parent), names[parent].get(name) if parent in names else name
        return f"{start}.{end}" if start and end else None

    return {new: value for path, value in values.items() if (new := new_path(path))}
