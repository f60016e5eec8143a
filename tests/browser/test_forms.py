"""The pages around the workbench, with two tabs, double clicks and a change of language."""

import re

import pytest
from playwright.sync_api import expect

from projects.models import Calculation, Comment, Project, Revision, User
from projects.services import comments
from tests.browser.test_review import press, verified
from tests.browser.test_workbench import field, settle
from tests.projects.review_steps import edit, issued, one_page_report  # noqa: F401


@pytest.fixture
def tab(signed_in_page):
    return signed_in_page


@pytest.fixture
def revision(short_report, one_page_report, calculation, user):  # noqa: F811
    return issued(calculation, user)


def second_tab(tab):
    other = tab.context.new_page()
    other.goto(tab.url)
    return other


def switch(tab, name="Svenska", code="sv"):
    press(tab, name)
    expect(tab.locator("html")).to_have_attribute("lang", code)
    tab.wait_for_load_state()


def send_twice(tab, name):
    """The browser gives up the first answer, which the server has already made."""
    unanswered = []

    def lose_the_first(route):
        if route.request.method != "POST" or unanswered:
            return route.continue_()
        unanswered.append(route.fetch(max_redirects=0))
        return route.fulfill(status=204)

    tab.route("**/*", lose_the_first)
    with tab.expect_response(lambda response: response.status == 204):
        press(tab, name)
    with tab.expect_navigation():
        press(tab, name)
    tab.unroute("**/*")


def test_issuing_shows_what_another_tab_changed_and_keeps_the_note(
    tab, calculation, assert_accessible
):
    tab.goto(calculation.get_absolute_url())
    other = second_tab(tab)
    press(tab, "Issue the report", "link")
    expect(tab.locator("#main-inputs")).to_contain_text("Thickness 300 mm")
    tab.get_by_label("Revision note").fill("For the permit")
    field(other, "roof.thickness_mm").fill("450")
    settle(other)
    press(tab, "Issue and sign")
    expect(tab.locator("#changed")).to_contain_text("Roof slab › Thickness: 300 mm → 450 mm")
    assert_accessible(tab)

    Project.objects.update(client="Another client")
    switch(tab)  # which must not pass for having seen it
    press(tab, "Ge ut och signera")
    expect(tab.locator("#cover-changed")).to_contain_text("Another client")
    expect(tab.locator("#cover-changed")).to_be_focused()
    assert not Revision.objects.exists()
    tab.get_by_role("button", name="Ge ut och signera").dblclick()
    tab.wait_for_url("**/revisions/*/")
    revision = Revision.objects.get()
    assert (revision.note, revision.cover["client"]) == ("For the permit", "Another client")
    assert b'"thickness_mm": 450' in revision.document_bytes


def test_a_download_is_of_the_version_on_the_screen(tab, calculation, colleague, assert_accessible):
    tab.goto(calculation.get_absolute_url())
    tab.get_by_text("More", exact=True).first.click()
    tab.route("**/edit/", lambda route: route.abort())  # or the tab might catch up first
    edit(calculation, colleague, roof={"thickness_mm": 450})
    press(tab, "Download the document", "link")
    expect(tab.locator("#changed")).to_contain_text("300 mm → 450 mm")
    assert_accessible(tab)
    with tab.expect_download() as download:
        press(tab, "Download it as it is now", "link")
    assert '"thickness_mm": 450' in download.value.path().read_text(encoding="utf-8")


def test_an_older_form_gives_no_role_back(tab, reviewer, assert_accessible):
    tab.goto(f"/people/{reviewer.pk}/")
    other = second_tab(tab)
    other.get_by_label("Reviewer", exact=True).uncheck()
    press(other, "Save")
    other.wait_for_url("**/people/")
    tab.get_by_label("Full name").fill("Renamed")
    press(tab, "Save")
    expect(tab.get_by_role("alert")).to_contain_text("Reviewer: Yes → No")
    assert_accessible(tab)
    press(tab, "Save")
    tab.wait_for_url("**/people/")
    reviewer.refresh_from_db()
    assert (reviewer.full_name, reviewer.is_reviewer) == ("Renamed", False)


def test_a_project_is_made_once_and_deleted_when_empty(tab, assert_accessible):
    tab.goto("/projects/new/")
    tab.get_by_label("Project name").fill("Block")
    send_twice(tab, "Create the project")
    press(tab, "New calculation", "link")
    tab.get_by_label("Name of the calculation").fill("Shelter")
    tab.get_by_role("button", name="Create the calculation").dblclick(delay=40)
    tab.wait_for_url(re.compile(r"/calculations/\d+/"))
    assert (Project.objects.count(), Calculation.objects.count()) == (1, 1)

    tab.goto(tab.url + "delete/")
    send_twice(tab, "Delete the calculation")
    press(tab, "Delete the project", "link")
    assert_accessible(tab)
    send_twice(tab, "Delete the project")
    expect(tab.get_by_role("status")).to_have_text("Block is deleted.")
    assert not Project.objects.exists()


