"""Every edit can be taken back, and a double click does it once."""

import json

import pytest
from playwright.sync_api import expect

from calculations.documents import to_data, validate
from projects.services.calculations import create_calculation
from projects.services.load_links import link_load
from tests.browser.test_workbench import WIDTH, field, settle, stored, stored_width
from tests.projects.load_path_steps import LOADS, change, new, on_top

ROOF = "roof.thickness_mm"


def button(page, name):
    return page.get_by_role("button", name=name, exact=True)


def names(page, calculation):
    settle(page)
    return [case.get("name") for case in stored(calculation)["load_cases"]]


@pytest.fixture
def bench(signed_in_page, calculation):
    signed_in_page.goto(calculation.get_absolute_url())
    settle(signed_in_page)
    return signed_in_page


def test_a_typed_number_is_one_step_by_keyboard_and_button_and_outlives_a_reload(
    bench, calculation
):
    expect(button(bench, "Undo")).to_be_disabled()
    field(bench, WIDTH).select_text()
    bench.keyboard.type("4321")
    field(bench, ROOF).fill("450")
    for key, width, roof in (
        ("Control+z", "4321", "300"),
        ("Meta+z", "5000", "300"),
        ("Control+y", "4321", "300"),
        ("Control+Shift+Z", "4321", "450"),
        ("Control+z", "4321", "300"),
    ):
        bench.keyboard.press(key)
        expect(field(bench, WIDTH)).to_have_value(width)
        expect(field(bench, ROOF)).to_have_value(roof)
    expect(field(bench, ROOF)).to_be_focused()
    settle(bench)
    bench.reload()
    button(bench, "Redo").click()
    button(bench, "Undo").dblclick()
    settle(bench)
    assert (stored_width(calculation), calculation.inputs["roof"]["thickness_mm"]) == (4321, 300)

    bench.locator('[data-path="load_cases"] [data-table]').click()
    bench.keyboard.type("x")
    bench.keyboard.press("Control+z")  # the dialog's text is not part of the document
    expect(bench.get_by_label("Paste the cells")).to_have_value("")
    expect(field(bench, WIDTH)).to_have_value("4321")


def test_a_double_click_removes_or_adds_one_row_and_nothing_moves_in(
    bench, calculation, assert_accessible
):
    before = names(bench, calculation)
    remove, third = button(bench, "Remove load case 2"), field(bench, "load_cases.2.name")
    remove.scroll_into_view_if_needed()
    box, third_was = remove.bounding_box(), third.bounding_box()
    remove.dblclick()
    bench.mouse.click(box["x"] + 5, box["y"] + 5)  # and a late third
    assert field(bench, "load_cases.1.name").bounding_box() == pytest.approx(third_was, abs=1)
    assert names(bench, calculation) == [before[0], *before[2:]]
    assert_accessible(bench)
    button(bench, "Remove load case 1").click()
    for _ in range(2):
        bench.keyboard.press("Control+z")
    assert names(bench, calculation) == before

    button(bench, "Add load case").dblclick()
    expect(field(bench, "load_cases.6.name")).to_be_focused()
    assert names(bench, calculation) == [*before, None]


def test_a_load_keeps_its_number_when_it_moves_and_says_that_its_unit_changed(
    bench, calculation, assert_accessible
):
    row = bench.locator('[data-path="load_cases.0"]')
    field(bench, "load_cases.0.load_kpa").fill("7")
    field(bench, "load_cases.0.on").select_option("wall_top")
    expect(row.get_by_text("Now in kN/m. Check")).to_be_visible()
    settle(bench)
    assert stored(calculation)["load_cases"][0]["load_kn_m"] == 7
    assert_accessible(bench)
    field(bench, "load_cases.0.on").select_option("footing")
    expect(field(bench, "load_cases.0.load_kn_m")).to_have_value("7")
    field(bench, "load_cases.0.load_kn_m").fill("8")
    expect(row.get_by_text("Now in kN/m. Check")).to_be_hidden()
    field(bench, "load_cases.0.on").select_option("floor")
    expect(field(bench, "load_cases.0.load_kpa")).to_have_value("8")
    expect(row.get_by_text("Now in kN/m². Check")).to_be_visible()
    bench.keyboard.press("Control+z")
    settle(bench)
    assert stored(calculation)["load_cases"][0].items() >= {("on", "footing"), ("load_kn_m", 8)}


