"""From a new token to a call on the reference page, and an update beside an open workbench."""

from playwright.sync_api import expect

from projects.models import ApiToken
from tests.browser.test_two_editors import come_back
from tests.browser.test_workbench import field, settle, stored
from tests.conftest import PASSWORD
from tests.projects.api.conftest import caller_for
from tests.projects.load_path_steps import new


def test_a_token_is_made_tried_and_revoked(signed_in_page, project, live_server, assert_accessible):
    page, asked = signed_in_page, []
    page.on("request", lambda request: asked.append(request.url))
    page.goto("/account/")
    page.get_by_label("Name of the token").fill("<b>Workbook</b>")
    page.get_by_label("Your password").fill(PASSWORD)
    page.get_by_role("button", name="Make the token").dblclick()
    secret = page.locator(".secret").inner_text()
    assert_accessible(page)
    assert ApiToken.objects.count() == 1

    page.get_by_role("link", name="API reference").click()
    page.get_by_role("button", name="Authorize").first.click()
    page.locator(".modal-ux input").fill(secret)
    page.locator(".modal-ux .authorize").click()
    page.locator(".modal-ux .btn-done").click()
    page.get_by_text("List Projects").click()
    page.get_by_role("button", name="Try it out").click()
    page.get_by_role("button", name="Execute").click()
    expect(page.locator(".live-responses-table")).to_contain_text(project.name)
    assert [url for url in asked if not url.startswith(live_server.url)] == []

    page.goto("/account/")
    expect(page.get_by_role("rowheader")).to_contain_text("<b>Workbook</b>")
    assert_accessible(page)
    page.get_by_role("button", name="Revoke").click()
    expect(page.get_by_role("status")).to_contain_text("is revoked")


def test_an_open_workbench_merges_an_update(signed_in_page, project, user):
    page, slab, api = signed_in_page, new(project, user, "slab", "Floor"), caller_for(user)

    def update(**changes):
        read = api.get(f"calculations/{slab.pk}").json()
        path = f"calculations/{slab.pk}?version={read['version']}"
        assert api.put(path, read["document"] | changes).status_code == 200

    page.goto(slab.get_absolute_url())
    settle(page)
    update(thickness_mm=310)
    field(page, "name").fill("Typed")
    expect(field(page, "thickness_mm")).to_have_value("310")
    settle(page)
    assert (stored(slab)["name"], stored(slab)["thickness_mm"]) == ("Typed", 310)

    update(thickness_mm=320)
    come_back(page)
    expect(field(page, "thickness_mm")).to_have_value("320")
