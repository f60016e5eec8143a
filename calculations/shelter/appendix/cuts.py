"""Sections and details, with every bar that the plane meets."""

from collections.abc import Sequence
from typing import NamedTuple

from calculations.figures.drawing import PLANS, Drawing, View
from calculations.figures.layers import CONCRETE
from calculations.figures.shapes import Polygon
from calculations.rules import editions as rules
from calculations.sheet import Text
from calculations.shelter.appendix.faces import AT_SUPPORTS
from calculations.shelter.appendix.marks import Marked
from calculations.shelter.appendix.panes import beside, head_and_tag, longest_lap, panes_of
from calculations.shelter.construction.built import Built
from calculations.shelter.construction.parts import Opening, Wall
from calculations.shelter.construction.spans import (
    Span,
    Y,
    Z,
    around,
    common,
    covering,
    middle,
    oriented,
    shrunk,
)
from calculations.shelter.construction.wall_bars import strips_of
from calculations.shelter.figures.bar_shapes import cut_bars, profile_bars, seen, shapes_of
from calculations.shelter.figures.cutting import (
    Cut,
    ages_key,
    box,
    cut_through,
    key_width,
    level_cut,
    profile,
    wall_face,
)
from calculations.shelter.figures.elevation_view import AT_OPENINGS, in_front, seen_from
from calculations.shelter.figures.ground_view import ground_key, ground_shapes
from calculations.shelter.figures.section_view import section_dimensions

_PAST_THE_LAP = 120


def section(marked: Marked, letter: str, cut: Cut) -> Drawing:
    built, met = marked.built, profile(marked.built, cut)
    view, shown = View.to_scale(PLANS), profile_bars(marked.sets, met)
    view.add(*(ground_shapes(built, met, view.scale) if built.ground else ()))
    view.add(*met.shapes, *shapes_of(shown))
    section_dimensions(view, built, met, for_tags=16)
    shown = [
        it
        for it in shown
        if not {it.bars.member, it.bars.side} & met.lengthwise
        and it.bars.purpose not in AT_SUPPORTS
    ]
    marked.tag(view, shown)
    title = Text("Section {n}–{n}", "Sektion {n}–{n}", n=letter)
    return marked.drawing(title, [view], [*ages_key(built), *ground_key(built, met)])


def _beyond(wall: Wall, length: float, way: int) -> Span:
    """From one of the wall's faces and away from it."""
    face = wall.faces[way > 0]
    return covering([(face, face + way * length)])


def _around(wall: Wall, reach: float, way: int = 0) -> Span:
    """The wall, and so far from it: one way, or else into the rooms beside it."""
    ways = [way or wall.inwards] if way or wall.outwards else [-1, 1]
    return covering([wall.faces, *(_beyond(wall, reach, each) for each in ways)])


def _reach(lap: float) -> float:
    return max(lap, 300) + _PAST_THE_LAP


def slab_corners(marked: Marked, wall: Wall) -> Drawing:
    """Where a wall meets the roof and the floor."""
    built, sets, height = marked.built, marked.sets, marked.built.height
    way = f"loop_{built.roof.way(wall.across)}"
    own = longest_lap(sets, wall.member, "loop_vertical", "anchor_vertical")
    laps = [longest_lap(sets, key, way) if wall.loops else 0 for key in ("roof", "floor")]
    upper = _around(wall, _reach(laps[0])), (height - _reach(own), built.outer(Z)[1])
    bottom = built.levels_of(wall.footing)[0] if wall.footing else built.floor.underside
    lower = covering([_around(wall, _reach(laps[1])), wall.toes]), (bottom, _reach(own))
    panes, met, parts = panes_of([upper, lower]), profile(built, cut_through(built, wall)), []
    for pane, slab, lap in zip(panes, (built.roof, built.floor), laps, strict=True):
        shown = profile_bars(sets, met, pane.window)
        pane.show(met.shapes, shown)
        (low, high), inwards = slab.levels, wall.inwards
        face, away = (height, -1) if slab is built.roof else (0, 1)
        covers = (low, low + slab.bottom.cover, high - slab.top.cover, high)
        beside(pane, covers, pane.window[0][inwards > 0], inwards, upright=True)
        beside(pane, (face, face + away * own), wall.faces[inwards < 0], -inwards, upright=True)
        beside(pane, _wall_covers(wall), pane.window[1][away > 0], away, upright=False)
        beside(pane, _beyond(wall, lap, inwards), high, 1, upright=False)
        parts.append((built.members[slab.key], shown))
    title = Text(
        "{wall}: laps and covers at roof and floor",
        "{wall}: skarvar och täckskikt vid tak och golv",
        wall=wall.label,
    )
    views = head_and_tag(marked, panes, parts)
    return marked.drawing(title, views, (), _joints(built, wall))


