"""A shelter of 1974, from its drawing to a signed statement."""

from django.urls import reverse
from playwright.sync_api import expect

from calculations.documents import examples
from calculations.shelter.existing.proposing import _Search
from projects.models import Calculation
from projects.services.calculations import create_calculation
from tests.browser.test_workbench import field, settle, stored
from tests.browser.test_workbench_journey import printed_by

SIZES = {
    "geometry.inner_width_mm": "4200",
    "geometry.inner_length_mm": "11000",
    "geometry.inner_height_mm": "2400",
    "ground.bearing_kpa": "300",
    "roof.thickness_mm": "250",
    "roof.cover_mm": "15",
    "wall.thickness_mm": "250",
    "wall.cover_mm": "20",
    "floor.thickness_mm": "100",
    "footing.thickness_mm": "250",
    "footing.width_mm": "700",
}
BARS = {
    "Ks40 φ16 c125": ["roof.bottom_main"],
    "ø10 c/c 200": [
        *("roof.bottom_cross", "roof.top_main", "roof.top_cross"),
        *("wall.vertical", "wall.horizontal", "footing.main", "footing.cross"),
    ],
    "8s250": ["floor.top_main", "floor.top_cross"],
}


def note(page, layer, text):
    box = page.locator(f'[data-path="{layer}"] [data-notation]')
    box.fill(text)
    box.press("Enter")
    return box


def enter_as_built(page):
    for path, text in SIZES.items():
        field(page, path).fill(text)
    field(page, "existing.concrete").select_option("K250")
    for text, layers in BARS.items():
        for layer in layers:
            expect(note(page, layer, text)).to_have_value("")
    for index, (action, load) in enumerate((("permanent", "1"), ("imposed", "2"))):
        page.locator('[data-path="load_cases"] > .wb-list-foot [data-add]').click()
        field(page, f"load_cases.{index}.action").select_option(action)
        field(page, f"load_cases.{index}.load_kpa").fill(load)
    for building, weight in (("existing.before.building_above", "2,4"), ("building_above", "2,2")):
        field(page, building).check()
        field(page, f"{building}.height_m").fill("9")
        field(page, f"{building}.unit_weight_kn_m3").fill(weight)
    field(page, "floor.bottom_main_is_empty").check()
    expect(page.locator("#wb-problems")).to_contain_text("say that there are none")
    field(page, "floor.bottom_cross_is_empty").check()


def test_it_is_entered_built_on_strengthened_opened_and_issued(
    signed_in_page, project, user, run_worker, tmp_path, monkeypatch, request
):
    monkeypatch.setattr(_Search, "beams", lambda _: None)  # the second proposal takes seconds
    page = signed_in_page
    statement = page.locator(".wb-statement")
    page.goto(reverse("calculation-new", args=[project.pk]))
    page.get_by_label("Name of the shelter").fill("Linden")
    page.get_by_label("Year built").fill("1974")
    page.get_by_role("button", name="Enter an existing shelter").dblclick()
    settle(page, "invalid")
    shelter = Calculation.objects.get()
    enter_as_built(page)
    expect(statement).to_contain_text("does not lessen")
    expect(statement).to_contain_text("may be at most 9.622 m tall")
    expect(statement).to_contain_text("43.98 kN/m²")
    expect(page.locator('[data-path="access_routes"]')).to_be_hidden()

    page.get_by_role("button", name="Undo", exact=True).click()
    expect(page.locator("#wb-problems")).to_contain_text("Bottom, along")
    page.get_by_role("button", name="Redo").click()
    field(page, "building_above.height_m").fill("15")
    expect(statement).to_contain_text("The project lessens")
    page.get_by_role("button", name="Apply").first.dblclick()
    expect(statement).to_contain_text("partial decommissioning")
    expect(statement).to_contain_text("does not lessen")
    settle(page)
    expect(page.get_by_role("link", name="Drawings")).to_be_visible()
    inputs = stored(shelter)
    assert [it["new"] for it in inputs["inner_walls"]] == [True]
    assert (inputs["existing"]["steel"], inputs["floor"]["bottom_cross"]) == ("Ks40", None)

    door = create_calculation(project, user, examples()["new-door"].document)
    tab = page.context.new_page()
    tab.goto(reverse("load-links", args=[door.pk]))
    tab.get_by_role("button", name="Take this load").dblclick()
    expect(tab.get_by_text("Up to date")).to_be_visible()
    assert stored(door)["load_origin"] == f"{shelter.document_number} south"

    request.getfixturevalue("short_report")  # only now, since the workbench shows its tables
    page.get_by_role("link", name="Issue the report").click()
    page.get_by_role("button", name="Issue and sign").dblclick()
    page.wait_for_url("**/revisions/*/")
    assert run_worker() == 1
    report = tmp_path / "report.pdf"
    report.write_bytes(shelter.revisions.get().pdf)
    first_page = " ".join(printed_by("pdftotext", "-l", "1", report, "-").split())
    assert "The project does not lessen the shelter's protection" in first_page
    assert "the building above may be at most" in first_page
