"""The document of the kind `collapse_load`."""

from collections.abc import Iterator
from typing import Annotated, Literal

from calculations.collapse.inputs import FARTHEST_M, BuildingAbove, Neighbours, is_too_far
from calculations.inputs.fields import Ask, Document, Inputs, Point
from calculations.inputs.rules import EditionName
from calculations.sheet import Problem, Text

MOST_POINTS = 10_000


class CollapseRules(Inputs):
    shelter: EditionName = "SR15-2025"


class RoofPlan(Inputs):
    length_m: Annotated[
        float,
        Ask(
            Text("Outer length", "Yttre längd"),
            0.5,
            500,
            Text("Along x, from west to east.", "Längs x, från väster till öster."),
            "L",
            start=10,
        ),
    ]
    width_m: Annotated[
        float,
        Ask(
            Text("Outer width", "Yttre bredd"),
            0.5,
            500,
            Text("Along y, from south to north.", "Längs y, från söder till norr."),
            "B",
            start=6,
        ),
    ]
    span_m: Annotated[
        float | None,
        Ask(
            Text("Span for arching", "Spännvidd för kupolverkan"),
            0.1,
            500,
            Text(
                "Between the centre lines of the bearing walls.",
                "Mellan de bärande väggarnas centrumlinjer.",
            ),
            "s",
            empty=Text("no arching", "ingen kupolverkan"),
        ),
    ] = None


class CollapseLoad(Document):
    kind: Literal["collapse_load"]
    rules: Annotated[CollapseRules, Ask(Text("Rules", "Regelverk"))] = CollapseRules()
    roof: Annotated[RoofPlan, Ask(Text("Shelter's roof", "Skyddsrummets tak"))]
    capacity_kpa: Annotated[
        float | None,
        Ask(
            Text("Known capacity", "Känd bärförmåga"),
            0,
            100_000,
            Text(
                "The collapse load, before arching, that an existing shelter is known to carry.",
                "Den raslast, före kupolverkan, som ett befintligt skyddsrum är känt för att bära.",
            ),
            "q_Rd",
            empty=Text("no verdict", "ingen kontroll"),
        ),
    ] = None
    capacity_origin: Annotated[
        str | None,
        Ask(Text("Capacity taken from", "Bärförmåga hämtad från"), longest=200, hidden=True),
    ] = None
    building_above: Annotated[
        BuildingAbove | None, Ask(Text("Building above", "Ovanliggande byggnad"))
    ] = None
    neighbours: Neighbours = []
    points_m: Annotated[
        list[Point],
        Ask(
            Text("Points where the load is wanted", "Punkter där lasten söks"),
            help=Text(
                "From the roof's outer south-west corner.", "Från takets yttre sydvästra hörn."
            ),
            longest=MOST_POINTS,
            advanced=True,
        ),
    ] = []

    def problems(self) -> Iterator[Problem]:
        if is_too_far(self.points_m):
            message = Text(
                "A point lies more than {n} km away. Measure from the roof's south-west corner.",
                "En punkt ligger mer än {n} km bort. Mät från takets sydvästra hörn.",
                n=FARTHEST_M / 1000,
            )
            yield Problem("points_m", message)
