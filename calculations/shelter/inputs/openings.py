"""Openings in the walls."""

from collections.abc import Iterator
from typing import Annotated, Literal

from calculations.inputs.concrete import GivenBars, GivenCount, ask_bars
from calculations.inputs.fields import Ask, Inputs
from calculations.plan.openings import Cutout
from calculations.rules.closures import CLOSURES, DOORS, Closure
from calculations.sheet import Problem, Text
from calculations.shelter.inputs.common import OUTER_WALLS, WALL_NAMES, WallName
from calculations.shelter.inputs.shafts import SHAFT, Shaft

# fmt: off
ClosureName = Literal[
    "SRD 9x19", "SRD 9x19 S", "SRD 9x19 G", "SRD 9x21", "SRD 9x21 S", "SRD 9x21 G",
    "SRD 11x19", "SRD 11x19 S", "SRD 11x19 G", "SRD 11x21", "SRD 11x21 S", "SRD 11x21 G",
    "SRD 23x19", "SRD 23x19 S", "SRD 23x19 G", "SRD 23x21", "SRD 23x21 S", "SRD 23x21 G",
    "BE 8x8", "SP 2x2", "SP 4x2", "SP 4x4", "SP 6x4",
]
# fmt: on
NARROWEST_STRIP = 100
CLOSURE_KINDS = {
    "door": Text("door", "dörr"),
    "exit": Text("emergency exit", "reservutgång"),
    "plate": Text("plate", "skyddsplåt"),
}
_CLEAR_SIZE = Text(
    "Clear size. Leave it empty with a closure.", "Fritt mått. Lämnas tomt med igensättning."
)
_THE_CLOSURES = Text("the closure's", "igensättningens")


def _described(closure: Closure) -> Text:
    pattern, kind = "{name} ({kind}, {b} × {h})", CLOSURE_KINDS[closure.kind]
    return Text(pattern, pattern, name=closure.name, kind=kind, b=closure.width, h=closure.height)


class Opening(Inputs):
    wall: Annotated[
        WallName,
        Ask(Text("Wall", "Vägg"), start="south", choices=WALL_NAMES, is_wall=True),
    ]
    offset_mm: Annotated[
        float,
        Ask(
            Text("Distance from the corner", "Avstånd från hörnet"),
            0,
            100000,
            Text(
                "From the inner west corner to the opening's edge; in a gable, from the south.",
                "Från det inre västra hörnet till öppningens kant; i en gavel från det södra.",
            ),
            "x_d",
            start=1000,
        ),
    ]
    closure: Annotated[
        ClosureName | None,
        Ask(
            Text("Closure", "Igensättning"),
            help=Text(
                "From SR 15 table E:1b. S has extra shielding, and G is for a shared wall.",
                "Ur SR 15 tabell E:1b. S har extra strålningsskydd och G är för gemensam vägg.",
            ),
            start="SRD 9x21 S",
            empty=Text("none named", "ingen angiven"),
            choices={name: _described(closure) for name, closure in CLOSURES.items()},
        ),
    ] = None
    protected: Annotated[
        bool,
        Ask(
            Text("Protected", "Skyddat läge"),
            help=Text(
                "By a concrete wall and slab, as in SR 15 figure 6:31a. It then needs no S.",
                "Av betongvägg och betongbjälklag enligt SR 15 figur 6:31a. Då behövs inget S.",
            ),
            when=("closure", DOORS),
        ),
    ] = False
    hinge: Annotated[
        Literal["near", "far"],
        Ask(
            Text("Hinges", "Gångjärn"),
            help=Text(
                "Of a door with one leaf, for the drawings.", "På en enkeldörr, för ritningarna."
            ),
            choices={
                "near": Text("On the west or south side", "På västra eller södra sidan"),
                "far": Text("On the east or north side", "På östra eller norra sidan"),
            },
            when=("closure", DOORS),
            advanced=True,
        ),
    ] = "near"
    escape: Annotated[
        Literal["A", "B", "C"] | None,
        Ask(
            Text("Escape route", "Utrymningsväg"),
            help=Text(
                "B leads under an escape slab, or outdoors near a building, and C outdoors, clear "
                "of buildings. Of openings that share a route, one counts.",
                "B leder under förstärkt bjälklag eller ut nära en byggnad, och C ut fritt från "
                "byggnader. Av öppningar som delar väg räknas en.",
            ),
            empty=Text("not counted", "räknas inte"),
            choices={
                "A": Text("A: indoors (1 point)", "A: inomhus (1 poäng)"),
                "B": Text(
                    "B: slab or near a building (2 points)", "B: förstärkt eller nära hus (2 poäng)"
                ),
                "C": Text("C: clear of buildings (4 points)", "C: fritt från byggnader (4 poäng)"),
            },
        ),
    ] = None
    width_mm: Annotated[
        float | None,
        Ask(Text("Width", "Bredd"), 200, 10000, _CLEAR_SIZE, "b_d", empty=_THE_CLOSURES),
    ] = None
    height_mm: Annotated[
        float | None,
        Ask(Text("Height", "Höjd"), 200, 8000, _CLEAR_SIZE, "h_d", empty=_THE_CLOSURES),
    ] = None
    sill_mm: Annotated[
        float, Ask(Text("Sill above the floor", "Underkant över golvet"), 0, 8000, symbol="z_d")
    ] = 0
    shaft: Annotated[
        Shaft | None,
        Ask(
            SHAFT,
            help=Text(
                "For an emergency exit whose sill is below the ground outside.",
                "För en reservutgång vars underkant ligger under marken utanför.",
            ),
        ),
    ] = None
    strip_mm: Annotated[
        float | None,
        Ask(
            Text("Width of the side strips", "Förstärkta strimlors bredd"),
            NARROWEST_STRIP,
            3000,
            symbol="b_f",
            empty=Text("500, or 1.5 thicknesses", "500, eller 1,5 tjocklekar"),
            advanced=True,
        ),
    ] = None
    strip: Annotated[GivenCount, ask_bars(Text("Each side strip", "Varje förstärkt strimla"))] = (
        GivenCount()
    )
    above: Annotated[GivenCount, ask_bars(Text("Extra above", "Extra ovanför"))] = GivenCount()
    beam: Annotated[GivenCount, ask_bars(Text("Beam, bottom", "Balk, underkant"))] = GivenCount()
    links: Annotated[GivenBars, ask_bars(Text("Beam, links", "Balk, byglar"))] = GivenBars()

    @property
    def fitted(self) -> Closure | None:
        """The closure that is named."""
        return CLOSURES[self.closure] if self.closure else None

    @property
    def kind(self) -> str | None:
        """Of the closure that is named: "door", "exit" or "plate"."""
        return CLOSURES[self.closure].kind if self.closure else None

    @property
    def width(self) -> float:
        """As given, or else the closure's."""
        return self.width_mm or (CLOSURES[self.closure].width if self.closure else 0)

    @property
    def height(self) -> float:
        return self.height_mm or (CLOSURES[self.closure].height if self.closure else 0)

    @property
    def end_mm(self) -> float:
        return self.offset_mm + self.width

    @property
    def top_mm(self) -> float:
        return self.sill_mm + self.height

    @property
    def cutout(self) -> Cutout:
        return Cutout(self.offset_mm, self.width, self.sill_mm, self.height)

    def problems(self) -> Iterator[Problem]:
        closure = self.fitted
        for name in ("width_mm", "height_mm"):
            if closure is None and getattr(self, name) is None:
                yield Problem(
                    name,
                    Text(
                        "Give this size, or name a closure.",
                        "Ange måttet, eller välj en igensättning.",
                    ),
                )
        if self.protected and closure and closure.kind != "door":
            yield Problem(
                "protected",
                Text(
                    "Only a door can be protected, and {c} is no door.",
                    "Bara en dörr kan sitta i skyddat läge, och {c} är ingen dörr.",
                    c=closure.name,
                ),
            )
        if self.escape and self.wall not in OUTER_WALLS:
            yield Problem(
                "escape",
                Text(
                    "An opening in an inner wall does not lead out of the shelter.",
                    "En öppning i en innervägg leder inte ut ur skyddsrummet.",
                ),
            )
        elif self.escape and closure and closure.kind == "plate":
            yield Problem(
                "escape",
                Text(
                    "Only a door or an emergency exit is a way out, and {c} is a plate.",
                    "Bara en dörr eller reservutgång är en väg ut, och {c} är en skyddsplåt.",
                    c=closure.name,
                ),
            )


