import re
from datetime import timedelta

import pytest
from django.core.serializers import serialize
from django.test import Client
from django.utils import timezone

from projects.models import AccountEvent, ApiToken, User
from projects.services import api_tokens, password_links, people
from tests.conftest import PASSWORD
from tests.projects.api.conftest import Caller, caller_for, refusal

NEW_PASSWORD = dict.fromkeys(("new_password1", "new_password2"), "another-long-one-26")


def make(client, **changes):
    fields = {"name": "Workbook", "scope": "read", "days": "30", "password": PASSWORD} | changes
    sent = {f"token-{name}": value for name, value in fields.items()}
    return client.post("/account/", {"form": "token", "ticket": "one", **sent})


def secret_in(response):
    return re.search(r"skyddsrum_[0-9a-f]{64}", response.text)[0]


def works(caller):
    return caller.get("projects").status_code == 200


def test_a_token_is_shown_once_and_stored_hashed(signed_in):
    shown = make(signed_in)
    secret = secret_in(shown)
    assert "no-store" in shown.headers["Cache-Control"]
    assert secret_in(make(signed_in)) == secret  # a double click
    token = ApiToken.objects.get()
    assert not token.may_write
    assert round((token.expires_at - token.created_at) / timedelta(days=1)) == 30
    stored = serialize("json", [token, *AccountEvent.objects.all()])
    assert secret[-20:] not in stored + signed_in.get("/account/").text

    assert token.last_used_at is None
    assert works(Caller(secret))
    used = timezone.localtime(ApiToken.objects.get().last_used_at)
    assert f"{used:%Y-%m-%d %H:%M}" in signed_in.get("/account/").text.partition("History")[0]


@pytest.mark.parametrize("wrong", [{"password": "wrong"}, {"name": "a\x1b"}, {"days": "0"}])
def test_a_wrong_form_makes_no_token(signed_in, wrong):
    assert list(make(signed_in, **wrong).context["new_token"].errors) == list(wrong)
    assert not ApiToken.objects.exists()


def test_a_reader_makes_no_token_that_writes(client_of, reader):
    assert list(make(client_of(reader), scope="write").context["new_token"].errors) == ["scope"]


def test_tokens_are_limited_in_number(signed_in, api, monkeypatch):
    monkeypatch.setattr("projects.forms.api_tokens.MOST_TOKENS", 1)
    assert "Revoke one first" in make(signed_in).text


def test_revoking_twice_ends_that_token_once(signed_in, user):
    other, revoked = caller_for(user), caller_for(user)
    path = f"/account/tokens/{ApiToken.objects.first().pk}/revoke/"
    assert [signed_in.post(path).status_code for _ in range(2)] == [302, 302]
    assert (works(other), works(revoked)) == (True, False)
    assert signed_in.get("/account/").text.count("Revoked an API token") == 1


def test_a_token_expires(api):
    ApiToken.objects.update(expires_at=timezone.now())
    response = api.get("projects")
    assert (refusal(response), "expired" in response.text) == ((401, "Authorization"), True)


def test_a_token_opens_no_page(user):
    secret = api_tokens.create(user, "Script", may_write=True)
    response = Client().get("/account/", headers={"Authorization": f"Bearer {secret}"})
    assert response.headers["Location"].startswith("/sign-in/")
    assert not Caller(secret).get("projects").cookies


def deactivated_for_a_while(by, person, client):
    people.change_person(by, person.pk, is_active=False)
    people.change_person(by, person.pk, is_active=True)


def new_address(by, person, client):
    people.change_person(by, person.pk, email="new@example.com")


def passwords_turned_off(by, person, client):
    people.allow_passwords(by, False)


def password_changed(by, person, client):
    client.post("/account/", {"form": "password", "old_password": PASSWORD, **NEW_PASSWORD})


def password_reset(by, person, client):
    person.refresh_from_db()
    client.post(client.get(password_links.path_for(person)).headers["Location"], NEW_PASSWORD)


def deactivated_in_the_database(by, person, client):
    User.objects.filter(pk=person.pk).update(is_active=False)


@pytest.mark.parametrize(
    "end",
    [
        deactivated_for_a_while,
        deactivated_in_the_database,
        new_address,
        passwords_turned_off,
        password_changed,
        password_reset,
    ],
)
def test_what_ends_sessions_ends_tokens(user, colleague, client_of, end):
    caller = caller_for(colleague)
    assert works(caller)
    end(user, colleague, client_of(colleague))
    assert not works(caller)


def test_without_passwords_a_token_lasts_only_as_long_as_a_sign_in(user, client_of):
    long_ago = timezone.now() - timedelta(days=15)
    User.objects.update(last_login=long_ago)
    with_password = caller_for(user)
    ApiToken.objects.update(created_at=long_ago)
    assert works(with_password)

    people.allow_passwords(user, False)
    caller = caller_for(user)
    assert works(caller)
    ApiToken.objects.update(created_at=long_ago)
    assert "work account" in caller.get("projects").json()["errors"][0]["message"]
    client_of(User.objects.get())
    assert works(caller)
