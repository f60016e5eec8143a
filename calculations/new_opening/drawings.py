"""The plan and the sections, with the old concrete, the cut, the new concrete, bars and anchors."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from calculations.figures.annotating import Entry, chain
from calculations.figures.drawing import DETAILS, Drawing, View
from calculations.figures.layers import (
    ANCHORS,
    CONCRETE,
    CUTTING_PLANE,
    FACES,
    HIDDEN,
    OLD_CONCRETE,
    SAWN,
    DrawingLayer,
)
from calculations.figures.shapes import Label, Polygon, Polyline, Shape, rectangle
from calculations.new_opening.built import Built
from calculations.sheet import Text, magnitude
from calculations.shelter.appendix.marks import Marks
from calculations.shelter.appendix.panes import panes_of
from calculations.shelter.construction.spans import Span, X, Z, middle
from calculations.shelter.figures.bar_shapes import Shown, cut_bars, shapes_of
from calculations.shelter.figures.cutting import Cut
from calculations.shelter.figures.plan_view import UNITS
from calculations.shelter.figures.rails import RAIL, rail

PLAN = Text("Plan of the new opening", "Plan över den nya öppningen")
SECTIONS = Text("Sections through the new opening", "Sektioner genom den nya öppningen")

# For the picture only: none of these is dimensioned.
_OLD_WALL, _OLD_ROOF, _OLD_FLOOR, _BEYOND = 350, 300, 120, 350
_KEY = (
    Entry(OLD_CONCRETE, Text("old concrete", "befintlig betong")),
    Entry(CONCRETE, Text("new concrete", "ny betong")),
    Entry(SAWN, Text("sawn face", "sågad yta")),
    Entry(ANCHORS, Text("anchor rail", "förankringsskena")),
)
_INSIDE = Text("Inside the shelter", "Inne i skyddsrummet")


class _Section(NamedTuple):
    heading: Text
    at: float
    concrete: Callable[[Built], Iterator[Shape]]
    levels: Sequence[float]


def _block(layer: DrawingLayer, across: Span, up: Span) -> Polygon:
    return Polygon(layer, rectangle(min(across), min(up), max(across), max(up)))


def _old_wall(built: Built) -> float:
    return built.design.basis.given.old_wall_mm or _OLD_WALL


def _furthest(built: Built) -> float:
    corbel = built.design.corbel
    return magnitude(corbel.width) if corbel else built.wall[1]


def _across(built: Built) -> list[float]:
    """The faces that are dimensioned."""
    old = built.design.basis.given.old_wall_mm
    return [-(old or 0), *built.wall, _furthest(built)]


def _finished(
    built: Built,
    marks: Marks,
    title: Text,
    views: Sequence[View],
    shown: Sequence[Shown],
) -> Drawing:
    seen = {marks.schedule.mark_of(it.bars) for it in shown}
    bars = marks.key(it for it in built.bars if marks.schedule.mark_of(it) in seen)
    spacing = built.design.basis.given.anchors.spacing_mm
    note = Text("Anchors at {s}", "Expandrar c/c {s}", s=spacing)
    return marks.drawing(title, views, [*_KEY, *bars], note, UNITS)


def draw_plan(built: Built) -> Drawing:
    """Cut through the opening."""
    marks = Marks(built.schedule)
    old, cut = _old_wall(built), built.design.basis.given.cut_width_mm / 2
    end, near = built.length[1], built.opening[1]
    across, up = (-end - _BEYOND, end + _BEYOND), (-old, _furthest(built))
    view = View.to_scale(DETAILS)
    for side in (-1, 1):
        corners = [
            (near, -old),
            (cut, -old),
            (cut, 0),
            (end, 0),
            (end, built.wall[1]),
            (near, built.wall[1]),
        ]
        view.add(
            _block(OLD_CONCRETE, (side * cut, side * across[1]), (-old, 0)),
            Polygon(CONCRETE, [(side * x, y) for x, y in corners]),
            Polyline(SAWN, [(side * cut, -old), (side * cut, 0)]),
            *rail((side * cut, -old / 2), (side, 0)),
        )
        if end - cut > 2 * RAIL:
            view.add(*rail((side * (end - RAIL), 0), (0, -1)))
    overhead = rectangle(-end, 0, end, up[1])
    view.add(Polyline(HIDDEN, [*overhead, overhead[0]]))
    shown = cut_bars((it for it in built.bars if it.member == "pier"), Cut(Z, middle(built.levels)))
    shown = [it for it in shown if it.bars.purpose != "loop_vertical"]
    view.add(*shapes_of(shown))
    for letter, at in zip("AB", (middle(built.piers[1]), 0), strict=True):
        top = up[1] + 8 / view.scale
        view.add(
            Polyline(CUTTING_PLANE, [(at, up[0] - 4 / view.scale), (at, top)]),
            Label(Text.verbatim(letter), (at, top), (0, 7), bold=True),
        )
    chain(view, [-end, -near, near, end], up[1], 30)
    chain(view, [-end, -cut, cut, end], up[0], -24)
    chain(view, _across(built), across[0], 10, upright=True)
    view.add(Label(_INSIDE, (0, up[1]), (0, 62)))
    marks.tag(view, shown)
    return _finished(built, marks, PLAN, [view], shown)


def _round_the_room(built: Built) -> Iterator[Shape]:
    """The old roof and floor."""
    old, height, reach = _old_wall(built), built.height, _furthest(built) + _BEYOND
    yield _block(OLD_CONCRETE, (-old, reach), (height, height + _OLD_ROOF))
    yield _block(OLD_CONCRETE, (-old, reach), (-_OLD_FLOOR, 0))


def _at_a_pier(built: Built) -> Iterator[Shape]:
    thickness, height, width = built.wall[1], built.height, _furthest(built)
    under = built.levels[1] if built.design.corbel else height
    yield _block(OLD_CONCRETE, (-_old_wall(built), 0), (0, height))
    corners = [
        (0, 0),
        (thickness, 0),
        (thickness, under),
        (width, under),
        (width, height),
        (0, height),
    ]
    yield Polygon(CONCRETE, corners)
    if built.footing:
        yield _block(CONCRETE, *built.footing)
    yield from rail((width - thickness / 2, height), (0, 1))
    yield from rail((thickness / 2, 0), (0, -1))


def _at_the_opening(built: Built) -> Iterator[Shape]:
    """The cut is lined as far over and under the opening as beside it."""
    given, (sill, head), height = built.design.basis.given, built.levels, built.height
    old, width, lining = (
        _old_wall(built),
        _furthest(built),
        (given.cut_width_mm - given.clear_width_mm) / 2,
    )
    yield _block(FACES, (-old, built.wall[1]), (sill, head))
    for edge, end, way in ((head, height, 1), (sill, 0, -1)):
        if edge == end:
            continue
        sawn = edge + way * min(lining, abs(end - edge))
        yield _block(OLD_CONCRETE, (-old, 0), (sawn, end))
        yield Polygon(
            CONCRETE, [(-old, edge), (width, edge), (width, end), (0, end), (0, sawn), (-old, sawn)]
        )
        yield Polyline(SAWN, [(-old, sawn), (0, sawn)])
        yield from rail((-old / 2, sawn), (0, way))
        yield from rail((width - built.wall[1] / 2, end), (0, way))


def draw_sections(built: Built) -> Drawing:
    """Through a pier and through the opening, side by side at one scale."""
    marks = Marks(built.schedule)
    under, below = built.footing or ((0, 0), (-_OLD_FLOOR, 0))
    across = min(-_old_wall(built), under[0]), max(_furthest(built) + _BEYOND, under[1])
    up, top = (below[0], built.height + _OLD_ROOF), built.height
    on_pier = [
        0,
        top,
        *(below if built.footing else ()),
        *(built.levels if built.design.corbel else ()),
    ]
    sections = (
        _Section(
            Text("A: through a pier", "A: genom en pelare"),
            middle(built.piers[1]),
            _at_a_pier,
            on_pier,
        ),
        _Section(
            Text("B: through the opening", "B: genom öppningen"),
            0,
            _at_the_opening,
            [0, *built.levels, top],
        ),
    )
    views, all_shown = [], []
    panes = panes_of([(across, up)] * len(sections))
    for place, (section, (view, _)) in enumerate(zip(sections, panes, strict=True)):
        shown = cut_bars(built.bars, Cut(X, section.at))
        view.add(*_round_the_room(built), *section.concrete(built), *shapes_of(shown))
        chain(view, section.levels, across[0], 10, upright=True)
        chain(view, _across(built), up[1], 8)
        if built.footing and not place:
            chain(view, under, up[0], -20)
        view.add(Label(section.heading, (middle(across), up[1]), (0, 44), bold=True))
        marks.tag(view, shown)
        views.append(view)
        all_shown += shown
    return _finished(built, marks, SECTIONS, views, all_shown)
