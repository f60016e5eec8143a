"""What the documents of a slab and a wall share."""

from collections.abc import Iterator
from typing import Annotated, Literal

from calculations.inputs.concrete import Materials
from calculations.inputs.fields import Ask, Document, Inputs
from calculations.inputs.loads import MOST_LOAD_CASES
from calculations.inputs.rules import CODE
from calculations.rules.codes import CODES, REDUCED_FACTORS_NEED
from calculations.sheet import Problem, Text

THICKEST_MM = 2000
THICKNESS = Text("Thickness", "Tjocklek")
FIRE = Text("Fire", "Brand")
LOAD = Text("Characteristic load", "Karakteristisk last")

_FINLAND_ONLY = Text("Finland only.", "Endast Finland.")
_LOWEST = Text("lowest allowed", "lägsta tillåtna")


class Rules(Inputs):
    code: Annotated[
        Literal["BFS2024:6", "EKS", "FI"],
        Ask(
            CODE,
            choices={
                "BFS2024:6": Text("Sweden, BFS 2024:6", "Sverige, BFS 2024:6"),
                "EKS": Text("Sweden, EKS", "Sverige, EKS"),
                "FI": Text("Finland, national annexes", "Finland, nationella bilagor"),
            },
        ),
    ] = "BFS2024:6"


class Fire(Inputs):
    minutes: Annotated[
        Literal[30, 60, 90, 120, 180, 240],
        Ask(
            Text("Fire resistance", "Brandteknisk klass"),
            start=60,
            choices={each: Text.verbatim(f"REI {each}") for each in (30, 60, 90, 120, 180, 240)},
        ),
    ]


LappedPercent = Annotated[
    float,
    Ask(
        Text("Bars lapped in one section", "Andel stänger skarvade i samma snitt"),
        1,
        100,
        symbol="rho_1",
        advanced=True,
    ),
]


def ask_load_cases(help_text: Text) -> Ask:
    label = Text("Load cases", "Lastfall")
    return Ask(label, help=help_text, item=Text("Load case", "Lastfall"), longest=MOST_LOAD_CASES)


class BuildingMember(Document):
    rules: Annotated[Rules, Ask(Text("Rules", "Regelverk"))] = Rules()
    materials: Annotated[Materials, Ask(Text("Materials", "Material"))] = Materials()
    safety_class: Annotated[
        Literal[1, 2, 3],
        Ask(
            Text("Safety or consequence class", "Säkerhets- eller konsekvensklass"),
            help=Text(
                "The Swedish safety class, or the Finnish consequence class.",
                "Svensk säkerhetsklass, eller finsk konsekvensklass.",
            ),
        ),
    ] = 3
    execution_class: Annotated[
        Literal[1, 2, 3] | None,
        Ask(
            Text("Execution class", "Utförandeklass"),
            help=_FINLAND_ONLY,
            empty=_LOWEST,
            advanced=True,
        ),
    ] = None
    tolerance_class: Annotated[
        Literal[1, 2] | None,
        Ask(
            Text("Tolerance class", "Toleransklass"),
            help=_FINLAND_ONLY,
            empty=_LOWEST,
            advanced=True,
        ),
    ] = None
    reduced_factors: Annotated[
        bool,
        Ask(
            Text("Reduced material factors", "Reducerade materialfaktorer"),
            help=Text(
                "Finland only: 1.35 and 1.10, in execution class 3 with tolerance class 2.",
                "Endast Finland: 1,35 och 1,10, i utförandeklass 3 med toleransklass 2.",
            ),
            advanced=True,
        ),
    ] = False

    def problems(self) -> Iterator[Problem]:
        if not CODES[self.rules.code].has_execution_classes:
            message = Text(
                "This belongs to the Finnish annex. Leave it out under a Swedish code.",
                "Detta hör till den finska bilagan. Utelämna det med svenska regler.",
            )
            for name in ("execution_class", "tolerance_class", "reduced_factors"):
                if getattr(self, name):
                    yield Problem(name, message)
            return
        execution, tolerance = REDUCED_FACTORS_NEED
        given = (self.execution_class or execution, self.tolerance_class or tolerance)
        if self.reduced_factors and given != REDUCED_FACTORS_NEED:
            yield Problem(
                "reduced_factors",
                Text(
                    "The reduced factors need execution class 3 and tolerance class 2.",
                    "De reducerade faktorerna kräver utförandeklass 3 och toleransklass 2.",
                ),
            )
