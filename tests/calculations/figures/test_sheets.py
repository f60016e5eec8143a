"""The sheets: their scale on paper, their labels, and what they must show."""

import math
import re
from functools import cache

import pytest

from calculations.documents import examples
from calculations.documents.exporting import drawings_file
from calculations.kinds import calculate
from calculations.shelter.appendix import write_appendix
from tests.calculations.figures.reading import assert_sheets_are_clear, dxf_of
from tests.calculations.figures.shelters import PLAIN, model, model_of, sized
from tests.calculations.shelter.seeded_plans import seeded_plan


def exports_of(made):
    return write_appendix(made.design, made.details, passed=True, is_complete=True).exports()


@cache
def of_example(name):
    return calculate(examples()[name].document).appendix().exports()


def words(exports, key):
    [drawing] = (it for it in exports["drawings"] if it["key"] == key)
    return [shape[2]["en"] for shape in drawing["shapes"] if shape[0] == "text"]


@pytest.mark.parametrize("seed", [2, 5])
def test_labels_are_clear_on_seeded_plans(seed):
    assert_sheets_are_clear(exports_of(model_of(seeded_plan(seed))), ("en", "sv")[seed % 2])


@pytest.mark.parametrize("name", ["d01-103", "new-door", "shelter-120-places"])
def test_labels_are_clear_in_the_examples(name):
    assert_sheets_are_clear(of_example(name), "en")


def test_the_paper_suits_the_drawings_and_the_scale_never_gives_way():
    assert {it["paper"] for it in of_example("new-door")["sheets"]} == {"A3"}
    assert {it["paper"] for it in of_example("shelter-120-places")["sheets"]} == {"A1"}
    scales = {it["key"]: it["scale"] for it in of_example("shelter-120-places")["drawings"]}
    assert [scales[it] for it in ("plan", "ready_after", "opening1", "shaft3")] == [50, 50, 20, 20]


def test_a_viewport_shows_its_drawing_at_the_true_scale():
    exports = exports_of(model_of(sized(PLAIN, 4000, 4300)))  # 5000 over the walls
    file = dxf_of(drawings_file(exports, ["T"], "en"))
    assert (file.audit().errors, file.audit().fixes) == ([], [])
    layouts = [file.layout(name) for name in file.layout_names_in_taborder()[1:]]
    assert len(layouts) == len(exports["sheets"])
    ports = [port.dxf for layout in layouts for port in layout.query("VIEWPORT")[1:]]
    assert {round(it.view_height / it.height, 6) for it in ports} == {20, 50}
    assert (layouts[0].dxf.paper_width, layouts[0].dxf.paper_height) == (841, 594)
    left, bottom, right, top = layouts[0].query("VIEWPORT")[1].get_modelspace_limits()
    seen = [
        it.get_points("xy")
        for it in file.modelspace().query('LWPOLYLINE[layer=="CONCRETE"]')
        if all(left < x < right and bottom < y < top for x, y in it.get_points("xy"))
    ]
    assert {round(math.dist(*it[:2])) for it in seen} <= {5000, 4700, 4300, 4000}
    assert max(max(x for x, _ in it) - min(x for x, _ in it) for it in seen) == 5000


def test_each_mark_has_its_size_and_spacing():
    texts = words(of_example("shelter-120-places"), "section_a")
    notes = [texts[n + 1] for n, it in enumerate(texts) if re.fullmatch(r"[ABCSL]\d+", it)]
    assert len(notes) > 20
    assert all(re.fullmatch(r"φ\d+ s\d+|\d+φ\d+", it) for it in notes)


def test_starter_bars_join_each_footing_to_the_floor_and_the_extract_adds_no_steel():
    made = model("ordinary")
    starters = [it for it in made.bars if it.purpose == "starter"]
    assert len(starters) == 4
    for bars in starters:
        low, high = bars.span_along(2)
        assert made.built.bounds(2)[0] < low < made.built.floor.underside < high < 0
    schedule, *_, extract = exports_of(made)["lists"]
    counts = {row[1]["en"]: row[-2] for row in schedule["rows"]}
    shares = {(row[0]["en"], row[-1] / counts[row[1]["en"]]) for row in extract["rows"]}
    assert shares == {("Footings", 1), ("Floor slab", 1)}


def test_one_sheet_says_how_to_make_the_shelter_ready():
    exports = of_example("shelter-120-places")
    keys = [key for key, _, _ in exports["sheets"][-1]["places"]]
    assert keys == ["ready_before", "ready_after", "ready_steps", "ready_store"]
    texts = words(exports, "ready_store")
    store = dict(zip(texts[::2], texts[1::2], strict=True))
    # SR 15 7:41: six cartridges to an exit, three vessels to a toilet, and 10 l to a place
    assert store["Sealant for exits, 0.3 l"] == store["Toilet vessel, at least 30 l"] == "12"
    assert store["Water vessels of 50 to 100 l, litres in all"] == "1200"
    assert "Frame of door SRD 9x21 S" in words(exports, "cast_in_list")
