from playwright.sync_api import expect

from projects.models import Approval
from tests.deployment.test_oidc import provider
from tests.projects.review_steps import one_page_report, submitted

__all__ = ["one_page_report", "provider"]


def test_a_reviewer_signs_in_and_approves_without_a_password(
    page, provider, calculation, user, short_report, one_page_report, assert_accessible
):
    path = submitted(calculation, user).get_absolute_url()
    page.goto(f"{path}approve/")
    assert_accessible(page)
    page.get_by_role("link", name="Logga in med ditt arbetskonto").click()
    page.get_by_role("link", name="Confirm who you are").click()
    expect(page.get_by_text("Confirmed, for five minutes.")).to_be_visible()
    assert_accessible(page)
    page.get_by_role("button", name="Approve and sign").click()
    page.wait_for_url(f"**{path}")
    assert Approval.objects.count() == 1
