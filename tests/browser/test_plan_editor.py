"""Editing a shelter's plan: its outline, and what stands in and on it."""

import pytest
from playwright.sync_api import expect

from calculations.documents import validate
from projects.services.calculations import create_calculation
from tests.browser.test_workbench import EDITS, field, settle, stored
from tests.calculations.collapse.test_importing import saved as as_file
from tests.calculations.shelter.routes import DOOR, EXIT, shelter
from tests.calculations.shelter.test_outline_import import L_POINTS, L_SHAPE, drawn

LENGTH = 9000
SMALL = {
    "geometry": {"inner_width_mm": 4500, "inner_length_mm": LENGTH, "inner_height_mm": 2500},
    "places": 40,
    "inner_walls": [],
    "surroundings": {"north": {"ground_level_mm": 2500}},
    "openings": [
        {"wall": "south", "offset_mm": 1000, "escape": "A", **DOOR},
        {"wall": "south", "offset_mm": 6000, **EXIT},
    ],
}
BARE = {"openings": [], "surroundings": None, "access_routes": [], "passages": [], "places": None}


@pytest.fixture
def open_plan(signed_in_page, project, user):
    def open_with(changes=()):
        calculation = create_calculation(project, user, validate(shelter(SMALL | dict(changes))))
        signed_in_page.goto(calculation.get_absolute_url())
        signed_in_page.locator(".plan-floor").first.wait_for()
        return signed_in_page, calculation

    return open_with


def handle(page, name):
    return page.get_by_role("slider", name=name)


def spot(page, x, y):
    """The place in the window of a point of the room, in mm."""
    # In one call, since the floor may be drawn anew between two.
    room = page.evaluate(
        "document.querySelector('polygon.plan-floor').getBoundingClientRect().toJSON()"
    )
    scale = room["width"] / LENGTH
    return room["x"] + scale * x, room["y"] + room["height"] - scale * y


def press(page, name):
    page.locator("#plan-editor").get_by_role("button", name=name, exact=True).click()


def drag(page, start, end):
    page.mouse.move(*start)
    page.mouse.down()
    page.mouse.move(*end)
    page.mouse.up()


def saved(page, calculation, name="openings"):
    settle(page)
    return stored(calculation)[name]


def test_a_drag_snaps_names_the_rule_and_is_one_save_and_one_step(open_plan, assert_accessible):
    page, calculation = open_plan()
    faults, version = page.locator(".plan-faults"), calculation.version
    page.mouse.move(*spot(page, 6400, -100))
    page.mouse.down()
    page.mouse.move(*spot(page, 8000, -100), steps=2)
    expect(faults).to_contain_text("1000 mm clear of an inner corner (east gable), SR 15 5:41")
    expect(page.locator(".plan-number").nth(1)).to_contain_text("! 2")
    page.keyboard.press("Escape")
    page.mouse.up()
    expect(handle(page, "Opening 2")).to_have_attribute("aria-valuenow", "6000")
    # The corner's stretch starts 1000 mm from it.
    shaded = page.locator(".plan-picture .plan-forbidden").last.bounding_box()
    assert shaded["x"] == pytest.approx(spot(page, LENGTH - 1000, 0)[0], abs=1)

    page.mouse.move(*spot(page, 6400, -100))
    page.mouse.down()
    page.mouse.move(*spot(page, 1340, 4600), steps=3)
    expect(page.locator(".plan-shaft")).to_be_visible()
    page.mouse.up()
    moved = saved(page, calculation)[1]
    assert (moved["wall"], moved["offset_mm"], moved["shaft"]["height_mm"]) == ("north", 1000, 1700)
    assert calculation.version == version + 1
    expect(page.locator(".plan-said")).to_contain_text(
        "North wall, 1000 mm from the corner. It may"
    )
    assert_accessible(page)
    page.keyboard.press("Control+z")
    assert saved(page, calculation) == SMALL["openings"]


