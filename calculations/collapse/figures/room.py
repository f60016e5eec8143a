"""Room on the page for a label that has only a few places to stand."""

from calculations.figures.lettering import LINE, width_of
from calculations.figures.placing import Box
from calculations.figures.shapes import XY


def box_around(centre: XY, *lines: str) -> Box:
    (x, y), across, up = centre, max(map(width_of, lines)) / 2 + 1, len(lines) * LINE / 2 - 1
    return Box(x - across, y - up, x + across, y + up)


def take(box: Box, taken: list[Box]) -> bool:
    """Adds the box to those taken, if it is clear of them."""
    for left, top, right, bottom in taken:
        if box.left < right and box.right > left and box.top < bottom and box.bottom > top:
            return False
    taken.append(box)
    return True
