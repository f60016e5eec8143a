import numpy as np
import pytest
import shapely

from calculations.analysis.plate import AreaLoad, Plate, moment_plans
from calculations.figures.contours import Panel, Underlay, contour_plans
from calculations.figures.shapes import Label, Polygon
from calculations.sheet import Text
from tests.calculations.plate.plans import L_SHAPE, Q, box

TITLE = Text("Moments", "Moment")


def drawn(values):
    x, y = np.linspace(0, 8000, 9), np.linspace(0, 4000, 5)
    panel = Panel(TITLE, values(x)[:, None] + 0 * y)
    return contour_plans(TITLE, TITLE, Underlay(x, y, box(8000, 4000)), [panel])


def areas(view):
    return [
        (shape.layer, shapely.Polygon(shape.points, shape.holes))
        for shape in view.shapes
        if isinstance(shape, Polygon) and shape.layer.name == "CONTOUR"
    ]


@pytest.mark.parametrize("x", [250, 1300, 2800, 3400, 5500, 7600])
def test_a_point_has_the_legends_colour_for_its_value(x):
    plan, page = drawn(lambda x: x / 100 - 30).views
    shown = [layer for layer, area in areas(plan) if shapely.contains_xy(area, x, 2000)][-1]
    labels = [shape.text.to("en") for shape in page.shapes if isinstance(shape, Label)]
    levels = [float(text.replace("−", "-")) for text in labels if text != "Moments"]
    legend = areas(page)[np.searchsorted(levels, x / 100 - 30) - 1][0]
    assert shown.fill == legend.fill
    assert bool(legend.dashes) == (x < 3000)  # what tells the signs apart in grey


@pytest.mark.parametrize("value", [0, -5, 5])
def test_an_even_value_fills_the_plan(value):
    plan, _ = drawn(lambda x: 0 * x + value).views
    assert areas(plan)[-1][1].area == pytest.approx(8000 * 4000)


def test_a_plates_moments_stay_within_its_outline_and_show_no_peak():
    drawing = moment_plans(TITLE, Plate(L_SHAPE).solve([AreaLoad(Q)]))
    outline = shapely.Polygon(L_SHAPE.outline).buffer(10)
    assert all(outline.contains(area) for _, area in areas(drawing.views[0])[:-1])
    english, swedish = drawing.svg("en"), drawing.svg("sv")
    assert all(text in english for text in (">219<", ">233<", "bars along x", "kNm/m"))
    assert "x-led" in swedish
    assert "000<" not in english.replace(",", "").replace("\xa0", "")
    assert len(english) < 25_000
