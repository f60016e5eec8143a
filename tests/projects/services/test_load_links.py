import threading

import pytest
from django.db import connection
from django.urls import reverse
from django.utils import translation

from calculations.documents import read_document, validate, write_document
from calculations.kinds import calculate
from projects.forms.draft import typed_in
from projects.models import Event, LoadLink, Project
from projects.services.calculations import create_calculation, delete_calculation, save_inputs
from projects.services.load_links import LinkRefused, link_load, unlink_load, update_loads
from projects.services.load_paths import out_of_date, out_of_date_in
from tests.projects.load_path_steps import LOADS, building, change, fresh, hidden_in, new, on_top


@pytest.fixture(autouse=True)
def _in_english():
    with translation.override("en"):
        yield


@pytest.fixture
def house(project, user, calculation):
    return building(project, user, calculation)


def type_in(calculation, user, **texts):
    """Leaves it with a draft that is not valid."""
    calculation = fresh(calculation)
    draft = {"typed": {**typed_in(calculation, "en"), **texts}}
    save_inputs(calculation, user, calculation.version, draft, None, None)
    return calculation


def test_permanent_and_variable_load_come_down_apart(house, project):
    assert on_top(house.upper) == [("permanent", 2.5 * 6.5), ("imposed", 5)]
    assert on_top(house.lower) == [("permanent", 16.25 + 13.5), ("imposed", 5)]
    assert on_top(house.shelter)[-2:] == [("permanent", 16.25 + 27), ("imposed", 5)]
    assert "n_ed_kn_m" not in fresh(house.upper).inputs
    assert house.shelter.shelter.load_cases.filter(on="wall_top").count() == 2
    assert out_of_date_in(project.pk) == set()


def test_a_wall_takes_several_edges_at_their_mean(house, user):
    link_load(house.lower, house.slab, user, "east", spread=True)
    assert on_top(house.lower)[2:] == [("permanent", 1.25 * 6.5), ("imposed", 2.5)]


def test_a_change_marks_all_below_and_one_update_mends_them(house, project, user, colleague):
    own = fresh(house.shelter).inputs["load_cases"][:-2]
    change(house.slab, user, thickness_mm=300)
    below = [house.upper, house.lower, house.shelter]
    assert out_of_date_in(project.pk) == {each.pk for each in below}
    assert on_top(house.shelter)[-2] == ("permanent", 43.25)

    assert update_loads(project.pk, [house.shelter.pk], colleague) == below
    assert on_top(house.shelter)[-2] == ("permanent", 48.25)
    assert fresh(house.shelter).inputs["load_cases"][:-2] == own
    assert out_of_date_in(project.pk) == set()
    assert Event.objects.filter(user=colleague, action="inputs_changed").count() == 3
    assert update_loads(project.pk, None, user) == []


def test_a_change_that_leaves_the_load_marks_nothing(house, project, user):
    change(house.slab, user, name="Other", cover_mm=40, safety_class=1)
    assert out_of_date_in(project.pk) == set()


def test_a_linked_load_that_is_typed_over_is_marked(house, project, user):
    cases = fresh(house.shelter).inputs["load_cases"]
    change(house.shelter, user, load_cases=[*cases[:-1], cases[-1] | {"load_kn_m": 1}])
    assert out_of_date_in(project.pk) == {house.shelter.pk}


def test_a_circle_is_refused(house, user):
    for source in (house.lower, house.upper):
        with pytest.raises(LinkRefused, match="make a loop"):
            link_load(house.upper, source, user)
    assert LoadLink.objects.count() == 3


@pytest.mark.django_db(transaction=True)
def test_two_people_cannot_close_a_circle_together(project, user):
    cases = [{"action": "permanent", "load_kn_m": 1}]
    walls = [new(project, user, "wall", name, n_ed_kn_m=None, load_cases=cases) for name in "AB"]
    together, refused = threading.Barrier(2), []

    def link(target, source):
        translation.activate("en")
        together.wait()
        try:
            link_load(target, source, user)
        except LinkRefused as refusal:
            refused.append(str(refusal))
        connection.close()

    threads = [threading.Thread(target=link, args=pair) for pair in (walls, walls[::-1])]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert LoadLink.objects.count() == len(refused) == 1
    assert "make a loop" in refused[0]


def test_what_cannot_give_load_is_refused(house, project, user):
    elsewhere = new(Project.objects.create(name="Other", created_by=user), user, "slab", "Far")
    strip = new(project, user, "slab", "Strip", one_way=True)
    for target, source, edge, cause in (
        (house.upper, elsewhere, "south", "cannot take"),
        (house.slab, house.upper, "", "cannot take"),
        (house.upper, house.slab, "up", "cannot take"),
        (house.upper, house.slab, "south", "already taken"),
        (house.upper, strip, "west", "carries nothing"),
        (house.upper, new(project, user, "wall", "Design force"), "", "only a design force"),
    ):
        with pytest.raises(LinkRefused, match=cause):
            link_load(target, source, user, edge)


def test_a_deleted_source_leaves_its_numbers_and_a_mark(house, project, user):
    delete_calculation(house.slab, user)
    assert update_loads(project.pk, None, user) == []
    assert len(out_of_date_in(project.pk)) == 3
    unlink_load(LoadLink.objects.get(target=house.upper), user, keep_numbers=True)
    assert on_top(house.upper) == [("permanent", 16.25), ("imposed", 5)]
    assert out_of_date_in(project.pk) == set()


def test_removing_a_walls_last_load_leaves_its_own_weight(house, project, user):
    unlink_load(LoadLink.objects.get(target=house.upper), user, keep_numbers=False)
    update_loads(project.pk, None, user)
    assert on_top(house.lower) == [("permanent", 13.5)]


