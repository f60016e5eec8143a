import json
import re
from html import unescape

import pytest
from django.db import connection
from django.template.loader import render_to_string
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from calculations.documents import to_data, validate
from calculations.kinds import calculate
from calculations.sheet.storage import freeze, thaw
from projects.forms.draft import form_in, typed_in
from projects.forms.field_texts import typed_from
from projects.services.calculations import create_calculation
from projects.views import workbench
from projects.views.workbench_results import result_viewer
from projects.views.workbench_sheet import sheet_html

WIDTH = "geometry.inner_width_mm"


class Editor:
    """An open workbench, as the server meets it."""

    def __init__(self, client, calculation, name="first"):
        self.client, self.calculation, self.name = client, calculation, name
        self.typed = dict(typed_in(calculation, "en"))
        self.version, self.sequence = calculation.version, 0
        self.url = reverse("workbench-edit", args=[calculation.pk])

    def send(self, changes, **other):
        self.typed |= changes
        self.sequence += 1
        body = {"typed": self.typed, "version": self.version, "editor": self.name}
        body |= {"sequence": self.sequence, **other}
        response = self.client.post(self.url, json.dumps(body), content_type="application/json")
        if response.status_code == 200:
            self.version = response.json()["version"]
        return response

    def stored_width(self):
        self.calculation.refresh_from_db()
        return self.calculation.inputs["geometry"]["inner_width_mm"]

    def page(self):
        return self.client.get(self.calculation.get_absolute_url()).text


@pytest.fixture
def editor(signed_in, calculation):
    return Editor(signed_in, calculation)


def with_load_cases(project, user, document, count):
    case = {"on": "roof", "action": "permanent", "load_kpa": 0.01}
    cases = [case | {"name": f"Layer {number}"} for number in range(count)]
    return create_calculation(project, user, validate(to_data(document) | {"load_cases": cases}))


def test_an_edit_is_saved_as_typed_and_changes_nothing_else(editor, document):
    before = editor.send({}).json()["parts"]["overview"]
    reply = editor.send({WIDTH: "4 200,50"}).json()
    assert reply["problems"] == []
    assert reply["parts"]["overview"] != before
    assert editor.stored_width() == 4200.5
    expected = to_data(document)
    expected["geometry"]["inner_width_mm"] = 4200.5
    assert editor.calculation.inputs == expected
    assert 'value="4 200,50"' in editor.page()


def test_an_invalid_edit_is_kept_beside_the_last_valid_document(editor):
    reply = editor.send({WIDTH: "5,000"}).json()
    assert [(p["field"], p["label"]) for p in reply["problems"]] == [
        (WIDTH, "Geometry › Inner width")
    ]
    assert reply["parts"] == {}
    assert editor.stored_width() == 5000
    assert editor.calculation.has_errors
    assert 'value="5,000"' in editor.page()
    assert "Do you mean" in editor.page()


def test_the_full_calculation_is_sent_only_when_wanted_and_reading_saves_nothing(editor):
    assert "sheet" not in editor.send({}).json()["parts"]
    assert "data-defines" in editor.send({}, sheet=True).json()["parts"]["sheet"]
    assert editor.version == 1


def test_a_stale_save_is_refused_with_the_differences(editor, signed_in, calculation):
    other = Editor(signed_in, calculation, "second")
    editor.send({WIDTH: "4000"})
    refused = other.send({WIDTH: "4800"})
    assert refused.status_code == 409
    assert editor.stored_width() == 4000
    assert "<td>Geometry › Inner width</td><td>4800</td><td>4000</td>" in refused.json()["html"]
    other.version = refused.json()["version"]
    assert other.send({}).status_code == 200
    assert editor.stored_width() == 4800
    assert editor.send({WIDTH: "4100"}).status_code == 409


def test_a_lost_reply_is_no_conflict_but_an_overtaken_request_is_not_saved(editor):
    editor.send({WIDTH: "4000"})
    assert editor.send({WIDTH: "4100"}, version=1).status_code == 200
    assert editor.send({WIDTH: "3900"}, version=1, sequence=1).status_code == 409
    assert editor.stored_width() == 4100


def test_a_value_that_the_engine_refuses_leaves_the_last_result(editor, calculation):
    def kept():
        calculation.refresh_from_db()
        return calculation.inputs, calculation.verdict, calculation.utilisation, calculation.span_m

    before = kept()
    assert editor.send({"geometry.inner_length_mm": "90000"}).json()["problems"]
    assert kept() == before
    assert calculation.has_errors
    assert "overview" in editor.send({}, behind=True).json()["parts"]


