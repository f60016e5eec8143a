"""A form that is sent twice is acted on once: at every route, also one that is added later."""

import re
from concurrent.futures import ThreadPoolExecutor
from copy import deepcopy
from html.parser import HTMLParser
from threading import Event

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection, transaction
from django.test import Client
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from django.utils import timezone

from calculations.documents import write_document
from projects import duplicate_submissions
from projects.models import Project, Submission, User
from projects.services.password_links import path_for
from projects.services.people import change_person
from projects.views import projects as project_views
from tests.conftest import PASSWORD
from tests.projects.review_steps import issued
from tests.projects.views.rules import areas


class Forms(HTMLParser):
    """The hidden fields of each form that is posted."""

    def __init__(self, html):
        super().__init__()
        self.found, self.fields = [], {}
        self.feed(html)

    def handle_starttag(self, tag, attrs):
        attrs = dict(attrs)
        if tag == "form":
            self.fields = {}
            if attrs.get("method") == "post" or "hx-post" in attrs:
                self.found.append(self.fields)
        elif tag == "input" and attrs.get("type") == "hidden":
            self.fields[attrs.get("name")] = attrs.get("value") or ""


def hidden(response, place=-1):
    return Forms(response.text).found[place]


@pytest.fixture
def revision(short_report, with_drawings, calculation, user, one_page_report):
    return issued(calculation, user)


@pytest.mark.parametrize("area", areas())
@pytest.mark.usefixtures("drawn_once")
def test_every_form_has_a_ticket_and_no_route_acts_on_it_twice(area, request, revision, outsider):
    for name, rule in areas()[area].items():
        if callable(rule.of):
            arguments = rule.of(request.getfixturevalue)
        else:
            arguments = [request.getfixturevalue(rule.of).pk] if rule.of else []
        path, client = reverse(name, args=arguments), Client()
        with transaction.atomic():
            client.force_login(outsider)
            page = client.get(path, rule.data)
            if page.get("Content-Type", "").startswith("text/html"):
                assert all(form.get("ticket") for form in Forms(page.text).found), name
            sent = (rule.data or {}) | {"ticket": name}
            first = client.post(path, sent)
            with CaptureQueriesContext(connection) as queries:
                second = client.post(path, sent)
            transaction.set_rollback(True)
        assert second.status_code == first.status_code, name
        if first.status_code < 400:
            assert (second.content, second.get("Location")) == (
                first.content,
                first.get("Location"),
            )
            read = re.compile(
                'SELECT .* FROM "(projects_user|django_session)"|.*projects_submission'
            )
            assert all(read.match(each["sql"]) for each in queries), name
            assert not second.templates, name


def test_no_template_posts_without_the_tag_that_gives_the_ticket(settings):
    posted = re.compile(r'<form[^>]*(?:method="post"|hx-post).*?</form>', re.DOTALL)
    folder = settings.TEMPLATES[0]["DIRS"][0]
    forms = [form for path in folder.rglob("*.html") for form in posted.findall(path.read_text())]
    assert len(forms) > 20
    assert [
        form for form in forms if not re.search("csrf_token|parts/(fields|form_head)", form)
    ] == []


def test_other_content_a_new_form_or_no_ticket_is_another_act(signed_in):
    path = "/projects/new/"
    form = hidden(signed_in.get(path)) | {"name": "Block"}
    sendings = [form, form, form | {"name": "Other"}, form | hidden(signed_in.get(path))]
    sendings += [{"name": "Block"}] * 2
    places = [signed_in.post(path, each)["Location"] for each in sendings]
    assert places[0] == places[1]
    assert len(set(places)) == Project.objects.count() == 5


