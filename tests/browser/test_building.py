"""A slab's edges, and its load on the way down to a shelter."""

from playwright.sync_api import expect

from tests.browser.test_workbench import field, settle
from tests.projects.load_path_steps import LOADS, fresh, new, on_top


def test_an_edge_is_fixed_and_freed_by_mouse_and_keyboard(
    signed_in_page, project, user, assert_accessible
):
    page, slab = signed_in_page, new(project, user, "slab", "Floor", load_cases=LOADS)
    page.goto(slab.get_absolute_url())
    plan = page.locator("[data-plan]")
    expect(plan).to_contain_text("kNm/m")
    expect(plan).not_to_contain_text("Fixed")

    outline = plan.locator("path").first.bounding_box()
    page.mouse.click(outline["x"] + outline["width"] / 4, outline["y"])
    expect(plan.get_by_text("Fixed")).to_have_count(1)
    expect(page.get_by_role("button", name="north edge", pressed=True)).to_be_focused()

    for key in ("Tab", "Tab", "Space"):
        page.keyboard.press(key)
    expect(plan.get_by_text("Fixed")).to_have_count(2)
    inputs = fresh(slab).inputs
    assert (inputs["fixed_long_edge"], inputs["fixed_short_edge"]) == ("north", "east")
    assert_accessible(page)

    page.keyboard.press("Enter")
    expect(plan.get_by_text("Fixed")).to_have_count(1)
    expect(page.get_by_role("button", name="east edge", pressed=False)).to_be_focused()


def take_load(page, target, option):
    page.goto(target.get_absolute_url())
    page.get_by_role("link", name="Take load from").click()
    page.get_by_label("Take the load from").select_option(label=option)
    page.get_by_role("button", name="Take this load").click()
    expect(page.get_by_text("Up to date", exact=True)).to_be_visible()


def test_a_changed_slab_marks_the_shelter_and_one_click_updates_it(
    signed_in_page, project, user, calculation, assert_accessible
):
    page, shelter = signed_in_page, calculation
    slab, wall = (
        new(project, user, "slab", "Floor", load_cases=LOADS),
        new(project, user, "wall", "Wall"),
    )
    take_load(page, wall, f"{slab}, south edge (long)")
    assert_accessible(page)
    take_load(page, shelter, str(wall))

    # An edit in the form keeps the link.
    page.goto(wall.get_absolute_url())
    field(page, "e_top_mm").fill("25")
    settle(page)
    page.reload()
    expect(page.locator("#load-path").get_by_text("Up to date")).to_have_count(2)

    page.goto(slab.get_absolute_url())
    field(page, "thickness_mm").fill("300")
    expect(page.locator("#load-path").get_by_text("Loads out of date")).to_have_count(2)

    page.goto(shelter.get_absolute_url())
    notice, load = (
        page.get_by_text("loads from above are out of date"),
        field(page, "load_cases.6.load_kn_m"),
    )
    expect(notice).to_be_visible()
    expect(load).to_have_value("29.75")  # 2.5 m of 6.5 kN/m², and a wall of 13.5 kN/m
    assert_accessible(page)
    page.get_by_role("button", name="Update the loads").click()
    expect(load).to_have_value("34.75")
    expect(notice).to_have_count(0)
    assert on_top(wall) == [("permanent", 21.25), ("imposed", 5)]
