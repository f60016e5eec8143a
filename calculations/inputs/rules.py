"""Inputs that name the rules."""

from typing import Annotated, Literal

from calculations.inputs.fields import Ask
from calculations.sheet import Text

EditionName = Annotated[
    Literal["SR15-2025", "SR15-2024", "SR15-2019"],
    Ask(
        Text("Shelter rules", "Skyddsrumsregler"),
        help=Text("One project uses one edition.", "Ett projekt använder en och samma utgåva."),
        choices={
            "SR15-2025": Text("SR 15 (2025), in force", "SR 15 (2025), gällande"),
            "SR15-2024": Text("SR 15 (2024), superseded", "SR 15 (2024), ersatt"),
            "SR15-2019": Text("SR 15 (2019), superseded", "SR 15 (2019), ersatt"),
        },
    ),
]
CODE = Text("Building code", "Konstruktionsregler")
SwedishCodeName = Annotated[
    Literal["BFS2024:6", "EKS"],
    Ask(CODE, choices={"BFS2024:6": Text.verbatim("BFS 2024:6"), "EKS": Text.verbatim("EKS")}),
]
