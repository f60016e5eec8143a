import time

import pytest
from django.urls import reverse

from projects.guards import rate_limits
from projects.models import Approval, Authority
from projects.services import people
from tests.conftest import PASSWORD
from tests.deployment.oidc_server import new_key
from tests.deployment.oidc_steps import (
    approval_page,
    follow_link_on,
    is_signed_in,
    provider,
    through_provider,
    way_back,
)
from tests.projects.review_steps import one_page_report

__all__ = ["approval_page", "one_page_report", "provider"]


def test_an_invited_person_signs_in_without_a_password(provider, client, reviewer):
    reviewer.set_unusable_password()
    reviewer.save()
    assert follow_link_on(client, "/sign-in/?next=/account/").url == "/account/"
    assert client.get("/account/").context["user"] == reviewer


def test_no_provider_is_offered_until_one_is_set_up(client, db):
    assert "/oidc/" not in client.get("/sign-in/").text


@pytest.mark.parametrize(
    "claims",
    [
        {"email": "stranger@example.com"},
        {"email_verified": False},
        {"email_verified": "false"},
        {"email_verified": None},
        {"iss": "https://other.example.com"},
        {"aud": "another-client"},
        {"nonce": "another"},
        {"exp": 1},
        {"sub": None},
    ],
    ids=str,
)
def test_a_wrong_claim_keeps_one_out(provider, client, claims):
    provider.claims |= claims
    assert through_provider(client).status_code == 403
    assert not is_signed_in(client)


def test_a_token_under_another_key_keeps_one_out(provider, client):
    provider.signing_key = new_key()
    assert through_provider(client).status_code == 403


def test_a_deactivated_person_is_kept_out(provider, client, reviewer):
    reviewer.is_active = False
    reviewer.save()
    assert "has no active account here" in through_provider(client).text


@pytest.mark.parametrize(("subject", "gets_in"), [("7", True), ("8", False)])
def test_the_address_may_come_from_user_info(provider, client, subject, gets_in):
    provider.user_info, provider.claims = provider.claims | {"sub": subject}, {"sub": "7"}
    through_provider(client)
    assert is_signed_in(client) == gets_in


@pytest.mark.parametrize(
    ("told", "gets_in"),
    [({}, True), ({"email_verified": False}, False), ({"email": "other@example.com"}, False)],
    ids=str,
)
def test_user_info_may_verify_the_tokens_address(provider, client, told, gets_in):
    provider.user_info = provider.claims | told
    del provider.claims["email_verified"]
    through_provider(client)
    assert is_signed_in(client) == gets_in


def test_setting_out_to_sign_in_is_limited_but_confirming_is_not(provider, client, monkeypatch):
    monkeypatch.setattr(
        rate_limits, "SIGNING_IN", rate_limits.RateLimit("signing in", 1, minutes=5)
    )
    through_provider(client)
    page = client.get("/oidc/start/")
    assert (page.status_code, "too often" in page.text) == (429, True)
    assert through_provider(client, "/oidc/start/?again=1&next=/account/").url == "/account/"


def test_an_answer_works_once_and_only_in_the_browser_that_asked(provider, client):
    answer = way_back(client, "/oidc/start/?next=//other.example.com/")
    assert type(client)().get(answer).status_code == 403
    assert client.get(answer).url == "/"
    assert client.get(answer).status_code == 403


def test_a_provider_that_is_away_is_explained(provider, client, settings):
    settings.OIDC_ISSUER += "/gone"
    page = client.get("/oidc/start/")
    assert (page.status_code, "cannot be reached" in page.text) == (503, True)


def test_approving_asks_the_provider_again_and_takes_no_password(approval_page, client):
    assert 'type="password"' not in client.get(approval_page).text
    assert "Confirm who you are first" in client.post(approval_page, {"password": PASSWORD}).text
    assert follow_link_on(client, approval_page).url == approval_page
    assert not Approval.objects.exists()
    client.post(approval_page)
    assert Approval.objects.count() == 1


def test_another_subject_or_an_old_sign_in_confirms_nothing(approval_page, provider, client):
    right, now = provider.claims, int(time.time())
    for wrong in ({"sub": "8"}, *({"auth_time": it} for it in (now - 60, now + 3600, None))):
        provider.claims = right | wrong
        assert follow_link_on(client, approval_page).status_code == 403
        assert "Confirm who you are first" in client.post(approval_page).text


def test_a_confirmation_holds_for_one_act_on_one_page_for_a_while(
    provider, client, user, monkeypatch
):
    page = reverse("signing")

    def replaces_authority():
        client.get(page)
        before = Authority.objects.count()
        client.post(page, {"form": "authority", "make_new": "on"})
        return Authority.objects.count() > before

    provider.claims["email"] = user.email
    through_provider(client)
    through_provider(client, "/oidc/start/?again=1&next=/account/")
    assert not replaces_authority()
    follow_link_on(client, page)
    assert replaces_authority()
    assert not replaces_authority()
    follow_link_on(client, page)
    later = time.time() + 301
    monkeypatch.setattr(time, "time", lambda: later)
    assert not replaces_authority()


def test_an_address_that_passes_to_another_account_lets_nobody_in(
    provider, client, reviewer, user, client_of
):
    through_provider(client)
    provider.claims["sub"] = "8"
    newcomer = type(client)()
    assert through_provider(newcomer).status_code == 403
    client_of(user).post(f"/people/{reviewer.pk}/disconnect/")
    assert not is_signed_in(client)
    through_provider(newcomer)
    assert is_signed_in(newcomer)


def test_a_corrected_address_shuts_out_whoever_came_in_by_the_wrong(
    provider, client, reviewer, user
):
    through_provider(client)
    people.change_person(user, reviewer.pk, email="meant@example.com")
    assert not is_signed_in(client)
    assert through_provider(client).status_code == 403


def test_a_firm_that_changes_provider_starts_from_the_addresses(provider, client, reviewer):
    reviewer.work_account = "https://earlier.example.com 99"
    reviewer.save()
    through_provider(client)
    assert is_signed_in(client)
