"""The bar schedule and the quantities, against counts made from the shelters' sizes."""

import math
from collections import Counter
from itertools import pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st
from shapely import LineString

from calculations.figures.paths import rounded
from calculations.shelter.construction.bends import in_stock_lengths
from calculations.shelter.construction.quantities import measure
from tests.calculations.figures.shelters import REAL, SHELTERS, model, model_of
from tests.calculations.results import changed

KG_PER_M = {10: 0.617, 16: 1.578}  # as in any table of bars


def loop(diameter, leg, outside):
    """Two straight legs and a half circle."""
    return 2 * (leg - outside / 2) + math.pi * (outside - diameter) / 2


def d03_101_counted():
    """Diameter, number and length. The room is 12000 × 5000 × 2500, and the walls are 350.

    Laps are 0.22 · 450/1.5 = 66 diameters, over 0.7 with poor bond: 660 and 950, and 1510 for φ16.
    Slab bars are spread over 12660 and 5660. Loops end 20 from a face, and 50 from the ground.
    """
    upright, level, through = 2 * (75 + 30), 15, 2 * 2 * (19 + 8)  # s170, s170 and s680
    return {
        "roof": [
            (16, 127, 5000),
            (10, 64, 5000),
            (10, 2 * 29, 12000),
            (16, 2 * 127, loop(16, 1510 + 330, 300 - 26 - 20)),
            (10, 2 * 29, loop(10, 950 + 330, 300 - 42 - 30)),
        ],
        "floor": [
            (10, 2 * 64, 5000),
            (10, 2 * 29, 12000),
            (10, 2 * 64, loop(10, 950 + 330, 200 - 50 - 20)),
            (10, 2 * 29, loop(10, 950 + 330, 200 - 60 - 30)),
        ],
        "wall": [
            (10, 2 * upright, 2500),
            (10, 4 * level, 12000),
            (10, 4 * level, 5000),
            (10, upright, loop(10, 660 + 280, 310)),
            (10, upright, loop(10, 660 + 150, 310)),
            (10, 8 * level, loop(10, 950 + 330, 290)),
            (10, 2 * through, 2 * 660),
        ],
        "footing": [  # 1100 wide: the long ones are 13450 long, with 4250 between them
            (10, 2 * (67 + 22), 1000),
            # Starter bars at 400: 390 high and 310 wide, with two bends round 80
            (10, 2 * (32 + 11), 2 * 385 + 300 - (4 - math.pi) * 45),
            (10, 10, 12000),
            (10, 10, 13350 - 12000 + 660),
            (10, 10, 4250 + 2 * 660),
        ],
    }


@pytest.mark.parametrize(("member", "counted"), d03_101_counted().items())
def test_the_steel_agrees_with_an_independent_count(member, counted):
    items = [it for it in model("ordinary").schedule.items if it.member == member]
    listed = [(it.bend.diameter, it.bend.length) for it in items for _ in range(it.number)]
    expected = [(diameter, length) for diameter, number, length in counted for _ in range(number)]
    for (diameter, length), (wanted, least) in zip(sorted(listed), sorted(expected), strict=True):
        assert diameter == wanted
        assert least <= length <= least + 10  # rounded up
    kg = sum(KG_PER_M[diameter] * length / 1000 for diameter, length in expected)
    assert sum(it.kg for it in items) == pytest.approx(kg, rel=0.003)


def test_concrete_and_formwork_agree_with_the_sizes():
    shelter = model("ordinary")
    total = measure(shelter.built, shelter.bars).total
    box, footings = 12.7 * 5.7 * 3.0 - 12 * 5 * 2.5, (13.45 * 6.45 - 11.25 * 4.25) * 0.3
    assert total.concrete_m3 == pytest.approx(box + footings)
    outside, inside = 2 * (12.7 + 5.7) * 3.0, 2 * (12 + 5) * 2.5 + 12 * 5
    edges = 2 * (13.45 + 6.45 + 11.25 + 4.25) * 0.3
    assert total.formwork_m2 == pytest.approx(outside + inside + edges)
    assert total.steel_kg == pytest.approx(sum(it.kg for it in shelter.schedule.items))


