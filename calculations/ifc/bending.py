"""A bar's centre line as straights and arcs, on axes of its own, so that equal bars share it."""

import math
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Vector = NDArray[np.float64]
Corners = tuple[tuple[float, ...], ...]
_NO_LENGTH = 0.01  # mm


class _Piece(NamedTuple):
    length: float
    at: Callable[[float], Vector]  # by the distance along it
    is_arc: bool


def own_axes(path: Sequence[Sequence[float]]) -> tuple[Vector, Corners]:
    """The axes, as rows, and the corners on them: it starts along x and first turns towards y."""
    points = np.array(path, dtype=float) - path[0]
    x = _unit(points[1])
    aside = [it for it in points - np.outer(points @ x, x) if math.hypot(*it) > _NO_LENGTH]
    y = _unit(aside[0] if aside else np.cross(np.eye(3)[np.argmin(abs(x))], x))
    axes = np.array([x, y, np.cross(x, y)])
    return axes, tuple(map(tuple, (np.round(points @ axes.T, 2) + 0.0).tolist()))


def centre_line(
    corners: Corners, shape: str, diameter: float, mandrel: float, length: float
) -> list[list[Vector]]:
    """Two points for each straight, and three for each arc."""
    points, radius = [np.array(it) for it in corners], (mandrel + diameter) / 2
    if shape == "S":
        radius = math.dist(points[1], points[2]) / 2
    if shape == "L":
        # Wound on past both ends and cut to length. The ends lap side by side.
        ring, aside = points[1:5], np.array([0, 0, diameter / 2])
        points = [it - aside for it in (*ring, *ring[:2])] + [
            it + aside for it in (*ring[2:], *ring)
        ]
    pieces = list(_pieces(points, radius))
    whole = sum(piece.length for piece in pieces)
    start = max(whole - length, 0) / 2 if shape == "L" else 0
    end, line = whole - start, []
    for piece in pieces:
        low, high = max(start, 0), min(end, piece.length)
        if high - low > _NO_LENGTH:
            places = (low, (low + high) / 2, high) if piece.is_arc else (low, high)
            line.append([piece.at(it) for it in places])
        start, end = start - piece.length, end - piece.length
    return line


def _unit(vector: Vector) -> Vector:
    return vector / math.hypot(*vector)


def _pieces(points: Sequence[Vector], radius: float) -> Iterator[_Piece]:
    """The corners are right angles. A leg that is too short for the radius gets a tighter bend."""
    legs = [math.dist(*leg) for leg in pairwise(points)]
    radius = min(radius, legs[0], legs[-1], *(leg / 2 for leg in legs[1:-1]))
    start = points[0]
    for before, corner, after in zip(points, points[1:], points[2:], strict=False):
        into, out = _unit(corner - before), _unit(after - corner)
        yield _straight(start, corner - radius * into)
        arc = partial(_on_arc, corner + radius * (out - into), into, out, radius)
        yield _Piece(math.pi / 2 * radius, arc, True)
        start = corner + radius * out
    yield _straight(start, points[-1])


def _straight(start: Vector, end: Vector) -> _Piece:
    return _Piece(math.dist(start, end), lambda along: start + along * _unit(end - start), False)


def _on_arc(centre: Vector, into: Vector, out: Vector, radius: float, along: float) -> Vector:
    return centre + radius * (math.sin(along / radius) * into - math.cos(along / radius) * out)
