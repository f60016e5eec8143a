"""From typing to the drawings and the bar schedule, as files."""

import re

import pytest
from openpyxl import load_workbook
from playwright.sync_api import expect

from calculations.documents import validate
from projects.services.calculations import create_calculation
from tests.browser.test_workbench import field, settle
from tests.calculations.figures.reading import dxf_of
from tests.calculations.results import box_for_120
from tests.projects.review_steps import issued, one_page_report  # noqa: F401


def downloaded(page, name, folder):
    with page.expect_download() as download:
        page.get_by_role("link", name=name).click()
    path = folder / download.value.suggested_filename
    download.value.save_as(path)
    expect(page.get_by_text("The file is being written.")).to_be_hidden()
    return path


def test_a_door_that_is_widened_is_drawn_live_and_in_the_dxf(
    signed_in_page, project, user, assert_accessible, tmp_path
):
    page, document = signed_in_page, validate(box_for_120())
    page.goto(create_calculation(project, user, document).get_absolute_url())
    settle(page)
    expect(page.locator('[data-figure="plan"]')).to_contain_text("Inner wall 1")
    field(page, "openings.0.width_mm").fill("1234")
    expect(page.locator('[data-figure="elevation_south"]')).to_contain_text("1234 × 2000")

    page.get_by_role("link", name="Drawings", exact=True).click()
    expect(page.locator('[data-sheet="3"]')).to_contain_text("1234")
    expect(page.locator('[data-sheet="2"]')).to_contain_text("BASIS FOR CONSTRUCTION")
    assert_accessible(page)
    assert downloaded(page, "Drawings (PDF)", tmp_path).read_bytes().startswith(b"%PDF")
    drawing = dxf_of(downloaded(page, "Drawings (DXF)", tmp_path).read_bytes())
    measured = [each.get_measurement() for each in drawing.modelspace().query("DIMENSION")]
    assert pytest.approx(1234, abs=0.02) in measured


def test_a_revisions_bar_schedule_is_the_same_on_the_page_and_in_the_workbook(
    signed_in_page,
    calculation,
    user,
    one_page_report,  # noqa: F811
    tmp_path,
):
    page = signed_in_page
    page.set_viewport_size({"width": 820, "height": 1100})
    page.goto(issued(calculation, user).get_absolute_url())
    page.get_by_role("link", name="Drawings", exact=True).click()
    expect(page.get_by_text("As they were issued in revision A.")).to_be_visible()
    assert page.evaluate("document.documentElement.scrollWidth") <= 820
    total = page.get_by_role("row").filter(has_text="Total").get_by_role("cell").last.inner_text()
    page.get_by_role("link", name="To the bar schedule").click()

    path = downloaded(page, "Bar schedule (.xlsx)", tmp_path)
    assert path.name.endswith("-A-bar-schedule.xlsx")
    rows = load_workbook(path)["Bar schedule"].values
    weights = [row[-1] for row in rows if re.fullmatch(r"[ABCSL]\d+", str(row[1]))]
    assert round(sum(weights)) == int(re.sub(r"\D", "", total))
