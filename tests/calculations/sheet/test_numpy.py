"""numpy's numbers give just what Python's own give."""

import json
import operator

import numpy as np
import pytest

from calculations import sheet as functions
from calculations.figures import layers
from calculations.figures.axes import Axis
from calculations.figures.chart import Chart, Marker, Plot, ReferenceLine, Series
from calculations.figures.drawing import Drawing, View
from calculations.figures.flat import flattened
from calculations.figures.shapes import Circle, Dimension, Dots, Label, Polyline
from calculations.sheet import Sheet, Text
from calculations.sheet.line import Remedy
from calculations.sheet.public import result_json
from calculations.sheet.result import Appendix
from calculations.sheet.storage import freeze
from calculations.sheet.units import KN, MM, ONE, M
from tests.calculations.sheet.expressions import NAME, traced

FLOATS = [np.float64, np.float32, np.float16, np.longdouble, np.array]
INTEGERS = [np.int64, np.int32, np.int8, np.uint8, np.array]
PAIRS = [
    *((kind(number), number) for kind in FLOATS for number in (0.1, 1.0, 2.5)),
    *((kind(number), number) for kind in INTEGERS for number in (1, 100)),
    (np.array(0.1, np.float32), 0.1),
    (np.True_, 1),
    (np.array(True), 1),
]
ZEROS = [(np.float32(0), 0.0), (np.int64(0), 0), (np.False_, 0), (np.array(0.0), 0.0)]
ARITHMETIC = [operator.add, operator.sub, operator.mul, operator.truediv, operator.pow]
COMPARISONS = [operator.lt, operator.le, operator.gt, operator.ge]
EXTREMES = [functions.largest, functions.smallest, lambda *terms: functions.total(terms)]


def each(pairs):
    return pytest.mark.parametrize(("theirs", "ours"), pairs, ids=repr)


def written(result):
    """As text, which tells 1 from 1.0 and from true."""
    return json.dumps([freeze(result), result_json(result)], allow_nan=False)


@each(PAIRS + ZEROS)
def test_on_either_side_of_every_operator(theirs, ours):
    def worked(number):
        sheet = traced()
        x = sheet.given("x", "x", 2.5, ONE, NAME, "x")
        for place, work in enumerate(ARITHMETIC + EXTREMES):
            sheet.factor(f"left{place}", "y", work(number, x), NAME, "")
            if ours or work is not operator.truediv:
                sheet.factor(f"right{place}", "y", work(x, number), NAME, "")
        assert {type(line.value) for line in sheet.result.lines.values()} <= {float, int}
        truths = [[work(x, number), work(number, x)] for work in COMPARISONS]
        return written(sheet.result), json.dumps(truths)

    assert worked(theirs) == worked(ours)


@each(PAIRS)
@pytest.mark.parametrize("name", ["sqrt", "exp", "log", "ceil", "floor", "pi_times"])
def test_functions_keep_full_precision(name, theirs, ours):
    function = getattr(functions, name)
    assert repr(function(theirs)) == repr(function(ours))


def everything(sheet, number, truth):
    values = [
        sheet.constant(number, KN),
        sheet.given("given", "a", number, KN, NAME, "a"),
        sheet.tabled("tabled", "b", number, KN, NAME, ""),
        sheet.solved("solved", "c", number, KN, NAME, ""),
        sheet.factor("line", "d", number, NAME, ""),
        functions.with_unit(number, M),
        functions.number_in(number, M),
    ]
    verdicts = [
        sheet.check("passes", number, number, NAME, ""),
        sheet.at_most("fails", number, 0.099999999, NAME, "", NAME),
        sheet.at_least("limit", values[1], values[3], NAME, ""),
    ]
    sheet.say(Text("It is {n}", "Det är {n}", n=number))
    sheet.table(NAME, [NAME], [[number]], ends_section=truth, live=truth)
    sheet.bars("spaced", NAME, number, number, chosen=truth)
    sheet.figure("empty", NAME, lambda: Drawing(NAME, 10, []), live=truth)
    return [functions.magnitude(value) for value in values], verdicts


