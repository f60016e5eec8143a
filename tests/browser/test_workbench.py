"""The workbench under the faults that users have met: late replies, lost servers, two editors."""

import re

import pytest
from playwright.sync_api import expect

from calculations.documents import to_data, validate
from projects.services.calculations import create_calculation
from projects.views import workbench
from tests.conftest import PASSWORD

EDITS = "**/edit/"
WIDTH = "geometry.inner_width_mm"


def field(page, path):
    return page.locator(f'[name="{path}"]')


def settle(page, state="saved"):
    page.locator(f'.wb[data-state="{state}"]').wait_for()


def stored(calculation):
    calculation.refresh_from_db()
    return calculation.inputs


def stored_width(calculation):
    return stored(calculation)["geometry"]["inner_width_mm"]


@pytest.fixture
def bench(signed_in_page, calculation):
    signed_in_page.goto(calculation.get_absolute_url())
    signed_in_page.on("dialog", lambda dialog: dialog.accept())
    settle(signed_in_page)
    return signed_in_page


def test_a_late_reply_is_not_shown_and_leaves_the_typing_alone(bench, calculation):
    before, held = bench.locator("#wb-overview").inner_html(), []
    bench.route(EDITS, lambda route, _request: held.append(route))
    width = field(bench, WIDTH)
    with bench.expect_request(EDITS):
        width.fill("4000")
    width.press_sequentially(",5")
    bench.wait_for_timeout(300)
    assert len(held) == 1
    with bench.expect_request(EDITS):
        held[0].continue_()
    width.press_sequentially("0")
    assert bench.locator("#wb-overview").inner_html() == before
    settle(bench, "saving")
    held[1].continue_()
    bench.unroute(EDITS)
    settle(bench)
    expect(width).to_have_value("4000,50")
    expect(width).to_be_focused()
    assert bench.locator("#wb-overview").inner_html() != before
    assert stored_width(calculation) == 4000.5


def test_a_bad_value_has_its_message_survives_a_reload_and_holds_the_report_back(
    bench, calculation, assert_accessible
):
    field(bench, WIDTH).fill("5,000")
    bench.get_by_role("link", name="Issue the report").click()
    settle(bench, "invalid")
    expect(field(bench, WIDTH)).to_be_focused()
    assert bench.url.endswith(calculation.get_absolute_url())
    bench.reload()
    expect(field(bench, WIDTH)).to_have_value("5,000")
    expect(field(bench, WIDTH)).to_have_accessible_description(re.compile("5000 mm or 5 mm"))
    expect(bench.get_by_text("Out of date")).to_be_visible()
    assert_accessible(bench)
    field(bench, WIDTH).fill("4 800 mm")
    settle(bench)
    expect(bench.get_by_text("Out of date")).to_be_hidden()
    expect(bench.locator("[aria-invalid]")).to_have_count(0)


def test_a_download_right_after_typing_holds_what_was_typed(bench):
    bench.locator(".actions summary").click()
    field(bench, WIDTH).fill("4321")
    with bench.expect_download() as download:
        bench.get_by_role("link", name="Download the document").click()
    assert '"inner_width_mm": 4321' in download.value.path().read_text(encoding="utf-8")


@pytest.mark.parametrize(
    "html",
    [
        '<a href="/named/?a=1" data-names-version>Go</a>',
        '<form action="/named/" data-names-version><button>Go</button></form>',
        '<form action="/named/" method="post" data-names-version><button>Go</button></form>',
    ],
)
def test_a_link_or_form_names_the_version_that_holds_what_was_just_typed(bench, calculation, html):
    bench.route("**/named/*", lambda route: route.fulfill(body=""))
    bench.locator("#wb-extra").evaluate("(extra, html) => (extra.innerHTML = html)", html)
    with bench.expect_request("**/named/*") as sent:
        field(bench, WIDTH).fill("4321")
        bench.locator("#wb-extra").get_by_text("Go").click()
    assert (stored_width(calculation), calculation.version) == (4321, 2)
    assert (sent.value.post_data or sent.value.url).endswith("version=2")


def test_saving_goes_on_by_itself_when_the_server_is_back(bench, calculation):
    def lose_the_reply(route):
        route.fetch()
        route.abort()

    bench.route(EDITS, lose_the_reply, times=1)
    field(bench, WIDTH).fill("4000")
    settle(bench, "away")
    expect(bench.get_by_text("Out of date")).to_be_visible()
    bench.context.set_offline(True)
    field(bench, WIDTH).fill("4100")
    bench.context.set_offline(False)
    settle(bench)
    assert stored_width(calculation) == 4100


def test_what_was_typed_outlives_an_expired_sign_in(bench, calculation, user, settings):
    bench.context.clear_cookies(name=settings.SESSION_COOKIE_NAME)
    bench.get_by_role("button", name="Add load case").click()
    bench.keyboard.type("Screed")
    settle(bench, "signed-out")
    bench.get_by_role("link", name="Sign in again").click()
    bench.locator("[name=username]").fill(user.email)
    bench.locator("[name=password]").fill(PASSWORD)
    bench.keyboard.press("Enter")
    expect(field(bench, "load_cases.6.name")).to_have_value("Screed")
    settle(bench)
    assert stored(calculation)["load_cases"][6]["name"] == "Screed"


