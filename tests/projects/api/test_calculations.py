import json
from concurrent.futures import ThreadPoolExecutor
from io import BytesIO
from threading import Barrier

import pytest
from django.db import connection
from openpyxl import load_workbook
from PIL import Image

from calculations.documents import examples, to_data
from calculations.inputs.pictures import data_url
from config.cli import main
from projects.guards import rate_limits
from projects.models import Calculation, DraftReport, Event, LoadLink
from projects.services import api_tokens, issuing, worker
from projects.services.calculations import create_calculation, save_inputs
from tests.projects.api.conftest import Caller, caller_for, refusal
from tests.projects.review_steps import edit, issued, one_page_report  # noqa: F401

OF_EACH_KIND = {each.document.kind: each.document for each in reversed(examples().values())}


def thicker(data, mm=400):
    return data | {"roof": data["roof"] | {"thickness_mm": mm}}


def printed_by_calc(data, language, tmp_path, capsys):
    (file := tmp_path / "document.json").write_text(json.dumps(data))
    main(["calc", str(file), "--json", "--language", language])
    return capsys.readouterr().out.rstrip("\n")


@pytest.mark.parametrize("language", ["en", "sv"])
def test_results_and_refusals_are_those_of_calc(api, data, language, tmp_path, capsys):
    for sent, status in ((data, 200), (thicker(data, "thick"), 422)):
        response = api.post(f"calculate?language={language}", sent)
        assert response.status_code == status
        assert response.text == printed_by_calc(sent, language, tmp_path, capsys)
    assert refusal(response) == (422, "roof.thickness_mm")
    assert not Calculation.objects.exists()


@pytest.mark.parametrize("kind", OF_EACH_KIND)
@pytest.mark.sqlite_only
def test_every_kind_is_created_read_and_updated(api, project, kind):
    sent = to_data(OF_EACH_KIND[kind])
    made = api.post(f"projects/{project.pk}/calculations", sent).json()
    assert (made["document"], made["version"], made["status"]) == (sent, 1, "not_issued")
    path = f"calculations/{made['id']}"
    saved = api.put(f"{path}?version=1", sent | {"name": "=Å <b>"}).json()
    assert (saved["name"], saved["version"]) == ("=Å <b>", 2)
    assert api.get(path).json() == saved


def test_an_update_is_in_the_history_and_a_stale_one_is_refused(api, calculation, data, colleague):
    path = f"calculations/{calculation.pk}"
    assert caller_for(colleague).put(f"{path}?version=1", thicker(data)).status_code == 200
    event = Event.objects.last()
    assert (event.user, event.changes) == (colleague, [["roof.thickness_mm", 300, 400]])

    stale = api.put(f"{path}?version=1", thicker(data, 450))
    assert (refusal(stale), stale.json()["version"]) == ((409, "version"), 2)
    assert "Designer Two" in stale.text
    assert refusal(api.get(f"{path}/result?version=1")) == (409, "version")
    assert api.get(path).json()["document"] == thicker(data)


def test_a_save_that_comes_between_is_not_overwritten(api, calculation, data, user, monkeypatch):
    def overtaken(*arguments):
        edit(calculation, user, roof={"thickness_mm": 500})
        return save_inputs(*arguments)

    monkeypatch.setattr("projects.api.calculations.save_inputs", overtaken)
    response = api.put(f"calculations/{calculation.pk}?version=1", thicker(data))
    assert refusal(response) == (409, "version")
    assert Calculation.objects.get().inputs == thicker(data, 500)


def test_what_changes_nothing_or_is_refused_makes_no_version(api, calculation, data):
    path = f"calculations/{calculation.pk}"
    assert api.put(f"{path}?version=1", data).json()["version"] == 1
    assert refusal(api.put(path, thicker(data))) == (422, "version")
    assert refusal(api.put(f"{path}?version=1", to_data(OF_EACH_KIND["slab"]))) == (422, "kind")
    assert refusal(api.put(f"{path}?version=1", thicker(data, -1))) == (422, "roof.thickness_mm")
    assert Calculation.objects.get().version == 1


def test_unfinished_typing_gives_no_result_until_a_document_is_saved(api, calculation, data, user):
    save_inputs(calculation, user, 1, {"typed": {"roof.thickness_mm": "3x"}}, None, None)
    path = f"calculations/{calculation.pk}"
    read = api.get(path).json()
    assert (read["has_errors"], read["verdict"], read["utilisation"]) == (True, None, None)
    for part in ("result", "report.pdf", "export.xlsx"):
        assert api.get(f"{path}/{part}").status_code == 409
    assert api.put(f"{path}?version=2", data).json()["verdict"] == "pass"


