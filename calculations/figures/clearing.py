"""On a drawing to scale, every text is given a place where it touches no line and no other text."""

from __future__ import annotations

import math
from collections import Counter, deque
from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from itertools import count, islice, pairwise

import numpy as np

from calculations.figures.axes import Numbers
from calculations.figures.drawing import View, dimension_line, dimension_text, direction
from calculations.figures.layers import CONCRETE, MARKS, NOTES, OLD_CONCRETE, SHARED_WALLS, STEEL
from calculations.figures.lettering import widest, width_of
from calculations.figures.placing import Box
from calculations.figures.shapes import (
    XY,
    Arrow,
    Circle,
    Dimension,
    Dots,
    Label,
    Polygon,
    Polyline,
    Shape,
    Tag,
    rectangle,
)
from calculations.lazy import shapely

_HALF_TEXT, _HALF_TAG = 6.0, 8.5  # heights, with their margins
_CUT = (CONCRETE, OLD_CONCRETE, SHARED_WALLS, STEEL)  # which a tag does not hide
_BEARINGS = np.array(
    [(math.cos(it), math.sin(it)) for it in np.radians(np.arange(24) * 105 - 52.5)]
)  # none is level or upright, so a leader is never taken for a bar
_BESIDE_ITS_LINE = 7  # a number that is further off gets a leader
_ROUNDS, _WAYS_OUT, _MOST_MOVES = 7, 150, 6  # of the search for a place


def _around(points: Iterable[XY], margin: float = 0) -> Box:
    xs, ys = zip(*points, strict=True)
    return Box(min(xs) - margin, min(ys) - margin, max(xs) + margin, max(ys) + margin)


def _outline(view: View, shape: Shape) -> Iterator[Sequence[XY] | Box]:
    """On the page: its lines, and a box for what is small and solid."""
    match shape:
        case Polyline():
            yield [*map(view.on_page, shape.points)]
        case Polygon() if shape.layer.colour != "none":
            for ring in (shape.points, *shape.holes):
                yield [*map(view.on_page, (*ring, ring[0]))]
        case Circle():
            yield _around([view.on_page(shape.centre)], shape.radius * view.scale)
        case Dots():
            (x, y), (dx, dy), steps = shape.first, shape.step, shape.count - 1
            ends = shape.first, (x + steps * dx, y + steps * dy)
            yield _around(map(view.on_page, ends), shape.diameter / 2 * view.scale + 0.5)
        case Arrow():
            yield _around([view.on_page(shape.tip), view.on_page(shape.tip, shape.tail)], 2)
        case Dimension():
            start, end = map(view.on_page, (shape.start, shape.end))
            yield from dimension_line(start, end, _on_its_line(view, shape)[0])


def _on_its_line(view: View, dimension: Dimension) -> list[XY]:
    dx, dy, _ = direction(dimension.start, dimension.end)
    shift = -dy * dimension.offset, dx * dimension.offset
    return [view.on_page(it, shift) for it in (dimension.start, dimension.end)]


def _boxes(centres: Numbers, half: XY) -> Numbers:
    return np.hstack([centres - half, centres + half])


