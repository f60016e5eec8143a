"""Columns with their pads, and beams under the roof."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Annotated, Literal, get_args

from calculations.inputs.concrete import CHOSEN, GivenBars, GivenCount, ask_bars
from calculations.inputs.fields import Ask, Inputs, Point
from calculations.plan.shapes import Corner, Rect, Segment
from calculations.sheet import Problem, Text
from calculations.shelter.inputs.common import (
    AT,
    FROM,
    ON_FOOTINGS,
    THICKEST_MM,
    THICKNESS,
    TO,
    IsNew,
    far_problems,
    line_problems,
    segment,
)

MOST_COLUMNS, MOST_BEAMS = 60, 20
HEAD_PLATE_MM, HEAD_PLATE_THICKNESS_MM = 220, 20  # of a mountable column
COLUMN, BEAM = Text("Column", "Pelare"), Text("Beam", "Balk")
# fmt: off
MountableName = Literal[
    "133/4.0 S275", "133/4.0 S355", "133/4.0 S420", "133/6.3 S275", "133/6.3 S355", "133/6.3 S420",
]
# fmt: on
_OF_CONCRETE, _MOUNTABLE = ("mountable", (None,)), ("mountable", get_args(MountableName))
_LINKS = Text("Links", "Byglar")


class Pad(Inputs):
    """A square footing under a column. Its cover is that of the strip footing."""

    thickness_mm: Annotated[
        float | None, Ask(THICKNESS, 100, THICKEST_MM, symbol="h_p", empty=CHOSEN)
    ] = None
    width_mm: Annotated[
        float | None, Ask(Text("Side", "Sidlängd"), 200, 10000, symbol="w_p", empty=CHOSEN)
    ] = None
    main: Annotated[
        GivenBars, ask_bars(Text("Bottom, both ways", "Underkant, båda riktningar"))
    ] = GivenBars()


class Column(Inputs):
    at_mm: Annotated[Point, Ask(AT, help=Text("Its centre.", "Dess mitt."), start=[3000, 2250])]
    mountable: Annotated[
        MountableName | None,
        Ask(
            Text("Mountable column", "Monterbar pelare"),
            help=Text(
                "A steel tube from SR 15 table E:1a, in place of width and depth. It is absent in "
                "peacetime.",
                "Ett stålrör ur SR 15 tabell E:1a, i stället för bredd och djup. Det är inte "
                "monterat i fredstid.",
            ),
            empty=Text("no, of concrete", "nej, av betong"),
        ),
    ] = None
    width_mm: Annotated[
        float | None,
        Ask(
            Text("Width, along x", "Bredd, längs x"),
            100,
            THICKEST_MM,
            symbol="b_c",
            start=300,
            asked_when=_OF_CONCRETE,
        ),
    ] = None
    depth_mm: Annotated[
        float | None,
        Ask(
            Text("Depth, along y", "Djup, längs y"),
            100,
            THICKEST_MM,
            symbol="h_c",
            start=300,
            asked_when=_OF_CONCRETE,
        ),
    ] = None
    count: Annotated[
        int,
        Ask(
            Text("Number", "Antal"),
            1,
            4,
            Text(
                "Of mountable columns that stand together here.",
                "Monterbara pelare som står i grupp här.",
            ),
            "n",
            asked_when=_MOUNTABLE,
        ),
    ] = 1
    new: IsNew = False
    bars: Annotated[
        GivenCount,
        replace(ask_bars(Text("Vertical bars", "Vertikala stänger")), asked_when=_OF_CONCRETE),
    ] = GivenCount()
    links: Annotated[GivenBars, replace(ask_bars(_LINKS), asked_when=_OF_CONCRETE)] = GivenBars()
    pad: Annotated[
        Pad,
        Ask(
            Text("Its pad", "Dess grundplatta"),
            asked_when=ON_FOOTINGS,
            advanced=True,
        ),
    ] = Pad()

    @property
    def at(self) -> Corner:
        return self.at_mm[0], self.at_mm[1]

    @property
    def footprint(self) -> Rect:
        """Of a mountable column, one head plate."""
        width, depth = self.width_mm or HEAD_PLATE_MM, self.depth_mm or HEAD_PLATE_MM
        return Rect(self.at, self.at).grown(width / 2, depth / 2)

    def problems(self) -> Iterator[Problem]:
        yield from far_problems(self, "at_mm")
        sizes = {"width_mm": self.width_mm, "depth_mm": self.depth_mm}
        if self.mountable:
            text = Text(
                "This is for a concrete column. Leave it empty for a mountable one.",
                "Detta gäller en betongpelare. Lämna det tomt för en monterbar.",
            )
            bars = {
                f"{group}.{name}": value
                for group in ("bars", "links")
                if not getattr(self, group).is_absent
                for name, value in vars(getattr(self, group)).items()
            }
            yield from (Problem(name, text) for name, value in (sizes | bars).items() if value)
            return
        text = Text(
            "Give this size, or choose a mountable column.",
            "Ange måttet, eller välj en monterbar pelare.",
        )
        yield from (Problem(name, text) for name, size in sizes.items() if size is None)
        if self.count > 1:
            text = Text(
                "Only mountable columns stand in groups. Give each concrete column its own place.",
                "Bara monterbara pelare står i grupp. Ge varje betongpelare ett eget läge.",
            )
            yield Problem("count", text)


class Beam(Inputs):
    from_mm: Annotated[Point, Ask(FROM, start=[3000, 0])]
    to_mm: Annotated[Point, Ask(TO, start=[3000, 4500])]
    width_mm: Annotated[
        float, Ask(Text("Width", "Bredd"), 100, THICKEST_MM, symbol="b_b", start=400)
    ]
    height_mm: Annotated[
        float,
        Ask(
            Text("Height", "Höjd"),
            100,
            8000,
            Text("Including the roof slab.", "Inklusive takplattan."),
            "h_b",
            start=800,
        ),
    ]
    new: IsNew = False
    bottom: Annotated[GivenCount, ask_bars(Text("Bottom", "Underkant"))] = GivenCount()
    top: Annotated[GivenCount, ask_bars(Text("Top", "Överkant"))] = GivenCount()
    links: Annotated[GivenBars, ask_bars(_LINKS)] = GivenBars()

    @property
    def line(self) -> Segment:
        return segment(self.from_mm, self.to_mm)

    def problems(self) -> Iterator[Problem]:
        yield from line_problems(self)


ASK_COLUMNS = Ask(
    Text("Columns", "Pelare"),
    help=Text(
        "Of concrete, or mountable. The roof is then analysed as a plate.",
        "Av betong, eller monterbara. Taket beräknas då som en elastisk platta.",
    ),
    item=COLUMN,
    longest=MOST_COLUMNS,
)
ASK_BEAMS = Ask(
    Text("Beams", "Balkar"),
    help=Text(
        "Under the roof, along x or y, on walls, columns or other beams.",
        "Under taket, längs x eller y, på väggar, pelare eller andra balkar.",
    ),
    item=BEAM,
    longest=MOST_BEAMS,
)
