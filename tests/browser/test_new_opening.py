"""A new door in the workbench."""

from playwright.sync_api import expect

from calculations.documents import examples
from projects.services.calculations import create_calculation
from tests.browser.test_workbench import field, settle
from tests.projects.load_path_steps import fresh


def test_a_linked_door_follows_the_typing(signed_in_page, project, user, calculation):
    page, door = signed_in_page, create_calculation(project, user, examples()["new-door"].document)
    page.goto(door.get_absolute_url())
    settle(page)
    overview = page.locator("#wb-overview")
    expect(overview).to_contain_text("does not lessen")
    page.get_by_role("link", name="Take the loads from a shelter").click()
    page.get_by_role("button", name="Take this load").click()
    page.goto(door.get_absolute_url())
    settle(page)
    field(page, "offset").uncheck()
    field(page, "anchors.shear_kn").fill("5")
    expect(overview).to_contain_text("the new emergency exit lessens the shelter's protection")
    expect(page.locator('[data-figure="sections"]')).to_contain_text("840")
    settle(page)
    assert fresh(door).inputs["load_origin"] == f"{calculation.document_number} south"
