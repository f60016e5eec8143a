"""Room on the page for labels, so that none covers another."""

from itertools import islice

from calculations.figures.lettering import LINE, width_of
from calculations.figures.placing import Box, free_boxes
from calculations.figures.shapes import XY

LINE_SPACING = 16.0  # between lines: the font's whole height, so that not even their boxes meet
_BOLD = 1.08  # of the regular width
_MOST_TRIED = 24


def digits_box(centre: XY, number: str) -> Box:
    """Digits reach neither the top of a line nor below it."""
    (x, y), across, up = centre, width_of(number) / 2 + 1, LINE / 2 - 1
    return Box(x - across, y - up, x + across, y + up)


def label_box(centre: XY, *lines: str) -> Box:
    (x, y), across, up = (
        centre,
        max(map(width_of, lines)) * _BOLD / 2 + 2,
        len(lines) * LINE_SPACING / 2,
    )
    return Box(x - across, y - up, x + across, y + up)


def reserve_if_free(box: Box, taken: list[Box]) -> bool:
    """Adds the box to those taken, if it is clear of them."""
    for left, top, right, bottom in taken:
        if box.left < right and box.right > left and box.top < bottom and box.bottom > top:
            return False
    taken.append(box)
    return True


def pushed_inside(box: Box, frame: Box) -> Box:
    """Pushed in from the frame's edges."""
    dx = max(frame.left - box.left, 0) + min(frame.right - box.right, 0)
    dy = max(frame.top - box.top, 0) + min(frame.bottom - box.bottom, 0)
    return Box(box.left + dx, box.top + dy, box.right + dx, box.bottom + dy)


def free_box_beside(point: XY, text: str, frame: Box, taken: list[Box]) -> Box | None:
    """The nearest free box, by choice one that a leader reaches without crossing a label."""
    size = label_box((0, 0), text)
    free = [it for _, it in islice(free_boxes(point, *size[2:], frame, taken), _MOST_TRIED)]
    others = [it for it in taken if it.nearest_to(point) != point]
    clear = (it for it in free if not any(o.cuts(point, it.nearest_to(point)) for o in others))
    return next(clear, free[0] if free else None)
