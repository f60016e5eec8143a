"""Inputs of a building that may fall on the shelter."""

from collections.abc import Iterator, Sequence
from typing import Annotated

from calculations.inputs.fields import Ask, Inputs, Point
from calculations.inputs.loads import (
    CATEGORIES,
    CATEGORY,
    CATEGORY_HELP,
    GROUND_SNOW,
    Category,
    ask_psi,
)
from calculations.sheet import Problem, Text

MOST_NEIGHBOURS, MOST_CORNERS = 200, 500
LOWEST_M, TALLEST_M = 0.1, 1000
FARTHEST_M = 100_000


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
            LOWEST_M,
            TALLEST_M,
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
            advanced=True,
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
            advanced=True,
        ),
    ] = []
    walls: Annotated[
        list[Walls],
        Ask(
            Text("Take-down: walls", "Lastnedräkning: väggar"),
            item=Text("Wall", "Vägg"),
            longest=200,
            advanced=True,
        ),
    ] = []
    snow: Annotated[
        Snow | None, Ask(Text("Take-down: snow", "Lastnedräkning: snö"), advanced=True)
    ] = None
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
    def slabs_m(self) -> float:
        """The thickness of all the take-down's slabs."""
        return sum(each.count * each.thickness_mm for each in self.slabs) / 1000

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


class _Placed(Inputs):
    """What stands first in a neighbour's form."""

    name: Annotated[str, Ask(Text("Name", "Namn"), longest=200)] = ""
    footprint_m: Annotated[
        list[Point],
        Ask(
            Text("Corners of the footprint", "Byggnadens hörn i plan"),
            help=Text(
                "In order around the building, from the roof's outer south-west corner: x to the "
                "east along its length, y to the north.",
                "I ordning runt byggnaden, från takets yttre sydvästra hörn: x åt öster i "
                "längdriktningen, y åt norr.",
            ),
            start=[[-18, -5], [-6, -5], [-6, 15], [-18, 15]],
            shortest=3,
            longest=MOST_CORNERS,
        ),
    ]


_KNOWN_PLAN = ("plan_known", (True,))


class Neighbour(Building, _Placed):
    planned: Annotated[
        bool,
        Ask(
            Text("Planned", "Planerad"),
            help=Text(
                "Not yet built. Against a known capacity, its greatest height and least distance "
                "are found.",
                "Ännu inte byggd. Mot en känd bärförmåga beräknas dess största höjd och minsta "
                "avstånd.",
            ),
        ),
    ] = False
    plan_known: Annotated[
        bool,
        Ask(
            Text("Shape is known", "Utformningen är känd"),
            help=Text(
                "If not, the equivalent length follows from the height, and the footprint gives "
                "only the distance.",
                "Annars beräknas den ekvivalenta längden ur höjden, och hörnen ger bara avståndet.",
            ),
            advanced=True,
        ),
    ] = True
    plan_area_m2: Annotated[
        float | None,
        Ask(
            Text("Area of a typical storey", "Representativt våningsplans area"),
            1,
            1e6,
            symbol="A_0",
            empty=Text("the footprint's", "byggnadsarean"),
            when=_KNOWN_PLAN,
            advanced=True,
        ),
    ] = None
    volume_m3: Annotated[
        float | None,
        Ask(
            Text("Volume", "Volym"),
            1,
            1e9,
            Text(
                "Instead of the area, where the storeys differ.",
                "I stället för arean, när våningsplanen är olika stora.",
            ),
            "V_0",
            when=_KNOWN_PLAN,
            advanced=True,
        ),
    ] = None

    def problems(self) -> Iterator[Problem]:
        yield from super().problems()
        if fault := outline_fault(self.footprint_m):
            name = self.name.strip()
            whose = (
                Text("“{name}”", "”{name}”", name=name)
                if name
                else Text("the building", "byggnaden")
            )
            message = Text(
                "The footprint of {whose} {fault}.",
                "Konturen för {whose} {fault}.",
                whose=whose,
                fault=fault,
            )
            yield Problem("footprint_m", message)


def is_too_far(points: Sequence[Sequence[float]]) -> bool:
    return any(abs(x) > FARTHEST_M or abs(y) > FARTHEST_M for x, y in points)


def outline_fault(corners: Sequence[Sequence[float]]) -> Text | None:
    """Why at least three corners make no footprint, as the end of a sentence about it."""
    from calculations.collapse.footprint import footprint_of

    if is_too_far(corners):
        return Text(
            "lies more than {n} km from the shelter. Measure from the roof's south-west corner",
            "ligger mer än {n} km från skyddsrummet. Mät från takets sydvästra hörn",
            n=FARTHEST_M / 1000,
        )
    return footprint_of(corners).fault()


Neighbours = Annotated[
    list[Neighbour],
    Ask(
        Text("Nearby buildings", "Näraliggande byggnader"),
        help=Text(
            "Enter a building with a low and a high part as two.",
            "Ange en byggnad med lågdel och högdel som två.",
        ),
        item=Text("Building", "Byggnad"),
        longest=MOST_NEIGHBOURS,
    ),
]
