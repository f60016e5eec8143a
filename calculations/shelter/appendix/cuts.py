"""Sections and details, with every bar that the plane meets."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from calculations.figures.annotating import box_of, chain
from calculations.figures.canvas import PAGE_WIDTH
from calculations.figures.drawing import Drawing, View
from calculations.figures.layers import CONCRETE, HIDDEN
from calculations.figures.paths import within
from calculations.figures.placing import Box
from calculations.figures.shapes import Label, Polygon, Polyline, Shape
from calculations.rules import editions as rules
from calculations.sheet import Text
from calculations.shelter.appendix.marks import Marked
from calculations.shelter.construction.bar_sets import BarSet, shrunk
from calculations.shelter.construction.built import Built, Opening, Span, Wall, X, Y, Z
from calculations.shelter.construction.wall_bars import strips_of
from calculations.shelter.figures.bar_shapes import Shown, Window, cut_bars, seen, shapes_of
from calculations.shelter.figures.cutting import (
    Cut,
    clear_cut,
    cut_upright,
    in_plan,
    key_width,
    middle,
    wall_face,
)
from calculations.shelter.figures.elevation_view import in_front, seen_from
from calculations.shelter.figures.section_view import concrete_boxes, section_dimensions

_PAST_THE_LAP = 120
_BESIDE_A_WINDOW = 64  # page units, for its dimensions


def section(marked: Marked, axis: int) -> Drawing:
    """Square to x it is A–A, and square to y B–B."""
    built, cut = marked.built, clear_cut(marked.built, axis)
    across, up = built.bounds(1 - axis), built.bounds(Z)
    low, high = (across[0], up[0]), (across[1], up[1])
    view = View.fitting(low, high, top_centre=(315, 0), within=(480, 200))
    shown, frame = cut_bars(marked.sets, cut), box_of(view, across, up)
    view.add(*cut_upright(built, cut), *shapes_of(shown))
    section_dimensions(view, built, 1 - axis)
    room = Box(frame.left, frame.top - 70, 598, frame.bottom + 70)
    marked.tag(view, shown, room, concrete_boxes(view, built, 1 - axis))
    title = Text("Section {n}–{n}", "Sektion {n}–{n}", n="AB"[axis])
    return marked.drawing(title, [view], frame)


class _Pane(NamedTuple):
    """One of the details in a row."""

    view: View
    window: Window

    @property
    def frame(self) -> Box:
        return box_of(self.view, *self.window)

    def show(self, concrete: Sequence[Shape], shown: Sequence[Shown]) -> None:
        (left, right), (low, high) = self.window
        for shape in concrete:
            if isinstance(shape, Polygon):  # its sides are level or upright
                points = [
                    (min(max(x, left), right), min(max(y, low), high)) for x, y in shape.points
                ]
                if all(len(set(each)) > 1 for each in zip(*points, strict=True)):
                    self.view.add(replace(shape, points=points))
            elif isinstance(shape, Polyline):
                self.view.add(*(Polyline(HIDDEN, it) for it in within(shape.points, *self.window)))
        self.view.add(*shapes_of(shown))


def _panes(windows: Sequence[Window], height: float) -> list[_Pane]:
    """Side by side at one scale, with their tops level."""
    widths = [right - left for (left, right), _ in windows]
    tallest = max(high - low for _, (low, high) in windows)
    scale = min((PAGE_WIDTH - 8 - _BESIDE_A_WINDOW * len(windows)) / sum(widths), height / tallest)
    gap = (PAGE_WIDTH - scale * sum(widths)) / len(windows)
    panes, x = [], gap / 2
    for window, width in zip(windows, widths, strict=True):
        panes.append(_Pane(View(scale, (x - scale * window[0][0], scale * window[1][1])), window))
        x += scale * width + gap
    return panes


def _finish(
    marked: Marked, panes: Sequence[_Pane], parts: Sequence[tuple[Text, Sequence[Shown]]]
) -> Box:
    """Heads and tags each pane, and gives the frame of them all."""
    for (view, (across, up)), (heading, shown) in zip(panes, parts, strict=True):
        frame = box_of(view, across, up)
        view.add(Label(heading, (middle(across), up[1]), (0, 38), bold=True))
        concrete = [
            box_of(view, *((min(each), max(each)) for each in zip(*shape.points, strict=True)))
            for shape in view.shapes
            if isinstance(shape, Polygon) and shape.layer is CONCRETE
        ]
        side = _BESIDE_A_WINDOW / 2
        room = Box(frame.left - side, frame.top - 30, frame.right + side, frame.bottom + 60)
        marked.tag(view, shown, room, concrete)
    return Box(0, 0, PAGE_WIDTH, max(pane.frame.bottom for pane in panes))


def _longest_lap(sets: Sequence[BarSet], member: str, *purposes: str) -> float:
    laps = (it.lap for it in sets if it.member == member and it.purpose in purposes)
    return max((abs(lap[1] - lap[0]) for lap in laps if lap), default=0)


def _into_room(wall: Wall, length: float) -> Span:
    """From the wall's face towards the room."""
    face = wall.faces[wall.inwards > 0]
    return (face, face + length) if wall.inwards > 0 else (face - length, face)


