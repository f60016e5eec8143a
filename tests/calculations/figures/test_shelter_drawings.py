import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from calculations.documents import validate
from calculations.figures.layers import (
    CONCRETE,
    EXTRA_BARS,
    GROUND_LEVEL,
    GROUNDWATER,
    HIDDEN,
    LINKS,
    LOADS,
    LOOPS,
    OPENINGS,
    REINFORCEMENT,
    SHARED_WALLS,
    STRIPS,
    SWING,
)
from calculations.figures.shapes import Arrow, Dots, Polygon, Polyline, SpreadLoad
from calculations.kinds import calculate
from calculations.shelter.construction import model as models
from calculations.shelter.figures import elevation, loads, plan, section
from tests.calculations.figures.reading import assert_legible, corners, parsed, paths, size, texts
from tests.calculations.figures.shelters import PLAIN, REAL, SHELTERS, model, model_of, sized
from tests.calculations.results import changed

each_shelter = pytest.mark.parametrize("name", SHELTERS)


def pictures(shelter):
    built, bars = shelter.built, shelter.box_bars
    yield from (plan(built), section(built, bars), loads(built, 180, 30, 180, 412.5))
    yield from (elevation(built, bars, wall) for wall in built.walls if wall.openings)


def section_of(shelter):
    return section(shelter.built, shelter.box_bars)


def drawn(picture, kind, layer):
    return [it for it in picture.views[0].shapes if isinstance(it, kind) and it.layer is layer]


def extent(shape):
    xs, ys = zip(*shape.points, strict=True)
    return min(xs), min(ys), max(xs), max(ys)


def test_the_plan_is_to_scale():
    box = corners(paths(parsed(plan(model("ordinary").built)), fill=CONCRETE.fill)[-1])
    scale = size(box[:4])[0] / 12700
    assert size(box[:4])[1] == pytest.approx(5700 * scale, abs=0.3)
    assert size(box[4:]) == pytest.approx((12000 * scale, 5000 * scale), abs=0.3)


@each_shelter
@pytest.mark.parametrize("language", ["sv", "en"])
def test_no_label_lies_on_another_or_off_the_page(name, language):
    for picture in pictures(model(name)):
        assert_legible(parsed(picture, language))