def test_tools_keys_and_panel_fill_in_the_form(open_plan):
    page, calculation = open_plan({"openings": []})
    page.get_by_role("button", name="Place a door").dblclick()
    expect(handle(page, "Opening 1, door")).to_be_focused()
    for key in ("Shift+ArrowLeft",) * 10 + ("ArrowRight",):
        page.keyboard.press(key)
    # Half of 910 mm from the gable's centre line is 280 mm from its face: the keys stop there.
    expect(page.locator(".plan-said")).to_contain_text("50 mm from the corner. It may not stand")
    page.keyboard.press("Shift+ArrowRight")
    page.keyboard.press("Enter")
    page.locator(".plan-panel").get_by_label("The door is protected").check()
    page.locator(".plan-panel").get_by_label("Escape route").select_option("A")
    door = {"wall": "south", "offset_mm": 280, "closure": "SRD 9x21", "protected": True}
    assert saved(page, calculation) == [door | {"escape": "A"}]

    page.get_by_role("button", name="Place a plate").hover()
    page.mouse.down()
    page.mouse.move(*spot(page, 0, 2280), steps=3)
    page.mouse.up()
    expect(handle(page, "Opening 2, plate")).to_have_attribute("aria-valuenow", "2050")
    expect(handle(page, "Opening 2, plate")).to_be_focused()
    page.keyboard.press("Shift+Tab")
    page.keyboard.press("Delete")
    assert [it["wall"] for it in saved(page, calculation)] == ["west"]


def test_what_names_an_inner_wall_follows_when_one_is_removed(open_plan):
    hole = {"offset_mm": 2000, "width_mm": 900, "height_mm": 2100}
    load = {"on": "wall_top", "action": "permanent"}
    page, calculation = open_plan(
        {
            "inner_walls": [{"centre_mm": at, "thickness_mm": 160} for at in (1500, 3000)],
            "openings": [hole | {"wall": "inner1"}, hole | {"wall": "inner2", "offset_mm": 4000}],
            "load_cases": [load | {"side": f"inner{n}", "load_kn_m": n} for n in (1, 2)],
        }
    )
    page.locator('[data-path="inner_walls.0"] [data-remove]').click()
    expect(page.locator(".plan-told")).to_contain_text("its openings (1) and its load cases (1)")
    expect(handle(page, "Inner wall 2")).to_have_count(0)
    page.mouse.move(*spot(page, 7000, 3000))
    page.mouse.down()
    page.mouse.move(*spot(page, 7000, 2310), steps=2)
    page.mouse.up()
    assert saved(page, calculation) == [hole | {"wall": "inner1", "offset_mm": 4000}]
    assert stored(calculation)["load_cases"] == [load | {"side": "inner1", "load_kn_m": 2}]
    assert stored(calculation)["inner_walls"] == [{"centre_mm": 2250, "thickness_mm": 160}]


def test_an_inner_wall_is_dragged_in_and_shows_the_opening_that_it_comes_too_near(open_plan):
    door = {"wall": "west", "offset_mm": 500, **DOOR}
    page, calculation = open_plan({"openings": [door], "roof.model": "one_way"})
    page.get_by_role("button", name="Place an inner wall").hover()
    page.mouse.down()
    page.mouse.move(*spot(page, 5000, 2260), steps=3)
    page.mouse.up()
    expect(handle(page, "Inner wall 1").first).to_be_focused()
    assert saved(page, calculation, "inner_walls") == [{"centre_mm": 2250, "thickness_mm": 160}]
    page.mouse.down()
    page.mouse.move(*spot(page, 5000, 1500), steps=2)
    expect(page.locator(".plan-faults")).to_contain_text("Opening 1, door: At least 455 mm")
    page.keyboard.press("Escape")
    expect(page.locator(".plan-faults")).to_be_empty()


def test_a_finger_drags_and_a_late_reply_moves_nothing(open_plan):
    page, calculation = open_plan()
    held, screen = [], page.context.new_cdp_session(page)
    screen.send("Emulation.setTouchEmulationEnabled", {"enabled": True})

    def touch(kind, *points):
        touches = [{"x": x, "y": y} for x, y in points]
        screen.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": touches})

    page.route(EDITS, lambda route, _request: held.append(route), times=1)
    with page.expect_request(EDITS):
        field(page, "geometry.inner_width_mm").fill("wide")
    touch("touchStart", spot(page, 6400, -100))
    touch("touchMove", spot(page, 3900, -100))
    expect(handle(page, "Opening 2")).to_have_attribute("aria-valuenow", "3500")
    before = handle(page, "Opening 2").bounding_box()
    held[0].continue_()
    settle(page, "invalid")  # and a notice has come in above the plan
    page.evaluate("new Promise((done) => requestAnimationFrame(() => setTimeout(done)))")
    assert handle(page, "Opening 2").bounding_box() == pytest.approx(before, abs=0.5)
    touch("touchEnd")
    field(page, "geometry.inner_width_mm").fill("4500")
    assert saved(page, calculation)[1]["offset_mm"] == 3500


