"""Closures and routes in the workbench."""

from playwright.sync_api import expect

from calculations.documents import validate
from projects.services.calculations import create_calculation
from tests.browser.test_workbench import field, settle, stored
from tests.calculations.results import case


def test_a_door_is_added_by_name_and_a_remedy_adds_the_exits(signed_in_page, project, user):
    page, box = signed_in_page, validate(case("over-double-door") | {"openings": []})
    calculation = create_calculation(project, user, box)
    page.goto(calculation.get_absolute_url())
    settle(page)
    page.get_by_role("button", name="Add opening").click()
    field(page, "openings.0.escape").select_option("B")
    expect(field(page, "openings.0.protected")).to_be_visible()
    page.get_by_role("button", name="Apply").first.click()
    expect(field(page, "openings.2.closure")).to_have_value("BE 8x8")
    expect(field(page, "openings.2.protected")).to_be_hidden()
    settle(page)

    closures = [it["closure"] for it in stored(calculation)["openings"]]
    assert closures == ["SRD 9x21 S", "BE 8x8", "BE 8x8"]
    expect(page.get_by_role("button", name="Apply")).to_have_count(0)
