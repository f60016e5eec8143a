"""The concrete and the bars of seeded plans, against shapes that shapely makes of the documents."""

from dataclasses import astuple
from functools import cache
from itertools import pairwise

import numpy as np
import pytest
import shapely
from shapely import LineString, Polygon, box, union_all

from calculations.shelter.construction.quantities import measure
from tests.calculations.figures.shelters import model_of
from tests.calculations.shelter.seeded_plans import mirrored, seeded_plan, turned

SEEDS = range(6)
each_seed = pytest.mark.parametrize("seed", SEEDS)
FLAT = {"cap_style": "flat", "join_style": "mitre"}
KG_PER_MM3 = 7850e-9


@cache
def seeded(seed):
    data = seeded_plan(seed)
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
    half = design.footings["wall"].width / 2
    yield -floor - footing, -floor, ring.buffer(half, **FLAT) - ring.buffer(-half, **FLAT)
    for number, inner in enumerate(data.get("inner_walls", ()), 1):
        yield 0, height, line_of(inner).buffer(inner["thickness_mm"] / 2, **FLAT)
        half = design.footings[f"inner{number}"].width / 2
        yield -floor - footing, -floor, line_of(inner).buffer(half, **FLAT)
    for beam in data.get("beams", ()):
        shape = line_of(beam).buffer(beam["width_mm"] / 2, **FLAT)
        yield height + roof - beam["height_mm"], height, shape
    for column, pad in zip(data.get("columns", ()), design.pads, strict=True):
        yield -floor - pad.thickness, -floor, centred(column["at_mm"], pad.width, pad.width)
        if "width_mm" in column:
            yield 0, height, centred(column["at_mm"], column["width_mm"], column["depth_mm"])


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


@each_seed
def test_a_mirrored_or_turned_plan_weighs_the_same(seed):
    data, model = seeded(seed)
    other = model_of((mirrored, turned)[seed % 2](data))
    first, second = (measure(it.built, it.bars).total for it in (model, other))
    assert astuple(second) == pytest.approx(astuple(first), rel=1e-6)
