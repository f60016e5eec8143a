"""What a proposal is asked for."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import Annotated, Any, Literal

from calculations.inputs.fields import Ask, Inputs, specs
from calculations.rules.closures import CLOSURES, DOORS
from calculations.rules.editions import EDITIONS, HIGHEST_GROUNDWATER, HIGHEST_ROOM
from calculations.sheet import Problem, Text
from calculations.shelter.inputs import SIDES, Ground, Shelter
from calculations.shelter.inputs.access import AccessRoute
from calculations.shelter.layout.access import LEGS

STOREY_M = 3
_MOST_STOREYS = 40
_LOWEST_ROOM = min(CLOSURES[name].lowest_room for name in DOORS)
_NO_LIMIT = Text("no limit", "ingen gräns")

Facing = Literal["indoors", "ground", "outdoors"]
_FACINGS = {
    "indoors": Text("A room in the building", "Ett rum i byggnaden"),
    "ground": Text("The ground", "Marken (motfylld)"),
    "outdoors": Text("The open air", "Det fria"),
}


def _as_in(model: type[Inputs], name: str, **changes: Any) -> Ask:
    return replace(specs(model)[name].ask, if_existing=None, **changes)


def _ask_side(side: str, start: Facing) -> Ask:
    return Ask(SIDES[side], choices=_FACINGS, start=start)


class Need(Inputs):
    name: Annotated[str, _as_in(Shelter, "name")]
    places: Annotated[int, _as_in(Shelter, "places", empty=None)]
    rules: Annotated[
        Literal["SR15-2025", "SR15-2024"],
        Ask(
            Text("Shelter rules", "Skyddsrumsregler"),
            choices={key: Text.verbatim(it.name) for key, it in EDITIONS.items()},
        ),
    ] = "SR15-2025"
    storeys: Annotated[
        int | None,
        Ask(
            Text("Storeys", "Våningar"),
            0,
            _MOST_STOREYS,
            Text(
                "Above the shelter, and 0 where no building stands on it.",
                "Ovanför skyddsrummet, och 0 om ingen byggnad står på det.",
            ),
            empty=Text("from the height", "efter höjden"),
        ),
    ] = None
    height_m: Annotated[
        float | None,
        Ask(
            Text("Height", "Byggnadshöjd"),
            1,
            _MOST_STOREYS * STOREY_M,
            Text("From the top of the shelter's roof.", "Från skyddsrumstakets överkant."),
            empty=Text("3 m a storey", "3 m per våning"),
        ),
    ] = None
    concrete: Annotated[bool, Ask(Text("Built of concrete", "Byggd av betong"))] = False
    south: Annotated[Facing, _ask_side("south", "indoors")]
    north: Annotated[Facing, _ask_side("north", "ground")]
    west: Annotated[Facing, _ask_side("west", "indoors")]
    east: Annotated[Facing, _ask_side("east", "ground")]
    ground_type: Annotated[Literal[1, 2, 3], _as_in(Ground, "type", help=None)]
    bearing_kpa: Annotated[float, _as_in(Ground, "bearing_kpa", start=None)]
    ground_level_mm: Annotated[
        float | None,
        Ask(
            Text("Ground level", "Marknivå"),
            100,
            HIGHEST_ROOM + 1000,
            Text(
                "Above the floor, on the sides that face the ground.",
                "Över golvet, på de sidor som är motfyllda.",
            ),
            empty=Text("the roof's top", "takets överkant"),
        ),
    ] = None
    groundwater_mm: Annotated[
        float | None,
        _as_in(
            Ground,
            "highest_groundwater_mm",
            most=HIGHEST_GROUNDWATER,
            help=Text(
                "Above the floor, and negative below it.", "Över golvet, och negativ under det."
            ),
            empty=Text("under the footings", "under sulorna"),
        ),
    ] = None
    outdoor_m: Annotated[float, _as_in(AccessRoute, "outdoor_m")] = 0
    under_concrete_m: Annotated[float, _as_in(AccessRoute, "under_concrete_m")] = 0
    stairs_m: Annotated[float, _as_in(AccessRoute, "stairs_m")] = 0
    fixings: Annotated[
        Literal["none", "later"],
        Ask(
            Text("Fixings in the walls and the roof", "Infästningar i väggar och tak"),
            help=Text(
                "Such as radiators and pipes. Until they are listed, the submission is incomplete.",
                "Till exempel radiatorer och rör. Tills de är angivna är handlingarna ofullständiga.",
            ),
            choices={
                "none": Text("There are none", "Det finns inga"),
                "later": Text("I will list them later", "Jag anger dem senare"),
            },
        ),
    ] = "none"
    inner_height_mm: Annotated[
        float, Ask(Text("Inner height", "Rumshöjd"), _LOWEST_ROOM, HIGHEST_ROOM)
    ] = 2500
    widest_mm: Annotated[
        float | None,
        Ask(Text("Largest inner width", "Största invändiga bredd"), 2500, 30000, empty=_NO_LIMIT),
    ] = None
    longest_mm: Annotated[
        float | None,
        Ask(Text("Largest inner length", "Största invändiga längd"), 2500, 100000, empty=_NO_LIMIT),
    ] = None

    @property
    def storeys_above(self) -> int:
        return self.storeys or math.ceil((self.height_m or 0) / STOREY_M)

    @property
    def height_above_m(self) -> float:
        return self.height_m or self.storeys_above * STOREY_M

    def facing(self, *what: Facing) -> list[str]:
        return [side for side in SIDES if getattr(self, side) in what]

    def problems(self) -> Iterator[Problem]:
        if self.storeys is None and self.height_m is None:
            text = Text(
                "Give the storeys above the shelter or their height. Give 0 storeys for none.",
                "Ange våningarna ovanför skyddsrummet eller deras höjd. Ange 0 våningar för inga.",
            )
            yield Problem("storeys", text)
        elif self.storeys == 0 and self.height_m:
            text = Text(
                "A building with no storeys has no height. Leave one of the two empty.",
                "En byggnad utan våningar har ingen höjd. Lämna ett av fälten tomt.",
            )
            yield Problem("height_m", text)
        if not self.facing("indoors", "outdoors"):
            text = Text(
                "All four sides face the ground, so there is no place for a door. Let one side "
                "face a room, or the open air as at a basement stair.",
                "Alla fyra sidor är motfyllda, så det finns ingen plats för en dörr. Låt en sida "
                "vetta mot ett rum, eller mot det fria som vid en källartrappa.",
            )
            yield Problem("south", text)
        if self.ground_level_mm and not self.facing("ground"):
            text = Text(
                "No side faces the ground. Choose one that does, or leave this empty.",
                "Ingen sida är motfylld. Välj en som är det, eller lämna fältet tomt.",
            )
            yield Problem("ground_level_mm", text)
        if not any(getattr(self, leg) for leg in LEGS):
            text = Text(
                "Give the length of the longest way to the shelter, in one or more of its parts.",
                "Ange längden på den längsta vägen till skyddsrummet, i en eller flera delar.",
            )
            yield Problem(LEGS[0], text)


# The fields as a form groups them
PARTS = (
    (Text("The shelter", "Skyddsrummet"), ("name", "places", "rules", "fixings")),
    (Text("The building above", "Byggnaden ovanför"), ("storeys", "height_m", "concrete")),
    (Text("What each side faces", "Vad varje sida vetter mot"), tuple(SIDES)),
    (
        Text("The ground", "Undergrunden"),
        ("ground_type", "bearing_kpa", "ground_level_mm", "groundwater_mm"),
    ),
    (Text("The longest way to the shelter", "Den längsta vägen till skyddsrummet"), tuple(LEGS)),
    (Text("Size", "Storlek"), ("inner_height_mm", "widest_mm", "longest_mm")),
)
