"""Confirming in the checklist, and following its rows."""

from playwright.sync_api import expect

from calculations.documents import examples
from projects.services.calculations import create_calculation
from tests.browser.test_workbench import settle, stored
from tests.calculations.shelter.submissions import complete


def opened(page, calculation):
    page.goto(calculation.get_absolute_url())
    page.get_by_role("tab", name="Checklist").click()
    return page


def row(page, key):
    return page.locator(f'[data-item="{key}"]')


def test_rows_are_ticked_undone_and_merged_and_lead_on(
    signed_in_page, project, user, assert_accessible
):
    calculation = create_calculation(project, user, complete({"fixings": None}))
    left = calculation.to_confirm
    page, other = (
        opened(it, calculation) for it in (signed_in_page, signed_in_page.context.new_page())
    )
    expect(row(other, "heating")).to_contain_text("To confirm")

    row(page, "heating").get_by_role("checkbox").focus()
    page.keyboard.press("Space")
    page.keyboard.press("Tab")
    page.keyboard.type("V-")
    expect(row(page, "heating")).to_contain_text("Confirmed")
    page.keyboard.type("01")  # the reply has left the caret where it was
    row(page, "store").get_by_role("checkbox").dblclick()
    expect(page.locator("#wb-verdict")).to_contain_text(f"{left - 2} to confirm")
    page.keyboard.press("Control+z")
    expect(row(page, "store").get_by_role("checkbox")).not_to_be_checked()
    settle(page)

    for key in ("heating", "airlock"):
        row(other, key).get_by_role("checkbox").check()
    expect(row(other, "heating").get_by_role("textbox")).to_have_value("V-01")
    settle(other)
    assert stored(calculation)["confirmations"] == {"heating": {"note": "V-01"}, "airlock": {}}
    other.close()

    row(page, "fixings").get_by_role("button").click()
    page.keyboard.press("Space")  # "there are none"
    expect(row(page, "fixings")).to_contain_text("Not applicable")
    expect(page.locator("#wb-verdict")).to_contain_text("Complete")
    assert_accessible(page)
    row(page, "roof").get_by_role("link").click()
    expect(page.get_by_role("heading", name="3.1 Roof")).to_be_in_viewport()


def test_each_open_item_leads_to_what_closes_it(signed_in_page, project, user):
    page, box = signed_in_page, examples()["d03-101-sr2025"].document
    page.set_viewport_size({"width": 1100, "height": 800})
    page.goto(create_calculation(project, user, box).get_absolute_url())
    for name, path in (
        ("closures", "openings"),
        ("access routes", "access_routes"),
        ("surroundings", "surroundings"),
    ):
        page.locator(".wb-open").get_by_role("button", name=name).click()
        expect(page.locator(f'[data-path="{path}"] :focus')).to_be_in_viewport()
    badge = page.locator("#wb-verdict .badge").last.bounding_box()
    assert badge["x"] + badge["width"] < page.get_by_role("tablist").bounding_box()["x"]
