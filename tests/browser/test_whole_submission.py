"""From a blank page to a complete, issued submission."""

import pytest
from playwright.sync_api import expect

from projects.models import Calculation
from tests.browser.test_workbench import settle
from tests.browser.test_workbench_journey import printed_by
from tests.projects.review_steps import one_page_report  # noqa: F401

MOST_VALUES = 25


@pytest.mark.usefixtures("one_page_report")
def test_a_complete_submission_is_issued_from_few_values(
    signed_in_page, run_worker, assert_accessible, tmp_path
):
    page, entered = signed_in_page, []
    # The browser counts every field that is typed in, ticked or chosen from.
    page.expose_function("entered", entered.append)
    page.add_init_script(
        "addEventListener('input', it => entered(`${location.pathname} ${it.target.name}`), true)"
    )
    page.goto("/")
    page.get_by_role("link", name="New project").first.click()
    page.locator("[name=name]").fill("Kv. Linden")
    page.keyboard.press("Enter")
    page.get_by_role("link", name="New calculation").click()
    page.get_by_role("link", name="Propose a shelter").click()

    for name, text in {
        "name": "Skyddsrum 1",
        "places": "90",
        "storeys": "4",
        "bearing_kpa": "250",
        "under_concrete_m": "24",
        "stairs_m": "4,5",
    }.items():
        page.locator(f"[name={name}]").fill(text)
    page.get_by_label("Built of concrete").check()
    page.get_by_label("West gable").select_option(label="The ground")
    page.get_by_label("East gable").select_option(label="A room in the building")
    page.get_by_role("button", name="Show the proposal").click()
    expect(page.locator(".proposal")).to_contain_text("Assumed, for you to check")
    expect(page.locator(".proposal svg")).to_be_visible()
    assert_accessible(page)
    page.get_by_role("button", name="Create the calculation").dblclick()

    settle(page)
    expect(page.locator('[data-member^="shaft"]').first).to_contain_text("φ")
    page.get_by_role("link", name="Issue the report").click()
    page.get_by_role("button", name="Issue and sign").click()
    page.wait_for_url("**/revisions/*/")
    assert run_worker() == 1
    with page.expect_download(timeout=30_000) as download:
        page.get_by_role("link", name="Download the signed PDF").click()
    download.value.save_as(report := tmp_path / "report.pdf")

    assert "Signature is Valid" in printed_by("pdfsig", report)
    expect(page.locator(".facts .badge.pass")).to_have_text(["All checks pass", "Complete"])
    assert Calculation.objects.count() == 1
    assert 10 <= len(set(entered)) <= MOST_VALUES, entered
