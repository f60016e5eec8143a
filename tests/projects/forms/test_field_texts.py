from typing import Annotated, Literal

import pytest
from django.template.loader import render_to_string

from calculations.documents import blank, examples, to_data, validate
from calculations.inputs.fields import Ask, Document, Inputs
from calculations.kinds import KINDS, Kind
from calculations.sheet import Refused, Text
from projects.forms.field_texts import document_from, typed_from
from projects.forms.layout import label_at, layout, option_labels, spec_at

DOCUMENTS = [example.document for example in examples().values()]
DOCUMENTS += [validate(blank(kind, "New")) for kind in KINDS]


def form_of(document, language="en"):
    return typed_from(type(document), document, language)


def problems_of(kind, typed):
    with pytest.raises(Refused) as refused:
        document_from(kind, typed)
    return {problem.field: str(problem.message) for problem in refused.value.problems}


@pytest.mark.parametrize("language", ["sv", "en"])
@pytest.mark.parametrize("given", DOCUMENTS, ids=lambda each: each.name)
def test_an_untouched_form_gives_its_document_back(given, language):
    data = to_data(given)
    assert to_data(document_from(given.kind, form_of(given, language), data)) == data


@pytest.mark.parametrize("text", ["4500,5", "4500.5", "4 500,5", "4\u00a0500,5 mm", " 4500,50 "])
def test_a_number_is_read_as_people_type_it(document, text):
    typed = form_of(document) | {"geometry.inner_width_mm": text}
    assert document_from("shelter", typed).geometry.inner_width_mm == 4500.5


def test_millimetres_with_three_decimals_are_shown_so_that_they_read_back(document):
    data = to_data(document)
    data["roof"]["thickness_mm"] = 312.125
    assert document_from("shelter", form_of(validate(data), "sv")).roof.thickness_mm == 312.125


def test_every_bad_field_gets_its_own_message(document):
    bad = {
        "geometry.inner_width_mm": "5,000",
        "roof.thickness_mm": "",
        "wall.thickness_mm": "9000",
        "places": "40,5",
        "load_cases.1.load_kpa": "two",
    }
    problems = problems_of("shelter", form_of(document) | bad)
    assert problems.keys() == bad.keys()
    assert "5000 mm or 5 mm" in problems["geometry.inner_width_mm"]
    assert "100 to 2000 mm" in problems["wall.thickness_mm"]


def test_what_does_not_apply_is_left_out_however_it_is_typed(document):
    typed = form_of(document) | {
        "load_cases.0.on": "wall_top",
        "load_cases.0.load_kpa": "nonsense",
        "building_above": "",
        "building_above.height_m": "nonsense",
    }
    read = document_from("shelter", typed)
    assert (read.load_cases[0].load_kpa, read.load_cases[0].load_kn_m) == (None, 10)
    assert read.building_above is None


def test_a_list_past_its_limit_is_refused_by_name(document):
    problems = problems_of("shelter", form_of(document) | {"load_cases": "999999999"})
    assert "at most 200" in problems["load_cases"]


class Storey(Inputs):
    height_m: Annotated[float, Ask(Text("Height", "Höjd"), 1, 9, start=3)]


class House(Inputs):
    corners_m: Annotated[list[list[float]], Ask(Text("Corners", "Hörn"))] = []
    storeys: Annotated[
        list[Storey], Ask(Text("Storeys", "Våningar"), item=Text("Storey", "Våning"))
    ] = []


class Site(Document):
    kind: Literal["site"]
    houses: Annotated[list[House], Ask(Text("Houses", "Hus"), item=Text("House", "Hus"))] = []


@pytest.fixture
def site(monkeypatch):
    monkeypatch.setitem(KINDS, "site", Kind("site", Text("Site", "Tomt"), Site, None))
    return {"name": "Site", "houses": "1"}


@pytest.mark.parametrize(
    "line", ["1,5; -2", "1,5\t−2", "1,5 -2", "1.5, -2", "1.5,-2", "[1.5, -2],"]
)
def test_points_are_read_one_on_each_line(site, line):
    read = document_from("site", site | {"houses.0.corners_m": f"0;0\r\n\n{line}\n"})
    assert read.houses[0].corners_m == [[0, 0], [1.5, -2]]
    assert form_of(read, "sv")["houses.0.corners_m"] == "0; 0\n1,5; -2"


@pytest.mark.parametrize("line", ["1,5", "1 2 3", "1; x"])
def test_a_bad_point_is_named_by_its_line(site, line):
    problems = problems_of("site", site | {"houses.0.corners_m": f"0; 0\n{line}"})
    assert problems["houses.0.corners_m"].startswith("Line 2: ")


def test_another_kind_gets_a_form_with_lists_inside_lists(site):
    typed = site | {"houses.0.storeys": "1", "houses.0.storeys.0.height_m": "2,70"}
    html = render_to_string("workbench/form/fields.html", {"fields": layout(Site, typed, "en")})
    assert 'name="houses.0.storeys.0.height_m"' in html
    assert 'value="2,70"' in html
    assert 'name="houses.#.storeys.#.height_m"' in html
    assert document_from("site", typed).houses[0].storeys[0].height_m == 2.7
    assert label_at(Site, "houses.0.storeys.1.height_m", "en") == "House 1 › Storey 2 › Height"


@pytest.mark.parametrize("answer", [True, False, None])
def test_yes_no_and_no_answer_are_told_apart(answer):
    walls = {"north": {"back_filled": answer}}
    typed = form_of(validate(blank("shelter", "New") | {"walls": walls}))
    spec = spec_at(KINDS["shelter"].inputs, "walls.north.back_filled")

    assert document_from("shelter", typed).walls.north.back_filled is answer
    assert (typed["walls.north.back_filled"] in option_labels(spec, "en")) == (answer is not None)
