"""A box for 120 places, from the workbench to a signed report."""

from playwright.sync_api import expect

from calculations.documents import validate
from projects.services.calculations import create_calculation
from tests.browser.test_workbench import field, settle
from tests.browser.test_workbench_journey import printed_by
from tests.calculations.results import box_for_120


def test_the_shelter_for_120_is_changed_issued_and_signed(
    signed_in_page, project, user, run_worker, tmp_path
):
    page = signed_in_page
    page.goto(create_calculation(project, user, validate(box_for_120())).get_absolute_url())
    settle(page)
    for member in ("roof", "inner1", "inner1_footing", "opening1", "opening2"):
        expect(page.locator(f'[data-member="{member}"]')).to_contain_text("φ")

    roof = page.locator('[data-member="roof"]')
    before = roof.inner_html()
    field(page, "inner_walls.0.centre_mm").fill("3 700")
    expect(page.locator("#wb-overview svg").filter(has_text="3600").first).to_be_visible()
    settle(page)
    assert roof.inner_html() != before

    page.get_by_role("link", name="Issue the report").click()
    page.get_by_role("button", name="Issue and sign").click()
    page.wait_for_url("**/revisions/*/")
    assert run_worker() == 1
    with page.expect_download(timeout=30_000) as download:
        page.get_by_role("link", name="Download the signed PDF").click()
    report = tmp_path / "report.pdf"
    download.value.save_as(report)

    text = printed_by("pdftotext", report, "-").lower()
    for words in ("3700", "inner wall 1", "opening 2", "lamellhuset", "punkthuset", "bar schedule"):
        assert words in text
    signature = printed_by("pdfsig", report)
    assert "Signature is Valid" in signature
    assert "Total document signed" in signature
