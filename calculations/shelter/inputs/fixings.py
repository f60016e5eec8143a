"""What hangs on the walls and in the roof."""

from collections.abc import Iterator
from typing import Annotated, Literal

from calculations.inputs.fields import Ask, Inputs
from calculations.sheet import Problem, Text

FIXING, FIXINGS = Text("Fixing", "Infästning"), Text("Fixings", "Infästningar")


class Fixing(Inputs):
    name: Annotated[
        str,
        Ask(
            Text("Name", "Namn"),
            help=Text("What is fixed, such as a radiator.", "Det som fästs, t.ex. en radiator."),
            longest=200,
        ),
    ] = ""
    on: Annotated[
        Literal["wall", "roof"],
        Ask(
            Text("Fixed to", "Fästs i"),
            help=Text("Nothing may be fixed to the floor.", "Inget får fästas i golvet."),
            start="wall",
            choices={"wall": Text("Wall", "Vägg"), "roof": Text("Roof", "Tak")},
        ),
    ]
    type: Annotated[
        Literal["channel", "expansion", "screw", "hook", "bonded"],
        Ask(
            Text("Type", "Typ"),
            help=Text(
                "Hooked and bonded anchors are allowed since 2025.",
                "Hakankare och kemankare är tillåtna sedan 2025.",
            ),
            start="expansion",
            choices={
                "channel": Text("Anchor channel", "Ankarskena"),
                "expansion": Text("Expansion anchor", "Expanderbult"),
                "screw": Text("Concrete screw", "Betongskruv"),
                "hook": Text("Hooked anchor", "Hakankare"),
                "bonded": Text("Bonded anchor", "Kemankare"),
            },
        ),
    ]
    permanent: Annotated[
        bool,
        Ask(
            Text("Permanent", "Permanent"),
            help=Text(
                "It is never taken down. Only then may it have concrete screws.",
                "Den demonteras aldrig. Bara då får den ha betongskruv.",
            ),
        ),
    ] = False
    mass_kg: Annotated[
        float | None,
        Ask(
            Text("Mass", "Massa"),
            0.01,
            10000,
            Text(
                "With its contents. For an uneven mass, give the share of the worst point, and "
                "one point.",
                "Med innehåll. Är massan ojämnt fördelad, ange den mest belastade punktens andel "
                "och en punkt.",
            ),
            "m",
            start=20,
            empty=Text("a pipe or duct", "rör eller kanal"),
        ),
    ] = None
    mass_kg_m: Annotated[
        float | None,
        Ask(
            Text("Mass of a pipe or duct", "Massa för rör eller kanal"),
            0.01,
            1000,
            Text(
                "With its contents, in place of the mass. It gives the largest spacing of the "
                "hangers.",
                "Med innehåll, i stället för massan. Den ger största avstånd mellan fästena.",
            ),
            "m_l",
        ),
    ] = None
    points: Annotated[
        int,
        Ask(
            Text("Fixing points", "Infästningspunkter"),
            1,
            100,
            Text(
                "That share the mass evenly. For a pipe or duct, those of one hanger.",
                "Som delar lika på massan. För rör eller kanal de som hör till ett fäste.",
            ),
            "n",
        ),
    ] = 1
    resistance_kn: Annotated[
        float,
        Ask(
            Text("Resistance of one point", "Bärförmåga per punkt"),
            0.01,
            1000,
            Text(
                "The design value in tension, in cracked concrete, from the maker's approval.",
                "Dimensioneringsvärdet vid drag i sprucken betong, enligt tillverkarens "
                "godkännande.",
            ),
            "F_Rd",
            start=1,
        ),
    ]
    spacing_mm: Annotated[
        float | None,
        Ask(
            Text("Spacing of the hangers", "Avstånd mellan fästen"),
            10,
            20000,
            Text("Of a pipe or duct.", "För rör eller kanal."),
            "s",
            empty=Text("the largest allowed", "det största tillåtna"),
            advanced=True,
        ),
    ] = None

    def problems(self) -> Iterator[Problem]:
        if self.mass_kg is None and self.mass_kg_m is None:
            text = Text(
                "Give the mass, or for a pipe or duct its mass per metre.",
                "Ange massan, eller för rör och kanaler massan per meter.",
            )
            yield Problem("mass_kg", text)
        elif self.mass_kg is not None and self.mass_kg_m is not None:
            text = Text(
                "A pipe or duct has a mass per metre in place of a mass. Leave one of them empty.",
                "Rör och kanaler har massa per meter i stället för massa. Lämna det ena tomt.",
            )
            yield Problem("mass_kg_m", text)
        elif self.spacing_mm is not None and self.mass_kg_m is None:
            text = Text(
                "Only a pipe or duct, with a mass per metre, has a spacing.",
                "Bara rör och kanaler, med massa per meter, har ett avstånd mellan fästen.",
            )
            yield Problem("spacing_mm", text)


ASK_FIXINGS = Ask(
    FIXINGS,
    help=Text(
        "Everything that stays on a wall or in the roof while the shelter is in use.",
        "Allt som sitter kvar på vägg eller i tak vid skyddsrumsdrift.",
    ),
    item=FIXING,
    longest=50,
)
