"""The line and point loads on the roof, on a plan."""

from collections.abc import Sequence

from calculations.figures.annotating import Entry, add_tags, finished
from calculations.figures.drawing import Drawing
from calculations.figures.layers import LINE_LOADS, PLACED_LOADS
from calculations.figures.placing import Box
from calculations.figures.shapes import Label, Polygon, Polyline
from calculations.sheet import Text, magnitude
from calculations.sheet.units import KN
from calculations.shelter.construction.built import Built
from calculations.shelter.construction.spans import X, Y, middle
from calculations.shelter.figures.cutting import box
from calculations.shelter.figures.from_above import slab_in_plan
from calculations.shelter.figures.plan_view import UNITS, plan_frame
from calculations.shelter.loads.cases import PlacedLoad

_PERMANENT = Text("permanent", "permanent")
_TITLE = Text("Line and point loads on the roof", "Linje- och punktlaster på taket")
_FOOT = Text(
    "Characteristic values. They stay in every case",
    "Karakteristiska värden. De ingår i alla lastfall",
)


def placed_loads(built: Built, loads: Sequence[PlacedLoad]) -> Drawing:
    view, frame = plan_frame(built, 190)
    view.add(*slab_in_plan(built, built.roof))
    view.add(Label(_TITLE, (middle(built.outer(X)), built.bounds(Y)[1]), (0, 14), bold=True))
    tags, key = [], []
    for load in loads:
        tag, ((x, y), (to_x, to_y)) = Text.verbatim("F" + load.key.removeprefix("load")), load.place
        if load.is_line:
            view.add(Polyline(LINE_LOADS, list(load.place)))
            pattern = "{q} kN/m, ({x}; {y}) – ({u}; {v})"
            text = Text(pattern, pattern, q=_value(load), x=x, y=y, u=to_x, v=to_y)
        else:
            view.add(Polygon(PLACED_LOADS, box((x, to_x), (y, to_y))))
            (x, y), kn = load.place.centre, KN.from_base(_value(load))
            text = Text("{q} kN at ({x}; {y})", "{q} kN i ({x}; {y})", q=kn, x=x, y=y)
        action = load.loads.variable[0].label if load.loads.variable else _PERMANENT
        tags.append((tag, load.place.centre))
        key.append(Entry(tag, Text.joined([load.label, action, text])))
    add_tags(view, tags, Box(frame.left - 40, frame.top, frame.right + 40, frame.bottom))
    return finished(_TITLE, [view], frame, key, Text.joined([_FOOT, UNITS], ". "))


def _value(load: PlacedLoad) -> float:
    """It is of one action."""
    return magnitude(load.loads.variable[0].value if load.loads.variable else load.loads.permanent)
