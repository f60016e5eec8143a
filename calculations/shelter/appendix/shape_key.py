"""The shapes' letters, and where a, b and c are measured."""

from calculations.figures.drawing import Drawing, View
from calculations.figures.layers import LOOPS
from calculations.figures.paths import rounded
from calculations.figures.shapes import XY, Label, Polyline
from calculations.sheet import Text

# Each shape's corners, the radius of its bends, and the places of a, b and c.
_SHAPES: dict[str, tuple[list[XY], float, list[XY]]] = {
    "A": ([(0, 0), (64, 0)], 0, [(32, -9)]),
    "B": ([(0, 0), (64, 0), (64, 26)], 6, [(32, -9), (72, 13)]),
    "C": ([(8, 26), (8, 0), (64, 0), (64, 26)], 6, [(0, 13), (36, -9), (72, 13)]),
    "S": ([(0, 0), (64, 0), (64, 26), (0, 26)], 13, [(28, -9), (72, 13), (28, 35)]),
    "L": (
        [(54, 29), (4, 29), (4, 0), (64, 0), (64, 26), (14, 26)],
        4,
        [(34, -9), (72, 13), (34, 37)],
    ),
}


def shape_key() -> Drawing:
    views = []
    for place, (letter, (corners, radius, sizes)) in enumerate(_SHAPES.items()):
        view = View(1, (34 + 116 * place, 46))
        view.add(
            Polyline(LOOPS, rounded(corners, radius)),
            Label(Text.verbatim(letter), (-14, 35), bold=True),
            *(Label(Text.verbatim(name), at) for name, at in zip("abc", sizes, strict=False)),
        )
        views.append(view)
    return Drawing(Text("The shapes of the bars", "Bockningstyper"), 64, views)