def test_openings_take_concrete_away():
    shelter = model("real")
    walls = (14.3 * 8.7 - 13.6 * 8) * 2.6 - (1.1 * 2 + 0.8 * 0.8) * 0.35
    assert measure(shelter.built, shelter.bars).members["wall"].concrete_m3 == pytest.approx(walls)


@given(length=st.integers(500, 40000), lap=st.integers(200, 3500))
def test_long_bars_are_lapped_in_stock_lengths(length, lap):
    pieces = in_stock_lengths((0, length), lap)
    assert (pieces[0][0], pieces[-1][1]) == (0, length)
    assert all(end - start <= 12000 for start, end in pieces)
    assert all(first[1] - second[0] == lap for first, second in pairwise(pieces))
    assert len(pieces) == max(math.ceil((length - lap) / (12000 - lap)), 1)


@pytest.mark.parametrize("name", SHELTERS)
def test_a_cut_length_is_that_of_the_bar_as_it_is_drawn(name):
    for bars in model(name).bars:
        bend = bars.bend
        drawn = LineString(rounded(bars.path, (bend.mandrel + bend.diameter) / 2)).length
        drawn += bend.sizes[2] if bend.shape == "L" else 0
        assert bend.length == pytest.approx(drawn + 5, abs=5.5 + 0.005 * drawn), bars
        assert bend.length <= 12000


def test_laps_are_not_shortened_for_a_stagger_that_is_not_drawn():
    staggered = model_of(changed(REAL, lapped_percent=25))
    assert staggered.schedule.items == model("real").schedule.items


def test_the_strips_replace_the_bars_that_a_door_cuts_off():
    shelter = model("real")
    door = [it for it in shelter.bars if it.member == "opening1"]
    numbers = Counter()
    for bars in door:
        numbers[bars.purpose] += bars.number
    in_a_face = shelter.design.openings[0].strip.count
    assert numbers["strip"] == numbers["loop_strip"] == 4 * in_a_face
    assert numbers["strip_in_roof"] == numbers["strip_in_floor"] == 2 * in_a_face
    area = sum(
        it.number * math.pi * it.bend.diameter**2 / 4 for it in door if it.purpose == "strip"
    )
    least = 0.26 * 2.9 / 500 * 325  # per millimetre and face
    assert area / 4 >= least * (2 * 500 + 1100) / 2
    south = [it for it in shelter.bars if (it.side, it.purpose) == ("south", "vertical")]
    assert min(it.path[0][0] for it in south if 1000 < it.row.first < 3100) > 2000


def reach(bars, place):
    """From where to where one bar of a row goes, along x, y and z."""
    along, across = zip(*bars.path, strict=True)
    spans = {
        bars.axes[0]: (min(along) + bars.repeated.first, max(along) + bars.repeated.last),
        bars.axes[1]: (min(across), max(across)),
        bars.row_axis: (place, place),
    }
    return [spans[axis] for axis in range(3)]


@pytest.mark.parametrize("name", SHELTERS)
def test_no_bar_leaves_the_shelter_or_crosses_an_opening(name):
    built = model(name).built
    holes = [
        {wall.along: it.sides, wall.across: wall.faces, 2: it.levels}
        for wall in built.walls
        for it in wall.openings
    ]
    for bars in model(name).box_bars:
        for place in range(bars.row.number):
            spans = list(enumerate(reach(bars, bars.row.first + place * bars.row.step)))
            for hole in holes:
                assert not all(low < hole[n][1] and hole[n][0] < high for n, (low, high) in spans)
            if place in (0, bars.row.number - 1):
                for axis, (low, high) in spans:
                    assert built.bounds(axis)[0] < low <= high < built.bounds(axis)[1], bars


def test_a_deep_footings_bars_do_not_run_on_under_the_thinner_one_at_its_end():
    crowded = model("crowded")
    wall = crowded.built.wall("inner2")
    first, last = crowded.built.footing_extent(wall)
    lengthwise = [
        it for it in crowded.bars if (it.member, it.purpose) == (wall.footing.key, "bottom_cross")
    ]

    assert lengthwise
    assert all(first < point[0] < last for bars in lengthwise for point in bars.path)
