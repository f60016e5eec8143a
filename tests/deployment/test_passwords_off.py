"""A firm that signs in only through its provider."""

import pytest
from django.test import Client

from projects.models import Approval, Firm, Job, User
from projects.services import people
from projects.services.password_links import ask_for, path_for
from projects.services.worker import run_pending
from tests.conftest import PASSWORD
from tests.deployment.oidc_steps import (
    approval_page,
    at_each,
    at_google,
    follow_link_on,
    is_signed_in,
    provider,
    through_provider,
)
from tests.projects.review_steps import one_page_report
from tests.projects.views.test_people import INVITED, choose_password, outbox, sign_in

__all__ = ["approval_page", "one_page_report", "outbox", "provider"]
PAGE = "/people/signing-in/"


@pytest.fixture
def off(provider):
    people.allow_passwords(None, False)


@pytest.fixture
def as_administrator(provider, client, reviewer):
    User.objects.filter(pk=reviewer.pk).update(is_administrator=True)
    through_provider(client)
    return client


@at_each
def test_an_administrator_turns_them_off_and_on(provider, as_administrator, user, client_of):
    client, others, link = as_administrator, client_of(user), path_for(user)
    assert ("unlocked computer" in client.get(PAGE).text) == (provider.kind == "google")
    assert client.post(PAGE, {"has_passwords": "False"}).status_code == 200  # not confirmed
    if provider.kind != "google":
        follow_link_on(client, PAGE)
    client.post(PAGE, {"has_passwords": "False", "password": PASSWORD})
    assert (is_signed_in(client), is_signed_in(others)) == (True, False)
    assert "Passwords:</span> Yes → No" in client.get("/people/history/").text
    follow_link_on(client, PAGE)
    client.post(PAGE, {"has_passwords": "True"})
    assert Firm.load().has_passwords
    assert (sign_in(user.email), choose_password(link)) == (200, False)


def test_someone_who_came_by_password_cannot(provider, signed_in):
    page = signed_in.post(PAGE, {"has_passwords": "False", "password": PASSWORD})
    assert "first show that your own work account" in page.text
    assert Firm.load().has_passwords


def test_not_even_a_password_that_remains_opens_anything(provider, user, signed_in, outbox):
    link = path_for(User.objects.get(pk=user.pk))
    Firm.objects.update(has_passwords=False)
    assert (sign_in(user.email), choose_password(link)) == (403, False)
    assert 'type="password"' not in Client().get("/sign-in/").text
    asked = signed_in.post("/password/forgotten/", {"email": user.email})
    assert ("turned passwords off" in asked.text, Job.objects.count()) == (True, 0)
    confirmed = {"form": "authority", "make_new": "on", "password": PASSWORD}
    assert "The password is wrong" in signed_in.post("/firm/signing/", confirmed).text


@at_each
def test_only_the_provider_confirms_an_approval(off, approval_page, client):
    client.post(approval_page, {"password": PASSWORD})
    assert not Approval.objects.exists()
    follow_link_on(client, approval_page)
    client.post(approval_page)
    assert Approval.objects.exists()
    assert 'type="password"' not in client.get("/account/").text


@at_google
def test_another_google_account_confirms_nothing(off, approval_page, provider, client):
    provider.claims = {"sub": "another"}
    assert "not the account" in follow_link_on(client, approval_page).text


def test_an_invitation_leads_to_the_sign_in_page(off, as_administrator, outbox, settings):
    as_administrator.post("/people/invite/", INVITED | {"language": "en"})
    assert "work account, new@example.com:\n\nhttp://testserver/sign-in/" in outbox[0].body
    assert "password" not in outbox[0].body
    settings.EMAIL_HOST = ""
    shown = as_administrator.post(f"/people/{User.objects.latest('pk').pk}/link/").text
    assert ("http://testserver/sign-in/" in shown, "/password/" in shown) == (True, False)


def test_a_link_that_waits_in_the_queue_is_not_sent(provider, user, outbox):
    ask_for(user.email, "http://testserver")
    people.allow_passwords(None, False)
    run_pending()
    assert outbox == []


@pytest.mark.parametrize("action", ["deactivate", "disconnect"])
def test_the_last_who_has_come_in_stays(off, as_administrator, reviewer, user, action):
    page = as_administrator.post(f"/people/{reviewer.pk}/{action}/", follow=True)
    assert "needs an administrator" in page.text
    assert as_administrator.post(f"/people/{user.pk}/deactivate/").url == "/people/"


def test_without_its_provider_the_sign_in_page_names_the_way_back(off, client, settings):
    settings.OIDC_ISSUER = ""
    assert "skyddsrum recover" in client.get("/sign-in/").text
