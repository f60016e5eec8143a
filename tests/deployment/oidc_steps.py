"""A running provider, and the way through it and back."""

import html
import re
import threading

import pytest
import requests

from tests.deployment.oidc_server import CLIENT_ID, CLIENT_SECRET, Entra, Google, Provider
from tests.projects.review_steps import submitted

at_entra = pytest.mark.parametrize("provider", [Entra], indirect=True)
at_google = pytest.mark.parametrize("provider", [Google], indirect=True)
at_each = pytest.mark.parametrize("provider", [Provider, Entra, Google], indirect=True)


@pytest.fixture
def provider(request, settings, reviewer, client, monkeypatch):
    client.cookies[settings.LANGUAGE_COOKIE_NAME] = "en"
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    with getattr(request, "param", Provider)() as server:
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        settings.OIDC_ISSUER, settings.OIDC_KIND = server.issuer, server.kind
        settings.OIDC_CLIENT_ID, settings.OIDC_CLIENT_SECRET = CLIENT_ID, CLIENT_SECRET
        if not server.kind:
            server.claims = {"sub": "7", "email": "Reviewer@example.com", "email_verified": True}
        yield server
        server.shutdown()


def way_back(client, link="/oidc/start/"):
    return requests.get(client.get(link).url, allow_redirects=False, timeout=30).headers["Location"]


def through_provider(client, link="/oidc/start/"):
    return client.get(way_back(client, link))


def follow_link_on(client, path):
    link = re.search(r'href="(/oidc/start/[^"]*)"', client.get(path).text)[1]
    return through_provider(client, html.unescape(link))


def is_signed_in(client):
    return client.get("/account/").status_code == 200


@pytest.fixture
def approval_page(provider, client, calculation, user, short_report, one_page_report):
    through_provider(client)
    return submitted(calculation, user).get_absolute_url() + "approve/"
