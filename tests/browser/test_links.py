"""Linked loads and site plans, from two tabs and with double clicks."""

from itertools import combinations
from random import Random

from playwright.sync_api import expect

from calculations.documents import validate
from projects.models import Revision
from projects.services.calculations import create_calculation
from tests.browser.test_workbench import field, settle
from tests.calculations.collapse.sites import crowded_site
from tests.calculations.figures.reading import overlap
from tests.projects.load_path_steps import building, change, fresh, on_top, site_plan


def press_twice(page, name):
    with page.expect_navigation():
        page.get_by_role("button", name=name).dblclick()


def other_tab(page, calculation, path, text):
    tab = page.context.new_page()
    tab.goto(calculation.get_absolute_url())
    settle(tab)
    with tab.expect_response("**/edit/"):
        field(tab, path).fill(text)
    tab.close()


def test_an_update_shows_again_when_its_numbers_have_changed(
    signed_in_page, project, user, calculation, assert_accessible
):
    page, house = signed_in_page, building(project, user, calculation)
    change(house.slab, user, thickness_mm=300)
    page.goto(f"/calculations/{calculation.pk}/loads/")
    expect(page.get_by_text("permanent 43.25 → 48.25 kN/m, variable 5 kN/m")).to_be_visible()
    other_tab(page, house.slab, "thickness_mm", "400")

    press_twice(page, "Update the loads")
    expect(page.get_by_text("no longer showed how things stand")).to_have_count(1)
    expect(page.get_by_text("permanent 43.25 → 54.5")).to_be_visible()
    assert on_top(calculation)[-2] == ("permanent", 43.25)
    assert_accessible(page)

    # From the workbench, straight after an edit that is not yet saved.
    page.goto(calculation.get_absolute_url())
    settle(page)
    expect(page.get_by_text("Old loads")).to_be_visible()
    field(page, "roof.thickness_mm").fill("420")
    press_twice(page, "Update the loads")
    expect(field(page, "load_cases.6.load_kn_m")).to_have_value("54.5")
    expect(field(page, "roof.thickness_mm")).to_have_value("420")
    expect(page.get_by_text("Old loads")).to_be_hidden()
    assert on_top(calculation)[-2:] == [("permanent", 54.5), ("imposed", 5)]


def test_a_deleted_source_is_told_all_the_way_to_the_revision(
    signed_in_page, project, user, calculation, assert_accessible
):
    page, house = signed_in_page, building(project, user, calculation)
    page.goto(f"/calculations/{calculation.pk}/issue/")
    tab = page.context.new_page()
    tab.goto(f"/calculations/{house.slab.pk}/delete/")
    expect(tab.locator(".notice").get_by_role("link")).to_have_text(
        [str(each) for each in (house.upper, house.lower, calculation)]
    )
    tab.get_by_role("button", name="Delete the calculation").click()
    expect(tab.get_by_text("Loads out of date", exact=True)).to_have_count(3)
    tab.goto(f"/calculations/{calculation.pk}/drawings/")
    expect(tab.locator('[data-sheet="2"]')).to_contain_text("LOADS OUT OF DATE")
    tab.close()

    page.get_by_role("button", name="Issue and sign").click()
    expect(page.get_by_text("Nothing was issued")).to_be_in_viewport()
    expect(page.get_by_label("Reason for issuing")).to_be_focused()
    assert_accessible(page)
    page.get_by_label("Reason for issuing").fill("The floor is now precast, and lighter.")
    press_twice(page, "Issue and sign")
    expect(page.get_by_text("reason: The floor is now precast")).to_be_visible()
    assert Revision.objects.count() == 1


def test_a_shelter_takes_the_projects_site_plan(
    signed_in_page, project, user, calculation, assert_accessible
):
    page, site = signed_in_page, site_plan(project, user)
    page.goto(calculation.get_absolute_url())
    page.get_by_role("link", name="Take the site plan").click()
    expect(page.get_by_text("drawn for a roof of 10 × 6 m")).to_be_visible()
    page.get_by_label("corner: x").fill("-2,5")
    page.get_by_role("button", name="Take this site plan").click()
    expect(page.get_by_text("no longer showed how things stand")).to_be_visible()
    expect(page.get_by_text("x = −2.5 m")).to_be_visible()
    assert_accessible(page)
    press_twice(page, "Take this site plan")
    settle(page)
    expect(page.locator("#load-path").get_by_text("Up to date")).to_be_visible()

    with page.expect_response("**/edit/"):
        field(page, "roof.thickness_mm").fill("420")
    page.reload()
    expect(page.locator("#load-path").get_by_text("Up to date")).to_be_visible()
    other_tab(page, site, "neighbours.0.height_m", "45")
    page.reload()
    page.get_by_text("Inputs that change: 1").click()
    expect(page.locator(".loads-inputs tbody td")).to_have_text(["24", "45"])
    assert_accessible(page)
    press_twice(page, "Update the loads")
    expect(field(page, "neighbours.0.height_m")).to_have_value("45")
    neighbours = fresh(calculation).inputs["neighbours"]
    assert [each["footprint_m"][0] for each in neighbours] == [[18.5, -7], [-2.5, 18]]

    page.get_by_role("button", name="Undo", exact=True).click()
    expect(field(page, "neighbours.0.height_m")).to_have_value("24")
    expect(page.get_by_text("Old loads")).to_be_visible()
    page.goto(f"/calculations/{calculation.pk}/loads/")
    press_twice(page, "Remove the buildings")
    expect(page.get_by_text("what it brought are removed")).to_be_visible()
    page.goto(calculation.get_absolute_url())
    settle(page)
    page.get_by_role("button", name="Undo", exact=True).click()
    expect(page.locator("#load-path").get_by_role("link", name=str(site))).to_be_visible()
    expect(field(page, "neighbours.1.name")).to_have_value("Tower")


def test_the_site_plans_labels_are_clear_of_each_other_in_the_real_font(
    signed_in_page, project, user
):
    measure = """all => all.map(it => it.getBBox())
        .map(({x, y, width, height}) => [x, y + 0.5, x + width, y + height - 0.5])"""
    for seed in (1, 3, 7, 9):
        site = create_calculation(project, user, validate(crowded_site(Random(seed))))
        signed_in_page.goto(site.get_absolute_url())
        signed_in_page.evaluate("document.fonts.ready")
        boxes = signed_in_page.locator("svg[data-plan] text").evaluate_all(measure)
        assert len(boxes) > 12
        assert not [pair for pair in combinations(boxes, 2) if overlap(*pair)]
