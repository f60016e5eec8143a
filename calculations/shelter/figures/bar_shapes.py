"""Sets of bars as a drawing shows them: cut by a plane, or seen through a member's face."""

import math
from collections.abc import Collection, Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

from calculations.figures.layers import EXTRA_BARS, LINKS, LOOPS, REINFORCEMENT, DrawingLayer
from calculations.figures.paths import rounded, within
from calculations.figures.shapes import XY, Dots, Polyline, Shape
from calculations.shelter.construction.bar_sets import BarSet, Row
from calculations.shelter.construction.spans import Span, Z
from calculations.shelter.figures.cutting import Cut, Profile

Window = tuple[Span, Span]
# Where along a bar its tag points, so that the tags of neighbouring layers part.
_SHARES = {"bottom_main": 0.3, "bottom_cross": 0.62, "top_main": 0.42, "top_cross": 0.75}
_SHARES |= {"top_inner": 0.45, "vertical": 0.45, "horizontal": 0.6, "joint": 0.1, "strip": 0.55}


class Shown(NamedTuple):
    bars: BarSet
    shapes: Sequence[Shape]
    target: XY  # for a tag


def layer_of(bars: BarSet) -> DrawingLayer:
    if bars.purpose.startswith("links"):
        return LINKS
    if bars.purpose.startswith(("loop", "anchor", "strip_in")):
        return LOOPS
    is_extra = bars.purpose in (
        "joint",
        "starter",
        "tie_bottom",
        "tie_top",
        "top_inner",
        "top_local",
        "bottom_local",
    ) or bars.member.startswith("opening")
    return EXTRA_BARS if is_extra else REINFORCEMENT


def shapes_of(shown: Iterable[Shown]) -> list[Shape]:
    """The wide pen of the loops first, so that the bars that they lap show on top."""
    ordered = sorted(shown, key=lambda each: layer_of(each.bars) is not LOOPS)
    return [shape for each in ordered for shape in each.shapes]


def _at_share(points: Sequence[XY], share: float) -> XY:
    (x, y), (to_x, to_y) = max(pairwise(points), key=lambda leg: math.dist(*leg))
    return x + share * (to_x - x), y + share * (to_y - y)


def _lines(bars: BarSet, paths: Sequence[Sequence[XY]], window: Window | None) -> Shown | None:
    if window:
        paths = [part for path in paths for part in within(path, *window) if len(part) > 1]
    if not paths:
        return None
    path, layer = paths[len(paths) // 3], layer_of(bars)
    is_turned = layer is LOOPS and len(path) > 2
    target = path[len(path) // 2] if is_turned else _at_share(path, _SHARES.get(bars.purpose, 0.5))
    return Shown(bars, [Polyline(layer, each) for each in paths], target)


def _in_plane(bars: BarSet, axes: tuple[int, int], window: Window | None) -> Shown | None:
    path = rounded(bars.path, (bars.bend.mandrel + bars.bend.diameter) / 2)
    shifts = bars.repeated.places
    if bars.axes == axes:
        paths = [[(u + shift, v) for u, v in path] for shift in shifts]
    else:
        paths = [[(v, u + shift) for u, v in path] for shift in shifts]
    return _lines(bars, paths, window)


def edge_on(bars: BarSet, axes: tuple[int, int], at: float) -> list[XY]:
    """One of the bars, seen along the plane that it is bent in."""
    ends = bars.span_along(bars.axes[0] if bars.axes[0] in axes else bars.axes[1])
    return [(at, end) if bars.row_axis == axes[0] else (end, at) for end in ends]


def seen(bars: BarSet, axes: tuple[int, int], window: Window | None = None) -> Shown | None:
    """Every bar of the set."""
    if bars.scattered:
        return _lines(bars, bars.scattered, window)
    if bars.row_axis not in axes:
        return _in_plane(bars, axes, window)
    paths = [edge_on(bars, axes, at) for at in bars.row.places]
    if bars.repeated.number > 1 and bars.axes[0] in axes:
        dx, dy = (axis == bars.axes[0] for axis in axes)
        shifts = bars.repeated.places
        paths = [[(x + dx * by, y + dy * by) for x, y in path] for path in paths for by in shifts]
    return _lines(bars, paths, window)


def _dots(bars: BarSet, cut: Cut, window: Window | None) -> Shown | None:
    through, is_level = bars.axes.index(cut.axis), bars.row_axis == cut.axes[0]
    places = [
        start[1 - through]
        for start, end in pairwise(bars.path)
        if min(start[through], end[through]) < cut.at < max(start[through], end[through])
    ]
    first, step, number, _ = bars.row
    if window:
        (low, high), (least, most) = window if is_level else window[::-1]
        inside = [at for at in bars.row.places if low < at < high]
        places = [at for at in places if least < at < most] if inside else []
        first, number = min(inside, default=0), len(inside)
    if not places:
        return None

    def point(along: float, across: float) -> XY:
        return (along, across) if is_level else (across, along)

    layer, diameter = layer_of(bars), bars.bend.diameter
    dots = [Dots(layer, point(first, at), point(step or 1, 0), number, diameter) for at in places]
    tagged = first + step * int(number * _SHARES.get(bars.purpose, 0.5))
    return Shown(bars, dots, point(tagged, places[0]))


def _reaches(row: Row, at: float) -> bool:
    return row.first - row.step / 2 <= at <= row.last + row.step / 2


def cut_bars(
    sets: Iterable[BarSet], cut: Cut, window: Window | None = None, lengthwise: Collection[str] = ()
) -> list[Shown]:
    """The bars that cross the plane, and the nearest of those that lie along it.

    Those of the members and walls that it goes `lengthwise` through are seen beyond it.
    """
    shown = []
    for bars in sets:
        is_seen = bars.member in lengthwise or bars.side in lengthwise
        if bars.scattered:
            each = _legs_near(bars, cut, window)
        elif bars.row_axis == cut.axis:
            is_met = _reaches(bars.row, cut.at) or (is_seen and not bars.side)
            each = _in_plane(bars, cut.axes, window) if is_met else None
        elif layer_of(bars) is LINKS and (is_seen or _is_among(bars, cut)):
            each = seen(bars, cut.axes, window)
        else:
            each = _dots(bars, cut, window)
            if is_seen and bars.bend.shape == "A" and bars.axes[1] == cut.axis:
                each = seen(bars, cut.axes, window)
        if each:
            shown.append(each)
    return shown


def _legs_near(bars: BarSet, cut: Cut, window: Window | None) -> Shown | None:
    """Of scattered links, those that stand nearer to an upright plane than their own width."""
    legs = (leg for link in bars.scattered for leg in link if cut.axis != Z)
    near = [leg[cut.axes[0]] for leg in legs if abs(leg[cut.axis] - cut.at) < bars.bend.sizes[0]]
    return _lines(bars, [[(at, level) for level in bars.span_along(Z)] for at in near], window)


def _is_among(bars: BarSet, cut: Cut) -> bool:
    """Links that stand side by side in a slab."""
    if bars.side or bars.axes != (cut.axis, Z):
        return False
    (low, high), shifts = bars.span_along(cut.axis), bars.repeated
    return low + shifts.first - shifts.step <= cut.at <= high + shifts.last + shifts.step


def profile_bars(sets: Iterable[BarSet], met: Profile, window: Window | None = None) -> list[Shown]:
    return cut_bars(sets, met.cut, window, met.lengthwise)
