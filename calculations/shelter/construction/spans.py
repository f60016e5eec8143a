"""Stretches along an axis, and rectangles made of two."""

import math
from collections.abc import Iterable, Sequence
from typing import TypeAlias

X, Y, Z = 0, 1, 2
Span: TypeAlias = tuple[float, float]
Footprint: TypeAlias = tuple[Span, Span]  # along x, and along y

_TOUCHING = 1e-4


def up_to_ten(length: float) -> float:
    return 10.0 * math.ceil(length / 10 - 1e-9)


def size(span: Span) -> float:
    return span[1] - span[0]


def middle(span: Span) -> float:
    return (span[0] + span[1]) / 2


def around(centre: float, width: float) -> Span:
    return centre - width / 2, centre + width / 2


def shrunk(span: Span, by: float) -> Span:
    return span[0] + by, span[1] - by


def holds(span: Span, at: float) -> bool:
    return span[0] - _TOUCHING <= at <= span[1] + _TOUCHING


def overlaps(first: Span, second: Span) -> bool:
    return first[0] < second[1] and second[0] < first[1]


def common(first: Span, second: Span) -> Span:
    """It runs backwards where they are apart."""
    return max(first[0], second[0]), min(first[1], second[1])


def covering(spans: Iterable[Span]) -> Span:
    ends = [end for span in spans for end in span]
    return min(ends), max(ends)


def without(span: Span, gaps: Iterable[Span]) -> list[Span]:
    """What is left of the span."""
    start, left = span[0], []
    for low, high in sorted(gaps):
        if min(low, span[1]) > start:
            left.append((start, min(low, span[1])))
        start = max(start, high)
    return [*left, (start, span[1])] if start < span[1] else left


def oriented(axis: int, along: Span, across: Span) -> Footprint:
    return (along, across) if axis == X else (across, along)


def added(rect: Footprint, earlier: Sequence[Footprint]) -> tuple[float, float]:
    """The area and the perimeter that it adds to the earlier ones, by inclusion and exclusion."""
    (left, right), (low, high) = rect
    shared = [
        (common(rect[X], across), common(rect[Y], up))
        for across, up in earlier
        if across[0] <= right + _TOUCHING and left <= across[1] + _TOUCHING
        if up[0] <= high + _TOUCHING and low <= up[1] + _TOUCHING
    ]
    if rect in shared:
        return 0, 0
    area, perimeter = (right - left) * (high - low), 2 * (right - left + high - low)
    shared.sort(key=lambda it: -size(it[X]) - size(it[Y]))  # the large ones hide the small
    for place, part in enumerate(shared):
        hidden = added(part, shared[:place])
        area, perimeter = area - hidden[0], perimeter - hidden[1]
    return area, perimeter