@pytest.mark.parametrize(("choice", "kept"), [("Save mine", "4800"), ("Discard mine", "4000")])
def test_the_second_of_two_editors_must_choose(bench, calculation, assert_accessible, choice, kept):
    other = bench.context.new_page()
    other.goto(bench.url)
    field(other, WIDTH).fill("4000")
    settle(other)
    field(bench, WIDTH).fill("4800")
    settle(bench, "conflict")
    expect(field(bench, WIDTH)).to_have_value("4800")
    assert stored_width(calculation) == 4000
    if choice == "Save mine":  # the page is the same until the choice is made
        assert_accessible(bench)
    bench.get_by_role("button", name=choice).click()
    settle(bench)
    expect(field(bench, WIDTH)).to_have_value(kept)
    assert stored_width(calculation) == int(kept)


def test_opening_a_calculation_sends_no_save(signed_in_page, calculation):
    page = signed_in_page
    page.route(EDITS, lambda route, _request: None)  # a save would never end
    page.goto(calculation.get_absolute_url())
    assert page.locator(".wb[data-state]").get_attribute("data-state") == "saved"


def test_one_who_only_reads_gets_the_other_editors_inputs(bench, calculation):
    other = bench.context.new_page()
    other.goto(bench.url)
    field(other, WIDTH).fill("4321")
    settle(other)
    bench.get_by_role("tab", name="Calculation").click()
    expect(bench.locator(".wb-sheet")).to_contain_text("4321")
    expect(field(bench, WIDTH)).to_have_value("4321")
    expect(bench.get_by_text("changed elsewhere")).to_be_visible()
    settle(bench)
    assert (stored_width(calculation), calculation.version) == (4321, 2)

    field(bench, WIDTH).fill("4400")
    expect(bench.get_by_text("changed elsewhere")).to_be_hidden()
    settle(bench)
    assert stored_width(calculation) == 4400


def test_load_cases_are_added_removed_and_brought_back(bench, calculation):
    names = [case["name"] for case in calculation.inputs["load_cases"]]
    bench.get_by_role("button", name="Add load case").click()
    bench.keyboard.type("Facade")
    field(bench, "load_cases.6.on").select_option("wall_top")
    expect(field(bench, "load_cases.6.load_kpa")).to_be_hidden()
    field(bench, "load_cases.6.load_kn_m").fill("12,5")
    bench.get_by_role("button", name="Remove load case 2").click()
    settle(bench)
    cases = stored(calculation)["load_cases"]
    assert [case["name"] for case in cases] == [names[0], *names[2:], "Facade"]
    assert cases[-1]["load_kn_m"] == 12.5
    bench.keyboard.press("Enter")  # the focus is on "Undo removal"
    settle(bench)
    assert [case["name"] for case in stored(calculation)["load_cases"]] == [*names, "Facade"]


def test_two_hundred_load_cases_can_be_edited(signed_in_page, project, user, document):
    cases = [{"on": "roof", "action": "permanent", "load_kpa": 0.01}] * 200
    full = create_calculation(project, user, validate(to_data(document) | {"load_cases": cases}))
    signed_in_page.goto(full.get_absolute_url())
    expect(signed_in_page.locator('[data-path="load_cases"] [data-add]')).to_be_disabled()
    signed_in_page.locator('[data-path="load_cases.199"] [data-unfold]').click()
    field(signed_in_page, "load_cases.199.load_kpa").fill("0,25")
    settle(signed_in_page)
    assert stored(full)["load_cases"][199]["load_kpa"] == 0.25


def test_a_number_opens_down_to_its_field_and_stays_fresh(bench, assert_accessible):
    assert_accessible(bench)
    trace = bench.locator(".wb-trace")
    bench.locator('[data-member="roof"] .wb-use').click()
    expect(trace.locator("[data-part=sources] .wb-line").first).to_be_visible()
    bench.get_by_role("tab", name="Calculation").click()
    key = bench.locator(f'.wb-sheet [data-field="{WIDTH}"]').first.get_attribute("data-defines")
    bench.locator(f".wb-sheet > .wb-line[data-from*='\"{key}\"'] > .wb-value").first.click()
    trace.locator(f'[data-part=sources] button[data-line="{key}"]').click()
    trace.get_by_role("button", name="Go to the field").click()
    expect(field(bench, WIDTH)).to_be_focused()
    bench.keyboard.type("4321")
    expect(trace.locator("[data-part=line]")).to_contain_text("4321")
    assert_accessible(bench)


def test_it_fits_a_tablet(bench):
    bench.set_viewport_size({"width": 768, "height": 1024})
    bench.get_by_role("tab", name="Calculation").click()
    expect(bench.locator(".wb-sheet .wb-line").first).to_be_attached()
    for part in ("html", "#wb-form", "#wb-sheet-panel"):
        assert bench.locator(part).evaluate("part => part.scrollWidth <= part.clientWidth"), part
    bench.locator(".actions summary").click()
    expect(bench.locator(".actions .menu-items")).to_be_in_viewport(ratio=1)


def test_a_kind_can_drive_the_form_from_a_script(signed_in_page, calculation, monkeypatch):
    script = """export default (bench) => {
      bench.onResults(() => (bench.element.textContent = `${bench.get("load_cases")} cases`));
      bench.set({ "geometry.inner_width_mm": 4250 });
      bench.addRow("load_cases", { name: "Drawn", load_kpa: 0.5 });
    };"""
    monkeypatch.setattr(workbench, "_additions", lambda kind: ("", "js/kinds/shelter.js"))
    signed_in_page.route(
        "**/kinds/shelter.js",
        lambda route: route.fulfill(body=script, content_type="text/javascript"),
    )
    signed_in_page.goto(calculation.get_absolute_url())
    expect(signed_in_page.locator("#wb-extra")).to_have_text("7 cases")
    assert stored_width(calculation) == 4250
    assert calculation.inputs["load_cases"][6]["name"] == "Drawn"
