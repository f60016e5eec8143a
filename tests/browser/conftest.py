"""Chromium against a live server."""

import os
import re
import shutil
from pathlib import Path

import pytest
from axe_playwright_python.base import AxeResults
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect, sync_playwright

BREACH = re.compile("Content.Security.Policy")
SCAN = Path(__file__).with_name("accessibility.js").read_text()

# Some steps wait for a poll and then for a whole page, on a busy machine.
expect.set_options(timeout=20_000)


def errors_in(context):
    """A list that gathers script errors and breaches of the content security policy."""
    errors = []
    context.on("weberror", lambda error: errors.append(str(error.error)))
    context.on("console", lambda said: BREACH.search(said.text) and errors.append(said.text))
    return errors


@pytest.fixture(scope="package")
def browser():
    # The first is the same engine without the window, and opens a tab in a third of the time.
    names = ("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome")
    executable = next(filter(None, map(shutil.which, names)), None)
    if executable is None:
        pytest.fail("The browser tests need Chromium on PATH: sudo apt-get install chromium")
    # Playwright runs an event loop in this thread, which Django takes for asynchronous code.
    with pytest.MonkeyPatch.context() as patch, sync_playwright() as playwright:
        patch.setitem(os.environ, "DJANGO_ALLOW_ASYNC_UNSAFE", "1")
        chromium = playwright.chromium.launch(executable_path=executable)
        yield chromium
        chromium.close()


@pytest.fixture
def page(browser, live_server, transactional_db):
    """Signed out. Paths are relative to the server, and any of `errors_in` fails the test."""
    context = browser.new_context(base_url=live_server.url, viewport={"width": 1440, "height": 900})
    errors = errors_in(context)
    yield context.new_page()
    context.close()
    assert errors == []


@pytest.fixture
def signed_in_page(page, signed_in, live_server, settings):
    name = settings.SESSION_COOKIE_NAME
    cookie = {"name": name, "value": signed_in.cookies[name].value, "url": live_server.url}
    page.context.add_cookies([cookie])
    return page


@pytest.fixture(scope="session")
def assert_accessible():
    memory = '{"looks": [], "settled": []}'

    def check(page):
        nonlocal memory
        if not page.evaluate("'axe' in window"):
            page.evaluate(Axe().axe_script)
        found = page.evaluate(SCAN, memory)
        memory, results = found["memory"], AxeResults(found)
        assert results.violations_count == 0, f"{page.url}\n{results.generate_report()}"

    return check


@pytest.fixture
def run_worker():
    """Call it to finish every waiting job; until then a report stays in the queue."""
    from projects.services.worker import run_pending

    return run_pending
