"""Outlines, columns and loads on the plan, and the form that follows them."""

from playwright.sync_api import expect

from tests.browser.test_plan_editor import handle, open_plan, saved, spot  # noqa: F401
from tests.browser.test_workbench import field, settle, stored
from tests.calculations.collapse.test_importing import saved as as_file
from tests.calculations.shelter.test_outline_import import L_POINTS, L_SHAPE, drawn


def press(page, name):
    page.locator("#plan-editor").get_by_role("button", name=name, exact=True).click()


def drag(page, start, end):
    page.mouse.move(*start)
    page.mouse.down()
    page.mouse.move(*end)
    page.mouse.up()


def test_an_l_is_drawn_and_the_results_follow_its_column(open_plan, assert_accessible):
    page, calculation = open_plan({"openings": [], "surroundings": None})
    press(page, "Draw an outline")
    corners = [[0, 0], [9000, 0], [9000, 5000], [6000, 5000], [6000, 7000], [0, 7000]]
    for corner in [*corners, corners[0]]:
        page.mouse.click(*spot(page, *corner))
    press(page, "Place a column")
    assert saved(page, calculation, "geometry")["outline_mm"] == corners
    live = page.locator(".plan-live")
    expect(live).to_contain_text("Columns")
    expect(live.locator("figure svg")).to_be_in_viewport()
    before, at = live.inner_text(), stored(calculation)["columns"][0]["at_mm"]

    drag(page, spot(page, *at), spot(page, 4490, 1500))  # the middle of the room draws it
    expect(live).not_to_have_text(before, use_inner_text=True)
    assert saved(page, calculation, "columns")[0]["at_mm"] == [4500, 1500]
    assert_accessible(page)

    page.keyboard.type("-150")  # into the wall
    page.keyboard.press("Enter")
    expect(page.locator(".plan-piece.is-faulty")).to_contain_text("! C1")
    expect(page.locator(".plan-faults")).to_contain_text("runs into side 6")
    expect(field(page, "columns.0.at_mm").first).to_have_value("-150")
    page.keyboard.press("Control+z")
    page.keyboard.press("Control+z")
    assert saved(page, calculation, "columns")[0]["at_mm"] == at
