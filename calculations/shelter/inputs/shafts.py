"""What guards the way out: an emergency exit's shaft, and the slab over an escape route."""

from collections.abc import Iterator
from typing import Annotated

from calculations.inputs.concrete import Cover, Exposure, GivenBars, SafetyClass, ask_bars
from calculations.inputs.fields import Ask, Inputs
from calculations.sheet import Problem, Text
from calculations.shelter.inputs.common import (
    BOTTOM_ACROSS,
    BOTTOM_ALONG,
    HORIZONTAL,
    THICKEST_MM,
    THICKNESS,
    VERTICAL,
    CrackLimit,
)

MOST_ESCAPE_SLABS = 10
SHAFT = Text("Shaft", "Stigschakt")
ESCAPE_SLAB = Text("Escape slab", "Förstärkt utrymningsväg")


class Shaft(Inputs):
    """Three walls outside the shelter's, centred on the exit."""

    width_mm: Annotated[
        float,
        Ask(
            Text("Inner width", "Invändig bredd"),
            500,
            6000,
            Text(
                "Along the shelter's wall, at least 1200 mm. The shaft is centred on the exit.",
                "Längs skyddsrummets vägg, minst 1200 mm. Schaktet centreras på reservutgången.",
            ),
            "b_s",
            start=1200,
        ),
    ]
    depth_mm: Annotated[
        float,
        Ask(
            Text("Inner depth", "Invändigt djup"),
            500,
            6000,
            Text(
                "Out from the shelter's wall, at least 1200 mm.",
                "Ut från skyddsrummets vägg, minst 1200 mm.",
            ),
            "a_s",
            start=1200,
        ),
    ]
    height_mm: Annotated[
        float,
        Ask(
            Text("Height", "Höjd"),
            200,
            20000,
            Text(
                "From the exit's sill, or from below it, up to the ground.",
                "Från reservutgångens underkant, eller lägre, upp till markytan.",
            ),
            "h_s",
            start=2000,
        ),
    ]
    thickness_mm: Annotated[
        float,
        Ask(
            THICKNESS,
            100,
            THICKEST_MM,
            Text("Of its walls, at least 200 mm.", "Väggarnas, minst 200 mm."),
            "t_s",
            start=200,
        ),
    ]
    cover_mm: Cover = None
    exposure: Exposure = "XC2"
    crack_limit_mm: CrackLimit = None
    horizontal: Annotated[GivenBars, ask_bars(HORIZONTAL)] = GivenBars()
    vertical: Annotated[GivenBars, ask_bars(VERTICAL)] = GivenBars()

    @property
    def outer_width_mm(self) -> float:
        return self.width_mm + 2 * self.thickness_mm


class EscapeSlab(Inputs):
    """A slab on two walls, over an escape route indoors."""

    name: Annotated[str, Ask(Text("Name", "Namn"), longest=200)] = ""
    span_mm: Annotated[
        float,
        Ask(
            Text("Span", "Spännvidd"),
            500,
            15000,
            Text("Between its walls' centres.", "Mellan väggarnas mittlinjer."),
            "l",
            start=2400,
        ),
    ]
    thickness_mm: Annotated[
        float,
        Ask(
            Text("Thickness of the slab", "Bjälklagets tjocklek"),
            100,
            THICKEST_MM,
            Text("At least 200 mm.", "Minst 200 mm."),
            "h",
            start=200,
        ),
    ]
    wall_thickness_mm: Annotated[
        float,
        Ask(
            Text("Thickness of the walls", "Väggarnas tjocklek"),
            100,
            THICKEST_MM,
            Text("At least 150 mm.", "Minst 150 mm."),
            "t",
            start=150,
        ),
    ]
    height_mm: Annotated[
        float,
        Ask(
            Text("Height of the walls", "Väggarnas höjd"),
            1500,
            8000,
            Text(
                "From the floor to the slab's underside.", "Från golvet till bjälklagets undersida."
            ),
            "h_w",
            start=2500,
        ),
    ]
    load_kpa: Annotated[
        float,
        Ask(
            Text("Frequent load", "Frekvent last"),
            0,
            200,
            Text(
                "What lies on the slab when the building falls, besides its own weight.",
                "Det som ligger på bjälklaget när byggnaden rasar, utöver egentyngden.",
            ),
            "q_fr",
        ),
    ] = 0
    characteristic_kpa: Annotated[
        float | None,
        Ask(
            Text("Characteristic load", "Karakteristisk last"),
            0,
            400,
            Text(
                "The same load in peacetime, where it counts as imposed.",
                "Samma last i fred, där den räknas som nyttig last.",
            ),
            "q_k",
            empty=Text("twice the frequent load", "dubbla den frekventa lasten"),
            advanced=True,
        ),
    ] = None
    length_mm: Annotated[
        float | None,
        Ask(
            Text("Length", "Längd"),
            500,
            100000,
            Text(
                "Along the route, for the bar schedule and the quantities.",
                "Längs utrymningsvägen, för armeringsförteckningen och mängderna.",
            ),
            "L",
            empty=Text("scheduled per metre", "förtecknas per meter"),
        ),
    ] = None
    safety_class: SafetyClass = 3
    cover_mm: Cover = None
    exposure: Exposure = "XC1"
    crack_limit_mm: CrackLimit = None
    bottom_main: Annotated[GivenBars, ask_bars(BOTTOM_ACROSS)] = GivenBars()
    bottom_cross: Annotated[GivenBars, ask_bars(BOTTOM_ALONG)] = GivenBars()
    vertical: Annotated[GivenBars, ask_bars(Text("Walls, vertical", "Väggar, vertikalt"))] = (
        GivenBars()
    )
    horizontal: Annotated[
        GivenBars, ask_bars(Text("Walls, horizontal", "Väggar, horisontellt"))
    ] = GivenBars()

    def problems(self) -> Iterator[Problem]:
        if self.wall_thickness_mm >= self.span_mm:
            text = Text(
                "The walls leave no passage between them: the span is only {l} mm.",
                "Väggarna lämnar ingen passage mellan sig: spännvidden är bara {l} mm.",
                l=self.span_mm,
            )
            yield Problem("wall_thickness_mm", text)
        if self.characteristic_kpa is not None and self.characteristic_kpa < self.load_kpa:
            text = Text(
                "The characteristic load cannot be less than the frequent load, {q} kN/m².",
                "Den karakteristiska lasten kan inte vara mindre än den frekventa, {q} kN/m².",
                q=self.load_kpa,
            )
            yield Problem("characteristic_kpa", text)
