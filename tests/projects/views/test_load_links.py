import pytest
from django.urls import reverse

from projects.models import LoadLink, Project, Revision
from tests.projects.load_path_steps import building, change, fresh, new, on_top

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
    signed_in.post(reverse("issue", args=[wall.pk]), {"version": wall.version, "language": "en"})
    signed_in.post(reverse("load-links-update", args=[wall.pk]))
    revision = Revision.objects.get()
    assert on_top(wall)[0] == ("permanent", 21.25)
    assert revision.thawed().lines["load1.value"].number == 16.25
    assert b"16.25" in revision.document_bytes
    assert "load-path" not in signed_in.get(reverse("revision", args=[revision.pk])).text


def test_a_circle_is_named_on_the_page(house, signed_in):
    url = reverse("load-links-add", args=[house.upper.pk])
    assert "would be a circle" in signed_in.post(url, {"source": f"{house.lower.pk}:"}).text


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
    for target, status, left in ((house.upper, 404, 3), (house.shelter, 302, 2)):
        response = signed_in.post(reverse("load-links-remove", args=[target.pk]), {"link": link.pk})
        assert (response.status_code, LoadLink.objects.count()) == (status, left)
    assert all("origin" not in case for case in fresh(house.shelter).inputs["load_cases"])
