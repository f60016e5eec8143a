"""Outlines, columns and placed loads in the form, the history and the spreadsheets."""

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from calculations.documents import to_data, validate
from calculations.inputs.rows import input_rows
from calculations.sheet import Refused
from calculations.sheet.comparison import changed_inputs
from calculations.shelter.inputs import Shelter
from projects.forms.draft import form_in
from projects.forms.field_texts import document_from, typed_from
from projects.forms.layout import label_at, layout
from projects.services.calculations import save_inputs
from tests.calculations.collapse.test_importing import saved
from tests.calculations.shelter.test_outline_import import L_POINTS, L_SHAPE, drawn
from tests.projects.views.test_tables import download, preview

ON_ROOF = {"action": "permanent", "on": "roof"}
PLAN = {
    "rules": {"shelter": "SR15-2025"},
    "geometry": {"outline_mm": [list(at) for at in L_SHAPE], "inner_height_mm": 2500},
    "surroundings": {"side3": {"ground_level_mm": 900}},
    "inner_walls": [{"from_mm": [0, 8000], "to_mm": [3000, 8000], "thickness_mm": 200}],
    "columns": [
        {"at_mm": [3000.5, 4000], "width_mm": 350, "depth_mm": 300},
        {"at_mm": [7000, 4000], "mountable": "133/6.3 S355", "count": 2},
    ],
    "openings": [],
    "load_cases": [
        ON_ROOF | {"load_kpa": 1},
        ON_ROOF | {"load_kn_m": 12.5, "from_mm": [1000, 2000], "to_mm": [5000, 2000]},
        ON_ROOF | {"load_kn": 250, "at_mm": [8000, 6000.25], "size_mm": 400},
    ],
}


@pytest.fixture
def plan(document):
    return validate(to_data(document) | PLAN)


def shown(fields):
    return [part.spec.name for part in fields.usual if part.applies and not part.spec.ask.hidden]


@pytest.mark.parametrize("language", ["sv", "en"])
def test_the_form_gives_the_plan_back(plan, language):
    data = to_data(plan)
    assert to_data(document_from("shelter", typed_from(Shelter, plan, language), data)) == data


def test_each_row_asks_only_for_the_fields_of_its_way(plan):
    parts = {it.path: it for it in layout(Shelter, typed_from(Shelter, plan, "en"), "en").nested}
    assert [shown(row.fields)[3:] for row in parts["load_cases"].rows] == [
        ["way", "load_kpa"],
        ["way", "load_kn_m", "from_mm", "to_mm"],
        ["way", "load_kn", "at_mm", "size_mm"],
    ]
    assert [shown(row.fields) for row in parts["columns"].rows] == [
        ["at_mm", "mountable", "width_mm", "depth_mm"],
        ["at_mm", "mountable", "count"],
    ]
    assert label_at(Shelter, "load_cases.1.way", "en") == "Load case 2 › Spread"


def test_what_is_not_asked_for_stays_out_of_the_document(plan):
    typed = typed_from(Shelter, plan, "en") | {"ground.modulus_kn_m3": "?"}
    typed |= {"load_cases.2.way": "", "columns.0.mountable": "133/4.0 S275", "foundation": "piles"}
    changed = document_from("shelter", typed)
    assert (changed.load_cases[2].at_mm, changed.columns[0].width_mm) == (None, None)
    assert changed.piles.resistance_kn == 800


def test_a_rectangles_form_holds_nothing_of_an_outlines_sides(signed_in, calculation):
    assert not [path for path in form_in(calculation, "en") if ".side1" in path]
    assert "side2." not in signed_in.get(calculation.get_absolute_url()).text


@pytest.mark.parametrize(
    ("text", "cause"), [("3000; ", "both x and y"), ("3,000; 4000", "3000"), ("x; 1", "number")]
)
def test_a_point_that_cannot_be_read_says_why(plan, text, cause):
    with pytest.raises(Refused, match=f"columns.0.at_mm: .*{cause}"):
        document_from("shelter", typed_from(Shelter, plan, "en") | {"columns.0.at_mm": text})


def test_a_moved_column_is_one_change_in_the_history_and_between_revisions(
    signed_in, user, calculation, plan
):
    typed = typed_from(Shelter, plan, "sv") | {"columns.0.at_mm": "3 000,5 mm; 4 250"}
    moved = document_from("shelter", typed, to_data(plan))
    ((_, after),) = changed_inputs(input_rows(plan), input_rows(moved))
    assert str(after.value) == "(3000.5; 4250)"
    for each in (plan, moved):
        save_inputs(calculation, user, calculation.version, None, each, None)
    history = signed_in.get(reverse("project-history", args=[calculation.project_id]))
    assert "Column 1 › At y" in history.text


@pytest.mark.parametrize("name", ["load_cases", "columns", "inner_walls"])
def test_a_list_goes_to_a_spreadsheet_and_back(signed_in, calculation, plan, name):
    calculation.inputs = to_data(plan)
    calculation.save()
    file = download(signed_in, calculation, name, filled=1).getvalue()
    rows = preview(signed_in, calculation, file, name).json()["rows"]
    typed = {p: text for p, text in typed_from(Shelter, plan, "en").items() if f"{name}." not in p}
    typed |= {f"{name}.{n}.{p}": text for n, row in enumerate(rows) for p, text in row.items()}
    assert getattr(document_from("shelter", typed), name) == getattr(plan, name)


@pytest.mark.parametrize(
    "table",
    [
        "Verkar på\tEgentyngd (kN)\tx\ty\nTak\t250\t8500,5\t500\nTak\t90\t0\t-100",
        "Verkar på\tGk (kN)\tLäge\nTak\t250\t8500,5; 500\nTak\t90\t(0; -100)",
    ],
)
def test_point_loads_are_read_with_their_places(signed_in, calculation, table):
    rows = preview(signed_in, calculation, table.encode()).json()["rows"]
    assert [(it["way"], it["load_kn"], it["at_mm"]) for it in rows] == [
        ("point", "250", "8500.5; 500"),
        ("point", "90", "0; -100"),
    ]


def test_a_drawing_gives_its_outlines_or_names_the_field(signed_in, calculation):
    def send(**fields):
        file = SimpleUploadedFile("plan.dxf", saved(drawn(L_POINTS)))
        url = reverse("workbench-outlines", args=[calculation.pk])
        return signed_in.post(url, {"file": file, **fields}).json()

    assert send()["outlines"][0]["corners"] == PLAN["geometry"]["outline_mm"]
    assert send(layer="ROOMS")["field"] == "layer"
