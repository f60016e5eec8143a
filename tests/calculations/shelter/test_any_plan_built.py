"""The concrete and the bars of seeded plans, against shapes that shapely makes of the documents."""

import math
from dataclasses import astuple
from functools import cache
from itertools import pairwise

import numpy as np
import pytest
import shapely
from shapely import LineString, Point, Polygon, box, union_all
from shapely.affinity import translate

from calculations.documents import validate
from calculations.figures.layers import CONCRETE
from calculations.shelter import figures
from calculations.shelter.appendix import write_appendix
from calculations.shelter.calculate import work_out_shelter
from calculations.shelter.construction.quantities import measure
from tests.calculations.figures.reading import (
    assert_legible,
    assert_sheets_are_clear,
    counted_on,
    parsed,
    texts,
)
from tests.calculations.figures.shelters import model_of, with_shaft
from tests.calculations.shelter.seeded_plans import (
    FEATURES,
    L_SHAPE,
    mirrored,
    on_outline,
    seeded_plan,
    turned,
)

each_seed = pytest.mark.parametrize("seed", range(5))  # one of each shape
FLAT = {"cap_style": "flat", "join_style": "mitre"}


@cache
def seeded(seed):
    data = seeded_plan(seed, features={0: ["columns"], 3: FEATURES}.get(seed))
    if seed == 0:
        piles = {"resistance_kn": 800, "width_mm": 270}
        data |= {"foundation": "piles", "piles": piles, "floor": {"thickness_mm": 350}}
    if seed == 4:
        data["ground"]["modulus_kn_m3"] = 30000
        data |= {"foundation": "raft", "floor": {"thickness_mm": 400}}
    return data, model_of(data)


def centred(at, width, depth):
    return box(at[0] - width / 2, at[1] - depth / 2, at[0] + width / 2, at[1] + depth / 2)


def line_of(given):
    return LineString([given["from_mm"], given["to_mm"]])


def solids(data, design):
    """Each with its bottom, its top and its shape on the plan. Only chosen sizes are the design's."""
    room, height = Polygon(data["geometry"]["outline_mm"]), data["geometry"]["inner_height_mm"]
    wall, roof, floor, footing = (
        data[name]["thickness_mm"] for name in ("wall", "roof", "floor", "footing")
    )
    outside, ring = room.buffer(wall, **FLAT), room.buffer(wall / 2, **FLAT)
    yield from ((-floor, 0, outside), (0, height, outside - room), (height, height + roof, outside))
    for inner in data.get("inner_walls", ()):
        yield 0, height, line_of(inner).buffer(inner["thickness_mm"] / 2, **FLAT)
    for beam in data.get("beams", ()):
        shape = line_of(beam).buffer(beam["width_mm"] / 2, **FLAT)
        yield height + roof - beam["height_mm"], height, shape
    for column in (it for it in data.get("columns", ()) if "width_mm" in it):
        yield 0, height, centred(column["at_mm"], column["width_mm"], column["depth_mm"])
    for cap in map(design.of, design.members.caps):
        yield -floor - cap.thickness, -floor, centred(cap.at, *cap.sides)
    if "foundation" in data:
        return
    half = design.footings["wall"].width / 2
    yield -floor - footing, -floor, ring.buffer(half, **FLAT) - ring.buffer(-half, **FLAT)
    for number, inner in enumerate(data.get("inner_walls", ()), 1):
        half = design.footings[f"inner{number}"].width / 2
        yield -floor - footing, -floor, line_of(inner).buffer(half, **FLAT)
    for column, pad in zip(data.get("columns", ()), design.pads, strict=True):
        yield -floor - pad.thickness, -floor, centred(column["at_mm"], pad.width, pad.width)


def storeys(data, design):
    """The same concrete in level slices, with none counted twice."""
    parts = list(solids(data, design))
    for low, high in pairwise(sorted({level for part in parts for level in part[:2]})):
        yield low, high, union_all([shape for a, b, shape in parts if a <= low and high <= b])


