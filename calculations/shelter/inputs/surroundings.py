"""What lies outside each wall and above the roof."""

from collections.abc import Iterator, Sequence
from typing import Annotated, Literal

from calculations.inputs.fields import Ask, Inputs
from calculations.sheet import Problem, Text
from calculations.shelter.inputs.common import OUTER_WALLS, OUTLINE_SIDES, SIDES
from calculations.shelter.inputs.ground import Ground

Shielding = Literal["none", "masonry", "concrete"]
_SHIELDINGS = {
    "none": Text("None", "Ingen"),
    "masonry": Text("Masonry, 200 mm or more", "Murverk, minst 200 mm"),
    "concrete": Text("Concrete, 150 mm or more", "Betong, minst 150 mm"),
}


class Outside(Inputs):
    ground_level_mm: Annotated[
        float,
        Ask(
            Text("Ground level", "Marknivå"),
            -10000,
            20000,
            Text(
                "Above the floor's top. Leave it at 0 where a room lies outside the wall.",
                "Över golvets överkant. Låt det vara 0 där ett rum ligger utanför väggen.",
            ),
            "z_g",
        ),
    ] = 0
    shielding: Annotated[
        Shielding,
        Ask(
            Text("Shielding", "Avskärmning"),
            help=Text(
                "The building's walls on this side, against radiation. At most 5 % of them may "
                "be openings. Masonry is brick or lightweight concrete.",
                "Byggnadens väggar på denna sida, mot strålning. Högst 5 % av dem får vara "
                "öppningar. Murverk är tegel eller lättbetong.",
            ),
            choices=_SHIELDINGS,
        ),
    ] = "none"


_BARE = Outside()


class Surroundings(Inputs):
    side_groups = OUTLINE_SIDES

    roof_shielding: Annotated[
        Shielding,
        Ask(
            Text("Shielding above the roof", "Avskärmning över taket"),
            help=Text(
                "The building's floors above, against radiation. At most 5 % of them may be "
                "openings.",
                "Byggnadens bjälklag ovanför, mot strålning. Högst 5 % av dem får vara öppningar.",
            ),
            choices=_SHIELDINGS,
        ),
    ] = "none"
    south: Annotated[Outside, Ask(SIDES["south"])] = Outside()
    north: Annotated[Outside, Ask(SIDES["north"])] = Outside()
    west: Annotated[Outside, Ask(SIDES["west"])] = Outside()
    east: Annotated[Outside, Ask(SIDES["east"])] = Outside()
    side1: Annotated[Outside | None, Ask(OUTER_WALLS["side1"])] = None
    side2: Annotated[Outside | None, Ask(OUTER_WALLS["side2"])] = None
    side3: Annotated[Outside | None, Ask(OUTER_WALLS["side3"])] = None
    side4: Annotated[Outside | None, Ask(OUTER_WALLS["side4"])] = None
    side5: Annotated[Outside | None, Ask(OUTER_WALLS["side5"])] = None
    side6: Annotated[Outside | None, Ask(OUTER_WALLS["side6"])] = None
    side7: Annotated[Outside | None, Ask(OUTER_WALLS["side7"])] = None
    side8: Annotated[Outside | None, Ask(OUTER_WALLS["side8"])] = None
    side9: Annotated[Outside | None, Ask(OUTER_WALLS["side9"])] = None
    side10: Annotated[Outside | None, Ask(OUTER_WALLS["side10"])] = None
    side11: Annotated[Outside | None, Ask(OUTER_WALLS["side11"])] = None
    side12: Annotated[Outside | None, Ask(OUTER_WALLS["side12"])] = None
    side13: Annotated[Outside | None, Ask(OUTER_WALLS["side13"])] = None
    side14: Annotated[Outside | None, Ask(OUTER_WALLS["side14"])] = None
    side15: Annotated[Outside | None, Ask(OUTER_WALLS["side15"])] = None
    side16: Annotated[Outside | None, Ask(OUTER_WALLS["side16"])] = None

    def outside(self, side: str) -> Outside:
        return getattr(self, side) or _BARE

    def says_anything_of(self, side: str) -> bool:
        return self.outside(side) != _BARE

    def ground_level(self, side: str) -> float:
        return self.outside(side).ground_level_mm


def level_field(side: str) -> str:
    return f"surroundings.{side}.ground_level_mm"


ASK_SURROUNDINGS = Ask(
    Text("Surroundings", "Omgivning"),
    help=Text(
        "They give the earth and water pressure on each wall, and the radiation.",
        "Omgivningen ger jord- och vattentrycket mot varje vägg, och strålningen.",
    ),
)


def site_problems(
    ground: Ground, surroundings: Surroundings | None, enclosing: Sequence[str], has_building: bool
) -> Iterator[Problem]:
    if ground.counted_above_kpa and not has_building:
        text = Text(
            "There is no building above. Give one, or leave this empty.",
            "Det finns ingen ovanliggande byggnad. Ange en, eller lämna fältet tomt.",
        )
        yield Problem("ground.counted_above_kpa", text)
    if surroundings is None:
        return
    highest = max(map(surroundings.ground_level, enclosing), default=0)
    for name in ("groundwater_mm", "highest_groundwater_mm"):
        if (level := getattr(ground, name)) is not None and level > highest:
            text = Text(
                "The water stands above the ground on every side. The highest ground level is "
                "{z} mm above the floor.",
                "Vattnet står över marken på alla sidor. Den högsta marknivån är {z} mm över "
                "golvet.",
                z=highest,
            )
            yield Problem(f"ground.{name}", text)
