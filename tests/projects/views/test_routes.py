"""What holds for every route, also one that is added later."""

import re

import pytest
from django.test import Client
from django.urls import URLResolver, get_resolver

from tests.projects.views.rules import ANYONE, areas

OPEN_TO_ALL = {
    name for rules in areas().values() for name, rule in rules.items() if rule.allowed == ANYONE
}


def routes(patterns=None, prefix="/"):
    for each in get_resolver().url_patterns if patterns is None else patterns:
        path = prefix + re.sub(r"<[^>]+>", "987654", str(each.pattern))
        if isinstance(each, URLResolver):
            yield from routes(each.url_patterns, path)
        else:
            yield each.name, path


def test_what_does_not_exist_is_not_found(signed_in):
    paths = [path for name, path in routes() if "/987654/" in path and name not in OPEN_TO_ALL]
    assert len(paths) > 30
    for path in paths:
        statuses = {signed_in.get(path).status_code, signed_in.post(path).status_code}
        assert statuses in ({404}, {404, 405}), path


def test_a_poll_after_signing_out_reloads_the_page(client, db):
    response = client.get("/revisions/1/progress/", headers={"HX-Request": "true"})
    assert (response.status_code, response.headers["HX-Refresh"]) == (401, "true")


def test_a_form_without_its_token_is_explained(user):
    client = Client(enforce_csrf_checks=True)
    client.force_login(user)
    response = client.post("/projects/new/", {"name": "Block"})
    assert response.status_code == 403
    assert "The form has expired" in response.text


def test_a_request_that_is_too_large_is_explained(signed_in, settings):
    settings.DATA_UPLOAD_MAX_MEMORY_SIZE = 10
    response = signed_in.post("/projects/new/", {"name": "A long name for a project"})
    assert response.status_code == 400
    assert "The request could not be read" in response.text


def test_a_fault_is_explained_and_shows_nothing_of_itself(signed_in, monkeypatch):
    monkeypatch.setattr("projects.views.projects.examples", lambda: 1 / 0)
    signed_in.raise_request_exception = False
    response = signed_in.get("/")
    assert response.status_code == 500
    assert "Something went wrong" in response.text
    assert "ZeroDivision" not in response.text


@pytest.mark.parametrize("path", ["css/base.css", "django_htmx/htmx-2.min.js"])
def test_static_files_are_served_without_collecting_them(client, db, path):
    response = client.get(f"/static/{path}")
    assert response.status_code == 200
    assert b"".join(response.streaming_content)


def test_no_template_has_inline_script(settings):
    inline = re.compile(r"<script(?![^>]*(src=|application/json))|\son[a-z]+=|hx-on|javascript:")
    templates = list(settings.TEMPLATES[0]["DIRS"][0].rglob("*.html"))
    assert templates
    assert [path.name for path in templates if inline.search(path.read_text("utf-8"))] == []
