"""The main path once in Firefox, which is driven by its own protocol, Marionette."""

import json
import os
import shutil
import socket
import subprocess
from contextlib import suppress

import pytest
from marionette_driver import By, Wait
from marionette_driver.errors import MarionetteException
from marionette_driver.geckoinstance import DesktopInstance
from marionette_driver.marionette import Marionette

from projects.models import Calculation, Revision
from projects.services.accounts import first_account_path
from projects.signing import verify
from tests.conftest import PASSWORD
from tests.projects.review_steps import one_page_report  # noqa: F401

PATIENCE_S = 60
# Beyond Mozilla's own for tests, which stop updates and telemetry: no name is looked up at all.
OFFLINE = {
    "network.dns.disabled": True,
    "network.proxy.type": 0,
    "network.trr.mode": 5,
    "network.prefetch-next": False,
    "network.http.speculative-parallel-limit": 0,
    "browser.safebrowsing.malware.enabled": False,
    "browser.safebrowsing.phishing.enabled": False,
    "gfx.webrender.all": False,
}


@pytest.fixture
def firefox(tmp_path):
    executable = shutil.which("firefox-esr") or shutil.which("firefox")
    if executable is None:
        pytest.fail("This test needs Firefox on PATH: sudo apt-get install firefox-esr")
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    preferences = DesktopInstance.required_prefs | DesktopInstance.desktop_prefs | OFFLINE
    preferences["marionette.port"] = port
    lines = (f"user_pref({name!r}, {json.dumps(value)});" for name, value in preferences.items())
    (tmp_path / "user.js").write_text("\n".join(lines))
    command = [executable, "--headless", "--marionette", "--no-remote", "--profile", tmp_path]
    environment = os.environ | {"HOME": str(tmp_path), "MOZ_REMOTE_SETTINGS_DEVTOOLS": "1"}
    with subprocess.Popen([*command, "--window-size=1440,900"], env=environment) as process:
        try:
            driver = Marionette(port=port)
            driver.start_session(timeout=PATIENCE_S)
            driver.timeout.implicit = PATIENCE_S
            yield driver
            with suppress(MarionetteException):
                driver.delete_session()
        finally:
            process.terminate()


def press(driver, name):
    driver.find_element(
        By.XPATH, f'//*[self::a or self::button][normalize-space()="{name}"]'
    ).click()


def fill(driver, **texts):
    for name, text in texts.items():
        field = driver.find_element(By.NAME, name)
        field.clear()
        field.send_keys(text)


def wait_for(driver, text):
    Wait(driver, PATIENCE_S, ignored_exceptions=MarionetteException).until(
        lambda _: driver.execute_script(
            "return document.body?.innerText.includes(arguments[0])", [text]
        ),
        message=f"no “{text}”",
    )


@pytest.mark.sqlite_only
def test_from_the_first_account_to_an_approved_report(
    firefox,
    live_server,
    transactional_db,
    run_worker,
    one_page_report,  # noqa: F811
):
    site = live_server.url.replace("localhost", "127.0.0.1")
    firefox.navigate(site + first_account_path())
    fill(firefox, firm_name="Example Engineering", full_name="Designer One")
    fill(firefox, email="designer@example.com", password1=PASSWORD, password2=PASSWORD)
    press(firefox, "English")
    press(firefox, "Create the account")

    press(firefox, "People")
    press(firefox, "Invite someone")
    fill(firefox, full_name="Reviewer", email="reviewer@example.com")
    firefox.find_element(By.NAME, "is_reviewer").click()
    firefox.find_element(By.CSS_SELECTOR, "main .primary").click()
    link = firefox.find_element(By.CSS_SELECTOR, ".secret").text

    press(firefox, "Projects")
    press(firefox, "New project")
    fill(firefox, name="Example block")
    press(firefox, "Create the project")
    press(firefox, "New calculation")
    firefox.find_element(By.CSS_SELECTOR, '[name=example][value="d03-101"]').click()
    wait_for(firefox, "φ16s100")
    fill(firefox, **{"roof.thickness_mm": "450"})
    press(firefox, "Issue the report")
    wait_for(firefox, "Main inputs")
    wait_for(firefox, "450")
    fill(firefox, note="For the permit")
    press(firefox, "Issue and sign")
    press(firefox, "Submit for review")
    run_worker()
    press(firefox, "Submit")
    wait_for(firefox, "Designer One asks")
    press(firefox, "Sign out")
    firefox.find_element(By.NAME, "username")

    firefox.navigate(link)
    fill(firefox, new_password1=PASSWORD, new_password2=PASSWORD)
    press(firefox, "Save and sign in")
    press(firefox, "Inbox (1)")
    firefox.find_element(By.PARTIAL_LINK_TEXT, Calculation.objects.get().document_number).click()
    fill(firefox, text="The roof follows the architect's drawing.")
    press(firefox, "Add the comment")
    press(firefox, "Resolve")
    wait_for(firefox, "Resolved comments (1)")
    press(firefox, "Approve")
    fill(firefox, password=PASSWORD)
    firefox.find_element(By.CSS_SELECTOR, "main form .primary").click()
    wait_for(firefox, "has decided to approve it")
    run_worker()
    wait_for(firefox, "Approved by Reviewer")

    revision = Revision.objects.get()
    assert json.loads(revision.document_bytes)["roof"]["thickness_mm"] == 450
    found = verify(revision.final_pdf)
    assert found.is_whole
    assert [each.name for each in found.signatures] == ["Designer One", "Reviewer"]
