"""A table or a list of steps, as a drawing for a sheet."""

from collections.abc import Sequence
from itertools import accumulate

from calculations.figures.drawing import PLANS, Drawing, View
from calculations.figures.flat import title_width
from calculations.figures.layers import NOTES
from calculations.figures.lettering import LINE, widest, wrapped
from calculations.figures.shapes import Label, Polyline
from calculations.sheet import Text

_WIDEST_COLUMN, _GAP = 560, 16
Cell = Text | str | float


def listing(title: Text, head: Sequence[Text], rows: Sequence[Sequence[Cell]]) -> Drawing:
    """With a head it is ruled."""
    lines = [
        [wrapped(Text("{it}", "{it}", it=cell), _WIDEST_COLUMN) for cell in row]
        for row in ([head] if head else []) + list(rows)
    ]
    widths = [
        1.06 * max((widest(line) for cell in column for line in cell), default=0) + _GAP
        for column in zip(*lines, strict=True)
    ]
    *lefts, width = accumulate(widths, initial=4.0)
    view, depth = View.to_scale(PLANS), 2.0
    for place, row in enumerate(lines):
        is_head = bool(head) and not place
        for left, cell in zip(lefts, row, strict=True):
            for number, line in enumerate(cell):
                shift = left, -depth - 9 - number * LINE
                view.add(Label(line, (0, 0), shift, "start", bold=is_head))
        depth += max(map(len, row)) * LINE + 5
        if head:
            view.add(Polyline(NOTES, [view.in_model((x, depth)) for x in (0, width)]))
    return Drawing(title, depth + 4, [view], max(width, title_width(title)))


def steps(title: Text, texts: Sequence[Text]) -> Drawing:
    return listing(title, (), [[f"{number}.", text] for number, text in enumerate(texts, 1)])
