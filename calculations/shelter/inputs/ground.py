"""The ground under and round a shelter."""

from collections.abc import Iterator
from typing import Annotated, Literal

from calculations.inputs.fields import Ask, Inputs, typed_number
from calculations.sheet import Problem, Text

# What holds where these fields are empty
SOIL_DEFAULTS = {"unit_weight_kn_m3": 19, "friction_angle_deg": 30, "surcharge_kpa": 0}


def _usual(name: str) -> Text:
    return typed_number(SOIL_DEFAULTS[name])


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
    space_below: Annotated[
        Literal["yes", "no"] | None,
        Ask(
            Text("A space under the floor", "Utrymme under golvet"),
            help=Text(
                "A void, a storey or a culvert right under it. In 2019 the floor must then be "
                "350 mm. Left empty, ground type 3 counts as a void.",
                "Tomrum, våning eller kulvert rakt under golvet. År 2019 ska golvet då vara "
                "350 mm. Lämnas fältet tomt räknas grundtyp 3 som tomrum.",
            ),
            empty=Text("not stated", "inte angivet"),
            choices={"yes": Text("Yes", "Ja"), "no": Text("No", "Nej")},
            advanced=True,
        ),
    ] = None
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
    modulus_kn_m3: Annotated[
        float | None,
        Ask(
            Text("Modulus of subgrade reaction", "Bäddmodul"),
            500,
            5000000,
            Text("A raft needs it.", "Den behövs för en hel bottenplatta."),
            "k_s",
            asked_when=("/foundation", ("raft",)),
        ),
    ] = None
    groundwater_mm: Annotated[
        float | None,
        Ask(
            Text("Mean groundwater level", "Grundvattnets medelnivå"),
            -50000,
            20000,
            Text(
                "Above the floor's top, and negative below it, over the next 50 years. Drains "
                "that need a pump do not count.",
                "Över golvets överkant, negativ under den, under kommande 50 år. Dränering som "
                "kräver pump får inte räknas.",
            ),
            "z_w,m",
            empty=Text("not stated", "inte angiven"),
        ),
    ] = None
    highest_groundwater_mm: Annotated[
        float | None,
        Ask(
            Text("Highest groundwater level", "Högsta grundvattennivå"),
            -50000,
            20000,
            Text(
                "Above the floor's top. It gives the water pressure.",
                "Över golvets överkant. Den ger vattentrycket.",
            ),
            "z_w",
            empty=Text("the mean level", "medelnivån"),
        ),
    ] = None
    unit_weight_kn_m3: Annotated[
        float | None,
        Ask(
            Text("Unit weight of the fill", "Fyllningens tunghet"),
            10,
            30,
            Text("Under water it weighs 10 kN/m³ less.", "Under vatten är den 10 kN/m³ lägre."),
            "gamma_j",
            empty=_usual("unit_weight_kn_m3"),
            advanced=True,
        ),
    ] = None
    friction_angle_deg: Annotated[
        float | None,
        Ask(
            Text("Friction angle of the fill", "Fyllningens friktionsvinkel"),
            0,
            50,
            Text("The characteristic value.", "Karakteristiskt värde."),
            "phi_k",
            empty=_usual("friction_angle_deg"),
            advanced=True,
        ),
    ] = None
    surcharge_kpa: Annotated[
        float | None,
        Ask(
            Text("Surcharge", "Last på markytan"),
            0,
            500,
            Text(
                "On the ground beside the walls. It is an imposed load of category C.",
                "Intill väggarna. Den räknas som nyttig last i kategori C.",
            ),
            "q_m",
            empty=_usual("surcharge_kpa"),
            advanced=True,
        ),
    ] = None
    counted_above_kpa: Annotated[
        float | None,
        Ask(
            Text("Building above, against flotation", "Ovanliggande byggnad, mot upplyft"),
            0,
            1000,
            Text(
                "The permanent weight that surely rests on the shelter, per m² of its outer "
                "area, besides what the load cases give. It only holds the shelter down.",
                "Den permanenta tyngd som säkert vilar på skyddsrummet, per m² utvändig area, "
                "utöver det som lastfallen anger. Den räknas bara som mothåll.",
            ),
            "g_b",
            empty=Text("only the load cases", "bara lastfallen"),
            advanced=True,
        ),
    ] = None

    @property
    def water_field(self) -> str:
        """The one that gives the design level."""
        is_own = self.highest_groundwater_mm is not None
        return "highest_groundwater_mm" if is_own else "groundwater_mm"

    def problems(self) -> Iterator[Problem]:
        mean, highest = self.groundwater_mm, self.highest_groundwater_mm
        if mean is not None and highest is not None and highest < mean:
            yield Problem(
                "highest_groundwater_mm",
                Text(
                    "The highest level cannot lie below the mean level, {z} mm.",
                    "Den högsta nivån kan inte ligga under medelnivån, {z} mm.",
                    z=mean,
                ),
            )
        if self.space_below == "yes" and self.type != 3 and not self.air_space:
            yield Problem(
                "space_below",
                Text(
                    "A space under the floor is ground type 3, or an air space if it is small.",
                    "Ett utrymme under golvet är grundtyp 3, eller ett luftrum om det är litet.",
                ),
            )
