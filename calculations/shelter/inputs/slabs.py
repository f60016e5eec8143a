"""The roof and the floor."""

from dataclasses import replace
from typing import Annotated, Literal

from calculations.inputs.concrete import (
    CHOSEN,
    Cover,
    CreepCoefficient,
    Exposure,
    GivenBars,
    SafetyClass,
    ask_bars,
)
from calculations.inputs.fields import Ask, Inputs
from calculations.sheet import Text
from calculations.shelter.inputs.common import (
    ASK_OTHER_LOAD,
    BOTTOM_ACROSS,
    BOTTOM_ALONG,
    THICKEST_MM,
    THICKNESS,
    CastAgainst,
    CrackLimit,
)


class Links(GivenBars):
    """Closed links over the whole roof. What is left out is chosen."""

    width_mm: Annotated[
        float | None,
        Ask(
            Text("Width", "Bredd"),
            50,
            2000,
            Text(
                "Between a link's two legs. The next link stands as far away.",
                "Mellan en bygels två skär. Nästa bygel står lika långt därifrån.",
            ),
            "b_v",
            empty=CHOSEN,
        ),
    ] = None


class PunchingLinks(GivenBars):
    """Closed links in rows round each column. The spacing is that of the rows."""

    rows: Annotated[
        int | None, Ask(Text("Rows", "Antal rader"), 1, 12, symbol="n_r", empty=CHOSEN)
    ] = None
    count: Annotated[
        int | None,
        Ask(Text("Links in each row", "Byglar i varje rad"), 2, 60, symbol="n_v", empty=CHOSEN),
    ] = None


class Slab(Inputs):
    thickness_mm: float
    safety_class: SafetyClass = 3
    cover_mm: Cover = None
    exposure: Exposure = "XC1"
    crack_limit_mm: CrackLimit = None
    creep_coefficient: CreepCoefficient = None
    bottom_main: Annotated[GivenBars, ask_bars(BOTTOM_ACROSS)] = GivenBars()
    bottom_cross: Annotated[GivenBars, ask_bars(BOTTOM_ALONG)] = GivenBars()
    top_main: Annotated[GivenBars, ask_bars(Text("Top, across", "Överkant, tvärs"))] = GivenBars()
    top_cross: Annotated[GivenBars, ask_bars(Text("Top, along", "Överkant, längs"))] = GivenBars()
    column_main: Annotated[GivenBars, ask_bars(Text("At columns, across", "Vid pelare, tvärs"))] = (
        GivenBars()
    )
    column_cross: Annotated[GivenBars, ask_bars(Text("At columns, along", "Vid pelare, längs"))] = (
        GivenBars()
    )
    punching_links: Annotated[
        PunchingLinks,
        Ask(
            Text("Links at columns", "Byglar vid pelare"),
            help=Text(
                "Against punching, in rows round each column. Leave empty to get links only where "
                "bars are not enough.",
                "Mot genomstansning, i rader runt varje pelare. Lämna tomt så läggs byglar in bara "
                "där böjarmeringen inte räcker.",
            ),
            advanced=True,
        ),
    ] = PunchingLinks()
    shared: Annotated[
        bool,
        Ask(
            Text("Shared with another shelter", "Gemensamt med annat skyddsrum"),
            help=Text(
                "The slab lies between two shelters, one on the other. It is at least 400 mm.",
                "Bjälklaget ligger mellan två skyddsrum, det ena på det andra. Det är minst 400 mm.",
            ),
            advanced=True,
        ),
    ] = False
    other_q_kpa: Annotated[
        float | None, replace(ASK_OTHER_LOAD, when=("shared", (True,)), advanced=True)
    ] = None


class Roof(Slab):
    thickness_mm: Annotated[float, Ask(THICKNESS, 100, THICKEST_MM, symbol="h_r", start=350)]
    model: Annotated[
        Literal["one_way", "strip", "plate"] | None,
        Ask(
            Text("Spans", "Bärning"),
            help=Text(
                "On four sides the roof needs less steel, above all in a short shelter.",
                "Fyrsidigt upplagt behöver taket mindre armering, främst i ett kort skyddsrum.",
            ),
            empty=Text("as the plan needs", "som planen kräver"),
            choices={
                "one_way": Text("One way, across", "Enkelspänd, tvärs"),
                "strip": Text("Four sides, strip method", "Fyrsidig, strimlemetoden"),
                "plate": Text("Elastic plate", "Elastisk platta"),
            },
        ),
    ] = None
    top_inner: Annotated[
        GivenBars, ask_bars(Text("Top, over inner walls", "Överkant, över innerväggar"))
    ] = GivenBars()
    links: Annotated[
        Links | None,
        Ask(
            Text("Links", "Byglar"),
            help=Text(
                "Closed links over the whole roof. They carry shear, and allow more steel.",
                "Slutna byglar i hela taket. De bär tvärkraft och medger mer armering.",
            ),
            advanced=True,
        ),
    ] = None


class Floor(Slab):
    """Its `cover_mm` is that of its top; the bottom is cast against the ground."""

    thickness_mm: Annotated[float, Ask(THICKNESS, 100, THICKEST_MM, symbol="h_g", start=200)]
    cast_against: CastAgainst = "prepared_ground"
