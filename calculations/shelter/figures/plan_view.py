"""The plan, cut through the walls, with north upwards."""

from collections.abc import Iterator, Sequence

from calculations.figures.annotating import (
    ROW,
    Entry,
    add_tags,
    box_of,
    chain,
    finished,
    text_boxes,
)
from calculations.figures.drawing import PLANS, Drawing, View
from calculations.figures.layers import (
    BEAMS,
    CLOSURES,
    CUTTING_PLANE,
    HIDDEN,
    OPENINGS,
    PILES,
    SHARED_WALLS,
    SOLID_SYMBOLS,
    SYMBOLS,
)
from calculations.figures.placing import Box
from calculations.figures.shapes import XY, Arrow, Circle, Dimension, Label, Polygon, Polyline
from calculations.sheet import Text
from calculations.shelter.construction.built import Built
from calculations.shelter.construction.parts import Wall
from calculations.shelter.construction.spans import (
    Span,
    X,
    Y,
    covering,
    middle,
    shrunk,
    size,
    without,
)
from calculations.shelter.figures.bar_shapes import Window
from calculations.shelter.figures.closures import (
    closures_in_plan,
    names_of,
    shafts_in_plan,
    taken_outside,
)
from calculations.shelter.figures.cutting import Cut, Profile, ages_key, profile, section_cuts
from calculations.shelter.figures.frame_notes import beam_size, column_size
from calculations.shelter.figures.from_above import (
    cut_level,
    footings_in_plan,
    piles_in_plan,
    rings,
)
from calculations.shelter.inputs import SIDES

UNITS = Text("Dimensions in mm", "Mått i mm")
_TITLE = Text("Plan of the shelter", "Skyddsrummets plan")
_SPAN = Text("Arrows show how the roof spans", "Pilarna visar takplattans bärriktning")
_SHARED = Text("Shared with another shelter", "Gemensam med annat skyddsrum")
_CLOSURE = Text("Closure, in its frame", "Igensättning, i sin karm")
_ESCAPE = Text("(A), (B), (C): class of escape route", "(A), (B), (C): utrymningsalternativ")
_PLATE = Text(
    "The roof is a plate, which spans both ways", "Taket är en platta som bär åt båda håll"
)
_OPENING = Text("Opening, with its number", "Öppning, med nummer")
_MOST_GRID_LINES = 10  # beyond that, only the key gives the columns' places


def plan_frame(
    built: Built, height: float | None = None, outside: Sequence[Window] = ()
) -> tuple[View, Box]:
    """Fitted to a height, or else to scale. With room for what stands `outside` the walls."""
    across, up = (_bounds(built, axis, outside) for axis in (X, Y))
    low, high = (across[0], up[0]), (across[1], up[1])
    narrower = ROW * bool(grid_lines(built, Y))  # for their row of dimensions
    view = View.to_scale(PLANS)
    if height:
        view = View.fitting(
            low, high, top_centre=(300 + narrower / 2, 0), within=(460 - narrower, height)
        )
    return view, box_of(view, across, up)


def _bounds(built: Built, axis: int, outside: Sequence[Window]) -> Span:
    places = [*built.bounds(axis), *(end for each in outside for end in each[axis])]
    return min(places), max(places)


def plan_height(built: Built, usual: float) -> float:
    """A plan that is no long rectangle needs more of the page."""
    is_upright = size(built.outer(Y)) > 0.6 * size(built.outer(X))
    return usual + 110 * (is_upright and built.spanning == "plate")


def plan(built: Built, *, to_scale: bool = False) -> Drawing:
    outside, inner = taken_outside(built), [wall for wall in built.walls if not wall.outwards]
    height = (290 if inner or built.spanning == "plate" else 230) + (50 if outside else 0)
    view, frame = plan_frame(built, None if to_scale else plan_height(built, height), outside)
    view.add(*rings(footings_in_plan(built, HIDDEN)), *cut_level(built), *piles_in_plan(built))
    view.add(*closures_in_plan(built), *shafts_in_plan(built))
    cut = section_cuts(built)["A"]
    section_mark(view, built, cut, "A", outside)
    if to_scale:
        section_mark(view, built, section_cuts(built)["B"], "B", outside)
    wall_dimensions(view, built, frame, 38)
    north_arrow(view, built, outside)

    avoid = [Box(frame.right + 24, frame.top, 600, frame.top + 26)]
    avoid += [box_of(view, *each) for each in (*outside, *map(built.rect, built.walls))]
    avoid += [box_of(view, *column.rect) for column in built.columns]
    texts, named = names_of([opening for wall in built.walls for opening in wall.openings])
    tags = [
        (texts[opening.number], _on(wall, middle(opening.sides)))
        for wall in built.walls
        for opening in wall.openings
    ]
    if built.spanning != "plate":
        tags += _panels(view, built, profile(built, cut), avoid)
    tags += _sides(view, built, avoid)
    share = 0.85 if cut.at < middle(built.outer(cut.axis)) else 0.1
    tags += [(wall.label, _on(wall, _along(built.clear(wall), share))) for wall in inner]
    tags += [(_column_tag(n), column.at) for n, column in enumerate(built.columns, 1)]
    for beam in built.beams:
        at = _along(beam.clear, 0.2), middle(beam.faces)
        tags.append((built.members[beam.key], (at[beam.along], at[1 - beam.along])))
    room = Box(frame.left - 4, frame.top - 110, 598, frame.bottom + 20)
    add_tags(view, tags, room, avoid)
    foot = Text.joined([_PLATE if built.spanning == "plate" else _SPAN, UNITS], ". ")
    return finished(_TITLE, [view], frame, [*_key(built), *named, *_frame_key(built)], foot)


