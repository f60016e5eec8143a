"""Fixtures for every test. None of them touches the user's data folder."""

import gc
import os
from pathlib import Path

import pytest

PASSWORD = "reinforced-concrete-25"
_DATABASE_FIXTURES = {"db", "transactional_db", "install"}

# At Python's own threshold, a quarter of the run goes to looking for garbage.
gc.set_threshold(100_000, 10, 10)


def pytest_collection_finish():
    gc.freeze()


def pytest_sessionfinish():
    gc.freeze()  # or pytest walks all that is left five times, for seconds


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """Marks what CI runs again on PostgreSQL: the database's tests, but not the browser's."""
    for item in items:
        uses_database = _DATABASE_FIXTURES & set(item.fixturenames)
        is_slow = "browser" in item.fixturenames or item.get_closest_marker("sqlite_only")
        if (uses_database or item.get_closest_marker("django_db")) and not is_slow:
            item.add_marker("database")


def _shared_state():
    from django.utils import translation

    from calculations.kinds import KINDS
    from projects.services.worker import HANDLERS

    return {
        "kinds": list(KINDS.items()),  # their order shows in messages and menus
        "handlers": list(HANDLERS.items()),
        "environment": {**os.environ, "PYTEST_CURRENT_TEST": ""},
        "folder": Path.cwd(),
        "language": translation.get_language(),
        "collecting garbage": gc.isenabled(),
    }


@pytest.fixture(autouse=True)
def _nothing_is_left_changed():
    """Fails the test that is to blame, and not one that happens to come later."""
    before = _shared_state()
    yield
    assert _shared_state() == before


@pytest.fixture
def monkeypatch(_nothing_is_left_changed, monkeypatch):
    """Undone before that check, whichever fixture asks for it first."""
    return monkeypatch


@pytest.fixture(scope="session", autouse=True)
def _own_data_folder(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("SKYDDSRUM_DATA", str(tmp_path_factory.mktemp("data")))
        yield


@pytest.fixture(scope="session", autouse=True)
def _quick_settings():
    from django.test import override_settings

    with override_settings(
        PASSWORD_HASHERS=["django.contrib.auth.hashers.MD5PasswordHasher"],
        WHITENOISE_AUTOREFRESH=True,  # or each new client would list all the static files
    ):
        yield


@pytest.fixture(scope="session", autouse=True)
def _emptying_between_tests():
    """The triggers that keep the record would refuse it."""
    from django.db import connection

    from projects import triggers

    flush = type(connection.ops).execute_sql_flush

    def unguarded(self, statements):
        triggers.remove()
        flush(self, statements)
        triggers.install()

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(type(connection.ops), "execute_sql_flush", unguarded)
        yield


@pytest.fixture(scope="session")
def django_db_modify_db_settings(django_db_modify_db_settings_parallel_suffix, tmp_path_factory):
    """SQLite in a file, so that threads get connections of their own, as they do when serving."""
    from django.conf import settings

    database = settings.DATABASES["default"]
    database["CONN_MAX_AGE"] = 0
    if database["ENGINE"].endswith("sqlite3"):
        name = os.fspath(tmp_path_factory.mktemp("database") / "test.sqlite3")
        database["NAME"] = database.setdefault("TEST", {})["NAME"] = name
        database["OPTIONS"]["init_command"] += "; PRAGMA synchronous=OFF"


@pytest.fixture
def firm(db):
    from projects.models import Firm

    defaults = {"name": "Example Engineering", "is_set_up": True}
    return Firm.objects.update_or_create(pk=1, defaults=defaults)[0]


@pytest.fixture
def user(firm, django_user_model):
    return django_user_model.objects.create_user(
        "designer@example.com",
        PASSWORD,
        full_name="Designer One",
        language="en",
        is_administrator=True,
    )


@pytest.fixture
def colleague(firm, django_user_model):
    return django_user_model.objects.create_user(
        "colleague@example.com", PASSWORD, full_name="Designer Two", language="en"
    )


@pytest.fixture
def make_user(firm, django_user_model):
    """Makes a reader, unless roles are given."""

    def make(name, **fields):
        fields = {"full_name": name.title(), "language": "en", "is_designer": False} | fields
        return django_user_model.objects.create_user(f"{name}@example.com", PASSWORD, **fields)

    return make


@pytest.fixture
def designer(colleague):
    """A designer and nothing else, unlike `user`."""
    return colleague


@pytest.fixture
def reader(make_user):
    return make_user("reader")


@pytest.fixture
def reviewer(make_user):
    return make_user("reviewer", is_reviewer=True, expert_certificate="SRG 1234")


@pytest.fixture
def administrator(make_user):
    return make_user("administrator", is_administrator=True)


@pytest.fixture
def outsider(make_user):
    """Has every role, and is a member of nothing."""
    return make_user("outsider", is_designer=True, is_reviewer=True, is_administrator=True)


@pytest.fixture
def client_of():
    from django.test import Client

    def sign_in(person):
        client = Client()
        client.force_login(person)
        return client

    return sign_in


@pytest.fixture
def restrict():
    def to_members(project, *members):
        project.is_restricted = True
        project.save()
        project.members.set(members)

    return to_members


@pytest.fixture
def signed_in(client, user):
    client.force_login(user)
    return client


@pytest.fixture
def project(user):
    from projects.models import Project

    return Project.objects.create(name="Example block", number="1001", created_by=user)


@pytest.fixture
def document():
    """The D03-101 example, by the rules that it was published under."""
    from importlib.resources import files

    from calculations.shelter.inputs import Shelter

    return Shelter.model_validate_json(
        files("calculations").joinpath("examples/d03-101.json").read_bytes()
    )


@pytest.fixture
def calculation(project, user, document):
    from projects.services.calculations import create_calculation

    return create_calculation(project, user, document)


@pytest.fixture
def short_report(monkeypatch, request):
    """A shelter has no chapters or drawings, for tests that need a report but do not read it."""
    from dataclasses import replace

    from calculations.kinds import KINDS

    shelter = KINDS["shelter"]

    def calculate(document):
        result = shelter.calculate(document)
        appendix = result.appendix if "with_drawings" in request.fixturenames else None
        return replace(result, chapters=type(result)(result.title).chapters, appendix=appendix)

    monkeypatch.setitem(KINDS, "shelter", replace(shelter, calculate=calculate))


@pytest.fixture
def with_drawings():
    """Ask for it beside `short_report`, to keep the drawings and the bar schedule."""