@each(PAIRS)
def test_everywhere_on_a_traced_sheet(theirs, ours):
    def worked(number, truth, count):
        sheet = traced()
        returned = everything(sheet, number, truth)
        sheet.bars("counted", NAME, 16, None, count=count, chosen=truth)
        sheet.result.checks["fails"].remedies = (Remedy(NAME, {"a": {"b": [count]}}),)
        return json.dumps(returned), written(sheet.result)

    assert worked(theirs, np.True_, np.int64(4)) == worked(ours, True, 4)


@each(PAIRS)
def test_everywhere_on_a_plain_sheet(theirs, ours):
    def worked(number):
        sheet = Sheet()
        values, verdicts = everything(sheet, number, True)
        assert {type(value) for value in (*values, sheet.worst)} <= {float, int, bool}
        return values, json.dumps(verdicts), sheet.worst, sheet.failed

    assert worked(theirs) == worked(ours)


@pytest.mark.parametrize("kind", [np.float64, np.float32, np.int32, np.array])
def test_in_drawings_and_charts(kind):
    def worked(n):
        shapes = [
            Polyline(layers.CONCRETE, [(n(0), n(0)), (n(800), n(400))]),
            Circle(layers.MARKS, (n(400), n(200)), n(40)),
            Dots(layers.REINFORCEMENT, (n(0), n(40)), (n(200), n(0)), np.int64(4), n(16)),
            Label(Text("{n}", "{n}", n=n(12)), (n(0), n(400))),
            Dimension((n(0), n(0)), (n(800), n(0)), n(16)),
        ]
        drawing = Drawing(NAME, n(200), [View(0.25, (n(40), n(160)), shapes)])
        axis = Axis.linear(NAME, n(0), n(20))
        plot = Plot(
            axis,
            axis,
            [Series(np.array([n(0), n(15)]), np.array([n(5), n(10)]))],
            [Marker(n(5), n(10), NAME)],
            levels=[ReferenceLine(n(15), NAME)],
        )
        sheet = traced()
        sheet.figure("drawing", NAME, lambda: drawing)
        sheet.figure("chart", NAME, lambda: Chart(NAME, [plot], []))
        sheet.result.appendix = lambda: Appendix([], lambda: flattened(drawing))
        return json.loads(written(sheet.result))

    theirs, ours = worked(kind), worked(lambda number: kind(number).item())
    assert theirs[0]["figures"] == ours[0]["figures"]
    assert theirs[0]["appendix"] == ours[0]["appendix"]


MANY = np.array([1.0, 2.0])


@pytest.mark.parametrize(
    "mistake",
    [
        *(lambda _, x, work=work: work(x, MANY) for work in ARITHMETIC + COMPARISONS + EXTREMES),
        *(lambda _, x, work=work: work(MANY, x) for work in ARITHMETIC + COMPARISONS + EXTREMES),
        lambda sheet, _: sheet.constant(MANY, MM),
        lambda sheet, _: sheet.given("a", "a", MANY, MM, NAME, "a"),
        lambda sheet, _: sheet.tabled("a", "a", MANY, MM, NAME, ""),
        lambda sheet, _: sheet.solved("a", "a", MANY, MM, NAME, ""),
        lambda sheet, _: sheet.factor("a", "a", MANY, NAME, ""),
        lambda sheet, x: sheet.check("a", MANY, x, NAME, ""),
        lambda sheet, _: sheet.table(NAME, [], [[MANY]]),
        lambda sheet, _: sheet.bars("a", NAME, MANY, 100, chosen=True),
    ],
)
def test_a_traced_sheet_refuses_an_array_by_its_shape(mistake):
    sheet = traced()
    with pytest.raises(TypeError, match=r"one number at a time, not an array of shape \(2,\)"):
        mistake(sheet, sheet.constant(2, ONE))


def test_a_plain_sheet_still_takes_arrays():
    assert Sheet().constant(MANY, M).tolist() == [1000, 2000]
