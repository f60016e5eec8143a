"""The appendix's drawings, on the page and as DXF."""

import re
from functools import cache

import pytest
from ezdxf import units
from shapely import LineString, box

from calculations.documents.exporting import drawings_file
from calculations.figures.placing import Box, label_boxes
from calculations.shelter.appendix import write_appendix
from tests.calculations.figures.reading import (
    assert_sheets_are_clear,
    counted_on,
    dxf_of,
    dxf_texts,
)
from tests.calculations.figures.shelters import PLAIN, SHELTERS, model, model_of
from tests.calculations.results import changed


@cache
def appendix(name):
    return write_appendix(model(name).design, model(name).details, passed=True, is_complete=False)


@cache
def exported(name):
    return drawings_file(appendix(name).exports(), ["Title"], "en")


@cache
def cad(name):
    return dxf_of(exported(name))


@pytest.mark.parametrize("name", SHELTERS)
def test_no_label_touches_a_line_or_another_label(name):
    assert_sheets_are_clear(appendix(name).exports())


@pytest.mark.parametrize("name", SHELTERS)
def test_the_drawings_count_every_bar_of_the_schedule_once(name):
    counted = counted_on(appendix(name).exports()["drawings"])
    assert counted == {(it.mark, it.bend.diameter): it.number for it in model(name).schedule.items}


@pytest.mark.parametrize("name", ["ordinary", "real"])
def test_the_dxf_passes_its_audit_and_points_out_every_mark(name):
    audit = cad(name).audit()
    assert (audit.errors, audit.fixes, cad(name).units) == ([], [], units.MM)
    tags = cad(name).modelspace().query('TEXT[layer=="MARKS" & halign==1]')
    marks = {it.dxf.text for it in tags if re.fullmatch(r"[ABCSL]\d+", it.dxf.text)}
    assert marks == {it.mark for it in model(name).schedule.items}


def test_everything_lies_on_a_named_layer():
    used = {it.dxf.layer for it in cad("real").modelspace()}
    assert {"CONCRETE", "REINFORCEMENT", "LOOPS", "DIMENSIONS", "MARKS", "OPENINGS"} <= used
    assert used <= {it.dxf.name for it in cad("real").layers} - {"0"}


def test_dimensions_measure_the_geometry_at_full_size():
    dimensions = cad("real").modelspace().query("DIMENSION")
    assert {it.dxf.text for it in dimensions} == {"<>"}
    measured = {round(it.get_measurement(), 1) for it in dimensions}
    assert {13600, 14300, 8700, 2600, 350, 1100, 20, 50, 710} <= measured


def test_the_dxf_says_what_it_may_be_used_for():
    assert any("BASIS FOR CONSTRUCTION" in it for it in dxf_texts(exported("ordinary"), "TITLES"))


def test_a_tag_keeps_off_its_bar_and_its_leader_off_a_number():
    frame, bar, number = Box(0, 0, 200, 200), Box(0, 100, 200, 100), Box(90, 80, 110, 94)
    [plain] = label_boxes([(100, 100)], [20], frame)
    [tag] = label_boxes([(100, 100)], [20], frame, texts=[number], lines=[bar])
    assert (plain.meets(bar), tag.meets(bar)) == (True, False)
    leader = LineString([(100, 100), tag.nearest_to((100, 100))])
    assert not leader.intersects(box(*number))
    assert (number.cuts((100, 100), (100, 0)), number.cuts((100, 100), (160, 80))) == (True, False)


def test_loops_that_cannot_be_bent_are_named_in_both_files():
    thin = model_of(changed(PLAIN, floor__thickness_mm=180))  # 90 for a loop that needs 100
    [mark] = (
        it.mark for it in thin.schedule.items if (it.member, it.purpose) == ("floor", "loop_cross")
    )
    exports = write_appendix(thin.design, thin.details, passed=True, is_complete=False).exports()
    for notes in ("drawings_notes", "lists_notes"):
        assert exports[notes]["en"][-1].startswith(f"DO NOT BEND {mark} AS LISTED")
        assert "DO NOT BEND" not in str(appendix("ordinary").exports()[notes])


def test_the_dxf_has_the_site_and_measures_a_shaft_at_full_size():
    drawings = appendix("ways out").exports()["drawings"]
    wanted = [it for it in drawings if it["title"]["en"] in ("Section A–A", "Shaft 7, east gable")]
    space = dxf_of(
        drawings_file(
            appendix("ways out").exports() | {"drawings": wanted, "sheets": []}, ["T"], "en"
        )
    )
    assert {"GROUND_LEVEL", "GROUNDWATER"} <= {it.dxf.layer for it in space.modelspace()}
    measured = {round(it.get_measurement(), 1) for it in space.query("DIMENSION")}
    assert {1200, 2000, 4400, 600} <= measured