class _Page:
    def __init__(self, views: Sequence[View]) -> None:
        legs, solid, kept = list[tuple[XY, XY]](), [], []
        for view in views:
            for shape in view.shapes:
                for part in _outline(view, shape):
                    if isinstance(part, Box):
                        solid.append(part)
                    else:
                        legs += pairwise(part)
                if isinstance(shape, Polygon) and shape.layer in _CUT:
                    shell, *holes = (
                        [*map(view.on_page, ring)] for ring in (shape.points, *shape.holes)
                    )
                    kept.append(shapely.Polygon(shell, holes))
                elif isinstance(shape, Dimension):
                    kept.append(shapely.box(*_around(_on_its_line(view, shape), 9)))
            solid += [_around([view.on_page(tag.target)], 3) for tag in view.tags]
        lines = [*shapely.linestrings(legs), *(shapely.box(*it) for it in solid)]
        self._lines, self._lines_and_areas = shapely.STRtree(lines), shapely.STRtree(lines + kept)
        self.drawn = Box(*shapely.total_bounds(lines).tolist())
        self.texts: list[Box] = []
        self.leaders: list[tuple[XY, XY]] = []

    def free(self, boxes: Numbers, *, is_tag: bool = False) -> Iterator[tuple[int, Box]]:
        tree = self._lines_and_areas if is_tag else self._lines
        is_free = np.ones(len(boxes), dtype=bool)
        is_free[tree.query(shapely.box(*boxes.T), predicate="intersects")[0]] = False
        for place in is_free.nonzero()[0].tolist():
            box = Box(*boxes[place].tolist())
            if not (any(map(box.meets, self.texts)) or any(box.cuts(*it) for it in self.leaders)):
                yield place, box

    def can_lead(self, start: XY, end: XY) -> bool:
        return not any(it.cuts(start, end) for it in self.texts)

    def crosses_a_leader(self, start: XY, end: XY) -> bool:
        def sides(a: XY, b: XY, others: Sequence[XY]) -> set[bool]:
            return {(b[0] - a[0]) * (y - a[1]) > (b[1] - a[1]) * (x - a[0]) for x, y in others}

        own = start, end
        return any(len(sides(*own, it)) == len(sides(*it, own)) == 2 for it in self.leaders)


def _moves() -> Iterator[Numbers]:
    """Along and across a text, the least first: in ever larger rounds."""
    yield np.zeros((1, 2))
    for size in count(1):
        along, across = np.meshgrid(np.arange(-12, 13) * 3.0 * size, np.arange(-2, 3) * 13.0 * size)
        moves = np.column_stack([along.ravel(), across.ravel()])
        yield moves[np.argsort(np.hypot(moves[:, 0], 1.5 * moves[:, 1]), kind="stable")]


def _clear_label(page: _Page, view: View, label: Label) -> None:
    half = widest(label.text) * (1.06 if label.bold else 1) / 2 + 1
    x, y = view.on_page(label.at, label.shift)
    x += (half - 1) * {"start": 1, "middle": 0, "end": -1}[label.anchor]
    for moves in _moves():
        for place, box in page.free(_boxes(np.add(moves, (x, y)), (half, _HALF_TEXT))):
            dx, dy = moves[place].tolist()
            label.shift = label.shift[0] + dx, label.shift[1] - dy
            page.texts.append(box)
            return


def _clear_number(page: _Page, view: View, dimension: Dimension) -> None:
    number, ends = dimension_text(view, dimension), _on_its_line(view, dimension)
    line, way = _around(ends), -1 if number.angle else 1
    half = (width_of(number.text) / 2 + 1, _HALF_TEXT)[::way]
    for turn, both_ways in enumerate(_moves()):
        moves = both_ways[:, ::way]
        for place, box in page.free(_boxes(moves + number.centre, (half[0], half[1]))):
            leader = line.centre, box.nearest_to(line.centre)
            if not box.meets(_around(ends, _BESIDE_ITS_LINE)):
                if not page.can_lead(*leader) and turn < _ROUNDS:
                    continue
                page.leaders.append(leader)
                view.add(Polyline(NOTES, [*map(view.in_model, leader)]))
            dimension.moved = tuple(moves[place].tolist())
            page.texts.append(box)
            return


def _rooms(page: _Page, point: XY, half: XY, turn: int) -> Iterator[Box]:
    """The free boxes in one round about the point, the nearest first."""
    reach = np.min(half / np.abs(_BEARINGS), axis=1, keepdims=True)  # from its middle to its edge
    gaps = 9 + 8 * (5 * turn + np.arange(5))
    centres = (_BEARINGS * (reach + gaps[:, None, None])).reshape(-1, 2) + point
    return (box for _, box in page.free(_boxes(centres, half), is_tag=True))


