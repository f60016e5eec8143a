"""Places for the labels of points, clear of the points and of each other."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from calculations.figures.lettering import SIZE
from calculations.figures.shapes import XY

_MARKER = 4.5
_BEARINGS = [
    (math.cos(math.radians(degrees)), -math.sin(math.radians(degrees)))
    for degrees in (0, 180, 90, 45, 135, 270, 315, 225, 22, 68, 112, 158, 202, 248, 292, 338)
]


class Box(NamedTuple):
    """A rectangle on the page."""

    left: float
    top: float
    right: float
    bottom: float

    @property
    def centre(self) -> XY:
        return (self.left + self.right) / 2, (self.top + self.bottom) / 2

    def meets(self, other: "Box") -> bool:
        is_beside = self.right <= other.left or other.right <= self.left
        return not (is_beside or self.bottom <= other.top or other.bottom <= self.top)

    def nearest_to(self, point: XY) -> XY:
        return min(max(point[0], self.left), self.right), min(max(point[1], self.top), self.bottom)


def label_boxes(
    points: Sequence[XY], widths: Sequence[float], frame: Box, avoid: Sequence[Box] = ()
) -> list[Box | None]:
    """For each point the nearest free box in the frame, or None when there is no room."""
    taken = [Box(x - _MARKER, y - _MARKER, x + _MARKER, y + _MARKER) for x, y in points]
    taken += avoid
    boxes = []
    for point, width in zip(points, widths, strict=True):
        box = _free_box(point, width / 2 + 1, SIZE / 2 + 1.5, frame, taken)
        boxes.append(box)
        if box:
            taken.append(box)
    return boxes


def _free_box(point: XY, across: float, up: float, frame: Box, taken: list[Box]) -> Box | None:
    for gap in range(5, 120, 9):
        for dx, dy in _BEARINGS:
            x, y = point[0] + dx * (gap + across), point[1] + dy * (gap + up)
            left, top, right, bottom = x - across, y - up, x + across, y + up
            if left < frame.left or right > frame.right or top < frame.top or bottom > frame.bottom:
                continue
            for other in taken:
                if left < other[2] and right > other[0] and top < other[3] and bottom > other[1]:
                    break
            else:
                return Box(left, top, right, bottom)
    return None
