"""The plan, cut through the walls, with north upwards and (0, 0) in the middle of the room."""

from calculations.figures.drawing import Drawing, View
from calculations.figures.layers import CONCRETE, CUTTING_PLANE, HIDDEN, SOLID_SYMBOLS, SYMBOLS
from calculations.figures.shapes import (
    Arrow,
    Circle,
    Dimension,
    Label,
    Polygon,
    Polyline,
    rectangle,
)
from calculations.sheet import Text
from calculations.shelter.figures.built import Built

_TITLE = Text("Plan of the shelter", "Skyddsrummets plan")
_SPAN = Text("Span of the roof slab", "Takplattans bärriktning")
_UNITS = Text("Dimensions in mm", "Mått i mm")
_SECTION = Text.verbatim("A")


def plan(built: Built) -> Drawing:
    inner_x, inner_y = built.length / 2, built.width / 2
    outer_x, outer_y = inner_x + built.wall, inner_y + built.wall
    toe = built.toe
    far_x, far_y = outer_x + max(toe, 0), outer_y + max(toe, 0)
    view = View.fitting((-far_x, -far_y), (far_x, far_y), top_centre=(306, 34), within=(460, 230))

    room = rectangle(-inner_x, -inner_y, inner_x, inner_y)
    view.add(Polygon(CONCRETE, rectangle(-outer_x, -outer_y, outer_x, outer_y), [room]))
    for x, y in ((outer_x + toe, outer_y + toe), (inner_x - toe, inner_y - toe)):
        if min(x, y) > 0:  # footings that meet have no inner edge
            view.add(Polygon(HIDDEN, rectangle(-x, -y, x, y)))

    _dimensions(view, built, (far_y - outer_y) * view.scale)
    _section_mark(view, -built.length / 4, far_y)
    span = (built.width + built.wall) * view.scale
    view.add(Arrow(SYMBOLS, (built.length / 8, inner_y + built.wall / 2), (0, -span), True))

    foot = view.on_page((0, -far_y))[1] + 80
    return Drawing(
        _TITLE, foot + 9, [view, _north(view.on_page((far_x, far_y))), _key(built, foot)]
    )


def _dimensions(view: View, built: Built, toe: float) -> None:
    inner_x, inner_y = built.length / 2, built.width / 2
    x, y = inner_x + built.wall, inner_y + built.wall
    view.add(
        Dimension((-x, -y), (-inner_x, -y), -toe - 41, "start"),
        Dimension((-inner_x, -y), (inner_x, -y), -toe - 41, None),
        Dimension((inner_x, -y), (x, -y), -toe - 41),
        Dimension((-x, -y), (x, -y), -toe - 61),
        Dimension((-x, -y), (-x, -inner_y), toe + 16, "start"),
        Dimension((-x, inner_y), (-x, y), toe + 16),
        Dimension((-x, -y), (-x, y), toe + 38),
    )
    if built.width * view.scale > 36:
        view.add(Dimension((-x, -inner_y), (-x, inner_y), toe + 16))
    else:  # no room in the chain
        view.add(Dimension((x, -inner_y), (x, inner_y), -toe - 18, "start"))


def _section_mark(view: View, x: float, edge: float) -> None:
    end = edge + 12 / view.scale
    view.add(Polyline(CUTTING_PLANE, [(x, -end), (x, end)]))
    for y in (-end, end):
        view.add(
            Arrow(SYMBOLS, (x + 15 / view.scale, y), (-15, 0)),
            Label(_SECTION, (x, y), (-7, 0), bold=True),
        )


def _north(corner: tuple[float, float]) -> View:
    view = View(1, (corner[0] + 42, corner[1] + 10))
    view.add(
        Circle(SYMBOLS, (0, 0), 10),
        Polygon(SOLID_SYMBOLS, [(0, 10), (4.5, -7), (0, -3.5), (-4.5, -7)]),
        Label(Text.verbatim("N"), (0, 18), bold=True),
    )
    return view


def _key(built: Built, y: float) -> View:
    footing = Text("Strip footing, {w} wide", "Grundsula, bredd {w}", w=built.footing_width)
    view = View(1, (76, y))
    view.add(
        Polyline(HIDDEN, [(0, 0), (29, 0)]),
        Label(footing, (36, 0), anchor="start"),
        Arrow(SYMBOLS, (214, 0), (-29, 0), both_ways=True),
        Label(_SPAN, (221, 0), anchor="start"),
        Label(_UNITS, (460, 0), anchor="end"),
    )
    return view
