"""Writing notes beside the calculation."""

from playwright.sync_api import expect

from calculations.documents import validate
from projects.services.calculations import create_calculation
from tests.browser.test_workbench import field, settle, stored
from tests.calculations.test_notes import OPENINGS, noted, sketch


def test_a_note_is_written_undone_and_stays_with_its_opening(
    signed_in_page, project, user, assert_accessible
):
    page = signed_in_page
    calculation = create_calculation(project, user, validate(noted("d03-101", openings=OPENINGS)))
    page.goto(calculation.get_absolute_url())
    page.get_by_role("tab", name="Calculation").click()

    def under(section):
        return page.locator(f'[data-notes="{section}"]')

    def remove_opening():
        page.locator('[data-path="openings.0"] > .wb-row-head [data-remove]').click()
        settle(page)

    under("design.opening2").get_by_role("button", name="Own text or sketch").click()
    page.keyboard.type("Duct\n")
    settle(page)
    page.keyboard.type("above")  # the reply has left the caret where it was
    chooser = page.locator("[data-note=file]")
    chooser.set_input_files({"name": "a.png", "mimeType": "image/png", "buffer": b"text"})
    expect(under("design.opening2")).to_contain_text("neither PNG nor JPEG")
    chooser.set_input_files({"name": "Duct.png", "mimeType": "image/png", "buffer": sketch()})
    expect(page.locator(".own-note img")).to_have_js_property("naturalWidth", 40)
    settle(page)
    (note,) = stored(calculation)["notes"]
    assert (note["text"], note["caption"]) == ("Duct\nabove", "Duct")
    assert_accessible(page)

    field(page, "openings.1.offset_mm").fill("5 600,5")
    remove_opening()
    expect(under("design.opening1").locator("textarea")).to_have_value("Duct\nabove")
    assert stored(calculation)["notes"][0]["about"] == "wall=south offset_mm=5600.5 sill_mm=900"

    remove_opening()
    expect(under("unplaced_notes")).to_contain_text("This section is gone: Opening 2")
    expect(page.locator("#wb-overview")).to_contain_text("lost their section")
    assert_accessible(page)
    page.keyboard.press("Control+z")
    expect(under("design.opening1").locator("textarea")).to_be_visible()
    page.keyboard.press("Control+y")
    settle(page)
    under("unplaced_notes").get_by_role("combobox").select_option("design.roof")
    under("design.roof").get_by_label("Caption").fill("")
    expect(under("design.roof")).to_contain_text("Give the picture a caption")
    under("design.roof").get_by_role("button", name="Remove", exact=True).click()
    settle(page)
    assert not stored(calculation).get("notes")
