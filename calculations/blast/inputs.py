"""Inputs of a wall, and of a whole building, under air blast."""

from collections.abc import Iterator
from typing import Annotated, Literal

from calculations.inputs.fields import Ask, Document, Inputs
from calculations.sheet import Problem, Text

MOST_LOADS = 50
THICKEST_MM = 3000

Method = Literal["FKR", "MSB"]

PRESSURE = Text("Peak pressure", "Topptryck")
IMPULSE = Text("Impulse", "Impulstäthet")
DURATION = Text("Duration", "Varaktighet")
DISTANCE = Text("Distance", "Avstånd")
THICKNESS = Text("Thickness", "Tjocklek")
DEPTH = Text("Effective depth", "Effektiv höjd")
STEEL = Text("Tension steel", "Dragarmering")

_DERIVED = Text("derived", "härleds")
_FROM_THE_CLASS = Text("by the class", "enligt klassen")
_REFLECT = Text("Side-on: reflect it", "Oreflekterat: räkna om")
_REFLECT_HELP = Text(
    "A risk study usually gives the side-on pressure, and a face turned to the blast meets the "
    "reflected one, which is over twice as high. Unticked, the pressure acts as given.",
    "En riskutredning anger oftast oreflekterat tryck (side-on), och en yta vänd mot explosionen "
    "möter det reflekterade, som är över dubbelt så högt. Utan kryss verkar trycket som det anges.",
)


class BlastLoad(Inputs):
    """A pressure that is there at once and falls linearly to nothing."""

    name: Annotated[str, Ask(Text("Name", "Namn"), longest=200)] = ""
    distance_m: Annotated[
        float | None,
        Ask(
            DISTANCE,
            0,
            100_000,
            Text(
                "From the explosion. It names the load and is not calculated with.",
                "Från explosionen. Det benämner lasten och ingår inte i beräkningen.",
            ),
            "r",
        ),
    ] = None
    pressure_kpa: Annotated[
        float | None, Ask(PRESSURE, 0.001, 1e9, symbol="p", start=40, empty=_DERIVED)
    ] = None
    impulse_kpa_s: Annotated[
        float | None, Ask(IMPULSE, 1e-6, 1e9, symbol="i", start=0.36, empty=_DERIVED)
    ] = None
    duration_ms: Annotated[
        float | None, Ask(DURATION, 1e-6, 1e12, symbol="t_d", empty=_DERIVED)
    ] = None
    reflect: Annotated[bool, Ask(_REFLECT, help=_REFLECT_HELP, start=True)] = False

    def problems(self) -> Iterator[Problem]:
        names = ("pressure_kpa", "impulse_kpa_s", "duration_ms")
        missing = [name for name in names if getattr(self, name) is None]
        if len(missing) > 1:
            message = Text(
                "Give two of the pressure, the impulse and the duration.",
                "Ange två av tryck, impulstäthet och varaktighet.",
            )
            yield Problem(missing[0], message)


