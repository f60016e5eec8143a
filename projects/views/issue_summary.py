"""What the page that issues a report shows of it."""

from collections.abc import Iterator, Sequence
from itertools import accumulate
from typing import Any

from calculations.documents import InputRow
from calculations.kinds import KINDS
from projects import changes
from projects.forms.layout import spec_at
from projects.models import Calculation
from projects.reports import Cover
from projects.reports.cover import LABELS
from projects.services import covers

_ENTRIES_SHOWN = 8  # of each list


def summary(calculation: Calculation, rows: Sequence[InputRow], cover: Cover) -> dict[str, Any]:
    """For revisions/issue_summary.html."""
    shown, latest = covers.as_shown(cover), calculation.revisions.first()
    main = [row for row in rows if _is_main(calculation.kind, row)]
    return {
        "cover": cover,
        "cover_facts": [(label, shown[name]) for name, label in LABELS.items() if shown.get(name)],
        "main_inputs": main,
        "other_inputs": list(_without(rows, main)),
        "latest": latest,
        "since_latest": latest
        and [
            *changes.of_cover(
                covers.as_shown(covers.frozen_cover(latest)) | {"revision": cover.revision}, shown
            ),
            *changes.of_inputs(latest.input_rows(), rows),
        ],
    }


def _without(rows: Sequence[InputRow], main: Sequence[InputRow]) -> Iterator[InputRow]:
    paths = {row.path for row in main}
    return (row for row in rows if row.path not in paths)


def _is_main(kind: str, row: InputRow) -> bool:
    """What the workbench shows without unfolding, and whatever else has been given."""
    keys = row.path.split(".")
    if any(key.isdecimal() and int(key) >= _ENTRIES_SHOWN for key in keys):
        return False
    paths = accumulate(keys, "{}.{}".format)
    asks = [spec.ask for path in paths if (spec := spec_at(KINDS[kind].inputs, path))]
    if any(ask.hidden for ask in asks):
        return False
    return row.is_given or not any(ask.advanced for ask in asks)
