"""Sections and details, with every bar that the plane meets."""

from collections.abc import Sequence

from calculations.figures.annotating import box_of
from calculations.figures.drawing import Drawing, View
from calculations.figures.layers import CONCRETE
from calculations.figures.placing import Box
from calculations.figures.shapes import Polygon
from calculations.rules import editions as rules
from calculations.sheet import Text
from calculations.shelter.appendix.marks import Marked
from calculations.shelter.appendix.panes import beside, head_and_tag, longest_lap, panes_of
from calculations.shelter.construction.bar_sets import shrunk
from calculations.shelter.construction.built import Built, Opening, Span, Wall, X, Y, Z
from calculations.shelter.construction.wall_bars import strips_of
from calculations.shelter.figures.bar_shapes import cut_bars, seen, shapes_of
from calculations.shelter.figures.cutting import (
    Cut,
    clear_cut,
    cut_upright,
    in_plan,
    key_width,
    middle,
    wall_face,
)
from calculations.shelter.figures.elevation_view import AT_OPENINGS, in_front, seen_from
from calculations.shelter.figures.ground_view import ground_key, ground_shapes
from calculations.shelter.figures.section_view import concrete_boxes, section_dimensions

_PAST_THE_LAP = 120


def section(marked: Marked, axis: int) -> Drawing:
    """Square to x it is A–A, and square to y B–B."""
    built, cut = marked.built, clear_cut(marked.built, axis)
    across, up = built.bounds(1 - axis), built.bounds(Z)
    low, high = (across[0], up[0]), (across[1], up[1])
    view = View.fitting(low, high, top_centre=(315, 0), within=(480, 240))
    shown, frame = cut_bars(marked.sets, cut), box_of(view, across, up)
    view.add(*(ground_shapes(built, 1 - axis, view.scale) if built.ground else ()))
    view.add(*cut_upright(built, cut), *shapes_of(shown))
    section_dimensions(view, built, 1 - axis, for_tags=16)
    room = Box(frame.left, frame.top - 70, 598, frame.bottom + 70)
    if axis == Y:  # the long section is too small for these, which the elevations point out
        shown = [it for it in shown if it.bars.purpose not in ("loop_vertical", "joint")]
    marked.tag(view, shown, room, concrete_boxes(view, built, 1 - axis))
    title = Text("Section {n}–{n}", "Sektion {n}–{n}", n="AB"[axis])
    return marked.drawing(title, [view], frame, ground_key(built, 1 - axis))


def _into_room(wall: Wall, length: float) -> Span:
    """From the wall's face towards the room."""
    face = wall.faces[wall.inwards > 0]
    return (face, face + length) if wall.inwards > 0 else (face - length, face)


def _around(wall: Wall, reach: float, *more: float) -> Span:
    places = [*wall.faces, *_into_room(wall, reach), *more]
    if wall.role == "inner":
        places.append(wall.faces[0] - reach)
    return min(places), max(places)


def _reach(lap: float) -> float:
    return max(lap, 300) + _PAST_THE_LAP


def slab_corners(marked: Marked, wall: Wall) -> Drawing:
    """Where a wall meets the roof and the floor."""
    built, sets, height = marked.built, marked.sets, marked.built.inner[Z]
    way = "loop_main" if wall.along == X else "loop_cross"
    own = longest_lap(sets, wall.member, "loop_vertical", "anchor_vertical")
    laps = [longest_lap(sets, key, way) if wall.loops else 0 for key in ("roof", "floor")]
    upper = _around(wall, _reach(laps[0])), (height - _reach(own), built.outer(Z)[1])
    lower = _around(wall, _reach(laps[1]), *wall.toes), (built.footing_levels(wall)[0], _reach(own))
    panes, cut, parts = panes_of([upper, lower], 210), clear_cut(built, wall.along, [wall]), []
    for pane, slab, lap in zip(panes, (built.roof, built.floor), laps, strict=True):
        shown = cut_bars(sets, cut, pane.window)
        pane.show(cut_upright(built, cut), shown)
        (low, high), inwards = slab.levels, wall.inwards
        face, away = (height, -1) if slab is built.roof else (0, 1)
        covers = (low, low + slab.bottom.cover, high - slab.top.cover, high)
        beside(pane, covers, pane.window[0][inwards > 0], inwards, upright=True)
        beside(pane, (face, face + away * own), wall.faces[inwards < 0], -inwards, upright=True)
        beside(pane, _wall_covers(wall), pane.window[1][away > 0], away, upright=False)
        beside(pane, _into_room(wall, lap), high, 1, upright=False)
        parts.append((built.members[slab.key], shown))
    title = Text(
        "{wall}: laps and covers at roof and floor",
        "{wall}: skarvar och täckskikt vid tak och golv",
        wall=wall.label,
    )
    frame = head_and_tag(marked, panes, parts)
    return marked.drawing(title, [pane.view for pane in panes], frame, (), _joints(built, wall))


