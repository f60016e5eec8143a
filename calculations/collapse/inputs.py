"""Inputs of a building that may fall on the shelter."""

from collections.abc import Iterator
from typing import Annotated

from calculations.inputs.fields import Ask, Inputs
from calculations.inputs.loads import (
    CATEGORIES,
    CATEGORY,
    CATEGORY_HELP,
    GROUND_SNOW,
    Category,
    ask_psi,
)
from calculations.sheet import Problem, Text

_THICKNESS = Text("Thickness", "Tjocklek")


class Slabs(Inputs):
    count: Annotated[int, Ask(Text("Number", "Antal"), 1, 200, symbol="n")] = 1
    thickness_mm: Annotated[float, Ask(_THICKNESS, 0, 2000, symbol="h", start=200)]
    finishes_kpa: Annotated[
        float,
        Ask(Text("Finishes and partitions", "Ytskikt och mellanväggar"), 0, 100, symbol="g_k"),
    ] = 0
    imposed_kpa: Annotated[
        float, Ask(Text("Imposed load", "Nyttig last"), 0, 100, symbol="q_k")
    ] = 0
    category: Annotated[Category, Ask(CATEGORY, help=CATEGORY_HELP, choices=CATEGORIES)] = "A"
    psi_0: Annotated[float | None, ask_psi(0)] = None
    psi_1: Annotated[float | None, ask_psi(1)] = None
    psi_2: Annotated[float | None, ask_psi(2)] = None


class Walls(Inputs):
    area_m2: Annotated[float, Ask(Text("Wall area", "Väggarea"), 0, 1e6, symbol="A_w", start=60)]
    thickness_mm: Annotated[float, Ask(_THICKNESS, 0, 2000, symbol="t", start=200)]
    spread_over_m2: Annotated[
        float | None,
        Ask(
            Text("Spread over", "Fördelas på"),
            1,
            1e6,
            symbol="A",
            empty=Text("the plan area", "planarean"),
        ),
    ] = None


class Snow(Inputs):
    ground_kpa: Annotated[float, Ask(GROUND_SNOW, 0, 20, symbol="s_k", start=2)]
    shape: Annotated[float, Ask(Text("Shape coefficient", "Formfaktor"), 0, 4, symbol="mu")] = 0.8
    psi_0: Annotated[float | None, ask_psi(0)] = None
    psi_1: Annotated[float | None, ask_psi(1)] = None
    psi_2: Annotated[float | None, ask_psi(2)] = None


class Building(Inputs):
    """Its mass is given in one of three ways, or is unknown."""

    height_m: Annotated[
        float,
        Ask(
            Text("Height", "Byggnadshöjd"),
            0.1,
            1000,
            Text("From the top of the shelter's roof.", "Från skyddsrumstakets överkant."),
            "h_n",
            start=10,
        ),
    ]
    centroid_height_m: Annotated[
        float | None,
        Ask(
            Text("Height of the centre of mass", "Tyngdpunktens höjd"),
            0,
            1000,
            symbol="h_t",
            empty=Text("half the height", "halva höjden"),
        ),
    ] = None
    mass_kpa: Annotated[
        float | None,
        Ask(
            Text("Weight per area", "Tyngd per area"),
            0,
            10000,
            Text(
                "Give this, the weight per volume or a take-down. With none, the mass is unknown.",
                "Ange detta, tyngd per volym eller en lastnedräkning. Utan dem är massan okänd.",
            ),
            "m",
        ),
    ] = None
    unit_weight_kn_m3: Annotated[
        float | None, Ask(Text("Weight per volume", "Tyngd per volym"), 0, 30, symbol="gamma_b")
    ] = None
    slabs: Annotated[
        list[Slabs],
        Ask(
            Text("Take-down: slabs", "Lastnedräkning: bjälklag"),
            item=Text("Slab", "Bjälklag"),
            longest=200,
        ),
    ] = []
    walls: Annotated[
        list[Walls],
        Ask(
            Text("Take-down: walls", "Lastnedräkning: väggar"),
            item=Text("Wall", "Vägg"),
            longest=200,
        ),
    ] = []
    snow: Annotated[Snow | None, Ask(Text("Take-down: snow", "Lastnedräkning: snö"))] = None
    k: Annotated[
        float,
        Ask(
            Text("Collapse factor, 2019 only", "Rasfaktor, endast 2019"),
            0.9,
            1.4,
            Text(
                "A building that meets 6:17 may take 1.3 with 4 or 5 storeys, 1.2 with 6, 1.1 with "
                "7, 1.0 with 8 and 0.9 with more.",
                "En byggnad som uppfyller 6:17 får ha 1,3 med 4 eller 5 våningar, 1,2 med 6, 1,1 "
                "med 7, 1,0 med 8 och 0,9 med fler.",
            ),
            "k",
            advanced=True,
        ),
    ] = 1.4

    @property
    def has_take_down(self) -> bool:
        return bool(self.slabs or self.walls or self.snow)

    def problems(self) -> Iterator[Problem]:
        ways = [self.mass_kpa is not None, self.unit_weight_kn_m3 is not None, self.has_take_down]
        if sum(ways) > 1:
            yield Problem(
                "mass_kpa" if ways[0] else "unit_weight_kn_m3",
                Text(
                    "Give the mass in one way only: per area, per volume or as a take-down.",
                    "Ange massan på ett enda sätt: per area, per volym eller som lastnedräkning.",
                ),
            )
        if self.centroid_height_m is not None and self.centroid_height_m > self.height_m:
            yield Problem(
                "centroid_height_m",
                Text(
                    "The centre of mass cannot lie above the building's height of {h} m.",
                    "Tyngdpunkten kan inte ligga över byggnadshöjden {h} m.",
                    h=self.height_m,
                ),
            )


class BuildingAbove(Building):
    concrete: Annotated[
        bool,
        Ask(
            Text("Built of concrete", "Byggd av betong"),
            help=Text(
                "Under a concrete building the roof may be 300 mm instead of 350.",
                "Under en betongbyggnad får taket vara 300 mm i stället för 350.",
            ),
        ),
    ] = False
