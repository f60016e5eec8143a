"""What a calculation has become since a page showed it, or since it was issued."""

from collections.abc import Mapping, Sequence
from typing import Any

from django.utils.translation import gettext as _

from calculations.documents import InputRow, as_stored, input_rows
from calculations.sheet.comparison import changed_inputs
from projects.language import current_language
from projects.models import Calculation
from projects.project_history import Change
from projects.reports.cover import LABELS
from projects.services.restoring import NotInHistory, inputs_at


def since_version(calculation: Calculation, version: int) -> list[Change]:
    try:
        before = as_stored(inputs_at(calculation, version))
    except NotInHistory:
        return []
    return of_inputs(input_rows(before), input_rows(as_stored(calculation.inputs)))


def of_inputs(before: Sequence[InputRow], after: Sequence[InputRow]) -> list[Change]:
    language = current_language()
    return [
        Change(f"{row.group.to(language)} › {row.label.to(language)}", _value(old), _value(new))
        for old, new in changed_inputs(before, after)
        if (row := new or old)
    ]


def of_cover(before: Mapping[str, Any], after: Mapping[str, Any]) -> list[Change]:
    """Of two of `covers.as_shown`."""
    labels = {name: label.to(current_language()) for name, label in LABELS.items()}
    changes = [
        Change(label, str(before.get(name, "")), after[name])
        for name, label in (labels | {"revision": _("Revision")}).items()
        if name in after and before.get(name, "") != after[name]
    ]
    if (old := before.get("logo")) != (new := after["logo"]):
        now = _("Another logo") if old else _("Yes")
        changes.append(Change(_("Logo"), _("Yes") if old else "", now if new else ""))
    return changes


def _value(row: InputRow | None) -> str:
    return f"{row.value.to(current_language())} {row.unit}".strip() if row else ""