def test_a_retry_creates_nothing(api, project, data, colleague, short_report):
    def create(sent=data, key=None, caller=api):
        headers = {"Idempotency-Key": key} if key else {}
        return caller.post(f"projects/{project.pk}/calculations", sent, headers=headers)

    for key in (None, "a", "b"):
        first, again = create(key=key), create(key=key)
        assert (first.status_code, again.status_code) == (201, 200)
        assert first.json() == again.json()
    assert refusal(create(thicker(data), "a")) == (422, "Idempotency-Key")
    assert Calculation.objects.count() == 3
    assert create(key="a", caller=caller_for(colleague)).status_code == 201

    api.put(f"calculations/{create().json()['id']}?version=1", thicker(data))
    assert [create().status_code, create().status_code] == [201, 200]


def test_two_tries_at_once_create_one(transactional_db, user, project, data):
    secret, together = api_tokens.create(user, "Script", may_write=True), Barrier(2)

    def create(_):
        together.wait()
        try:
            return Caller(secret).post(f"projects/{project.pk}/calculations", data).status_code
        finally:
            connection.close()

    with ThreadPoolExecutor(2) as pool:
        assert sorted(pool.map(create, range(2))) == [200, 201]
    assert Calculation.objects.count() == 1


def test_a_preview_comes_when_the_worker_has_made_it(api, calculation, one_page_report):  # noqa: F811
    path = f"calculations/{calculation.pk}/report.pdf"
    waiting = api.get(path)
    assert (waiting.status_code, waiting.headers["Retry-After"]) == (202, "2")
    worker.run_pending()
    assert api.get(path).content.startswith(b"%PDF")
    assert api.get(f"{path}?extent=brief").status_code == 202
    assert calculation.pk == DraftReport.objects.get(cover__is_brief=True).calculation_id
    assert not calculation.revisions.exists()


def test_a_revision_stays_as_it_was_issued(api, calculation, data, user, one_page_report):  # noqa: F811
    result = api.get(f"calculations/{calculation.pk}/result").json()
    revision = issuing.issue(calculation, user, version=1, language="en", note="First")
    path = f"revisions/{revision.pk}"
    assert api.get(f"{path}/report.pdf").status_code == 409
    worker.run_pending()
    api.put(f"calculations/{calculation.pk}?version=1", thicker(data))

    [listed] = api.get(f"calculations/{calculation.pk}/revisions").json()["items"]
    assert listed == api.get(path).json()
    assert (listed["letter"], listed["status"], listed["note"]) == ("A", "issued", "First")
    assert api.get(f"{path}/result").json() == result
    assert api.get(f"{path}/document").json() == data
    assert api.get(f"{path}/report.pdf").content == calculation.revisions.get().final_pdf
    assert load_workbook(BytesIO(api.get(f"{path}/export.xlsx").content)).active.max_row > 10


def test_the_model_is_an_export_where_its_extra_is_installed(api, calculation, monkeypatch):
    path = f"calculations/{calculation.pk}/export.ifc"
    assert api.get(path).content.startswith(b"ISO-10303-21;")
    monkeypatch.setattr("calculations.documents.exporting.find_spec", lambda name: None)
    assert refusal(api.get(path)) == (409, "")


def test_the_rate_limits_are_shared_with_the_pages(api, calculation, user):
    for limit, part in (
        (rate_limits.EXPORTING, "export.dxf"),
        (rate_limits.RENDERING, "report.pdf"),
    ):
        for _ in range(limit.most):
            limit.spend(user.pk)
        response = api.get(f"calculations/{calculation.pk}/{part}")
        assert (refusal(response), "Retry-After" in response.headers) == ((429, ""), True)


def test_lists_come_in_pages_that_end(api, project, user, monkeypatch):
    monkeypatch.setattr("projects.listing.PAGE_SIZE", 2)
    monkeypatch.setattr("projects.api.messages.PAGE_SIZE", 1)
    made = [create_calculation(project, user, OF_EACH_KIND["blast_stability"]).pk for _ in range(3)]

    def pages(path):
        found = [api.get(f"{path}page={number}").json() for number in (1, 2, 3)]
        return [([item["id"] for item in it["items"]], it["next_page"]) for it in found]

    expected = [([made[2], made[1]], 2), ([made[0]], None), ([], None)]
    assert pages("archive?q=example+block&") == expected
    assert pages(f"projects/{project.pk}/calculations?") == expected
    assert pages("projects?") == [([project.pk], None), ([], None), ([], None)]
    assert api.get("archive?kind=shelter").json()["items"] == []


