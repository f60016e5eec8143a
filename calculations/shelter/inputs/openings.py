"""Openings in the walls."""

from collections.abc import Iterator
from typing import Annotated

from calculations.inputs.concrete import GivenBars, GivenCount, ask_bars
from calculations.inputs.fields import Ask, Inputs
from calculations.plan.openings import Cutout
from calculations.sheet import Problem, Text
from calculations.shelter.inputs.common import NO_SUCH_WALL, WALL_NAMES, WallName
from calculations.shelter.inputs.shafts import SHAFT, Shaft


class Opening(Inputs):
    wall: Annotated[
        WallName,
        Ask(Text("Wall", "Vägg"), start="south", choices=WALL_NAMES),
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
    width_mm: Annotated[
        float,
        Ask(
            Text("Width", "Bredd"),
            200,
            10000,
            Text("The usual doors are 900 and 1100 mm.", "Vanliga dörrar är 900 och 1100 mm."),
            "b_d",
            start=900,
            suggested=(900, 1100),
        ),
    ]
    height_mm: Annotated[float, Ask(Text("Height", "Höjd"), 200, 8000, symbol="h_d", start=2000)]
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
            100,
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
    def end_mm(self) -> float:
        return self.offset_mm + self.width_mm

    @property
    def top_mm(self) -> float:
        return self.sill_mm + self.height_mm

    @property
    def cutout(self) -> Cutout:
        return Cutout(self.offset_mm, self.width_mm, self.sill_mm, self.height_mm)


def opening_problems(
    openings: list[Opening], lengths_mm: dict[str, float], height_mm: float
) -> Iterator[Problem]:
    """`lengths_mm` holds the inner length of each wall that the shelter has."""
    for index, opening in enumerate(openings):
        path = f"openings.{index}"
        if opening.wall not in lengths_mm:
            yield Problem(f"{path}.wall", NO_SUCH_WALL)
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
                f"{path}.height_mm",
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
