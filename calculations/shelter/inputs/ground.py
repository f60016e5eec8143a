"""The ground under and round a shelter."""

from collections.abc import Iterator
from typing import Annotated, Literal

from calculations.inputs.fields import Ask, Inputs
from calculations.sheet import Problem, Text


class Ground(Inputs):
    type: Annotated[
        Literal[1, 2, 3],
        Ask(
            Text("Ground type", "Grundtyp"),
            help=Text(
                "The worst within 5 m counts. Gravel is type 1 when founded at least 1 m down, and "
                "clay is firm from 50 kPa. In 2019 type 1 also took in medium-dense sand, silt and "
                "moraine, and clay above 100 kPa, founded over 1 m down.",
                "Den sämsta inom 5 m gäller. Grus är typ 1 vid minst 1 m grundläggningsdjup, och "
                "lera är fast från 50 kPa. År 2019 omfattade typ 1 även medelfast sand, silt och "
                "morän samt lera över 100 kPa, vid mer än 1 m grundläggningsdjup.",
            ),
            start=2,
            choices={
                1: Text("1: rock, deep gravel", "1: berg, sprängsten, djupt grus"),
                2: Text("2: moraine, sand, silt, firm clay", "2: morän, sand, silt, fast lera"),
                3: Text("3: soft clay, or a void", "3: lös lera eller tomrum"),
            },
        ),
    ]
    air_space: Annotated[
        bool,
        Ask(
            Text("Air space within 5 m", "Luftrum inom 5 m"),
            help=Text(
                "A lift pit, a culvert or a large pipe.", "Hissgrop, kulvert eller grov ledning."
            ),
        ),
    ] = False
    space_below: Annotated[
        Literal["yes", "no"] | None,
        Ask(
            Text("A space under the floor", "Utrymme under golvet"),
            help=Text(
                "A void, a storey or a culvert right under it. In 2019 the floor must then be "
                "350 mm. Left empty, ground type 3 counts as a void.",
                "Tomrum, våning eller kulvert rakt under golvet. År 2019 ska golvet då vara "
                "350 mm. Lämnas fältet tomt räknas grundtyp 3 som tomrum.",
            ),
            empty=Text("not stated", "inte angivet"),
            choices={"yes": Text("Yes", "Ja"), "no": Text("No", "Nej")},
            advanced=True,
        ),
    ] = None
    bearing_kpa: Annotated[
        float,
        Ask(
            Text("Bearing capacity", "Dimensionerande grundtryck"),
            10,
            20000,
            Text("The design value in peacetime.", "Dimensioneringsvärdet i fredstid."),
            "f_g",
            start=150,
        ),
    ]

    def problems(self) -> Iterator[Problem]:
        if self.space_below == "yes" and self.type != 3 and not self.air_space:
            yield Problem(
                "space_below",
                Text(
                    "A space under the floor is ground type 3, or an air space if it is small.",
                    "Ett utrymme under golvet är grundtyp 3, eller ett luftrum om det är litet.",
                ),
            )
