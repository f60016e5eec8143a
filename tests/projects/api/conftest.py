import pytest
from django.test import Client

from calculations.documents import to_data
from projects.services import api_tokens


class Caller(Client):
    """Paths are under /api/v1/, and what is sent is JSON."""

    def __init__(self, secret=None):
        headers = {"Authorization": f"Bearer {secret}"} if secret else {}
        super().__init__(enforce_csrf_checks=True, headers=headers)

    def generic(self, method, path, *args, **kwargs):
        return super().generic(method, f"/api/v1/{path}", *args, **kwargs)

    def post(self, path, data="", content_type="application/json", **kwargs):
        return super().post(path, data, content_type, **kwargs)

    def put(self, path, data="", content_type="application/json", **kwargs):
        return super().put(path, data, content_type, **kwargs)


def caller_for(person, may_write=True):
    return Caller(api_tokens.create(person, "Script", may_write=may_write))


def refusal(response):
    """Its status, and the fields that it names."""
    errors = response.json()["errors"]
    assert all(error["message"] for error in errors)
    return response.status_code, *(error["field"] for error in errors)


@pytest.fixture
def api(user):
    return caller_for(user)


@pytest.fixture
def data(document):
    return to_data(document)