def _around(wall: Wall, reach: float, *more: float) -> Span:
    places = [*wall.faces, *_into_room(wall, reach), *more]
    if wall.role == "inner":
        places.append(wall.faces[0] - reach)
    return min(places), max(places)


def corner_details(marked: Marked, wall: Wall) -> Drawing:
    """Where a wall meets the roof, the floor and the wall at its west or south end."""
    built, sets, height = marked.built, marked.sets, marked.built.inner[Z]
    way, other = "loop_main" if wall.along == X else "loop_cross", built.crossing(wall.along)[0]
    upright = _longest_lap(sets, wall.member, "loop_vertical", "anchor_vertical")
    level = _longest_lap(sets, wall.member, "loop_horizontal", "anchor_horizontal")
    roof, floor, its = (
        _longest_lap(sets, member, purpose) if wall.loops else 0
        for member, purpose in (("roof", way), ("floor", way), (other.member, "loop_horizontal"))
    )
    roof_reach, floor_reach, its_reach = (max(it, 300) + _PAST_THE_LAP for it in (roof, floor, its))
    in_plan_window = (other.faces[0], level + _PAST_THE_LAP), _around(wall, its_reach)
    panes = _panes(
        [
            (_around(wall, roof_reach), (height - upright - _PAST_THE_LAP, built.outer(Z)[1])),
            (
                _around(wall, floor_reach, *wall.toes),
                (built.footing_levels(wall)[0], upright + _PAST_THE_LAP),
            ),
            (in_plan_window[wall.along], in_plan_window[wall.across]),
        ],
        190,
    )
    cut, parts = clear_cut(built, wall.along, [wall]), []
    for pane, slab, lap in zip(panes, (built.roof, built.floor), (roof, floor), strict=False):
        shown = cut_bars(sets, cut, pane.window)
        pane.show(cut_upright(built, cut), shown)
        (low, high), outwards = slab.levels, 1 if slab is built.roof else -1
        covers = (low, low + slab.bottom.cover, high - slab.top.cover, high)
        chain(
            pane.view,
            covers,
            pane.window[0][wall.inwards > 0],
            -17 * wall.inwards + 6 * (wall.inwards < 0),
            upright=True,
        )
        face, far = (height, pane.window[1][0]) if outwards > 0 else (0, pane.window[1][1])
        aside = 6 if wall.inwards > 0 else -17
        chain(
            pane.view,
            (face, face - outwards * upright),
            wall.faces[wall.inwards < 0],
            aside,
            upright=True,
        )
        chain(pane.view, _wall_covers(wall), far, -17 if outwards > 0 else 6)
        if lap:
            chain(pane.view, _into_room(wall, lap), high, 6)
        parts.append((built.members[slab.key], shown))

    pane, shown = panes[2], cut_bars(sets, clear_cut(built, Z, [wall, other]), panes[2].window)
    pane.show(
        [Polygon(CONCRETE, in_plan(it, built.extent(it), it.faces)) for it in (wall, other)], shown
    )
    for each, lap in ((wall, (0, level)), (other, _into_room(wall, its))):
        is_low = each.inwards > 0
        offset = (6 if is_low else -17) if each.along == Y else (-17 if is_low else 6)
        chain(pane.view, lap, each.faces[not is_low], offset, upright=each.along == Y)
    parts.append((Text("{wall}, in plan", "{wall}, i plan", wall=other.label), shown))
    title = Text(
        "{wall}: laps and covers where it joins",
        "{wall}: skarvar och täckskikt vid anslutningarna",
        wall=wall.label,
    )
    frame = _finish(marked, panes, parts)
    return marked.drawing(title, [pane.view for pane in panes], frame, (), _joints(built, wall))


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
    reach = _longest_lap(sets, opening.key, "strip_in_roof", "strip_in_floor")
    windows = [along, _around(wall, 150), _around(wall, max(reach, 300) + _PAST_THE_LAP)]
    panes = _panes([(each, up) for each in windows], 230)

    view = panes[0].view
    shown = [each for bars in in_front(sets, wall) if (each := seen(bars, axes, panes[0].window))]
    panes[0].show(wall_face(built, wall), shown)
    chain(view, (*up, 0, *opening.levels, built.inner[Z]), along[0], 6, upright=True)
    chain(view, (*strips[0], *strips[1]), up[0], -17)
    parts = [(seen_from(wall), [it for it in shown if it.bars.purpose in _IN_ELEVATION])]
    headings = Text("Opening", "Öppning"), Text("Strip", "Strimla")
    for pane, place, heading in zip(panes[1:], (opening.sides, strips[1]), headings, strict=True):
        cut = Cut(wall.along, middle(place))
        shown = cut_bars(sets, cut, pane.window)
        pane.show(cut_upright(built, cut), shown)
        chain(pane.view, wall.faces, up[0], -17)
        parts.append((heading, shown))
    top = opening.levels[1]
    chain(panes[1].view, (top, top + opening.beam_height), windows[1][0], 6, upright=True)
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
    frame = _finish(marked, panes, parts)
    return marked.drawing(title, [pane.view for pane in panes], frame, marked.key(sets), *notes)


_IN_ELEVATION = ("strip", "above", "beam", "links")
