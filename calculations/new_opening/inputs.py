"""The document of a new opening."""

from collections.abc import Iterator
from typing import Annotated, Literal

from calculations.inputs.concrete import (
    Cover,
    CreepMomentRatio,
    Exposure,
    GivenBars,
    Materials,
    ask_bars,
)
from calculations.inputs.fields import Ask, Document, Inputs, specs, typed_number
from calculations.new_opening import sources
from calculations.rules.closures import HIGHEST_SILL
from calculations.sheet import Problem, Text
from calculations.shelter.inputs.common import HORIZONTAL, THICKEST_MM, VERTICAL, CrackLimit
from calculations.shelter.inputs.document import Rules
from calculations.shelter.inputs.ground import Ground
from calculations.shelter.inputs.walls import Footing

NEW_OPENING = Text("New door or exit", "Ny dörr eller reservutgång")
PIER = Text("Piers", "Pelare")
SLAB = Text("Corbel slab", "Konsolplatta")
LINTEL = Text("Over the opening", "Avväxling över öppningen")
FOOTING = Text("New footings", "Nya grundsulor")
ANCHORS = Text("Anchor rails", "Förankringsskenor")
WIDEST_PIER = 3000
LOWEST_LINTEL = 200
_OVER_THE_BARS = 25  # the least cover, and half the thinnest bar

_NOT_STATED = Text("not stated", "inte angivet")
_DOOR, _EXIT = ("offset", (True,)), ("offset", (False,))


class Pier(Inputs):
    vertical: Annotated[GivenBars, ask_bars(VERTICAL)] = GivenBars()
    horizontal: Annotated[GivenBars, ask_bars(HORIZONTAL)] = GivenBars()


class Corbel(Inputs):
    main: Annotated[GivenBars, ask_bars(Text("Closed links, across", "Slutna byglar, tvärs"))] = (
        GivenBars()
    )
    cross: Annotated[GivenBars, ask_bars(Text("Top, along", "Överkant, längs"))] = GivenBars()


class Lintel(Inputs):
    bottom: Annotated[GivenBars, ask_bars(Text("Bottom, along", "Underkant, längs"))] = GivenBars()


class PierFooting(Footing):
    """Under each pier, and as long as it."""

    bearing_kpa: Annotated[float, specs(Ground)["bearing_kpa"].ask]


class Anchors(Inputs):
    spacing_mm: Annotated[
        float,
        Ask(Text("Spacing of the anchors", "Expandrarnas centrumavstånd"), 50, 1000, symbol="s_a"),
    ] = sources.ANCHOR_SPACING
    tension_kn: Annotated[
        float | None,
        Ask(
            Text("One anchor's resistance in tension", "En expanders dragkraftskapacitet"),
            0.1,
            500,
            Text(
                "The maker's design value in the old concrete, at this spacing and edge distance. "
                "K12-101 asks for 34.3 kN.",
                "Tillverkarens dimensioneringsvärde i den gamla betongen, vid detta centrum- och "
                "kantavstånd. K12-101 kräver 34,3 kN.",
            ),
            "N_Rd,a",
            empty=_NOT_STATED,
        ),
    ] = None
    shear_kn: Annotated[
        float | None,
        Ask(
            Text("One anchor's resistance in shear", "En expanders tvärkraftskapacitet"),
            0.1,
            500,
            Text(
                "The maker's design value in the old concrete, at this spacing and edge distance.",
                "Tillverkarens dimensioneringsvärde i den gamla betongen, vid detta centrum- och "
                "kantavstånd.",
            ),
            "V_Rd,a",
            empty=_NOT_STATED,
        ),
    ] = None


