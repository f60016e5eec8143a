"""Chains of dimensions, tags and keys, laid out so that no text lies on another."""

import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from calculations.figures.canvas import PAGE_WIDTH
from calculations.figures.drawing import Drawing, View, dimension_text, direction
from calculations.figures.flat import title_width
from calculations.figures.layers import MARKS, NOTES, DrawingLayer
from calculations.figures.lettering import LINE, number_text, widest, width_of, wrapped
from calculations.figures.placing import Box, label_boxes
from calculations.figures.shapes import (
    XY,
    Circle,
    Dimension,
    Label,
    Leader,
    Polygon,
    Polyline,
    Tag,
    rectangle,
)
from calculations.sheet import Text

ROW = 19.0  # between two lines of dimensions
_FURTHEST_SLIDE, _MOST_ROWS = 16.0, 8
_MARGIN = 4.0
_SAMPLE = 22.0


def chain(
    view: View, places: Iterable[float], at: float, offset: float, *, upright: bool = False
) -> float:
    """Dimensions from each place to the next. Gives the offset for a line beyond them.

    Numbers that crowd slide apart. If that takes them too far, a level chain gets more rows.
    The chain moves out until it is clear of the texts that are already there.
    """
    spans = list(pairwise(sorted({round(place, 3) for place in places})))
    middles = [(low + high) / 2 * view.scale for low, high in spans]
    widths = [width_of(number_text(high - low, "en", 5)) + 4 for low, high in spans]
    wanted = list(middles)
    for place, outwards in ((0, -1), (-1, 1)) if spans else ():
        room = (spans[place][1] - spans[place][0]) * view.scale
        if widths[place] + 2 > room and wanted[place] == middles[place]:
            wanted[place] += outwards * ((room + widths[place]) / 2 + 2)
    for place in range(1, len(spans) - 1):
        before, room, after = ((b - a) * view.scale for a, b in spans[place - 1 : place + 2])
        side = 1 if after >= before else -1
        spare = (max(before, after) - widths[place + side]) / 2
        if room + 4 < widths[place] < spare - 6:  # beside its extension lines, not across them
            wanted[place] += side * ((room + widths[place]) / 2 + 2)
    found = list(wanted)
    for rows in range(1, 2 if upright else _MOST_ROWS):
        for row in range(rows):
            found[row::rows] = _apart(wanted[row::rows], widths[row::rows])
        if all(abs(a - b) <= _FURTHEST_SLIDE for a, b in zip(found, wanted, strict=True)):
            break
    step = math.copysign(ROW, offset)
    added = []
    for place, (low, high) in enumerate(spans):
        start, end = ((at, low), (at, high)) if upright else ((low, at), (high, at))
        slide = found[place] - middles[place]
        added.append(Dimension(start, end, offset + place % rows * step, None, slide=slide))
    taken, own = list(text_boxes(view)), View(view.scale, view.origin, [*added])
    while any(box.meets(other) for box in text_boxes(own) for other in taken):
        offset += step / 3
        for dimension in added:
            dimension.offset += step / 3
    view.add(*added)
    return offset + rows * step


def _apart(middles: Sequence[float], widths: Sequence[float]) -> list[float]:
    """The nearest places that keep their order and do not overlap: neighbours move as one."""
    packed, edge = [], 0.0
    for width in widths:
        packed.append(edge + width / 2)
        edge += width
    groups: list[tuple[float, int]] = []
    for middle, place in zip(middles, packed, strict=True):
        shift, size = middle - place, 1
        while groups and groups[-1][0] > shift:
            other, more = groups.pop()
            shift, size = (other * more + shift * size) / (more + size), more + size
        groups.append((shift, size))
    shifts = [shift for shift, size in groups for _ in range(size)]
    return [place + shift for place, shift in zip(packed, shifts, strict=True)]


def box_of(view: View, across: XY, up: XY) -> Box:
    """A rectangle of the model, on the page."""
    return Box(*view.on_page((across[0], up[1])), *view.on_page((across[1], up[0])))


def text_boxes(view: View) -> Iterator[Box]:
    for shape in view.shapes:
        if isinstance(shape, Dimension):
            text, (x, y), angle, _ = dimension_text(view, shape)
            half = width_of(text) / 2 + 1
            across, up = (7, half) if angle else (half, 7)
            yield Box(x - across, y - up, x + across, y + up)
        elif isinstance(shape, Label):
            (x, y), width = view.on_page(shape.at, shape.shift), widest(shape.text) + 2
            x -= width * {"start": 0, "middle": 0.5, "end": 1}[shape.anchor]
            yield Box(x, y - 7, x + width, y + 7)
        elif isinstance(shape, Leader):
            x, y = view.on_page(shape.target, shape.shift)
            width = shape.width + 6
            x -= width if shape.leftwards else 0
            yield Box(x, y - 14, x + width, y + 2 + len(shape.lines) * LINE)