class BlastWall(Document):
    kind: Literal["blast_wall"]
    method: Annotated[
        Method,
        Ask(
            Text("Method", "Metod"),
            help=Text(
                "FKR compares the load with the wall's capacities for pressure and impulse. MSB "
                "compares the displacement with the largest allowed.",
                "FKR jämför lasten med väggens bärförmåga för tryck och impuls. MSB jämför "
                "förskjutningen med den största tillåtna.",
            ),
            start="MSB",
            choices={"FKR": Text.verbatim("FKR 2011"), "MSB": Text.verbatim("MSB B05-101")},
        ),
    ]
    response: Annotated[
        Literal["elastic", "plastic"],
        Ask(
            Text("Response", "Respons"),
            help=Text(
                "An elastic wall springs back. A plastic one may be left bent.",
                "En elastisk vägg fjädrar tillbaka. En plastisk får bli kvarstående böjd.",
            ),
            start="elastic",
            choices={
                "elastic": Text("Must stay elastic", "Ska förbli elastisk"),
                "plastic": Text("May go plastic", "Får plasticeras"),
            },
        ),
    ]
    span_mm: Annotated[
        float,
        Ask(
            Text("Span", "Spännvidd"),
            100,
            50_000,
            Text("Between the floors that hold the wall.", "Mellan bjälklagen som stöder väggen."),
            "a",
            start=3000,
        ),
    ]
    thickness_mm: Annotated[
        float | None,
        Ask(
            THICKNESS,
            20,
            THICKEST_MM,
            symbol="h",
            empty=Text("thinnest that passes", "tunnaste som klarar"),
        ),
    ] = None
    steel_ratio_percent: Annotated[
        float | None,
        Ask(
            Text("Steel, share of the thickness", "Armering, andel av tjockleken"),
            0.01,
            20,
            Text("In the tension face alone.", "Enbart i den dragna sidan."),
            "rho_h",
            start=0.5,
        ),
    ] = None
    axis_distance_mm: Annotated[
        float | None,
        Ask(
            Text("Axis distance", "Armeringens avstånd till ytan"),
            5,
            500,
            Text("From the face to the centre of the bars.", "Från ytan till stängernas mitt."),
            "a_s",
            start=40,
        ),
    ] = None
    as_mm2_m: Annotated[
        float | None,
        Ask(STEEL, 1, 100_000, symbol="A_s", empty=Text("from the share", "ur andelen")),
    ] = None
    effective_depth_mm: Annotated[
        float | None,
        Ask(
            DEPTH,
            10,
            THICKEST_MM,
            symbol="d",
            empty=Text("from the axis distance", "ur avståndet till ytan"),
        ),
    ] = None
    concrete: Annotated[
        Literal["C20/25", "C25/30", "C30/37", "C35/45", "C40/50", "C45/55", "C50/60"] | None,
        Ask(
            Text("Concrete", "Betong"),
            help=Text(
                "Shear is checked only with a class.", "Tvärkraft kontrolleras bara med klass."
            ),
            start="C30/37",
        ),
    ] = None
    f_cd_mpa: Annotated[
        float | None,
        Ask(
            Text("Design compressive strength", "Dimensionerande tryckhållfasthet"),
            1,
            200,
            symbol="f_cd",
            empty=_FROM_THE_CLASS,
        ),
    ] = None
    e_c_gpa: Annotated[
        float | None,
        Ask(
            Text("Modulus of the concrete", "Betongens elasticitetsmodul"),
            1,
            100,
            symbol="E_c",
            empty=_FROM_THE_CLASS,
        ),
    ] = None
    f_y_mpa: Annotated[
        float, Ask(Text("Yield strength", "Sträckgräns"), 100, 2000, symbol="f_y")
    ] = 500
    density_kg_m3: Annotated[float, Ask(Text("Density", "Densitet"), 300, 8000, symbol="rho_c")] = (
        2500
    )
    plastic_rotation_mrad: Annotated[
        float | None,
        Ask(
            Text("Plastic rotation (MSB)", "Plastisk rotation (MSB)"),
            0,
            200,
            Text(
                "From EN 1992-1-1 figure 5.6N, by x/d and the steel's class. A plastic response "
                "by MSB needs it.",
                "Ur EN 1992-1-1 figur 5.6N, efter x/d och armeringens klass. Behövs för plastisk "
                "respons enligt MSB.",
            ),
            "theta_pl",
        ),
    ] = None
    rupture_strain_percent: Annotated[
        float | None,
        Ask(
            Text("Rupture strain (FKR)", "Brottöjning (FKR)"),
            0,
            30,
            Text(
                "A plastic response by FKR needs it; 2–3 % is reasonable. With the rotation too, "
                "the two methods are compared.",
                "Behövs för plastisk respons enligt FKR; 2–3 % är rimligt. Anges även rotationen "
                "jämförs de två metoderna.",
            ),
            "eps_g",
        ),
    ] = None
    least_thickness_mm: Annotated[
        float | None,
        Ask(
            Text("Thinnest to consider", "Minsta tjocklek att pröva"),
            20,
            THICKEST_MM,
            Text(
                "Where casting, fire or sound rules out a thinner wall.",
                "När gjutning, brand eller ljud utesluter en tunnare vägg.",
            ),
            advanced=True,
        ),
    ] = None
    reflect: Annotated[
        bool,
        Ask(
            Text("Reflect every load", "Reflektera alla laster"), help=_REFLECT_HELP, advanced=True
        ),
    ] = False
    loads: Annotated[
        list[BlastLoad],
        Ask(
            Text("Loads, one for each distance", "Laster, en för varje avstånd"),
            help=Text(
                "From the risk study. Give two of the pressure, the impulse and the duration.",
                "Ur riskutredningen. Ange två av tryck, impulstäthet och varaktighet.",
            ),
            start=[{"pressure_kpa": 40, "impulse_kpa_s": 0.36, "reflect": True}],
            item=Text("Load", "Last"),
            longest=MOST_LOADS,
        ),
    ] = []
    load: Annotated[BlastLoad | None, Ask(Text("A single load", "En enda last"))] = None

    def problems(self) -> Iterator[Problem]:
        if self.load is None and not self.loads:
            yield Problem("loads", Text("Give at least one load.", "Ange minst en last."))
        if self.load is not None and self.loads:
            message = Text(
                "Give a single load or a list of loads, not both.",
                "Ange en enda last eller en lista av laster, inte båda.",
            )
            yield Problem("load", message)
        yield from self._section_problems()
        yield from self._material_problems()

    def _section_problems(self) -> Iterator[Problem]:
        if self.thickness_mm is None:
            message = Text(
                "This is needed to find the thinnest wall. Or give the thickness.",
                "Detta behövs för att söka den tunnaste väggen. Eller ange tjockleken.",
            )
            for name in ("steel_ratio_percent", "axis_distance_mm"):
                if getattr(self, name) is None:
                    yield Problem(name, message)
            return
        if self.as_mm2_m is None and self.steel_ratio_percent is None:
            message = Text(
                "Give the steel's area, or its share of the thickness.",
                "Ange armeringens area eller dess andel av tjockleken.",
            )
            yield Problem("as_mm2_m", message)
        name = "axis_distance_mm" if self.effective_depth_mm is None else "effective_depth_mm"
        if (distance := getattr(self, name)) is None:
            message = Text(
                "Give the effective depth, or the axis distance.",
                "Ange effektiv höjd eller armeringens avstånd till ytan.",
            )
            yield Problem("effective_depth_mm", message)
        elif distance > self.thickness_mm - 1:
            message = Text(
                "The bars must lie inside the wall, which is {h} mm thick.",
                "Armeringen måste ligga inne i väggen, som är {h} mm tjock.",
                h=self.thickness_mm,
            )
            yield Problem(name, message)

    def _material_problems(self) -> Iterator[Problem]:
        for name in ("f_cd_mpa", "e_c_gpa"):
            if self.concrete is None and getattr(self, name) is None:
                message = Text(
                    "Give this, or the concrete's class.", "Ange detta eller betongens klass."
                )
                yield Problem(name, message)
        name = "rupture_strain_percent" if self.method == "FKR" else "plastic_rotation_mrad"
        if self.response == "plastic" and getattr(self, name) is None:
            message = Text(
                "A plastic response by {method} needs this.",
                "Plastisk respons enligt {method} behöver detta.",
                method=self.method,
            )
            yield Problem(name, message)


