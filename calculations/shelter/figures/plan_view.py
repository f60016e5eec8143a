"""The plan, cut through the walls, with north upwards."""

from collections.abc import Sequence

from calculations.figures.annotating import Entry, add_tags, box_of, chain, finished
from calculations.figures.drawing import Drawing, View
from calculations.figures.layers import (
    CLOSURES,
    CUTTING_PLANE,
    HIDDEN,
    OPENINGS,
    SHARED_WALLS,
    SOLID_SYMBOLS,
    SYMBOLS,
)
from calculations.figures.placing import Box
from calculations.figures.shapes import XY, Arrow, Circle, Label, Polygon, Polyline
from calculations.sheet import Text
from calculations.shelter.construction.built import Built, Span, X, Y
from calculations.shelter.figures.bar_shapes import Window
from calculations.shelter.figures.closures import (
    closures_in_plan,
    names_of,
    shafts_in_plan,
    taken_outside,
)
from calculations.shelter.figures.cutting import (
    Cut,
    clear_cut,
    cut_level,
    footings_in_plan,
    middle,
    rooms,
)

UNITS = Text("Dimensions in mm", "Mått i mm")
_TITLE = Text("Plan of the shelter", "Skyddsrummets plan")
_SPAN = Text("Arrows show how the roof spans", "Pilarna visar takplattans bärriktning")
_SHARED = Text("Shared with another shelter", "Gemensam med annat skyddsrum")
_CLOSURE = Text("Closure, in its frame", "Igensättning, i sin karm")
_ESCAPE = Text("(A), (B), (C): class of escape route", "(A), (B), (C): utrymningsalternativ")
_OPENING = Text("Opening, with its number", "Öppning, med nummer")


def plan_frame(built: Built, height: float, outside: Sequence[Window] = ()) -> tuple[View, Box]:
    """With room for what stands `outside` the walls."""
    across, up = (_bounds(built, axis, outside) for axis in (X, Y))
    low, high = (across[0], up[0]), (across[1], up[1])
    view = View.fitting(low, high, top_centre=(300, 0), within=(460, height))
    return view, box_of(view, across, up)


def _bounds(built: Built, axis: int, outside: Sequence[Window]) -> Span:
    places = [*built.bounds(axis), *(end for each in outside for end in each[axis])]
    return min(places), max(places)


def plan(built: Built) -> Drawing:
    outside = taken_outside(built)
    height = (290 if len(built.lengthwise) > 2 else 230) + (50 if outside else 0)
    view, frame = plan_frame(built, height, outside)
    edge, between = footings_in_plan(built)
    view.add(*(Polygon(HIDDEN, ring) for ring in (edge, *between)), *cut_level(built))
    view.add(*closures_in_plan(built), *shafts_in_plan(built))
    cut = clear_cut(built, X)
    section_mark(view, built, cut, "A", outside)
    wall_dimensions(view, built, frame, 38)
    north_arrow(view, built, outside)

    length, tags = built.inner[X], list[tuple[Text, XY]]()
    avoid = [Box(frame.right + 24, frame.top, 600, frame.top + 26)]
    avoid += [box_of(view, *each) for each in outside]
    texts, named = names_of([opening for wall in built.walls for opening in wall.openings])
    for wall in built.walls:
        spans = built.extent(wall), wall.faces
        avoid.append(box_of(view, spans[wall.along], spans[wall.across]))
        for opening in wall.openings:
            point = middle(opening.sides), wall.centre
            tags.append((texts[opening.number], point[::-1] if wall.along else point))
    x = length * (0.62 if cut.at < length / 2 else 0.3)
    for number, room in enumerate(rooms(built), 1):
        _span_arrows(view, built, x, room)
        avoid.append(box_of(view, (x, x), room))
        avoid.append(box_of(view, (0, length), (middle(room), middle(room))))
        if len(built.lengthwise) > 2:
            tags.append((Text("Panel {n}", "Fält {n}", n=number), (x, middle(room))))
    x = length * (0.85 if cut.at < length / 2 else 0.1)
    tags += [(wall.label, (x, wall.centre)) for wall in built.lengthwise[1:-1]]
    around = Box(frame.left - 4, frame.top - 110, 598, frame.bottom + 20)
    add_tags(view, tags, around, avoid)
    foot = Text.joined([_SPAN, UNITS], ". ")
    return finished(_TITLE, [view], frame, [*_key(built), *named], foot)


