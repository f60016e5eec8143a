"""Details side by side on one drawing, each a window on the model."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

from calculations.figures.annotating import chain
from calculations.figures.drawing import DETAILS, View
from calculations.figures.layers import HIDDEN
from calculations.figures.paths import within
from calculations.figures.shapes import Label, Polygon, Polyline, Shape
from calculations.sheet import Text
from calculations.shelter.appendix.marks import Marked
from calculations.shelter.construction.bar_sets import BarSet
from calculations.shelter.construction.spans import middle, size
from calculations.shelter.figures.bar_shapes import Shown, Window, shapes_of

_BETWEEN = 130  # page units, for dimensions and tags


class Pane(NamedTuple):
    """One of the details in a row."""

    view: View
    window: Window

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


def panes_of(windows: Sequence[Window], ratio: int = DETAILS) -> list[Pane]:
    """Side by side, with their tops level."""
    panes, x = [], 0.0
    for across, up in windows:
        view = View.to_scale(ratio, (across[0], up[1]), x)
        panes.append(Pane(view, (across, up)))
        x += view.scale * size(across) + _BETWEEN
    return panes


def head_and_tag(
    marked: Marked, panes: Sequence[Pane], parts: Sequence[tuple[Text, Sequence[Shown]]]
) -> list[View]:
    for (view, (across, up)), (heading, shown) in zip(panes, parts, strict=True):
        view.add(Label(heading, (middle(across), up[1]), (0, 42), bold=True))
        marked.tag(view, shown)
    return [pane.view for pane in panes]


def longest_lap(sets: Sequence[BarSet], member: str, *purposes: str) -> float:
    laps = (it.lap for it in sets if it.member == member and it.purpose in purposes)
    return max((abs(lap[1] - lap[0]) for lap in laps if lap), default=0)


def beside(pane: Pane, places: Iterable[float], at: float, side: int, *, upright: bool) -> None:
    """A chain close to a face, on its high side or its low one. The numbers need room too."""
    is_left = (side < 0) == upright
    chain(pane.view, places, at, 6 if is_left else -17, upright=upright)
