"""A program written against 0.1.0 finds the names of its docs and of its packages' `__all__`."""

import inspect
import json
from importlib import import_module
from pathlib import Path

import pytest

from calculations.sheet import Sheet
from calculations.sheet.sheet import Rejected

# Each name with its arguments, as listed from that release's commit.
OFFERED = json.loads(Path(__file__).with_name("offered_by_0.1.0.json").read_text())


@pytest.mark.parametrize("path", OFFERED)
def test_a_name_takes_the_arguments_that_it_took(path):
    module, _, name = path.rpartition(".")
    found = getattr(import_module(module), name)
    today = list(inspect.signature(found).parameters) if OFFERED[path] else []

    assert [each for each in today if each in OFFERED[path]] == OFFERED[path]


def test_a_hasty_sheet_still_stops_at_a_failure():
    sheet = Sheet(hasty=True)

    assert sheet.is_hasty
    with pytest.raises(Rejected):
        sheet.check("bending", 2.0, 1.0, None, "")


def test_the_modules_that_its_docs_name_are_found_where_they_moved():
    from projects.identity import confirms_identity

    from projects import comparison
    from projects.services import review_status, standing

    assert comparison.__name__ == "calculations.sheet.comparison"
    assert confirms_identity.__module__ == "projects.reauthentication"
    assert standing is review_status
