"""The archive's search by a shelter's places, span, ground and loads."""

import json
from importlib import import_module

import pytest
from django.apps import apps
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from calculations.documents import blank, examples, to_data, validate
from projects.models import Calculation, Shelter
from projects.services import worker
from projects.services.calculations import create_calculation, save_inputs
from projects.services.projects import create_project
from projects.services.restoring import restore
from tests.projects.services.test_calculations import geometry, save
from tests.projects.views.test_archive import sheet_of

CLAY = {"type": 3, "bearing_kpa": 150}
LOADS = [
    {"name": "Yard <b>", "on": "roof", "action": "permanent", "load_kpa": 18.5},
    {"on": "roof", "action": "imposed", "category": "G", "load_kpa": 5},
    {"name": "Earth", "on": "wall_face", "action": "permanent", "load_kpa": 9, "bottom_kpa": 41},
    {"name": "House", "on": "wall_top", "action": "permanent", "load_kn_m": 333},
]


@pytest.fixture
def on_clay(calculation, colleague):
    """Beside `calculation`: D03-101, with room for 62 and ground type 2."""
    changed = {"places": 45, "ground": CLAY, "load_cases": LOADS, "geometry": geometry(4500)}
    project = create_project(colleague, {"name": "Lerjorden"})
    return create_calculation(project, colleague, validate(calculation.inputs | changed))


def test_places_are_those_given_or_else_those_that_fit(on_clay, calculation, found):
    assert found(places_from=45, places_to=45) == found(places_to="61") == [on_clay]
    assert found(places_from=62, places_to=62) == found(places_from="46") == [calculation]
    assert found(places_to="1e300") == [on_clay, calculation]
    assert found(places_from="1e300") == found(places_to=0) == []


def test_the_ground_type_narrows_with_words_and_other_filters(on_clay, calculation, found):
    assert found(ground=3) == found("ler", ground=3, span_to="4,9", places_from=40) == [on_clay]
    assert found("d03", places_from=30) == [on_clay, calculation]
    assert found(ground=1) == found(ground=3, span_from=5) == found("example", ground=3) == []


def test_the_span_over_inner_walls_is_the_widest_panels(project, user, found):
    wide = create_calculation(project, user, examples()["d04-102"].document)
    assert found(span_from="4,1", span_to="4,2", places_from=120) == [wide]
    assert found(span_from=8) == []


def test_a_narrow_zone_is_found_by_its_weapon_load(on_clay, calculation, colleague, found):
    # 7.7 m by 20.7 m leaves a zone of 4.04 m, and SR 15 gives 70 kN/m² at 4 m and 50 at 5 m.
    save(on_clay, colleague, geometry=geometry(7000) | {"inner_length_mm": 20000})
    assert found(weapon_from="69,1", weapon_to="69,4") == [on_clay]
    assert found(weapon_from=50, weapon_to="50 kPa") == [calculation]


@pytest.mark.parametrize(
    ("filters", "positions"),
    [
        ({"case_on": "roof", "case_from": "18,5", "case_to": "18.5 kN/m2"}, [0]),
        ({"case_on": "roof", "case_action": "imposed", "case_from": 5}, [1]),
        ({"case_on": "wall_face", "case_from": 41}, [2]),  # the larger end
        ({"case_on": "wall_top", "case_from": "300 kN/m"}, [3]),
        ({"case_from": 18, "case_to": 400}, [0, 2]),
        ({"case_action": "permanent"}, [0, 2, 3]),
        ({"case_on": "roof", "case_action": "imposed", "case_from": 6}, []),  # two cases' parts
        ({"case_on": "roof", "case_from": 6, "case_to": 18}, []),
        ({"case_on": "wall_face", "case_to": 40}, []),
        ({"case_from": 300}, []),  # a line load is no area load
        ({"case_on": "footing"}, []),
    ],
)
def test_one_load_case_meets_all_that_is_asked(on_clay, found, filters, positions):
    rows = found("lerjorden", **filters)
    assert rows == ([on_clay] if positions else [])
    assert [case.position for row in rows for case in row.shelter.found] == positions


def test_a_load_on_one_wall_is_found_as_a_load_on_the_wall(on_clay, colleague, found):
    earth = LOADS[2] | {"side": "north", "bottom_kpa": 60}
    save(on_clay, colleague, load_cases=[earth], walls={"north": {"thickness_mm": 450}})
    assert found(case_on="wall_face", case_from=60) == [on_clay]


def test_other_kinds_have_no_places_and_are_listed_without(project, user, found, signed_in):
    slab = create_calculation(project, user, validate(blank("slab", "Slab")))
    assert found() == found(span_from=0) == [slab]
    assert found(places_from=0) == found(weapon_to=999) == found(case_action="permanent") == []
    (row,) = sheet_of(signed_in.get("/archive/list.xlsx").content)
    assert row["Places"].value is None


