"""Microsoft Entra ID and Google, each as its mock behaves."""

import pytest

from projects import oidc_vendors
from projects.models import Approval
from tests.conftest import PASSWORD
from tests.deployment.oidc_steps import (
    approval_page,
    at_entra,
    at_google,
    follow_link_on,
    is_signed_in,
    provider,
    through_provider,
)
from tests.projects.review_steps import one_page_report

__all__ = ["approval_page", "one_page_report", "provider"]


@pytest.mark.parametrize(
    ("issuer", "kind"),
    [
        ("https://login.microsoftonline.com/1/v2.0", oidc_vendors.Entra),
        ("https://accounts.google.com", oidc_vendors.Google),
        ("https://accounts.google.com.example.com/accounts.google.com", oidc_vendors.Standard),
    ],
)
def test_the_vendor_is_told_by_the_host(settings, issuer, kind):
    settings.OIDC_ISSUER = issuer  # only read
    assert type(oidc_vendors.vendor()) is kind


@at_entra
def test_entra_signs_in_and_approves_in_the_name_that_the_firm_set(approval_page, client):
    assert follow_link_on(client, approval_page).url == approval_page
    client.post(approval_page)
    assert Approval.objects.get().name == "Reviewer"


@at_entra
@pytest.mark.parametrize(
    ("claims", "cause"),
    [
        ({"xms_edov": False}, "has not verified"),
        ({"xms_edov": "false", "email_verified": True}, "has not verified"),
        ({"xms_edov": None}, "does not send the claim xms_edov"),
        ({"email": None}, "has no e-mail address"),
        ({"tid": "another"}, "did not confirm"),
        ({"oid": None}, "did not confirm"),
        ({"iss": "https://other.example.com/another/v2.0"}, "did not confirm"),
    ],
    ids=str,
)
def test_entra_must_vouch_for_the_address_and_the_tenant(provider, client, claims, cause):
    provider.claims = claims
    assert cause in through_provider(client).text
    assert not is_signed_in(client)


@at_entra
@pytest.mark.parametrize(
    ("tenant", "advice"),
    [
        ("common", "own tenant"),
        ("organizations", "own tenant"),
        ("consumers", "own tenant"),
        ("example.com", "must be {issuer}"),
    ],
)
def test_entra_needs_the_tenants_id(provider, client, settings, caplog, tenant, advice):
    settings.OIDC_ISSUER = f"{provider.origin}/{tenant}/v2.0"
    assert "is set up wrongly" in client.get("/oidc/start/").text
    assert advice.format(issuer=provider.issuer) in caplog.text


@at_entra
def test_a_colleagues_address_in_entra_does_not_make_one_the_colleague(
    provider, client, reviewer, user
):
    through_provider(client)
    client.logout()
    provider.account["email"] = user.email
    provider.claims = {"sub": "after the application was registered anew"}
    through_provider(client)
    assert client.get("/account/").context["user"] == reviewer


@at_entra
def test_entra_without_auth_time_says_what_to_add(approval_page, provider, client):
    provider.optional_claims.remove("auth_time")
    assert "does not send the claim auth_time" in follow_link_on(client, approval_page).text
    client.post(approval_page)
    assert not Approval.objects.exists()


def test_a_vendors_claims_count_for_nothing_elsewhere(provider, client):
    provider.claims |= {"email_verified": None, "xms_edov": True, "hd": "example.com"}
    assert through_provider(client).status_code == 403


@at_google
@pytest.mark.parametrize(
    ("claims", "gets_in"),
    [
        ({}, True),
        ({"hd": None}, False),
        ({"hd": None, "email": "reviewer@gmail.com"}, True),
        ({"email_verified": False}, False),
    ],
    ids=str,
)
def test_google_vouches_only_for_addresses_that_it_hosts(
    provider, client, reviewer, claims, gets_in
):
    provider.claims = claims
    reviewer.email = claims.get("email", reviewer.email)
    reviewer.save()
    through_provider(client)
    assert is_signed_in(client) == gets_in


@at_google
def test_google_may_write_its_issuer_without_the_scheme(provider, client):
    provider.claims = {"iss": provider.issuer.removeprefix("http://")}
    through_provider(client)
    assert is_signed_in(client)


@at_google
def test_after_google_the_password_confirms_and_google_does_not(approval_page, client):
    assert "Google cannot ask" in client.get(approval_page).text
    through_provider(client, f"/oidc/start/?again=1&next={approval_page}")
    client.post(approval_page)
    assert not Approval.objects.exists()
    client.post(approval_page, {"password": PASSWORD})
    assert Approval.objects.exists()
