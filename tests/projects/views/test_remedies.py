"""The engine's own remedies, from the page's button to the saved document."""

import json
import re
from html import unescape

import pytest
from django.urls import reverse

from calculations.documents import examples, to_data, validate
from calculations.inputs.editing import change_data
from calculations.kinds import calculate
from config.cli.summary import summary
from projects.services import issuing
from projects.services.calculations import create_calculation
from tests.projects.views.test_workbench import Editor

WEAKENED = {
    "d03-101-sr2025": {"geometry.inner_width_mm": 6000},
    "slab-fixed-edges": {"top_short": {"diameter_mm": 8, "spacing_mm": 400}},
    "wall-plain": {"thickness_mm": 100},
    "blast-wall-distances": {"thickness_mm": 120},
    "overturning-1-storey": {"pressure_kpa": 400},
    "d02-101-sr2025": {"capacity_kpa": 60},
}


@pytest.fixture(params=WEAKENED)
def weak(request, project, user):
    data = change_data(to_data(examples()[request.param].document), WEAKENED[request.param])
    return create_calculation(project, user, validate(data))


def remedies_of(result):
    return {str(each.text) for check in result.checks.values() for each in check.remedies}


@pytest.mark.sqlite_only
def test_every_button_saves_a_document_that_passes(weak, signed_in):
    page = signed_in.get(weak.get_absolute_url()).text
    buttons = re.findall(r'data-remedy="([^"]+)"', page)
    assert len(buttons) == len(remedies_of(calculate(validate(weak.inputs)))) > 0
    editor = Editor(signed_in, weak)
    start = dict(editor.typed)
    for typed in buttons:
        editor.typed = dict(start)
        assert editor.send(json.loads(unescape(typed))).json()["problems"] == []
        weak.refresh_from_db()
        assert weak.verdict == "pass"


@pytest.mark.sqlite_only
def test_others_read_each_remedy_once_and_get_no_button(weak, user, signed_in, client_of, reader):
    result = calculate(validate(weak.inputs))
    revision = issuing.issue(weak, user, version=1, language="en")
    pages = [
        client_of(reader).get(weak.get_absolute_url()).text,
        signed_in.get(revision.get_absolute_url()).text,
        signed_in.get(reverse("issue", args=[weak.pk])).text,
        " ".join(summary("", result, "en").split()),
    ]
    for page in map(unescape, pages):
        assert {page.count(text) for text in remedies_of(result)} == {1}
        assert "data-remedy" not in page