@pytest.mark.parametrize(
    ("language", "texts"),
    [
        ("en", ["Yard &lt;b&gt;: 18.5 kN/m² (Roof, Permanent)", "Earth: 9–41 kN/m²", ">4.85<"]),
        ("sv", ["Yard &lt;b&gt;: 18,5 kN/m² (Tak, Permanent)", "3: lös lera", "Vapenlast"]),
    ],
)
def test_a_hit_shows_what_it_was_found_by(on_clay, signed_in, user, language, texts):
    type(user).objects.update(language=language)
    page = signed_in.get("/archive/", {"case_from": 18, "weapon_from": 50, "ground": 3}).text
    assert [text for text in texts if text not in page.replace("\N{NO-BREAK SPACE}", " ")] == []
    assert [f'"number">{figure}<' in page for figure in (45, 3, 50)] == [True] * 3
    assert "House" not in page


@pytest.mark.parametrize(
    ("given", "told"),
    [
        ({"places_from": "60,5"}, "Places from: Give a whole number."),
        ({"places_from": 90, "places_to": 60}, "Places up to: The upper limit is below"),
        ({"weapon_to": "nan"}, "Weapon load up to (kN/m²): Give a number"),
        ({"span_from": "6000 mm"}, "Span from (m): Give a number in m."),
        ({"case_from": "9 kN/m"}, "Characteristic load from: Give a number in kN/m²."),
        ({"case_on": "footing", "case_to": "9 kPa"}, "load up to: Give a number in kN/m."),
        ({"ground": "4"}, 'id="id_ground_error"'),
        ({"case_on": "attic", "case_from": 1}, 'id="id_case_on_error"'),
    ],
)
def test_a_bad_filter_is_named(signed_in, calculation, given, told):
    for path in ("/archive/", "/archive/list.xlsx"):
        page = signed_in.get(path, given)
        assert (told in page.text, page.context["page"].rows) == (True, [])


def test_pages_count_and_export_follow_the_filters_and_the_access(
    on_clay, signed_in, project, user, colleague, restrict, monkeypatch
):
    monkeypatch.setattr("projects.listing.PAGE_SIZE", 2)
    made = [create_calculation(project, user, validate(on_clay.inputs)) for _ in range(3)]
    restrict(on_clay.project, colleague)
    asked, seen, counts = {"ground": 3, "case_from": 18}, [], set()
    for number in (1, 2):
        with CaptureQueriesContext(connection) as queries:
            page = signed_in.get("/archive/", asked | {"page": number})
        counts.add(len(queries))
        seen += page.context["page"].rows
    assert (seen, len(counts)) == (made[::-1], 1)
    assert "?ground=3&amp;case_from=18&amp;page=1" in page.text
    assert signed_in.get("/archive/count/", asked).text == "3"
    rows = sheet_of(signed_in.get("/archive/list.xlsx", asked).content)
    assert [row["Document number"].value for row in rows] == [it.document_number for it in seen]
    names = ("Places", "Ground type", "Weapon load (kN/m²)", "Inner width (mm)")
    assert [rows[0][name].value for name in names] == [45, 3, 50, 4500]
    assert [each[:5] for each in rows[0]["Load cases found"].value.split("; ")] == [
        "Yard ",
        "Earth",
    ]


def test_every_way_of_writing_is_followed(on_clay, calculation, user, signed_in, found):
    def like_it():
        return len(found(places_to=45, ground=3, case_on="wall_top", case_from=333))

    sent = {"name": "Copy", "project": calculation.project_id}
    signed_in.post(reverse("calculation-copy", args=[on_clay.pk]), sent)
    assert like_it() == 2
    file = SimpleUploadedFile("clay.json", json.dumps(on_clay.inputs).encode())
    signed_in.post(
        reverse("calculation-new", args=[calculation.project_id]), {"form": "upload", "file": file}
    )
    assert like_it() == 3
    before = on_clay.inputs
    save(on_clay, user, load_cases=LOADS[:3])
    assert like_it() == 2
    restore(on_clay, user, on_clay.version, before)
    assert like_it() == 3
    save_inputs(on_clay, user, on_clay.version, {"places": "many"}, None, None)
    assert like_it() == 3  # by its last valid inputs


def test_given_places_are_found_without_a_result(on_clay, user, found):
    save_inputs(on_clay, user, 1, {}, validate(on_clay.inputs | {"places": 44}), None)
    assert found(places_to=44) == [on_clay]
    assert found(places_to=44, weapon_from=0) == []


@pytest.mark.parametrize("is_from_0_1_0", [False, True])
@pytest.mark.parametrize("is_saved_first", [False, True])
def test_an_older_shelter_gets_its_weapon_load(
    calculation, user, document, found, is_from_0_1_0, is_saved_first
):
    Shelter.objects.update(weapon_load_kpa=None)
    if is_from_0_1_0:
        Calculation.objects.update(engine_version="0.1.0")
    import_module("projects.migrations.0017_shelter_search").leave_to_the_worker(apps, None)
    if is_saved_first:
        save(Calculation.objects.get(), user, **to_data(document))
    worker.run_pending()
    assert found(weapon_from=50, verdict="pass") == [calculation]
