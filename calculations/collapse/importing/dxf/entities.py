"""From an entity's tags to its curves, as they are seen from above.

What is damaged raises one of `FAULTS`.
"""

import cmath
import math
from collections.abc import Callable, Iterable
from typing import NamedTuple, TypeVar

from calculations.collapse.importing.dxf.curves import (
    HIGHEST_DEGREE,
    MOST_FIT_POINTS,
    Arc,
    Curve,
    Spline,
    Straight,
    polyline,
)
from calculations.collapse.importing.dxf.tags import Drawing, Fields, Tag, flags, number
from calculations.collapse.importing.outline import PartKind, Points

FAULTS = (ValueError, LookupError, ArithmeticError)
DRAWN = {
    *("LINE", "ARC", "CIRCLE", "ELLIPSE", "SPLINE", "LWPOLYLINE", "POLYLINE"),
    *("HATCH", "MPOLYGON", "SOLID", "TRACE", "3DFACE"),
}

_CLOSED, _IN_SPACE, _MESH, _FRAME_POINT = 1, 8, 16 | 64, 16
_POLYLINE_BOUNDARY = 2
_AFTER_BOUNDARIES = {75, 76, 78, 98}
_LEAST_BULGE = 1e-6

Spend = Callable[[int], None]  # is told of each number of curves before they are made
Where = TypeVar("Where", complex, Points)


class Axes(NamedTuple):
    """Where one system's origin and unit vectors lie in another."""

    origin: complex = 0
    x: complex = 1
    y: complex = 1j

    def place(self, at: Where) -> Where:
        placed: Where = self.origin + self.x * at.real + self.y * at.imag
        return placed

    def stretch(self) -> float:
        """The most that a length grows."""
        return (abs(self.x - 1j * self.y) + abs(self.x + 1j * self.y)) / 2


WORLD = Axes()


class Shape(NamedTuple):
    form: PartKind
    curves: list[Curve]
    axes: Axes = WORLD


def shapes_of(drawing: Drawing, record: int, fields: Fields, spend: Spend) -> list[Shape]:
    """Of a kind in `DRAWN`. Only a hatch has several."""
    match kind := drawing.kinds[record]:
        case "LINE":
            return [Shape(PartKind.LINE, [Straight((point(fields), point(fields, 11)))])]
        case "LWPOLYLINE":
            tags = drawing.tags(record, record + 1)
            return [_polyline(tags, fields, plane(fields, 38), spend)]
        case "POLYLINE":
            if flags(fields) & _MESH:
                raise ValueError("a mesh")
            after = record + 1
            while drawing.kinds[after] == "VERTEX":
                after += 1
            axes = WORLD if flags(fields) & _IN_SPACE else plane(fields)
            return [_polyline(drawing.tags(record + 1, after), fields, axes, spend)]
        case "CIRCLE" | "ARC":
            ends = (number(fields[50]), number(fields[51])) if kind == "ARC" else (0, 360)
            arc = _arc(point(fields), number(fields[40]), 1, *map(math.radians, ends))
            return [Shape(PartKind.LINE, [arc], plane(fields))]
        case "ELLIPSE":
            return [Shape(PartKind.LINE, [_ellipse(fields)])]
        case "SPLINE":
            is_closed = bool(flags(fields) & _CLOSED)
            tags = drawing.tags(record, record + 1)
            spline = _spline(tags, flags(fields, 71) or 3, 41, is_closed, spend)
            return [Shape(PartKind.OUTLINE if is_closed else PartKind.LINE, [spline])]
        case "HATCH" | "MPOLYGON":
            spend(drawing.count(record, 72) + drawing.count(record, 92))  # edges and boundaries
            return _hatch(list(drawing.tags(record, record + 1)), fields, kind, spend)
        case _:
            a, b, c = (point(fields, code) for code in (10, 11, 12))
            d = point(fields, 13) if 13 in fields else c
            if kind == "3DFACE":
                return [Shape(PartKind.FACE, [Straight((a, b, c, d, a))])]
            return [Shape(PartKind.FACE, [Straight((a, b, d, c, a))], plane(fields))]


def point(fields: Fields, code: int = 10) -> complex:
    return complex(number(fields[code]), number(fields[code + 10]))


def normal(fields: Fields) -> tuple[float, float, float]:
    x, y, z = (number(fields.get(code, code == 230)) for code in (210, 220, 230))
    length = math.hypot(x, y, z)
    return (x / length, y / length, z / length) if length else (0, 0, 1)


def plane(fields: Fields, elevation_code: int = 30) -> Axes:
    """The entity's own coordinate system, by the DXF reference's arbitrary axis algorithm."""
    if 230 not in fields:
        return WORLD
    x, y, z = normal(fields)
    ax, ay, az = (z, 0, -x) if max(abs(x), abs(y)) < 1 / 64 else (-y, x, 0)
    length = math.hypot(ax, ay, az)
    origin = number(fields.get(elevation_code, 0)) * complex(x, y)
    return Axes(
        origin, complex(ax, ay) / length, complex(y * az - z * ay, z * ax - x * az) / length
    )


def _polyline(tags: Iterable[Tag], fields: Fields, axes: Axes, spend: Spend) -> Shape:
    is_closed = bool(flags(fields) & _CLOSED)
    return Shape(
        PartKind.OUTLINE if is_closed else PartKind.LINE, _sides(tags, is_closed, spend), axes
    )