def _open_room(page: _Page, point: XY, half: XY) -> Box | None:
    """The nearest whose leader crosses no text, and if it can no other leader."""
    crossing = None
    for turn in range(_ROUNDS):
        for box in _rooms(page, point, half, turn):
            leader = point, box.nearest_to(point)
            if page.can_lead(*leader):
                if not page.crosses_a_leader(*leader):
                    return box
                crossing = crossing or box
        if crossing and turn:
            break
    return crossing


def _widths(tag: Tag) -> XY:
    """Of its text, and of the whole."""
    own = widest(tag.text) * 1.06 + 8
    return own, own + (widest(tag.note) + 3 if tag.note else 0)


def _place_tags(page: _Page, points: Sequence[XY], widths: Sequence[float]) -> dict[int, Box]:
    """A point that is hemmed in takes the way out that moves the fewest tags, which go last."""
    rooms: dict[int, Box] = {}
    waiting, fixed, moves = deque(range(len(points))), list(page.texts), Counter[int]()

    def in_the_way(point: XY, box: Box) -> list[int]:
        return [n for n, it in rooms.items() if it.cuts(point, box.nearest_to(point))]

    def cost(point: XY, box: Box) -> tuple[int, int]:
        crossed = sum(it.cuts(point, box.nearest_to(point)) for it in fixed)
        return crossed, sum(1 + 2 * moves[n] for n in in_the_way(point, box))

    while waiting:
        place = waiting.popleft()
        point, half = points[place], (widths[place] / 2 + 1.5, _HALF_TAG)
        if not (room := _open_room(page, point, half)):
            anywhere = (box for turn in count() for box in _rooms(page, point, half, turn))
            room = min(islice(anywhere, _WAYS_OUT), key=partial(cost, point))
            for other in (n for n in in_the_way(point, room) if moves[n] < _MOST_MOVES):
                box = rooms.pop(other)
                page.texts.remove(box)
                page.leaders.remove((points[other], box.nearest_to(points[other])))
                waiting.append(other)
                moves[other] += 1
        rooms[place] = room
        page.texts.append(room)
        page.leaders.append((point, room.nearest_to(point)))
    return rooms


def _draw_tag(view: View, tag: Tag, room: Box) -> None:
    box, (own, _) = (
        Box(room.left + 1.5, room.top + 1, room.right - 1.5, room.bottom - 1),
        _widths(tag),
    )
    corners = *view.in_model((box.left, box.bottom)), *view.in_model((box.right, box.top))
    at, end = view.in_model((box.left, box.centre[1])), room.nearest_to(view.on_page(tag.target))
    view.add(
        Polyline(NOTES, [tag.target, *map(view.in_model, (end, box.nearest_to(end)))]),
        Circle(NOTES, tag.target, 1.3 / view.scale),
        Polygon(MARKS, rectangle(*corners)),
        Label(tag.text, at, (own / 2, 0), bold=bool(tag.note), layer=MARKS),
    )
    if tag.note:
        view.add(Label(tag.note, at, (own - 1, 0), "start", layer=MARKS))


def clear_texts(views: Sequence[View]) -> Box:
    """Moves labels and numbers, and places the tags. Gives what it all takes up on the page."""
    page = _Page(views)
    shapes = [(view, shape) for view in views for shape in view.shapes]
    for view, shape in shapes:
        if isinstance(shape, Dimension):
            _clear_number(page, view, shape)
    for view, shape in shapes:
        if isinstance(shape, Label):
            _clear_label(page, view, shape)
    tags = [(view, tag) for view in views for tag in view.tags]
    points = [view.on_page(tag.target) for view, tag in tags]
    rooms = _place_tags(page, points, [_widths(tag)[1] for _, tag in tags])
    for place, (view, tag) in enumerate(tags):
        _draw_tag(view, tag, rooms[place])
    return _around(corner for it in (page.drawn, *page.texts) for corner in (it[:2], it[2:]))
