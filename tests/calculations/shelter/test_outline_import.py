"""An outline from DXF. Each drawing is made here from the corners that it should give back."""

import cmath
import math

import pytest

from calculations.sheet import Refused
from calculations.shelter.placing.importing import import_outlines
from tests.calculations.collapse.importing.drawn import new, rectangle, sides, xy
from tests.calculations.collapse.test_importing import saved

L_SHAPE = [(0, 0), (10000, 0), (10000, 8000), (6000, 8000), (6000, 12700), (0, 12700)]
L_POINTS = [complex(*at) for at in L_SHAPE]
MM, METRES = 4, 6


def drawn(*rings, units=MM, as_lines=False, layer="A-WALL"):
    drawing, space = new(units)
    for ring in rings:
        if as_lines:
            for start, end in sides(ring):
                space.add_line(xy(start), xy(end), dxfattribs={"layer": layer})
        else:
            space.add_lwpolyline(map(xy, ring), close=True, dxfattribs={"layer": layer})
    return drawing


def told(texts):
    return " ".join(map(str, texts))


@pytest.mark.parametrize("as_lines", [False, True])
@pytest.mark.parametrize("degrees", [0, 0.3, 17.5, -44])
def test_a_plan_on_the_map_comes_back_along_x_and_y(degrees, as_lines):
    turn, origin = cmath.rect(1, math.radians(degrees)), 153_421.337 + 6_580_112.905j
    ring = [origin + turn * at / 1000 for at in L_POINTS[2::-1] + L_POINTS[:2:-1]]
    (outline,) = import_outlines(saved(drawn(ring, units=METRES, as_lines=as_lines))).outlines
    assert outline.corners == L_SHAPE
    assert outline.area_m2 == pytest.approx(10 * 8 + 6 * 4.7)
    assert (f"Turned {abs(degrees)}°" in told(outline.notes)) == bool(degrees)
    assert "Squared" not in told(outline.notes)


def test_tiny_deviations_are_squared_up_and_told():
    ring = [0, 4000, 4000 + 8j, 9000 + 8j, 9012 + 5000j, 5000j, 2500j]
    (outline,) = import_outlines(saved(drawn(ring))).outlines
    assert outline.corners == [
        pytest.approx(at, abs=7) for at in [(0, 0), (9000, 0), (9000, 5000), (0, 5000)]
    ]
    assert "Squared up" in told(outline.notes)


def test_the_inner_face_comes_first_and_the_rest_is_counted():
    inner, outer = rectangle(0, 0, 9000, 5000), rectangle(-350, -350, 9350, 5350)
    store, column = rectangle(20000, 0, 30000, 9000), rectangle(4000, 2000, 4300, 2300)
    drawing = drawn(outer, store, inner, inner, column, rectangle(-9000, -9000, 40000, 20000))
    drawing.modelspace().add_text("SKYDDSRUM")
    drawing.modelspace().add_line((0, -2000), (9000, -2000), dxfattribs={"layer": "GRID"})
    found = import_outlines(saved(drawing))
    assert [it.corners[2] for it in found.outlines] == [(9000, 5000), (10000, 9000), (9700, 5700)]
    assert "outer face" in told(found.outlines[2].notes)
    assert "layer “A-WALL” encloses 1421 m², and a shelter has at most 440" in told(found.refused)
    for words in ("not closed were left out: 1 (GRID)", "(TEXT)", "too small", "repeat another"):
        assert words in told(found.notes)


@pytest.mark.parametrize(
    ("points", "cause"),
    [
        (
            [(0, 0), (9000, 0), (9000, 4000), (8000, 5000), (0, 5000)],
            "slants by 45°, from (9000; 4000) to (8000; 5000)",
        ),
        ([(0, 0), (9000, 0, 0, 0, 0.3), (9000, 5000), (0, 5000)], "has an arc"),
        ([(0, 0), (9000, 0), (9000, 5000), (4000, 5000), (4000, -4000), (0, -4000)], "crosses"),
        (
            [(1000 * (n + m), 1000 * n) for n in range(8) for m in (0, 1)] + [(8e3, 8e3), (0, 8e3)],
            "has 18 corners",
        ),
    ],
)
def test_what_is_no_outline_along_x_and_y_is_refused_by_name(points, cause):
    drawing, space = new(MM)
    space.add_lwpolyline(points, close=True)
    found = import_outlines(saved(drawing))
    assert not found.outlines
    assert cause in told(found.refused)


def test_a_chosen_unit_or_layer_overrides_the_drawing():
    data = saved(drawn(L_POINTS, units=METRES))
    assert "Check the unit" in told(import_outlines(data).refused)
    assert import_outlines(data, "mm", "a-wall").outlines[0].corners == L_SHAPE
    with pytest.raises(Refused, match="These have: A-WALL"):
        import_outlines(data, "mm", "ROOMS")


def test_a_map_is_no_drawing():
    with pytest.raises(Refused, match="not a DXF drawing"):
        import_outlines(b'{"type": "FeatureCollection", "features": []}')