class BlastStability(Document):
    kind: Literal["blast_stability"]
    pressure_kpa: Annotated[float, Ask(PRESSURE, 0.001, 1e6, symbol="p", start=10)]
    reflect: Annotated[bool, Ask(_REFLECT, help=_REFLECT_HELP)] = False
    width_m: Annotated[
        float,
        Ask(
            Text("Width", "Bredd"),
            0.5,
            1000,
            Text("Of the face that the blast meets.", "Hos fasaden som möter stötvågen."),
            "b",
            start=14,
        ),
    ]
    depth_m: Annotated[
        float,
        Ask(
            Text("Depth", "Djup"),
            0.5,
            1000,
            Text("In the blast's direction.", "I stötvågens riktning."),
            "l",
            start=14,
        ),
    ]
    height_m: Annotated[float, Ask(Text("Height", "Höjd"), 0.5, 1000, symbol="H", start=7)]
    slabs: Annotated[
        int,
        Ask(
            Text("Number of slabs", "Antal bjälklag"),
            0,
            300,
            Text("With the ground slab and the roof.", "Med bottenplatta och tak."),
            "n_s",
            start=3,
        ),
    ]
    wall_length_m: Annotated[
        float,
        Ask(
            Text("Length of walls", "Vägglängd"),
            0,
            100_000,
            Text("Of all concrete walls in one storey.", "Alla betongväggar i ett våningsplan."),
            "l_w",
            start=28,
        ),
    ]
    thickness_mm: Annotated[
        float,
        Ask(
            Text("Thickness of slabs and walls", "Tjocklek hos bjälklag och väggar"),
            20,
            THICKEST_MM,
            symbol="t",
            start=200,
        ),
    ]
    max_eccentricity_m: Annotated[
        float | None,
        Ask(
            Text("Largest eccentricity", "Största excentricitet"),
            0.01,
            500,
            Text(
                "How far from the middle of the base the resultant may lie.",
                "Hur långt från grundens mitt resultanten får ligga.",
            ),
            "e_max",
            empty=Text("a third of the depth", "en tredjedel av djupet"),
        ),
    ] = None
    storey_height_m: Annotated[
        float | None,
        Ask(
            Text("Storey height", "Våningshöjd"),
            1,
            50,
            Text(
                "With it, the most storeys that pass are found.",
                "Med den beräknas största antal våningar som klarar lasten.",
            ),
            "h_v",
            start=3.5,
        ),
    ] = None

    def problems(self) -> Iterator[Problem]:
        if self.slabs == 0 and self.wall_length_m < 0.1:
            message = Text(
                "Without slabs or walls the building has no weight.",
                "Utan bjälklag och väggar har byggnaden ingen tyngd.",
            )
            yield Problem("slabs", message)
