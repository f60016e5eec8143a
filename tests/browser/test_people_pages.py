"""An administrator's work with names, access and signing in."""

import pytest
from playwright.sync_api import expect

from projects.models import User
from tests.conftest import PASSWORD
from tests.deployment.oidc_steps import at_google, provider

__all__ = ["provider"]


@pytest.fixture
def check(page, assert_accessible):
    page.set_viewport_size({"width": 768, "height": 1024})

    def fits_and_is_accessible():
        assert_accessible(page)
        assert page.evaluate("document.documentElement.scrollWidth") <= 768, page.url

    return fits_and_is_accessible


def test_naming_a_namesake_and_restricting_a_project(
    signed_in_page, project, reader, reviewer, check
):
    page = signed_in_page
    page.goto(f"/people/{reader.pk}/")
    page.get_by_label("Full name").fill("Reviewer")
    page.get_by_role("button", name="Save").click()
    page.get_by_label("two different people").check()
    check()
    page.get_by_role("button", name="Save").click()
    expect(page.get_by_text("Shared name")).to_have_count(2)
    check()
    page.get_by_role("link", name="History").click()
    expect(page.get_by_text("Reader → Reviewer")).to_be_visible()
    check()

    page.goto(f"/projects/{project.pk}/access/")
    page.get_by_label("Restrict the project").check()
    page.get_by_role("button", name="Save").click()
    expect(page.get_by_role("alert")).to_contain_text("2 people will lose access")
    check()
    page.get_by_role("button", name="Save").click()
    expect(page.get_by_text("Access to the project is saved.")).to_be_visible()


@at_google
def test_turning_passwords_off(page, provider, reviewer, reader, check):
    User.objects.filter(pk=reviewer.pk).update(is_administrator=True)
    page.goto("/people/signing-in/")
    page.get_by_role("link", name="Logga in med ditt arbetskonto").click()
    page.get_by_label("Your password").fill(PASSWORD)
    check()
    page.get_by_role("button", name="Turn passwords off").click()
    expect(page.get_by_text("Passwords are off.")).to_be_visible()
    page.goto("/account/")
    check()
    page.get_by_role("button", name="Sign out").click()
    expect(page.get_by_text("Företaget har stängt av lösenord")).to_be_visible()
    check()
