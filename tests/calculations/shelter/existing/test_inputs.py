"""What the document of an existing shelter must give, and may give."""

import pytest

from calculations.documents import as_stored, validate
from calculations.documents.writing import to_data
from calculations.inputs.editing import tried
from calculations.kinds import KINDS
from calculations.optimise.space import Brief, space_of
from projects.forms.field_texts import document_from, typed_from
from tests.calculations.documents.refusals import problems
from tests.calculations.shelter.existing.old_shelters import assessed, bars, of_1974

DOOR = {"wall": "south", "offset_mm": 1500, "width_mm": 900, "height_mm": 1900}


@pytest.mark.parametrize(
    ("changes", "fields"),
    [
        ({"roof__top_cross": ...}, ["roof.top_cross"]),
        ({"roof__top_cross": {}}, ["roof.top_cross"]),
        ({"wall__vertical": {"diameter_mm": 10}}, ["wall.vertical.spacing_mm"]),
        ({"footing__width_mm": ...}, ["footing.width_mm"]),
        ({"roof__links": bars(8, 100)}, ["roof.links.width_mm"]),
        ({"existing__concrete": ...}, ["existing.concrete"]),
        ({"existing__concrete": ..., "existing__f_ck_mpa": 22}, ["existing.f_ctk_mpa"]),
        ({"existing__steel": ...}, ["existing.steel"]),
        ({"existing__steel": "Nps"}, ["existing.f_yk_mpa"]),
        ({"existing__before": ...}, ["existing.before"]),
        ({"openings": [DOOR | {"beam": None, "links": None}]}, ["openings.0.strip", "openings.0.above"]),
        (
            {"inner_walls": [{"centre_mm": 2100, "thickness_mm": 160, "vertical": None, "horizontal": None}]},
            ["roof.top_inner", *(f"inner_walls.0.footing.{it}" for it in ("width_mm", "main", "cross"))],
        ),
        (
            {"existing__before__load_cases": [{"on": "wall_top", "side": "inner1", "action": "permanent", "load_kn_m": 5}]},
            ["existing.before.load_cases.0.side"],
        ),
    ],
)  # fmt: skip
def test_what_is_left_out_is_asked_for_by_name(changes, fields):
    assert list(problems(validate, of_1974(**changes))) == fields


def test_a_new_shelter_has_no_absent_layers_and_at_most_120_places():
    found = problems(validate, of_1974(existing=..., places=150))
    assert set(found) == {"places", "floor.bottom_main", "floor.bottom_cross"}
    assert found["places"] == "Give a whole number from 30 to 120."


def test_null_survives_the_file_the_form_and_an_edit():
    data = of_1974(walls__north={"horizontal": None}, roof__bottom_main=bars(19, 125))
    shelter = validate(data)
    assert to_data(shelter) == to_data(as_stored(data)) == data
    assert to_data(document_from("shelter", typed_from(type(shelter), shelter, "sv"), data)) == data
    assert to_data(tried(shelter, {"places": 40}))["floor"]["bottom_main"] is None
    assert tried(shelter, {"floor.bottom_main": None}) is None  # left out, it is asked for


def test_old_sizes_are_deviations():
    data = of_1974(places=300, geometry__inner_length_mm=70000, roof__top_main=bars(7, 330))
    result = assessed(data)
    listed = {"size.most_places", "zone.area", "roof.least_diameter", "roof.widest_spacing"}
    assert listed <= set(result.deviations)
    assert result.deviations["size.most_places"].utilisation == 2.5
    assert not any("not sold" in str(it) for it in result.warnings)


def test_it_is_neither_drawn_nor_searched_for_nor_a_submission():
    data = of_1974()
    result, kind = assessed(data), KINDS["shelter"].for_document(data)
    assert (result.appendix, kind.has_drawings, kind.has_best_design) == (None, False, False)
    assert not result.open_items
    assert not result.submission.checklist
    assert "no submission" in str(result.submission.sentence)
    assert list(problems(space_of, validate(data), Brief())) == ["existing"]