def joints(marked: Marked, wall: Wall) -> Drawing:
    """The joints of every wall that is so thick: their keys, or the bars that take their place."""
    built, across = marked.built, shrunk(wall.faces, -250)
    windows = [
        (across, (built.height - 300, built.outer(Z)[1])),
        (across, (built.outer(Z)[0], 300)),
    ]
    panes, met, parts = panes_of(windows), profile(built, cut_through(built, wall)), []
    through = [it for it in marked.sets if it.purpose == "joint"]
    for pane, slab in zip(panes, (built.roof, built.floor), strict=True):
        shown = profile_bars(through, met, pane.window)
        pane.show(met.shapes, shown)
        face, away = (built.height, -1) if slab is built.roof else (0, 1)
        key = around(wall.centre, key_width(wall)) if built.is_keyed else ()
        beside(pane, (*wall.faces, *key), pane.window[1][away > 0], away, upright=False)
        tip = face - away * rules.KEY_DEPTH * built.is_keyed
        beside(pane, (*slab.levels, tip), across[wall.inwards > 0], wall.inwards, upright=True)
        parts.append((built.members[slab.key], shown))
    title = Text("Construction joints, wall {t}", "Gjutfogar, vägg {t}", t=wall.thickness)
    return marked.drawing(title, head_and_tag(marked, panes, parts), (), _joints(built, wall))


class Junction(NamedTuple):
    """Where a wall ends at another."""

    wall: Wall
    end: int  # which of its two
    other: Wall

    @property
    def kind(self) -> str:
        return self.wall.ends[self.end].kind

    @property
    def ways(self) -> tuple[int, int]:
        """In which the wall leaves it, and the other; 0 where that runs on past."""
        ends = [end.other == self.wall.side for end in self.other.ends]
        return -1 if self.end else 1, 0 if self.kind == "tee" else ends[0] - ends[1]


def junctions(built: Built) -> list[Junction]:
    """One of each kind, for each two members. A corner is seen from the wall that has it."""
    found: dict[tuple[str, str, str], Junction] = {}
    for wall in built.walls:
        for place, (end, is_own) in enumerate(zip(wall.ends, built.formed_ends(wall), strict=True)):
            if end.other and (is_own or end.kind == "tee"):
                other = built.wall(end.other)
                found.setdefault(
                    (wall.member, other.member, end.kind), Junction(wall, place, other)
                )
    return list(found.values())


def wall_corners(marked: Marked, corners: Sequence[Junction]) -> Drawing:
    """In plan."""
    built, sets, laps, windows = marked.built, marked.sets, [], []
    for each in corners:
        wall, other, (way, its_way) = each.wall, each.other, each.ways
        level = "loop_horizontal", "loop_reentrant", "anchor_horizontal"
        own, its = (longest_lap(sets, it.member, *level) for it in (wall, other))
        its *= bool(its_way)
        laps.append((_beyond(other, own, way), _beyond(wall, its, its_way)))
        along, across = _around(other, _reach(own), way), _around(wall, _reach(its), its_way)
        windows.append(oriented(wall.along, along, across))
    panes, parts = panes_of(windows), []
    for pane, each, (own_lap, its_lap) in zip(panes, corners, laps, strict=True):
        wall, other, (way, its_way) = each.wall, each.other, each.ways
        shown = cut_bars(sets, level_cut(built, [wall, other]), pane.window)
        pane.show([Polygon(CONCRETE, box(*built.rect(it))) for it in built.walls], shown)
        for lap, face_of, side in ((own_lap, wall, -its_way or -1), (its_lap, other, -way)):
            beside(pane, lap, face_of.faces[side > 0], side, upright=face_of.along == Y)
        names = [wall.label, other.label.lowered()]
        names += [Text("re-entrant", "inåtgående")] if each.kind == "reentrant" else []
        parts.append((Text.joined(names), shown))
    title = Text("Where the walls meet, in plan", "Väggarnas anslutningar, i plan")
    return marked.drawing(title, head_and_tag(marked, panes, parts))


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
    along = common(along, built.reach(wall))
    reach = longest_lap(sets, opening.key, "strip_in_roof", "strip_in_floor")
    windows = [along, _around(wall, 150), _around(wall, _reach(reach))]
    panes = panes_of([(each, up) for each in windows])

    shown = [each for bars in in_front(sets, wall) if (each := seen(bars, axes, panes[0].window))]
    panes[0].show(wall_face(built, wall), shown)
    beside(panes[0], (*up, 0, *opening.levels, built.height), along[0], -1, upright=True)
    beside(panes[0], (*strips[0], *strips[1]), up[0], -1, upright=False)
    parts = [(seen_from(wall), [it for it in shown if it.bars.purpose in AT_OPENINGS])]
    headings = Text("Opening", "Öppning"), Text("Strip", "Strimla")
    for pane, place, heading in zip(panes[1:], (opening.sides, strips[1]), headings, strict=True):
        cut = Cut(wall.along, middle(place))
        shown = cut_bars(sets, cut, pane.window)
        pane.show(profile(built, cut).shapes, shown)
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
    views = head_and_tag(marked, panes, parts)
    return marked.drawing(title, views, marked.key(sets), *notes)
