"""Saying in the form that an existing shelter lacks a layer."""

from playwright.sync_api import expect

from calculations.documents import examples
from projects.services.calculations import create_calculation
from tests.browser.test_workbench import settle, stored


def test_a_layer_is_ticked_away_and_asked_for_when_the_tick_goes(signed_in_page, project, user):
    calculation = create_calculation(project, user, examples()["existing-1974"].document)
    page = signed_in_page
    page.goto(calculation.get_absolute_url())
    expect(page.locator('[name="floor.bottom_main_is_empty"]')).to_be_checked()

    page.locator('[name="roof.top_cross_is_empty"]').check()
    settle(page)
    inputs = stored(calculation)
    assert (inputs["roof"]["top_cross"], inputs["floor"]["bottom_main"]) == (None, None)

    page.locator('[name="floor.bottom_main_is_empty"]').uncheck()
    expect(page.locator('[data-path="floor.bottom_main"]')).to_contain_text("Nothing is chosen")
