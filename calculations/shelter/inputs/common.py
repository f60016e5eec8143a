"""The names, limits and fields that the shelter's members share."""

from collections.abc import Iterator, Sequence
from typing import Annotated, Any, Literal

from calculations.inputs.concrete import ask_crack_limit
from calculations.inputs.fields import Ask, Inputs, specs, typed_point
from calculations.plan.shapes import Segment, X, Y
from calculations.rules.editions import WIDEST_CRACK
from calculations.sheet import Problem, Text

THICKEST_MM = 2000
MOST_INNER_WALLS, MOST_SHARED_WALLS, MOST_OPENINGS = 3, 3, 20
MOST_CORNERS, MOST_WALLS_UNDER_A_PLATE = 16, 12
FARTHEST_MM = 1e10  # from the origin, which leaves room for a national grid
AT, FROM, TO = Text("At", "Läge"), Text("From", "Från"), Text("To", "Till")
THICKNESS = Text("Thickness", "Tjocklek")
BOTTOM_ACROSS = Text("Bottom, across", "Underkant, tvärs")
BOTTOM_ALONG = Text("Bottom, along", "Underkant, längs")
VERTICAL = Text("Vertical, each face", "Vertikalt, varje sida")
HORIZONTAL = Text("Horizontal, each face", "Horisontellt, varje sida")
JOINT = Text("Extra through the joints, each face", "Extra genom gjutfogarna, varje sida")
SIDES = {
    "south": Text("South wall", "Södra väggen"),
    "north": Text("North wall", "Norra väggen"),
    "west": Text("West gable", "Västra gaveln"),
    "east": Text("East gable", "Östra gaveln"),
}
# Every name that a wall round the room can have: a rectangle's, and an outline's.
OUTER_WALLS = SIDES | {
    f"side{n}": Text("Side {n}", "Sida {n}", n=n) for n in range(1, MOST_CORNERS + 1)
}
OUTLINE_SIDES = tuple(name for name in OUTER_WALLS if name not in SIDES)
WALL_NAMES = OUTER_WALLS | {
    f"inner{n}": Text("Inner wall {n}", "Innervägg {n}", n=n)
    for n in range(1, MOST_WALLS_UNDER_A_PLATE + 1)
}


ROOF = Text("Roof slab", "Takplatta")
WALL = Text("Enclosing wall", "Begränsningsvägg")
FLOOR = Text("Floor slab", "Golvplatta")
FOOTING = Text("Strip footing", "Grundsula")

ON_FOOTINGS = "/foundation", ("strips",)
AS_THIS_SHELTER = Text("as this shelter's", "som detta skyddsrums")
ASK_OTHER_LOAD = Ask(
    Text("The other shelter's weapon load", "Det andra skyddsrummets vapenlast"),
    50,
    180,
    symbol="q_v1,o",
    empty=AS_THIS_SHELTER,
)
CrackLimit = Annotated[float | None, ask_crack_limit(WIDEST_CRACK)]
CastAgainst = Annotated[
    Literal["prepared_ground", "soil"],
    Ask(
        Text("Cast against", "Gjuts mot"),
        help=Text("Sets the cover underneath.", "Bestämmer täckskiktet i underkant."),
        choices={
            "prepared_ground": Text(
                "Prepared ground or blinding", "Avjämnad mark eller skyddsbetong"
            ),
            "soil": Text("Soil, directly", "Jord, direkt"),
        },
        advanced=True,
    ),
]


# fmt: off
SideName = Literal[
    "south", "north", "west", "east",
    "side1", "side2", "side3", "side4", "side5", "side6", "side7", "side8",
    "side9", "side10", "side11", "side12", "side13", "side14", "side15", "side16",
]
WallName = Literal[
    SideName, "inner1", "inner2", "inner3", "inner4", "inner5", "inner6",
    "inner7", "inner8", "inner9", "inner10", "inner11", "inner12",
]
# fmt: on


IsNew = Annotated[
    bool,
    Ask(
        Text("New, as a strengthening", "Ny, som förstärkning"),
        help=Text(
            "In an existing shelter. It is designed by today's rules, with its own footing.",
            "I ett befintligt skyddsrum. Dimensioneras enligt dagens regler, med egen grundläggning.",
        ),
        asked_when=("/existing", (True,)),
    ),
]


def segment(start: Sequence[float], end: Sequence[float]) -> Segment:
    """With its west or south end first."""
    first, last = sorted([(start[X], start[Y]), (end[X], end[Y])])
    return first, last


def far_problems(group: Inputs, *names: str) -> Iterator[Problem]:
    for name in names:
        value = getattr(group, name) or []
        points = [value] if specs(type(group))[name].shape == "point" else value
        if any(abs(number) > FARTHEST_MM for point in points for number in point):
            text = Text(
                "A point may lie at most 10 000 km from the origin.",
                "En punkt får ligga högst 10 000 km från origo.",
            )
            yield Problem(name, text)


def line_problems(group: Any, *, may_slant: bool = False) -> Iterator[Problem]:
    """Of a group whose `from_mm` and `to_mm` must give a line, as a rule along x or y."""
    start, end = group.from_mm, group.to_mm
    yield from far_problems(group, "from_mm", "to_mm")
    if start is None or end is None:
        text = Text("Give both ends of the line.", "Ange linjens båda ändar.")
        yield Problem("from_mm" if start is None else "to_mm", text)
    elif start == end:
        yield Problem("to_mm", Text("The two ends are one point.", "Båda ändarna är samma punkt."))
    elif start[X] != end[X] and start[Y] != end[Y] and not may_slant:
        text = Text(
            "The line from {a} to {b} is slanted. It must run along x or y.",
            "Linjen från {a} till {b} är sned. Den ska gå längs x eller y.",
            a=typed_point(start),
            b=typed_point(end),
        )
        yield Problem("to_mm", text)


def numbered(item: Text, number: int) -> Text:
    return Text("{item} {n}", "{item} {n}", item=item, n=number)
