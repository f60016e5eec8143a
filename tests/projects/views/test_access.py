"""Every URL, as each kind of visitor. The rules are in rules/; a URL without one fails here."""

import re

import pytest
from django.db import transaction
from django.test import Client
from django.urls import URLResolver, get_resolver, reverse

from projects.api.urls import api
from projects.models import Project
from projects.services import api_tokens
from tests.projects.api.conftest import Caller, caller_for
from tests.projects.review_steps import issued, one_page_report  # noqa: F401
from tests.projects.views.rules import ANYONE, READERS, areas
from tests.projects.views.rules.api import CALLERS, OPERATIONS

SECRET = "Hemligheten"
MISSING = 987654321


def url_names(patterns):
    for each in patterns:
        if isinstance(each, URLResolver):
            yield from url_names(each.url_patterns)
        else:
            yield each.name or str(each.pattern)


def test_every_url_has_one_rule():
    ruled = [name for rules in areas().values() for name in rules]
    assert sorted(url_names(get_resolver().url_patterns)) == sorted(ruled)


@pytest.fixture
def project(user):
    return Project.objects.create(name=SECRET, client=SECRET, created_by=user)


@pytest.fixture
def revision(short_report, with_drawings, calculation, user, one_page_report):  # noqa: F811
    return issued(calculation, user)


@pytest.fixture
def visitors(request, project, restrict, user, outsider):
    """Members with one role each, and a non-member with every role."""
    members = {role: request.getfixturevalue(role) for role in sorted(READERS)}
    restrict(project, user, *members.values())
    return {"anonymous": None, **members, "non-member": outsider}


def visit(person, method, path, data):
    """Whatever it changes is undone."""
    with transaction.atomic():
        client = Client()
        if person:
            client.force_login(person)
        response = getattr(client, method)(path, data)
        response.body = response.getvalue().decode(errors="replace")
        transaction.set_rollback(True)
    return response


def outcome(response):
    if response.headers.get("Location", "").startswith("/sign-in/?next="):
        return "sign in"
    return response.status_code if response.status_code in (401, 403, 404, 405) else "served"


def faults(name, rule, arguments, visitors):
    path = reverse(name, args=arguments)
    for role, person in visitors.items():
        is_shut_out = role == "non-member" and bool(arguments) and rule.within_project
        if is_shut_out or (person and rule.is_personal and role not in rule.allowed):
            expected = 404
        elif role in rule.allowed or role == "non-member":
            expected = rule.status if rule.status in (401, 403, 404, 405) else "served"
        else:
            expected = 403 if person else "sign in"
        response = visit(person, rule.method, path, rule.data)
        if outcome(response) != expected:
            yield f"{name} as {role}: {outcome(response)}, not {expected}"
        if role not in READERS and SECRET in response.body:
            yield f"{name} names the project to {role}"
        if is_shut_out and not looks_missing(response, person, name, rule, arguments):
            yield f"{name} tells a non-member that the project exists"
        if is_shut_out or role in ANYONE - rule.allowed:
            other = "post" if rule.method == "get" else "get"
            if outcome(visit(person, other, path, rule.data)) not in (expected, 405):
                yield f"{name} as {role}: {other} is not refused"


def looks_missing(response, person, name, rule, arguments):
    def shown(answer):
        return re.sub(r'value="[^"]*"', "", answer.body), sorted(answer.headers)

    missing = reverse(name, args=[MISSING, *arguments[1:]])
    return shown(response) == shown(visit(person, rule.method, missing, rule.data))


@pytest.mark.parametrize("area", areas())
@pytest.mark.sqlite_only
@pytest.mark.usefixtures("drawn_once")
def test_each_visitor_gets_what_the_rules_say(area, request, revision, visitors):
    found = []
    for name, rule in areas()[area].items():
        if callable(rule.of):
            arguments = rule.of(request.getfixturevalue)
        else:
            arguments = [request.getfixturevalue(rule.of).pk] if rule.of else []
        found += faults(name, rule, arguments, visitors)
    assert not found, "\n".join(found)


def operations():
    for router in api._get_bound_routers():
        for path, view in router.path_operations.items():
            for each in view.operations:
                yield each.view_func.__name__, *each.methods, path.removeprefix("/")


def test_every_operation_of_the_api_has_one_rule():
    assert sorted(name for name, _method, _path in operations()) == sorted(OPERATIONS)


@pytest.fixture
def callers(visitors, user):
    revoked, session = caller_for(user), Caller()
    api_tokens.revoke(user, user.api_tokens.all())
    session.force_login(user)
    return {
        "owner": caller_for(user),
        "colleague": caller_for(visitors["designer"]),
        "reader": caller_for(visitors["reader"]),
        "outsider": caller_for(visitors["non-member"]),
        "read token": caller_for(user, may_write=False),
        "revoked": revoked,
        "session": session,
        "none": Caller(),
    }


@pytest.mark.sqlite_only
def test_each_caller_of_the_api_gets_what_the_rules_say(revision, callers):
    calculation = revision.calculation
    keys = {"project": calculation.project_id, "calculation": calculation.pk}
    keys["revision"] = revision.pk

    def call(who, method, path, keys):
        path = re.sub(r"{int:(\w+)_id}", lambda it: str(keys[it[1]]), path).format(format="xlsx")
        with transaction.atomic():
            if method == "GET":
                response = callers[who].get(path)
            else:
                send = getattr(callers[who], method.lower())
                query = "?version=1" if method == "PUT" else ""
                response = send(path + query, calculation.inputs | {"name": "Other"})
            transaction.set_rollback(True)
        return response

    for name, method, path in operations():
        answers = {who: call(who, method, path, keys) for who in CALLERS}
        assert tuple(it.status_code for it in answers.values()) == OPERATIONS[name], name
        missing = call("outsider", method, path, dict.fromkeys(keys, MISSING))
        assert answers["outsider"].content == missing.content, name
        assert SECRET not in answers["outsider"].text, name
