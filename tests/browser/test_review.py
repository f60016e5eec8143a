"""A designer and a reviewer, each in a browser of their own."""

import pytest
from playwright.sync_api import expect

from projects import reports
from projects.models import Comment
from projects.services import issuing, reviews
from tests.browser.conftest import errors_in
from tests.browser.test_workbench import field, settle
from tests.conftest import PASSWORD
from tests.projects.signing import samples


@pytest.fixture
def reviewers_page(browser, live_server, transactional_db, reviewer):
    context = browser.new_context(base_url=live_server.url, viewport={"width": 1440, "height": 900})
    errors = errors_in(context)
    page = context.new_page()
    sign_in(page, reviewer)
    yield page
    context.close()
    assert errors == []


def sign_in(page, person):
    page.goto("/sign-in/")
    page.locator("[name=username]").fill(person.email)
    page.locator("[name=password]").fill(PASSWORD)
    page.keyboard.press("Enter")
    page.wait_for_url(lambda url: "sign-in" not in url)


def press(page, name, role="button"):
    page.get_by_role(role, name=name, exact=True).click()


def issue_and_submit(page, run_worker):
    press(page, "Issue the report", "link")
    press(page, "Issue and sign")
    press(page, "Submit for review", "link")
    page.get_by_label("Reviewer", exact=True).select_option(label="Reviewer (reviewer@example.com)")
    press(page, "Submit")
    expect(page.locator("#review")).to_contain_text("Designer One asks Reviewer")
    run_worker()


def verified(page, pdf):
    page.goto("/verify/")
    file = {"name": "report.pdf", "mimeType": "application/pdf", "buffer": pdf}
    page.get_by_label("Report", exact=True).set_input_files(file)
    press(page, "Verify")
    return page.locator("#answer")


def test_submit_comment_revise_compare_approve_verify(
    signed_in_page,
    reviewers_page,
    calculation,
    run_worker,
    short_report,
    assert_accessible,
    tmp_path,
):
    designer, reviewer = signed_in_page, reviewers_page
    designer.goto(calculation.get_absolute_url())
    issue_and_submit(designer, run_worker)

    reviewer.reload()
    press(reviewer, "Inbox (1)", "link")
    assert_accessible(reviewer)
    reviewer.get_by_role("link", name=f"{calculation.document_number} A").click()
    press(reviewer, "Inputs", "tab")
    thickness = reviewer.locator('[data-anchor="input:roof.thickness_mm"]')
    thickness.get_by_role("button", name="Comment").click()
    reviewer.keyboard.type("The architect's drawing has 400.")
    press(reviewer, "Add the comment")
    expect(thickness.get_by_role("button")).to_have_text("1")
    assert_accessible(reviewer)
    press(reviewer, "Approve", "link")
    expect(reviewer.get_by_role("alert")).to_have_text("1 open comment blocks approval.")
    press(reviewer, "Back to the revision", "link")
    press(reviewer, "Request changes", "link")
    press(reviewer, "Send it back to the designer")
    expect(reviewer.locator("#review")).to_contain_text("Changes requested")

    designer.reload()
    expect(designer.get_by_role("link", name="Inbox (1)")).to_be_visible()
    expect(designer.get_by_role("button", name="Resolve")).to_have_count(0)
    designer.get_by_label("Your answer").fill("Changed to 400.")
    press(designer, "Answer")
    expect(designer.locator(".rv-thread .badge")).to_have_text("Answered")
    press(designer, "Back to the calculation", "link")
    field(designer, "roof.thickness_mm").fill("400")
    settle(designer)
    issue_and_submit(designer, run_worker)

    reviewer.goto("/inbox/")
    press(reviewer, "What has changed", "link")
    expect(reviewer.locator("#inputs tbody td")).to_have_text(["300 mm", "400 mm"])
    expect(reviewer.locator("#results")).to_contain_text("follows from")
    expect(reviewer.locator(".rv-thread")).to_contain_text("In revision B: 400 mm")
    assert_accessible(reviewer)
    press(reviewer, "Resolve")
    expect(reviewer.locator(".rv-thread .badge")).to_have_text("Resolved")
    press(reviewer, "Approve", "link")
    reviewer.get_by_label("Your password").fill(PASSWORD)
    assert_accessible(reviewer)
    reviewer.get_by_role("button", name="Approve and sign").dblclick()
    expect(reviewer.get_by_role("progressbar")).to_be_visible()
    assert run_worker() == 1
    expect(reviewer.locator("#review")).to_contain_text("Approved by Reviewer.")
    with reviewer.expect_download() as download:
        press(reviewer, "Download the signed PDF", "link")
    pdf = download.value.path().read_bytes()

    told = samples.pdfsig(tmp_path, pdf)
    assert (told.count("Signature is Valid."), told.count("- Total document signed")) == (2, 1)
    first_page = samples.poppler(tmp_path, pdf, "pdftotext", "-l", "1", after=["-"])
    assert "Shelter expert, certificate SRG 1234" in first_page
    answer = verified(designer, pdf)
    expect(answer.locator(".badge")).to_have_text(["Valid", "Valid"])
    expect(answer).to_contain_text("B is the latest revision")
    assert_accessible(designer)

    first, second = calculation.revisions.order_by("number")
    expect(verified(designer, first.final_pdf)).to_contain_text("superseded by revision B")
    changed = samples.changed(pdf, 300, pdf[300] ^ 1)
    assert samples.pdfsig(tmp_path, changed).count("Digest Mismatch") == 2
    expect(verified(designer, changed)).to_contain_text("has been changed since it was signed")
    expect(verified(designer, samples.with_a_new_page(pdf))).to_contain_text("something was added")
    foreign = samples.signed_by("Reviewer", second.pdf_bytes, "reviewer")
    expect(verified(designer, foreign).locator(".badge")).to_have_text(
        ["Valid", "Another authority"]
    )


