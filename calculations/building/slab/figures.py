"""A slab's plans, with north upwards and (0, 0) in the south-west corner."""

from collections.abc import Mapping, Sequence

from calculations.building.edges import draw_support
from calculations.building.slab.design import SlabDesign
from calculations.building.slab.forces import Forces
from calculations.building.slab.inputs import EDGES, LONG_EDGES, Slab
from calculations.concrete.layers import notation
from calculations.figures.drawing import Drawing, View
from calculations.figures.layers import BLUE, DIMENSIONS, HIDDEN, LOADS, NOTES, DrawingLayer
from calculations.figures.lettering import LINE
from calculations.figures.shapes import (
    XY,
    Anchor,
    Arrow,
    Dimension,
    Label,
    Polygon,
    Polyline,
    rectangle,
)
from calculations.sheet import Text, Value, magnitude
from calculations.sheet.units import KNM_PER_M

PLAN = Text("Plan, with moments and bars", "Plan, med moment och armering")
REACTIONS = Text("The areas that the edges carry", "Ytorna som kanterna bär")

_SLAB = DrawingLayer("CONCRETE", width=0.6, fill="#eef0f3")
_BOTTOM = DrawingLayer("REINFORCEMENT_BOTTOM", BLUE, 1.6)
_TOP = DrawingLayer("REINFORCEMENT_TOP", BLUE, 1.6, dashes=(5, 3))
_CORNER = DrawingLayer("REINFORCEMENT_CORNER", BLUE, 0.6, "#d5e2f0")
_LONGEST_DRAWN = 2.2  # short spans
_CORNERS = (("south", "west"), ("south", "east"), ("north", "west"), ("north", "east"))

Note = tuple[Text, DrawingLayer]


class _Plan:
    """The outline and its dimensions. The outline comes first: the workbench finds it there."""

    def __init__(self, slab: Slab, tallest: float) -> None:
        self.slab, self.y = slab, slab.short_span_mm
        self.x = min(slab.long_span_mm, _LONGEST_DRAWN * self.y)
        self.view = View.fitting(
            (0, 0), (self.x, self.y), top_centre=(312, 56), within=(350, tallest)
        )
        self.view.add(Polygon(_SLAB, rectangle(0, 0, self.x, self.y)))
        self.foot = self.view.on_page((0, 0))[1] + 76

    def finish(self) -> None:
        x, y, view = self.x, self.y, self.view
        corners = rectangle(0, 0, x, y)
        for place, edge in enumerate(("south", "east", "north", "west")):
            if edge in self.slab.supported_edges:
                ends = corners[place], corners[(place + 1) % 4]
                draw_support(view, *ends, hatched=edge in self.slab.fixed_edges)
        view.add(Dimension((0, 0), (0, y), 116))
        if x == self.slab.long_span_mm:
            view.add(Dimension((0, 0), (x, 0), -68))
            return
        text = Text("{l} (drawn shorter)", "{l} (ritad kortare)", l=self.slab.long_span_mm)
        view.add(
            Arrow(DIMENSIONS, (x, -68 / view.scale), (-x * view.scale, 0), both_ways=True),
            Label(text, (x / 2, 0), (0, -61)),
        )

    def write(self, notes: Sequence[Note], at: XY, shift: XY, anchor: Anchor) -> None:
        """The first note is bold, and stands at the place."""
        for row, (text, layer) in enumerate(notes):
            moved = (shift[0], shift[1] - row * LINE)
            self.view.add(Label(text, at, moved, anchor, bold=row == 0, layer=layer))

    def write_outside(self, edge: str, notes: Sequence[Note]) -> None:
        x, y, height = self.x, self.y, (len(notes) - 1) * LINE
        places: dict[str, tuple[XY, XY, Anchor]] = {
            "south": ((x / 2, 0), (0, -18), "middle"),
            "north": ((x / 2, y), (0, 18 + height), "middle"),
            "west": ((0, y / 2), (-14, height / 2), "end"),
            "east": ((x, y / 2), (14, height / 2), "start"),
        }
        self.write(notes, *places[edge])


def _moment(value: Value) -> Note:
    return Text("{m} kNm/m", "{m} kNm/m", m=KNM_PER_M.from_base(magnitude(value))), LOADS