def wall_corners(marked: Marked, corners: Sequence[tuple[Wall, Wall]]) -> Drawing:
    """In plan, each where a wall that runs lengthwise meets a gable."""
    built, sets, laps, windows = marked.built, marked.sets, [], []
    for wall, gable in corners:
        own = longest_lap(sets, wall.member, "loop_horizontal", "anchor_horizontal")
        its = longest_lap(sets, gable.member, "loop_horizontal") if wall.loops else 0
        laps.append((_into_room(gable, own), _into_room(wall, its)))
        windows.append((_around(gable, _reach(own)), _around(wall, _reach(its))))
    panes, parts = panes_of(windows, 160), []
    for pane, walls, (own_lap, its_lap) in zip(panes, corners, laps, strict=True):
        wall, gable = walls
        shown = cut_bars(sets, clear_cut(built, Z, walls), pane.window)
        pane.show(
            [Polygon(CONCRETE, in_plan(it, built.extent(it), it.faces)) for it in walls], shown
        )
        beside(pane, own_lap, wall.faces[wall.inwards < 0], -wall.inwards, upright=False)
        beside(pane, its_lap, gable.faces[gable.inwards < 0], -gable.inwards, upright=True)
        parts.append((Text.joined([wall.label, gable.label.lowered()]), shown))
    title = Text("Where the walls meet, in plan", "Väggarnas anslutningar, i plan")
    return marked.drawing(title, [pane.view for pane in panes], head_and_tag(marked, panes, parts))


def _wall_covers(wall: Wall) -> list[float]:
    return [*wall.faces, *(shrunk(wall.faces, wall.bars.cover) if wall.loops else [wall.centre])]


def _joints(built: Built, wall: Wall) -> Text:
    if not built.is_keyed:
        return Text("Construction joints without a key", "Gjutfogar utan förtagning")
    return Text(
        "Construction joints with a central key, {b} × {h}",
        "Gjutfogar med centrisk förtagning, {b} × {h}",
        b=key_width(wall),
        h=rules.KEY_DEPTH,
    )


def opening_details(marked: Marked, wall: Wall, opening: Opening) -> Drawing:
    """Its elevation, and sections through its middle and through a strip. Only its own bars."""
    built, axes = marked.built, (wall.along, Z)
    sets = [bars for bars in marked.sets if bars.member == opening.key]
    strips, up = strips_of(built, wall, opening), built.outer(Z)
    over = [u for bars in sets if bars.purpose in ("above", "beam") for u, _ in bars.path]
    along = shrunk((min(strips[0][0], *over), max(strips[1][1], *over)), -_PAST_THE_LAP)
    along = max(along[0], built.outer(wall.along)[0]), min(along[1], built.outer(wall.along)[1])
    reach = longest_lap(sets, opening.key, "strip_in_roof", "strip_in_floor")
    windows = [along, _around(wall, 150), _around(wall, _reach(reach))]
    panes = panes_of([(each, up) for each in windows], 230)

    shown = [each for bars in in_front(sets, wall) if (each := seen(bars, axes, panes[0].window))]
    panes[0].show(wall_face(built, wall), shown)
    beside(panes[0], (*up, 0, *opening.levels, built.inner[Z]), along[0], -1, upright=True)
    beside(panes[0], (*strips[0], *strips[1]), up[0], -1, upright=False)
    parts = [(seen_from(wall), [it for it in shown if it.bars.purpose in AT_OPENINGS])]
    headings = Text("Opening", "Öppning"), Text("Strip", "Strimla")
    for pane, place, heading in zip(panes[1:], (opening.sides, strips[1]), headings, strict=True):
        cut = Cut(wall.along, middle(place))
        shown = cut_bars(sets, cut, pane.window)
        pane.show(cut_upright(built, cut), shown)
        beside(pane, wall.faces, up[0], -1, upright=False)
        parts.append((heading, shown))
    top = opening.levels[1]
    beside(panes[1], (top, top + opening.beam_height), windows[1][0], -1, upright=True)
    title = Text(
        "{name}, {wall}",
        "{name}, {wall}",
        name=built.members[opening.key],
        wall=wall.label.lowered(),
    )
    notes = (
        Text("The wall's own bars are not shown", "Väggens egen armering visas inte"),
        Text("Cover to the links {c}", "Täckskikt till byglarna {c}", c=opening.beam_cover),
    )
    frame = head_and_tag(marked, panes, parts)
    return marked.drawing(title, [pane.view for pane in panes], frame, marked.key(sets), *notes)
