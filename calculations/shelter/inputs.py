"""The document of a shelter."""

from collections.abc import Iterator
from typing import Annotated, Literal

from calculations.collapse.inputs import BuildingAbove
from calculations.inputs.concrete import (
    CHOSEN,
    Cover,
    CreepCoefficient,
    CreepMomentRatio,
    Exposure,
    GivenBars,
    Materials,
    SafetyClass,
    ask_bars,
)
from calculations.inputs.fields import Ask, Document, Inputs
from calculations.inputs.loads import MOST_LOAD_CASES, LoadCase
from calculations.inputs.rules import EditionName, SwedishCodeName
from calculations.sheet import Problem, Text

ROOF = Text("Roof slab", "Takplatta")
WALL = Text("Enclosing wall", "Begränsningsvägg")
FLOOR = Text("Floor slab", "Golvplatta")
FOOTING = Text("Strip footing", "Grundsula")

THICKEST_MM = 2000
_THICKNESS = Text("Thickness", "Tjocklek")


class Rules(Inputs):
    shelter: EditionName = "SR15-2025"
    code: SwedishCodeName = "BFS2024:6"


class Geometry(Inputs):
    inner_width_mm: Annotated[
        float,
        Ask(
            Text("Inner width", "Invändig bredd"),
            1000,
            30000,
            Text(
                "The shorter side, which the roof spans.",
                "Den kortare sidan, som taket spänner över.",
            ),
            "b",
            start=4500,
        ),
    ]
    inner_length_mm: Annotated[
        float, Ask(Text("Inner length", "Invändig längd"), 1000, 100000, symbol="L", start=12000)
    ]
    inner_height_mm: Annotated[
        float,
        Ask(
            Text("Inner height", "Rumshöjd"),
            1500,
            8000,
            Text(
                "2100 to 3800 mm; 2400 or more is advised.",
                "2100 till 3800 mm; minst 2400 rekommenderas.",
            ),
            "h_w",
            start=2500,
        ),
    ]

    def problems(self) -> Iterator[Problem]:
        if self.inner_length_mm < self.inner_width_mm:
            yield Problem(
                "inner_length_mm",
                Text(
                    "The length must be at least the width, {b} mm. Swap the two.",
                    "Längden måste vara minst bredden, {b} mm. Byt plats på måtten.",
                    b=self.inner_width_mm,
                ),
            )


class Ground(Inputs):
    type: Annotated[
        Literal[1, 2, 3],
        Ask(
            Text("Ground type", "Grundtyp"),
            help=Text(
                "The worst within 5 m counts. Gravel is type 1 when founded at least 1 m down, and "
                "clay is firm from 50 kPa. In 2019 type 1 also took in medium-dense sand, silt and "
                "moraine, and clay above 100 kPa, founded over 1 m down.",
                "Den sämsta inom 5 m gäller. Grus är typ 1 vid minst 1 m grundläggningsdjup, och "
                "lera är fast från 50 kPa. År 2019 omfattade typ 1 även medelfast sand, silt och "
                "morän samt lera över 100 kPa, vid mer än 1 m grundläggningsdjup.",
            ),
            start=2,
            choices={
                1: Text("1: rock, deep gravel", "1: berg, sprängsten, djupt grus"),
                2: Text("2: moraine, sand, silt, firm clay", "2: morän, sand, silt, fast lera"),
                3: Text("3: soft clay, or a void", "3: lös lera eller tomrum"),
            },
        ),
    ]
    air_space: Annotated[
        bool,
        Ask(
            Text("Air space within 5 m", "Luftrum inom 5 m"),
            help=Text(
                "A lift pit, a culvert or a large pipe.", "Hissgrop, kulvert eller grov ledning."
            ),
        ),
    ] = False
    bearing_kpa: Annotated[
        float,
        Ask(
            Text("Bearing capacity", "Dimensionerande grundtryck"),
            10,
            20000,
            Text("The design value in peacetime.", "Dimensioneringsvärdet i fredstid."),
            "f_g",
            start=150,
        ),
    ]


