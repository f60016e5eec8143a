"""What model space shows, with its blocks: first counted, then expanded."""

import cmath
import math
from collections import Counter
from dataclasses import dataclass, field
from typing import NamedTuple, TypeAlias

import numpy as np

from calculations.collapse.importing.dxf.curves import Arc, Straight, chained
from calculations.collapse.importing.dxf.entities import (
    DRAWN,
    FAULTS,
    WORLD,
    Axes,
    Shape,
    normal,
    plane,
    point,
    shapes_of,
)
from calculations.collapse.importing.dxf.plain import PlainEntities
from calculations.collapse.importing.dxf.tags import Block, Drawing, Fields, flags, name_of, number
from calculations.collapse.importing.notes import Note
from calculations.collapse.importing.outline import MOST_POINTS, Part, PartKind, Points, too_large

MOST_ENTITIES = 200_000  # with the blocks' contents
MOST_STEPS = 80_000  # of reading: about one for each entity, arc or edge as it is written
PLAIN_IN_A_STEP = 3
DEEPEST_BLOCK = 8

_Cause: TypeAlias = tuple[Note, str]  # why something is left out, and its name

_MOST_SORTED_EDGES = 1000
_NO_BUILDINGS = {
    *("TEXT", "MTEXT", "RTEXT", "ATTDEF", "POINT", "RAY", "XLINE", "VIEWPORT", "ACAD_TABLE"),
    *("DIMENSION", "LEADER", "MLEADER", "MULTILEADER", "TOLERANCE", "LIGHT"),
    *("ARC_DIMENSION", "LARGE_RADIAL_DIMENSION", "WIPEOUT"),
}


class Reference(NamedTuple):
    content: "Content"
    axes: Axes
    columns: int
    rows: int
    steps: Axes  # from one column, and one row, to the next


@dataclass(slots=True, eq=False)
class Content:
    """Of a block, as it shows on one layer and at one scale."""

    tolerance: float  # of curves, in the block's own unit
    plain: Points  # which the slices among the items are of
    items: list[tuple[Part, Shape | slice] | Reference] = field(default_factory=list)
    left_out: Counter[_Cause] = field(default_factory=Counter)
    entities: int = 0
    points: int = 0
    levels: int = 0
    expanded: tuple[list[Part], list[int], Points] | None = None