def _dimension_lines(view: View) -> Iterator[Box]:
    for shape in view.shapes:
        if isinstance(shape, Dimension):
            dx, dy, _ = direction(shape.start, shape.end)
            shift = -dy * shape.offset, dx * shape.offset
            xs, ys = zip(*(view.on_page(it, shift) for it in (shape.start, shape.end)), strict=True)
            yield Box(min(xs), min(ys), max(xs), max(ys))


def add_tags(
    view: View,
    tags: Sequence[tuple[Text, XY]],
    frame: Box,
    avoid: Sequence[Box] = (),
) -> None:
    """Each text in a box near its point. Those first in the list get the best places."""
    if view.ratio or not tags:
        view.tags += [Tag(*each) for each in tags]
        return
    points = [view.on_page(point) for _, point in tags]
    widths = [widest(text) + 4 for text, _ in tags]
    lines = list(_dimension_lines(view))
    boxes = label_boxes(points, widths, frame, avoid, texts=list(text_boxes(view)), lines=lines)
    modelled, scale = view.in_model, view.scale
    placed = [
        (*tag, point, box) for tag, point, box in zip(tags, points, boxes, strict=True) if box
    ]
    for _, target, point, box in placed:
        line = Polyline(NOTES, [target, modelled(box.nearest_to(point))])
        view.add(line, Circle(NOTES, target, 1.5 / scale))
    for text, _, _, box in placed:
        low, high = map(
            modelled, ((box.left + 0.5, box.bottom - 1), (box.right - 0.5, box.top + 1))
        )
        view.add(
            Polygon(MARKS, rectangle(*low, *high)), Label(text, modelled(box.centre), layer=MARKS)
        )


class Entry(NamedTuple):
    """A line of a key: a tag's text or a sample of a layer, and what it means."""

    sign: Text | DrawingLayer | None
    meaning: Text


def finished(
    title: Text, views: Sequence[View], frame: Box, key: Sequence[Entry], *foot: Text
) -> Drawing:
    """The views moved to the top of the page, with the key under them. `frame` holds the shapes."""
    if views[0].ratio:
        return finished_to_scale(title, views, key, *foot)
    boxes = [frame, *(box for view in views for box in text_boxes(view))]
    rise = min(box.top for box in boxes) - _MARGIN
    for view in views:
        view.origin = (view.origin[0], view.origin[1] - rise)
    under = View(1, (0, max(box.bottom for box in boxes) - rise + 15))
    depth = _write_key(under, key)
    under.add(*(Label(it, (PAGE_WIDTH / 2, -depth - LINE * n)) for n, it in enumerate(foot)))
    return Drawing(title, under.origin[1] + depth + LINE * len(foot) - 5, [*views, under])


def finished_to_scale(
    title: Text, views: Sequence[View], key: Sequence[Entry], *foot: Text
) -> Drawing:
    """On a page that is as large as the views need, with every text clear of every line."""
    from calculations.figures.clearing import clear_texts  # shapely is slow to load

    taken = clear_texts(views)
    longest = max((widest(it.meaning) for it in key), default=0) + 70
    width = max(taken.right - taken.left + 2 * _MARGIN, longest, title_width(title))
    right, down = width / 2 - taken.centre[0], _MARGIN - taken.top
    for view in views:
        view.origin = (view.origin[0] + right, view.origin[1] + down)
    under = View(1, (0, taken.bottom + down + 18))
    depth = _write_key(under, key, width)
    lines = [line for text in foot for line in wrapped(text, width - 2 * _MARGIN)]
    under.add(*(Label(it, (width / 2, -depth - LINE * n)) for n, it in enumerate(lines)))
    height = under.origin[1] + depth + LINE * len(lines) - 5
    return Drawing(title, height, [*views, under], width, views[0].ratio)


def _write_key(view: View, key: Sequence[Entry], width: float = PAGE_WIDTH) -> float:
    if not key:
        return 0
    signs = (widest(it.sign) if isinstance(it.sign, Text) else _SAMPLE for it in key if it.sign)
    indent = max(signs, default=0) + 10
    column = indent + max(widest(it.meaning) for it in key) + 14
    columns = min(max(int((width + 6) // column), 1), len(key))
    rows = math.ceil(len(key) / columns)
    left = max((width - math.ceil(len(key) / rows) * column + 14) / 2, _MARGIN)
    for place, (sign, meaning) in enumerate(key):
        x, y = left + place // rows * column, -(place % rows) * LINE
        if isinstance(sign, Text):
            view.add(Label(sign, (x, y), anchor="start", bold=True, layer=MARKS))
        elif sign and sign.fill != "none":
            view.add(Polygon(sign, rectangle(x, y - 4, x + _SAMPLE, y + 4)))
        elif sign:
            view.add(Polyline(sign, [(x, y), (x + _SAMPLE, y)]))
        view.add(Label(meaning, (x + indent, y), anchor="start"))
    return rows * LINE + 3