def _too_high(opening: Opening, room_mm: float) -> str:
    """The field to blame."""
    if opening.height_mm is not None:
        return "height_mm"
    return "closure" if opening.height > room_mm else "sill_mm"


def opening_problems(
    openings: list[Opening], lengths_mm: dict[str, float], height_mm: float
) -> Iterator[Problem]:
    """`lengths_mm` holds the inner length of each wall that the shelter has."""
    for index, opening in enumerate(openings):
        path = f"openings.{index}"
        if opening.width_mm is None and opening.width > lengths_mm[opening.wall]:
            yield Problem(
                f"{path}.closure",
                Text(
                    "{c} is {b} mm wide, but the wall is {l} mm long.",
                    "{c} är {b} mm bred, men väggen är {l} mm lång.",
                    c=str(opening.closure),
                    b=opening.width,
                    l=lengths_mm[opening.wall],
                ),
            )
        elif opening.end_mm > lengths_mm[opening.wall]:
            yield Problem(
                f"{path}.offset_mm",
                Text(
                    "The opening ends {x} mm from the corner, but the wall is {l} mm long.",
                    "Öppningen slutar {x} mm från hörnet, men väggen är {l} mm lång.",
                    x=opening.end_mm,
                    l=lengths_mm[opening.wall],
                ),
            )
        if opening.top_mm > height_mm:
            yield Problem(
                f"{path}.{_too_high(opening, height_mm)}",
                Text(
                    "The opening reaches {z} mm above the floor, but the room is {h} mm high.",
                    "Öppningen når {z} mm över golvet, men rummet är {h} mm högt.",
                    z=opening.top_mm,
                    h=height_mm,
                ),
            )
        for number, other in enumerate(openings[:index], 1):
            if other.wall == opening.wall and max(opening.cutout.gaps_to(other.cutout)) <= 0:
                yield Problem(
                    f"{path}.offset_mm",
                    Text(
                        "The opening runs into opening {n}.",
                        "Öppningen går ihop med öppning {n}.",
                        n=number,
                    ),
                )
