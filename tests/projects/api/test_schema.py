"""schemathesis makes requests from the OpenAPI document, valid and not, and judges the answers.

API_EXAMPLES=300 runs it deeper.
"""

import os

import pytest
from django.core.handlers.wsgi import WSGIHandler
from django.core.signals import request_finished, request_started
from django.db import close_old_connections
from hypothesis import HealthCheck, Phase, given, seed, settings

from projects.services import api_tokens
from tests.projects.review_steps import issued, one_page_report  # noqa: F401
from tests.projects.views.rules.api import OPERATIONS

EXAMPLES = int(os.environ.get("API_EXAMPLES", "3"))


@pytest.fixture
def application():
    """It leaves the test's connection open, as Django's own client does."""
    for signal in (request_started, request_finished):
        signal.disconnect(close_old_connections)
    yield WSGIHandler()
    for signal in (request_started, request_finished):
        signal.connect(close_old_connections)


def test_no_request_gives_a_server_error_or_an_undescribed_answer(
    application,
    short_report,
    calculation,
    user,
    one_page_report,  # noqa: F811
    tmp_path,
    monkeypatch,
):
    import schemathesis  # here, since it takes a second
    from schemathesis.checks import not_a_server_error
    from schemathesis.specs.openapi import checks

    monkeypatch.chdir(tmp_path)
    headers = {"Authorization": f"Bearer {api_tokens.create(user, 'Script', may_write=True)}"}
    existing = {
        "project_id": calculation.project_id,
        "calculation_id": calculation.pk,
        "revision_id": issued(calculation, user).pk,
    }
    judges = [
        not_a_server_error,
        checks.status_code_conformance,
        checks.content_type_conformance,
        checks.response_schema_conformance,
    ]
    schema = schemathesis.openapi.from_wsgi("/api/v1/openapi.json", application)
    reached = set()

    @seed(1)
    @settings(
        max_examples=EXAMPLES,
        database=None,
        deadline=None,
        phases=[Phase.generate],
        suppress_health_check=list(HealthCheck),
    )
    def send(case):
        if case.meta.generation.mode.is_positive:  # a random id would only find a 404
            path = case.path_parameters
            case.path_parameters = {name: existing.get(name, path[name]) for name in path}
        response = case.call_and_validate(headers=headers, checks=judges)
        if response.status_code != 401:
            reached.add(case.operation.definition.raw["operationId"])

    for operation in schema.get_all_operations():
        for mode in schemathesis.GenerationMode:
            given(operation.ok().as_strategy(generation_mode=mode))(send)()
    assert reached == OPERATIONS.keys() - {"read_openapi"}