def _along(span: Span, share: float) -> float:
    return span[0] + share * size(span)


def _on(wall: Wall, along: float) -> XY:
    return (along, wall.centre) if wall.along == X else (wall.centre, along)


def _column_tag(number: int) -> Text:
    return Text("Col {n}", "P{n}", n=number)


def _sides(view: View, built: Built, avoid: Sequence[Box]) -> Iterator[tuple[Text, XY]]:
    """An outline's sides by name. Each has its length inside it, or else beside its name."""
    for wall in (it for it in built.enclosing if it.side not in SIDES):
        edge, name = built.edge(wall, None), wall.label
        start, end = ((it, wall.at) if wall.along == X else (wall.at, it) for it in edge)
        toe = (size(wall.toes) - wall.thickness) / 2 * view.scale
        is_left = (wall.inwards > 0) == (wall.along == X)
        dimension = Dimension(start, end, toe + 5 if is_left else -toe - 17, None)
        [number] = text_boxes(View(view.scale, view.origin, [dimension]))
        if size(edge) * view.scale >= 60 and not any(
            map(number.meets, [*avoid, *text_boxes(view)])
        ):
            view.add(dimension)
        else:
            name = Text("{side}: {l}", "{side}: {l}", side=name, l=size(edge))
        holes = [shrunk(it.sides, -20 / view.scale) for it in wall.openings]
        yield name, _on(wall, _along(max(without(edge, holes), key=size, default=edge), 0.7))


def _panels(view: View, built: Built, met: Profile, avoid: list[Box]) -> list[tuple[Text, XY]]:
    """Of a rectangle whose roof is not a plate."""
    length, tags = built.edge(met.walls[0], None), []
    x = _along(length, 0.62 if met.cut.at < middle(length) else 0.3)
    for number, room in enumerate(met.rooms, 1):
        _span_arrows(view, built, x, room, size(length))
        avoid += [box_of(view, (x, x), room), box_of(view, length, (middle(room), middle(room)))]
        tags.append((Text("Panel {n}", "Fält {n}", n=number), (x, middle(room))))
    return tags if len(tags) > 1 else []


def _span_arrows(view: View, built: Built, x: float, room: Span, length: float) -> None:
    across = (room[1] - room[0]) * view.scale
    view.add(Arrow(SYMBOLS, (x, room[1]), (0, -across), both_ways=True))
    if built.spanning == "two_way":
        half = min(max(across, 40) / 2 / view.scale, length * 0.28)
        tail = (-2 * half * view.scale, 0)
        view.add(Arrow(SYMBOLS, (x + half, middle(room)), tail, both_ways=True))


def grid_lines(built: Built, axis: int) -> set[float]:
    """Along x or y: the centres of columns and beams, and free ends. None where they would crowd."""
    lines = {column.at[axis] for column in built.columns}
    lines |= {middle(beam.faces) for beam in built.beams if beam.along != axis}
    ends = (end for wall in built.walls if wall.along == axis for end in wall.ends)
    lines |= {end.at for end in ends if end.kind == "free"}
    return lines if len(lines) <= _MOST_GRID_LINES else set()


def wall_dimensions(view: View, built: Built, frame: Box, below: float) -> None:
    """Under the frame and to its left: the grid lines, the walls' faces, and the whole."""
    (x, _), (y, _) = built.outer(X), built.outer(Y)
    left, bottom = view.on_page((x, y))
    faces = [[face for wall in built.crossing(axis) for face in wall.faces] for axis in (X, Y)]
    offsets = bottom - frame.bottom - below, left - frame.left + 14
    for axis, at in ((Y, x), (X, y)):
        offset, lines = offsets[axis], grid_lines(built, axis)
        if lines:
            room = covering(run.clear for run in built.runs(axis))
            offset = chain(view, [*room, *lines], at, offset, upright=axis == Y)
        for places in (faces[axis], built.outer(axis)):
            offset = chain(view, places, at, offset, upright=axis == Y)


def section_mark(
    view: View, built: Built, cut: Cut, letter: str, outside: Sequence[Window] = ()
) -> None:
    """Seen from the east, or from the south."""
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
    key = ages_key(built)
    if widths := sorted({wall.footing.width for wall in built.walls if wall.footing}):
        listed = Text.joined([Text("{w}", "{w}", w=width) for width in widths], " / ")
        key.append(Entry(HIDDEN, Text("Strip footing, {w} wide", "Grundsula, bredd {w}", w=listed)))
    key += pile_key(built)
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


def pile_key(built: Built) -> list[Entry]:
    if not (piles := built.piles):
        return []
    return [
        Entry(
            PILES,
            Text("{n} piles, {w} wide", "{n} pålar, bredd {w}", n=len(piles), w=piles[0].width),
        )
    ]


def _frame_key(built: Built) -> Iterator[Entry]:
    for beam in built.beams:
        yield Entry(BEAMS, Text.joined([built.members[beam.key], beam_size(beam)]))
    for number, column in enumerate(built.columns, 1):
        x, y = column.at
        parts = [
            Text("{size} at ({x}; {y})", "{size} i ({x}; {y})", size=column_size(column), x=x, y=y)
        ]
        if column.pad:
            parts.append(Text("pad {w}", "grundplatta {w}", w=column.pad.width))
        yield Entry(_column_tag(number), Text.joined(parts))
