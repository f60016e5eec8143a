"""A shelter's load cases."""

from collections.abc import Container, Iterator
from typing import Annotated, Literal

from calculations.inputs.fields import Ask, label_of
from calculations.inputs.loads import LoadCase
from calculations.sheet import Problem, Text
from calculations.shelter.inputs.common import NO_SUCH_WALL, WALL_NAMES, WallName

_AREAS = ("roof", "floor", "wall_face")
_LINES = ("wall_top", "footing")
_ON_WALLS = ("wall_face", *_LINES)
_LOAD = Text("Characteristic load", "Karakteristisk last")


class ShelterLoadCase(LoadCase):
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
    load_kn_m: Annotated[float | None, Ask(_LOAD, 0, 50000, start=10, when=("on", _LINES))] = None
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
            when=("on", _ON_WALLS),
        ),
    ] = None

    def problems(self) -> Iterator[Problem]:
        yield from super().problems()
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
            yield Problem(wanted, Text("The load is missing.", "Lasten saknas."))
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


def side_problems(
    cases: list[ShelterLoadCase], walls: Container[str], enclosing: Container[str]
) -> Iterator[Problem]:
    for index, case in enumerate(cases):
        if case.side is not None and case.side not in walls:
            yield Problem(f"load_cases.{index}.side", NO_SUCH_WALL)
        elif case.side is not None and case.on == "wall_face" and case.side not in enclosing:
            text = Text(
                "Earth, water and wind press on enclosing walls only, not on inner or shared ones.",
                "Jord, vatten och vind trycker bara mot begränsningsväggar, inte mot innerväggar "
                "eller gemensamma väggar.",
            )
            yield Problem(f"load_cases.{index}.side", text)