def legs(bars):
    """From where to where each straight leg goes along x, y and z, for every bar of the set."""
    if bars.scattered:
        up = bars.span_along(2)
        return [[(x, x), (y, y), up] for link in bars.scattered for x, y in link]
    found = []
    for start, end in pairwise(bars.path):
        for at in bars.row.places:
            along, across = (sorted(pair) for pair in zip(start, end, strict=True))
            along = along[0] + bars.repeated.first, along[1] + bars.repeated.last
            spans = {bars.axes[0]: along, bars.axes[1]: across, bars.row_axis: (at, at)}
            found.append([spans[axis] for axis in range(3)])
    return found


def uncovered(data, model, cover=19.9):
    """The sets that have a bar whose centre line is nearer than this to the air or the ground."""
    slices = list(storeys(data, model.design))
    shapely.prepare([shape for *_, shape in slices])
    for bars in model.box_bars:
        x, y, z = [widened(it, cover) for it in zip(*legs(bars), strict=True)]
        boxes = shapely.box(x[0], y[0], x[1], y[1])
        is_covered = slices[0][0] <= z[0].min() and z[1].max() <= slices[-1][1]
        for low, high, shape in slices:
            is_covered &= shapely.covers(shape, boxes[(z[0] < high) & (low < z[1])]).all()
        if not is_covered:
            yield bars


def widened(spans, by):
    return np.array(spans, dtype=float).T + np.array([[-by], [by]])


@each_seed
def test_every_bar_lies_in_the_concrete_with_its_cover(seed):
    assert list(uncovered(*seeded(seed))) == []


@each_seed
def test_the_concrete_is_what_shapely_finds(seed):
    data, model = seeded(seed)
    volume = sum((high - low) * shape.area for low, high, shape in storeys(data, model.design))
    assert measure(model.built, ()).total.concrete_m3 == pytest.approx(volume / 1e9, rel=1e-9)


@pytest.mark.parametrize("seed", [1, 2])
def test_a_mirrored_or_turned_plan_weighs_the_same(seed):
    data, model = seeded(seed)
    other = model_of((mirrored, turned)[seed % 2](data))
    first, second = (measure(it.built, it.bars).total for it in (model, other))
    assert astuple(second) == pytest.approx(astuple(first), rel=1e-6)


def own(model, member, *purposes):
    return [it for it in model.bars if it.member == member and it.purpose in purposes]


@each_seed
def test_the_bottom_bars_are_the_area_times_the_bars_per_metre(seed):
    """They run between the walls' faces, and lie side by side over the walls too."""
    data, model = seeded(seed)
    room, bottom = Polygon(data["geometry"]["outline_mm"]), model.design.roof.slab.bottom
    for way, placed in (("main", bottom.main), ("cross", bottom.cross)):
        sets = own(model, "roof", f"bottom_{way}")
        shifts = ((0, by) if sets[0].axes[0] == 0 else (by, 0) for by in (-330, 330))
        area = union_all([translate(room, *by) for by in shifts]).area
        laps = sum(it.number * (it.lap[1] - it.lap[0]) for it in sets if it.lap)
        length = sum(it.number * it.bend.length for it in sets) - laps
        assert {it.bend.diameter for it in sets} == {placed.diameter}
        assert length == pytest.approx(area / placed.spacing, rel=0.03)


@each_seed
def test_the_top_has_at_least_the_designed_bars_everywhere(seed):
    data, model = seeded(seed)
    room, slab = Polygon(data["geometry"]["outline_mm"]), model.design.roof.slab
    main = model.design.conditions.box.plan.main_axis
    for axis, general in ((main, slab.top.main), (1 - main, slab.top.cross)):
        wanted = [(room, general.area)] + [
            (box(*it.rectangle) & room, it.placed.area)
            for it in slab.local
            if (it.side, it.axis) == ("top", axis)
        ]
        laid = []
        for bars in own(model, "roof", "top_main", "top_cross", "top_local"):
            if bars.axes[0] == axis:
                step = bars.row.step
                spans = bars.span_along(axis), (bars.row.first - step, bars.row.last + step)
                (west, east), (south, north) = spans[:: -1 if axis else 1]
                laid.append(
                    (box(west, south, east, north), math.pi * bars.bend.diameter**2 / 4 / step)
                )
        for shape, area in wanted:
            enough = union_all([it for it, own_area in laid if own_area >= area - 1e-9])
            assert (shape - enough).area < 1


