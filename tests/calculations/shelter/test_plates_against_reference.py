"""Roofs of other plans than the examples', against finite differences."""

import numpy as np
import pytest
import shapely

from calculations.documents import validate
from calculations.sheet import Refused
from tests.calculations.results import assert_sound, failing, value
from tests.calculations.shelter.seeded_plans import L_SHAPE, on_outline
from tests.calculations.shelter.test_plates import ACCIDENTAL, result_of, room, wall
from tests.reference.plate import Roof

SMALL_L = [[0, 0], [9000, 0], [9000, 4000], [4500, 4000], [4500, 9000], [0, 9000]]


def beam(start, end):
    return {"from_mm": start, "to_mm": end, "width_mm": 400, "height_mm": 700}


def reference(data):
    roof = Roof(data, size=0.25)
    webs = sum(25 * 0.4 * 0.35 * roof.spread(it) for it in roof.beams)
    return roof.solve(ACCIDENTAL * roof.areas + webs)


def test_the_net_reaction_at_a_corner():
    data = on_outline(L_SHAPE)
    result = result_of(data)
    d = value(result, "roof.corner1_punching_d") / 1000
    loaded = shapely.MultiPoint([(6, 8), (6 + 1.5 * d, 8), (6 + 1.5 * d, 8.35), (6.35, 8 + 1.5 * d), (6, 8 + 1.5 * d)])  # fmt: skip
    force = reference(data).net_reaction(loaded.convex_hull.buffer(2 * d))
    assert value(result, "roof.corner1_punching_force_accidental") == pytest.approx(force, rel=0.03)


@pytest.mark.parametrize("stem", ["inner_walls", "beams"])
def test_where_a_wall_or_a_beam_ends_against_a_wall_the_bars_take_a_mean(stem):
    data = room(11000, 7000, inner_walls=[wall([5500, 0], [5500, 7000])], beams=[])
    data[stem].append((beam if stem == "beams" else wall)([5500, 3500], [11000, 3500]))
    result = result_of(data)
    assert not failing(result)
    key = (
        "roof.m_accidental_top_inner_cross"
        if stem == "beams"
        else "roof.corner_cross_m_mean_accidental"
    )
    mean = reference(data).hogging(0, (5.5, 3.5), 1.2)
    assert value(result, key) == pytest.approx(mean, rel=0.05)


def test_the_span_bars_take_no_peak_at_a_corner_that_a_wall_runs_on_from():
    data = on_outline(SMALL_L, inner_walls=[wall([0, 4175], [4500, 4175])])
    result, roof = result_of(data), reference(data)
    assert not failing(result)
    is_away = np.hypot(roof.x - 4.675, roof.y - 4.175) > 0.45
    largest = (roof.moments[1] + np.abs(roof.twist))[is_away].max()
    assert value(result, "roof.m_accidental_bottom_cross") == pytest.approx(largest, rel=0.05)
    mean = roof.hogging(1, (4.675, 4.175), 1.24)
    assert value(result, "roof.corner_cross_m_mean_accidental") == pytest.approx(mean, rel=0.05)


@pytest.mark.parametrize("line", [([0, 4100], [4500, 4100]), ([4500, 0], [4500, 4000])])
def test_a_wall_that_just_misses_a_corner_is_one_support_with_it(line):
    result = result_of(on_outline(SMALL_L, inner_walls=[wall(*line)]))
    assert not failing(result)
    assert not [key for key in result["checks"] if "punching" in key]


def test_a_column_at_the_end_of_a_beam_punches_with_what_the_beam_does_not_bring():
    columns = [{"at_mm": [x, 3750], "width_mm": 350, "depth_mm": 350} for x in (3000, 9000)]
    data = room(12000, 7500, columns=columns, beams=[beam([3000, 3750], [9000, 3750])])
    result, roof = result_of(data), reference(data)
    x, moments = roof.lines[0], roof.in_beams[0][np.abs(roof.y - 3.75) < 1e-6]
    shear = np.interp(3.45, (x[1:] + x[:-1]) / 2, np.diff(moments) / np.diff(x))
    assert value(result, "column1.n_accidental") == pytest.approx(roof.on_columns[0], rel=0.01)
    force = value(result, "column1.punching_force_accidental")
    assert force == pytest.approx(roof.on_columns[0] - shear, rel=0.03)
    assert value(result, "beam1.m_span_accidental") == pytest.approx(moments.max(), rel=0.03)


def test_a_column_a_little_off_the_end_of_its_beam_gets_the_same_bars():
    def bars(y):
        columns = [{"at_mm": [x, y], "width_mm": 350, "depth_mm": 350} for x in (3000, 9000)]
        data = room(12000, 7500, columns=columns, beams=[beam([3000, 3750], [9000, 3750])])
        return result_of(data)["bars"]

    assert bars(3751) == bars(3750)


def slanted(start, end):
    data = on_outline(SMALL_L)
    data["load_cases"] += [
        {"on": "roof", "action": "permanent", "load_kn_m": 40, "from_mm": start, "to_mm": end}
    ]
    return data


def test_a_line_load_may_slant():
    data = slanted([4000, 1000], [1000, 5000])
    result, roof = result_of(data), Roof(data, size=0.15)
    roof.solve(ACCIDENTAL * roof.areas + 40 * roof.spread(shapely.LineString([(4, 1), (1, 5)])))
    assert value(result, "plate.load_total") == pytest.approx(ACCIDENTAL * roof.shape.area + 40 * 5)
    for way, moments in zip("xy", roof.moments, strict=True):
        assert value(result, f"plate.m_{way}_span") == pytest.approx(moments.max(), rel=0.04)


def test_a_slanted_line_load_may_pass_a_notch_but_not_cross_it():
    validate(slanted([7000, 1000], [1000, 7000]))
    with pytest.raises(Refused, match="off the roof"):
        validate(slanted([8000, 3000], [3000, 8000]))


def test_a_short_line_load_punches():
    data = room(9000, 4000)
    line = {"load_kn_m": 1000, "from_mm": [4000, 2000], "to_mm": [4400, 2000]}
    data["load_cases"].append({"on": "roof", "action": "permanent"} | line)
    result = result_of(data)
    assert_sound(result)
    d = value(result, "roof.load3_punching_d")
    stress = 1.15 * 400e3 / ((2 * 400 + 4 * np.pi * d) * d)
    assert value(result, "roof.load3_punching_v_ed_accidental") == pytest.approx(stress)


def test_the_bars_that_are_chosen_over_walls_both_ways_pass_when_they_are_given():
    walls = [wall([5500, 0], [5500, 7000]), wall([5500, 3500], [11000, 3500])]
    data = room(11000, 7000, inner_walls=walls)
    chosen = result_of(data)["bars"]["roof.top_inner"]
    data["roof"]["top_inner"] = {name: chosen[name] for name in ("diameter_mm", "spacing_mm")}
    assert not failing(result_of(data))
