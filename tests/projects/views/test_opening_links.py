"""A new opening that takes its loads from a wall of a shelter."""

import pytest
from django.urls import reverse

from calculations.documents import validate
from calculations.inputs.origins import marked
from calculations.kinds import calculate
from projects.services.calculations import create_calculation
from projects.services.load_links import LinkRefused, link_load, unlink_load, update_loads
from projects.services.load_paths import out_of_date, out_of_date_in
from tests.calculations.results import example
from tests.projects.load_path_steps import change, fresh, hidden_in, new


@pytest.fixture
def door(project, user):
    return new(project, user, "new_opening", "Door")


def test_the_page_gives_the_door_the_loads_of_the_wall(client, user, calculation, door):
    client.force_login(user)
    page = client.get(reverse("load-links", args=[door.pk]))
    data = {"source": f"{calculation.pk}:south", **hidden_in(page)}
    page = client.post(reverse("load-links-add", args=[door.pk]), data, follow=True)
    assert "data-out-of-date" not in page.text
    lines, taken = calculate(validate(calculation.inputs)).lines, fresh(door).inputs
    heaviest = max(lines[f"wall.n_{it}"].number for it in ("weapon", "collapse"))
    assert 0 <= taken["load_accidental_kn_m"] - heaviest < 0.1
    assert 0 <= taken["load_peacetime_kn_m"] - lines["wall.n_peacetime"].number < 0.1
    assert taken["weapon_kpa"] == lines["weapon.q_towards"].number


def test_it_goes_out_of_date_with_the_shelter(client, project, user, calculation, door):
    link_load(door, calculation, user, "south")
    before = fresh(door).inputs["load_accidental_kn_m"]
    assert not out_of_date_in(project.pk)
    change(calculation, user, building_above={"height_m": 40, "concrete": True})
    old = validate(marked(fresh(door).inputs, out_of_date(fresh(door))))
    assert "out of date" in str(calculate(old).warnings[0])
    client.force_login(user)
    assert "data-out-of-date" in client.get(reverse("load-links", args=[door.pk])).text
    update_loads(project.pk, None, user)
    after = fresh(door).inputs["load_accidental_kn_m"]
    assert after > before
    assert not out_of_date_in(project.pk)
    unlink_load(fresh(door).load_links.get(), user, keep_numbers=False)
    assert fresh(door).inputs["load_accidental_kn_m"] == after
    assert "load_origin" not in fresh(door).inputs


def test_an_existing_shelter_gives_the_loads_after_its_project(project, user, door):
    data = example("existing-1974")
    shelter = create_calculation(project, user, validate(data))
    link_load(door, shelter, user, "north")
    lines = calculate(validate(data)).lines
    heaviest = max(lines[f"wall.n_{it}"].number for it in ("weapon", "collapse"))
    assert 0 <= fresh(door).inputs["load_accidental_kn_m"] - heaviest < 0.1


def test_a_load_typed_over_the_link_is_out_of_date(project, user, calculation, door):
    link_load(door, calculation, user, "west")
    change(door, user, load_accidental_kn_m=10)
    assert out_of_date_in(project.pk) == {door.pk}


@pytest.mark.parametrize("wall", ["", "inner1", "side3"])
def test_only_a_wall_round_the_room_gives_load(user, calculation, door, wall):
    with pytest.raises(LinkRefused):
        link_load(door, calculation, user, wall)
