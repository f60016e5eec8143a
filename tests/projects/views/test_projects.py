from django.db import connection
from django.test.utils import CaptureQueriesContext

from calculations.documents import validate
from projects.models import Project
from projects.services.calculations import create_calculation

MARKUP = "<b>{{ 7 }}</b>"


def test_a_new_project_shows_its_text_as_text(signed_in):
    assert "No projects yet" in signed_in.get("/").text
    facts = dict.fromkeys(("name", "number", "client", "municipality", "notes"), MARKUP)
    detail = signed_in.post("/projects/new/", facts, follow=True).text
    assert "No calculations yet" in detail
    for page in (detail, signed_in.get("/").text):
        assert "&lt;b&gt;{{ 7 }}&lt;/b&gt;" in page
        assert MARKUP not in page


def test_bad_facts_are_named_and_nothing_typed_is_lost(signed_in):
    given = {"name": " ", "number": "1" * 41, "client": "a\x1bb", "notes": "Kept\r\nhere"}
    response = signed_in.post("/projects/new/", given)
    assert set(response.context["form"].errors) == {"name", "number", "client"}
    assert "Kept" in response.text
    assert not Project.objects.exists()


def test_an_edit_is_recorded_and_a_stale_one_refused(signed_in, project):
    path = f"/projects/{project.pk}/edit/"
    signed_in.post(path, {"name": "First", "number": "1001", "version": 1})
    assert project.events.get().changes == [["name", "Example block", "First"]]
    stale = signed_in.post(path, {"name": "Second", "version": 1})
    assert (stale.status_code, Project.objects.get().name) == (409, "First")
    assert 'value="Second"' in stale.text
    assert 'name="version" value="2"' in stale.text


def test_mixed_editions_are_pointed_out(signed_in, calculation, project, user):
    assert "mixes editions" not in signed_in.get(project.get_absolute_url()).text
    create_calculation(project, user, validate(calculation.inputs | {"rules": {}}))
    assert "SR15-2019, SR15-2025" in signed_in.get(project.get_absolute_url()).text


def test_the_list_has_pages(signed_in, user):
    Project.objects.bulk_create(Project(name=f"P{n}", created_by=user) for n in range(51))
    assert [each.name for each in signed_in.get("/?page=2").context["page"]] == ["P0"]
    assert len(signed_in.get("/?page=x").context["page"]) == 50


def test_queries_do_not_grow_with_the_calculations(signed_in, project, user, document):
    counts = set()
    for _ in range(2):
        create_calculation(project, user, document)
        with CaptureQueriesContext(connection) as queries:
            signed_in.get("/")
            signed_in.get(project.get_absolute_url())
        counts.add(len(queries))
    assert len(counts) == 1
