"""The ways into the shelter."""

from collections.abc import Iterator
from typing import Annotated, Literal

from calculations.inputs.fields import Ask, Inputs
from calculations.sheet import Problem, Text

MOST_ROUTES, MOST_PASSAGES = 20, 40
ROUTE, PASSAGE = Text("Access route", "Inrymningsväg"), Text("Passage", "Passage")
_NAME = Text("Name", "Namn")
_LONGEST_M = 1000


class AccessRoute(Inputs):
    name: Annotated[
        str,
        Ask(
            _NAME,
            help=Text("Where the route starts.", "Platsen där vägen börjar."),
            longest=100,
        ),
    ] = ""
    outdoor_m: Annotated[
        float,
        Ask(
            Text("Outdoors", "Utomhus"),
            0,
            _LONGEST_M,
            Text(
                "Level, outdoors or under a roof that is not of reinforced concrete.",
                "Horisontellt, utomhus eller under ett tak som inte är av armerad betong.",
            ),
            "l_1",
            start=30,
        ),
    ] = 0
    under_concrete_m: Annotated[
        float,
        Ask(
            Text("Under concrete", "Under betongtak"),
            0,
            _LONGEST_M,
            Text("Level, under reinforced concrete.", "Horisontellt, under armerad betong."),
            "l_2",
        ),
    ] = 0
    stairs_m: Annotated[
        float,
        Ask(
            Text("In stairs", "I trappa"),
            0,
            _LONGEST_M,
            Text(
                "Their horizontal length. Under SR 15 (2024), their true length.",
                "Den horisontella längden. Enligt SR 15 (2024) den verkliga längden.",
            ),
            "l_3",
        ),
    ] = 0

    def problems(self) -> Iterator[Problem]:
        if not (self.outdoor_m or self.under_concrete_m or self.stairs_m):
            text = Text(
                "Give at least one of the route's lengths.", "Ange minst en av vägens längder."
            )
            yield Problem("outdoor_m", text)


class Passage(Inputs):
    name: Annotated[
        str,
        Ask(
            _NAME,
            help=Text("As on the drawing.", "Som på ritningen."),
            longest=100,
        ),
    ] = ""
    type: Annotated[
        Literal["level", "door", "straight_stair", "winding_stair"],
        Ask(
            Text("Type", "Typ"),
            help=Text(
                "A stair that turns only on its landings is straight.",
                "En trappa som bara svänger på vilplanen är rak.",
            ),
            start="level",
            choices={
                "level": Text("Level passage", "Horisontell väg"),
                "door": Text("Door", "Dörr"),
                "straight_stair": Text("Straight stair", "Rak trappa"),
                "winding_stair": Text("Winding stair", "Svängd trappa"),
            },
        ),
    ]
    persons: Annotated[
        int,
        Ask(
            Text("People who pass", "Personer som passerar"),
            1,
            10000,
            Text(
                "Count those on their way to other shelters too.",
                "Räkna även dem som är på väg till andra skyddsrum.",
            ),
            "Q",
            start=60,
        ),
    ]
    width_mm: Annotated[
        float,
        Ask(
            Text("Clear width", "Fri bredd"),
            100,
            20000,
            Text("At its narrowest.", "Där den är smalast."),
            "b",
            start=1200,
        ),
    ]
