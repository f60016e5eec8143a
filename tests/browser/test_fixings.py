"""Saying that there are no fixings, and then giving one."""

from playwright.sync_api import expect

from projects.models import Calculation
from tests.browser.test_workbench import field, settle


def test_no_fixings_is_ticked_saved_and_gives_way_to_a_row(signed_in_page):
    page = signed_in_page
    page.goto("/")
    page.locator('[name=example][value="d03-101-sr2025"]').click()
    settle(page)
    none = page.locator('[data-path="fixings"]').get_by_label("There are none")

    def saved():
        settle(page)
        return Calculation.objects.get().inputs.get("fixings")

    assert saved() is None
    none.check()
    assert saved() == []
    page.reload()
    expect(none).to_be_checked()

    page.get_by_role("button", name="Add fixing").click()
    expect(none).to_be_hidden()
    field(page, "fixings.0.resistance_kn").fill("25 kN")
    assert saved()[0]["resistance_kn"] == 25
    expect(page.locator('[data-member="fixing1"]')).to_be_visible()