def millimetres(low, high):
    return st.integers(low // 10, high // 10).map(lambda tens: 10 * tens)


@settings(derandomize=True, database=None, deadline=None, max_examples=40)
@given(
    width=millimetres(1000, 9000),
    longer=millimetres(0, 4000),
    height=millimetres(2100, 3800),
    thicknesses=st.tuples(*[millimetres(200, 1200)] * 4),
    toes=millimetres(0, 4000),
    inner=st.integers(0, 3),
)
def test_any_proportions_are_legible(width, longer, height, thicknesses, toes, inner):
    names = ("roof", "wall", "floor", "footing")
    sizes = {f"{name}__thickness_mm": it for name, it in zip(names, thicknesses, strict=True)}
    walls = [{"centre_mm": width * at, "thickness_mm": 160} for at in (0.2, 0.4, 0.85)[:inner]]
    data = sized(REAL, width, width + longer, height, openings=[], inner_walls=walls, **sizes)
    for picture in pictures(model_of(changed(data, footing__width_mm=thicknesses[1] + toes))):
        assert_legible(parsed(picture))


def test_dimensions_and_bars_are_written_out():
    shelter = model("ordinary")
    assert {"12000", "12700", "5000", "5700", "350"} <= set(texts(parsed(plan(shelter.built))))
    written = set(texts(parsed(section_of(shelter), "sv")))
    assert {"5000", "2500", "3000", "300", "200", "1100"} <= written
    assert {"φ16s100 tvärs", "φ10s170 vertikalt"} <= written


def test_bars_lie_at_their_cover_with_the_main_bars_outermost():
    data = changed(PLAIN, roof__cover_mm=30, wall__cover_mm=25, floor__cover_mm=20)
    picture = section_of(model_of(changed(data, roof__bottom_main={"diameter_mm": 16})))
    lines = [it.points for it in drawn(picture, Polyline, REINFORCEMENT)]
    assert {a[1] for a, b in lines if a[1] == b[1]} >= {2800 - 30 - 5, 2500 + 30 + 8, -20 - 5}
    assert {a[0] for a, b in lines if a[0] == b[0]} == {-320, -30, 5030, 5320}
    assert 2500 + 30 + 16 + 5 in {it.first[1] for it in drawn(picture, Dots, REINFORCEMENT)}


def test_loops_meet_in_every_corner():
    loops = [extent(it) for it in drawn(section_of(model("ordinary")), Polyline, LOOPS)]
    for y in (-175, 5175):
        for z in (-100, 2650):
            assert sum(a < y < c and b < z < d for a, b, c, d in loops) == 2


def test_only_a_keyed_joint_has_a_key():
    def south_wall(joints):
        shapes = drawn(section_of(model_of(changed(PLAIN, joints=joints))), Polygon, CONCRETE)
        return extent(shapes[-2])

    assert south_wall("plain") == (-350, 0, 0, 2500)
    assert south_wall("keyed") == (-350, -25, 0, 2525)


def test_a_crowded_plan_names_everything():
    picture = plan(model("crowded").built)
    names = {f"Panel {n}" for n in (1, 2, 3, 4)} | {f"Inner wall {n}" for n in (1, 2, 3)}
    assert names | {str(n) for n in range(1, 21)} <= set(texts(parsed(picture)))
    assert len(drawn(picture, Polygon, SHARED_WALLS)) == 3
    assert (15000, 5000, 15600, 5800) in map(extent, drawn(picture, Polygon, OPENINGS))


def test_arrows_show_how_each_panel_spans():
    def arrows(name):
        shapes = plan(model(name).built).views[0].shapes
        return sum(isinstance(it, Arrow) and it.both_ways for it in shapes)

    assert (arrows("ordinary"), arrows("real"), arrows("crowded")) == (1, 4, 8)


def test_the_section_has_each_walls_own_footing_the_links_and_the_top_bars():
    picture = section_of(model("crowded"))
    footings = [extent(it) for it in drawn(picture, Polygon, CONCRETE) if extent(it)[3] == -200]
    found = [((left + right) / 2, top - low) for left, low, right, top in footings]
    assert found == [(-175, 400), (1700, 400), (3600, 400), (7400, 600), (10242.5, 400)]
    assert drawn(picture, Polyline, LINKS)
    over = [extent(it) for it in drawn(picture, Polyline, EXTRA_BARS) if extent(it)[1] > 2900]
    assert all(any(a < y < c for a, _, c, _ in over) for y in (1700, 3600, 7400))


def test_an_elevation_shows_the_opening_between_its_strips():
    shelter = model("real")
    picture = elevation(shelter.built, shelter.bars, shelter.built.walls[0])
    assert [extent(it) for it in drawn(picture, Polygon, OPENINGS)] == [(1500, 0, 2600, 2000)]
    strips = [extent(it) for it in drawn(picture, Polygon, STRIPS)]
    assert strips == [(1000, 0, 1500, 2600), (2600, 0, 3100, 2600)]
    upright = [it for it in drawn(picture, Polyline, EXTRA_BARS) if extent(it)[1] == 0]
    assert len(upright) == 2 * shelter.design.openings[0].strip.count


def test_a_wall_with_an_opening_has_a_live_elevation_that_costs_nothing_unseen(monkeypatch):
    monkeypatch.delattr(models, "as_built")
    figures = calculate(validate(REAL)).figures
    live = {key for key, figure in figures.items() if figure.is_live}
    assert {key for key in live if "elevation" in key} == {"elevation_south", "elevation_north"}


def test_more_bars_do_not_make_a_longer_picture():
    def length(spacing):
        bars = {"diameter_mm": 10, "spacing_mm": spacing}
        return len(section_of(model_of(changed(PLAIN, wall__horizontal=bars))).svg("en"))

    assert length(40) <= length(160) + 20


def test_footings_that_meet_have_no_inner_edge():
    outlines = [
        len(drawn(plan(model(name).built), Polygon, HIDDEN))
        for name in ("ordinary", "real", "footings meet")
    ]
    assert outlines == [2, 3, 1]


def test_loads_are_named_and_in_proportion():
    picture = loads(model("ordinary").built, 50, 8, 25, 62.5)
    assert {"50 kN/m²", "8 kN/m²", "25 kN/m²", "62,5 kN/m²"} <= set(texts(parsed(picture, "sv")))
    towards, away, collapse = (
        [s for s in view.shapes if isinstance(s, SpreadLoad)] for view in picture.views
    )
    assert [s.depth / collapse[0].depth for s in towards] == pytest.approx([0.8, 0.8, 0.8, 0.4])
    assert [s.pulls for s in towards + away + collapse] == [False] * 4 + [True] * 3 + [False]


def test_absent_loads_are_left_out():
    root = parsed(loads(model("ordinary").built, 50, 8, 0, None))
    assert "Collapse load" not in texts(root)
    assert len(paths(root, stroke=LOADS.colour)) == 6


def test_doors_swing_outwards_from_their_hinges_and_shafts_stand_outside():
    picture = plan(model("ways out").built)
    arcs = [
        [round(at) for point in (it.points[0], it.points[-1]) for at in point]
        for it in drawn(picture, Polyline, SWING)
    ]
    assert arcs == [
        [700, -350, 1610, -1260],  # hung on its east side
        [4690, -350, 3500, -1540],
        [4690, -350, 5880, -1540],
        [-350, 3110, -1460, 2000],
    ]
    outlines = {extent(it) for it in drawn(picture, Polygon, CONCRETE)}
    assert {(700, 5350, 2300, 6750), (12350, 2500, 14650, 4300)} <= outlines
    assert {"1: SRD 9x21 S (A)", "3: SP 4x4", "7: BE 8x8 (B)"} <= set(texts(parsed(picture)))


def test_the_section_has_each_side_s_ground_and_no_water_above_it():
    picture = section_of(model("ways out"))

    def levels(layer):
        lines = (it.points for it in drawn(picture, Polyline, layer))
        return {(x < 2500, z) for (x, z), (end, _) in lines if end - x < 5000}

    assert levels(GROUND_LEVEL) == {(True, 0), (False, 2700)}
    assert levels(GROUNDWATER) == {(True, 0), (False, 300)}