class NewOpening(Document):
    kind: Literal["new_opening"]
    rules: Annotated[Rules, Ask(Text("Rules", "Regelverk"))] = Rules()
    offset: Annotated[
        bool,
        Ask(
            Text("A door, with a corbel slab", "Dörr, med konsolplatta"),
            help=Text(
                "A slab under the roof brings its load to the piers, as in D07-101. Without it the "
                "roof rests right on them, as at the emergency exit of D07-102.",
                "En platta under taket för dess last till pelarna, som i D07-101. Utan den vilar "
                "taket direkt på dem, som vid reservutgången i D07-102.",
            ),
            start=True,
        ),
    ] = False
    cut_width_mm: Annotated[
        float,
        Ask(
            Text("Width of the sawn hole", "Håltagningens bredd"), 400, 5000, symbol="B", start=1910
        ),
    ]
    clear_width_mm: Annotated[
        float,
        Ask(
            Text("Width between the piers", "Bredd mellan pelarna"),
            400,
            5000,
            symbol="b_o",
            start=1310,
        ),
    ]
    pier_width_mm: Annotated[
        float,
        Ask(Text("Width of a pier", "Pelarens bredd"), 200, WIDEST_PIER, symbol="C", start=900),
    ]
    overlap_mm: Annotated[
        float | None,
        Ask(
            Text("Overlap on the old wall", "Omlottläggning mot gammal vägg"),
            0,
            WIDEST_PIER,
            Text(
                "How far each pier reaches past the cut.", "Hur långt varje pelare når förbi hålet."
            ),
            "D",
            empty=Text("from the widths", "följer av bredderna"),
        ),
    ] = None
    thickness_mm: Annotated[
        float,
        Ask(
            Text("Thickness of the piers", "Pelarnas tjocklek"),
            150,
            THICKEST_MM,
            symbol="h",
            start=250,
        ),
    ]
    height_mm: Annotated[
        float,
        Ask(
            Text("Height of the piers", "Pelarnas höjd"),
            1500,
            6000,
            Text("From their foot to the old roof.", "Från foten till det gamla taket."),
            "l_0",
            start=2600,
        ),
    ]
    slab_width_mm: Annotated[
        float | None,
        Ask(
            Text("Width of the corbel slab", "Konsolplattans bredd"),
            200,
            3000,
            Text("From the old wall, over the piers.", "Från den gamla väggen, över pelarna."),
            "b_k",
            start=600,
            when=_DOOR,
        ),
    ] = None
    slab_depth_mm: Annotated[
        float | None,
        Ask(
            Text("Effective depth of the corbel slab", "Konsolplattans effektiva höjd"),
            80,
            800,
            Text(
                "From its underside to the top bars, which lie under the anchor rail.",
                "Från undersidan till överkantsarmeringen, som ligger under förankringsskenan.",
            ),
            "d_k",
            start=155,
            when=_DOOR,
        ),
    ] = None
    slab_thickness_mm: Annotated[
        float | None,
        Ask(
            Text("Thickness of the corbel slab", "Konsolplattans tjocklek"),
            100,
            1000,
            symbol="h_k",
            empty=Text("95 mm over the effective depth", "95 mm över effektiva höjden"),
            when=_DOOR,
            advanced=True,
        ),
    ] = None
    sill_mm: Annotated[
        float | None,
        Ask(
            Text("Sill height", "Bröstningshöjd"),
            200,
            HIGHEST_SILL,
            Text("The exit is 840 mm high.", "Reservutgången är 840 mm hög."),
            "h_b",
            empty=Text("midway, at most 1000 mm", "mitt på, högst 1000 mm"),
            when=_EXIT,
        ),
    ] = None
    old_wall_mm: Annotated[
        float | None,
        Ask(
            Text("Thickness of the old wall", "Den gamla väggens tjocklek"),
            100,
            THICKEST_MM,
            Text("For the drawings and the footings.", "För ritningarna och grundsulorna."),
            "h_old",
            empty=_NOT_STATED,
        ),
    ] = None
    load_peacetime_kn_m: Annotated[
        float,
        Ask(
            Text("Load from the roof, peacetime", "Last från taket, fredslast"),
            0,
            5000,
            Text(
                "The design load on the top of the wall, with all that stands on it.",
                "Dimensionerande last på väggens överkant, med allt som står på den.",
            ),
            "N_p",
            start=35.3,
        ),
    ]
    load_accidental_kn_m: Annotated[
        float,
        Ask(
            Text(
                "Load from the roof, weapon or collapse", "Last från taket, vapenlast eller raslast"
            ),
            0,
            10000,
            Text(
                "The greater of the two design loads.",
                "Den största av de två dimensionerande lasterna.",
            ),
            "N_a",
            start=169.6,
        ),
    ]
    weapon_kpa: Annotated[
        float, Ask(Text("Weapon load on the face", "Vapenlast mot väggen"), 0, 500, symbol="q_v")
    ] = 50
    load_origin: Annotated[
        str | None, Ask(Text("Loads taken from", "Laster hämtade från"), longest=200, hidden=True)
    ] = None
    materials: Annotated[Materials, Ask(Text("New materials", "Nya material"))] = Materials()
    cover_mm: Cover = None
    exposure: Exposure = "XC1"
    crack_limit_mm: CrackLimit = None
    creep_moment_ratio: CreepMomentRatio = 0.7
    pier: Annotated[Pier, Ask(PIER)] = Pier()
    slab: Annotated[Corbel, Ask(SLAB, asked_when=_DOOR)] = Corbel()
    lintel: Annotated[Lintel, Ask(LINTEL)] = Lintel()
    footing: Annotated[PierFooting | None, Ask(FOOTING)] = None
    anchors: Annotated[Anchors, Ask(ANCHORS)] = Anchors()

    @property
    def unused(self) -> list[str]:
        return [] if self.offset else ["slab"]

    @property
    def reach_mm(self) -> float:
        """The overlap that the three widths give."""
        return self.pier_width_mm - (self.cut_width_mm - self.clear_width_mm) / 2

    @property
    def sill_height_mm(self) -> float:
        return self.sill_mm or min((self.height_mm - sources.EXIT_HEIGHT) / 2, HIGHEST_SILL)

    def problems(self) -> Iterator[Problem]:
        yield from self._plan_problems()
        yield from self._door_problems() if self.offset else self._exit_problems()
        if self.footing and self.old_wall_mm is None:
            text = Text(
                "The footings carry the old wall beside the piers too. Give its thickness.",
                "Grundsulorna bär också den gamla väggen intill pelarna. Ange dess tjocklek.",
            )
            yield Problem("old_wall_mm", text)

    def _plan_problems(self) -> Iterator[Problem]:
        if self.clear_width_mm > self.cut_width_mm:
            text = Text(
                "The opening cannot be wider than the sawn hole, {b} mm.",
                "Öppningen kan inte vara bredare än håltagningen, {b} mm.",
                b=typed_number(self.cut_width_mm),
            )
            yield Problem("clear_width_mm", text)
        elif self.reach_mm < 0:
            text = Text(
                "The piers do not reach the old wall, which is {gap} mm from the opening.",
                "Pelarna når inte den gamla väggen, som ligger {gap} mm från öppningen.",
                gap=self.pier_width_mm - self.reach_mm,
            )
            yield Problem("pier_width_mm", text)
        elif (
            self.overlap_mm is not None
            and self.overlap_mm <= self.reach_mm - self.clear_width_mm / 2
        ):
            text = Text(
                "With this overlap the two piers would meet. The widths give {d} mm.",
                "Med denna omlottläggning skulle pelarna mötas. Bredderna ger {d} mm.",
                d=self.reach_mm,
            )
            yield Problem("overlap_mm", text)

    def _door_problems(self) -> Iterator[Problem]:
        for name in ("slab_width_mm", "slab_depth_mm"):
            if getattr(self, name) is None:
                yield Problem(
                    name,
                    Text("A corbel slab needs this size.", "En konsolplatta kräver detta mått."),
                )
        if self.slab_width_mm is not None and self.slab_width_mm < self.thickness_mm:
            text = Text(
                "The slab must cover the piers, which are {h} mm thick.",
                "Plattan ska täcka pelarna, som är {h} mm tjocka.",
                h=typed_number(self.thickness_mm),
            )
            yield Problem("slab_width_mm", text)
        if (
            self.slab_thickness_mm
            and self.slab_thickness_mm < (self.slab_depth_mm or 0) + _OVER_THE_BARS
        ):
            text = Text(
                "The slab must be at least {n} mm thicker than its effective depth.",
                "Plattan ska vara minst {n} mm tjockare än sin effektiva höjd.",
                n=_OVER_THE_BARS,
            )
            yield Problem("slab_thickness_mm", text)

    def _exit_problems(self) -> Iterator[Problem]:
        if self.height_mm - self.sill_height_mm - sources.EXIT_HEIGHT < LOWEST_LINTEL:
            text = Text(
                "The sill leaves less than {h} mm of wall over the exit.",
                "Bröstningen lämnar mindre än {h} mm vägg över reservutgången.",
                h=LOWEST_LINTEL,
            )
            yield Problem("sill_mm", text)
