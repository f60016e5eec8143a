"""Plans and elevations. One bar is drawn of each row, and a thin line shows how far the row goes."""

from collections.abc import Iterator, Sequence
from itertools import product

from calculations.figures.annotating import Entry, chain
from calculations.figures.drawing import Drawing, View
from calculations.figures.layers import (
    DISTRIBUTION,
    LINKS,
    LOOPS,
    REINFORCEMENT,
    TOP_BARS,
)
from calculations.figures.shapes import XY, Circle, Polyline, Shape
from calculations.sheet import Text
from calculations.shelter.appendix.marks import Marked
from calculations.shelter.construction.bar_sets import BarSet
from calculations.shelter.construction.built import Built
from calculations.shelter.construction.parts import Slab, Wall
from calculations.shelter.construction.spans import X, Y, Z
from calculations.shelter.figures.bar_shapes import Shown, edge_on, layer_of, seen, shapes_of
from calculations.shelter.figures.cutting import section_cuts
from calculations.shelter.figures.elevation_view import (
    in_front,
    seen_from,
    wall_frame,
    wall_key,
)
from calculations.shelter.figures.from_above import slab_in_plan
from calculations.shelter.figures.plan_view import (
    north_arrow,
    plan_frame,
    section_mark,
    wall_dimensions,
)

# How far along its row a bar is drawn, and how far along the bar its tag points.
_PLACES = {
    "bottom_main": (0.31, 0.42),
    "top_main": (0.42, 0.36),
    "top_inner": (0.42, 0.6),
    "loop_main": (0.6, 0.7),
    "bottom_cross": (0.36, 0.2),
    "top_cross": (0.68, 0.8),
    "loop_cross": (0.58, 0.7),
    "vertical": (0.3, 0.45),
    "horizontal": (0.45, 0.8),
    "loop_vertical": (0.5, 0.6),
    "anchor_vertical": (0.5, 0.6),
    "loop_horizontal": (0.75, 0.7),
    "anchor_horizontal": (0.75, 0.7),
    "loop_reentrant": (0.75, 0.7),
    "top_local": (0.35, 0.85),
    "bottom_local": (0.65, 0.15),
    "links_punching": (0.5, 0.5),
    "starter": (0.85, 0.5),
    "joint": (0.7, 0.6),
    "links": (0.85, 0.5),
}
_BESIDE = 2.5  # page units between two bars that lap
_DASHED = Text("Top bars are dashed", "Stänger i ök är streckade")
_ROW = Text("How far a row goes", "Radens utbredning")
_PLANS = {
    "plan": Text("plan", "plan"),
    "top": Text("general top bars", "grundarmering i överkant"),
    "supports": Text("bars at supports", "armering vid stöd"),
}
_BOTTOM = Text("bottom bars and loops", "underkantsarmering och slingor")
AT_SUPPORTS = ("top_local", "bottom_local", "links_punching")
_SPLICED = ("bottom_main", "bottom_cross", "top_main", "top_inner", "top_cross", "horizontal")


def _typical(view: View, bars: BarSet, axes: tuple[int, int], *, with_row: bool) -> Shown:
    if (bars.scattered or bars.row_axis not in axes) and (whole := seen(bars, axes)):
        return whole
    (in_row, on_bar), row, is_upright = _PLACES[bars.purpose], bars.row, bars.row_axis == axes[0]
    at = row.first + row.step * (row.number * in_row - 0.5)
    is_spliced = bars.bend.shape == "A" and bars.lap and bars.purpose in _SPLICED
    at += _BESIDE / view.scale if is_spliced or bars.purpose == "top_inner" else 0
    shift = bars.repeated.first + bars.repeated.step * int(bars.repeated.number * 0.15)
    start, end = (
        (x, y + shift) if is_upright else (x + shift, y) for x, y in edge_on(bars, axes, at)
    )
    layer = layer_of(bars)
    if layer is REINFORCEMENT and bars.purpose.startswith("top"):
        layer = TOP_BARS
    shapes: list[Shape] = [Polyline(layer, [start, end])]
    if with_row and row.number > 1:
        x, y = _between(start, end, 0.3 + 0.4 * in_row)
        ends = [(it, y) if is_upright else (x, it) for it in (row.first, row.last)]
        shapes += [
            Polyline(DISTRIBUTION, ends),
            *(Circle(DISTRIBUTION, it, 1 / view.scale) for it in ends),
            Circle(DISTRIBUTION, (x, y), 2 / view.scale),
        ]
    if is_spliced and bars.lap:
        chain(view, bars.lap, at, 5, upright=is_upright)
        on_bar = max(on_bar, 0.7)  # clear of the lap's number
    return Shown(bars, shapes, _between(start, end, on_bar))


