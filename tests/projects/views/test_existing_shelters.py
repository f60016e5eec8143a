"""An existing shelter in the app: starting one, its notation, absent layers, and the lists."""

import json

import pytest
from django.urls import reverse

from calculations.documents import as_stored, input_rows, to_data, validate
from calculations.sheet.comparison import changed_inputs
from projects.forms.field_texts import document_from, typed_from
from projects.models import Calculation
from projects.services.calculations import create_calculation
from tests.calculations.shelter.existing.old_shelters import bars, building, of_1974


@pytest.fixture
def old(project, user):
    return create_calculation(project, user, validate(of_1974(building_above=building(9))))


def test_a_started_one_asks_for_all_and_its_pages_open(signed_in, project):
    sent = {"form": "as_built", "old-name": "Linden", "old-built": "1974"}
    page = signed_in.post(reverse("calculation-new", args=[project.pk]), sent, follow=True)
    assert "roof.thickness_mm" in {it["field"] for it in page.context["settings"]["problems"]}
    assert "Find the best design" not in page.text
    pk = Calculation.objects.get().pk
    typed = json.loads(signed_in.get(reverse("workbench-as-typed", args=[pk])).content)
    assert (typed["existing"], typed["roof"]) == ({"built": 1974, "before": {}}, {})
    for name in ("issue", "draft", "plot", "calculation-copy", "calculation-download"):
        assert signed_in.get(reverse(name, args=[pk]), follow=True).status_code < 500
    assert "Linden" not in signed_in.get(reverse("archive"), {"submission": "incomplete"}).text


@pytest.mark.parametrize(
    ("path", "text", "sizes", "said"),
    [
        ("roof.top_main", "Ks40 φ12 c150", {"diameter_mm": "12", "spacing_mm": "150"}, ""),
        ("openings.0.strip", "4φ16", {"diameter_mm": "16", "count": "4"}, ""),
        ("wall.vertical", "Ks60 ø8 c200", {"diameter_mm": "8", "spacing_mm": "200"}, "weakest"),
        ("wall.vertical", "Ks99 ø8 c200", {"diameter_mm": "8", "spacing_mm": "200"}, "not known"),
        ("roof.top_main", "4φ16", None, "with their spacing"),
        ("roof.top_main", "φ12 c15", None, "Add the unit"),
    ],
)
def test_notation_becomes_a_layers_sizes(signed_in, calculation, path, text, sizes, said):
    url = reverse("workbench-bars", args=[calculation.pk])
    reply = signed_in.post(url, {"path": path, "text": text, "steel": "Ks40"}).json()
    assert reply.get("sizes") == sizes
    assert said in reply["message"] if said else not reply["message"]
    assert signed_in.post(url, {"path": "roof", "text": text}).status_code == 400


def test_none_survives_the_form_and_shows_in_a_comparison():
    lacking, given = validate(of_1974()), validate(of_1974(floor__bottom_main=bars(8, 250)))
    typed = typed_from(type(lacking), as_stored(to_data(lacking)), "sv")
    assert to_data(document_from("shelter", typed))["floor"]["bottom_main"] is None
    changes = changed_inputs(input_rows(lacking), input_rows(given))
    assert [str(old.value).lower() for old, _new in changes if old] == ["none"]


def test_lists_call_it_neither_complete_nor_incomplete(signed_in, project, old):
    assert "Existing shelter" in signed_in.get(project.get_absolute_url()).text
    assert "omplete" not in signed_in.get(project.get_absolute_url()).text
    for state in ("complete", "incomplete", "existing"):
        found = signed_in.get(reverse("archive"), {"submission": state}).text
        assert (old.document_number in found) == (state == "existing")
    assert old.shelter.concrete == "K250"
