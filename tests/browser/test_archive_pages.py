"""People, the archive and the recheck, in Chromium."""

from dataclasses import replace

import pytest
from playwright.sync_api import expect

from calculations.rules.editions import EDITIONS
from projects.services.calculations import create_calculation
from tests.conftest import PASSWORD
from tests.projects.review_steps import approved, one_page_report  # noqa: F401


def test_an_invited_reader_finds_and_reads_a_calculation(
    signed_in_page, calculation, assert_accessible
):
    page = signed_in_page
    page.set_viewport_size({"width": 768, "height": 1024})

    def check():
        assert_accessible(page)
        assert page.evaluate("document.documentElement.scrollWidth") <= 768, page.url

    page.goto(f"/projects/{calculation.project_id}/access/")
    check()
    page.goto("/people/")
    check()
    page.get_by_role("link", name="Invite someone").click()
    page.get_by_label("Full name").fill("Reader One")
    page.get_by_label("E-mail").fill("reader@example.com")
    page.get_by_label("Designer").uncheck()
    page.get_by_role("button", name="Invite").click()
    link = page.locator("code").inner_text()

    page.context.clear_cookies()
    page.goto(link)
    for field in page.locator("[type=password]").all():
        field.fill(PASSWORD)
    check()
    page.keyboard.press("Enter")
    page.get_by_role("link", name="Archive").click()
    page.get_by_role("searchbox").fill("EXAMPLE block")
    page.get_by_label("Span from").fill("5,3")
    page.get_by_label("Places from").fill("60")
    page.get_by_label("Has a load case on").select_option("roof")
    page.get_by_label("Characteristic load from").fill("0,5")
    page.keyboard.press("Enter")
    page.wait_for_url("**span_from=5*")
    expect(page.locator("tr.found")).to_contain_text("kN/m² (Roof, ")
    check()
    page.get_by_role("link", name=calculation.name).click()
    expect(page.get_by_text("Read only")).to_be_visible()
    check()
    page.get_by_role("tab", name="Calculation").click()
    expect(page.locator("#wb-sheet")).to_be_visible()
    page.get_by_text("More", exact=True).click()
    page.get_by_role("link", name="History").click()
    expect(page.get_by_text("Created the calculation")).to_be_visible()
    check()


@pytest.mark.usefixtures("short_report", "one_page_report")
def test_a_recheck_runs_to_its_end(
    signed_in_page, project, user, reviewer, document, monkeypatch, assert_accessible
):
    for _ in range(2):
        approved(create_calculation(project, user, document), user, reviewer)
    monkeypatch.setitem(EDITIONS, "SR15-2019", replace(EDITIONS["SR15-2019"], steel_factor=0.7))
    monkeypatch.setattr("projects.views.recheck.PART_SECONDS", 0)
    page = signed_in_page
    page.goto("/recheck/")
    page.get_by_role("button", name="Recheck 2 revisions").click()
    expect(page.get_by_role("status")).to_contain_text(
        "With other results today: 2.", timeout=30_000
    )
    expect(page.locator("tbody tr")).to_have_count(2)
    assert_accessible(page)
