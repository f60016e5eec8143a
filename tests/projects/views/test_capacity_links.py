"""A collapse calculation that takes its capacity from an existing shelter."""

import pytest
from django.urls import reverse

from calculations.documents import validate
from calculations.kinds import calculate
from projects.services.calculations import create_calculation, delete_calculation
from projects.services.load_links import LinkRefused, link_load, unlink_load, update_loads
from projects.services.load_paths import dependants, out_of_date, out_of_date_in
from tests.calculations.shelter.existing.old_shelters import building, of_1974
from tests.projects.load_path_steps import change, fresh, hidden_in, site_plan


@pytest.fixture
def old(project, user):
    return create_calculation(project, user, validate(of_1974(building_above=building(9))))


@pytest.fixture
def site(project, user):
    return site_plan(project, user, neighbours=[], building_above=building(8))


def add_weight(shelter, user):
    cases = [*shelter.inputs["load_cases"], {"on": "roof", "action": "permanent", "load_kpa": 3}]
    change(shelter, user, load_cases=cases)


def test_it_is_taken_on_the_page_and_goes_out_of_date(signed_in, project, user, old, site):
    """The roof carries 43.98 kN/m², and each kN/m² more of permanent load takes one of them."""
    page = signed_in.get(reverse("load-links", args=[site.pk]))
    assert "capacity 43.9 kN/m²" in page.text
    data = {"source": f"{old.pk}:", **hidden_in(page)}
    for _click in range(2):
        assert signed_in.post(reverse("load-links-add", args=[site.pk]), data).status_code == 302
    assert fresh(site).inputs["capacity_kpa"] == 43.9
    assert not out_of_date_in(project.pk)
    assert not calculate(validate(fresh(site).inputs)).checks["collapse.capacity"].remedies
    add_weight(old, user)
    assert out_of_date_in(project.pk) == {site.pk}
    assert "43.9 → 40.9" in signed_in.get(reverse("load-links", args=[site.pk])).text
    update_loads(project.pk, [site.pk], user)
    assert fresh(site).inputs["capacity_kpa"] == 40.9
    unlink_load(fresh(site).load_links.get(), user, keep_numbers=False)
    assert not fresh(site).inputs.keys() & {"capacity_kpa", "capacity_origin"}


@pytest.mark.parametrize("order", [1, -1])
def test_the_shelter_can_take_its_site_plan_from_the_same_one(project, user, old, site, order):
    for target, source in [(site, old), (old, site)][::order]:
        link_load(fresh(target), fresh(source), user)
    assert not out_of_date_in(project.pk)
    assert (dependants(fresh(site)), dependants(fresh(old))) == ([old], [site])
    change(site, user, building_above=building(7))
    assert out_of_date_in(project.pk) == {old.pk}
    add_weight(old, user)
    assert len(update_loads(project.pk, None, user)) == 2
    assert not out_of_date_in(project.pk)


def test_a_new_or_deleted_shelter_gives_none(user, calculation, old, site):
    with pytest.raises(LinkRefused, match=r"befintligt|existing"):
        link_load(site, calculation, user)
    link_load(site, old, user)
    delete_calculation(fresh(old), user)
    assert "deleted" in str(*out_of_date(fresh(site)).values())
