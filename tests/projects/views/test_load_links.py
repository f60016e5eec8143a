import pytest
from django.urls import reverse

from projects.models import LoadLink, Project, Revision
from projects.services.load_paths import LoadPaths
from tests.projects.load_path_steps import building, change, fresh, hidden_in, new, on_top

MARK = "Loads out of date"


@pytest.fixture
def house(project, user, calculation):
    house = building(project, user, calculation)
    change(house.slab, user, thickness_mm=300, name="<b>Floor</b>")
    return house


def test_the_mark_shows_wherever_the_calculation_does(house, signed_in, project, client_of, reader):
    for client in (signed_in, client_of(reader)):
        assert client.get(project.get_absolute_url()).text.count(MARK) == 3
        for each in (house.slab, house.upper, house.shelter):
            page = client.get(each.get_absolute_url()).text
            assert MARK in page
            assert "<b>Floor" not in page
            assert ("Update the loads" in page) == (client is signed_in)
    assert (
        "from above are out of date" in signed_in.get(reverse("issue", args=[house.lower.pk])).text
    )


def test_the_whole_project_is_updated_at_once(house, signed_in, project):
    url = reverse("project-loads-update", args=[project.pk])
    response = signed_in.post(url, {"next": "//elsewhere.example/"})
    assert response.url == project.get_absolute_url()
    page = signed_in.get(response.url).text
    assert "Loads are updated in" in page
    assert MARK not in page


def test_an_issued_revision_keeps_its_numbers(house, signed_in):
    wall = fresh(house.upper)
    sent = {"version": wall.version, "language": "en", "reason": "The slab is only a study."}
    signed_in.post(reverse("issue", args=[wall.pk]), sent)
    signed_in.post(reverse("load-links-update", args=[wall.pk]))
    revision = Revision.objects.get()
    assert on_top(wall)[0] == ("permanent", 21.25)
    assert revision.thawed().lines["load1.value"].number == 16.25
    assert b"16.25" in revision.document_bytes
    assert "load-path" not in signed_in.get(reverse("revision", args=[revision.pk])).text


def test_a_circle_is_named_on_the_page(house, signed_in):
    url = reverse("load-links-add", args=[house.upper.pk])
    assert "would make a loop" in signed_in.post(url, {"source": f"{house.lower.pk}:"}).text


def test_nothing_is_offered_or_taken_from_another_project(
    house, signed_in, user, colleague, restrict
):
    secret = Project.objects.create(name="Other", created_by=colleague)
    restrict(secret, colleague)
    slab = new(secret, colleague, "slab", "Secret slab")
    assert "Secret" not in signed_in.get(reverse("load-links", args=[house.upper.pk])).text
    url = reverse("load-links-add", args=[house.upper.pk])
    assert "Secret" not in signed_in.post(url, {"source": f"{slab.pk}:south"}).text
    assert LoadLink.objects.count() == 3


def test_only_a_calculations_own_link_is_removed(house, signed_in):
    link = LoadLink.objects.get(target=house.shelter)
    for target, status, left in ((house.upper, 404, 3), *[(house.shelter, 302, 2)] * 2):
        response = signed_in.post(reverse("load-links-remove", args=[target.pk]), {"link": link.pk})
        links = LoadPaths(target.project_id).links.values()
        assert (response.status_code, sum(map(len, links))) == (status, left)
    assert all("origin" not in case for case in fresh(house.shelter).inputs["load_cases"])


NOT_AS_SHOWN = "no longer showed how things stand"


@pytest.mark.parametrize("page", ["shelter", "slab", "project"])
def test_an_update_writes_the_numbers_that_were_shown_or_nothing(
    house, signed_in, project, user, page
):
    home = project if page == "project" else getattr(house, page)
    url = reverse(
        "project-loads-update" if page == "project" else "load-links-update", args=[home.pk]
    )
    before = signed_in.get(home.get_absolute_url())
    assert "permanent 43.25 → 48.25" in before.text  # two walls further down than the slab
    change(house.lower, user, thickness_mm=400)  # 27 kN/m

    again = signed_in.post(url, hidden_in(before), follow=True)
    assert NOT_AS_SHOWN in again.text
    assert (on_top(house.upper)[0][1], on_top(house.shelter)[-2][1]) == (16.25, 43.25)
    assert "permanent 43.25 → 61.75" in again.text
    for _click in range(2):
        assert NOT_AS_SHOWN not in signed_in.post(url, hidden_in(again), follow=True).text
        assert on_top(house.shelter)[-2:] == [("permanent", 61.75), ("imposed", 5)]


def test_nothing_is_done_to_a_version_that_was_not_shown(house, signed_in, user):
    wall, link = house.upper, LoadLink.objects.get(target=house.upper)
    page = signed_in.get(reverse("load-links", args=[wall.pk]))
    taking = hidden_in(page)
    updating = hidden_in(signed_in.get(reverse("load-links-panel", args=[wall.pk])))
    change(wall, user, height_mm=3100)
    version = fresh(wall).version
    for route, sent in (
        ("load-links-update", updating),
        ("load-links-add", taking | {"source": f"{house.slab.pk}:north"}),
        ("load-links-remove", taking | {"link": link.pk}),
    ):
        assert (
            NOT_AS_SHOWN in signed_in.post(reverse(route, args=[wall.pk]), sent, follow=True).text
        )
    assert fresh(wall).version == version


def test_a_load_is_taken_as_it_was_shown_and_once(house, signed_in, user):
    url = reverse("load-links-add", args=[house.lower.pk])
    page = signed_in.get(reverse("load-links", args=[house.lower.pk]))
    choice = {"source": f"{house.slab.pk}:east", "reaction": "mean"}
    change(house.slab, user, thickness_mm=200)
    again = signed_in.post(url, hidden_in(page) | choice)
    assert (again.status_code, len(on_top(house.lower))) == (409, 2)
    assert "permanent 7.5 kN/m" in again.text
    for _click in range(2):
        assert signed_in.post(url, hidden_in(again) | choice).status_code == 302
        assert on_top(house.lower)[2:] == [("permanent", 1.25 * 6), ("imposed", 2.5)]


def test_deleting_a_source_names_what_depends_on_it(house, signed_in):
    url = reverse("calculation-delete", args=[house.upper.pk])
    for page in (signed_in.get(url), signed_in.post(url, follow=True)):
        told = page.text.partition(
            "depend on this one" if page.request["PATH_INFO"] == url else "now out of date in"
        )[2][:500]
        assert str(house.lower) in told
        assert str(house.shelter) in told
    assert "It is deleted." in signed_in.get(house.lower.get_absolute_url()).text
    assert "Its own loads are out of date." in signed_in.get(house.shelter.get_absolute_url()).text
