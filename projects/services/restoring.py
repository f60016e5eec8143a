"""Brings back the inputs of an earlier version, as a new edit."""

from copy import deepcopy
from typing import Any

from calculations.documents import as_stored, validate
from calculations.kinds import calculate
from calculations.sheet import Refused
from projects.forms.draft import draft_for_document
from projects.language import current_language
from projects.models import Calculation, Event, User
from projects.services.calculations import save_inputs
from projects.services.history import as_recorded, from_recorded


class NotInHistory(Exception):
    """The events do not lead back to that version."""


def inputs_at(calculation: Calculation, version: int) -> dict[str, Any]:
    """Today's inputs, with each later change taken back."""
    if not 1 <= version <= calculation.version:
        raise NotInHistory
    inputs: dict[str, Any] = deepcopy(as_recorded(calculation.inputs))
    later = calculation.events.filter(
        action=Event.Action.INPUTS_CHANGED, version__gt=version, version__lte=calculation.version
    )
    for changes in later.order_by("-pk").values_list("changes", flat=True).iterator():
        # Rows that came are taken from the end, and rows that went are put back from the start.
        came = [change for change in changes if change[1] is None]
        for path, before, after in [*reversed(came), *(c for c in changes if c[1] is not None)]:
            try:
                _take_back(inputs, path, before, after)
            except (AttributeError, LookupError, TypeError, ValueError):
                raise NotInHistory from None
    return from_recorded(inputs)


def restore(calculation: Calculation, user: User, seen: int, inputs: dict[str, Any]) -> None:
    """Raises `StaleSave` if anything has been saved since version `seen`.

    Inputs that today's rules refuse go into the form, to be corrected there.
    """
    try:
        document = validate(inputs)
        result = calculate(document)
    except Refused:
        draft = draft_for_document(as_stored(inputs), calculation, user, current_language())
        save_inputs(calculation, user, seen, draft, None, None)
    else:
        save_inputs(calculation, user, seen, {}, document, result)


def _take_back(data: Any, path: str, before: Any, after: Any) -> None:
    *parents, name = path.split(".")
    for parent in parents:
        data = data[int(parent) if isinstance(data, list) else parent]
    key: Any = name
    if isinstance(data, list) and (key := int(name)) == len(data):
        data.append(None)
    if (data[key] if isinstance(data, list) else data.get(key)) != after:
        raise NotInHistory
    if before is None:
        del data[key]
    else:
        data[key] = before