class BlockReader:
    """Reads each block once for each way that it is used, and refuses what would be too much."""

    def __init__(self, drawing: Drawing, layer: str) -> None:
        """With a layer, only that one is read, even if it is off or frozen."""
        self.steps = 0
        self._drawing, self._wanted = drawing, layer.strip().casefold()
        self._frozen = drawing.frozen - {self._wanted}
        self._unseen = (drawing.frozen | drawing.off) - {self._wanted}
        self._plain = PlainEntities(drawing)
        self._contents: dict[tuple[str, str, float], Content] = {}

    def content(self, block: Block, outer_layer: str, tolerance: float, depth: int = 0) -> Content:
        key = block.name, outer_layer, tolerance
        if key not in self._contents:
            if depth > DEEPEST_BLOCK:
                raise too_large()
            starts = self._plain.starts
            plain = sum(starts[record] < starts[record + 1] for record in block.entities)
            self._spend(1 + len(block.entities) - plain + plain // PLAIN_IN_A_STEP)
            self._contents[key] = self._read(block, outer_layer, tolerance, depth)
        if depth + self._contents[key].levels > DEEPEST_BLOCK:
            raise too_large()
        return self._contents[key]

    def _spend(self, steps: int) -> None:
        self.steps += steps
        if self.steps > MOST_STEPS:
            raise too_large()

    def _read(self, block: Block, outer_layer: str, tolerance: float, depth: int) -> Content:
        drawing, plain, starts = self._drawing, self._plain, self._plain.starts
        content, known = Content(tolerance, plain.points), dict[tuple[str, bool], Part | _Cause]()
        for record in block.entities:
            if (start := starts[record]) < (end := starts[record + 1]):
                key = plain.layers[record], plain.is_closed[record]
                if (part := known.get(key)) is None:
                    part = known[key] = self._plain_part(*key, outer_layer)
                if isinstance(part, Part):
                    content.items.append((part, slice(start, end)))
                    content.entities += 1
                    content.points += end - start
                else:
                    content.left_out[part] += 1
                continue
            kind, fields = drawing.kinds[record], drawing.fields(record)
            layer = _layer(fields.get(8, ""), outer_layer)
            try:
                if cause := self._why_left_out(kind, fields, layer, depth):
                    content.left_out[cause] += 1
                elif kind == "INSERT":
                    self._add_reference(content, fields, layer, depth)
                else:
                    _add_shapes(content, shapes_of(drawing, record, fields, self._spend), layer)
            except FAULTS:
                content.left_out[Note.UNREAD, f"{layer}: {kind}"] += 1
            _check_size(content)
        _check_size(content)
        self._add_left_out(content)
        return content

    def _plain_part(self, written: str, is_closed: bool, outer_layer: str) -> Part | _Cause:
        self._spend(1)
        layer, form = _layer(written, outer_layer), PartKind.OUTLINE if is_closed else PartKind.LINE
        return self._why_left_out("LINE", {}, layer, 0) or Part(form, layer)

    def _why_left_out(self, kind: str, fields: Fields, layer: str, depth: int) -> _Cause | None:
        key, is_reference = layer.casefold(), kind == "INSERT"
        if not depth and flags(fields, 67):
            return Note.PAPER, name_of(kind)
        # A reference on a layer that is only off still shows what it has on other layers.
        if flags(fields, 60) or key in (self._frozen if is_reference else self._unseen):
            return Note.HIDDEN, f"{layer}: {name_of(fields.get(2, ''))}" if is_reference else layer
        if is_reference:
            return None
        if self._wanted and key != self._wanted:
            return Note.OTHER_LAYER, layer
        if kind in DRAWN:
            return None
        if kind in _NO_BUILDINGS:
            return Note.NO_POLYGON, kind
        return Note.UNREAD, f"{layer}: {name_of(kind)}"

    def _add_reference(self, content: Content, fields: Fields, layer: str, depth: int) -> None:
        self._spend(2)
        name = name_of(fields[2])
        block = self._drawing.blocks.get(name.casefold())
        if block is None or (block.is_external and not block.entities):
            content.left_out[Note.UNRESOLVED, name] += 1
            return
        if abs(normal(fields)[2]) < 1 - 1e-9:
            raise ValueError("a tilted block would need its contents in three dimensions")
        own = plane(fields)
        turn = cmath.rect(1, math.radians(number(fields.get(50, 0))))
        x, y = (own.place(each) - own.origin for each in (turn, 1j * turn))
        scaled = Axes(0, x * number(fields.get(41, 1)), y * number(fields.get(42, 1)))
        axes = scaled._replace(origin=own.place(point(fields)) - scaled.place(block.base))
        steps = Axes(0, x * number(fields.get(44, 0)), y * number(fields.get(45, 0)))
        columns, rows = max(flags(fields, 70), 1), max(flags(fields, 71), 1)
        # In powers of two, so that like scales share one reading.
        tolerance = content.tolerance / 2.0 ** math.ceil(math.log2(axes.stretch()) - 1e-9)
        inner = self.content(block, layer, tolerance, depth + 1)
        content.items.append(Reference(inner, axes, columns, rows, steps))
        content.entities += columns * rows * (1 + inner.entities)
        content.points += columns * rows * inner.points
        content.levels = max(content.levels, 1 + inner.levels)

    def _add_left_out(self, content: Content) -> None:
        copies = Counter[Content]()
        for item in content.items:
            if isinstance(item, Reference):
                copies[item.content] += item.columns * item.rows
        for inner, count in copies.items():
            self._spend(len(inner.left_out))
            for cause, each in inner.left_out.items():
                content.left_out[cause] += count * each


def _layer(written: str, outer_layer: str) -> str:
    """In a block, layer 0 stands for that of the block's reference."""
    return own if (own := name_of(written)) not in ("", "0") else outer_layer


def _check_size(content: Content) -> None:
    if content.entities > MOST_ENTITIES or content.points > MOST_POINTS:
        raise too_large()


def _add_shapes(content: Content, shapes: list[Shape], layer: str) -> None:
    content.points += sum(c.size(content.tolerance) for each in shapes for c in each.curves)
    content.entities += len(shapes)
    for place, shape in enumerate(shapes):
        is_circle = all(type(each) is Arc for each in shape.curves)
        is_curved = any(type(each) is not Straight for each in shape.curves)
        part = Part(shape.form, layer, boundary=place, is_circle=is_circle, is_curved=is_curved)
        content.items.append((part, shape))


def expand(content: Content) -> tuple[list[Part], list[int], Points]:
    """Every part, its number of points, and the points, in the order of the drawing."""
    if content.expanded is None:
        parts, sizes, runs = [], [], [np.empty(0, complex)]
        for item in content.items:
            if isinstance(item, Reference):
                inner_parts, inner_sizes, points = expand(item.content)
                parts += inner_parts * (item.columns * item.rows)
                sizes += inner_sizes * (item.columns * item.rows)
                runs.append(_copies(item, points))
            else:
                part, shape = item
                if isinstance(shape, slice):
                    runs.append(content.plain[shape])
                else:
                    runs.append(_flattened(shape, content.tolerance))
                parts.append(part)
                sizes.append(len(runs[-1]))
        content.expanded = parts, sizes, np.concatenate(runs)
    return content.expanded


def _copies(reference: Reference, points: Points) -> Points:
    placed = reference.axes.place(points)
    if reference.columns == reference.rows == 1:
        return placed
    grid = np.arange(reference.columns) + 1j * np.arange(reference.rows)[:, None]
    copies: Points = (reference.steps.place(grid.ravel())[:, None] + placed).ravel()
    return copies


def _flattened(shape: Shape, tolerance: float) -> Points:
    try:
        runs = [curve.points(tolerance) for curve in shape.curves]
    except Exception:  # ezdxf raises nearly anything for a spline that does not add up
        return np.array([np.nan], complex)
    if shape.form is PartKind.HATCH and 1 < len(runs) <= _MOST_SORTED_EDGES:
        runs = [chained(runs, tolerance)]
    points = runs[0] if len(runs) == 1 else np.concatenate(runs)
    return points if shape.axes is WORLD else shape.axes.place(points)