class Slab(Inputs):
    thickness_mm: float
    safety_class: SafetyClass = 3
    cover_mm: Cover = None
    exposure: Exposure = "XC1"
    creep_coefficient: CreepCoefficient = None
    bottom_main: Annotated[GivenBars, ask_bars(Text("Bottom, across", "Underkant, tvärs"))] = (
        GivenBars()
    )
    bottom_cross: Annotated[GivenBars, ask_bars(Text("Bottom, along", "Underkant, längs"))] = (
        GivenBars()
    )
    top_main: Annotated[GivenBars, ask_bars(Text("Top, across", "Överkant, tvärs"))] = GivenBars()
    top_cross: Annotated[GivenBars, ask_bars(Text("Top, along", "Överkant, längs"))] = GivenBars()


class Roof(Slab):
    thickness_mm: Annotated[float, Ask(_THICKNESS, 100, THICKEST_MM, symbol="h_r", start=350)]


class Floor(Slab):
    """Its `cover_mm` is that of its top; the bottom is cast against the ground."""

    thickness_mm: Annotated[float, Ask(_THICKNESS, 100, THICKEST_MM, symbol="h_g", start=200)]


class Wall(Inputs):
    thickness_mm: Annotated[float, Ask(_THICKNESS, 100, THICKEST_MM, symbol="t", start=350)]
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
    creep_coefficient: CreepCoefficient = None
    creep_moment_ratio: CreepMomentRatio = 0.7
    vertical: Annotated[
        GivenBars, ask_bars(Text("Vertical, each face", "Vertikalt, varje sida"))
    ] = GivenBars()
    horizontal: Annotated[
        GivenBars, ask_bars(Text("Horizontal, each face", "Horisontellt, varje sida"))
    ] = GivenBars()


class Footing(Inputs):
    thickness_mm: Annotated[float, Ask(_THICKNESS, 100, THICKEST_MM, symbol="h_s", start=300)]
    width_mm: Annotated[
        float | None, Ask(Text("Width", "Bredd"), 100, 20000, symbol="w", empty=CHOSEN)
    ] = None
    cover_mm: Cover = None
    exposure: Exposure = "XC1"
    main: Annotated[GivenBars, ask_bars(Text("Bottom, across", "Underkant, tvärs"))] = GivenBars()
    cross: Annotated[GivenBars, ask_bars(Text("Bottom, along", "Underkant, längs"))] = GivenBars()


_AREAS = ("roof", "floor", "wall_face")
_LINES = ("wall_top", "footing")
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

    def problems(self) -> Iterator[Problem]:
        yield from super().problems()
        wanted, other = (
            ("load_kn_m", "load_kpa") if self.on in _LINES else ("load_kpa", "load_kn_m")
        )
        if getattr(self, other) is not None:
            yield Problem(
                other,
                Text(
                    "A load on {on} is given as {wanted}.",
                    "En last på {on} anges som {wanted}.",
                    on=self.on,
                    wanted=wanted,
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


class Shelter(Document):
    kind: Literal["shelter"]
    rules: Annotated[Rules, Ask(Text("Rules", "Regelverk"))] = Rules()
    geometry: Annotated[Geometry, Ask(Text("Geometry", "Geometri"))]
    places: Annotated[
        int | None,
        Ask(
            Text("Number of places", "Antal platser"),
            30,
            120,
            symbol="Q",
            empty=Text("as many as fit", "så många som ryms"),
        ),
    ] = None
    other_area_m2: Annotated[
        float,
        Ask(
            Text("Area that gives no places", "Övrig area"),
            0,
            440,
            Text(
                "Columns, fixed equipment and space under 1.5 m wide.",
                "Pelare, fast utrustning och utrymmen smalare än 1,5 m.",
            ),
            "A_other",
            advanced=True,
        ),
    ] = 0
    materials: Annotated[Materials, Ask(Text("Materials", "Material"))] = Materials()
    ground: Annotated[Ground, Ask(Text("Ground", "Undergrund"))]
    roof: Annotated[Roof, Ask(ROOF)]
    wall: Annotated[Wall, Ask(WALL)]
    floor: Annotated[Floor, Ask(FLOOR)]
    footing: Annotated[Footing, Ask(FOOTING)]
    load_cases: Annotated[
        list[ShelterLoadCase],
        Ask(
            Text("Load cases", "Lastfall"),
            item=Text("Load case", "Lastfall"),
            longest=MOST_LOAD_CASES,
        ),
    ] = []
    building_above: Annotated[
        BuildingAbove | None, Ask(Text("Building above", "Ovanliggande byggnad"))
    ] = None
