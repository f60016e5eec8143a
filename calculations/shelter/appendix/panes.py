"""Details side by side on one drawing, each a window on the model."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

from calculations.figures.annotating import box_of, chain, text_boxes
from calculations.figures.canvas import PAGE_WIDTH
from calculations.figures.drawing import View
from calculations.figures.layers import HIDDEN
from calculations.figures.paths import within
from calculations.figures.placing import Box
from calculations.figures.shapes import Label, Polygon, Polyline, Shape
from calculations.sheet import Text
from calculations.shelter.appendix.marks import Marked
from calculations.shelter.construction.bar_sets import BarSet
from calculations.shelter.construction.spans import middle
from calculations.shelter.figures.bar_shapes import Shown, Window, shapes_of
from calculations.shelter.figures.section_view import concrete_boxes

_BESIDE_A_WINDOW = 64  # page units, for its dimensions


class Pane(NamedTuple):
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


def panes_of(windows: Sequence[Window], height: float) -> list[Pane]:
    """Side by side at one scale, with their tops level."""
    widths = [right - left for (left, right), _ in windows]
    tallest = max(high - low for _, (low, high) in windows)
    scale = min((PAGE_WIDTH - 8 - _BESIDE_A_WINDOW * len(windows)) / sum(widths), height / tallest)
    gap = (PAGE_WIDTH - scale * sum(widths)) / len(windows)
    panes, x = [], gap / 2
    for window, width in zip(windows, widths, strict=True):
        panes.append(Pane(View(scale, (x - scale * window[0][0], scale * window[1][1])), window))
        x += scale * width + gap
    return panes


def head_and_tag(
    marked: Marked, panes: Sequence[Pane], parts: Sequence[tuple[Text, Sequence[Shown]]]
) -> Box:
    """Heads and tags each pane, and gives the frame of them all."""
    for (view, (across, up)), (heading, shown) in zip(panes, parts, strict=True):
        frame = box_of(view, across, up)
        view.add(Label(heading, (middle(across), up[1]), (0, 42), bold=True))
        others = [box for pane in panes if pane.view is not view for box in text_boxes(pane.view)]
        concrete = concrete_boxes(view, view.shapes)
        side = _BESIDE_A_WINDOW / 2
        room = Box(frame.left - side, frame.top - 30, frame.right + side, frame.bottom + 60)
        marked.tag(view, shown, room, concrete + others)
    return Box(0, 0, PAGE_WIDTH, max(pane.frame.bottom for pane in panes))


def longest_lap(sets: Sequence[BarSet], member: str, *purposes: str) -> float:
    laps = (it.lap for it in sets if it.member == member and it.purpose in purposes)
    return max((abs(lap[1] - lap[0]) for lap in laps if lap), default=0)


def beside(pane: Pane, places: Iterable[float], at: float, side: int, *, upright: bool) -> None:
    """A chain close to a face, on its high side or its low one. The numbers need room too."""
    is_left = (side < 0) == upright
    chain(pane.view, places, at, 6 if is_left else -17, upright=upright)
