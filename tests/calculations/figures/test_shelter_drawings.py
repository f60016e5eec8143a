from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from calculations.figures.layers import CONCRETE, HIDDEN, LOADS, REINFORCEMENT
from calculations.figures.shapes import Dots, Polyline, SpreadLoad
from calculations.shelter.figures import Rebar, loads, plan, section
from tests.calculations.figures.reading import assert_legible, corners, parsed, paths, size, texts
from tests.calculations.figures.samples import D03_101, SHELTERS

each_shelter = pytest.mark.parametrize("built", SHELTERS.values(), ids=SHELTERS)


def assert_to_scale(picture, outer, inner):
    box = corners(paths(parsed(picture), fill=CONCRETE.fill)[-1])
    scale = size(box[:4])[0] / outer[0]
    assert size(box[:4])[1] == pytest.approx(outer[1] * scale, abs=0.3)
    assert size(box[4:]) == pytest.approx((inner[0] * scale, inner[1] * scale), abs=0.3)


@each_shelter
def test_drawings_are_to_scale(built):
    b, length, h, walls = built.width, built.length, built.height, 2 * built.wall
    assert_to_scale(plan(built), (length + walls, b + walls), (length, b))
    for picture in (section(built), loads(built, 50, 8, 10, 61)):
        assert_to_scale(picture, (b + walls, h + built.roof + built.floor), (b, h))


@each_shelter
@pytest.mark.parametrize("language", ["sv", "en"])
def test_no_label_lies_on_another_or_off_the_page(built, language):
    for picture in (plan(built), section(built), loads(built, 180, 30, 180, 412.5)):
        assert_legible(parsed(picture, language))


def millimetres(low, high):
    return st.integers(low // 10, high // 10).map(lambda tens: 10.0 * tens)


@settings(derandomize=True, database=None, deadline=None, max_examples=150)
@given(
    width=millimetres(1000, 15000),
    longer=millimetres(0, 29000),
    height=millimetres(2100, 3800),
    thicknesses=st.tuples(*[millimetres(200, 2000)] * 4),
    toes=millimetres(0, 4000),
)
def test_any_proportions_are_legible(width, longer, height, thicknesses, toes):
    sizes = dict(zip(("roof", "wall", "floor", "footing"), thicknesses, strict=True))
    sizes |= {"width": width, "length": width + longer, "footing_width": sizes["wall"] + toes}
    built = replace(D03_101, height=height, **sizes)
    for picture in (plan(built), section(built), loads(built, 50, 8, 0, None)):
        assert_legible(parsed(picture))


def test_dimensions_and_bars_are_written_out():
    assert {"12000", "12700", "5000", "5700", "350"} <= set(texts(parsed(plan(D03_101))))
    written = set(texts(parsed(section(D03_101), "sv")))
    assert {"5000", "2500", "3000", "300", "200", "1100"} <= written
    assert {"φ16s100 tvärs", "φ12s180 längs", "φ10s170 vertikalt", "φ12s125 tvärs"} <= written


def test_bars_lie_at_their_cover_with_the_main_bars_outermost():
    shapes = section(D03_101).views[0].shapes
    lines = [s.points for s in shapes if isinstance(s, Polyline) and s.layer is REINFORCEMENT]
    levels = {a[1] for a, b in lines if a[1] == b[1]}
    assert levels == {2800 - 20 - 5, 2500 + 25 + 8, -20 - 6, -200 + 50 + 5, -500 + 50 + 6}
    assert {abs(a[0]) for a, b in lines if a[0] == b[0]} == {2500 + 20 + 5, 2850 - 20 - 5}
    (cross,) = [s for s in shapes if isinstance(s, Dots) and s.diameter == 12]
    assert (cross.first[1], cross.step, cross.count) == (2500 + 25 + 16 + 6, (180, 0), 32)


def test_more_bars_do_not_make_a_longer_picture():
    dense = replace(D03_101, wall_horizontal=Rebar(10, 20))
    assert len(section(dense).svg("en")) <= len(section(D03_101).svg("en")) + 20


def test_footings_that_meet_have_no_inner_edge():
    def outlines(built):
        return len(paths(parsed(plan(built)), stroke=HIDDEN.colour, fill="none"))

    assert (outlines(D03_101), outlines(SHELTERS["footings meet"])) == (2, 1)


def test_loads_are_named_and_in_proportion():
    picture = loads(D03_101, 50, 8, 25, 62.5)
    assert {"50 kN/m²", "8 kN/m²", "25 kN/m²", "62,5 kN/m²"} <= set(texts(parsed(picture, "sv")))
    towards, away, collapse = (
        [s for s in view.shapes if isinstance(s, SpreadLoad)] for view in picture.views
    )
    assert [s.depth / collapse[0].depth for s in towards] == pytest.approx([0.8, 0.8, 0.8, 0.4])
    assert [s.pulls for s in towards + away + collapse] == [False] * 4 + [True] * 3 + [False]


def test_absent_loads_are_left_out():
    root = parsed(loads(D03_101, 50, 8, 0, None))
    assert "Collapse load" not in texts(root)
    assert len(paths(root, stroke=LOADS.colour)) == 6
