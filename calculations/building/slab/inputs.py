"""The document of a slab. Its long edges face south and north."""

from collections.abc import Iterator
from typing import Annotated, Literal

from calculations.analysis.coefficients import LARGEST_RATIO
from calculations.building.inputs import (
    FIRE,
    LOAD,
    THICKEST_MM,
    THICKNESS,
    BuildingMember,
    Fire,
    LappedPercent,
    ask_load_cases,
)
from calculations.inputs.concrete import (
    CHOSEN,
    BarDiameter,
    Cover,
    CrackLimit,
    CreepCoefficient,
    Exposure,
    GivenBars,
    ask_bars,
)
from calculations.inputs.fields import Ask, Inputs
from calculations.inputs.loads import LoadCase
from calculations.sheet import Problem, Text

SLAB = Text("Slab", "Bjälklag")
TIE = Text("Ring tie", "Ringarmering")

LONG_EDGES, SHORT_EDGES = ("south", "north"), ("west", "east")
EDGES = {
    "south": Text("South edge", "Södra kanten"),
    "north": Text("North edge", "Norra kanten"),
    "west": Text("West edge", "Västra kanten"),
    "east": Text("East edge", "Östra kanten"),
}
_HOW_MANY = {0: Text("None", "Ingen"), 1: Text("One", "En"), 2: Text("Both", "Båda")}
_BETWEEN_SUPPORTS = Text("Between the supports' centres.", "Mellan upplagens mitt.")


class SlabLoadCase(LoadCase):
    load_kpa: Annotated[float, Ask(LOAD, 0, 5000, start=1)]


class Tie(Inputs):
    """What is left out is chosen."""

    diameter_mm: BarDiameter = None
    count: Annotated[
        int | None, Ask(Text("Number of bars", "Antal stänger"), 1, 100, empty=CHOSEN)
    ] = None


class Slab(BuildingMember):
    kind: Literal["slab"]
    short_span_mm: Annotated[
        float,
        Ask(Text("Short span", "Kort spännvidd"), 500, 30000, _BETWEEN_SUPPORTS, "l_x", start=5000),
    ]
    long_span_mm: Annotated[
        float,
        Ask(Text("Long span", "Lång spännvidd"), 500, 100000, _BETWEEN_SUPPORTS, "l_y", start=7000),
    ]
    thickness_mm: Annotated[float, Ask(THICKNESS, 50, THICKEST_MM, symbol="h", start=220)]
    fixed_long_edges: Annotated[
        Literal[0, 1, 2], Ask(Text("Fixed long edges", "Inspända långsidor"), choices=_HOW_MANY)
    ] = 0
    fixed_long_edge: Annotated[
        Literal["south", "north"],
        Ask(
            Text("Which long edge", "Vilken långsida"),
            choices={edge: EDGES[edge] for edge in LONG_EDGES},
            when=("fixed_long_edges", (1,)),
        ),
    ] = "south"
    fixed_short_edges: Annotated[
        Literal[0, 1, 2], Ask(Text("Fixed short edges", "Inspända kortsidor"), choices=_HOW_MANY)
    ] = 0
    fixed_short_edge: Annotated[
        Literal["west", "east"],
        Ask(
            Text("Which short edge", "Vilken kortsida"),
            choices={edge: EDGES[edge] for edge in SHORT_EDGES},
            when=("fixed_short_edges", (1,)),
        ),
    ] = "west"
    one_way: Annotated[
        bool,
        Ask(
            Text("Spans one way", "Enkelspänd"),
            help=Text("Only the long edges carry it.", "Bara långsidorna bär plattan."),
        ),
    ] = False
    coefficients: Annotated[
        Literal["interpolate", "next_row"],
        Ask(
            Text("Moment coefficients", "Momentkoefficienter"),
            choices={
                "interpolate": Text("Interpolated", "Interpolerade"),
                "next_row": Text("Ratio rounded up", "Kvoten avrundad uppåt"),
            },
            advanced=True,
        ),
    ] = "interpolate"
    cover_mm: Cover = None
    exposure: Exposure = "XC1"
    crack_limit_mm: CrackLimit = None
    creep_coefficient: CreepCoefficient = None
    lapped_percent: LappedPercent = 100
    load_cases: Annotated[
        list[SlabLoadCase],
        ask_load_cases(
            Text("The slab's own weight is added.", "Plattans egentyngd läggs till automatiskt.")
        ),
    ] = []
    bottom_short: Annotated[
        GivenBars, ask_bars(Text("Bottom, short way", "Underkant, korta riktningen"))
    ] = GivenBars()
    bottom_long: Annotated[
        GivenBars, ask_bars(Text("Bottom, long way", "Underkant, långa riktningen"))
    ] = GivenBars()
    top_short: Annotated[
        GivenBars, ask_bars(Text("Top, short way", "Överkant, korta riktningen"))
    ] = GivenBars()
    top_long: Annotated[
        GivenBars, ask_bars(Text("Top, long way", "Överkant, långa riktningen"))
    ] = GivenBars()
    corner: Annotated[GivenBars, ask_bars(Text("Corners, both ways", "Hörn, båda riktningar"))] = (
        GivenBars()
    )
    tie: Annotated[Tie, ask_bars(TIE)] = Tie()
    fire: Annotated[Fire | None, Ask(FIRE)] = None

    @property
    def spans_one_way(self) -> bool:
        return self.one_way or self.long_span_mm > LARGEST_RATIO * self.short_span_mm

    @property
    def supported_edges(self) -> tuple[str, ...]:
        return LONG_EDGES if self.one_way else LONG_EDGES + SHORT_EDGES

    @property
    def restrained_edges(self) -> tuple[str, ...]:
        """Those that take a moment, whether or not they are counted on to carry the slab."""
        long = ((), (self.fixed_long_edge,), LONG_EDGES)[self.fixed_long_edges]
        short = ((), (self.fixed_short_edge,), SHORT_EDGES)[self.fixed_short_edges]
        return long + short

    @property
    def fixed_edges(self) -> tuple[str, ...]:
        return tuple(edge for edge in self.restrained_edges if edge in self.supported_edges)

    def problems(self) -> Iterator[Problem]:
        yield from super().problems()
        if self.long_span_mm < self.short_span_mm:
            yield Problem(
                "long_span_mm",
                Text(
                    "The long span must be at least the short one, {l} mm. Swap the two.",
                    "Den långa spännvidden måste vara minst den korta, {l} mm. Byt plats på måtten.",
                    l=self.short_span_mm,
                ),
            )
