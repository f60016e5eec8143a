"""The room: a rectangle or an outline, and its height."""

from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import Annotated

from calculations.inputs.fields import Ask, Inputs, Point, Way, Ways, typed_point
from calculations.plan.layout import rectangle
from calculations.plan.shapes import Corner, Rect, X, Y, axis_of, edges_of, turning_corners
from calculations.plan.walls import Side, sides_of
from calculations.sheet import Problem, Text
from calculations.shelter.inputs.common import MOST_CORNERS, far_problems

LONGEST_MM = 100000


class Geometry(Inputs):
    ways = Ways(
        Text("Plan", "Planform"),
        {
            "": Way(Text("Rectangle", "Rektangel"), ("inner_width_mm", "inner_length_mm")),
            "outline": Way(Text("Outline", "Kontur"), ("outline_mm",)),
        },
        Text(
            "An outline has its sides along x and y, such as an L. It can be drawn on the plan.",
            "En kontur har sidorna längs x och y, till exempel ett L. Den kan ritas på planen.",
        ),
    )

    inner_width_mm: Annotated[
        float | None,
        Ask(
            Text("Inner width", "Invändig bredd"),
            1000,
            30000,
            Text(
                "The shorter side, which the roof spans.",
                "Den kortare sidan, som taket spänner över.",
            ),
            "b",
            start=4500,
        ),
    ] = None
    inner_length_mm: Annotated[
        float | None,
        Ask(
            Text("Inner length", "Invändig längd"),
            1000,
            LONGEST_MM,
            symbol="L",
            start=12000,
        ),
    ] = None
    outline_mm: Annotated[
        list[Point] | None,
        Ask(
            Text("Inner outline", "Invändig kontur"),
            help=Text(
                "In place of width and length: 4 to 16 corners, with x to the east and y to the "
                "north. Side 1 runs from the first corner to the second.",
                "I stället för bredd och längd: 4 till 16 hörn, med x åt öster och y åt norr. "
                "Sida 1 går från det första hörnet till det andra.",
            ),
        ),
    ] = None
    inner_height_mm: Annotated[
        float,
        Ask(
            Text("Inner height", "Rumshöjd"),
            1500,
            8000,
            Text(
                "2100 to 3800 mm; 2400 or more is advised.",
                "2100 till 3800 mm; minst 2400 rekommenderas.",
            ),
            "h_w",
            start=2500,
        ),
    ]

    @property
    def corners(self) -> list[Corner]:
        """Where the room's outline turns."""
        if self.outline_mm:
            return list(turning_corners(self.outline_mm).values())
        return rectangle(self.length, self.width)

    @property
    def length(self) -> float:
        """From west to east, over all."""
        return self.inner_length_mm or Rect.around(self.outline_mm or ()).size(X)

    @property
    def width(self) -> float:
        """From south to north, over all."""
        return self.inner_width_mm or Rect.around(self.outline_mm or ()).size(Y)

    @property
    def side_names(self) -> list[str]:
        """From each of `corners` to the next. Sides in a straight line are one wall, which has
        the lowest of their numbers."""
        if not self.outline_mm:
            return ["south", "east", "north", "west"]
        starts = list(turning_corners(self.outline_mm))
        if starts[0] > 0:  # the last wall runs on past the first corner
            starts[-1] = 0
        return [f"side{start + 1}" for start in starts]

    @property
    def sides(self) -> dict[str, Side]:
        return dict(zip(self.side_names, sides_of(self.corners), strict=True))

    def problems(self) -> Iterator[Problem]:
        sizes = {name: getattr(self, name) for name in ("inner_width_mm", "inner_length_mm")}
        if self.outline_mm is not None:
            text = Text(
                "Give width and length, or an outline, but not both.",
                "Ange bredd och längd, eller en kontur, men inte båda.",
            )
            yield from (Problem(name, text) for name, size in sizes.items() if size is not None)
            if far := list(far_problems(self, "outline_mm")):
                yield from far
            elif fault := _fault_of(self.outline_mm):
                yield Problem("outline_mm", fault)
        elif None in sizes.values():
            text = Text(
                "A value is needed, unless the room has an outline.",
                "Ett värde behövs, om inte rummet har en kontur.",
            )
            yield from (Problem(name, text) for name, size in sizes.items() if size is None)
        elif self.length < self.width:
            yield Problem(
                "inner_length_mm",
                Text(
                    "The length must be at least the width, {b} mm. Swap the two.",
                    "Längden måste vara minst bredden, {b} mm. Byt plats på måtten.",
                    b=self.width,
                ),
            )


def _fault_of(points: Sequence[Sequence[float]]) -> Text | None:
    """The first thing that keeps the points from being a room."""
    corners = [(x, y) for x, y in points]
    if len(corners) > 1 and corners[0] == corners[-1]:
        corners.pop()
    if not 4 <= len(corners) <= MOST_CORNERS:
        return Text(
            "An outline has 4 to {most} corners, and this has {n}.",
            "En kontur har 4 till {most} hörn, och denna har {n}.",
            most=MOST_CORNERS,
            n=len(corners),
        )
    return next(_faults_of_sides(corners), None) or _fault_of_size(Rect.around(corners))


def _faults_of_sides(corners: Sequence[Corner]) -> Iterator[Text]:
    for (first, at), (second, other) in combinations(enumerate(corners, 1), 2):
        if at == other:
            yield Text(
                "Corners {a} and {b} are the same point, {at}.",
                "Hörn {a} och {b} är samma punkt, {at}.",
                a=first,
                b=second,
                at=typed_point(at),
            )
    edges = edges_of(corners)
    for number, (start, end) in enumerate(edges, 1):
        if start[X] != end[X] and start[Y] != end[Y]:
            yield Text(
                "Side {n}, from {a} to {b}, is slanted. Each side must run along x or y.",
                "Sida {n}, från {a} till {b}, är sned. Varje sida ska gå längs x eller y.",
                n=number,
                a=typed_point(start),
                b=typed_point(end),
            )
    for (first, edge), (second, later) in combinations(enumerate(edges, 1), 2):
        one, two = Rect.around(edge), Rect.around(later)
        if second - first in (1, len(edges) - 1):
            if one.overlap(two, axis_of(*edge)) > 0:
                yield Text(
                    "Side {b} runs back along side {a}.",
                    "Sida {b} går tillbaka längs sida {a}.",
                    a=first,
                    b=second,
                )
        elif one.depth_in(two) >= 0:
            yield Text(
                "The outline crosses or touches itself: sides {a} and {b} meet at {at}.",
                "Konturen korsar eller rör vid sig själv: sida {a} och {b} möts i {at}.",
                a=first,
                b=second,
                at=typed_point([max(one.low[axis], two.low[axis]) for axis in (X, Y)]),
            )


def _fault_of_size(bounds: Rect) -> Text | None:
    if all(1000 <= bounds.size(axis) <= LONGEST_MM for axis in (X, Y)):
        return None
    return Text(
        "The outline measures {x} × {y} mm. Give it in mm, from 1000 to {most} each way.",
        "Konturen mäter {x} × {y} mm. Ange den i mm, från 1000 till {most} åt varje håll.",
        x=bounds.size(X),
        y=bounds.size(Y),
        most=LONGEST_MM,
    )
