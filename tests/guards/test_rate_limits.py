from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from datetime import timedelta

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.test import Client
from django.urls import reverse
from django.utils import timezone

from projects.guards import rate_limits
from projects.models import DraftReport, Job, Revision, Tally
from tests.conftest import PASSWORD


@pytest.fixture
def allow(monkeypatch):
    def lower(name, most):
        monkeypatch.setattr(rate_limits, name, replace(getattr(rate_limits, name), most=most))

    return lower


def is_let_through(rate, who):
    try:
        rate.spend(who)
    except rate_limits.RateLimited:
        return False
    return True


def test_each_has_a_count_of_their_own_which_ends_and_is_removed(db, monkeypatch):
    rate = rate_limits.RateLimit("trial", 2, minutes=5)
    assert [is_let_through(rate, who) for who in "aaaba"] == [True, True, False, True, False]
    assert is_let_through(replace(rate, name="another"), "a")
    later = timezone.now() + timedelta(minutes=5)
    monkeypatch.setattr(timezone, "now", lambda: later)
    assert is_let_through(rate, "a")
    assert Tally.objects.get().count == 1


def test_several_connections_share_the_count_exactly(transactional_db):
    def ask(_):
        try:
            return is_let_through(rate_limits.RateLimit("trial", 7, minutes=5), "one")
        finally:
            connection.close()

    with ThreadPoolExecutor(6) as servers:
        assert sum(servers.map(ask, range(18))) == 7


@pytest.mark.parametrize(
    ("peer", "has_proxy", "counted"),
    [
        ("192.0.2.1", False, "192.0.2.1"),
        ("192.0.2.1", True, "192.0.2.3"),
        ("2001:db8::7", False, "2001:db8::/64"),
        ("::ffff:192.0.2.1", False, "192.0.2.1"),
        ("", False, "unknown"),
    ],
)
def test_only_a_proxy_is_believed_about_an_address(rf, settings, peer, has_proxy, counted):
    settings.SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https") if has_proxy else None
    request = rf.get("/", REMOTE_ADDR=peer, HTTP_X_FORWARDED_FOR="192.0.2.2, 192.0.2.3")
    assert rate_limits.network_of(request) == counted


@pytest.mark.parametrize(
    ("given", "counted"),
    [("192.0.2.3:50123", "192.0.2.3"), ("[2001:db8::7]:50123", "2001:db8::/64")],
)
def test_a_proxy_may_give_the_port_too(rf, settings, given, counted):
    settings.SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")
    assert rate_limits.network_of(rf.get("/", HTTP_X_FORWARDED_FOR=given)) == counted


def test_signing_in_keeps_the_address_and_tries_no_password(client, user, allow):
    allow("SIGNING_IN", 1)
    assert client.post("/sign-in/", {"username": "a@example.com"}).status_code == 200
    typed = {"username": user.email, "password": PASSWORD, "next": "/archive/"}
    refused = client.post("/sign-in/", typed)
    assert refused.status_code == 429
    assert 240 < int(refused["Retry-After"]) <= 300
    assert "Försök igen om 5 minuter." in refused.text
    assert f'value="{user.email}"' in refused.text
    assert 'value="/archive/"' in refused.text
    assert client.get("/").status_code == 302
    assert Client(REMOTE_ADDR="192.0.2.1").post("/sign-in/", typed).url == "/archive/"


def test_password_links(client, user, colleague, allow, settings):
    settings.EMAIL_HOST = "127.0.0.1"  # the job is only queued
    allow("PASSWORD_LINKS", 1)
    assert client.post(reverse("password-forgotten"), {"email": user.email}).status_code == 200
    refused = client.post(reverse("password-forgotten"), {"email": colleague.email})
    assert refused.status_code == 429
    assert "om 15 minuter" in refused.text
    assert f'value="{colleague.email}"' in refused.text
    assert Job.objects.count() == 1


def test_verifying_by_strangers_leaves_those_signed_in_their_turns(signed_in, allow):
    def verify(client):
        return client.post("/verify/", {"file": SimpleUploadedFile("a.pdf", b"text")})

    allow("VERIFYING", 1)
    rate_limits.VERIFYING.spend("127.0.0.1")
    refused = verify(Client())
    assert refused.status_code == 429
    assert "om 10 minuter" in refused.text
    assert verify(signed_in).status_code == 200


def test_only_new_reports_count_and_a_refused_issue_keeps_its_note(signed_in, calculation, allow):
    allow("RENDERING", 1)
    base = f"/calculations/{calculation.pk}"
    for _ in range(2):
        assert signed_in.get(f"{base}/draft.pdf?language=en").status_code == 202
    refused = signed_in.get(f"{base}/draft.pdf?language=sv")
    assert refused.status_code == 429
    assert "Try again in 10 minutes." in refused.text
    typed = {"version": calculation.version, "language": "en", "note": "For tender"}
    refused = signed_in.post(f"{base}/issue/", typed)
    assert refused.status_code == 429
    assert "Try again in 10 minutes." in refused.text
    assert 'value="For tender"' in refused.text
    assert (DraftReport.objects.count(), Revision.objects.count()) == (1, 0)


@pytest.mark.parametrize(
    "path",
    [
        "/archive/list.xlsx",
        "/projects/{it.project_id}/export.zip",
        "/calculations/{it.pk}/drawings.dxf",
        "/calculations/{it.pk}/schedule.xlsx",
        "/calculations/{it.pk}/lists/load_cases/workbook/",
    ],
)
def test_exports_share_a_limit_for_each_person(
    signed_in, calculation, colleague, client_of, allow, path
):
    allow("EXPORTING", 1)
    path = path.format(it=calculation)
    assert signed_in.get("/archive/list.xlsx").status_code == 200
    refused = signed_in.get(path)
    assert (refused.status_code, "Try again in 10 minutes." in refused.text) == (429, True)
    assert "attachment" in client_of(colleague).get(path)["Content-Disposition"]
    assert signed_in.get(f"/calculations/{calculation.pk}/document.json").status_code == 200
