"""The sketch of whatever the form holds."""

import pytest
from django.urls import reverse

from calculations.documents import examples, validate
from projects.forms.draft import form_in
from projects.services.calculations import create_calculation
from tests.calculations.shelter.routes import shelter


@pytest.fixture
def sketch(signed_in, project, user):
    calculation = create_calculation(project, user, validate(shelter()))
    url, form = reverse("workbench-sketch", args=[calculation.pk]), form_in(calculation, "en")

    def ask(changes):
        reply = signed_in.post(url, {"form": form | changes}, content_type="application/json")
        return reply.json()["sketch"]

    return ask


def test_a_field_that_is_not_valid_keeps_its_last_value_and_the_others_follow(sketch):
    typed = {"geometry.inner_width_mm": "8x", "geometry.inner_length_mm": "14 000,5"}
    drawn = sketch(typed | {"openings.0.offset_mm": "", "roof.thickness_mm": "?"})
    assert drawn["corners"][2] == [14000.5, 8000]
    assert drawn["openings"][0]["offset"] == 6000


def test_openings_that_run_into_each_other_are_drawn_with_their_problem(sketch):
    drawn = sketch({"openings.1.wall": "south"})
    assert [it["wall"] for it in drawn["openings"][:2]] == ["south", "south"]
    assert drawn["problems"] == [
        {"field": "openings.1.offset_mm", "text": "The opening runs into opening 1."}
    ]


@pytest.mark.parametrize(
    "changes",
    [
        {"geometry.inner_length_mm": "100000"},
        {"geometry.inner_length_mm": "1000", "geometry.inner_width_mm": "1000"},
        {"geometry.inner_height_mm": "1500", "rules.shelter": "SR15-2019"},
        {"inner_walls.0.centre_mm": "30000", "openings.0.wall": "inner1"},
        {"openings.0.wall": "inner3", "openings.1.closure": "", "openings.2.closure": "trap"},
        {"openings.0.wall": "inner1", "openings.0.closure": "", "openings.2.wall": "inner1"},
        {"shared_walls": ["1", "2", "3"], "building_above": "on", "neighbours": ["1"]},
        {"openings": [str(n) for n in range(20)], "inner_walls": ["0", "1", "2"]},
    ],
)
def test_any_form_gives_a_plan(sketch, changes):
    assert {"south", "north", "west", "east"} < {it["name"] for it in sketch(changes)["walls"]}


@pytest.mark.parametrize(
    ("outline", "sides"),
    [
        ("0; 0\n9000; 0\n9000; 5000\n4000; 5000\n4000; 8000\n0; 8000", 6),
        ("0; 0\n9000; 0\n9000; 5000\n4000; 5000\n4000; -3000\n0; -3000", 0),
        ("0; 0\n9000; 10", 0),
    ],
)
def test_an_outline_has_walls_unless_it_is_at_fault(sketch, outline, sides):
    slanted = {"way": "ends", "from_mm": "0; 0", "to_mm": "500; 500"}
    typed = {f"inner_walls.0.{name}": text for name, text in slanted.items()}
    typed |= {"shared_walls": ["1"], "shared_walls.1.side": "north"}
    drawn = sketch(typed | {"geometry.way": "outline", "geometry.outline_mm": outline})
    assert sum(it["name"].startswith("side") for it in drawn["walls"]) == sides


def test_an_emptied_width_keeps_its_last_value(sketch):
    assert sketch({"geometry.inner_width_mm": ""})["corners"][2] == [13500, 8000]


def test_only_a_kind_with_a_plan_has_the_editor(signed_in, project, user, calculation):
    slab = create_calculation(project, user, examples()["slab-two-way"].document)
    pages = [signed_in.get(it.get_absolute_url()).text for it in (calculation, slab)]
    assert ["plan/editor.js" in page for page in pages] == [True, False]


@pytest.mark.parametrize("body", ["", "[]", '{"form": {"openings": 3}}'])
def test_what_is_no_form_is_refused(signed_in, calculation, body):
    url = reverse("workbench-sketch", args=[calculation.pk])
    assert signed_in.post(url, body, content_type="application/json").status_code == 400