def test_going_back_and_sending_again_is_meant(tab):
    tab.goto("/")
    for _ in range(2):
        tab.locator('[name=example][value="wall-plain"]').click()
        tab.wait_for_url("**/calculations/*/")
        tab.go_back()
    assert Calculation.objects.count() == 2


def test_a_double_click_resolves_one_comment(tab, revision, user):
    for text in ("First", "Other", "Third"):
        comments.add(revision, user, text)
    tab.goto(revision.get_absolute_url())
    box = tab.get_by_role("button", name="Resolve").first.bounding_box()
    tab.mouse.move(box["x"] + 10, box["y"] + 10)
    for count in (1, 2):
        tab.mouse.down(click_count=count)
        tab.mouse.up(click_count=count)
        expect(tab.locator("#review")).to_contain_text("Open comments (2)")
    tab.wait_for_load_state("networkidle")
    tab.get_by_label("New comment").fill("Sent after any second click")
    press(tab, "Add the comment")
    expect(tab.locator(".rv-thread").filter(has_text="Sent after")).to_be_visible()
    assert [each.text for each in Comment.objects.exclude(resolved_at=None)] == ["First"]


def test_a_link_outlasts_a_second_click_and_a_change_of_language(tab):
    tab.goto("/people/invite/")
    tab.get_by_label("Full name").fill("New")
    tab.get_by_label("E-mail").fill("new@example.com")
    send_twice(tab, tab.locator("main .primary").inner_text())
    expect(tab.locator(".secret")).to_contain_text("/password/")

    tab.goto(f"/people/{User.objects.get(full_name='New').pk}/")
    press(tab, "New password link")
    link = tab.locator(".secret").inner_text()
    for name, code in (("Svenska", "sv"), ("English", "en"), ("Svenska", "sv")):
        switch(tab, name, code)
        expect(tab.locator(".secret")).to_have_text(link)
        assert User.objects.get(is_administrator=True).language == code


def test_switching_language_keeps_a_verification(tab, revision):
    expect(verified(tab, revision.final_pdf)).to_contain_text("is the latest revision")
    switch(tab)
    expect(tab.locator("#answer")).to_contain_text("senaste")


def test_switching_language_keeps_a_password_without_storing_it(tab):
    tab.add_init_script("Storage.prototype.setItem = (key, text) => { window.name += text; }")
    tab.goto("/account/")
    tab.locator("[name=old_password]").fill("a secret")
    switch(tab)
    expect(tab.locator("[name=old_password]")).to_have_value("a secret")
    assert "a secret" not in tab.evaluate("window.name")
    tab.locator("[value=details]").click()
    expect(tab.get_by_role("status")).to_contain_text("sparade")


def test_switching_language_keeps_a_refused_form(tab):
    tab.goto("/projects/new/")
    tab.get_by_label("Project name").fill(" ")
    tab.get_by_label("Notes").fill("Two\nlines")
    tab.locator("[name=is_restricted]").check()
    press(tab, "Create the project")
    expect(tab.locator(".errorlist")).to_be_visible()
    for name, code in (("Svenska", "sv"), ("English", "en")):
        switch(tab, name, code)
        expect(tab.locator("[name=notes]")).to_have_value("Two\nlines")
        expect(tab.locator("[name=is_restricted]")).to_be_checked()


def test_switching_language_keeps_comments_and_edits_on_their_way(tab, revision, user):
    comments.add(revision, user, "First")
    tab.goto(revision.get_absolute_url())
    press(tab, "Inputs", "tab")
    tab.locator('[data-anchor="input:roof.thickness_mm"]').get_by_role("button").click()
    tab.keyboard.type("Unsent")
    tab.get_by_label("Your answer").fill("Also unsent")
    switch(tab)
    expect(tab.locator("#rv-new-text")).to_have_value("Unsent")
    expect(tab.locator(".rv-thread textarea")).to_have_value("Also unsent")
    expect(tab.locator(".rv-about")).to_contain_text("Tak")

    tab.goto(revision.calculation.get_absolute_url())
    field(tab, "roof.thickness_mm").fill("450")
    switch(tab, "English", "en")
    expect(field(tab, "roof.thickness_mm")).to_have_value("450")
