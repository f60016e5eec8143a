"""Writes the history."""

from collections.abc import Iterator, Sequence
from itertools import zip_longest
from typing import Any

from calculations.inputs.fields import EXISTING, Inputs, specs
from calculations.kinds import KINDS
from projects.fingerprints import fingerprint
from projects.models import Calculation, Event, User
from projects.services import search

Change = tuple[str, Any, Any]

_STATES = (Event.Action.CREATED, Event.Action.INPUTS_CHANGED, Event.Action.ISSUED)


def record(
    calculation: Calculation, user: User, action: str, changes: Sequence[Change], copied: str = ""
) -> None:
    """`copied` is the fingerprint of an original's inputs."""
    Event.objects.create(
        project_id=calculation.project_id,
        calculation_id=calculation.pk,
        document_number=calculation.document_number,
        version=calculation.version,
        user_id=user.pk,
        action=action,
        changes=list(changes),
        fingerprint=fingerprint(calculation.inputs) if action in _STATES else copied,
    )
    # Edits come several a second, and `save_inputs` knows which of them need it.
    if action not in (Event.Action.INPUTS_CHANGED, Event.Action.DELETED):
        search.index_calculation(calculation.pk)


def as_recorded(inputs: dict[str, Any]) -> dict[str, Any]:
    """In a change None means "left out", so a layer of bars that is null stands there as []."""
    return (
        _with_absent(KINDS[inputs["kind"]].inputs, inputs, []) if inputs.get(EXISTING) else inputs
    )


def from_recorded(inputs: dict[str, Any]) -> dict[str, Any]:
    return _with_absent(KINDS[inputs["kind"]].inputs, inputs, None)


def _with_absent(model: type[Inputs], data: dict[str, Any], mark: Any) -> dict[str, Any]:
    marked = dict(data)
    for name, value in data.items():
        if not ((spec := specs(model).get(name)) and spec.model):
            continue
        if spec.may_be_absent and value in (None, []):
            marked[name] = mark
        elif isinstance(value, dict):
            marked[name] = _with_absent(spec.model, value, mark)
        elif isinstance(value, list):
            marked[name] = [_with_absent(spec.model, entry, mark) for entry in value]
    return marked


def differences(before: Any, after: Any, path: str = "") -> Iterator[Change]:
    """The dotted path, old value and new value of each part that differs. Absent is None."""
    if before == after:
        return
    prefix = f"{path}." if path else ""
    if isinstance(before, dict) and isinstance(after, dict):
        for key in before | after:
            yield from differences(before.get(key), after.get(key), prefix + key)
    elif isinstance(before, list) and isinstance(after, list):
        for index, (old, new) in enumerate(zip_longest(before, after)):
            yield from differences(old, new, f"{prefix}{index}")
    else:
        yield path, before, after