def _sides(tags: Iterable[Tag], is_closed: bool, spend: Spend) -> list[Curve]:
    xs, ys, bulges, frame = [], [], {}, set()
    for code, value in tags:
        if code == 10:
            xs.append(value)
        elif code == 20:
            ys.append(value)
        elif code == 42 and xs and abs(bulge := number(value)) > _LEAST_BULGE:
            bulges[len(xs) - 1] = bulge
        elif code == 70 and xs and int(number(value)) & _FRAME_POINT:
            frame.add(len(xs) - 1)
    spend(1 + 2 * len(bulges) + len(xs) // 8)
    corners = _points(xs, ys)
    if frame:  # a smoothed polyline also holds the points that it was smoothed from
        corners, bulges = [at for n, at in enumerate(corners) if n not in frame], {}
    if not corners:
        raise ValueError("no corners")
    return polyline(corners, bulges, is_closed)


def _points(xs: list[str], ys: list[str]) -> list[complex]:
    if len(xs) != len(ys):
        raise ValueError("half a point")
    return list(map(complex, map(number, xs), map(number, ys)))


def _arc(centre: complex, major: complex, ratio: float, start: float, end: float) -> Arc:
    sweep = (end - start) % math.tau
    if sweep < 1e-6 and (end != start or not start):  # a whole turn, perhaps with rounded ends
        sweep = math.tau
    return Arc(centre, major, 1j * major * ratio, start % math.tau, sweep)


def _ellipse(fields: Fields) -> Arc:
    major, (x, y, z) = point(fields, 11), normal(fields)
    ends = number(fields.get(41, 0)), number(fields.get(42, math.tau))
    across = 1j * (z * major - number(fields.get(31, 0)) * complex(x, y))  # normal × major
    return _arc(point(fields), major, 1, *ends)._replace(minor=across * number(fields[40]))


def _spline(
    tags: Iterable[Tag], degree: int, weight_code: int, is_closed: bool, spend: Spend
) -> Spline:
    lists: dict[int, list[str]] = {
        code: [] for code in (10, 11, 12, 13, 20, 21, 22, 23, 40, 41, 42)
    }
    for code, value in tags:
        if code in lists:
            lists[code].append(value)
    spend(4 + (len(lists[10]) or 4 * len(lists[11])))
    control, fit, first, last = (_points(lists[code], lists[code + 10]) for code in range(10, 14))
    knots, weights = (list(map(number, lists[code])) for code in (40, weight_code))
    if control:
        is_whole = 0 < degree < min(len(control), HIGHEST_DEGREE + 1)
    else:
        is_whole = 1 < len(fit) <= MOST_FIT_POINTS
        if is_whole and is_closed:
            fit += [] if fit[0] == fit[-1] else fit[:1]
            first = last = first or [fit[1] - fit[-2]]
    if not is_whole:
        raise ValueError("not a spline")
    tangents = first + last if first and last and all(first + last) else []
    return Spline(degree if control else 3, control, knots, weights, fit, tangents)


def _hatch(tags: list[Tag], fields: Fields, kind: str, spend: Spend) -> list[Shape]:
    axes = plane(fields)
    if kind == "MPOLYGON" and 11 in fields:  # its boundaries count from this offset
        axes = axes._replace(origin=axes.place(point(fields, 11)))
    end = next((n for n, (code, _) in enumerate(tags) if code in _AFTER_BOUNDARIES), len(tags))
    shapes = []
    for (_, boundary_flags), *own in _groups(tags[:end], 92):
        if int(number(boundary_flags)) & _POLYLINE_BOUNDARY:
            curves = _sides(own, True, spend)
        else:
            curves = [_edge(edge, spend) for edge in _groups(own, 72)]
        shapes.append(Shape(PartKind.HATCH, curves, axes))
    return shapes


def _groups(tags: list[Tag], code: int) -> list[list[Tag]]:
    """From each tag with that code to the next."""
    starts = [n for n, tag in enumerate(tags) if tag[0] == code]
    if not starts:
        raise ValueError("no boundary")
    return [tags[start:end] for start, end in zip(starts, [*starts[1:], len(tags)], strict=True)]


def _edge(tags: list[Tag], spend: Spend) -> Curve:
    fields = dict(tags)
    kind = flags(fields, 72)
    if kind == 1:
        return Straight((point(fields), point(fields, 11)))
    if kind == 4:
        return _spline(tags, flags(fields, 94), 42, False, spend)
    ends = [math.radians(number(fields[code])) for code in (50, 51)]
    if kind == 2:
        arc = _arc(point(fields), number(fields[40]), 1, *ends)
    else:  # an ellipse, whose ends are true angles here
        ratio, whole = number(fields[40]), _arc(0, 1, 1, *ends).sweep > math.tau - 1e-6
        start, end = (cmath.phase(complex(math.cos(t), math.sin(t) / ratio)) for t in ends)
        arc = _arc(
            point(fields), point(fields, 11), ratio, start, start + math.tau if whole else end
        )
    # A clockwise edge has its angles counted clockwise too.
    is_clockwise = 73 in fields and not flags(fields, 73)
    return arc._replace(start=-arc.start, sweep=-arc.sweep) if is_clockwise else arc