def test_a_reader_sees_the_rules_and_moves_nothing(open_plan, user):
    user.is_designer = user.is_administrator = False
    user.save()
    page, _ = open_plan({"openings.1.offset_mm": 7500})
    expect(page.locator(".plan-faults")).to_contain_text("Opening 2, emergency exit: An emergency")
    handle(page, "Opening 2").click()
    page.keyboard.press("ArrowLeft")
    expect(page.locator(".plan-picture .plan-forbidden")).to_have_count(2)
    expect(handle(page, "Opening 2")).to_have_attribute("aria-valuenow", "7500")
    expect(page.locator(".plan :is(button, select)")).to_have_count(0)


def test_an_l_is_drawn_and_the_results_follow_its_column(open_plan, assert_accessible):
    page, calculation = open_plan(BARE)
    field(page, "name").fill("")  # the L fails without its column, and advice takes long
    settle(page, "invalid")
    press(page, "Draw an outline")
    corners = [[0, 0], [9000, 0], [9000, 5000], [6000, 5000], [6000, 7000], [0, 7000]]
    for corner in [*corners, corners[0]]:
        page.mouse.click(*spot(page, *corner))
    press(page, "Place a column")
    expect(handle(page, "Column 1").first).to_be_focused()
    field(page, "name").fill("Basement")
    assert saved(page, calculation, "geometry")["outline_mm"] == corners
    live = page.locator(".plan-live")
    expect(live).to_contain_text("Columns")
    expect(live.locator("[data-line*='column1.punching']")).to_contain_text("Punching")
    expect(live.locator("figure svg")).to_be_in_viewport()
    before, at = live.inner_text(), stored(calculation)["columns"][0]["at_mm"]

    drag(page, spot(page, *at), spot(page, 4490, 1500))  # the middle of the room draws it
    expect(live).not_to_have_text(before, use_inner_text=True)
    assert saved(page, calculation, "columns")[0]["at_mm"] == [4500, 1500]
    assert_accessible(page)

    page.keyboard.type("-150")  # into the wall
    page.keyboard.press("Enter")
    expect(page.locator(".plan-piece.is-faulty")).to_contain_text("! C1")
    expect(page.locator(".plan-faults")).to_contain_text("runs into side 6")
    expect(field(page, "columns.0.at_mm").first).to_have_value("-150")
    page.keyboard.press("Control+z")
    page.keyboard.press("Control+z")
    assert saved(page, calculation, "columns")[0]["at_mm"] == at


def test_what_names_a_wall_follows_it_through_each_new_outline(open_plan):
    door = {"wall": "north", "offset_mm": 7000, "width_mm": 900, "height_mm": 2100}
    load = {"on": "wall_top", "action": "permanent", "load_kn_m": 5, "side": "north"}
    given = {"openings": [door], "load_cases": [load], "walls": {"north": {"thickness_mm": 400}}}
    page, _ = open_plan(BARE | given)
    field(page, "name").fill("")  # the plan works while the form is invalid, and sooner

    def typed():
        settle(page, "invalid")
        data = page.request.get(f"{page.url}as-typed.json").json()
        (opening,), loaded = data["openings"], [it["side"] for it in data["load_cases"]]
        return opening["wall"], opening["offset_mm"], loaded, list(data["walls"])

    drag(page, spot(page, -150, 3000), spot(page, -1150, 3000))
    assert typed() == ("north", 8000, ["north"], ["north"])
    handle(page, "North wall").focus()
    press(page, "Cut a notch here")  # from x = 3350 to 6650
    assert typed() == ("side3", 1350, ["side3", "side7"], ["side3", "side7"])
    expect(field(page, "openings.0.wall").locator("option")).to_have_count(8)
    expect(field(page, "walls.north")).to_be_hidden()
    page.get_by_label("y, mm", exact=True).fill("4500")
    page.keyboard.press("Enter")
    assert typed() == ("side3", 8000, ["side3"], ["side3"])

    press(page, "Outline from DXF")
    file = {"name": "l.dxf", "mimeType": "image/vnd.dxf", "buffer": as_file(drawn(L_POINTS))}
    page.locator("#plan-dxf [type=file]").set_input_files(file)
    press(page, "Use this outline")
    outline = field(page, "geometry.outline_mm")
    expect(outline).to_have_value("\n".join(f"{x}; {y}" for x, y in L_SHAPE))
    assert typed()[:2] == ("side3", 2000)
    outline.fill("0; 0\n9000; 0\n9000; 5000\n4000; 5000\n4000; -3000\n0; -3000")
    expect(page.locator("circle.plan-fault")).to_have_count(1)
    for _ in range(5):
        page.keyboard.press("Control+z")
    assert typed() == ("north", 7000, ["north"], ["north"])