def _span_arrows(view: View, built: Built, x: float, room: XY) -> None:
    across = (room[1] - room[0]) * view.scale
    view.add(Arrow(SYMBOLS, (x, room[1]), (0, -across), both_ways=True))
    if built.is_two_way:
        half = min(max(across, 40) / 2 / view.scale, built.inner[X] * 0.28)
        tail = (-2 * half * view.scale, 0)
        view.add(Arrow(SYMBOLS, (x + half, middle(room)), tail, both_ways=True))


def wall_dimensions(view: View, built: Built, frame: Box, below: float) -> None:
    """Under the frame and to its left."""
    (x, _), (y, _) = built.outer(X), built.outer(Y)
    left, bottom = view.on_page((x, y))
    faces = [[face for wall in built.crossing(axis) for face in wall.faces] for axis in (X, Y)]
    beyond = chain(view, faces[Y], x, left - frame.left + 14, upright=True)
    chain(view, built.outer(Y), x, beyond, upright=True)
    chain(view, built.outer(X), y, chain(view, faces[X], y, bottom - frame.bottom - below))


def section_mark(
    view: View, built: Built, cut: Cut, letter: str, outside: Sequence[Window] = ()
) -> None:
    """Across the width, seen from the east; or along the length, seen from the south."""
    low, high = _bounds(built, 1 - cut.axis, outside)
    text, unit = Text.verbatim(letter), 1 / view.scale
    if cut.axis == X:
        ends = [(cut.at, low - 12 * unit), (cut.at, high + 12 * unit)]
        for x, y in ends:
            view.add(
                Arrow(SYMBOLS, (x - 15 * unit, y), (15, 0)), Label(text, (x, y), (7, 0), bold=True)
            )
    else:  # the dimensions have the left side
        x = high + 12 * unit
        ends = [(low, cut.at), (x, cut.at)]
        view.add(
            Arrow(SYMBOLS, (x, cut.at + 15 * unit), (0, -15)),
            Label(text, ends[1], (0, -8), bold=True),
        )
    view.add(Polyline(CUTTING_PLANE, ends))


def north_arrow(view: View, built: Built, outside: Sequence[Window] = ()) -> None:
    unit = 1 / view.scale
    x, y = _bounds(built, X, outside)[1] + 42 * unit, _bounds(built, Y, outside)[1] - 12 * unit
    needle = [(x + a * unit, y + b * unit) for a, b in ((0, 10), (4.5, -7), (0, -3.5), (-4.5, -7))]
    view.add(
        Circle(SYMBOLS, (x, y), 10 * unit),
        Polygon(SOLID_SYMBOLS, needle),
        Label(Text.verbatim("N"), (x, y), (0, 18), bold=True),
    )


def _key(built: Built) -> list[Entry]:
    widths = sorted({wall.footing.width for wall in built.walls})
    listed = Text.joined([Text("{w}", "{w}", w=width) for width in widths], " / ")
    key = [Entry(HIDDEN, Text("Strip footing, {w} wide", "Grundsula, bredd {w}", w=listed))]
    if any(wall.role == "shared" for wall in built.walls):
        key.append(Entry(SHARED_WALLS, _SHARED))
    if any(wall.openings for wall in built.walls):
        key.append(Entry(OPENINGS, _OPENING))
    openings = [opening for wall in built.walls for opening in wall.openings]
    if any(opening.closure for opening in openings):
        key.append(Entry(CLOSURES, _CLOSURE))
    if any(opening.escape for opening in openings):
        key.append(Entry(None, _ESCAPE))
    return key
