"""The names, limits and fields that the shelter's members share."""

from typing import Annotated, Literal

from calculations.inputs.concrete import ask_crack_limit
from calculations.inputs.fields import Ask
from calculations.rules.editions import WIDEST_CRACK
from calculations.sheet import Text

THICKEST_MM = 2000
MOST_INNER_WALLS, MOST_SHARED_WALLS, MOST_OPENINGS = 3, 3, 20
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
WALL_NAMES = SIDES | {
    f"inner{n}": Text("Inner wall {n}", "Innervägg {n}", n=n)
    for n in range(1, MOST_INNER_WALLS + 1)
}


ROOF = Text("Roof slab", "Takplatta")
WALL = Text("Enclosing wall", "Begränsningsvägg")
FLOOR = Text("Floor slab", "Golvplatta")
FOOTING = Text("Strip footing", "Grundsula")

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


WallName = Literal["south", "north", "west", "east", "inner1", "inner2", "inner3"]
NO_SUCH_WALL = Text("The shelter has no such wall.", "Skyddsrummet har ingen sådan vägg.")