def _between(start: XY, end: XY, share: float) -> XY:
    return start[0] + share * (end[0] - start[0]), start[1] + share * (end[1] - start[1])


def lay_out(
    view: View, sets: Sequence[BarSet], axes: tuple[int, int], *, with_rows: bool
) -> list[Shown]:
    shown = [_typical(view, bars, axes, with_row=with_rows) for bars in sets]
    view.add(*shapes_of(shown))
    return shown


def _top_laps(shown: Sequence[Shown]) -> Iterator[tuple[XY, float]]:
    """Where the top bars over inner walls lap the others."""
    inner, others = (
        [it for it in shown if it.bars.purpose == name] for name in ("top_inner", "top_main")
    )
    for first, second in product(inner, others):
        spans = [[u for u, _ in it.bars.path] for it in (first, second)]
        low, high = max(span[0] for span in spans), min(span[-1] for span in spans)
        if low < high:
            yield (low, high), second.target[0]


def slab_frame(built: Built, slab: Slab, *, with_cuts: bool) -> View:
    view, frame = plan_frame(built)
    view.add(*slab_in_plan(built, slab))
    north_arrow(view, built)
    for letter, cut in section_cuts(built).items() if with_cuts else ():
        section_mark(view, built, cut, letter)
    wall_dimensions(view, built, frame, 34 if with_cuts else 14)
    return view


def slab_plans(marked: Marked, slab: Slab) -> Iterator[tuple[str, Drawing]]:
    """A plate's bars at its supports would crowd one plan, and they part the general bars too."""
    sets, name = [it for it in marked.sets if it.member == slab.key], marked.built.members[slab.key]
    plans: dict[str, list[BarSet]] = {key: [] for key in _PLANS}
    is_parted = any(it.purpose in AT_SUPPORTS and not it.is_extra for it in slab.patches)
    for bars in sets:
        is_top = is_parted and bars.purpose.startswith("top")
        plans["supports" if bars.purpose in AT_SUPPORTS else "top" if is_top else "plan"].append(
            bars
        )
    for key, own in plans.items():
        what = _BOTTOM if key == "plan" and is_parted else _PLANS[key]
        if own:
            yield f"{slab.key}_{key}", _slab_plan(marked, slab, own, Text.joined([name, what]), key)


def _slab_plan(
    marked: Marked, slab: Slab, sets: Sequence[BarSet], title: Text, key: str
) -> Drawing:
    built = marked.built
    view = slab_frame(built, slab, with_cuts=slab is built.roof and key == "plan")
    shown = list[Shown]()
    for bars in sets:
        is_row = layer_of(bars) not in (LOOPS, LINKS)
        shown.append(_typical(view, bars, (X, Y), with_row=is_row))
    view.add(*shapes_of(shown))
    for lap, at in _top_laps(shown):
        chain(view, lap, at, 5, upright=True)
    marked.tag(view, shown, once=False)
    covers = Text(
        "Cover {a} top, {b} bottom",
        "Täckskikt {a} ök, {b} uk",
        a=slab.top.cover,
        b=slab.bottom.cover,
    )
    notes = [Text("Thickness {h}", "Tjocklek {h}", h=slab.thickness), covers]
    notes += [_DASHED] if any(bars.purpose in ("top_main", "top_cross") for bars in sets) else []
    return marked.drawing(title, [view], [*marked.key(sets), Entry(DISTRIBUTION, _ROW)], *notes)


def wall_elevation(marked: Marked, walls: Sequence[Wall]) -> Drawing:
    """Of a wall, or of two that are alike."""
    wall, sides = walls[0], {each.side for each in walls}
    view, _ = wall_frame(marked.built, wall)
    members = wall.member, wall.tie_member
    sets = [bars for bars in marked.sets if bars.member in members and bars.side in sides]
    front = in_front((bars for bars in sets if bars.side == wall.side), wall)
    shown = lay_out(view, front, (wall.along, Z), with_rows=bool(wall.openings))
    marked.tag(view, shown, once=False)
    title, notes = (
        wall.label,
        [seen_from(wall), Text("Thickness {h}", "Tjocklek {h}", h=wall.thickness)],
    )
    if wall.loops:
        notes.append(
            Text(
                "Bars in both faces, cover {c}",
                "Stänger i båda sidor, täckskikt {c}",
                c=wall.bars.cover,
            )
        )
    else:
        notes.append(Text("One central layer", "Ett centriskt lager"))
    if walls[1:]:
        pattern = ("{a} and {b}, counted together", "{a} och {b}, antal för båda")
        title = Text(*pattern, a=title, b=walls[1].label.lowered())
    key = [*marked.key(sets), *wall_key(marked.built, wall)]
    return marked.drawing(title, [view], key, *notes)
