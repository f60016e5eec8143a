import itertools

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from shapely import LineString, box

from calculations.figures.axes import Axis
from calculations.figures.clipping import within_unit_square
from calculations.figures.interaction import Curve, interaction_diagram
from calculations.figures.layers import RED
from calculations.figures.placing import Box, label_boxes
from calculations.sheet import Text
from tests.calculations.figures.reading import assert_legible, overlap, parsed, paths, texts
from tests.calculations.figures.samples import pressure_impulse, wall_curves

NAME = Text.verbatim("x")
seeded = settings(derandomize=True, database=None, deadline=None)


@seeded
@given(st.floats(-1e6, 1e6), st.floats(0, 1e6))
def test_a_linear_axis_covers_its_range_in_a_few_steps(low, reach):
    axis = Axis.linear(NAME, low, low + reach)
    assert axis.share(low) >= -1e-6
    assert axis.share(low + reach) <= 1 + 1e-6
    assert 3 <= len(axis.ticks) <= 8


def test_ticks_are_round_and_written_in_the_language():
    assert Axis.linear(NAME, -0.13, 0.31).tick_labels("sv") == [
        "\N{MINUS SIGN}0,2", "\N{MINUS SIGN}0,1", "0", "0,1", "0,2", "0,3", "0,4",
    ]  # fmt: skip
    assert Axis.linear(NAME, 0, 4e9, 2).tick_labels("en") == ["0", "2e9", "4e9"]


def test_a_logarithmic_axis_runs_in_whole_decades():
    axis = Axis.logarithmic(NAME, 0.15, 80)
    assert axis.tick_labels("en") == ["0.1", "1", "10", "100"]
    assert axis.share(1) == pytest.approx(1 / 3)
    assert axis.shares(np.array([0.1, 10])) == pytest.approx([0, 2 / 3])
    with pytest.raises(ValueError, match="positive"):
        Axis.logarithmic(NAME, 0, 1)


def test_clipping_keeps_what_shapely_keeps():
    random = np.random.default_rng(1)
    for _ in range(100):
        points = random.uniform(-0.7, 1.7, (6, 2))
        expected = sum(
            LineString(pair).intersection(box(0, 0, 1, 1)).length
            for pair in itertools.pairwise(points)
        )
        kept = sum(LineString(stretch).length for stretch in within_unit_square(points))
        assert kept == pytest.approx(expected)


@pytest.mark.parametrize("at", [(0, 0), (100, 100), (200, 50)])
def test_labels_of_coinciding_points_keep_apart_and_in_the_frame(at):
    frame = Box(0, 0, 200, 200)
    boxes = label_boxes([at] * 10, [11] * 10, frame)
    assert len(boxes) == 10
    assert all(0 <= edge <= 200 for each in boxes for edge in each)
    assert not any(overlap(a, b) for a, b in itertools.combinations(boxes, 2))


@pytest.mark.parametrize("language", ["sv", "en"])
@pytest.mark.parametrize("overloaded", [False, True])
def test_the_interaction_diagram_is_legible_and_shows_every_point(language, overloaded):
    root = parsed(interaction_diagram(wall_curves(overloaded=overloaded)), language)
    assert_legible(root)
    assert [texts(root).count(str(number)) for number in range(1, 7)] == [2] * 6


def test_the_enlargement_holds_the_points_and_the_resistance_beside_them():
    whole, near = interaction_diagram(wall_curves()).plots
    assert (whole.y.low, whole.y.high) == (-1000, 8000)
    assert near.y.low < 0 < 175 < near.y.high <= 300
    assert 89 < near.x.high <= 120  # the sample's parabola gives 89 kNm/m at 175 kN/m


def test_a_failing_point_is_a_cross_and_a_word():
    failing = parsed(interaction_diagram(wall_curves(overloaded=True)))
    assert texts(failing).count("fails") == 2
    assert len(paths(failing, stroke=RED)) == 2 * 3  # in both plots and the legend
    assert "fails" not in texts(parsed(interaction_diagram(wall_curves())))


def test_a_curve_without_points_is_drawn_once():
    chart = interaction_diagram([Curve(NAME, np.array([-1.0, 4, 9]), np.array([0.0, 2, 0]))])
    assert len(chart.plots) == 1
    assert_legible(parsed(chart))


def test_long_names_are_shortened_to_fit_a_logarithmic_chart():
    root = parsed(pressure_impulse("Tank wagon " * 30))
    assert_legible(root)
    assert any(text.endswith("…") for text in texts(root))
