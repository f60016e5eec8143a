"""Enclosing, inner and shared walls, and their footings."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Annotated, Literal

from calculations.inputs.concrete import (
    CHOSEN,
    Cover,
    CreepCoefficient,
    CreepMomentRatio,
    Exposure,
    ExposureClass,
    GivenBars,
    SafetyClass,
    ask_bars,
)
from calculations.inputs.fields import Ask, Inputs, Point, Way, Ways, specs
from calculations.plan.shapes import Segment
from calculations.sheet import Problem, Text
from calculations.shelter.inputs.common import (
    AS_THIS_SHELTER,
    ASK_OTHER_LOAD,
    BOTTOM_ACROSS,
    BOTTOM_ALONG,
    FROM,
    HORIZONTAL,
    JOINT,
    ON_FOOTINGS,
    OUTER_WALLS,
    OUTLINE_SIDES,
    THICKEST_MM,
    THICKNESS,
    TO,
    VERTICAL,
    CastAgainst,
    CrackLimit,
    IsNew,
    SideName,
    line_problems,
    segment,
)


class Wall(Inputs):
    thickness_mm: Annotated[float, Ask(THICKNESS, 100, THICKEST_MM, symbol="t", start=350)]
    safety_class: SafetyClass = 3
    back_filled: Annotated[
        bool,
        Ask(
            Text("Back-filled", "Motfylld"),
            help=Text(
                "To within 300 mm of the roof's underside. Before 2025 such a wall may be 250 mm.",
                "Till högst 300 mm under takets underkant. Före 2025 får en sådan vägg vara 250 mm.",
            ),
            advanced=True,
        ),
    ] = False
    cover_mm: Cover = None
    exposure: Exposure = "XC1"
    crack_limit_mm: CrackLimit = None
    creep_coefficient: CreepCoefficient = None
    creep_moment_ratio: CreepMomentRatio = 0.7
    vertical: Annotated[GivenBars, ask_bars(VERTICAL)] = GivenBars()
    horizontal: Annotated[GivenBars, ask_bars(HORIZONTAL)] = GivenBars()
    joint: Annotated[GivenBars, ask_bars(JOINT)] = GivenBars()


class Footing(Inputs):
    thickness_mm: Annotated[float, Ask(THICKNESS, 100, THICKEST_MM, symbol="h_s", start=300)]
    width_mm: Annotated[
        float | None, Ask(Text("Width", "Bredd"), 100, 20000, symbol="w", empty=CHOSEN)
    ] = None
    cover_mm: Cover = None
    exposure: Exposure = "XC1"
    crack_limit_mm: CrackLimit = None
    cast_against: CastAgainst = "prepared_ground"
    main: Annotated[GivenBars, ask_bars(BOTTOM_ACROSS)] = GivenBars()
    cross: Annotated[GivenBars, ask_bars(BOTTOM_ALONG)] = GivenBars()


class OwnFooting(Inputs):
    """The footing of one wall. Its cover is that of the other footing."""

    thickness_mm: Annotated[
        float | None,
        Ask(
            THICKNESS,
            100,
            THICKEST_MM,
            symbol="h_s",
            empty=Text("as the strip footing", "som grundsulan"),
        ),
    ] = None
    width_mm: Annotated[
        float | None, Ask(Text("Width", "Bredd"), 100, 20000, symbol="w", empty=CHOSEN)
    ] = None
    main: Annotated[GivenBars, ask_bars(BOTTOM_ACROSS)] = GivenBars()
    cross: Annotated[GivenBars, ask_bars(BOTTOM_ALONG)] = GivenBars()


_ASK_FOOTING = Ask(Text("Its footing", "Dess grundsula"), asked_when=ON_FOOTINGS, advanced=True)


_AS_THE_FOOTING = specs(OwnFooting)["thickness_mm"].ask.empty
_AS_ALL = Text("as the others", "som de övriga")


def _override(name: str) -> Ask:
    return replace(specs(Wall)[name].ask, empty=_AS_ALL, start=None)


def _ask_own_bars(label: Text) -> Ask:
    help_text = Text(
        "Left empty, they are the bars given for the other walls or footings, or else chosen.",
        "Lämnas de tomma gäller de stänger som angetts för övriga väggar eller sulor. Annars väljs de.",
    )
    return replace(ask_bars(label), help=help_text)


class SideFooting(OwnFooting):
    """The footing of one enclosing wall. What it leaves empty is as in `footing`."""

    width_mm: Annotated[
        float | None, replace(specs(Footing)["width_mm"].ask, empty=_AS_THE_FOOTING)
    ] = None
    main: Annotated[GivenBars, _ask_own_bars(BOTTOM_ACROSS)] = GivenBars()
    cross: Annotated[GivenBars, _ask_own_bars(BOTTOM_ALONG)] = GivenBars()


_YES_OR_NO = {True: Text("Yes", "Ja"), False: Text("No", "Nej")}


class SideWall(Inputs):
    """One enclosing wall. What it leaves empty is as in `wall`, and its footing as in `footing`."""

    thickness_mm: Annotated[float | None, _override("thickness_mm")] = None
    safety_class: Annotated[
        Literal[1, 2, 3] | None, replace(_override("safety_class"), advanced=True)
    ] = None
    back_filled: Annotated[bool | None, replace(_override("back_filled"), choices=_YES_OR_NO)] = (
        None
    )
    cover_mm: Annotated[float | None, _override("cover_mm")] = None
    exposure: Annotated[ExposureClass | None, _override("exposure")] = None
    crack_limit_mm: Annotated[float | None, _override("crack_limit_mm")] = None
    creep_coefficient: Annotated[float | None, _override("creep_coefficient")] = None
    creep_moment_ratio: Annotated[float | None, _override("creep_moment_ratio")] = None
    vertical: Annotated[GivenBars, _ask_own_bars(VERTICAL)] = GivenBars()
    horizontal: Annotated[GivenBars, _ask_own_bars(HORIZONTAL)] = GivenBars()
    joint: Annotated[GivenBars, _ask_own_bars(JOINT)] = GivenBars()
    footing: Annotated[SideFooting, _ASK_FOOTING] = SideFooting()


class SideWalls(Inputs):
    side_groups = OUTLINE_SIDES

    south: Annotated[SideWall | None, Ask(OUTER_WALLS["south"])] = None
    north: Annotated[SideWall | None, Ask(OUTER_WALLS["north"])] = None
    west: Annotated[SideWall | None, Ask(OUTER_WALLS["west"])] = None
    east: Annotated[SideWall | None, Ask(OUTER_WALLS["east"])] = None
    side1: Annotated[SideWall | None, Ask(OUTER_WALLS["side1"])] = None
    side2: Annotated[SideWall | None, Ask(OUTER_WALLS["side2"])] = None
    side3: Annotated[SideWall | None, Ask(OUTER_WALLS["side3"])] = None
    side4: Annotated[SideWall | None, Ask(OUTER_WALLS["side4"])] = None
    side5: Annotated[SideWall | None, Ask(OUTER_WALLS["side5"])] = None
    side6: Annotated[SideWall | None, Ask(OUTER_WALLS["side6"])] = None
    side7: Annotated[SideWall | None, Ask(OUTER_WALLS["side7"])] = None
    side8: Annotated[SideWall | None, Ask(OUTER_WALLS["side8"])] = None
    side9: Annotated[SideWall | None, Ask(OUTER_WALLS["side9"])] = None
    side10: Annotated[SideWall | None, Ask(OUTER_WALLS["side10"])] = None
    side11: Annotated[SideWall | None, Ask(OUTER_WALLS["side11"])] = None
    side12: Annotated[SideWall | None, Ask(OUTER_WALLS["side12"])] = None
    side13: Annotated[SideWall | None, Ask(OUTER_WALLS["side13"])] = None
    side14: Annotated[SideWall | None, Ask(OUTER_WALLS["side14"])] = None
    side15: Annotated[SideWall | None, Ask(OUTER_WALLS["side15"])] = None
    side16: Annotated[SideWall | None, Ask(OUTER_WALLS["side16"])] = None


_ENDS = Text(
    "An end of its centre line, for a cross wall or a shorter wall.",
    "En ände av dess mittlinje, för en tvärvägg eller en kortare vägg.",
)


class InnerWall(Inputs):
    ways = Ways(
        Text("Runs", "Sträckning"),
        {
            "": Way(Text("The whole length", "Hela längden"), ("centre_mm",)),
            "ends": Way(Text("Between two points", "Mellan två punkter"), ("from_mm", "to_mm")),
        },
    )

    centre_mm: Annotated[
        float | None,
        Ask(
            Text("Centre line", "Mittlinje"),
            100,
            30000,
            Text("From the inner face of the south wall.", "Från södra väggens insida."),
            "y",
            start=2250,
        ),
    ] = None
    from_mm: Annotated[Point | None, Ask(FROM, help=_ENDS)] = None
    to_mm: Annotated[Point | None, Ask(TO, help=_ENDS)] = None
    thickness_mm: Annotated[float, Ask(THICKNESS, 100, THICKEST_MM, symbol="t_i", start=160)]
    new: IsNew = False
    vertical: Annotated[GivenBars, ask_bars(Text("Vertical, central", "Vertikalt, centriskt"))] = (
        GivenBars()
    )
    horizontal: Annotated[
        GivenBars, ask_bars(Text("Horizontal, central", "Horisontellt, centriskt"))
    ] = GivenBars()
    joint: Annotated[
        GivenBars, ask_bars(Text("Extra through the joints", "Extra genom gjutfogarna"))
    ] = GivenBars()
    footing: Annotated[OwnFooting, _ASK_FOOTING] = OwnFooting()

    def line(self, length_mm: float) -> Segment:
        """As given. `length_mm` is that of a rectangular room."""
        at = self.centre_mm or 0
        return segment(self.from_mm or (0, at), self.to_mm or (length_mm, at))

    def problems(self) -> Iterator[Problem]:
        has_ends = self.from_mm is not None or self.to_mm is not None
        if has_ends == (self.centre_mm is not None):
            text = Text(
                "Give either the centre line's distance from the south wall, or its two ends.",
                "Ange antingen mittlinjens avstånd från södra väggen eller dess två ändar.",
            )
            yield Problem("centre_mm", text)
        elif has_ends:
            yield from line_problems(self)


class SharedWall(Inputs):
    side: Annotated[
        SideName,
        Ask(Text("Side", "Sida"), start="north", choices=OUTER_WALLS, is_wall=True),
    ]
    thickness_mm: Annotated[
        float,
        Ask(
            THICKNESS,
            100,
            THICKEST_MM,
            Text("At least 400 mm, and 485 with a door.", "Minst 400 mm, och 485 med dörr."),
            "t_g",
            start=400,
        ),
    ]
    other_q_kpa: Annotated[float | None, ASK_OTHER_LOAD] = None
    other_width_mm: Annotated[
        float | None,
        Ask(
            Text("The other shelter's width", "Det andra skyddsrummets bredd"),
            1000,
            30000,
            Text(
                "The clear width of its roof, from this wall to the next.",
                "Takets fria bredd, från denna vägg till nästa.",
            ),
            "b_o",
            empty=AS_THIS_SHELTER,
        ),
    ] = None
    vertical: Annotated[GivenBars, ask_bars(VERTICAL)] = GivenBars()
    horizontal: Annotated[GivenBars, ask_bars(HORIZONTAL)] = GivenBars()
    joint: Annotated[GivenBars, ask_bars(JOINT)] = GivenBars()
    footing: Annotated[OwnFooting, _ASK_FOOTING] = OwnFooting()


def inner_wall_problems(walls: list[InnerWall], width_mm: float) -> Iterator[Problem]:
    for index, wall in enumerate(walls):
        if wall.centre_mm is None:
            continue
        half, field = wall.thickness_mm / 2, f"inner_walls.{index}.centre_mm"
        if not half < wall.centre_mm < width_mm - half:
            yield Problem(
                field,
                Text(
                    "The wall must stand inside the room, which is {b} mm wide.",
                    "Väggen måste stå inne i rummet, som är {b} mm brett.",
                    b=width_mm,
                ),
            )
        for number, other in enumerate(walls[:index], 1):
            if (
                other.centre_mm
                and abs(wall.centre_mm - other.centre_mm) <= half + other.thickness_mm / 2
            ):
                yield Problem(
                    field,
                    Text(
                        "The wall stands in inner wall {n}.",
                        "Väggen står i innervägg {n}.",
                        n=number,
                    ),
                )


def shared_wall_problems(walls: list[SharedWall], enclosing: SideWalls) -> Iterator[Problem]:
    for index, wall in enumerate(walls):
        if getattr(enclosing, wall.side):
            text = Text(
                "This side is shared with another shelter. Give its thickness and bars there.",
                "Denna sida är gemensam med ett annat skyddsrum. Ange tjocklek och armering där.",
            )
            yield Problem(f"walls.{wall.side}", text)
        if any(other.side == wall.side for other in walls[:index]):
            text = Text("This side is already shared.", "Denna sida är redan gemensam.")
            yield Problem(f"shared_walls.{index}.side", text)