def test_a_link_update_is_undone_after_the_page_has_loaded_anew(signed_in_page, project, user):
    page, slab = signed_in_page, new(project, user, "slab", "Floor", load_cases=LOADS)
    wall = new(project, user, "wall", "Wall")
    link_load(wall, slab, user, "south")
    change(slab, user, thickness_mm=300)
    page.goto(wall.get_absolute_url())
    field(page, "e_top_mm").fill("25")
    page.get_by_role("button", name="Update the loads").click()
    expect(field(page, "load_cases.0.load_kn_m")).to_have_value("21.25")
    button(page, "Undo").click()
    expect(page.get_by_role("button", name="Update the loads")).to_be_visible()
    assert on_top(wall) == [("permanent", 16.25), ("imposed", 5)]
    assert stored(wall)["e_top_mm"] == 25
    button(page, "Undo").click()
    expect(field(page, "e_top_mm")).not_to_have_value("25")


def test_the_history_restores_a_state_as_an_edit_that_can_be_undone(
    bench, calculation, assert_accessible
):
    first = stored(calculation)
    for width in ("4000", "4500"):
        field(bench, WIDTH).fill(width)
        settle(bench)
    button(bench, "Remove load case 1").click()
    settle(bench)
    last, history = stored(calculation), f"/projects/{calculation.project_id}/history/"
    bench.goto(history)
    bench.get_by_text("Values on the way").click()
    assert_accessible(bench)
    bench.locator("details li", has_text="4000 mm").get_by_role("button").dblclick()
    expect(field(bench, WIDTH)).to_have_value("4000")
    assert stored(calculation) == first | {"geometry": first["geometry"] | {"inner_width_mm": 4000}}
    button(bench, "Undo").click()
    settle(bench)
    assert validate(stored(calculation)) == validate(last)


def test_a_refused_value_leaves_the_last_result_and_the_edits_can_be_downloaded(bench, calculation):
    verdict = bench.locator("#wb-verdict").inner_text()
    field(bench, "geometry.inner_length_mm").fill("90000")
    field(bench, ROOF).fill("450")
    settle(bench, "invalid")
    bench.reload()
    expect(field(bench, "geometry.inner_length_mm")).to_have_value("90000")
    assert bench.locator("#wb-verdict").inner_text() == verdict
    bench.locator(".actions summary").click()
    bench.get_by_role("link", name="Delete the calculation").click()
    with bench.expect_download() as download:
        bench.get_by_role("link", name="Download the document").click()
    data = json.loads(download.value.path().read_bytes())
    assert (data["geometry"]["inner_length_mm"], data["roof"]["thickness_mm"]) == (90000, 450)
    bench.goto(calculation.project.get_absolute_url())
    expect(bench.get_by_text("Last valid inputs: All checks pass")).to_be_visible()


def test_folded_rows_tell_their_values_and_errors_and_open_from_the_keyboard(
    signed_in_page, project, user, document, assert_accessible
):
    case = {"on": "roof", "action": "permanent", "load_kpa": 0.01}
    cases = [case | {"name": f"Layer {number}"} for number in range(24)]
    long = create_calculation(project, user, validate(to_data(document) | {"load_cases": cases}))
    page = signed_in_page
    page.goto(long.get_absolute_url())
    row, load = page.locator('[data-path="load_cases.22"]'), field(page, "load_cases.22.load_kpa")
    field(page, "load_cases.19.load_kpa").press("Enter")
    expect(field(page, "load_cases.20.name")).to_be_focused()
    row.get_by_role("button", name="Layer 22 · Permanent · Roof · 0.01 kN/m²").press("Enter")
    expect(field(page, "load_cases.22.name")).to_be_focused()
    load.fill("heavy")
    settle(page, "invalid")
    page.reload()
    expect(row).to_contain_text("Characteristic load: Give a number")
    expect(load).to_have_count(0)
    assert_accessible(page)
    page.locator("#wb-problems button").click()
    expect(load).to_be_focused()
    expect(load).to_have_attribute("aria-invalid", "true")
    load.fill("0.5")
    button(page, "Remove load case 22").click()
    settle(page)
    assert stored(long)["load_cases"] == [*cases[:21], cases[22] | {"load_kpa": 0.5}, cases[23]]
