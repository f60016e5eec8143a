"""Inputs of any concrete member."""

from collections.abc import Mapping
from typing import Annotated, Any, ClassVar, Literal, Self

from pydantic import ModelWrapValidatorHandler, model_validator

from calculations.inputs.fields import Ask, Inputs
from calculations.sheet import Text

CHOSEN = Text("chosen", "väljs")
ConcreteName = Literal["C20/25", "C25/30", "C30/37", "C35/45", "C40/50", "C45/55", "C50/60"]
SteelName = Literal["K500C", "B500C", "K500B", "B500B"]


class Materials(Inputs):
    concrete: Annotated[ConcreteName, Ask(Text("Concrete", "Betong"))] = "C25/30"
    steel: Annotated[
        SteelName,
        Ask(
            Text("Reinforcement", "Armering"),
            help=Text(
                "The last letter is the ductility class.", "Sista bokstaven är seghetsklassen."
            ),
        ),
    ] = "K500C"
    humidity_percent: Annotated[
        float,
        Ask(
            Text("Relative humidity", "Relativ fuktighet"),
            40,
            100,
            Text("For the creep coefficient.", "För kryptalet."),
            "RH",
            advanced=True,
        ),
    ] = 50
    loading_age_days: Annotated[
        float,
        Ask(
            Text("Age when loaded, days", "Ålder vid pålastning, dygn"),
            1,
            10000,
            symbol="t_0",
            advanced=True,
        ),
    ] = 28
    cement: Annotated[
        Literal["S", "N", "R"],
        Ask(
            Text("Cement class", "Cementklass"),
            choices={
                "S": Text("S, slow", "S, långsamt"),
                "N": Text("N, normal", "N, normalt"),
                "R": Text("R, rapid", "R, snabbt"),
            },
            advanced=True,
        ),
    ] = "N"


BarDiameter = Annotated[
    float | None,
    Ask(
        Text("Diameter", "Diameter"),
        5,
        40,
        symbol="phi",
        empty=CHOSEN,
        suggested=(10, 12, 16, 20, 25, 32),
        sold=(6, 8, 10, 12, 16, 20, 25, 32, 40),
    ),
]


class _Bars(Inputs):
    """Those that are absent have the diameter 0, so that they are checked like any others."""

    @model_validator(mode="wrap")
    @classmethod
    def _null_is_absent(cls, data: Any, handler: ModelWrapValidatorHandler[Self]) -> Self:
        return cls.absent() if data is None else handler(data)

    @property
    def is_begun(self) -> bool:
        """Some size is given."""
        return any(vars(self).values()) and not self.is_absent


class GivenBars(_Bars):
    """What is left out is chosen."""

    when_absent: ClassVar[Mapping[str, Any]] = {"diameter_mm": 0.0, "spacing_mm": 1000.0}

    diameter_mm: BarDiameter = None
    spacing_mm: Annotated[
        float | None, Ask(Text("Spacing", "Centrumavstånd"), 20, 1000, symbol="s", empty=CHOSEN)
    ] = None


class GivenCount(_Bars):
    """A number of bars. What is left out is chosen."""

    when_absent: ClassVar[Mapping[str, Any]] = {"diameter_mm": 0.0, "count": 2}

    diameter_mm: BarDiameter = None
    count: Annotated[int | None, Ask(Text("Number", "Antal"), 1, 60, symbol="n", empty=CHOSEN)] = (
        None
    )


def ask_bars(label: Text) -> Ask:
    help_text = Text(
        "Leave empty to have the bars chosen, or give them to have them checked.",
        "Lämna tomt så väljs armeringen, eller ange den så kontrolleras den.",
    )
    return Ask(label, help=help_text, advanced=True)


SafetyClass = Annotated[
    Literal[1, 2, 3],
    Ask(
        Text("Safety class", "Säkerhetsklass"),
        help=Text("Sets the factor on peacetime loads.", "Bestämmer faktorn på fredslasterna."),
    ),
]
Cover = Annotated[
    float | None,
    Ask(
        Text("Cover", "Täckande betongskikt"),
        5,
        150,
        Text("To the outermost bars.", "Till de yttersta stängerna."),
        "c",
        empty=Text("minimum allowed", "minsta tillåtna"),
        advanced=True,
    ),
]
ExposureClass = Literal["XC1", "XC2", "XC3", "XC4", "XD1", "XD2", "XD3"]
Exposure = Annotated[
    ExposureClass,
    Ask(
        Text("Exposure class", "Exponeringsklass"),
        help=Text(
            "Sets the minimum cover, for 50 years.", "Bestämmer minsta täckskikt, för 50 år."
        ),
        advanced=True,
    ),
]


def ask_crack_limit(most: float) -> Ask:
    return Ask(
        Text("Widest crack", "Största sprickbredd"),
        0.05,
        most,
        Text(
            "Under quasi-permanent load. It replaces the limit of the exposure class.",
            "Under kvasipermanent last. Den ersätter exponeringsklassens gräns.",
        ),
        "w_max",
        empty=Text("by the exposure class", "enligt exponeringen"),
        advanced=True,
    )


CrackLimit = Annotated[float | None, ask_crack_limit(1)]
CreepCoefficient = Annotated[
    float | None,
    Ask(
        Text("Creep coefficient", "Kryptal"),
        0,
        10,
        symbol="phi_cr",
        empty=Text("by annex B", "enligt bilaga B"),
        advanced=True,
    ),
]
CreepMomentRatio = Annotated[
    float,
    Ask(
        Text("Long-term share of the moment", "Långtidslastens andel av momentet"),
        0,
        1,
        Text(
            "The quasi-permanent moment over the design moment.",
            "Det kvasipermanenta momentet delat med det dimensionerande.",
        ),
        "r_qp",
        advanced=True,
    ),
]