def test_an_update_never_loses_what_is_typed(house, project, user):
    change(house.slab, user, load_cases=LOADS[:1])
    type_in(house.lower, user, height_mm="tall")
    with pytest.raises(LinkRefused, match=r"Lower wall.*Clear height"):
        update_loads(project.pk, None, user)
    assert fresh(house.lower).draft["typed"]["height_mm"] == "tall"
    assert len(on_top(house.upper)) == 2


def test_a_wall_that_waits_for_its_load_takes_it(house, project, user):
    wall = type_in(new(project, user, "wall", "New"), user, n_ed_kn_m="", height_mm="3100")
    link_load(wall, house.slab, user, "north")
    wall = fresh(wall)
    assert (wall.has_errors, wall.inputs["height_mm"]) == (False, 3100)
    assert wall.draft["typed"]["load_cases"] == "2"


def test_a_downloaded_document_stands_alone(house, project, user):
    file = write_document(validate(fresh(house.lower).inputs))
    force = calculate(read_document(file)).lines["wall.n_ed"].number
    assert force == pytest.approx(1.2 * 43.25 + 1.5 * 5)
    copy = create_calculation(project, user, read_document(file))
    change(house.slab, user, thickness_mm=300)
    assert copy.pk not in out_of_date_in(project.pk)
    update_loads(project.pk, None, user)
    link_load(copy, fresh(house.upper), user)
    assert on_top(copy) == on_top(house.lower)


def restore(calculation, user, inputs):
    calculation, document = fresh(calculation), validate(inputs)
    save_inputs(calculation, user, calculation.version, {}, document, calculate(document))


@pytest.mark.parametrize("keep_numbers", [True, False])
def test_a_link_comes_and_goes_with_the_document(house, project, user, keep_numbers):
    linked = fresh(house.shelter).inputs
    unlink_load(LoadLink.objects.get(target=house.shelter), user, keep_numbers=keep_numbers)
    change(house.slab, user, thickness_mm=300)
    assert house.shelter.pk not in out_of_date_in(project.pk)
    restore(house.shelter, user, linked)
    assert house.shelter.pk in out_of_date_in(project.pk)
    update_loads(project.pk, None, user)
    assert on_top(house.shelter)[-2] == ("permanent", 48.25)


def test_a_loop_that_a_restored_document_closes_is_marked_and_not_followed(house, project, user):
    linked = fresh(house.lower).inputs
    unlink_load(LoadLink.objects.get(target=house.lower), user, keep_numbers=True)
    link_load(house.upper, fresh(house.lower), user)
    restore(house.lower, user, linked)
    update_loads(project.pk, None, user)
    assert update_loads(project.pk, None, user) == []
    assert "makes a loop" in str(out_of_date(fresh(house.upper))[house.lower.document_number])
    assert {house.lower.pk, house.shelter.pk} < out_of_date_in(project.pk)


def test_an_invalid_source_marks_all_below_it(house, project, user):
    type_in(house.slab, user, thickness_mm="thick")
    assert out_of_date_in(project.pk) == {house.upper.pk, house.lower.pk, house.shelter.pk}


def test_the_state_is_that_of_the_version_in_hand(house, project, user):
    change(house.slab, user, thickness_mm=300)
    shown = fresh(house.upper)
    update_loads(project.pk, None, user)
    assert (len(out_of_date(shown)), len(out_of_date(fresh(shown)))) == (1, 0)


def sides_taking(shelter):
    return [case.get("side") for case in fresh(shelter).inputs["load_cases"] if "origin" in case]


def test_a_load_stays_on_the_chosen_wall_when_it_is_updated(project, user, calculation):
    wall = new(
        project,
        user,
        "wall",
        "Wall",
        load_cases=[{"action": "permanent", "load_kn_m": 10}],
        n_ed_kn_m=None,
    )
    link_load(calculation, wall, user, side="north")
    assert sides_taking(calculation) == ["north"]
    assert not out_of_date(fresh(calculation))

    cases = [{"action": "permanent", "load_kn_m": 20}, {"action": "wind", "load_kn_m": 3}]
    change(wall, user, load_cases=cases)
    update_loads(project.pk, None, user)

    assert on_top(calculation)[-2:] == [("permanent", 20 + 13.5), ("wind", 3)]
    assert sides_taking(calculation) == ["north", "north"]


def test_a_load_that_was_moved_to_one_wall_in_the_form_stays_there(house, project, user):
    assert sides_taking(house.shelter) == [None, None]
    *others, imposed = fresh(house.shelter).inputs["load_cases"]
    change(house.shelter, user, load_cases=[*others, imposed | {"side": "west"}])
    change(house.slab, user, thickness_mm=300)
    update_loads(project.pk, None, user)

    assert on_top(house.shelter)[-2] == ("permanent", 48.25)
    assert sides_taking(house.shelter) == [None, "west"]


def test_the_page_offers_the_walls_that_the_shelter_has(signed_in, project, user, calculation):
    wall = new(
        project,
        user,
        "wall",
        "Wall",
        load_cases=[{"action": "permanent", "load_kn_m": 10}],
        n_ed_kn_m=None,
    )
    page = f"/calculations/{calculation.pk}/loads/"
    sent = {"source": f"{wall.pk}:", **hidden_in(signed_in.get(page))}

    def take(side):
        return signed_in.post(
            reverse("load-links-add", args=[calculation.pk]), sent | {"side": side}
        )

    assert "side" in take("inner1").context["form"].errors
    assert [take("east").status_code, take("east").status_code] == [302, 302]
    assert "already taken" in take("west").text
    assert sides_taking(calculation) == ["east"]
    assert "<small>East gable</small>" in signed_in.get(page).text