@pytest.mark.parametrize(
    ("query", "field"),
    [
        ("knid=slab", "knid"),
        ("span_from=wide", "span_from"),
        ("q=%00", "q"),
        ("page=0", "page"),
        (f"page={10**30}", "page"),
        ("language=de", "language"),
    ],
)
def test_a_bad_parameter_is_named(api, query, field):
    assert refusal(api.get(f"archive?{query}")) == (422, field)


def test_a_misspelt_parameter_is_not_passed_over(api, calculation, project, data):
    path = f"calculations/{calculation.pk}"
    assert refusal(api.get(f"{path}/result?verison=7")) == (422, "verison")
    assert refusal(api.get(f"{path}/revisions?kind=slab")) == (422, "kind")
    made = api.post(f"projects/{project.pk}/calculations?lang=sv", data)
    assert (refusal(made), Calculation.objects.count()) == ((422, "lang"), 1)


@pytest.mark.parametrize(
    ("example", "field"), [("new-door", "load_origin"), ("planned-tower", "capacity_origin")]
)
def test_only_a_link_names_the_source_of_typed_numbers(api, project, example, field):
    claimed = to_data(examples()[example].document) | {field: "K-2026-0099"}
    made = api.post(f"projects/{project.pk}/calculations", claimed).json()
    path = f"calculations/{made['id']}"
    assert field not in made["document"]
    assert field not in api.put(f"{path}?version=1", claimed).json()["document"]
    LoadLink.objects.create(target_id=made["id"], origin="K-2026-0099")
    assert api.put(f"{path}?version=1", claimed).json()["version"] == 2
    assert Calculation.objects.get().inputs[field] == "K-2026-0099"


def test_a_small_file_of_a_huge_picture_is_refused(api, data):
    file = BytesIO()
    Image.new("1", (2001, 2000)).save(file, "PNG")
    note = {"section": "design", "picture": data_url(file.getvalue()), "caption": "Sketch"}
    response = api.post("calculate", data | {"notes": [note]})
    assert refusal(response) == (422, "notes.0.picture")
    assert "4 million pixels" in response.text


def test_odd_bodies_are_refused_and_store_nothing(api, calculation, data):
    def changed(key, text):
        return json.dumps(data | {key: "?"}).replace('"?"', text)

    numbers = ("NaN", "-Infinity", "1e999", "9" * 5000)
    cases = [(changed("roof", f'{{"thickness_mm": {it}}}'), "roof.thickness_mm") for it in numbers]
    cases += [
        (changed("name", it), "name") for it in (r'"a\u0000"', r'"\ud800"', "[" * 30 + "]" * 30)
    ]
    cases += [(it, "") for it in (" ", "[" * 100_000, "null", "{'a': 1}", b"\xff\xfe\x00")]
    for send, path in (
        (api.post, "calculate"),
        (api.post, f"projects/{calculation.project_id}/calculations"),
        (api.put, f"calculations/{calculation.pk}?version=1"),
    ):
        for body, field in cases:
            status, *fields = refusal(send(path, body))
            assert (status, field in fields) == (422, True), body[:80]
        assert refusal(send(path, changed("\ud800\0", "1")))[0] == 422
        assert refusal(send(path, " " * 1_000_001)) == (413, "")
        assert refusal(send(path, json.dumps(data), "text/plain")) == (415, "Content-Type")
    assert list(Calculation.objects.values_list("version", "inputs")) == [(1, data)]


def test_every_refusal_is_json_in_the_language_asked_for(api, monkeypatch):
    assert refusal(api.get("nothing")) == (404, "")
    assert refusal(api.get("projects", headers={"Host": "other.example"})) == (400, "")
    assert "Ange ett heltal" in api.get("projects?page=x&language=sv").text
    wrong = api.delete("calculations/1")
    assert (refusal(wrong), wrong.headers["Allow"]) == ((405, ""), "GET, PUT")
    monkeypatch.setattr("projects.api.archive.paged", lambda *_: 1 / 0)
    fault = api.get("projects")
    assert (refusal(fault), "Zero" in fault.text) == ((500, ""), False)