def test_columns_and_beams_have_the_bars_that_are_designed():
    _, model = seeded(3)
    design = model.design
    assert design.beams
    for number, beam in enumerate(design.beams, 1):
        for purpose, face in (("beam", beam.bottom), ("beam_top", beam.top)):
            assert sum(it.number for it in own(model, f"beam{number}", purpose)) == face.group.count
    cages = {n: it.cage for n, it in enumerate(design.columns, 1) if it.cage}
    assert cages
    for number, cage in cages.items():
        upright = {
            (x[0], y[0]) for it in own(model, f"column{number}", "vertical") for x, y, _ in legs(it)
        }
        anchors = sum(it.number for it in own(model, f"column{number}", "anchor_vertical"))
        assert (len(upright), anchors) == (cage.bars.count, 2 * cage.bars.count)


def l_shape(spacing, **fields):
    wall = {"thickness_mm": 350, "horizontal": {"diameter_mm": 10, "spacing_mm": spacing}}
    return on_outline(L_SHAPE, wall=wall, **fields)


@cache
def furnished():
    columns = [{"at_mm": [x, 4000], "width_mm": 300, "depth_mm": 300} for x in (2500, 7500)]
    columns.append({"at_mm": [3000, 9000], "mountable": "133/6.3 S420", "count": 2})
    return model_of(l_shape(150, columns=columns, openings=[with_shaft("side4", 2000)]))


def test_loops_with_more_steel_cross_in_a_reentrant_corner():
    """6:42: 150 / 1.35 = 111 mm. Each turns in the corner, which is 6000–6350 by 8000–8350."""
    sets = [it for it in own(furnished(), "wall", "loop_reentrant") if it.row.first < 200]
    assert {(it.side, it.bend.diameter, it.row.step) for it in sets} == {
        ("side3", 10, 110),
        ("side4", 10, 110),
    }
    for bars in sets:
        turns = [Point(at[:: -1 if bars.axes[0] else 1]) for at in bars.path[1:-1]]
        assert all(box(6020, 8020, 6330, 8330).contains(it) for it in turns)
    assert {it.row.step for it in own(furnished(), "wall", "loop_horizontal")} == {150}


def test_loops_that_come_too_close_in_a_reentrant_corner_fail():
    """Bars at 40 mm have room, but not loops at 40 / 1.35."""
    checks = work_out_shelter(validate(l_shape(40))).checks
    failing = [key for key, check in checks.items() if key.startswith("wall.") and not check.passed]
    assert failing == ["wall.loop_reentrant_clear_distance"]


def test_the_plan_gives_the_sides_the_columns_and_a_shaft_its_place():
    picture = figures.plan(furnished().built)
    written = set(texts(parsed(picture)))
    assert {f"Side {n}" for n in range(1, 7)} <= {it.split(":")[0] for it in written}
    assert {"10000", "8000", "4000", "4700", "6000", "12700"} <= {it.split()[-1] for it in written}
    assert any(it.startswith("2 × mountable 133/6.3 S420 at (3000; 9000)") for it in written)
    outlines = [Polygon(it.points).bounds for it in picture.views[0].shapes if it.layer is CONCRETE]
    assert (6350, 9600, 7750, 11200) in outlines  # round the exit, which is 2000 from y = 8000


def test_alike_columns_share_their_marks():
    schedule = furnished().schedule
    [item] = (it for it in schedule.items if it.purpose == "vertical" and "column" in it.member)
    assert schedule.name_of(item).to("en") == "Columns 1–2"
    assert item.number == 2 * furnished().design.columns[0].cage.bars.count


@pytest.mark.parametrize(
    "make",
    [furnished, lambda: seeded(3)[1], lambda: seeded(0)[1]],
    ids=["furnished", "seeded", "on piles"],
)
def test_the_drawings_are_legible_and_count_every_bar_once(make):
    model = make()
    built, placed = model.built, model.design.conditions.applied.placed
    appendix = write_appendix(model.design, model.details, passed=True, is_complete=True)
    assert_sheets_are_clear(appendix.exports())
    pictures = [figures.plan(built), figures.section(built, model.box_bars)]
    for picture in (*pictures, figures.loads(built, 50, 8, 10, 60, placed)):
        assert_legible(parsed(picture, "sv"))
    listed = {(it.mark, it.bend.diameter): it.number for it in model.schedule.items}
    assert counted_on(appendix.exports()["drawings"]) == listed
