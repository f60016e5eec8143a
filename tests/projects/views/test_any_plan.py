"""The archive, links, comparison and exports, for a shelter on an outline."""

import pytest
from django.urls import reverse

from calculations.documents import validate
from projects.services.calculations import create_calculation
from projects.services.load_links import link_load, update_loads
from projects.services.load_paths import out_of_date
from tests.calculations.shelter.seeded_plans import on_outline
from tests.projects.load_path_steps import LOADS, change, fresh, new, site_plan
from tests.projects.review_steps import issued
from tests.projects.views.test_archive import sheet_of

CORNERS = [[0, 0], [8000, 0], [8000, 3000], [3000, 3000], [3000, 6000], [0, 6000]]
LINE = {"from_mm": [5000, 0], "to_mm": [5000, 3000]}
ON_THE_ROOF = [
    {"name": "Floor", "on": "roof", "action": "permanent", "load_kpa": 40},
    {"name": "Wall", "on": "roof", "action": "permanent", "load_kn_m": 40} | LINE,
    {"name": "Post", "on": "roof", "action": "permanent", "load_kn": 40, "at_mm": [1500, 4500]},
]


@pytest.fixture
def l_shape(project, user):
    data = on_outline(CORNERS, load_cases=ON_THE_ROOF, floor={"thickness_mm": 250})
    return create_calculation(project, user, validate(data))


def test_the_archive_finds_a_plate_and_tells_its_loads_apart(
    l_shape, calculation, found, signed_in
):
    # The corner square has the shorter of the two long runs through it: 6 m and a wall.
    assert found(span_from="6,35", span_to="6,35", ground=2, places_to=40) == [l_shape]
    for on, load, shown in (
        ("roof", "40 kPa", "Floor: 40\xa0kN/m² (Roof, Permanent)"),
        ("roof_line", "40 kN/m", "Wall: 40\xa0kN/m (Roof, Permanent)"),
        ("roof_point", "40 kN", "Post: 40\xa0kN (Roof, Permanent)"),
    ):
        asked = {"case_on": on, "case_from": load}
        assert found(**asked) == [l_shape]
        assert (
            sheet_of(signed_in.get(reverse("archive-export"), asked).content)[0][
                "Load cases found"
            ].value
            == shown
        )
    assert found(case_on="roof_point") == found(case_on="roof_line") == [l_shape]
    assert found(case_on="roof_point", case_from=41) == []


def linked(shelter):
    cases = [it for it in fresh(shelter).inputs["load_cases"] if "origin" in it]
    return [(it["on"], it["load_kn_m"], it["from_mm"], it["to_mm"]) for it in cases]


def test_a_slabs_edge_stands_on_the_roof_and_stays_there(l_shape, project, user, signed_in):
    slab = new(project, user, "slab", "Floor", load_cases=LOADS[:1])
    asked = {"source": f"{slab.pk}:south", "side": "roof", "from_mm": "0; 1 500"}
    url = reverse("load-links-add", args=[l_shape.pk])
    for end, cause in (
        ("", "Give both ends"),
        ("0; 1500", "one point"),
        ("30000; 1500", "would not be valid"),
    ):
        assert cause in signed_in.post(url, asked | {"to_mm": end}).text
    assert "Choose the roof" in signed_in.post(url, asked | {"side": "side1"}).text
    assert linked(l_shape) == []

    shown = signed_in.post(url, asked | {"to_mm": "3000; 1500"}, follow=True)
    ends = [0, 1500], [3000, 1500]
    assert "On the roof, " in shown.text
    assert linked(l_shape) == [("roof", 2.5 * 6.5, *ends)]
    assert not out_of_date(fresh(l_shape))

    change(slab, user, load_cases=LOADS)
    assert out_of_date(fresh(l_shape))
    update_loads(project.pk, None, user)
    assert linked(l_shape) == [("roof", 2.5 * 6.5, *ends), ("roof", 2.5 * 2, *ends)]


def test_an_outline_takes_a_site_plan(l_shape, project, user, signed_in):
    site = site_plan(project, user, building_above=None)
    assert "8.7 × 6.7 m" in signed_in.get(reverse("site-link", args=[l_shape.pk])).text
    link_load(l_shape, site, user)
    assert [it["name"] for it in fresh(l_shape).inputs["neighbours"]] == ["House", "Tower"]
    assert fresh(l_shape).collapse_load_kpa > 50


@pytest.mark.usefixtures("one_page_report")
def test_two_revisions_show_a_moved_column_and_a_changed_outline(l_shape, user, signed_in):
    column = {"at_mm": [1500, 1500], "width_mm": 300, "depth_mm": 300}
    change(l_shape, user, columns=[column])
    issued(l_shape, user)
    longer = [[9000 if x == 8000 else x, y] for x, y in CORNERS]
    room = {"outline_mm": longer, "inner_height_mm": 2500}
    change(l_shape, user, geometry=room, columns=[column | {"at_mm": [1750, 1500]}])
    later = issued(l_shape, user)

    shown = signed_in.get(reverse("revision-compare", args=[later.pk]))
    outline, moved = shown.context["inputs"]
    assert "(8000; 3000)" in outline["both"][0]
    assert "(9000; 3000)" in outline["both"][1]
    assert moved["both"] == ["(1500; 1500)\xa0mm", "(1750; 1500)\xa0mm"]
