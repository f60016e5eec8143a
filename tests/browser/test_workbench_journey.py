"""From signing in to a signed report. test_real_shelter.py goes on to a whole one."""

import subprocess
import time

from playwright.sync_api import expect

from projects.signing import verify
from tests.browser.test_workbench import EDITS, WIDTH, field, settle
from tests.conftest import PASSWORD


def printed_by(*command):
    return subprocess.run(command, capture_output=True, text=True, check=False).stdout


def reply_slowly(route):
    response = route.fetch()
    time.sleep(0.4)
    route.fulfill(response=response)


def test_an_example_is_changed_issued_and_signed(page, user, run_worker, short_report, tmp_path):
    user.language = "sv"
    user.save()
    page.goto("/")
    page.locator("[name=username]").fill(user.email)
    page.locator("[name=password]").fill(PASSWORD)
    page.keyboard.press("Enter")
    page.locator('[name=example][value="d03-101"]').click()

    members = page.locator("[data-member]")
    expect(members.first).to_be_visible()
    roof, floor = (page.locator(f'[data-member="{key}"]') for key in ("roof", "floor"))
    expect(roof).to_contain_text("φ16s100")  # as D03-101 has it
    before = roof.inner_html(), floor.inner_html()

    page.route(EDITS, reply_slowly)
    width = field(page, WIDTH)
    width.select_text()
    width.press_sequentially("4 200,5", delay=70)
    settle(page)
    expect(width).to_have_value("4 200,5")
    expect(width).to_be_focused()
    assert roof.inner_html() != before[0]
    assert floor.inner_html() != before[1]

    # The last digit is still on its way when the report is asked for.
    width.press_sequentially("5")
    page.get_by_role("link", name="Ge ut rapporten").click()
    page.get_by_role("button", name="Ge ut och signera").click()
    page.wait_for_url("**/revisions/*/")
    assert run_worker() == 1
    with page.expect_download(timeout=30_000) as download:
        page.get_by_role("link", name="Ladda ned signerad PDF").click()
    report = tmp_path / "report.pdf"
    download.value.save_as(report)

    assert "4200,55" in printed_by("pdftotext", report, "-")
    signature = printed_by("pdfsig", report)
    assert "Signature is Valid" in signature
    assert "Total document signed" in signature
    assert "Designer One" in signature
    changed = bytearray(report.read_bytes())
    assert verify(bytes(changed)).is_whole
    changed[len(changed) // 3] ^= 1
    assert not verify(bytes(changed)).is_whole
