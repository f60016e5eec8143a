"""What the shelter is founded on, and its piles."""

from collections.abc import Iterator
from typing import Annotated, Literal

from calculations.inputs.fields import Ask, Inputs, Point, specs
from calculations.sheet import Problem, Text
from calculations.shelter.inputs.common import far_problems

MOST_PILES = 200
PILES = Text("Piles", "Pålar")

Foundation = Annotated[
    Literal["strips", "raft", "piles"],
    Ask(
        Text("Foundation", "Grundläggning"),
        choices={
            "strips": Text("Strip footings and pads", "Grundsulor och grundplattor"),
            "raft": Text("Raft", "Hel bottenplatta"),
            "piles": PILES,
        },
        advanced=True,
    ),
]


class Piles(Inputs):
    resistance_kn: Annotated[
        float,
        Ask(
            Text("Resistance of one pile", "Bärförmåga per påle"),
            10,
            50000,
            Text("The static design value.", "Det statiska dimensioneringsvärdet."),
            "R_d",
            start=800,
        ),
    ]
    width_mm: Annotated[
        float,
        Ask(
            Text("Width", "Tvärmått"),
            50,
            2000,
            Text("The side of the pile's head.", "Påltoppens sida."),
            "b_p",
            start=270,
        ),
    ]
    tension_kn: Annotated[
        float | None,
        Ask(
            Text("Resistance in tension", "Bärförmåga för drag"),
            0,
            50000,
            symbol="R_t",
            empty=Text("takes no tension", "tar inget drag"),
        ),
    ] = None
    at_mm: Annotated[
        list[Point] | None,
        Ask(
            Text("Places", "Lägen"),
            empty=Text("the fewest are placed", "minsta antal placeras ut"),
            shortest=3,
            longest=MOST_PILES,
        ),
    ] = None

    def problems(self) -> Iterator[Problem]:
        yield from far_problems(self, "at_mm")


ASK_PILES = Ask(
    PILES,
    when=("foundation", ("piles",)),
    start={name: spec.ask.start for name, spec in specs(Piles).items() if spec.required},
)
