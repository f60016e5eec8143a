"""A shelter's load cases."""

from collections.abc import Container, Iterator
from typing import Annotated, Literal

from calculations.inputs.fields import Ask, Point, Way, Ways, label_of, typed_number
from calculations.inputs.loads import LoadCase
from calculations.plan.shapes import Rect
from calculations.sheet import Problem, Text
from calculations.shelter.inputs.common import (
    AT,
    FROM,
    TO,
    WALL_NAMES,
    WallName,
    far_problems,
    line_problems,
)

_AREAS = ("roof", "floor", "wall_face")
_LINES = ("wall_top", "footing")
_ON_WALLS = ("wall_face", *_LINES)
_ON_ROOF = "on", ("roof",)
USUAL_SIZE_MM = 300
_ENDS = Text("An end of a line load on the roof.", "En ände av en linjelast på taket.")
# Each kind of load on the roof: its value, and what places it.
_PLACED = {"load_kn": ("at_mm", "size_mm"), "load_kn_m": ("from_mm", "to_mm"), "load_kpa": ()}
_MISSING = Text("The load is missing.", "Lasten saknas.")
_LOAD = Text("Characteristic load", "Karakteristisk last")


class ShelterLoadCase(LoadCase):
    ways = Ways(
        Text("Spread", "Utbredning"),
        {
            "": Way(Text("Area", "Yta"), ("load_kpa",)),
            "line": Way(Text("Line", "Linje"), ("load_kn_m", *_PLACED["load_kn_m"])),
            "point": Way(Text("Point", "Punkt"), ("load_kn", *_PLACED["load_kn"])),
        },
        Text(
            "Over the whole roof, along a line, or at a point.",
            "Över hela taket, längs en linje eller i en punkt.",
        ),
        _ON_ROOF,
    )

    on: Annotated[
        Literal["roof", "floor", "wall_face", "wall_top", "footing"],
        Ask(
            Text("Acts on", "Verkar på"),
            start="roof",
            choices={
                "roof": Text("Roof", "Tak"),
                "floor": Text("Floor", "Golv"),
                "wall_face": Text("Face of the wall", "Väggens sida"),
                "wall_top": Text("Top of the wall", "Väggens överkant"),
                "footing": Text("Footing", "Grundsula"),
            },
        ),
    ]
    load_kpa: Annotated[float | None, Ask(_LOAD, 0, 5000, start=1, when=("on", _AREAS))] = None
    bottom_kpa: Annotated[
        float | None,
        Ask(
            Text("Load at the bottom", "Last nedtill"),
            0,
            5000,
            Text(
                "Makes the pressure vary linearly from the top to this.",
                "Låter trycket variera linjärt från överkanten till detta värde.",
            ),
            empty=Text("as at the top", "som upptill"),
            when=("on", ("wall_face",)),
        ),
    ] = None
    load_kn_m: Annotated[
        float | None, Ask(_LOAD, 0, 50000, start=10, when=("on", _LINES), also_with="from_mm")
    ] = None
    from_mm: Annotated[Point | None, Ask(FROM, help=_ENDS, when=_ON_ROOF)] = None
    to_mm: Annotated[Point | None, Ask(TO, help=_ENDS, when=_ON_ROOF)] = None
    load_kn: Annotated[
        float | None,
        Ask(
            Text("Point load", "Punktlast"),
            0,
            50000,
            Text(
                "Characteristic, in place of the area load.",
                "Karakteristisk, i stället för ytlasten.",
            ),
            when=_ON_ROOF,
        ),
    ] = None
    at_mm: Annotated[
        Point | None,
        Ask(
            AT,
            help=Text("The point load's centre.", "Punktlastens mitt."),
            when=_ON_ROOF,
        ),
    ] = None
    size_mm: Annotated[
        float | None,
        Ask(
            Text("Loaded square", "Belastad kvadrat"),
            50,
            5000,
            Text(
                "The side of the square that the point load covers.",
                "Sidan hos den kvadrat som punktlasten täcker.",
            ),
            "a",
            empty=typed_number(USUAL_SIZE_MM),
            when=_ON_ROOF,
        ),
    ] = None
    side: Annotated[
        WallName | None,
        Ask(
            Text("Wall", "Vägg"),
            help=Text(
                "An enclosing wall with a load of its own is designed on its own, with its footing.",
                "En begränsningsvägg med egen last dimensioneras för sig, med sin grundsula.",
            ),
            empty=Text("every wall", "alla väggar"),
            choices=WALL_NAMES,
            is_wall=True,
            when=("on", _ON_WALLS),
        ),
    ] = None

    @property
    def is_placed(self) -> bool:
        """A line load or a point load on the roof."""
        return self.on == "roof" and (self.at_mm is not None or self.from_mm is not None)

    @property
    def place(self) -> Rect:
        """Of such a load: its square, or the two ends of its line, which may slant."""
        if self.at_mm is None:
            return Rect(*sorted((x, y) for x, y in filter(None, (self.from_mm, self.to_mm))))
        half = (self.size_mm or USUAL_SIZE_MM) / 2
        return Rect.around([self.at_mm]).grown(half, half)

    def _roof_problems(self) -> Iterator[Problem]:
        kinds = [
            load
            for load, places in _PLACED.items()
            if any(getattr(self, name) is not None for name in (load, *places))
        ]
        if len(kinds) > 1:
            text = Text(
                "A load case is an area load, a line load or a point load. Give only one of them.",
                "Ett lastfall är en ytlast, en linjelast eller en punktlast. Ange bara en av dem.",
            )
            given = (it for it in (kinds[-1], *_PLACED[kinds[-1]]) if getattr(self, it) is not None)
            yield Problem(next(given), text)
        elif getattr(self, load := kinds[0] if kinds else "load_kpa") is None:
            yield Problem(load, _MISSING)
        elif load == "load_kn" and self.at_mm is None:
            yield Problem(
                "at_mm", Text("A point load needs its place.", "En punktlast behöver ett läge.")
            )
        elif load == "load_kn_m" and not self.is_placed and self.to_mm is None:
            text = Text(
                "A load on the roof is given as an area load, in kN/m², or as a line load with its two ends.",
                "En last på taket anges som ytlast, i kN/m², eller som linjelast med sina två ändar.",
            )
            yield Problem(load, text)
        elif load == "load_kn_m":
            yield from line_problems(self, may_slant=True)
        yield from far_problems(self, "at_mm")

    def _other_problems(self) -> Iterator[Problem]:
        for name in ("load_kn", "at_mm", "size_mm", "from_mm", "to_mm"):
            if getattr(self, name) is not None:
                text = Text(
                    "Only a load on the roof can be placed on the plan.",
                    "Bara en last på taket kan ges ett läge i plan.",
                )
                yield Problem(name, text)
                return
        wanted, other = (
            ("load_kn_m", "load_kpa") if self.on in _LINES else ("load_kpa", "load_kn_m")
        )
        if getattr(self, other) is not None:
            yield Problem(
                other,
                Text(
                    "A load on “{on}” is given as {wanted}.",
                    "En last på ”{on}” anges som {wanted}.",
                    on=label_of(self, "on"),
                    wanted=Text("a line load, in kN/m", "linjelast, i kN/m")
                    if self.on in _LINES
                    else Text("an area load, in kN/m²", "ytlast, i kN/m²"),
                ),
            )
        elif getattr(self, wanted) is None:
            yield Problem(wanted, _MISSING)

    def problems(self) -> Iterator[Problem]:
        yield from super().problems()
        yield from self._roof_problems() if self.on == "roof" else self._other_problems()
        if self.bottom_kpa is not None and self.on != "wall_face":
            yield Problem(
                "bottom_kpa",
                Text(
                    "Only a load on the face of the wall can vary.",
                    "Bara en last på väggens sida kan variera.",
                ),
            )
        if self.side is not None and self.on not in _ON_WALLS:
            yield Problem(
                "side",
                Text(
                    "Only a load on a wall or a footing can name a wall.",
                    "Bara en last på en vägg eller en grundsula kan ange en vägg.",
                ),
            )


def side_problems(cases: list[ShelterLoadCase], enclosing: Container[str]) -> Iterator[Problem]:
    for index, case in enumerate(cases):
        if case.side is not None and case.on == "wall_face" and case.side not in enclosing:
            text = Text(
                "Earth, water and wind press on enclosing walls only, not on inner or shared ones.",
                "Jord, vatten och vind trycker bara mot begränsningsväggar, inte mot innerväggar "
                "eller gemensamma väggar.",
            )
            yield Problem(f"load_cases.{index}.side", text)
