import os
import secrets
import subprocess
import sys
import time

import pytest

from config import health
from config.addresses import public_origin
from scripts.prepare import ROOT


def test_djangos_deployment_check_is_clean_behind_a_proxy():
    variables = {
        "SKYDDSRUM_URL": "https://skyddsrum.example.com",
        "SKYDDSRUM_SECRET_KEY": secrets.token_hex(32),
    }
    command = [sys.executable, ROOT / "manage.py", "check", "--deploy", "--fail-level=WARNING"]
    assert "no issues" in subprocess.check_output(command, env=os.environ | variables, text=True)


def test_the_public_address_is_written_as_a_browser_does(monkeypatch):
    monkeypatch.setenv("SKYDDSRUM_URL", "https://Shelters.example.com:443/")
    assert public_origin() == "https://shelters.example.com"


@pytest.mark.parametrize(
    "given", ["example.com", "http://example.com", "https://", "https://example.com/shelters"]
)
def test_an_unusable_public_address_is_refused_by_name(given, monkeypatch):
    monkeypatch.setenv("SKYDDSRUM_URL", given)
    with pytest.raises(ValueError, match="SKYDDSRUM_URL"):
        public_origin()


def test_a_password_link_has_the_public_address(signed_in, colleague, settings):
    settings.PUBLIC_ORIGIN = "https://skyddsrum.example.com"
    page = signed_in.post(f"/people/{colleague.pk}/link/", follow=True)
    assert "https://skyddsrum.example.com/password/" in page.text


def test_only_the_health_check_is_spared_the_redirect_to_tls(client, db, settings):
    settings.SECURE_SSL_REDIRECT = True
    assert client.get("/health/", headers={"Host": "any.example.com"}).text == "ok\n"
    assert client.get("/sign-in/").url == "https://testserver/sign-in/"


def test_a_worker_is_healthy_only_while_its_pulse_is_recent(tmp_path):
    pulse = tmp_path / "pulse"
    assert "No sign of life" in health.fault(["worker", str(pulse)])
    pulse.touch()
    assert health.fault(["worker", str(pulse)]) is None
    os.utime(pulse, (0, time.time() - 61))
    assert "last reached the database" in health.fault(["worker", str(pulse)])
