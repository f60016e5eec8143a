"""The blast calculations in the workbench."""

from playwright.sync_api import expect

from calculations.documents import examples
from projects.services.calculations import create_calculation
from tests.browser.test_workbench import field, settle


def test_the_walls_figures_and_table_follow_the_typing(
    signed_in_page, project, user, assert_accessible
):
    page, document = signed_in_page, examples()["blast-wall-distances"].document
    page.goto(create_calculation(project, user, document).get_absolute_url())
    settle(page)
    overview = page.locator("#wb-overview")
    expect(overview).to_contain_text("A reinforced concrete wall 180 mm thick")
    expect(overview.get_by_role("row").filter(has_text="Load at 28 m")).to_contain_text("150")
    field(page, "thickness_mm").fill("200")
    field(page, "loads.0.reflect").check()
    expect(overview).to_contain_text("is not enough for the blast at 22 m.")
    expect(page.locator('[data-figure="pressure_impulse"]')).to_contain_text("p = 177.7 kPa")
    expect(page.locator('[data-figure="history"]')).to_contain_text("fails")
    assert_accessible(page)