def test_the_second_waits_for_the_first(transactional_db, user, client_of, monkeypatch):
    is_waiting, create = Event(), project_views.create_project
    monkeypatch.setattr(
        duplicate_submissions.time,
        "sleep",
        lambda seconds: is_waiting.set() or Event().wait(seconds),
    )
    monkeypatch.setattr(
        project_views, "create_project", lambda *a, **k: is_waiting.wait(20) and create(*a, **k)
    )

    def send(client):
        try:
            return client.post("/projects/new/", {"name": "Block", "ticket": "t"})["Location"]
        finally:
            connection.close()

    first, second = client_of(user), Client()
    second.cookies = first.cookies
    with ThreadPoolExecutor(2) as pool:
        places = list(pool.map(send, [first, second]))
    assert places == [Project.objects.get().get_absolute_url()] * 2


def test_a_first_that_never_answers_is_not_done_again(signed_in, monkeypatch):
    sent = {"name": "Block", "ticket": "t"}
    signed_in.post("/projects/new/", sent)
    Submission.objects.update(answer=b"")
    monkeypatch.setattr(duplicate_submissions, "_MOST_WAIT_S", 0.1)
    assert "already sent" in signed_in.post("/projects/new/", sent).text
    assert Project.objects.count() == 1
    Submission.objects.update(ends_at=timezone.now())
    signed_in.post("/projects/new/", {"name": "Other", "ticket": "u"})
    assert Submission.objects.count() == 1


def test_both_clicks_get_the_invitations_link_which_is_not_stored(signed_in):
    path = "/people/invite/"
    sent = hidden(signed_in.get(path))
    sent |= {"full_name": "New", "email": "new@example.com", "language": "en"}
    first, second = (signed_in.post(path, sent) for _ in range(2))
    token = first.context["link"].split("/")[-2]
    assert token in second.text
    assert User.objects.filter(email="new@example.com").count() == 1
    signed_in.post("/sign-out/")
    assert signed_in.post(path, sent).url.startswith("/sign-in/")
    kept = Submission.objects.get()
    assert not any(
        secret in f"{kept.key}{bytes(kept.answer)}" for secret in (token, sent["ticket"])
    )


@pytest.mark.parametrize("changes", [[False], [False, True]])
def test_a_kept_answer_is_not_given_to_a_session_that_has_ended(signed_in, user, outsider, changes):
    path = "/people/invite/"
    sent = {"full_name": "New", "email": "new@example.com", "language": "en", "ticket": "t"}
    assert "/password/" in signed_in.post(path, sent).text
    for is_active in changes:
        change_person(outsider, user.pk, is_active=is_active)
    assert signed_in.post(path, sent).get("Location", "").startswith("/sign-in/")


@pytest.mark.parametrize("by_link", [False, True])
def test_both_clicks_change_the_password_and_end_signed_in(client, user, by_link):
    if by_link:
        path = client.get(path_for(user)).url
    else:
        path = "/account/"
        client.force_login(user)
    new = "a-new-password-of-some-length"
    sent = {"form": "password", "old_password": PASSWORD, "ticket": "t"}
    sent |= {"new_password1": new, "new_password2": new}
    unanswered = Client()
    unanswered.cookies = deepcopy(client.cookies)
    for each in (client, unanswered):
        assert each.post(path, sent).status_code == 302
        assert each.get("/").status_code == 200


def test_the_second_click_signs_in_the_same_browser_and_no_other(user):
    client, unanswered, other = (Client(enforce_csrf_checks=True) for _ in range(3))
    sent = hidden(client.get("/sign-in/")) | {"username": user.email, "password": PASSWORD}
    unanswered.cookies["csrftoken"] = client.cookies["csrftoken"].value
    other.get("/sign-in/")
    statuses = [
        each.post("/sign-in/", sent).status_code for each in (client, client, unanswered, other)
    ]
    assert statuses == [302, 302, 302, 403]
    assert [each.get("/").status_code for each in (client, unanswered, other)] == [200, 200, 302]


def test_a_file_of_the_same_name_and_size_is_another_act(signed_in, project, document):
    path = reverse("calculation-new", args=[project.pk])
    for name in ("One", "One", "Two"):
        file = SimpleUploadedFile(
            "a.json", write_document(document.model_copy(update={"name": name}))
        )
        signed_in.post(path, {"form": "upload", "ticket": "t", "file": file})
    assert sorted(each.name for each in project.calculations.all()) == ["One", "Two"]
