"""A shelter that takes its buildings from a collapse calculation."""

import pytest
from django.urls import reverse

from calculations.collapse.taken import Placing
from calculations.documents import read_document, validate
from calculations.kinds import calculate
from projects.forms.draft import typed_in
from projects.forms.field_texts import document_from
from projects.models import Calculation, LoadLink, Project
from projects.services.calculations import delete_calculation, save_inputs
from projects.services.load_links import link_load, unlink_load, update_loads
from projects.services.load_paths import out_of_date_in
from tests.calculations.collapse.sites import box
from tests.projects.load_path_steps import change, fresh, hidden_in, site_plan


@pytest.fixture
def site(project, user):
    return site_plan(project, user)


def result_of(calculation):
    return calculate(validate(fresh(calculation).inputs))


def outer_size(shelter):
    lines = result_of(shelter).lines
    return [round(lines[f"size.outer_{side}"].number, 6) for side in ("length", "width")]


def warnings_of(shelter):
    return " ".join(map(str, result_of(shelter).warnings))


def test_on_the_same_roof_the_shelter_has_the_sources_load(calculation, site, user):
    length, width = outer_size(calculation)
    rules = {"shelter": calculation.edition}
    change(site, user, roof={"length_m": length, "width_m": width}, rules=rules)
    link_load(calculation, fresh(site), user)
    for key in ("collapse.q", "neighbour1.q_on_roof", "neighbour2.q_on_roof"):
        ours, theirs = (result_of(each).lines[key].number for each in (calculation, site))
        assert ours == pytest.approx(theirs)
    assert "site plan" not in warnings_of(calculation)


def test_a_placed_shelter_measures_from_its_own_corner(calculation, site, user):
    link_load(calculation, site, user, placing=Placing(x_m=8, y_m=-2, turned_degrees=90))
    house = fresh(calculation).inputs["neighbours"][0]
    assert house["footprint_m"] == [[-5, -8], [-5, -28], [15, -28], [15, -8]]
    assert result_of(calculation).lines["neighbour1.distance"].number == pytest.approx(16 - 8)


def test_another_roof_another_edition_and_a_lower_load_are_each_told(calculation, site, user):
    change(site, user, building_above=None, rules={"shelter": "SR15-2024"})
    change(calculation, user, rules={"shelter": "SR15-2025"})
    link_load(calculation, fresh(site), user, placing=Placing(x_m=-30, y_m=-30))
    told = warnings_of(calculation)
    assert "drawn for a roof of 10 × 6 m" in told
    assert "follows SR 15 (2024)" in told
    assert "is lower than the" in told


def test_it_is_taken_as_shown_and_never_doubled(calculation, site, user, signed_in):
    url = reverse("site-link", args=[calculation.pk])
    choice = {"source": site.pk, "x_m": "0", "with_building_above": "on", "take": ""}
    page = signed_in.get(url)
    assert "nearby buildings 0 → 2" in page.text
    assert signed_in.post(url, hidden_in(page) | choice | {"x_m": "2,5"}).status_code == 409
    change(site, user, building_above={"height_m": 12, "concrete": True})
    again = signed_in.post(url, hidden_in(page) | choice)
    assert (again.status_code, fresh(calculation).version) == (409, 1)
    for _click in range(2):
        assert signed_in.post(url, hidden_in(again) | choice).status_code == 302
        assert fresh(calculation).version == 2
    link_load(calculation, site_plan(site.project, user), user, placing=Placing(x_m=1))
    inputs = fresh(calculation).inputs
    assert [each["name"] for each in inputs["neighbours"]] == ["House", "Tower"]
    assert inputs["neighbours"][1]["planned"]


@pytest.mark.parametrize("text", ["east", "1e9", "nan"])
def test_a_place_that_is_no_number_is_named(calculation, site, signed_in, text):
    sent = {"source": site.pk, "y_m": text, "take": ""}
    page = signed_in.post(reverse("site-link", args=[calculation.pk]), sent)
    assert list(page.context["form"].errors) == ["y_m"]
    assert fresh(calculation).version == 1


def test_it_goes_out_of_date_like_a_load_and_keeps_its_place(calculation, site, project, user):
    own = calculation.inputs["building_above"]
    link_load(calculation, site, user, placing=Placing(x_m=1, with_building_above=False))
    change(site, user, building_above={"height_m": 11}, capacity_kpa=100, name="Other")
    assert out_of_date_in(project.pk) == set()
    change(site, user, neighbours=[{"height_m": 40, "footprint_m": box(16, 0, 30, 9)}])
    assert out_of_date_in(project.pk) == {calculation.pk}
    update_loads(project.pk, None, user)
    inputs = fresh(calculation).inputs
    assert inputs["neighbours"] == [{"height_m": 40, "footprint_m": box(15, 0, 29, 9)}]
    assert (inputs["building_above"], out_of_date_in(project.pk)) == (own, set())

    change(calculation, user, neighbours=[])
    assert out_of_date_in(project.pk) == {calculation.pk}


@pytest.mark.parametrize("language", ["sv", "en"])
def test_an_edit_in_the_form_keeps_the_link(calculation, project, user, language):
    odd = {"name": " ", "plan_known": False, "plan_area_m2": 90, "planned": False, "k": 1.4}
    neighbour = {"height_m": 20.0, "footprint_m": box(16.125, 0, 30, 9)} | odd
    site = site_plan(project, user, neighbours=[neighbour], building_above=None)
    link_load(calculation, site, user, placing=Placing(turned_degrees=33.3))
    typed = {**typed_in(calculation, language), "roof.thickness_mm": "450"}
    document = document_from("shelter", typed, calculation.inputs)
    save_inputs(calculation, user, calculation.version, {}, document, calculate(document))
    assert out_of_date_in(project.pk) == set()
    delete_calculation(site, user)
    assert out_of_date_in(project.pk) == {calculation.pk}


def test_the_document_stands_alone(calculation, site, user, signed_in, project):
    link = link_load(calculation, site, user)
    load = result_of(calculation).lines["collapse.q"].number
    delete_calculation(site, user)
    file = signed_in.get(reverse("calculation-download", args=[calculation.pk])).content
    assert calculate(read_document(file)).lines["collapse.q"].number == load
    unlink_load(LoadLink.objects.get(pk=link.pk), user, keep_numbers=True)
    assert result_of(calculation).lines["collapse.q"].number == load
    assert out_of_date_in(project.pk) == set()


def test_a_restricted_project_gives_nothing_away(calculation, user, colleague, restrict, signed_in):
    secret = Project.objects.create(name="Other", created_by=colleague)
    restrict(secret, colleague)
    hidden = site_plan(secret, colleague, name="Secret site")
    site_plan(calculation.project, user)
    url = reverse("site-link", args=[calculation.pk])
    assert "Secret" not in signed_in.post(url, {"source": hidden.pk, "take": ""}).text
    assert not LoadLink.objects.exists()


def test_a_copy_out_of_a_restricted_project_names_no_source(
    calculation, site, user, restrict, signed_in
):
    link_load(calculation, site, user)
    restrict(calculation.project, user)
    into = Project.objects.create(name="Open", created_by=user)
    signed_in.post(f"/calculations/{calculation.pk}/copy/", {"name": "Copy", "project": into.pk})
    inputs = Calculation.objects.get(project=into).inputs
    assert site.document_number not in str(inputs)
    assert len(inputs["neighbours"]) == 2