def plan(slab: Slab, design: SlabDesign, reaches: Mapping[str, Value]) -> Drawing:
    sketch, moments = _Plan(slab, 270), design.forces.moments
    view, x, y = sketch.view, sketch.x, sketch.y
    if corner := design.corner:
        size = magnitude(corner.size)
        for long, short in _CORNERS:
            if long not in slab.fixed_edges or short not in slab.fixed_edges:
                left, low = 0 if short == "west" else x - size, 0 if long == "south" else y - size
                view.add(Polygon(_CORNER, rectangle(left, low, left + size, low + size)))

    view.add(
        Polyline(_BOTTOM, [(0.6 * x, 0), (0.6 * x, y)]),
        Polyline(_BOTTOM, [(0, 0.4 * y), (x, 0.4 * y)]),
    )
    places: dict[str, tuple[XY, XY, Anchor]] = {
        "short": ((0.6 * x, 0.7 * y), (6, 0), "start"),
        "long": ((0.5 * x, 0.4 * y), (-8, -10), "end"),
    }
    for way, place in places.items():
        notes = [(notation(design.layers[f"bottom_{way}"].placed), _BOTTOM)]
        if f"{way}_span" in moments:
            notes.append(_moment(moments[f"{way}_span"]))
        sketch.write(notes, *place)
    for edge in EDGES:
        _draw_edge(sketch, design, edge, reaches)
    sketch.finish()
    return Drawing(PLAN, sketch.foot + 20, [view, _key(design, sketch.foot + 10)])


def _draw_edge(sketch: _Plan, design: SlabDesign, edge: str, reaches: Mapping[str, Value]) -> None:
    slab, x, y = sketch.slab, sketch.x, sketch.y
    way, is_fixed = "short" if edge in LONG_EDGES else "long", edge in slab.fixed_edges
    if edge not in slab.supported_edges:
        state = Text("Unsupported", "Utan upplag")
    else:
        state = Text("Fixed", "Inspänd") if is_fixed else Text("Pinned", "Fritt upplagd")
    notes = [(state, NOTES)]
    if way in reaches:
        reach = min(magnitude(reaches[way]), (y if way == "short" else x) / 2)
        bars = {
            "south": [(0.5 * x, 0), (0.5 * x, reach)],
            "north": [(0.5 * x, y), (0.5 * x, y - reach)],
            "west": [(0, 0.6 * y), (reach, 0.6 * y)],
            "east": [(x, 0.5 * y), (x - reach, 0.5 * y)],
        }
        sketch.view.add(Polyline(_TOP, bars[edge]))
        notes.append((notation(design.layers[f"top_{way}"].placed), _TOP))
        if edge in slab.restrained_edges:
            notes.append(_moment(-design.forces.moments[f"{way}_support"]))
    sketch.write_outside(edge, notes)


def _key(design: SlabDesign, y: float) -> View:
    view = View(1, (40, y))
    view.add(
        Polyline(_BOTTOM, [(0, 0), (24, 0)]),
        Label(Text("Bottom", "Underkant"), (30, 0), anchor="start"),
        Polyline(_TOP, [(100, 0), (124, 0)]),
        Label(Text("Top", "Överkant"), (130, 0), anchor="start"),
        Label(Text("North is up; sizes in mm", "Norr är uppåt; mått i mm"), (530, 0), anchor="end"),
    )
    if corner := design.corner:
        diameter, spacing = corner.bars
        text = Text("Corners #φ{d}s{s}", "Hörn #φ{d}s{s}", d=diameter, s=spacing)
        view.add(
            Polygon(_CORNER, rectangle(200, -5, 210, 5)), Label(text, (216, 0), anchor="start")
        )
    return view


def reactions(slab: Slab, forces: Forces) -> Drawing:
    sketch = _Plan(slab, 190)
    widths = {edge: magnitude(each.peak) for edge, each in forces.tributaries.items()}
    x, y = sketch.x, sketch.y
    left, right = widths.get("west", 0), x - widths.get("east", 0)
    low, high = widths["south"], y - widths["north"]
    sketch.view.add(Polyline(HIDDEN, [(left, low), (right, high)]))
    if not slab.one_way:
        ends = zip(rectangle(0, 0, x, y), rectangle(left, low, right, high), strict=True)
        sketch.view.add(*(Polyline(HIDDEN, line) for line in ends))
    for edge, peak in forces.reactions.items():
        mean = magnitude(forces.design_load) * magnitude(forces.tributaries[edge].mean)
        notes = [
            (EDGES[edge], NOTES),
            (Text("peak {r} kN/m", "max {r} kN/m", r=magnitude(peak)), LOADS),
            (Text("mean {r} kN/m", "medel {r} kN/m", r=mean), LOADS),
        ]
        sketch.write_outside(edge, notes)
    sketch.finish()
    return Drawing(REACTIONS, sketch.foot, [sketch.view])