def test_comments_on_a_line_survive_other_forms_and_a_lost_session(
    reviewers_page, calculation, user, reviewer
):
    revision = issuing.issue(calculation, user, version=1, language="en")
    reviews.submit(revision, user)
    page = reviewers_page
    page.set_viewport_size({"width": 768, "height": 1024})
    page.goto(revision.get_absolute_url())
    press(page, "Calculation", "tab")
    line = page.locator('.wb-sheet [data-defines="roof.span"]')
    line.locator(".rv-mark").press("Enter")
    page.keyboard.type("Between which supports?")
    page.keyboard.press("Control+Enter")
    expect(line.locator(".rv-mark")).to_have_text("1")
    assert Comment.objects.get().anchor == "roof.span"
    assert page.evaluate("document.documentElement.scrollWidth") <= 768

    page.get_by_label("New comment").fill("Half a thought")
    page.get_by_label("Your answer").fill("The walls.")
    page.context.clear_cookies(name="skyddsrum_session")
    press(page, "Answer")
    expect(page.get_by_role("alert")).to_contain_text("It was not saved")
    with page.context.new_page() as other_tab:
        sign_in(other_tab, reviewer)
    press(page, "Answer")
    expect(page.locator(".rv-reply")).to_contain_text("The walls.")
    expect(page.get_by_label("Your answer")).to_be_empty()
    expect(page.get_by_label("New comment")).to_have_value("Half a thought")

    press(page, "Overview", "tab")
    page.locator(".rv-quote").click()
    expect(line).to_be_in_viewport()


def test_a_draft_shows_its_progress_and_then_downloads(
    signed_in_page, calculation, run_worker, monkeypatch
):
    monkeypatch.setattr(reports, "render_report", lambda *_: reports.Rendered(b"%PDF", {}, 1))
    page = signed_in_page
    page.goto(calculation.get_absolute_url())
    press(page, "Draft PDF", "link")
    expect(page.get_by_role("progressbar", name="Waiting for its turn")).to_be_visible()
    with page.expect_download() as download:
        run_worker()
    assert download.value.suggested_filename == f"{calculation.document_number}-draft.pdf"