def test_the_document_as_typed_holds_what_cannot_be_read(editor, calculation):
    editor.send({WIDTH: "wide", "load_cases.1.load_kpa": "2,5"})
    data = editor.client.get(reverse("workbench-as-typed", args=[calculation.pk])).json()
    assert (data["geometry"]["inner_width_mm"], data["load_cases"][1]["load_kpa"]) == ("wide", 2.5)
    data["geometry"]["inner_width_mm"] = 5000
    assert validate(data).load_cases[2:] == validate(calculation.inputs).load_cases[2:]


def test_rows_keep_their_keys_through_an_edit_that_has_none(editor, calculation):
    cases = calculation.inputs["load_cases"]
    rest = validate(calculation.inputs | {"load_cases": [*cases[1:], cases[0]]})
    editor.send(typed_from(type(rest), rest, "en") | {"load_cases.0.load_kpa": "9"})
    calculation.refresh_from_db()
    *kept, new = (form := form_in(calculation, "en"))["load_cases"]
    assert (kept, form["load_cases.1.load_kpa"]) == (["1", "2", "3", "4", "5"], "9")
    assert new != "0"


@pytest.mark.parametrize(
    "form", [{"load_cases": ["1", "1"]}, {"load_cases": ["a.b"]}, {"name": 1}, {"a." * 5000: ""}]
)
def test_a_form_that_no_page_would_send_is_refused(editor, form):
    assert editor.send({}, form=form, typed=None).status_code == 400


def test_a_fault_in_the_engine_loses_nothing(editor, monkeypatch):
    monkeypatch.setattr(workbench, "calculate", lambda document: 1 / 0)
    assert "fault" in editor.send({WIDTH: "4000"}).json()["problems"][0]["message"]
    assert editor.stored_width() == 4000
    assert 'value="4000"' in editor.page()


def test_typed_markup_stays_text(editor):
    markup = '"><img src=x>{{ 1 }}'
    reply = editor.send({"name": markup, "load_cases.0.name": markup}, sheet=True).json()
    assert reply["name"] == markup
    assert "<img src=x>" not in "".join(reply["parts"].values()) + editor.page()


@pytest.mark.parametrize("text", ["a\x00b", "a\ud800b"])
def test_what_no_database_keeps_gets_a_message_at_its_field(editor, text):
    assert [p["field"] for p in editor.send({"name": text}).json()["problems"]] == ["name"]
    assert "control characters" in editor.page()


@pytest.mark.parametrize("body", ["", "[]", "[" * 5000, '{"typed": {"name": 1}}', b"\xff"])
def test_what_is_no_edit_is_refused(editor, body):
    assert editor.client.post(editor.url, body, content_type="application/json").status_code == 400


def test_nothing_is_shown_or_saved_when_signed_out(editor):
    editor.client.logout()
    assert editor.send({WIDTH: "4000"}).status_code == 302
    assert editor.client.get(editor.calculation.get_absolute_url()).status_code == 302
    assert editor.stored_width() == 5000


@pytest.mark.parametrize("change", [{WIDTH: "4000"}, {"load_cases.0.load_kpa": "0,02"}])
def test_queries_do_not_grow_with_the_load_cases(signed_in, project, user, document, change):
    counts = []
    for count in (2, 200):
        editor = Editor(signed_in, with_load_cases(project, user, document, count))
        with CaptureQueriesContext(connection) as queries:
            assert editor.send(change).json()["problems"] == []
        counts.append(len(queries))
    assert counts[0] == counts[1]


def test_every_number_of_a_thawed_result_opens_down_to_the_fields(calculation, document):
    result = thaw(json.loads(json.dumps(freeze(calculate(document)))))
    html = render_to_string("workbench/result_viewer.html", result_viewer(result))

    def found(name):
        return [unescape(value) for value in re.findall(f'data-{name}="([^"]*)"', html)]

    defined = found("defines")
    steps = [key for key in defined if not key.startswith(("input:", "bars:"))]
    assert sorted(steps) == sorted([*result.lines, *(f"check:{key}" for key in result.checks)])
    assert len(set(defined)) == len(defined)
    assert set(found("line")) <= set(defined)
    assert {key for keys in found("from") for key in json.loads(keys)} <= set(defined)
    assert WIDTH in found("field")
    assert set(found("field")) <= set(typed_in(calculation, "en"))


def test_remembered_formulas_follow_an_edit(document):
    sheet_html(calculate(document), "sv")
    data = to_data(document)
    data["geometry"]["inner_width_mm"] = 4321
    result = calculate(validate(data))
    thawed = thaw(json.loads(json.dumps(freeze(result))))  # is typeset afresh
    assert sheet_html(result, "sv") == sheet_html(thawed, "sv")
